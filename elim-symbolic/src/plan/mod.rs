//! From a system to the formulas that solve it. Each is chosen by the system's structure, and checked against the analysis.

mod bezout;
mod closed;
mod conditions;
mod core;
mod dixon;
mod eliminant;
mod hybrid;
mod linear;
mod newton;
mod pencil;
mod resultant;
mod route;
mod series;
mod simplify;
mod sizes;
mod tables;
mod template;

pub use conditions::{Conditions, Meaning};
pub use eliminant::{Eliminant, Line};
pub use route::{Range, Route};
pub use series::Series;
pub use tables::{Instruction, Tables};

use crate::graph::{Graph, Value};
use crate::{Budget, Count, Error, Result, System, analysis};

/// A straight-line function.
#[derive(Clone)]
pub struct Routine {
    /// Its expressions.
    pub graph: Graph,
    /// Its results, in groups.
    pub outputs: Vec<Vec<Value>>,
    /// Values that it is handed instead of computing them.
    pub given: Vec<Value>,
    /// For a ring's formula that divides, though exactly: the same without division, which is what gets printed.
    pub series: Option<std::rc::Rc<Series>>,
}

impl Routine {
    fn new(graph: Graph, outputs: Vec<Vec<Value>>) -> Self {
        Self { graph, outputs, given: Vec::new(), series: None }
    }

    /// The nodes that it reads or computes, operands first.
    pub fn nodes(&self) -> Vec<Value> {
        self.graph.needed_until(&self.outputs.concat(), |value| self.given.binary_search(&value).is_ok())
    }

    /// Its arithmetic operations.
    pub fn cost(&self) -> usize {
        let computed = self.nodes().into_iter().filter(|value| self.given.binary_search(value).is_err());
        computed.map(|value| self.graph.op(value).cost()).sum()
    }
}

/// The formulas for a system with finitely many solutions.
pub struct Solver {
    /// How many it has.
    pub count: Count,
    /// The polynomial in the kept unknown.
    pub eliminant: Eliminant,
    /// Where a line meets a quadric, the quadratic formula, which goes before any route.
    pub closed: Option<Routine>,
    /// The ways to solve by formula, best first: at most two, and none where solutions are multiple in general.
    pub routes: Vec<Route>,
    /// Newton's correction and its noise.
    pub step: Routine,
    /// The bounds' values and their slack.
    pub margins: Routine,
    /// The system as the fallback reads it.
    pub tables: Tables,
}

impl Solver {
    /// The attempts by formula: a quick one, then a thorough one on the last route for each chart that it has.
    pub fn attempts(&self) -> usize {
        self.routes.last().map_or(0, |route| if route.turned { 4 } else { 2 })
    }
}

/// What is generated for a system.
pub enum Plan {
    /// It has finitely many solutions.
    Solver(Box<Solver>),
    /// It has none in general.
    Conditions(Box<Conditions>),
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
        Ok(Self::Solver(Solver { count: finite.count, eliminant, closed, routes, step, margins, tables }.into()))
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
            degrees[0],
        );
        if degrees.len() <= unknowns {
            let bound = degrees.iter().fold(1u128, |product, &degree| product * u128::from(degree));
            error.message += &format!(", solutions: up to {bound}");
        }
        error.message += ")";
    }
    error
}
