//! Fractions from their images modulo many primes: the Chinese remainder theorem, and Wang's reconstruction.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use elim_symbolic::algebra::{Field, Varying};
use elim_symbolic::{Budget, Result};

use super::residue;
use crate::allowance;
use crate::fraction::Cleared;

/// A fraction is believed if it is this many bits shorter than the modulus.
const MARGIN: usize = 48;

/// Lists of numbers, known modulo a product of primes.
pub struct Lift {
    lists: Vec<Vec<UBig>>,
    modulus: UBig,
    /// The length that the modulus must have for another guess to be worth its cost.
    due: usize,
}

impl Lift {
    pub fn new(image: &[Vec<Varying>], prime: u64) -> Self {
        let lists = image.iter().map(|list| list.iter().map(|entry| entry.residue().into()).collect()).collect();
        Self { lists, modulus: prime.into(), due: 0 }
    }

    /// Takes in the image modulo the current prime.
    pub fn add(&mut self, image: &[Vec<Varying>], prime: u64, budget: &Budget) -> Result<()> {
        let of = |value: &UBig| Varying::integer((value % prime) as i64);
        let inverse = of(&self.modulus).inverse();
        for (known, new) in self.lists.iter_mut().flatten().zip(image.iter().flatten()) {
            budget.spend(8 + self.modulus.bit_len() / 160)?;
            *known += &self.modulus * new.minus(&of(known)).times(&inverse).residue();
        }
        self.modulus *= prime;
        Ok(())
    }

    /// The denominator of the fraction with this image, if its terms are short enough for the modulus to fix it.
    fn denominator(&self, image: UBig, budget: &Budget) -> Result<Option<UBig>> {
        let (mut previous, mut current) = ((self.modulus.clone(), UBig::ZERO), (image, UBig::ONE));
        while current.0.bit_len() + current.1.bit_len() + MARGIN > self.modulus.bit_len() {
            budget.spend(10 + self.modulus.bit_len() / 256)?;
            if current.0.is_zero() {
                return Ok(None);
            }
            let (quotient, remainder) = previous.0.div_rem(&current.0);
            let next = (remainder, previous.1 + quotient * &current.1);
            previous = std::mem::replace(&mut current, next);
        }
        Ok(Some(current.1))
    }

    /// The lists as fractions, if the modulus is long enough. Their denominators have much in common, so each list
    /// starts from that of the first.
    pub fn guess(&mut self, budget: &Budget) -> Result<Option<Vec<Cleared>>> {
        let bits = self.modulus.bit_len();
        if bits < self.due {
            return Ok(None);
        }
        self.due = bits + bits / 6;
        let mut found: Vec<Cleared> = Vec::new();
        for list in &self.lists {
            budget.spend(6 * list.len() * allowance::product(bits, bits) + allowance::reduction(bits))?;
            let mut denominator = found.first().map_or(UBig::ONE, |first| first.denominator.clone());
            for image in list {
                let Some(more) = self.denominator(image * &denominator % &self.modulus, budget)? else {
                    return Ok(None);
                };
                denominator *= more;
            }
            let signed =
                |rest: UBig| if &rest << 1 > self.modulus { IBig::from(rest) - &self.modulus } else { rest.into() };
            let numerators = Vec::from_iter(list.iter().map(|image| signed(image * &denominator % &self.modulus)));
            let common = numerators.iter().fold(denominator.clone(), |common, c| common.gcd(c.unsigned_abs()));
            found.push(Cleared {
                numerators: numerators.iter().map(|c| c / &common).collect(),
                denominator: denominator / common,
            });
        }
        Ok(Some(found))
    }
}

/// Whether the fractions have this image modulo the current prime.
pub fn agrees(guess: &[Cleared], image: &[Vec<Varying>], prime: u64) -> bool {
    guess.iter().zip(image).all(|(list, image)| {
        let denominator = Varying::integer((&list.denominator % prime) as i64);
        list.numerators.iter().zip(image).all(|(c, entry)| residue(c, prime) == entry.times(&denominator).residue())
    })
}
