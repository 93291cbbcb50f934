//! From the rectangle around a root to its two parts as [`Number`]s.
//!
//! With a the polynomial's leading coefficient, 2a times either part of a root is an algebraic integer, so the part is
//! rational only if it is a multiple of 1/(2a). A narrow rectangle leaves at most one such candidate, which is tested
//! exactly. Any other part is irrational, so it is neither zero nor a tie, and narrowing settles how it rounds.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use elim_symbolic::{Budget, Result};

use super::{Rectangle, Roots};
use crate::allowance;
use crate::enclosure::Enclosure;
use crate::number::Number;
use crate::univariate::Dense;

/// Bits beyond those needed, so that a second attempt, or a candidate that fails its test, is rare.
const GUARD_BITS: usize = 20;

/// The length of a leading coefficient from which it pays to rule rational roots out.
const LONG_BITS: usize = 512;

/// A root: a rectangle that meets no other root's, and the real and imaginary parts.
pub struct Root {
    pub place: Rectangle,
    pub parts: [Number; 2],
}

impl Roots {
    /// The roots to `digits` significant digits, in the order of [`enclose`](Self::enclose).
    pub fn values(mut self, digits: usize, budget: &Budget) -> Result<Vec<Root>> {
        let lead = self.poly.lead().bit_len();
        let irrational = lead > LONG_BITS && self.estimates.is_none() && lacks_rational_root(&self.poly, budget)?;
        let mut bits = GUARD_BITS + (digits.max(16) * 10 / 3).max(if irrational { 0 } else { lead });
        loop {
            let places = self.enclose(bits, budget)?.into_iter();
            let roots = places.map(|place| match irrational {
                true => {
                    let [low, high] = place.re.ends();
                    let parts = Number::within(Enclosure { low, high }, digits)
                        .map(|re| [re, Number::rational(RBig::ZERO, digits)]);
                    Ok(parts.map(|parts| Root { place, parts }))
                }
                false => root(&self.poly, place, digits, budget),
            });
            if let Some(roots) = roots.collect::<Result<_>>()? {
                return Ok(roots);
            }
            bits *= 2;
        }
    }
}

/// Whether there is no root modulo some small prime, and so no rational one. Narrowing to the grid can then be spared.
fn lacks_rational_root(poly: &Dense, budget: &Budget) -> Result<bool> {
    for prime in (101..1000u64).filter(|n| (2..32).all(|d| n % d != 0)) {
        budget.spend((poly.degree() + 1) * (prime as usize + poly.height() / 64))?;
        let residues = Vec::from_iter(poly.coefficients().iter().rev().map(|c| crate::modular::residue(c, prime)));
        if residues[0] != 0 && (0..prime).all(|x| residues.iter().fold(0, |value, c| (value * x + c) % prime) != 0) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn root(poly: &Dense, place: Rectangle, digits: usize, budget: &Budget) -> Result<Option<Root>> {
    budget.spend(8 * allowance::reduction(place.re.scale))?;
    let (ends, grid) = ([place.re.ends(), place.im.ends()], poly.lead() * IBig::from(2));
    let part = |axis: usize| {
        let [low, high] = ends[axis].clone();
        let multiple = (&high * &grid).floor();
        if RBig::from(multiple.clone()) >= &low * &grid {
            let candidate = RBig::from_parts_signed(multiple, grid.clone());
            let exact = match place.is_real() {
                true => low == high || sign(poly, &candidate, budget)?.is_zero(),
                false => has_root_on(poly, axis, &candidate, &ends[1 - axis], budget)?,
            };
            if exact {
                return Ok(Some(Number::rational(candidate, digits)));
            }
        }
        Result::Ok(Number::between(low, high, digits))
    };
    Ok(part(0)?.zip(part(1)?).map(|parts| Root { place, parts: parts.into() }))
}

/// Whether a root has the part `axis` (0 real, 1 imaginary) equal to `level`, and its other part within `range`.
/// Along that line, the roots are the common real roots of the polynomial's real and imaginary parts.
fn has_root_on(poly: &Dense, axis: usize, level: &RBig, range: &[RBig; 2], budget: &Budget) -> Result<bool> {
    let denominator = IBig::from(level.denominator().clone());
    let mut line = [Dense::term(level.numerator().clone(), 0), Dense::term(denominator.clone(), 1)];
    line.rotate_left(axis);
    let (mut re, mut im, mut power) = (Dense::default(), Dense::default(), IBig::ONE);
    for coefficient in poly.coefficients().iter().rev() {
        let turned = re.times(&line[0], budget)?.minus(&im.times(&line[1], budget)?);
        im = re.times(&line[1], budget)?.plus(&im.times(&line[0], budget)?);
        re = turned.plus(&Dense::term(coefficient * &power, 0));
        power *= &denominator;
    }
    let common = re.gcd(&im, budget)?;
    Ok(sign(&common, &range[0], budget)? * sign(&common, &range[1], budget)? <= IBig::ZERO)
}

fn sign(poly: &Dense, point: &RBig, budget: &Budget) -> Result<IBig> {
    Ok(poly.at(point.numerator(), &point.denominator().clone().into(), budget)?.signum())
}
