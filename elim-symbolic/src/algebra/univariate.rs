//! Polynomials in one variable, as lists of coefficients in ascending order.

use super::{Field, First, power};

/// Shifts that are tried to split off one root.
const SHIFTS: u64 = 3;

/// The remainder of one polynomial by another, both ascending.
fn remainder<F: Field>(mut a: Vec<F>, b: &[F]) -> Vec<F> {
    let inverse = b[b.len() - 1].inverse();
    while let Some(lead) = a.last().filter(|lead| a.len() >= b.len() || lead.vanishes()) {
        let factor = lead.times(&inverse).negated();
        a.iter_mut().rev().zip(b.iter().rev()).for_each(|(a, b)| a.add_product(&factor, b));
        a.pop();
    }
    a
}

fn gcd<F: Field>(mut a: Vec<F>, mut b: Vec<F>) -> Vec<F> {
    while !b.is_empty() {
        (a, b) = (b.clone(), remainder(a, &b));
    }
    a
}

/// The common factor of a polynomial and its derivative. It has the same roots, each with its multiplicity less one.
fn repeated_part<F: Field>(poly: &[F]) -> Vec<F> {
    gcd(poly.to_vec(), (1..poly.len()).map(|i| poly[i].times(&F::integer(i as i64))).collect())
}

/// How many different roots a nonzero polynomial has.
pub fn distinct_roots<F: Field>(poly: &[F]) -> usize {
    poly.len() - repeated_part(poly).len()
}

/// How many roots a polynomial has of each multiplicity that occurs, ascending: (multiplicity, count).
pub fn multiplicities(poly: &[First]) -> Vec<(usize, usize)> {
    let (mut at_least, mut rest) = (Vec::new(), poly.to_vec());
    while rest.len() > 1 {
        let repeated = repeated_part(&rest);
        at_least.push(rest.len() - repeated.len());
        rest = repeated;
    }
    at_least.push(0);
    (1..at_least.len()).map(|m| (m, at_least[m - 1] - at_least[m])).filter(|entry| entry.1 > 0).collect()
}

/// Whether two coefficient lists are multiples of each other.
pub fn proportional(a: &[First], b: &[First]) -> bool {
    let (Some(x), Some(y)) = (a.last(), b.last()) else { return false };
    a.len() == b.len() && !x.vanishes() && a.iter().zip(b).all(|(a, b)| a.times(y) == b.times(x))
}

/// A root in the field, by the method of Cantor and Zassenhaus.
pub fn root(poly: &[First], seed: u64) -> Option<First> {
    let times = |a: &Vec<First>, b: &Vec<First>| {
        let mut product = vec![First::integer(0); a.len() + b.len()];
        a.iter()
            .enumerate()
            .for_each(|(i, a)| product[i..].iter_mut().zip(b).for_each(|(sum, b)| sum.add_product(a, b)));
        remainder(product, poly)
    };
    (0..SHIFTS).find_map(|k| {
        let shifted = vec![First::random(seed ^ k), First::integer(1)];
        let mut character = power(&shifted, First::HALF_ORDER, vec![First::integer(1)], times);
        character.resize(character.len().max(1), First::integer(0));
        character[0] = character[0].minus(&First::integer(1));
        match gcd(poly.to_vec(), remainder(character, poly))[..] {
            [constant, slope] => Some(constant.times(&slope.inverse()).negated()),
            _ => None,
        }
    })
}
