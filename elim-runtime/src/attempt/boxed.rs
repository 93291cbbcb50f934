//! The attempt for two curves whose unknowns are both bounded. Only the box matters then, so it needs no eliminant, and no
//! degree that drops or root that is multiple elsewhere disturbs it.

use crate::array::Array;
use crate::certify::order::write_in_order;
use crate::certify::refine::Estimate;
use crate::find::are_moderate;
use crate::find::subdivide::zeros_in_box;
use crate::formula::Formula;
use crate::number::{Format, Lanes, Single};
use crate::solutions::Answers;

/// For one system. Returns whether it has answered.
#[inline(always)]
pub fn in_box<F: Formula, V: Lanes, const N: usize, const MAX: usize>(
    given: &F::Params<V>,
    out: &mut Answers<V::Scalar, N, MAX>,
) -> bool {
    let mut params = F::Params::blank(Single::of(0.0));
    for i in 0..F::PARAMS {
        params[i] = Single(given[i].lane(0));
    }
    search_box::<F, V::Scalar, N, MAX>(&params, out)
}

#[inline(never)]
fn search_box<F: Formula, T: Format, const N: usize, const MAX: usize>(
    params: &F::Params<Single<T>>,
    out: &mut Answers<T, N, MAX>,
) -> bool {
    let (zero, one) = (Single::of(0.0), Single::of(1.0));
    if !F::share_no_component(params) {
        return false;
    }
    let mut places = F::Coefficients::blank([zero; 2]);
    let Some(count) = zeros_in_box::<F, T>(params, &mut places) else { return false };
    let mut groups = F::Slots::blank(Estimate::<F, Single<T>>::unset(one));
    for k in 0..count {
        let (estimate, mut scale) = (groups.at_mut(k), zero);
        for axis in 0..2 {
            let side = F::BOX[axis];
            *estimate.point.at_mut(axis) = Single::of(side.low) + places.at(k)[axis] * Single::of(side.high - side.low);
        }
        // A place is rougher than a root that has been substituted back.
        let may_be_zero = are_moderate::<F, _>(one, params);
        let accurate = (0..2).any(|_| estimate.refine(one, params, one, &mut scale, true, may_be_zero));
        if !estimate.judge(one, params, scale, true, accurate)
            || (0..2).any(|axis| !estimate.lies_in(one, &F::BOX[axis]))
        {
            return false;
        }
    }
    write_in_order::<F, Single<T>, _, N, MAX>(one, &mut groups, Single::of(f64::from(count as u8)), count, out) == 0
}
