//! Factoring over the rationals, after Zassenhaus.
//!
//! Factor modulo a small prime; lift each factor by Newton's iteration to a modulus beyond Mignotte's bound on the
//! coefficients of a divisor; then find the products of lifted factors that divide over the integers, fewest first.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use elim_symbolic::{Budget, Result};

use super::{Dense, Residues};

/// How many primes compete for the fewest factors, in which the search for products is exponential.
const PRIMES_TRIED: usize = 4;

/// The irreducible factors of a primitive, squarefree polynomial of positive degree.
pub fn factors(poly: &Dense, budget: &Budget) -> Result<Vec<Dense>> {
    let (prime, modular) = fewest_modular_factors(poly, budget)?;
    if modular.len() == 1 {
        return Ok(vec![poly.clone()]);
    }
    let bound = 2 * (poly.height() + poly.degree()) + 2;
    let mut moduli = vec![prime];
    while let Some(last) = moduli.last().filter(|last| last.bit_len() <= bound) {
        moduli.push(last * last);
    }
    let rings = Vec::from_iter(moduli.into_iter().map(|modulus| Residues { modulus, budget }));
    let lifted = modular.into_iter().map(|factor| lift(poly, factor, &rings)).collect::<Result<_>>()?;
    recombine(poly.clone(), lifted, &rings[rings.len() - 1])
}

fn fewest_modular_factors(poly: &Dense, budget: &Budget) -> Result<(IBig, Vec<Dense>)> {
    let (mut best, mut tried) = ((IBig::ZERO, Vec::new()), 0);
    for prime in (3u64..).filter(|&n| (2..=n.isqrt()).all(|d| n % d != 0)) {
        let field = Residues { modulus: prime.into(), budget };
        if (poly.lead() % &field.modulus).is_zero() || field.gcd(poly, &poly.derivative())?.degree() > 0 {
            continue;
        }
        let factors = field.factors(poly)?;
        if tried == 0 || factors.len() < best.1.len() {
            best = (field.modulus, factors);
        }
        tried += 1;
        if tried == PRIMES_TRIED || best.1.len() == 1 {
            break;
        }
    }
    Ok(best)
}

/// Carries a monic irreducible factor from the first ring to the last, along with the inverse of its cofactor.
fn lift(poly: &Dense, mut factor: Dense, rings: &[Residues]) -> Result<Dense> {
    let field = &rings[0];
    let fermat = field.modulus.pow(factor.degree()) - 2;
    let mut inverse = field.power(&field.divide(poly, &factor)?.0, &fermat, &factor)?;
    for ring in &rings[1..] {
        let excess = ring.divide(poly, &factor)?.1;
        factor = ring.reduce(&factor.plus(&ring.times_modulo(&excess, &inverse, &factor)?));
        let unit = ring.times_modulo(&inverse, &ring.divide(poly, &factor)?.0, &factor)?;
        inverse = ring.times_modulo(&inverse, &Dense::term(2, 0).minus(&unit), &factor)?;
    }
    Ok(factor)
}

fn recombine(mut rest: Dense, mut pool: Vec<Dense>, ring: &Residues) -> Result<Vec<Dense>> {
    let (mut factors, mut chosen) = (Vec::new(), vec![0]);
    while 2 * chosen.len() <= pool.len() {
        if let Some((factor, cofactor)) = split(&rest, chosen.iter().map(|&i| &pool[i]), ring)? {
            factors.push(factor);
            rest = cofactor;
            for &i in chosen.iter().rev() {
                pool.remove(i);
            }
            chosen = (0..chosen.len()).collect();
        } else {
            advance(&mut chosen, pool.len());
        }
    }
    factors.push(rest);
    Ok(factors)
}

/// The divisor of `poly` that these lifted factors make up, if they make one, and its cofactor.
fn split<'a>(
    poly: &Dense,
    mut lifted: impl Iterator<Item = &'a Dense> + Clone,
    ring: &Residues,
) -> Result<Option<(Dense, Dense)>> {
    let half = &ring.modulus >> 1;
    let balanced =
        |poly: Dense| Dense::from_iter(poly.0.into_iter().map(|c| if c > half { c - &ring.modulus } else { c }));
    let lead = Dense::term(poly.lead(), 0);
    // The constant terms alone rule out nearly every wrong choice.
    let mut constants = lifted.clone().map(|factor| Dense::term(factor.0[0].clone(), 0));
    let constant = balanced(constants.try_fold(lead.clone(), |product, c| ring.times(&product, &c))?).lead();
    if !constant.is_zero() && !(poly.lead() * &poly.0[0] % constant).is_zero() {
        return Ok(None);
    }
    let factor =
        balanced(lifted.try_fold(lead, |product, factor| ring.times(&product, factor))?).primitive(ring.budget)?;
    Ok(poly.over(&factor, ring.budget)?.map(|cofactor| (factor, cofactor)))
}

/// Steps to the next subset of `0..count` of the same size, or to the first of the next size.
fn advance(chosen: &mut Vec<usize>, count: usize) {
    let size = chosen.len();
    match (0..size).rfind(|&i| chosen[i] + size - i < count) {
        Some(i) => {
            let next = chosen[i] + 1;
            chosen.splice(i.., next..next + size - i);
        }
        None => *chosen = (0..=size).collect(),
    }
}
