//! A number for each of several points, so that one step of a program serves them all.

use core::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub};

use bytemuck::{Pod, Zeroable};

use super::{Real, max, min, sqrt};

pub const LANES: usize = 4;

/// As a mask, it holds 1 where a condition is true and 0 elsewhere.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(32))]
pub struct Lanes(pub(super) [Real; LANES]);

#[inline(always)]
pub const fn splat(value: Real) -> Lanes {
    Lanes([value; LANES])
}

#[inline(always)]
pub const fn lane_numbers() -> Lanes {
    Lanes([0.0, 1.0, 2.0, 3.0])
}

#[inline(always)]
pub fn any(mask: Lanes) -> bool {
    mask.0[0] + mask.0[1] + (mask.0[2] + mask.0[3]) > 0.0
}

#[inline(always)]
pub fn choose(mask: Lanes, then: Lanes, otherwise: Lanes) -> Lanes {
    let mut chosen = otherwise;
    for i in 0..LANES {
        chosen.0[i] = core::hint::select_unpredictable(mask.0[i] > 0.0, then.0[i], otherwise.0[i]);
    }
    chosen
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

    /// The mask of `self > other`, which is false for NaN.
    #[inline(always)]
    pub fn above(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { 1.0 } else { 0.0 })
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
