//! Gröbner's multiplication table from an elimination template.
//!
//! The template is a series of matrices whose reduction gives the table's rows. It is what remains of a computation
//! modulo the prime once every row that does not lead to them is left out. The table for the last variable needs the
//! fewest. That for a combination of all variables also tells apart solutions that share a coordinate.

pub mod emit;
pub mod laurent;
pub mod sheets;

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Field, First, Monomial, matrix};
use crate::graph::Value;
use crate::trace::Stage;
use crate::{Budget, Result};
use sheets::{Recipe, Sheets};

pub struct Template {
    pub sheets: Sheets,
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

impl Template {
    /// The table's relations, from a trace that has found this basis. It has no stages yet.
    pub fn new(
        mut sheets: Sheets,
        basis: Vec<Monomial>,
        variables: usize,
        action: Vec<usize>,
        budget: &Budget,
    ) -> Result<Self> {
        let products = action.iter().flat_map(|&i| basis.iter().map(move |m| m.times(Monomial::variable(i))));
        let leads = BTreeSet::from_iter(products.chain((0..variables).map(Monomial::variable)));
        let leads = Vec::from_iter(leads.into_iter().rev().filter(|lead| !basis.contains(lead)));
        let relations = leads.iter().copied().zip(sheets.trace.relations(&leads, budget)?).collect();
        let readers = (0..variables).map(|i| [Monomial::variable(i), Monomial::ONE]).collect();
        Ok(Self {
            sheets,
            basis,
            action,
            readers,
            relations,
            known: [0, 0],
            stages: Vec::new(),
            needed: BTreeSet::new(),
        })
    }

    /// The action's characteristic polynomial modulo the prime, ascending.
    pub fn characteristic(&self, budget: &Budget) -> Result<Vec<First>> {
        let mut table = vec![vec![First::integer(0); self.basis.len()]; self.basis.len()];
        for &variable in &self.action {
            let weight =
                if self.action.len() == 1 { First::integer(1) } else { First::random(1 << 57 | variable as u64) };
            for (row, product) in table.iter_mut().zip(self.basis.iter().map(|m| m.times(Monomial::variable(variable))))
            {
                let relation = self.relations.get(&product).map(|&index| self.sheets.poly(index));
                for (entry, &monomial) in row.iter_mut().zip(&self.basis) {
                    let unit = First::integer((monomial == product).into());
                    entry.add_product(&weight, &relation.map_or(unit, |poly| poly.coefficient(monomial).negated()));
                }
            }
        }
        matrix::characteristic(table, budget)
    }

    /// Selects the stages, from the last round back.
    pub fn select(&mut self, budget: &Budget) -> Result<()> {
        let mut needed = BTreeSet::from_iter(self.relations.values().copied());
        self.stages = self.sheets.trace.stages(&mut needed, budget)?;
        for (index, recipe) in self.sheets.recipes.iter().rev() {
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
        let needed = self.sheets.recipes.iter().filter(|entry| self.needed.contains(entry.0));
        needed
            .flat_map(|(_, recipe)| if let Recipe::Values(values) = recipe { &values[..] } else { &[] })
            .copied()
            .collect()
    }

    /// Roughly the multiply-adds of its reductions and of its eigenvectors. Each stage magnifies the errors of those
    /// before, so many count as a likely waste.
    pub fn cost(&self) -> usize {
        let risk = 16 + self.stages.len().pow(2);
        (self.stages.iter().map(Stage::cost).sum::<usize>()
            + 4 * self.basis.len().pow(2) * (2 * self.basis.len() - self.known[0] - self.known[1]))
            * risk
            / 16
    }

    /// Its matrices' sizes, in words.
    pub fn sizes(&self) -> String {
        Vec::from_iter(self.stages.iter().map(Stage::size).map(|[rows, columns]| format!("{rows}×{columns}")))
            .join(", then ")
    }
}
