//! Runs a system's header on a list of inputs.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Arc, Mutex, OnceLock};

use elim::Error;
use elim::generate::Scalar;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System, Variable};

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

fn outcome(line: &str) -> Outcome {
    let solution = |entry: &str| {
        let numbers = Vec::from_iter(entry.split(' ').map(|word| u64::from_str_radix(word, 16).unwrap()));
        (numbers[1..].iter().map(|&bits| f64::from_bits(bits)).collect(), numbers[0] as usize)
    };
    match Vec::from_iter(line.split(", "))[..] {
        ["0", ref rest @ ..] => Ok(rest.iter().copied().map(solution).collect()),
        ["1"] => Err(Error::NotIsolated),
        ["2"] => Err(Error::NotFinite),
        ["3"] => Err(Error::IllConditioned),
        _ => panic!("an error with solutions: {line}"),
    }
}

pub fn run<T: Float>(name: &str, text: &str, inputs: &[impl AsRef<[T]>]) -> Vec<Outcomes> {
    run_with("", name, text, inputs)
}

/// [`run`] with further flags for the compiler.
pub fn run_with<T: Float>(flags: &str, name: &str, text: &str, inputs: &[impl AsRef<[T]>]) -> Vec<Outcomes> {
    let calls = [
        "elim_status status; LIST(status = it_solve(ARGUMENTS &found))",
        "LIST(it_solve_fast(ARGUMENTS &found))",
        "LIST(status == ELIM_NOT_FINITE ? (found.count = 0, status) : elim_it_solve_exactly(p, &found))",
    ];
    let outcomes = call(flags, name, text, inputs, calls).into_iter();
    outcomes.map(|[solve, fast, fallback]| Outcomes { solve, fast, fallback }).collect()
}

/// Makes some calls for each input, in the terms of `driver.c`. An input may go on after the arguments: `p` has it all.
pub fn call<T: Float, const CALLS: usize>(
    flags: &str,
    name: &str,
    text: &str,
    inputs: &[impl AsRef<[T]>],
    calls: [&str; CALLS],
) -> Vec<[Outcome; CALLS]> {
    call_only(&[], flags, name, text, inputs, calls)
}

/// [`call`] on a header that has only these functions, and so compiles sooner.
pub fn call_only<T: Float, const CALLS: usize>(
    functions: &[&str],
    flags: &str,
    name: &str,
    text: &str,
    inputs: &[impl AsRef<[T]>],
    calls: [&str; CALLS],
) -> Vec<[Outcome; CALLS]> {
    /// Tests that make the same calls on the same header share one program.
    static BUILT: Mutex<BTreeMap<String, Arc<OnceLock<Project>>>> = Mutex::new(BTreeMap::new());
    let (width, statements) = (inputs[0].as_ref().len(), calls.join(" "));
    let key = format!("{} {width} {functions:?} {flags} {statements} {text}", T::NAME);
    let number = BuildHasherDefault::<DefaultHasher>::default().hash_one(&key) as u16;
    let shared = BUILT.lock().unwrap().entry(key).or_default().clone();
    let project = shared.get_or_init(|| {
        let (scalar, real) = if T::NAME == "f32" { (Scalar::Float, "float") } else { (Scalar::Double, "double") };
        let system = System::read(&mut Sources::text(name, text.into(), ".".as_ref()), &Budget::default()).unwrap();
        let argument =
            |param: &Variable| format!(" {}p[{}],", if param.dims.is_empty() { "" } else { "&" }, param.start);
        let arguments = String::from_iter(system.params.iter().map(argument));
        let project = Project::new(&format!("{name}-{real}-{number}"));
        project.write("it.h", &elim::System::from_text(text).unwrap().c_only("it", scalar, functions).unwrap());
        let macros = [("REAL", real), ("WIDTH", &width.to_string()), ("ARGUMENTS", &arguments), ("CALLS", &statements)];
        project.write("calls.h", &String::from_iter(macros.map(|(name, value)| format!("#define {name} {value}\n"))));
        project.write("driver.c", include_str!("driver.c"));
        project.build(&format!("{flags} driver.c"));
        project
    });
    let bits = |&x: &T| if T::NAME == "f32" { (x.into() as f32).to_bits().into() } else { x.into().to_bits() };
    let numbers = inputs.iter().flat_map(|input| input.as_ref()).map(bits);
    let words = String::from_iter(numbers.map(|bits| format!(" {:x} {:x}", bits >> 32, bits as u32)));
    let printed = project.feed(&format!("{:x}{words}\n", inputs.len()));
    let mut outcomes = printed.lines().map(outcome);
    inputs.iter().map(|_| calls.map(|_| outcomes.next().expect("a line for each call"))).collect()
}
