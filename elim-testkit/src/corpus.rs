//! The inputs with exact answers in `tests/corpus`.

use serde_json::Value;

use super::judge::Truth;
use super::random::Random;
use super::system::Float;

pub struct Case<T, const P: usize> {
    pub line: usize,
    pub kind: String,
    pub params: [T; P],
    /// The size of a typical unknown.
    pub unit: f64,
    pub truth: Truth,
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

/// The cases of a system that apply to `T`.
pub fn cases<T: Float, const P: usize>(name: &str) -> Vec<Case<T, P>> {
    let text = std::fs::read_to_string(format!("{}/../tests/corpus/{name}.jsonl", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let read = |(line, text): (usize, &str)| {
        let case: Value = serde_json::from_str(text).unwrap();
        let solution = |entry: &Value| (numbers(&entry["point"]), entry["multiplicity"].as_u64().unwrap() as usize);
        case["precisions"].as_array().unwrap().contains(&T::NAME.into()).then(|| Case {
            line,
            kind: case["kind"].as_str().unwrap().into(),
            params: <[f64; P]>::try_from(numbers(&case["params"])).unwrap().map(T::of),
            unit: case["unit"].as_f64().unwrap(),
            truth: case["solutions"].as_array().map(|list| list.iter().map(solution).collect()),
        })
    };
    (1..).zip(text.lines()).skip(1).filter_map(read).collect()
}

/// Inputs of the corpus with some or all of their numbers replaced by extreme ones.
pub fn extremes<T: Float, const P: usize>(name: &str) -> Vec<[T; P]> {
    let (huge, most, least) = if T::NAME == "f32" { (1e30, f32::MAX.into(), 1e-45) } else { (1e300, f64::MAX, 5e-324) };
    let (cases, mut random, mut inputs) = (cases::<T, P>(name), Random::new(4), Vec::new());
    for extreme in [0.0, f64::NAN, f64::NEG_INFINITY, huge, -most, least, 1.0 / huge].map(T::of) {
        let mut params = cases[random.integer(0, cases.len() as i32 - 1) as usize].params;
        params[random.integer(0, P as i32 - 1) as usize] = extreme;
        inputs.extend([[extreme; P], params]);
    }
    inputs
}
