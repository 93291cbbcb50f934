//! Double-double arithmetic: a lane that is the sum of two `f64`.
//!
//! The formula takes some thirty times as long in it, which is still a small part of what the fallback takes. The
//! operations are calls, so that one more copy of a long formula costs little to build. With `INLINE` they are not, which
//! suits a few of a formula's results: what the others need is then left out.

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::format::Format;
use super::lanes::{Lanes, Single};
use super::pair::Pair;
use crate::policy;

type Exact = Pair<f64, 27>;

/// A number, and a much smaller one to add to it.
#[derive(Clone, Copy)]
pub struct Double<const INLINE: bool = false>(f64, f64);

impl<const INLINE: bool> Double<INLINE> {
    pub const ONE: Self = Self(1.0, 0.0);

    /// A number and a correction to it. An infinite number makes its correction NaN, and does without it.
    #[inline]
    fn corrected(value: f64, correction: f64) -> Self {
        let sum = value + correction;
        if value.is_finite() { Self(sum, correction - (sum - value)) } else { Self(value, 0.0) }
    }

    #[inline]
    fn sum(self, other: Self) -> Self {
        let (upper, lower) = (Exact::sum(self.0, other.0), Exact::sum(self.1, other.1));
        let rough = Self::corrected(upper.0, upper.1 + lower.0);
        Self::corrected(rough.0, rough.1 + lower.1)
    }

    #[inline]
    fn product(self, other: Self) -> Self {
        let product = Exact::product(self.0, other.0);
        Self::corrected(product.0, product.1 + (self.0 * other.1 + self.1 * other.0))
    }

    #[inline(never)]
    fn call(self, other: Self, operation: impl Fn(Self, Self) -> Self) -> Self {
        operation(self, other)
    }

    #[inline]
    fn apply(self, other: Self, operation: impl Fn(Self, Self) -> Self) -> Self {
        if INLINE { operation(self, other) } else { self.call(other, operation) }
    }
}

impl<const INLINE: bool> Add for Double<INLINE> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        self.apply(other, Self::sum)
    }
}

impl<const INLINE: bool> Sub for Double<INLINE> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self.apply(other, |a, b| a.sum(-b))
    }
}

impl<const INLINE: bool> Mul for Double<INLINE> {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        self.apply(other, Self::product)
    }
}

impl<const INLINE: bool> Div for Double<INLINE> {
    type Output = Self;
    #[inline(never)]
    fn div(self, other: Self) -> Self {
        let quotient = self.0 / other.0;
        Self::corrected(quotient, (self - other * Self(quotient, 0.0)).0 / other.0)
    }
}

impl<const INLINE: bool> Neg for Double<INLINE> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl<const INLINE: bool> Lanes for Double<INLINE> {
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
    #[inline]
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
    #[inline]
    fn copysign(self, sign: Self) -> Self {
        self.apply(sign, |a, b| if a.0.is_sign_negative() == b.0.is_sign_negative() { a } else { -a })
    }
    #[inline]
    fn mul_add(self, a: Self, b: Self) -> Self {
        self * a + b
    }
    #[inline]
    fn max(self, other: Self) -> Self {
        self.apply(other, |a, b| if (a.0, a.1) > (b.0, b.1) { a } else { b })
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
