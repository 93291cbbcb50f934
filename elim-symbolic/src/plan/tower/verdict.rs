//! Whether a tower's branch is a solution, is none, or is in doubt, from the sizes that bound its rounding errors.

use std::collections::BTreeSet;

use elim_runtime::policy;

use super::prepare::accuracy;
use crate::graph::{Graph, Input, Op, Value};
use crate::sizes::{self, Sizes};
use crate::{Budget, Relation, Result, System};

/// How many times its error bound a number must be, for its sign to count. The bounds are of the first order.
const COMFORT: i64 = 64;
/// Sizes cannot see that the errors of a foot's coordinates go together, and overstate those above by more than this.
const FOOT_ALLOWANCE: i64 = 64;

/// A point that these divisors have led to, and at which the bounds have these margins.
pub struct Branch<'a> {
    pub point: &'a [Value],
    pub margins: &'a [Value],
    pub divisors: &'a [Value],
}

/// What must hold on the way to a point.
#[derive(Clone, Copy)]
enum Step {
    Divisor(Value),
    Root {
        root: Value,
        radicand: Value,
    },
    /// A square root that counts as zero where `touches` is 1.
    Touch {
        radicand: Value,
        touches: Value,
    },
}

impl Step {
    fn values(&mut self) -> Vec<&mut Value> {
        match self {
            Self::Divisor(divisor) => vec![divisor],
            Self::Root { root, radicand } => vec![root, radicand],
            Self::Touch { radicand, touches } => vec![radicand, touches],
        }
    }
}

pub struct Verdict<'a> {
    graph: &'a Graph,
    sizes: Sizes,
    /// How many times the usual error a point may have.
    allowance: Value,
    budget: &'a Budget,
}

impl<'a> Verdict<'a> {
    /// The first unknowns are the coordinates of a solution at the foot, and `errors` bound what each is off by.
    pub fn new(graph: &'a Graph, mut sizes: Sizes, errors: &[Value], budget: &'a Budget) -> Self {
        for (i, &error) in errors.iter().enumerate() {
            let x = graph.unknown(i);
            sizes.assume(x, graph.add(graph.abs(x), graph.div(error, sizes::unit(graph))));
        }
        let allowance = graph.integer(if errors.is_empty() { 1 } else { FOOT_ALLOWANCE });
        Self { graph, sizes, allowance, budget }
    }

    /// `rest` where a value is clearly positive, `negative` where it is clearly negative, and otherwise doubt.
    fn decide(&mut self, value: Value, rest: Value, negative: Value) -> Result<Value> {
        let (graph, size) = (self.graph, self.sizes.of(self.graph, &[value], self.budget)?[0]);
        // Above this, what has underflowed on the way is lost in the rounding.
        let least = graph.div(graph.input(Input::Tiny), sizes::least(graph));
        let doubt = graph.add(graph.mul(graph.mul(graph.integer(COMFORT), sizes::unit(graph)), size), least);
        let signed = graph.select(value, Value::ZERO, rest, negative);
        Ok(graph.select(graph.abs(value), doubt, signed, Value::ZERO))
    }

    /// Whether the parameters are moderate, and these divisors clear of zero.
    pub fn on_parameters(mut self, system: &System, divisors: &[Value]) -> Result<Value> {
        let graph = self.graph;
        let total = graph.sum((0..system.all_param_count()).map(|i| graph.abs(graph.param(i))));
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

    /// The divisors and the square roots of a branch, in the order in which they arise.
    fn steps(&self, branch: &Branch) -> Vec<Step> {
        let mut steps = Vec::new();
        for node in self.graph.needed(&[branch.point, branch.divisors].concat()) {
            if branch.divisors.iter().any(|divisor| divisor.positive() == node) {
                steps.push(Step::Divisor(node));
            }
            if let Op::Sqrt(radicand) = self.graph.op(node) {
                steps.push(Step::Root { root: node, radicand });
            }
        }
        steps
    }

    /// `last` if all steps and bounds hold clearly. The steps count in their order, since what follows a negative radicand
    /// means nothing.
    fn conclude(&mut self, system: &System, steps: &[Step], margins: &[Value], last: Value) -> Result<Value> {
        let mut verdict = last;
        for (&margin, bound) in margins.iter().zip(&system.bounds).rev() {
            verdict =
                self.decide(margin, verdict, if bound.relation == Relation::Apart { verdict } else { -Value::ONE })?;
        }
        steps.iter().rev().try_fold(verdict, |verdict, &step| match step {
            Step::Divisor(divisor) => self.decide(divisor, verdict, verdict),
            Step::Root { radicand, .. } => self.decide(radicand, verdict, -Value::ONE),
            Step::Touch { radicand, touches } => {
                Ok(self.graph.select(touches, Value::ZERO, verdict, self.decide(radicand, verdict, -Value::ONE)?))
            }
        })
    }

    /// The steps of a branch, once the sizes of its square roots are known.
    fn follow(&mut self, branch: &Branch) -> Result<Vec<Step>> {
        let steps = self.steps(branch);
        for &step in &steps {
            if let Step::Root { root, radicand } = step {
                let size = self.sizes.of(self.graph, &[radicand], self.budget)?[0];
                self.sizes.assume(root, self.graph.div(size, root));
            }
        }
        Ok(steps)
    }

    /// The branch's point, and then the verdict on it. Its accuracy is judged by `rounding`, which knows of no tolerance.
    pub fn on_point(mut self, mut rounding: Self, system: &System, branch: &Branch) -> Result<Vec<Value>> {
        let (steps, _) = (self.follow(branch)?, rounding.follow(branch)?);
        let accurate = rounding.accuracy(system, branch.point)?;
        Ok([branch.point, &[self.conclude(system, &steps, branch.margins, accurate)?]].concat())
    }

    /// 1 where the tolerance can make a radicand zero, and otherwise 0. A size overstates how far it can move, so this takes
    /// its slopes.
    fn touches(&mut self, radicand: Value, size: Value, params: usize) -> Result<Value> {
        let graph = self.graph;
        let params = Vec::from_iter((0..params).map(|i| graph.param(i)));
        let slopes = Vec::from_iter(graph.gradient(radicand, &params, self.budget)?.into_iter().map(|x| graph.abs(x)));
        let reach =
            graph.mul(graph.input(Input::Epsilon), graph.dot(&slopes, &self.sizes.of(graph, &params, self.budget)?));
        let is_within = |limit: Value, then: Value| graph.select(limit, graph.abs(radicand), then, Value::ZERO);
        Ok(is_within(
            reach,
            is_within(graph.mul(graph.mul(graph.integer(COMFORT), sizes::unit(graph)), size), Value::ONE),
        ))
    }

    /// The same where a square root counts as zero if the tolerance can make it so. That gives the mean of the branches that
    /// meet there. A positive verdict is their number, and is at least 2.
    pub fn on_touch(mut self, system: &System, branch: &Branch, params: usize) -> Result<Vec<Value>> {
        let (graph, mut steps, mut multiplicity) = (self.graph, self.steps(branch), Value::ONE);
        let mut values = [branch.point, branch.margins].concat();
        for k in 0..steps.len() {
            let Step::Root { root, radicand } = steps[k] else { continue };
            let size = self.sizes.of(graph, &[radicand], self.budget)?[0];
            let touches = self.touches(radicand, size, params)?;
            let settled = graph.select(touches, Value::ZERO, Value::ZERO, root);
            let uncertainty = graph.sqrt(graph.div(size, sizes::unit(graph)));
            self.sizes.assume(settled, graph.select(touches, Value::ZERO, uncertainty, graph.div(size, root)));
            multiplicity = graph.mul(multiplicity, graph.add(Value::ONE, touches));
            let image = |node: Value| if node < root { Some(node) } else { (node == root).then_some(settled) };
            let later = Vec::from_iter(steps[k + 1..].iter_mut().flat_map(Step::values).chain(&mut values));
            let images =
                graph.rebuild(graph, &Vec::from_iter(later.iter().map(|value| **value)), image, self.budget)?;
            later.into_iter().zip(images).for_each(|(value, image)| *value = image);
            steps[k] = Step::Touch { radicand, touches };
        }
        let (point, margins) = values.split_at(branch.point.len());
        self.allowance = graph.div(graph.number(policy::ROUGH), accuracy(graph));
        let accurate = graph.mul(self.accuracy(system, point)?, multiplicity);
        let last = graph.select(multiplicity, Value::ONE, accurate, Value::ZERO);
        // The branches must agree in the sign of a zero too, which decides between −π and π.
        let unsigned = point.iter().map(|&x| graph.select(graph.abs(x), Value::ZERO, x, Value::ZERO));
        Ok(unsigned.chain([self.conclude(system, &steps, margins, last)?]).collect())
    }
}
