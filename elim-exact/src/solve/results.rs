//! The solutions as the text declares them: angles for their cosines and sines, no hidden unknowns, optima in order.
//!
//! Bounds, results and costs are evaluated on intervals around the zeros. A bound that this leaves in doubt is decided
//! exactly, as one more polynomial.

use std::cmp::Reverse;

use dashu_ratio::RBig;
use elim_symbolic::algebra::{Field, First};
use elim_symbolic::{Budget, Error, Objective, Relation, Result, System};

use super::{Point, Question, Solutions, holds, points};
use crate::Instance;
use crate::enclosure::{Enclosure, Evaluation};
use crate::fraction::Polynomial;
use crate::number::Number;

/// The digits beyond those asked for, at the first attempt and at the last. A result or a cost that is then still on
/// a tie, or at zero, is taken to be there.
const GUARDS: [usize; 2] = [20, 200];

/// Finding the faces of one instance may take one of so many parts of a budget of its own.
const FACE_PARTS: u64 = 8;

/// A solution, and its cost if it has one.
type Found = (Point, Option<Number>);

/// The dimension of one polynomial system, and its solutions.
fn face(instance: &Instance, system: &System, digits: usize, budget: &Budget) -> Result<(usize, Vec<Found>)> {
    let problem = instance.variety(system, budget)?;
    let cost = instance.system.objective.as_ref().filter(|objective| !objective.exists).map(|objective| objective.cost);
    let mut tests = Vec::from_iter(system.bounds.iter().filter(|bound| bound.relation != Relation::Apart));
    let (mut polys, mut decided) = (Vec::from_iter((0..problem.variables).map(Polynomial::variable)), Vec::new());
    let (mut guard, (dimension, mut zeros)) = (GUARDS[0], problem.zeros(&polys, false, budget)?);
    loop {
        let is_last = guard == GUARDS[1];
        let number = |value: Option<Enclosure>| match Number::within(value.clone()?, digits) {
            None if is_last => value.map(|value| Number::rational(RBig::simplest_in(value.low, value.high), digits)),
            number => number,
        };
        let evaluation =
            Evaluation { graph: &system.graph, params: &instance.params, bits: 4 * (digits + guard), budget };
        let (mut found, mut doubtful) = (Vec::new(), vec![false; tests.len()]);
        for point in
            zeros.as_ref().map_or(Ok(Vec::new()), |zeros| points::points(zeros, digits + guard, false, budget))?
        {
            let (place, exact) = point.values.split_at(problem.variables);
            let place = Vec::from_iter(place.iter().map(|[re, _]| re.enclosure()));
            let margins = evaluation.at(&Vec::from_iter(tests.iter().map(|bound| bound.value)), &place)?;
            let verdict = |(margin, bound): (Option<Enclosure>, &&elim_symbolic::Bound)| {
                let Enclosure { low, high } =
                    margin.filter(|margin| margin.low == margin.high || !margin.holds_zero())?;
                Some(if low.is_zero() { bound.relation == Relation::AtLeast } else { high > RBig::ZERO })
            };
            let verdicts = Vec::from_iter(margins.into_iter().zip(&tests).map(verdict));
            if verdicts.contains(&Some(false)) || !exact.iter().zip(&decided).all(|([margin, _], &r)| holds(margin, r))
            {
                continue;
            }
            doubtful.iter_mut().zip(verdicts).for_each(|(doubtful, verdict)| *doubtful |= verdict.is_none());
            let results: Vec<Enclosure> = evaluation.at(&system.outputs, &place)?.into_iter().flatten().collect();
            let cost = evaluation.at(cost.as_slice(), &results)?.pop();
            let parts = |value| Some([number(Some(value))?, Number::rational(RBig::ZERO, digits)]);
            let values = results.into_iter().map(parts).collect::<Option<Vec<_>>>();
            let multiplicity = if instance.system.objective.is_some() { 1 } else { point.multiplicity };
            let cost = cost.map_or(Some(None), |cost| number(cost).map(Some));
            found.push(values.map(|values| Point { values, multiplicity, real: true }).zip(cost));
        }
        if doubtful.contains(&true) {
            let mut doubtful = doubtful.into_iter();
            for bound in tests.extract_if(.., |_| doubtful.next() == Some(true)) {
                polys.extend(system.instantiate(&[bound.value], &instance.params, budget)?);
                decided.push(bound.relation);
            }
            zeros = problem.zeros(&polys, false, budget)?.1;
        } else if let Some(found) = found.into_iter().collect() {
            return Ok((dimension, found));
        } else if is_last {
            return Err(Error::new("the cost has no finite value at an optimum")
                .help("keep its divisors from zero with a bound"));
        } else {
            guard = GUARDS[1];
        }
    }
}

/// The faces of an optimum for this very instance, whose constraints may meet where they do not in general. Where they are
/// too singular for that, it takes the faces that the generated solver has.
fn faces(instance: &Instance, objective: &Objective, budget: &Budget) -> Vec<System> {
    let images = Vec::from_iter(instance.params.iter().map(|param| First::of(&param.rational())));
    let general = |_| objective.faces.iter().chain(objective.special_faces.iter().flatten()).cloned().collect();
    objective.faces_at(&images, &budget.fork().share(FACE_PARTS)).unwrap_or_else(general)
}

pub fn results(instance: &Instance, digits: usize, budget: &Budget) -> Result<Solutions> {
    let (objective, mut solutions) = (instance.system.objective.as_ref(), Solutions::none());
    solutions.question = Question::of(&instance.system);
    let mut found = Vec::new();
    let faces = objective.map(|objective| faces(instance, objective, budget));
    for system in faces.as_deref().unwrap_or(std::slice::from_ref(&instance.system)) {
        let (dimension, points) = face(instance, system, digits, budget)?;
        solutions.dimension = solutions.dimension.max(dimension);
        found.extend(points);
        if solutions.question == Question::Any && !found.is_empty() {
            found.truncate(1);
            break;
        }
    }
    let order = |number: &Number| (number.rounded(), number.enclosure().low);
    let place = |point: &Point| Vec::from_iter(point.values.iter().map(|[re, _]| (re.rounded(), re.float().to_bits())));
    found.sort_by_cached_key(|found| Vec::from_iter(found.0.values.iter().map(|[re, _]| order(re))));
    // An optimum whose multiplier is zero lies on two faces.
    found.dedup_by(|a, b| objective.is_some() && place(&a.0) == place(&b.0));
    let cost = |found: &Found| found.1.as_ref().map(|cost| (cost.rounded(), RBig::try_from(cost.float()).ok()));
    match solutions.question {
        Question::Maxima => found.sort_by_cached_key(|found| Reverse(cost(found))),
        _ => found.sort_by_cached_key(cost),
    }
    solutions.costs = found.iter().filter_map(|found| found.1.clone()).collect();
    solutions.real = found.into_iter().map(|found| found.0).collect();
    Ok(solutions)
}
