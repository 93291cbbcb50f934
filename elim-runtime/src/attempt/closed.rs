//! The attempt by the closed form for a line and a quadric, which needs no Newton step.

use crate::array::{Array, unrolled};
use crate::certify::refine::Estimate;
use crate::formula::Formula;
use crate::number::{Bits, Format, Lanes};
use crate::policy;
use crate::solutions::{Answers, open};

/// Writes the systems' answers, and returns a bit for each that must not be trusted.
#[inline(always)]
pub fn by_closed_form<F: Formula, V: Lanes, const N: usize, const MAX: usize>(
    one: V,
    params: &F::Params<V>,
    out: &mut Answers<V::Scalar, N, MAX>,
) -> Bits {
    let (zero, tolerance) = (one.number(0.0), policy::CLOSED_TOLERANCE * V::Scalar::FORMAT_EPSILON);
    let mut both: [Estimate<F, V>; 2] = Array::blank(Estimate::unset(one));
    let (mut discriminant, mut doubt, mut sound) = (zero, zero, !one.never());
    unrolled(
        2,
        #[inline(always)]
        |k| {
            let (closed, estimate) = (F::closed(one, params, if k == 0 { -one } else { one }), both.at_mut(k));
            (estimate.point, estimate.error) = (closed.point, closed.error);
            let accurate = estimate.is_within(one, closed.scale, tolerance);
            sound = sound & estimate.judge(one, params, closed.scale, !one.never(), accurate);
            (discriminant, doubt) = (closed.discriminant, closed.discriminant_error);
        },
    );
    let (a, b, real) = (&both[0], &both[1], discriminant.above(doubt));
    let doubted = V::bits(!(real & sound & a.differs(one, b, 1.0) | (-discriminant).above(doubt)));
    let (keeps_a, keeps_b) = (a.kept[0].above(zero), b.kept[0].above(zero));
    let (of_a, of_b) = (V::bits(real & keeps_a), V::bits(real & keeps_b));
    // The formula gives the points in order, unless rounding makes their first coordinates equal.
    let swapped = V::bits(!keeps_a | keeps_b & a.is_later(one, b));
    for system in 0..V::WIDTH {
        let first = (swapped >> system & 1) as usize;
        let Some(places) = open(out, system, ((of_a >> system & 1) + (of_b >> system & 1)) as usize) else { break };
        for i in 0..N {
            places.at_mut(first)[i] = a.point[i].lane(system);
            places.at_mut(first ^ 1)[i] = b.point[i].lane(system);
        }
    }
    doubted
}
