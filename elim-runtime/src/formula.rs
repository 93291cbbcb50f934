//! What generated code tells the runtime about a system.
//!
//! Each function takes `one`, the number 1 in every lane, from which it makes its constants.

use crate::array::Array;
use crate::{Error, Lanes, Real, Solutions};

/// How many numbers set a change of coordinates.
pub const CHART: usize = 8;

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

/// Where the roots of a route's eliminant can give solutions that lie within the bounds.
#[derive(Clone, Copy, Debug)]
pub enum Range {
    /// Anywhere.
    All,
    /// Above zero. The root is the unknown with this index.
    Positive(usize),
    /// Between two numbers. The root is the unknown with this index.
    Between(usize, f64, f64),
}

/// The eliminant, ascending; bounds on the errors of its coefficients; a further bound, for underflow, on all of them;
/// and the values that back-substitution reuses.
pub type Eliminated<F, V> =
    (<F as Formula>::Coefficients<V>, <F as Formula>::Coefficients<V>, V, <F as Formula>::Table<V>);

/// A first estimate of a solution; the twist, which is −1 if the solution is `i` times that point and otherwise 1; and a
/// length below which the point counts as small.
pub type Lifted<F, V> = (<F as Formula>::Point<V>, V, V);

/// Newton's correction, and a bound on what rounding has added to it.
pub type Step<F, V> = (<F as Formula>::Point<V>, <F as Formula>::Point<V>);

/// A solution by the quadratic formula; a bound on its error; the discriminant; a bound on the discriminant's error; and a
/// length below which the point counts as small.
pub type Closed<F, V> = (<F as Formula>::Point<V>, <F as Formula>::Point<V>, V, V, V);

/// The straight-line formulas of a system with finitely many solutions.
pub trait Formula: Sized {
    /// An array with an entry for each parameter.
    type Params<X: Copy>: Array<X>;
    /// An array with an entry for each unknown.
    type Point<X: Copy>: Array<X>;
    /// An array with an entry for each coefficient of the eliminant.
    type Coefficients<X: Copy>: Array<X>;
    /// An array for the values that back-substitution reuses.
    type Table<X: Copy>: Array<X>;
    /// An array with an entry for each bound.
    type Bounds<X: Copy>: Array<X>;

    /// Attempts to make: one on the first route, and the rest on the second, each with another chart.
    const ATTEMPTS: usize;
    /// Whether the first attempt is by [`closed`](Self::closed) instead.
    const CLOSED: bool = false;
    /// Whether each root gives two solutions, `x` and `−x`.
    const MIRRORED: bool;
    /// Whether the formulas are small enough to run on vectors.
    const VECTOR: bool;
    /// The eliminant's degree in the parameters.
    const PARAM_DEGREE: i32;
    /// Where each of the two routes looks for roots.
    const RANGES: [Range; 2];
    /// How each bound compares with zero.
    const RELATIONS: Self::Bounds<Relation>;

    /// Where a line meets a quadric: the earlier solution for a `root` of −1, and the later for 1.
    fn closed<V: Lanes>(one: V, _params: &Self::Params<V>, root: V) -> Closed<Self, V> {
        (Array::filled(root), Array::filled(one), one, one, one)
    }

    /// Eliminates all unknowns but one. Without a route, nothing is known of the polynomial.
    fn eliminate<V: Lanes>(one: V, _params: &Self::Params<V>, _chart: &[V; CHART]) -> Eliminated<Self, V> {
        (Array::filled(one), Array::filled(one), one.number(f64::INFINITY), Array::filled(one))
    }

    /// Substitutes a root back.
    fn lift<V: Lanes>(one: V, _params: &Self::Params<V>, _table: &Self::Table<V>, root: V) -> Lifted<Self, V> {
        (Array::filled(root), one, one)
    }

    /// One step of Newton's method on the equations as typed.
    fn step<V: Lanes>(one: V, params: &Self::Params<V>, point: &Self::Point<V>, twist: V) -> Step<Self, V>;
    /// Each bound's value at a point, and how far the point's error and rounding can move it.
    fn margins<V: Lanes>(
        one: V,
        params: &Self::Params<V>,
        point: &Self::Point<V>,
        error: &Self::Point<V>,
    ) -> (Self::Bounds<V>, Self::Bounds<V>);

    /// `eliminate` on the second route.
    #[inline(always)]
    fn eliminate_again<V: Lanes>(one: V, params: &Self::Params<V>, chart: &[V; CHART]) -> Eliminated<Self, V> {
        Self::eliminate(one, params, chart)
    }

    /// `lift` on the second route.
    #[inline(always)]
    fn lift_again<V: Lanes>(one: V, params: &Self::Params<V>, table: &Self::Table<V>, root: V) -> Lifted<Self, V> {
        Self::lift(one, params, table, root)
    }
}

/// A system's last resort: [`solve_exactly`](crate::solve_exactly) with its tables and its amount of memory.
pub trait Fallback<const P: usize, const N: usize, const MAX: usize> {
    /// Solves for finite parameters.
    fn fall_back<T: Real>(params: &[T; P]) -> Result<Solutions<T, N, MAX>, Error>;
}
