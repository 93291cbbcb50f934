//! Calls of functions, methods and closures.

use syn::Expr;

use super::body::{Body, Local};
use super::expressions::address;
use super::ranges::as_range;
use super::{Result, outside};
use crate::ir::{Effect, Node, Type, Unary, Value};

/// The array in `Fixed([entry; length])`.
pub fn fixed_array(expression: &Expr) -> Option<&syn::ExprRepeat> {
    let Expr::Call(call) = expression else { return None };
    match (&*call.func, call.args.first()?) {
        (Expr::Path(callee), Expr::Repeat(array)) if callee.path.is_ident("Fixed") => Some(array),
        _ => None,
    }
}

impl Body<'_> {
    pub fn call(&mut self, name: &str, arguments: Vec<Value>) -> Result<Value> {
        let function = self.symbol(name)?;
        let is_view = |argument: &Value| matches!(argument.kind, Type::Reference(..) | Type::Entries(..));
        let effect = match arguments.iter().any(is_view) {
            true if function.writes => Effect::Writes,
            true => Effect::Reads,
            false => Effect::None,
        };
        let typed = |(i, argument): (usize, Value)| match function.parameters.get(i) {
            Some(kind) => self.coerced(argument, kind),
            None => self.settled(argument),
        };
        let arguments = arguments.into_iter().enumerate().map(typed).collect::<Result<_>>()?;
        Ok(Value::new(Node::Call(function.name, arguments), function.kind).with(effect))
    }

    pub fn function_call(&mut self, call: &syn::ExprCall) -> Result<Value> {
        let Expr::Path(syn::ExprPath { path, .. }) = &*call.func else { return outside(call) };
        let mut arguments = self.operands(&call.args)?;
        if let Some(Local::Closure(closure, seen)) = self.look_up(path).cloned() {
            return self.inline(&closure, seen, arguments);
        }
        match &*self.item_name(path) {
            "Some" => self.some(arguments.remove(0)),
            "from" | "Real_from" => {
                self.cast(arguments.remove(0), self.named_type(&path.segments[0].ident.to_string()))
            }
            name => self.call(name, arguments),
        }
    }

    pub fn method_call(&mut self, call: &syn::ExprMethodCall) -> Result<Value> {
        if as_range(&call.receiver).is_some() {
            return self.consume(call);
        }
        let (method, mut pieces) =
            (call.method.to_string(), self.pieces([&*call.receiver].into_iter().chain(&call.args))?);
        let receiver = self.settled(pieces[0].value.clone())?;
        if let ("split_off", Type::Entries(..), [count]) =
            (&*method, &receiver.kind, &call.args.iter().collect::<Vec<_>>()[..])
        {
            // A borrowed view is printed as a copy of its pointer, so its owner would keep the entries that it gives away.
            let is_owner = matches!(receiver.node, Node::Field(..));
            return if is_owner { self.split_off(receiver, count) } else { outside(call) };
        }
        let name = format!("{}_{method}", receiver.kind.name());
        // Rust borrows the receiver, or reads through it, as the method's first parameter asks.
        pieces[0].value = match (self.symbol(&name).ok().and_then(|it| it.parameters.first().cloned()), &receiver.kind)
        {
            (Some(Type::Reference(..)), Type::Reference(..)) => receiver,
            (Some(Type::Reference(_, mutable)), _) if !matches!(receiver.node, Node::Call(..)) => {
                address(receiver, mutable)
            }
            (Some(Type::Reference(..)), _) => return outside(call),
            (Some(own), Type::Reference(..)) => receiver.under(Unary::Dereference, own).with(Effect::Reads),
            _ => receiver,
        };
        let arguments = self.in_any_order(pieces);
        match self.option_method(&method, &arguments)? {
            Some(value) => Ok(value),
            None => self.call(&name, arguments),
        }
    }

    /// The first so many entries of some memory, which keeps the rest.
    fn split_off(&mut self, memory: Value, count: &Expr) -> Result<Value> {
        let (first, count) = (self.name(memory.clone().with(Effect::Reads), "first"), self.value(count)?);
        let rest = self.entry(memory.clone(), count)?.under(Unary::Address, memory.kind.clone());
        self.assign(memory, rest);
        Ok(first)
    }

    /// The body of a closure, written where it is called.
    pub fn within_closure(&mut self, body: &Expr) -> Result<Value> {
        let result = self.result.take();
        let value = self.value(body);
        self.result = result;
        value
    }

    /// A call of a closure that sees so many of the locals.
    fn inline(&mut self, closure: &syn::ExprClosure, seen: usize, arguments: Vec<Value>) -> Result<Value> {
        let hidden = self.locals.split_off(seen);
        for (pattern, argument) in closure.inputs.iter().zip(arguments) {
            let (name, false, Some(kind)) = self.binding(pattern)? else { return outside(pattern) };
            let argument = self.coerced(argument, &kind)?;
            let argument = self.hold(argument, &name);
            self.locals.push((name, Local::Value(argument)));
        }
        let value = self.within_closure(&closure.body);
        self.locals.splice(seen.., hidden);
        value
    }
}
