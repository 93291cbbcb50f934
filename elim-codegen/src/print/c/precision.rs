//! The floating-point types, and vectors of them, as C spells them.

use std::collections::BTreeMap;

use elim_runtime::policy;
use elim_symbolic::algebra::Rational;
use num_traits::ToPrimitive;
use tera::{Context, context};

use super::kernel::WIDE;
use crate::Scalar;

/// The facts of a floating-point type.
#[derive(Clone)]
pub struct Precision {
    /// The type.
    pub name: &'static str,
    /// What its macros in `<float.h>` start with.
    pub limit: &'static str,
    /// What its literals end in.
    suffix: &'static str,
    /// Bits of precision.
    pub bits: u32,
    /// What the header's private functions on this type start with. The prefix has its length before it, so that no two headers have
    /// a name in common.
    pub own: String,
    /// The header's prefix.
    pub prefix: String,
    /// How many of them one value holds.
    pub width: usize,
}

impl Precision {
    pub fn new(scalar: Scalar, prefix: &str) -> Self {
        let (name, limit, suffix, bits, tag) = match scalar {
            Scalar::Float => ("float", "FLT", "f", f32::MANTISSA_DIGITS, "f32"),
            Scalar::Double => ("double", "DBL", "", f64::MANTISSA_DIGITS, "f64"),
        };
        Self {
            name,
            limit,
            suffix,
            bits,
            own: format!("elim_{tag}_{}{prefix}", prefix.len()),
            prefix: prefix.into(),
            width: 1,
        }
    }

    /// As many as an AVX2 register holds.
    pub fn vector(&self) -> Self {
        Self { width: if self.is_float() { 8 } else { 4 }, ..self.clone() }
    }

    /// What the private functions on a whole value start with.
    pub fn operations(&self) -> String {
        if self.width == 1 { self.own.clone() } else { format!("{}_{WIDE}", self.own) }
    }

    /// The type of a whole value.
    pub fn lanes(&self) -> String {
        if self.width == 1 { self.name.into() } else { self.operations() }
    }

    pub fn is_float(&self) -> bool {
        self.bits == f32::MANTISSA_DIGITS
    }

    /// The nearest number of this type. It is a constant expression, and not infinite.
    pub fn literal(&self, value: f64) -> String {
        match self.is_float() {
            true => format!("{:?}f", (value as f32).clamp(f32::MIN, f32::MAX)),
            false => format!("{:?}{}", value.clamp(f64::MIN, f64::MAX), self.suffix),
        }
    }

    /// A fraction in this type. It is infinite if it is too large.
    pub fn number(&self, number: &Rational) -> String {
        let value = number.to_f64().unwrap_or(f64::INFINITY);
        match if self.is_float() { (value as f32).is_finite() } else { value.is_finite() } {
            false => format!("({}_MAX * 2)", self.limit),
            true => self.literal(value),
        }
    }

    /// The error, relative to its size, up to which a solution is vouched for.
    fn tolerance(&self) -> String {
        self.literal(if self.is_float() { policy::TOLERANCE_F32 } else { policy::TOLERANCE_F64 })
    }

    /// What the engine needs to know of this type.
    pub fn facts(&self) -> BTreeMap<&'static str, String> {
        let size = if self.is_float() { "32" } else { "64" };
        let facts = [("name", self.name), ("limit", self.limit), ("suffix", self.suffix), ("size", size)];
        facts.map(|(fact, value)| (fact, value.into())).into_iter().chain([("tolerance", self.tolerance())]).collect()
    }

    /// The templates' variables for this type.
    pub fn context(&self) -> Context {
        let (word, range) =
            if self.is_float() { ("uint32_t", f32::MAX_EXP - 1) } else { ("uint64_t", f64::MAX_EXP - 1) };
        context! {
            word,
            range,
            T => self.name,
            f => &self.own,
            s => self.suffix,
            limit => self.limit,
            bits => &self.bits,
            half => &self.bits.div_ceil(2),
            top => &if self.is_float() { 31 } else { 63 },
            width => &self.vector().width,
        }
    }
}
