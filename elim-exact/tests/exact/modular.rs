//! Arithmetic modulo primes, which takes over where fractions exceed their share of the budget.

use elim_exact::{Instance, Options};
use elim_symbolic::algebra::scramble;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};

fn solved(text: &str, params: &[f64], steps: u64) -> String {
    let budget = Budget::default();
    let system = System::read(&mut Sources::text("test", text.into(), ".".as_ref()), &budget).unwrap();
    budget.set_total(steps);
    Instance::from_floats(&system, &params[..system.param_count()], &budget)
        .unwrap()
        .solve(Options::default())
        .unwrap()
        .json()
}

fn floats(seed: u64) -> Vec<f64> {
    (0..30).map(|i| (scramble(100 * seed + i) >> 11) as f64 / (1u64 << 52) as f64 - 1.0).collect()
}

#[test]
fn it_agrees_with_fractions() {
    for text in [
        "quad(x, y, z); quad(x, y, z); quad(x, y, z); x > -1",
        "unknowns x, y, z; cubic(x, y); quad(x, y); z*(z - 1)*(3*z - 1) = 0; z != 1; z >= 0",
    ] {
        for seed in 0..3 {
            assert_eq!(solved(text, &floats(seed), 100_000), solved(text, &floats(seed), 1_000_000_000));
        }
    }
}

#[test]
fn a_planted_focal_length_is_found() {
    let text = "unknowns x, y, w; params n[2][3][3];
        let r = [[2, -1, 2], [2, 2, -1], [-1, 2, 2]]/3;
        let f = (x - 2)*n[0] + (y + 3)*n[1] + diag([1, 1, 2])*skew([1, 2, 4])*r*diag([1, 1, 2]);
        let q = diag([1, 1, w]);
        det(f) = 0;
        2*f*q*transpose(f)*q*f = trace(f*q*transpose(f)*q)*f;";
    let found = solved(text, &floats(7), 30_000_000);
    assert!(found.contains("[2, -3, 0.25]"), "{found}");
}
