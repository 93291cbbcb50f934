//! Finds the translations that leave a system as it is, by linear algebra modulo the prime.
//!
//! Let the arguments move with constant speeds v, and the unknowns with speeds w(x) that are linear in the unknowns. A value
//! F stays as it is if ∂F/∂p·v + ∂F/∂x·w(x) = 0. At each sample point that is one linear equation for v and the coefficients
//! of w, so the translations are a null space.

use num_traits::ToPrimitive;

use super::Demands;
use super::tape::{Sample, Tape};
use crate::algebra::{Field, First, matrix};
use crate::graph::{Graph, Op, Value};
use crate::{Budget, Result, System};

/// An array of up to so many entries may have a speed for each. In a larger one all points move alike.
const SEPARATE_UP_TO: usize = 32;
/// The most coordinates of such a point.
const MOST_COORDINATES: usize = 4;
/// Beyond so many coefficients, the unknowns' speeds are taken to be constant.
const MOST_COEFFICIENTS: usize = 128;

/// A term of an unknown's speed: the unknown that moves, and the one that is a factor, if any is.
type Term = (usize, Option<usize>);

/// Some arguments move with the speed 1, and some unknowns follow.
#[derive(Clone)]
pub struct Translation {
    pub arguments: Vec<usize>,
    /// The declared parameter that holds the first of them.
    pub array: usize,
    terms: Vec<(Term, i64)>,
}

impl Translation {
    /// An unknown's speed, if it moves, given the value of each unknown.
    pub fn speed(&self, graph: &Graph, unknown: usize, value_of: impl Fn(usize) -> Value) -> Option<Value> {
        let own = self.terms.iter().filter(|term| term.0.0 == unknown);
        own.map(|&((_, factor), weight)| graph.mul(graph.integer(weight), factor.map_or(Value::ONE, &value_of)))
            .reduce(|a, b| graph.add(a, b))
    }

    /// Moves a sample by an offset.
    pub fn shift(&self, sample: &mut Sample, offset: First) {
        self.arguments.iter().for_each(|&i| sample.params[i] = sample.params[i].plus(&offset));
        for &((unknown, factor), weight) in &self.terms {
            let speed = factor.map_or(First::integer(1), |i| sample.unknowns[i]).times(&First::integer(weight));
            sample.unknowns[unknown].add_product(&speed, &offset);
        }
    }

    /// Whether it moves an unknown that is a factor in the other's speeds. The two would then not simply add up.
    fn disturbs(&self, other: &Self) -> bool {
        self.terms.iter().any(|own| other.terms.iter().any(|term| term.0.1 == Some(own.0.0)))
    }
}

/// The nodes of some values that add a parameter to an unknown, such as `x - c`.
fn centres(graph: &Graph, values: &[Value]) -> Vec<Value> {
    let is_centre = |node: &Value| {
        let Op::Add(a, b) = graph.op(*node) else { return false };
        let is_input = |value: Value| matches!(graph.op(value), Op::Input(_));
        is_input(a) && is_input(b) && graph.holds_unknown(a) != graph.holds_unknown(b)
    };
    graph.needed_in_unknowns(values).into_iter().filter(is_centre).collect()
}

/// The columns of the linear system: first the terms of the unknowns' speeds, and then the arguments that move as one.
struct Columns {
    terms: Vec<Term>,
    groups: Vec<Vec<usize>>,
    /// Where each declared parameter starts.
    starts: Vec<usize>,
}

impl Columns {
    fn new(system: &System) -> Self {
        let (plain, count) = (system.plain_unknowns(), system.unknown_count());
        let factors = if plain.len() * (count + 1) <= MOST_COEFFICIENTS { count } else { 0 };
        let factors = [None].into_iter().chain((0..factors).map(Some));
        let terms = factors.flat_map(|factor| plain.iter().map(move |&i| (i, factor))).collect();
        let mut groups = Vec::new();
        for param in system.params.iter().filter(|param| !param.rotation) {
            let width = match param.dims[..] {
                _ if param.size() <= SEPARATE_UP_TO => param.size(),
                [_, .., last] if last <= MOST_COORDINATES => last,
                _ => 1,
            };
            groups.extend((0..width).map(|k| (param.start + k..param.start + param.size()).step_by(width).collect()));
        }
        Self { terms, groups, starts: system.params.iter().map(|param| param.start).collect() }
    }

    fn len(&self) -> usize {
        self.terms.len() + self.groups.len()
    }

    /// The condition that some values put on the speeds at one sample point.
    fn row(&self, system: &System, tape: &Tape, seed: u64) -> Vec<First> {
        let at = Sample::new(system, seed);
        let slopes = tape.gradient(&at, seed);
        let term =
            |&(i, factor): &Term| factor.map_or(slopes.unknowns[i], |k| slopes.unknowns[i].times(&at.unknowns[k]));
        let group = |group: &Vec<usize>| group.iter().fold(First::integer(0), |sum, &i| sum.plus(&slopes.params[i]));
        self.terms.iter().map(term).chain(self.groups.iter().map(group)).collect()
    }

    /// The null vector of reduced rows that has a 1 in a column with no pivot, if it is a translation.
    fn translation(&self, rows: &[Vec<First>], pivots: &[usize], free: usize) -> Option<Translation> {
        let mut found =
            Translation { arguments: self.groups[free - self.terms.len()].clone(), array: 0, terms: Vec::new() };
        for (row, &pivot) in rows.iter().zip(pivots).filter(|(row, _)| !row[free].vanishes()) {
            let weight = row[free].negated().fraction().filter(|weight| weight.is_integer())?.to_i16()?;
            match pivot.checked_sub(self.terms.len()) {
                None => found.terms.push((self.terms[pivot], weight.into())),
                Some(group) => found.arguments.extend((weight == 1).then_some(&self.groups[group])?),
            }
        }
        found.arguments.sort_unstable();
        found.array = self.starts.partition_point(|&start| start <= found.arguments[0]);
        Some(found)
    }

    /// The translations that satisfy some rows, and can be applied together. One of a single argument is applied to all
    /// input, near or far, so it counts only if it `keeps_all` bounds as they are.
    fn solve(&self, rows: &mut Vec<Vec<First>>, keeps_all: bool, budget: &Budget) -> Result<Vec<Translation>> {
        let pivots = matrix::reduce(rows, self.len(), budget)?;
        rows.truncate(pivots.len());
        let mut all: Vec<Translation> = Vec::new();
        for free in (self.terms.len()..self.len()).filter(|column| !pivots.contains(column)) {
            let Some(new) = self.translation(rows, &pivots, free) else { continue };
            let clashes = |old: &Translation| {
                old.disturbs(&new) || new.disturbs(old) || old.arguments.iter().any(|i| new.arguments.contains(i))
            };
            let gains = new.arguments.len() > 1 || keeps_all && !new.terms.is_empty();
            if gains && !new.disturbs(&new) && !all.iter().any(clashes) {
                all.push(new);
            }
        }
        Ok(all)
    }
}

/// How much some translations are worth. Those that move unknowns count first.
fn merit(translations: &[Translation]) -> (usize, usize) {
    let moving = translations.iter().filter(|translation| !translation.terms.is_empty()).count();
    (moving, if moving == 0 { translations.len() } else { 0 })
}

/// The translations that leave the first layer of values as it is, and as many further layers as can be without a loss.
fn by_layers(system: &System, layers: &[&[Value]], budget: &Budget) -> Result<Vec<Translation>> {
    let (columns, layers) = (Columns::new(system), Vec::from_iter(layers.iter().filter(|values| !values.is_empty())));
    let (mut rows, mut best) = (Vec::new(), Vec::new());
    for (k, values) in layers.iter().enumerate() {
        let Some(tape) = Tape::new(&system.graph, values) else { break };
        let missing = columns.len() - rows.len();
        budget.spend(missing * (2 * tape.len() + system.offset_start()))?;
        rows.extend((0..missing).map(|i| columns.row(system, &tape, (k << 32 | i) as u64)));
        let found = columns.solve(&mut rows, k + 1 == layers.len(), budget)?;
        if merit(&found) >= merit(&best) {
            best = found;
        }
    }
    Ok(best)
}

/// The translations of the equations and the cost, and where that loses none, of the bounds too.
pub fn translations(system: &System, demands: &Demands, budget: &Budget) -> Result<Vec<Translation>> {
    let graph = &system.graph;
    let is_curved = |value: &Value| graph.degrees(*value)[0] > 1;
    let equations = system.equations.iter().filter(|equation| !equation.defining).map(|equation| equation.value);
    let fixed = Vec::from_iter(equations.chain(demands.fixed.iter().copied()).chain(demands.cost.filter(is_curved)));
    let bounds = system.bounds.iter().map(|bound| bound.value).filter(|&value| graph.holds_unknown(value));
    let (curved, straight): (Vec<Value>, Vec<Value>) = bounds.partition(is_curved);
    let free = by_layers(system, &[&fixed, &curved, &straight], budget)?;
    // In `x - c - r` either parameter could follow x. The one that stands next to it is most likely its position.
    let centres = centres(graph, &[&fixed[..], &curved].concat());
    if centres.is_empty() {
        return Ok(free);
    }
    let guided = by_layers(system, &[&[fixed, centres].concat(), &curved, &straight], budget)?;
    Ok(if merit(&guided) >= merit(&free) { guided } else { free })
}
