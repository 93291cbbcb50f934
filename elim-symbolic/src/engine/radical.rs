//! Solutions that are multiple for all parameters, made simple by deflation.
//!
//! At a multiple solution the Jacobian's maximal minors vanish too, and with them as further equations its multiplicity is
//! lower. So each round sets apart the solutions that have become simple, as a face of their own.

use super::faces::{Solved, find};
use crate::algebra::univariate::multiplicities;
use crate::algebra::{First, scramble};
use crate::determinant;
use crate::eliminate::template::search::Found;
use crate::form::Forms;
use crate::graph::Value;
use crate::{Bound, Budget, Equation, Error, Relation, Result, System};

/// Rounds of deflation.
const MOST_ROUNDS: usize = 6;

/// A general combination of the maximal minors of the Jacobian of some equations.
fn minor(system: &System, values: &[Value], round: usize, budget: &Budget) -> Result<Value> {
    let (graph, n) = (&system.graph, system.unknown_count());
    let columns = graph.jacobian_columns(values, n, budget)?;
    let weight = |i: usize, k: usize| match k.checked_sub(n) {
        None => graph.integer((k == i).into()),
        Some(_) => graph.integer(1 + (scramble((round << 16 | i << 8 | k) as u64) % 13) as i64),
    };
    let entry =
        |i: usize, column: &Vec<Value>| graph.dot(&Vec::from_iter((0..values.len()).map(|k| weight(i, k))), column);
    let rows = Vec::from_iter((0..n).map(|i| columns.iter().map(|column| entry(i, column)).collect()));
    determinant::of_values(Forms { graph, budget }, &rows)
}

/// The faces of a system whose general action has this characteristic polynomial, and so many square roots after it.
pub fn faces(system: &System, characteristic: &[First], branches: usize, budget: &Budget) -> Result<Vec<Solved>> {
    let (mut kinds, mut faces) = (multiplicities(characteristic).into_iter().peekable(), Vec::new());
    let mut deflated = System { chains: Vec::new(), ..system.clone() };
    for round in 0..MOST_ROUNDS {
        let Some(&(multiplicity, count)) = kinds.peek() else { return Ok(faces) };
        let defining = deflated.equations.iter().filter(|equation| equation.defining).map(|equation| equation.value);
        let value =
            minor(&deflated, &Vec::from_iter(deflated.proper_equations().into_iter().chain(defining)), round, budget)?;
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
