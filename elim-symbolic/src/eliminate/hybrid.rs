//! Elimination of n − 1 unknowns from n equations at once, by Jouanolou's hybrid matrix.
//!
//! Let ρ be the sum of the degrees less one each. The matrix for t ≤ ρ has a column for each monomial of degree t, rows
//! for the equations' multiples of that degree, and rows from the part of bidegree (t, ρ − t) of their Bezoutian; multiples
//! of degree ρ − t give further columns. Where no multiple depends on the others it is square, and its determinant is the
//! resultant with no false factor. For three quadrics it is Sylvester's 6 × 6.

use super::pencil::Pencil;
use crate::Result;
use crate::algebra::Monomial;
use crate::determinant::{Minors, determinant};
use crate::form::{Form, Forms};

/// The equations with the first `eliminated` variables made homogeneous by variable `eliminated`, which moves the
/// other variables up by `gap`.
fn homogeneous(equations: &[Form], eliminated: usize, gap: usize) -> Vec<Form> {
    let variables = Vec::from_iter(0..eliminated);
    let spread = |form: &Form| form.renamed(|i| if i < eliminated { i } else { i + gap });
    equations.iter().map(|form| spread(form).homogenised(&variables, form.degree_in(&variables), eliminated)).collect()
}

/// The divided difference of a form in X = 0..n by its variable j, between X and Y = n..2n.
pub fn divided_difference(form: &Form, j: usize, n: usize) -> Form {
    let terms = form.terms().flat_map(|(m, c)| {
        let rest = m.without(j).renamed(|i| if i < j { i + n } else { i });
        let powers = move |k| Monomial::power(j, k).times(Monomial::power(j + n, m.exponent(j) - 1 - k));
        (0..m.exponent(j)).map(move |k| (rest.times(powers(k)), c))
    });
    terms.collect()
}

/// The matrix that eliminates the first n − 1 variables from n equations, if there is one of at most so many rows.
pub fn pencil(forms: Forms, equations: &[Form], most_rows: usize) -> Result<Option<Pencil>> {
    let n = equations.len();
    let (xs, ys) = (Vec::from_iter(0..n), Vec::from_iter(n..2 * n));
    let degrees = Vec::from_iter(equations.iter().map(|form| form.degree_in(&xs[..n - 1])));
    if degrees.contains(&0) || 2 * n >= Monomial::VARIABLES {
        return Ok(None);
    }
    let critical: u32 = degrees.iter().map(|d| d - 1).sum();
    let size = |t: u32| Monomial::count(n - 1, t);
    let multiples = |t: u32| degrees.iter().filter_map(|&d| t.checked_sub(d)).map(size).fold(0, usize::saturating_add);
    let t = critical.div_ceil(2);
    let width = size(t).saturating_add(multiples(critical - t));
    if width > most_rows || width != size(critical - t) + multiples(t) {
        return Ok(None);
    }
    let equations = homogeneous(equations, n - 1, n + 1);
    let mut differences =
        Vec::from_iter(equations.iter().map(|f| Vec::from_iter((0..n).map(|j| divided_difference(f, j, n)))));
    differences.sort_by_key(|row| row.iter().map(|form| form.terms().len()).sum::<usize>());
    let bezoutian = determinant(forms, &differences)?.collect(&[&xs[..], &ys].concat());

    let shifts = |t: u32| {
        let each = equations.iter().zip(&degrees).filter(move |(_, d)| **d <= t);
        Vec::from_iter(
            each.flat_map(|(f, d)| Monomial::of_degree(&xs, t - d).into_iter().map(|s| f.times(s).collect(&xs))),
        )
    };
    let entry = |group: Option<&Form>| group.map(|f| f.renamed(|i| i - n - 1)).unwrap_or_default();
    let (columns, duals) = (Monomial::of_degree(&xs, t), shifts(critical - t));
    let mut rows = Vec::new();
    for multiple in shifts(t) {
        rows.push(
            columns.iter().map(|m| entry(multiple.get(m))).chain(duals.iter().map(|_| Form::default())).collect(),
        );
    }
    for (i, y) in Monomial::of_degree(&xs, critical - t).into_iter().enumerate() {
        let part = |(j, x): (usize, &Monomial)| {
            entry(bezoutian.get(&x.times(y.renamed(|i| i + n)))).labelled(forms.graph, || format!("b{i}_{j}"))
        };
        rows.push(columns.iter().enumerate().map(part).chain(duals.iter().map(|dual| entry(dual.get(&y)))).collect());
    }
    let columns = columns.into_iter().map(|m| Some(m.without(n - 1))).chain(duals.iter().map(|_| None)).collect();
    Ok(Some(Pencil::new(rows, columns)))
}

/// Whether all equations but at most one are linear in the eliminated variables.
pub fn suits_cramer(equations: &[Form]) -> bool {
    let eliminated = Vec::from_iter(0..equations.len() - 1);
    let degrees = Vec::from_iter(equations.iter().map(|form| form.degree_in(&eliminated)));
    !degrees.contains(&0) && degrees.iter().filter(|&&degree| degree > 1).count() <= 1
}

/// The resultant where all equations but at most one are linear in the eliminated variables: that one, at the point that
/// Cramer's rule gives. Also returns the point, in homogeneous coordinates.
pub fn by_cramer(forms: Forms, equations: &[Form]) -> Result<Option<(Form, Vec<Form>)>> {
    if !suits_cramer(equations) {
        return Ok(None);
    }
    let n = equations.len();
    let xs = Vec::from_iter(0..n);
    let mut equations = homogeneous(equations, n - 1, 1);
    equations.sort_by_key(|form| form.degree_in(&xs));
    let row = |form: &Form| form.linear_parts(&xs)[..n].iter().map(|part| part.renamed(|i| i - 1)).collect();
    let rows = Vec::from_iter(equations[..n - 1].iter().map(row));
    let point = Minors::new(forms, &rows).null_vector(n)?;
    let value = forms.substitute(&equations[n - 1], &[&point[..], &[Form::variable(n - 1)]].concat())?;
    Ok(Some((value, point)))
}
