//! Systems that take the templates' less usual branches, against the exact solver.

use elim::Error;

use elim_testkit::driver::{run, verdict};
use elim_testkit::exact::Exact;
use elim_testkit::judge::Verdict;
use elim_testkit::random::Random;
use elim_testkit::system::Float;

/// Solves for small integers, which are often special, and for random numbers.
fn check<T: Float>(name: &str, text: &str, params: usize) {
    let (exact, mut random) = (Exact::new(text), Random::new(2));
    let mut draw =
        |i: usize| if i < 8 { f64::from(random.integer(-2, 2)) } else { (64.0 * random.normal()).round() / 64.0 };
    let inputs = Vec::from_iter((0..12).map(|i| Vec::from_iter((0..params).map(|_| T::of(draw(i))))));
    for (params, found) in inputs.iter().zip(run::<T>(name, text, &inputs)) {
        let truth = exact.solve(params);
        assert_eq!(verdict::<T>(&found.solve, &truth, 1.0), Verdict::Right, "{params:?}: {:?}", found.solve);
        assert_eq!(verdict::<T>(&found.fallback, &truth, 1.0), Verdict::Right, "{params:?}: {:?}", found.fallback);
        assert_ne!(verdict::<T>(&found.fast, &truth, 1.0), Verdict::Wrong, "{params:?}: {:?}", found.fast);
    }
}

macro_rules! tests {
    ($($name:ident: $float:ident, $params:literal, $text:literal;)*) => {$(
        #[test]
        fn $name() {
            check::<$float>(stringify!($name), $text, $params);
        }
    )*};
}
tests! {
    no_parameters: f32, 0, "unknowns x, y; x^2 + y^2 = 4; x*y = 1";
    one_solution: f64, 12, "lin(x, y, z); lin(x, y, z); lin(x, y, z)";
    cubic: f32, 4, "cubic(x); -1 < x <= 1.5";
    high_degree: f64, 19, "poly(18, x)";
    always_multiple: f32, 3, "unknowns x, y; params a, b, c; (x^2 + y^2 - a)^2 = 0; x = b*y + c";
    unknown_divisor: f64, 3, "unknowns x, y; params a, b, c; a/(x - y) = x + b; x*y = c";
    large_constants: f32, 1, "unknowns x; params a; 1e40*x^2 = 3e40*a + 1e39";
    eigenvectors: f64, 9, "unknowns v[3], s; params m[3][3]; m*v = s*v; norm2(v) = 1";
    many_solutions: f64, 8, "unknowns x[4]; params a[4], b[4]; x[0]^2 + a[0]*x[1] = b[0]; x[1]^2 + a[1]*x[2] + x[0] = b[1]; x[2]^2 + a[2]*x[3] = b[2]; x[3]^2 + a[3]*x[0] + x[1] = b[3]";
}

#[test]
fn a_zero_divisor_is_not_finite() {
    let found = run::<f64>("divisor", "unknowns x; params a, b; x^2 = a/b", &[[8.0, 2.0], [8.0, 0.0]]);
    assert_eq!(found[0].solve, Ok(vec![(vec![-2.0], 1), (vec![2.0], 1)]));
    assert_eq!(found[1].solve, Err(Error::NotFinite));
}
