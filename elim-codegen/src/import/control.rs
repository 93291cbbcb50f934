//! Blocks, variables, branches and loops.

use syn::parse::ParseStream;
use syn::{Arm, Block, Expr, Pat, Stmt, Token};

use super::body::{Body, Local, Piece};
use super::{Result, outside};
use crate::ir::{Effect, Node, Operator, Statement, Type, Value};

/// The variable that takes a function's result. For an array it is the last parameter.
pub const RESULT: &str = "elim_result";

impl Body<'_> {
    /// The name that a pattern binds, whether it is mutable, and its type if that is stated.
    pub fn binding(&mut self, pattern: &Pat) -> Result<(String, bool, Option<Type>)> {
        match pattern {
            Pat::Ident(name) if name.by_ref.is_none() => Ok((name.ident.to_string(), name.mutability.is_some(), None)),
            Pat::Wild(_) => Ok(("_".into(), false, None)),
            Pat::Type(typed) => {
                let (name, mutable, _) = self.binding(&typed.pat)?;
                Ok((name, mutable, Some(self.read_type(&typed.ty)?)))
            }
            _ => outside(pattern),
        }
    }

    /// A block's statements join those around it, since no name is shadowed.
    pub fn block(&mut self, block: &Block) -> Result<Value> {
        let (locals, mut last) = (self.locals.len(), Value::NOTHING);
        for statement in &block.stmts {
            self.discard(last);
            let (value, semicolon) = match statement {
                Stmt::Local(local) => (self.local(local).map(|()| Value::NOTHING)?, None),
                Stmt::Expr(Expr::Try(written), Some(_)) => (self.try_option(written, false)?, None),
                Stmt::Expr(expression, semicolon) => (self.value(expression)?, semicolon.as_ref()),
                Stmt::Macro(call) => (self.expand(&call.mac)?, call.semi_token.as_ref()),
                Stmt::Item(item) => return outside(item),
            };
            if matches!(self.statements.last(), Some(Statement::Return(_) | Statement::Break | Statement::Continue)) {
                last = Value::NOTHING;
                break;
            }
            last = value;
            if semicolon.is_some() {
                self.discard(std::mem::replace(&mut last, Value::NOTHING));
            }
        }
        self.locals.truncate(locals);
        Ok(last)
    }

    /// Gives a value the name that a pattern has for it.
    pub fn bind(&mut self, pattern: &Pat, value: Value) -> Result<()> {
        let (name, mutable, stated) = self.binding(pattern)?;
        let value = match stated {
            Some(kind) => self.coerced(value, &kind)?,
            None => self.settled(value)?,
        };
        if name.starts_with('_') {
            self.discard(value);
            return Ok(());
        }
        let variable = if self.is_nameless(&value) {
            value.with(Effect::Reads)
        } else if value.is_literal() && !mutable {
            value
        } else if matches!(value.kind, Type::Array(..)) {
            self.name(value.with(Effect::Reads), &name)
        } else {
            let own = self.claim(&name);
            self.declare(own, value.kind.clone(), mutable, Some(value))
        };
        self.locals.push((name, Local::Value(variable)));
        Ok(())
    }

    /// Whether a value is a variable that has been built up here, and that no name of the Rust stands for.
    fn is_nameless(&self, value: &Value) -> bool {
        let Node::Variable(own) = &value.node else { return false };
        let is_named = |local: &Local| matches!(local, Local::Value(known) if known.node == value.node);
        self.statements.iter().any(|it| matches!(it, Statement::Let { name, value: None, .. } if name == own))
            && !self.locals.iter().any(|local| is_named(&local.1))
    }

    fn local(&mut self, local: &syn::Local) -> Result<()> {
        let Some(start) = &local.init else { return outside(local) };
        match (&local.pat, &*start.expr, &start.diverge) {
            (pattern, option, Some((_, otherwise))) => {
                let (is_some, bound) = self.unwrap(pattern, option)?;
                self.branch(is_some.negated(), |body| body.value(otherwise), |_| Ok(Value::NOTHING))?;
                self.locals.push(bound);
            }
            (Pat::Tuple(patterns), Expr::Tuple(values), _) => {
                let values = self.operands(&values.elems)?;
                patterns.elems.iter().zip(values).try_for_each(|(pattern, value)| self.bind(pattern, value))?;
            }
            (pattern, Expr::Closure(closure), _) if closure.capture.is_none() => {
                let name = self.binding(pattern)?.0;
                self.locals.push((name, Local::Closure(closure.clone().into(), self.locals.len())));
            }
            (pattern, written, _) => {
                // These are built in place, since a copy would take their stack twice.
                let (name, _, stated) = self.binding(pattern)?;
                let value = match written {
                    _ if let Some(array) = self.new_array(written)? => self.array_variable(array, &name, stated)?,
                    Expr::Struct(written) => self.structure(written, &name)?,
                    Expr::Call(call) => self.function_call(call, &name)?,
                    _ => self.value(written)?,
                };
                self.bind(pattern, value)?;
            }
        }
        Ok(())
    }

    /// `wide!` is its block, `debug_assert!` is nothing, and `verbatim!("text", Type)` is a constant of the target.
    fn expand(&mut self, call: &syn::Macro) -> Result<Value> {
        let text_and_type =
            |input: ParseStream| Ok((input.parse::<syn::LitStr>()?, input.parse::<Token![,]>()?, input.parse()?));
        if let (true, Ok((text, _, kind))) = (call.path.is_ident("verbatim"), call.parse_body_with(text_and_type)) {
            return Ok(Value::new(Node::Variable(text.value()), self.read_type(&kind)?));
        }
        let last_block = |input: ParseStream| {
            while input.parse::<Option<syn::Ident>>()?.is_some() {
                input.parse::<Token![,]>()?;
            }
            input.parse::<Block>()
        };
        match call.parse_body_with(last_block) {
            Ok(block) if call.path.is_ident("wide") => self.block(&block),
            _ if call.path.is_ident("debug_assert") => Ok(Value::NOTHING),
            _ => outside(call),
        }
    }

    /// The condition of an `if` or a `while`, and the name that `let Some(name)` binds in it.
    fn condition(&mut self, condition: &Expr) -> Result<(Value, Option<(String, Local)>)> {
        match condition {
            Expr::Let(test) => self.unwrap(&test.pat, &test.expr).map(|(is_some, bound)| (is_some, Some(bound))),
            _ => Ok((self.value(condition)?, None)),
        }
    }

    /// Leaves the function.
    pub fn leave(&mut self, value: Value, written: impl quote::ToTokens) -> Result<()> {
        let Some(result) = self.result.clone() else { return outside(written) };
        let mut value = self.coerced(value, &result)?;
        if matches!(result, Type::Array(..)) {
            self.copy(
                &Value::new(Node::Variable(RESULT.into()), result),
                &std::mem::replace(&mut value, Value::NOTHING),
            );
        } else if result == Type::Unit {
            self.discard(std::mem::replace(&mut value, Value::NOTHING));
        }
        self.statements.push(Statement::Return(value));
        Ok(())
    }

    /// The expressions that are statements in the IR.
    pub fn control(&mut self, expression: &Expr) -> Result<Value> {
        match expression {
            Expr::Block(inner) if inner.label.is_none() => return self.block(&inner.block),
            Expr::Macro(call) => return self.expand(&call.mac),
            Expr::If(branch) => {
                let (condition, bound) = self.condition(&branch.cond)?;
                let then = |body: &mut Self| {
                    body.locals.extend(bound);
                    body.block(&branch.then_branch)
                };
                let otherwise = |body: &mut Self| match &branch.else_branch {
                    Some((_, otherwise)) => body.value(otherwise),
                    None => Ok(Value::NOTHING),
                };
                return self.branch(condition, then, otherwise);
            }
            Expr::Match(choice) => {
                let subject = self.value(&choice.expr)?;
                let subject = self.hold(subject, "subject");
                return self.arms(&subject, &choice.arms);
            }
            Expr::ForLoop(repeat) if repeat.label.is_none() => {
                self.over_range(&repeat.expr, &repeat.pat, |body, _| body.block(&repeat.body))?;
            }
            Expr::While(repeat) if repeat.label.is_none() => self.repeat(&repeat.cond, &repeat.body)?,
            Expr::Loop(repeat) if repeat.label.is_none() => self.repeat(&syn::parse_quote!(true), &repeat.body)?,
            Expr::Break(jump) if jump.label.is_none() && jump.expr.is_none() => self.statements.push(Statement::Break),
            Expr::Continue(jump) if jump.label.is_none() => self.statements.push(Statement::Continue),
            Expr::Return(jump) => {
                let value = jump.expr.as_ref().map_or(Ok(Value::NOTHING), |result| self.value(result))?;
                self.leave(value, jump)?;
            }
            _ => return outside(expression),
        }
        Ok(Value::NOTHING)
    }

    pub fn branch(
        &mut self,
        condition: Value,
        then: impl FnOnce(&mut Self) -> Result<Value>,
        otherwise: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        if let Node::Bool(holds) = condition.node {
            let locals = self.locals.len();
            let value = if holds { then(self) } else { otherwise(self) };
            self.locals.truncate(locals);
            return value;
        }
        let name = self.claim("chosen");
        let mut sides = [self.nested(then)?, self.nested(otherwise)?];
        let has_value = |side: &Piece| side.value.kind != Type::Unit;
        let kinds = Vec::from_iter(sides.iter().filter(|side| has_value(side)).map(|side| side.value.kind.clone()));
        let kind = kinds.iter().find(|kind| **kind != Type::Open).or(kinds.first()).cloned();
        let mut result = Value::NOTHING;
        match kind {
            Some(kind) if sides.iter().all(|side| side.statements.is_empty() && has_value(side)) => {
                self.release(&name);
                let [then, otherwise] = sides.map(|side| self.coerced(side.value, &kind));
                return Ok(Value::new(Node::Choice([condition, then?, otherwise?].into()), kind));
            }
            Some(kind) => {
                let kind = if kind == Type::Open { Type::USIZE } else { kind };
                result = Value { effect: Effect::None, ..self.declare(name, kind.clone(), true, None) };
                for Piece { statements, value } in sides.iter_mut().filter(|side| has_value(side)) {
                    let value = self.coerced(value.clone(), &kind)?;
                    statements.push(Statement::Assign { place: result.clone(), operator: None, value });
                }
            }
            None => self.release(&name),
        }
        let [then, otherwise] = sides.map(|side| side.statements);
        self.statements.push(Statement::If { condition, then, otherwise });
        Ok(result)
    }

    /// The arms in turn. Rust has checked that the last takes all that is left.
    fn arms(&mut self, subject: &Value, arms: &[Arm]) -> Result<Value> {
        match arms {
            [] => Ok(Value::NOTHING),
            [last] => self.value(&last.body),
            [first, rest @ ..] => {
                let condition = self.matches(subject, &first.pat)?;
                self.branch(condition, |body| body.value(&first.body), |body| body.arms(subject, rest))
            }
        }
    }

    fn matches(&mut self, subject: &Value, pattern: &Pat) -> Result<Value> {
        let constant = match pattern {
            Pat::Lit(written) => self.literal(&written.lit)?,
            Pat::Path(path) => self.path(&path.path)?,
            Pat::Ident(name) => self.path(&name.ident.clone().into())?,
            Pat::Or(any) => {
                let cases = any.cases.iter().map(|case| self.matches(subject, case)).collect::<Result<Vec<_>>>()?;
                let either = |a, b| Value::new(Node::Binary(Operator::Or, [a, b].into()), Type::Bool);
                return Ok(cases.into_iter().reduce(either).unwrap_or(Value::truth(false)));
            }
            _ => return outside(pattern),
        };
        self.combine(subject.clone(), Operator::Equal, constant)
    }

    /// A condition that takes statements of its own is tested within the loop.
    fn repeat(&mut self, written: &Expr, block: &Block) -> Result<()> {
        let mut condition = Value::truth(true);
        let piece = self.nested(|body| {
            let (holds, bound) = body.condition(written)?;
            if body.statements.is_empty() {
                condition = holds;
            } else {
                let (then, otherwise) = (vec![Statement::Break], Vec::new());
                body.statements.push(Statement::If { condition: holds.negated(), then, otherwise });
            }
            body.locals.extend(bound);
            body.block(block)
        })?;
        self.statements.push(Statement::While { condition, body: piece.statements });
        Ok(())
    }
}
