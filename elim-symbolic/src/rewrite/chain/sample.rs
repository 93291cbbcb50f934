//! An instance modulo the prime, with true values for the joints that are solved so far.
//!
//! Ranks must be taken there: at other values of those joints the remaining equations contradict each other. A square root
//! or a root of the core exists only for some instances, so others are drawn until all do.

use std::collections::BTreeMap;

use super::cut::{Cut, Joint};
use super::expand::{Arithmetic, Columns, expand};
use crate::algebra::univariate::{distinct_roots, root};
use crate::algebra::{Field, First, Ideal, Monomial, Poly, Quotient, scramble};
use crate::graph::{Graph, Input, Value};
use crate::rewrite::manifold::circle;
use crate::rewrite::{Assignment, SIGNS};
use crate::trace::free_of_others;
use crate::{Budget, Result};

#[derive(Clone)]
pub struct Sample<'a> {
    pub graph: &'a Graph,
    pub budget: &'a Budget,
    seed: u64,
    known: BTreeMap<usize, First>,
}

impl Arithmetic for Sample<'_> {
    type Number = First;

    fn at(&self, values: &[Value], place: &[(usize, i64)]) -> Result<Vec<First>> {
        Ok(self.evaluate(values, place)?.unwrap_or_default())
    }

    fn combine(&self, a: First, sign: i64, b: First, divisor: i64) -> First {
        let half = First::integer(First::HALF_ORDER as i64 + 1);
        let sum = if sign < 0 { a.minus(&b) } else { a.plus(&b) };
        if divisor == 2 { sum.times(&half) } else { sum }
    }
}

/// Columns as polynomials, with variable `order[k]` renamed to k and the others after them.
fn polynomials(columns: &Columns<First>, order: &[usize]) -> Vec<Poly<First>> {
    let place = |i: usize| order.iter().position(|&j| j == i).unwrap_or(order.len() + i);
    (0..columns[&Monomial::ONE].len())
        .map(|i| columns.iter().map(|(m, column)| (m.renamed(place), column[i])).collect())
        .collect()
}

pub fn variables(joints: &[Joint]) -> Vec<usize> {
    joints.iter().flat_map(Joint::unknowns).copied().collect()
}

/// The combinations of a cut's equations that hold only some joints.
pub fn core_equations(columns: &Columns<First>, joints: &[Joint], budget: &Budget) -> Result<Vec<Poly<First>>> {
    let (order, rows) = (variables(joints), Vec::from_iter(0..columns[&Monomial::ONE].len()));
    free_of_others(&polynomials(columns, &order), &rows, order.len(), budget)
}

impl<'a> Sample<'a> {
    pub fn new(graph: &'a Graph, seed: u64, budget: &'a Budget) -> Self {
        Self { graph, budget, seed: scramble(seed), known: BTreeMap::new() }
    }

    /// The same instance, for a graph that has grown out of this one's.
    pub fn on<'b>(&self, graph: &'b Graph) -> Sample<'b>
    where
        'a: 'b,
    {
        Sample { graph, budget: self.budget, seed: self.seed, known: self.known.clone() }
    }

    pub fn evaluate(&self, values: &[Value], place: &[(usize, i64)]) -> Result<Option<Vec<First>>> {
        let input = |input| match input {
            Input::Unknown(i) if i >= SIGNS => First::integer(if self.seed >> (i - SIGNS) & 1 == 1 { -1 } else { 1 }),
            Input::Unknown(i) => match place.iter().find(|entry| entry.0 == i) {
                Some(entry) => First::integer(entry.1),
                None => self.known.get(&i).copied().unwrap_or(First::integer(0)),
            },
            Input::Param(i) => First::random(self.seed ^ i as u64),
            Input::Chart(i) => First::random(!self.seed ^ i as u64),
            _ => First::integer(0),
        };
        self.graph.modular(values, input, self.budget)
    }

    pub fn columns(&self, cut: &Cut, open: &[Joint]) -> Result<Columns<First>> {
        expand(self, cut, &Vec::from_iter(0..cut[0].values.len()), open)
    }

    /// Takes a step of the tower. Returns whether its square root exists.
    pub fn assign(&mut self, step: &Assignment) -> Result<bool> {
        let values = self.evaluate(&Vec::from_iter(step.iter().map(|entry| entry.1)), &[])?;
        self.known.extend(step.iter().map(|entry| entry.0).zip(values.iter().flatten().copied()));
        Ok(values.is_some())
    }

    /// Solves the core that a cut has in some joints. Returns whether it has a solution in the field, or `None` if it has
    /// infinitely many.
    pub fn solve_core(&mut self, cut: &Cut, joints: &[Joint], all: &[Joint]) -> Result<Option<bool>> {
        let (order, budget) = (variables(joints), self.budget);
        let mut equations = core_equations(&self.columns(cut, all)?, joints, budget)?;
        let place = |i: usize| order.iter().position(|&j| j == i).unwrap_or(0);
        let circles = joints
            .iter()
            .filter_map(|joint| if let Joint::Turning(pair) = joint { Some(pair.map(place)) } else { None });
        equations.extend(circles.map(|pair| circle(pair).sample(self.graph)));
        let Some(quotient) = Quotient::of_finite(&equations, order.len(), budget)? else { return Ok(None) };
        let form =
            Poly::from_iter((0..order.len()).map(|k| (Monomial::variable(k), First::random(self.seed ^ !(k as u64)))));
        let polynomial = quotient.characteristic(&form, budget)?;
        if distinct_roots(&polynomial) < quotient.monomials.len() {
            return Ok(None);
        }
        budget.spend(64 * polynomial.len().pow(2))?;
        let Some(root) = root(&polynomial, self.seed) else { return Ok(Some(false)) };
        let point =
            Ideal::new(&[quotient.ideal.basis(), &[form.plus(&Poly::constant(root.negated()))]].concat(), budget)?;
        for (k, &i) in order.iter().enumerate() {
            self.known.insert(i, point.reduce(Poly::variable(k), budget)?.coefficient(Monomial::ONE));
        }
        Ok(Some(true))
    }
}
