//! Small integers, which are special in every way, must give the exact solver's answer however the scene is moved or scaled
//! and the equations and unknowns are ordered. All these changes are exact in `f64`.

use crate::systems::*;
use elim_testkit::exact::Exact;
use elim_testkit::judge::{Truth, Verdict, judge, judge_points, points};
use elim_testkit::random::Random;
use elim_testkit::shapes::{Shape, flat};
use elim_testkit::system::System;

fn moved<const N: usize>(truth: &Truth, change: impl Fn(usize, &[f64]) -> f64) -> Truth {
    let image = |(point, times): &(Vec<f64>, usize)| ((0..N).map(|i| change(i, point)).collect(), *times);
    truth.as_ref().map(|solutions| solutions.iter().map(image).collect())
}

fn check<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    degrees: [u32; N],
    inputs: usize,
) {
    let (exact, mut random) = (Exact::new(S::TEXT), Random::new(8));
    for _ in 0..inputs {
        let shapes =
            degrees.map(|degree| Shape::<N>::new(degree, || random.pick(&[-2.0, -1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 2.0])));
        let truth = exact.solve(&flat::<N, P>(&shapes));
        let expect = |shapes: &[Shape<N>], truth: &Truth| {
            let params = flat::<N, P>(shapes);
            assert_eq!(judge(&S::solve(&params), truth, 1.0), Verdict::Right, "{}: {params:?}", S::NAME);
        };
        expect(&shapes, &truth);
        expect(&shapes.each_ref().map(Shape::reversed), &moved::<N>(&truth, |i, point| point[N - 1 - i]));
        if degrees[0] == degrees[1 % N] {
            expect(&std::array::from_fn::<_, N, _>(|i| shapes[if i < 2 { (1 - i) % N } else { i }].clone()), &truth);
        }
        let shift = [(); N].map(|()| random.integer(-1000, 1000).into());
        expect(
            &shapes.each_ref().map(|shape| shape.shifted(shift)),
            &moved::<N>(&truth, |i, point| point[i] + shift[i]),
        );

        let unit = 2f64.powi(random.integer(-60, 60));
        let params = flat::<N, P>(&shapes.map(|shape| shape.scaled([unit; N], 2f64.powi(random.integer(-300, 300)))));
        let answer = S::solve(&params);
        let verdict = match (moved::<N>(&points(&answer), |i, point| point[i] / unit), &truth) {
            (Some(found), Some(truth)) => judge_points::<f64>(found, truth, 1.0),
            _ => judge(&answer, &truth, unit),
        };
        assert_eq!(verdict, Verdict::Right, "{}: {params:?}", S::NAME);
    }
}

#[test]
fn in_one_and_two_unknowns() {
    check(quartic::Solver, [4], 100);
    check(conic_line::Solver, [2, 1], 100);
    check(conic_conic::Solver, [2, 2], 100);
    check(cubic_cubic::Solver, [3, 3], 15);
}

#[test]
fn in_three_unknowns() {
    check(quadric_two_planes::Solver, [2, 1, 1], 60);
    check(two_quadrics_plane::Solver, [2, 2, 1], 40);
    check(three_quadrics::Solver, [2, 2, 2], 15);
}
