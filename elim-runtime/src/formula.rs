//! What generated code tells the runtime about a system.
//!
//! Each function takes `one`, the number 1 in every lane, from which it makes its constants.

use crate::array::Array;
use crate::exact::Program;
use crate::number::{Lanes, Real};
use crate::policy::CHART;
use crate::solutions::Answer;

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

/// One try at an answer in floating point.
#[derive(Clone, Copy, Debug)]
pub enum Attempt {
    /// By [`Formula::closed`].
    Closed,
    /// On the first route.
    Quick,
    /// On the second route, in the chart with this number.
    Thorough(usize),
    /// On the second route in the last chart, where solutions at infinity lower the degree.
    Affine,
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

impl<F: Formula, V: Copy> Eliminated<F, V> {
    /// With one value everywhere.
    #[inline(always)]
    pub(crate) fn filled(value: V) -> Self {
        Self {
            polynomial: Array::filled(value),
            error: Array::filled(value),
            underflow: value,
            table: Array::filled(value),
        }
    }
}

/// What back-substitution gives.
pub struct Lifted<F: Formula, V: Copy> {
    /// A first estimate of a solution.
    pub point: F::Point<V>,
    /// 1, or −1 if the solution is `i` times the point.
    pub radicand: V,
    /// A length below which the point counts as small.
    pub scale: V,
}

/// One step of Newton's method.
pub struct Step<F: Formula, V: Copy> {
    /// What to subtract.
    pub correction: F::Point<V>,
    /// A bound on what rounding has added to it.
    pub noise: F::Point<V>,
}

/// Where a point lies against the bounds.
pub struct Margins<F: Formula, V: Copy> {
    /// Each bound's value.
    pub margin: F::Bounds<V>,
    /// How far the point's error and rounding can move it.
    pub slack: F::Bounds<V>,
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
    /// An array for the values that back-substitution reuses.
    type Table<X: Copy>: Array<X>;
    /// An array with an entry for each bound.
    type Bounds<X: Copy>: Array<X>;
    /// An array with an entry for each coefficient of the [`net`](Self::net).
    type Net<X: Copy>: Array<X>;

    /// The attempts to make, in order.
    const ATTEMPTS: &[Attempt];
    /// Whether the first is by [`closed`](Self::closed).
    const CLOSED: bool = matches!(Self::ATTEMPTS, [Attempt::Closed, ..]);
    /// Whether each root gives two solutions, `x` and `−x`.
    const MIRRORED: bool;
    /// Whether the parameters are exact, so that wider arithmetic gives the polynomial more digits.
    const EXACT: bool;
    /// Whether the formulas are small enough to run on vectors.
    const VECTOR: bool;
    /// The eliminant's degree in the parameters.
    const PARAM_DEGREE: i32;
    /// Where each of the two routes looks for roots.
    const RANGES: [Range; 2];
    /// How each bound compares with zero.
    const RELATIONS: Self::Bounds<Relation>;

    /// For two curves in the plane, their equations as instructions, unless a curve that they share is of no concern.
    const CURVES: Option<&'static Program<'static>> = None;
    /// If both of their unknowns are bounded, the ranges.
    const BOX: Option<[Range; 2]> = None;
    /// Then also their highest degree in each.
    const NET_DEGREES: [usize; 2] = [1, 1];

    /// And their coefficients there.
    fn net<V: Lanes>(one: V, _params: &Self::Params<V>) -> Net<Self, V> {
        Net { polynomial: Array::filled(one), error: [one.number(f64::INFINITY); 2] }
    }

    /// Whether some bound excludes its boundary.
    fn is_strict() -> bool {
        Self::RELATIONS.as_ref().iter().any(|&relation| relation != Relation::AtLeast)
    }

    /// Where a line meets a quadric: the earlier solution for a `root` of −1, and the later for 1.
    fn closed<V: Lanes>(one: V, _params: &Self::Params<V>, root: V) -> Closed<Self, V> {
        Closed {
            point: Array::filled(root),
            error: Array::filled(one),
            discriminant: one,
            discriminant_error: one,
            scale: one,
        }
    }

    /// Eliminates all unknowns but one. Without a route, nothing is known of the polynomial.
    fn eliminate<V: Lanes>(one: V, _params: &Self::Params<V>, _chart: &[V; CHART]) -> Eliminated<Self, V> {
        Eliminated { underflow: one.number(f64::INFINITY), ..Eliminated::filled(one) }
    }

    /// Substitutes a root back.
    fn lift<V: Lanes>(one: V, _params: &Self::Params<V>, _table: &Self::Table<V>, root: V) -> Lifted<Self, V> {
        Lifted { point: Array::filled(root), radicand: one, scale: one }
    }

    /// One step of Newton's method on the equations as typed.
    fn step<V: Lanes>(one: V, params: &Self::Params<V>, point: &Self::Point<V>) -> Step<Self, V>;

    /// `step` towards a solution that is √`radicand` times the point. Only a mirrored system has such.
    #[inline(always)]
    fn step_mirrored<V: Lanes>(
        one: V,
        params: &Self::Params<V>,
        point: &Self::Point<V>,
        _radicand: V,
    ) -> Step<Self, V> {
        Self::step(one, params, point)
    }

    /// Each bound's value at a point, and how far the point's error and rounding can move it.
    fn margins<V: Lanes>(
        one: V,
        params: &Self::Params<V>,
        point: &Self::Point<V>,
        error: &Self::Point<V>,
    ) -> Margins<Self, V>;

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
    /// One entry of its memory.
    type Term;

    /// Solves for finite parameters in the memory given.
    fn fall_back_in<T: Real>(params: &[T; P], work: &mut [Self::Term]) -> Answer<T, N, MAX>;
    /// Solves for finite parameters on the stack.
    fn fall_back<T: Real>(params: &[T; P]) -> Answer<T, N, MAX>;
}
