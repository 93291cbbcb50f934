//! The attempt by the closed form for a line and a quadric, which needs no Newton step.

use crate::certify::order::Group;
use crate::certify::refine::{Estimate, Verdict};
use crate::formula::{Closed, Formula};
use crate::number::{Format, Lanes};
use crate::policy;
use crate::solutions::{Answer, Solutions};

/// One of the two points, the verdict on it, the discriminant, and the discriminant's error.
#[inline(always)]
fn point<F: Formula, V: Lanes>(one: V, params: &F::Params<V>, root: V) -> (Group<F, V>, Verdict<V>, V, V) {
    let Closed { point, error, discriminant, discriminant_error: doubt, scale } = F::closed(one, params, root);
    let mut estimate = Estimate::<F, V> { point, error, radicand: one, scale };
    let verdict =
        estimate.judge(one, params, estimate.is_within(one, policy::CLOSED_TOLERANCE * V::Scalar::FORMAT_EPSILON));
    (Group::new(one, &estimate, &verdict, !one.never()), verdict, discriminant, doubt)
}

/// Writes the systems' answers, and returns a bit for each that must not be trusted.
#[inline(always)]
pub fn attempt<F: Formula, V: Lanes, const N: usize, const MAX: usize>(
    one: V,
    params: &F::Params<V>,
    out: &mut [Answer<V::Scalar, N, MAX>],
) -> u64 {
    let (a, on_a, discriminant, doubt) = point::<F, V>(one, params, -one);
    let (b, on_b, ..) = point::<F, V>(one, params, one);
    let (real, (apart, later)) = (discriminant.above(doubt), a.compare(one, &b, 1.0));
    let doubted = V::bits(!(real & on_a.sound & on_b.sound & apart | (-discriminant).above(doubt)));
    let points = [a.point, b.point];
    let kept = [V::bits(real & on_a.kept[0]), V::bits(real & on_b.kept[0])];
    // The formula gives the points in order, unless rounding makes their first coordinates equal.
    let swapped = V::bits(!on_a.kept[0] | on_b.kept[0] & later);
    for (system, out) in out.iter_mut().enumerate().take(V::WIDTH) {
        let first = (swapped >> system & 1) as usize;
        *out = const { Ok(Solutions::NONE) };
        let Ok(solutions) = out else { break };
        let places = solutions.resize((kept[0] >> system & 1) as u8 + (kept[1] >> system & 1) as u8);
        for (slot, place) in places.iter_mut().enumerate() {
            for (i, x) in place.iter_mut().enumerate() {
                *x = points[(first ^ slot) & 1][i].lane(system);
            }
        }
    }
    doubted
}
