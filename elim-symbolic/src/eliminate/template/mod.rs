//! Gröbner's multiplication table from an elimination template.
//!
//! The template is a series of matrices whose reduction gives the table's rows. It is what remains of a computation
//! modulo the prime once every row that does not lead to them is left out. The table for the last variable needs the
//! fewest. That for a combination of all variables also tells apart solutions that share a coordinate.
//!
//! There are three ways to find a [`Template`], which all select their rows alike. `search` completes a Gröbner basis,
//! and weighs that against the single matrices of `laurent`; the engine runs what it chooses. `table` stops as soon as
//! it has the table for the last variable, and writes that as formulas, for a route or an eliminant.

mod generators;
mod laurent;
pub mod search;
pub mod table;

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Field, First, Monomial, matrix};
use crate::graph::Value;
use crate::trace::Stage;
use crate::{Budget, Result};
use generators::Generators;
pub use generators::Recipe;

pub struct Template {
    pub generators: Generators,
    /// The monomials of an eigenvector.
    pub basis: Vec<Monomial>,
    /// The variables of which the action is a combination.
    pub action: Vec<usize>,
    /// For each variable, two monomials whose ratio it is.
    pub readers: Vec<[Monomial; 2]>,
    /// The polynomial that reduces each of those, and each product in the table, that is not in the basis.
    pub relations: BTreeMap<Monomial, usize>,
    /// How many false eigenvalues are 0, and how many i or −i, which are the poles of a half angle.
    pub known: [usize; 2],
    pub stages: Vec<Stage>,
    /// The polynomials that lead to the relations.
    pub needed: BTreeSet<usize>,
}

fn in_words(sizes: impl IntoIterator<Item = [usize; 2]>) -> String {
    Vec::from_iter(sizes.into_iter().map(|[rows, columns]| format!("{rows}×{columns}"))).join(", then ")
}

impl Template {
    /// A template with no stages yet, which reads each variable off as its ratio to 1.
    fn new(
        generators: Generators,
        basis: Vec<Monomial>,
        variables: usize,
        action: Vec<usize>,
        relations: BTreeMap<Monomial, usize>,
    ) -> Self {
        let readers = (0..variables).map(|i| [Monomial::variable(i), Monomial::ONE]).collect();
        let (known, stages, needed) = Default::default();
        Self { generators, basis, action, readers, relations, known, stages, needed }
    }

    /// The action's characteristic polynomial modulo the prime, ascending.
    fn characteristic(&self, budget: &Budget) -> Result<Vec<First>> {
        let mut table = vec![vec![First::integer(0); self.basis.len()]; self.basis.len()];
        for &variable in &self.action {
            let weight =
                if self.action.len() == 1 { First::integer(1) } else { First::random(1 << 57 | variable as u64) };
            for (row, product) in table.iter_mut().zip(self.basis.iter().map(|m| m.times(Monomial::variable(variable))))
            {
                let relation = self.relations.get(&product).map(|&index| self.generators.poly(index));
                for (entry, &monomial) in row.iter_mut().zip(&self.basis) {
                    let unit = First::integer((monomial == product).into());
                    entry.add_product(&weight, &relation.map_or(unit, |poly| poly.coefficient(monomial).negated()));
                }
            }
        }
        matrix::characteristic(table, budget)
    }

    /// Selects the stages, from the last round back.
    fn select(&mut self, budget: &Budget) -> Result<()> {
        let mut needed = BTreeSet::from_iter(self.relations.values().copied());
        self.stages = self.generators.trace.stages(&mut needed, budget)?;
        for (index, recipe) in self.generators.recipes.iter().rev() {
            match recipe {
                Recipe::Sum(products) if needed.contains(index) => {
                    needed.extend(products.iter().flat_map(|p| p.factors))
                }
                Recipe::Quotient { dividend, negated_divisor } if needed.contains(index) => {
                    needed.extend([dividend, negated_divisor]);
                }
                _ => {}
            }
        }
        self.needed = needed;
        Ok(())
    }

    /// The coefficients that it takes from the graph.
    pub fn values(&self) -> Vec<Value> {
        let needed = self.generators.recipes.iter().filter(|entry| self.needed.contains(entry.0));
        needed
            .flat_map(|(_, recipe)| if let Recipe::Values(values) = recipe { &values[..] } else { &[] })
            .copied()
            .collect()
    }

    /// Roughly the multiply-adds of its reductions and of its eigenvectors. Each stage magnifies the errors of those
    /// before, so many count as a likely waste.
    fn cost(&self) -> usize {
        let risk = 16 + self.stages.len().pow(2);
        (self.stages.iter().map(Stage::cost).sum::<usize>()
            + 4 * self.basis.len().pow(2) * (2 * self.basis.len() - self.known[0] - self.known[1]))
            * risk
            / 16
    }

    /// Its matrices' sizes, in words.
    pub fn sizes(&self) -> String {
        in_words(self.stages.iter().map(Stage::size))
    }
}
