//! All that a tower computes from the arguments alone, as one routine. The others read its results as their parameters.

use elim_runtime::engine::ROUNDINGS;
use elim_runtime::policy;

use super::is_given;
use crate::graph::{Function, Graph, Input, NODE_COST, Op, Uses, Value};
use crate::program::Routine;
use crate::sizes::{Products, Sizes};
use crate::{Budget, Result, System};

/// How many times less than the parameters' the errors at a foot may grow with the tolerance. Signs above it are decided by them.
const FOOT_SHARE: i64 = 16;
/// The same for the most that they may grow to.
const FOOT_ROUGH: i64 = 8;

/// What is known of the parameters' errors. Under a tolerance the parameters go on with a size for each, with the factor
/// by which errors at a foot may then be larger, and with the sizes' excess.
#[derive(Clone, Copy)]
pub struct Precision {
    pub params: usize,
    pub tolerant: bool,
}

impl Precision {
    /// Sizes that start from those of the parameters.
    pub fn sizes(self, graph: &Graph) -> Sizes {
        let mut sizes = Sizes::new(Products::FirstOrder);
        for i in (0..self.params).filter(|_| self.tolerant) {
            sizes.assume(graph.param(i), graph.param(self.params + i));
        }
        sizes
    }

    /// The factor by which the parameters' sizes exceed their magnitudes, on average.
    pub fn excess(self, graph: &Graph) -> Value {
        if self.tolerant { graph.param(2 * self.params + 1) } else { Value::ONE }
    }

    /// The factor by which the errors at a foot may be larger.
    pub fn growth(self, graph: &Graph) -> Value {
        if self.tolerant { graph.param(2 * self.params) } else { Value::ONE }
    }
}

/// The error, relative to its size, up to which a solution is vouched for in the type at hand.
pub fn accuracy(graph: &Graph) -> Value {
    let [narrow, wide] = [policy::TOLERANCE_F32, policy::TOLERANCE_F64].map(|value| graph.number(value));
    graph.select(graph.input(Input::Epsilon), wide, narrow, wide)
}

/// How far some values can move, to first order, if each argument moves by its spread.
fn spreads(graph: &Graph, values: &[Value], of_arguments: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    let rule = |value: Value, op: Op, of: &dyn Fn(Value) -> Value| {
        budget.spend(3 * NODE_COST)?;
        let times = |spread: Value, factor: Value| graph.mul(spread, graph.abs(factor));
        let over = |spread: Value, divisor: Value| graph.div(spread, graph.abs(divisor));
        Ok(match op {
            Op::Input(Input::Param(i)) => of_arguments[i],
            Op::Add(a, b) => graph.add(of(a), of(b)),
            Op::Mul(a, b) => graph.add(times(of(a), b), times(of(b), a)),
            Op::Div(a, b) => over(graph.add(of(a), times(of(b), value)), b),
            Op::Abs(a) | Op::Apply(Function::Sin | Function::Cos, a, _) => of(a),
            Op::Sqrt(a) => over(of(a), value),
            Op::Max(a, b) => graph.add(of(a), of(b)),
            Op::Select([a, b, then, otherwise]) => graph.select(a, b, of(then), of(otherwise)),
            Op::Apply(Function::Exp, a, _) => times(of(a), value),
            Op::Apply(Function::Ln, a, _) => over(of(a), a),
            Op::Apply(Function::Atan2, a, b) => over(graph.add(of(a), of(b)), graph.sqrt(graph.dot(&[a, b], &[a, b]))),
            Op::Apply(_, a, _) => over(of(a), graph.sqrt(graph.sub(Value::ONE, graph.mul(a, a)))),
            _ => Value::ZERO,
        })
    };
    graph.fold(values, |_| false, |&spread: &Value| spread, rule)
}

pub struct Preparation<'a> {
    graph: Graph,
    /// The value of each parameter that other graphs name.
    known: Vec<Value>,
    /// The system's parameters, and then what has been taken out of other routines.
    outputs: Vec<Value>,
    /// 1 to go on, and 0 in doubt.
    verdict: Value,
    budget: &'a Budget,
}

impl<'a> Preparation<'a> {
    /// Under a tolerance the routine's point holds that, and the epsilon of the arguments' type.
    pub fn new(system: &System, tolerant: bool, budget: &'a Budget) -> Result<Self> {
        let graph = Graph::default();
        let known = Vec::from_iter((0..system.param_count()).map(|i| graph.param(i)));
        let mut preparation = Self { graph, known, outputs: Vec::new(), verdict: Value::ONE, budget };
        for &value in &system.derived {
            preparation.known.extend(preparation.import(&system.graph, &[value])?);
        }
        let given = preparation.known.clone();
        let offsets = system.frame.shift_arguments(&preparation.graph, &mut preparation.known);
        preparation.known.extend(offsets);
        preparation.outputs = preparation.known.clone();
        if tolerant {
            preparation.tolerate(&given, system.param_count())?;
        }
        Ok(preparation)
    }

    /// Adds the sizes, given the parameters as they are before the frame shifts them.
    fn tolerate(&mut self, given: &[Value], arguments: usize) -> Result<()> {
        let graph = &self.graph;
        let [tolerance, rounding] = [0, 1].map(|i| graph.div(graph.unknown(i), graph.input(Input::Epsilon)));
        let magnitudes = Vec::from_iter(given.iter().map(|&value| graph.abs(value)));
        let rounding = graph.mul(graph.number(ROUNDINGS), rounding);
        let rounded = |(&spread, &magnitude): (&Value, &Value)| graph.add(spread, graph.mul(rounding, magnitude));
        let mut sizes = Vec::from_iter(vec![tolerance; arguments].iter().zip(&magnitudes).map(rounded));
        let derived = spreads(graph, &given[arguments..], &sizes, self.budget)?;
        sizes.extend(derived.iter().zip(&magnitudes[arguments..]).map(rounded));
        // An offset is a constant, whatever the tolerance.
        let shifted = Vec::from_iter(self.known.iter().map(|&value| graph.abs(value)));
        sizes.extend(&shifted[given.len()..]);

        let total = |values: &[Value]| graph.add(graph.sum(values[..arguments].to_vec()), graph.input(Input::Tiny));
        let growth = graph.max([graph.div(total(&sizes), total(&shifted)), Value::ONE]);
        let most = graph.div(graph.number(policy::ROUGH), accuracy(graph));
        let [share, rough] = [(growth, FOOT_SHARE), (most, FOOT_ROUGH)].map(|(a, b)| graph.div(a, graph.integer(b)));
        self.known.extend(sizes.into_iter().chain([graph.max([-graph.max([-share, -rough]), Value::ONE]), growth]));
        let is_finite = graph.select(graph.input(Input::Infinity), tolerance, Value::ONE, Value::ZERO);
        self.verdict = graph.select(Value::ZERO, tolerance, Value::ZERO, is_finite);
        Ok(())
    }

    fn import(&self, source: &Graph, values: &[Value]) -> Result<Vec<Value>> {
        let known = |input| if let Input::Param(i) = input { self.known.get(i).copied() } else { None };
        self.graph.import(source, values, known, self.budget)
    }

    /// Computes some values that hold no unknown, in a row. Returns where they start among the results.
    pub fn append(&mut self, source: &Graph, values: &[Value]) -> Result<usize> {
        let values = self.import(source, values)?;
        self.outputs.extend(&values);
        Ok(self.outputs.len() - values.len())
    }

    /// The routine for some values, without what is the same for all points.
    pub fn hoist(&mut self, source: &Graph, values: &[Value]) -> Result<Routine> {
        let is_fixed = |value| !source.holds_unknown(value) && source.uses(value).covers(Uses::PARAM);
        self.split(source, values, |value| is_fixed(value) || is_given(source, value))
    }

    /// The routine for some values that are seldom needed, with nothing of it prepared.
    pub fn defer(&mut self, source: &Graph, values: &[Value]) -> Result<Routine> {
        self.split(source, values, |value| is_given(source, value))
    }

    fn split(&mut self, source: &Graph, values: &[Value], is_fixed: impl Fn(Value) -> bool) -> Result<Routine> {
        let fixed = source.frontier(values, is_fixed);
        let (graph, mut places) = (Graph::default(), Vec::new());
        for value in self.import(source, &fixed)? {
            let place = self.outputs.iter().position(|&output| output == value).unwrap_or(self.outputs.len());
            self.outputs.extend((place == self.outputs.len()).then_some(value));
            places.push(graph.param(place));
        }
        let image = |value: Value| fixed.binary_search(&value).ok().map(|k| places[k]);
        let values = graph.rebuild(source, values, image, self.budget)?;
        Ok(Routine::of(graph, values))
    }

    /// Makes a verdict a condition of its own.
    pub fn require(&mut self, source: &Graph, verdict: Value) -> Result<()> {
        self.verdict = self.graph.mul(self.verdict, self.import(source, &[verdict])?[0]);
        Ok(())
    }

    /// The routine, with the verdict as its last result.
    pub fn finish(self) -> Routine {
        Routine::of(self.graph, [self.outputs, vec![self.verdict]].concat())
    }
}
