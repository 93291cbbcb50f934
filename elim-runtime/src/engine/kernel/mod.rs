//! Numerical kernels. Each is given only its own memory, and knows nothing of the call that it serves.

pub mod aberth;
pub mod arithmetic;
pub mod eigenvalues;
pub mod hessenberg;
pub mod least_squares;
pub mod matrix;
pub mod pairs;
pub mod points;
pub mod registers;
