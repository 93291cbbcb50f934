//! Whether a tower's branch is a solution, is none, or is in doubt, from the sizes that bound its rounding errors.

use std::collections::BTreeSet;

use super::prepare::{Precision, accuracy};
use crate::certify::sizes::{self, Sizes};
use crate::engine::calculus::unknown;
use crate::graph::{Graph, Input, Op, Value};
use crate::{Budget, Relation, Result, System};

/// How many times its error bound a number must be, for its sign to count. The bounds are of the first order.
const COMFORT: i64 = 64;
/// The error of a solution at the foot, in epsilons of its size, as it is expected.
const FOOT_ERROR: i64 = 256;
/// How many times that it may be where a sign is decided. A route vouches for no less.
const FOOT_COMFORT: i64 = 4096;

/// Sizes cannot see that the errors of a foot's coordinates go together, and overstate those above by more than this.
const FOOT_ALLOWANCE: i64 = 64;

pub struct Verdict<'a> {
    graph: &'a Graph,
    sizes: Sizes,
    comfort: i64,
    /// How many times the usual error a point may have.
    allowance: Value,
    budget: &'a Budget,
}

impl<'a> Verdict<'a> {
    /// The first unknowns are the coordinates of a solution at the foot.
    pub fn new(
        graph: &'a Graph,
        mut sizes: Sizes,
        precision: Precision,
        coordinates: usize,
        budget: &'a Budget,
    ) -> Self {
        let foot = Vec::from_iter((0..coordinates).map(|i| unknown(graph, i)));
        let ([mut allowance, mut error], mut comfort) = (precision.allowances(graph), COMFORT);
        if coordinates > 0 && precision.tolerant {
            // The parameters' sizes are large, and must not get the foot's comfort as well.
            error = graph.mul(graph.integer(FOOT_COMFORT / COMFORT), error);
            allowance = graph.max([allowance, graph.mul(graph.integer(4), error)]);
        } else if coordinates > 0 {
            (comfort, allowance) = (FOOT_COMFORT, graph.integer(FOOT_ALLOWANCE));
        }
        let size = graph.product([graph.integer(FOOT_ERROR), error, graph.max(foot.iter().map(|&x| graph.abs(x)))]);
        foot.into_iter().for_each(|x| sizes.assume(x, size));
        Self { graph, sizes, comfort, allowance, budget }
    }

    /// `rest` where a value is clearly positive, `negative` where it is clearly negative, and otherwise doubt.
    fn decide(&mut self, value: Value, rest: Value, negative: Value) -> Result<Value> {
        let (graph, size) = (self.graph, self.sizes.of(self.graph, &[value], self.budget)?[0]);
        // Above this, what has underflowed on the way is lost in the rounding.
        let least = graph.div(graph.input(Input::Tiny), sizes::least(graph));
        let doubt = graph.add(graph.mul(graph.mul(graph.integer(self.comfort), sizes::unit(graph)), size), least);
        let signed = graph.select(value, Value::ZERO, rest, negative);
        Ok(graph.select(graph.abs(value), doubt, signed, Value::ZERO))
    }

    /// Whether the parameters are moderate, and these divisors clear of zero.
    pub fn on_parameters(mut self, system: &System, divisors: &[Value]) -> Result<Value> {
        let graph = self.graph;
        let total = graph.sum((0..system.all_param_count()).map(|i| graph.abs(graph.input(Input::Param(i)))));
        let moderate = graph.select(graph.div(Value::ONE, graph.input(Input::Epsilon)), total, Value::ONE, Value::ZERO);
        let divisors = BTreeSet::from_iter(divisors.iter().map(|divisor| divisor.positive()));
        divisors.into_iter().try_fold(moderate, |verdict, divisor| self.decide(divisor, verdict, verdict))
    }

    /// 1 where a point's errors are within the tolerance. Those of angles and rotations are measured against 1.
    fn accuracy(&mut self, system: &System, point: &[Value]) -> Result<Value> {
        let (graph, plain) = (self.graph, system.plain_unknowns());
        let errors = self.sizes.of(graph, point, self.budget)?;
        let tolerance = graph.mul(accuracy(graph), self.allowance);
        let mut verdict = Value::ONE;
        for is_plain in [true, false] {
            let group = Vec::from_iter((0..point.len()).filter(|i| plain.contains(i) == is_plain));
            let size = if is_plain { graph.max(group.iter().map(|&i| graph.abs(point[i]))) } else { Value::ONE };
            // A sum keeps a NaN, which a maximum may drop.
            let error = graph.mul(sizes::unit(graph), graph.sum(group.iter().map(|&i| errors[i])));
            if error != Value::ZERO {
                let error = graph.add(error, graph.input(Input::Tiny));
                verdict = graph.select(graph.mul(tolerance, size), error, verdict, Value::ZERO);
            }
        }
        Ok(verdict)
    }

    /// The verdict on a point that these divisors have led to, and at which the bounds have these margins. Divisors and
    /// radicands count in the order in which they arise, since what follows a negative radicand means nothing.
    pub fn on_point(
        mut self,
        system: &System,
        point: &[Value],
        margins: &[Value],
        divisors: &[Value],
    ) -> Result<Value> {
        let (graph, mut tests) = (self.graph, Vec::new());
        for node in graph.needed(&[point, divisors].concat()) {
            tests.extend(divisors.iter().any(|divisor| divisor.positive() == node).then_some((node, Relation::Apart)));
            if let Op::Sqrt(radicand) = graph.op(node) {
                let size = self.sizes.of(graph, &[radicand], self.budget)?[0];
                self.sizes.assume(node, graph.div(size, node));
                tests.push((radicand, Relation::Above));
            }
        }
        tests.extend(margins.iter().copied().zip(system.bounds.iter().map(|bound| bound.relation)));
        let mut verdict = self.accuracy(system, point)?;
        for (value, relation) in tests.into_iter().rev() {
            verdict = self.decide(value, verdict, if relation == Relation::Apart { verdict } else { -Value::ONE })?;
        }
        Ok(verdict)
    }
}
