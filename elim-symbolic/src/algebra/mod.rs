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
pub(crate) mod univariate;

pub(crate) use field::power;
pub use field::{Field, First, Modular, Rational, Second, Varying, scramble, with_prime};
pub use groebner::{Ideal, Trace};
pub(crate) use lift::lift;
pub use lift::primes;
pub use monomial::Monomial;
pub use poly::Poly;
pub(crate) use poly::check_degree;
pub use quotient::Quotient;
pub(crate) use quotient::{standard_monomials, too_many};
