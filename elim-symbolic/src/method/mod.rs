//! The ways to eliminate, and the choice among them. Each is chosen by the system's structure, and checked against the
//! analysis.

pub mod bezout;
mod closed;
mod dixon;
pub mod eliminant;
mod hybrid;
mod pencil;
pub mod resultant;
pub mod route;
mod template;

use crate::certify::newton;
use crate::program::{Attempt, Plan, Route, Solver, Tables};
use crate::reduce::simplify;
use crate::{Budget, Error, Result, System, analysis, conditions};

/// The charts that a route with a projective map is tried in.
const CHARTS: usize = 3;

/// A quick attempt, then a thorough one on the last route for each chart that it has.
fn attempts(closed: bool, routes: &[Route]) -> Vec<Attempt> {
    let Some(last) = routes.last() else { return Vec::new() };
    let thorough = (1..=if last.turned { CHARTS } else { 1 }).map(Attempt::Thorough);
    [if closed { Attempt::Closed } else { Attempt::Quick }].into_iter().chain(thorough).collect()
}

impl Plan {
    /// Derives the formulas.
    pub fn derive(system: &System, budget: &Budget) -> Result<Self> {
        Self::choose(system, budget).map_err(|error| with_size(error, system))
    }

    fn choose(system: &System, budget: &Budget) -> Result<Self> {
        let finite = if system.common_roots.is_some() { None } else { analysis::analyse(system, budget)? };
        let Some(finite) = finite else {
            return Ok(Self::Conditions(conditions::derive(system, budget)?.into()));
        };
        let equations = simplify::cancel_leading_terms(system, budget)?;
        let eliminant = eliminant::derive(system, &equations, &finite, budget)?;
        let tables = Tables::new(system, &equations, &finite, budget)?;
        let origin = simplify::origin(system, &equations, budget)?;
        let routes = route::derive(system, &equations, &origin, finite.count, budget)?;
        let closed =
            if routes.is_empty() { None } else { closed::derive(system, &equations, &origin, finite.count, budget)? };
        let mirrored = routes.first().is_some_and(|route| route.mirrored);
        let (step, margins) = (newton::step(system, mirrored, budget)?, newton::margins(system, budget)?);
        let attempts = attempts(closed.is_some(), &routes);
        Ok(Self::Solver(
            Solver { count: finite.count, eliminant, attempts, closed, routes, step, margins, tables }.into(),
        ))
    }
}

/// Adds to a complaint about the budget how large the system is.
fn with_size(mut error: Error, system: &System) -> Error {
    if error.message.contains("budget") {
        let mut degrees =
            Vec::from_iter(system.equations.iter().map(|equation| system.graph.degrees(equation.value)[0]));
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        let (unknowns, params) = (system.unknown_count(), system.param_count());
        error.message += &format!(
            " (unknowns: {unknowns}, parameters: {params}, equations: {}, highest degree: {}",
            degrees.len(),
            degrees.first().unwrap_or(&0),
        );
        if degrees.len() <= unknowns {
            let bound = degrees.iter().product::<num_bigint::BigUint>();
            error.message += &format!(", solutions: up to {bound}");
        }
        error.message += ")";
    }
    error
}
