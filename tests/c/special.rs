//! Everyday input on which a degree drops or a root lies on a bound. The formula answers it, in Rust and in C.

use std::array::from_fn;

use elim_testkit::driver::{run_with, verdict};
use elim_testkit::exact::Exact;
use elim_testkit::judge::{Verdict, points};
use elim_testkit::random::Random;
use elim_testkit::system::{Float, System};

use crate::systems::ray_torus;

elim_testkit::system!(bezier_normals, "tests/c/systems/bezier_normals.elim", (&)(&));
elim_testkit::system!(moving_triangle, "elim-solvers/src/shapes/moving_triangle.elim", (&)(&));

const INPUTS: usize = 100;

/// No answer is wrong, and at most `refusals` are missing.
fn check<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    make: fn(&mut Random) -> [f64; P],
    refusals: usize,
) {
    let (mut random, exact, mut refused) = (Random::new(13), Exact::new(S::TEXT), [0; 2]);
    let inputs = Vec::from_iter((0..INPUTS).map(|_| make(&mut random).map(T::of)));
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
            *refused += usize::from(verdict == Verdict::Refused);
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
    check::<f64, _, _, _, _>(ray_torus::Solver, leaving, 1);
    check::<f32, _, _, _, _>(ray_torus::Solver, leaving, INPUTS);
}

#[test]
fn a_handle_on_its_end() {
    let retracted = |random: &mut Random| {
        let mut params: [f64; 10] = from_fn(|_| 100.0 * random.normal());
        params.copy_within(..2, 2);
        params
    };
    check::<f64, _, _, _, _>(bezier_normals::Solver, retracted, 1);
    check::<f32, _, _, _, _>(bezier_normals::Solver, retracted, 5);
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
    check::<f64, _, _, _, _>(moving_triangle::Solver, sliding, 1);
    check::<f32, _, _, _, _>(moving_triangle::Solver, sliding, 10);
}
