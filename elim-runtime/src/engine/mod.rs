//! The engine: numerical solving that is driven by a system's tables.
//!
//! Finding is kept apart from certifying. Eigenvectors of an action matrix, or else homotopy paths, approximate all complex
//! solutions; Krawczyk's test on the equations as typed certifies each; and their count shows that none is missing.
//!
//! All but `base`, `calls`, `space`, the elementary functions and the way into the exact tier is written in a subset of Rust that
//! `elim-codegen` prints as C, so it exists once. That subset has functions on numbers and on the structs of `program`, `let`, `if`, `match`, and loops over ranges.
#![allow(
    missing_docs,
    clippy::needless_range_loop,
    clippy::neg_cmp_op_on_partial_ord,
    clippy::manual_is_multiple_of,
    clippy::manual_range_contains,
    clippy::nonminimal_bool,
    reason = "tables are documented in groups, tests are written to fail for NaN, and C has no methods"
)]

mod answers;
mod base;
mod calls;
mod certify;
mod derivative;
mod eliminant;
mod find;
mod instance;
mod nearest;
mod nominal;
mod optimum;
mod policy;
mod program;
mod settle;
mod solve;
mod space;
mod status;

pub use base::{Complex, LANES, Lanes, Table};
pub use calls::{Call, Question, by_any_means, not_a_number};
pub use certify::points::REAL_PART as POINT_FACTS;
pub use policy::{FEW_SOLUTIONS, FREE_STARTS, ROUNDINGS};
pub(crate) use program::elementary::function;
pub use program::exact::{EXACT_LIMBS, EXACT_SOLUTIONS, EXACT_VARIABLES};
pub use program::operations;
pub use program::tables::{Face, Finder, Layout, Span, Tables};
pub use settle::descent::SPARE_POINTS;
pub(crate) use settle::results::short_way;
pub use space::{HAS_HEAP, Machine};

sources![
    "policy.rs",
    "status.rs",
    "program/tables.rs",
    "program/operations.rs",
    "program/work.rs",
    "program/arithmetic.rs",
    "program/reduce.rs",
    "program/scalar.rs",
    "program/complex.rs",
    "program/pairs.rs",
    "certify/points.rs",
    "certify/linear.rs",
    "certify/krawczyk.rs",
    "certify/refine.rs",
    "certify/bounds.rs",
    "certify/steady.rs",
    "find/hessenberg.rs",
    "find/aberth.rs",
    "find/eigenvalues.rs",
    "find/action.rs",
    "certify/count.rs",
    "find/paths.rs",
    "find/homotopy.rs",
    "settle/results.rs",
    "settle/descent.rs",
    "settle/fold.rs",
    "settle/valley.rs",
    "settle/minimise.rs",
    "instance.rs",
    "certify/residual.rs",
    "settle/clusters.rs",
    "answers.rs",
    "nominal.rs",
    "optimum.rs",
    "nearest.rs",
    "solve.rs",
    "derivative.rs",
    "eliminant.rs",
];
