//! The algebra behind elim: text, then [`System`], then analysis, then a verified plan.
//!
//! This crate is an internal part of `elim` and promises no stable interface.

pub mod algebra;
mod budget;
mod determinant;
mod error;
pub mod form;
pub mod graph;
pub mod limits;
mod lower;
mod system;
pub mod text;

pub use budget::Budget;
pub use error::{Error, Result, Span};
pub use system::{Bound, Equation, Relation, System, Variable};
