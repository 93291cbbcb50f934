//! A truth value for each lane.

use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not};

use super::{LANES, Lanes, Real};

/// A lane's bits are all ones where it holds, and otherwise all zeros.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub struct Mask([u64; LANES]);

#[inline(always)]
fn bits(holds: bool) -> u64 {
    u64::from(holds).wrapping_neg()
}

/// The first `count` lanes.
#[inline(always)]
pub fn first_lanes(count: usize) -> Mask {
    Lanes([count as Real; LANES]).above(Lanes([0.0, 1.0, 2.0, 3.0]))
}

/// All lanes, or none.
#[inline(always)]
pub fn every_lane(holds: bool) -> Mask {
    Mask([bits(holds); LANES])
}

impl Lanes {
    /// Where `self > other`, which is false for NaN.
    #[inline(always)]
    pub fn above(self, other: Self) -> Mask {
        let (a, b) = (self.0, other.0);
        Mask([bits(a[0] > b[0]), bits(a[1] > b[1]), bits(a[2] > b[2]), bits(a[3] > b[3])])
    }
}

impl Mask {
    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let (a, b) = (self.0, other.0);
        Self([combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), combine(a[3], b[3])])
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0[0] | self.0[1] | (self.0[2] | self.0[3]) != 0
    }

    #[inline(always)]
    pub fn lane(self, index: usize) -> bool {
        self.0[index % LANES] != 0
    }

    #[inline(always)]
    pub fn with_lane(mut self, index: usize, holds: bool) -> Self {
        self.0[index % LANES] = bits(holds);
        self
    }

    #[inline(always)]
    pub fn choose(self, then: Lanes, otherwise: Lanes) -> Lanes {
        let one = |i: usize| Real::from_bits(then.0[i].to_bits() & self.0[i] | otherwise.0[i].to_bits() & !self.0[i]);
        Lanes([one(0), one(1), one(2), one(3)])
    }

    /// The number where it holds, and elsewhere zero.
    #[inline(always)]
    pub fn keep(self, number: Lanes) -> Lanes {
        self.choose(number, Lanes([0.0; LANES]))
    }
}

impl Not for Mask {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        self.zip(self, |a, _| !a)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $assigning:ident $assign:ident),*) => {$(
        impl $operator for Mask {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, $operator::$method)
            }
        }

        impl $assigning for Mask {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    )*};
}
operators!(BitAnd bitand BitAndAssign bitand_assign, BitOr bitor BitOrAssign bitor_assign);
