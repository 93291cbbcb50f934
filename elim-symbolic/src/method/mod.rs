//! The ways to eliminate, and the choice among them. Each is chosen by the system's structure, and checked against the
//! analysis.

pub mod bezout;
mod closed;
pub mod curves;
mod dixon;
pub mod eliminant;
mod hybrid;
mod pencil;
pub mod resultant;
pub mod route;
mod template;

use crate::analysis::Finite;
use crate::certify::newton;
use crate::engine::{Derived, Engine};
use crate::graph::Value;
use crate::program::{Attempt, Conditions, General, Plan, Route, Solver, Tables};
use crate::reduce::simplify;
use crate::{Budget, Count, Error, Result, System, analysis, conditions};

/// The charts that a route with a projective map is tried in.
const CHARTS: usize = 3;

/// Beyond this degree an eliminant that takes a template is multiplied out from the engine's solutions.
const WRITTEN_ELIMINANT_UP_TO: usize = 12;
/// A system with no solution in general gets `solve_within` if that takes at most one of so many parts of the budget.
const REDUNDANT_PARTS: u64 = 8;

/// A quick attempt, then a thorough one on the last route for each chart that it has.
fn attempts(closed: bool, curves: bool, routes: &[Route]) -> Vec<Attempt> {
    let Some(last) = routes.last() else { return Vec::new() };
    let thorough = (1..=if last.turned { CHARTS } else { 1 }).map(Attempt::Thorough);
    let affine = (curves && last.turned).then_some(Attempt::Affine);
    [if closed { Attempt::Closed } else { Attempt::Quick }].into_iter().chain(thorough).chain(affine).collect()
}

impl Plan {
    /// Derives the formulas.
    pub fn derive(system: &System, budget: &Budget) -> Result<Self> {
        Self::choose(system, budget).map_err(|error| with_size(error, system))
    }

    fn by_engine(system: &System, budget: &Budget) -> Result<Self> {
        match Engine::derive(system, budget)? {
            Derived::Engine(engine) => Ok(Self::Engine(engine)),
            Derived::NoSolution if system.objective.is_some() => {
                Err(Error::new("the objective has no stationary point for general parameters")
                    .help("add bounds or constraints"))
            }
            Derived::NoSolution => {
                Engine::for_redundant(system, budget).map(|engine| Self::Redundant(engine.into())).ok_or_else(|| {
                    Error::new("the system has no solution in general")
                        .help("check the equations, or remove one of them")
                })
            }
            Derived::Infinite if system.objective.is_some() => {
                Err(Error::new("the stationary points are infinitely many for general parameters")
                    .help("add a constraint or a term that decides among them"))
            }
            Derived::Infinite => {
                Err(analysis::analyse(system, budget).err().filter(|error| error.span.is_some()).unwrap_or_else(|| {
                    Error::new("the system has infinitely many solutions")
                        .help("add an equation, or ask for one with `minimize` or `exists`")
                }))
            }
        }
    }

    fn choose(system: &System, budget: &Budget) -> Result<Self> {
        if !system.is_polynomial() {
            return Self::by_engine(system, budget);
        }
        // The engine counts its steps apart, so that it takes none from a system that the exact tiers can only just afford.
        let own = budget.fork();
        let finite = match if system.common_roots.is_some() { Ok(None) } else { analysis::analyse(system, budget) } {
            Ok(Some(finite)) => finite,
            Ok(None) => {
                let conditions = conditions::derive(system, budget)?;
                let engine = Engine::for_redundant(system, &own.share(REDUNDANT_PARTS));
                return Ok(Self::Conditions(Conditions { engine, ..conditions }.into()));
            }
            Err(error) if error.message.contains("budget") => return Self::by_engine(system, &own).map_err(|_| error),
            Err(error) => return Err(error),
        };
        let engine = match Engine::derive(system, &own) {
            Ok(Derived::Engine(engine))
                if (engine.degree(), engine.capacity()) == (finite.count.degree, finite.count.distinct) =>
            {
                Some(*engine)
            }
            _ => None,
        };
        match (Solver::complete(system, &finite, engine.is_some(), budget), engine) {
            (Ok(solver), engine) => Ok(Self::Solver(Solver { engine, ..solver }.into())),
            (Err(error), Some(engine)) if error.message.contains("budget") && engine.is_finite() => {
                Ok(Self::Engine(engine.into()))
            }
            (Err(error), _) => Err(error),
        }
    }
}

impl Solver {
    /// All but the engine.
    fn complete(system: &System, finite: &Finite, has_engine: bool, budget: &Budget) -> Result<Self> {
        let equations = simplify::cancel_leading_terms(system, budget)?;
        let by_engine = has_engine && finite.count.degree > WRITTEN_ELIMINANT_UP_TO;
        let eliminant = eliminant::derive(system, &equations, finite, by_engine, budget)?;
        let general = General { degree: finite.count.degree, members: finite.quotient.ideal.basis().len() };
        let tables = Tables::new(system, &equations, general, budget)?;
        let solver = Self::by_routes(system, &equations, finite.count, true, budget)?;
        let is_plain = solver.routes.first().is_some_and(|route| !route.mirrored);
        let curves = system.unknown_count() == 2 && is_plain && curves::are_countable(&tables);
        let net =
            (curves && solver.closed.is_none()).then(|| curves::net(system, &equations, &budget.share(2)).ok()?);
        let attempts = attempts(solver.closed.is_some(), curves, &solver.routes);
        Ok(Self { eliminant, tables, attempts, net: net.flatten(), ..solver })
    }

    /// The compiled routes, if there are any, and no engine or fallback yet. One that `is_alone`, with no engine behind
    /// it, also has the closed form and the second route.
    pub(crate) fn by_routes(
        system: &System,
        equations: &[Value],
        count: Count,
        is_alone: bool,
        budget: &Budget,
    ) -> Result<Self> {
        let origin = simplify::origin(system, equations, budget)?;
        let mut routes = route::derive(system, equations, &origin, count, budget)?;
        routes.truncate(if is_alone { 2 } else { 1 });
        let closed = if is_alone && !routes.is_empty() {
            closed::derive(system, equations, &origin, count, budget)?
        } else {
            None
        };
        let mirrored = routes.first().is_some_and(|route| route.mirrored);
        let (step, margins) = (newton::step(system, mirrored, budget)?, newton::margins(system, budget)?);
        let (attempts, tables) = (attempts(closed.is_some(), false, &routes), Tables::default());
        Ok(Self { count, eliminant: None, engine: None, attempts, closed, routes, net: None, step, margins, tables })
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
