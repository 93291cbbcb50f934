//! Operators and assignments.

use syn::{BinOp, Expr, UnOp};

use super::body::{Body, Piece};
use super::expressions::pointee;
use super::{Fault, Result, outside};
use crate::ir::{Effect, Integer, Node, Operator, Statement, Type, Unary, Value};

/// An operator, and whether it assigns.
fn operator(written: &BinOp) -> Result<(Operator, bool)> {
    let operator = match written {
        BinOp::Add(_) | BinOp::AddAssign(_) => Operator::Add,
        BinOp::Sub(_) | BinOp::SubAssign(_) => Operator::Sub,
        BinOp::Mul(_) | BinOp::MulAssign(_) => Operator::Mul,
        BinOp::Div(_) | BinOp::DivAssign(_) => Operator::Div,
        BinOp::Rem(_) | BinOp::RemAssign(_) => Operator::Rem,
        BinOp::Shl(_) | BinOp::ShlAssign(_) => Operator::ShiftLeft,
        BinOp::Shr(_) | BinOp::ShrAssign(_) => Operator::ShiftRight,
        BinOp::BitAnd(_) | BinOp::BitAndAssign(_) => Operator::BitAnd,
        BinOp::BitOr(_) | BinOp::BitOrAssign(_) => Operator::BitOr,
        BinOp::BitXor(_) | BinOp::BitXorAssign(_) => Operator::BitXor,
        BinOp::And(_) => Operator::And,
        BinOp::Or(_) => Operator::Or,
        BinOp::Eq(_) => Operator::Equal,
        BinOp::Ne(_) => Operator::Unequal,
        BinOp::Lt(_) => Operator::Less,
        BinOp::Le(_) => Operator::AtMost,
        BinOp::Gt(_) => Operator::Greater,
        BinOp::Ge(_) => Operator::AtLeast,
        _ => return outside(written),
    };
    Ok((operator, !operator.is_comparison() && quote::quote!(#written).to_string().ends_with('=')))
}

impl Body<'_> {
    fn is_struct(&self, value: &Value) -> bool {
        !self.scope.fields(&value.kind).is_empty()
    }

    pub fn unary(&mut self, unary: &syn::ExprUnary) -> Result<Value> {
        let value = self.value(&unary.expr)?;
        match (&unary.op, value.kind.clone()) {
            (UnOp::Neg(_), kind) if self.is_struct(&value) => self.call(&format!("{}_neg", kind.name()), vec![value]),
            (UnOp::Neg(_), kind) => Ok(value.under(Unary::Negation, kind)),
            (UnOp::Not(_), kind) if self.symbol(&format!("{}_not", kind.name())).is_ok() => {
                self.apply(Some(kind), "not", vec![value])
            }
            (UnOp::Not(_), kind) => Ok(value.under(Unary::Not, kind)),
            (UnOp::Deref(_), Type::Reference(..)) => Ok(pointee(value)),
            _ => outside(unary),
        }
    }

    pub fn binary(&mut self, binary: &syn::ExprBinary) -> Result<Value> {
        match operator(&binary.op)? {
            (operator, true) => self.assignment(&binary.left, Some(operator), &binary.right),
            (operator @ (Operator::And | Operator::Or), _) => self.lazy(&binary.left, operator, &binary.right),
            (operator, _) => {
                let [left, right] = self.pair(&binary.left, &binary.right)?;
                self.combine(left, operator, right)
            }
        }
    }

    pub fn combine(&mut self, left: Value, operator: Operator, right: Value) -> Result<Value> {
        if self.is_struct(&left) || self.is_struct(&right) {
            let method = format!("{operator:?}").to_lowercase();
            let other = if left.kind == right.kind { String::new() } else { format!("_{}", right.kind.name()) };
            return self.call(&format!("{}_{method}{other}", left.kind.name()), vec![left, right]);
        }
        // Lanes take a number on either side.
        let takes_right = !operator.is_shift() && (left.kind == Type::Open || matches!(right.kind, Type::Named(_)));
        let kind = if takes_right { right.kind.clone() } else { left.kind.clone() };
        if operator.is_comparison() {
            let kind = if kind == Type::Open { Type::USIZE } else { kind };
            let mask = self.scope.aliases.get(&format!("{}_Mask", kind.name())).cloned().unwrap_or(Type::Bool);
            return Ok(Value::binary(self.coerced(left, &kind)?, operator, self.coerced(right, &kind)?, mask));
        }
        // C would compute in a wider type.
        if matches!(kind, Type::Integer(Integer::U8 | Integer::U16)) {
            return Err(Fault::Mismatch("u32".into(), kind.name().into()));
        }
        let right = if operator.is_shift() { self.settled(right)? } else { self.coerced(right, &kind)? };
        Ok(Value::binary(self.coerced(left, &kind)?, operator, right, kind))
    }

    /// `&&` or `||`, whose right side runs only if it decides.
    fn lazy(&mut self, left: &Expr, operator: Operator, right: &Expr) -> Result<Value> {
        let left = self.value(left)?;
        if let Node::Bool(holds) = left.node {
            return if holds == (operator == Operator::And) { self.value(right) } else { Ok(left) };
        }
        let Piece { statements: mut then, value: right } = self.aside(|body| body.value(right))?;
        if then.is_empty() {
            return Ok(Value::binary(left, operator, right, Type::Bool));
        }
        let name = self.claim("holds");
        let holds = Value { effect: Effect::None, ..self.declare(name, Type::Bool, true, Some(left)) };
        then.push(Statement::Assign { place: holds.clone(), operator: None, value: right });
        let condition = if operator == Operator::And { holds.clone() } else { holds.clone().negated() };
        self.statements.push(Statement::If { condition, then, otherwise: Vec::new() });
        Ok(holds)
    }

    /// An assignment, which may apply an operator. Rust evaluates the right side before the place.
    pub fn assignment(&mut self, left: &Expr, operator: Option<Operator>, right: &Expr) -> Result<Value> {
        if let (Expr::Tuple(places), Expr::Tuple(values)) = (left, right) {
            let values =
                Vec::from_iter(self.operands(&values.elems)?.into_iter().map(|value| self.hold(value, "held")));
            places.elems.iter().zip(values).try_for_each(|(place, value)| self.store(place, None, value))?;
        } else {
            let value = self.value(right)?;
            self.store(left, operator, value)?;
        }
        Ok(Value::NOTHING)
    }

    fn store(&mut self, written: &Expr, mut operator: Option<Operator>, mut value: Value) -> Result<()> {
        let Piece { statements, value: place } = self.aside(|body| body.value(written))?;
        if place.effect == Effect::Writes || !statements.is_empty() {
            return outside(written);
        }
        if value.effect == Effect::Writes && !matches!(written, Expr::Path(_)) {
            value = self.hold(value, "held");
        }
        if let Some(own) = operator.filter(|_| self.is_struct(&place)) {
            (operator, value) = (None, self.combine(place.clone(), own, value)?);
        }
        let is_shift = operator.is_some_and(Operator::is_shift);
        let value = if is_shift { self.settled(value)? } else { self.coerced(value, &place.kind)? };
        match operator {
            None if value.node == place.node => {}
            None => self.assign(place, value),
            _ => self.statements.push(Statement::Assign { place, operator, value }),
        }
        Ok(())
    }
}
