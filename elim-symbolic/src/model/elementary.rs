//! Functions of scalars, as they are written.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::circle::{self, Point};
use super::linear::{is_fixed, terms};
use super::tensor::Tensor;
use super::{Lowering, expr, roots};
use crate::algebra::Rational;
use crate::graph::{Function, Input, Op, Value};
use crate::{Error, Result, limits};

/// The root of a constant is split over the primes below this, so that `sqrt(12)` is `2*sqrt(3)`.
const SMALL_PRIMES: u32 = 100;

impl Lowering<'_> {
    /// A function of one scalar or of two, if there is one of this name.
    pub(super) fn elementary(&mut self, name: &str, a: Value, b: Value) -> Result<Option<Value>> {
        let graph = &self.system.graph;
        let (function, b) = match name {
            "sqrt" => return self.sqrt(a).map(Some),
            "abs" => return Ok(Some(graph.abs(a))),
            "cos" | "sin" => return Ok(Some(self.point(a)?[usize::from(name == "sin")])),
            "tan" => {
                let [cosine, sine] = self.point(a)?.map(Tensor::scalar);
                return Ok(self.divide(&sine, &cosine)?.as_scalar());
            }
            "exp" => (Some(Function::Exp), Value::ZERO),
            "ln" => (Some(Function::Ln), Value::ZERO),
            "asin" => (Some(Function::Asin), Value::ZERO),
            "acos" => (Some(Function::Acos), Value::ZERO),
            "atan" => (Some(Function::Atan2), Value::ONE),
            "atan2" => (Some(Function::Atan2), b),
            "min" | "max" => (None, b),
            _ => return Ok(None),
        };
        if graph.holds_unknown(a) || graph.holds_unknown(b) {
            return Err(Error::new(format!("`{name}` of an unknown is not algebraic")).help(match function {
                Some(Function::Exp | Function::Ln) => {
                    "solve for this value as an unknown of its own, and invert it afterwards"
                }
                Some(_) => "make this angle an unknown, and write the equation with `sin` and `cos`",
                None => "write it with `abs`: the larger of two is `(a + b + abs(a - b))/2`",
            }));
        }
        let Some(function) = function else {
            return Ok(Some(if name == "max" { graph.select(a, b, a, b) } else { graph.select(a, b, b, a) }));
        };
        let value = self.apply(function, a, b);
        self.defined(value, matches!(function, Function::Ln | Function::Asin | Function::Acos)).map(Some)
    }

    /// A function's value, exact where that is rational or a rational multiple of π.
    pub(super) fn apply(&self, function: Function, a: Value, b: Value) -> Value {
        let graph = &self.system.graph;
        let value = graph.apply(function, a, b);
        let is_unit = |value: Value| value.positive() <= Value::ONE;
        let is_exact = match function {
            Function::Exp if a == Value::ZERO => return Value::ONE,
            Function::Ln if a == Value::ONE => return Value::ZERO,
            Function::Asin | Function::Acos => is_unit(a) || is_unit(graph.add(a, a)),
            Function::Atan2 => {
                let is_even = a.positive() == b.positive() || a == Value::ZERO || b == Value::ZERO;
                is_even && is_fixed(graph, a) && is_fixed(graph, b)
            }
            _ => false,
        };
        if !is_exact {
            return value;
        }
        let twelfths = (graph.approximate(&[value], &[], &[])[0] * 12.0 / std::f64::consts::PI).round() as i64;
        graph.mul(graph.constant(&Rational::new(twelfths.into(), 12.into())), graph.pi())
    }

    /// Refuses a constant outside a function's domain, and remembers any other value that may be `partial`.
    fn defined(&mut self, value: Value, partial: bool) -> Result<Value> {
        let graph = &self.system.graph;
        if !is_fixed(graph, value) {
            self.partial.extend(partial.then_some(value));
        } else if !graph.approximate(&[value], &[], &[])[0].is_finite() {
            return Err(
                Error::new("this has no finite real value").help("keep the argument within the function's domain")
            );
        }
        Ok(value)
    }

    pub(super) fn sqrt(&mut self, radicand: Value) -> Result<Value> {
        let graph = &self.system.graph;
        let Some(constant) = graph.as_constant(radicand).filter(Signed::is_positive) else {
            let root = match graph.op(radicand) {
                Op::Mul(a, b) if a == b && !radicand.is_negative() => graph.abs(a),
                _ => graph.sqrt(radicand),
            };
            return self.defined(root, roots::squares(graph, radicand, self.budget)?.is_none());
        };
        let (mut rest, mut root) = (constant.numer() * constant.denom(), Value::ONE);
        self.budget.spend(SMALL_PRIMES as usize * (10 + rest.bits() as usize))?;
        let mut factor = Rational::new(BigInt::one(), constant.denom().clone());
        for prime in 2..SMALL_PRIMES {
            while (&rest % (prime * prime)).is_zero() {
                rest /= prime * prime;
                factor *= BigInt::from(prime);
            }
            if (&rest % prime).is_zero() {
                rest /= prime;
                root = graph.mul(root, graph.sqrt(graph.integer(prime.into())));
            }
        }
        let whole = rest.sqrt();
        let last = if &whole * &whole == rest {
            graph.constant(&whole.into())
        } else {
            graph.sqrt(graph.constant(&rest.into()))
        };
        Ok(graph.product([graph.constant(&factor), graph.mul(root, last)]))
    }

    /// A power whose exponent is not a whole number, nor a half, a quarter or an eighth of one.
    pub(super) fn real_power(&mut self, base: Value, exponent: Value) -> Result<Value> {
        let graph = &self.system.graph;
        if graph.holds_unknown(exponent) {
            return Err(Error::new("an unknown in an exponent is not algebraic")
                .help("solve for the power as an unknown of its own, and take its logarithm afterwards"));
        }
        if graph.holds_unknown(base) {
            return Err(Error::new("the exponent of an unknown must be a constant whole number, or half of one")
                .help("write a number; or, for another root, add an unknown `s` with `s^3 = …`"));
        }
        let logarithm = graph.mul(exponent, self.apply(Function::Ln, base, Value::ZERO));
        self.defined(self.apply(Function::Exp, logarithm, Value::ZERO), true)
    }

    /// The cosine and the sine.
    pub(super) fn point(&mut self, angle: Value) -> Result<Point> {
        let (graph, pi) = (&self.system.graph, self.system.graph.pi());
        let terms = terms(graph, angle, self.budget)?;
        for (term, factor) in terms.iter().filter(|term| graph.holds_unknown(term.0)) {
            let Op::Input(Input::Unknown(i)) = graph.op(*term) else {
                return Err(Error::new(
                    "this angle is not a sum of whole multiples of unknowns, so it is not algebraic",
                )
                .help("make the whole angle an unknown, in radians, and work out the rest afterwards"));
            };
            let name = || self.system.unknown_names().swap_remove(i);
            if self.system.rotations.iter().any(|&first| (first..first + 9).contains(&i)) {
                let error = Error::new(format!("`{}` is an entry of a rotation, so it is no angle", name()));
                return Err(error.help("use the entry itself: it is a cosine already"));
            }
            if !factor.is_integer() {
                let (name, parts) = (name(), factor.denom());
                return Err(Error::new(format!(
                    "`{name}` is an angle, and only its whole multiples are known from it"
                ))
                .help(format!("solve for `{name}/{parts}` instead: call it `h`, and write `{parts}*h` for `{name}`")));
            }
            if factor.abs() > Rational::from(BigInt::from(limits::DEGREE)) {
                return Err(expr::over_degree(factor.numer().magnitude().try_into().unwrap_or(usize::MAX)));
            }
        }
        if terms.iter().any(|term| term.0 != Value::ONE && term.0 != pi) {
            let [cosine, sine] = [Function::Cos, Function::Sin].map(|f| graph.apply(f, angle.positive(), Value::ZERO));
            return Ok([cosine, sine.negated_if(angle.is_negative())]);
        }
        terms.iter().try_fold([Value::ONE, Value::ZERO], |sum, (term, factor)| {
            let point = circle::constant(&mut self.system, factor, *term == pi, self.budget)?;
            Ok(circle::add(&self.system.graph, sum, point))
        })
    }
}
