//! One attempt by the formula, and the filter that decides whether to believe it.
//!
//! The eliminant comes with a bound on each coefficient's error. Its real roots count only if every polynomial within
//! those bounds has as many, all simple; then the system has at most that many real solutions. Each root is substituted
//! back and refined on the equations as typed. If all converge, and to different points, none is false and none is lost.

mod isolate;
pub mod kernels;
mod polish;
mod quartic;
mod refine;
mod roots;

use crate::array::Array;
use crate::formula::{CHART, Eliminated, Range};
use crate::real::Format;
use crate::{Formula, Lanes, Real, Solutions};
use refine::Estimate;

/// Changes of coordinates. The numbers are arbitrary, but far from the simple ratios that everyday input holds.
const CHARTS: [[f64; CHART]; 4] = [
    [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
    [0.6173, -0.4391, 0.3719, 0.5427, -0.2837, 0.4513, -0.5881, 0.3307],
    [-0.7949, 0.5647, -0.6311, -0.3571, 0.4787, -0.2953, 0.4129, 0.6803],
    [0.3463, 0.8317, 0.5233, -0.7129, -0.6469, -0.5591, -0.3187, -0.4723],
];

/// What two eliminations differ by is multiplied by this to bound their error.
const SAFETY: f64 = 256.0;

/// The outcome of an attempt. Masks have a bit for each lane.
pub struct Found<F: Formula, V: Lanes> {
    /// The lanes whose answer can be trusted.
    pub vouched: u64,
    estimates: F::Coefficients<Estimate<F, V>>,
    /// For each root, the lanes in which its point, and its mirror image, is a solution within the bounds.
    kept: F::Coefficients<[u64; 2]>,
    used: usize,
}

impl<F: Formula, V: Lanes> Found<F, V> {
    /// One lane's solutions, if they can be trusted.
    #[inline(always)]
    pub fn solutions<T: Real, const N: usize, const MAX: usize>(&self, lane: usize) -> Option<Solutions<T, N, MAX>> {
        let mut solutions = Solutions::default();
        let mut sound = self.vouched >> lane & 1 == 1;
        for (estimate, kept) in self.estimates.as_ref().iter().zip(self.kept.as_ref()).take(self.used) {
            if (kept[0] | kept[1]) >> lane & 1 == 0 {
                continue;
            }
            let mut point = [T::zero(); N];
            for (rounded, exact) in point.iter_mut().zip(estimate.point.as_ref()) {
                *rounded = T::rounded_from(V::Scalar::widened(exact.lane(lane)));
                if const { T::FORMAT_BITS < V::Scalar::FORMAT_BITS } {
                    sound &= T::widened(*rounded).is_finite();
                }
            }
            if const { T::FORMAT_BITS < V::Scalar::FORMAT_BITS } {
                sound &= !solutions.contains(&point);
            }
            if kept[0] >> lane & 1 == 1 {
                solutions.insert(point, 1);
            }
            if F::MIRRORED && kept[1] >> lane & 1 == 1 {
                solutions.insert(point.map(|x| T::zero() - x), 1);
            }
        }
        sound.then_some(solutions)
    }
}

#[inline(always)]
fn eliminate<F: Formula, V: Lanes, const AGAIN: bool>(
    one: V,
    params: &F::Params<V>,
    number: usize,
) -> Eliminated<F, V> {
    let mut chart = [one; CHART];
    for (entry, &value) in chart.iter_mut().zip(&CHARTS[number % CHARTS.len()]) {
        *entry = one.number(value);
    }
    if AGAIN { F::eliminate_again(one, params, &chart) } else { F::eliminate(one, params, &chart) }
}

/// Makes the attempt with this number, on the second route if `AGAIN`.
#[inline(always)]
pub fn attempt<F: Formula, V: Lanes, const AGAIN: bool>(one: V, params: &F::Params<V>, number: usize) -> Found<F, V> {
    let (poly, mut error, floor, table) = eliminate::<F, V, AGAIN>(one, params, number);
    if const { F::TWICE } {
        let twin = eliminate::<F, V, AGAIN>(one, params, number + 1).0;
        for ((error, &a), &b) in error.as_mut().iter_mut().zip(poly.as_ref()).zip(twin.as_ref()) {
            *error = *error + one.number(SAFETY) * (a - b).abs();
        }
    }
    // The closed forms find all roots anyway, so they have no use for a range.
    let range = if F::Coefficients::<V>::LEN <= 3 { Range::All } else { F::RANGES[usize::from(AGAIN)] };
    let roots = roots::real_roots::<F, V>(one, params, &poly, &error, floor, range);
    let mut vouched = roots.vouched;
    let blank = Estimate::<F, V> { point: Array::filled(one), error: Array::filled(one), twist: one, reach: one };
    let mut found =
        Found::<F, V> { vouched: 0, estimates: Array::filled(blank), kept: Array::filled([0; 2]), used: roots.used };
    let estimates = found.estimates.as_mut();
    for (estimate, &root) in estimates.iter_mut().zip(roots.x.as_ref()).take(roots.used) {
        (estimate.point, estimate.twist, estimate.reach) =
            if AGAIN { F::lift_again(one, params, &table, root) } else { F::lift(one, params, &table, root) };
    }
    let slots = roots.real.as_ref().iter().zip(found.kept.as_mut());
    for (k, (&real, kept)) in slots.enumerate().take(roots.used) {
        let Some((earlier, [estimate, ..])) = estimates.split_at_mut_checked(k) else { break };
        let verdict = estimate.refine(one, params, real & vouched);
        let mut sound = verdict.sound & (!roots.ranged | estimate.lies_in(one, range));
        for (other, &also_real) in earlier.iter().zip(roots.real.as_ref()) {
            sound = sound & (!also_real | estimate.is_apart_from(one, other));
        }
        vouched = vouched & (!real | sound);
        *kept = [V::bits(real & verdict.kept[0]), V::bits(real & verdict.kept[1])];
    }
    found.vouched = V::bits(vouched);
    found
}
