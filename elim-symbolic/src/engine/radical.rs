//! Solutions that are multiple for all parameters, made simple by deflation.
//!
//! At a multiple solution the Jacobian's maximal minors vanish too, and with them as further equations its multiplicity is
//! lower. So each round sets apart the solutions that have become simple, as a face of their own.

use super::calculus::unknown;
use super::equations::proper_equations;
use super::faces::{Solved, find};
use super::search::Found;
use crate::algebra::{Field, First, scramble};
use crate::analysis::distinct_roots;
use crate::determinant::determinant;
use crate::form::{Form, Forms};
use crate::graph::Value;
use crate::{Bound, Budget, Equation, Error, Relation, Result, System};

/// Rounds of deflation.
const MOST_ROUNDS: usize = 6;

/// How many roots a polynomial has of each multiplicity that occurs, ascending: (multiplicity, count).
pub fn multiplicities(poly: &[First]) -> Vec<(usize, usize)> {
    // Each root of gcd(f, f′) is one of f, with its multiplicity less one.
    let mut at_least = Vec::new();
    let mut rest = poly.to_vec();
    while rest.len() > 1 {
        at_least.push(distinct_roots(&rest));
        let slope = Vec::from_iter((1..rest.len()).map(|i| rest[i].times(&First::integer(i as i64))));
        rest = super::chain::sample::gcd(rest, slope);
    }
    at_least.push(0);
    (1..at_least.len()).map(|m| (m, at_least[m - 1] - at_least[m])).filter(|entry| entry.1 > 0).collect()
}

/// A general combination of the maximal minors of the Jacobian of some equations.
fn minor(system: &System, values: &[Value], round: usize, budget: &Budget) -> Result<Value> {
    let (graph, n) = (&system.graph, system.unknown_count());
    let columns = (0..n).map(|j| graph.derivatives(values, unknown(graph, j), budget)).collect::<Result<Vec<_>>>()?;
    let weight = |i: usize, k: usize| match k.checked_sub(n) {
        None => graph.integer((k == i).into()),
        Some(_) => graph.integer(1 + (scramble((round << 16 | i << 8 | k) as u64) % 13) as i64),
    };
    let entry = |i: usize, column: &Vec<Value>| {
        Form::constant(graph.dot(&Vec::from_iter((0..values.len()).map(|k| weight(i, k))), column))
    };
    let rows = Vec::from_iter((0..n).map(|i| columns.iter().map(|column| entry(i, column)).collect()));
    Ok(determinant(Forms { graph, budget }, &rows)?.constant_term())
}

/// The faces of a system whose general action has this characteristic polynomial, and so many square roots after it.
pub fn faces(system: &System, characteristic: &[First], branches: usize, budget: &Budget) -> Result<Vec<Solved>> {
    let (mut kinds, mut faces) = (multiplicities(characteristic).into_iter().peekable(), Vec::new());
    let mut deflated = System { chains: Vec::new(), ..system.clone() };
    for round in 0..MOST_ROUNDS {
        let Some(&(multiplicity, count)) = kinds.peek() else { return Ok(faces) };
        let defining = deflated.equations.iter().filter(|equation| equation.defining).map(|equation| equation.value);
        let value =
            minor(&deflated, &Vec::from_iter(proper_equations(&deflated).into_iter().chain(defining)), round, budget)?;
        let mut simple = deflated.clone();
        simple.bounds.extend((kinds.len() > 1).then_some(Bound { value, relation: Relation::Apart }));
        if let (core, Found::Simple(found, choices)) = find(&simple, budget)? {
            let face = Solved { system: simple, core, choices, count: found, multiplicity };
            if face.count != count << branches {
                break;
            }
            faces.push(face);
            kinds.next();
        }
        deflated.equations.push(Equation { value, span: system.equations[0].span, defining: false });
    }
    let error = Error::new("some solutions are multiple for all parameters, in a way that deflation does not undo");
    if kinds.peek().is_none() { Ok(faces) } else { Err(error.help("remove the repeated factors from the equations")) }
}
