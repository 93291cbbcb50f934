//! `solve_within`: what the user meant, where the floats say something slightly else.

use elim::Error;
use elim_solvers::arms::two_links;
use elim_solvers::curves::{bezier_bezier, circle_circle, conic_conic};
use elim_solvers::vision::p3p;
use elim_testkit::random::Random;

use crate::{assert_answer, distance};

const TOLERANCE: f64 = 1e-9;

mod segment_circle {
    elim::elim! { unknowns t; params a[2], b[2], c[2], r; norm2(a + t*(b - a) - c) = r^2; 0 <= t <= 1; }
}

mod two_link_arm {
    elim::elim! { include "../tests/systems/two_link_arm.elim" }
}

mod leaving_torus {
    elim::elim! { include "src/shapes/ray_torus.elim"; t > 0; }
}

mod three_circles {
    elim::elim! { unknowns p[2]; params a[3][2], r[3]; for i in 0..3 { norm2(p - a[i]) = r[i]^2; } }
}

mod two_bearings {
    elim::elim! { unknowns a; params c, s; cos(a) = c; sin(a) = s; }
}

#[test]
fn a_triangle_touches_its_incircle() {
    let (a, b, c, r) = ([10.0, 0.0], [5.0, 8.660254037844386], [5.0, 2.886751345948128], 2.886751345948128);
    assert_answer(segment_circle::solve(&a, &b, &c, r), &[], 0.0);
    assert_answer(segment_circle::solve_within(&a, &b, &c, r, TOLERANCE), &[([0.5], 2)], 1e-9);
    let [a, b, c] = [a, b, c].map(|point| point.map(|x| x as f32));
    let found = segment_circle::solve_within(&a, &b, &c, r as f32, 0.0).unwrap();
    assert!(found.multiplicities() == [2] && (found[0][0] - 0.5).abs() < 1e-6, "{found:?}");
}

#[test]
fn a_blurred_double_point_is_at_its_mean() {
    let mut random = Random::new(3);
    for _ in 0..50 {
        let [f, g] = [[-1.0, -2.0, 2.0, -2.0, 0.0, 3.0], [0.0, 0.0, 0.0, 1.0, 0.0, 0.0]]
            .map(|conic| conic.map(|x| x + 1e-13 * random.normal()));
        let found = conic_conic::solve_within(&f, &g, 1e-11).unwrap();
        let is_found = |y: &f64| found.iter().any(|point| distance(point, &[0.0, *y]) < 1e-8);
        assert!(found.multiplicities() == [2, 2] && [-1.0, 1.0 / 3.0].iter().all(is_found), "{f:?} {g:?}: {found:?}");
    }
}

/// A conic through a point, with this tangent there.
fn conic_along([x, y]: [f64; 2], [u, v]: [f64; 2], [k, xx, xy, yy]: [f64; 4]) -> [f64; 6] {
    let [along_x, along_y] = [k * v - 2.0 * xx * x - xy * y, -k * u - xy * x - 2.0 * yy * y];
    [-(along_x * x + along_y * y + xx * x * x + xy * x * y + yy * y * y), along_x, along_y, xx, xy, yy]
}

#[test]
fn a_tangency_is_one_point_under_a_wide_tolerance_and_for_like_curves() {
    let mut random = Random::new(4);
    for (tolerance, unlikeness) in [(1e-5, 1.0), (1e-9, 0.01)] {
        let mut doubles = 0;
        for _ in 0..100 {
            let (point, tangent) = (random.normals(), random.normals());
            let [f, other] = [(); 2].map(|()| conic_along(point, tangent, random.normals()));
            let g = std::array::from_fn(|i| f[i] + unlikeness * other[i]);
            let [f, g] = [f, g].map(|conic| conic.map(|x| x + random.between(-0.9, 0.9) * tolerance));
            let found = conic_conic::solve_within(&f, &g, tolerance).unwrap();
            let mut all = found.iter().zip(found.multiplicities());
            let (_, &times) = all.rfind(|(at, times)| **times > 1 && distance(*at, &point) < 0.2).expect("it is lost");
            assert!(!found.multiplicities().contains(&0), "{f:?} {g:?}: {found:?}");
            doubles += usize::from(times == 2);
        }
        assert!(doubles >= 90, "{doubles}");
    }
}

#[test]
fn a_common_asymptote_is_no_solution_and_a_common_line_is_one() {
    let mut random = Random::new(8);
    for (f, g, multiplicities) in [
        ([0, 2, 0, 1, -1, 0], [-1, 2, 0, 1, -1, 0], &[][..]),
        ([-1, 0, 1, 0, 1, 0], [2, 0, 1, 0, 1, 0], &[]),
        ([-1, 0, 1, 0, 1, -1], [1, 0, 0, 0, 1, -1], &[1]),
        ([0, 9, 0, 1, 0, 0], [0, 0, 9, 0, 1, 0], &[0, 1]),
    ] {
        for _ in 0..10 {
            let [f, g] = [f, g].map(|conic| conic.map(|x| f64::from(x) + random.between(-0.9, 0.9) * TOLERANCE));
            let found = conic_conic::solve_within(&f, &g, TOLERANCE).unwrap();
            let mut times = found.multiplicities().to_vec();
            times.dedup();
            assert_eq!(times, multiplicities, "{f:?} {g:?}: {found:?}");
        }
    }
}

#[test]
fn a_small_shared_circle_is_a_continuum() {
    let mut random = Random::new(6);
    for radius in [0.01, 0.03, 0.1].repeat(10) {
        let [x, y] = random.normals();
        let [p, q, r] = [x, y, radius].map(|x| x + random.between(-1.0, 1.0) * TOLERANCE);
        let found = circle_circle::solve_within(x, y, radius, p, q, r, TOLERANCE).unwrap();
        assert!(!found.is_empty() && found.multiplicities().iter().all(|&times| times == 0), "{radius}: {found:?}");
    }
}

#[test]
fn the_nearest_of_touching_circles_is_where_they_touch() {
    for (gap, multiplicities) in [(-1e-7, &[1, 1][..]), (-1e-10, &[2]), (0.0, &[2]), (1e-10, &[2]), (1e-7, &[])] {
        let found = circle_circle::solve_within(0.0, 0.0, 2.0, 3.0, 4.0, 3.0 - gap, TOLERANCE).unwrap();
        let nearest = circle_circle::solve_nearest(0.0, 0.0, 2.0, 3.0, 4.0, 3.0 - gap, TOLERANCE, &[0.0; 2]).unwrap();
        assert_eq!((found.multiplicities(), nearest.is_some()), (multiplicities, gap < 1e-9), "{gap}");
        assert!(found.len() != 1 || distance(&found[0], &[1.2, 1.6]) < 1e-9 && nearest == Some(found[0]), "{found:?}");
    }
}

#[test]
fn an_arm_at_full_stretch() {
    let (x, y, angle) = (239.08672754201893, 20.91737825943796, 5f64.to_radians());
    assert_answer(two_link_arm::solve(120.0, 120.0, x, y), &[], 0.0);
    let stretched = [angle.cos(), angle.sin(), 1.0, 0.0];
    assert_answer(two_link_arm::solve_within(120.0, 120.0, x, y, TOLERANCE), &[(stretched, 2)], 1e-8);
    assert_answer(two_links::solve_within(120.0, 120.0, x, y, TOLERANCE), &[([angle, 0.0], 2)], 1e-8);
}

#[test]
fn a_camera_on_the_danger_cylinder() {
    let rays = [
        [0.0, 0.0, 1.0],
        [0.09993908270190958, 0.003489949670250097, 1.0],
        [0.0026174622526875728, -0.07495431202643218, 1.0],
    ];
    let points = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 0.0, 0.75]];
    let (exact, meant) = (p3p::solve(&rays, &points).unwrap(), p3p::solve_within(&rays, &points, TOLERANCE).unwrap());
    assert_eq!((exact.len(), meant.len()), (2, 3), "{meant:?}");
    for point in exact.into_iter().chain([[10.0; 3]]) {
        assert!(meant.iter().any(|found| distance(found, &point) < 1e-6), "{point:?} is not in {meant:?}");
    }
}

#[test]
fn curves_whose_extensions_coincide() {
    let curve = |flat: [u8; 8]| [0, 2, 4, 6].map(|i| [flat[i], flat[i + 1]].map(f64::from));
    for (p, q, expected) in [
        ([20, 80, 20, 80, 80, 80, 80, 80], [80, 80, 80, 80, 140, 80, 140, 80], &[[1.0, 0.0]][..]),
        ([0, 0, 0, 0, 10, 0, 10, 0], [50, 0, 50, 0, 90, 0, 90, 0], &[]),
        ([0, 0, 0, 4, 2, 6, 4, 6], [4, 6, 6, 6, 8, 4, 8, 0], &[[1.0, 0.0]]),
    ] {
        assert_eq!(bezier_bezier::solve(&curve(p), &curve(q)), Err(Error::NotIsolated));
        let found = bezier_bezier::solve_within(&curve(p), &curve(q), TOLERANCE).unwrap();
        let agrees = found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| distance(a, b) < 1e-4);
        assert!(agrees, "{p:?} and {q:?}: {found:?}");
    }
}

#[test]
fn a_ray_does_not_hit_the_surface_that_it_leaves() {
    let (origin, dir) = ([135.22961568046955, 36.23466631435291, 0.0], [0.9659258262890683, 0.25881904510252074, 0.0]);
    assert_answer(leaving_torus::solve(&origin, &dir, 139.0, 1.0), &[([0.0], 1)], 1e-13);
    assert_answer(leaving_torus::solve_within(&origin, &dir, 139.0, 1.0, TOLERANCE), &[], 0.0);
}

#[test]
fn redundant_equations() {
    let (anchors, mut ranges) =
        ([[0.0, 0.0], [10.0, 0.0], [-7.0, -4.2]], [50f64.sqrt(), 50f64.sqrt(), 15.120846537148639]);
    assert_answer(three_circles::solve_within(&anchors, &ranges, TOLERANCE), &[([5.0, 5.0], 1)], 1e-8);
    ranges[2] += 1e-3;
    assert_answer(three_circles::solve_within(&anchors, &ranges, TOLERANCE), &[], 0.0);
    assert_answer(three_circles::solve_within(&anchors, &ranges, 1e-2), &[([5.0, 5.0], 1)], 1e-2);

    assert_answer(two_bearings::solve_within(0.6, 0.8, 0.0), &[([0.8f64.atan2(0.6)], 1)], 1e-12);
    assert_answer(two_bearings::solve_within(0.6, 0.81, TOLERANCE), &[], 0.0);
}

#[test]
fn a_continuum_has_a_point_and_the_nearest_slides_along_it() {
    let found = circle_circle::solve_within(1.0, 2.0, 5.0, 1.0, 2.0, 5.0f64, TOLERANCE).unwrap();
    assert!(!found.is_empty() && found.multiplicities().iter().all(|&multiplicity| multiplicity == 0), "{found:?}");
    assert!(found.iter().all(|[x, y]| ((x - 1.0).hypot(y - 2.0) - 5.0).abs() < 1e-8), "{found:?}");
    let nearest = circle_circle::solve_nearest(1.0, 2.0, 5.0, 1.0, 2.0, 5.0, TOLERANCE, &[4.3, 6.4]).unwrap().unwrap();
    assert!(distance(&nearest, &[4.0, 6.0]) < 1e-6, "{nearest:?}");
}

#[test]
fn the_nearest_point_of_a_continuum_from_afar() {
    for start in [[6.0, 8.0], [60.0, 80.0], [0.3, 0.4]] {
        let nearest = circle_circle::solve_nearest(0.0, 0.0, 5.0, 0.0, 0.0, 5.0, TOLERANCE, &start).unwrap().unwrap();
        assert!(distance(&nearest, &[3.0, 4.0]) < 1e-6, "from {start:?}: {nearest:?}");
    }
}

#[test]
fn general_input_is_answered_as_solve_answers_it() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let (f, g) = (random.normals(), random.normals());
        let expected = Vec::from_iter(conic_conic::solve(&f, &g).unwrap().into_iter().map(|point| (point, 1)));
        let size = expected.iter().flat_map(|(point, _)| point).fold(1.0, |size: f64, x| size.max(x.abs()));
        assert_answer(conic_conic::solve_within(&f, &g, TOLERANCE), &expected, 1e-9 * size);
    }
}

#[test]
fn a_bad_tolerance_or_start_is_not_finite() {
    for tolerance in [-1e-9, f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(two_links::solve_within(2.0, 1.0, 2.0, 1.0, tolerance), Err(Error::NotFinite));
        assert_eq!(two_links::solve_nearest(2.0, 1.0, 2.0, 1.0, tolerance, &[0.0; 2]), Err(Error::NotFinite));
        assert_eq!(circle_circle::solve_within(0.0, 0.0, 1.0, 1.0, 0.0, 1.0, tolerance as f32), Err(Error::NotFinite));
    }
    assert_eq!(two_links::solve_nearest(2.0, 1.0, 2.0, 1.0, 0.0, &[f64::NAN, 0.0]), Err(Error::NotFinite));
    assert_eq!(two_links::solve_within(2.0, f64::NAN, 2.0, 1.0, 0.0), Err(Error::NotFinite));
    assert_eq!(two_links::solve_nearest(2.0, 1.0, 9.0, 1.0, -0.0, &[0.0; 2]), Ok(None));
}

mod not_negative {
    elim::elim! { cubic(x); x >= 0; }
}

#[test]
fn a_small_root_is_on_its_bound() {
    for constant in [1e-10, 1e-14, -1e-14, -1e-10] {
        assert_answer(not_negative::solve_within(&[constant, 2.0, 1.0, 1.0], TOLERANCE), &[([0.0], 1)], TOLERANCE);
    }
}
