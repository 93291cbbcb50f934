//! `Option`. That of `()` is a `bool`, and that of a reference is one that may be null.
//! Any other is a struct of `is_some` and `value`, with a function for each variant.

use syn::{Expr, Pat};

use super::body::{Body, Local};
use super::{Result, outside};
use crate::ir::{Definition, Effect, Field, Function, Inlining, Item, Node, Operator, Statement, Type, Unary, Value};

impl Body<'_> {
    /// Makes every number within a place zero.
    fn clear(&mut self, place: Value) -> Result<()> {
        let fields = self.scope.fields(&place.kind).to_vec();
        match &place.kind {
            Type::Bool => self.assign(place, Value::truth(false)),
            Type::Integer(_) | Type::Real | Type::Named(_) if fields.is_empty() => {
                self.assign(place.clone(), Value::new(Node::Integer(0), place.kind));
            }
            Type::Named(_) => {
                fields.iter().try_for_each(|field| self.clear(self.field(place.clone(), &field.name)?))?
            }
            other => return outside(format!("Option<{other:?}>")),
        }
        Ok(())
    }

    /// The function that makes `Some` of its parameter, or without one `None`.
    fn constructor(&mut self, option: &Type, inner: Option<&Type>) -> Result<Definition> {
        let mut body = Body::new(self.scope, "", Type::Unit);
        let built = body.declare("option".into(), option.clone(), true, None);
        body.assign(body.field(built.clone(), "is_some")?, Value::truth(inner.is_some()));
        let place = body.field(built.clone(), "value")?;
        match inner {
            Some(inner) => body.assign(place, Value::new(Node::Variable("value".into()), inner.clone())),
            None => body.clear(place)?,
        }
        body.statements.push(Statement::Return(built));
        let parameters = Vec::from_iter(inner.map(|inner| ("value".to_owned(), inner.clone())));
        let (result, body) = (option.clone(), body.statements);
        Ok(Definition::Function(Function { parameters, result, body, inlining: Inlining::Always }))
    }

    /// The type `Option<inner>`, which it defines if that is new.
    pub fn option_of(&mut self, inner: Type) -> Result<Type> {
        if inner == Type::Unit {
            return Ok(Type::Bool);
        }
        if matches!(inner, Type::Reference(..)) {
            return Ok(inner);
        }
        let name = format!("Option_{}", inner.name());
        let (option, item) = (Type::Named(name.clone()), |definition| Item { documentation: Vec::new(), definition });
        if !self.scope.module.0.contains_key(&name) {
            let field = |name: &str, kind| Field { name: name.into(), kind, documentation: Vec::new() };
            let fields = vec![field("is_some", Type::Bool), field("value", inner.clone())];
            self.scope.module.0.insert(name.clone(), item(Definition::Struct(fields)));
            for (variant, inner) in [("some", Some(&inner)), ("none", None)] {
                let definition = self.constructor(&option, inner)?;
                self.scope.module.0.insert(format!("{name}_{variant}"), item(definition));
            }
        }
        Ok(option)
    }

    /// The `None` of a type that is an `Option`.
    pub fn none_as(option: &Type) -> Value {
        match option {
            Type::Bool => Value::truth(false),
            Type::Reference(..) => Value::new(Node::Nothing, option.clone()),
            _ => Value::new(Node::Call(format!("{}_none", option.name()), Vec::new()), option.clone()),
        }
    }

    pub fn none(&mut self, inner: Type) -> Result<Value> {
        Ok(Self::none_as(&self.option_of(inner)?))
    }

    pub fn some(&mut self, value: Value) -> Result<Value> {
        if value.kind == Type::Unit {
            self.discard(value);
            return Ok(Value::truth(true));
        }
        if matches!(value.kind, Type::Reference(..)) {
            return Ok(value);
        }
        let value = self.settled(value)?;
        let option = self.option_of(value.kind.clone())?;
        Ok(Value::new(Node::Call(format!("{}_some", option.name()), vec![value]), option))
    }

    /// Whether an option holds a value, and that value.
    fn parts(&mut self, option: Value, wish: &str) -> Result<[Value; 2]> {
        if option.kind == Type::Bool {
            return Ok([option, Value::NOTHING]);
        }
        if matches!(option.node, Node::Unary(Unary::Address, _)) {
            return Ok([Value::truth(true), option]);
        }
        let option = self.name(option, wish);
        if matches!(option.kind, Type::Reference(..)) {
            return Ok([
                Value::binary(option.clone(), Operator::Unequal, Self::none_as(&option.kind), Type::Bool),
                option,
            ]);
        }
        Ok([self.field(option.clone(), "is_some")?, self.field(option, "value")?])
    }

    /// `let Some(name) = option`: whether it matches, and what the name then stands for.
    pub fn unwrap(&mut self, pattern: &Pat, option: &Expr) -> Result<(Value, (String, Local))> {
        let inner = match pattern {
            Pat::TupleStruct(some) if some.path.is_ident("Some") => &some.elems[0],
            _ => return outside(pattern),
        };
        let ((name, false, None), option) = (self.binding(inner)?, self.value(option)?) else {
            return outside(pattern);
        };
        let [is_some, value] = self.parts(option, &name)?;
        Ok((is_some, (name, Local::Value(value))))
    }

    /// `option?`, whose value may go unused.
    pub fn try_option(&mut self, written: &syn::ExprTry, is_used: bool) -> Result<Value> {
        let option = self.value(&written.expr)?;
        let is_struct = option.kind != Type::Bool;
        let inner = self.field(option.clone(), "value").ok().filter(|_| is_used).map(|inner| {
            let name = self.claim("inner");
            Value { effect: Effect::None, ..self.declare(name, inner.kind, true, None) }
        });
        let piece = self.nested(|body| {
            let [is_some, value] = body.parts(option, "tried")?;
            let none = Value::new(Node::Nothing, Type::Open);
            body.branch(
                is_some.negated(),
                |body| body.leave(none, written).map(|()| Value::NOTHING),
                |_| Ok(Value::NOTHING),
            )?;
            inner.iter().for_each(|inner| body.assign(inner.clone(), value.clone()));
            Ok(Value::NOTHING)
        })?;
        self.statements.extend(if is_struct { vec![Statement::Block(piece.statements)] } else { piece.statements });
        Ok(inner.unwrap_or(Value::NOTHING))
    }

    /// A method that reads an option or makes one, if it is such a method.
    pub fn option_method(&mut self, method: &str, arguments: &[Value]) -> Result<Option<Value>> {
        let (condition, then, otherwise) = match (method, arguments) {
            ("is_some" | "is_none", [option]) => {
                let is_some =
                    if option.kind == Type::Bool { option.clone() } else { self.field(option.clone(), "is_some")? };
                return Ok(Some(if method == "is_some" { is_some } else { is_some.negated() }));
            }
            ("then_some", [holds, value]) if *value == Value::NOTHING => return Ok(Some(holds.clone())),
            ("then_some", [holds, value]) => {
                let (holds, value) = (self.hold(holds.clone(), "holds"), self.hold(value.clone(), "held"));
                (holds, self.some(value)?, Value::new(Node::Nothing, Type::Open))
            }
            ("unwrap_or", [option, otherwise]) => {
                let [is_some, value] = self.parts(option.clone(), "option")?;
                (is_some, value, self.hold(otherwise.clone(), "held"))
            }
            _ => return Ok(None),
        };
        self.branch(condition, |_| Ok(then), |_| Ok(otherwise)).map(Some)
    }
}
