//! An attempt on a route, and the filter that decides whether to believe it.
//!
//! The eliminant comes with a bound on each coefficient's error. Its real roots count only if every polynomial within
//! those bounds has as many, all simple; then the system has at most that many real solutions. Each root is substituted
//! back and refined on the equations as typed. If all converge, and to different points, none is false and none is lost.

use crate::array::{Array, put};
use crate::certify::order::{self, Group, Groups};
use crate::certify::refine::Estimate;
use crate::certify::small;
use crate::exact::{count_points, exactly, residue};
use crate::find::{Roots, are_moderate};
use crate::formula::{Eliminated, Formula, Lifted, Range};
use crate::memory::Table;
use crate::number::{Lanes, Spread, repeat_all};
use crate::policy::{self, CHART};
use crate::solutions::{Answer, Solutions};

/// The eliminant in the chart with this number.
#[inline(always)]
pub fn eliminate<F: Formula, V: Lanes, const AGAIN: bool>(
    one: V,
    params: &F::Params<V>,
    number: usize,
) -> Eliminated<F, V> {
    let mut chart = [one; CHART];
    for (i, entry) in chart.iter_mut().enumerate() {
        *entry = one.number(policy::CHARTS[number % policy::CHARTS.len()][i]);
    }
    if AGAIN { F::eliminate_again(one, params, &chart) } else { F::eliminate(one, params, &chart) }
}

/// In an affine chart, each solution at infinity lowers the eliminant's degree by one. Makes the coefficients that vanish
/// for that reason exact, for one system of two curves. Returns whether there are any.
#[inline(always)]
pub fn lower_degree<F: Formula, V: Lanes>(one: V, params: &F::Params<V>, eliminated: &mut Eliminated<F, V>) -> bool {
    let Eliminated { polynomial, error, underflow, .. } = eliminated;
    let doubts = polynomial.as_mut().iter_mut().zip(error.as_mut()).rev();
    let mut doubts =
        doubts.take_while(|(value, error)| V::any((**error + *underflow).at_least(value.abs()))).peekable();
    let count = |program| {
        let mut residues = F::Params::filled(0);
        residues.as_mut().iter_mut().zip(params.as_ref()).for_each(|(own, x)| *own = residue(exactly(x.lane(0))));
        count_points(program, Table::new(residues.as_ref()))
    };
    let Some(count) = doubts.peek().and(F::CURVES).and_then(count) else { return false };
    let lost = (F::Coefficients::<V>::LEN - 1).saturating_sub(count);
    lost > 0
        && doubts.take(lost).map(|(value, error)| (*value, *error) = (one.number(0.0), one.number(0.0))).count() == lost
}

/// Zero, or NaN if a number is NaN or infinite.
#[inline(always)]
pub fn nan_unless_finite<V: Lanes, A: Array<V>>(one: V, numbers: &A) -> V {
    let mut sums = [one.number(0.0); 2];
    for i in 0..A::LEN {
        sums = [sums[1], sums[0].add_mul(numbers[i], one.number(0.0))];
    }
    sums[0] + sums[1]
}

/// The part of an attempt that follows the elimination.
#[inline(always)]
pub fn conclude<F: Formula, V: Lanes, W: Spread<V>, const AGAIN: bool, const N: usize, const MAX: usize>(
    (one, wide): (V, W),
    params: &F::Params<V>,
    eliminated @ Eliminated { polynomial, error, underflow, table }: &Eliminated<F, V>,
    out: &mut [Answer<V::Scalar, N, MAX>],
) -> u64 {
    // The formulas for low degrees find all roots anyway, so they have no use for a range.
    let range = if F::Coefficients::<V>::LEN <= 3 { Range::All } else { F::RANGES[usize::from(AGAIN)] };
    let floor = *underflow + nan_unless_finite(one, params);
    let mut roots = Roots::<F, W>::none(wide);
    roots.find::<V, AGAIN>(wide, params, [polynomial, error], floor, range);
    let (used, mut doubted) = (roots.used, roots.doubted);
    if V::WIDTH == 1 && (doubted != 0 || used == 0) {
        put(out, 0, const { Ok(Solutions::NONE) });
        return doubted;
    }

    // With a range, the root is the unknown itself.
    let is_plain =
        const { F::EXACT && V::WIDTH == 1 && F::Point::<V>::LEN == 1 && !matches!(F::RANGES[0], Range::All) };
    let small = if is_plain { small::root(one, params, eliminated) } else { None };

    let may_be_zero = const { AGAIN && !F::MIRRORED && F::Point::<V>::LEN > 1 } && are_moderate::<F, V>(one, params);
    let (mut wide_params, mut wide_table) = (F::Params::filled(wide), F::Table::filled(wide));
    repeat_all(params, &mut wide_params);
    repeat_all(table, &mut wide_table);
    let (one, params, table) = (wide, &wide_params, &wide_table);
    let mut groups = Groups::<F, W>::filled(Group::blank(one.number(0.0)));
    for index in 0..W::groups(Groups::<F, W>::LEN - 1) {
        if index > 0 && index * W::SLOTS >= used {
            break;
        }
        let (root, active) = (roots.x[index], roots.count.above(one.slots(index)));
        let Lifted { point, radicand, scale } =
            if AGAIN { F::lift_again(one, params, table, root) } else { F::lift(one, params, table, root) };
        let mut estimate = Estimate::<F, W> { point, error: point, radicand, scale };
        let mut is_small = one.never();
        if small.is_some() {
            // At any other root the higher terms outweigh the linear one.
            let mut wide = F::Coefficients::filled(one);
            repeat_all(polynomial, &mut wide);
            is_small = wide[1].abs().above(one.number(2.0) * root.abs() * small::tail::<F, W>(&wide, root));
        }
        let accurate = estimate.refine(one, params, active & !is_small, may_be_zero) | is_small;
        if let Some([x, error, scale]) = small {
            estimate.point[0] = W::select(is_small, one.repeat(x), estimate.point[0]);
            estimate.error[0] = W::select(is_small, one.repeat(error), estimate.error[0]);
            estimate.scale = W::select(is_small, one.repeat(scale), estimate.scale);
        }
        doubted |= roots.ranged & W::systems(active & !estimate.lies_in(one, range));
        let verdict = estimate.judge(one, params, accurate);
        let group = Group::new(one, &estimate, &verdict, active);
        let sound = if F::MIRRORED { verdict.sound & group.compare(one, &group, -1.0).0 } else { verdict.sound };
        doubted |= W::systems(active & !sound);
        groups[index] = group;
    }
    let (total, has_images, close) = order::rank::<F, V, W>(one, &mut groups, roots.count, used);
    for system in 0..V::WIDTH {
        if let Some(out) = out.get_mut(system) {
            order::write::<F, V, W, N, MAX>(&groups, (system, total, used), has_images, out);
        }
    }
    doubted | W::systems(close)
}
