//! Expressions to values.

use num_traits::{Signed, ToPrimitive};

use super::Lowering;
use super::roots::{product, radicand};
use super::tensor::Tensor;
use crate::algebra::Rational;
use crate::graph::{Graph, NODE_COST, Op, Value};
use crate::text::ast::{Expr, Node, Number};
use crate::{Error, Result, limits};

pub fn over_degree(degree: usize) -> Error {
    Error::new(format!("degree {degree} is over the limit of {}", limits::DEGREE))
        .help("give a high power a name of its own, as a parameter or as another unknown")
}

fn over_constant() -> Error {
    Error::new(format!("this constant is over the limit of {} bits", limits::CONSTANT_BITS)).help("make it a parameter")
}

/// A whole number, or the nearest that fits.
fn saturated(n: &Rational) -> i64 {
    n.numer().to_i64().unwrap_or(if n.is_negative() { -i64::MAX } else { i64::MAX }).max(-i64::MAX)
}

fn bits(constant: &Rational) -> u64 {
    constant.numer().bits().max(constant.denom().bits())
}

/// The bits in a constant, or in a product's constant factor.
fn constant_bits(graph: &Graph, value: Value) -> u64 {
    let factor = if let Op::Mul(factor, _) = graph.op(value) { factor } else { value };
    graph.as_constant(factor).map_or(0, |constant| bits(&constant))
}

/// Refuses a value whose degree or constant is over its limit.
pub fn check_size(graph: &Graph, value: Value) -> Result<()> {
    match graph.degrees(value) {
        [degree, _] if degree > limits::DEGREE => Err(over_degree(degree as usize)),
        [_, total] if total > limits::TOTAL_DEGREE => {
            let message = format!("degree {total} in the parameters is over the limit of {}", limits::TOTAL_DEGREE);
            Err(Error::new(message).help("pass the high power as a parameter of its own"))
        }
        _ if constant_bits(graph, value) > limits::CONSTANT_BITS => Err(over_constant()),
        _ => Ok(()),
    }
}

impl Lowering<'_> {
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Result<Tensor> {
        self.depth += 1;
        let value = self.node(expr);
        self.depth -= 1;
        value.map_err(|error| error.at(expr.span))
    }

    /// Charges for a freshly computed array and checks its entries.
    pub(super) fn checked(&self, tensor: Tensor) -> Result<Tensor> {
        if tensor.entries.len() > limits::PARAMS || tensor.dims.len() > limits::NESTING {
            let message =
                format!("this array is over the limit of {} entries or {} levels", limits::PARAMS, limits::NESTING);
            return Err(Error::new(message));
        }
        for &entry in &*tensor.entries {
            // Arithmetic on fractions takes a greatest common divisor, whose cost grows faster than their length.
            self.budget.spend(NODE_COST + (constant_bits(&self.system.graph, entry) as usize).pow(2) / 256)?;
            check_size(&self.system.graph, entry)?;
        }
        self.system.graph.settle(self.budget).map(|()| tensor)
    }

    fn node(&mut self, expr: &Expr) -> Result<Tensor> {
        let computed = match &expr.node {
            Node::Name(name) => return self.look_up(name),
            Node::Group(inner) => return self.evaluate(inner),
            Node::Chain(first, rest) => return self.chain(first, rest),
            Node::Number(number) => self.number(number)?,
            Node::Negation(inner) => self.evaluate(inner)?.map(|entry| -entry),
            Node::Power(base, exponent) => self.power(base, exponent)?,
            Node::Index(array, index) => self.index(array, index)?,
            Node::Array(entries) => self.array(entries)?,
            Node::Call(name, arguments) => self.call(name, arguments)?,
            Node::Sum(range, term) => self.sum(range, term)?,
        };
        self.checked(computed)
    }

    fn number(&self, number: &Number) -> Result<Tensor> {
        if let Some(letter) = number.marker.filter(|letter| self.is_declared(&letter.to_string())) {
            let (mantissa, exponent) = number.spelling.split_once(letter).unwrap_or_default();
            let (sign, digits) = exponent.split_at(1);
            return Err(Error::new(format!("`{}` is ambiguous, because `{letter}` is declared", number.spelling))
                .help(format!("write `{mantissa}*10^{exponent}` or `{mantissa}*{letter} {sign} {digits}`")));
        }
        Ok(Tensor::scalar(self.system.graph.constant(&number.value)))
    }

    /// The value of an expression that must be a constant integer. `role` says what it is for.
    pub(super) fn integer(&mut self, expr: &Expr, role: &str) -> Result<i64> {
        let value = self.evaluate(expr)?.as_scalar().and_then(|value| self.system.graph.as_constant(value));
        match value.filter(Rational::is_integer) {
            Some(n) => Ok(saturated(&n)),
            None => {
                Err(Error::new(format!("{role} must be a constant whole number, and `{expr}` is not")).at(expr.span))
            }
        }
    }

    pub(super) fn whole_number(&mut self, expr: &Expr, role: &str) -> Result<usize> {
        match self.integer(expr, role)? {
            ..0 => Err(Error::new(format!("{role} cannot be negative")).at(expr.span)),
            n => Ok(n.try_into().unwrap_or(usize::MAX)),
        }
    }

    fn chain(&mut self, first: &Expr, rest: &[(&str, Expr)]) -> Result<Tensor> {
        let mut left = self.evaluate(first)?;
        for (sign, operand) in rest {
            let right = self.evaluate(operand)?;
            let graph = &self.system.graph;
            let result = match *sign {
                "+" => left.zip(&right, "add", |a, b| graph.add(a, b)),
                "-" => left.zip(&right, "subtract", |a, b| graph.sub(a, b)),
                "*" => self.multiply(&left, &right),
                "%" => self.remainder(&left, &right),
                _ => self.divide(&left, &right).map_err(|error| error.at(operand.span)),
            };
            left = result.and_then(|result| self.checked(result)).map_err(|e| e.at(first.span.to(operand.span)))?;
        }
        Ok(left)
    }

    pub(super) fn multiply(&self, a: &Tensor, b: &Tensor) -> Result<Tensor> {
        let graph = &self.system.graph;
        let (inner, dims) = match (&a.dims[..], &b.dims[..]) {
            ([], _) => return Ok(b.map(|entry| product(graph, a.entries[0], entry))),
            (_, []) => return Ok(a.map(|entry| graph.mul(entry, b.entries[0]))),
            (&[rows, inner], &[length]) if inner == length => (inner, vec![rows]),
            (&[length], &[inner, columns]) if inner == length => (inner, vec![columns]),
            (&[rows, inner], &[length, columns]) if inner == length => (inner, vec![rows, columns]),
            (left, right) => {
                let error = Error::new(format!("cannot multiply {} by {}", a.describe(), b.describe()));
                return Err(error.help(match (left, right) {
                    ([_], [_]) => "between vectors, write `dot(a, b)` or `cross(a, b)`",
                    _ => "the left side needs as many columns as the right side has rows",
                }));
            }
        };
        self.budget.spend(dims.iter().product::<usize>() * inner * 2 * NODE_COST)?;
        let columns = b.transposed(b.entries.len() / inner);
        let entries = a.entries.chunks(inner).flat_map(|row| columns.entries.chunks(inner).map(|c| graph.dot(row, c)));
        let result = Tensor::new(&dims, entries);
        Ok(match (&a.dims[..], &b.dims[..]) {
            ([3, 3], [3, 3]) | ([4, 4], [4, 4] | [4]) => result.with_factors([a.factors(), b.factors()].concat()),
            _ => result,
        })
    }

    /// The remainder that is not negative.
    fn remainder(&self, a: &Tensor, b: &Tensor) -> Result<Tensor> {
        let graph = &self.system.graph;
        match [a, b]
            .map(|side| side.as_scalar().and_then(|value| graph.as_constant(value)).filter(Rational::is_integer))
        {
            [Some(a), Some(b)] if b.is_positive() => Ok(Tensor::scalar(graph.constant(&(&a - (&a / &b).floor() * b)))),
            _ => Err(Error::new("`%` takes constant whole numbers, and the second must be positive")
                .help("use it on indices, as in `p[(i + 1) % 3]`; comments start with `//`")),
        }
    }

    pub(super) fn divide(&mut self, a: &Tensor, b: &Tensor) -> Result<Tensor> {
        match b.as_scalar() {
            None => Err(Error::new(format!("cannot divide by {}", b.describe())).help("a divisor must be a scalar")),
            Some(Value::ZERO) => Err(Error::new("this divisor is zero")),
            Some(divisor) => {
                self.divisors.push(divisor);
                Ok(a.map(|entry| self.system.graph.div(entry, divisor)))
            }
        }
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Tensor> {
        let tensor = self.evaluate(base)?;
        let Some(mut value) = tensor.as_scalar() else {
            return Err(Error::new(format!("cannot raise {} to a power", tensor.describe()))
                .help("write `norm2(v)` for a squared length, or `m*m` for a matrix product"));
        };
        let power = self
            .evaluate(exponent)?
            .as_scalar()
            .ok_or_else(|| Error::new("an exponent must be a scalar").at(exponent.span))?;
        // A fraction over a power of two is a power of repeated square roots.
        let is_dyadic = |p: &Rational| p.denom().magnitude().count_ones() == 1 && p.denom().bits() <= 4;
        let Some(mut fraction) = self.system.graph.as_constant(power).filter(is_dyadic) else {
            return self.real_power(value, power).map(Tensor::scalar).map_err(|error| error.at(exponent.span));
        };
        while !fraction.is_integer() {
            value = self.sqrt(value)?;
            fraction = &fraction + &fraction;
        }
        let (graph, power) = (&self.system.graph, saturated(&fraction));
        let (constant, count) = (graph.as_constant(value), power.unsigned_abs());
        if constant.is_none() && count > limits::DEGREE.into() {
            return Err(over_degree(count.try_into().unwrap_or(usize::MAX)).at(exponent.span));
        }
        // The powers of 0, 1 and −1 repeat.
        let count = if value.positive() <= Value::ONE { count.min(2 + count % 2) } else { count };
        let least_bits = constant_bits(graph, value).saturating_sub(1).max(1).saturating_mul(count);
        if least_bits > limits::CONSTANT_BITS {
            return Err(over_constant());
        }
        let raised = Tensor::scalar(match radicand(graph, value) {
            Some(square) => graph.mul(graph.pow(square, count as u32 / 2), graph.pow(value, count as u32 % 2)),
            None => graph.pow(value, count as u32),
        });
        if power < 0 { self.divide(&Tensor::scalar(Value::ONE), &raised) } else { Ok(raised) }
    }

    fn index(&mut self, array: &Expr, index: &Expr) -> Result<Tensor> {
        let (tensor, position) = (self.evaluate(array)?, self.integer(index, "an index")?);
        let Some((&length, dims)) = tensor.dims.split_first() else {
            return Err(Error::new(format!("`{array}` is a scalar, so it has no entries")).help("remove the index"));
        };
        let shown =
            if matches!(index.node, Node::Number(_)) { index.to_string() } else { format!("{index} = {position}") };
        match usize::try_from(position).ok().and_then(|i| tensor.entries.chunks(tensor.entries.len() / length).nth(i)) {
            Some(entries) => Ok(Tensor::new(dims, entries.iter().copied())),
            None => Err(Error::new(format!("index {shown} is out of range: `{array}` is {}", tensor.describe()))
                .at(index.span)
                .help(format!("indices run from 0 to {}", length - 1))),
        }
    }

    fn array(&mut self, items: &[Expr]) -> Result<Tensor> {
        let (mut first, mut entries) = (None, Vec::new());
        for item in items {
            let tensor = self.evaluate(item)?;
            let first: &Tensor = first.get_or_insert_with(|| tensor.clone());
            if tensor.dims != first.dims {
                let message = format!("this entry is {}, but the first is {}", tensor.describe(), first.describe());
                return Err(Error::new(message).at(item.span).help("an array's entries need the same shape"));
            }
            entries.extend(&*tensor.entries);
            if entries.len() > limits::PARAMS {
                break;
            }
        }
        let first = first.ok_or_else(|| Error::new("an array needs at least one entry"))?;
        Ok(Tensor::new(&[&[items.len()], &first.dims[..]].concat(), entries))
    }
}
