//! Elimination of n − 1 unknowns from n equations by Dixon's matrix.
//!
//! It suits equations that are bounded in each unknown apart, such as those of a tensor-product patch. They share zeros
//! at infinity, so that the resultant by total degrees vanishes. For degrees m₁, m₂, … it has (n − 1)!·m₁·m₂⋯ rows.

use std::collections::BTreeSet;

use super::hybrid::divided_difference;
use super::pencil::Pencil;
use crate::Result;
use crate::algebra::Monomial;
use crate::determinant::determinant;
use crate::form::{Form, Forms};

/// The matrix that eliminates the first n − 1 variables from n equations, if it is square and has at most so many rows.
pub fn pencil(forms: Forms, equations: &[Form], most_rows: usize) -> Result<Option<Pencil>> {
    let count = equations.len() - 1;
    let degree = |i: usize| equations.iter().map(|form| form.degree_in(&[i])).max().unwrap_or(0) as usize;
    if !(1..=most_rows).contains(&(0..count).fold(1usize, |rows, i| rows.saturating_mul((i + 1) * degree(i)))) {
        return Ok(None);
    }
    let (xs, ys) = (Vec::from_iter(0..count), Vec::from_iter(count..2 * count));
    let spread = |form: &Form| form.renamed(|i| if i < count { i } else { i + count });
    let mut differences = vec![Vec::from_iter(equations.iter().map(spread))];
    for j in 0..count {
        differences.push(differences[0].iter().map(|form| divided_difference(form, j, count)).collect());
    }
    differences.reverse();
    let groups = determinant(forms, &differences)?.collect(&ys);
    let groups = Vec::from_iter(groups.values().map(|form| form.collect(&xs)));
    let columns = BTreeSet::from_iter(groups.iter().flat_map(|group| group.keys().copied()));
    if columns.len() != groups.len() || !columns.contains(&Monomial::ONE) {
        return Ok(None);
    }
    let entry = |form: Option<&Form>| form.map(|f| f.renamed(|i| i - count)).unwrap_or_default();
    let rows = groups.iter().map(|group| columns.iter().map(|m| entry(group.get(m))).collect()).collect();
    Ok(Some(Pencil::new(rows, columns.into_iter().map(Some).collect())))
}
