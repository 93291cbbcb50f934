//! Finding: the real roots of a polynomial, the matrix routines that lead to it, and the zeros of two in a box.

mod isolate;
pub mod kernels;
mod polish;
mod quartic;
mod roots;
mod slots;
pub mod subdivide;
mod sweep;

pub use roots::are_moderate;
pub use slots::Roots;
