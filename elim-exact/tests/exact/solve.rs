//! Which points are found, with which multiplicities, and in which order.

use elim_exact::Options;
use elim_symbolic::algebra::scramble;

type Points = Vec<(Vec<f64>, usize)>;

fn solve(text: &str) -> (usize, Points) {
    let solutions = crate::instance(text, &[]).unwrap().solve(Options::default()).unwrap();
    (solutions.dimension(), solutions.real())
}

fn points<const N: usize>(points: &[([f64; N], usize)]) -> Points {
    points.iter().map(|(point, multiplicity)| (point.to_vec(), *multiplicity)).collect()
}

/// A grid of points with known multiplicities in coordinates u, v, which a random shear takes to x, y; as the text of
/// two equations' left sides, and the solutions.
fn planted(seed: u64) -> ([String; 2], Points) {
    let mut draws = (seed << 8..).map(scramble);
    let mut draw = |count: u64| (draws.next().unwrap() % count) as i32;
    let (a, b) = (draw(5) - 2, draw(5) - 2);
    let [us, vs] = [(); 2].map(|()| [(draw(4) - 4, 1 + draw(2)), (draw(4), 1 + draw(2))]);
    let product = |form: String, roots: [(i32, i32); 2]| roots.map(|(r, m)| format!("({form} - ({r}))^{m}")).join("*");
    let (f, g) = (product(format!("x + ({a})*y"), us), product(format!("y + ({b})*(x + ({a})*y)"), vs));
    let point = |(u, m): (i32, i32), (v, n): (i32, i32)| ([u - a * (v - b * u), v - b * u], (m * n) as usize);
    let mut expected = Vec::from_iter(us.into_iter().flat_map(|u| vs.map(|v| point(u, v))));
    expected.sort();
    let expected = expected.into_iter().map(|(point, multiplicity)| (point.map(f64::from).to_vec(), multiplicity));
    ([format!("({f} + (x - y)*{g})"), g], expected.collect())
}

#[test]
fn planted_points_are_found_with_their_multiplicities() {
    for seed in 0..30 {
        let ([f, g], expected) = planted(seed);
        assert_eq!(solve(&format!("unknowns x, y; {f}; {g}")), (0, expected), "seed {seed}");
    }
}

#[test]
fn planted_points_beside_a_circle_are_those_not_on_it() {
    for seed in 0..6 {
        let ([f, g], mut expected) = planted(seed);
        let radius = expected[0].0[0].powi(2) + expected[0].0[1].powi(2);
        expected.retain(|(point, _)| point[0].powi(2) + point[1].powi(2) != radius);
        let text = format!("unknowns x, y; let c = x^2 + y^2 - {radius}; c*{f}; c*{g}");
        assert_eq!(solve(&text), (1, expected.clone()), "seed {seed}");
        assert_eq!(solve(&format!("{text}; c != 0")), (0, expected), "seed {seed}");
    }
}

#[test]
fn equal_irrational_coordinates_are_ordered_by_the_next() {
    let (a, b) = (2f64.sqrt(), 3f64.sqrt());
    let expected = points(&[([-a, -b], 1), ([-a, b], 1), ([a, -b], 1), ([a, b], 1)]);
    assert_eq!(solve("unknowns x, y; x^2 = 2; y^2 = 3"), (0, expected));
}

#[test]
fn points_closer_than_a_float_stay_apart_and_in_order() {
    let text = "unknowns x, y; (x - 1)^2 = 1e-80; y = 1e40*(1 - x)";
    assert_eq!(solve(text), (0, points(&[([1.0, 1.0], 1), ([1.0, -1.0], 1)])));
    assert_eq!(solve("unknowns x; (x - 1)^2 = -1e-80"), (0, vec![]));
}

#[test]
fn a_fat_point_has_its_length() {
    assert_eq!(solve("unknowns x, y; x^2; x*y; y^2"), (0, points(&[([0.0, 0.0], 3)])));
}

#[test]
fn extra_equations_select_or_contradict() {
    assert_eq!(
        solve("unknowns x, y; x^2 + y^2 = 25; x*y = 12; x - y = 1").1,
        points(&[([-3.0, -4.0], 1), ([4.0, 3.0], 1)])
    );
    assert_eq!(solve("unknowns x, y; x^2 + y^2 = 25; x*y = 12; x - y = 2"), (0, vec![]));
}

#[test]
fn vanishing_equations_leave_the_whole_space() {
    let instance = crate::instance("unknowns x, y; params a; a*x; a*y", &["a=0"]).unwrap();
    let solutions = instance.solve(Options::default()).unwrap();
    assert_eq!((solutions.dimension(), solutions.real()), (2, vec![]));
}

#[test]
fn an_embedded_point_is_not_isolated() {
    assert_eq!(solve("unknowns x, y; x^2; x*y"), (1, vec![]));
}

#[test]
fn a_point_is_found_beside_a_plane_and_a_line() {
    // The product of the ideals (z), (x, y) and ((x - 1)^2, y - 2, z - 3).
    let text = "unknowns x, y, z; let p = [(x - 1)^2, y - 2, z - 3]; z*x*p = 0; z*y*p = 0";
    assert_eq!(solve(text), (2, points(&[([1.0, 2.0, 3.0], 2)])));
}

#[test]
fn a_point_is_found_beside_a_twisted_cubic() {
    let text = "unknowns x, y, z; let p = [x - 1, y - 1, z - 2]; (y - x^2)*p = 0; (z - x*y)*p = 0";
    assert_eq!(solve(text), (1, points(&[([1.0, 1.0, 2.0], 1)])));
}

#[test]
fn the_boundary_is_kept_or_dropped_exactly() {
    let count = |bound: &str| solve(&format!("unknowns x, y; x^2 = 2; y^2 = 8; {bound}")).1.len();
    assert_eq!(count("y <= 2*x"), 3);
    assert_eq!(count("y < 2*x"), 1);
    assert_eq!(count("y < 2*x + 1e-90"), 3);
    assert_eq!(count("y <= 2*x - 1e-90"), 1);
    assert_eq!(count("y != 2*x"), 2);
    assert_eq!(count("0 <= x <= y"), 1);
}

#[test]
fn a_divisor_is_never_zero_at_a_solution() {
    assert_eq!(solve("unknowns x; (x^2 - 1)/(x - 1) = 0"), (0, points(&[([-1.0], 1)])));
    assert_eq!(solve("unknowns x; (x - 1)^2/(x - 1) = 0"), (0, vec![]));
}
