//! The isolated zeros of an ideal that also has curves or surfaces of zeros.
//!
//! Take a largest set U of free variables, and a Gröbner basis in an order that compares the other variables first.
//! Saturating by its leading coefficients, which are polynomials in U, leaves just the components on which U is free
//! (Gianni, Trager and Zacharias). Saturating the ideal by those removes them and whatever is embedded in them, and
//! changes no other component. This is repeated until only points are left.

use std::collections::BTreeSet;

use elim_symbolic::algebra::{Field, Ideal, Monomial};
use elim_symbolic::{Budget, Result};

use super::{intersect, saturate};
use crate::fraction::{Fraction, Polynomial};

/// The intersection of the ideal's primary components at its isolated zeros. `generators` is the size of any set that
/// generates it, before or after saturation.
pub fn isolated(
    mut ideal: Ideal<Fraction>,
    variables: usize,
    generators: usize,
    budget: &Budget,
) -> Result<Ideal<Fraction>> {
    loop {
        let free = ideal.free_variables(variables);
        if free.is_empty() {
            return Ok(ideal);
        }
        let mut rest = Ideal::new(&[Polynomial::constant(Fraction::integer(1))], budget)?;
        // By Krull's theorem, it takes as many equations as variables to isolate a point.
        if generators.min(ideal.basis().len()) < variables {
            return Ok(rest);
        }
        let coefficients = leading_coefficients(&ideal, &free, variables, budget)?;
        let top = coefficients.iter().try_fold(ideal.clone(), |top, poly| saturate(&top, poly, budget))?;
        for poly in top.basis() {
            let away = saturate(&ideal, poly, budget)?;
            if !away.is_whole() {
                rest = if rest.is_whole() { away } else { intersect(&rest, &away, budget)? };
            }
        }
        ideal = rest;
    }
}

/// The leading coefficients of a minimal Gröbner basis over the field of fractions in the `free` variables.
///
/// The generators are made homogeneous in the free variables and in the others separately. On such polynomials, the
/// graded reverse lexicographic order with the free variables first is the block order that is needed.
fn leading_coefficients(
    ideal: &Ideal<Fraction>,
    free: &[usize],
    variables: usize,
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let others = (0..variables).filter(|i| !free.contains(i));
    // The variable that each place holds; after each block comes a place for the variable that evens its degree.
    let places = Vec::from_iter(free.iter().copied().map(Some).chain([None]).chain(others.map(Some)).chain([None]));
    let blocks = |m: Monomial| {
        let mut blocks = [Monomial::ONE; 2];
        for (place, variable) in places.iter().enumerate() {
            let block = &mut blocks[usize::from(place > free.len())];
            *block = block.times(Monomial::power(place, variable.map_or(0, |i| m.exponent(i))));
        }
        blocks
    };
    let homogeneous = |poly: &Polynomial| {
        let degrees = [0, 1].map(|b| poly.terms().iter().map(|term| blocks(term.0)[b].degree()).max().unwrap_or(0));
        poly.map_monomials(|m| {
            let even = |b: usize, place| blocks(m)[b].times(Monomial::power(place, degrees[b] - blocks(m)[b].degree()));
            even(0, free.len()).times(even(1, variables + 1))
        })
    };
    let basis = Ideal::new(&Vec::from_iter(ideal.basis().iter().map(homogeneous)), budget)?;

    let restored = |m: Monomial, block: std::ops::Range<usize>| {
        let powers = block.filter_map(|place| Some(Monomial::power(places[place]?, m.exponent(place))));
        powers.fold(Monomial::ONE, Monomial::times)
    };
    let (in_free, in_others) = (|m| restored(m, 0..free.len()), |m| restored(m, free.len()..places.len()));
    let mut leads = Vec::from_iter(basis.basis().iter().map(|poly| {
        let lead = in_others(poly.lead());
        let terms = poly.terms().iter().filter(|term| in_others(term.0) == lead);
        (lead, Polynomial::from_iter(terms.map(|(m, c)| (in_free(*m), c.clone()))))
    }));
    leads.sort_by_key(|(lead, coefficient)| (*lead, coefficient.lead()));
    let (mut minimal, mut coefficients) = (BTreeSet::<Monomial>::new(), Vec::new());
    for (lead, coefficient) in leads {
        if !minimal.iter().any(|smaller| smaller.divides(lead)) {
            minimal.insert(lead);
            if coefficient.degree() > 0 && !coefficients.contains(&coefficient) {
                coefficients.push(coefficient);
            }
        }
    }
    Ok(coefficients)
}
