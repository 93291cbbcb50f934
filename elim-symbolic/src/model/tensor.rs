//! Scalars, vectors, matrices and higher arrays of values.

use std::rc::Rc;

use crate::graph::Value;
use crate::{Error, Result, limits};

/// An array, row-major. A scalar has no dimensions.
#[derive(Clone)]
pub struct Tensor {
    pub dims: Vec<usize>,
    pub entries: Rc<[Value]>,
    /// For a product of 3×3 or 4×4 matrices, the factors.
    pub factors: Option<Rc<[Rc<[Value]>]>>,
}

impl Tensor {
    pub fn new(dims: &[usize], entries: impl IntoIterator<Item = Value>) -> Self {
        Self { dims: dims.into(), entries: entries.into_iter().collect(), factors: None }
    }

    pub fn scalar(value: Value) -> Self {
        Self::new(&[], [value])
    }

    pub fn as_scalar(&self) -> Option<Value> {
        self.dims.is_empty().then(|| self.entries[0])
    }

    pub fn map(&self, image: impl FnMut(Value) -> Value) -> Self {
        Self::new(&self.dims, self.entries.iter().copied().map(image))
    }

    /// Combines matching entries. `verb` names the operation if the shapes differ.
    pub fn zip(&self, other: &Self, verb: &str, combine: impl Fn(Value, Value) -> Value) -> Result<Self> {
        if self.dims != other.dims {
            let message = format!("cannot {verb} {} and {}", self.describe(), other.describe());
            return Err(Error::new(message).help("both sides need the same shape"));
        }
        Ok(Self::new(&self.dims, self.entries.iter().zip(&*other.entries).map(|(&a, &b)| combine(a, b))))
    }

    /// The transpose of a matrix with this many columns.
    pub fn transposed(&self, columns: usize) -> Self {
        let entries = (0..columns).flat_map(|j| self.entries[j..].iter().step_by(columns).copied());
        Self::new(&[columns, self.entries.len() / columns], entries)
    }

    /// The factors that it is the product of; itself, if it is no product.
    pub fn factors(&self) -> Vec<Rc<[Value]>> {
        self.factors.as_ref().map_or_else(|| vec![self.entries.clone()], |factors| factors.to_vec())
    }

    /// Notes the factors, unless they are too many for any mechanism.
    pub fn with_factors(self, factors: Vec<Rc<[Value]>>) -> Self {
        Self { factors: (factors.len() <= 8 * limits::UNKNOWNS).then(|| factors.into()), ..self }
    }

    pub fn describe(&self) -> String {
        match self.dims[..] {
            [] => "a scalar".into(),
            [length] => format!("a vector of {length}"),
            [rows, columns] => format!("a {rows}×{columns} matrix"),
            _ => format!("a {} array", Vec::from_iter(self.dims.iter().map(usize::to_string)).join("×")),
        }
    }
}
