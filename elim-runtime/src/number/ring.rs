//! The number types on which division-free formulas run.

use core::ops::{Neg, Sub};

use num_traits::{One, Zero};

/// A commutative ring: integers, floats, rationals, complex and dual numbers, and any other type with these operations.
pub trait Ring: Clone + Zero + One + Sub<Output = Self> + Neg<Output = Self> {}

impl<T: Clone + Zero + One + Sub<Output = T> + Neg<Output = T>> Ring for T {}

/// A positive integer, given by its digits in base 2³² with the most significant first, by doubling and adding.
#[inline]
pub fn integer<T: Ring>(digits: &[u32]) -> T {
    let bits = digits.iter().flat_map(|digit| (0..32).rev().map(move |bit| digit >> bit & 1 == 1));
    bits.skip_while(|bit| !bit).skip(1).fold(T::one(), |value, bit| {
        let twice = value.clone() + value;
        if bit { twice + T::one() } else { twice }
    })
}
