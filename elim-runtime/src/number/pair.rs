//! Numbers as unevaluated sums of two, after Dekker, from a ring's operations alone.
//!
//! For floats of 2·`HALF` bits or one fewer, that doubles the precision. In an exact ring the second part is zero.

use core::ops::{Add, Mul, Neg, Sub};

use num_traits::{One, Zero};

use super::ring::Ring;

#[derive(Clone, Copy)]
pub struct Pair<T, const HALF: usize>(T, T);

impl<T: Ring, const HALF: usize> Pair<T, HALF> {
    pub fn new(value: T) -> Self {
        Self(value, T::zero())
    }

    pub fn rounded(self) -> T {
        self.0 + self.1
    }

    /// The rounded sum and its error (Knuth).
    fn sum(a: T, b: T) -> Self {
        let sum = a.clone() + b.clone();
        let part = sum.clone() - a.clone();
        Self(sum.clone(), (a - (sum - part.clone())) + (b - part))
    }

    /// The rounded product and its error. A factor so large that splitting it overflows gives NaN.
    fn product(x: T, y: T) -> Self {
        let ([a, b], [c, d], product) = (Self::halves(x.clone()), Self::halves(y.clone()), x * y);
        Self(product.clone(), a.clone() * c.clone() - product + a * d.clone() + b.clone() * c + b * d)
    }

    /// Two parts of half the bits each (Veltkamp).
    fn halves(value: T) -> [T; 2] {
        let scaled = value.clone() * (num_traits::pow(T::one() + T::one(), HALF) + T::one());
        let high = scaled.clone() - (scaled - value.clone());
        [high.clone(), value - high]
    }
}

impl<T: Ring, const HALF: usize> Add for Pair<T, HALF> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let Self(sum, error) = Self::sum(self.0, other.0);
        Self::sum(sum, error + self.1 + other.1)
    }
}

impl<T: Ring, const HALF: usize> Mul for Pair<T, HALF> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let Self(product, error) = Self::product(self.0.clone(), other.0.clone());
        Self::sum(product, error + self.0 * other.1 + self.1 * other.0)
    }
}

impl<T: Ring, const HALF: usize> Neg for Pair<T, HALF> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl<T: Ring, const HALF: usize> Sub for Pair<T, HALF> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl<T: Ring, const HALF: usize> Zero for Pair<T, HALF> {
    fn zero() -> Self {
        Self::new(T::zero())
    }
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<T: Ring, const HALF: usize> One for Pair<T, HALF> {
    fn one() -> Self {
        Self::new(T::one())
    }
}
