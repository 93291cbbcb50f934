//! Twice the precision without a wider type: a number is the sum of two floats, after Dekker.
//!
//! Each product that must be exact is one of two halves, and so is exact. Fusing it into a sum therefore changes nothing.

use super::format::Format;
use super::lanes::{Lanes, Single};

/// A number, and a much smaller one to add to it.
#[derive(Clone, Copy)]
pub struct Twofold<T> {
    pub high: Single<T>,
    pub low: Single<T>,
}

impl<T: Format> Twofold<T> {
    #[inline]
    pub fn new(high: Single<T>, low: Single<T>) -> Self {
        Self { high, low }
    }

    /// The rounded sum and its error (Knuth).
    #[inline]
    fn sum(a: Single<T>, b: Single<T>) -> Self {
        let sum = a + b;
        let part = sum - a;
        Self::new(sum, (a - (sum - part)) + (b - part))
    }

    /// A number and a correction to it. An infinite number makes its correction NaN, and does without it.
    #[inline]
    pub fn corrected(value: Single<T>, correction: Single<T>) -> Self {
        let sum = value + correction;
        if value.is_finite() { Self::new(sum, correction - (sum - value)) } else { Self::new(value, Single::of(0.0)) }
    }

    #[inline]
    pub fn negated(self) -> Self {
        Self::new(-self.high, -self.low)
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        let (upper, lower) = (Self::sum(self.high, other.high), Self::sum(self.low, other.low));
        let rough = Self::corrected(upper.high, upper.low + lower.high);
        Self::corrected(rough.high, rough.low + lower.low)
    }

    #[inline]
    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        let (x, y) = (Single(T::leading_half(self.high.0)), Single(T::leading_half(other.high.0)));
        let (x_rest, y_rest, leading) = (self.high - x, other.high - y, x * y);
        if !leading.is_finite() {
            return Self::new(self.high * other.high, Single::of(0.0));
        }
        let some = Self::corrected(leading, x * y_rest);
        let most = Self::corrected(some.high, x_rest * y);
        let rest = some.low + most.low + x_rest * y_rest;
        Self::corrected(most.high, rest + (self.high * other.low + self.low * other.high))
    }

    #[inline]
    pub fn over(self, other: Self) -> Self {
        let quotient = self.high / other.high;
        Self::corrected(quotient, self.minus(other.times(Self::new(quotient, Single::of(0.0)))).high / other.high)
    }

    #[inline]
    pub fn exceeds(self, other: Self) -> bool {
        self.high.above(other.high) || self.high.at_least(other.high) && self.low.above(other.low)
    }

    #[inline]
    pub fn magnitude(self) -> Self {
        if T::sign_bit(self.high.0) == 1 { self.negated() } else { self }
    }

    #[inline]
    pub fn larger(self, other: Self) -> Self {
        if self.exceeds(other) { self } else { other }
    }
}
