//! The points of one attempt: that they all differ, and their order, found without a branch on their values.

use core::hint::select_unpredictable;

use super::refine::Estimate;
use crate::array::Array;
use crate::formula::Formula;
use crate::number::{Bits, Format, Lanes, Spread};
use crate::solutions::{Answers, open};

/// Repeats one slot of a group in all.
#[inline(always)]
fn pick<F: Formula, V: Lanes, W: Spread<V>>(group: &mut Estimate<F, W>, lane: usize) {
    for side in 0..F::SIDES {
        group.kept[side] = group.kept[side].pick(lane);
    }
    for i in 0..F::UNKNOWNS {
        group.point[i] = group.point[i].pick(lane);
        group.error[i] = group.error[i].pick(lane);
    }
}

/// Ranks each system's `count` points, of which none has more than `used`, and adds up how many are kept on each side.
/// Returns where two points may be the same.
#[inline(always)]
fn rank<F: Formula, V: Lanes, W: Spread<V>>(
    one: W,
    groups: &mut F::Slots<Estimate<F, W>>,
    count: W,
    used: usize,
    totals: &mut F::Sides<W>,
) -> W::Mask {
    let (zero, mut close) = (one.number(0.0), one.never());
    for slot in 0..F::DEGREE {
        if slot >= used {
            break;
        }
        let mut other = groups[slot / W::SLOTS];
        if W::SLOTS > 1 {
            pick::<F, V, W>(&mut other, slot % W::SLOTS);
        }
        // With one slot in a group, a comparison serves both of its sides.
        for index in if W::SLOTS == 1 { slot + 1 } else { 0 }..W::groups(F::DEGREE) {
            if index > 0 && index * W::SLOTS >= used {
                break;
            }
            let (group, here) = (&mut groups[index], one.number(f64::from(slot as u8)));
            let is_other = if W::SLOTS == 1 { !one.never() } else { (one.slots(index) - here).abs().above(zero) };
            let (mut apart, later) = (group.differs(one, &other, 1.0), group.is_later(one, &other));
            if F::MIRRORED {
                apart = apart & group.differs(one, &other, -1.0);
            }
            close = close | one.among(index, count) & is_other & !apart;
            let order = [later, !later & is_other];
            for side in 0..F::SIDES {
                group.rank[side] = group.rank[side] + W::select(order[side], other.kept[side], zero);
                other.rank[side] = other.rank[side] + W::select(order[1 - side], group.kept[side], zero);
            }
        }
        for side in 0..F::SIDES {
            if W::SLOTS == 1 {
                groups[slot].rank[side] = other.rank[side];
            }
            totals[side] = totals[side] + other.kept[side];
        }
    }
    close
}

/// Writes the points that are kept, in order. Each system has `count` points, and none more than `used`. Returns a bit for each
/// system in which two may be the same.
#[inline(always)]
pub fn write_in_order<F: Formula, V: Lanes, W: Spread<V>, const N: usize, const MAX: usize>(
    one: W,
    groups: &mut F::Slots<Estimate<F, W>>,
    count: W,
    used: usize,
    out: &mut Answers<W::Scalar, N, MAX>,
) -> Bits {
    let zero = one.number(0.0);
    let mut totals = F::Sides::filled(zero);
    let close = rank::<F, V, W>(one, groups, count, used, &mut totals);
    // All images come before all points. What is not kept goes to a place beyond the end.
    for index in 0..W::groups(F::DEGREE) {
        if index > 0 && index * W::SLOTS >= used {
            break;
        }
        let group = &mut groups[index];
        for side in 0..F::SIDES {
            let place = if F::MIRRORED && side == 0 { group.rank[side] + *totals.at(1) } else { group.rank[side] };
            group.rank[side] = W::select(group.kept[side].above(zero), place, one.number(255.0)).with_integer_bits();
        }
    }
    let total = if F::MIRRORED { totals[0] + *totals.at(1) } else { totals[0] }.with_integer_bits();
    let has_images = F::MIRRORED && W::any(totals.at(1).above(zero));
    let mut spare: [W::Scalar; N] = Array::blank(W::Scalar::FORMAT_ZERO);
    for system in 0..V::WIDTH {
        let Some(places) = open(out, system, usize::from(Format::last_byte(total.lane(system)))) else { break };
        for slot in 0..F::DEGREE {
            if slot >= used {
                break;
            }
            let (group, lane) = (&groups[slot / W::SLOTS], W::lane_of(system, slot));
            for side in 0..F::SIDES {
                if side == 1 && !has_images {
                    break;
                }
                let rank = usize::from(Format::last_byte(group.rank[side].lane(lane)));
                let place = select_unpredictable(rank < MAX, places.at_mut(rank), &mut spare);
                for i in 0..N {
                    let coordinate = group.point[i].lane(lane);
                    place[i] = if side == 0 { coordinate } else { W::Scalar::FORMAT_ZERO - coordinate };
                }
            }
        }
    }
    W::systems(close)
}
