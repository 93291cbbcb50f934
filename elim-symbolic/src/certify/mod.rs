//! The routines by which a solver checks what it has found.

pub mod coefficients;
pub mod linear;
pub mod newton;
pub mod sizes;
