//! Ordinary input on which a solver is tempted to a wrong answer, with the right one, in Rust and in C.

#[macro_use]
mod case;

mod far;
mod optima;
mod stack;
mod tolerance;
mod wide;
mod witnesses;
