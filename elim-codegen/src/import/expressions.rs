//! Expressions: names, literals and places, and how a literal gets its type.

use syn::{Expr, Lit, Member};

use super::body::{Body, Local, identifier};
use super::scope::borrowed;
use super::{Fault, Result, outside};
use crate::ir::{Effect, Node, Type, Unary, Value};

fn indexed(entries: Value, index: Value) -> Result<Value> {
    let (Type::Entries(kind, _) | Type::Array(kind, _)) = entries.kind.clone() else {
        return Err(Fault::Mismatch("Memory".into(), entries.kind.name().into()));
    };
    Ok(Value::new(Node::Index([entries, index].into()), *kind).with(Effect::Reads))
}

/// A reference to a place. Where a variable is does not change.
pub fn address(place: Value, mutable: bool) -> Value {
    let kind = borrowed(place.kind.clone(), mutable);
    let effect = if matches!(place.node, Node::Variable(_)) { Effect::None } else { place.effect };
    match place.kind {
        Type::Entries(..) => Value { kind, ..place },
        Type::Array(..) => Value { kind, effect, ..place },
        _ => Value { effect, ..place.under(Unary::Address, kind) },
    }
}

impl Body<'_> {
    /// An expression. What it needs done beforehand is added to the statements.
    pub fn value(&mut self, expression: &Expr) -> Result<Value> {
        match expression {
            Expr::Lit(written) => self.literal(&written.lit),
            Expr::Tuple(tuple) if tuple.elems.is_empty() => Ok(Value::NOTHING),
            Expr::Paren(inner) => self.value(&inner.expr),
            Expr::Path(path) => self.path(&path.path),
            Expr::Field(syn::ExprField { base, member: Member::Named(name), .. }) => {
                let whole = self.value(base)?;
                self.field(whole, &identifier(&name.to_string()))
            }
            Expr::Index(access) => {
                let [entries, index] = self.pair(&access.expr, &access.index)?;
                self.entry(entries, index)
            }
            Expr::Reference(borrow) => Ok(address(self.value(&borrow.expr)?, borrow.mutability.is_some())),
            Expr::Call(call) => self.function_call(call),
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

    /// The name of what a path leads to: `Run_new` for `Run::new`, and `solve` for `exact::solve`.
    pub fn item_name(&self, path: &syn::Path) -> String {
        match &Vec::from_iter(path.segments.iter().map(|segment| segment.ident.to_string()))[..] {
            [.., owner, name] if owner.starts_with(char::is_uppercase) => {
                format!("{}_{name}", self.named_type(owner).name())
            }
            segments => segments.last().cloned().unwrap_or_default(),
        }
    }

    pub fn look_up(&self, path: &syn::Path) -> Option<&Local> {
        self.locals.iter().rfind(|(name, _)| path.is_ident(name)).map(|local| &local.1)
    }

    pub fn path(&self, path: &syn::Path) -> Result<Value> {
        match (self.look_up(path), &*self.item_name(path)) {
            (Some(Local::Value(value)), _) => Ok(value.clone()),
            (Some(Local::Closure(..)), _) => outside(path),
            (_, "None") => Ok(Value::new(Node::Nothing, Type::Open)),
            (_, "PI") if path.segments.len() > 1 => Ok(Value::new(Node::Decimal(std::f64::consts::PI), Type::Real)),
            (_, name) => self.symbol(name).map(|symbol| Value::new(Node::Constant(symbol.name), symbol.kind)),
        }
    }

    pub fn field(&self, whole: Value, name: &str) -> Result<Value> {
        let Some(field) = self.scope.fields(&whole.kind).iter().find(|field| field.name == name) else {
            return Err(Fault::Undefined(format!("{}.{name}", whole.kind.name())));
        };
        let effect = if matches!(whole.kind, Type::Named(_)) { Effect::None } else { Effect::Reads };
        Ok(Value::new(Node::Field(whole.into(), name.into()), field.kind.clone()).with(effect))
    }

    pub fn entry(&self, entries: Value, index: Value) -> Result<Value> {
        indexed(entries, self.coerced(index, &Type::USIZE)?)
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
        let name = self.claim(wish);
        let built = self.declare(name, self.named_type(&last.ident.to_string()), true, None);
        for field in &written.fields {
            let Member::Named(member) = &field.member else { return outside(field) };
            let place = self.field(built.clone(), &identifier(&member.to_string()))?;
            if let Some(array) = super::calls::fixed_array(&field.expr) {
                let entry = self.value(&array.expr)?;
                self.fill(&place, &entry)?;
                continue;
            }
            let value = self.value(&field.expr)?;
            if matches!(value.kind, Type::Array(..)) {
                return outside(field);
            }
            self.assign(place.clone(), self.coerced(value, &place.kind)?);
        }
        Ok(Value { effect: Effect::None, ..built })
    }
}
