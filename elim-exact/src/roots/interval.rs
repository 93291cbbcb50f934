//! Interval arithmetic in fixed point, on the real line and on rectangles of the complex plane.
//!
//! Every result encloses the exact one. The operands of an operation share one scale.

use dashu_int::ops::{Abs, BitTest};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use elim_symbolic::{Budget, Result};

use crate::allowance;
use crate::univariate::Dense;

/// The numbers within `radius` of `centre`, both in units of 2^−`scale`.
#[derive(Clone, Debug)]
pub struct Interval {
    pub centre: IBig,
    pub radius: IBig,
    pub scale: usize,
}

/// The complex numbers whose parts lie in two intervals.
#[derive(Clone, Debug)]
pub struct Rectangle {
    pub re: Interval,
    pub im: Interval,
}

impl Interval {
    pub fn point(centre: IBig, scale: usize) -> Self {
        Self { centre, radius: IBig::ZERO, scale }
    }

    pub fn ends(&self) -> [RBig; 2] {
        [&self.centre - &self.radius, &self.centre + &self.radius]
            .map(|end| RBig::from_parts(end, UBig::ONE << self.scale))
    }

    /// Whether the interval is the one number zero.
    pub fn is_zero(&self) -> bool {
        self.centre.is_zero() && self.radius.is_zero()
    }

    pub fn holds_zero(&self) -> bool {
        self.size() <= self.radius
    }

    /// The largest magnitude in the interval, in its units.
    pub fn reach(&self) -> IBig {
        self.size() + &self.radius
    }

    /// Whether the radius is at most 2^−`bits`.
    pub fn is_within(&self, bits: usize) -> bool {
        self.radius.is_zero() || self.radius.bit_len() + bits <= self.scale
    }

    pub fn rescaled(&self, scale: usize) -> Self {
        match scale.checked_sub(self.scale) {
            Some(finer) => Self { centre: &self.centre << finer, radius: &self.radius << finer, scale },
            None if self.is_zero() => Self::point(IBig::ZERO, scale),
            None => {
                let coarser = self.scale - scale;
                Self { centre: &self.centre >> coarser, radius: (&self.radius >> coarser) + 2, scale }
            }
        }
    }

    /// Whether two intervals, of any scales, share a number.
    pub fn meets(&self, other: &Self) -> bool {
        let scale = self.scale.max(other.scale);
        self.rescaled(scale).minus(&other.rescaled(scale)).holds_zero()
    }

    fn size(&self) -> IBig {
        (&self.centre).abs()
    }

    fn plus(&self, other: &Self) -> Self {
        Self { centre: &self.centre + &other.centre, radius: &self.radius + &other.radius, scale: self.scale }
    }

    fn minus(&self, other: &Self) -> Self {
        Self { centre: &self.centre - &other.centre, radius: &self.radius + &other.radius, scale: self.scale }
    }

    /// The product, at twice the scale.
    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::point(IBig::ZERO, 2 * self.scale);
        }
        let radius = self.reach() * &other.radius + other.size() * &self.radius;
        Self { centre: &self.centre * &other.centre, radius, scale: 2 * self.scale }
    }

    /// The quotient at the given scale, by an interval without zero.
    fn over(&self, divisor: &Self, scale: usize) -> Self {
        if self.is_zero() {
            return Self::point(IBig::ZERO, scale);
        }
        let centre = (&self.centre << scale) / &divisor.centre;
        let error = (&self.radius << scale) + ((&centre).abs() + 1) * &divisor.radius;
        Self { centre, radius: error / (divisor.size() - &divisor.radius) + 2, scale }
    }
}

impl Rectangle {
    pub fn real(re: Interval) -> Self {
        Self { im: Interval::point(IBig::ZERO, re.scale), re }
    }

    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    pub fn holds_zero(&self) -> bool {
        self.re.holds_zero() && self.im.holds_zero()
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.re.meets(&other.re) && self.im.meets(&other.im)
    }

    /// The rectangle with the same change made to both sides.
    pub fn map(&self, change: impl Fn(&Interval) -> Interval) -> Self {
        Self { re: change(&self.re), im: change(&self.im) }
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: Interval { centre: -&self.im.centre, ..self.im.clone() } }
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self { re: self.re.minus(&other.re), im: self.im.minus(&other.im) }
    }

    /// The quotient, unless the divisor comes too near to zero.
    pub fn over(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        let conjugate = divisor.conjugate();
        let (product, norm) = (self.times(&conjugate, budget)?, divisor.times(&conjugate, budget)?.re);
        budget.spend(4 * allowance::product(norm.centre.bit_len(), self.re.scale))?;
        Ok((!norm.holds_zero()).then(|| product.map(|part| part.over(&norm, self.re.scale))))
    }

    /// The values that a polynomial takes on the rectangle.
    pub fn image(&self, poly: &Dense, budget: &Budget) -> Result<Self> {
        let scale = self.re.scale;
        poly.coefficients().iter().rev().try_fold(Self::real(Interval::point(IBig::ZERO, scale)), |value, c| {
            let mut value = value.times(self, budget)?.map(|part| part.rescaled(scale));
            value.re.centre += c << scale;
            Ok(value)
        })
    }

    /// The product, at twice the scale.
    fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let bits = |z: &Self| z.re.centre.bit_len().max(z.im.centre.bit_len());
        let products = if self.is_real() && other.is_real() { 2 } else { 6 };
        budget.spend(products * (8 + allowance::product(bits(self), bits(other))))?;
        Ok(Self {
            re: self.re.times(&other.re).minus(&self.im.times(&other.im)),
            im: self.re.times(&other.im).plus(&self.im.times(&other.re)),
        })
    }
}
