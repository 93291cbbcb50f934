//! Bounds on rounding errors.
//!
//! A value's size is what it would come to if nothing in it cancelled. Its rounding error is at most a few times the
//! machine epsilon times its size. Sizes are values of the same graph, computed at run time beside the values.

use std::collections::HashMap;

use crate::form::Form;
use crate::graph::{Graph, Input, Kernel, NODE_COST, Op, Value};
use crate::{Budget, Result, System};

#[derive(Clone, Copy)]
struct Size {
    value: Value,
    /// Whether the value is free of rounding, so that a difference of two such cannot bring an error to light.
    exact: bool,
}

/// What the size of a product follows.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Products {
    /// The factors' sizes, in one operation.
    #[default]
    Sizes,
    /// Its error to first order. That is tighter, but blind where both factors cancel to nothing.
    FirstOrder,
    /// Its whole error.
    SecondOrder,
}

#[derive(Clone, Default)]
pub struct Sizes {
    known: HashMap<Value, Size>,
    products: Products,
    /// The common factor that has been taken out of the sizes, if any has.
    factor: Option<Value>,
}

impl Sizes {
    pub fn new(products: Products) -> Self {
        Self { products, ..Self::default() }
    }

    /// The same with the sizes of a system's inexact parameters.
    pub fn for_system(mut self, system: &System) -> Self {
        system.inexact.iter().for_each(|&[value, size]| self.assume(value, size));
        self
    }

    /// Takes `size` as the size of `value` from now on.
    pub fn assume(&mut self, value: Value, size: Value) {
        self.known.insert(value.positive(), Size { value: size, exact: false });
    }

    pub fn of(&mut self, graph: &Graph, values: &[Value], budget: &Budget) -> Result<Vec<Value>> {
        let is_leaf = |value: Value| matches!(graph.op(value), Op::Call(_) | Op::Abs(_) | Op::Sqrt(_) | Op::Max(..));
        for value in graph.needed_until(values, |value| self.known.contains_key(&value) || is_leaf(value)) {
            budget.spend(2 * NODE_COST)?;
            if !self.known.contains_key(&value) {
                self.known.insert(value, self.rule(graph, value));
            }
        }
        Ok(values.iter().map(|value| self.known[&value.positive()].value).collect())
    }

    fn rule(&self, graph: &Graph, value: Value) -> Size {
        let size = |v: Value| self.known[&v.positive()].value;
        let exact = |v: Value| self.known[&v.positive()].exact;
        let plain = |v: Value| size(v) == graph.abs(v);
        let rounded = |value| Size { value, exact: false };
        match graph.op(value) {
            Op::Const(c) => Size { value, exact: c.is_integer() && c.numer().bits() <= f32::MANTISSA_DIGITS.into() },
            Op::Input(_) => Size { value: graph.abs(value), exact: true },
            Op::Add(a, b) if exact(a) && exact(b) => rounded(graph.abs(value)),
            Op::Add(a, b) => rounded(graph.add(size(a), size(b))),
            Op::Mul(a, b) | Op::Div(a, b) if plain(a) && plain(b) => rounded(graph.abs(value)),
            Op::Mul(a, b) if self.products != Products::Sizes && !plain(a) && !plain(b) => {
                let epsilon =
                    if self.products == Products::SecondOrder { graph.input(Input::Epsilon) } else { Value::ZERO };
                let most = graph.mul(graph.add(graph.abs(a), graph.mul(epsilon, size(a))), size(b));
                rounded(if a == b { most } else { graph.max([most, graph.mul(size(a), graph.abs(b))]) })
            }
            Op::Mul(a, b) => rounded(graph.mul(size(a), size(b))),
            Op::Div(a, b) => {
                rounded(graph.div(graph.max([size(a), graph.mul(graph.abs(value), size(b))]), graph.abs(b)))
            }
            Op::Select([.., x, y]) if plain(x) && plain(y) => {
                Size { value: graph.abs(value), exact: exact(x) && exact(y) }
            }
            Op::Select([a, b, x, y]) => rounded(graph.select(a, b, size(x), size(y))),
            Op::Entry(call, index) => rounded(graph.entry_size(call, index)),
            Op::Call(_) | Op::Abs(_) | Op::Sqrt(_) | Op::Max(..) | Op::Apply(..) | Op::EntrySize(..) => rounded(value),
        }
    }

    /// The factor that has been taken out of the sizes, which from now on is the caller's to apply.
    pub fn take_factor(&mut self) -> Value {
        self.factor.take().unwrap_or(Value::ONE)
    }

    /// Gaussian elimination that follows sizes.
    pub fn reduce(
        &mut self,
        graph: &Graph,
        rows: &[Vec<Value>],
        pivots: usize,
        first: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<Value>>> {
        let sizes = rows.iter().map(|row| self.of(graph, row, budget)).collect::<Result<Vec<_>>>()?;
        graph.call(Kernel::Reduce { pivots, first }, rows, &sizes, budget)
    }

    /// Starts afresh from these coefficients, and returns the factor by which later error bounds must be multiplied.
    ///
    /// If each coefficient's size were k times its value, a product of d of them would get kᵈ, though its error grows only
    /// as d·k. So the common factor k is taken out of the sizes here.
    pub fn settle(&mut self, graph: &Graph, groups: &[Vec<Value>], budget: &Budget) -> Result<Value> {
        let values = Vec::from_iter(groups.concat().into_iter().filter(|&value| graph.as_constant(value).is_none()));
        let sizes = self.of(graph, &values, budget)?;
        if values.iter().zip(&sizes).all(|(&value, &size)| size == graph.abs(value)) {
            return Ok(self.factor.unwrap_or(Value::ONE));
        }
        let mut ratios = vec![Value::ONE];
        for group in groups {
            let magnitude = graph.add(graph.input(Input::Tiny), graph.sum(group.iter().map(|&value| graph.abs(value))));
            ratios.push(graph.div(graph.sum(self.of(graph, group, budget)?), magnitude));
        }
        let factor = graph.label(graph.max(ratios), || "cancellation".into());
        let inverse = graph.div(Value::ONE, factor);
        self.known.clear();
        for (value, size) in values.into_iter().zip(sizes) {
            let magnitude = graph.abs(value);
            self.assume(value, if size == magnitude { size } else { graph.max([magnitude, graph.mul(size, inverse)]) });
        }
        Ok(*self.factor.insert(graph.mul(self.factor.unwrap_or(Value::ONE), factor)))
    }
}

/// The least magnitude that formulas without pivots work with.
pub fn least(graph: &Graph) -> Value {
    graph.pow(graph.input(Input::Epsilon), 3)
}

/// `bound` where the parameters and the divisor are of moderate magnitude, and otherwise infinity.
///
/// Formulas without pivots multiply many parameters before they divide. Within these limits what that loses to underflow
/// is far below the rounding errors, and a divisor cannot overflow. A parameter that is NaN is not within them.
pub fn if_moderate(graph: &Graph, params: usize, divisor: Value, bound: Value) -> Value {
    let (epsilon, infinity, divisor) = (graph.input(Input::Epsilon), graph.input(Input::Infinity), graph.abs(divisor));
    let magnitudes = (0..params).map(|i| graph.abs(graph.param(i)));
    let total = graph.add(graph.sum(magnitudes), graph.mul(graph.pow(epsilon, 4), divisor));
    let bound = graph.select(divisor, least(graph), bound, infinity);
    graph.select(graph.div(Value::ONE, epsilon), total, bound, infinity)
}

/// `bound` where no divisor of the equations may be zero, and otherwise infinity.
pub fn if_divisible(graph: &Graph, divisors: &[Value], mut bound: Value, budget: &Budget) -> Result<Value> {
    for (&divisor, size) in divisors.iter().zip(Sizes::default().of(graph, divisors, budget)?) {
        bound = graph.select(graph.abs(divisor), graph.mul(unit(graph), size), bound, graph.input(Input::Infinity));
    }
    Ok(bound)
}

/// What a size is multiplied by to bound an error. An epsilon is two roundings.
pub fn unit(graph: &Graph) -> Value {
    graph.mul(graph.integer(2), graph.input(Input::Epsilon))
}

/// Each form's coefficients.
pub fn coefficients(forms: &[Form]) -> Vec<Vec<Value>> {
    forms.iter().map(|form| form.values().collect()).collect()
}
