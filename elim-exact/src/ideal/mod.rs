//! What Gröbner's "Über die Eliminationstheorie" (1950) asks of an ideal: its elimination ideals, the multiplication
//! table of its quotient, and its primary components.

mod elimination;
mod primary;
mod report;
mod table;

use std::cmp::Reverse;

use elim_symbolic::{Budget, Result};

use crate::fraction::Polynomial;
use crate::variety::{self, Algebra};
use crate::{Instance, allowance, print};
use table::Table;

/// The structure of an [`Instance`]'s ideal. `Display` writes it for people.
///
/// Each ideal in it is given by its reduced Gröbner basis in the graded reverse lexicographic order. The chain of
/// elimination ideals ends in the unknown that `keep` names, and drops first those declared farthest from it.
#[derive(Clone, Debug)]
pub struct Structure {
    unknowns: Vec<String>,
    dimension: usize,
    basis: Vec<String>,
    chain: Vec<Elimination>,
    /// Absent where the dimension is positive.
    table: Option<Table>,
    /// The components at isolated zeros.
    components: Vec<Component>,
    /// How the polynomials relate to the text.
    notes: Vec<&'static str>,
}

#[derive(Clone, Debug)]
struct Elimination {
    unknowns: Vec<String>,
    basis: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Component {
    points: usize,
    prime: Vec<String>,
    primary: Vec<String>,
    multiplicity: usize,
}

impl Instance {
    /// The structure of the equations' ideal, saturated by each `!=`. Inequalities have no part in it.
    pub fn ideal(&self) -> Result<Structure> {
        allowance::within(&self.budget, "", |budget| describe(self, budget))
    }
}

fn describe(instance: &Instance, budget: &Budget) -> Result<Structure> {
    let face = instance.system.objective.as_ref().and_then(|objective| objective.faces.first());
    let system = face.unwrap_or(&instance.system);
    let problem = instance.variety(system, budget)?;
    let (ideal, names) = (problem.saturated(budget)?, &system.unknown_names());
    let notes = [
        (face.is_some(), "This is the ideal of the stationary points at which no inequality is active."),
        (
            names.len() > system.result_count(),
            "Its unknowns include the hidden ones: cosines, sines, roots or multipliers.",
        ),
        (
            system.rounded || !system.derived.is_empty(),
            "Functions of parameters, rotations or constant angles were first rounded.",
        ),
    ];
    let notes = notes.into_iter().filter(|note| note.0).map(|note| note.1).collect();
    let dimension = variety::dimension(&ideal, names.len());
    let spelled = |basis: &[Polynomial]| Vec::from_iter(basis.iter().map(|poly| print::polynomial(poly, names)));
    let isolated = variety::isolated(ideal.clone(), names.len(), problem.equations.len(), budget)?;
    let algebra = Algebra::new(isolated, names.len(), budget)?;

    let mut kept = Vec::from_iter(0..names.len());
    let mut order = kept.clone();
    order.sort_by_key(|i| Reverse(i.abs_diff(system.keep)));
    let (mut chain, mut projected) = (Vec::new(), ideal.clone());
    for &removed in &order[..names.len() - 1] {
        kept.retain(|&i| i != removed);
        let basis = if dimension == 0 {
            spelled(&elimination::by_relations(&ideal, &kept, budget)?)
        } else {
            projected = variety::eliminate(&projected, removed, budget)?;
            spelled(projected.basis())
        };
        chain.push(Elimination { unknowns: kept.iter().map(|&i| names[i].clone()).collect(), basis });
    }

    let table = match &algebra {
        _ if dimension > 0 => None,
        Some(algebra) => Some(table::table(algebra, names, budget)?),
        None => Some(Table { monomials: Vec::new(), products: Vec::new() }),
    };
    let found = algebra.map_or(Ok(Vec::new()), |algebra| primary::components(&algebra, budget))?;
    let mut components = Vec::from_iter(found.iter().map(|found| Component {
        points: found.points,
        prime: spelled(found.prime.basis()),
        primary: spelled(found.primary.basis()),
        multiplicity: found.multiplicity,
    }));
    components.sort();
    Ok(Structure { unknowns: names.clone(), dimension, basis: spelled(ideal.basis()), chain, table, components, notes })
}
