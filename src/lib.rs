//! Write a polynomial system in your source, and `cargo build` derives its solver.
//!
//! ```
//! mod circles {
//!     elim::elim! {
//!         unknowns x, y;
//!         params cx, cy, r;
//!         x^2 + y^2 = 1;
//!         (x - cx)^2 + (y - cy)^2 = r^2;
//!     }
//! }
//!
//! assert_eq!(circles::solve(1.0, 0.0, 1.0)?.len(), 2);
//! let touching = circles::solve(2.0, 0.0, 1.0)?;
//! assert_eq!((&touching[..], touching.multiplicities()), (&[[1.0, 0.0]][..], &[2][..]));
//! assert_eq!(circles::solve(0.0, 0.0, 1.0), Err(elim::Error::NotIsolated));
//! # Ok::<(), elim::Error>(())
//! ```
//!
//! Generated code is `no_std`, needs no allocator and never panics. [`elim!`] lists what is generated.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | Faster maths, and vector instructions chosen at run time. |
//! | `glam`, `nalgebra` | Conversions between [`Rotation`] and these libraries' matrices and quaternions. |
//! | `generate` | `System::c`, `System::rust` and `System::explain`: the generators, for build scripts. |
//! | `exact` | `System::solve`, `System::ideal` and `System::plot`: exact work on given numbers. |
//! | `cli` | The command `elim`. |

#![cfg_attr(not(any(feature = "generate", feature = "exact")), no_std)]

#[cfg(any(feature = "generate", feature = "exact"))]
mod diagnostic;
#[cfg(feature = "exact")]
pub mod exact;
#[cfg(feature = "generate")]
pub mod generate;
#[cfg(any(feature = "generate", feature = "exact"))]
mod system;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod urdf;

#[cfg(any(feature = "generate", feature = "exact"))]
pub use {
    diagnostic::Diagnostic,
    system::{Reader, System},
};

#[doc(hidden)]
pub use elim_macros::{expand as __expand, generated_by as __generated_by};
#[doc(hidden)]
pub use elim_runtime as __runtime;
pub use elim_runtime::{Error, Real, Ring, Rotation, Solutions};

/// Derives the solver for a system of equations, as items of the enclosing module.
///
/// | For general parameters the system has | Items |
/// |---|---|
/// | finitely many solutions | `solve`, `solve_fast`, `solve_batch`, `solve_in`, `solve_within`, `solve_nearest`, `derivative`; `Named`, `Work`, `UNKNOWNS`, `PARAMS`, `MAX_SOLUTIONS`, `DEGREE`, `STACK_BYTES`, `WORK` |
/// | the same, with no objective | also `candidates` |
/// | the same, and its text is polynomial | also `eliminant` |
/// | the same under `minimize` or `maximize` | also `cost` |
/// | the same under `exists` | also `witness` |
/// | no solution | `solve_within`, `solve_nearest`; `Named`, `UNKNOWNS`, `PARAMS`, `MAX_SOLUTIONS` |
/// | the same, and its text is polynomial | also `conditions` and `CONDITIONS`, and where they apply `resultant` and `common_factor` |
/// | infinitely many | a compile error |
///
/// Where a polynomial system's budget does not pay for all of these, it goes without `candidates`, `solve_within`,
/// `solve_nearest` and `derivative`.
///
/// Their documentation shows the system, its arguments and each function's assumptions.
///
/// ```
/// mod quadratics {
///     elim::elim! { quad(x); quad(x) }
/// }
///
/// // 2 − 3x + x² and −1 + x² share the root 1.
/// assert_eq!(quadratics::resultant(&[2, -3, 1], &[-1, 0, 1]), 0);
/// ```
#[macro_export]
macro_rules! elim {
    ($($system:tt)*) => {
        $crate::__expand! { $crate $($system)* }
    };
}

// The test `docs` sets this to a list of the manual's pages, whose Rust blocks then run as doctests.
#[cfg(all(doctest, pages))]
include!(env!("ELIM_PAGES"));
