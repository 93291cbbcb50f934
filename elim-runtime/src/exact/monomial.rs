//! Power products in the graded reverse lexicographic order.

use bytemuck::{Pod, Zeroable};

use crate::policy;

/// The unknowns, and one more for `!=`.
const VARIABLES: usize = 33;

#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Monomial {
    exponents: [u8; VARIABLES],
    pub degree: u8,
    padding: [u8; 2],
}

impl Monomial {
    pub const ONE: Self = Self { exponents: [0; VARIABLES], degree: 0, padding: [0; 2] };
    /// The words that it takes in memory.
    pub const WORDS: usize = size_of::<Self>() / size_of::<u32>();

    #[inline]
    pub fn in_words(words: &[u32; Self::WORDS]) -> &Self {
        bytemuck::try_cast_ref(words).unwrap_or(&Self::ONE)
    }

    #[inline]
    pub fn to_words(self) -> [u32; Self::WORDS] {
        bytemuck::try_cast(self).unwrap_or_default()
    }

    fn with(exponents: [u8; VARIABLES]) -> Self {
        Self { exponents, degree: exponents.iter().fold(0, |sum, &e| sum.saturating_add(e)), ..Self::ONE }
    }

    fn zip(&self, other: &Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        Self::with(core::array::from_fn(|i| combine(self.exponents[i], other.exponents[i])))
    }

    pub fn new(exponents: &[u8]) -> Self {
        Self::with(core::array::from_fn(|i| exponents.get(i).copied().unwrap_or(0)))
    }

    pub fn variable(index: usize) -> Self {
        Self::with(core::array::from_fn(|i| u8::from(i == index)))
    }

    pub fn is_within_limit(&self) -> bool {
        self.degree <= policy::MAX_DEGREE
    }

    pub fn is_power_of(&self, index: usize) -> bool {
        self.exponents.get(index) == Some(&self.degree)
    }

    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, u8::wrapping_add)
    }

    pub fn over(&self, divisor: &Self) -> Self {
        self.zip(divisor, u8::wrapping_sub)
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.zip(other, u8::max)
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.exponents.iter().zip(&other.exponents).fold(true, |all, (a, b)| all & (a <= b))
    }

    /// The exponents from the last to the first, in a few words.
    fn reversed(&self) -> (u8, u128, u128) {
        let word = |start: usize| self.exponents[start..].first_chunk().map_or(0, |&bytes| u128::from_le_bytes(bytes));
        (self.exponents[32], word(16), word(0))
    }

    pub fn exceeds(&self, other: &Self) -> bool {
        if self.degree != other.degree {
            return self.degree > other.degree;
        }
        self.reversed() < other.reversed()
    }
}
