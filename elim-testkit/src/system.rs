//! Generated solvers behind one trait, with their arguments flat.

use std::marker::PhantomData;

use elim::__runtime::{self as runtime, Fallback, Formula, Level};
use elim::{Error, Real, Solutions};

pub type Answer<T, const N: usize, const MAX: usize> = Result<Solutions<T, N, MAX>, Error>;

/// An argument, read off the front of a flat list.
pub trait Argument<T> {
    const SIZE: usize;
    fn read(flat: &[T]) -> Self;

    #[inline(always)]
    fn take(flat: &mut &[T]) -> Self
    where
        Self: Sized,
    {
        Self::read(flat.split_off(..Self::SIZE).unwrap())
    }
}

impl<T, A: Argument<T>, const N: usize> Argument<T> for [A; N] {
    const SIZE: usize = N * A::SIZE;

    #[inline(always)]
    fn read(flat: &[T]) -> Self {
        std::array::from_fn(|i| A::read(&flat[i * A::SIZE..]))
    }
}

pub trait Float: Real + Argument<Self> + Into<f64> {
    const NAME: &str;
    fn of(value: f64) -> Self;
}

macro_rules! float {
    ($($float:ident)*) => {$(
        impl Argument<$float> for $float {
            const SIZE: usize = 1;

            #[inline(always)]
            fn read(flat: &[$float]) -> Self {
                flat[0]
            }
        }

        impl Float for $float {
            const NAME: &str = stringify!($float);

            fn of(value: f64) -> Self {
                value as $float
            }
        }
    )*};
}
float!(f32 f64);

pub trait System<const P: usize, const N: usize, const MAX: usize>: Copy {
    const NAME: &str;
    const TEXT: &str;
    fn solve<T: Float>(params: &[T; P]) -> Answer<T, N, MAX>;
    fn solve_fast<T: Float>(params: &[T; P]) -> Answer<T, N, MAX>;
    fn solve_fast_at<T: Float>(level: Level, params: &[T; P]) -> Option<Solutions<T, N, MAX>>;
    fn fall_back<T: Float>(params: &[T; P]) -> Answer<T, N, MAX>;
    fn solve_batch<T: Float>(params: &[[T; P]], out: &mut [Answer<T, N, MAX>]);
    fn solve_batch_at<T: Float>(level: Level, params: &[[T; P]], out: &mut [Answer<T, N, MAX>]);
}

/// The solvers at a chosen vector width, for a system with a compiled formula `F`. For any other the methods of
/// [`OneWidth`] are found in their place.
pub struct Widths<F>(pub PhantomData<F>);

impl<F: Formula> Widths<F> {
    pub fn fast<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
        &self,
        _: S,
        level: Level,
        params: &[T; P],
    ) -> Option<Solutions<T, N, MAX>> {
        runtime::solve_fast_at::<F, T, P, N, MAX>(level, params)
    }

    pub fn batch<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
        &self,
        _: S,
        level: Level,
        params: &[[T; P]],
        out: &mut [Answer<T, N, MAX>],
    ) where
        F: Fallback<P, N, MAX>,
    {
        runtime::solve_batch_at::<F, T, P, N, MAX>(level, params, out);
    }
}

/// The engine gives the same bits at every width.
pub trait OneWidth {
    fn fast<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
        &self,
        _: S,
        _: Level,
        params: &[T; P],
    ) -> Option<Solutions<T, N, MAX>> {
        S::solve_fast(params).ok()
    }

    fn batch<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
        &self,
        _: S,
        _: Level,
        params: &[[T; P]],
        out: &mut [Answer<T, N, MAX>],
    ) {
        S::solve_batch(params, out);
    }
}

impl<F> OneWidth for Widths<F> {}

/// A module for the system in a file, with the value `Solver`. An argument is `(&)` for an array, `()` for a scalar.
#[macro_export]
macro_rules! system {
    ($name:ident, $path:literal, $(($($borrow:tt)?))*) => {
        pub mod $name {
            #[allow(unused_imports)]
            use $crate::system::{Answer, Argument, Float, OneWidth, System, Widths};

            elim::elim! { include $path }

            #[derive(Clone, Copy)]
            pub struct Solver;
            type Found<T> = Answer<T, UNKNOWNS, MAX_SOLUTIONS>;

            const WIDTHS: Widths<ElimFormula> = Widths(std::marker::PhantomData);

            #[allow(unused_variables)]
            impl System<PARAMS, UNKNOWNS, MAX_SOLUTIONS> for Solver {
                const NAME: &str = stringify!($name);
                const TEXT: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $path));

                #[inline]
                fn solve<T: Float>(params: &[T; PARAMS]) -> Found<T> {
                    let flat = &mut &params[..];
                    solve($($($borrow)? Argument::take(flat)),*)
                }
                fn solve_fast<T: Float>(params: &[T; PARAMS]) -> Found<T> {
                    let flat = &mut &params[..];
                    solve_fast($($($borrow)? Argument::take(flat)),*)
                }
                fn solve_fast_at<T: Float>(
                    level: elim::__runtime::Level,
                    params: &[T; PARAMS],
                ) -> Option<elim::Solutions<T, UNKNOWNS, MAX_SOLUTIONS>> {
                    WIDTHS.fast(Solver, level, params)
                }
                fn fall_back<T: Float>(params: &[T; PARAMS]) -> Found<T> {
                    <ElimFormula as elim::__runtime::Fallback<PARAMS, UNKNOWNS, MAX_SOLUTIONS>>::fall_back(params)
                }
                fn solve_batch<T: Float>(params: &[[T; PARAMS]], out: &mut [Found<T>]) {
                    solve_batch(params, out);
                }
                fn solve_batch_at<T: Float>(level: elim::__runtime::Level, params: &[[T; PARAMS]], out: &mut [Found<T>]) {
                    WIDTHS.batch(Solver, level, params, out);
                }
            }
        }
    };
}

/// Calls a macro with the name, the file and the arguments of each example system.
#[macro_export]
macro_rules! each_example {
    ($then:ident) => {
        $then!(bezier_bezier, "elim-solvers/src/curves/bezier_bezier.elim", (&)(&));
        $then!(circle_circle, "elim-solvers/src/curves/circle_circle.elim", ()()()()()());
        $then!(conic_conic, "elim-solvers/src/curves/conic_conic.elim", (&)(&));
        $then!(conic_line, "elim-solvers/src/curves/conic_line.elim", (&)(&));
        $then!(cubic_cubic, "elim-solvers/src/curves/cubic_cubic.elim", (&)(&));
        $then!(ellipse_normals, "tests/systems/ellipse_normals.elim", ()()()());
        $then!(five_point, "elim-solvers/src/vision/five_point.elim", (&));
        $then!(p3p, "elim-solvers/src/vision/p3p.elim", (&)(&));
        $then!(quadric_two_planes, "elim-solvers/src/shapes/quadric_two_planes.elim", (&)(&)(&));
        $then!(quartic, "elim-solvers/src/curves/quartic.elim", (&));
        $then!(ray_patch, "elim-solvers/src/shapes/ray_patch.elim", (&)(&)(&)(&)(&)(&));
        $then!(ray_torus, "elim-solvers/src/shapes/ray_torus.elim", (&)(&)()());
        $then!(shared_line, "tests/systems/shared_line.elim", (&)(&));
        $then!(tdoa, "elim-solvers/src/positioning/tdoa.elim", (&)(&)(&)()());
        $then!(three_quadrics, "elim-solvers/src/shapes/three_quadrics.elim", (&)(&)(&));
        $then!(trilateration, "elim-solvers/src/positioning/trilateration.elim", (&)(&)(&)(&));
        $then!(two_link_arm, "tests/systems/two_link_arm.elim", ()()()());
        $then!(two_quadrics_plane, "elim-solvers/src/shapes/two_quadrics_plane.elim", (&)(&)(&));
    };
}

/// The same for each real problem.
#[macro_export]
macro_rules! each_problem {
    ($then:ident) => {
        $then!(five_quadrics, "tests/systems/five_quadrics.elim", (&)(&)(&)(&)(&));
        $then!(four_bus, "tests/systems/four_bus.elim", (&)(&)(&)(&));
        $then!(generalised_pose, "tests/systems/generalised_pose.elim", (&)(&)(&));
        $then!(gps, "elim-solvers/src/positioning/gps.elim", (&)(&));
        $then!(katsura, "tests/systems/katsura.elim", ()(&));
        $then!(planar_platform, "tests/systems/planar_platform.elim", (&)(&)(&));
        $then!(shared_focal, "elim-solvers/src/vision/shared_focal.elim", (&));
        $then!(spatial_arm, "tests/systems/spatial_arm.elim", ()()()()(&));
        $then!(three_bus, "tests/systems/three_bus.elim", (&)(&)(&)(&));
    };
}
