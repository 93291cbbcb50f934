//! Brackets for the real roots of one polynomial, by Descartes's rule of signs in the Bernstein basis.
//!
//! An interval whose Bernstein coefficients never change sign holds no root; with one change it holds one; any other is
//! halved. Each coefficient travels as the least and the most that it can be, and a sign counts only if both have it.
//! Ends are homogeneous, `[x, w]` for `x / w`, so a half-line is an interval like any other.

use crate::array::{Array, put, unrolled};
use crate::formula::{Formula, Range};
use crate::number::{Format, Lanes, Single};
use crate::policy;

/// A number and the bound on its error; in an interval, the least and the most that the number can be.
type Pair<T> = [Single<T>; 2];
type Pairs<F, T> = <F as Formula>::Coefficients<Pair<T>>;

#[derive(Clone, Copy)]
struct Interval<A, T> {
    pairs: A,
    ends: [Pair<T>; 2],
}

pub struct Search<F: Formula, T: Format> {
    /// For each root: a guess, the lower end, the upper end, and the sign of the polynomial at the upper end.
    pub brackets: F::Coefficients<[Single<T>; 4]>,
    pub count: usize,
    pending: [Interval<Pairs<F, T>, T>; policy::PENDING],
    waiting: usize,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_clear<T: Format>([value, error]: Pair<T>) -> bool {
    value.abs().above(error)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sum<T: Format>(a: Pair<T>, b: Pair<T>) -> Pair<T> {
    [a[0] + b[0], a[1] + b[1]]
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn product<T: Format>(a: Pair<T>, b: Pair<T>) -> Pair<T> {
    [a[0] * b[0], a[1] * b[1]]
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn has_one_sign<T: Format>([least, most]: Pair<T>) -> bool {
    least.above(Single::of(0.0)) | Single::of(0.0).above(most)
}

/// Replaces the polynomial p(x) by p(x + shift).
#[cfg_attr(not(debug_assertions), inline(always))]
fn translate<T: Format>(pairs: &mut [Pair<T>], shift: Single<T>) {
    unrolled(
        pairs.len() - 1,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start| {
            for i in (start..pairs.len() - 1).rev() {
                pairs[i] = sum(pairs[i], product(pairs[i + 1], [shift, shift.abs()]));
            }
        },
    );
}

/// Replaces p(x) by p(scale · x), and divides each coefficient up to the `last` by its binomial coefficient.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stretch<T: Format>(pairs: &mut [Pair<T>], scale: Single<T>, last: usize) {
    let (degree, mut power, mut weight) = (pairs.len() as f64 - 1.0, Single::of(1.0), 1.0);
    for (i, pair) in pairs.iter_mut().enumerate() {
        if i <= last {
            *pair = sum(product(*pair, [power * Single::of(weight); 2]), [Single::of(0.0), scale.tiny()]);
        }
        (power, weight) = (power * scale, weight * (i as f64 + 1.0) / (degree - i as f64));
    }
}

/// A power of two near the geometric mean of the roots that are clearly not zero, times [`policy::ODD`].
#[cfg_attr(not(debug_assertions), inline(always))]
fn typical_root<T: Format>(pairs: &[Pair<T>], last: usize) -> Option<Single<T>> {
    let (mut first, mut lowest, mut highest) = (None, pairs[0][0], pairs[0][0]);
    for (i, &pair) in pairs.iter().enumerate() {
        if first.is_none() && is_clear(pair) {
            (first, lowest) = (Some(i), pair[0]);
        }
        if i == last {
            highest = pair[0];
        }
    }
    let spread = T::dyadic_parts(lowest.0).1 - T::dyadic_parts(highest.0).1;
    let mean = spread.checked_div(last as i32 - first? as i32).unwrap_or(0);
    Some(Single(T::power_of_two(mean)) * Single::of(policy::ODD))
}

impl<A: Array<Pair<T>>, T: Format> Interval<A, T> {
    /// From values and errors. Coefficients after the `last` are roots at infinity: they become zeros with the sign of
    /// the last, which they keep through every halving. Fails if an end may be a root, or if halving could overflow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(mut pairs: A, ends: [Pair<T>; 2], last: usize) -> Option<Self> {
        let (mut total, mut leading) = (Single::of(0.0), pairs.as_ref()[0]);
        for (i, pair) in pairs.as_mut().iter_mut().enumerate() {
            if i <= last {
                (total, leading) = (total + (pair[0].abs() + pair[1]), [pair[0] - pair[1], pair[0] + pair[1]]);
            }
            *pair = if i <= last { leading } else { [Single::of(0.0).copysign(leading[0]); 2] };
        }
        let fits = Single::of(f64::INFINITY).above(total * Single::of(f64::power_of_two(A::LEN as i32)));
        (fits & has_one_sign(pairs.as_ref()[0]) & has_one_sign(leading)).then_some(Self { pairs, ends })
    }

    /// The changes of sign, or 2 if some sign is in doubt; and how many coefficients are negative.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn changes(&self) -> (u64, u64) {
        let (mut changes, mut negative, mut before) = ([0; 2], [0; 2], self.pairs.as_ref()[0]);
        for &pair in self.pairs.as_ref() {
            for k in 0..2 {
                changes[k] += T::sign_bit(pair[k].0) ^ T::sign_bit(before[k].0);
                negative[k] += T::sign_bit(pair[k].0);
            }
            before = pair;
        }
        (if negative[0] == negative[1] { changes[0] | changes[1] } else { 2 }, negative[0])
    }

    /// De Casteljau's algorithm: returns the first half, and leaves the second. Fails if there may be a root on the cut.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn halve(&mut self) -> Option<Self> {
        let (mut first, mut sums) = (*self, self.pairs);
        unrolled(
            A::LEN - 1,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |done| {
                let (sums, count) = (sums.as_mut(), A::LEN - 1 - done);
                for i in 0..count {
                    sums[i] = sum(sums[i], sums[i + 1]);
                }
                let scale = [Single::of(f64::power_of_two(-1 - done as i32)); 2];
                put(first.pairs.as_mut(), done + 1, product(sums[0], scale));
                put(self.pairs.as_mut(), count - 1, product(sums[count - 1], scale));
            },
        );
        self.ends[0] = product(sum(self.ends[0], self.ends[1]), [Single::of(0.5); 2]);
        first.ends[1] = self.ends[0];
        has_one_sign(self.pairs.as_ref()[0]).then_some(first)
    }

    /// The bracket of the only root, with the guess where the control polygon crosses zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bracket(&self, negative: usize) -> Option<[Single<T>; 4]> {
        let (pairs, one) = (self.pairs.as_ref(), Single::of(1.0));
        let sign = one.copysign(pairs[0][0]);
        let after = core::hint::select_unpredictable(T::sign_bit(sign.0) == 1, negative, A::LEN - negative);
        let (before_value, after_value) = (pairs.get(after.wrapping_sub(1))?[0], pairs.get(after)?[0]);
        let t = (Single::of(f64::from(after as u8)) + after_value / (before_value - after_value))
            * Single::of(1.0 / (A::LEN - 1) as f64);
        let [a, b] = self.ends;
        let (from, to) = (a[0] / a[1], b[0] / b[1]);
        let guess = (a[0] + t * (b[0] - a[0])) / (a[1] + t * (b[1] - a[1]));
        Some([guess, from.min(to), from.max(to), sign * (from - to)])
    }
}

impl<F: Formula, T: Format> Search<F, T> {
    const DEGREE: usize = Pairs::<F, T>::LEN - 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        let zero = Single::of(0.0);
        let blank = Interval { pairs: Array::filled([zero; 2]), ends: [[zero; 2]; 2] };
        Self { brackets: Array::filled([zero; 4]), count: 0, pending: [blank; policy::PENDING], waiting: 0 }
    }

    /// Brackets the real roots, at least those within `range`. Returns whether it kept to the range, or fails.
    /// If `exact_zero`, the highest coefficients that have no error are zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, mut pairs: Pairs<F, T>, floor: Single<T>, exact_zero: bool, range: Range) -> Option<bool> {
        let (zero, one) = (Single::of(0.0), Single::of(1.0));
        let last =
            if exact_zero { pairs.as_ref().iter().rposition(|pair| !zero.at_least(pair[1]))? } else { Self::DEGREE };
        for (i, pair) in pairs.as_mut().iter_mut().enumerate() {
            pair[1] = pair[1]
                + one.number(policy::SEARCH_ROUNDING) * one.epsilon() * pair[0].abs()
                + if i <= last { floor } else { zero };
        }
        self.count = 0;
        if let Range::Between(_, low, high) = range {
            let (low, high, entries) = (Single::of(low), Single::of(high), pairs.as_mut());
            translate(entries, low);
            stretch(entries, high - low, Self::DEGREE);
            unrolled(
                Self::DEGREE,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |start| (start..Self::DEGREE).rev().for_each(|i| entries[i + 1] = sum(entries[i], entries[i + 1])),
            );
            (self.pending[0], self.waiting) = (Interval::new(pairs, [[low, one], [high, one]], Self::DEGREE)?, 1);
            return self.descend().map(|()| true);
        }
        let (mut scale, mut origin) = (typical_root(pairs.as_ref(), last)?, zero);
        if !is_clear(pairs.as_ref()[0]) {
            origin = Single::of(-0.25) * scale;
            translate(pairs.as_mut(), origin);
            scale = scale * Single::of(policy::ODD);
        }
        let ranged = matches!(range, Range::Positive(_)) && origin.at_least(zero);
        stretch(pairs.as_mut(), scale, last);
        self.pending[0] = Interval::new(pairs, [[origin, one], [scale, zero]], last)?;
        for (i, pair) in pairs.as_mut().iter_mut().enumerate() {
            pair[0] = if i % 2 == 1 { -pair[0] } else { pair[0] };
        }
        self.pending[1] = Interval::new(pairs, [[origin, one], [-scale, zero]], last)?;
        self.waiting = if ranged { 1 } else { 2 };
        self.descend().map(|()| ranged)
    }

    /// Searches the intervals that are waiting.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descend(&mut self) -> Option<()> {
        let mut halvings = policy::HALVINGS + policy::HALVINGS_EACH * Pairs::<F, T>::LEN;
        while let Some(interval) = self.pending.get_mut(self.waiting.wrapping_sub(1)) {
            let (changes, negative) = interval.changes();
            if changes < 2 {
                if changes == 1 {
                    put(self.brackets.as_mut(), self.count, interval.bracket(negative as usize)?);
                    self.count += 1;
                }
                self.waiting -= 1;
                continue;
            }
            let first = interval.halve()?;
            halvings = halvings.checked_sub(1)?;
            // A half without roots gives up its place at once, so that only intervals with roots wait.
            self.waiting -= usize::from(interval.changes().0 == 0);
            *self.pending.get_mut(self.waiting)? = first;
            self.waiting += 1;
        }
        Some(())
    }
}
