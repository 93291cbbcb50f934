//! The points of one attempt: that they all differ, and their order, found without a branch on their values.

use super::refine::{Estimate, Verdict};
use crate::array::Array;
use crate::formula::Formula;
use crate::number::{Format, Lanes, Spread};
use crate::policy;
use crate::solutions::{Answer, Solutions};

/// The points of a group of slots.
pub struct Group<F: Formula, W: Lanes> {
    pub point: F::Point<W>,
    error: F::Point<W>,
    /// 1 where the point, and its mirror image, is a solution within the bounds; otherwise 0.
    kept: [W; 2],
    /// How many kept points come before the point, and how many kept images before its image.
    rank: [W; 2],
}

pub type Groups<F, W> = <F as Formula>::Coefficients<Group<F, W>>;

impl<F: Formula, W: Lanes> Clone for Group<F, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Formula, W: Lanes> Copy for Group<F, W> {}

/// A root's point, and its mirror image if it has one.
const fn sides<F: Formula>() -> usize {
    if F::MIRRORED { 2 } else { 1 }
}

impl<F: Formula, W: Lanes> Group<F, W> {
    #[inline(always)]
    pub fn blank(zero: W) -> Self {
        Self { point: Array::filled(zero), error: Array::filled(zero), kept: [zero; 2], rank: [zero; 2] }
    }

    /// Only the `active` lanes stand for roots.
    #[inline(always)]
    pub fn new(one: W, estimate: &Estimate<F, W>, verdict: &Verdict<W>, active: W::Mask) -> Self {
        let zero = one.number(0.0);
        let kept = [W::select(active & verdict.kept[0], one, zero), W::select(active & verdict.kept[1], one, zero)];
        Self { point: estimate.point, error: estimate.error, kept, rank: [zero; 2] }
    }

    /// Where this point and `sign` times the other differ beyond doubt, and where this one is the later.
    #[inline(always)]
    pub fn compare(&self, one: W, other: &Self, sign: f64) -> (W::Mask, W::Mask) {
        let (mut apart, mut later) = (one.never(), one.never());
        for i in (0..F::Point::<W>::LEN).rev() {
            let (x, y) = (self.point[i], one.number(sign) * other.point[i]);
            apart = apart | (x - y).abs().above(one.number(policy::APART) * (self.error[i] + other.error[i]));
            later = x.above(y) | x.at_least(y) & later;
        }
        (apart, later)
    }

    /// One of its slots, repeated.
    #[inline(always)]
    fn pick<V: Lanes>(&self, lane: usize) -> Self
    where
        W: Spread<V>,
    {
        let mut picked = Self { kept: [self.kept[0].pick(lane), self.kept[1].pick(lane)], ..*self };
        for i in 0..F::Point::<W>::LEN {
            (picked.point[i], picked.error[i]) = (self.point[i].pick(lane), self.error[i].pick(lane));
        }
        picked
    }
}

/// Ranks each system's `count` points, of which none has more than `used`. Returns how many solutions each has, whether
/// any is a mirror image, and where two points may be the same.
#[inline(always)]
pub fn rank<F: Formula, V: Lanes, W: Spread<V>>(
    one: W,
    groups: &mut Groups<F, W>,
    count: W,
    used: usize,
) -> (W, bool, W::Mask) {
    let (zero, slots) = (one.number(0.0), Groups::<F, W>::LEN - 1);
    let (mut totals, mut close) = ([zero; 2], one.never());
    for slot in 0..slots {
        if slot >= used {
            break;
        }
        let mut other = groups[slot / W::SLOTS].pick(slot % W::SLOTS);
        // With one slot in a group, a comparison serves both of its sides.
        for index in if W::SLOTS == 1 { slot + 1 } else { 0 }..W::groups(slots) {
            if index > 0 && index * W::SLOTS >= used {
                break;
            }
            let (group, here) = (&mut groups[index], one.number(f64::from(slot as u8)));
            let is_other = if W::SLOTS == 1 { !one.never() } else { (one.slots(index) - here).abs().above(zero) };
            let (mut apart, later) = group.compare(one, &other, 1.0);
            if F::MIRRORED {
                apart = apart & group.compare(one, &other, -1.0).0;
            }
            close = close | count.above(one.slots(index)) & is_other & !apart;
            let order = [later, !later & is_other];
            for side in 0..sides::<F>() {
                group.rank[side] = group.rank[side] + W::select(order[side], other.kept[side], zero);
                other.rank[side] = other.rank[side] + W::select(order[1 - side], group.kept[side], zero);
            }
        }
        if W::SLOTS == 1 {
            groups[slot].rank = other.rank;
        }
        totals = [totals[0] + other.kept[0], totals[1] + other.kept[1]];
    }
    // All images come before all points. What is not kept goes to a place beyond the end.
    for index in 0..W::groups(slots) {
        if index > 0 && index * W::SLOTS >= used {
            break;
        }
        let Group { kept, rank, .. } = &mut groups[index];
        for side in 0..sides::<F>() {
            let place = if F::MIRRORED && side == 0 { rank[side] + totals[1] } else { rank[side] };
            rank[side] = W::select(kept[side].above(zero), place, one.number(255.0)).with_integer_bits();
        }
    }
    (
        if F::MIRRORED { totals[0] + totals[1] } else { totals[0] }.with_integer_bits(),
        F::MIRRORED && W::any(totals[1].above(zero)),
        close,
    )
}

/// Writes one system's `total` ranked solutions.
#[inline(always)]
pub fn write<F: Formula, V: Lanes, W: Spread<V>, const N: usize, const MAX: usize>(
    groups: &Groups<F, W>,
    (system, total, used): (usize, W, usize),
    has_images: bool,
    out: &mut Answer<W::Scalar, N, MAX>,
) {
    *out = const { Ok(Solutions::NONE) };
    let Ok(solutions) = out else { return };
    let places = solutions.resize(Format::last_byte(total.lane(system))).as_mut_slice();
    let mut spare = [Format::FORMAT_ZERO; N];
    for slot in 0..Groups::<F, W>::LEN - 1 {
        if slot >= used {
            break;
        }
        let (group, lane) = (&groups[slot / W::SLOTS], W::lane_of(system, slot));
        for side in 0..sides::<F>() {
            if side == 1 && !has_images {
                break;
            }
            let rank = usize::from(Format::last_byte(group.rank[side].lane(lane)));
            let Some(place) = places.get_mut(rank.min(MAX.wrapping_sub(1))) else { break };
            let place = core::hint::select_unpredictable(rank < MAX, place, &mut spare);
            for (x, coordinate) in place.iter_mut().zip(group.point.as_ref()) {
                let coordinate = coordinate.lane(lane);
                *x = if side == 0 { coordinate } else { W::Scalar::FORMAT_ZERO - coordinate };
            }
        }
    }
}
