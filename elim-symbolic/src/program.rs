//! All that a printer sees: routines with named results, and the attempts that a solver makes, in order.

mod series;
mod tables;

pub use crate::conditions::{Conditions, Meaning};
pub use crate::method::eliminant::{Eliminant, Line, Term};
pub use series::Series;
pub(crate) use tables::General;
pub use tables::Tables;

use elim_runtime::policy::PENDING;

use crate::Count;
use crate::engine::Engine;
use crate::graph::{Graph, Op, Value};

/// What a result of a routine means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// What a public formula returns.
    Values,
    /// A polynomial's coefficients, ascending.
    Polynomial,
    /// A bound on the error of each coefficient or coordinate.
    Error,
    /// A further bound on all coefficients' errors, for underflow.
    Underflow,
    /// The values that back-substitution reuses.
    Table,
    /// A solution.
    Point,
    /// 1, or −1 if the solution is `i` times the point.
    Radicand,
    /// A length below which the point counts as small.
    Scale,
    /// The discriminant of a quadratic.
    Discriminant,
    /// A bound on its error.
    DiscriminantError,
    /// What Newton's method subtracts.
    Correction,
    /// A bound on what rounding has added to the correction.
    Noise,
    /// Each bound's value at a point.
    Margin,
    /// How far the point's error and rounding can move a margin.
    Slack,
}

impl Role {
    /// Its name in generated code.
    pub fn name(self) -> &'static str {
        match self {
            Self::Values => "values",
            Self::Polynomial => "polynomial",
            Self::Error => "error",
            Self::Underflow => "underflow",
            Self::Table => "table",
            Self::Point => "point",
            Self::Radicand => "radicand",
            Self::Scale => "scale",
            Self::Discriminant => "discriminant",
            Self::DiscriminantError => "discriminant_error",
            Self::Correction => "correction",
            Self::Noise => "noise",
            Self::Margin => "margin",
            Self::Slack => "slack",
        }
    }

    /// Whether it is one number rather than an array.
    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Underflow | Self::Radicand | Self::Scale | Self::Discriminant | Self::DiscriminantError)
    }

    /// Whether it only says how far other results can be trusted.
    pub fn is_error(self) -> bool {
        matches!(self, Self::Error | Self::Underflow | Self::DiscriminantError | Self::Noise | Self::Slack)
    }
}

/// A named result.
#[derive(Clone)]
pub struct Output<T = Value> {
    /// What it means.
    pub role: Role,
    /// Its entries.
    pub values: Vec<T>,
}

/// A straight-line function.
#[derive(Clone)]
pub struct Routine {
    /// Its expressions.
    pub graph: Graph,
    /// Its results.
    pub outputs: Vec<Output>,
    /// Values that it is handed instead of computing them.
    pub given: Vec<Value>,
    /// For a ring's formula that divides, though exactly: the same without division, which is what gets printed.
    pub series: Option<std::rc::Rc<Series>>,
}

impl Routine {
    /// The routine with these results.
    pub fn new(graph: Graph, results: impl IntoIterator<Item = (Role, Vec<Value>)>) -> Self {
        let outputs = results.into_iter().map(|(role, values)| Output { role, values }).collect();
        Self { graph, outputs, given: Vec::new(), series: None }
    }

    /// The routine whose only result is [`Role::Values`].
    pub fn of(graph: Graph, values: Vec<Value>) -> Self {
        Self::new(graph, [(Role::Values, values)])
    }

    /// The entries of one result; none if it has no such result.
    pub fn output(&self, role: Role) -> &[Value] {
        self.outputs.iter().find(|output| output.role == role).map_or(&[], |output| &output.values)
    }

    /// The entries of [`Role::Values`].
    pub fn values(&self) -> &[Value] {
        self.output(Role::Values)
    }

    /// The entries of all results.
    pub fn roots(&self) -> Vec<Value> {
        self.outputs.iter().flat_map(|output| output.values.iter().copied()).collect()
    }

    /// The nodes that it reads or computes, operands first.
    pub fn nodes(&self) -> Vec<Value> {
        self.graph.needed_until(&self.roots(), |value| self.given.binary_search(&value).is_ok())
    }

    /// Its arithmetic operations.
    pub fn cost(&self) -> usize {
        let computed = self.nodes().into_iter().filter(|value| self.given.binary_search(value).is_err());
        computed.map(|value| self.graph.op(value).cost()).sum()
    }
}

/// Where the roots can give solutions within the bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Range {
    /// Anywhere.
    All,
    /// Above zero; the root is the unknown with this index.
    Positive(usize),
    /// Between two numbers, a little wider than the bounds; the root is the unknown with this index.
    Between(usize, f64, f64),
}

/// A way from the parameters to a polynomial, and from its roots to points.
pub struct Route {
    /// Gives the polynomial, its error bounds, a bound for underflow, and the table that `lift` is given.
    pub eliminate: Routine,
    /// Gives the point at a root, its radicand, and a length below which the point counts as small.
    pub lift: Routine,
    /// Where to look for roots.
    pub range: Range,
    /// Whether each root gives two solutions of opposite sign.
    pub mirrored: bool,
    /// Whether the chart changes the coordinates, so that another chart is worth another attempt.
    pub turned: bool,
    /// The polynomial's degree in the parameters.
    pub param_degree: u32,
    /// Its steps, in words.
    pub notes: Vec<String>,
}

impl Route {
    /// The degree of its polynomial.
    pub fn degree(&self) -> usize {
        self.eliminate.output(Role::Polynomial).len() - 1
    }
}

/// One try at an answer in floating point, which either certifies it or gives way to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    /// By [`Solver::closed`].
    Closed,
    /// On the first route, with the quickest search for roots.
    Quick,
    /// On the last route, in the chart with this number, with a search that copes with special polynomials.
    Thorough(usize),
    /// On the last route of two curves, in a chart where solutions at infinity lower the degree. It follows all other charts.
    Affine,
}

/// Two curves on the box that their bounds give, which is searched after the first attempt.
pub struct Net {
    /// Gives the Bernstein coefficients, by equation and then by unknown, and an error bound for each equation.
    pub routine: Routine,
    /// The box.
    pub ranges: [Range; 2],
    /// The highest degree in each unknown.
    pub degrees: [usize; 2],
}

/// The formulas for a system with finitely many solutions.
pub struct Solver {
    /// How many it has.
    pub count: Count,
    /// The polynomial in the kept unknown, unless that is left to the engine.
    pub eliminant: Option<Eliminant>,
    /// The engine's tables, if they are within the budget.
    pub engine: Option<Engine>,
    /// What `solve_fast` tries, in order.
    pub attempts: Vec<Attempt>,
    /// Where a line meets a quadric, the quadratic formula, which goes before any route.
    pub closed: Option<Routine>,
    /// The ways to solve by formula, best first: at most two, and none where solutions are multiple in general.
    pub routes: Vec<Route>,
    /// For two curves whose unknowns are both bounded, what the search of the box needs.
    pub net: Option<Net>,
    /// Newton's correction and its noise.
    pub step: Routine,
    /// The bounds' values and their slack.
    pub margins: Routine,
    /// The system as the fallback reads it.
    pub tables: Tables,
}

/// Up to this many solutions the exact fallback takes about as long as the engine's paths.
const QUICK_FALLBACK: usize = 9;

impl Solver {
    /// Whether the exact fallback goes before the engine's paths, and straight after a route.
    pub fn has_quick_fallback(&self) -> bool {
        self.count.degree <= QUICK_FALLBACK
    }

    /// Whether some attempt counts the points of two curves.
    pub fn counts_points(&self) -> bool {
        self.net.is_some() && self.tables.equations > 0 || self.attempts.contains(&Attempt::Affine)
    }

    /// The most numbers that an attempt can hold at once: all that its routines compute, and those of the search for roots.
    pub fn numbers_held(&self) -> usize {
        let held = |routine: &Routine| {
            let each = |node| if let Op::Call(call) = routine.graph.op(node) { 6 * call.entries.len() } else { 1 };
            routine.nodes().into_iter().map(each).sum::<usize>()
        };
        let routes = self.routes.iter().flat_map(|route| [&route.eliminate, &route.lift]);
        let formulas: usize = routes.chain([&self.step, &self.margins]).chain(&self.closed).map(held).sum();
        let cells = |net: &Net| held(&net.routine) + (PENDING + 4) * (net.routine.output(Role::Polynomial).len() + 4);
        formulas + self.net.as_ref().map_or(0, cells) + (self.count.degree + 3) * (32 + 2 * self.tables.variables)
    }
}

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
}
