//! Names that mean something else in C, in C++, in Rust or in generated code.

use elim_testkit::driver::{run, verdict};
use elim_testkit::exact::Exact;
use elim_testkit::judge::{Verdict, judge};

mod awkward {
    elim::elim! { include "tests/c/names.elim" }
}

const TEXT: &str = include_str!("names.elim");

fn input() -> [f64; awkward::PARAMS] {
    std::array::from_fn(|i| (i + 1) as f64)
}

#[test]
fn work_in_rust() {
    let (mut out, truth) = ([Err(elim::Error::NotFinite)], Exact::new(TEXT).solve(&input()));
    awkward::solve_batch(&[input()], &mut out);
    assert_eq!(judge(&out[0], &truth, 1.0), Verdict::Right);
    assert_eq!(out[0].unwrap().len(), 1);
}

#[test]
fn work_in_c() {
    let truth = Exact::new(TEXT).solve(&input());
    assert_eq!(verdict::<f64>(&run::<f64>("names", TEXT, &[input()])[0].fast, &truth, 1.0), Verdict::Right);
    let narrow = [input().map(|x| x as f32)];
    assert_eq!(verdict::<f32>(&run::<f32>("names", TEXT, &narrow)[0].fast, &truth, 1.0), Verdict::Right);
}
