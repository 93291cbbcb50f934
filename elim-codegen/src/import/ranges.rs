//! Loops over a range: `for`, `unrolled`, and the methods `any`, `all`, `find` and `for_each`.

use syn::{Expr, Pat, RangeLimits};

use super::body::{Body, Local};
use super::{Result, outside};
use crate::ir::{Node, Operator, Statement, Type, Value};

/// The longest loop that is unrolled together with the loops within it.
const UNROLLED_UP_TO: u64 = 16;

/// A range, and the call of `rev` or `step_by` on it if there is one. `span.indices()` is `span.start..span.end`.
pub fn as_range(expression: &Expr) -> Option<(syn::ExprRange, Option<&syn::ExprMethodCall>)> {
    match expression {
        Expr::Range(range) => Some((range.clone(), None)),
        Expr::Paren(inner) => as_range(&inner.expr),
        Expr::MethodCall(call) if call.method == "rev" || call.method == "step_by" => {
            Some((as_range(&call.receiver).filter(|inner| inner.1.is_none())?.0, Some(call)))
        }
        Expr::MethodCall(syn::ExprMethodCall { receiver, method, .. }) if method == "indices" => {
            Some((syn::parse_quote!(#receiver.start..#receiver.end), None))
        }
        _ => None,
    }
}

impl Body<'_> {
    /// A loop whose body `each` reads, given the index. The limits and the step are evaluated once.
    pub fn over_range(
        &mut self,
        written: &Expr,
        pattern: &Pat,
        each: impl FnOnce(&mut Self, Value) -> Result<Value>,
    ) -> Result<()> {
        let (Some((range, adapter)), (name, false, None)) = (as_range(written), self.binding(pattern)?) else {
            return outside(written);
        };
        let (Some(start), Some(end)) = (&range.start, &range.end) else { return outside(written) };
        let mut limits =
            self.operands([&**start, end].into_iter().chain(adapter.iter().flat_map(|call| &call.args)))?;
        let one = Value::new(Node::Integer(1), Type::Open);
        if let RangeLimits::Closed(_) = range.limits {
            limits[1] = self.combine(limits[1].clone(), Operator::Add, one.clone())?;
        }
        let is_reversed = adapter.is_some_and(|call| call.method == "rev");
        limits.resize(3, one);
        let kind = limits[..2].iter().map(|limit| &limit.kind).find(|kind| **kind != Type::Open).cloned();
        let kind = kind.unwrap_or(Type::USIZE);
        // The limit that the index starts from is read only once anyway.
        let mut limit = |place: usize, wish: &str| {
            let value = self.coerced(limits[place].clone(), &kind)?;
            Ok(if place == usize::from(is_reversed) { value } else { self.hold(value, wish) })
        };
        let (start, end, step) = (limit(0, "start")?, limit(1, "end")?, limit(2, "step")?);
        let mut index = String::new();
        let piece = self.nested(|body| {
            index = body.claim(&name);
            let variable = Value::new(Node::Variable(index.clone()), kind);
            body.locals.push((name, Local::Value(variable.clone())));
            each(body, variable)
        })?;
        self.add_loop(index, [start, end], (!is_reversed).then_some(step), piece.statements);
        Ok(())
    }

    /// A loop of fixed length is unrolled if it holds only plain statements, and so is each within `unrolled`.
    pub fn add_loop(&mut self, index: String, [start, end]: [Value; 2], step: Option<Value>, body: Vec<Statement>) {
        let mut is_plain = end.is_literal();
        for statement in &body {
            statement.walk(&mut |it, _| {
                is_plain &= matches!(it, Statement::Let { .. } | Statement::Assign { .. } | Statement::If { .. });
            });
        }
        let is_empty = Value::binary(start.clone(), Operator::Less, end.clone(), Type::Bool) == Value::truth(false);
        if !is_empty && end.node != Node::Integer(0) {
            self.statements.push(Statement::For {
                index,
                start,
                end,
                step,
                body,
                unrolled: is_plain || self.is_unrolling,
            });
        }
    }

    /// `unrolled(count, |index| body)`
    pub fn unrolled(&mut self, call: &syn::ExprCall) -> Result<Value> {
        let (Some(count), Some(Expr::Closure(closure))) = (call.args.first(), call.args.get(1)) else {
            return outside(call);
        };
        let is_short = matches!(self.value(count)?.node, Node::Integer(..=UNROLLED_UP_TO));
        let before = std::mem::replace(&mut self.is_unrolling, is_short);
        self.over_range(&syn::parse_quote!(0..#count), &closure.inputs[0], |body, _| {
            body.within_closure(&closure.body)
        })?;
        self.is_unrolling = before;
        Ok(Value::NOTHING)
    }

    /// A method that runs a closure on the indices of a range.
    pub fn consume(&mut self, call: &syn::ExprMethodCall) -> Result<Value> {
        let (method, Some(Expr::Closure(closure))) = (&*call.method.to_string(), call.args.first()) else {
            return outside(call);
        };
        let pattern = match closure.inputs.first() {
            Some(Pat::Reference(inner)) => &inner.pat,
            Some(pattern) => pattern,
            None => return outside(closure),
        };
        let otherwise = match method {
            "for_each" => {
                self.over_range(&call.receiver, pattern, |body, _| body.within_closure(&closure.body))?;
                return Ok(Value::NOTHING);
            }
            "any" | "all" => Value::truth(method == "all"),
            "find" => self.none(Type::USIZE)?,
            _ => return outside(call),
        };
        let name = self.claim(if method == "find" { "found" } else { method });
        let result = self.declare(name.clone(), otherwise.kind.clone(), true, Some(otherwise));
        self.over_range(&call.receiver, pattern, |body, index| {
            let holds = body.within_closure(&closure.body)?;
            let (condition, value) = match method {
                "any" => (holds, Value::truth(true)),
                "all" => (holds.negated(), Value::truth(false)),
                _ => (holds, body.some(index)?),
            };
            let then = vec![Statement::Assign { place: result.clone(), operator: None, value }, Statement::Break];
            body.statements.push(Statement::If { condition, then, otherwise: Vec::new() });
            Ok(Value::NOTHING)
        })?;
        Ok(Value::new(Node::Variable(name), result.kind))
    }
}
