//! Buchberger's algorithm in fixed memory.
//!
//! No member's leading monomial divides another's: a member that a new one makes redundant is reduced and entered again.
//! Pairs are taken by degree, and skipped if their leading monomials are coprime or a third member's divides their
//! least common multiple properly.

use super::policy::{MAX_DEGREE, MAX_REDUCTIONS};
use super::store::{FACTOR, ONE, RECIPROCAL, Run, Store, Term};
use crate::memory::Memory;

pub struct Basis<'a> {
    /// Monic polynomials, each with its leading term first.
    members: Memory<'a, Run>,
    /// For each two members, whether they have yet to be paired.
    unpaired: Memory<'a, bool>,
    /// The most members.
    room: usize,
    count: usize,
    reductions: usize,
}

/// Two members, and the degree of the least common multiple of their leading monomials.
#[derive(Clone, Copy)]
struct Pair {
    earlier: usize,
    later: usize,
    degree: usize,
}

/// The place of two members in `unpaired`.
fn pair_index(earlier: usize, later: usize) -> usize {
    later * (later - 1) / 2 + earlier
}

impl<'a> Basis<'a> {
    pub fn new(members: Memory<'a, Run>, unpaired: Memory<'a, bool>, room: usize) -> Self {
        Self { members, unpaired, room, count: 0, reductions: 0 }
    }

    pub fn restart(&mut self) {
        (self.count, self.reductions) = (0, 0);
    }

    #[inline(always)]
    fn lead(&self, member: usize) -> Term {
        self.members[member].start
    }

    /// The first member from this one on whose leading monomial divides a term's.
    fn divisor(&self, store: &Store, first: usize, term: Term) -> Option<usize> {
        (first..self.count).find(|&member| store.divides(self.lead(member), term))
    }

    pub fn is_standard(&self, store: &Store, term: Term) -> bool {
        self.divisor(store, 0, term).is_none()
    }

    /// Whether the solutions are finitely many: each variable has a power among the leading monomials.
    pub fn is_finite(&self, store: &Store) -> bool {
        let is_power = |term: Term, variable: usize| store.exponent(term, variable) == store.degree(term);
        (0..store.variables).all(|variable| (0..self.count).any(|member| is_power(self.lead(member), variable)))
    }

    /// Frees a run of the store, and follows the members that move.
    pub fn free(&mut self, store: &mut Store, run: Run) {
        store.remove(run);
        for member in 0..self.count {
            if self.lead(member) > run.start {
                self.members[member].start -= run.len;
            }
        }
    }

    /// Replaces the polynomial that reaches from `start` to the top by its remainder, in descending order.
    pub fn reduce(&self, store: &mut Store, mut start: Term) -> Option<()> {
        while start < store.top {
            let mut largest = start;
            for term in start + 1..store.top {
                if store.exceeds(term, largest) {
                    largest = term;
                }
            }
            if let Some(member) = self.divisor(store, 0, largest) {
                store.copy_number(FACTOR, largest);
                store.negate(FACTOR);
                store.divide_monomials(FACTOR, largest, self.lead(member));
                store.swap_remove(largest);
                store.add_multiple(start, FACTOR, self.members[member].after(1))?;
            } else {
                store.swap(start, largest);
                start += 1;
            }
        }
        Some(())
    }

    /// Makes the remainder of the polynomial from `start` to the top a member, unless it is zero.
    fn append(&mut self, store: &mut Store, start: Term) -> Option<()> {
        self.reductions += 1;
        (self.reductions < MAX_REDUCTIONS).then_some(())?;
        self.reduce(store, start)?;
        if start < store.top {
            (self.count < self.room).then_some(())?;
            store.invert(RECIPROCAL, start);
            store.copy_number(start, ONE);
            (start + 1..store.top).for_each(|term| store.multiply(term, term, RECIPROCAL));
            self.members[self.count] = store.upwards_of(start);
            (0..self.count).for_each(|earlier| self.unpaired[pair_index(earlier, self.count)] = true);
            self.count += 1;
        }
        Some(())
    }

    /// Takes a member out, and returns where its terms are.
    fn take(&mut self, member: usize) -> Run {
        let taken = self.members[member];
        self.count -= 1;
        for later in member..self.count {
            self.members[later] = self.members[later + 1];
            for earlier in 0..later {
                let before = pair_index(earlier + usize::from(earlier >= member), later + 1);
                self.unpaired[pair_index(earlier, later)] = self.unpaired[before];
            }
        }
        taken
    }

    /// Enters the polynomial from `start` to the top, and enters again each member that becomes redundant.
    pub fn insert(&mut self, store: &mut Store, start: Term) -> Option<()> {
        self.append(store, start)?;
        while let Some(redundant) = (0..self.count).find(|&i| self.divisor(store, i + 1, self.lead(i)).is_some()) {
            let terms = self.take(redundant);
            store.copy(terms)?;
            self.free(store, terms);
            self.append(store, store.top - terms.len)?;
        }
        Some(())
    }

    /// An unpaired pair of low degree. Any order is right; settling for one that is nearly the lowest keeps the search short.
    fn next_pair(&self, store: &Store) -> Option<Pair> {
        let mut best = Pair { earlier: 0, later: 0, degree: 2 * MAX_DEGREE + 1 };
        for later in 1..self.count {
            for earlier in 0..later {
                if self.unpaired[pair_index(earlier, later)] {
                    let degree = store.common_degree(self.lead(earlier), self.lead(later));
                    if degree < best.degree {
                        best = Pair { earlier, later, degree };
                    }
                    if degree <= store.degree(self.lead(later)) + 1 {
                        return Some(best);
                    }
                }
            }
        }
        (best.later > 0).then_some(best)
    }

    /// Adds `sign` times the least multiple of a member whose leading monomial another's divides, all but its leading term.
    fn add_shifted(&self, store: &mut Store, start: Term, member: usize, other: usize, sign: i32) -> Option<()> {
        store.copy_number(FACTOR, ONE);
        if sign < 0 {
            store.negate(FACTOR);
        }
        store.common_multiple(FACTOR, self.lead(member), self.lead(other));
        store.divide_monomials(FACTOR, FACTOR, self.lead(member));
        store.add_multiple(start, FACTOR, self.members[member].after(1))
    }

    /// Turns the members into a Groebner basis.
    #[inline(never)]
    pub fn complete(&mut self, store: &mut Store) -> Option<()> {
        while let Some(pair) = self.next_pair(store) {
            self.unpaired[pair_index(pair.earlier, pair.later)] = false;
            let (f, g, start) = (self.lead(pair.earlier), self.lead(pair.later), store.top);
            store.common_multiple(FACTOR, f, g);
            let is_between = |h: Term| {
                store.divides(h, FACTOR) && store.common_degree(h, f).max(store.common_degree(h, g)) < pair.degree
            };
            if pair.degree == store.degree(f) + store.degree(g) || (0..self.count).any(|h| is_between(self.lead(h))) {
                continue;
            }
            (pair.degree <= MAX_DEGREE).then_some(())?;
            self.add_shifted(store, start, pair.earlier, pair.later, 1)?;
            self.add_shifted(store, start, pair.later, pair.earlier, -1)?;
            self.insert(store, start)?;
        }
        Some(())
    }
}
