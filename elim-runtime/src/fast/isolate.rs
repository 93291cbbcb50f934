//! Brackets for the real roots of one polynomial, by Descartes's rule of signs in the Bernstein basis.
//!
//! An interval whose Bernstein coefficients never change sign holds no root; with one change it holds one; any other is
//! halved. Each coefficient travels with its error bound, and a sign counts only if it exceeds that bound. Ends are
//! homogeneous, `[x, w]` for `x / w`, so a half-line is an interval like any other.

use crate::array::{Array, put};
use crate::formula::Range;
use crate::{Formula, Lanes, Real, Single};

/// Intervals that can wait at once.
const PENDING: usize = 8;
/// Cuts fall on multiples of this, where the roots of everyday input do not.
const ODD: f64 = 1.0837;

/// A number and the bound on its error.
type Pair<T> = [Single<T>; 2];
type Pairs<F, T> = <F as Formula>::Coefficients<Pair<T>>;

#[derive(Clone, Copy)]
struct Interval<A, T> {
    pairs: A,
    ends: [Pair<T>; 2],
    /// The last coefficient that is not exactly zero. Later ones are roots at infinity.
    last: usize,
}

pub struct Search<F: Formula, T: Real> {
    /// For each root: a guess, the lower end, the upper end, and the sign of the polynomial at the upper end.
    pub brackets: F::Coefficients<[Single<T>; 4]>,
    pub count: usize,
    /// Whether the search kept to the range.
    pub ranged: bool,
}

#[inline(always)]
fn is_clear<T: Real>([value, error]: Pair<T>) -> bool {
    value.abs().above(error)
}

/// Replaces the polynomial p(x) by p(x + shift).
#[inline(always)]
fn translate<T: Real>(pairs: &mut [Pair<T>], shift: Single<T>) {
    for start in 0..pairs.len() {
        let mut above = [Single::of(0.0); 2];
        for pair in pairs[start..].iter_mut().rev() {
            above = [above[0] * shift + pair[0], above[1] * shift.abs() + pair[1]];
            *pair = above;
        }
    }
}

/// Replaces p(x) by p(scale · x), and divides each coefficient by its binomial coefficient.
#[inline(always)]
fn stretch<T: Real>(pairs: &mut [Pair<T>], scale: Single<T>, last: usize) {
    let (degree, mut power, mut weight) = (pairs.len() as f64 - 1.0, Single::of(1.0), 1.0);
    for (i, pair) in pairs.iter_mut().enumerate() {
        if i <= last {
            let factor = power * Single::of(weight);
            *pair = [pair[0] * factor, pair[1] * factor.abs() + scale.tiny()];
        }
        (power, weight) = (power * scale, weight * (i as f64 + 1.0) / (degree - i as f64));
    }
}

/// A power of two near the geometric mean of the roots that are clearly not zero, times [`ODD`].
#[inline(always)]
fn typical_root<T: Real>(pairs: &[Pair<T>], last: usize) -> Option<Single<T>> {
    let first = pairs.iter().position(|&pair| is_clear(pair))?;
    let exponent = |i: usize| pairs.get(i).map(|pair| T::dyadic_parts(pair[0].0).1);
    let mean = (exponent(first)? - exponent(last)?).checked_div(last as i32 - first as i32).unwrap_or(0);
    Some(Single(T::power_of_two(mean)) * Single::of(ODD))
}

impl<A: Array<Pair<T>>, T: Real> Interval<A, T> {
    /// The changes of sign, or 2 if some sign is in doubt.
    #[inline(always)]
    fn changes(&self) -> u32 {
        let zero = Single::of(0.0);
        let (mut changes, mut clear, mut before) = (0, true, None);
        for (i, &pair) in self.pairs.as_ref().iter().enumerate() {
            let positive = pair[0].above(zero);
            changes += u32::from((i <= self.last) & (before == Some(!positive)));
            clear &= (i > self.last) | is_clear(pair);
            before = Some(positive);
        }
        if clear { changes } else { 2 }
    }

    /// De Casteljau's algorithm: returns the first half, and leaves the second. Fails if there may be a root on the cut.
    #[inline(always)]
    fn halve(&mut self) -> Option<Self> {
        let (half, mut first) = (Single::of(0.5), Self { last: A::LEN - 1, ..*self });
        let pairs = self.pairs.as_mut();
        for (level, corner) in first.pairs.as_mut().iter_mut().enumerate().skip(1) {
            for i in 0..A::LEN - level {
                if let Some([a, b]) = pairs.get_mut(i..i + 2) {
                    *a = [half * (a[0] + b[0]), half * (a[1] + b[1])];
                }
            }
            *corner = *pairs.first()?;
        }
        let [a, b] = self.ends;
        self.ends[0] = [half * (a[0] + b[0]), half * (a[1] + b[1])];
        first.ends[1] = self.ends[0];
        is_clear(*pairs.first()?).then_some(first)
    }

    /// The bracket of the only root, with the guess where the control polygon crosses zero.
    #[inline(always)]
    fn bracket(&self) -> Option<[Single<T>; 4]> {
        let (pairs, one) = (self.pairs.as_ref(), Single::of(1.0));
        let sign = one.copysign(pairs.first()?[0]);
        let after = pairs.iter().filter(|pair| (pair[0] * sign).above(Single::of(0.0))).count();
        let (before_value, after_value) = (pairs.get(after.wrapping_sub(1))?[0], pairs.get(after)?[0]);
        let t = (Single::of(after as f64) + after_value / (before_value - after_value))
            * Single::of(1.0 / (A::LEN - 1) as f64);
        let [a, b] = self.ends;
        let (from, to) = (a[0] / a[1], b[0] / b[1]);
        let guess = (a[0] + t * (b[0] - a[0])) / (a[1] + t * (b[1] - a[1]));
        Some([guess, from.min(to), from.max(to), sign * (from - to)])
    }
}

impl<F: Formula, T: Real> Search<F, T> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { brackets: Array::filled([Single::of(0.0); 4]), count: 0, ranged: true }
    }

    /// Brackets the real roots within `range`, or fails. If `tame`, a coefficient with no error is exact.
    #[inline(always)]
    pub fn run(&mut self, mut pairs: Pairs<F, T>, floor: Single<T>, tame: bool, range: Range) -> Option<()> {
        let (zero, one, degree) = (Single::of(0.0), Single::of(1.0), Pairs::<F, T>::LEN - 1);
        let last = if tame { pairs.as_ref().iter().rposition(|pair| !zero.at_least(pair[1]))? } else { degree };
        for (i, pair) in pairs.as_mut().iter_mut().enumerate() {
            // The search's own rounding adds about one more unit.
            pair[1] = pair[1] + one.epsilon() * pair[0].abs() + if i <= last { floor } else { zero };
        }
        if let Range::Between(_, low, high) = range {
            let (low, high) = (Single::of(low), Single::of(high));
            translate(pairs.as_mut(), low);
            stretch(pairs.as_mut(), high - low, degree);
            for start in 0..degree {
                for i in (start..degree).rev() {
                    if let Some([a, b]) = pairs.as_mut().get_mut(i..i + 2) {
                        *b = [a[0] + b[0], a[1] + b[1]];
                    }
                }
            }
            return self.descend([Interval { pairs, ends: [[low, one], [high, one]], last: degree }; 2], 1);
        }
        let mut scale = typical_root(pairs.as_ref(), last)?;
        let mut origin = zero;
        if !is_clear(*pairs.as_ref().first()?) {
            origin = Single::of(-0.25) * scale;
            translate(pairs.as_mut(), origin);
            scale = scale * Single::of(ODD);
        }
        self.ranged = matches!(range, Range::Positive(_)) && origin.at_least(zero);
        stretch(pairs.as_mut(), scale, last);
        let right = Interval { pairs, ends: [[origin, one], [scale, zero]], last };
        pairs.as_mut().iter_mut().skip(1).step_by(2).for_each(|pair| pair[0] = -pair[0]);
        let left = Interval { pairs, ends: [[origin, one], [-scale, zero]], last };
        self.descend([right, left], if self.ranged { 1 } else { 2 })
    }

    /// Searches the first `waiting` of two intervals.
    #[inline(always)]
    fn descend(&mut self, start: [Interval<Pairs<F, T>, T>; 2], mut waiting: usize) -> Option<()> {
        let ends = start[0].pairs.as_ref();
        if !(is_clear(*ends.first()?) && is_clear(*ends.get(start[0].last)?)) {
            return None;
        }
        let mut pending = [start[0]; PENDING];
        pending[1] = start[1];
        // Enough halvings to part roots that differ in their last bits.
        let mut halvings = 64 + 8 * Pairs::<F, T>::LEN;
        while let Some(interval) = pending.get_mut(waiting.wrapping_sub(1)) {
            match interval.changes() {
                0 => waiting -= 1,
                1 => {
                    put(self.brackets.as_mut(), self.count, interval.bracket()?);
                    (self.count, waiting) = (self.count + 1, waiting - 1);
                }
                _ => {
                    let first = interval.halve()?;
                    halvings = halvings.checked_sub(1)?;
                    if interval.changes() == 0 {
                        *interval = first;
                    } else {
                        *pending.get_mut(waiting)? = first;
                        waiting += 1;
                    }
                }
            }
        }
        Some(())
    }
}
