//! The polynomials that a template starts from: each modulo the prime, with how the engine gets its coefficients.
//!
//! Beyond the equations' own coefficients nothing is a node of the graph. A product or a quotient of polynomials is a few
//! steps that each add a whole row, which keeps a large determinant a small table.

use std::collections::BTreeMap;

use crate::algebra::{Field, First, Monomial, Poly};
use crate::form::Form;
use crate::graph::{Graph, Value};
use crate::trace::{Round, TAG, Trace, free_of_others};
use crate::{Budget, Result};

/// A product of two polynomials, by their indices.
#[derive(Clone, Copy)]
pub struct Product {
    pub negated: bool,
    pub factors: [usize; 2],
}

#[derive(Clone)]
pub enum Recipe {
    /// Coefficients from the graph, ascending.
    Values(Vec<Value>),
    Sum(Vec<Product>),
    /// An exact quotient by a monic polynomial, which is given negated.
    Quotient {
        dividend: usize,
        negated_divisor: usize,
    },
}

#[derive(Clone, Default)]
pub struct Generators {
    /// It holds the polynomials. Those without a recipe come from its rounds.
    pub trace: Trace,
    pub recipes: BTreeMap<usize, Recipe>,
}

impl Generators {
    pub fn poly(&self, index: usize) -> &Poly<First> {
        &self.trace.polys[index]
    }

    fn add(&mut self, poly: Poly<First>, recipe: Recipe) -> usize {
        self.recipes.insert(self.trace.polys.len(), recipe);
        self.trace.polys.push(poly);
        self.trace.polys.len() - 1
    }

    pub fn form(&mut self, graph: &Graph, form: &Form) -> usize {
        let poly = form.sample(graph);
        let values = poly.terms().iter().map(|term| form.coefficient(term.0)).collect();
        self.add(poly, Recipe::Values(values))
    }

    /// A polynomial that must not vanish, as [`Trace::run`] takes it.
    pub fn excluded(&mut self, graph: &Graph, form: &Form) -> usize {
        let index = self.form(graph, form);
        self.form(graph, &form.terms().chain([(Monomial::variable(TAG), -Value::ONE)]).collect());
        index
    }

    pub fn sum(&mut self, mut products: Vec<Product>, budget: &Budget) -> Result<usize> {
        products.retain(|product| product.factors.iter().all(|&i| !self.poly(i).is_zero()));
        let mut sum = Poly::default();
        for Product { negated, factors } in &mut products {
            factors.sort_by_key(|&i| self.poly(i).terms().len());
            let product = self.poly(factors[0]).times(self.poly(factors[1]), budget)?;
            sum = sum.plus_multiple(&First::integer(if *negated { -1 } else { 1 }), Monomial::ONE, &product);
        }
        Ok(self.add(sum, Recipe::Sum(products)))
    }

    /// The polynomial without any factor `divisor`, whose leading coefficient must be 1.
    pub fn without_factor(
        &mut self,
        graph: &Graph,
        mut index: usize,
        divisor: &Form,
        budget: &Budget,
    ) -> Result<usize> {
        let sample = divisor.sample(graph);
        while !self.poly(index).is_zero() {
            let (mut rest, mut quotient) = (self.poly(index).clone(), Vec::new());
            while let Some(&(lead, coefficient)) = rest.terms().last().filter(|term| sample.lead().divides(term.0)) {
                budget.spend(rest.terms().len())?;
                quotient.push((lead.over(sample.lead()), coefficient));
                rest = rest.plus_multiple(&coefficient.negated(), lead.over(sample.lead()), &sample);
            }
            if !rest.is_zero() {
                break;
            }
            let negated_divisor = self.form(graph, &divisor.negated_if(true));
            index = self.add(Poly::from_iter(quotient), Recipe::Quotient { dividend: index, negated_divisor });
        }
        Ok(index)
    }

    /// The combinations of some polynomials that hold only the first `variables` variables, by Gaussian elimination.
    pub fn eliminate(&mut self, indices: &[usize], variables: usize, budget: &Budget) -> Result<Vec<usize>> {
        let rows = Vec::from_iter(indices.iter().map(|&i| (Monomial::ONE, i)));
        let made = free_of_others(&self.trace.polys, indices, variables, budget)?;
        Ok(self.trace.record(Round::of(rows, Vec::new()), made))
    }
}
