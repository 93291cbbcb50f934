//! From a plan to straight-line [`Listing`]s with names, and from those to Rust.
//!
//! Rust, C and the explanations are all printed from one [`Program`]. This crate is an internal part of `elim` and
//! promises no stable interface.

pub mod contract;
mod expr;
mod listing;
mod names;
mod program;
mod rust;

pub use expr::{Expr, Limit, Operator, Place};
pub use listing::{Inputs, Listing, Matrix, Statement};
pub use program::{Formula, Program};
