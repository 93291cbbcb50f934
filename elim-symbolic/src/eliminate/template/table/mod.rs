//! The multiplication table for the last variable h, as formulas.
//!
//! The standard monomials fall into chains m, m·h, m·h², … Multiplying by h leaves the basis only at each chain's top,
//! so the table needs one relation for each chain. Those make a small matrix of polynomials in h.

mod certified;
mod fill;

use std::collections::BTreeSet;

use super::{Generators, Template};
use crate::algebra::{First, Monomial, Quotient, matrix};
use crate::eliminate::pencil::Pencil;
use crate::form::{Form, Forms};
use crate::graph::{Kernel, Value};
use crate::rewrite::Core;
use crate::trace::{Stage, sampled};
use crate::{Budget, Error, Result};

/// The most entries of all matrices together. They live on the stack, and a layout is a table of 16-bit numbers.
const MOST_ENTRIES: usize = 60_000;

/// The monomials `head`·hᵏ for k below `length`, which are standard.
#[derive(Clone, Copy)]
struct Chain {
    head: Monomial,
    length: u32,
    hidden: usize,
}

impl Chain {
    fn at(self, power: u32) -> Monomial {
        self.head.times(Monomial::power(self.hidden, power))
    }

    fn top(self) -> Monomial {
        self.at(self.length)
    }
}

pub struct Table {
    hidden: usize,
    chains: Vec<Chain>,
    /// Its last stage gives the relations.
    template: Template,
}

/// The template's rows after reduction: a relation for each chain, among the chains' monomials.
pub struct Relations {
    columns: Vec<Monomial>,
    pub rows: Vec<Vec<Value>>,
    /// The sizes of the matrices that have led to them, in words.
    pub sizes: String,
}

impl Table {
    /// Finds the template for a core whose variables are numbered from 0 on. It also gives each variable that is not
    /// standard in terms of those that are.
    pub fn find(core: &Core, quotient: &Quotient<First>, budget: &Budget) -> Result<Self> {
        let (variables, hidden, standard) = (core.variables.len(), core.variables.len() - 1, &quotient.monomials);
        let length = |head: Monomial| standard.iter().filter(|m| m.without(hidden) == head).count() as u32;
        let heads =
            BTreeSet::from_iter(standard.iter().map(|m| m.without(hidden)).chain((0..hidden).map(Monomial::variable)));
        let chains = Vec::from_iter(heads.into_iter().rev().map(|head| Chain { head, length: length(head), hidden }));
        let tops = Vec::from_iter(chains.iter().map(|chain| chain.top()));
        let basis = Vec::from_iter(chains.iter().flat_map(|&chain| (0..chain.length).map(move |k| chain.at(k))));
        let mut generators = Generators::default();
        core.equations.iter().for_each(|form| _ = generators.form(&core.graph, form));
        let Some(relations) = generators.trace.until(variables, [&tops, &basis], budget)? else {
            return Err(Error::new("the search for an elimination template has passed its limit")
                .help("choose another unknown with `keep`"));
        };
        let order = [&tops[..], &basis].concat();
        let mut template =
            Template::new(generators, basis, variables, vec![hidden], tops.into_iter().zip(relations).collect());
        template.select(budget)?;
        // The last stage has a column for each monomial of the table.
        if let Some(last) = template.stages.last_mut() {
            last.columns = [last.split_columns().0, &order].concat();
        }
        match template.stages.iter().map(|stage| stage.size().iter().product::<usize>()).sum() {
            0..=MOST_ENTRIES => Ok(Self { hidden, chains, template }),
            entries => {
                let message =
                    format!("the elimination template has {entries} entries, over the limit of {MOST_ENTRIES}");
                Err(Error::new(message).help("lower the degrees, or eliminate some unknowns by hand"))
            }
        }
    }

    fn last(&self) -> &Stage {
        &self.template.stages[self.template.stages.len() - 1]
    }

    /// The chains' monomials with the tops first, so that the relations are rows of the multiplication table.
    fn table_order(&self) -> Vec<Monomial> {
        self.last().split_columns().1.into()
    }

    /// The chains' monomials with whole short chains first. The relations then solve for those chains outright, and
    /// leave a smaller determinant.
    fn short_chain_order(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let (short, long): (Vec<Chain>, Vec<Chain>) =
            self.chains.iter().partition(|chain| chain.length <= 1 && chain.head != Monomial::ONE);
        let whole = short.iter().flat_map(|&chain| (0..=chain.length).rev().map(move |k| chain.at(k)));
        let mut order = Vec::from_iter(whole.chain(long.iter().map(|&chain| chain.top())));
        order.extend(Vec::from_iter(self.template.basis.iter().copied().filter(|m| !order.contains(m))));
        let results = Vec::from_iter(self.last().results.iter().map(|&i| (Monomial::ONE, i)));
        let pivots =
            matrix::reduce(&mut sampled(&self.template.generators.trace.polys, &results, &order), order.len(), budget)?;
        let pivots = Vec::from_iter(pivots.into_iter().map(|j| order[j]));
        order.sort_by_key(|m| !pivots.contains(m));
        Ok(order)
    }

    /// The relations as a matrix of polynomials in the last variable, with a column for each chain, condensed.
    pub fn pencil(&self, forms: Forms, relations: &Relations) -> Result<Pencil> {
        let row = |entries: &Vec<Value>| {
            let relation = Form::from_iter(relations.columns.iter().copied().zip(entries.iter().copied()));
            let mut groups = relation.collect(&Vec::from_iter(0..self.hidden));
            self.chains.iter().map(|chain| groups.remove(&chain.head).unwrap_or_default()).collect()
        };
        let columns = self.chains.iter().map(|chain| Some(chain.head)).collect();
        let mut pencil = Pencil::new(relations.rows.iter().map(row).collect(), columns);
        pencil.condense(forms).map(|()| pencil)
    }

    /// The characteristic polynomial of the table, ascending, computed at run time. The relations are in table order.
    pub fn characteristic(&self, forms: Forms, relations: &Relations) -> Result<Vec<Value>> {
        let (tops, standard) = relations.columns.split_at(self.chains.len());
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
