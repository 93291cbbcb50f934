//! The lists that every search for roots fills.

use crate::array::Array;
use crate::formula::Formula;
use crate::number::{Bits, Lanes};

/// The real roots of each system, in its first slots.
pub struct Roots<F: Formula, W: Lanes> {
    /// The roots, group by group.
    pub x: F::Slots<W>,
    /// How many each system has.
    pub count: W,
    /// The most that any has.
    pub used: usize,
    /// A bit for each system in which some polynomial within the bounds may have other real roots, or multiple ones.
    pub doubted: Bits,
    /// A bit for each system in which only the range was searched.
    pub ranged: Bits,
}

/// An interval in each lane, which holds one root.
#[derive(Clone, Copy)]
pub struct Bracket<W> {
    pub guess: W,
    pub low: W,
    pub high: W,
    /// A number with the sign that the polynomial has at the upper end.
    pub sign: W,
}

impl<F: Formula, W: Lanes> Roots<F, W> {
    #[inline(always)]
    pub fn none(one: W) -> Self {
        Self { x: Array::blank(one.number(0.0)), count: one.number(0.0), used: 0, doubted: 0, ranged: 0 }
    }
}
