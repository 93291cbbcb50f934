//! Random small systems against the exact solver. A macro needs its text at build time, so the systems are in a file, which
//! must be what the seeds give. With `ELIM_SYSTEMS=a..b` the test writes other seeds' systems there, for the next run.

use std::ops::Range;

use elim::{Error, Solutions};

use elim_testkit::exact::Exact;
use elim_testkit::judge::{Verdict, judge};
use elim_testkit::random::Random;
use elim_testkit::shapes::monomials;

const SEEDS: Range<u64> = 0..24;
const PARAMS: usize = 6;
const NAMES: [&str; 3] = ["x", "y", "z"];

fn polynomial(random: &mut Random, unknowns: usize, degree: u32) -> String {
    let mut terms = monomials::<3>(degree);
    terms.retain(|exponents| exponents[unknowns..].iter().all(|&exponent| exponent == 0));
    let density = random.between(2.5, 6.0) / terms.len() as f64;
    terms.retain(|_| random.between(0.0, 1.0) < density);
    let term = |exponents: &[u32; 3]| {
        let (number, param) = (random.pick(&[-3, -1, 1, 1, 2]), random.integer(0, 2 * PARAMS as i32 - 3) as usize);
        let factors = (0..3).filter(|&i| exponents[i] > 0).map(|i| format!("*{}^{}", NAMES[i], exponents[i]));
        (if param < PARAMS { format!("p[{param}]") } else { format!("({number})") }) + &String::from_iter(factors)
    };
    Vec::from_iter(terms.iter().map(term).chain(["0".into()])).join(" + ").replace(" + 0", "").replace("^1", "")
}

/// A system with from one to twelve solutions in general.
fn system(seed: u64) -> String {
    let mut random = Random::new(seed);
    loop {
        let unknowns = random.pick(&[1, 2, 2, 2, 3, 3]);
        let mut text = format!("unknowns {}; params p[{PARAMS}];", NAMES[..unknowns].join(", "));
        for _ in 0..unknowns {
            let degree = random.integer(1, [7, 3, 2][unknowns - 1]) as u32;
            text += &format!(" {} = 0;", polynomial(&mut random, unknowns, degree));
        }
        text += random.pick(&["", "", "", " x > 0;", " -1 <= x <= 2;", " x != 0;", " x >= p[0];"]);
        let (budget, mut sources) =
            (Default::default(), elim_symbolic::text::Sources::text("", text.clone(), ".".as_ref()));
        let plan = elim_symbolic::System::read(&mut sources, &budget)
            .and_then(|system| elim_symbolic::plan::Plan::derive(&system, &budget));
        if matches!(plan, Ok(elim_symbolic::plan::Plan::Solver(solver)) if solver.count.degree <= 12) {
            return text;
        }
    }
}

#[test]
fn the_file_holds_what_the_seeds_give() {
    let listing = |seeds: Range<u64>| {
        String::from_iter(seeds.map(|seed| format!("case!(seed_{seed} {{ {} }});\n", system(seed))))
    };
    if let Some((from, to)) = std::env::var("ELIM_SYSTEMS").unwrap_or_default().split_once("..") {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/solvers/random_systems.in");
        std::fs::write(path, listing(from.parse().unwrap()..to.parse().unwrap())).unwrap();
    }
    assert_eq!(include_str!("random_systems.in"), listing(SEEDS));
}

type Solve<T, const N: usize, const MAX: usize> = fn(&[T; PARAMS]) -> Result<Solutions<T, N, MAX>, Error>;

fn check<const N: usize, const MAX: usize>(text: &str, double: Solve<f64, N, MAX>, single: Solve<f32, N, MAX>) {
    let (exact, mut random, mut refused) = (Exact::new(text), Random::new(10), 0);
    for input in 0..24 {
        let params =
            [(); PARAMS].map(|()| if input % 2 == 0 { random.normal() as f32 } else { random.integer(-2, 2) as f32 });
        let (truth, answers) = (exact.solve(&params), (double(&params.map(f64::from)), single(&params)));
        let verdicts = [judge(&answers.0, &truth, 1.0), judge(&answers.1, &truth, 1.0)];
        assert!(!verdicts.contains(&Verdict::Wrong), "{text}\n{params:?}: {answers:?}, not {truth:?}");
        // Special input can have more isolated solutions than there is room for.
        let fits = truth.is_none_or(|solutions| solutions.len() <= MAX);
        refused += usize::from(fits && verdicts.contains(&Verdict::Refused));
    }
    assert_eq!(refused, 0, "{text}");
}

macro_rules! case {
    ($name:ident { $($text:tt)* }) => {
        mod $name {
            elim::elim! { $($text)* }

            #[test]
            fn matches_the_exact_solver() {
                super::check(stringify!($($text)*), solve, solve);
            }
        }
    };
}
include!("random_systems.in");
