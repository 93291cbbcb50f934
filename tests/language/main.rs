//! The language, through the library: what texts mean, how they may be spelled, and what is refused.

mod errors;
mod explain;
mod finds;
mod fuzz;
mod generated;
mod limits;
mod meaning;
mod natural;
mod optima;
mod random;
mod released;
mod spelling;

use std::path::PathBuf;

use elim::exact::Options;
use elim::{Diagnostic, System};

fn read(text: &str) -> System {
    System::from_text(text).unwrap()
}

/// The real solutions, by the exact solver.
fn points(text: &str, values: &[&str]) -> Vec<Vec<f64>> {
    read(text).solve(values, Options::default()).unwrap().real().into_iter().map(|solution| solution.0).collect()
}

/// Why a text gives no code.
fn refusal(text: &str) -> Diagnostic {
    match System::from_text(text).and_then(|system| system.rust()) {
        Ok(_) => panic!("`{text:.200}` is accepted"),
        Err(diagnostic) => diagnostic,
    }
}

/// A directory that holds these files and no others.
fn directory(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let root = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("language").join(name);
    std::fs::remove_dir_all(&root).ok();
    for (name, text) in files {
        std::fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        std::fs::write(root.join(name), text).unwrap();
    }
    root
}

#[track_caller]
fn assert_near<const N: usize>(found: &[Vec<f64>], expected: &[[f64; N]]) {
    let (a, b) = (found.concat(), expected.concat());
    assert!(a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-12), "{found:?} for {expected:?}");
}
