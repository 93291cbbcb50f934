//! The quotient by an ideal with finitely many zeros, and its trace.
//!
//! The trace of multiplication by v is the sum of v over the zeros, counted with multiplicity (Stickelberger). So the
//! traces of v's powers give, by Newton's identities, the polynomial whose roots are v's values; and the rank of the
//! form (a, b) ↦ trace(ab) is the number of distinct zeros (Hermite). A linear functional is held as its values on the
//! standard monomials.

use elim_symbolic::algebra::{Field, Ideal, Monomial, Quotient, matrix};
use elim_symbolic::{Budget, Result};

use crate::fraction::{Cleared, Fraction, Polynomial};
use crate::univariate::Dense;

/// A quotient of finite, positive dimension.
pub struct Algebra {
    pub quotient: Quotient<Fraction>,
    unknowns: Vec<Multiplication>,
    trace: Vec<Fraction>,
}

/// Multiplication by some v: row i holds the coordinates of v times standard monomial i.
struct Multiplication(Vec<Cleared>);

/// The functionals a ↦ trace(a·vᵏ) of some v, for k from 0 to the algebra's dimension.
pub struct Moments(Vec<Vec<Fraction>>);

impl Multiplication {
    fn new(quotient: &Quotient<Fraction>, factor: &Polynomial, budget: &Budget) -> Result<Self> {
        let rows = quotient.multiplication(factor, budget)?;
        Ok(Self(rows.iter().map(|row| Cleared::new(row, budget)).collect::<Result<_>>()?))
    }

    /// The functional a ↦ functional(v·a).
    fn before(&self, functional: &[Fraction], budget: &Budget) -> Result<Vec<Fraction>> {
        let functional = Cleared::new(functional, budget)?;
        self.0.iter().map(|row| row.dot(&functional, budget)).collect()
    }
}

impl Algebra {
    /// The quotient by an ideal of dimension zero, if the ideal has any zero.
    pub fn new(ideal: Ideal<Fraction>, variables: usize, budget: &Budget) -> Result<Option<Self>> {
        if ideal.is_whole() {
            return Ok(None);
        }
        let quotient = Quotient::new(ideal, variables)?;
        let unknowns = (0..variables).map(|i| Multiplication::new(&quotient, &Polynomial::variable(i), budget));
        let mut algebra = Self { unknowns: unknowns.collect::<Result<_>>()?, quotient, trace: Vec::new() };

        // trace(a) is the sum over i of coordinate i of a times monomial i: Horner's rule, down the tree of monomials.
        let size = algebra.dimension();
        let unit = |i| Vec::from_iter((0..size).map(|j| Fraction::integer((i == j).into())));
        let mut sums = Vec::from_iter((0..size).map(unit));
        for (i, variable, parent) in Vec::from_iter(algebra.tree()).into_iter().rev() {
            let term = algebra.unknowns[variable].before(&sums[i], budget)?;
            budget.spend(term.iter().map(Fraction::cost).sum())?;
            sums[parent].iter_mut().zip(term).for_each(|(sum, term)| *sum = sum.plus(&term));
        }
        algebra.trace = sums.swap_remove(0);
        Ok(Some(algebra))
    }

    /// The number of zeros, counted with multiplicity.
    pub fn dimension(&self) -> usize {
        self.quotient.monomials.len()
    }

    pub fn variables(&self) -> usize {
        self.unknowns.len()
    }

    /// For each standard monomial after 1: its index, a variable in it, and the index of its quotient by that.
    pub fn tree(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let monomials = &self.quotient.monomials;
        monomials.iter().enumerate().filter_map(|(i, monomial)| {
            let (variable, _) = monomial.powers().last()?;
            Some((i, variable, monomials.binary_search(&monomial.over(Monomial::variable(variable))).ok()?))
        })
    }

    pub fn distinct_zeros(&self, budget: &Budget) -> Result<usize> {
        let mut form = vec![self.trace.clone()];
        for (_, variable, parent) in self.tree() {
            form.push(self.unknowns[variable].before(&form[parent], budget)?);
        }
        Ok(matrix::reduce(&mut form, self.dimension(), budget)?.len())
    }

    pub fn moments(&self, poly: &Polynomial, budget: &Budget) -> Result<Moments> {
        let multiplication = Multiplication::new(&self.quotient, poly, budget)?;
        let mut moments = vec![self.trace.clone()];
        for k in 0..self.dimension() {
            moments.push(multiplication.before(&moments[k], budget)?);
        }
        Ok(Moments(moments))
    }
}

impl Moments {
    /// The primitive polynomial that has a root, v's value, for each zero.
    pub fn characteristic(&self, budget: &Budget) -> Result<Dense> {
        let mut descending = vec![Fraction::integer(1)];
        for k in 1..self.0.len() {
            let mut sum = Fraction::integer(0);
            for (moment, coefficient) in self.0[1..].iter().zip(descending.iter().rev()) {
                budget.spend(moment[0].cost() + coefficient.cost())?;
                sum = sum.plus(&moment[0].times(coefficient));
            }
            descending.push(sum.times(&Fraction::integer(-(k as i64)).inverse()));
        }
        descending.reverse();
        Dense::proportional(&descending, budget)
    }

    /// The traces of a·vᵏ for k below `count`, given the coordinates of a.
    pub fn traces(&self, coordinates: &[Fraction], count: usize, budget: &Budget) -> Result<Cleared> {
        let mut traces = vec![Fraction::integer(0); count];
        for (trace, moment) in traces.iter_mut().zip(&self.0) {
            for (value, coordinate) in moment.iter().zip(coordinates).filter(|pair| !pair.1.vanishes()) {
                budget.spend(value.cost() + coordinate.cost())?;
                *trace = trace.plus(&value.times(coordinate));
            }
        }
        Cleared::new(&traces, budget)
    }
}
