//! A Gröbner basis computation modulo the prime, degree by degree as in Faugère's F4, which records what it combines.
//!
//! It keeps a reduced polynomial for each monomial on the border of those that are standard so far. A round multiplies
//! these by single variables, so its matrix has few columns: the border and its neighbours, not all monomials.
//!
//! `g != 0` costs no variable. After each degree it looks for polynomials h with g·h in the ideal, and adds them.

mod reduction;
mod stage;

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Field, First, Monomial, Poly, check_degree, matrix, standard_monomials};
use crate::{Budget, Result};
use reduction::Reduction;
pub use reduction::{ByMonomial, Multiple, terms};
pub use stage::{Stage, free_of_others, outside, sampled};

/// The variable that marks the quotient h in the rows that divide by g.
pub const TAG: usize = Monomial::VARIABLES - 1;

#[derive(Clone, Default)]
pub struct Round {
    /// A multiple that leads with each monomial that was not standard before.
    reducers: ByMonomial<Multiple>,
    /// The multiples that, reduced by those, have given something new.
    fresh: Vec<Multiple>,
    /// The indices of the polynomials that it has made.
    pub made: Vec<usize>,
    /// Whether those come out of its matrix times [`TAG`].
    pub tagged: bool,
}

impl Round {
    /// The round that combines these rows.
    pub fn of(fresh: Vec<Multiple>, made: Vec<usize>) -> Self {
        Self { fresh, made, ..Self::default() }
    }

    /// Independent multiples, among which are all that it takes to reduce these monomials.
    pub fn multiples(&self, polys: &[Poly<First>], monomials: &[Monomial]) -> Vec<Multiple> {
        let of = |multiple: Multiple| terms(polys, multiple).map(|term| term.0);
        let mut pending = Vec::from_iter(self.fresh.iter().flat_map(|&row| of(row)).chain(monomials.iter().copied()));
        let (mut left, mut found) = (self.reducers.clone(), BTreeMap::new());
        while let Some(monomial) = pending.pop() {
            if let Some(reducer) = left.remove(&monomial) {
                pending.extend(of(reducer));
                found.insert(monomial, reducer);
            }
        }
        found.into_values().rev().chain(self.fresh.iter().copied()).collect()
    }
}

/// What a trace finds.
pub enum Outcome {
    /// The standard monomials, descending: none if the equations contradict each other.
    Finite(Vec<Monomial>),
    Infinite,
}

#[derive(Clone, Default)]
pub struct Trace {
    /// The polynomials given, and then what the rounds have made.
    pub polys: Vec<Poly<First>>,
    pub rounds: Vec<Round>,
    variables: usize,
    /// The latest polynomial that leads with each monomial of the border.
    border: BTreeMap<Monomial, usize>,
    /// The leading monomials that no other divides.
    corners: Vec<Monomial>,
    /// Polynomials that are yet to be reduced.
    waiting: Vec<usize>,
    /// Monomials at which the multiples of the border are yet to be compared.
    products: BTreeSet<Monomial>,
}

impl Trace {
    /// Runs on the polynomials with the indices `equations`. Each of `excluded` is the index of a g that must not vanish,
    /// and is followed by g − [`TAG`].
    pub fn run(
        &mut self,
        variables: usize,
        equations: &[usize],
        excluded: &[usize],
        budget: &Budget,
    ) -> Result<Outcome> {
        (self.variables, self.waiting) = (variables, equations.into());
        let (mut reached, slack) = (0, excluded.iter().map(|&g| self.polys[g].degree() + 1).max().unwrap_or(0));
        while self.is_standard(Monomial::ONE) {
            let next = self.next_degree();
            if next.is_none_or(|degree| degree > reached) {
                let limit = if next.is_none() && self.is_finite() { Monomial::MAX_DEGREE } else { reached };
                if excluded.iter().try_fold(false, |found, &g| Ok(found || self.divide(g, limit, budget)?))? {
                    continue;
                }
                if self.waiting.is_empty()
                    && !self.is_finite()
                    && (next.is_none() || reached > self.last_pair() + slack)
                {
                    return Ok(Outcome::Infinite);
                }
            }
            let Some(degree) = next else { break };
            check_degree(degree + 1)?;
            reached = reached.max(degree);
            self.reduce(degree, [&[], &[]], budget)?;
        }
        Ok(Outcome::Finite(self.standard(Monomial::MAX_DEGREE)))
    }

    /// Runs on all its polynomials until one round reduces all of `tops` to the monomials of `basis`, if one does. That
    /// round makes just those relations, and this returns their indices.
    pub fn until(
        &mut self,
        variables: usize,
        [tops, basis]: [&[Monomial]; 2],
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>> {
        (self.variables, self.waiting) =
            (variables, (0..self.polys.len()).filter(|&i| !self.polys[i].is_zero()).collect());
        loop {
            let next = self.next_degree();
            check_degree(next.unwrap_or(0) + 1)?;
            let is_done = self.reduce(next.unwrap_or(0), [tops, basis], budget)?;
            if is_done || next.is_none() {
                return Ok(is_done.then(|| (self.polys.len() - tops.len()..self.polys.len()).collect()));
            }
        }
    }

    /// The stages that lead to some polynomials, in order. It adds those that they take to `needed`.
    pub fn stages(&self, needed: &mut BTreeSet<usize>, budget: &Budget) -> Result<Vec<Stage>> {
        let mut stages = Vec::new();
        for round in self.rounds.iter().rev() {
            let results = Vec::from_iter(round.made.iter().copied().filter(|i| needed.contains(i)));
            if !results.is_empty() {
                let stage = Stage::new(&self.polys, round, results, budget)?;
                needed.extend(stage.multiples.iter().map(|multiple| multiple.1));
                stages.insert(0, stage);
            }
        }
        Ok(stages)
    }

    fn next_degree(&self) -> Option<u32> {
        let leads = self.waiting.iter().map(|&i| self.polys[i].lead()).chain(self.products.first().copied());
        leads.map(Monomial::degree).min()
    }

    fn is_standard(&self, monomial: Monomial) -> bool {
        !self.corners.iter().any(|corner| corner.divides(monomial))
    }

    fn is_finite(&self) -> bool {
        (0..self.variables).all(|i| self.corners.iter().any(|corner| corner.exponent(i) == corner.degree()))
    }

    /// The degree beyond which no pair of corners can give anything new.
    fn last_pair(&self) -> u32 {
        let pairs = self.corners.iter().flat_map(|&a| self.corners.iter().map(move |&b| (a.lcm(b, 0), a.times(b))));
        pairs.filter(|(lcm, product)| lcm != product).map(|pair| pair.0.degree()).max().unwrap_or(0)
    }

    /// The standard monomials up to a degree, descending.
    fn standard(&self, degree: u32) -> Vec<Monomial> {
        let mut monomials = standard_monomials(self.variables, |m| m.degree() <= degree && self.is_standard(m));
        monomials.reverse();
        monomials
    }

    /// The multiples of the border, by at most one variable, that lead with a monomial. Later variables come first,
    /// because they take fewer standard monomials out of the basis.
    fn neighbours(&self, monomial: Monomial) -> impl Iterator<Item = Multiple> {
        let shifts = std::iter::once(Monomial::ONE).chain((0..self.variables).rev().map(Monomial::variable));
        shifts
            .filter(move |shift| shift.divides(monomial))
            .filter_map(move |shift| Some((shift, *self.border.get(&monomial.over(shift))?)))
    }

    fn reducer(&self, monomial: Monomial) -> Option<Multiple> {
        if self.is_standard(monomial) {
            return None;
        }
        self.neighbours(monomial).next().or_else(|| {
            let divisors = self.border.iter().filter(|(lead, _)| lead.divides(monomial));
            divisors.map(|(&lead, &i)| (monomial.over(lead), i)).min()
        })
    }

    fn is_on_border(&self, monomial: Monomial) -> bool {
        let mut below = monomial.powers().map(|(i, _)| monomial.over(Monomial::variable(i)));
        !self.is_standard(monomial) && (monomial == Monomial::ONE || below.any(|lower| self.is_standard(lower)))
    }

    /// What is to be reduced at this degree, in the order of preference.
    fn take_rows(&mut self, degree: u32) -> Vec<Multiple> {
        let due = self.waiting.extract_if(.., |i| self.polys[*i].degree() <= degree);
        let mut rows = Vec::from_iter(due.map(|i| (Monomial::ONE, i)));
        while let Some(&monomial) = self.products.first().filter(|monomial| monomial.degree() <= degree) {
            self.products.pop_first();
            rows.extend(self.neighbours(monomial));
        }
        rows
    }

    /// One round. It brings the border up to date as far as its degree, unless it reduces all `tops` to the `basis`.
    /// Returns whether it has.
    fn reduce(&mut self, degree: u32, [tops, basis]: [&[Monomial]; 2], budget: &Budget) -> Result<bool> {
        let (multiples, polys) = (self.take_rows(degree), std::mem::take(&mut self.polys));
        let (mut reduction, mut fresh, mut new) = (Reduction::new(&polys, budget), Vec::new(), Vec::new());
        let rows = multiples.iter().map(|&multiple| reduction.row(multiple)).collect::<Result<Vec<_>>>()?;
        tops.iter().for_each(|&top| _ = reduction.number(top));
        reduction.close(|monomial| self.reducer(monomial))?;
        let is_missing = |&monomial: &Monomial| !self.border.contains_key(&monomial) && self.is_on_border(monomial);
        if tops.is_empty()
            && rows.iter().all(|row| reduction.vanishes(row))
            && !reduction.monomials.iter().any(is_missing)
        {
            self.polys = polys;
            return Ok(false);
        }
        reduction.expand()?;
        for (row, &multiple) in rows.iter().zip(&multiples) {
            if !reduction.vanishes(row) {
                new.push(reduction.impose(row)?);
                fresh.push(multiple);
            }
        }
        let is_done = |poly: &Poly<First>| poly.terms().iter().rev().skip(1).all(|term| basis.contains(&term.0));
        let relations: Option<Vec<_>> = tops.iter().map(|&top| reduction.relation(top).filter(is_done)).collect();
        if let Some(relations) = relations.filter(|_| !tops.is_empty()) {
            let round = Round { reducers: reduction.reducers, fresh, ..Round::default() };
            self.polys = polys;
            self.record(round, relations);
            return Ok(true);
        }
        let is_above_new = |monomial: Monomial| new.iter().any(|&lead| lead != monomial && lead.divides(monomial));
        budget.spend((self.border.len() + reduction.monomials.len()) * (new.len() + self.corners.len()) / 2)?;
        self.corners.extend(&new);
        self.corners.retain(|&corner| !is_above_new(corner));
        self.waiting.extend(self.border.iter().filter(|entry| is_above_new(*entry.0)).map(|entry| entry.1));
        self.border.retain(|&lead, _| !is_above_new(lead));
        let mut made = Vec::new();
        for &lead in BTreeSet::from_iter(&reduction.monomials) {
            let is_wanted = lead.degree() <= degree && (self.is_on_border(lead) || new.contains(&lead));
            let Some(poly) = is_wanted.then(|| reduction.relation(lead)).flatten() else { continue };
            budget.spend(4 * poly.terms().len())?;
            // A polynomial that the round has only scaled stays as it is, and costs nothing at run time.
            let unshifted = fresh.iter().filter(|row| row.0 == Monomial::ONE).map(|row| row.1);
            let is_same = |&i: &usize| polys[i].lead() == lead && polys[i].monic() == poly;
            let index =
                self.border.get(&lead).copied().into_iter().chain(unshifted).find(is_same).unwrap_or_else(|| {
                    made.push(poly);
                    polys.len() + made.len() - 1
                });
            // Where only a few relations are sought, it makes smaller stages to put off the multiples of new monomials.
            if !self.is_on_border(lead) || !tops.is_empty() && is_above_new(lead) {
                self.waiting.push(index);
            } else if self.border.insert(lead, index).is_none() {
                self.products.extend((0..self.variables).map(|i| lead.times(Monomial::variable(i))));
            }
        }
        let reducers = reduction.reducers;
        self.polys = polys;
        self.record(Round { reducers, fresh, ..Round::default() }, made);
        Ok(false)
    }

    /// Adds a round and the polynomials that it has made. Returns their indices.
    pub fn record(&mut self, mut round: Round, made: Vec<Poly<First>>) -> Vec<usize> {
        let indices = Vec::from_iter((self.polys.len()..).take(made.len()));
        round.made.clone_from(&indices);
        self.polys.extend(made);
        self.rounds.push(round);
        indices
    }

    /// Adds the polynomials whose product with polynomial `g` is in the ideal and has at most this degree. Returns whether
    /// there are any.
    fn divide(&mut self, g: usize, degree: u32, budget: &Budget) -> Result<bool> {
        let Some(room) = degree.checked_sub(self.polys[g].degree()) else { return Ok(false) };
        let (shifts, mut reduction) = (self.standard(room), Reduction::new(&self.polys, budget));
        let rows = shifts.iter().map(|&shift| reduction.row((shift, g))).collect::<Result<Vec<_>>>()?;
        reduction.close(|monomial| self.reducer(monomial))?;
        if reduction.reducers.is_empty() {
            return Ok(false);
        }
        reduction.expand()?;
        // With the shifts as columns, ascending, each that is no pivot is a combination of smaller ones.
        let values = rows.iter().rev().map(|row| reduction.value(row)).collect::<Result<Vec<_>>>()?;
        let height = values.first().map_or(0, Vec::len);
        let mut columns = Vec::from_iter((0..height).map(|i| Vec::from_iter(values.iter().map(|value| value[i]))));
        let pivots = matrix::reduce(&mut columns, shifts.len(), budget)?;
        let shift = |j: usize| shifts[shifts.len() - 1 - j];
        let quotient = |j: usize| {
            let tail = pivots.iter().zip(&columns).map(|(&pivot, row)| (shift(pivot), row[j].negated()));
            Poly::from_iter(tail.chain([(shift(j), First::integer(1))]))
        };
        let made = Vec::from_iter((0..shifts.len()).filter(|j| !pivots.contains(j)).map(quotient));
        if made.is_empty() {
            return Ok(false);
        }
        let fresh = shifts.iter().map(|&shift| (shift, g + 1)).collect();
        let round = Round { reducers: reduction.reducers, fresh, made: Vec::new(), tagged: true };
        let indices = self.record(round, made);
        self.waiting.extend(indices);
        Ok(true)
    }

    /// For each of some monomials that are not standard, the index of the monic polynomial that reduces it fully.
    pub fn relations(&mut self, leads: &[Monomial], budget: &Budget) -> Result<Vec<usize>> {
        let mut reduction = Reduction::new(&self.polys, budget);
        leads.iter().for_each(|&lead| _ = reduction.number(lead));
        reduction.close(|monomial| self.reducer(monomial))?;
        reduction.expand()?;
        let mut made = Vec::new();
        let mut index = |lead: &Monomial| {
            let poly = reduction.relation(*lead).unwrap_or_default();
            // Only what a round has made is monic for all parameters.
            let is_made = |i: &usize| self.polys[*i] == poly && self.rounds.iter().any(|round| round.made.contains(i));
            self.border.get(lead).copied().filter(is_made).unwrap_or_else(|| {
                made.push(poly);
                self.polys.len() + made.len() - 1
            })
        };
        let indices = leads.iter().map(&mut index).collect();
        let round = Round { reducers: reduction.reducers, ..Round::default() };
        self.record(round, made);
        Ok(indices)
    }
}
