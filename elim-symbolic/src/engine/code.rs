//! The engine's tables while they are written. Addresses stay relative to a region until the sizes of all are known.

use std::collections::{BTreeMap, HashMap};

use elim_runtime::engine::Span;
use num_traits::ToPrimitive;

use crate::algebra::Rational;
use crate::{Error, Result};

/// A part of the cells or of the registers that steps can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Region {
    /// Not an address, but a count or a number.
    Literal,
    Number,
    /// The arguments as they are given, before they are shifted.
    Argument,
    Param,
    Heading,
    Chart,
    Place,
    Tangent,
    Given,
    /// What the derived parameters need, which outlasts other programs.
    Derived,
    Scratch,
    LaneParam,
    Direction,
    Point,
    Step,
    Signs,
    Vector,
    Register,
}

pub type Address = (Region, usize);

pub fn literal(value: usize) -> Address {
    (Region::Literal, value)
}

#[derive(Clone, Default)]
pub struct Code {
    steps: Vec<Address>,
    words: Vec<Address>,
    pub lists: Vec<Span>,
    pub numbers: Vec<f64>,
    /// The entries of the largest matrix.
    pub matrix: usize,
    shared: Vec<Span>,
    known_numbers: HashMap<u64, usize>,
    known_lists: HashMap<Vec<usize>, usize>,
    extents: BTreeMap<Region, usize>,
}

impl Code {
    /// Makes a region at least so long.
    pub fn reserve(&mut self, region: Region, length: usize) {
        let extent = self.extents.entry(region).or_default();
        *extent = length.max(*extent);
    }

    pub fn extent(&self, region: Region) -> usize {
        self.extents.get(&region).copied().unwrap_or(0)
    }

    /// The number of the next step.
    pub fn position(&self) -> usize {
        self.steps.len() / 5
    }

    pub fn since(&self, start: usize) -> Span {
        Span { start, end: self.position() }
    }

    /// The program that has just been written, or else an earlier one with the same steps, which then takes its place.
    pub fn share(&mut self, span: Span) -> Span {
        let steps = |span: &Span| &self.steps[5 * span.start..5 * span.end];
        let Some(&earlier) = self.shared.iter().find(|earlier| steps(earlier) == steps(&span)) else {
            self.shared.push(span);
            return span;
        };
        self.steps.truncate(5 * span.start);
        earlier
    }

    /// Adds a step: its operation, its target and up to three operands.
    pub fn push(&mut self, operation: usize, target: Address, operands: &[Address]) {
        self.reserve(target.0, target.1 + 1);
        self.steps.extend([literal(operation), target]);
        self.steps.extend((0..3).map(|i| operands.get(i).copied().unwrap_or(literal(0))));
    }

    /// The cell of a constant, and in how many of `float` and `double` it has been rounded.
    pub fn number(&mut self, value: &Rational) -> (Address, usize) {
        let nearest = value.to_f64().unwrap_or(f64::INFINITY);
        let index = *self.known_numbers.entry(nearest.to_bits()).or_insert(self.numbers.len());
        if index == self.numbers.len() {
            self.numbers.push(nearest);
            self.reserve(Region::Number, index + 1);
        }
        let held = [Rational::from_float(nearest as f32), Rational::from_float(nearest)];
        ((Region::Number, index), held.iter().filter(|held| held.as_ref() != Some(value)).count())
    }

    /// Adds a list of words, and returns where it starts.
    pub fn words(&mut self, entries: impl IntoIterator<Item = Address>) -> usize {
        let start = self.words.len();
        self.words.extend(entries);
        start
    }

    /// The number of a list of columns. Rows of one shape share it.
    pub fn columns(&mut self, columns: Vec<usize>) -> Address {
        if let Some(&known) = self.known_lists.get(&columns) {
            return literal(known);
        }
        let start = self.words(columns.iter().copied().map(literal));
        self.known_lists.insert(columns, self.lists.len());
        self.lists.push(Span { start, end: self.words.len() });
        literal(self.lists.len() - 1)
    }

    /// The steps and the words, given where each region starts.
    pub fn resolve(&self, start: impl Fn(Region) -> usize) -> Result<[Vec<u16>; 2]> {
        let word = |&(region, index): &Address| {
            u16::try_from(start(region) + index).map_err(|_| {
                Error::new("the solver needs more than the limit of 65,535 intermediate values")
                    .help("lower the degrees, or split the system into smaller ones")
            })
        };
        Ok([self.steps.iter().map(word).collect::<Result<_>>()?, self.words.iter().map(word).collect::<Result<_>>()?])
    }
}
