//! Moves a scene that is far from the origin to the origin, before anything is computed from it.
//!
//! In `r*point[i] + t`, adding d to every point and subtracting `r*d` from `t` changes nothing. So the solver may subtract
//! any d from all points, solve for `t + r*d`, and subtract `r*d` afterwards. No large terms then cancel.
//!
//! The offset d is chosen at run time. It is beside the first of the shifted arguments if all the others are near that, and
//! otherwise 0. Floats that are so near each other have exact differences (Sterbenz's lemma), so the shift loses nothing,
//! and special input stays exactly as special as it was.

mod symmetry;
mod tape;

use crate::algebra::{Field, First, Rational, scramble};
use crate::graph::{Graph, Input, Op, Value};
use crate::{Budget, Result, System};
use symmetry::Translation;
use tape::{Sample, Tape};

/// Arguments are shifted if none differs from the first by more than one part in so many. That leaves ordinary input alone.
const FAR: i64 = 8;
/// The search may take one of so many parts of a budget of its own.
const BUDGET_PARTS: u64 = 2;

/// What a frame is chosen for. The system's equations and bounds are among it anyway.
#[derive(Default)]
pub(crate) struct Demands {
    /// Values that must not change, as the equations must not.
    pub fixed: Vec<Value>,
    /// A cost. It need not be invariant if it is linear.
    pub cost: Option<Value>,
}

/// The translations that a system has been shifted by.
#[derive(Clone, Default)]
pub struct Frame(Vec<Translation>);

impl Frame {
    /// Makes the system's arguments and unknowns the shifted ones, if it has a translation that leaves its equations as
    /// they are. Its bounds, divisors and outputs keep their meaning.
    pub(crate) fn enter(system: &mut System, demands: &Demands, budget: &Budget) -> Result<()> {
        if !system.chains.is_empty() {
            return Ok(());
        }
        let found = symmetry::translations(system, demands, &budget.fork().share(BUDGET_PARTS));
        let frame = Self(found.unwrap_or_default());
        let fixed = [&system.equation_values()[..], &demands.fixed].concat();
        if frame.0.is_empty() || !frame.invariants(system, &fixed).is_some_and(|kept| fixed.iter().all(kept)) {
            return Ok(());
        }
        let mut bounds = Vec::from_iter(system.bounds.iter().map(|bound| bound.value));
        bounds = frame.rewrite(system, &bounds, budget)?;
        system.bounds.iter_mut().zip(bounds).for_each(|(bound, value)| bound.value = value);
        system.divisors = frame.rewrite(system, &system.divisors, budget)?;
        let (graph, start) = (&system.graph, system.offset_start());
        let image = |input| frame.image(graph, start, input);
        system.outputs = graph.import(graph, &system.outputs, image, budget)?;
        system.frame = frame;
        Ok(())
    }

    /// How many translations there are.
    pub fn offsets(&self) -> usize {
        self.0.len()
    }

    /// Replaces the arguments by the shifted ones, and returns the offsets. All are values of `graph`.
    pub(crate) fn shift_arguments(&self, graph: &Graph, arguments: &mut [Value]) -> Vec<Value> {
        let spread =
            |own: &[usize]| graph.max(own.iter().map(|&i| graph.abs(graph.sub(arguments[i], arguments[own[0]]))));
        let spreads = Vec::from_iter(self.0.iter().map(|translation| spread(&translation.arguments)));
        let mut offsets = Vec::new();
        for (k, Translation { arguments: own, array, .. }) in self.0.iter().enumerate() {
            // The coordinates of one array of points share their unit, so a flat scene has a size in each.
            let size =
                graph.max(self.0.iter().zip(&spreads).filter(|(other, _)| other.array == *array).map(|pair| *pair.1));
            // An origin on one of the points would be special input to a template.
            let (first, aside) =
                (arguments[own[0]], Rational::new((307 + scramble(k as u64) % 512).into(), 1024.into()));
            let near = graph.add(first, graph.mul(graph.constant(&aside), size));
            let offset = graph.select(graph.abs(first), graph.mul(graph.integer(FAR), size), near, Value::ZERO);
            own.iter().for_each(|&i| arguments[i] = graph.sub(arguments[i], offset));
            offsets.push(offset);
        }
        offsets
    }

    /// Replaces a point's first unknowns by the shifted ones. `start` is the parameter that is the first offset.
    pub(crate) fn shift_point(&self, graph: &Graph, start: usize, point: &mut [Value]) {
        for (k, translation) in self.0.iter().enumerate() {
            for i in 0..point.len() {
                let speed = translation.speed(graph, i, |j| point.get(j).copied().unwrap_or(Value::ZERO));
                let way = graph.mul(speed.unwrap_or(Value::ZERO), graph.param(start + k));
                point[i] = graph.sub(point[i], way);
            }
        }
    }

    /// An input as it was, in terms of the shifted ones. `start` is the parameter that is the first offset.
    fn image(&self, graph: &Graph, start: usize, input: Input) -> Option<Value> {
        let term = |(k, translation): (usize, &Translation)| {
            let speed = match input {
                Input::Param(i) => translation.arguments.contains(&i).then_some(Value::ONE),
                Input::Unknown(i) => translation.speed(graph, i, |j| graph.unknown(j)),
                _ => None,
            };
            speed.map(|speed| graph.mul(speed, graph.param(start + k)))
        };
        let way = self.0.iter().enumerate().filter_map(term).reduce(|a, b| graph.add(a, b))?;
        Some(graph.add(graph.input(input), way))
    }

    /// Tells which of the nodes of some values stay as they are under a general shift, if all are rational.
    fn invariants(&self, system: &System, values: &[Value]) -> Option<impl Fn(&Value) -> bool + use<>> {
        let (tape, here) = (Tape::new(&system.graph, values)?, Sample::new(system, u64::MAX));
        let mut there = here.clone();
        for (k, translation) in self.0.iter().enumerate() {
            translation.shift(&mut there, First::random(!(k as u64) << 8));
        }
        let (before, after) = (tape.run(&here), tape.run(&there));
        Some(move |value: &Value| tape.place(*value).is_some_and(|i| before[i].minus(&after[i]).vanishes()))
    }

    /// Values of the system as it was, in terms of the shifted inputs. What is invariant in them stays as it is written.
    pub(crate) fn rewrite(&self, system: &System, values: &[Value], budget: &Budget) -> Result<Vec<Value>> {
        if self.0.is_empty() {
            return Ok(values.into());
        }
        let (graph, kept) = (&system.graph, self.invariants(system, values));
        let image = |value: Value| match graph.op(value) {
            _ if kept.as_ref().is_some_and(|kept| kept(&value)) => Some(value),
            Op::Input(input) => self.image(graph, system.offset_start(), input),
            _ => None,
        };
        graph.rebuild(graph, values, image, budget)
    }
}

impl System {
    /// The parameter that is the offset of the first shift.
    pub fn offset_start(&self) -> usize {
        self.param_count() + self.derived.len()
    }
}
