//! From a plan to straight-line [`Listing`]s with names, and from those to Rust, C and explanations.
//!
//! Rust, C and the explanations are all printed from one [`Program`]. This crate is an internal part of `elim` and
//! promises no stable interface.

pub mod contract;
#[cfg(feature = "templates")]
pub mod explain;
mod expr;
mod formula;
#[cfg(feature = "templates")]
mod import;
#[cfg(feature = "templates")]
mod ir;
mod listing;
mod names;
#[cfg(feature = "templates")]
mod options;
mod print;
mod program;
#[cfg(feature = "templates")]
mod templates;

pub use expr::{Expr, Limit, Operator, Place};
pub use formula::Formula;
pub use listing::{Inputs, Listing, Matrix, Statement};
#[cfg(feature = "templates")]
pub use options::{Format, Scalar};
#[cfg(feature = "templates")]
pub use print::c;
pub use program::{EngineFunction, Program};

/// The error for a fault in a printer.
pub fn unprintable(cause: impl std::fmt::Display) -> elim_symbolic::Error {
    elim_symbolic::Error::new(format!("cannot print the derived formulas: {cause}"))
        .help("this is a fault in elim, not in the system")
}
