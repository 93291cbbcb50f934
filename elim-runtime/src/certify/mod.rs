//! Certifying: that each point solves the equations as typed, on which side of the bounds, and that all differ.

pub mod order;
pub mod refine;
pub mod small;
