//! A solution that is put into random input must come out again.

use crate::systems::*;
use elim_testkit::judge::error;
use elim_testkit::random::Random;
use elim_testkit::shapes::{Shape, flat};
use elim_testkit::system::{Float, System};

fn check<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    degrees: [u32; N],
    within: f64,
) {
    let mut random = Random::new(5);
    for _ in 0..100 {
        // Few enough bits that the point is an exact solution, in `f32` too.
        let point = [(); N].map(|()| f64::from(random.integer(-8, 8)) / 4.0);
        let shapes = degrees.map(|degree| Shape::new(degree, || (256.0 * random.normal()).round()).through(point));
        let params = flat::<N, P>(&shapes);
        let found = S::solve(&params.map(T::of)).unwrap();
        let matches = found.iter().filter(|other| error(&point, &other.map(Into::into), 1.0) < within).count();
        assert_eq!(matches, 1, "{}: {point:?} in {found:?} for {params:?}", S::NAME);
    }
}

fn both<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S, degrees: [u32; N]) {
    check::<f64, S, P, N, MAX>(degrees, 1e-10);
    check::<f32, S, P, N, MAX>(degrees, 5e-4);
}

#[test]
fn in_general_shapes() {
    both(quartic::Solver, [4]);
    both(conic_line::Solver, [2, 1]);
    both(conic_conic::Solver, [2, 2]);
    both(cubic_cubic::Solver, [3, 3]);
    both(quadric_two_planes::Solver, [2, 1, 1]);
    both(two_quadrics_plane::Solver, [2, 2, 1]);
    both(three_quadrics::Solver, [2, 2, 2]);
}

#[test]
fn multiple_roots_of_a_quartic() {
    let mut random = Random::new(6);
    for _ in 0..200 {
        let mut roots = [(); 4].map(|()| f64::from(random.integer(-3, 3)) / 2.0);
        let times = |p: [f64; 5], root: f64| std::array::from_fn(|i| if i == 0 { 0.0 } else { p[i - 1] } - root * p[i]);
        let found = quartic::solve(&roots.into_iter().fold([3.0, 0.0, 0.0, 0.0, 0.0], times)).unwrap();
        let repeated = found.iter().zip(found.multiplicities()).flat_map(|([x], &times)| vec![*x; times.into()]);
        let repeated = Vec::from_iter(repeated);
        roots.sort_by(f64::total_cmp);
        assert!(repeated.len() == 4 && error(&roots, &repeated, 1.0) < 1e-12, "{roots:?}: {found:?}");
    }
}

#[test]
fn solutions_on_a_bound() {
    let mut random = Random::new(7);
    for _ in 0..50 {
        // The curves share an end, where s = 1 and t = 0.
        let [p, mut q] = [(); 2].map(|()| [(); 4].map(|()| random.normals::<2>()));
        q[0] = p[3];
        let found = bezier_bezier::solve(&p, &q).unwrap();
        assert_eq!(found.iter().filter(|point| error(&[1.0, 0.0], *point, 1.0) < 1e-10).count(), 1, "{p:?} {q:?}");
    }
}
