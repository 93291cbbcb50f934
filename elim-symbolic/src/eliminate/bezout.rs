//! Elimination between two equations, by the hybrid Bézout matrix.
//!
//! For degrees m ≥ n the matrix is m × m where Sylvester's is (m + n) × (m + n). Its first m − n rows are shifts of g;
//! the other n are built from the brackets d_ij = f_i·g_j − f_j·g_i. Its determinant is the resultant, with no false
//! factor, and the minors of its leading rows are the subresultants.

use std::ops::RangeInclusive;

use crate::Result;
use crate::determinant::{Minors, subscript};
use crate::form::{Form, Forms};

/// The matrix of two polynomials given by ascending coefficients. Column j stands for the j-th power.
pub fn matrix(forms: Forms, f: &[Form], g: &[Form]) -> Result<Vec<Vec<Form>>> {
    let (f, g) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let (m, n) = (f.len() - 1, g.len() - 1);
    let of_g = |i: usize| g.get(i).cloned().unwrap_or_default();
    let mut bezout: Vec<Vec<Form>> = Vec::new();
    for j in 0..n {
        let mut row = Vec::from_iter(bezout.iter().map(|earlier| earlier[j].clone()));
        for i in j..m {
            let bracket = forms.sub(forms.mul(&f[i + 1], &g[j])?, &forms.mul(&f[j], &of_g(i + 1))?)?;
            let bracket = bracket.labelled(forms.graph, || format!("d{}", subscript(&[i + 1, j])));
            let above = bezout.last().and_then(|above| above.get(i + 1)).cloned().unwrap_or_default();
            row.push(forms.add(bracket, &above)?.labelled(forms.graph, || format!("b{}", subscript(&[i, j]))));
        }
        bezout.push(row);
    }
    let shift = |k: usize| (0..m).map(|j| j.checked_sub(k).map(of_g).unwrap_or_default()).collect();
    Ok((0..m - n).map(shift).chain(bezout.into_iter().rev()).collect())
}

/// Some coefficients of the subresultant of degree `k`: minors of Sylvester's matrix, sign included.
fn coefficients(forms: Forms, f: &[Form], g: &[Form], k: usize, wanted: RangeInclusive<usize>) -> Result<Vec<Form>> {
    let rows = matrix(forms, f, g)?;
    let swapped = f.len() < g.len() && (f.len() - 1 - k) * (g.len() - 1 - k) % 2 == 1;
    let mut minors = Minors::new(forms, &rows);
    let columns = |i: usize| Vec::from_iter([i].into_iter().chain(k + 1..rows.len()).take(rows.len() - k));
    wanted.map(|i| Ok(minors.minor(&columns(i))?.negated_if(swapped))).collect()
}

/// The leading coefficient of the subresultant of degree `k`, which is below the lower degree or else 0.
pub fn principal(forms: Forms, f: &[Form], g: &[Form], k: usize) -> Result<Form> {
    Ok(coefficients(forms, f, g, k, k..=k)?.swap_remove(0))
}

/// Sylvester's determinant, sign included.
pub fn resultant(forms: Forms, f: &[Form], g: &[Form]) -> Result<Form> {
    match (f, g) {
        ([low, high], _) if g.len() > 3 => at_ratio(forms, g, [&low.negated_if(true), high]),
        (_, [low, high]) if f.len() > 3 => at_ratio(forms, f, [low, &high.negated_if(true)]),
        _ => principal(forms, f, g, 0),
    }
}

/// The polynomial at x / w, times w to its degree. By halves, as in Estrin's scheme, that takes few powers of x and w.
fn at_ratio(forms: Forms, f: &[Form], [x, w]: [&Form; 2]) -> Result<Form> {
    if let [only] = f {
        return Ok(only.clone());
    }
    let (low, high) = f.split_at(f.len() / 2);
    let term = |half, base, exponent| forms.mul(&at_ratio(forms, half, [x, w])?, &power(forms, base, exponent)?);
    forms.add(term(low, w, high.len())?, &term(high, x, low.len())?)
}

fn power(forms: Forms, base: &Form, exponent: usize) -> Result<Form> {
    if exponent == 1 {
        return Ok(base.clone());
    }
    forms.mul(&power(forms, base, exponent / 2)?, &power(forms, base, exponent.div_ceil(2))?)
}

/// The subresultant of degree `k`, ascending. At the lower degree it is the polynomial of that degree, or `g` if both have it.
pub fn subresultant(forms: Forms, f: &[Form], g: &[Form], k: usize) -> Result<Vec<Form>> {
    let lower = if f.len() >= g.len() { g } else { f };
    if k + 1 == lower.len() { Ok(lower.to_vec()) } else { coefficients(forms, f, g, k, 0..=k) }
}
