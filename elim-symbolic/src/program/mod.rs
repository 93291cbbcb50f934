//! What a plan is made of: routines with named results, and tables.

mod series;
mod tables;

pub use series::Series;
pub(crate) use tables::General;
pub use tables::Tables;

use crate::graph::{Graph, Value};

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

/// Two curves on the box that their bounds give, which is searched after the first attempt.
pub struct Net {
    /// Gives the Bernstein coefficients, by equation and then by unknown, and an error bound for each equation.
    pub routine: Routine,
    /// The box.
    pub ranges: [Range; 2],
    /// The highest degree in each unknown.
    pub degrees: [usize; 2],
}
