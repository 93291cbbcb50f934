//! Halley's method within brackets, on all of a polynomial's roots in turn so that their latencies overlap.

use super::slots::{Bracket, Roots};
use crate::array::Array;
use crate::formula::Formula;
use crate::number::{Format, Lanes, Spread};
use crate::policy;

/// Fills the slots of `roots` from their brackets.
#[inline(always)]
pub fn polish<F: Formula, V: Lanes, W: Spread<V>>(
    one: W,
    poly: &F::Coefficients<W>,
    brackets: &mut F::Slots<Bracket<W>>,
    roots: &mut Roots<F, W>,
) {
    let zero = one.number(0.0);
    // The method triples the correct digits, so after a step this small a root is ready for Newton's method.
    let tolerance = one.number(f64::power_of_two(-(W::Scalar::FORMAT_BITS as i32) / 4));
    if F::UNKNOWNS == 1 {
        // No relative tolerance is met on the way to zero, so a root that is there starts there.
        for group in 0..W::groups(F::DEGREE) {
            let bracket = &mut brackets[group];
            let is_zero = zero.at_least(poly[0].abs()) & zero.above(bracket.low) & bracket.high.above(zero);
            bracket.guess = W::select(is_zero, zero, bracket.guess);
        }
    }
    let mut moving = F::Slots::filled(true);
    for _ in 0..policy::POLISH_ROUNDS {
        let mut any = false;
        for group in 0..W::groups(roots.used.min(F::DEGREE)) {
            if !*moving.at(group) {
                continue;
            }
            let bracket = brackets.at_mut(group);
            let (x, leading) = (bracket.guess, poly[F::DEGREE]);
            let (mut value, mut slope, mut bend) = (leading.mul_add(x, poly[F::DEGREE - 1]), leading, zero);
            for i in (0..F::DEGREE - 1).rev() {
                (value, slope, bend) = (value.mul_add(x, poly[i]), slope.mul_add(x, value), bend.mul_add(x, slope));
            }
            let newton = value / slope;
            let next = x - value / slope.sub_mul(newton, bend);
            let beyond = (value * one.copysign(bracket.sign)).above(zero);
            let (low, high) = (W::select(beyond, bracket.low, x), W::select(beyond, x, bracket.high));
            let settled = (tolerance * x.abs()).at_least(newton.abs());
            // Where the step leaves the bracket, halve it; towards an infinite end, quadruple.
            let reach = one.number(3.0) * x.abs();
            let middle = (one.number(0.5) * (low + high)).max(x - reach).min(x + reach);
            bracket.guess = W::select(settled | next.above(low) & high.above(next), next, middle);
            (bracket.low, bracket.high) = (low, high);
            *moving.at_mut(group) = W::any(one.among(group, roots.count) & !settled);
            any |= *moving.at(group);
        }
        if !any {
            break;
        }
    }
    for group in 0..W::groups(F::DEGREE) {
        roots.x[group] = brackets[group].guess;
    }
}
