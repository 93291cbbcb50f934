//! Systems of many solutions, and of solutions that are always multiple.

use elim_testkit::random::Random;
use nalgebra::{Matrix4, SMatrix};

use crate::{assert_answer, distance};

mod two_parameters {
    elim::elim! {
        unknowns x, y;
        params a[3][4][4], b[3][4][4];
        det(a[0] + x*a[1] + y*a[2]) = 0;
        det(b[0] + x*b[1] + y*b[2]) = 0;
    }
}

mod range_fit {
    elim::elim! {
        unknowns p[2], d[3];
        params a[3][2], r[3];
        d[0]^2 = norm2(p - a[0]); d[1]^2 = norm2(p - a[1]); d[2]^2 = norm2(p - a[2]);
        (1 - r[0]/d[0])*(p - a[0]) + (1 - r[1]/d[1])*(p - a[1]) + (1 - r[2]/d[2])*(p - a[2]) = 0;
        d >= 0;
    }
}

mod doubled {
    elim::elim! { unknowns x, y; params r, a, b; x^2 + y^2 = r^2; (y - a*x - b)^2 = 0; }
}

/// The values of x are the eigenvalues of a quotient of Atkinson's operator determinants.
#[test]
fn sixteen_solutions_agree_with_an_eigenvalue_problem() {
    let (mut random, mut fast, mut real) = (Random::new(1), 0, 0);
    for _ in 0..100 {
        let [a, b] = [(); 2].map(|()| [(); 3].map(|()| [(); 4].map(|()| random.normals::<4>())));
        let [m, n] = [a, b].map(|three| three.map(Matrix4::from));
        let operator = |i: usize, j: usize| -> SMatrix<f64, 16, 16> { m[i].kronecker(&n[j]) - m[j].kronecker(&n[i]) };
        let values = operator(1, 2).lu().solve(&operator(2, 0)).unwrap().complex_eigenvalues();
        let mut expected = Vec::from_iter(values.iter().filter(|value| value.im == 0.0).map(|value| value.re));
        expected.sort_by(f64::total_cmp);

        let found = two_parameters::solve(&a, &b).unwrap();
        assert_eq!(found.len(), expected.len(), "{a:?}, {b:?}");
        for (&[x, y], value) in found.iter().zip(expected) {
            let size = x.hypot(y).max(1.0);
            assert!((x - value).abs() < 1e-7 * size * size, "{x}, not {value}");
            assert!([m, n].iter().all(|m| (m[0] + x * m[1] + y * m[2]).singular_values().min() < 1e-9 * size));
        }
        fast += usize::from(two_parameters::solve_fast(&a, &b).is_ok());
        real += found.len();
    }
    assert!(fast >= 98 && real > 300, "`solve_fast` answers {fast}, and {real} solutions are real");
}

#[test]
fn five_unknowns_and_twenty_solutions() {
    let anchors = [[0.0, 0.0], [10.0, 0.0], [-7.0, -4.2]];
    let found = range_fit::solve(&anchors, &[7.2, 7.22, 15.13]).unwrap();
    assert_eq!((range_fit::DEGREE, found.len()), (20, 5));
    assert!(found.iter().any(|point| distance(&point[..2], &[4.945504409428575, 5.165374336011584]) < 1e-10));

    let mut random = Random::new(2);
    for _ in 0..50 {
        let (anchors, ranges) = ([(); 3].map(|()| random.normals::<2>()), [(); 3].map(|()| random.between(0.5, 3.0)));
        let found = range_fit::solve(&anchors, &ranges).unwrap();
        assert!(!found.is_empty(), "{anchors:?}, {ranges:?}");
        for point in found {
            let offsets = anchors.map(|a| glam::dvec2(point[0] - a[0], point[1] - a[1]));
            let slope: glam::DVec2 = offsets.iter().zip(ranges).map(|(v, r)| v - r * v.normalize()).sum();
            assert!(slope.length() < 1e-7 && distance(&point[2..], &offsets.map(|v| v.length())) < 1e-9, "{point:?}");
        }
    }
}

#[test]
fn solutions_that_are_always_multiple_have_a_formula() {
    let expected = [([-4.0, -3.0], 2), ([3.0, 4.0], 2)];
    assert_answer(doubled::solve_fast(5.0, 1.0, 1.0), &expected, 1e-12);
    assert_answer(doubled::solve(5.0, 1.0, 1.0), &expected, 1e-12);
    assert_answer(doubled::solve_within(5.0, 1.0, 1.0, 1e-9), &expected, 1e-9);
    assert_answer(doubled::solve(5.0, 0.0, 5.0), &[([0.0, 5.0], 4)], 1e-12);
}
