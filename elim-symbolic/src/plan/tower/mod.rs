//! A small system as compiled code that looks at real solutions only, and so goes before the engine.
//!
//! The rewritings leave a tower: at its foot a core that a route can solve, or none; above that, linear steps and square
//! roots. Each step is an equivalence wherever its divisors are not zero. So if they all are clear of zero, and so is each
//! radicand and each bound, the real branches are just the solutions. Doubt in every chart leaves the input to the engine.
//!
//! A tower for `solve_within` has the tolerance among its errors. Where it has no doubt, no change within the tolerance
//! changes what the solutions are like. Without a foot it also answers where the tolerance can make a radicand zero.

mod foot;
mod poles;
mod prepare;
mod verdict;

use super::Plan;
use crate::algebra::scramble;
use crate::engine::Engine;
use crate::engine::faces::Solved;
use crate::graph::{Graph, Input, Op, Value};
use crate::program::Routine;
use crate::rewrite::manifold::with_written_circles;
use crate::rewrite::{Core, Others, SIGNS};
use crate::sizes::Sizes;
use crate::{Budget, Result, System, Variable};
use prepare::{Precision, Preparation};
use verdict::{Branch, Verdict};

/// The most solutions of a face, and the most operations of one routine.
const MOST_SOLUTIONS: usize = 32;
const MOST_OPERATIONS: usize = 12_000;
/// The charts that a tower is tried in. A doubt in one is mostly a solution near its poles.
const CHARTS: usize = 3;
/// Under a tolerance, the most unknowns that a foot may have, for its most solutions. A larger one's coefficients are seldom
/// sure enough.
const TOLERANT_FEET: [[usize; 2]; 2] = [[2, 9], [4, 6]];

/// A polynomial system and its plan.
pub type Planned = (System, Plan);

/// The routines for one face. A verdict is positive to go on, negative for no solution, and 0 in doubt.
pub struct Branches<Foot> {
    /// The system that is left at the foot, with its solver, and where its parameters start among those prepared.
    pub foot: Option<(Foot, usize)>,
    /// The coordinates of a solution there.
    pub coordinates: usize,
    /// The square roots above it, each of which is taken with either sign.
    pub roots: usize,
    /// From those coordinates and then the signs, the face's unknowns and then the verdict on them.
    pub lift: Routine,
    /// Under a tolerance, the same for a branch that is in doubt and may meet others. A positive verdict says how many meet.
    pub touch: Option<Routine>,
    /// From the face's unknowns, the results and then the rank of an optimum.
    pub report: Routine,
    /// Its steps, in words.
    pub notes: Vec<String>,
}

/// All routines.
pub struct Tower<Foot = Planned> {
    /// Names the routines' parameters and points.
    pub names: System,
    /// Whether it is for `solve_within`. The point of `prepare` then holds the tolerance, and the arguments' epsilon.
    pub tolerant: bool,
    /// From the arguments, the parameters of the other routines, and then the verdict on them.
    pub prepare: Routine,
    /// The arbitrary numbers that `prepare` reads, for each try.
    pub charts: Vec<Vec<f64>>,
    /// An entry for each face.
    pub faces: Vec<Branches<Foot>>,
}

impl<Foot> Tower<Foot> {
    /// The same with each foot in another form.
    pub fn map<Other>(self, convert: impl Fn(Foot) -> Other) -> Tower<Other> {
        let face = |Branches { foot, coordinates, roots, lift, touch, report, notes }: Branches<Foot>| Branches {
            foot: foot.map(|(foot, params)| (convert(foot), params)),
            coordinates,
            roots,
            lift,
            touch,
            report,
            notes,
        };
        let Tower { names, tolerant, prepare, charts, faces } = self;
        Tower { names, tolerant, prepare, charts, faces: faces.into_iter().map(face).collect() }
    }
}

/// A number of a chart. It has ten bits, so that every type holds it.
fn arbitrary(chart: usize, index: usize) -> f64 {
    let size = (scramble((1000 * chart + index) as u64 + 7) % 1536) as f64;
    (if size < 768.0 { size - 1024.0 } else { size - 511.0 }) / 1024.0
}

/// The numbers that a routine reads, in each chart.
fn charts(prepare: &Routine) -> Vec<Vec<f64>> {
    let index = |node| if let Op::Input(Input::Chart(k)) = prepare.graph.op(node) { Some(k) } else { None };
    let Some(last) = prepare.nodes().into_iter().filter_map(index).max() else { return vec![Vec::new()] };
    (0..CHARTS).map(|chart| (0..=last).map(|k| arbitrary(chart, k)).collect()).collect()
}

/// Whether a value is a parameter or a number of the chart.
fn is_given(graph: &Graph, value: Value) -> bool {
    matches!(graph.op(value), Op::Input(Input::Param(_) | Input::Chart(_)))
}

/// A core's values in another graph, where the unknowns are its variables and then its signs. Any other
/// unknown is one that cancels.
fn settled(graph: &Graph, core: &Core, values: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    let place = |i: usize| {
        core.variables.iter().position(|&j| j == i).or(i.checked_sub(SIGNS).map(|k| core.variables.len() + k))
    };
    let image = |input| match input {
        Input::Unknown(i) => Some(place(i).map_or_else(|| graph.number(arbitrary(0, SIGNS + i)), |i| graph.unknown(i))),
        _ => None,
    };
    graph.import(&core.graph, values, image, budget)
}

/// The sizes of a core's values, once they are settled in a graph.
fn sizes(graph: &Graph, core: &Core, precision: Precision, budget: &Budget) -> Result<Sizes> {
    let mut sizes = precision.sizes(graph);
    for &[value, proxy] in settled(graph, core, core.proxies.as_flattened(), budget)?.as_chunks().0 {
        let size = sizes.of(graph, &[proxy], budget)?[0];
        sizes.assume(value, size);
    }
    Ok(sizes)
}

/// An array of scalars, at the place of a system's first unknown.
fn array(system: &System, name: &str, start: usize, length: usize) -> Variable {
    let (name, span) = (name.into(), system.unknowns[0].span);
    Variable { name, dims: vec![length], start, span, monomials: Vec::new(), rotation: false }
}

fn admitted(routine: Routine) -> Option<Routine> {
    (routine.cost() <= MOST_OPERATIONS).then_some(routine)
}

/// The face's routines. What they need of the arguments alone is prepared.
fn compile_face(
    whole: &System,
    face: &Solved,
    preparation: &mut Preparation,
    tolerant: bool,
    budget: &Budget,
) -> Result<Option<Branches<Planned>>> {
    let system = &with_written_circles(&face.system, budget)?;
    // The engine's core will do, unless it has taken minors or has not known of these circles.
    let differs = matches!(face.core.others, Others::ByMinors(_)) || system.circles != face.system.circles;
    let mut core =
        if differs && system.chains.is_empty() { Core::new(system, false, budget)? } else { face.core.clone() };
    let precision = Precision { params: whole.all_param_count(), tolerant };
    let unknowns =
        core.variables.len() - system.circles.iter().filter(|pair| core.variables.contains(&pair[1])).count();
    let is_sure =
        !tolerant || TOLERANT_FEET.iter().any(|most| unknowns <= most[0] && face.count >> core.branches <= most[1]);
    let has_foot = !core.variables.is_empty() && is_sure;
    let foot = has_foot.then(|| foot::solve(system, &mut core, face.count, precision, budget)).transpose()?.flatten();
    if foot.is_none() && !(core.variables.is_empty() && core.equations.is_empty() && face.count == 1 << core.branches) {
        return Ok(None);
    }
    let (graph, coordinates, (point, divisors)) =
        (Graph::default(), core.variables.len(), core.restore(Vec::new(), budget)?);
    let (count, images) = (point.len(), Vec::from_iter(point.iter().copied().enumerate()));
    let margins =
        core.graph.substitute(&Vec::from_iter(system.bounds.iter().map(|bound| bound.value)), &images, budget)?;
    let all = settled(&graph, &core, &[&point[..], &margins, &divisors, &system.divisors].concat(), budget)?;
    let (point, (margins, divisors)) = (&all[..count], all[count..].split_at(margins.len()));
    let (divisors, fixed): (Vec<Value>, Vec<Value>) = divisors.iter().partition(|&&value| graph.holds_unknown(value));
    let exact = Precision { tolerant: false, ..precision };
    let (foot, errors) = match foot {
        Some((foot, given)) => {
            let errors = foot::errors(&graph, &foot, &given, precision, budget)?;
            (Some((foot, preparation.append(&given.graph, given.values())?)), errors)
        }
        None => (None, Vec::new()),
    };
    // The part of an error that the tolerance causes is no inaccuracy.
    let roundings = Vec::from_iter(errors.iter().map(|&error| graph.div(error, precision.excess(&graph))));
    let rounding = Verdict::new(&graph, sizes(&graph, &core, exact, budget)?, &roundings, budget);
    let sizes = sizes(&graph, &core, precision, budget)?;
    preparation.require(&graph, Verdict::new(&graph, sizes.clone(), &[], budget).on_parameters(whole, &fixed)?)?;
    let (branch, verdict) =
        (Branch { point, margins, divisors: &divisors }, || Verdict::new(&graph, sizes.clone(), &errors, budget));
    let lift = preparation.hoist(&graph, &verdict().on_point(rounding, system, &branch)?)?;
    let may_touch = tolerant && foot.is_none() && core.branches > 0 && whole.rank.is_none();
    let touch = may_touch.then(|| verdict().on_touch(system, &branch, precision.params)).transpose()?;
    let touch = touch.filter(|values| graph.cost(values) <= MOST_OPERATIONS);
    let touch = touch.map(|values| preparation.defer(&graph, &values)).transpose()?;

    let graph = Graph::default();
    let reported = [&system.outputs[..], &[system.rank.unwrap_or(Value::ZERO)]].concat();
    let results = graph.import(&system.graph, &reported, |_| None, budget)?;
    let (routines, roots, notes) =
        (admitted(lift).zip(admitted(Routine::of(graph, results))), core.branches, core.notes);
    Ok(routines.map(|(lift, report)| Branches { foot, coordinates, roots, lift, touch, report, notes }))
}

impl Engine {
    /// The tower for the same system, if each face is one within the budget.
    pub fn tower(&self, tolerant: bool, budget: &Budget) -> Option<Tower> {
        let system = &self.framed;
        let (mut preparation, mut faces) = (Preparation::new(system, tolerant, budget).ok()?, Vec::new());
        for face in &self.solved {
            (face.multiplicity == 1 && face.count <= MOST_SOLUTIONS).then_some(())?;
            faces.push(compile_face(system, face, &mut preparation, tolerant, budget).ok()??);
        }
        let prepare = admitted(preparation.finish())?;
        let widest = faces.iter().map(|face| face.lift.values().len().max(face.coordinates + face.roots)).max()?;
        let derived = array(system, "derived", system.param_count(), prepare.values().len());
        let params = system.params.iter().cloned().chain([derived]).collect();
        let names = System { params, unknowns: vec![array(system, "x", 0, widest)], ..System::default() };
        Some(Tower { names, tolerant, charts: charts(&prepare), prepare, faces })
    }
}
