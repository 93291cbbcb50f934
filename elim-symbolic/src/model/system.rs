//! A system as the user typed it, with names resolved, arrays unrolled and denominators cleared.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::frame::Frame;
use crate::algebra::{Field, Poly};
use crate::graph::{Graph, Input, Value};
use crate::text::Sources;
use crate::text::ast::Statement;
use crate::{Budget, Result, Span};

/// A declared scalar or array: an unknown, or an argument.
#[derive(Clone, Debug)]
pub struct Variable {
    /// The user's name for it.
    pub name: String,
    /// The array's dimensions; empty for a scalar.
    pub dims: Vec<usize>,
    /// The flat index of its first entry.
    pub start: usize,
    /// Where it is declared.
    pub span: Span,
    /// For a shape's coefficients, the monomial that each multiplies; otherwise empty.
    pub monomials: Vec<String>,
    /// Whether it is declared as a rotation, or an array of them. The last two dimensions are then the matrix's.
    pub rotation: bool,
}

impl Variable {
    /// How many scalars it holds.
    pub fn size(&self) -> usize {
        self.dims.iter().product()
    }

    /// Its scalars as the language writes them, such as `m[1][2]`.
    pub fn entries(&self) -> Vec<String> {
        self.dims.iter().fold(vec![self.name.clone()], |names, &n| {
            names.iter().flat_map(|name| (0..n).map(move |i| format!("{name}[{i}]"))).collect()
        })
    }
}

/// A polynomial that must vanish.
#[derive(Clone, Debug)]
pub struct Equation {
    /// The polynomial, with integer constants.
    pub value: Value,
    /// The statement that it comes from.
    pub span: Span,
    /// Whether it only says that some unknowns are a point of the circle or a rotation.
    pub defining: bool,
}

/// An equation between two products of rigid motions.
///
/// A factor is a 4×4 matrix by rows, but the last may be a column of 4. Entries may divide by parameters.
#[derive(Clone, Debug)]
pub struct Chain {
    /// The factors of the left side.
    pub left: Vec<Vec<Value>>,
    /// The factors of the right side.
    pub right: Vec<Vec<Value>>,
}

/// What `minimize`, `maximize` or `exists` asks for.
#[derive(Clone)]
pub struct Objective {
    /// The objective as written, in the parameters and with unknown i standing for flat result i.
    pub cost: Value,
    /// Whether larger is better.
    pub maximize: bool,
    /// Whether any one real solution will do. The cost is then a squared distance.
    pub exists: bool,
    /// For each set of active inequalities, the system whose real solutions within its bounds are the local optima.
    pub faces: Vec<System>,
    /// The faces that are empty for general parameters, but not for all. They have no tests, so their points are only
    /// feasible. It is `None` where they are too many to list.
    pub special_faces: Option<Vec<System>>,
    /// The constraints alone, in the same frame as the faces. Its unknowns are the first of each face's.
    pub feasible: Box<System>,
    /// What the faces have been derived from.
    pub(crate) problem: Box<super::optimum::Problem>,
}

/// How a [`Bound`]'s polynomial must compare with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `>= 0`
    AtLeast,
    /// `> 0`
    Above,
    /// `!= 0`
    Apart,
}

/// A restriction on the solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    /// The polynomial, with integer constants.
    pub value: Value,
    /// How it compares with zero.
    pub relation: Relation,
}

/// Polynomial equations in unknowns and parameters.
#[derive(Clone, Default)]
pub struct System {
    /// The expressions.
    pub graph: Graph,
    /// The polynomials' unknowns, in order, hidden ones included.
    pub unknowns: Vec<Variable>,
    /// The unknowns as the user declared them.
    pub results: Vec<Variable>,
    /// The flat results, in terms of the polynomials' unknowns.
    pub outputs: Vec<Value>,
    /// The flat results that are angles. The k-th has the k-th of the `circles`.
    pub angles: Vec<usize>,
    /// The unknowns that are the cosine and the sine of one angle.
    pub circles: Vec<[usize; 2]>,
    /// For each unknown rotation, the first of its nine unknowns.
    pub rotations: Vec<usize>,
    /// The arguments, in order.
    pub params: Vec<Variable>,
    /// The parameters after the arguments. Each is an expression in earlier ones, rounded once and exact from there on.
    pub derived: Vec<Value>,
    /// The translations that the system has been shifted by. Each has an offset, which is a parameter after the derived
    /// ones. All but `derived` and the objective's `cost` read the shifted arguments.
    pub frame: Frame,
    /// What each hidden root is the root of. The roots come right after the unknowns that the results need.
    pub(crate) radicands: Vec<Value>,
    /// On a face of an optimum, what is least where the cost is best.
    pub rank: Option<Value>,
    /// Parameters that stand for rounded values, each with the parameter that is its size.
    pub inexact: Vec<[Value; 2]>,
    /// Whether a constant angle was rounded to a rational point of the circle.
    pub rounded: bool,
    /// Those equations again that are between products of rigid motions.
    pub chains: Vec<Chain>,
    /// What to optimise, if anything. The equations and bounds are then its constraints.
    pub objective: Option<Objective>,
    /// The equations.
    pub equations: Vec<Equation>,
    /// Inequalities and `!=`, written or implied by a divisor.
    pub bounds: Vec<Bound>,
    /// Divisors that hold parameters only. Input that makes one zero is not finite.
    pub divisors: Vec<Value>,
    /// The flat index of the unknown that the eliminant is in.
    pub keep: usize,
    /// The count and the place of a `common_roots` statement.
    pub common_roots: Option<(usize, Span)>,
    /// The statements in plain spelling, without comments, and with includes resolved.
    pub statements: Vec<String>,
    /// The same statements as trees.
    pub syntax: Arc<[Statement]>,
}

impl System {
    /// Reads the first of `sources`, and adds to them the files that it includes.
    pub fn read(sources: &mut Sources, budget: &Budget) -> Result<Self> {
        let syntax = crate::text::parse(sources)?;
        let system = super::lower(&syntax, budget)?;
        Ok(Self { statements: syntax.iter().map(Statement::to_string).collect(), syntax: syntax.into(), ..system })
    }

    /// The scalar unknowns' names.
    pub fn unknown_names(&self) -> Vec<String> {
        self.unknowns.iter().flat_map(Variable::entries).collect()
    }

    /// How many scalar unknowns there are.
    pub fn unknown_count(&self) -> usize {
        self.unknowns.iter().map(Variable::size).sum()
    }

    /// How many scalars a solution has.
    pub fn result_count(&self) -> usize {
        self.outputs.len()
    }

    /// Whether the text is polynomial as it stands: nothing is derived, hidden or optimised.
    pub fn is_plain(&self) -> bool {
        let unknowns = (0..self.unknown_count()).map(|i| self.graph.unknown(i));
        self.derived.is_empty() && self.objective.is_none() && unknowns.eq(self.outputs.iter().copied())
    }

    /// Whether it is plain, and has no rotation either. The exact tiers and the compiled routes are for such systems.
    pub fn is_polynomial(&self) -> bool {
        self.is_plain() && self.rotations.is_empty()
    }

    /// The unknowns that are on no circle and in no rotation.
    pub(crate) fn plain_unknowns(&self) -> Vec<usize> {
        let is_angular = |i: &usize| {
            self.circles.as_flattened().contains(i)
                || self.rotations.iter().any(|&start| (start..start + 9).contains(i))
        };
        (0..self.unknown_count()).filter(|i| !is_angular(i)).collect()
    }

    /// How many scalar parameters there are, the derived ones and the frame's offsets included.
    pub fn all_param_count(&self) -> usize {
        self.offset_start() + self.frame.offsets()
    }

    /// How many scalars the arguments hold.
    pub fn param_count(&self) -> usize {
        self.params.iter().map(Variable::size).sum()
    }

    /// The equations' polynomials.
    pub fn equation_values(&self) -> Vec<Value> {
        self.equations.iter().map(|equation| equation.value).collect()
    }

    /// The equations that say more than that a point is on its circles and rotations, each once.
    pub(crate) fn proper_equations(&self) -> Vec<Value> {
        let mut seen = BTreeSet::from([Value::ZERO]);
        let proper = self.equations.iter().filter(|equation| !equation.defining).map(|equation| equation.value);
        proper.filter(|value| seen.insert(value.positive())).collect()
    }

    /// The equations' degrees in the unknowns, as they are typed: terms of the highest degree may cancel.
    pub fn degrees(&self) -> Vec<u32> {
        self.equations.iter().map(|equation| self.graph.degrees(equation.value)[0]).collect()
    }

    /// The product of everything that `!=` keeps apart from zero, if anything is.
    pub fn excluded(&self) -> Option<Value> {
        let apart = self.bounds.iter().filter(|bound| bound.relation == Relation::Apart);
        apart.map(|bound| bound.value).reduce(|a, b| self.graph.mul(a, b))
    }

    /// The same times the divisors that hold parameters only.
    pub(crate) fn excluded_or_divisor(&self) -> Option<Value> {
        self.excluded().into_iter().chain(self.divisors.iter().copied()).reduce(|a, b| self.graph.mul(a, b))
    }

    /// Some of the system's values for given parameters, as polynomials in which variable i is unknown i.
    pub fn instantiate<F: Field>(&self, values: &[Value], params: &[F], budget: &Budget) -> Result<Vec<Poly<F>>> {
        let input = |input| match input {
            Input::Param(i) => Poly::constant(params[i].clone()),
            Input::Unknown(i) => Poly::variable(i),
            _ => Poly::default(),
        };
        self.graph.polynomials(values, input, budget)
    }
}
