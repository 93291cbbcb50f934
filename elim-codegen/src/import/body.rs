//! The statements of the function that is being read, its variables, and the order of evaluation.

use std::rc::Rc;

use super::Result;
use super::scope::{Scope, Symbol};
use crate::ir::{Effect, Node, Statement, Type, Value};
use crate::names::is_foreign_word;

/// What a local name stands for.
#[derive(Clone)]
pub enum Local {
    Value(Value),
    /// A closure, and how many of the locals it sees.
    Closure(Box<syn::ExprClosure>, usize),
}

/// Statements, and the value that they lead to.
pub struct Piece {
    pub statements: Vec<Statement>,
    pub value: Value,
}

/// A variable's or a field's name, clear of the targets' keywords and of common macros.
pub fn identifier(name: &str) -> String {
    match name.trim_start_matches('_') {
        "" => "turn".into(),
        name if is_foreign_word(name) || name == "min" || name == "max" || name.ends_with("_t") => format!("{name}_"),
        name => name.into(),
    }
}

/// The body of one function or constant.
pub struct Body<'a> {
    pub scope: &'a mut Scope,
    pub file: Rc<str>,
    /// What `Self` is.
    pub owner: Type,
    /// The function's result. Within a closure there is none, since `return` would mean something else.
    pub result: Option<Type>,
    /// The names in Rust's scope, the innermost last.
    pub locals: Vec<(String, Local)>,
    /// The names in the IR's scope, which are never shadowed.
    taken: Vec<String>,
    pub statements: Vec<Statement>,
    /// Whether it is within a call of `unrolled`.
    pub is_unrolling: bool,
}

impl<'a> Body<'a> {
    pub fn new(scope: &'a mut Scope, file: &str, owner: Type) -> Self {
        let (locals, taken, statements) = Default::default();
        Self { scope, file: file.into(), owner, result: None, locals, taken, statements, is_unrolling: false }
    }

    pub fn symbol(&self, name: &str) -> Result<Symbol> {
        self.scope.symbol(&self.file, name)
    }

    /// Takes a name that is free.
    pub fn claim(&mut self, wish: &str) -> String {
        let stem = identifier(wish);
        let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}{number}")));
        let name = names.find(|name| !self.taken.contains(name)).unwrap_or_default();
        self.taken.push(name.clone());
        name
    }

    /// Gives back a name that has not been needed.
    pub fn release(&mut self, name: &str) {
        self.taken.retain(|taken| taken != name);
    }

    /// Declares a variable under a name that has been claimed.
    pub fn declare(&mut self, name: String, kind: Type, mutable: bool, value: Option<Value>) -> Value {
        let effect = if mutable { Effect::Reads } else { Effect::None };
        self.statements.push(Statement::Let { name: name.clone(), kind: kind.clone(), mutable, value });
        Value::new(Node::Variable(name), kind).with(effect)
    }

    /// A variable that is assigned later.
    pub fn variable(&mut self, wish: &str, kind: Type) -> Value {
        let name = self.claim(wish);
        self.declare(name, kind, true, None)
    }

    pub fn assign(&mut self, place: Value, value: Value) {
        if matches!(place.kind, Type::Array(..)) {
            return self.copy(&place, &value);
        }
        self.statements.push(Statement::Assign { place, operator: None, value });
    }

    /// Evaluates a value now and once, for any number of uses.
    pub fn name(&mut self, value: Value, wish: &str) -> Value {
        if value.effect == Effect::None && (value.operands().is_empty() || value.kind == Type::Open) {
            return value;
        }
        if matches!(value.kind, Type::Array(..)) {
            let copy = self.variable(wish, value.kind.clone());
            self.copy(&copy, &value);
            return copy;
        }
        let (name, value) = (self.claim(wish), self.settled(value.clone()).unwrap_or(value));
        self.declare(name, value.kind.clone(), false, Some(value))
    }

    /// Evaluates a value now, unless it would be the same later.
    pub fn hold(&mut self, value: Value, wish: &str) -> Value {
        if value.effect == Effect::None { value } else { self.name(value, wish) }
    }

    /// Evaluates a value for its effect.
    pub fn discard(&mut self, value: Value) {
        self.statements.extend((value.effect == Effect::Writes).then_some(Statement::Evaluate(value)));
    }

    /// Keeps the statements of some reading apart from those so far.
    pub fn aside(&mut self, work: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Piece> {
        let before = std::mem::take(&mut self.statements);
        let value = work(self)?;
        Ok(Piece { statements: std::mem::replace(&mut self.statements, before), value })
    }

    /// The same for statements that will be a block of their own. A call without a result becomes one of them.
    pub fn nested(&mut self, work: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Piece> {
        let (locals, taken) = (self.locals.len(), self.taken.len());
        let piece = self.aside(|body| {
            let value = work(body)?;
            if value.kind != Type::Unit {
                return Ok(value);
            }
            body.discard(value);
            Ok(Value::NOTHING)
        });
        self.locals.truncate(locals);
        self.taken.truncate(taken);
        piece
    }

    pub fn pieces<'e>(&mut self, operands: impl IntoIterator<Item = &'e syn::Expr>) -> Result<Vec<Piece>> {
        operands.into_iter().map(|operand| self.aside(|body| body.value(operand))).collect()
    }

    /// Operands that may be evaluated in any order, with the result that Rust has from left to right.
    pub fn in_any_order(&mut self, mut pieces: Vec<Piece>) -> Vec<Value> {
        let mut values = Vec::new();
        while !pieces.is_empty() {
            let Piece { statements, value } = pieces.remove(0);
            let is_upset = pieces.iter().any(|later| {
                let (milder, stronger) = (value.effect.min(later.value.effect), value.effect.max(later.value.effect));
                !later.statements.is_empty() || stronger == Effect::Writes && milder != Effect::None
            });
            self.statements.extend(statements);
            // Rust indexes an array where it is, and makes no copy beforehand.
            let is_held = is_upset && !matches!(value.kind, Type::Array(..));
            values.push(if is_held { self.hold(value, "held") } else { value });
        }
        values
    }

    pub fn operands<'e>(&mut self, operands: impl IntoIterator<Item = &'e syn::Expr>) -> Result<Vec<Value>> {
        let pieces = self.pieces(operands)?;
        Ok(self.in_any_order(pieces))
    }

    pub fn pair(&mut self, left: &syn::Expr, right: &syn::Expr) -> Result<[Value; 2]> {
        let mut values = self.operands([left, right])?;
        Ok([values.remove(0), values.remove(0)])
    }
}
