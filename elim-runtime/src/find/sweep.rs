//! Brackets for the real roots of a vector of polynomials: the search of [`isolate`](super::isolate) without a stack.
//!
//! Each lane keeps the Bernstein coefficients of the half-line that is still to be searched, and tries to cut a piece off
//! its front. It takes a piece that has at most one root, and otherwise tries a shorter one. So all lanes do the same work.

use super::slots::{Bracket, Roots};
use crate::array::{Array, unrolled};
use crate::formula::{Extent, Formula, Range};
use crate::number::{Format, Lanes};
use crate::policy;

/// De Casteljau's algorithm: the coefficients of a half-line's first `step`, and those of the half-line beyond.
#[cfg_attr(not(debug_assertions), inline(always))]
fn cut<V: Lanes, A: Array<V>>(whole: &A, step: V) -> [A; 2] {
    let (mut front, mut rest) = (*whole, *whole);
    unrolled(
        A::LEN - 1,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |done| {
            for i in 0..A::LEN - 1 - done {
                rest[i] = rest[i].add_mul(step, rest[i + 1]);
            }
            front[done + 1] = rest[0];
        },
    );
    [front, rest]
}

/// Where the signs change at all, and where they change more than once.
#[cfg_attr(not(debug_assertions), inline(always))]
fn changes<V: Lanes, A: Array<V>>(one: V, values: &A) -> [V::Mask; 2] {
    let mut sums = [one.number(0.0); 2];
    for i in 0..A::LEN - 1 {
        sums = [sums[1], sums[0].add_mul(one.copysign(values[i]), one.copysign(values[i + 1]))];
    }
    let agreement = sums[0] + sums[1];
    [one.number(A::LEN as f64 - 2.0).above(agreement), one.number(A::LEN as f64 - 4.0).above(agreement)]
}

/// Where a control polygon with one change of sign crosses zero, from 0 to the degree. `stretch` scales each coefficient
/// against the one before.
#[cfg_attr(not(debug_assertions), inline(always))]
fn crossing<V: Lanes, A: Array<V>>(one: V, values: &A, stretch: V) -> V {
    let (mut before, mut after, mut place) = (values[0], values[1], one.number(0.0));
    let sign = one.copysign(values[0]);
    for i in 1..A::LEN - 1 {
        let same = (values[i] * sign).above(one.number(0.0));
        (before, after) = (V::select(same, values[i], before), V::select(same, values[i + 1], after));
        place = V::select(same, one.number(i as f64), place);
    }
    place + before / before.sub_mul(stretch, after)
}

/// Brackets and counts the real roots within `range`. The brackets start as zeros.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sweep<F: Formula, V: Lanes>(
    one: V,
    poly: &F::Coefficients<V>,
    error: &F::Coefficients<V>,
    floor: V,
    range: &Range,
    brackets: &mut F::Slots<Bracket<V>>,
    roots: &mut Roots<F, V>,
) {
    let mut sweep = Sweep::<F, V> { brackets, count: one.number(0.0), used: 0, failed: one.never() };
    sweep.run(one, [poly, error], floor, range);
    roots.count = V::select(sweep.failed, one.number(0.0), sweep.count);
    (roots.used, roots.doubted, roots.ranged) = (sweep.used, V::bits(sweep.failed), !0);
}

/// The brackets so far.
struct Sweep<'a, F: Formula, V: Lanes> {
    brackets: &'a mut F::Slots<Bracket<V>>,
    count: V,
    /// The highest count.
    used: usize,
    failed: V::Mask,
}

impl<F: Formula, V: Lanes> Sweep<'_, F, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&mut self, one: V, [poly, error]: [&F::Coefficients<V>; 2], floor: V, range: &Range) {
        let (mut values, mut errors, mut bound, mut weight) = (*poly, *error, *error, 1.0);
        for i in 0..F::DEGREE + 1 {
            bound[i] = (one.number(policy::SEARCH_ROUNDING) * one.epsilon()).mul_add(poly[i].abs(), error[i] + floor);
            (values[i], errors[i]) = (poly[i] * one.number(weight), bound[i] * one.number(weight));
            weight *= (i + 1) as f64 / (F::DEGREE - i) as f64;
        }
        if range.extent == Extent::Between {
            let (low, width) = (one.number(range.low), one.number(range.high - range.low));
            self.advance::<true>(one, &mut cut(&values, low)[1], &bound, [low, width, one]);
            return;
        }
        let mut scale = one;
        for lane in 0..V::WIDTH {
            let [first, last] = [0, F::DEGREE].map(|i| Format::exponent_of(poly[i].lane(lane)));
            scale.set_lane(lane, Format::power_of_two((first - last) / F::DEGREE as i32));
        }
        let (zero, mut direction) = (one.number(0.0), one);
        for _ in 0..if range.extent == Extent::All { 2 } else { 1 } {
            let mut rest = values;
            let [gone, step] =
                self.advance::<false>(one, &mut rest, &bound, [zero, scale * one.number(policy::ODD), direction]);
            let [_, errors] = cut(&errors, gone);
            for i in 0..F::DEGREE + 1 {
                self.failed = self.failed | !rest[i].abs().above(errors[i]);
                values[i] = if i % 2 == 1 { -values[i] } else { values[i] };
            }
            let place = crossing(one, &rest, step);
            let guess = gone + step * place / (one.number(F::DEGREE as f64) - place);
            let found = !self.failed & changes(one, &rest)[0];
            self.record(one, found, [guess, gone, one.number(f64::INFINITY), rest[0]], direction);
            direction = -direction;
        }
    }

    /// Takes pieces off the half-line from `origin`, until it has at most one root; or, if `BOUNDED`, until they add up to
    /// the `first` step. `bound` is the polynomial that bounds the error. Returns the distance gone and the next step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<const BOUNDED: bool>(
        &mut self,
        one: V,
        rest: &mut F::Coefficients<V>,
        bound: &F::Coefficients<V>,
        [origin, first, direction]: [V; 3],
    ) -> [V; 2] {
        let (mut gone, mut step, mut closing) = (one.number(0.0), first, one.never());
        let mut active = if BOUNDED { !self.failed } else { !self.failed & changes(one, rest)[1] };
        for _ in 0..policy::SWEEP_CUTS {
            if !V::any(active) {
                break;
            }
            let ([front, behind], end) = (cut(rest, step), gone + step);
            let (mut doubt, mut least) = (bound[F::DEGREE], front[0].abs());
            for i in (0..F::DEGREE).rev() {
                doubt = doubt.mul_add(if BOUNDED { origin.abs() + end } else { end }, bound[i]);
                least = least.min(front[F::DEGREE - i].abs());
            }
            let [some, many] = changes(one, &front);
            // Overflow anywhere in the triangle reaches its apex.
            let taken = active & !many & least.above(doubt) & one.number(f64::INFINITY).above(behind[0].abs());
            if V::any(taken & some) {
                let guess = gone.add_mul(step * one.number(1.0 / F::DEGREE as f64), crossing(one, &front, one));
                let [guess, low, high] =
                    if BOUNDED { [origin + guess, origin + gone, origin + end] } else { [guess, gone, end] };
                self.record(one, taken & some, [guess, low, high, front[0]], direction);
            }
            for i in 0..F::DEGREE {
                rest[i] = V::select(taken, behind[i], rest[i]);
            }
            // After a piece that was too long, an empty first half shows that the roots are in the second.
            let factor = V::select(!taken | closing & !some, one.number(0.5), one.number(2.0));
            let done = if BOUNDED { step.at_least(first - gone) } else { !changes(one, &behind)[1] };
            (gone, step) = (V::select(taken, end, gone), step * factor);
            if BOUNDED {
                step = step.min(first - gone);
            }
            (active, closing) = (active & !(taken & done), !taken);
            if const { V::Scalar::FORMAT_BITS < f64::MANTISSA_DIGITS } {
                // Such short steps are those of a lane that creeps up to a root whose sign is in doubt.
                let stuck = active & (one.number(policy::SWEEP_SHORTEST) * gone).above(step);
                (active, self.failed) = (active & !stuck, self.failed | stuck);
            }
        }
        self.failed = self.failed | active;
        [gone, gone.max(first)]
    }

    /// Adds a bracket where `found`: a guess, the near end, the far end and the value at the near end, before mirroring.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn record(&mut self, one: V, found: V::Mask, [guess, near, far, value]: [V; 4], direction: V) {
        let (zero, near, far) = (one.number(0.0), direction * near, direction * far);
        let bracket = [direction * guess, near.min(far), near.max(far), -direction * value];
        let place = V::select(found, self.count, -one);
        for slot in 0..self.used.min(F::DEGREE - 1) + 1 {
            let here = zero.at_least((place - one.number(f64::from(slot as u8))).abs());
            let Bracket { guess, low, high, sign } = &mut self.brackets[slot];
            for (entry, value) in [guess, low, high, sign].into_iter().zip(bracket) {
                // A sum, because compilers turn a choice into a masked store, which some processors are very slow at.
                *entry = *entry + V::select(here, value, zero);
            }
        }
        self.count = self.count + V::select(found, one, zero);
        self.used += usize::from(V::any(self.count.above(one.number(f64::from(self.used as u8)))));
    }
}
