//! Each threshold of the attempts on a route, once, with its reason.

/// How many numbers set a change of coordinates.
pub const CHART: usize = 8;
/// Changes of coordinates. The numbers are arbitrary, but far from the simple ratios that everyday input holds.
/// The last is for the plane, and leaves infinity where it is.
pub const CHARTS: [[f64; CHART]; 5] = [
    [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
    [0.6173, -0.4391, 0.3719, 0.5427, -0.2837, 0.4513, -0.5881, 0.3307],
    [-0.7949, 0.5647, -0.6311, -0.3571, 0.4787, -0.2953, 0.4129, 0.6803],
    [0.3463, 0.8317, 0.5233, -0.7129, -0.6469, -0.5591, -0.3187, -0.4723],
    [0.6173, -0.4391, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
];
/// The number of that last chart.
pub const AFFINE_CHART: u8 = 4;
/// The most epsilons that a point's error bound may come to, relative to its size.
pub const CLOSED_TOLERANCE: f64 = 2048.0;
/// Intervals that can wait at once.
pub const PENDING: usize = 8;
/// Cuts fall on multiples of this, where the roots of everyday input do not.
pub const ODD: f64 = 1.0837;
/// Halvings allowed in the search of a box. A crossing takes about five.
pub const CELL_HALVINGS: usize = 128;
/// The shortest side of a cell that is halved. Newton's map has then long been narrow, if the crossing is clean.
pub const LEAST_CELL: f64 = 1.0 / 65_536.0;
/// The epsilons of the largest coefficient that so many halvings add to an error, at half an epsilon for each degree.
pub const CELL_ROUNDING: f64 = 80.0;
/// Rounds allowed. A root that is still rough after them is refused by the filter.
pub const POLISH_ROUNDS: usize = 32;
/// Cuts allowed on one half-line. A lane that needs more is left to the search for one system.
pub const SWEEP_CUTS: usize = 40;
/// The shortest step in `f32`, relative to the distance gone.
pub const SWEEP_SHORTEST: f64 = 1.0 / 256.0;
/// The most columns at which updating whole rows, a loop of fixed length, is quicker than skipping the finished columns.
pub const WHOLE_ROWS_UP_TO: usize = 32;
/// The most rows at which looking for zeros costs more than it saves.
pub const DENSE_UP_TO: usize = 12;
/// Newton steps allowed. Nearly all points need one.
pub const NEWTON_STEPS: usize = 4;
/// The relative error up to which a point is known well enough to be dropped for lying far outside the bounds.
pub const ROUGH: f64 = 1.0 / 512.0;
/// A point counts as lying on a bound only if its error is at most this many roundings.
pub const ON_BOUND: f64 = 128.0;
/// A constant coefficient within this many error bounds of zero has lost too many digits for Newton's method.
pub const CANCELLED: f64 = 4096.0;
/// Points are different solutions if they are this many errors apart in some coordinate.
pub const APART: f64 = 4.0;
/// The highest degree at which an attempt in `f32` succeeds often enough to pay.
pub const NARROW_UP_TO: usize = 9;
/// The error bound, relative to a solution's size, below which an attempt in `f32` vouches for it.
pub const TOLERANCE_F32: f64 = 1.0 / 2048.0;
/// The same in `f64`.
pub const TOLERANCE_F64: f64 = 1.0 / 4_294_967_296.0;
/// The epsilons that the search for roots adds to a coefficient's error by its own rounding.
pub const SEARCH_ROUNDING: f64 = 2.0;
/// Halvings allowed in a search, enough to part roots that differ in their last bits.
pub const HALVINGS: usize = 64;
/// Further halvings for each coefficient.
pub const HALVINGS_EACH: usize = 8;
/// (1 + x)^−⅓ from −0.091 to 0.1, which is as far as a rough cube root's cube is off. It is ascending in x, and
/// interpolated at Chebyshev points.
#[rustfmt::skip]
pub const CUBE_ROOT: [f64; 9] = [
    0.999_999_999_999_91, -0.333_333_333_314_73, 0.222_222_222_596_75, -0.172_839_533_859_00, 0.144_032_688_371_72,
    -0.124_817_319_596_48, 0.111_001_762_092_04, -0.102_084_069_750_44, 0.090_211_689_616_49,
];
/// The same for cos(⅔ · arccos x) from 0 to 1.
#[rustfmt::skip]
pub const TRISECTION: [f64; 9] = [
    0.500_000_003_7, 0.577_349_661_4, -0.111_094_492_8, 0.053_279_350_9, -0.031_925_412_2, 0.019_600_321_0,
    -0.010_237_508_4, 0.003_654_119_6, -0.000_626_045_3,
];
/// The discs about a quartic's roots are apart if the gaps exceed this many Weierstrass corrections: 4 for each disc.
pub const QUARTIC_GAP: f64 = 8.0;
/// The epsilon of pairs of `f64` is 2 to minus this. It is well above the true 2⁻¹⁰⁴, so that points which differ beyond
/// doubt also differ as `f64`.
pub const PAIR_BITS: i32 = 96;
