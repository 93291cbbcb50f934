//! What is left when not all solutions are simple: real points that satisfy the equations to within the tolerance.

pub mod clusters;
pub mod descent;
pub mod fold;
pub mod minimise;
pub mod results;
pub mod valley;
