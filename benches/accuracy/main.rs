//! For each example system: how much random input `solve_fast` answers, and what `solve` costs at best and at worst.
//! With the argument `soak`, a long comparison with the exact solver instead.

mod soak;

use std::hint::black_box;
use std::time::Instant;

use elim_testkit::corpus::cases;
use elim_testkit::each_example;
use elim_testkit::judge::{Verdict, judge};
use elim_testkit::random::Random;
use elim_testkit::scenes::scene;
use elim_testkit::system::{Float, System};

const INPUTS: usize = 20_000;

mod systems {
    use elim_testkit::{each_example, system};

    each_example!(system);
}

/// The least of a few timings, in seconds.
fn time<O>(work: impl Fn() -> O) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}

fn share<T: Float, S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(inputs: &[[f64; P]]) -> f64 {
    100.0 * inputs.iter().filter(|params| S::solve_fast(&params.map(T::of)).is_ok()).count() as f64 / INPUTS as f64
}

fn row<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    let (mut random, cases) = (Random::new(7), cases::<f64, P>(S::NAME));
    let inputs = Vec::from_iter((0..INPUTS).map(|_| scene::<P>(S::NAME, &mut random)));
    let shares = [share::<f64, S, P, N, MAX>(&inputs), share::<f32, S, P, N, MAX>(&inputs)];
    let mean = time(|| inputs.iter().for_each(|params| _ = black_box(&S::solve(black_box(params))))) / INPUTS as f64;
    let right = cases.iter().filter(|case| judge(&S::solve(&case.params), &case.truth, case.unit) == Verdict::Right);
    let slowest = cases.iter().map(|case| time(|| S::solve(black_box(&case.params)))).fold(0.0, f64::max);
    print!("| {} | {MAX} | {:.3}% | {:.2}% ", S::NAME, shares[0], shares[1]);
    println!("| {} of {} | {:.0} | {:.2} |", right.count(), cases.len(), mean * 1e9, slowest * 1e3);
}

fn main() {
    if std::env::args().any(|word| word == "soak") {
        println!(
            "| System | Input | Inputs | `solve_fast` refuses | Checked | `solve` refuses | Wrong |\n|---|---|--:|--:|--:|--:|--:|"
        );
        soak::rows(systems::conic_conic::Solver);
        soak::rows(systems::three_quadrics::Solver);
        return;
    }
    println!("| System | Solutions | `solve_fast`, `f64` | `f32` | Corpus right | Mean, ns | Slowest case, ms |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    macro_rules! row {
        ($name:ident, $($rest:tt)*) => {
            row(systems::$name::Solver)
        };
    }
    each_example!(row);
}
