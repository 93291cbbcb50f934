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

/// The real solutions within the bounds, in the store. Each has a row of its coordinates and then its multiplicity.
pub struct Points {
    start: Term,
    unknowns: usize,
    pub count: usize,
}

impl Points {
    pub fn none(unknowns: usize) -> Self {
        Self { start: 0, unknowns, count: 0 }
    }

    fn row(&self, point: usize) -> Term {
        self.start + point * (self.unknowns + 1)
    }

    /// The leading bits of a coordinate. Its sign is 0 if it cannot be told from zero.
    pub fn coordinate(&self, store: &Store, point: usize, unknown: usize) -> Dyadic {
        let (term, centre) = (self.row(point) + unknown, store.leading_bits(self.row(point) + unknown));
        Dyadic::new(store.sign(term), centre.mantissa, centre.exponent)
    }

    pub fn multiplicity(&self, store: &Store, point: usize) -> u8 {
        store.residue(self.row(point) + self.unknowns) as u8
    }

    /// Keeps the point whose coordinates are in the next row, if it is within the bounds.
    fn offer(&mut self, store: &mut Store, instance: &Instance, multiplicity: u32) -> Option<()> {
        let row = self.row(self.count);
        store.set_integer(row + self.unknowns, multiplicity);
        self.count += usize::from(instance.admits(store, row)?);
        Some(())
    }

    /// Offers the solution at each real root of a polynomial.
    fn offer_roots(
        &mut self,
        store: &mut Store,
        instance: &Instance,
        table: &Parametrisation,
        mut poly: Run,
        multiplicity: u32,
    ) -> Option<()> {
        // A generic combination of the unknowns is zero only at the origin.
        if poly.len > 1 && store.is_zero(poly.end() - 1) {
            (0..self.unknowns).for_each(|i| store.clear(self.row(self.count) + i, NOTHING));
            self.offer(store, instance, multiplicity)?;
            poly.len -= 1;
        }
        if poly.len > 1 {
            let roots = real_roots(store, poly)?;
            for root in roots.start..roots.end() {
                table.locate(store, self.row(self.count), root, instance.bits + GUARD_BITS)?;
                self.offer(store, instance, multiplicity)?;
            }
        }
        Some(())
    }

    /// Lists the solutions of each multiplicity in turn.
    #[inline(never)]
    fn list(&mut self, store: &mut Store, instance: &Instance, table: &mut Parametrisation) -> Option<()> {
        self.start = store.zeros((table.eliminant.len - 1) * (self.unknowns + 1))?.start;
        // `rest` has each root once less than the time before; `distinct` has those of at least this multiplicity.
        let mut rest = store.common_with_derivative(table.eliminant)?;
        if rest.len > 1 {
            table.cancel(store)?;
        }
        let (mut distinct, mut multiplicity) = (store.quotient(table.eliminant, rest)?, 1u32);
        while distinct.len > 1 {
            (multiplicity <= MAX_MULTIPLICITY).then_some(())?;
            let lower = store.common_with_derivative(rest)?;
            let higher = store.quotient(rest, lower)?;
            let exact = store.quotient(distinct, higher)?;
            self.offer_roots(store, instance, table, exact, multiplicity)?;
            store.top = exact.start;
            (rest, distinct, multiplicity) = (lower, higher, multiplicity + 1);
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
