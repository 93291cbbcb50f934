//! A foot whose polynomial has false roots at the poles of its chart.
//!
//! Writing an angle by the tangent z of its half clears the denominator 1 + z², and writing a rotation by Cayley's parameters q
//! clears 1 + |q|². Elimination can then give roots at which that denominator is zero. None of them is real, and a tower looks
//! only at real roots, so it may solve the polynomial as it is. Four equations that are linear in a translation and hold one angle
//! are an example: they have six solutions, and their determinant is 1 + z² times the polynomial of those.

use super::Planned;
use super::foot::MOST_ROOTS;
use crate::algebra::{Field, Monomial, Quotient};
use crate::form::Form;
use crate::graph::{Input, Value};
use crate::plan::Plan;
use crate::program::{Role, Routine};
use crate::rewrite::Core;
use crate::{Budget, Result, System};

/// A foot, and the routine for its parameters.
type Foot = (Planned, Routine);

/// How many solutions a core's equations have in general, if those are finitely many.
fn count(core: &Core, budget: &Budget) -> Result<Option<usize>> {
    let place = |i: usize| core.variables.iter().position(|&j| j == i).unwrap_or(i);
    let samples = Vec::from_iter(core.equations.iter().map(|form| form.renamed(place).sample(&core.graph)));
    Ok(Quotient::of_finite(&samples, core.variables.len(), budget)?.map(|quotient| quotient.monomials.len()))
}

/// The same for those that are no poles. The core excludes the poles of its rotations already.
fn count_without_poles(core: &Core, tangents: &[usize], budget: &Budget) -> Result<Option<usize>> {
    let denominators = tangents.iter().map(|&z| Form::from_iter([0, 2].map(|k| (Monomial::power(z, k), Value::ONE))));
    let mut product = Form::constant(Value::ONE);
    for form in core.excluded.iter().cloned().chain(denominators) {
        product = core.forms(budget).mul(&product, &form)?;
    }
    let mut without = Core { excluded: vec![product], ..core.clone() };
    without.saturate();
    count(&without, budget)
}

/// Whether a foot's polynomial keeps its degree for the parameters that it is given in general, and is then a multiple of
/// (1 + z²) to this power.
fn has_poles(((_, plan), given): &Foot, power: usize, budget: &Budget) -> Result<bool> {
    let Plan::Solver(solver) = plan else { return Ok(false) };
    let (graph, eliminate) = (given.graph.clone(), &solver.routes[0].eliminate);
    let param = |input| if let Input::Param(i) = input { given.values().get(i).copied() } else { None };
    let values = graph.import(&eliminate.graph, eliminate.output(Role::Polynomial), param, budget)?;
    let mut rest = Vec::from_iter(values.into_iter().map(|value| graph.sample(value)));
    for _ in 0..power {
        // Long division leaves the remainder in the first two places, and the quotient after them.
        (2..rest.len()).rev().for_each(|i| rest[i - 2] = rest[i - 2].minus(&rest[i]));
        if !rest.drain(..2).all(|coefficient| coefficient.vanishes()) {
            return Ok(false);
        }
    }
    Ok(rest.last().is_some_and(|leading| !leading.vanishes()))
}

/// A foot for a core with so many `roots`, whose other roots are all poles. `compile` gives one with a given count in all.
pub fn solve(
    system: &System,
    core: &mut Core,
    roots: usize,
    compile: impl Fn(&Core, usize) -> Result<Option<Foot>>,
    budget: &Budget,
) -> Result<Option<Foot>> {
    let is_halved = |[c, s]: &&[usize; 2]| core.variables.contains(c) && !core.variables.contains(s);
    let tangents = Vec::from_iter(system.circles.iter().filter(is_halved).map(|pair| pair[0]));
    let has_chart = !tangents.is_empty() || !core.excluded.is_empty();
    let Some(all) = has_chart.then(|| count(core, budget)).transpose()?.flatten().filter(|&all| all <= MOST_ROOTS)
    else {
        return Ok(None);
    };
    if all > roots {
        if count_without_poles(core, &tangents, budget)? != Some(roots) {
            return Ok(None);
        }
        if let Some(foot) = compile(core, all)? {
            return Ok(Some(foot));
        }
    }
    // A route prefers the last variable for its polynomial.
    core.variables.sort_by_key(|variable| tangents.contains(variable));
    // At a pole the other variables can be infinite. It is then no solution, but still a root of the determinant.
    for total in (all + 2..=MOST_ROOTS).step_by(2).filter(|_| tangents.len() == 1) {
        if let Some(foot) = compile(core, total)? {
            return Ok(has_poles(&foot, (total - roots) / 2, budget)?.then_some(foot));
        }
    }
    Ok(None)
}
