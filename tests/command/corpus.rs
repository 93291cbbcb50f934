//! `elim solve` on the corpus: the first case of each kind for each system, or every case with `ELIM_CORPUS=all`.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};
use serde_json::Value;

use crate::Desk;

/// The corpus leaves out solutions beyond this many units, which stand for solutions at infinity.
const FAR: f64 = 1e6;

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

/// Whether a solution of the corpus and one that is found agree to the last digits of an `f64`.
fn agree(truth: &Value, found: &Value, unit: f64) -> bool {
    let mut pairs = numbers(&truth["point"]).into_iter().zip(numbers(&found["point"]));
    truth["multiplicity"] == found["multiplicity"] && pairs.all(|(a, b)| (a - b).abs() <= 1e-14 * a.abs().max(unit))
}

fn is_right(case: &Value, answer: &Value) -> bool {
    let Some(truths) = case["solutions"].as_array() else { return answer["dimension"] != 0 };
    let (unit, mut found) = (case["unit"].as_f64().unwrap(), answer["solutions"].as_array().unwrap().clone());
    let mut take = |truth| found.iter().position(|found| agree(truth, found, unit)).map(|i| found.remove(i));
    answer["dimension"] == 0
        && truths.iter().all(|truth| take(truth).is_some())
        && found.iter().all(|extra| numbers(&extra["point"]).iter().any(|x| x.abs() >= FAR * unit))
}

#[test]
fn solve_agrees_with_the_corpus() {
    let (root, desk) = (Path::new(env!("CARGO_MANIFEST_DIR")), Desk::new("corpus"));
    let (all, mut count) = (std::env::var("ELIM_CORPUS").is_ok_and(|which| which == "all"), 0);
    for entry in fs::read_dir(root.join("tests/corpus")).unwrap() {
        let cases = entry.unwrap().path();
        let file = elim_testkit::files::named(cases.file_stem().unwrap().to_str().unwrap());
        let system = System::read(&mut Sources::file(&file).unwrap(), &Budget::default()).unwrap();
        let mut kinds = HashSet::new();
        for line in fs::read_to_string(&cases).unwrap().lines().skip(1) {
            let case: Value = serde_json::from_str(line).unwrap();
            if !kinds.insert(case["kind"].clone()) && !all {
                continue;
            }
            // With this many decimals a float is written exactly.
            let exact = |x: &f64| format!("{x:.1074}").trim_end_matches('0').to_string();
            let values = Vec::from_iter(numbers(&case["params"]).iter().map(exact));
            let values =
                system.params.iter().map(|p| format!("{}={}", p.name, values[p.start..][..p.size()].join(",")));
            let answer = desk.command(&["solve", "--json"]).arg(&file).args(values).output().unwrap();
            assert!(answer.status.success(), "{line}\n{}", String::from_utf8_lossy(&answer.stderr));
            let answer = serde_json::from_slice(&answer.stdout).unwrap();
            assert!(is_right(&case, &answer), "{}: {line}\n{answer}", file.display());
            count += 1;
        }
    }
    assert!(count > 80, "only {count} cases");
}
