//! Finding: the real roots of a polynomial, and the matrix routines that lead to it.

mod isolate;
pub mod kernels;
mod polish;
mod quartic;
mod roots;
mod slots;
mod sweep;

pub use roots::are_moderate;
pub use slots::Roots;
