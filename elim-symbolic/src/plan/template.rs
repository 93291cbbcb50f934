//! Gröbner's multiplication table from an elimination template.
//!
//! The standard monomials fall into chains m, m·h, m·h², … in the last variable h. Multiplying by h leaves the basis only
//! at each chain's top, so the table needs one relation for each chain. The template is a set of multiples of the
//! equations, found modulo the prime, whose reduction gives those relations and from which no multiple can be left out.

use std::collections::{BTreeMap, BTreeSet};

use super::pencil::Pencil;
use crate::algebra::{Field, First, Monomial, Poly, Quotient, matrix};
use crate::form::{Form, Forms};
use crate::graph::{Graph, Kernel, Value};
use crate::{Budget, Error, Result};

/// The most entries. The matrix lives on the stack, and its layout is a table of 16-bit numbers.
const MOST_ENTRIES: usize = 60_000;

#[derive(Clone, Copy)]
struct Chain {
    head: Monomial,
    length: u32,
}

/// A monomial times the equation with this index.
type Multiple = (Monomial, usize);

pub struct Template {
    hidden: usize,
    chains: Vec<Chain>,
    multiples: Vec<Multiple>,
    /// The monomials that are eliminated on the way. Any others outside the chains vanish with them.
    excess: Vec<Monomial>,
}

/// The template's rows after reduction: a relation for each chain, among the chains' monomials.
pub struct Relations {
    columns: Vec<Monomial>,
    pub rows: Vec<Vec<Value>>,
}

/// The multiples' coefficients at some monomials.
fn sampled(equations: &[Poly<First>], multiples: &[Multiple], columns: &[Monomial]) -> Vec<Vec<First>> {
    let index = BTreeMap::from_iter(columns.iter().copied().zip(0..));
    let row = |&(shift, i): &Multiple| {
        let mut row = vec![First::integer(0); columns.len()];
        for (monomial, coefficient) in equations[i].terms() {
            index.get(&monomial.times(shift)).into_iter().for_each(|&j: &usize| row[j] = *coefficient);
        }
        row
    };
    multiples.iter().map(row).collect()
}

impl Template {
    fn monomial(&self, chain: Chain, power: u32) -> Monomial {
        chain.head.times(Monomial::power(self.hidden, power))
    }

    fn tops(&self) -> Vec<Monomial> {
        self.chains.iter().map(|&chain| self.monomial(chain, chain.length)).collect()
    }

    fn standard(&self) -> Vec<Monomial> {
        self.chains.iter().flat_map(|&chain| (0..chain.length).map(move |k| self.monomial(chain, k))).collect()
    }

    /// The monomials of some multiples that are outside the chains, descending.
    fn outside(&self, equations: &[Poly<First>], multiples: &[Multiple]) -> Vec<Monomial> {
        let all =
            multiples.iter().flat_map(|&(shift, i)| equations[i].terms().iter().map(move |term| term.0.times(shift)));
        let inside = BTreeSet::from_iter([self.tops(), self.standard()].concat());
        BTreeSet::from_iter(all).into_iter().rev().filter(|m| !inside.contains(m)).collect()
    }

    /// Independent multiples, preferring earlier ones, that combine to each top and nothing else outside the basis.
    fn select(
        &self,
        equations: &[Poly<First>],
        multiples: &[Multiple],
        budget: &Budget,
    ) -> Result<Option<Vec<Multiple>>> {
        let (tops, count) = (self.tops(), multiples.len());
        let columns = [self.outside(equations, multiples), tops.clone()].concat();
        budget.spend(columns.len() * count)?;
        let rows = sampled(equations, multiples, &columns);
        let transposed = (0..columns.len()).map(|j| {
            rows.iter()
                .map(|row| row[j])
                .chain(tops.iter().map(|&top| First::integer((columns[j] == top).into())))
                .collect()
        });
        let mut system: Vec<Vec<First>> = transposed.collect();
        let pivots = matrix::reduce(&mut system, count, budget)?;
        let is_used = |row: &Vec<First>| row[count..].iter().any(|entry| !entry.vanishes());
        if system[pivots.len()..].iter().any(is_used) {
            return Ok(None);
        }
        Ok(Some(pivots.iter().zip(&system).filter(|(_, row)| is_used(row)).map(|(&j, _)| multiples[j]).collect()))
    }

    /// Finds a template. With `all_variables` it also gives each variable that is not standard in terms of those that are.
    pub fn find(
        equations: &[Poly<First>],
        quotient: &Quotient<First>,
        variables: usize,
        all_variables: bool,
        budget: &Budget,
    ) -> Result<Self> {
        let (hidden, standard) = (variables - 1, &quotient.monomials);
        let length = |head: Monomial| standard.iter().filter(|m| m.without(hidden) == head).count() as u32;
        let lone = (0..if all_variables { hidden } else { 0 }).map(Monomial::variable);
        let heads = BTreeSet::from_iter(standard.iter().map(|m| m.without(hidden)).chain(lone));
        let chains = heads.into_iter().rev().map(|head| Chain { head, length: length(head) }).collect();
        let mut template = Self { hidden, chains, multiples: Vec::new(), excess: Vec::new() };

        let all = Vec::from_iter(0..variables);
        let mut degree = template.tops().iter().map(|m| m.degree()).max().unwrap_or(0);
        template.multiples = loop {
            crate::algebra::check_degree(degree)?;
            let mut multiples = Vec::new();
            for (i, room) in
                equations.iter().enumerate().filter_map(|(i, f)| Some((i, degree.checked_sub(f.degree())?)))
            {
                budget.spend(Monomial::count(variables, room).saturating_mul(20 * equations[i].terms().len()))?;
                multiples.extend(Monomial::up_to(&all, room).into_iter().map(|shift| (shift, i)));
            }
            multiples.sort_by_key(|&(shift, i)| (shift.degree() + equations[i].degree(), shift));
            if let Some(first) = template.select(equations, &multiples, budget)? {
                // Taking all multiples of the sparsest equations first often does with fewer rows.
                multiples.sort_by_key(|&(_, i)| (equations[i].terms().len(), i));
                let second = template.select(equations, &multiples, &budget.share(4)).ok().flatten();
                break second.filter(|second| second.len() < first.len()).unwrap_or(first);
            }
            degree += 1;
        };
        let outside = template.outside(equations, &template.multiples);
        let pivots = matrix::reduce(&mut sampled(equations, &template.multiples, &outside), outside.len(), budget)?;
        template.excess = pivots.into_iter().map(|j| outside[j]).collect();
        match template.size() {
            [rows, columns] if rows * columns > MOST_ENTRIES => {
                let message =
                    format!("the elimination template is {rows}×{columns}, over the limit of {MOST_ENTRIES} entries");
                Err(Error::new(message).help("lower the degrees, or eliminate some unknowns by hand"))
            }
            _ => Ok(template),
        }
    }

    /// Rows and columns.
    pub fn size(&self) -> [usize; 2] {
        [self.multiples.len(), self.multiples.len() + self.standard().len()]
    }

    /// The chains' monomials with the tops first, so that the relations are rows of the multiplication table.
    pub fn table_order(&self) -> Vec<Monomial> {
        [self.tops(), self.standard()].concat()
    }

    /// The chains' monomials with whole short chains first. The relations then solve for those chains outright, and leave
    /// a smaller determinant.
    pub fn short_chain_order(&self, equations: &[Poly<First>], budget: &Budget) -> Result<Vec<Monomial>> {
        let (short, long): (Vec<Chain>, Vec<Chain>) =
            self.chains.iter().partition(|chain| chain.length <= 1 && chain.head != Monomial::ONE);
        let whole = short.iter().flat_map(|&chain| (0..=chain.length).rev().map(move |k| self.monomial(chain, k)));
        let mut order = Vec::from_iter(whole.chain(long.iter().map(|&chain| self.monomial(chain, chain.length))));
        order.extend(Vec::from_iter(self.standard().into_iter().filter(|m| !order.contains(m))));
        let columns = [&self.excess[..], &order].concat();
        let pivots = matrix::reduce(&mut sampled(equations, &self.multiples, &columns), columns.len(), budget)?;
        let pivots = Vec::from_iter(pivots[self.excess.len()..].iter().map(|&j| columns[j]));
        order.sort_by_key(|m| !pivots.contains(m));
        Ok(order)
    }

    /// Fills the template and reduces it by `reduce(rows, pivots, first)`, with the chains' monomials in `order`.
    pub fn relations(
        &self,
        graph: &Graph,
        equations: &[Form],
        order: Vec<Monomial>,
        reduce: impl FnOnce(&[Vec<Value>], usize, usize) -> Result<Vec<Vec<Value>>>,
    ) -> Result<Relations> {
        let columns = [&self.excess[..], &order].concat();
        let row = |&(shift, i): &Multiple| {
            let entry =
                |m: &Monomial| if shift.divides(*m) { equations[i].coefficient(m.over(shift)) } else { Value::ZERO };
            columns.iter().map(entry).collect()
        };
        let first = self.excess.len();
        let reduced = reduce(&Vec::from_iter(self.multiples.iter().map(row)), self.multiples.len(), first)?;
        let known_zero = |&entry: &Value| if graph.sample(entry).vanishes() { Value::ZERO } else { entry };
        Ok(Relations {
            columns: order,
            rows: reduced[first..].iter().map(|row| row[first..].iter().map(known_zero).collect()).collect(),
        })
    }

    /// The relations as a matrix of polynomials in the last variable, with a column for each chain.
    pub fn pencil(&self, relations: &Relations) -> Pencil {
        let row = |entries: &Vec<Value>| {
            let relation = Form::from_iter(relations.columns.iter().copied().zip(entries.iter().copied()));
            let mut groups = relation.collect(&Vec::from_iter(0..self.hidden));
            self.chains.iter().map(|chain| groups.remove(&chain.head).unwrap_or_default()).collect()
        };
        Pencil::new(
            relations.rows.iter().map(row).collect(),
            self.chains.iter().map(|chain| Some(chain.head)).collect(),
        )
    }

    /// The characteristic polynomial of the table, ascending, computed at run time. The relations are in table order.
    pub fn characteristic(&self, forms: Forms, relations: &Relations) -> Result<Vec<Value>> {
        let (tops, standard) = (self.tops(), self.standard());
        let row = |m: &Monomial| {
            let product = m.times(Monomial::variable(self.hidden));
            match tops.iter().position(|&top| top == product) {
                Some(i) => relations.rows[i][tops.len()..].iter().map(|&entry| -entry).collect(),
                None => standard.iter().map(|&m| if m == product { Value::ONE } else { Value::ZERO }).collect(),
            }
        };
        let table = Vec::from_iter(standard.iter().map(row));
        let mut coefficients = forms.graph.call(Kernel::Characteristic, &table, &[], forms.budget)?.swap_remove(0);
        coefficients.push(Value::ONE);
        Ok(coefficients)
    }
}
