//! Where a system's roots go in a vector.
//!
//! Each root has a slot. In a batch a vector holds one slot of many systems. For a single system it holds several slots,
//! so that its roots are refined at once. The slots that share a vector are a group.

use super::format::Format;
use super::lanes::{Bits, Lanes};
use crate::array::Array;

/// Lanes for the roots of the systems in `V`.
pub trait Spread<V: Lanes>: Lanes<Scalar = V::Scalar> {
    /// The slots in a group.
    const SLOTS: usize = Self::WIDTH / V::WIDTH;

    /// The same in every slot.
    fn repeat(self, value: V) -> Self;

    /// The groups that so many slots fill.
    #[inline(always)]
    fn groups(slots: usize) -> usize {
        slots.div_ceil(Self::SLOTS)
    }

    /// The number of each lane's slot.
    #[inline(always)]
    fn slots(self, group: usize) -> Self {
        let mut offsets = self.number(0.0);
        for lane in 1..Self::SLOTS {
            offsets.set_lane(lane, Format::rounded_from(lane as f64));
        }
        offsets + self.number(f64::from((group * Self::SLOTS) as u8))
    }

    /// The lanes of a group whose slots are among the first `count` of their system. Some system has that group.
    #[inline(always)]
    fn among(self, group: usize, count: Self) -> Self::Mask {
        if Self::WIDTH == 1 { !self.never() } else { count.above(self.slots(group)) }
    }

    /// A group of the slots that `values` holds, each of them repeated. The last fills any slots beyond.
    #[inline(always)]
    fn pack<const N: usize>(values: &[Self; N], group: usize) -> Self {
        let first = (group * Self::SLOTS).min(N - 1);
        let mut packed = values[first];
        for slot in first + 1..(first + Self::SLOTS).min(N) {
            packed = Self::select(packed.slots(group).at_least(packed.number(slot as f64)), values[slot], packed);
        }
        packed
    }

    /// One slot of this group, repeated.
    #[inline(always)]
    fn pick(self, lane: usize) -> Self {
        if Self::SLOTS == 1 { self } else { self.number(Format::widened(self.lane(lane))) }
    }

    /// The lane of one system's slot.
    #[inline(always)]
    fn lane_of(system: usize, slot: usize) -> usize {
        system + slot % Self::SLOTS
    }

    /// Bit i is set if the mask holds in some slot of system i.
    #[inline(always)]
    fn systems(mask: Self::Mask) -> Bits {
        if Self::SLOTS == 1 { Self::bits(mask) } else { Self::any(mask).into() }
    }
}

impl<V: Lanes> Spread<V> for V {
    #[inline(always)]
    fn repeat(self, value: V) -> Self {
        value
    }
}

/// Each of `values`, repeated.
#[inline(always)]
pub fn repeated<V: Lanes, W: Spread<V>, A: Array<V>, B: Array<W>>(one: W, values: &A) -> B {
    let mut spread = B::filled(one);
    for i in 0..A::LEN {
        spread[i] = one.repeat(values[i]);
    }
    spread
}
