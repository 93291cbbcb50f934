//! The formulas of the papers that elim follows, and the algebra around them, on the code that the macro emits.
//!
//! A formula is generic over `Ring`, so running it on polynomials multiplies it out, and comparing that with a paper's
//! form proves an identity. Larger ones are compared at random points modulo a prime. Gröbner's examples need the exact
//! solver, and are tested beside it.

#[macro_use]
mod support;

mod common_roots;
mod conditions;
mod eberly;
mod eliminant;
mod euler;
mod operations;
mod planetmath;
mod saltel;
