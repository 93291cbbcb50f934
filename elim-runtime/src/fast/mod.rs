//! One attempt by the formula, and the filter that decides whether to believe it.
//!
//! The eliminant comes with a bound on each coefficient's error. Its real roots count only if every polynomial within
//! those bounds has as many, all simple; then the system has at most that many real solutions. Each root is substituted
//! back and refined on the equations as typed. If all converge, and to different points, none is false and none is lost.

mod closed;
mod isolate;
pub mod kernels;
mod order;
mod polish;
mod quartic;
mod refine;
mod roots;
mod spread;
mod sweep;

pub use spread::Spread;

use crate::array::{Array, put};
use crate::formula::{CHART, Eliminated, Range};
use crate::{Error, Formula, Lanes, Solutions};
use order::{Group, Groups};
use refine::Estimate;
use roots::Roots;
use spread::repeat_all;

/// Changes of coordinates. The numbers are arbitrary, but far from the simple ratios that everyday input holds.
const CHARTS: [[f64; CHART]; 4] = [
    [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
    [0.6173, -0.4391, 0.3719, 0.5427, -0.2837, 0.4513, -0.5881, 0.3307],
    [-0.7949, 0.5647, -0.6311, -0.3571, 0.4787, -0.2953, 0.4129, 0.6803],
    [0.3463, 0.8317, 0.5233, -0.7129, -0.6469, -0.5591, -0.3187, -0.4723],
];

pub type Answer<T, const N: usize, const MAX: usize> = Result<Solutions<T, N, MAX>, Error>;

/// The eliminant for the attempt with this number.
#[inline(always)]
pub fn eliminate<F: Formula, V: Lanes, const AGAIN: bool>(
    one: V,
    params: &F::Params<V>,
    number: usize,
) -> Eliminated<F, V> {
    let mut chart = [one; CHART];
    for (i, entry) in chart.iter_mut().enumerate() {
        *entry = one.number(CHARTS[number % CHARTS.len()][i]);
    }
    if AGAIN { F::eliminate_again(one, params, &chart) } else { F::eliminate(one, params, &chart) }
}

/// Zero, or NaN if a number is NaN or infinite.
#[inline(always)]
pub fn poison<V: Lanes, A: Array<V>>(one: V, numbers: &A) -> V {
    let mut sums = [one.number(0.0); 2];
    for i in 0..A::LEN {
        sums = [sums[1], sums[0].add_mul(numbers[i], one.number(0.0))];
    }
    sums[0] + sums[1]
}

/// Makes the attempt with this number, on the second route if `AGAIN`, for the systems in `params`. Writes their answers,
/// and returns a bit for each that must not be trusted. `wide` is 1 in the lanes that the roots go in.
#[inline(always)]
pub fn attempt<F: Formula, V: Lanes, W: Spread<V>, const AGAIN: bool, const N: usize, const MAX: usize>(
    (one, wide): (V, W),
    params: &F::Params<V>,
    number: usize,
    out: &mut [Answer<V::Scalar, N, MAX>],
) -> u64 {
    if const { F::CLOSED && !AGAIN } {
        return closed::attempt::<F, V, N, MAX>(one, params, out);
    }
    conclude::<F, V, W, AGAIN, N, MAX>((one, wide), params, &eliminate::<F, V, AGAIN>(one, params, number), out)
}

/// The part of an [`attempt`] that follows the elimination.
#[inline(always)]
pub fn conclude<F: Formula, V: Lanes, W: Spread<V>, const AGAIN: bool, const N: usize, const MAX: usize>(
    (one, wide): (V, W),
    params: &F::Params<V>,
    (poly, error, floor, table): &Eliminated<F, V>,
    out: &mut [Answer<V::Scalar, N, MAX>],
) -> u64 {
    // The formulas for low degrees find all roots anyway, so they have no use for a range.
    let range = if F::Coefficients::<V>::LEN <= 3 { Range::All } else { F::RANGES[usize::from(AGAIN)] };
    let floor = *floor + poison(one, params);
    let mut roots = Roots::<F, W>::none(wide);
    roots.find::<V, AGAIN>(wide, params, [poly, error], floor, range);
    let (used, mut doubted) = (roots.used, roots.doubted);
    if V::WIDTH == 1 && (doubted != 0 || used == 0) {
        put(out, 0, const { Ok(Solutions::NONE) });
        return doubted;
    }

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
        let (point, twist, reach) =
            if AGAIN { F::lift_again(one, params, table, root) } else { F::lift(one, params, table, root) };
        let mut estimate = Estimate::<F, W> { point, error: point, twist, reach };
        let accurate = estimate.refine(one, params, active);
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
