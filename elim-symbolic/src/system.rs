//! A system as the user typed it, with names resolved, arrays unrolled and denominators cleared.

use std::sync::Arc;

use crate::algebra::{Field, Poly};
use crate::graph::{Graph, Input, Value};
use crate::text::Sources;
use crate::text::ast::Statement;
use crate::{Budget, Result, Span, lower};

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
    /// The unknowns, in order.
    pub unknowns: Vec<Variable>,
    /// The arguments, in order.
    pub params: Vec<Variable>,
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
        let system = lower::lower(&syntax, budget)?;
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

    /// How many scalar parameters there are.
    pub fn param_count(&self) -> usize {
        self.params.iter().map(Variable::size).sum()
    }

    /// The equations' polynomials.
    pub fn equation_values(&self) -> Vec<Value> {
        self.equations.iter().map(|equation| equation.value).collect()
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
