//! Each threshold of the exact tier, once, with its reason.

use crate::memory::Table;

/// A prime for each round, so that an unlucky one costs a round and no more.
pub const PRIMES: Table<u32> = Table::new(&[PRIME, 1_932_735_323, 2_120_348_141, 1_871_234_567, 1_999_871_249]);
pub const ROUNDS: usize = 5;
/// The limbs of the first round.
pub const FIRST_LIMBS: usize = 8;
/// Correct bits that a solution needs beyond those of its type.
pub const GUARD_BITS: i32 = 16;
/// Polynomials reduced before the basis is given up.
pub const MAX_REDUCTIONS: usize = 4096;
/// The degree beyond which a basis is given up. Two such degrees still add up within a byte.
pub const MAX_DEGREE: usize = 127;
/// The highest multiplicity, which is what a byte holds.
pub const MAX_MULTIPLICITY: usize = 255;
/// A little under half of 2^32, so that cuts miss the simple numbers.
pub const ODD_HALF: u64 = 0x7c5d_2b97;
/// Steps allowed for each limb, in bisection and in Newton's method. Beside a cluster of roots that method gains less than a
/// bit a step, until it has come as close as they are.
pub const STEPS_PER_LIMB: usize = 64;

/// The highest degree of two plane curves that have attempts of their own. With at most nine points, few have more.
pub const CURVE_DEGREE: usize = 4;
/// The most registers that their coefficients may take.
pub const CURVE_REGISTERS: usize = 32;
/// The prime by which their points are counted.
pub const PRIME: u32 = 2_038_074_743;
/// 2^32 modulo that prime.
pub const WORD_RESIDUE: u32 = 218_817_810;
pub const INVERSE_WORD_RESIDUE: u32 = 571_580_187;
/// The slope and the first offset, both arbitrary, of the lines along which they are counted.
pub const LINE_SLOPE: u32 = 1_374_219_571;
pub const LINE_OFFSET: u32 = 862_490_113;
