//! Buchberger's algorithm in fixed memory.
//!
//! No member's leading monomial divides another's: a member that a new one makes redundant is reduced and entered again.
//! Pairs are taken by degree, and skipped if their leading monomials are coprime or a third member's divides their
//! least common multiple properly.

use super::monomial::Monomial;
use super::store::{Run, Store};
use crate::policy;

/// The most members that a basis can hold: one for each bit of `unpaired`.
const MAX_MEMBERS: usize = 128;

/// A monic polynomial.
#[derive(Clone, Copy)]
pub struct Member {
    lead: Monomial,
    tail: Run,
    /// The members before it with which it has yet to be paired, as bits.
    unpaired: u128,
}

impl Member {
    pub const EMPTY: Self = Self { lead: Monomial::ONE, tail: Run { start: 0, len: 0 }, unpaired: 0 };
}

pub struct Basis<'a> {
    members: &'a mut [Member],
    count: usize,
    reductions: u32,
    pub variables: usize,
}

impl<'a> Basis<'a> {
    pub fn new(members: &'a mut [Member], variables: usize) -> Self {
        let room = members.len().min(MAX_MEMBERS);
        Self { members: &mut members[..room], count: 0, reductions: 0, variables }
    }

    fn members(&self) -> &[Member] {
        self.members.get(..self.count).unwrap_or_default()
    }

    /// Whether the equations contradict each other.
    pub fn is_whole(&self) -> bool {
        !self.is_standard(&Monomial::ONE)
    }

    /// Whether the solutions are finitely many.
    pub fn is_finite(&self) -> bool {
        (0..self.variables).all(|i| self.members().iter().any(|member| member.lead.is_power_of(i)))
    }

    pub fn is_standard(&self, monomial: &Monomial) -> bool {
        !self.members().iter().any(|member| member.lead.divides(monomial))
    }

    /// Frees a run of the store, and follows the members that move.
    pub fn free<const L: usize>(&mut self, store: &mut Store<L>, run: Run) {
        store.remove(run);
        for member in self.members.iter_mut().take(self.count).filter(|member| member.tail.start > run.start) {
            member.tail.start -= run.len;
        }
    }

    /// Replaces the polynomial that reaches from `start` to the top by its remainder, in descending order.
    pub fn reduce<const L: usize>(&self, store: &mut Store<L>, mut start: usize) -> Option<()> {
        while start < store.top {
            let exceeds = |i: usize, j: usize| store.monomial(i).exceeds(store.monomial(j));
            let largest = (start..store.top).fold(start, |best, i| if exceeds(i, best) { i } else { best });
            let monomial = *store.monomial(largest);
            if let Some(member) = self.members().iter().find(|member| member.lead.divides(&monomial)) {
                let factor = store.math.negated(&store.get(largest));
                store.top -= 1;
                store.swap(largest, store.top);
                store.add_multiple(start, &factor, &monomial.over(&member.lead), member.tail)?;
            } else {
                store.swap(start, largest);
                start += 1;
            }
        }
        Some(())
    }

    /// Makes the remainder of the polynomial from `start` to the top a member, unless it is zero.
    fn append<const L: usize>(&mut self, store: &mut Store<L>, start: usize) -> Option<()> {
        self.reductions = Some(self.reductions + 1).filter(|&n| n < policy::MAX_REDUCTIONS)?;
        self.reduce(store, start)?;
        if start < store.top {
            let (lead, inverse) = (*store.monomial(start), store.math.inverse(&store.get(start)));
            store.remove(Run { start, len: 1 });
            (start..store.top).for_each(|i| store.set(i, store.math.times(&store.get(i), &inverse)));
            let tail = Run { start, len: store.top - start };
            let place = self.members.get_mut(self.count)?;
            *place = Member { lead, tail, unpaired: (1 << self.count) - 1 };
            self.count += 1;
        }
        Some(())
    }

    /// Enters the polynomial from `start` to the top, and enters again each member that becomes redundant.
    pub fn insert<const L: usize>(&mut self, store: &mut Store<L>, start: usize) -> Option<()> {
        self.append(store, start)?;
        loop {
            let members = self.members();
            let divided =
                |i: usize, member: &Member| members.iter().skip(i + 1).any(|later| later.lead.divides(&member.lead));
            let Some((index, &member)) = members.iter().enumerate().find(|(i, member)| divided(*i, member)) else {
                return Some(());
            };
            self.count -= 1;
            for i in index..self.count {
                let next = *self.members.get(i + 1)?;
                let below = (1 << index) - 1;
                *self.members.get_mut(i)? =
                    Member { unpaired: next.unpaired & below | next.unpaired >> 1 & !below, ..next };
            }
            let start = store.copy(member.tail)?.start - member.tail.len;
            store.push(member.lead, store.math.integer(1))?;
            self.free(store, member.tail);
            self.append(store, start)?;
        }
    }

    /// The unpaired pair whose leading monomials have the least common multiple of lowest degree.
    fn next_pair(&self) -> Option<(usize, usize, Monomial)> {
        let mut best: Option<(usize, usize, Monomial)> = None;
        for (j, later) in self.members().iter().enumerate().filter(|(_, member)| member.unpaired != 0) {
            for (i, earlier) in self.members().iter().enumerate().take(j).filter(|(i, _)| later.unpaired >> i & 1 == 1)
            {
                let lcm = earlier.lead.lcm(&later.lead);
                if best.is_none_or(|best| lcm.degree < best.2.degree) {
                    best = Some((i, j, lcm));
                }
                // Any order of pairs is right; settling for one that is nearly the lowest keeps the search short.
                if lcm.degree <= later.lead.degree + 1 {
                    return best;
                }
            }
        }
        best
    }

    /// Turns the members into a Gröbner basis.
    pub fn complete<const L: usize>(&mut self, store: &mut Store<L>) -> Option<()> {
        while let Some((i, j, lcm)) = self.next_pair() {
            self.members.get_mut(j)?.unpaired &= !(1 << i);
            let (f, g) = (*self.members.get(i)?, *self.members.get(j)?);
            let between = |h: &Member| h.lead.divides(&lcm) && h.lead.lcm(&f.lead) != lcm && h.lead.lcm(&g.lead) != lcm;
            if lcm == f.lead.times(&g.lead) || self.members().iter().any(between) {
                continue;
            }
            let (start, one) = (store.top, store.math.integer(1));
            lcm.is_within_limit().then_some(())?;
            store.add_multiple(start, &one, &lcm.over(&f.lead), f.tail)?;
            store.add_multiple(start, &store.math.negated(&one), &lcm.over(&g.lead), g.tail)?;
            self.insert(store, start)?;
        }
        Some(())
    }
}
