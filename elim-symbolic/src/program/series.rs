//! A formula whose divisions are exact, carried out without them in power series (Strassen's method).
//!
//! The resultant R of k linear equations L and some others is a polynomial, though the formula for it divides by
//! pivots. With u·L + I in place of L, where I has ones at the pivots, each divisor starts with 1 and so has an inverse
//! among the power series in u over any ring. If R has degree D in each linear equation, it is the coefficient of u^(k·D).
//! Written out that would be long, so it is a table of steps on registers that each hold a series.

use std::collections::BTreeMap;

use super::Routine;
use crate::graph::{Graph, Op, Value};

/// The most scalars in all registers, which live on the stack.
const MOST_SCALARS: usize = 1 << 14;

/// What a step does. The numbers are those that the runtime's interpreter knows.
#[derive(Clone, Copy)]
enum Code {
    Load = 0,
    Variable = 1,
    Add = 2,
    Sub = 3,
    Mul = 4,
    Div = 5,
    Neg = 6,
}

/// A routine as steps on power series.
pub struct Series {
    /// Gives the scalars that the steps load.
    pub table: Routine,
    /// Each step: its code, the register that it writes, and two operands.
    pub steps: Vec<[usize; 4]>,
    /// How many registers there are.
    pub registers: usize,
    /// How many coefficients each holds.
    pub length: usize,
    /// The registers whose last coefficients are the results.
    pub outputs: Vec<usize>,
    /// The arithmetic operations on scalars, those of the table included.
    pub operations: usize,
}

struct Assembler<'a> {
    graph: &'a Graph,
    /// Whether a node is computed by a step, rather than loaded.
    is_stepped: &'a dyn Fn(Value) -> bool,
    series: Series,
    table: BTreeMap<Value, usize>,
    /// For each node that is a series: its register, and the reads still to come.
    held: BTreeMap<Value, [usize; 2]>,
    /// How many coefficients of each register are in use.
    lengths: Vec<usize>,
    free: Vec<usize>,
}

impl Assembler<'_> {
    fn emit(&mut self, code: Code, a: usize, b: usize) -> usize {
        let (most, of) = (self.series.length, |register: usize| self.lengths[register]);
        let (length, operations) = match code {
            Code::Load => (1, 0),
            Code::Variable => (2, 0),
            Code::Add | Code::Sub | Code::Neg => (of(a).max(of(b)), of(a).max(of(b))),
            Code::Mul => (most.min(of(a) + of(b) - 1), (0..of(a)).map(|i| 2 * of(b).min(most - i)).sum()),
            Code::Div => (most, (0..most).map(|i| 2 * i.min(of(b) - 1) + 1).sum()),
        };
        let target = self.free.pop().unwrap_or(self.lengths.len());
        self.lengths.resize(self.lengths.len().max(target + 1), 0);
        self.lengths[target] = length;
        self.series.operations += operations;
        self.series.steps.push([code as usize, target, a, b]);
        target
    }

    /// The register that holds a value's node. A scalar is loaded anew for each read.
    fn read(&mut self, value: Value) -> usize {
        if (self.is_stepped)(value) {
            return self.held[&value.positive()][0];
        }
        let count = self.table.len();
        let index = *self.table.entry(value.positive()).or_insert(count);
        self.emit(Code::Load, index, 0)
    }

    fn release(&mut self, value: Value, register: usize) {
        match self.held.get_mut(&value.positive()) {
            Some([_, reads]) if *reads > 1 => *reads -= 1,
            _ => self.free.push(register),
        }
    }

    fn compute(&mut self, node: Value) -> usize {
        let (code, operands) = match self.graph.op(node) {
            Op::Add(a, b) if a.is_negative() => (Code::Sub, [b, a]),
            Op::Add(a, b) => (if b.is_negative() { Code::Sub } else { Code::Add }, [a, b]),
            Op::Mul(a, b) => (Code::Mul, [a, b]),
            Op::Div(a, b) => (Code::Div, [a, b]),
            _ => return self.emit(Code::Variable, 0, 0),
        };
        let [a, b] = operands.map(|value| self.read(value));
        let target = self.emit(code, a, b);
        self.release(operands[0], a);
        self.release(operands[1], b);
        target
    }
}

impl Series {
    /// The steps for the coefficients of u^`order` in some values, where u is the only unknown that they hold.
    /// `None` if the registers would be too large.
    pub(crate) fn new(graph: &Graph, values: &[Value], order: usize) -> Option<Self> {
        Self::assemble(graph, values, order, &|value| graph.holds_unknown(value))
    }

    /// A routine without division as steps on series of one coefficient: slower to run, but far quicker to compile.
    pub fn plain(routine: &Routine) -> Option<Self> {
        let is_stepped = |value: Value| matches!(routine.graph.op(value), Op::Add(..) | Op::Mul(..));
        Self::assemble(&routine.graph, &routine.roots(), 0, &is_stepped)
    }

    fn assemble(graph: &Graph, values: &[Value], order: usize, is_stepped: &dyn Fn(Value) -> bool) -> Option<Self> {
        let mut nodes = graph.needed_until(values, |value| !is_stepped(value));
        nodes.retain(|&node| is_stepped(node));
        let mut reads: BTreeMap<Value, usize> = BTreeMap::new();
        let mut count = |value: Value| *reads.entry(value.positive()).or_default() += 1;
        values.iter().copied().for_each(&mut count);
        nodes.iter().for_each(|&node| graph.op(node).operands(&mut count));

        let (steps, outputs, table, held, lengths, free) = Default::default();
        let empty = Routine::of(graph.clone(), Vec::new());
        let series = Self { table: empty, steps, registers: 0, length: order + 1, outputs, operations: 0 };
        let mut assembler = Assembler { graph, is_stepped, series, table, held, lengths, free };
        for node in nodes {
            let register = assembler.compute(node);
            assembler.held.insert(node, [register, reads[&node]]);
        }
        for &value in values {
            let plain = assembler.read(value);
            let signed = if value.is_negative() { assembler.emit(Code::Neg, plain, plain) } else { plain };
            assembler.series.outputs.push(signed);
        }
        let Assembler { mut series, table, lengths, .. } = assembler;
        let mut table = Vec::from_iter(table);
        table.sort_by_key(|entry| entry.1);
        series.table.outputs[0].values = table.iter().map(|entry| entry.0).collect();
        series.registers = lengths.len();
        series.operations += series.table.cost();
        (series.registers * series.length <= MOST_SCALARS && table.len() <= u16::MAX.into()).then_some(series)
    }
}
