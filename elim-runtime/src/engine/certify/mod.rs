//! What is proved about points, from the equations alone.

pub mod bounds;
pub mod count;
pub mod krawczyk;
pub mod newton;
pub mod refine;
pub mod residual;
pub mod steady;
