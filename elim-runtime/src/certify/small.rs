//! A root at or next to zero, in one unknown: a ray that starts on a surface, or a handle that lies on its end.
//!
//! Newton's method cannot give it a correct digit, since the equation cancels there. But it is the ratio of the two lowest
//! coefficients, and only the constant one has lost its digits. That is exactly zero, or is computed again in pairs.

use crate::array::Array;
use crate::find::are_moderate;
use crate::formula::{Eliminated, Formula};
use crate::number::{Double, Format, Lanes};
use crate::policy::{self, CHART};

/// The constant coefficient, in twice the precision of `f64`. In one unknown all routes have the same.
#[inline(never)]
fn constant_term<F: Formula, V: Lanes>(params: &F::Params<V>) -> f64 {
    let one = Double::<true>::ONE;
    let mut pairs = F::Params::filled(one);
    for i in 0..F::Params::<V>::LEN {
        pairs[i].set_lane(0, Format::widened_exactly(params[i].lane(0)));
    }
    F::eliminate(one, &pairs, &[one; CHART]).polynomial[0].lane(0)
}

/// The terms from the square on, divided by the square, if none of them cancelled.
#[inline(always)]
pub fn tail<F: Formula, V: Lanes>(magnitudes: &F::Coefficients<V>, x: V) -> V {
    magnitudes.as_ref().iter().skip(2).rfold(x.number(0.0), |sum, &term| sum.mul_add(x.abs(), term.abs()))
}

/// One system's root, its error and a length below which it counts as small, if it is that near zero and known accurately.
#[inline(always)]
pub fn root<F: Formula, V: Lanes>(
    one: V,
    params: &F::Params<V>,
    Eliminated { polynomial, error, underflow, .. }: &Eliminated<F, V>,
) -> Option<[V; 3]> {
    let (zero, two, epsilon) = (one.number(0.0), one.number(2.0), one.number(V::Scalar::FORMAT_EPSILON));
    let (slope, slope_error) = (*polynomial.as_ref().get(1)?, *error.as_ref().get(1)? + *underflow);
    if !V::any((one.number(policy::CANCELLED) * error[0]).at_least(polynomial[0].abs())) {
        return None;
    }
    if V::any(zero.at_least(error[0])) {
        let tiny = one.number(V::Scalar::FORMAT_TINY);
        return are_moderate::<F, V>(one, params).then(|| [zero, tiny, tiny / epsilon]);
    }
    let (constant, mut most) = (constant_term::<F, V>(params), *polynomial);
    for i in 0..F::Coefficients::<V>::LEN {
        most[i] = most[i].abs() + error[i] + *underflow;
    }
    let x = -one.number(constant) / slope;
    let rest = two * two * x.abs() * tail::<F, V>(&most, two * x);
    let constant_error = one.number(2.0 * f64::EPSILON * f64::EPSILON) * (error[0] / one.epsilon());
    let doubt = constant_error + (*underflow + one.tiny() / epsilon) + (slope_error + rest) * x.abs();
    let bound = two * (doubt / slope.abs() + epsilon * x.abs()) + one.tiny();
    V::any((one.number(V::Scalar::FORMAT_TOLERANCE) * x.abs()).above(bound)).then_some([x, bound, zero])
}
