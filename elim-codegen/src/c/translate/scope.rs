//! What names mean, and the statements of the function that is being translated.

use std::collections::BTreeMap;

use super::Result;
use super::types::{Effect, Type, Value};
use crate::names::is_foreign_word;

/// A constant or a function.
#[derive(Clone)]
pub struct Item {
    pub spelling: String,
    /// Its type, or that of its result.
    pub kind: Type,
    /// Whether it is given something that it can change.
    pub writes: bool,
}

/// The items of all files.
#[derive(Default)]
pub struct Names {
    pub public: BTreeMap<String, Item>,
    /// By file and name, which is looked up first.
    pub own: BTreeMap<(String, String), Item>,
    pub structs: BTreeMap<String, Vec<(String, Type)>>,
}

/// A variable's or a field's name, clear of C's keywords and of common macros.
pub fn identifier(name: &str) -> String {
    match name.trim_start_matches('_') {
        "" => "turn".into(),
        name if is_foreign_word(name) || name == "min" || name == "max" || name.ends_with("_t") => format!("{name}_"),
        name => name.into(),
    }
}

/// Statements, and the value that they lead to.
pub struct Piece {
    pub statements: Vec<String>,
    pub value: Value,
}

/// Statements within braces.
pub fn braced(statements: &[String]) -> String {
    let lines = statements.iter().flat_map(|statement| statement.lines());
    format!("{{\n{}}}", String::from_iter(lines.map(|line| format!("    {line}\n"))))
}

/// The body of one function or constant.
pub struct Body<'a> {
    pub names: &'a Names,
    file: &'a str,
    /// The variables in Rust's scope, the innermost last.
    pub variables: Vec<(String, Value)>,
    /// The names in C's scope, which are never shadowed.
    taken: Vec<String>,
    pub statements: Vec<String>,
    /// The spellings of the items that it mentions.
    pub mentions: Vec<String>,
}

impl<'a> Body<'a> {
    pub fn new(names: &'a Names, file: &'a str) -> Self {
        Self { names, file, variables: Vec::new(), taken: Vec::new(), statements: Vec::new(), mentions: Vec::new() }
    }

    pub fn item(&mut self, name: &str) -> Result<Item> {
        let item = self.names.own.get(&(self.file.into(), name.into())).or(self.names.public.get(name));
        let item = item.ok_or_else(|| format!("`{name}` is neither in the printed files nor in the C base"))?;
        self.mentions.push(item.spelling.clone());
        Ok(item.clone())
    }

    /// Takes a name that is free in C.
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

    /// Brings a variable into scope, and returns its name in C.
    pub fn bind(&mut self, name: &str, kind: Type, mutable: bool) -> String {
        let spelling = self.claim(name);
        let effect = if mutable { Effect::Reads } else { Effect::None };
        self.variables.push((name.into(), Value::atom(&spelling, kind, effect)));
        spelling
    }

    /// Evaluates a value now, for use after other statements.
    pub fn hold(&mut self, value: Value, wish: &str) -> Value {
        if value.effect == Effect::None {
            return value;
        }
        let name = self.claim(wish);
        self.statements.push(format!("{} = {};", value.kind.declare(&name, true), value.text));
        Value::atom(name, value.kind, Effect::None)
    }

    /// Evaluates a value for its effect.
    pub fn discard(&mut self, value: &Value) {
        self.statements.extend((value.effect == Effect::Writes).then(|| format!("{};", value.text)));
    }

    /// Keeps the statements of some translating apart from those so far.
    pub fn aside(&mut self, work: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Piece> {
        let before = std::mem::take(&mut self.statements);
        let value = work(self)?;
        Ok(Piece { statements: std::mem::replace(&mut self.statements, before), value })
    }

    /// The same for statements that will be within braces. A call without a result becomes one of them.
    pub fn nested(&mut self, work: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Piece> {
        let (variables, taken) = (self.variables.len(), self.taken.len());
        let piece = self.aside(|body| {
            let value = work(body)?;
            if !value.is_nothing() {
                return Ok(value);
            }
            body.discard(&value);
            Ok(Value::nothing())
        });
        self.variables.truncate(variables);
        self.taken.truncate(taken);
        piece
    }

    /// Operands that C may evaluate in any order, with the result that Rust has from left to right.
    pub fn operands<'e>(&mut self, operands: impl IntoIterator<Item = &'e syn::Expr>) -> Result<Vec<Value>> {
        let pieces = operands.into_iter().map(|operand| self.aside(|body| body.value(operand)));
        let mut pieces = pieces.collect::<Result<Vec<_>>>()?;
        let mut values = Vec::new();
        while !pieces.is_empty() {
            let Piece { statements, value } = pieces.remove(0);
            let is_upset = pieces.iter().any(|later| {
                let (milder, stronger) = (value.effect.min(later.value.effect), value.effect.max(later.value.effect));
                !later.statements.is_empty() || stronger == Effect::Writes && milder != Effect::None
            });
            self.statements.extend(statements);
            values.push(if is_upset { self.hold(value, "held") } else { value });
        }
        Ok(values)
    }
}
