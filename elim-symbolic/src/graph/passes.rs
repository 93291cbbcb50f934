//! Passes over the part of a graph that some values need.

use std::collections::{BTreeSet, HashMap};

use num_traits::ToPrimitive;

use super::{Function, Graph, Input, NODE_COST, Op, Uses, Value};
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

    /// The nodes that `is_leaf` accepts and that `roots` reach without passing through another such, in order.
    pub(crate) fn frontier(&self, roots: &[Value], is_leaf: impl Fn(Value) -> bool) -> Vec<Value> {
        self.needed_until(roots, &is_leaf).into_iter().filter(|&value| is_leaf(value)).collect()
    }

    /// The nodes that `roots` need, except what lies below a node that holds no unknown.
    pub(crate) fn needed_in_unknowns(&self, roots: &[Value]) -> Vec<Value> {
        self.needed_until(roots, |value| !self.holds_unknown(value))
    }

    /// How often each node is one of `roots`, or an operand of what [`needed_until`](Self::needed_until) lists for
    /// them.
    pub(crate) fn users(&self, roots: &[Value], stop: impl Fn(Value) -> bool) -> HashMap<Value, usize> {
        let mut users = HashMap::new();
        let mut count = |value: Value| *users.entry(value.positive()).or_default() += 1;
        roots.iter().copied().for_each(&mut count);
        self.needed_until(roots, stop).into_iter().for_each(|value| self.op(value).operands(&mut count));
        users
    }

    /// Starts the record of divisors afresh.
    pub(crate) fn forget_divisors(&self) {
        self.tables_mut().divisors.clear();
    }

    /// The divisors that have been recorded. The record starts afresh.
    pub(crate) fn take_divisors(&self) -> Vec<Value> {
        Vec::from_iter(BTreeSet::from_iter(std::mem::take(&mut self.tables_mut().divisors)))
    }

    /// Builds the values of a graph, which may be this one, with other images for some of its nodes.
    ///
    /// Within one graph a value may come out as an equal node that reads other inputs, which then cancel.
    pub(crate) fn rebuild(
        &self,
        source: &Graph,
        values: &[Value],
        image: impl Fn(Value) -> Option<Value>,
        budget: &Budget,
    ) -> Result<Vec<Value>> {
        let rule = |value, op: Op, of: &dyn Fn(Value) -> Value| {
            budget.spend(NODE_COST)?;
            Ok(image(value).unwrap_or_else(|| match op {
                Op::Const(c) => self.constant(&c),
                Op::Input(input) => self.input(input),
                Op::Add(a, b) => self.add(of(a), of(b)),
                Op::Mul(a, b) => self.mul(of(a), of(b)),
                Op::Div(a, b) => self.div(of(a), of(b)),
                Op::Sqrt(a) => self.sqrt(of(a)),
                Op::Abs(a) => self.abs(of(a)),
                Op::Max(a, b) => self.intern(Op::Max(of(a), of(b))),
                Op::Select([a, b, then, otherwise]) => self.select(of(a), of(b), of(then), of(otherwise)),
                Op::Apply(function, a, b) => self.apply(function, of(a), of(b)),
                Op::Call(_) | Op::Entry(..) | Op::EntrySize(..) => unreachable!("only a route calls a kernel"),
            }))
        };
        source.fold(values, |value| image(value).is_some(), |&value: &Value| -value, rule)
    }

    /// Copies the values of another graph, with other images for some inputs.
    pub(crate) fn import(
        &self,
        source: &Graph,
        values: &[Value],
        image: impl Fn(Input) -> Option<Value>,
        budget: &Budget,
    ) -> Result<Vec<Value>> {
        let of_input = |value| if let Op::Input(input) = source.op(value) { image(input) } else { None };
        self.rebuild(source, values, of_input, budget)
    }

    /// The arithmetic operations that computing `roots` takes.
    pub fn cost(&self, roots: &[Value]) -> usize {
        self.needed(roots).into_iter().map(|value| self.op(value).cost()).sum()
    }

    /// Maps `roots` by a rule that is given each node, its operation, and the images of the nodes before it.
    /// The rule meets a node that `stop` accepts without the images of its operands.
    pub fn fold<T: Clone>(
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

    /// The values in floating point, given the parameters and the unknowns. Whatever else they need is NaN.
    pub fn approximate(&self, roots: &[Value], params: &[f64], unknowns: &[f64]) -> Vec<f64> {
        let rule = |_, op, of: &dyn Fn(Value) -> f64| {
            Ok(match op {
                Op::Const(c) => c.to_f64().unwrap_or(f64::NAN),
                Op::Input(Input::Param(i)) if i < params.len() => params[i],
                Op::Input(Input::Unknown(i)) if i < unknowns.len() => unknowns[i],
                Op::Add(a, b) => of(a) + of(b),
                Op::Mul(a, b) => of(a) * of(b),
                Op::Div(a, b) => of(a) / of(b),
                Op::Abs(a) => of(a).abs(),
                Op::Sqrt(a) => of(a).sqrt(),
                Op::Max(a, b) => of(a).max(of(b)),
                Op::Select([a, b, x, y]) => of(if of(a) > of(b) { x } else { y }),
                Op::Apply(Function::Sin, a, _) => of(a).sin(),
                Op::Apply(Function::Cos, a, _) => of(a).cos(),
                Op::Apply(Function::Exp, a, _) => of(a).exp(),
                Op::Apply(Function::Ln, a, _) => of(a).ln(),
                Op::Apply(Function::Asin, a, _) => of(a).asin(),
                Op::Apply(Function::Acos, a, _) => of(a).acos(),
                Op::Apply(Function::Atan2, a, b) => of(a).atan2(of(b)),
                _ => f64::NAN,
            })
        };
        self.fold(roots, |_| false, |x: &f64| 0.0 - x, rule).unwrap_or_default()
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
