//! Polynomials and linear algebra over a field: the rationals, or the integers modulo a prime.

mod field;
mod groebner;
mod lift;
pub mod matrix;
mod monomial;
mod poly;
pub mod precise;
mod quotient;
mod reducer;

pub(crate) use field::Varying;
pub use field::{Field, First, Modular, Rational, Second, scramble};
pub use groebner::Ideal;
pub(crate) use lift::lift;
pub use monomial::Monomial;
pub use poly::Poly;
pub(crate) use poly::check_degree;
pub use quotient::Quotient;
