//! The polynomial systems with simple solutions that stand for a text, each with its finders.
//!
//! Most texts have one. An optimum has one for each set of active inequalities; solutions that are multiple for all
//! parameters get equations that make them simple; and redundant equations get slack that must be zero.

use super::radical;
use crate::eliminate::template::search::{Choice, Found, search};
use crate::graph::Value;
use crate::rewrite::{Core, Others, chain};
use crate::{Bound, Budget, Equation, Error, Relation, Result, System, Variable};

pub struct Solved {
    pub system: System,
    pub core: Core,
    pub choices: Vec<Choice>,
    /// The different complex solutions, and the multiplicity of each.
    pub count: usize,
    pub multiplicity: usize,
}

pub fn find(system: &System, budget: &Budget) -> Result<(Core, Found)> {
    let mut core = Core::new(system, true, budget)?;
    let mut found = search(&core, &system.circles, budget)?;
    if matches!(core.others, Others::ByMinors(_))
        && matches!(found, Found::Extraneous | Found::Infinite | Found::Multiple(_))
    {
        core = Core::new(system, false, budget)?;
        found = search(&core, &system.circles, budget)?;
    }
    Ok((core, found))
}

/// The faces of one polynomial system: none if it has no solution in general, and `None` if it has infinitely many.
pub fn solve(system: &System, budget: &Budget) -> Result<Option<Vec<Solved>>> {
    let (mut system, found) = (system.clone(), chain::reduce(system, &budget.share(2)).ok().flatten());
    let found = match found {
        Some(core) => {
            if let Some(values) = chain::balanced(&system, &system.chains[0]) {
                let span = system.equations[0].span;
                system.equations.retain(|equation| equation.defining);
                system.equations.extend(values.into_iter().map(|value| Equation { value, span, defining: false }));
            }
            search(&core, &system.circles, budget).map(|found| (core, found))?
        }
        None => {
            system.chains.clear();
            find(&system, budget)?
        }
    };
    Ok(match found {
        (_, Found::None) => Some(Vec::new()),
        (core, Found::Simple(count, choices)) => Some(vec![Solved { system, core, choices, count, multiplicity: 1 }]),
        (core, Found::Multiple(characteristic)) => {
            Some(radical::faces(&system, &characteristic, core.branches, budget)?)
        }
        (_, Found::Infinite | Found::Extraneous) => None,
    })
}

/// A system with more equations than freedoms, made square by slack in arbitrary directions. Bounds keep the solutions at
/// which the tolerance can make all slack zero.
pub fn with_slack(system: &System) -> Result<System> {
    let mut relaxed = system.clone();
    let (graph, values, n) = (&relaxed.graph, system.proper_equations(), system.unknown_count());
    let freedoms = system.plain_unknowns().len() + system.circles.len() + 3 * system.rotations.len();
    let count = values
        .len()
        .checked_sub(freedoms)
        .filter(|&count| count > 0)
        .ok_or_else(|| Error::new("no equation is redundant"))?;
    let slack = Vec::from_iter((n..n + count).map(|i| graph.unknown(i)));
    let mut seed = 0;
    relaxed.equations.retain(|equation| equation.defining || values.contains(&equation.value));
    for equation in relaxed.equations.iter_mut().filter(|equation| !equation.defining) {
        let weights = Vec::from_iter(slack.iter().map(|_| {
            seed += 1;
            let size = (crate::algebra::scramble(seed) % 1400) as i64;
            graph.integer(if size < 700 { size - 1000 } else { size - 400 })
        }));
        equation.value = graph.add(equation.value, graph.dot(&weights, &slack));
    }
    let bounds = slack.iter().flat_map(|&value: &Value| [value, -value]);
    relaxed.bounds.extend(bounds.map(|value| Bound { value, relation: Relation::AtLeast }));
    relaxed.unknowns.push(Variable { name: "slack".into(), dims: vec![count], start: n, ..system.unknowns[0].clone() });
    relaxed.chains.clear();
    Ok(relaxed)
}
