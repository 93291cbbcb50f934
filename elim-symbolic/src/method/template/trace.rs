//! A Gröbner basis computation modulo the prime, degree by degree as in Faugère's F4, which records what it combines.
//!
//! It keeps a reduced polynomial for each monomial on the border of those that are standard so far. A round multiplies
//! these by single variables, so its matrix has few columns: the border and its neighbours, not all monomials.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Field, First, Monomial, Poly, check_degree, matrix};
use crate::{Budget, Error, Result};

/// The steps that looking a monomial up counts as.
const LOOK_UP: usize = 8;

/// A monomial times the polynomial with this index.
pub type Multiple = (Monomial, usize);

/// The terms of a multiple, ascending.
pub fn terms(polys: &[Poly<First>], (shift, i): Multiple) -> impl DoubleEndedIterator<Item = (Monomial, First)> {
    polys[i].terms().iter().map(move |term| (term.0.times(shift), term.1))
}

#[derive(Default)]
pub struct Round {
    /// A multiple that leads with each monomial that was not standard before.
    reducers: BTreeMap<Monomial, Multiple>,
    /// The multiples that, reduced by those, have given new leading monomials.
    fresh: Vec<Multiple>,
    /// The indices of the polynomials that it has made.
    pub made: Vec<usize>,
}

impl Round {
    /// Independent multiples, among which are all that it takes to reduce these monomials.
    pub fn multiples(&self, polys: &[Poly<First>], monomials: &[Monomial]) -> Vec<Multiple> {
        let of = |multiple: Multiple| terms(polys, multiple).map(|term| term.0);
        let mut open = BTreeSet::from_iter(self.fresh.iter().flat_map(|&row| of(row)).chain(monomials.iter().copied()));
        let mut multiples = Vec::new();
        while let Some(monomial) = open.pop_last() {
            if let Some(&reducer) = self.reducers.get(&monomial) {
                open.extend(of(reducer).rev().skip(1));
                multiples.push(reducer);
            }
        }
        [multiples, self.fresh.clone()].concat()
    }
}

pub struct Trace {
    /// The equations, and then what the rounds have made.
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

/// A round's monomials, each as a combination of those that are standard after it.
struct Reduced {
    standard: Vec<Monomial>,
    values: BTreeMap<Monomial, Vec<First>>,
}

impl Reduced {
    /// The value of a sum of terms.
    fn sum(&self, terms: impl Iterator<Item = (Monomial, First)>, budget: &Budget) -> Result<Vec<First>> {
        let mut sum = vec![First::integer(0); self.standard.len()];
        for (monomial, coefficient) in terms {
            budget.spend(LOOK_UP)?;
            match self.values.get(&monomial) {
                Some(value) => matrix::subtract(&mut sum, &coefficient.negated(), value, 0, budget)?,
                None => {
                    let place = self.standard.partition_point(|&other| other > monomial);
                    sum[place] = sum[place].plus(&coefficient);
                }
            }
        }
        Ok(sum)
    }

    /// The monomial less its value.
    fn poly(&self, lead: Monomial) -> Option<Poly<First>> {
        let tail = self.standard.iter().copied().zip(self.values.get(&lead)?.iter().map(Field::negated));
        Some(tail.filter(|term| !term.1.vanishes()).chain([(lead, First::integer(1))]).collect())
    }
}

impl Trace {
    /// Runs until one round reduces all of `tops` to the monomials of `basis`. The last round makes just those relations.
    pub fn run(
        equations: &[Poly<First>],
        variables: usize,
        (tops, basis): (&[Monomial], &[Monomial]),
        budget: &Budget,
    ) -> Result<Self> {
        let mut trace = Self {
            polys: equations.to_vec(),
            rounds: Vec::new(),
            variables,
            border: BTreeMap::new(),
            corners: Vec::new(),
            waiting: (0..equations.len()).filter(|&i| !equations[i].is_zero()).collect(),
            products: BTreeSet::new(),
        };
        loop {
            let leads = trace.waiting.iter().map(|&i| trace.polys[i].lead()).chain(trace.products.first().copied());
            let next = leads.map(Monomial::degree).min();
            let degree = next.unwrap_or(0);
            check_degree(degree + 1)?;
            let rows = trace.take_rows(degree);
            let (mut round, reduced) = trace.reduce(&rows, tops, budget)?;
            let is_done = |poly: &Poly<First>| poly.terms().iter().rev().skip(1).all(|term| basis.contains(&term.0));
            let relations: Option<Vec<_>> = tops.iter().map(|&top| reduced.poly(top).filter(is_done)).collect();
            if let Some(relations) = relations {
                round.made.extend((trace.polys.len()..).take(tops.len()));
                trace.polys.extend(relations);
                trace.rounds.push(round);
                return Ok(trace);
            }
            if next.is_none() {
                return Err(Error::new("the search for an elimination template has passed its limit")
                    .help("choose another unknown with `keep`"));
            }
            trace.absorb(&mut round, &reduced, degree, budget)?;
            trace.rounds.push(round);
        }
    }

    fn is_standard(&self, monomial: Monomial) -> bool {
        !self.corners.iter().any(|corner| corner.divides(monomial))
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

    fn reduce(&self, rows: &[Multiple], tops: &[Monomial], budget: &Budget) -> Result<(Round, Reduced)> {
        let (polys, mut round) = (&self.polys[..], Round::default());
        let (mut open, mut standard) = (BTreeSet::from_iter(tops.iter().copied()), Vec::new());
        for &row in rows {
            budget.spend(LOOK_UP * polys[row.1].terms().len())?;
            open.extend(terms(polys, row).map(|term| term.0));
        }
        while let Some(monomial) = open.pop_last() {
            budget.spend(self.corners.len() + LOOK_UP * self.variables)?;
            if let Some(reducer) = self.reducer(monomial) {
                open.extend(terms(polys, reducer).rev().skip(1).map(|term| term.0));
                round.reducers.insert(monomial, reducer);
            } else {
                standard.push(monomial);
            }
        }
        let mut reduced = Reduced { standard, values: BTreeMap::new() };
        for (&monomial, &reducer) in &round.reducers {
            let factor = polys[reducer.1].coefficient(polys[reducer.1].lead()).inverse().negated();
            let tail = terms(polys, reducer).rev().skip(1).map(|term| (term.0, term.1.times(&factor)));
            let value = reduced.sum(tail, budget)?;
            reduced.values.insert(monomial, value);
        }
        let mut found: Vec<(usize, Vec<First>)> = Vec::new();
        for &row in rows.iter().filter(|row| round.reducers.get(&polys[row.1].lead().times(row.0)) != Some(row)) {
            let mut rest = reduced.sum(terms(polys, row), budget)?;
            found.iter().try_for_each(|(column, pivot)| clear(&mut rest, *column, pivot, budget))?;
            if let Some(column) = rest.iter().position(|entry| !entry.vanishes()) {
                let inverse = rest[column].inverse();
                found.push((column, rest.iter().map(|entry| entry.times(&inverse)).collect()));
                round.fresh.push(row);
            }
        }
        for (column, _) in &found {
            let unit = (0..reduced.standard.len()).map(|j| First::integer((j == *column).into()));
            reduced.values.insert(reduced.standard[*column], unit.collect());
        }
        for value in reduced.values.values_mut() {
            found.iter().try_for_each(|(column, pivot)| clear(value, *column, pivot, budget))?;
        }
        Ok((round, reduced))
    }

    /// Takes a round's results into the border.
    fn absorb(&mut self, round: &mut Round, reduced: &Reduced, degree: u32, budget: &Budget) -> Result<()> {
        let new = Vec::from_iter(reduced.values.keys().copied().filter(|m| !round.reducers.contains_key(m)));
        let is_above_new = |monomial: Monomial| new.iter().any(|&lead| lead != monomial && lead.divides(monomial));
        budget.spend((self.border.len() + reduced.values.len()) * (new.len() + self.corners.len()))?;
        self.corners.extend(&new);
        self.corners.retain(|&corner| !is_above_new(corner));
        for (&lead, &i) in &self.border {
            self.waiting.extend(is_above_new(lead).then_some(i));
        }
        self.border.retain(|&lead, _| !is_above_new(lead));
        for &lead in reduced.values.keys().filter(|lead| lead.degree() <= degree) {
            let on_border = lead.powers().any(|(i, _)| self.is_standard(lead.over(Monomial::variable(i))));
            let Some(poly) = reduced.poly(lead).filter(|_| on_border || new.contains(&lead)) else { continue };
            budget.spend(LOOK_UP * poly.terms().len())?;
            // A polynomial that the round has only scaled stays as it is, and costs nothing at run time.
            let unshifted = round.fresh.iter().filter(|row| row.0 == Monomial::ONE).map(|row| row.1);
            let is_same = |&i: &usize| self.polys[i].lead() == lead && self.polys[i].monic() == poly;
            let index = self.border.get(&lead).copied().into_iter().chain(unshifted).find(is_same);
            let index = index.unwrap_or_else(|| {
                round.made.push(self.polys.len());
                self.polys.push(poly);
                self.polys.len() - 1
            });
            if is_above_new(lead) {
                self.waiting.push(index);
            } else if self.border.insert(lead, index).is_none() {
                self.products.extend((0..self.variables).map(|i| lead.times(Monomial::variable(i))));
            }
        }
        Ok(())
    }
}

/// Makes one entry of a row zero, by a multiple of a row that starts there with 1.
fn clear(row: &mut [First], column: usize, pivot: &[First], budget: &Budget) -> Result<()> {
    let factor = row[column];
    if factor.vanishes() { Ok(()) } else { matrix::subtract(row, &factor, pivot, column, budget) }
}
