//! The engine: numerical solving that is driven by a system's tables.
//!
//! Finding is kept apart from certifying. Eigenvectors of an action matrix, or else homotopy paths, approximate all complex
//! solutions; Krawczyk's test on the equations as typed certifies each; and their count shows that none is missing.
//!
//! All but `base`, `calls`, `exact` and `space` is written in the subset of Rust that `elim-codegen` prints as C, so it exists
//! once.
#![allow(
    missing_docs,
    clippy::neg_cmp_op_on_partial_ord,
    clippy::manual_is_multiple_of,
    clippy::manual_range_contains,
    clippy::nonminimal_bool,
    reason = "tables are documented in groups, tests are written to fail for NaN, and the subset has few methods"
)]

mod answers;
mod base;
mod calls;
mod candidates;
mod certify;
mod derivative;
mod eliminant;
mod exact;
mod find;
mod instance;
mod kernel;
mod nearest;
mod nominal;
pub mod operations;
mod optimum;
mod policy;
mod room;
mod scalar;
mod settle;
mod solve;
mod space;
mod status;
mod tables;
mod work;

pub(crate) use base::elementary::function;
pub use base::{LANES, Span, Table};
pub use calls::{Call, Question, by_any_means, not_a_number};
pub use exact::{EXACT_LIMBS, EXACT_SOLUTIONS, EXACT_VARIABLES};
pub use policy::{FEW_SOLUTIONS, ROUNDINGS};
pub(crate) use settle::results::short_way;
pub use space::{HAS_HEAP, Machine};
pub use tables::{Face, Finder, Layout, Room, Tables};
