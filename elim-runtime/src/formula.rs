//! What generated code tells the runtime about a system.
//!
//! Each function takes `one`, the number 1 in every lane, from which it makes its constants.

use crate::array::Array;
use crate::exact::{self, Program};
use crate::memory::Table;
use crate::number::{Double, Format, Lanes, Single, Twofold};
use crate::policy::{CHART, CHARTS};

/// How a bound's polynomial must compare with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `>= 0`
    AtLeast,
    /// `> 0`
    Above,
    /// `!= 0`
    Apart,
}

/// The shape of a [`Range`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Anywhere.
    All,
    /// Above zero.
    Positive,
    /// Between two numbers.
    Between,
}

/// Where the roots of a route's eliminant can give solutions that lie within the bounds.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    /// Its shape.
    pub extent: Extent,
    /// Unless it is all, the root is the unknown with this index.
    pub unknown: usize,
    /// Its lower end, if it has one.
    pub low: f64,
    /// Its upper end, if it has one.
    pub high: f64,
}

/// How an [`Attempt`] finds its points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// By the quadratic formula, where a line meets a quadric.
    Closed,
    /// On the first route, with the quickest search for roots.
    Quick,
    /// By halving the box in which two curves are bounded.
    Boxed,
    /// On the last route, with a search that copes with special polynomials.
    Thorough,
    /// The same for two curves, in a chart where solutions at infinity lower the degree.
    Affine,
    /// On the first route, with the eliminant in pairs of floats.
    Paired,
}

/// One try at an answer in floating point, which either certifies it or gives way to the next.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// How it finds its points.
    pub method: Method,
    /// Which of that method's variants it is: the number of a chart, or for `Paired` that of an origin.
    pub variant: u8,
}

/// What elimination gives.
pub struct Eliminated<F: Formula, V: Copy> {
    /// The eliminant, ascending.
    pub polynomial: F::Coefficients<V>,
    /// Bounds on the errors of its coefficients.
    pub error: F::Coefficients<V>,
    /// A further bound on all of them.
    pub underflow: V,
    /// The values that back-substitution reuses.
    pub table: F::Table<V>,
}

/// What it gives in twice the precision.
pub struct Sharpened<F: Formula, T: Copy> {
    /// The eliminant, ascending.
    pub polynomial: F::Coefficients<Twofold<T>>,
    /// The values that back-substitution reuses.
    pub table: F::Table<Twofold<T>>,
}

/// What back-substitution gives.
pub struct Lifted<F: Formula, W: Copy> {
    /// A first estimate of a solution.
    pub point: F::Point<W>,
    /// 1, or −1 if the solution is `i` times the point.
    pub radicand: W,
    /// A length below which the point counts as small.
    pub scale: W,
}

/// One step of Newton's method.
pub struct Step<F: Formula, W: Copy> {
    /// What to subtract.
    pub correction: F::Point<W>,
    /// A bound on what rounding has added to it.
    pub noise: F::Point<W>,
}

/// Where a point lies against the bounds.
pub struct Margins<F: Formula, W: Copy> {
    /// Each bound's value.
    pub margin: F::Bounds<W>,
    /// How far the point's error and rounding can move it.
    pub slack: F::Bounds<W>,
}

/// What the quadratic formula gives.
pub struct Closed<F: Formula, V: Copy> {
    /// A solution.
    pub point: F::Point<V>,
    /// A bound on its error.
    pub error: F::Point<V>,
    /// The discriminant.
    pub discriminant: V,
    /// A bound on its error.
    pub discriminant_error: V,
    /// A length below which the point counts as small.
    pub scale: V,
}

/// Two equations in the Bernstein basis of a box.
pub struct Net<F: Formula, V: Copy> {
    /// The coefficients: by equation, then by the first unknown, then by the second.
    pub polynomial: F::Net<V>,
    /// For each equation, a bound on the error of all its coefficients.
    pub error: [V; 2],
}

/// The straight-line formulas of a system with finitely many solutions.
pub trait Formula: Sized {
    /// An array with an entry for each parameter.
    type Params<X: Copy>: Array<X>;
    /// An array with an entry for each unknown.
    type Point<X: Copy>: Array<X>;
    /// An array with an entry for each coefficient of the eliminant.
    type Coefficients<X: Copy>: Array<X>;
    /// An array with an entry for each of its roots.
    type Slots<X: Copy>: Array<X>;
    /// An array with an entry for each solution that one root gives.
    type Sides<X: Copy>: Array<X>;
    /// An array for the values that back-substitution reuses.
    type Table<X: Copy>: Array<X>;
    /// An array with an entry for each bound.
    type Bounds<X: Copy>: Array<X>;
    /// An array with an entry for each coefficient of the [`net`](Self::net).
    type Net<X: Copy>: Array<X>;
    /// An array with an entry for each attempt.
    type Attempts<X: Copy>: Array<X>;

    /// How many parameters there are.
    const PARAMS: usize = Self::Params::<()>::LEN;
    /// How many unknowns there are.
    const UNKNOWNS: usize = Self::Point::<()>::LEN;
    /// How many bounds there are.
    const BOUNDS: usize = Self::Bounds::<()>::LEN;
    /// The eliminant's degree.
    const DEGREE: usize = Self::Coefficients::<()>::LEN - 1;
    /// The attempts to make, in order.
    const ATTEMPTS: Self::Attempts<Attempt>;
    /// How many of them are made.
    const ATTEMPT_COUNT: usize = Self::Attempts::<()>::LEN;
    /// Whether the first is by [`closed`](Self::closed).
    const CLOSED: bool;
    /// Whether one is in an affine chart.
    const AFFINE: bool;
    /// Whether some are in pairs of floats. Only C has such, since Rust runs whole attempts in pairs.
    const PAIRED: bool = false;
    /// Whether there is a second route, which all attempts but the first take.
    const SECOND_ROUTE: bool;
    /// Whether each root gives two solutions, `x` and `−x`.
    const MIRRORED: bool;
    /// How many solutions each root gives.
    const SIDES: usize = Self::Sides::<()>::LEN;
    /// Whether the root is the only unknown and the parameters are exact, so that a root next to zero can be read off.
    const SMALL_ROOT: bool;
    /// Whether the formulas are small enough to run on vectors.
    const VECTOR: bool;
    /// The eliminant's degree in the parameters, and at least 1.
    const PARAM_DEGREE: i32;
    /// Where each of the two routes looks for roots, and then the whole line.
    const RANGES: [Range; 3];
    /// How each bound compares with zero.
    const RELATIONS: Self::Bounds<Relation>;

    /// For two curves in the plane, their equations as instructions, unless a curve that they share is of no concern.
    const CURVES: Option<&'static Program<'static>> = None;
    /// Whether both of their unknowns are bounded.
    const BOXED: bool = false;
    /// If so, the ranges.
    const BOX: [Range; 2] = [Self::RANGES[2]; 2];
    /// And their highest degree in the first unknown.
    const FIRST_DEGREE: usize = 1;
    /// And in the second.
    const SECOND_DEGREE: usize = 1;

    /// The coefficients of two curves in their box.
    fn net<V: Lanes>(one: V, _params: &Self::Params<V>) -> Net<Self, V> {
        Net { polynomial: Array::filled(one), error: [one.number(f64::INFINITY); 2] }
    }

    /// Whether two curves surely share only finitely many complex points.
    fn share_no_component<V: Lanes>(params: &Self::Params<V>) -> bool {
        let are_apart = |program| exact::share_no_component(program, Table::new(residues::<Self, V>(params).as_ref()));
        Self::CURVES.is_none_or(are_apart)
    }

    /// How many finite complex points two curves share. Where that is not known, it is the degree.
    fn count_points<V: Lanes>(params: &Self::Params<V>) -> usize {
        let count = |program| exact::count_points(program, Table::new(residues::<Self, V>(params).as_ref()));
        Self::CURVES.and_then(count).unwrap_or(Self::DEGREE)
    }

    /// Whether some bound excludes its boundary.
    fn is_strict() -> bool {
        Self::RELATIONS.as_ref().iter().any(|&relation| relation != Relation::AtLeast)
    }

    /// Where a line meets a quadric: the earlier solution for a `root` of −1, and the later for 1.
    fn closed<V: Lanes>(one: V, _params: &Self::Params<V>, root: V) -> Closed<Self, V> {
        let (point, error) = (Array::filled(root), Array::filled(one));
        Closed { point, error, discriminant: one, discriminant_error: one, scale: one }
    }

    /// Eliminates all unknowns but one. Without a route, nothing is known of the polynomial.
    fn eliminate<V: Lanes>(one: V, _params: &Self::Params<V>, _chart: &[f64; CHART]) -> Eliminated<Self, V> {
        let (polynomial, underflow) = (Array::filled(one), one.number(f64::INFINITY));
        Eliminated { polynomial, error: polynomial, underflow, table: Array::filled(one) }
    }

    /// `eliminate` on the second route.
    fn eliminate_again<V: Lanes>(one: V, params: &Self::Params<V>, chart: &[f64; CHART]) -> Eliminated<Self, V> {
        Self::eliminate(one, params, chart)
    }

    /// `eliminate` in twice the precision.
    fn eliminate_in_pairs<V: Lanes>(params: &Self::Params<V>) -> Sharpened<Self, V::Scalar> {
        let Eliminated { polynomial, table, .. } =
            Self::eliminate(Double::<false>::ONE, &paired::<Self, V, _>(params), &CHARTS[0]);
        Sharpened { polynomial: split(&polynomial), table: split(&table) }
    }

    /// The eliminant's constant coefficient, computed in twice the precision, or NaN if that cannot be done.
    #[inline(never)]
    fn constant_term<V: Lanes>(params: &Self::Params<V>) -> f64 {
        Self::eliminate(Double::<true>::ONE, &paired::<Self, V, _>(params), &CHARTS[0]).polynomial[0].lane(0)
    }

    /// Substitutes a root back.
    fn lift<W: Lanes>(one: W, _params: &Self::Params<W>, _table: &Self::Table<W>, root: W) -> Lifted<Self, W> {
        Lifted { point: Array::filled(root), radicand: one, scale: one }
    }

    /// `lift` on the second route.
    fn lift_again<W: Lanes>(one: W, params: &Self::Params<W>, table: &Self::Table<W>, root: W) -> Lifted<Self, W> {
        Self::lift(one, params, table, root)
    }

    /// One step of Newton's method on the equations as typed, towards a solution that is √`radicand` times the point.
    fn step<W: Lanes>(one: W, params: &Self::Params<W>, point: &Self::Point<W>, radicand: W) -> Step<Self, W>;

    /// Each bound's value at a point, and how far the point's error and rounding can move it.
    fn margins<W: Lanes>(
        one: W,
        params: &Self::Params<W>,
        point: &Self::Point<W>,
        error: &Self::Point<W>,
    ) -> Margins<Self, W>;
}

/// One system's parameters modulo the prime by which the points of two curves are counted.
fn residues<F: Formula, V: Lanes>(params: &F::Params<V>) -> F::Params<u32> {
    params.mapped(|param| exact::residue(exact::exactly(param.lane(0))))
}

/// One system's parameters in twice the precision of `f64`.
#[inline]
fn paired<F: Formula, V: Lanes, const INLINE: bool>(params: &F::Params<V>) -> F::Params<Double<INLINE>> {
    params.mapped(|param| Double::ONE.number(Format::widened_exactly(param.lane(0))))
}

/// Such numbers in twice the precision of `T`.
fn split<T: Format, A: Array<Double>, B: Array<Twofold<T>>>(numbers: &A) -> B {
    numbers.mapped(|Double(number)| {
        let high = Single::of(number.high.0);
        Twofold::new(high, Single::of(number.high.0 - T::widened(high.0) + number.low.0))
    })
}
