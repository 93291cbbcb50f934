//! Brackets for the real roots of one polynomial, by Descartes's rule of signs in the Bernstein basis.
//!
//! An interval whose Bernstein coefficients never change sign holds no root; with one change it holds one; any other is
//! halved. Each coefficient travels as the least and the most that it can be, and a sign counts only if both have it.
//! Ends are homogeneous, `(x, w)` for `x / w`, so a half-line is an interval like any other.

use core::hint::select_unpredictable;

use crate::array::{Array, unrolled};
use crate::formula::{Eliminated, Extent, Formula, Range};
use crate::number::{Couple, Format, Lanes, Single};
use crate::policy;

/// An interval that holds one root.
#[derive(Clone, Copy)]
pub struct Isolated<T> {
    pub guess: Single<T>,
    pub low: Single<T>,
    pub high: Single<T>,
    /// A number with the sign that the polynomial has at the upper end.
    pub sign: Single<T>,
}

/// What a search has found.
pub struct Isolation<F: Formula, T: Copy> {
    pub roots: F::Slots<Isolated<T>>,
    pub count: usize,
    /// Whether it has kept to the range. Otherwise it has searched all.
    pub ranged: bool,
}

struct Interval<F: Formula, T: Copy> {
    /// The least and the most that each Bernstein coefficient can be.
    bounds: F::Coefficients<Couple<T>>,
    start: Couple<T>,
    end: Couple<T>,
}

impl<F: Formula, T: Copy> Clone for Interval<F, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Formula, T: Copy> Copy for Interval<F, T> {}

/// The signs of an interval's coefficients.
struct Signs {
    /// How often they change, or 2 if some sign is in doubt.
    changes: usize,
    negatives: usize,
}

/// Whether a value exceeds the bound on its error.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_clear<T: Format>(term: Couple<T>) -> bool {
    term.first().abs().above(term.second())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn has_one_sign<T: Format>(bounds: Couple<T>) -> bool {
    bounds.first().above(Single::of(0.0)) | Single::of(0.0).above(bounds.second())
}

/// Replaces the polynomial p(x) by p(x + shift). Each of its `terms` is a value and the bound on its error.
#[cfg_attr(not(debug_assertions), inline(always))]
fn translate<F: Formula, T: Format>(terms: &mut F::Coefficients<Couple<T>>, shift: Single<T>) {
    unrolled(
        F::DEGREE,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start| {
            for i in (start..F::DEGREE).rev() {
                terms[i] = terms[i].plus(terms[i + 1].times(Couple::new(shift, shift.abs())));
            }
        },
    );
}

/// Replaces p(x) by p(scale · x), and divides each coefficient up to the `last` by its binomial coefficient.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stretch<F: Formula, T: Format>(terms: &mut F::Coefficients<Couple<T>>, scale: Single<T>, last: usize) {
    let (mut power, mut binomial) = (Single::of(1.0), 1.0);
    for i in 0..F::DEGREE + 1 {
        if i <= last {
            let factor = power * Single::of(1.0 / binomial);
            terms[i] = terms[i].times(Couple::new(factor, factor)).plus(Couple::new(Single::of(0.0), scale.tiny()));
        }
        (power, binomial) = (power * scale, binomial * (F::DEGREE - i) as f64 / (i + 1) as f64);
    }
}

/// A power of two near the geometric mean of the roots that are clearly not zero, times `ODD`. It is zero if no coefficient is
/// clear of zero.
#[cfg_attr(not(debug_assertions), inline(always))]
fn typical_root<F: Formula, T: Format>(terms: &F::Coefficients<Couple<T>>, last: usize) -> Single<T> {
    let (mut first, mut lowest, mut highest) = (F::DEGREE + 1, terms[0].first(), terms[0].first());
    for i in 0..F::DEGREE + 1 {
        if first > F::DEGREE && is_clear(terms[i]) {
            (first, lowest) = (i, terms[i].first());
        }
        if i == last {
            highest = terms[i].first();
        }
    }
    let spread = T::exponent_of(lowest.0) - T::exponent_of(highest.0);
    let mean = spread.checked_div(last as i32 - first as i32).unwrap_or(0);
    if first > F::DEGREE { Single::of(0.0) } else { Single(T::power_of_two(mean)) * Single::of(policy::ODD) }
}

impl<F: Formula, T: Format> Interval<F, T> {
    /// One whose fields are all still to be written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unset() -> Self {
        let zeros = Couple::new(Single::of(0.0), Single::of(0.0));
        Self { bounds: Array::blank(zeros), start: zeros, end: zeros }
    }

    /// Takes its bounds from values and errors, of which the odd values are multiplied by `sign`. Coefficients after the `last`
    /// are roots at infinity: they become zeros with the sign of the last, which they keep through every halving. Fails if an
    /// end may be a root, or if halving could overflow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enclose(&mut self, terms: &F::Coefficients<Couple<T>>, sign: Single<T>, last: usize) -> Option<()> {
        let (mut total, mut leading) = (Single::of(0.0), terms[0]);
        for i in 0..F::DEGREE + 1 {
            let (value, error) =
                (if i % 2 == 1 { sign * terms[i].first() } else { terms[i].first() }, terms[i].second());
            if i <= last {
                (total, leading) = (total + (value.abs() + error), Couple::new(value - error, value + error));
            }
            let zero = Single::of(0.0).copysign(leading.first());
            self.bounds[i] = if i <= last { leading } else { Couple::new(zero, zero) };
        }
        let fits = (total * Single::of(f64::power_of_two(F::DEGREE as i32 + 1))).is_finite();
        (fits & has_one_sign(self.bounds[0]) & has_one_sign(leading)).then_some(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn signs(&self) -> Signs {
        let mut before = self.bounds[0].signs();
        let (mut changes, mut negatives) = (before.differing(before), before);
        for i in 1..F::DEGREE + 1 {
            let signs = self.bounds[i].signs();
            (changes, negatives, before) = (changes.plus(signs.differing(before)), negatives.plus(signs), signs);
        }
        let is_sure = negatives.first() == negatives.second();
        Signs { changes: if is_sure { changes.first() | changes.second() } else { 2 }, negatives: negatives.first() }
    }

    /// De Casteljau's algorithm: gives the `first` half, and leaves the second. Fails if there may be a root on the cut.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn halve(&mut self, first: &mut Self) -> Option<()> {
        let (mut sums, mut scale) = (self.bounds, Single::of(1.0));
        first.bounds[0] = sums[0];
        unrolled(
            F::DEGREE,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |done| {
                for i in 0..F::DEGREE - done {
                    sums[i] = sums[i].plus(sums[i + 1]);
                }
                scale = scale * Single::of(0.5);
                *first.bounds.at_mut(done + 1) = sums[0].times(Couple::new(scale, scale));
                *self.bounds.at_mut(F::DEGREE - 1 - done) =
                    sums.at(F::DEGREE - 1 - done).times(Couple::new(scale, scale));
            },
        );
        let middle = self.start.plus(self.end).times(Couple::new(Single::of(0.5), Single::of(0.5)));
        (first.start, first.end, self.start) = (self.start, middle, middle);
        has_one_sign(self.bounds[0]).then_some(())
    }

    /// Gives the only root, with the guess where the control polygon crosses zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn isolate(&self, negatives: usize, root: &mut Isolated<T>) -> Option<()> {
        let sign = Single::of(1.0).copysign(self.bounds[0].first());
        let after = select_unpredictable(T::sign_bit(sign.0) == 1, negatives, F::DEGREE + 1 - negatives);
        (after > 0 && after <= F::DEGREE).then_some(())?;
        let (above, below) = (self.bounds.at(after - 1).first(), self.bounds.at(after).first());
        let t = (Single::of(f64::from(after as u8)) + below / (above - below)) * Single::of(1.0 / F::DEGREE as f64);
        let (a, b) = (self.start, self.end);
        let (from, to) = (a.first() / a.second(), b.first() / b.second());
        root.guess = (a.first() + t * (b.first() - a.first())) / (a.second() + t * (b.second() - a.second()));
        (root.low, root.high, root.sign) = (from.min(to), from.max(to), sign * (from - to));
        Some(())
    }
}

impl<F: Formula, T: Format> Isolation<F, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn none() -> Self {
        let zero = Single::of(0.0);
        Self {
            roots: Array::blank(Isolated { guess: zero, low: zero, high: zero, sign: zero }),
            count: 0,
            ranged: false,
        }
    }

    /// Isolates the real roots of one system's eliminant, at least those within `range`, or fails. If `exact_zero`, the
    /// highest coefficients that have no error are zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search<V: Lanes<Scalar = T>>(
        &mut self,
        given: &Eliminated<F, V>,
        exact_zero: bool,
        range: &Range,
    ) -> Option<()> {
        let (zero, one, mut last) = (Single::of(0.0), Single::of(1.0), F::DEGREE);
        while exact_zero && zero.at_least(Single(given.error.at(last).lane(0))) {
            (last > 0).then_some(())?;
            last -= 1;
        }
        let mut terms = F::Coefficients::blank(Couple::new(zero, zero));
        for i in 0..F::DEGREE + 1 {
            let (value, error) = (Single(given.polynomial[i].lane(0)), Single(given.error[i].lane(0)));
            let rounding = Single::of(policy::SEARCH_ROUNDING) * one.epsilon() * value.abs();
            terms[i] =
                Couple::new(value, error + rounding + if i <= last { Single(given.underflow.lane(0)) } else { zero });
        }
        let mut pending: [Interval<F, T>; policy::PENDING] = Array::blank(Interval::unset());
        if range.extent == Extent::Between {
            let (low, high) = (Single::of(range.low), Single::of(range.high));
            translate::<F, T>(&mut terms, low);
            stretch::<F, T>(&mut terms, high - low, F::DEGREE);
            unrolled(
                F::DEGREE,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |start| (start..F::DEGREE).rev().for_each(|i| terms[i + 1] = terms[i].plus(terms[i + 1])),
            );
            pending[0].enclose(&terms, one, F::DEGREE)?;
            (pending[0].start, pending[0].end, self.ranged) = (Couple::new(low, one), Couple::new(high, one), true);
        } else {
            let (mut scale, mut origin) = (typical_root::<F, T>(&terms, last), zero);
            scale.above(zero).then_some(())?;
            self.ranged = range.extent == Extent::Positive && is_clear(terms[0]);
            if !is_clear(terms[0]) {
                origin = Single::of(-0.25) * scale;
                translate::<F, T>(&mut terms, origin);
                scale = scale * Single::of(policy::ODD);
            }
            stretch::<F, T>(&mut terms, scale, last);
            pending[0].enclose(&terms, one, last)?;
            pending[1].enclose(&terms, -one, last)?;
            (pending[0].start, pending[0].end) = (Couple::new(origin, one), Couple::new(scale, zero));
            (pending[1].start, pending[1].end) = (Couple::new(origin, one), Couple::new(-scale, zero));
        }
        self.descend(&mut pending, if self.ranged { 1 } else { 2 })
    }

    /// Searches the first `waiting` of the intervals.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descend(&mut self, pending: &mut [Interval<F, T>; policy::PENDING], mut waiting: usize) -> Option<()> {
        let mut halvings = policy::HALVINGS + policy::HALVINGS_EACH * (F::DEGREE + 1);
        while waiting > 0 {
            let interval = pending.at_mut(waiting - 1);
            let signs = interval.signs();
            if signs.changes < 2 {
                if signs.changes == 1 {
                    (self.count < F::DEGREE).then_some(())?;
                    interval.isolate(signs.negatives, self.roots.at_mut(self.count))?;
                    self.count += 1;
                }
                waiting -= 1;
                continue;
            }
            let mut first = Interval::<F, T>::unset();
            interval.halve(&mut first)?;
            // A half without roots gives up its place at once, so that only intervals with roots wait.
            waiting += usize::from(interval.signs().changes != 0);
            (halvings > 0 && waiting <= policy::PENDING).then_some(())?;
            halvings -= 1;
            *pending.at_mut(waiting - 1) = first;
        }
        Some(())
    }
}
