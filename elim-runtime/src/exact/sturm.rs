//! The real roots of a polynomial with no multiple root: Sturm's chain counts them, bisection parts them, first by
//! exponent and then by value, and Newton's method finds their digits.

use super::ball::{BIT, Dyadic, NOTHING};
use super::policy::{ODD_HALF, STEPS_PER_LIMB};
use super::store::{FACTOR, Run, Store, Term};

/// Ends whose logarithms differ by more than this are bisected by exponent.
const WIDE: i32 = 3 * BIT;

/// The terms that a search takes beside the chain.
pub const SEARCH_TERMS: usize = 6;

/// Sturm's chain, and terms for the search.
struct Search {
    /// The polynomial. Each further one of the chain follows the one before, and is one term shorter, with leading zeros if
    /// need be. So the second is the derivative.
    first: Run,
    count: usize,
    value: Term,
    slope: Term,
}

/// Two points of one sign, of which `inner` is the nearer to zero.
#[derive(Clone, Copy)]
struct Interval {
    inner: Term,
    outer: Term,
}

fn next(poly: Run) -> Run {
    Run::new(poly.end(), poly.len.saturating_sub(1))
}

/// Builds the chain after a polynomial that is on top, and returns how many polynomials it has.
#[inline(never)]
fn build_chain(store: &mut Store, poly: Run) -> Option<usize> {
    let (mut before, mut last, mut count) = (poly, store.derivative(poly)?, 2);
    while store.trimmed(last).len > 1 {
        let (place, copy) = (store.zeros(last.len - 1)?, store.copy(before)?);
        let rest = store.divide(copy, store.trimmed(last));
        for i in 1..rest.len + 1 {
            store.copy_number(place.end() - i, rest.end() - i);
            store.negate(place.end() - i);
        }
        store.top = copy.start;
        (before, last, count) = (last, place, count + 1);
    }
    Some(count)
}

/// Sets a number a little under 2^(`log` / 256).
fn set_near_power(store: &mut Store, target: Term, sign: i32, log: i32) {
    store.set_ball(target, Dyadic::new(sign, ODD_HALF, log.div_euclid(BIT) - 31));
}

/// Fujiwara's bound on the logarithm of the roots if `end` is the first term, and of their reciprocals if it is the last. It
/// leaves room for `set_near_power` to round down.
fn root_bound(store: &Store, poly: Run, end: Term) -> Option<i32> {
    let mut bound = 2 * NOTHING;
    for term in poly.start..poly.end() {
        if term != end && !store.is_zero(term) {
            let ratio = (store.log_above(term) - store.log(end)).checked_div(term.abs_diff(end) as i32)?;
            bound = bound.max(ratio + 4 * BIT);
        }
    }
    (store.sign(end) != 0 && bound > 2 * NOTHING).then_some(bound)
}

impl Interval {
    fn new(store: &mut Store) -> Option<Self> {
        let inner = store.zeros(2)?.start;
        Some(Self { inner, outer: inner + 1 })
    }

    fn is_wide(self, store: &Store) -> bool {
        store.log(self.outer) - store.log(self.inner) > WIDE
    }

    /// Sets a point between the ends.
    fn cut(self, store: &mut Store, target: Term) {
        if self.is_wide(store) {
            let log = (store.log(self.inner) + store.log(self.outer)) / 2;
            return set_near_power(store, target, store.sign(self.outer), log);
        }
        set_near_power(store, FACTOR, 1, -BIT);
        store.add_balls(target, self.outer, self.inner, -1);
        store.multiply_balls(target, target, FACTOR);
        store.add_balls(target, self.inner, target, 1);
        store.drop_radius(target);
    }

    /// Whether a point lies clearly between the ends.
    fn contains(self, store: &mut Store, x: Term) -> bool {
        store.add_balls(FACTOR, x, self.inner, -1);
        let side = store.sign(FACTOR);
        store.add_balls(FACTOR, x, self.outer, -1);
        side * store.sign(FACTOR) < 0
    }
}

impl Search {
    fn sign_at(&self, store: &mut Store, poly: Run, x: Term) -> i32 {
        store.evaluate(self.value, poly, x);
        store.sign(self.value)
    }

    /// The changes of sign along the chain, if each sign is known.
    fn sign_changes(&self, store: &mut Store, x: Term) -> Option<usize> {
        let (mut poly, mut before, mut changes) = (self.first, 0i32, 0);
        for _ in 0..self.count {
            let sign = self.sign_at(store, poly, x);
            (sign != 0).then_some(())?;
            (poly, before, changes) = (next(poly), sign, changes + usize::from(sign == -before));
        }
        Some(changes)
    }

    /// Sets the only root of an interval, with its error bound.
    fn converge(&self, store: &mut Store, root: Term, around: Interval) -> Option<()> {
        let (bracket, inner_sign) = (Interval::new(store)?, self.sign_at(store, self.first, around.inner));
        (inner_sign != 0).then_some(())?;
        store.copy_number(bracket.inner, around.inner);
        store.copy_number(bracket.outer, around.outer);
        bracket.cut(store, root);
        for _ in 0..STEPS_PER_LIMB * store.length {
            let sign = self.sign_at(store, self.first, root);
            store.evaluate(self.slope, next(self.first), root);
            if sign == 0 {
                store.widen(root, store.log_above(self.value) - store.log(self.slope) + 2 * BIT);
                store.top = bracket.inner;
                return (self.sign_at(store, next(self.first), root) != 0).then_some(());
            }
            store.copy_number(if sign == inner_sign { bracket.inner } else { bracket.outer }, root);
            store.invert_ball(self.slope, self.slope);
            store.multiply_balls(self.value, self.value, self.slope);
            store.add_balls(root, root, self.value, -1);
            store.drop_radius(root);
            if !bracket.contains(store, root) {
                bracket.cut(store, root);
            }
        }
        None
    }
}

/// Writes the real roots of a polynomial to the first terms of `room`, and returns how many there are. The polynomial must
/// be on top, not constant, and without the root 0.
pub fn real_roots(store: &mut Store, poly: Run, room: Run) -> Option<usize> {
    let count = build_chain(store, poly)?;
    isolate(store, poly, count, room)
}

/// The same once the chain is built, which has so many polynomials.
#[inline(never)]
fn isolate(store: &mut Store, poly: Run, count: usize, room: Run) -> Option<usize> {
    let (least, most) = (-root_bound(store, poly, poly.end() - 1)?, root_bound(store, poly, poly.start)?);
    let (interval, value) = (Interval::new(store)?, store.zeros(2)?.start);
    let (search, mut root) = (Search { first: poly, count, value, slope: value + 1 }, room.start);
    for side in 0..2i32 {
        set_near_power(store, interval.inner, 1 - 2 * side, least);
        set_near_power(store, interval.outer, 1 - 2 * side, most);
        let mut at_inner = search.sign_changes(store, interval.inner)?;
        let at_end = search.sign_changes(store, interval.outer)?;
        while at_inner != at_end {
            let (mut at_outer, mut cuts) = (at_end, STEPS_PER_LIMB * store.length);
            (root < room.end()).then_some(())?;
            set_near_power(store, interval.outer, 1 - 2 * side, most);
            while at_inner.abs_diff(at_outer) > 1 || interval.is_wide(store) {
                cuts = cuts.checked_sub(1)?;
                interval.cut(store, root);
                let changes = search.sign_changes(store, root)?;
                store.copy_number(if changes == at_inner { interval.inner } else { interval.outer }, root);
                at_outer = if changes == at_inner { at_outer } else { changes };
            }
            search.converge(store, root, interval)?;
            store.copy_number(interval.inner, interval.outer);
            (at_inner, root) = (at_outer, root + 1);
        }
    }
    Some(root - room.start)
}
