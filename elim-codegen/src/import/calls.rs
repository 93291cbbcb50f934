//! Calls of functions, methods and closures.

use syn::{AngleBracketedGenericArguments, Expr, PathArguments};

use super::body::{Body, Local};
use super::expressions::{address, pointee};
use super::ranges::as_range;
use super::{Result, outside};
use crate::ir::{Effect, Node, Type, Unary, Value};

impl Body<'_> {
    /// A call of an item. A function that gives an array is passed a place for it.
    pub fn call(&mut self, name: &str, arguments: Vec<Value>) -> Result<Value> {
        let function = self.symbol(name)?;
        let passed = arguments.into_iter().enumerate().filter(|(i, _)| !function.units.contains(i));
        let typed = |(i, argument): (usize, Value)| match function.parameters.get(i) {
            Some(kind) => self.coerced(argument, kind),
            None => self.settled(argument),
        };
        let mut arguments = passed.map(|pair| pair.1).enumerate().map(typed).collect::<Result<Vec<_>>>()?;
        if matches!(function.kind, Type::Array(..)) {
            let result = self.variable(name.rsplit('_').next().unwrap_or(name), function.kind);
            arguments.push(address(result.clone(), true));
            self.discard(Value::new(Node::Call(function.name, arguments), Type::Unit).with(Effect::Writes));
            return Ok(result);
        }
        let is_view = |argument: &Value| matches!(argument.kind, Type::Reference(..) | Type::Entries(..));
        let effect = match arguments.iter().any(is_view) {
            true if function.writes => Effect::Writes,
            true => Effect::Reads,
            false => Effect::None,
        };
        Ok(Value::new(Node::Call(function.name, arguments), function.kind).with(effect))
    }

    /// The generic arguments that are passed to a function at run time.
    fn switches(&mut self, function: &str, generics: Option<&AngleBracketedGenericArguments>) -> Result<Vec<Value>> {
        let places = self.symbol(function).map(|symbol| symbol.switches).unwrap_or_default();
        let switch = |place: usize| match generics.and_then(|generics| generics.args.get(place)) {
            Some(written) => self.value(&syn::parse_quote!(#written)),
            None => outside(format!("{function} without its generic arguments")),
        };
        places.into_iter().map(switch).collect()
    }

    /// A value that is `unset` becomes a variable, which is named after the `wish`.
    pub fn function_call(&mut self, call: &syn::ExprCall, wish: &str) -> Result<Value> {
        let Expr::Path(syn::ExprPath { path, .. }) = &*call.func else { return outside(call) };
        let (owner, name) = self.owner_and_name(path);
        match (&*name, owner.clone()) {
            ("unrolled", _) => return self.unrolled(call),
            ("unset", Some(kind)) => return Ok(self.variable(wish, kind)),
            _ => {}
        }
        let mut arguments = self.operands(&call.args)?;
        if let Some(Local::Closure(closure, seen)) = self.look_up(path).cloned() {
            return self.inline(&closure, seen, arguments);
        }
        let generics = path.segments.last().and_then(|last| match &last.arguments {
            PathArguments::AngleBracketed(generics) => Some(generics),
            _ => None,
        });
        match &*name {
            "Some" => self.some(arguments.remove(0)),
            "from" => self.cast(arguments.remove(0), self.named_type(&path.segments[0].ident.to_string())),
            _ => {
                arguments.extend(self.switches(&self.item_name(path), generics)?);
                self.apply(owner, &name, arguments)
            }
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
            (Some(_), _) => pointee(receiver),
            _ => receiver,
        };
        let mut arguments = self.in_any_order(pieces);
        arguments.extend(self.switches(&name, call.turbofish.as_ref())?);
        match self.option_method(&method, &arguments)? {
            Some(value) => Ok(value),
            None if method == "len"
                && let Some((_, length)) = arguments[0].kind.as_array() =>
            {
                Ok(length.clone())
            }
            None => self.apply(Some(pointee(arguments[0].clone()).kind), &method, arguments),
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
