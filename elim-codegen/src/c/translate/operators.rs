//! Operators and assignments.

use quote::ToTokens;
use syn::{Expr, UnOp};

use super::scope::{Body, Piece, braced};
use super::types::{Effect, Rank, Type, Value};
use super::{Result, outside};

/// An operator's rank, and the least ranks of its operands. Those are higher than C's where compilers ask for parentheses.
fn ranks(sign: &str) -> [Rank; 3] {
    match sign {
        "*" | "/" | "%" => [Rank::Product, Rank::Product, Rank::Prefix],
        "+" | "-" => [Rank::Sum, Rank::Sum, Rank::Product],
        "<<" | ">>" | "&" | "|" | "^" => [Rank::Bits, Rank::Prefix, Rank::Prefix],
        _ => [Rank::Comparison, Rank::Sum, Rank::Sum],
    }
}

fn joined(left: &Value, sign: &str, right: &Value, kind: Type, [rank, before, after]: [Rank; 3]) -> Value {
    let text = format!("{} {sign} {}", left.at(before), right.at(after));
    Value { text, kind, rank, effect: left.effect.max(right.effect) }
}

impl Body<'_> {
    fn is_struct(&self, value: &Value) -> bool {
        self.names.structs.contains_key(value.kind.name())
    }

    pub fn unary(&mut self, unary: &syn::ExprUnary) -> Result<Value> {
        let value = self.value(&unary.expr)?;
        match (&unary.op, value.kind.clone()) {
            (UnOp::Neg(_), kind) if self.is_struct(&value) => self.call(&format!("{}_neg", kind.name()), &[value]),
            (UnOp::Neg(_), kind) => Ok(value.prefixed("-", kind)),
            (UnOp::Not(_), kind) if kind.is("bool") => Ok(value.prefixed("!", kind)),
            (UnOp::Not(_), kind) => Ok(value.prefixed(&format!("~({})", kind.spelling()), kind)),
            (UnOp::Deref(_), Type::Reference(to, _)) => {
                Ok(Value { effect: value.effect.max(Effect::Reads), ..value.prefixed("*", *to) })
            }
            _ => outside(unary),
        }
    }

    pub fn binary(&mut self, binary: &syn::ExprBinary) -> Result<Value> {
        let sign = binary.op.to_token_stream().to_string();
        match sign.strip_suffix('=') {
            None if sign == "&&" || sign == "||" => self.lazy(&binary.left, &sign, &binary.right),
            None | Some("=" | "!" | "<" | ">") => {
                let operands = self.operands([&*binary.left, &binary.right])?;
                self.combine(&operands[0], &sign, &operands[1])
            }
            sign => self.assign(&binary.left, sign, &binary.right),
        }
    }

    pub fn combine(&mut self, left: &Value, sign: &str, right: &Value) -> Result<Value> {
        if self.is_struct(left) || self.is_struct(right) {
            let methods = [("+", "add"), ("-", "sub"), ("*", "mul"), ("/", "div")];
            let method = methods.iter().find(|(own, _)| *own == sign).map_or(sign, |(_, method)| method);
            let other = if left.kind == right.kind { String::new() } else { format!("_{}", right.kind.name()) };
            return self.call(&format!("{}_{method}{other}", left.kind.name()), &[left.clone(), right.clone()]);
        }
        let mut ranks = ranks(sign);
        let kind = match ranks[0] {
            Rank::Comparison => Type::named("bool"),
            _ if right.kind.is("Lanes") || left.is_digits() && ranks[0] != Rank::Bits => right.kind.clone(),
            _ => left.kind.clone(),
        };
        if left.kind.is("bool") {
            ranks[1..].fill(Rank::Atom);
        }
        let widened = (sign == "<<" && left.is_digits()).then(|| left.prefixed("(size_t)", kind.clone()));
        Ok(joined(widened.as_ref().unwrap_or(left), sign, right, kind, ranks))
    }

    /// `&&` or `||`, whose right side runs only if it decides.
    fn lazy(&mut self, left: &Expr, sign: &str, right: &Expr) -> Result<Value> {
        let (left, truth) = (self.value(left)?, Type::named("bool"));
        let Piece { mut statements, value: right } = self.aside(|body| body.value(right))?;
        if statements.is_empty() {
            let own = if sign == "&&" { Rank::And } else { Rank::Or };
            let [before, after] = [&left, &right].map(|side| if side.rank == own { own } else { Rank::Comparison });
            return Ok(joined(&left, sign, &right, truth, [own, before, after]));
        }
        let (name, negation) = (self.claim("holds"), if sign == "&&" { "" } else { "!" });
        statements.push(format!("{name} = {};", right.text));
        self.statements.push(format!("bool {name} = {};", left.text));
        self.statements.push(format!("if ({negation}{name}) {}", braced(&statements)));
        Ok(Value::atom(name, truth, Effect::None))
    }

    /// An assignment, which may apply an operator. Rust evaluates the right side before the place.
    pub fn assign(&mut self, left: &Expr, sign: Option<&str>, right: &Expr) -> Result<Value> {
        let mut value = self.value(right)?;
        let Piece { statements, value: place } = self.aside(|body| body.value(left))?;
        if place.effect == Effect::Writes || !statements.is_empty() {
            return outside(left);
        }
        if value.effect == Effect::Writes && !matches!(left, Expr::Path(_)) {
            value = self.hold(value, "held");
        }
        let statement = match sign {
            Some(sign) if self.is_struct(&place) => format!("= {}", self.combine(&place, sign, &value)?.text),
            _ => format!("{}= {}", sign.unwrap_or_default(), value.text),
        };
        self.statements.push(format!("{} {statement};", place.text));
        Ok(Value::nothing())
    }
}
