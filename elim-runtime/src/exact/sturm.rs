//! The real roots of a polynomial with no multiple root: Sturm's chain counts them, bisection parts them, first by
//! exponent and then by value, and Newton's method finds their digits.

use super::ball::{BIT, Ball};
use super::store::{Run, Store};
use crate::policy;

/// Ends whose logarithms differ by more than this are bisected by exponent.
const WIDE: i32 = 3 * BIT;

/// Sturm's chain: each polynomial follows the one before, and is one term shorter, with leading zeros if need be.
#[derive(Clone, Copy)]
struct Chain {
    first: Run,
    count: usize,
}

fn next(poly: Run) -> Run {
    Run { start: poly.start + poly.len, len: poly.len.saturating_sub(1) }
}

fn chain<const L: usize>(store: &mut Store<L>, poly: Run) -> Option<Chain> {
    let first = store.copy(poly)?;
    let (mut before, mut last, mut count) = (first, store.derivative(first)?, 2);
    while store.trimmed(last).len > 1 {
        let slot = store.zeros(last.len - 1)?;
        let copy = store.copy(before)?;
        let remainder = store.divide(copy, store.trimmed(last));
        for (to, from) in slot.indices().rev().zip(remainder.indices().rev()) {
            store.set(to, store.math.negated(&store.get(from)));
        }
        store.top = copy.start;
        (before, last, count) = (last, slot, count + 1);
    }
    Some(Chain { first, count })
}

fn sign_changes<const L: usize>(store: &Store<L>, chain: Chain, x: &Ball<L>) -> Option<usize> {
    let (mut poly, mut before, mut changes) = (chain.first, None, 0);
    for _ in 0..chain.count {
        let negative = store.evaluate(poly, x).sign()?;
        changes += usize::from(before == Some(!negative));
        (poly, before) = (next(poly), Some(negative));
    }
    Some(changes)
}

/// A number a little under 2^(`log` / 256).
fn near_power<const L: usize>(negative: bool, log: i32) -> Ball<L> {
    Ball::dyadic(negative, policy::ODD_HALF, log.div_euclid(BIT) - 31)
}

/// A point between two of one sign, of which `near` is the nearer to zero.
fn between<const L: usize>(near: &Ball<L>, far: &Ball<L>, limbs: usize) -> Option<Ball<L>> {
    if far.log() - near.log() > WIDE {
        return Some(near_power(far.sign()?, (near.log() + far.log()) / 2));
    }
    let width = far.plus(&near.negated_if(true), limbs);
    Some(near.plus(&width.times(&Ball::dyadic(false, policy::ODD_HALF, -32), limbs), limbs).centre())
}

/// The only root between two points, with its error bound.
fn converge<const L: usize>(store: &Store<L>, poly: Run, mut near: Ball<L>, mut far: Ball<L>) -> Option<Ball<L>> {
    let limbs = store.math.limbs;
    let near_sign = store.evaluate(poly, &near).sign()?;
    let mut x = between(&near, &far, limbs)?;
    // Beside a cluster of roots Newton's method gains less than a bit a step, until it has come as close as they are.
    for _ in 0..64 * limbs {
        let (value, slope) = (store.evaluate(poly, &x), store.evaluate(next(poly), &x));
        let Some(sign) = value.sign() else {
            let root = x.widened(value.log_above() - slope.log() + 2 * BIT);
            return store.evaluate(next(poly), &root).sign().map(|_| root);
        };
        *if sign == near_sign { &mut near } else { &mut far } = x;
        x = x.plus(&value.times(&slope.inverse(limbs), limbs).negated_if(true), limbs).centre();
        let side = |end: &Ball<L>| x.plus(&end.negated_if(true), limbs).sign();
        if side(&near).zip(side(&far)).is_none_or(|(a, b)| a == b) {
            x = between(&near, &far, limbs)?;
        }
    }
    None
}

/// Visits each real root. An exact zero is passed as `None`.
pub fn for_each_root<const L: usize>(
    store: &mut Store<L>,
    mut poly: Run,
    mut visit: impl FnMut(&mut Store<L>, Option<&Ball<L>>) -> Option<()>,
) -> Option<()> {
    if poly.len > 1 && store.is_zero(poly.start + poly.len - 1) {
        visit(store, None)?;
        poly.len -= 1;
    }
    if poly.len <= 1 {
        return Some(());
    }
    // Fujiwara's bound on the roots, and on their reciprocals, with room for `near_power` to round down.
    let (first, last) = (poly.start, poly.start + poly.len - 1);
    let bound = |end: usize| {
        let ratio =
            |i: usize| (store.get(i).ball.log_above() - store.get(end).ball.log()).checked_div(i.abs_diff(end) as i32);
        let ratios = poly.indices().filter(|&i| !store.is_zero(i)).filter_map(ratio);
        store.get(end).ball.sign().and(ratios.max()).map(|log| log + 4 * BIT)
    };
    let (least, most) = (-bound(last)?, bound(first)?);
    let chain = chain(store, poly)?;
    for negative in [false, true] {
        let (mut near, end) = (near_power(negative, least), near_power(negative, most));
        let (mut at_near, at_end) = (sign_changes(store, chain, &near)?, sign_changes(store, chain, &end)?);
        while at_near != at_end {
            let (mut far, mut at_far) = (end, at_end);
            let mut cuts = 64 * store.math.limbs;
            while at_near.abs_diff(at_far) > 1 || far.log() - near.log() > WIDE {
                cuts = cuts.checked_sub(1)?;
                let cut = between(&near, &far, store.math.limbs)?;
                match sign_changes(store, chain, &cut)? {
                    changes if changes == at_near => near = cut,
                    changes => (far, at_far) = (cut, changes),
                }
            }
            let root = converge(store, chain.first, near, far)?;
            visit(store, Some(&root))?;
            (near, at_near) = (far, at_far);
        }
    }
    Some(())
}
