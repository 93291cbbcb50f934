//! [`Twofold`] numbers of `f64` as a lane, so that any formula can run in them.
//!
//! A formula takes some thirty times as long so, which is still a small part of what the exact tier takes. The operations
//! are calls, so that one more copy of a long formula costs little to build. With `INLINE` they are not, which suits a few
//! of a formula's results: what the others need is then left out.

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::format::Format;
use super::lanes::{Lanes, Single};
use super::twofold::Twofold;
use crate::policy;

type Number = Twofold<f64>;

#[derive(Clone, Copy)]
pub struct Double<const INLINE: bool = false>(pub Number);

#[inline(never)]
fn call(a: Number, b: Number, operation: impl Fn(Number, Number) -> Number) -> Number {
    operation(a, b)
}

impl<const INLINE: bool> Double<INLINE> {
    pub const ONE: Self = Self::of(1.0, 0.0);

    #[inline]
    const fn of(high: f64, low: f64) -> Self {
        Self(Twofold { high: Single(high), low: Single(low) })
    }

    #[inline]
    fn apply(self, other: Self, operation: impl Fn(Number, Number) -> Number) -> Self {
        Self(if INLINE { operation(self.0, other.0) } else { call(self.0, other.0, operation) })
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $operation:ident),*) => {$(
        impl<const INLINE: bool> $operator for Double<INLINE> {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                self.apply(other, Number::$operation)
            }
        }
    )*};
}

operators!(Add add plus, Sub sub minus, Mul mul times, Div div over);

impl<const INLINE: bool> Neg for Double<INLINE> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self(self.0.negated())
    }
}

impl<const INLINE: bool> Lanes for Double<INLINE> {
    type Scalar = f64;
    type Mask = bool;
    const WIDTH: usize = 1;

    #[inline]
    fn number(self, value: f64) -> Self {
        Self::of(value, 0.0)
    }
    #[inline]
    fn long_number(self, nearest: f64, rest: f64) -> Self {
        Self::of(nearest, rest)
    }
    #[inline]
    fn lane(&self, _: usize) -> f64 {
        self.0.high.0
    }
    #[inline]
    fn set_lane(&mut self, _: usize, value: f64) {
        *self = Self::of(value, 0.0);
    }
    #[inline]
    fn abs(self) -> Self {
        self.apply(self, |a, _| a.magnitude())
    }
    #[inline(never)]
    fn sqrt(self) -> Self {
        let root = self.0.high.sqrt();
        let rest = self - self.number(root.0) * self.number(root.0);
        if root.0 == 0.0 { self } else { Self(Twofold::corrected(root, rest.0.high / (root + root))) }
    }
    #[inline]
    fn rough_cbrt(self) -> Self {
        self.number(self.0.high.rough_cbrt().0)
    }
    #[inline]
    fn copysign(self, sign: Self) -> Self {
        self.apply(sign, |a, b| if f64::sign_bit(a.high.0) == f64::sign_bit(b.high.0) { a } else { a.negated() })
    }
    #[inline]
    fn mul_add(self, a: Self, b: Self) -> Self {
        self * a + b
    }
    #[inline]
    fn max(self, other: Self) -> Self {
        self.apply(other, Number::larger)
    }
    #[inline(never)]
    fn min(self, other: Self) -> Self {
        if other.above(self) { self } else { other }
    }
    #[inline(never)]
    fn above(self, other: Self) -> bool {
        self.0.exceeds(other.0)
    }
    #[inline(never)]
    fn at_least(self, other: Self) -> bool {
        (self.0.high.0, self.0.low.0) >= (other.0.high.0, other.0.low.0)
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
        Self::of(f64::power_of_two(-policy::PAIR_BITS), 0.0)
    }
    /// The least number whose second part is normal.
    #[inline]
    fn tiny(self) -> Self {
        Self::of(f64::MIN_POSITIVE / f64::EPSILON, 0.0)
    }
}
