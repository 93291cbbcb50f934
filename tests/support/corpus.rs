//! The inputs with exact answers in `tests/corpus`.

use serde_json::Value;

use super::judge::Truth;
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
    let text = std::fs::read_to_string(format!("{}/tests/corpus/{name}.jsonl", env!("CARGO_MANIFEST_DIR"))).unwrap();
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
