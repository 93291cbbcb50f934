//! Real problems in `f64`: the share of random scenes that `solve_fast` answers, and the time of
//! `solve`. The mean holds the rare scenes that need the fallback, and the median does not.

use std::hint::black_box;
use std::time::Instant;

use elim_testkit::judge::error;
use elim_testkit::random::Random;
use elim_testkit::system::System;

mod scenes {
    pub use elim_testkit::problems::*;
    use elim_testkit::{each_problem, system};

    each_problem!(system);
}

const SCENES: usize = 1000;
/// Passes over the scenes. Each scene's fastest counts, because interference only adds time.
const PASSES: usize = 5;
/// Microseconds beyond which a scene is timed only once.
const LONG: f64 = 1000.0;

fn measure<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(
    _: S,
    scene: fn(&mut Random) -> scenes::Scene<P, N>,
) {
    let mut random = Random::new(1);
    let scenes = Vec::from_iter((0..SCENES).map(|_| scene(&mut random)));
    let percent = |holds: fn(&scenes::Scene<P, N>) -> bool| {
        100.0 * scenes.iter().filter(|scene| holds(scene)).count() as f64 / SCENES as f64
    };
    let fast = percent(|(params, _)| S::solve_fast(params).is_ok());
    let found = percent(|(params, planted)| {
        S::solve(params).is_ok_and(|found| found.iter().any(|point| error(planted, point, 1.0) < 1e-7))
    });
    let mut times = vec![f64::INFINITY; SCENES];
    for pass in 0..PASSES {
        for (time, (params, _)) in times.iter_mut().zip(&scenes).filter(|(time, _)| pass == 0 || **time < LONG) {
            let start = Instant::now();
            black_box(&S::solve(black_box(params)));
            *time = time.min(1e6 * start.elapsed().as_secs_f64());
        }
    }
    times.sort_by(f64::total_cmp);
    let (median, mean) = (times[SCENES / 2], times.iter().sum::<f64>() / SCENES as f64);
    println!("| {} | {N} | {MAX} | {fast:.1}% | {found:.1}% | {median:.2} | {mean:.2} |", S::NAME);
}

fn main() {
    println!("| Problem | Unknowns | Solutions | `solve_fast` answers | `solve` finds | Median, µs | Mean, µs |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    macro_rules! measure {
        ($($name:ident)*) => {$( measure(scenes::$name::Solver, scenes::$name); )*};
    }
    measure!(gps spatial_arm planar_platform three_bus generalised_pose shared_focal four_bus five_quadrics katsura);
}
