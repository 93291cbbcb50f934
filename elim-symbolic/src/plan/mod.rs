//! What is generated for a system, and the choice among the ways to solve it.

mod solver;
pub mod tower;

pub use crate::conditions::{Conditions, Meaning};
pub use crate::eliminate::eliminant::{Eliminant, Line, Term};
pub use solver::Solver;

use crate::engine::{Derived, Engine};
use crate::{Budget, Error, Result, System, analysis, conditions};

/// A system with no solution in general gets `solve_within` if that takes at most one of so many parts of the budget.
const REDUNDANT_PARTS: u64 = 8;

/// What is generated for a system.
pub enum Plan {
    /// It has finitely many solutions.
    Solver(Box<Solver>),
    /// It has none in general.
    Conditions(Box<Conditions>),
    /// It has finitely many, but is not polynomial as it stands, or is too large for the exact tiers.
    Engine(Box<Engine>),
    /// It has none in general and is not polynomial, so it is solved only to within a tolerance.
    Redundant(Box<Engine>),
}

impl Plan {
    /// The engine's tables, if it has any.
    pub fn engine(&self) -> Option<&Engine> {
        match self {
            Self::Solver(solver) => solver.engine.as_ref(),
            Self::Conditions(conditions) => conditions.engine.as_ref(),
            Self::Engine(engine) | Self::Redundant(engine) => Some(engine),
        }
    }

    /// The complex solutions with their multiplicities, if it has `solve`.
    pub fn degree(&self) -> Option<usize> {
        match self {
            Self::Solver(solver) => Some(solver.count.degree),
            Self::Engine(engine) => Some(engine.degree()),
            _ => None,
        }
    }

    /// The engine's tables, if `solve` uses them.
    pub fn solving_engine(&self) -> Option<&Engine> {
        match self {
            Self::Solver(solver) => {
                solver.engine.as_ref().filter(|_| solver.routes.is_empty() || !solver.has_quick_fallback())
            }
            Self::Engine(engine) => Some(engine),
            _ => None,
        }
    }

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
            Err(error) if error.is_over_budget() => return Self::by_engine(system, &own).map_err(|_| error),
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
            (Err(error), Some(engine)) if error.is_over_budget() && engine.is_finite() => {
                Ok(Self::Engine(engine.into()))
            }
            (Err(error), _) => Err(error),
        }
    }
}

/// Adds to a complaint about the budget how large the system is.
fn with_size(mut error: Error, system: &System) -> Error {
    if error.is_over_budget() {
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
