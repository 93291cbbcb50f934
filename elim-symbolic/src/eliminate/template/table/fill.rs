//! A template's stages as operations of a graph.

use std::collections::BTreeSet;

use super::{Relations, Table};
use crate::Result;
use crate::algebra::Monomial;
use crate::eliminate::template::in_words;
use crate::form::{Form, Forms};
use crate::graph::{Kernel, Value};
use crate::trace::{Multiple, Stage};

/// The most products that are written out to save a row and a column of a matrix.
const PRODUCTS_UP_TO: usize = 8;

/// Eliminates each monomial of `excess` that a row leads with a constant at, if that is cheap. Such a row is left
/// empty.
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

/// Fills a stage's matrix from the `known` polynomials, and reduces it. Returns the coefficients of the results, and
/// the rows and columns that are left to pivot in at run time.
fn reduce(stage: &Stage, forms: Forms, known: &[Form]) -> Result<(Vec<Vec<Value>>, [usize; 2])> {
    let (graph, kept, (excess, order)) = (forms.graph, BTreeSet::from_iter(&stage.columns), stage.split_columns());
    let multiple = |&(shift, i): &Multiple| known[i].times(shift).filtered(|m| kept.contains(&m));
    let (mut rows, mut excess) = (Vec::from_iter(stage.multiples.iter().map(multiple)), excess.to_vec());
    substitute_short_rows(forms, &mut rows, &mut excess)?;
    let columns = [&excess[..], order].concat();

    let rows: Vec<Vec<Value>> =
        rows.iter().filter(|row| !row.is_zero()).map(|row| row.coefficients(&columns)).collect();
    let (pivots, first) = (rows.len(), excess.len());
    let reduced = &graph.call(Kernel::Reduce { pivots, first }, &rows, &[], forms.budget)?[first..];
    let results = reduced.iter().map(|row| row[first..].iter().map(|&entry| graph.or_zero(entry)).collect());
    Ok((results.collect(), [pivots, columns.len()]))
}

impl Table {
    /// Runs all stages on the equations. The relations come in table order.
    pub fn relations(&self, forms: Forms, equations: &[Form]) -> Result<Relations> {
        let (mut known, mut rows, mut sizes) = (equations.to_vec(), Vec::new(), Vec::new());
        known.resize(self.template.generators.trace.polys.len(), Form::default());
        for stage in &self.template.stages {
            let (results, size) = reduce(stage, forms, &known)?;
            for (&i, row) in stage.results.iter().zip(&results) {
                known[i] = stage.split_columns().1.iter().copied().zip(row.iter().copied()).collect();
            }
            rows = results;
            sizes.push(size);
        }
        Ok(Relations { columns: self.table_order(), rows, sizes: in_words(sizes) })
    }
}
