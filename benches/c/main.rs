//! Generated C at `-O2` beside generated Rust, on the same inputs. `CC` names the compiler, and may hold further flags.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use elim::__runtime::Level;
use elim::generate::Scalar;
use elim_symbolic::Budget;
use elim_symbolic::text::Sources;
use elim_testkit::random::Random;
use elim_testkit::scenes::scene;
use elim_testkit::system::System;

/// Distinct inputs in a pass: too many for the branch predictor to learn.
const INPUTS: usize = 16_384;
/// Passes over the inputs, which C and Rust take in turns. The fastest counts, because interference only adds time.
const PASSES: usize = 15;

mod systems {
    use elim_testkit::system;

    system!(quartic, "elim-solvers/src/curves/quartic.elim", (&));
    system!(conic_conic, "elim-solvers/src/curves/conic_conic.elim", (&)(&));
    system!(three_quadrics, "elim-solvers/src/shapes/three_quadrics.elim", (&)(&)(&));
    system!(p3p, "elim-solvers/src/vision/p3p.elim", (&)(&));
    system!(bezier_bezier, "elim-solvers/src/curves/bezier_bezier.elim", (&)(&));
    system!(five_point, "elim-solvers/src/vision/five_point.elim", (&));
    system!(circle_circle, "elim-solvers/src/curves/circle_circle.elim", ()()()()()());
    system!(trilateration, "elim-solvers/src/positioning/trilateration.elim", (&)(&)(&)(&));
}

/// Builds `timer.c` for a system, in a directory that it returns.
fn build(name: &str, text: &str, inputs: &[f64]) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench-c").join(name);
    let header = elim::System::from_text(text).unwrap().c("it", Scalar::Double).unwrap();
    fs::create_dir_all(&directory).unwrap();
    fs::write(directory.join("it.h"), header).unwrap();
    fs::write(directory.join("timer.c"), include_str!("timer.c")).unwrap();
    fs::write(directory.join("inputs"), Vec::from_iter(inputs.iter().flat_map(|x| x.to_ne_bytes()))).unwrap();
    let system = elim_symbolic::System::read(&mut Sources::text(name, text.into(), ".".as_ref()), &Budget::default());
    let spell =
        |param: &elim_symbolic::Variable| format!("{}p[{}]", if param.dims.is_empty() { "" } else { "&" }, param.start);
    let arguments = Vec::from_iter(system.unwrap().params.iter().map(spell)).join(",");
    let line = format!(
        "{} -O2 -DINPUTS={INPUTS} -DARGUMENTS={arguments} timer.c -o timer -lm",
        env::var("CC").unwrap_or("cc".into())
    );
    let words = Vec::from_iter(line.split_whitespace());
    assert!(Command::new(words[0]).args(&words[1..]).current_dir(&directory).status().unwrap().success());
    directory
}

/// Nanoseconds for each input, in one pass.
fn pass<I, O>(inputs: &[I], solve: impl Fn(&I) -> O) -> f64 {
    let start = Instant::now();
    inputs.iter().for_each(|input| _ = black_box(&solve(black_box(input))));
    start.elapsed().as_secs_f64() * 1e9 / INPUTS as f64
}

fn compare<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    let (mut random, scalar) = (Random::new(1), Level::all().next().unwrap());
    let inputs = Vec::from_iter((0..INPUTS).map(|_| scene::<P>(S::NAME, &mut random)));
    let directory = build(S::NAME, S::TEXT, inputs.as_flattened());
    let mut timer = Command::new(directory.join("timer"));
    let mut timer = timer.current_dir(directory).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(timer.stdout.take().unwrap()).lines();
    let [mut c, mut plain, mut best] = [f64::INFINITY; 3];
    for _ in 0..PASSES {
        writeln!(timer.stdin.as_ref().unwrap()).unwrap();
        c = c.min(lines.next().unwrap().unwrap().parse().unwrap());
        plain = plain.min(pass(&inputs, |input| S::solve_fast_at(scalar, input).ok_or_else(|| S::solve(input))));
        best = best.min(pass(&inputs, S::solve));
    }
    timer.wait().unwrap();
    println!("| {} | {c:.0} | {:.2} | {:.2} |", S::NAME, c / plain, c / best);
}

fn main() {
    println!("| System | C, ns | to scalar Rust | to Rust's `solve` |\n|---|--:|--:|--:|");
    compare(systems::quartic::Solver);
    compare(systems::conic_conic::Solver);
    compare(systems::three_quadrics::Solver);
    compare(systems::p3p::Solver);
    compare(systems::bezier_bezier::Solver);
    compare(systems::five_point::Solver);
    compare(systems::circle_circle::Solver);
    compare(systems::trilateration::Solver);
}
