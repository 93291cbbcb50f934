//! From an instance to its real solutions, in rounds of ever longer floats.

use super::ball::{Dyadic, NOTHING};
use super::basis::Basis;
use super::policy::{FIRST_LIMBS, GUARD_BITS, MAX_MULTIPLICITY, PRIMES, ROUNDS};
use super::program::Instance;
use super::store::{ONE, Run, Store, Term};
use super::sturm::real_roots;
use super::table::Parametrisation;

/// The first four are those of `elim_status`, in its order.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Solved,
    NotIsolated,
    NotFinite,
    IllConditioned,
    /// The store has too few terms.
    Exhausted,
}

/// The real solutions within the bounds, in the store. Each has a row of coordinates, whose first has its multiplicity as its
/// degree.
pub struct Points {
    start: Term,
    unknowns: usize,
    pub count: usize,
}

/// The real roots of the eliminant, on top, each with its multiplicity as its degree. It brings the table to lowest terms.
#[inline(never)]
fn roots_by_multiplicity(store: &mut Store, table: &mut Parametrisation) -> Option<Run> {
    let all = store.zeros(table.eliminant.len - 1)?;
    // `rest` has each root once less than the time before; `distinct` has those of at least this multiplicity.
    let mut rest = store.common_with_derivative(table.eliminant)?;
    if rest.len > 1 {
        table.cancel(store)?;
    }
    let (mut distinct, mut multiplicity, mut room) = (store.quotient(table.eliminant, rest)?, 1, all);
    while distinct.len > 1 {
        (multiplicity <= MAX_MULTIPLICITY).then_some(())?;
        let lower = store.common_with_derivative(rest)?;
        let higher = store.quotient(rest, lower)?;
        let exact = store.quotient(distinct, higher)?;
        // The root 0 is in place already.
        let mut count = usize::from(exact.len > 1 && store.is_zero(exact.end() - 1));
        (count <= room.len).then_some(())?;
        store.top -= count;
        if exact.len > count + 1 {
            count += real_roots(store, store.upwards_of(exact.start), room.after(count))?;
        }
        (0..count).for_each(|i| store.raise(room.start + i, 0, multiplicity));
        store.top = exact.start;
        (rest, distinct, multiplicity, room) = (lower, higher, multiplicity + 1, room.after(count));
    }
    store.top = room.start;
    Some(store.upwards_of(all.start))
}

impl Points {
    pub fn none(unknowns: usize) -> Self {
        Self { start: 0, unknowns, count: 0 }
    }

    /// The leading bits of a coordinate. Its sign is 0 if it cannot be told from zero.
    pub fn coordinate(&self, store: &Store, point: usize, unknown: usize) -> Dyadic {
        let term = self.start + point * self.unknowns + unknown;
        let centre = store.leading_bits(term);
        Dyadic::new(store.sign(term), centre.mantissa, centre.exponent)
    }

    pub fn multiplicity(&self, store: &Store, point: usize) -> u8 {
        store.degree(self.start + point * self.unknowns) as u8
    }

    /// Lists the solution at each real root, if it is within the bounds.
    fn list(&mut self, store: &mut Store, instance: &Instance, table: &mut Parametrisation) -> Option<()> {
        let roots = roots_by_multiplicity(store, table)?;
        self.start = store.top;
        for root in roots.start..roots.end() {
            let row = store.zeros(self.unknowns)?.start;
            store.raise(row, 0, store.degree(root));
            // A generic combination of the unknowns is zero only at the origin.
            if store.log(root) > NOTHING {
                table.locate(store, row, root, instance.bits + GUARD_BITS)?;
            }
            if instance.admits(store, row)? {
                self.count += 1;
            } else {
                store.top = row;
            }
        }
        Some(())
    }
}

/// One round. `None` asks for another.
fn round(store: &mut Store, basis: &mut Basis, instance: &Instance, points: &mut Points) -> Option<Outcome> {
    basis.restart();
    points.count = 0;
    if !instance.load(store, basis)? {
        return Some(Outcome::NotFinite);
    }
    basis.complete(store)?;
    if !basis.is_standard(store, ONE) {
        return Some(Outcome::Solved);
    }
    if !basis.is_finite(store) {
        return Some(Outcome::NotIsolated);
    }
    let mut table = Parametrisation::new(store, basis, points.unknowns)?;
    points.list(store, instance, &mut table)?;
    Some(Outcome::Solved)
}

/// Solves an instance whose parameters are finite.
#[inline(never)]
pub fn solve(store: &mut Store, basis: &mut Basis, instance: &Instance, points: &mut Points) -> Outcome {
    let mut limbs = FIRST_LIMBS;
    for number in 0..ROUNDS {
        let has_room = store.restart(PRIMES[number], limbs.min(instance.limbs)).is_some();
        let outcome = if has_room { round(store, basis, instance, points) } else { None };
        if store.unlucky {
            continue;
        }
        if outcome.is_some() || store.exhausted || limbs >= instance.limbs {
            return outcome.unwrap_or(if store.exhausted { Outcome::Exhausted } else { Outcome::IllConditioned });
        }
        limbs *= 2;
    }
    Outcome::IllConditioned
}
