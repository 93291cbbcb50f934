//! Scalars, vectors, matrices and higher arrays of values.

use std::rc::Rc;

use crate::graph::Value;
use crate::{Error, Result};

/// An array, row-major. A scalar has no dimensions.
#[derive(Clone)]
pub struct Tensor {
    pub dims: Vec<usize>,
    pub entries: Rc<[Value]>,
}

impl Tensor {
    pub fn scalar(value: Value) -> Self {
        Self { dims: Vec::new(), entries: Rc::new([value]) }
    }

    pub fn as_scalar(&self) -> Option<Value> {
        self.dims.is_empty().then(|| self.entries[0])
    }

    pub fn map(&self, image: impl FnMut(Value) -> Value) -> Self {
        Self { dims: self.dims.clone(), entries: self.entries.iter().copied().map(image).collect() }
    }

    /// Combines matching entries. `verb` names the operation if the shapes differ.
    pub fn zip(&self, other: &Self, verb: &str, combine: impl Fn(Value, Value) -> Value) -> Result<Self> {
        if self.dims != other.dims {
            let message = format!("cannot {verb} {} and {}", self.describe(), other.describe());
            return Err(Error::new(message).help("both sides need the same shape"));
        }
        let entries = self.entries.iter().zip(&*other.entries).map(|(&a, &b)| combine(a, b)).collect();
        Ok(Self { dims: self.dims.clone(), entries })
    }

    /// The transpose of a matrix with this many columns.
    pub fn transposed(&self, columns: usize) -> Self {
        let entries = (0..columns).flat_map(|j| self.entries[j..].iter().step_by(columns).copied()).collect();
        Self { dims: vec![columns, self.entries.len() / columns], entries }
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
