//! Substitution, derivatives and values modulo the prime, for every operation of a graph.

use std::collections::HashMap;

use super::{Function, Graph, Input, NODE_COST, Op, Value};
use crate::algebra::{Field, First, power};
use crate::{Budget, Result};

/// How a derivative is written where a square root or an absolute value is zero.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kinks {
    /// As a quotient that is undefined there. It is algebraic, so it can become part of a polynomial system.
    Undefined,
    /// With a comparison, which keeps it finite at run time.
    Guarded,
}

impl Graph {
    /// Values with some unknowns replaced.
    pub(crate) fn substitute(
        &self,
        values: &[Value],
        images: &[(usize, Value)],
        budget: &Budget,
    ) -> Result<Vec<Value>> {
        let image = |value| match self.op(value) {
            _ if !self.holds_unknown(value) => Some(value),
            Op::Input(Input::Unknown(i)) => images.iter().find(|image| image.0 == i).map(|image| image.1),
            _ => None,
        };
        self.rebuild(self, values, image, budget)
    }

    /// The derivatives of some values by one parameter or unknown.
    pub(crate) fn derivatives(&self, values: &[Value], by: Value, budget: &Budget) -> Result<Vec<Value>> {
        let fixed = |value: Value| !self.uses(value).covers(self.uses(by));
        let direction = |input| if self.input(input) == by { Value::ONE } else { Value::ZERO };
        self.slopes(values, fixed, direction, Kinks::Undefined, budget)
    }

    /// For each of the first `unknowns` unknowns, the derivatives of some values by it.
    pub(crate) fn jacobian_columns(
        &self,
        values: &[Value],
        unknowns: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<Value>>> {
        (0..unknowns).map(|j| self.derivatives(values, self.unknown(j), budget)).collect()
    }

    /// The derivatives of some values along a direction, given that of each input. `fixed` values do not move.
    pub(crate) fn vary(
        &self,
        values: &[Value],
        fixed: impl Fn(Value) -> bool,
        direction: impl Fn(Input) -> Value,
        budget: &Budget,
    ) -> Result<Vec<Value>> {
        self.slopes(values, fixed, direction, Kinks::Guarded, budget)
    }

    fn slopes(
        &self,
        values: &[Value],
        fixed: impl Fn(Value) -> bool,
        direction: impl Fn(Input) -> Value,
        kinks: Kinks,
        budget: &Budget,
    ) -> Result<Vec<Value>> {
        self.fold(
            values,
            &fixed,
            |&slope: &Value| -slope,
            |value, op, of| {
                budget.spend(2 * NODE_COST)?;
                let mut moves = false;
                if !fixed(value) {
                    op.operands(|operand| moves |= of(operand) != Value::ZERO);
                }
                let rest = |a: Value| self.sqrt(self.sub(Value::ONE, self.mul(a, a)));
                Ok(match op {
                    Op::Input(input) if !fixed(value) => direction(input),
                    _ if !moves => Value::ZERO,
                    Op::Add(a, b) => self.add(of(a), of(b)),
                    Op::Mul(a, b) => self.add(self.mul(of(a), b), self.mul(a, of(b))),
                    Op::Div(a, b) => self.div(self.sub(of(a), self.mul(value, of(b))), b),
                    Op::Abs(a) if kinks == Kinks::Undefined => self.div(self.mul(a, of(a)), value),
                    Op::Sqrt(a) if kinks == Kinks::Undefined => self.div(of(a), self.add(value, value)),
                    Op::Abs(a) => self.select(Value::ZERO, a, -of(a), of(a)),
                    // A square root of zero that does not move has the slope 0.
                    Op::Sqrt(a) => {
                        self.select(self.abs(of(a)), Value::ZERO, self.div(of(a), self.add(value, value)), Value::ZERO)
                    }
                    Op::Max(a, b) => self.select(a, b, of(a), of(b)),
                    Op::Select([a, b, then, otherwise]) => self.select(a, b, of(then), of(otherwise)),
                    Op::Apply(function, a, b) => match function {
                        Function::Sin => self.mul(of(a), self.apply(Function::Cos, a, b)),
                        Function::Cos => -self.mul(of(a), self.apply(Function::Sin, a, b)),
                        Function::Exp => self.mul(of(a), value),
                        Function::Ln => self.div(of(a), a),
                        Function::Asin => self.div(of(a), rest(a)),
                        Function::Acos => -self.div(of(a), rest(a)),
                        Function::Atan2 => self.div(self.dot(&[b, -a], &[of(a), of(b)]), self.dot(&[a, b], &[a, b])),
                    },
                    _ => Value::ZERO,
                })
            },
        )
    }

    /// The derivatives of one algebraic value by some inputs, all in one pass from the value down.
    pub(crate) fn gradient(&self, value: Value, inputs: &[Value], budget: &Budget) -> Result<Vec<Value>> {
        let mut slopes = HashMap::from([(value.positive(), Value::ONE.negated_if(value.is_negative()))]);
        for node in self.needed(&[value]).into_iter().rev() {
            budget.spend(4 * NODE_COST)?;
            let Some(&slope) = slopes.get(&node) else { continue };
            let split = |a, b, then, otherwise| {
                vec![(then, self.select(a, b, slope, Value::ZERO)), (otherwise, self.select(a, b, Value::ZERO, slope))]
            };
            let shares = match self.op(node) {
                Op::Add(a, b) => vec![(a, slope), (b, slope)],
                Op::Mul(a, b) => vec![(a, self.mul(slope, b)), (b, self.mul(slope, a))],
                Op::Div(a, b) => vec![(a, self.div(slope, b)), (b, -self.mul(self.div(slope, b), node))],
                Op::Sqrt(a) => vec![(a, self.div(slope, self.add(node, node)))],
                Op::Abs(a) => split(a, Value::ZERO, a, -a),
                Op::Max(a, b) => split(a, b, a, b),
                Op::Select([a, b, then, otherwise]) => split(a, b, then, otherwise),
                _ => Vec::new(),
            };
            for (operand, share) in shares {
                let sum = slopes.entry(operand.positive()).or_insert(Value::ZERO);
                *sum = self.add(*sum, share.negated_if(operand.is_negative()));
            }
        }
        Ok(inputs.iter().map(|input| slopes.get(input).copied().unwrap_or(Value::ZERO)).collect())
    }

    /// Values modulo the prime; `None` where a square root is needed that it does not have.
    pub(crate) fn modular(
        &self,
        values: &[Value],
        input: impl Fn(Input) -> First,
        budget: &Budget,
    ) -> Result<Option<Vec<First>>> {
        let mut exists = true;
        let images = self.fold(
            values,
            |_| false,
            First::negated,
            |_, op, of| {
                budget.spend(NODE_COST / 4)?;
                Ok(match op {
                    Op::Const(c) => First::of(&c),
                    Op::Input(i) => input(i),
                    Op::Add(a, b) => of(a).plus(&of(b)),
                    Op::Mul(a, b) => of(a).times(&of(b)),
                    Op::Div(a, b) => of(a).times(&of(b).inverse()),
                    Op::Sqrt(a) => {
                        let root = power(&of(a), First::HALF_ORDER.div_ceil(2), First::integer(1), First::times);
                        exists &= root.times(&root) == of(a);
                        root
                    }
                    _ => First::integer(0),
                })
            },
        )?;
        Ok(exists.then_some(images))
    }
}
