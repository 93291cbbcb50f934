//! Runs a system's header on a list of inputs.

use elim::Error;
use elim::generate::Scalar;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};

use crate::judge::{Truth, Verdict, judge_points};
use crate::system::Float;
use crate::toolchain::Project;

/// Points with their multiplicities.
pub type Outcome = Result<Vec<(Vec<f64>, usize)>, Error>;

/// What one input gives.
pub struct Outcomes {
    pub solve: Outcome,
    pub fast: Outcome,
    pub fallback: Outcome,
}

pub fn header(text: &str, prefix: &str, scalar: Scalar) -> String {
    elim::System::from_text(text).unwrap().c(prefix, scalar).unwrap()
}

pub fn verdict<T: Float>(outcome: &Outcome, truth: &Truth, unit: f64) -> Verdict {
    match (outcome, truth) {
        (Ok(found), Some(truth)) => judge_points::<T>(found.clone(), truth, unit),
        (Err(Error::NotIsolated), None) => Verdict::Right,
        (Ok(_) | Err(Error::NotIsolated), _) => Verdict::Wrong,
        _ => Verdict::Refused,
    }
}

fn outcome(line: &str, unknowns: usize) -> Outcome {
    let numbers = Vec::from_iter(line.split(' ').map(|word| u64::from_str_radix(word, 16).unwrap()));
    let solution = |entry: &[u64]| (entry[1..].iter().map(|&bits| f64::from_bits(bits)).collect(), entry[0] as usize);
    match numbers[..] {
        [0, ref rest @ ..] => Ok(rest.chunks(unknowns + 1).map(solution).collect()),
        [1] => Err(Error::NotIsolated),
        [2] => Err(Error::NotFinite),
        [3] => Err(Error::IllConditioned),
        _ => panic!("an error with solutions: {line}"),
    }
}

pub fn run<T: Float>(name: &str, text: &str, inputs: &[impl AsRef<[T]>]) -> Vec<Outcomes> {
    run_with("", name, text, inputs)
}

/// [`run`] with further flags for the compiler.
pub fn run_with<T: Float>(flags: &str, name: &str, text: &str, inputs: &[impl AsRef<[T]>]) -> Vec<Outcomes> {
    let (scalar, real) = if T::NAME == "f32" { (Scalar::Float, "float") } else { (Scalar::Double, "double") };
    let system = System::read(&mut Sources::text(name, text.into(), ".".as_ref()), &Budget::default()).unwrap();
    let mut source = format!("#include \"it.h\"\n#define REAL {real}\n#define ARGUMENTS");
    for param in &system.params {
        source += &format!(" {}p[{}],", if param.dims.is_empty() { "" } else { "&" }, param.start);
    }
    source += "\nstatic const uint64_t inputs[][IT_PARAMS + 1] = {\n";
    for input in inputs {
        let bits = |x: f64| if T::NAME == "f32" { (x as f32).to_bits().into() } else { x.to_bits() };
        let bits = input.as_ref().iter().map(|&x| format!("{:#x}, ", bits(x.into())));
        source += &format!("{{{}0}},\n", String::from_iter(bits));
    }
    let project = Project::new(&format!("{name}-{real}"));
    project.write("it.h", &header(text, "it", scalar));
    project.write("inputs.h", &(source + "};\n"));
    project.write("driver.c", include_str!("driver.c"));
    let printed = project.run(&format!("{flags} driver.c"));
    let mut outcomes = printed.lines().map(|line| outcome(line, system.unknown_count()));
    let mut next = || outcomes.next().expect("three lines for each input");
    inputs.iter().map(|_| Outcomes { solve: next(), fast: next(), fallback: next() }).collect()
}
