//! Everyday input on which a degree drops or a root lies on a bound. The formula answers it, in Rust and in C.

use std::array::from_fn;

use elim_testkit::driver::{run_with, verdict};
use elim_testkit::exact::Exact;
use elim_testkit::judge::{Verdict, points};
use elim_testkit::random::Random;
use elim_testkit::system::{Float, System};

use crate::systems::{bezier_bezier, conic_conic, cubic_cubic, ray_torus};

elim_testkit::system!(bezier_normals, "tests/c/systems/bezier_normals.elim", (&)(&));
elim_testkit::system!(moving_triangle, "elim-solvers/src/shapes/moving_triangle.elim", (&)(&));

const INPUTS: usize = 100;

/// No answer is wrong, and at most `refusals` are missing where all solutions are simple.
fn check<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    make: fn(&mut Random) -> [f64; P],
    [count, refusals]: [usize; 2],
) {
    let (mut random, exact, mut refused) = (Random::new(13), Exact::new(S::TEXT), [0; 2]);
    let inputs = Vec::from_iter((0..count).map(|_| make(&mut random).map(T::of)));
    for (params, in_c) in inputs.iter().zip(run_with::<T>("-O2", &format!("special-{}", S::NAME), S::TEXT, &inputs)) {
        let (truth, in_rust) = (exact.solve(params), S::solve_fast(params));
        for (answer, refused) in [in_rust.map(|_| points(&in_rust).unwrap()), in_c.fast].iter().zip(&mut refused) {
            // The unit is so small that a root next to zero needs its own digits.
            let verdict = verdict::<T>(answer, &truth, 1e-30);
            let count = answer.as_ref().ok().map(Vec::len);
            assert!(
                verdict != Verdict::Wrong && count.is_none_or(|count| Some(count) == truth.as_ref().map(Vec::len)),
                "{params:?} gives {answer:?}, not {truth:?}"
            );
            let is_simple = truth.as_ref().is_some_and(|truth| truth.iter().all(|solution| solution.1 == 1));
            *refused += usize::from(verdict == Verdict::Refused && is_simple);
        }
    }
    assert!(refused.iter().all(|&count| count <= refusals), "{}: Rust and C refuse {refused:?}", T::NAME);
}

#[test]
fn a_ray_that_leaves_a_torus() {
    let leaving = |random: &mut Random| {
        let (major, minor) = (random.between(2.0, 4.0), random.between(0.2, 0.9));
        let [(sin_a, cos_a), (sin_b, cos_b)] = [(); 2].map(|()| random.between(-3.0, 3.0).sin_cos());
        let (radius, [x, y, z]) = (major + minor * cos_b, from_fn(|_| random.normal()));
        [radius * cos_a, radius * sin_a, minor * sin_b, x, y, z, major, minor]
    };
    check::<f64, _, _, _, _>(ray_torus::Solver, leaving, [INPUTS, 1]);
    check::<f32, _, _, _, _>(ray_torus::Solver, leaving, [INPUTS, INPUTS]);
}

#[test]
fn a_handle_on_its_end() {
    let retracted = |random: &mut Random| {
        let mut params: [f64; 10] = from_fn(|_| 100.0 * random.normal());
        params.copy_within(..2, 2);
        params
    };
    check::<f64, _, _, _, _>(bezier_normals::Solver, retracted, [INPUTS, 1]);
    check::<f32, _, _, _, _>(bezier_normals::Solver, retracted, [INPUTS, 5]);
}

#[test]
fn a_triangle_that_does_not_turn() {
    let sliding = |random: &mut Random| {
        let mut params: [f64; 24] = from_fn(|_| random.normal());
        (18..24).for_each(|i| params[i] = params[i - 3]);
        // The point passes near the triangle's centre.
        for i in 0..3 {
            params[12 + i] = params[15 + i] + 2.0 * ((params[3 + i] + params[6 + i] + params[9 + i]) / 3.0 - params[i]);
        }
        params
    };
    check::<f64, _, _, _, _>(moving_triangle::Solver, sliding, [INPUTS, 1]);
    check::<f32, _, _, _, _>(moving_triangle::Solver, sliding, [INPUTS, 10]);
}

/// Two segments or parabolas, stored as cubics in the ways that drawing programs do.
fn drawn(mut point: impl FnMut() -> [f64; 2], kinds: [i32; 2]) -> [f64; 16] {
    let curves = kinds.map(|kind| {
        let [a, b, c] = [(); 3].map(|()| point());
        let third = |from: [f64; 2], to: [f64; 2]| from_fn(|i| (2.0 * from[i] + to[i]) / 3.0);
        match kind {
            0 => [a, a, b, b],
            1 => [a, third(a, b), third(b, a), b],
            _ => [a, third(b, a), third(b, c), c],
        }
    });
    curves.as_flattened().as_flattened().try_into().unwrap()
}

#[test]
fn curves_of_lower_degree() {
    let rounded = |random: &mut Random| {
        let kinds = [(); 2].map(|()| random.integer(0, 2));
        drawn(|| random.normals(), kinds)
    };
    check::<f64, _, _, _, _>(bezier_bezier::Solver, rounded, [12, 0]);
    check::<f32, _, _, _, _>(bezier_bezier::Solver, rounded, [30, 1]);
}

/// On a small grid they also share ends, and lines, which must not pass for having no point in common.
#[test]
fn curves_of_lower_degree_on_a_grid() {
    let exact = |random: &mut Random| {
        let kinds = [(); 2].map(|()| random.integer(0, 2));
        drawn(|| [random.integer(-3, 3), random.integer(0, 1)].map(|x| f64::from(3 * x)), kinds)
    };
    check::<f64, _, _, _, _>(bezier_bezier::Solver, exact, [INPUTS, 10]);
}

#[test]
fn solutions_at_infinity_and_at_the_origin() {
    check::<f64, _, _, _, _>(conic_conic::Solver, |random| from_fn(|_| random.integer(-2, 2).into()), [INPUTS, 1]);
    check::<f32, _, _, _, _>(conic_conic::Solver, |random| from_fn(|_| random.integer(-2, 2).into()), [INPUTS, 3]);
    check::<f64, _, _, _, _>(cubic_cubic::Solver, |random| from_fn(|_| random.integer(-1, 1).into()), [INPUTS, 3]);
}

/// The leading terms nearly cancel, and the solution that this leaves far out is not at infinity.
#[test]
fn a_far_solution_is_not_dropped() {
    let nearly = |random: &mut Random| {
        let mut params: [f64; 12] = from_fn(|_| random.integer(1, 5).into());
        (params[3], params[9]) = (0.0, 2f64.powi(-random.integer(40, 70)));
        params
    };
    check::<f64, _, _, _, _>(conic_conic::Solver, nearly, [INPUTS, INPUTS]);
}
