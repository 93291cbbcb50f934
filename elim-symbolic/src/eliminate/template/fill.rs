//! A template's stages as operations of a graph.

use std::collections::BTreeSet;

use crate::Result;
use crate::algebra::Monomial;
use crate::form::{Form, Forms};
use crate::graph::{Kernel, Value};
use crate::trace::{Multiple, Stage};

/// The most products that are written out to save a row and a column of a matrix.
const PRODUCTS_UP_TO: usize = 8;

/// The stages so far, for one set of equations.
#[derive(Clone)]
pub struct Progress {
    /// The polynomials, by index.
    pub known: Vec<Form>,
    /// The rows and columns that each stage has left to pivot in at run time.
    pub sizes: Vec<[usize; 2]>,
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

/// Fills a stage's matrix, with its columns in `order`, and reduces it. Returns the coefficients of the results.
pub fn reduce(stage: &Stage, forms: Forms, progress: &mut Progress, order: &[Monomial]) -> Result<Vec<Vec<Value>>> {
    let (graph, kept) = (forms.graph, BTreeSet::from_iter(stage.split_columns().0.iter().chain(order)));
    let multiple = |&(shift, i): &Multiple| progress.known[i].times(shift).filtered(|m| kept.contains(&m));
    let (mut rows, mut excess) =
        (Vec::from_iter(stage.multiples.iter().map(multiple)), stage.split_columns().0.to_vec());
    substitute_short_rows(forms, &mut rows, &mut excess)?;
    let columns = [&excess[..], order].concat();

    let rows: Vec<Vec<Value>> =
        rows.iter().filter(|row| !row.is_zero()).map(|row| row.coefficients(&columns)).collect();
    let (pivots, first) = (rows.len(), excess.len());
    let reduced = &graph.call(Kernel::Reduce { pivots, first }, &rows, &[], forms.budget)?[first..];
    progress.sizes.push([pivots, rows[0].len()]);

    Ok(reduced.iter().map(|row| row[first..].iter().map(|&entry| graph.or_zero(entry)).collect()).collect())
}
