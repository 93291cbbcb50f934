//! Halley's method within brackets, on all of a polynomial's roots in turn so that their latencies overlap.

use super::slots::Roots;
use crate::array::Array;
use crate::formula::Formula;
use crate::number::{Format, Lanes, Spread};
use crate::policy;

/// Fills the slots of `roots` from their brackets: guess, lower end, upper end, sign at the upper end.
#[inline(always)]
pub fn polish<F: Formula, U: Lanes, V: Spread<U>>(
    one: V,
    poly: &F::Coefficients<V>,
    brackets: &mut F::Coefficients<[V; 4]>,
    roots: &mut Roots<F, V>,
) {
    let zero = one.number(0.0);
    // The method triples the correct digits, so after a step this small a root is ready for Newton's method.
    let tolerance = one.number(f64::power_of_two(-(V::Scalar::FORMAT_BITS as i32) / 4));
    let degree = const { F::Coefficients::<V>::LEN - 1 };
    if F::Point::<V>::LEN == 1 {
        // No relative tolerance is met on the way to zero, so a root that is there starts there.
        for [x, low, high, _] in brackets.as_mut().iter_mut().take(V::groups(degree)) {
            *x = V::select(zero.at_least(poly[0].abs()) & zero.above(*low) & high.above(zero), zero, *x);
        }
    }
    let mut moving = F::Coefficients::filled(true);
    for _ in 0..policy::POLISH_ROUNDS {
        let mut any = false;
        for group in 0..V::groups(roots.used.min(degree)) {
            let (Some(moving @ true), Some([x, low, high, sign])) =
                (moving.as_mut().get_mut(group), brackets.as_mut().get_mut(group))
            else {
                continue;
            };
            let (mut value, mut slope, mut bend) = (poly[degree].mul_add(*x, poly[degree - 1]), poly[degree], zero);
            for i in (0..degree - 1).rev() {
                (value, slope, bend) = (value.mul_add(*x, poly[i]), slope.mul_add(*x, value), bend.mul_add(*x, slope));
            }
            let newton = value / slope;
            let next = *x - value / slope.sub_mul(newton, bend);
            let beyond = (value * one.copysign(*sign)).above(zero);
            (*low, *high) = (V::select(beyond, *low, *x), V::select(beyond, *x, *high));
            let settled = (tolerance * x.abs()).at_least(newton.abs());
            // Where the step leaves the bracket, halve it; towards an infinite end, quadruple.
            let stride = one.number(3.0) * x.abs();
            let middle = (one.number(0.5) * (*low + *high)).max(*x - stride).min(*x + stride);
            *x = V::select(settled | next.above(*low) & high.above(next), next, middle);
            *moving = V::any(roots.count.above(one.slots(group)) & !settled);
            any |= *moving;
        }
        if !any {
            break;
        }
    }
    for group in 0..V::groups(degree) {
        roots.x[group] = brackets[group][0];
    }
}
