//! `minimize`, `maximize`, `cost`, `exists` and `witness`.

use elim::Error;
use elim_solvers::curves::nearest_on_bezier;
use elim_solvers::positioning::noisy_ranges;
use elim_solvers::shapes::{ellipsoids_meet, nearest_circles, nearest_on_ellipsoid};
use elim_testkit::random::Random;
use glam::{DMat3, DQuat, DVec2, DVec3};

use crate::{assert_answer, distance};

mod unbounded {
    elim::elim! { unknowns x; params a; minimize x^3 - a*x; }
}

mod highest {
    elim::elim! { unknowns x; params a, end; maximize x^3 - a*x; -end <= x <= end; }
}

mod square {
    elim::elim! { unknowns x[2]; params p[2]; minimize norm2(x - p); 0 <= x <= 1; }
}

#[test]
fn the_first_beats_every_sample_of_a_curve() {
    let mut random = Random::new(1);
    for _ in 0..100 {
        let (control, p) = ([(); 4].map(|()| random.normals::<2>()), random.normals::<2>());
        let [a, b, c, d] = control.map(DVec2::from);
        let squared = |t: f64| {
            let s = 1.0 - t;
            (s * s * (s * a + 3.0 * t * b) + t * t * (3.0 * s * c + t * d)).distance_squared(p.into())
        };
        let found = nearest_on_bezier::solve(&control, &p).unwrap();
        assert!(found.is_sorted_by_key(|&[t]| squared(t)), "{found:?}");
        assert!(found.iter().all(|t| (nearest_on_bezier::cost(&control, &p, t) - squared(t[0])).abs() < 1e-12));
        // Each dip of the samples is a local minimum, and the lowest is no lower than the first.
        let samples = Vec::from_iter((0..=2000).map(|i| squared(f64::from(i) / 2000.0)));
        let padded = [&[f64::INFINITY], &samples[..], &[f64::INFINITY]].concat();
        assert_eq!(found.len(), padded.windows(3).filter(|w| w[1] < w[0].min(w[2])).count(), "{control:?}, {p:?}");
        assert!(samples.iter().all(|&sample| sample >= squared(found[0][0]) - 1e-12));
    }
}

#[test]
fn optima_on_edges_and_corners() {
    for p in [[0.3, 0.6], [0.3, 2.0], [-1.0, 0.6], [-1.0, 2.0], [1.0, 0.5], [1.0, 1.0], [0.0, -3.0f64]] {
        let found = square::solve(&p).unwrap();
        assert!(found.len() == 1 && distance(&found[0], &p.map(|x| x.clamp(0.0, 1.0))) < 1e-12, "{p:?}: {found:?}");
    }
}

#[test]
fn maxima_come_highest_first() {
    assert_answer(highest::solve(3.0, 3.0), &[([3.0], 1), ([-1.0], 1)], 1e-12);
    assert_answer(highest::solve(3.0, 1.9), &[([-1.0], 1), ([1.9], 1)], 1e-12);
    assert_eq!(highest::cost(3.0, 3.0, &[3.0]), 18.0);
    assert!(highest::cost(f64::NAN, 3.0, &[3.0]).is_nan());
}

#[test]
fn a_cost_with_no_least_value_has_only_its_local_minima() {
    assert_answer(unbounded::solve(3.0), &[([1.0], 1)], 1e-12);
    assert_answer(unbounded::solve(-3.0), &[], 0.0);
}

#[test]
fn ties_are_all_there() {
    let mut found = nearest_on_ellipsoid::solve(&[3.0, 2.0, 1.0], &[0.0; 3]).unwrap().to_vec();
    found.sort_by(|a: &[f64; 3], b| a[2].total_cmp(&b[2]));
    assert!(distance(found.as_flattened(), &[0.0, 0.0, -1.0, 0.0, 0.0, 1.0]) < 1e-12, "{found:?}");

    // Anchors on a ceiling cannot tell below from above.
    let anchors = [[0.0, 0.0], [8.0, 0.0], [0.0, 6.0], [8.0, 6.0], [0.0; 2], [0.0; 2], [0.0; 2], [0.0; 2]]
        .map(|[x, y]| [x, y, 3.0]);
    let (ranges, weights) = ([3.02, 6.38, 5.77, 8.03, 0.0, 0.0, 0.0, 0.0], [1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0f64]);
    let found = noisy_ranges::solve(&anchors, &ranges, &weights).unwrap();
    let [x, y, z] = found[0];
    assert!(found.len() == 2 && distance(&found[1], &[x, y, 6.0 - z]) < 1e-9 && (z - 3.0).abs() > 1.0, "{found:?}");
}

#[test]
fn a_continuum_of_optima_has_a_member() {
    let (axis, centre) = ([1.0, 1.0, 2.0], [0.0f64; 3]);
    assert_eq!(nearest_on_ellipsoid::solve(&axis, &centre), Err(Error::NotIsolated));
    let found = nearest_on_ellipsoid::solve_within(&axis, &centre, 1e-9).unwrap();
    let [x, y, z] = found[0];
    assert!(found.multiplicities()[0] == 0 && distance(&[x.hypot(y), z], &[1.0, 0.0]) < 1e-7, "{found:?}");

    let circle = |r, z| [[0.0, 0.0, z], [r, 0.0, 0.0], [0.0, r, 0.0f64]];
    let (a, b) = (circle(1.0, 0.0), circle(4.0, 4.0));
    let found = nearest_circles::solve_within(&a, &b, 1e-9).unwrap();
    assert!((nearest_circles::cost(&a, &b, &found[0]) - 25.0).abs() < 1e-8, "{found:?}");
}

/// Two ellipsoids meet just when no weighted mean of their quadratic forms exceeds 1 everywhere.
fn separation(centres: [DVec3; 2], [a, b]: [DMat3; 2]) -> f64 {
    let gap = centres[1] - centres[0];
    let least = |s: f64| gap.dot((a.inverse() / s + b.inverse() / (1.0 - s)).inverse() * gap);
    (1..2000).map(|i| least(f64::from(i) / 2000.0)).fold(0.0, f64::max)
}

#[test]
fn a_witness_lies_in_both_ellipsoids_or_they_are_apart() {
    let (mut random, mut meetings) = (Random::new(2), 0);
    for _ in 0..100 {
        let centres = [(); 2].map(|()| DVec3::from(random.normals()));
        let shapes = [(); 2].map(|()| {
            let r = DMat3::from_quat(DQuat::from_array(random.normals()).normalize());
            r * DMat3::from_diagonal([(); 3].map(|()| random.between(0.3, 2.0).powi(-2)).into()) * r.transpose()
        });
        let witness =
            ellipsoids_meet::witness(&centres.map(Into::into), &shapes.map(|shape| shape.to_cols_array_2d())).unwrap();
        assert_eq!(witness.is_some(), separation(centres, shapes) <= 1.0, "{centres:?}, {shapes:?}");
        for x in witness.map(DVec3::from).into_iter().inspect(|_| meetings += 1) {
            assert!((0..2).all(|i| (x - centres[i]).dot(shapes[i] * (x - centres[i])) <= 1.0 + 1e-9), "{x}");
        }
    }
    assert!((20..80).contains(&meetings), "{meetings} pairs meet");
}

#[test]
fn spheres_that_are_concentric_touch_or_miss() {
    let sphere = |r: f64| DMat3::from_diagonal(DVec3::splat(r.powi(-2))).to_cols_array_2d();
    let witness = |x, r| ellipsoids_meet::witness(&[[0.0; 3], [x, 0.0, 0.0]], &[sphere(1.0), sphere(r)]).unwrap();
    assert!(witness(0.0, 1.0).is_some() && witness(0.0, 2.0).is_some() && witness(2.5, 2.0).is_some());
    assert!(distance(&witness(3.0, 2.0).unwrap(), &[1.0, 0.0, 0.0]) < 1e-6);
    assert_eq!(witness(3.001, 2.0), None);
}
