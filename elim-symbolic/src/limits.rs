//! The sizes beyond which a system is refused.

/// Bytes of text, over all included files.
pub const TEXT: usize = 1 << 20;
/// Characters in a name.
pub const NAME: usize = 128;
/// Depth of brackets, signs, powers and includes.
pub const NESTING: usize = 128;
/// Degree of an expression in the unknowns.
pub const DEGREE: u32 = 64;
/// Degree of an expression in unknowns and parameters together.
pub const TOTAL_DEGREE: u32 = 1024;
/// Scalar unknowns, as they are declared.
pub const UNKNOWNS: usize = 32;
/// Unknowns of the polynomial system, the hidden ones included.
pub const VARIABLES: usize = 36;
/// Passes through loops and sums, in all.
pub const ITERATIONS: usize = 65_536;
/// Sets of inequalities that can be active at an optimum.
pub const FACES: usize = 128;
/// Scalar parameters; also entries of one array, equations, inequalities and included files.
pub const PARAMS: usize = 4096;
/// Complex solutions, counted with multiplicity.
pub const SOLUTIONS: usize = 255;
/// Bits in the numerator or the denominator of a constant.
pub const CONSTANT_BITS: u64 = 4096;
/// Operations in one generated function, for the default budget. It grows with the budget.
pub const OPERATIONS: u64 = 60_000;
/// Derivation steps, unless the text has a `budget` statement.
pub const STEPS: u64 = 30_000_000;
