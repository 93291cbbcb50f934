//! The operations of a step, the relations of a bound, and the kinds of unknown.

/// How a bound's value must compare with zero.
pub const AT_LEAST: usize = 0;
pub const ABOVE: usize = 1;
pub const APART: usize = 2;

/// The kinds of unknown: any number, the cosine or the sine of an angle, and one of a rotation's three parameters.
pub const PLAIN: usize = 0;
pub const ON_CIRCLE: usize = 1;
pub const CAYLEY: usize = 2;

/// `c + a·b`, `c − a·b`, `a / b` and the square root of `a`, in both kinds of program.
pub const MUL_ADD: usize = 0;
pub const MUL_SUB: usize = 1;
pub const DIVIDE: usize = 2;
pub const ROOT: usize = 3;
/// Copies cell `a` into a register. `b` is 1 if `float` rounds it, and 2 if `double` does too.
pub const LOAD: usize = 4;
/// In scalar programs: `|a|`; the larger of `a` and `b`; 1 if `a > b` and otherwise 0; `b` if `a > 0` and otherwise `c`.
pub const MAGNITUDE: usize = 5;
pub const LARGER: usize = 6;
pub const EXCEEDS: usize = 7;
pub const CHOOSE: usize = 8;
pub const SINE: usize = 9;
pub const COSINE: usize = 10;
pub const EXPONENTIAL: usize = 11;
pub const LOGARITHM: usize = 12;
pub const ARCSINE: usize = 13;
pub const ARCCOSINE: usize = 14;
pub const ARCTANGENT: usize = 15;
/// Starts a matrix of zeros with `a` rows and `b` columns, which fill whole groups of lanes. It clears `c` rows.
pub const MATRIX: usize = 16;
/// Adds cell `a` times the cells from `b` on to the target row, in the columns of list `c`.
pub const FILL: usize = 17;
/// Eliminates the square part from row and column `a` on, and leaves the rows from `b` on fully reduced.
pub const REDUCE: usize = 18;
/// Copies row `a`, at the columns of list `c`, to the cells from the target on.
pub const TAKE: usize = 19;
