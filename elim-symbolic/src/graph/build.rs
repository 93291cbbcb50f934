//! The constructors, which simplify as they build.

use std::rc::Rc;

use num_traits::Signed;

use super::{Call, Function, Graph, Input, Kernel, Op, Value};
use crate::algebra::{Field, Rational, matrix};
use crate::{Budget, Result};

impl Graph {
    /// A number.
    pub fn constant(&self, value: &Rational) -> Value {
        self.intern(Op::Const(value.abs())).negated_if(value.is_negative())
    }

    /// An integer.
    pub fn integer(&self, value: i64) -> Value {
        self.constant(&Rational::from_integer(value.into()))
    }

    /// A float, as the exact fraction that it is.
    pub(crate) fn number(&self, value: f64) -> Value {
        self.constant(&Rational::from_float(value).unwrap_or_default())
    }

    /// A run-time number.
    pub fn input(&self, input: Input) -> Value {
        self.intern(Op::Input(input))
    }

    /// The unknown with this flat index.
    pub(crate) fn unknown(&self, index: usize) -> Value {
        self.input(Input::Unknown(index))
    }

    /// The parameter with this flat index.
    pub(crate) fn param(&self, index: usize) -> Value {
        self.input(Input::Param(index))
    }

    fn is_constant(&self, value: Value) -> bool {
        matches!(self.0.borrow().nodes[value.node()].op, Op::Const(_))
    }

    /// A value as a positive constant times the rest.
    fn split(&self, value: Value) -> Option<(Value, Value)> {
        match self.0.borrow().nodes[value.node()].op {
            Op::Mul(factor, rest) if self.is_constant(factor) => Some((factor, rest.negated_if(value.is_negative()))),
            _ => None,
        }
    }

    /// The sum.
    pub fn add(&self, a: Value, b: Value) -> Value {
        if a == Value::ZERO || b == Value::ZERO {
            return if a == Value::ZERO { b } else { a };
        }
        if let Some(x) = self.as_constant(a)
            && let Some(y) = self.as_constant(b)
        {
            return self.constant(&if x.is_integer() && y.is_integer() {
                (x.numer() + y.numer()).into()
            } else {
                x + y
            });
        }
        if a == b {
            return self.mul(self.integer(2), a);
        }
        match (self.split(a), self.split(b)) {
            (Some((c, x)), Some((d, y))) if c == d => self.mul(c, self.add(x, y)),
            _ if a.is_negative() && b.is_negative() => -self.intern(Op::Add(-a, -b)),
            _ => self.intern(Op::Add(a, b)),
        }
    }

    /// The difference.
    pub fn sub(&self, a: Value, b: Value) -> Value {
        self.add(a, -b)
    }

    /// The product.
    pub fn mul(&self, a: Value, b: Value) -> Value {
        let negative = a.is_negative() != b.is_negative();
        let (a, b) = if self.is_constant(b) { (b.positive(), a.positive()) } else { (a.positive(), b.positive()) };
        let product = if a == Value::ZERO || b == Value::ZERO {
            Value::ZERO
        } else if a == Value::ONE || b == Value::ONE {
            if a == Value::ONE { b } else { a }
        } else if let Some(x) = self.as_constant(a) {
            match (self.as_constant(b), self.split(b)) {
                (Some(y), _) if x.is_integer() && y.is_integer() => self.constant(&(x.numer() * y.numer()).into()),
                (Some(y), _) => self.constant(&(x * y)),
                (_, Some((factor, rest))) => self.mul(self.mul(a, factor), rest),
                _ => self.intern(Op::Mul(a, b)),
            }
        } else {
            self.intern(Op::Mul(a, b))
        };
        product.negated_if(negative)
    }

    /// The quotient.
    pub fn div(&self, a: Value, b: Value) -> Value {
        match self.as_constant(b) {
            Some(divisor) => self.mul(self.constant(&divisor.inverse()), a),
            None => {
                self.tables_mut().divisors.push(b.positive());
                self.intern(Op::Div(a.positive(), b.positive())).negated_if(a.is_negative() != b.is_negative())
            }
        }
    }

    /// A power, by repeated squaring.
    pub fn pow(&self, base: Value, exponent: u32) -> Value {
        if exponent == 0 {
            return Value::ONE;
        }
        let half = self.pow(base, exponent / 2);
        self.mul(self.mul(half, half), if exponent % 2 == 1 { base } else { Value::ONE })
    }

    /// The sum of many.
    pub fn sum(&self, terms: impl IntoIterator<Item = Value>) -> Value {
        terms.into_iter().fold(Value::ZERO, |sum, term| self.add(sum, term))
    }

    /// The product of many.
    pub fn product(&self, factors: impl IntoIterator<Item = Value>) -> Value {
        factors.into_iter().fold(Value::ONE, |product, factor| self.mul(product, factor))
    }

    /// The sum of the products of matching entries.
    pub fn dot(&self, a: &[Value], b: &[Value]) -> Value {
        self.sum(a.iter().zip(b).map(|(&a, &b)| self.mul(a, b)))
    }

    /// The cross product of two vectors in space.
    pub(crate) fn cross(&self, a: &[Value], b: &[Value]) -> [Value; 3] {
        [1, 2, 3].map(|i| self.sub(self.mul(a[i % 3], b[(i + 1) % 3]), self.mul(a[(i + 1) % 3], b[i % 3])))
    }

    /// A polynomial with these ascending coefficients, at `x`.
    pub fn horner(&self, coefficients: &[Value], x: Value) -> Value {
        coefficients.iter().rev().fold(Value::ZERO, |value, &c| self.add(self.mul(value, x), c))
    }

    /// The absolute value.
    pub fn abs(&self, a: Value) -> Value {
        match self.op(a) {
            Op::Const(_) | Op::Abs(_) | Op::Sqrt(_) | Op::EntrySize(..) => a.positive(),
            Op::Mul(x, y) if x == y => a.positive(),
            _ => self.intern(Op::Abs(a.positive())),
        }
    }

    /// The square root.
    pub fn sqrt(&self, a: Value) -> Value {
        if a == Value::ZERO || a == Value::ONE { a } else { self.intern(Op::Sqrt(a)) }
    }

    /// An elementary function. `b` is 0 where it takes only one operand.
    pub fn apply(&self, function: Function, a: Value, b: Value) -> Value {
        self.intern(Op::Apply(function, a, b))
    }

    /// The number π, as the inverse cosine of −1.
    pub fn pi(&self) -> Value {
        self.apply(Function::Acos, -Value::ONE, Value::ZERO)
    }

    /// The largest of the values that are not the constant 0; 0 for none.
    pub fn max(&self, values: impl IntoIterator<Item = Value>) -> Value {
        let mut distinct: Vec<Value> = Vec::new();
        for value in values {
            if value != Value::ZERO && !distinct.contains(&value) {
                distinct.push(value);
            }
        }
        // A balanced tree keeps the chain of dependent operations short.
        while distinct.len() > 1 {
            let larger = |pair: &[Value]| if let [a, b] = *pair { self.intern(Op::Max(a, b)) } else { pair[0] };
            distinct = distinct.chunks(2).map(larger).collect();
        }
        distinct.pop().unwrap_or(Value::ZERO)
    }

    /// `then` if `a > b`, otherwise `otherwise`.
    pub fn select(&self, a: Value, b: Value, then: Value, otherwise: Value) -> Value {
        match (self.as_constant(a), self.as_constant(b)) {
            (Some(a), Some(b)) if a > b => then,
            (Some(_), Some(_)) => otherwise,
            _ if then == otherwise || a == b => otherwise,
            _ => self.intern(Op::Select([a, b, then, otherwise])),
        }
    }

    /// Runs a kernel on a matrix. Returns the entries afterwards, row by row. `sizes` may be empty.
    pub fn call(
        &self,
        kernel: Kernel,
        rows: &[Vec<Value>],
        sizes: &[Vec<Value>],
        budget: &Budget,
    ) -> Result<Vec<Vec<Value>>> {
        let columns = rows[0].len();
        let mut samples = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(|&v| self.sample(v)))));
        let read = match kernel {
            Kernel::Reduce { pivots, first } => {
                matrix::reduce(&mut samples, pivots, budget)?;
                (first..rows.len(), pivots)
            }
            Kernel::Characteristic => {
                samples[0] = matrix::characteristic(samples.clone(), budget)?[..columns].to_vec();
                (0..1, 0)
            }
        };
        let call = Call { kernel, columns, entries: rows.concat(), sizes: sizes.concat(), samples: samples.concat() };
        let call = self.intern(Op::Call(Rc::new(call)));
        let entry = |i: usize, j: usize| match read.0.contains(&i) && j >= read.1 {
            true => self.intern(Op::Entry(call, i * columns + j)),
            false if i == j => Value::ONE,
            false => Value::ZERO,
        };
        Ok((0..rows.len()).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect())
    }

    pub(crate) fn entry_size(&self, call: Value, index: usize) -> Value {
        self.intern(Op::EntrySize(call, index))
    }
}
