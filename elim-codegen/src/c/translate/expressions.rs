//! Expressions: names, literals, places and calls.

use syn::{Expr, Lit, Member};

use super::scope::{Body, identifier};
use super::types::{Effect, Rank, Type, Value};
use super::{Result, outside};

fn decimal(number: f64) -> Value {
    Value::atom(format!("ELIM_R({number:?})"), Type::named("Real"), Effect::None)
}

pub fn literal(literal: &Lit) -> Result<Value> {
    let plain = |text: String, kind| Ok(Value::atom(text, Type::named(kind), Effect::None));
    match literal {
        Lit::Bool(truth) => plain(truth.value.to_string(), "bool"),
        Lit::Int(whole) if matches!(whole.suffix(), "" | "usize") => plain(whole.base10_digits().into(), "usize"),
        Lit::Float(number) => match number.base10_parse::<f64>() {
            Ok(value) if value == 0.0 || (value as f32).is_normal() => Ok(decimal(value)),
            _ => Err(format!("`{number}` is beyond the range of a float")),
        },
        _ => outside(literal),
    }
}

fn last_name(path: &syn::Path) -> String {
    path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default()
}

fn indexed(entries: &Value, index: &Value) -> Result<Value> {
    let Type::Entries(kind, _) = &entries.kind else { return Err(format!("`{}` has no entries", entries.text)) };
    let text = format!("{}[{}]", entries.at(Rank::Atom), index.text);
    Ok(Value::atom(text, (**kind).clone(), entries.effect.max(index.effect).max(Effect::Reads)))
}

impl Body<'_> {
    /// An expression in C. What it needs done beforehand is added to the statements.
    pub fn value(&mut self, expression: &Expr) -> Result<Value> {
        match expression {
            Expr::Lit(written) => literal(&written.lit),
            Expr::Paren(inner) => self.value(&inner.expr),
            Expr::Path(path) => self.path(&path.path),
            Expr::Field(access) => self.field(access),
            Expr::Index(access) => {
                let operands = self.operands([&*access.expr, &access.index])?;
                indexed(&operands[0], &operands[1])
            }
            Expr::Reference(borrow) => {
                let place = self.value(&borrow.expr)?;
                let kind = place.kind.clone().borrowed(borrow.mutability.is_some());
                Ok(if let Type::Entries(..) = kind { Value { kind, ..place } } else { place.prefixed("&", kind) })
            }
            Expr::Call(call) => {
                let Expr::Path(callee) = &*call.func else { return outside(call) };
                let arguments = self.operands(&call.args)?;
                let segments = &callee.path.segments;
                match (&*last_name(&callee.path), &arguments[..]) {
                    ("entry", [table, index]) => indexed(table, index),
                    ("from", [value]) => self.cast(value, Type::Named(segments[0].ident.to_string())),
                    (name, _) => self.call(name, &arguments),
                }
            }
            Expr::MethodCall(call) => {
                let arguments = self.operands([&*call.receiver].into_iter().chain(&call.args))?;
                self.call(&format!("{}_{}", arguments[0].kind.name(), call.method), &arguments)
            }
            Expr::Struct(written) if written.rest.is_none() => self.structure(written),
            Expr::Cast(cast) => {
                let value = self.value(&cast.expr)?;
                self.cast(&value, Type::read(&cast.ty)?)
            }
            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Assign(assignment) => self.assign(&assignment.left, None, &assignment.right),
            _ => self.control(expression),
        }
    }

    pub fn path(&mut self, path: &syn::Path) -> Result<Value> {
        let name = last_name(path);
        if let Some((_, value)) = self.variables.iter().rfind(|(own, _)| path.is_ident(own)) {
            return Ok(value.clone());
        }
        if name == "PI" && path.segments.len() > 1 {
            return Ok(decimal(std::f64::consts::PI));
        }
        self.item(&name).map(|item| Value::atom(item.spelling, item.kind, Effect::None))
    }

    fn field(&mut self, access: &syn::ExprField) -> Result<Value> {
        let (whole, Member::Named(name)) = (self.value(&access.base)?, &access.member) else { return outside(access) };
        let mut fields = self.names.structs.get(whole.kind.name()).into_iter().flatten();
        let Some((own, kind)) = fields.find(|(own, _)| name == own) else {
            return Err(format!("`{}` has no field `{name}` in C", whole.kind.name()));
        };
        let (sign, effect) = match whole.kind {
            Type::Named(_) => (".", whole.effect),
            _ => ("->", whole.effect.max(Effect::Reads)),
        };
        Ok(Value::atom(format!("{}{sign}{}", whole.at(Rank::Atom), identifier(own)), kind.clone(), effect))
    }

    pub fn call(&mut self, name: &str, arguments: &[Value]) -> Result<Value> {
        let function = self.item(name)?;
        let effects = arguments.iter().map(|argument| match argument.kind {
            Type::Named(_) => argument.effect,
            _ => argument.effect.max(if function.writes { Effect::Writes } else { Effect::Reads }),
        });
        let list = Vec::from_iter(arguments.iter().map(|argument| &*argument.text)).join(", ");
        Ok(Value::atom(format!("{}({list})", function.spelling), function.kind, effects.max().unwrap_or(Effect::None)))
    }

    /// Rust's casts from a float saturate, where C's are undefined.
    fn cast(&mut self, value: &Value, kind: Type) -> Result<Value> {
        if value.kind.is("Real") && !kind.is("Real") {
            return self.call(&format!("Real_as_{}", kind.name()), std::slice::from_ref(value));
        }
        Ok(value.prefixed(&format!("({})", kind.spelling()), kind))
    }

    /// C++ has no compound literals, so it is a variable.
    fn structure(&mut self, written: &syn::ExprStruct) -> Result<Value> {
        let (kind, name) = (Type::Named(last_name(&written.path)), self.claim("built"));
        self.statements.push(format!("{};", kind.declare(&name, false)));
        for field in &written.fields {
            let (Member::Named(member), value) = (&field.member, self.value(&field.expr)?) else {
                return outside(field);
            };
            self.statements.push(format!("{name}.{} = {};", identifier(&member.to_string()), value.text));
        }
        Ok(Value::atom(name, kind, Effect::None))
    }
}
