//! How much input the formula answers by itself.

use crate::systems::{circle_circle, conic_conic, conic_line, p3p, three_quadrics};
use elim_testkit::random::Random;
use elim_testkit::scenes::scene;
use elim_testkit::special;
use elim_testkit::system::{Float, System};

const INPUTS: usize = 3000;

fn refusals<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) -> usize {
    let mut random = Random::new(2);
    (0..INPUTS).filter(|_| S::solve_fast(&scene::<P>(S::NAME, &mut random).map(T::of)).is_err()).count()
}

fn check<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(solver: S) {
    let refused = [refusals::<f64, S, P, N, MAX>(solver), refusals::<f32, S, P, N, MAX>(solver)];
    assert!(refused[0] <= INPUTS / 1000 && refused[1] <= INPUTS / 50, "{}: {refused:?} of {INPUTS}", S::NAME);
}

#[test]
fn nearly_all_random_input() {
    check(conic_conic::Solver);
    check(three_quadrics::Solver);
    check(p3p::Solver);
}

#[test]
fn shapes_that_cross_cleanly() {
    let mut random = Random::new(3);
    for _ in 0..200 {
        for pair in [special::circles, special::ellipses, special::concentric_ellipses].map(|make| make(&mut random)) {
            assert!(conic_conic::Solver::solve_fast(&pair).is_ok(), "{pair:?}");
        }
        let (line, circles) = (special::conic_and_axis_line(&mut random), special::circles_on_an_axis(&mut random));
        assert!(conic_line::Solver::solve_fast(&line).is_ok(), "{line:?}");
        assert!(circle_circle::Solver::solve_fast(&circles).is_ok(), "{circles:?}");
    }
}
