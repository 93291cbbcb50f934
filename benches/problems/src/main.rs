//! Times `solve` on the catalogue's problems, in `f64` and beside their peers.
//!
//! `cargo run --release --manifest-path benches/problems/Cargo.toml -- [NAME or FIELD]...`
//!
//! It prints a table. When it has run all the problems, it also writes the table and the plot into the manual.

mod peers;
mod plot;

use std::fs;
use std::time::Instant;

use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};
use elim_testkit::catalogue::{Problem, recorded};
use elim_testkit::random::Random;
use elim_testkit::timer::{SLICE, Work, each, race_on};
use elim_testkit::{each_solver, files, problem};

const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs");
/// The line of `performance.md` after which all is replaced.
const MARK: &str = "<!-- The benchmark writes the rest of this page. -->\n";
const HEADER: &str = "| Problem | Solutions | `solve_fast` answers | `solve` answers | Time, Y | Peer | Its time, Y | It finds all |\n\
                      |---|--:|--:|--:|--:|---|--:|--:|\n";

const MOST_INPUTS: usize = 4096;
/// The seconds that a pass should take, if one slice of inputs does not take longer.
const PASS: f64 = 0.2;
const PASSES: usize = 5;
/// The relative deviation by which a recorded input becomes a new one. Rotations stay as they are.
const SCATTER: f64 = 0.002;

/// A problem's place in the plot.
pub struct Measured {
    field: &'static str,
    name: &'static str,
    solutions: usize,
    time: f64,
    peer: Option<f64>,
}

/// Distinct inputs about the recorded random ones: as many as a pass has time for.
fn inputs(problem: &Problem) -> Vec<Vec<f64>> {
    let (mut cases, mut random) = (recorded(problem.name), Random::new(1));
    cases.retain(|case| case.kind == "random");
    let system = System::read(&mut Sources::file(&files::named(problem.name)).unwrap(), &Budget::default()).unwrap();
    let scatter = system.params.iter().flat_map(|param| vec![if param.rotation { 0.0 } else { SCATTER }; param.size()]);
    let scattered = |i: usize| {
        let params = cases[i % cases.len()].params.iter().zip(scatter.clone());
        params.map(|(x, scatter)| x * (1.0 + scatter * random.normal())).collect()
    };
    let mut inputs: Vec<Vec<f64>> = (0..MOST_INPUTS).map(scattered).collect();
    // A branch predictor would learn a short cycle.
    inputs.sort_by_cached_key(|_| random.integer(0, i32::MAX));
    let start = Instant::now();
    let in_time =
        inputs.iter().inspect(|input| (problem.run)(input)).take_while(|_| start.elapsed().as_secs_f64() < PASS);
    let count = in_time.count().max(1).next_multiple_of(SLICE);
    inputs.truncate(count);
    inputs
}

/// Three digits, or all those before the point.
fn figure(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize)
}

fn measure(field: &'static str, problem: &Problem) -> (String, Measured) {
    let (inputs, peer) = (inputs(problem), peers::of(problem.name));
    let share = |holds: &dyn Fn(&[f64]) -> bool| {
        format!("{:.1}%", 100.0 * inputs.iter().filter(|input| holds(input)).count() as f64 / inputs.len() as f64)
    };
    let mut own = each(&inputs, |input| (problem.run)(input));
    let mut other = peer.as_ref().map(|peer| each(&inputs, |input| (peer.run)(input)));
    let mut contenders: Vec<Work> = vec![&mut own];
    contenders.extend(other.as_mut().map(|work| work as Work));
    let (_, times) = race_on(inputs.len(), PASSES, &mut contenders);
    let beside = peer.as_ref().map_or(" | |".into(), |peer| {
        let finds = share(&|input| (problem.solve)(input).is_ok_and(|found| (peer.finds)(input, &found)));
        format!(" {} | {} | {finds}", peer.name, figure(times[1]))
    });
    let (fast, answered) = (share(&problem.is_fast), share(&|input| (problem.solve)(input).is_ok()));
    let row =
        format!("| `{}` | {} | {fast} | {answered} | {} |{beside} |\n", problem.name, problem.degree, figure(times[0]));
    (
        row,
        Measured { field, name: problem.name, solutions: problem.degree, time: times[0], peer: times.get(1).copied() },
    )
}

fn main() -> std::io::Result<()> {
    let (wanted, mut problems) = (Vec::from_iter(std::env::args().skip(1)), Vec::new());
    macro_rules! add {
        ($field:ident $($rest:tt)*) => {
            problems.push((stringify!($field), problem!($field $($rest)*)));
        };
    }
    each_solver!(add);
    let is_called = |(field, problem): &(&str, Problem), word: &String| word == field || word == problem.name;
    if let Some(word) = wanted.iter().find(|word| !problems.iter().any(|entry| is_called(entry, word))) {
        return Err(std::io::Error::other(format!("the catalogue has no problem or field `{word}`")));
    }
    problems.retain(|entry| wanted.is_empty() || wanted.iter().any(|word| is_called(entry, word)));

    print!("{HEADER}");
    let rows = problems.iter().map(|(field, problem)| measure(field, problem)).inspect(|(row, _)| print!("{row}"));
    let (rows, measured): (String, Vec<_>) = rows.unzip();
    if wanted.is_empty() && !cfg!(debug_assertions) {
        let page = fs::read_to_string(format!("{DOCS}/performance.md"))?;
        let (kept, _) = page.split_once(MARK).expect("the page has the mark");
        fs::write(format!("{DOCS}/times.svg"), plot::svg(&measured))?;
        let picture = "![The time of each problem against its number of solutions](times.svg)";
        fs::write(format!("{DOCS}/performance.md"), format!("{kept}{MARK}\n{HEADER}{rows}\n{picture}\n"))?;
    }
    Ok(())
}
