//! The public functions that are one formula each.

use elim_symbolic::plan::Plan;
use elim_symbolic::program::Routine;

use crate::{Program, contract};

/// A public function that is one straight-line formula.
pub struct Formula<'a> {
    /// `eliminant`, `conditions`, `resultant` or `common_factor`.
    pub name: &'static str,
    /// What it returns, and under which assumptions.
    pub contract: String,
    /// Its operations. It has one group of results.
    pub routine: &'a Routine,
    /// Whether it returns a scalar rather than an array.
    pub is_scalar: bool,
    /// Whether it needs only a ring's operations.
    pub division_free: bool,
}

impl Formula<'_> {
    /// The arithmetic operations that it takes.
    pub fn operations(&self) -> usize {
        self.routine.series.as_ref().map_or_else(|| self.routine.cost(), |series| series.operations)
    }
}

impl Program {
    /// The public functions other than the solvers.
    pub fn formulas(&self) -> Vec<Formula<'_>> {
        let formula =
            |name, contract, routine| Formula { name, contract, routine, is_scalar: false, division_free: true };
        match &self.plan {
            Plan::Solver(solver) => Vec::from_iter(solver.eliminant.iter().map(|eliminant| Formula {
                division_free: eliminant.division_free,
                ..formula(
                    "eliminant",
                    contract::eliminant(&self.system, solver.count.degree, Some(eliminant)),
                    &eliminant.routine,
                )
            })),
            Plan::Engine(_) | Plan::Redundant(_) => Vec::new(),
            Plan::Conditions(plan) => {
                let resultant = plan.resultant.iter().map(|routine| Formula {
                    is_scalar: true,
                    ..formula("resultant", contract::resultant(plan), routine)
                });
                let factor = plan.common_factor.iter();
                [formula("conditions", contract::conditions(plan), &plan.conditions)]
                    .into_iter()
                    .chain(resultant)
                    .chain(factor.map(|routine| formula("common_factor", contract::common_factor(routine), routine)))
                    .collect()
            }
        }
    }
}
