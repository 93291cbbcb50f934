//! Kinds of system that formulas find awkward.

use crate::check::{exactly, integers};
use elim_testkit::random::Random;
use elim_testkit::system;
use elim_testkit::system::System;

system!(constant, "tests/problems/awkward/constant.elim",);
system!(excluded, "tests/problems/awkward/excluded.elim", (&)(&));
system!(pinned, "tests/problems/awkward/pinned.elim", (&)(&));
system!(tangent, "tests/problems/awkward/tangent.elim", ()()());
system!(unseparated, "tests/problems/awkward/unseparated.elim", ()()());

/// Solves for integers and for general numbers. Returns whether `solve_fast` answers all of the latter.
fn check<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(system: S) -> bool {
    let mut random = Random::new(4);
    let general = [(); 8].map(|()| random.normals().map(|x| (1024.0 * x).round() / 1024.0));
    exactly(system, &[&general[..], &integers(30)].concat());
    general.iter().all(|params| S::solve_fast(params).is_ok())
}

#[test]
fn no_parameters() {
    assert!(check(constant::Solver));
}

#[test]
fn linear_equations_with_exclusions() {
    assert!(check(excluded::Solver));
}

#[test]
fn solutions_that_are_always_multiple() {
    assert!(check(tangent::Solver));
}

#[test]
fn solutions_that_no_unknown_separates() {
    assert!(check(unseparated::Solver));
}

#[test]
fn unknowns_that_are_zero_unless_a_matrix_is_singular() {
    assert!(check(pinned::Solver));
    // Rounding can hide that `m` is singular, and no real solution is there to raise a doubt.
    for params in
        [[3.0, 1.0, 15.0, 5.0, -1.0, -2.0], [49.0, 1.0, 343.0, 7.0, -1.0, -2.0], [0.0, 0.0, 1.0, 2.0, -1.0, -2.0]]
    {
        assert_eq!(pinned::Solver::solve(&params).err(), Some(elim::Error::NotIsolated));
    }
}
