//! Polynomials over the integers from their images modulo one prime after another.
//!
//! Arithmetic on fractions is far too slow unoptimised. The images are combined by the Chinese remainder theorem until
//! the fractions that they suggest are confirmed by a further prime.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::field::{Varying, with_prime};
use super::{Field, Poly, Rational};
use crate::{Budget, Error, Result};

/// The steps that an operation on long integers counts as, besides one for each of their words.
const LONG_COST: usize = 20;

/// The test of Miller and Rabin, with bases that decide it for all odd numbers of 64 bits (Sorenson and Webster).
fn is_prime(n: u64) -> bool {
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    let twos = (n - 1).trailing_zeros();
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
        let step = |power: u64, bit: u32| times(times(power, power), if (n - 1) >> bit & 1 == 1 { base } else { 1 });
        let odd = (twos..64).rev().fold(1, step);
        odd == 1 || std::iter::successors(Some(odd), |&x| Some(times(x, x))).take(twos as usize).any(|x| x == n - 1)
    })
}

/// Primes of 62 bits, descending from a place that `seed` picks.
pub fn primes(seed: u64) -> impl Iterator<Item = u64> {
    (1 << 61..4_400_000_000_000_000_000 - (seed >> 4)).rev().filter(|&n| n % 2 == 1 && is_prime(n))
}

/// The least multiple with integer coefficients of a monic polynomial whose coefficients are given modulo `modulus`, if
/// they are fractions with terms below about its square root (Wang's reconstruction).
fn integers(residues: &[BigInt], modulus: &BigInt, budget: &Budget) -> Result<Option<Vec<BigInt>>> {
    let (bound, mut denominator) = (BigInt::one() << (modulus.bits() / 2 - 1), BigInt::one());
    let cost = 3 * (LONG_COST + modulus.bits() as usize / 64);
    let nearest = |value: BigInt| (value + modulus / 2u8).mod_floor(modulus) - modulus / 2u8;
    for residue in residues {
        budget.spend(2 * cost)?;
        let start = nearest(residue * &denominator).abs();
        let (mut previous, mut current) = ((modulus.clone(), BigInt::zero()), (start, BigInt::one()));
        while current.0 >= bound {
            budget.spend(cost)?;
            let (quotient, remainder) = previous.0.div_rem(&current.0);
            let next = (remainder, previous.1 - quotient * &current.1);
            previous = std::mem::replace(&mut current, next);
        }
        denominator *= current.1.abs();
        if denominator >= bound {
            return Ok(None);
        }
    }
    Ok(Some(residues.iter().map(|residue| nearest(residue * &denominator)).collect()))
}

/// The polynomials, with coprime integer coefficients, whose monic images `compute` gives modulo each prime.
pub fn lift(mut compute: impl FnMut() -> Result<Vec<Poly<Varying>>>, budget: &Budget) -> Result<Vec<Poly<Rational>>> {
    let support = |poly: &Poly<Varying>| Vec::from_iter(poly.terms().iter().map(|term| term.0));
    let (mut supports, mut residues, mut modulus) = (Vec::new(), Vec::<Vec<BigInt>>::new(), BigInt::one());
    let mut guess: Option<Vec<Poly<Rational>>> = None;
    for prime in primes(0) {
        let images = with_prime(prime, &mut compute)?;
        let terms: usize = images.iter().map(|poly| poly.terms().len()).sum();
        budget.spend(terms * 4 * (LONG_COST + modulus.bits() as usize / 64))?;
        let holds = |guess: &Vec<Poly<Rational>>| guess.iter().map(|poly| poly.image().monic()).eq(images.clone());
        if let Some(confirmed) = guess.filter(|guess| with_prime(prime, || holds(guess))) {
            return Ok(confirmed);
        }
        if modulus.is_one() {
            supports = images.iter().map(support).collect();
            residues = supports.iter().map(|support| vec![BigInt::zero(); support.len()]).collect();
        } else if !images.iter().map(support).eq(supports.clone()) {
            break;
        }
        with_prime(prime, || {
            let inverse = Varying::of(&modulus.clone().into()).inverse();
            for (residue, term) in residues.iter_mut().flatten().zip(images.iter().flat_map(Poly::terms)) {
                *residue += &modulus * term.1.minus(&Varying::of(&residue.clone().into())).times(&inverse).0;
            }
        });
        modulus *= prime;
        let poly = |(support, residues): (&Vec<_>, &Vec<BigInt>)| {
            let found = integers(residues, &modulus, budget).transpose()?;
            Some(found.map(|found| support.iter().copied().zip(found.into_iter().map(Rational::from)).collect()))
        };
        guess = supports.iter().zip(&residues).map(poly).collect::<Option<Result<_>>>().transpose()?;
    }
    Err(Error::new("the conditions differ between two primes, so a constant is a multiple of one of them")
        .help("make the large constants parameters"))
}
