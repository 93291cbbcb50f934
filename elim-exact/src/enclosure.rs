//! Expressions of the model in interval arithmetic, with rational ends.

use dashu_int::ops::{Abs, BitTest};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use elim_symbolic::algebra::{Field, precise};
use elim_symbolic::graph::{Function, Graph, Input, Op, Value};
use elim_symbolic::{Budget, Result};
use num_bigint::BigInt;

use crate::allowance;
use crate::fraction::Fraction;

/// The numbers from `low` to `high`.
#[derive(Clone, Debug)]
pub struct Enclosure {
    pub low: RBig,
    pub high: RBig,
}

fn long(value: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&value.to_le_bytes())
}

/// So many units of 2^−`bits`.
fn units(count: &BigInt, bits: usize) -> RBig {
    RBig::from_parts(IBig::from_le_bytes(&count.to_signed_bytes_le()), UBig::ONE << bits)
}

/// The whole units of 2^−`bits` in a number, rounded down.
fn fixed(value: &RBig, bits: usize) -> BigInt {
    long(&(value * (IBig::ONE << bits)).floor())
}

impl Enclosure {
    pub fn point(value: RBig) -> Self {
        Self { low: value.clone(), high: value }
    }

    pub fn around(centre: RBig, radius: RBig) -> Self {
        Self { low: &centre - &radius, high: centre + radius }
    }

    pub fn holds_zero(&self) -> bool {
        self.low <= RBig::ZERO && RBig::ZERO <= self.high
    }

    fn width(&self) -> RBig {
        &self.high - &self.low
    }

    fn is_point(&self) -> bool {
        self.low == self.high
    }

    fn negated(&self) -> Self {
        Self { low: -&self.high, high: -&self.low }
    }

    fn plus(&self, other: &Self) -> Self {
        Self { low: &self.low + &other.low, high: &self.high + &other.high }
    }

    fn times(&self, other: &Self) -> Self {
        let mut products =
            [&self.low * &other.low, &self.low * &other.high, &self.high * &other.low, &self.high * &other.high];
        products.sort();
        let [low, .., high] = products;
        Self { low, high }
    }

    /// A slightly wider interval with short ends; a point stays as it is.
    fn shortened(self) -> Self {
        if self.is_point() {
            return self;
        }
        let width = self.width();
        let bits = (width.denominator().bit_len() + 16).saturating_sub(width.numerator().bit_len());
        Self { low: units(&fixed(&self.low, bits), bits), high: -units(&fixed(&-self.high, bits), bits) }
    }

    fn sqrt(&self, bits: usize) -> Self {
        let below = |end: &RBig| fixed(end, 2 * bits).max(BigInt::ZERO).sqrt();
        let [above, under] =
            [long(self.low.numerator()).max(BigInt::ZERO), long(&self.low.denominator().clone().into())];
        let root = units(&above.sqrt(), 0) / units(&under.sqrt(), 0);
        match self.is_point() && root.sqr() == self.low {
            true => Self::point(root),
            false => Self { low: units(&below(&self.low), bits), high: units(&(below(&self.high) + 1), bits) },
        }
    }

    /// The cosine and the sine, from those of what is left after whole quarter turns.
    fn cos_sin(&self, bits: usize) -> [Self; 2] {
        if self.is_point() && self.low.is_zero() {
            return [RBig::ONE, RBig::ZERO].map(Self::point);
        }
        let wide = bits + self.low.ceil().bit_len() + 8;
        let (quarter, angle) = (precise::pi(wide as u64 - 1), fixed(&self.low, wide));
        let quarters = fixed(&(units(&angle, 0) / units(&quarter, 0) + RBig::from_parts(1.into(), 2u8.into())), 0);
        let [mut c, mut s] = precise::cos_sin(&(angle - &quarters * quarter), wide as u64);
        for _ in 0..u8::from(quarters.bit(0)) + 2 * u8::from(quarters.bit(1)) {
            (c, s) = (-s, c);
        }
        [c, s].map(|value| Self::around(units(&value, wide), self.width() + units(&1.into(), bits)))
    }

    /// The angle of a point of the unit circle, which is not in doubt about its side of the negative axis.
    fn angle(y: &Self, x: &Self, bits: usize) -> Self {
        if y.is_point() && y.low.is_zero() && x.low > RBig::ZERO {
            return y.clone();
        }
        let angle = precise::atan2(&fixed(&y.low, bits), &fixed(&x.low, bits), bits as u64);
        Self::around(units(&angle, bits), (x.width() + y.width()) * IBig::from(2) + units(&8.into(), bits))
    }
}

/// Where, and how finely, expressions are evaluated.
pub struct Evaluation<'a> {
    pub graph: &'a Graph,
    pub params: &'a [Fraction],
    /// The bits after the point of roots and angles.
    pub bits: usize,
    pub budget: &'a Budget,
}

impl Evaluation<'_> {
    /// The values at a point. One is missing where a divisor comes too near to zero.
    pub fn at(&self, values: &[Value], unknowns: &[Enclosure]) -> Result<Vec<Option<Enclosure>>> {
        let (graph, bits, pi) = (self.graph, self.bits, self.graph.pi());
        // These functions take only parameters, and are rounded as they are in the equations.
        let is_rounded = |value: Value| {
            matches!(
                graph.op(value),
                Op::Apply(Function::Exp | Function::Ln | Function::Asin | Function::Acos | Function::Atan2, ..)
            ) && !graph.holds_unknown(value)
        };
        let floats = Vec::from_iter(self.params.iter().map(|param| param.0.to_f64().value()));
        let rule = |value: Value, op: Op, of: &dyn Fn(Value) -> Option<Enclosure>| {
            Some(match op {
                _ if value == pi => Enclosure::around(units(&precise::pi(bits as u64), bits), units(&2.into(), bits)),
                _ if is_rounded(value) => {
                    Enclosure::point(graph.approximate(&[value], &floats, &[])[0].try_into().ok()?)
                }
                Op::Const(c) => Enclosure::point(Fraction::of(&c).0),
                Op::Input(Input::Param(i)) => Enclosure::point(self.params[i].0.clone()),
                Op::Input(Input::Unknown(i)) => unknowns[i].clone(),
                Op::Add(a, b) => of(a)?.plus(&of(b)?),
                Op::Mul(a, b) => of(a)?.times(&of(b)?),
                Op::Div(a, b) => {
                    let divisor = of(b).filter(|divisor| !divisor.holds_zero())?;
                    of(a)?.times(&Enclosure { low: RBig::ONE / divisor.high, high: RBig::ONE / divisor.low })
                }
                Op::Abs(a) => {
                    let a = of(a)?;
                    let least = a.low.clone().max(-&a.high).max(RBig::ZERO);
                    Enclosure { low: least, high: a.low.abs().max(a.high.abs()) }
                }
                Op::Sqrt(a) => of(a)?.sqrt(bits),
                Op::Apply(Function::Cos, a, _) => of(a)?.cos_sin(bits)[0].clone(),
                Op::Apply(Function::Sin, a, _) => of(a)?.cos_sin(bits)[1].clone(),
                Op::Apply(_, y, x) => Enclosure::angle(&of(y)?, &of(x)?, bits),
                // In doubt, both branches are all but equal, or are one angle.
                Op::Select([a, b, x, y]) => match of(a)?.plus(&of(b)?.negated()) {
                    lead if lead.low > RBig::ZERO => of(x)?,
                    lead if lead.high <= RBig::ZERO => of(y)?,
                    lead => of(y)?.plus(&Enclosure::around(RBig::ZERO, lead.width())),
                },
                _ => return None,
            })
        };
        let negate = |value: &Option<Enclosure>| value.as_ref().map(Enclosure::negated);
        graph.fold(values, is_rounded, negate, |value, op, of| {
            let is_series = matches!(op, Op::Apply(..));
            self.budget.spend(if is_series { bits / 4 * allowance::product(bits, bits) } else { 0 })?;
            let image = rule(value, op, of).map(Enclosure::shortened);
            let length =
                image.as_ref().map_or(0, |image| image.low.numerator().bit_len() + image.low.denominator().bit_len());
            self.budget.spend(8 * allowance::reduction(2 * length)).map(|()| image)
        })
    }
}
