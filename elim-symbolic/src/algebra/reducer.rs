//! Division by a list of polynomials, which remembers its work from one dividend to the next.
//!
//! Monomials are numbered as they appear. The multiple of a divisor that cancels a monomial is worked out once, as a
//! list of such numbers, so that each later use is a run of multiply-adds into a dense vector. The loops are on slices
//! and indices because the macro runs unoptimised, where iterators and the standard maps cost several times as much.

use super::{Field, Monomial, Poly, check_degree};
use crate::{Budget, Result};

/// A free slot of the hash table.
const FREE: u32 = u32::MAX;
/// The steps that finding a monomial's number counts as.
const LOOKUP_COST: usize = 2;
/// The steps that taking a monomial through the queue counts as.
const QUEUE_COST: usize = 6;

/// The most monomials for which those prices hold.
const SMALL_TABLE: usize = 1 << 16;

/// What is known about dividing one monomial.
#[derive(Clone)]
enum Division {
    /// None of so many first divisors divides it.
    NotBy(usize),
    /// This divisor does, and its multiple has these other monomials.
    By(usize, Vec<u32>),
}

pub(super) struct Reducer<F> {
    slots: Vec<u32>,
    monomials: Vec<Monomial>,
    divisions: Vec<Division>,
    /// The dividend: a coefficient for each monomial, whether it is queued, and the queue as a heap.
    sums: Vec<F>,
    queued: Vec<bool>,
    queue: Vec<u32>,
}

impl<F: Field> Reducer<F> {
    pub fn new() -> Self {
        let (monomials, divisions, sums, queued, queue) = Default::default();
        Self { slots: vec![FREE; 64], monomials, divisions, sums, queued, queue }
    }

    /// How many times dearer each visit to a monomial is than in a small table. A large one misses the cache, and it takes
    /// memory that the budget must bound.
    fn strain(&self) -> usize {
        1 + 4 * (self.monomials.len() / SMALL_TABLE).pow(2)
    }

    /// The slot that holds a monomial's number, or the free one that would.
    fn slot(slots: &[u32], monomials: &[Monomial], monomial: &Monomial) -> usize {
        let mut slot = monomial.digest() & (slots.len() - 1);
        while slots[slot] != FREE && !monomials[slots[slot] as usize].is(monomial) {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }

    fn number(&mut self, monomial: Monomial) -> u32 {
        let slots = &mut *self.slots;
        let slot = Self::slot(slots, &self.monomials, &monomial);
        if slots[slot] != FREE {
            return slots[slot];
        }
        let number = self.monomials.len() as u32;
        slots[slot] = number;
        self.monomials.push(monomial);
        self.divisions.push(Division::NotBy(0));
        self.sums.push(F::integer(0));
        self.queued.push(false);
        if 2 * self.monomials.len() > self.slots.len() {
            self.slots = vec![FREE; 4 * self.slots.len()];
            for (number, monomial) in self.monomials.iter().enumerate() {
                let slot = Self::slot(&self.slots, &self.monomials, monomial);
                self.slots[slot] = number as u32;
            }
        }
        number
    }

    fn enqueue(queue: &mut Vec<u32>, monomials: &[Monomial], number: u32) {
        let mut place = queue.len();
        queue.push(number);
        let heap = &mut **queue;
        while place > 0 && monomials[number as usize].is_above(&monomials[heap[(place - 1) / 2] as usize]) {
            heap[place] = heap[(place - 1) / 2];
            place = (place - 1) / 2;
        }
        heap[place] = number;
    }

    /// Takes the largest monomial from the queue.
    fn dequeue(&mut self) -> Option<usize> {
        let last = self.queue.pop()?;
        let (heap, monomials) = (&mut *self.queue, &*self.monomials);
        let (Some(&largest), length) = (heap.first(), heap.len()) else { return Some(last as usize) };
        let (mut place, mut child) = (0, 1);
        while child < length {
            if child + 1 < length && monomials[heap[child + 1] as usize].is_above(&monomials[heap[child] as usize]) {
                child += 1;
            }
            if monomials[last as usize].is_above(&monomials[heap[child] as usize]) {
                break;
            }
            heap[place] = heap[child];
            (place, child) = (child, 2 * child + 1);
        }
        heap[place] = last;
        Some(largest as usize)
    }

    /// Finds a divisor for a monomial, unless one is known. Returns the steps that this took.
    fn prepare(&mut self, number: usize, divisors: &[Poly<F>], leads: &[Option<Monomial>]) -> usize {
        let start = match self.divisions[number] {
            Division::By(i, _) if leads[i].is_some() => return 0,
            Division::By(i, _) | Division::NotBy(i) => i,
        };
        let (monomial, mut i) = (self.monomials[number], start);
        while i < leads.len() {
            if let Some(lead) = &leads[i]
                && lead.divides(monomial)
            {
                let (shift, terms) = (monomial.over(*lead), divisors[i].terms());
                let mut row = vec![0; terms.len() - 1];
                let (numbers, mut k) = (&mut *row, 0);
                while k < numbers.len() {
                    numbers[k] = self.number(terms[k].0.times(shift));
                    k += 1;
                }
                self.divisions[number] = Division::By(i, row);
                return (i - start) / 4 + LOOKUP_COST * terms.len() * self.strain();
            }
            i += 1;
        }
        self.divisions[number] = Division::NotBy(i);
        (i - start) / 4
    }

    /// The remainder after division by those monic `divisors` that have an entry in `leads`. From one call to the next,
    /// divisors may be added at the end and entries may be cleared. After an error the reducer is of no further use.
    pub fn remainder(
        &mut self,
        dividend: &Poly<F>,
        divisors: &[Poly<F>],
        leads: &[Option<Monomial>],
        budget: &Budget,
    ) -> Result<Poly<F>> {
        budget.spend(LOOKUP_COST * dividend.terms().len())?;
        for (monomial, coefficient) in dividend.terms().iter().rev() {
            let number = self.number(*monomial);
            (self.sums[number as usize], self.queued[number as usize]) = (coefficient.clone(), true);
            self.queue.push(number);
        }
        let (mut remainder, zero) = (Vec::new(), F::integer(0));
        while let Some(number) = self.dequeue() {
            let (monomial, coefficient) = (self.monomials[number], self.sums[number].clone());
            (self.sums[number], self.queued[number]) = (zero.clone(), false);
            if coefficient.vanishes() {
                budget.spend(QUEUE_COST)?;
                continue;
            }
            check_degree(monomial.degree())?;
            let steps = QUEUE_COST * self.strain() + self.prepare(number, divisors, leads);
            let Division::By(i, row) = &self.divisions[number] else {
                budget.spend(steps)?;
                remainder.push((monomial, coefficient));
                continue;
            };
            budget.spend(steps + divisors[*i].cost(&coefficient) / F::DENSE_GAIN)?;
            let (factor, terms, row) = (coefficient.negated(), divisors[*i].terms(), &**row);
            let (sums, queued, length, mut k) = (&mut *self.sums, &mut *self.queued, row.len(), 0);
            while k < length {
                let target = row[k] as usize;
                sums[target].add_product(&factor, &terms[k].1);
                if !queued[target] {
                    queued[target] = true;
                    Self::enqueue(&mut self.queue, &self.monomials, row[k]);
                }
                k += 1;
            }
        }
        remainder.reverse();
        Ok(Poly::ascending(remainder))
    }
}
