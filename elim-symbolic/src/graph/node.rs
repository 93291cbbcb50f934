//! What a node is: its operation, its fingerprint, and what it depends on.

use std::ops::Neg;
use std::rc::Rc;

use crate::algebra::{Field, First, Rational, Second, scramble};

/// A node or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(u32);

impl Value {
    /// The constant 0.
    pub const ZERO: Self = Self(0);
    /// The constant 1.
    pub const ONE: Self = Self(2);

    pub(super) fn of_node(node: usize) -> Self {
        Self(2 * node as u32)
    }

    /// The node's number. Operands have lower numbers than their users.
    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    /// Whether this is the node's negation.
    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    /// The node itself.
    pub fn positive(self) -> Self {
        Self(self.0 & !1)
    }

    /// The negation if `negate`, otherwise the value.
    pub fn negated_if(self, negate: bool) -> Self {
        if negate && self.0 != 0 { Self(self.0 ^ 1) } else { self }
    }
}

impl Neg for Value {
    type Output = Self;
    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

/// A number that is known only at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// A parameter, by its flat index.
    Param(usize),
    /// An unknown, by its flat index.
    Unknown(usize),
    /// The error bound of an unknown.
    Error(usize),
    /// One of the numbers that set an attempt's change of coordinates.
    Chart(usize),
    /// A root of the eliminant.
    Root,
    /// −1 while refining `x` where `i·x` is the solution, otherwise 1.
    Radicand,
    /// The scalar type's distance from 1 to the next number.
    Epsilon,
    /// The scalar type's least normal number.
    Tiny,
    /// Infinity, which as an error bound makes the filter object.
    Infinity,
}

/// A routine of the runtime, which works on a matrix in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernel {
    /// Gaussian elimination with row pivoting on the first `pivots` columns. Rows `first..pivots` come out fully reduced.
    Reduce {
        /// Columns to eliminate.
        pivots: usize,
        /// The first row that is read afterwards.
        first: usize,
    },
    /// The characteristic polynomial of a square matrix; row 0 comes out as its lower coefficients, ascending.
    Characteristic,
}

/// One use of a [`Kernel`].
#[derive(Debug)]
pub struct Call {
    /// The routine.
    pub kernel: Kernel,
    /// The matrix's width.
    pub columns: usize,
    /// The matrix, row by row.
    pub entries: Vec<Value>,
    /// The sizes that bound each entry's rounding error; empty where errors are not followed.
    pub sizes: Vec<Value>,
    pub(super) samples: Vec<First>,
}

/// An elementary function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// The sine.
    Sin,
    /// The cosine.
    Cos,
    /// The exponential.
    Exp,
    /// The natural logarithm.
    Ln,
    /// The inverse sine.
    Asin,
    /// The inverse cosine.
    Acos,
    /// The angle of the point with the first operand as ordinate and the second as abscissa.
    Atan2,
}

/// An operation.
#[derive(Clone, Debug)]
pub enum Op {
    /// A number that is not negative.
    Const(Rational),
    /// A run-time number.
    Input(Input),
    /// A sum; with a negated operand, a difference.
    Add(Value, Value),
    /// A product.
    Mul(Value, Value),
    /// A quotient.
    Div(Value, Value),
    /// An absolute value.
    Abs(Value),
    /// A square root.
    Sqrt(Value),
    /// An elementary function. The second operand is 0 where it takes only one.
    Apply(Function, Value, Value),
    /// The larger of two.
    Max(Value, Value),
    /// `[a, b, x, y]`: `x` if `a > b`, otherwise `y`.
    Select([Value; 4]),
    /// A matrix after a kernel has run on it.
    Call(Rc<Call>),
    /// An entry of a call's matrix, by flat index.
    Entry(Value, usize),
    /// The size of such an entry.
    EntrySize(Value, usize),
}

impl Op {
    /// Visits the operands.
    pub fn operands(&self, mut visit: impl FnMut(Value)) {
        match self {
            Op::Const(_) | Op::Input(_) => {}
            Op::Abs(a) | Op::Sqrt(a) | Op::Entry(a, _) | Op::EntrySize(a, _) => visit(*a),
            Op::Add(a, b) | Op::Mul(a, b) | Op::Div(a, b) | Op::Max(a, b) | Op::Apply(_, a, b) => {
                visit(*a);
                visit(*b);
            }
            Op::Select(operands) => operands.iter().copied().for_each(visit),
            Op::Call(call) => call.entries.iter().chain(&call.sizes).copied().for_each(visit),
        }
    }
}

/// A set of the things that a value depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Uses(u8);

impl Uses {
    /// A parameter.
    pub const PARAM: Self = Self(1);
    /// An unknown.
    pub const UNKNOWN: Self = Self(2);
    /// The eliminant's root.
    pub const ROOT: Self = Self(4);
    /// A fraction or a quotient.
    pub const DIVISION: Self = Self(8);
    /// Anything else that a ring does not offer.
    pub const REAL: Self = Self(16);

    /// Whether all of `other` is in this set.
    pub fn covers(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

#[derive(Clone)]
pub(super) struct Node {
    pub op: Op,
    pub uses: Uses,
    pub degrees: [u32; 2],
    print: (First, Second),
    sample: First,
}

impl Node {
    pub fn print_of(value: Value, nodes: &[Node]) -> (First, Second) {
        let print = nodes[value.node()].print;
        if value.is_negative() { (print.0.negated(), print.1.negated()) } else { print }
    }

    pub fn sample_of(value: Value, nodes: &[Node]) -> First {
        let sample = nodes[value.node()].sample;
        if value.is_negative() { sample.negated() } else { sample }
    }

    pub fn new(op: Op, nodes: &[Node]) -> Self {
        let (mut uses, mut degrees) = (Uses::default(), [0u32; 2]);
        let multiplies = matches!(op, Op::Mul(..) | Op::Div(..));
        op.operands(|operand| {
            let node = &nodes[operand.node()];
            let join = |a: u32, b: u32| if multiplies { a.saturating_add(b) } else { a.max(b) };
            uses.0 |= node.uses.0;
            degrees = [join(degrees[0], node.degrees[0]), join(degrees[1], node.degrees[1])];
        });
        let own = match &op {
            Op::Const(c) if !c.is_integer() => Uses::DIVISION,
            Op::Const(_) | Op::Add(..) | Op::Mul(..) => Uses::default(),
            Op::Div(..) => Uses::DIVISION,
            Op::Input(Input::Param(_)) => Uses::PARAM,
            Op::Input(Input::Unknown(_)) => Uses::UNKNOWN,
            Op::Input(Input::Root) => Uses::ROOT,
            _ => Uses::REAL,
        };
        match own {
            Uses::PARAM => degrees = [0, 1],
            Uses::UNKNOWN => degrees = [1, 1],
            _ => {}
        }
        uses.0 |= own.0;
        let print = Self::fingerprint(&op, nodes);
        let sample = if uses.covers(Uses::REAL) { Self::evaluate(&op, nodes).unwrap_or(print.0) } else { print.0 };
        Self { op, uses, degrees, print, sample }
    }

    /// Field operations are carried out. Any other gives a pseudo-random number that depends on its operands.
    fn fingerprint(op: &Op, nodes: &[Node]) -> (First, Second) {
        let print = |value: &Value| Self::print_of(*value, nodes);
        let (kind, index) = match op {
            Op::Const(c) => return (First::of(c), Second::of(c)),
            Op::Add(a, b) | Op::Mul(a, b) | Op::Div(a, b) => {
                let (a, b) = (print(a), print(b));
                return match op {
                    Op::Add(..) => (a.0.plus(&b.0), a.1.plus(&b.1)),
                    Op::Mul(..) => (a.0.times(&b.0), a.1.times(&b.1)),
                    _ => (a.0.times(&b.0.inverse()), a.1.times(&b.1.inverse())),
                };
            }
            Op::Input(Input::Param(i)) => (0, *i),
            Op::Input(Input::Unknown(i)) => (1, *i),
            Op::Input(Input::Error(i)) => (2, *i),
            Op::Input(Input::Chart(i)) => (3, *i),
            Op::Input(Input::Root) => (4, 0),
            Op::Input(Input::Radicand) => (4, 1),
            Op::Input(Input::Epsilon) => (4, 2),
            Op::Input(Input::Tiny) => (4, 3),
            Op::Input(Input::Infinity) => (4, 4),
            Op::Abs(_) => (5, 0),
            Op::Sqrt(_) => (5, 1),
            Op::Max(..) => (5, 2),
            Op::Select(_) => (5, 3),
            Op::Apply(function, ..) => (9, *function as usize),
            Op::Call(_) => (6, nodes.len()),
            Op::Entry(_, i) => (7, *i),
            Op::EntrySize(_, i) => (8, *i),
        };
        let mut seed = (kind << 32) + index as u64;
        op.operands(|operand| seed = scramble(seed) ^ print(&operand).0.0);
        (First::random(seed), Second::random(seed))
    }

    fn evaluate(op: &Op, nodes: &[Node]) -> Option<First> {
        let sample = |value: &Value| Self::sample_of(*value, nodes);
        Some(match op {
            Op::Add(a, b) => sample(a).plus(&sample(b)),
            Op::Mul(a, b) => sample(a).times(&sample(b)),
            Op::Div(a, b) => sample(a).times(&sample(b).inverse()),
            Op::Input(Input::Epsilon) => First::integer(0),
            Op::Select([.., otherwise]) => sample(otherwise),
            Op::Entry(call, index) => match &nodes[call.node()].op {
                Op::Call(call) => call.samples[*index],
                _ => return None,
            },
            _ => return None,
        })
    }

    /// The fingerprint up to sign, and whether the sign was flipped to get it.
    pub fn key(&self) -> (u128, bool) {
        let pack = |a: First, b: Second| u128::from(a.0) << 64 | u128::from(b.0);
        let (plain, flipped) = (pack(self.print.0, self.print.1), pack(self.print.0.negated(), self.print.1.negated()));
        (plain.min(flipped), flipped < plain)
    }
}
