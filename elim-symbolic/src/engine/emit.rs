//! A template as the engine's steps: fill each matrix, reduce it, take its results, and at last fill the action matrix.

use std::collections::BTreeMap;

use elim_runtime::engine::{LANES, operations as op};

use super::assemble::Assembler;
use super::code::{Address, Code, literal};
use crate::algebra::{First, Monomial, Poly};
use crate::eliminate::template::{Recipe, Template};
use crate::graph::Value;
use crate::trace::{ByMonomial, Multiple, Stage, outside, terms};

pub struct Emitter<'a, 'b> {
    polys: &'a [Poly<First>],
    code: &'a mut Code,
    assembler: &'a mut Assembler<'b>,
    /// Where each polynomial's coefficients start.
    pub places: BTreeMap<usize, Address>,
    /// The present matrix's columns. Any other monomial goes in the last one.
    columns: ByMonomial<usize>,
    last: usize,
}

fn after((region, start): Address, offset: usize) -> Address {
    (region, start + offset)
}

impl<'a, 'b> Emitter<'a, 'b> {
    pub fn new(template: &'a Template, code: &'a mut Code, assembler: &'a mut Assembler<'b>) -> Self {
        Self {
            polys: &template.generators.trace.polys,
            code,
            assembler,
            places: BTreeMap::new(),
            columns: ByMonomial::default(),
            last: 0,
        }
    }

    fn cell(&mut self, value: Value) -> Address {
        self.assembler.program(self.code, &[value], &[]).results[0]
    }

    /// Starts a matrix with these columns, after `padding` empty ones. It has `rows` rows, and clears so many.
    fn matrix(&mut self, [rows, cleared]: [usize; 2], padding: usize, columns: &[Monomial], spare: usize) {
        let width = (padding + columns.len() + spare).next_multiple_of(LANES);
        (self.columns, self.last) = (columns.iter().copied().zip(padding..).collect(), width - 1);
        self.code.matrix = self.code.matrix.max(cleared * width);
        self.code.push(op::MATRIX, literal(0), &[rows, width, cleared].map(literal));
    }

    fn list(&mut self, monomials: impl Iterator<Item = Monomial>) -> Address {
        self.code.columns(monomials.map(|m| self.columns.get(&m).copied().unwrap_or(self.last)).collect())
    }

    /// Adds a cell times the first `count` terms of a multiple to a row.
    fn fill(&mut self, row: usize, factor: Address, multiple: Multiple, count: usize) {
        let list = self.list(terms(self.polys, multiple).take(count).map(|term| term.0));
        self.code.push(op::FILL, literal(row), &[factor, self.places[&multiple.1], list]);
    }

    fn reserve(&mut self, index: usize) -> Address {
        let place = self.assembler.reserve(self.code, self.polys[index].terms().len());
        self.places.insert(index, place);
        place
    }

    /// Copies the first `count` coefficients of a result out of a row.
    fn take(&mut self, row: usize, multiple: Multiple, count: usize) -> Address {
        let (place, list) =
            (self.reserve(multiple.1), self.list(terms(self.polys, multiple).take(count).map(|term| term.0)));
        self.code.push(op::TAKE, place, &[literal(row), literal(0), list]);
        place
    }

    fn recipe(&mut self, index: usize, recipe: &Recipe) {
        let (polys, one) = (self.polys, self.cell(Value::ONE));
        let shifts = |i: usize| polys[i].terms().iter().map(|term| term.0).enumerate();
        match *recipe {
            Recipe::Values(ref values) => {
                let (sources, place) = (self.assembler.program(self.code, values, &[]).results, self.reserve(index));
                sources
                    .into_iter()
                    .enumerate()
                    .for_each(|(k, source)| self.assembler.copy(self.code, source, after(place, k)));
            }
            Recipe::Sum(ref products) => {
                self.matrix([1, 1], 0, &Vec::from_iter(shifts(index).map(|term| term.1)), 1);
                let (zero, negation) = (self.cell(Value::ZERO), self.assembler.reserve(self.code, 1));
                for product in products {
                    let [short, long] = product.factors;
                    for (k, shift) in shifts(short) {
                        let factor = after(self.places[&short], k);
                        if product.negated {
                            self.code.push(op::MUL_SUB, negation, &[factor, one, zero]);
                        }
                        self.fill(0, if product.negated { negation } else { factor }, (shift, long), usize::MAX);
                    }
                }
                self.take(0, (Monomial::ONE, index), usize::MAX);
            }
            Recipe::Quotient { dividend, negated_divisor: divisor } => {
                let lead = polys[divisor].lead();
                self.matrix([1, 1], 0, &outside(polys, &[(lead, index)], &[]), 1);
                self.fill(0, one, (Monomial::ONE, dividend), usize::MAX);
                let place = self.reserve(index);
                for (k, shift) in shifts(index).rev() {
                    let list = self.list([shift.times(lead)].into_iter());
                    self.code.push(op::TAKE, after(place, k), &[literal(0), literal(0), list]);
                    self.fill(0, after(place, k), (shift, divisor), polys[divisor].terms().len() - 1);
                }
            }
        }
    }

    fn stage(&mut self, stage: &Stage) {
        let (rows, one) = (stage.multiples.len().next_multiple_of(LANES), self.cell(Value::ONE));
        let (padding, first) = (rows - stage.multiples.len(), rows - stage.results.len());
        self.matrix([rows, rows + 1], padding, &stage.columns, 1);
        (padding..).zip(&stage.multiples).for_each(|(row, &multiple)| self.fill(row, one, multiple, usize::MAX));
        self.code.push(op::REDUCE, literal(0), &[literal(padding), literal(first)]);
        for (row, &index) in (first..).zip(&stage.results) {
            let count = self.polys[index].terms().len() - 1;
            let place = self.take(row, (stage.tag, index), count);
            self.assembler.copy(self.code, one, after(place, count));
        }
    }

    /// Writes it all. `weights` are the factors of the action's variables.
    pub fn write(&mut self, template: &Template, weights: &[Value]) {
        let mut stages = template.stages.iter().peekable();
        for (&index, recipe) in &template.generators.recipes {
            while let Some(stage) = stages.next_if(|stage| stage.results[0] < index) {
                self.stage(stage);
            }
            if template.needed.contains(&index) {
                self.recipe(index, recipe);
            }
        }
        stages.for_each(|stage| self.stage(stage));
        let one = self.cell(Value::ONE);
        let weights = Vec::from_iter(weights.iter().map(|&weight| [weight, -weight].map(|value| self.cell(value))));
        let order = template.basis.len();
        self.matrix([order, order.next_multiple_of(LANES)], 0, &template.basis, 0);
        for (&variable, [weight, negated]) in template.action.iter().zip(weights) {
            for (row, product) in template.basis.iter().map(|m| m.times(Monomial::variable(variable))).enumerate() {
                match template.relations.get(&product) {
                    Some(&index) => {
                        self.fill(row, negated, (Monomial::ONE, index), self.polys[index].terms().len() - 1)
                    }
                    None => {
                        let list = self.list([product].into_iter());
                        self.code.push(op::FILL, literal(row), &[weight, one, list]);
                    }
                }
            }
        }
    }
}
