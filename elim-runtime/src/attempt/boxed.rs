//! The second attempt for two curves whose unknowns are both bounded. Only the box matters then, so it needs no eliminant, and
//! no degree that drops or root that is multiple elsewhere disturbs it.

use crate::array::Array;
use crate::certify::order::{self, Group, Groups};
use crate::certify::refine::Estimate;
use crate::exact::{exactly, residue, share_no_component};
use crate::find::{are_moderate, subdivide};
use crate::formula::{Formula, Range};
use crate::memory::Table;
use crate::number::{Format, Single};
use crate::solutions::Answer;

/// Returns whether it has answered.
#[inline(never)]
pub fn attempt<F: Formula, T: Format, const P: usize, const N: usize, const MAX: usize>(
    given: &[T; P],
    out: &mut Answer<T, N, MAX>,
) -> bool {
    let Some(ranges) = F::BOX else { return false };
    let (zero, one) = (Single::of(0.0), Single::of(1.0));
    let mut params = F::Params::filled(one);
    params.as_mut().iter_mut().zip(given).for_each(|(param, &value)| *param = Single(value));
    let are_apart = |program| share_no_component(program, Table::new(&given.map(|x| residue(exactly(x)))));
    if !F::CURVES.is_none_or(are_apart) {
        return false;
    }
    let (mut places, most) = (F::Coefficients::filled([zero; 2]), F::Coefficients::<T>::LEN - 1);
    let Some(count) = subdivide::zeros(&F::net(one, &params), &mut places.as_mut()[..most]) else { return false };
    let mut groups = Groups::<F, Single<T>>::filled(Group::blank(zero));
    for (group, place) in groups.as_mut().iter_mut().zip(places.as_ref()).take(count) {
        let mut estimate =
            Estimate::<F, _> { point: Array::filled(zero), error: Array::filled(zero), radicand: one, scale: zero };
        for ((x, &share), range) in estimate.point.as_mut().iter_mut().zip(place).zip(ranges) {
            let Range::Between(_, low, high) = range else { return false };
            *x = Single::of(low) + share * Single::of(high - low);
        }
        // A place is rougher than a root that has been substituted back.
        let accurate = (0..2).any(|_| estimate.refine(one, &params, true, are_moderate::<F, _>(one, &params)));
        let verdict = estimate.judge(one, &params, accurate);
        if !verdict.sound || !ranges.iter().all(|&range| estimate.lies_in(one, range)) {
            return false;
        }
        *group = Group::new(one, &estimate, &verdict, true);
    }
    let (total, _, close) = order::rank::<F, Single<T>, _>(one, &mut groups, Single::of(f64::from(count as u8)), count);
    order::write::<F, Single<T>, _, N, MAX>(&groups, (0, total, count), false, out);
    !close
}
