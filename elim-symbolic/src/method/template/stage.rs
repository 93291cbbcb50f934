//! One matrix of a template: multiples of earlier polynomials, whose reduction gives some new ones.

use std::collections::{BTreeMap, BTreeSet};

use super::trace::{Multiple, terms};
use crate::algebra::{Field, First, Monomial, Poly, matrix};
use crate::form::{Form, Forms};
use crate::graph::{Kernel, Value};
use crate::{Budget, Result};

/// The most products that are written out to save a row and a column of a matrix.
const PRODUCTS_UP_TO: usize = 8;

pub struct Stage {
    /// The rows, of which none can be left out.
    pub multiples: Vec<Multiple>,
    /// The indices of the polynomials that it gives.
    pub results: Vec<usize>,
    /// Their leading monomials, and then their others.
    pub columns: Vec<Monomial>,
    /// The monomials that are eliminated on the way. Any others outside `columns` vanish with them.
    pub excess: Vec<Monomial>,
}

/// The stages so far, for one set of equations.
#[derive(Clone)]
pub struct Progress {
    /// The polynomials, by index.
    pub known: Vec<Form>,
    /// The rows and columns that each stage has left to pivot in at run time.
    pub sizes: Vec<[usize; 2]>,
}

/// The multiples' coefficients at some monomials.
fn sampled(polys: &[Poly<First>], multiples: &[Multiple], columns: &[Monomial]) -> Vec<Vec<First>> {
    let index = BTreeMap::from_iter(columns.iter().copied().zip(0..));
    let row = |&multiple: &Multiple| {
        let mut row = vec![First::integer(0); columns.len()];
        for (monomial, coefficient) in terms(polys, multiple) {
            index.get(&monomial).into_iter().for_each(|&j: &usize| row[j] = coefficient);
        }
        row
    };
    multiples.iter().map(row).collect()
}

/// The monomials of some multiples that are not among `columns`, descending.
fn outside(polys: &[Poly<First>], multiples: &[Multiple], columns: &[Monomial]) -> Vec<Monomial> {
    let mut all = BTreeSet::from_iter(multiples.iter().flat_map(|&row| terms(polys, row).map(|term| term.0)));
    for monomial in columns {
        all.remove(monomial);
    }
    all.into_iter().rev().collect()
}

/// Eliminates each monomial of `excess` that a row leads with a constant at, if that is cheap. Such a row is left empty.
fn substitute_short_rows(forms: Forms, rows: &mut [Form], excess: &mut Vec<Monomial>) -> Result<()> {
    let graph = forms.graph;
    for place in (0..excess.len()).rev() {
        let monomial = excess[place];
        let holders = Vec::from_iter((0..rows.len()).filter(|&i| rows[i].coefficient(monomial) != Value::ZERO));
        let is_pivot = |row: &Form| {
            row.terms().next_back().is_some_and(|lead| lead.0 == monomial && graph.as_constant(lead.1).is_some())
                && (row.terms().len() - 1) * (holders.len() - 1) <= PRODUCTS_UP_TO
        };
        let Some(&chosen) = holders.iter().find(|&&i| is_pivot(&rows[i])) else { continue };
        let pivot = std::mem::take(&mut rows[chosen]);
        for i in holders.into_iter().filter(|&i| i != chosen) {
            let factor = graph.div(-rows[i].coefficient(monomial), pivot.coefficient(monomial));
            rows[i] = forms.add_product(std::mem::take(&mut rows[i]), &Form::constant(factor), &pivot)?;
        }
        excess.remove(place);
    }
    Ok(())
}

impl Stage {
    /// Selects what it takes to get `results` from `candidates`, preferring earlier ones. `None` if they do not suffice.
    pub fn new(
        polys: &[Poly<First>],
        candidates: &[Multiple],
        results: Vec<usize>,
        columns: Vec<Monomial>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let (count, leads) = (candidates.len(), &columns[..results.len()]);
        let mut decisive = [&outside(polys, candidates, &columns), leads].concat();
        // In this order the matrix is nearly triangular.
        decisive.sort_unstable_by(|a, b| b.cmp(a));
        budget.spend(decisive.len() * count)?;
        let rows = sampled(polys, candidates, &decisive);
        let transposed = decisive.iter().enumerate().map(|(j, monomial)| {
            rows.iter()
                .map(|row| row[j])
                .chain(leads.iter().map(|lead| First::integer((monomial == lead).into())))
                .collect()
        });
        let mut system: Vec<Vec<First>> = transposed.collect();
        let pivots = matrix::reduce(&mut system, count, budget)?;
        let is_used = |row: &Vec<First>| row[count..].iter().any(|entry| !entry.vanishes());
        if system[pivots.len()..].iter().any(is_used) {
            return Ok(None);
        }
        let used = pivots.iter().zip(&system).filter(|(_, row)| is_used(row));
        let multiples = Vec::from_iter(used.map(|(&j, _)| candidates[j]));
        let outside = outside(polys, &multiples, &columns);
        let mut rows = sampled(polys, &multiples, &[&outside[..], &columns].concat());
        let mut pivots = matrix::reduce(&mut rows, outside.len() + leads.len(), budget)?;
        pivots.truncate(multiples.len() - leads.len());
        Ok(Some(Self { multiples, results, columns, excess: pivots.into_iter().map(|j| outside[j]).collect() }))
    }

    /// Rows and columns.
    pub fn size(&self) -> [usize; 2] {
        [self.multiples.len(), self.excess.len() + self.columns.len()]
    }

    /// The monomials that its results lead with if its columns are in this order.
    pub fn leads(&self, polys: &[Poly<First>], order: &[Monomial], budget: &Budget) -> Result<Vec<Monomial>> {
        let results = Vec::from_iter(self.results.iter().map(|&i| (Monomial::ONE, i)));
        let pivots = matrix::reduce(&mut sampled(polys, &results, order), order.len(), budget)?;
        Ok(pivots.into_iter().map(|j| order[j]).collect())
    }

    /// Fills the matrix, with its columns in `order`, and reduces it. Returns the coefficients of the results.
    pub fn reduce(&self, forms: Forms, progress: &mut Progress, order: &[Monomial]) -> Result<Vec<Vec<Value>>> {
        let (graph, kept) = (forms.graph, BTreeSet::from_iter(self.excess.iter().chain(order)));
        let multiple = |&(shift, i): &Multiple| -> Form {
            progress.known[i].terms().map(|(m, c)| (m.times(shift), c)).filter(|term| kept.contains(&term.0)).collect()
        };
        let (mut rows, mut excess) = (Vec::from_iter(self.multiples.iter().map(multiple)), self.excess.clone());
        substitute_short_rows(forms, &mut rows, &mut excess)?;
        let columns = [&excess[..], order].concat();
        let entries = |row: &Form| columns.iter().map(|&m| row.coefficient(m)).collect();
        let rows: Vec<Vec<Value>> = rows.iter().filter(|row| !row.is_zero()).map(entries).collect();
        let (pivots, first) = (rows.len(), excess.len());
        let reduced = &graph.call(Kernel::Reduce { pivots, first }, &rows, &[], forms.budget)?[first..];
        progress.sizes.push([pivots, rows[0].len()]);
        let known_zero = |&entry: &Value| if graph.sample(entry).vanishes() { Value::ZERO } else { entry };
        Ok(reduced.iter().map(|row| row[first..].iter().map(known_zero).collect()).collect())
    }
}
