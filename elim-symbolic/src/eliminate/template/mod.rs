//! Gröbner's multiplication table from an elimination template.
//!
//! The standard monomials fall into chains m, m·h, m·h², … in the last variable h. Multiplying by h leaves the basis only
//! at each chain's top, so the table needs one relation for each chain. The template is a series of matrices
//! whose reduction gives those relations. It is what remains of a computation modulo the prime once every row that does
//! not lead to them is left out.

mod fill;
mod linear;

use std::collections::BTreeSet;

use super::pencil::Pencil;
use crate::algebra::{First, Monomial, Poly, Quotient, matrix};
use crate::form::{Form, Forms};
use crate::graph::{Kernel, Value};
use crate::rewrite::Core;
use crate::trace::{Stage, Trace, sampled};
use crate::{Budget, Error, Result};
use fill::Progress;

/// The most entries of all matrices together. They live on the stack, and a layout is a table of 16-bit numbers.
const MOST_ENTRIES: usize = 60_000;
/// The most rows and columns of a matrix that is solved with a bound on its error.
const SMALL: [usize; 2] = [12, 24];

#[derive(Clone, Copy)]
struct Chain {
    head: Monomial,
    length: u32,
}

pub struct Template {
    hidden: usize,
    chains: Vec<Chain>,
    /// The equations modulo the prime, and then all that has been derived from them.
    polys: Vec<Poly<First>>,
    /// The last gives the relations.
    stages: Vec<Stage>,
}

/// The template's rows after reduction: a relation for each chain, among the chains' monomials.
pub struct Relations {
    columns: Vec<Monomial>,
    pub rows: Vec<Vec<Value>>,
    /// The sizes of the matrices that have led to them, in words.
    pub sizes: String,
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

    /// Finds a template. It also gives each variable that is not standard in terms of those that are.
    pub fn find(
        equations: &[Poly<First>],
        quotient: &Quotient<First>,
        variables: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let (hidden, standard) = (variables - 1, &quotient.monomials);
        let length = |head: Monomial| standard.iter().filter(|m| m.without(hidden) == head).count() as u32;
        let heads =
            BTreeSet::from_iter(standard.iter().map(|m| m.without(hidden)).chain((0..hidden).map(Monomial::variable)));
        let chains = heads.into_iter().rev().map(|head| Chain { head, length: length(head) }).collect();
        let mut template = Self { hidden, chains, polys: Vec::new(), stages: Vec::new() };
        let Some(trace) = Trace::until(equations, variables, [&template.tops(), standard], budget)? else {
            return Err(Error::new("the search for an elimination template has passed its limit")
                .help("choose another unknown with `keep`"));
        };
        let mut needed = BTreeSet::from_iter(trace.polys.len() - template.chains.len()..trace.polys.len());
        (template.stages, template.polys) = (trace.stages(&mut needed, budget)?, trace.polys);
        // The last stage has a column for each monomial of the table.
        let (mut last, order) = (template.stages.pop(), template.table_order());
        last.iter_mut().for_each(|last| last.columns = [last.split_columns().0, &order].concat());
        template.stages.extend(last);
        match template.stages.iter().map(|stage| stage.size().iter().product::<usize>()).sum() {
            0..=MOST_ENTRIES => Ok(template),
            entries => {
                let message =
                    format!("the elimination template has {entries} entries, over the limit of {MOST_ENTRIES}");
                Err(Error::new(message).help("lower the degrees, or eliminate some unknowns by hand"))
            }
        }
    }

    fn last(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    /// The chains' monomials with the tops first, so that the relations are rows of the multiplication table.
    pub fn table_order(&self) -> Vec<Monomial> {
        [self.tops(), self.standard()].concat()
    }

    /// The chains' monomials with whole short chains first. The relations then solve for those chains outright, and leave
    /// a smaller determinant.
    pub fn short_chain_order(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let (short, long): (Vec<Chain>, Vec<Chain>) =
            self.chains.iter().partition(|chain| chain.length <= 1 && chain.head != Monomial::ONE);
        let whole = short.iter().flat_map(|&chain| (0..=chain.length).rev().map(move |k| self.monomial(chain, k)));
        let mut order = Vec::from_iter(whole.chain(long.iter().map(|&chain| self.monomial(chain, chain.length))));
        order.extend(Vec::from_iter(self.standard().into_iter().filter(|m| !order.contains(m))));
        let results = Vec::from_iter(self.last().results.iter().map(|&i| (Monomial::ONE, i)));
        let pivots = matrix::reduce(&mut sampled(&self.polys, &results, &order), order.len(), budget)?;
        let pivots = Vec::from_iter(pivots.into_iter().map(|j| order[j]));
        order.sort_by_key(|m| !pivots.contains(m));
        Ok(order)
    }

    /// Whether it is one small matrix.
    pub fn is_small(&self) -> bool {
        matches!(&self.stages[..], [only] if only.size().iter().zip(SMALL).all(|(&size, most)| size <= most))
    }

    /// The relations of a small template, with the chains' monomials in `order`. The core learns their sizes, from the sum
    /// of those of each equation.
    pub fn certified(
        &self,
        core: &mut Core,
        totals: &[Value],
        order: Vec<Monomial>,
        budget: &Budget,
    ) -> Result<Relations> {
        let (stage, excess) = (self.last(), self.last().split_columns().0);
        let ([count, width], columns) = (stage.size(), [excess, &order].concat());
        let row = |&(shift, i): &(Monomial, usize)| core.equations[i].times(shift).coefficients(&columns);
        let rows = Vec::from_iter(stage.multiples.iter().map(row));
        let totals = Vec::from_iter(stage.multiples.iter().map(|multiple| totals[multiple.1]));
        let solved = linear::solve(core, &rows, &totals, budget)?;

        let relation = |i: usize| {
            let leads = (excess.len()..count).map(|j| if i == j { Value::ONE } else { Value::ZERO });
            leads.chain(solved[i].iter().map(|&entry| core.graph.or_zero(entry))).collect()
        };
        let rows = (excess.len()..count).map(relation).collect();
        Ok(Relations { columns: order, rows, sizes: format!("{count}×{width}") })
    }

    /// Runs all stages but the last.
    pub fn prepare(&self, forms: Forms, equations: &[Form]) -> Result<Progress> {
        let derived = vec![Form::default(); self.polys.len() - equations.len()];
        let mut progress = Progress { known: [equations, &derived].concat(), sizes: Vec::new() };
        for stage in &self.stages[..self.stages.len() - 1] {
            let kept = stage.split_columns().1;
            for (&i, row) in stage.results.iter().zip(fill::reduce(stage, forms, &mut progress, kept)?) {
                progress.known[i] = kept.iter().copied().zip(row).collect();
            }
        }
        Ok(progress)
    }

    /// Runs the last stage, with the chains' monomials in `order`.
    pub fn relations(&self, forms: Forms, mut progress: Progress, order: Vec<Monomial>) -> Result<Relations> {
        let rows = fill::reduce(self.last(), forms, &mut progress, &order)?;
        let sizes = Vec::from_iter(progress.sizes.iter().map(|[rows, columns]| format!("{rows}×{columns}")));
        Ok(Relations { columns: order, rows, sizes: sizes.join(", then ") })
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
