//! Double-double arithmetic: a lane that is the sum of two `f64`.
//!
//! The formula takes some thirty times as long in it, which is still a small part of what the fallback takes. The
//! operations are calls, so that one more copy of a long formula costs little to build.

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::format::Format;
use super::lanes::{Lanes, Single};
use super::pair::Pair;
use crate::policy;

type Exact = Pair<f64, 27>;

/// A number, and a much smaller one to add to it.
#[derive(Clone, Copy)]
pub struct Double(f64, f64);

impl Double {
    pub const ONE: Self = Self(1.0, 0.0);

    /// A number and a correction to it. An infinite number makes its correction NaN, and does without it.
    fn corrected(value: f64, correction: f64) -> Self {
        let sum = value + correction;
        if value.is_finite() { Self(sum, correction - (sum - value)) } else { Self(value, 0.0) }
    }
}

impl Add for Double {
    type Output = Self;
    #[inline(never)]
    fn add(self, other: Self) -> Self {
        let (upper, lower) = (Exact::sum(self.0, other.0), Exact::sum(self.1, other.1));
        let rough = Self::corrected(upper.0, upper.1 + lower.0);
        Self::corrected(rough.0, rough.1 + lower.1)
    }
}

impl Sub for Double {
    type Output = Self;
    #[inline(never)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Double {
    type Output = Self;
    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        let product = Exact::product(self.0, other.0);
        Self::corrected(product.0, product.1 + (self.0 * other.1 + self.1 * other.0))
    }
}

impl Div for Double {
    type Output = Self;
    #[inline(never)]
    fn div(self, other: Self) -> Self {
        let quotient = self.0 / other.0;
        Self::corrected(quotient, (self - other * Self(quotient, 0.0)).0 / other.0)
    }
}

impl Neg for Double {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Lanes for Double {
    type Scalar = f64;
    type Mask = bool;
    const WIDTH: usize = 1;

    #[inline]
    fn number(self, value: f64) -> Self {
        Self(value, 0.0)
    }
    #[inline]
    fn long_number(self, nearest: f64, rest: f64) -> Self {
        Self(nearest, rest)
    }
    #[inline]
    fn lane(&self, _: usize) -> f64 {
        self.0
    }
    #[inline]
    fn set_lane(&mut self, _: usize, value: f64) {
        *self = Self(value, 0.0);
    }
    #[inline(never)]
    fn abs(self) -> Self {
        self.copysign(Self::ONE)
    }
    #[inline(never)]
    fn sqrt(self) -> Self {
        let root = f64::root_of(self.0);
        if root == 0.0 {
            self
        } else {
            Self::corrected(root, (self - Self(root, 0.0) * Self(root, 0.0)).0 / (root + root))
        }
    }
    #[inline]
    fn rough_cbrt(self) -> Self {
        Self(Single::<f64>(self.0).rough_cbrt().0, 0.0)
    }
    #[inline(never)]
    fn copysign(self, sign: Self) -> Self {
        if self.0.is_sign_negative() == sign.0.is_sign_negative() { self } else { -self }
    }
    #[inline(never)]
    fn mul_add(self, a: Self, b: Self) -> Self {
        self * a + b
    }
    #[inline(never)]
    fn max(self, other: Self) -> Self {
        if self.above(other) { self } else { other }
    }
    #[inline(never)]
    fn min(self, other: Self) -> Self {
        if other.above(self) { self } else { other }
    }
    #[inline(never)]
    fn above(self, other: Self) -> bool {
        (self.0, self.1) > (other.0, other.1)
    }
    #[inline(never)]
    fn at_least(self, other: Self) -> bool {
        (self.0, self.1) >= (other.0, other.1)
    }
    #[inline]
    fn select(mask: bool, then: Self, otherwise: Self) -> Self {
        if mask { then } else { otherwise }
    }
    #[inline]
    fn bits(mask: bool) -> u64 {
        mask.into()
    }
    #[inline]
    fn epsilon(self) -> Self {
        Self(f64::power_of_two(-policy::PAIR_BITS), 0.0)
    }
    /// The least number whose second part is normal.
    #[inline]
    fn tiny(self) -> Self {
        Self(f64::MIN_POSITIVE / f64::EPSILON, 0.0)
    }
}
