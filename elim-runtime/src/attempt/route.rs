//! An attempt on a route, and the filter that decides whether to believe it.
//!
//! The eliminant comes with a bound on each coefficient's error. Its real roots count only if every polynomial within
//! those bounds has as many, all simple; then the system has at most that many real solutions. Each root is substituted
//! back and refined on the equations as typed. If all converge, and to different points, none is false and none is lost.

use super::paired::sharpen;
use crate::array::Array;
use crate::certify::order::write_in_order;
use crate::certify::refine::Estimate;
use crate::certify::small::{SmallRoot, is_smallest};
use crate::find::{Roots, are_moderate};
use crate::formula::{Attempt, Eliminated, Formula, Method};
use crate::number::{Bits, Lanes, Spread, repeated};
use crate::solutions::{Answers, open};

/// In an affine chart, each solution at infinity lowers the eliminant's degree by one. Makes the coefficients that vanish
/// for that reason exact, for one system of two curves. Returns whether there are any.
#[inline(never)]
pub fn lower_degree<F: Formula, V: Lanes>(one: V, params: &F::Params<V>, eliminated: &mut Eliminated<F, V>) -> bool {
    let may_vanish = |value: V, error: V| V::any((error + eliminated.underflow).at_least(value.abs()));
    if !may_vanish(eliminated.polynomial[F::DEGREE], eliminated.error[F::DEGREE]) {
        return false;
    }
    let count = F::count_points(params);
    for i in 0..F::DEGREE + 1 {
        if i > count {
            if !may_vanish(eliminated.polynomial[i], eliminated.error[i]) {
                return false;
            }
            (eliminated.polynomial[i], eliminated.error[i]) = (one.number(0.0), one.number(0.0));
        }
    }
    count < F::DEGREE
}

/// Zero, or NaN if a parameter is NaN or infinite.
#[inline(always)]
pub fn nan_unless_finite<F: Formula, V: Lanes>(one: V, params: &F::Params<V>) -> V {
    let (mut sum, mut other) = (one.number(0.0), one.number(0.0));
    for i in 0..F::PARAMS {
        (sum, other) = (other, sum.add_mul(params[i], one.number(0.0)));
    }
    sum + other
}

/// The part of an attempt that follows the elimination.
#[inline(always)]
pub fn conclude<F: Formula, V: Lanes, W: Spread<V>, const AGAIN: bool, const N: usize, const MAX: usize>(
    one: V,
    wide: W,
    params: &F::Params<V>,
    eliminated: &mut Eliminated<F, V>,
    attempt: Attempt,
    out: &mut Answers<V::Scalar, N, MAX>,
) -> Bits {
    let is_paired = const { AGAIN && F::PAIRED } && attempt.method == Method::Paired;
    let (mut route, mut origin) = (usize::from(AGAIN), one.number(0.0));
    if const { AGAIN && F::PAIRED } && is_paired {
        origin = sharpen(one, params, attempt.variant, eliminated);
        // The first route's range holds only about the origin that it was given for.
        route = if attempt.variant > 0 { 2 } else { 0 };
    }
    let range = &F::RANGES[route];
    eliminated.underflow = eliminated.underflow + nan_unless_finite::<F, V>(one, params);
    let mut roots = Roots::<F, W>::none(wide);
    roots.find::<V, AGAIN>(wide, params, eliminated, range);
    let mut doubted = roots.doubted;
    if V::WIDTH == 1 && (doubted != 0 || roots.used == 0) {
        open(out, 0, 0);
        return doubted;
    }

    let mut small = SmallRoot::none(one);
    let has_small = const { F::SMALL_ROOT && V::WIDTH == 1 } && !is_paired && small.find(one, params, eliminated);
    let may_be_zero = const { AGAIN && !F::MIRRORED && F::UNKNOWNS > 1 } && are_moderate::<F, V>(one, params);
    let each_param: &F::Params<W> = &repeated(wide, params);
    let table: &F::Table<W> = &repeated(wide, &eliminated.table);
    let mut groups = F::Slots::blank(Estimate::<F, W>::unset(wide));
    for index in 0..W::groups(F::DEGREE) {
        if index > 0 && index * W::SLOTS >= roots.used {
            break;
        }
        let root = if const { F::PAIRED } { roots.x[index] + wide.repeat(origin) } else { roots.x[index] };
        let lifted = if const { !F::SECOND_ROUTE || !AGAIN && !F::CLOSED } || const { F::PAIRED } && is_paired {
            F::lift(wide, each_param, table, root)
        } else {
            F::lift_again(wide, each_param, table, root)
        };
        let mut estimate = Estimate::<F, W>::unset(wide);
        estimate.point = lifted.point;
        let (active, mut scale) = (wide.among(index, roots.count), lifted.scale);
        let is_small = if has_small { is_smallest::<F, V, W>(wide, eliminated, root) } else { wide.never() };
        let accurate = estimate.refine(wide, each_param, lifted.radicand, &mut scale, active & !is_small, may_be_zero);
        if has_small {
            estimate.point[0] = W::select(is_small, wide.repeat(small.x), estimate.point[0]);
            estimate.error[0] = W::select(is_small, wide.repeat(small.error), estimate.error[0]);
            scale = W::select(is_small, wide.repeat(small.scale), scale);
        }
        // The formulas for low degrees find all roots anyway.
        if const { F::DEGREE > 2 } {
            doubted |= roots.ranged & W::systems(active & !estimate.lies_in(wide, range));
        }
        let real = if const { F::MIRRORED } { active & lifted.radicand.above(wide.number(0.0)) } else { active };
        doubted |= W::systems(active & !estimate.judge(wide, each_param, scale, real, accurate | is_small));
        groups[index] = estimate;
    }
    doubted | write_in_order::<F, V, W, N, MAX>(wide, &mut groups, roots.count, roots.used, out)
}
