//! The routines by which a solver checks what it has found.

pub mod newton;
