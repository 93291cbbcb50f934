//! The list that every search for roots fills.

use crate::array::Array;
use crate::formula::Formula;
use crate::number::Lanes;

/// The real roots of each system, in its first slots.
pub struct Roots<F: Formula, W: Lanes> {
    /// The roots, group by group.
    pub x: F::Coefficients<W>,
    /// How many each system has.
    pub count: W,
    /// The most that any has.
    pub used: usize,
    /// A bit for each system in which some polynomial within the bounds may have other real roots, or multiple ones.
    pub doubted: u64,
    /// A bit for each system in which only the range was searched.
    pub ranged: u64,
}

impl<F: Formula, W: Lanes> Roots<F, W> {
    #[inline(always)]
    pub fn none(one: W) -> Self {
        let zero = one.number(0.0);
        Self { x: Array::filled(zero), count: zero, used: 0, doubted: 0, ranged: 0 }
    }
}
