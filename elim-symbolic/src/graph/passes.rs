//! Passes over the part of a graph that some values need.

use super::{Graph, Input, NODE_COST, Op, Uses, Value};
use crate::algebra::{Field, Poly};
use crate::{Budget, Error, Result};

impl Graph {
    /// The nodes that `roots` need, operands first. Nothing below a node that `stop` accepts is visited for its sake.
    pub fn needed_until(&self, roots: &[Value], stop: impl Fn(Value) -> bool) -> Vec<Value> {
        let seen = &mut *vec![false; roots.iter().max().map_or(0, |root| root.node() + 1)];
        let mut pending = roots.to_vec();
        let mut needed = Vec::new();
        while let Some(value) = pending.pop().map(Value::positive) {
            if !seen[value.node()] {
                seen[value.node()] = true;
                needed.push(value);
                if !stop(value) {
                    self.0.borrow().nodes[value.node()].op.operands(|operand| pending.push(operand));
                }
            }
        }
        needed.sort_unstable();
        needed
    }

    /// The nodes that `roots` need, operands first.
    pub fn needed(&self, roots: &[Value]) -> Vec<Value> {
        self.needed_until(roots, |_| false)
    }

    /// The arithmetic operations that computing `roots` takes.
    pub fn cost(&self, roots: &[Value]) -> usize {
        self.needed(roots).into_iter().map(|value| self.op(value).cost()).sum()
    }

    /// Maps `roots` by a rule that is given each node, its operation, and the images of the nodes before it.
    /// The rule meets a node that `stop` accepts without the images of its operands.
    pub(crate) fn fold<T: Clone>(
        &self,
        roots: &[Value],
        stop: impl Fn(Value) -> bool,
        negate: impl Fn(&T) -> T,
        mut rule: impl FnMut(Value, Op, &dyn Fn(Value) -> T) -> Result<T>,
    ) -> Result<Vec<T>> {
        let needed = self.needed_until(roots, stop);
        let places = &mut *vec![0; needed.last().map_or(0, |last| last.node() + 1)];
        needed.iter().enumerate().for_each(|(place, value)| places[value.node()] = place);
        let signed = |images: &[T], value: Value| {
            let image = &images[places[value.node()]];
            if value.is_negative() { negate(image) } else { image.clone() }
        };
        let mut images = Vec::with_capacity(needed.len());
        for value in needed {
            images.push(rule(value, self.op(value), &|operand| signed(&images, operand))?);
        }
        Ok(roots.iter().map(|&root| signed(&images, root)).collect())
    }

    /// The derivatives of `roots` by one parameter or unknown.
    pub(crate) fn derivatives(&self, roots: &[Value], by: Value, budget: &Budget) -> Result<Vec<Value>> {
        let constant = |value: Value| !self.uses(value).covers(self.uses(by));
        self.fold(
            roots,
            constant,
            |&slope: &Value| -slope,
            |value, op, slope| {
                budget.spend(3 * NODE_COST)?;
                Ok(match op {
                    _ if value == by => Value::ONE,
                    _ if constant(value) => Value::ZERO,
                    Op::Add(a, b) => self.add(slope(a), slope(b)),
                    Op::Mul(a, b) => self.add(self.mul(slope(a), b), self.mul(a, slope(b))),
                    Op::Div(a, b) => self.div(self.sub(slope(a), self.mul(value, slope(b))), b),
                    _ => Value::ZERO,
                })
            },
        )
    }

    /// Multiplies out polynomial expressions, given the polynomial that each parameter and unknown stands for.
    pub fn polynomials<F: Field>(
        &self,
        roots: &[Value],
        input: impl Fn(Input) -> Poly<F>,
        budget: &Budget,
    ) -> Result<Vec<Poly<F>>> {
        let negate = |poly: &Poly<F>| poly.scaled(&F::integer(-1), Default::default());
        self.fold(
            roots,
            |_| false,
            negate,
            |_, op, poly| match op {
                Op::Const(c) => Ok(Poly::constant(F::of(&c))),
                Op::Input(i) => Ok(input(i)),
                Op::Add(a, b) => {
                    let sum = poly(a).plus(&poly(b));
                    budget.spend(NODE_COST + 2 * sum.terms().len()).map(|()| sum)
                }
                Op::Mul(a, b) => poly(a).times(&poly(b), budget),
                _ => Err(Error::new("the expression is not a polynomial")),
            },
        )
    }

    /// Whether a value depends on an unknown.
    pub fn holds_unknown(&self, value: Value) -> bool {
        self.uses(value).covers(Uses::UNKNOWN)
    }
}

impl Op {
    /// The arithmetic operations that this one stands for.
    pub fn cost(&self) -> usize {
        match self {
            Op::Const(_) | Op::Input(_) | Op::Entry(..) | Op::EntrySize(..) => 0,
            Op::Call(call) => {
                let rows = call.entries.len() / call.columns;
                let (pivots, first) = match call.kernel {
                    super::Kernel::Reduce { pivots, first } => (pivots, first),
                    super::Kernel::Characteristic => return 2 * rows.pow(3),
                };
                let forward: usize = (0..pivots).map(|k| 2 * (rows - k) * (call.columns - k)).sum();
                let backward = (pivots - first).pow(2) * (call.columns - pivots);
                (forward + backward) * if call.sizes.is_empty() { 1 } else { 3 }
            }
            _ => 1,
        }
    }
}
