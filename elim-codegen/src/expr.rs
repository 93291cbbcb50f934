//! The expression trees that printers read.

use elim_symbolic::algebra::Rational;

/// A scalar variable, or an entry of an array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The variable.
    pub name: String,
    /// An index for each of the array's dimensions; none for a scalar.
    pub indices: Vec<usize>,
    /// The index in the flattened array.
    pub flat: usize,
}

/// A number that the scalar type sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The distance from 1 to the next number.
    Epsilon,
    /// The least normal number.
    Tiny,
    /// Infinity.
    Infinity,
}

/// An arithmetic operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Sub,
    /// `*`
    Mul,
    /// `/`
    Div,
}

impl Operator {
    /// Its sign, in Rust and in C.
    pub fn sign(self) -> char {
        match self {
            Self::Add => '+',
            Self::Sub => '-',
            Self::Mul => '*',
            Self::Div => '/',
        }
    }

    /// How tightly it binds.
    pub fn precedence(self) -> u8 {
        if matches!(self, Self::Add | Self::Sub) { 1 } else { 2 }
    }
}

/// An expression of a few operations.
#[derive(Clone, Debug)]
pub enum Expr {
    /// A variable.
    Place(Place),
    /// A number that is not negative.
    Number(Rational),
    /// A number that the scalar type sets.
    Limit(Limit),
    /// A negation.
    Neg(Box<Expr>),
    /// An arithmetic operation.
    Binary(Operator, Box<[Expr; 2]>),
    /// An absolute value.
    Abs(Box<Expr>),
    /// A square root.
    Sqrt(Box<Expr>),
    /// The larger of two.
    Max(Box<[Expr; 2]>),
    /// The elementary function that has this number among the engine's operations.
    Apply(usize, Box<[Expr; 2]>),
    /// `[a, b, x, y]`: `x` if `a > b`, otherwise `y`.
    Select(Box<[Expr; 4]>),
}

impl Expr {
    pub(crate) fn scalar(name: &str) -> Self {
        Self::Place(Place { name: name.into(), indices: Vec::new(), flat: 0 })
    }

    pub(crate) fn entry(name: &str, index: usize) -> Self {
        Self::Place(Place { name: name.into(), indices: vec![index], flat: index })
    }

    pub(crate) fn binary(operator: Operator, a: Self, b: Self) -> Self {
        Self::Binary(operator, [a, b].into())
    }

    /// How tightly it binds. A left operand needs brackets if it binds less tightly than its operator, a right operand
    /// unless it binds more tightly.
    pub fn precedence(&self) -> u8 {
        match self {
            Self::Binary(operator, _) => operator.precedence(),
            Self::Neg(_) => 3,
            _ => 4,
        }
    }

    /// The operands, from left to right.
    pub fn operands(&self) -> &[Expr] {
        match self {
            Self::Place(_) | Self::Number(_) | Self::Limit(_) => &[],
            Self::Neg(a) | Self::Abs(a) | Self::Sqrt(a) => std::slice::from_ref(a),
            Self::Binary(_, pair) | Self::Apply(_, pair) | Self::Max(pair) => &pair[..],
            Self::Select(operands) => &operands[..],
        }
    }

    /// Visits each variable, from left to right.
    pub fn places<'a>(&'a self, visit: &mut impl FnMut(&'a Place)) {
        match self {
            Self::Place(place) => visit(place),
            _ => self.operands().iter().for_each(|operand| operand.places(visit)),
        }
    }

    pub(crate) fn operations(&self) -> usize {
        usize::from(!self.operands().is_empty()) + self.operands().iter().map(Self::operations).sum::<usize>()
    }

    /// Changes the sign, if that takes no operation. Returns whether it did.
    pub(crate) fn absorb_negation(&mut self) -> bool {
        match self {
            Self::Binary(Operator::Sub, pair) => pair.swap(0, 1),
            Self::Binary(Operator::Mul | Operator::Div, pair) => return pair.iter_mut().any(Self::absorb_negation),
            Self::Binary(operator @ Operator::Add, pair) => {
                let Some(negated) = pair.iter_mut().position(Self::absorb_negation) else { return false };
                pair.swap(0, negated);
                *operator = Operator::Sub;
            }
            _ => return false,
        }
        true
    }

    pub(crate) fn negated_if(mut self, negate: bool) -> Self {
        if negate && !self.absorb_negation() { Self::Neg(self.into()) } else { self }
    }
}
