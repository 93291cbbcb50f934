//! A number for each of several points, so that one step of a program serves them all.

use core::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub};

use bytemuck::{Pod, Zeroable};

use super::{Real, max, min, sqrt};

pub const LANES: usize = 4;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(32))]
pub struct Lanes(pub(super) [Real; LANES]);

#[inline(always)]
pub const fn splat(value: Real) -> Lanes {
    Lanes([value; LANES])
}

impl Lanes {
    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(Real, Real) -> Real) -> Self {
        let (a, b) = (self.0, other.0);
        Self([combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), combine(a[3], b[3])])
    }

    #[inline(always)]
    pub fn lane(self, index: usize) -> Real {
        self.0[index % LANES]
    }

    #[inline(always)]
    pub fn with_lane(mut self, index: usize, value: Real) -> Self {
        self.0[index % LANES] = value;
        self
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self.zip(self, |x, _| x.abs())
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.zip(self, |x, _| sqrt(x))
    }

    /// The number with the lower half of its digits dropped.
    #[inline(always)]
    pub fn leading_half(self) -> Self {
        self.zip(self, |x, _| Real::from_bits(x.to_bits() >> 27 << 27))
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.zip(other, max)
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.zip(other, min)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, $operator::$method)
            }
        }

        impl $operator<Real> for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Real) -> Self {
                self.zip(splat(other), $operator::$method)
            }
        }

        impl $operator<Lanes> for Real {
            type Output = Lanes;
            #[inline(always)]
            fn $method(self, other: Lanes) -> Lanes {
                splat(self).zip(other, $operator::$method)
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Lanes {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self.zip(self, |x, _| -x)
    }
}

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl MulAssign for Lanes {
    #[inline(always)]
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}
