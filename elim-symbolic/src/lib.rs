//! The algebra behind elim: text, then [`System`], then analysis, then a verified plan.
//!
//! This crate is an internal part of `elim` and promises no stable interface.

pub mod algebra;
mod analysis;
mod budget;
mod certify;
mod conditions;
mod determinant;
mod eliminate;
pub mod engine;
mod error;
mod expand;
pub mod expansion;
mod form;
pub mod graph;
pub mod limits;
mod model;
pub mod plan;
pub mod program;
mod rewrite;
mod sizes;
pub mod text;
mod trace;

pub use analysis::Count;
pub use budget::Budget;
pub use error::{Cause, Error, Result, Span};
pub use model::system::{Bound, Chain, Equation, Objective, Relation, System, Variable};
