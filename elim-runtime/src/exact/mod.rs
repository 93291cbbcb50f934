//! The exact tier, which is each solver's fallback: Gröbner's method on the very numbers given, in fixed memory and in integer arithmetic.
//!
//! A float is an exact fraction, so whether a leading coefficient vanishes, two roots meet or two shapes coincide has an
//! exact answer. Every number is therefore computed twice over: modulo a prime, which decides whether it is zero, and as
//! a long float with an error bound, which says how large it is. The Gröbner basis gives the dimension. The
//! multiplication table gives one polynomial with a root for each solution, of the same multiplicity, and each coordinate
//! as a function of that root. Where the error bounds leave a sign or a digit open, all is done again with longer floats.
//!
//! All but `base` and `calls` is printed as C too. Its phases are never inlined, so that their frames do not add up on the small
//! stack of firmware.

mod ball;
mod base;
mod basis;
mod calls;
mod curves;
mod monomial;
mod number;
mod policy;
mod program;
mod rounds;
mod store;
mod sturm;
mod table;
mod univariate;

pub(crate) use base::exactly;
pub use calls::{Term, solve_exactly, solve_on_stack, step, term_words};
pub(crate) use curves::{count_points, residue, share_no_component};
pub use policy::{CURVE_DEGREE, CURVE_REGISTERS};
pub use program::{Instruction, Operation, Program};
pub use store::BOTTOM as SPARE_TERMS;
pub use sturm::SEARCH_TERMS;
