//! `minimize`, `maximize` and `exists`, against geometry and against a search on a grid.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use elim::exact::Options;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};

use crate::{assert_near, points, read};

#[test]
fn only_local_optima_are_listed_and_the_best_is_first() {
    let text = "unknowns x; minimize 3*x^4 - 4*x^3 - 12*x^2";
    assert_eq!(
        read(text).solve(&[], Options::default()).unwrap().to_string(),
        "2 local minima\n  x = 2  (cost -32)\n  x = -1  (cost -5)\n"
    );
    assert_eq!(points("unknowns x; maximize x^3 - 3*x; -3 <= x <= 3", &[]), [[3.0], [-1.0]]);
    assert_eq!(points("unknowns x; minimize -x^2 + x; -1 <= x <= 1", &[]), [[-1.0], [1.0]]);
    assert_eq!(points("unknowns x; minimize (x - 1)^2; x <= 1", &[]), [[1.0]]);
    assert!(points("unknowns x, y; minimize x^2 - y^2", &[]).is_empty());
    assert!(points("unknowns x; minimize x; x > 0", &[]).is_empty());
    assert_eq!(points("unknowns x; minimize x + 4/x; x > 0", &[]), [[2.0]]);
}

#[test]
fn constraints_leave_no_multiplier_in_sight() {
    let sphere = "unknowns x[3]; params p[3]; minimize norm(x - p); norm(x) = 1";
    assert_near(&points(sphere, &["p=0,3,4"]), &[[0.0, 0.6, 0.8]]);
    assert_near(&[read(sphere).solve(&["p=0,3,4"], Options::default()).unwrap().costs()], &[[4.0]]);
    let ball = "unknowns x[2]; params p[2]; minimize norm(x - p); norm(x) <= 1";
    assert_near(&[points(ball, &["p=3,4"]), points(ball, &["p=0.3,0.4"])].concat(), &[[0.6, 0.8], [0.3, 0.4]]);
    assert_eq!(points("unknowns x, y; minimize x^2 + y^2; x^2/4 + y^2 = 1", &[]), [[0.0, -1.0], [0.0, 1.0]]);
    let redundant = "unknowns x[3]; minimize norm2(x - [3, 0, 0]); cross(x, [1, 1, 1]) = 0";
    assert_eq!(points(redundant, &[]), [[1.0, 1.0, 1.0]]);
    let many = "unknowns x[7]; minimize norm2(x) - 2*x[6]; for i in 0..3 { x[i]*x[i + 3] = 1; x[i] > 0; }";
    assert_eq!(points(many, &[]), [[1.0; 7]]);
    assert_eq!(points("unknowns x, y; maximize x + 2*y; x >= 0; y >= 0; x + y <= 1", &[]), [[0.0, 1.0]]);
}

#[test]
fn singular_points_and_kinks_count() {
    assert_eq!(points("unknowns x, y; minimize x; y^2 = x^3", &[]), [[0.0, 0.0]]);
    assert_eq!(points("unknowns x, y, z; minimize (x + 1)^2 + (z - 2)^2; y^2 = x^3", &[])[0], [0.0, 0.0, 2.0]);
    assert_eq!(points("unknowns x, y; minimize (x - 1)^2 + (y - 3)^2 + 4*abs(x) + 4*abs(y)", &[]), [[0.0, 1.0]]);
    assert_eq!(points("unknowns x; minimize sqrt(x) + x", &[]), [[0.0]]);
    let pulled = "unknowns p[2]; params k; minimize norm2(p - [3, 4]) + k*norm(p)";
    assert_near(&[points(pulled, &["k=5"]), points(pulled, &["k=11"])].concat(), &[[1.5, 2.0], [0.0, 0.0]]);
}

#[test]
fn angles_and_rotations_move_on_their_manifolds() {
    assert_near(&points("unknowns a; maximize cos(a) + sin(a)", &[]), &[[FRAC_PI_4]]);
    assert_near(&points("unknowns a; minimize sin(a); -pi/2 <= a <= pi", &[]), &[[-FRAC_PI_2], [PI]]);
    let text = "unknowns r: rotation; minimize norm2(r - [[0, -2, 0], [3, 0, 0], [0, 0, 1]])";
    assert_eq!(points(text, &[]), [[0.0, -1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0]]);
}

#[test]
fn no_point_of_a_grid_beats_the_first_and_no_neighbour_beats_any() {
    let system = read(
        "unknowns x, y; params c[7]; minimize dot(c, [x, y, x*y, x^2, y^2, x^3, x*y^2]); 0 <= x <= 1; 0 <= y <= 1",
    );
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..25 {
        let c = [(); 7].map(|()| f64::from(rng.i32(-999..1000)));
        let cost = |x: f64, y: f64| {
            [x, y, x * y, x * x, y * y, x * x * x, x * y * y].iter().zip(c).map(|(m, c)| m * c).sum::<f64>()
        };
        let found = system.solve(&[&format!("c={c:?}")], Options::default()).unwrap();
        let grid = (0..=50).flat_map(|i| (0..=50).map(move |j| (f64::from(i) / 50.0, f64::from(j) / 50.0)));
        assert!(grid.clone().all(|(x, y)| cost(x, y) >= found.costs()[0] - 1e-9), "{c:?}");
        for ((point, _), least) in found.real().iter().zip(found.costs()) {
            let near = |at: f64, step: f64| (at + 1e-3 * (step - 0.5)).clamp(0.0, 1.0);
            assert!((cost(point[0], point[1]) - least).abs() < 1e-9);
            assert!(grid.clone().all(|(x, y)| cost(near(point[0], x), near(point[1], y)) >= least - 1e-9), "{c:?}");
        }
    }
}

#[test]
fn many_measurements_give_the_same_short_equations() {
    let lowered = |n: usize| {
        let text = format!(
            "unknowns p[2]; params a[{n}][2], d[{n}], s[{n}]; minimize sum(i in 0..{n}, (norm2(p - a[i]) - d[i]^2)^2/s[i])"
        );
        System::read(&mut Sources::text("test", text, ".".as_ref()), &Budget::default()).unwrap()
    };
    let open = |system: System| {
        let face = &system.objective.unwrap().faces[0];
        face.graph.needed(&face.equation_values()).into_iter().filter(|&value| face.graph.holds_unknown(value)).count()
    };
    assert_eq!(open(lowered(200)), open(lowered(8)));
    let far = "unknowns p[2]; params a[3][2]; minimize sum(i in 0..3, norm2(p - a[i]))";
    assert_eq!(points(far, &["a=1000,1,1003,1,1000,4"]), [[1001.0, 2.0]]);
}

#[test]
fn a_witness_is_found_wherever_there_is_one() {
    let text = "unknowns x[3]; params d; exists; norm2(x) = 1; (x[0] - d)^2/4 + x[1]^2 + x[2]^2/9 = 1";
    for (d, meets) in [(2.0, true), (3.0, true), (3.1, false), (0.5, true)] {
        let found = points(text, &[&format!("d={d}")]);
        assert_eq!(found.len(), usize::from(meets), "{d}");
        for x in found {
            let sides = vec![x.iter().map(|x| x * x).sum(), (x[0] - d).powi(2) / 4.0 + x[1] * x[1] + x[2] * x[2] / 9.0];
            assert_near(&[sides], &[[1.0, 1.0]]);
        }
    }
    assert_eq!(points("unknowns x, y; x^2 + y^2 = 0; exists", &[]), [[0.0, 0.0]]);
    assert!(points("unknowns x, y; x = y; x < -5; exists", &[])[0][0] < -5.0);
    assert!(points("unknowns x, y; x^2 + y^2 = 1; x > 1; exists", &[]).is_empty());
}
