//! Gram and Schmidt's method on vectors of values, without square roots. It divides only by sums of squares, so unlike
//! elimination it has no pivot that axis-aligned input could make zero.

use crate::Result;
use crate::form::Forms;
use crate::graph::{NODE_COST, Value};

pub struct Orthogonal<'a> {
    forms: Forms<'a>,
    /// Each vector less its parts along those before, the reciprocal of its square, and those parts' factors.
    basis: Vec<(Vec<Value>, Value, Vec<Value>)>,
}

impl<'a> Orthogonal<'a> {
    /// The vectors must be independent.
    pub fn new(forms: Forms<'a>, vectors: impl IntoIterator<Item = Vec<Value>>) -> Result<Self> {
        let mut orthogonal = Self { forms, basis: Vec::new() };
        vectors.into_iter().try_for_each(|vector| orthogonal.push(vector).map(drop))?;
        Ok(orthogonal)
    }

    /// What is left of a vector at right angles to all, and the factors of what has been taken from it.
    pub fn project(&self, mut vector: Vec<Value>) -> Result<(Vec<Value>, Vec<Value>)> {
        let (graph, mut factors) = (self.forms.graph, Vec::new());
        self.forms.budget.spend(4 * NODE_COST * vector.len() * self.basis.len())?;
        for (other, inverse, _) in &self.basis {
            let factor = graph.mul(graph.dot(other, &vector), *inverse);
            vector.iter_mut().zip(other).for_each(|(entry, &part)| *entry = graph.sub(*entry, graph.mul(factor, part)));
            factors.push(factor);
        }
        Ok((vector, factors))
    }

    /// Adds a vector. Returns what is left of it.
    pub fn push(&mut self, vector: Vec<Value>) -> Result<Vec<Value>> {
        let (graph, (rest, factors)) = (self.forms.graph, self.project(vector)?);
        self.basis.push((rest.clone(), graph.div(Value::ONE, graph.dot(&rest, &rest)), factors));
        Ok(rest)
    }

    /// The reciprocal of the length of what is left of each vector.
    pub fn gains(&self) -> Vec<Value> {
        self.basis.iter().map(|entry| self.forms.graph.sqrt(entry.1)).collect()
    }

    /// The weights of the combination of the vectors that is nearest to another.
    pub fn solve(&self, target: Vec<Value>) -> Result<Vec<Value>> {
        let (graph, mut weights) = (self.forms.graph, self.project(target)?.1);
        for (k, (.., factors)) in self.basis.iter().enumerate().rev() {
            (0..k).for_each(|j| weights[j] = graph.sub(weights[j], graph.mul(factors[j], weights[k])));
        }
        Ok(weights)
    }

    /// The shortest vector that has these scalar products with the vectors.
    pub fn with_products(&self, products: &[Value], length: usize) -> Vec<Value> {
        let (graph, mut own) = (self.forms.graph, Vec::new());
        for ((.., factors), &product) in self.basis.iter().zip(products) {
            own.push(graph.sub(product, graph.dot(factors, &own)));
        }
        let weights = Vec::from_iter(own.iter().zip(&self.basis).map(|(&own, entry)| graph.mul(own, entry.1)));
        (0..length).map(|i| graph.dot(&weights, &Vec::from_iter(self.basis.iter().map(|entry| entry.0[i])))).collect()
    }
}
