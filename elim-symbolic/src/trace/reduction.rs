//! The linear algebra of one round of a trace: each monomial in terms of those that are standard.
//!
//! Most rows of a round reduce to nothing. A random linear form on the standard monomials shows which do not, at the cost
//! of one product for each term.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::algebra::{Field, First, Monomial, Poly, matrix};
use crate::{Budget, Result};

/// The steps that looking a monomial up counts as.
const LOOK_UP: usize = 4;

/// The entries of the monomials' values that cost only their arithmetic. Each further one is a step, so that the budget
/// bounds the memory too.
const FREE_ENTRIES: usize = 1 << 23;

/// A monomial times the polynomial with this index.
pub type Multiple = (Monomial, usize);

/// The terms of a multiple, ascending.
pub fn terms(polys: &[Poly<First>], (shift, i): Multiple) -> impl DoubleEndedIterator<Item = (Monomial, First)> {
    polys[i].terms().iter().map(move |term| (term.0.times(shift), term.1))
}

/// The standard hash is slow in unoptimised code.
#[derive(Default)]
pub struct Digest(u64);

impl Hasher for Digest {
    fn write(&mut self, _: &[u8]) {}

    fn write_u32(&mut self, _: u32) {}

    fn write_u128(&mut self, word: u128) {
        self.0 = (self.0 + (word % 4_093_082_899) as u64) % (1 << 32) * 2_654_435_761;
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 29
    }
}

pub type ByMonomial<T> = HashMap<Monomial, T, BuildHasherDefault<Digest>>;

/// A multiple's polynomial, and the numbers of its monomials.
pub struct Row(usize, Vec<usize>);

enum State {
    /// The standard monomial with this column.
    Standard(usize),
    Reducible(Row),
    Reduced(Vec<First>),
}

pub struct Reduction<'a> {
    polys: &'a [Poly<First>],
    numbers: ByMonomial<usize>,
    pub monomials: Vec<Monomial>,
    states: Vec<State>,
    /// The numbers of the monomials that were standard at the start, descending.
    columns: Vec<usize>,
    /// The random form at each monomial.
    probes: Vec<First>,
    /// The multiple that leads with each other monomial.
    pub reducers: ByMonomial<Multiple>,
    budget: &'a Budget,
}

impl<'a> Reduction<'a> {
    pub fn new(polys: &'a [Poly<First>], budget: &'a Budget) -> Self {
        let (numbers, monomials, states, columns, probes, reducers) = Default::default();
        Self { polys, numbers, monomials, states, columns, probes, reducers, budget }
    }

    pub fn number(&mut self, monomial: Monomial) -> usize {
        let number = *self.numbers.entry(monomial).or_insert(self.monomials.len());
        if number == self.monomials.len() {
            self.monomials.push(monomial);
        }
        number
    }

    pub fn row(&mut self, (shift, i): Multiple) -> Result<Row> {
        let terms = self.polys[i].terms();
        self.budget.spend(LOOK_UP * terms.len())?;
        let (mut numbers, mut k) = (vec![0; terms.len()], 0);
        while k < terms.len() {
            numbers[k] = self.number(terms[k].0.times(shift));
            k += 1;
        }
        Ok(Row(i, numbers))
    }

    fn ascending(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.monomials.len());
        order.sort_unstable_by(|&a, &b| self.monomials[a].cmp(&self.monomials[b]));
        order
    }

    /// The factor that turns a reducer's other terms into its leading monomial's value.
    fn factor(&self, row: &Row) -> First {
        self.polys[row.0].terms()[row.1.len() - 1].1.inverse().negated()
    }

    /// The random form at the first `count` terms of a row.
    fn probe(&self, Row(i, numbers): &Row, count: usize) -> First {
        let (terms, mut sum, mut k) = (self.polys[*i].terms(), First::integer(0), 0);
        while k < count {
            sum.add_product(&terms[k].1, &self.probes[numbers[k]]);
            k += 1;
        }
        sum
    }

    /// Finds the reducers of all monomials so far, and of theirs.
    pub fn close(&mut self, reducer: impl Fn(Monomial) -> Option<Multiple>) -> Result<()> {
        while let Some(&monomial) = self.monomials.get(self.states.len()) {
            self.budget.spend(16 * LOOK_UP)?;
            let found = reducer(monomial);
            self.reducers.extend(found.map(|multiple| (monomial, multiple)));
            let state =
                found.map(|multiple| self.row(multiple)).transpose()?.map_or(State::Standard(0), State::Reducible);
            self.states.push(state);
        }
        self.probes = vec![First::integer(0); self.states.len()];
        for number in self.ascending() {
            self.probes[number] = match &self.states[number] {
                State::Reducible(row) => self.probe(row, row.1.len() - 1).times(&self.factor(row)),
                _ => {
                    self.columns.push(number);
                    First::random(1 << 59 | number as u64)
                }
            };
        }
        self.columns.reverse();
        self.columns.iter().enumerate().for_each(|(column, &number)| self.states[number] = State::Standard(column));
        Ok(())
    }

    pub fn vanishes(&self, row: &Row) -> bool {
        self.probe(row, row.1.len()).vanishes()
    }

    /// `factor` times the first `count` terms of a row, by columns. Their monomials must have been expanded.
    fn sum(&self, Row(i, numbers): &Row, count: usize, factor: First) -> Result<Vec<First>> {
        let mut sum = vec![First::integer(0); self.columns.len()];
        for (term, &number) in self.polys[*i].terms()[..count].iter().zip(numbers) {
            match &self.states[number] {
                State::Standard(column) => sum[*column].add_product(&term.1, &factor),
                State::Reduced(value) => {
                    matrix::subtract(&mut sum, &term.1.times(&factor).negated(), value, 0, self.budget)?
                }
                State::Reducible(_) => unreachable!("smaller monomials are expanded first"),
            }
        }
        self.budget.spend(count).map(|()| sum)
    }

    /// Works out the value of every monomial.
    pub fn expand(&mut self) -> Result<()> {
        let entries = (self.states.len() - self.columns.len()).saturating_mul(self.columns.len());
        self.budget.spend(entries.saturating_sub(FREE_ENTRIES))?;
        for number in self.ascending() {
            if let State::Reducible(row) = &self.states[number] {
                self.states[number] = State::Reduced(self.sum(row, row.1.len() - 1, self.factor(row))?);
            }
        }
        Ok(())
    }

    pub fn value(&self, row: &Row) -> Result<Vec<First>> {
        self.sum(row, row.1.len(), First::integer(1))
    }

    /// Makes a row that does not vanish a relation. Returns the monomial that is no longer standard.
    pub fn impose(&mut self, row: &Row) -> Result<Monomial> {
        let value = self.value(row)?;
        let column = value.iter().position(|entry| !entry.vanishes()).unwrap_or(0);
        let (inverse, lead) = (value[column].inverse(), self.columns[column]);
        let pivot = Vec::from_iter(value.iter().map(|entry| entry.times(&inverse)));
        let probe = self.probe(row, row.1.len()).times(&inverse).negated();
        self.states[lead] = State::Reduced((0..pivot.len()).map(|j| First::integer((j == column).into())).collect());
        for (state, own) in self.states.iter_mut().zip(&mut self.probes) {
            if let State::Reduced(value) = state
                && !value[column].vanishes()
            {
                let factor = value[column];
                matrix::subtract(value, &factor, &pivot, column, self.budget)?;
                own.add_product(&factor, &probe);
            }
        }
        self.budget.spend(self.states.len() / 2).map(|()| self.monomials[lead])
    }

    /// A monomial less its value, unless it is standard.
    pub fn relation(&self, lead: Monomial) -> Option<Poly<First>> {
        let State::Reduced(value) = &self.states[*self.numbers.get(&lead)?] else { return None };
        let tail = self.columns.iter().zip(value).rev().filter(|term| !term.1.vanishes());
        Some(
            tail.map(|(&number, entry)| (self.monomials[number], entry.negated()))
                .chain([(lead, First::integer(1))])
                .collect(),
        )
    }
}
