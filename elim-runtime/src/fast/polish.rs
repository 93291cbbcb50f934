//! Halley's method within brackets, on all of a polynomial's roots in turn so that their latencies overlap.

use super::roots::Roots;
use crate::real::Format;
use crate::{Formula, Lanes};

/// Rounds allowed. A root that is still rough after them is refused by the filter.
const ROUNDS: usize = 32;

/// Fills the slots of `roots` from their brackets: guess, lower end, upper end, sign at the upper end.
#[inline(always)]
pub fn polish<F: Formula, V: Lanes>(
    one: V,
    poly: &F::Coefficients<V>,
    brackets: &mut F::Coefficients<[V; 4]>,
    roots: &mut Roots<F, V>,
) {
    let zero = one.number(0.0);
    // The method triples the correct digits, so a step this small is the last.
    let tolerance = one.number(f64::power_of_two(-(V::Scalar::FORMAT_BITS as i32) / 3));
    let Some((&leading, lower)) = poly.as_ref().split_last() else { return };
    for _ in 0..ROUNDS {
        let mut moving = one.never();
        for ([x, low, high, sign], &real) in brackets.as_mut().iter_mut().zip(roots.real.as_ref()).take(roots.used) {
            let (mut value, mut slope, mut bend) = (leading, zero, zero);
            for &coefficient in lower.iter().rev() {
                (value, slope, bend) =
                    (value.mul_add(*x, coefficient), slope.mul_add(*x, value), bend.mul_add(*x, slope));
            }
            let newton = value / slope;
            let next = *x - value / (slope - newton * bend);
            let beyond = (value * one.copysign(*sign)).above(zero);
            (*low, *high) = (V::select(beyond, *low, *x), V::select(beyond, *x, *high));
            let settled = (tolerance * x.abs()).at_least(newton.abs());
            // Where the step leaves the bracket, halve it; towards an infinite end, quadruple.
            let stride = one.number(3.0) * x.abs();
            let middle = (one.number(0.5) * (*low + *high)).max(*x - stride).min(*x + stride);
            *x = V::select(settled | next.above(*low) & high.above(next), next, middle);
            moving = moving | real & !settled;
        }
        if !V::any(moving) {
            break;
        }
    }
    for (x, bracket) in roots.x.as_mut().iter_mut().zip(brackets.as_ref()) {
        *x = bracket[0];
    }
}
