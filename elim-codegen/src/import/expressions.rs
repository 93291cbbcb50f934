//! Expressions: names, literals and places, and how a literal gets its type.

use syn::{Expr, Lit, Member};

use super::arrays::indexed;
use super::body::{Body, Local, identifier};
use super::scope::{borrowed, qualified};
use super::{Fault, Result, outside};
use crate::ir::{Effect, Node, Type, Unary, Value};

/// A reference to a place. Where a variable is does not change.
pub fn address(place: Value, mutable: bool) -> Value {
    let kind = borrowed(place.kind.clone(), mutable);
    let effect = if matches!(place.node, Node::Variable(_)) { Effect::None } else { place.effect };
    match place.kind {
        Type::Entries(..) | Type::Reference(..) => Value { kind, ..place },
        _ => Value { effect, ..place.under(Unary::Address, kind) },
    }
}

/// What a reference leads to. Any other value stays as it is.
pub fn pointee(value: Value) -> Value {
    match value.kind.clone() {
        Type::Reference(to, _) => value.under(Unary::Dereference, *to).with(Effect::Reads),
        _ => value,
    }
}

impl Body<'_> {
    /// An expression. What it needs done beforehand is added to the statements.
    pub fn value(&mut self, expression: &Expr) -> Result<Value> {
        if let Some(array) = self.new_array(expression)? {
            return self.array_variable(array, "entries", None);
        }
        match expression {
            Expr::Const(constant) => self.block(&constant.block),
            Expr::Lit(written) => self.literal(&written.lit),
            Expr::Tuple(tuple) if tuple.elems.is_empty() => Ok(Value::NOTHING),
            Expr::Paren(inner) => self.value(&inner.expr),
            Expr::Path(path) => self.path(&path.path),
            Expr::Field(syn::ExprField { base, member: Member::Named(name), .. }) => {
                let whole = self.value(base)?;
                self.field(whole, &identifier(&name.to_string()))
            }
            // The only tuple struct is a single lane, which is its number.
            Expr::Field(lane) => self.value(&lane.base).map(pointee),
            Expr::Index(access) => {
                let [entries, index] = self.pair(&access.expr, &access.index)?;
                self.entry(entries, index)
            }
            Expr::Reference(borrow) => Ok(address(self.value(&borrow.expr)?, borrow.mutability.is_some())),
            Expr::Call(call) => self.function_call(call, "unset"),
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Struct(written) => self.structure(written, "built"),
            Expr::Cast(cast) => {
                let (value, kind) = (self.value(&cast.expr)?, self.read_type(&cast.ty)?);
                self.cast(value, kind)
            }
            Expr::Try(written) => self.try_option(written, true),
            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Assign(assignment) => self.assignment(&assignment.left, None, &assignment.right),
            _ => self.control(expression),
        }
    }

    pub fn literal(&self, literal: &Lit) -> Result<Value> {
        match literal {
            Lit::Bool(truth) => Ok(Value::truth(truth.value)),
            Lit::Int(whole) => {
                let kind = if whole.suffix().is_empty() { Type::Open } else { self.named_type(whole.suffix()) };
                Ok(Value::new(Node::Integer(whole.base10_parse().map_err(Fault::Syntax)?), kind))
            }
            Lit::Float(number) => match number.base10_parse::<f64>().map_err(Fault::Syntax)? {
                value if value == 0.0 || (value as f32).is_normal() => Ok(Value::new(Node::Decimal(value), Type::Real)),
                value => Err(Fault::Range(value)),
            },
            _ => outside(literal),
        }
    }

    /// The type that a path's item belongs to, if any, and its name: `Run` and `new` for `Run::new`.
    pub fn owner_and_name(&self, path: &syn::Path) -> (Option<Type>, String) {
        match &Vec::from_iter(path.segments.iter().map(|segment| segment.ident.to_string()))[..] {
            [.., owner, name] if owner.starts_with(char::is_uppercase) || self.scope.aliases.contains_key(owner) => {
                (Some(self.named_type(owner)), name.clone())
            }
            segments => (None, segments.last().cloned().unwrap_or_default()),
        }
    }

    /// The name of what a path leads to: `Run_new` for `Run::new`, and `solve` for `exact::solve`.
    pub fn item_name(&self, path: &syn::Path) -> String {
        let (owner, name) = self.owner_and_name(path);
        qualified(owner.as_ref(), &name)
    }

    pub fn look_up(&self, path: &syn::Path) -> Option<&Local> {
        self.locals.iter().rfind(|(name, _)| path.is_ident(name)).map(|local| &local.1)
    }

    pub fn path(&mut self, path: &syn::Path) -> Result<Value> {
        let (owner, name) = self.owner_and_name(path);
        match (self.look_up(path), &*name) {
            (Some(Local::Value(value)), _) => Ok(value.clone()),
            (Some(Local::Closure(..)), _) => outside(path),
            (_, "None") => Ok(Value::new(Node::Nothing, Type::Open)),
            (_, "PI") if path.segments.len() > 1 => Ok(Value::new(Node::Decimal(std::f64::consts::PI), Type::Real)),
            (_, "LEN")
                if let Some(length) =
                    path.segments.iter().find_map(|it| self.scope.lengths.get(&it.ident.to_string())) =>
            {
                Ok(length.clone())
            }
            _ if let Some(expansion) = self.expansion(owner.as_ref(), &name) => {
                self.write_out(&expansion, owner, Vec::new())
            }
            _ => self.symbol(&self.item_name(path)).map(|symbol| Value::new(Node::Constant(symbol.name), symbol.kind)),
        }
    }

    pub fn field(&self, whole: Value, name: &str) -> Result<Value> {
        let Some(field) = self.scope.fields(&whole.kind).iter().find(|field| field.name == name) else {
            return Err(Fault::Undefined(format!("{}.{name}", whole.kind.name())));
        };
        let whole = if matches!(whole.node, Node::Unary(Unary::Address, _)) { pointee(whole) } else { whole };
        let effect = if matches!(whole.kind, Type::Named(_)) { Effect::None } else { Effect::Reads };
        Ok(Value::new(Node::Field(whole.into(), name.into()), field.kind.clone()).with(effect))
    }

    pub fn entry(&self, entries: Value, index: Value) -> Result<Value> {
        let fault = Fault::Mismatch("Memory".into(), entries.kind.name().into());
        indexed(entries, self.coerced(index, &Type::USIZE)?).ok_or(fault)
    }

    /// Rust's casts from a float saturate, so the base has them.
    pub fn cast(&mut self, value: Value, kind: Type) -> Result<Value> {
        match &value.kind {
            own if *own == kind => Ok(value),
            Type::Real => self.call(&format!("Real_as_{}", kind.name()), vec![value]),
            _ => Ok(self.settled(value)?.under(Unary::Cast, kind)),
        }
    }

    /// A value as the type that its use asks for. That settles the type of a literal.
    pub fn coerced(&self, value: Value, wanted: &Type) -> Result<Value> {
        let is_whole = |kind: &Type| matches!(kind, Type::Integer(_));
        if value.kind != Type::Open || *wanted == Type::Open {
            return match value.kind != *wanted && is_whole(&value.kind) && is_whole(wanted) {
                true => Err(Fault::Mismatch(wanted.name().into(), value.kind.name().into())),
                false => Ok(value),
            };
        }
        let settle = |operand: &Value| self.coerced(operand.clone(), wanted);
        let node = match &value.node {
            Node::Nothing => return Ok(Self::none_as(wanted)),
            Node::Unary(operation, inner) => Node::Unary(*operation, settle(inner)?.into()),
            Node::Binary(operator, pair) if operator.is_shift() => {
                Node::Binary(*operator, [settle(&pair[0])?, pair[1].clone()].into())
            }
            Node::Binary(operator, pair) => Node::Binary(*operator, [settle(&pair[0])?, settle(&pair[1])?].into()),
            Node::Choice(parts) => Node::Choice([parts[0].clone(), settle(&parts[1])?, settle(&parts[2])?].into()),
            literal => literal.clone(),
        };
        Ok(Value::new(node, wanted.clone()))
    }

    /// A value of which no type is asked. A whole number then becomes a `usize`.
    pub fn settled(&self, value: Value) -> Result<Value> {
        match (&value.kind, &value.node) {
            (Type::Open, Node::Nothing) => Err(Fault::Mismatch("usize".into(), "None".into())),
            (Type::Open, _) => self.coerced(value, &Type::USIZE),
            _ => Ok(value),
        }
    }

    /// Not every target has expressions for structs, so it is a variable.
    pub fn structure(&mut self, written: &syn::ExprStruct, wish: &str) -> Result<Value> {
        let (None, Some(last)) = (&written.rest, written.path.segments.last()) else { return outside(written) };
        let built = self.variable(wish, self.named_type(&last.ident.to_string()));
        for field in &written.fields {
            let Member::Named(member) = &field.member else { return outside(field) };
            let place = self.field(built.clone(), &identifier(&member.to_string()))?;
            if let Some(array) = self.new_array(&field.expr)? {
                self.fill(&place, array)?;
                continue;
            }
            let value = self.value(&field.expr)?;
            self.assign(place.clone(), self.coerced(value, &place.kind)?);
        }
        Ok(Value { effect: Effect::None, ..built })
    }
}
