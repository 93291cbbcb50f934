//! Two numbers that go through the same operations, so that they can share a register.

use super::format::Format;
use super::lanes::Single;

#[derive(Clone, Copy)]
pub struct Couple<T>([Single<T>; 2]);

/// A count for each number of a couple.
#[derive(Clone, Copy)]
pub struct Counts([u64; 2]);

impl<T: Format> Couple<T> {
    #[inline(always)]
    pub fn new(first: Single<T>, second: Single<T>) -> Self {
        Self([first, second])
    }

    #[inline(always)]
    pub fn first(self) -> Single<T> {
        self.0[0]
    }

    #[inline(always)]
    pub fn second(self) -> Single<T> {
        self.0[1]
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self([self.0[0] * other.0[0], self.0[1] * other.0[1]])
    }

    /// 1 for a negative number or −0, otherwise 0.
    #[inline(always)]
    pub fn signs(self) -> Counts {
        Counts([T::sign_bit(self.0[0].0), T::sign_bit(self.0[1].0)])
    }
}

impl Counts {
    #[inline(always)]
    pub fn first(self) -> usize {
        self.0[0] as usize
    }

    #[inline(always)]
    pub fn second(self) -> usize {
        self.0[1] as usize
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }

    /// For two signs, 1 where they differ.
    #[inline(always)]
    pub fn differing(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }
}
