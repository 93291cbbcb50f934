//! Values of a graph as steps of the engine.
//!
//! Nearly every step is a multiply-add, which takes in a product that has one user. Signs travel beside addresses, and a
//! place is used again once its value has been read for the last time.

use std::collections::{HashMap, HashSet};

use elim_runtime::engine::{Span, operations as op};

use super::code::{Address, Code, Region, literal};
use crate::graph::{Function, Graph, Input, Op, Value};

/// An address, and whether it holds the value's negation.
type Signed = (Address, bool);

impl Function {
    /// Its number among the engine's operations.
    pub fn operation(self) -> usize {
        match self {
            Self::Sin => op::SINE,
            Self::Cos => op::COSINE,
            Self::Exp => op::EXPONENTIAL,
            Self::Ln => op::LOGARITHM,
            Self::Asin => op::ARCSINE,
            Self::Acos => op::ARCCOSINE,
            Self::Atan2 => op::ARCTANGENT,
        }
    }
}

/// A program, and where it leaves its results.
pub struct Program {
    pub span: Span,
    pub results: Vec<Address>,
}

/// Writes programs that each go on from those before. A clone goes on from the same ones.
#[derive(Clone)]
pub struct Assembler<'a> {
    graph: &'a Graph,
    /// Where the temporary values go.
    region: Region,
    inputs: &'a dyn Fn(Input) -> Address,
    held: HashMap<Value, Signed>,
    /// Values that a complex program copies from cells.
    cells: HashMap<Value, Address>,
    top: usize,
    free: Vec<usize>,
    reads_left: HashMap<Value, usize>,
}

impl<'a> Assembler<'a> {
    pub fn new(graph: &'a Graph, region: Region, inputs: &'a dyn Fn(Input) -> Address) -> Self {
        let (held, cells, free, reads_left) = Default::default();
        Self { graph, region, inputs, held, cells, top: 0, free, reads_left }
    }

    /// Has a complex program take these nodes from cells.
    pub fn with_cells(mut self, cells: impl IntoIterator<Item = (Value, Address)>) -> Self {
        self.cells.extend(cells);
        self
    }

    /// Sets aside so many places in a row.
    pub fn reserve(&mut self, code: &mut Code, count: usize) -> Address {
        self.top += count;
        code.reserve(self.region, self.top);
        (self.region, self.top - count)
    }

    fn allocate(&mut self, code: &mut Code) -> Address {
        self.free.pop().map(|index| (self.region, index)).unwrap_or_else(|| self.reserve(code, 1))
    }

    fn emit(&mut self, code: &mut Code, operation: usize, operands: &[Address]) -> Address {
        let target = self.allocate(code);
        code.push(operation, target, operands);
        target
    }

    /// Where a value is, for one of its reads.
    fn read(&mut self, value: Value) -> Signed {
        let node = value.positive();
        let (address, negated) = self.held[&node];
        if let Some(left) = self.reads_left.get_mut(&node) {
            *left -= 1;
            if *left == 0 {
                self.held.remove(&node);
                self.free.extend((address.0 == self.region).then_some(address.1));
            }
        }
        (address, negated != value.is_negative())
    }

    fn negation(&mut self, code: &mut Code, address: Address, target: Address) -> Address {
        code.push(op::MUL_SUB, target, &[address, self.held[&Value::ONE].0, self.held[&Value::ZERO].0]);
        target
    }

    /// Operands with their signs applied.
    fn exact<const N: usize>(&mut self, code: &mut Code, values: [Value; N]) -> [Address; N] {
        values.map(|value| match self.read(value) {
            (address, false) => address,
            (address, true) => {
                let target = self.reserve(code, 1);
                self.negation(code, address, target)
            }
        })
    }

    fn multiply_add(&mut self, code: &mut Code, operands: [Value; 3]) -> Signed {
        let [a, b, c] = operands.map(|value| self.read(value));
        let negated = if operands[2] == Value::ZERO { a.1 != b.1 } else { c.1 };
        let operation = if (a.1 != b.1) == negated { op::MUL_ADD } else { op::MUL_SUB };
        (self.emit(code, operation, &[a.0, b.0, c.0]), negated)
    }

    /// The factors and the addend of a sum, if one of its terms is a product that has been left to it.
    fn fused(&self, terms: [Value; 2]) -> Option<[Value; 3]> {
        let waiting = (0..2).find(|&i| !self.held.contains_key(&terms[i].positive()))?;
        let Op::Mul(a, b) = self.graph.op(terms[waiting]) else { return None };
        Some([a.negated_if(terms[waiting].is_negative()), b, terms[1 - waiting]])
    }

    fn compute(&mut self, code: &mut Code, node: Value) -> Signed {
        if let Some(&cell) = self.cells.get(&node) {
            return (self.emit(code, op::LOAD, &[cell, literal(1)]), false);
        }
        let (operation, operands) = match self.graph.op(node) {
            Op::Input(input) => return ((self.inputs)(input), false),
            Op::Const(value) => match code.number(&value) {
                (cell, rounded) if self.region == Region::Register => (op::LOAD, vec![cell, literal(rounded)]),
                (cell, _) => return (cell, false),
            },
            Op::Add(a, b) => return self.multiply_add(code, self.fused([a, b]).unwrap_or([b, Value::ONE, a])),
            Op::Mul(a, b) => return self.multiply_add(code, [a, b, Value::ZERO]),
            Op::Div(a, b) => {
                let [a, b] = [a, b].map(|value| self.read(value));
                return (self.emit(code, op::DIVIDE, &[a.0, b.0]), a.1 != b.1);
            }
            Op::Abs(a) => (op::MAGNITUDE, vec![self.read(a).0]),
            Op::Sqrt(a) => (op::ROOT, self.exact(code, [a]).into()),
            Op::Max(a, b) => (op::LARGER, self.exact(code, [a, b]).into()),
            Op::Select(operands) => {
                let ([a, b, then, otherwise], test) = (self.exact(code, operands), self.reserve(code, 1));
                code.push(op::EXCEEDS, test, &[a, b]);
                (op::CHOOSE, vec![test, then, otherwise])
            }
            Op::Apply(function, a, b) => (function.operation(), self.exact(code, [a, b]).into()),
            _ => unreachable!("the engine's values call no kernel"),
        };
        (self.emit(code, operation, &operands), false)
    }

    /// The program for some values. It keeps what programs for `later` values can use of it.
    pub fn program(&mut self, code: &mut Code, values: &[Value], later: &[Value]) -> Program {
        let (graph, start) = (self.graph, code.position());
        let roots = [values, &[Value::ZERO, Value::ONE]].concat();
        let is_leaf = |value: Value| self.held.contains_key(&value) || self.cells.contains_key(&value);
        let mut nodes = graph.needed_until(&roots, is_leaf);
        nodes.retain(|node| !self.held.contains_key(node));
        let wanted = graph.needed_until(later, |value| is_leaf(value) || nodes.binary_search(&value).is_ok());
        let kept = HashSet::<Value>::from_iter(roots.iter().chain(&wanted).map(|value| value.positive()));
        self.reads_left = nodes.iter().filter(|node| !kept.contains(node)).map(|&node| (node, 0)).collect();
        let computed = || nodes.iter().filter(|node| !self.cells.contains_key(node)).map(|&node| graph.op(node));
        let mut reads = std::mem::take(&mut self.reads_left);
        computed()
            .for_each(|op| op.operands(|operand| reads.get_mut(&operand.positive()).into_iter().for_each(|n| *n += 1)));
        let is_lone_product = |term: &Value| {
            reads.get(term) == Some(&1) && matches!(graph.op(*term), Op::Mul(..)) && !self.cells.contains_key(term)
        };
        let waiting = HashSet::<Value>::from_iter(computed().filter_map(|op| match op {
            Op::Add(a, b) => [b, a].map(Value::positive).into_iter().find(is_lone_product),
            _ => None,
        }));
        self.reads_left = reads;
        for node in nodes.into_iter().filter(|node| !waiting.contains(node)) {
            let signed = self.compute(code, node);
            self.held.insert(node, signed);
        }
        let results = values.iter().map(|&value| self.exact(code, [value])[0]).collect();
        Program { span: code.since(start), results }
    }

    /// Copies a value that a program has left to a place of the caller's.
    pub fn copy(&self, code: &mut Code, source: Address, target: Address) {
        code.push(op::MUL_ADD, target, &[source, self.held[&Value::ONE].0, self.held[&Value::ZERO].0]);
    }
}
