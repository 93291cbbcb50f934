//! Exact solving of a polynomial system for given numbers.
//!
//! An [`Instance`] is a system with a rational value for each parameter. It gives its [`Solutions`], with every digit
//! certified; the [`Structure`] of its ideal; and, for two unknowns, a plot. No decision rests on floating point. Functions of
//! the parameters are rounded once, as generated code rounds them.
//!
//! ```
//! use elim_exact::{Instance, Options};
//! use elim_symbolic::{Budget, System, text::Sources};
//!
//! let text = "unknowns x, y; params r; x^2 + y^2 = r^2; y = x; x > 0";
//! let budget = Budget::default();
//! let system = System::read(&mut Sources::text("circle", text.into(), ".".as_ref()), &budget)?;
//! let solutions = Instance::new(&system, &["r=2"], &budget)?.solve(Options::default().digits(5))?;
//! assert_eq!(solutions.to_string(), "1 real solution\n  x = 1.4142, y = 1.4142\n");
//! # Ok::<(), elim_symbolic::Error>(())
//! ```

mod allowance;
mod arguments;
mod enclosure;
mod fraction;
mod ideal;
mod instance;
mod modular;
mod number;
mod plot;
mod print;
mod roots;
mod solve;
mod univariate;
mod variety;

pub use ideal::Structure;
pub use instance::Instance;
pub use solve::{Options, Solutions};
