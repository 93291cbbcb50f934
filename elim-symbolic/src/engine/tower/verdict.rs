//! Whether a tower's branch is a solution, is none, or is in doubt, from the sizes that bound its rounding errors.

use std::collections::BTreeSet;

use elim_runtime::policy;

use crate::algebra::Rational;
use crate::certify::sizes::{self, Products, Sizes};
use crate::engine::calculus::unknown;
use crate::graph::{Graph, Input, Op, Value};
use crate::{Budget, Relation, Result, System};

/// How many times its error bound a number must be, for its sign to count. The bounds are of the first order.
const COMFORT: i64 = 64;
/// The error of a solution at the foot, in epsilons of its size, as it is expected.
const FOOT_ERROR: i64 = 256;
/// How many times that it may be where a sign is decided. A route vouches for no less.
const FOOT_COMFORT: i64 = 4096;

pub struct Verdict<'a> {
    graph: &'a Graph,
    sizes: Sizes,
    comfort: i64,
    budget: &'a Budget,
}

impl<'a> Verdict<'a> {
    /// The first unknowns are the coordinates of a solution at the foot.
    pub fn new(graph: &'a Graph, coordinates: usize, budget: &'a Budget) -> Self {
        let (mut sizes, foot) =
            (Sizes::new(Products::FirstOrder), Vec::from_iter((0..coordinates).map(|i| unknown(graph, i))));
        let size = graph.mul(graph.integer(FOOT_ERROR), graph.max(foot.iter().map(|&x| graph.abs(x))));
        foot.into_iter().for_each(|x| sizes.assume(x, size));
        Self { graph, sizes, comfort: if coordinates > 0 { FOOT_COMFORT } else { COMFORT }, budget }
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
        let number = |value: f64| graph.constant(&Rational::from_float(value).unwrap_or_default());
        let [narrow, wide] = [policy::TOLERANCE_F32, policy::TOLERANCE_F64].map(number);
        let tolerance = graph.select(graph.input(Input::Epsilon), wide, narrow, wide);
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
