//! Seeded fuzzing. Any text gives an error or output, and never a panic.
//!
//! `ELIM_FUZZ=100` runs a hundred times as many cases. A text that fails belongs in `finds.rs`.

use std::panic::catch_unwind;

use elim::Reader;
use elim::exact::Options;
use elim::generate::{Format, Scalar};
use fastrand::Rng;

use crate::random;

/// Enough for small systems, and little enough that large ones give up at once.
const BUDGET: u64 = 1_000_000;

const PIECES: &str = "( ) [ ] , ; : + - * / ^ ** = == != < <= > 0 1 2 64 . e 1e-3 9e9 _ x y unknowns params let keep \
    common_roots budget lin quad poly det diff cross transpose sin cos sqrt abs norm pi exp rot rigid rotation \
    for in .. { } sum % # minimize maximize exists \" \\ // /* */ ² ⁻ · − α \u{a0} \u{feff} \u{301} \0 \n \r";

fn cases(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("ELIM_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

/// Takes a text through every generator and the exact solver. Returns whether it gave code.
pub fn generate(bytes: &[u8]) -> bool {
    let Ok(system) = Reader::default().budget(BUDGET).stream("fuzz", bytes) else { return false };
    let mut results = vec![system.rust(), system.explain_expanded(Format::Text)];
    if results[0].is_ok() {
        results.extend([Ok(system.c("fuzz", Scalar::Float).unwrap()), Ok(system.explain(Format::Latex).unwrap())]);
        assert!(system.rust().ok() == results[0].clone().ok(), "the output changes from run to run");
    }
    results.push(system.solve(&[], Options::default().complex(true)).map(|solutions| solutions.json()));
    results.push(system.ideal(&[]).map(|ideal| ideal.json()));
    for report in results.iter().filter_map(|result| result.as_ref().err()) {
        assert!(!["a fault in elim", "failed its check"].iter().any(|w| report.to_string().contains(w)), "{report}");
    }
    results[0].is_ok()
}

/// How many of the texts `accept` takes. It must panic on none.
fn accepted(texts: impl Iterator<Item = Vec<u8>>, accept: fn(&[u8]) -> bool) -> usize {
    let results = Vec::from_iter(texts.map(|text| catch_unwind(|| accept(&text)).map_err(|_| text)));
    let finds = Vec::from_iter(results.iter().filter_map(|result| result.as_ref().err()));
    assert!(finds.is_empty(), "{:#?}", Vec::from_iter(finds.iter().map(|text| String::from_utf8_lossy(text))));
    results.iter().filter(|result| **result == Ok(true)).count()
}

/// A valid text with a few pieces cut out, copied or put in.
fn mutated(seed: u64) -> Vec<u8> {
    let (mut rng, mut text) = (Rng::with_seed(!seed), random::system(seed).into_bytes());
    for _ in 0..rng.u8(1..4) {
        let [start, from] = [(); 2].map(|()| rng.usize(..=text.len()));
        let end = text.len().min(start + rng.usize(..3));
        let piece = match rng.u8(..8) {
            0 => vec![rng.u8(..)],
            1 => Vec::new(),
            2 => text[from..text.len().min(from + rng.usize(..30))].to_vec(),
            _ => rng.choice(Vec::from_iter(PIECES.split(' '))).unwrap().into(),
        };
        text.splice(start..end, piece);
    }
    text
}

#[test]
fn the_reader_survives_damaged_texts() {
    let count =
        accepted(cases(2000).map(mutated), |text| Reader::default().budget(BUDGET).stream("fuzz", text).is_ok());
    assert!(count > 20, "only {count} texts are valid");
}

#[test]
fn the_generators_survive_random_systems() {
    let texts = cases(40).map(|seed| random::system(seed).into_bytes()).chain(cases(200).map(mutated));
    let count = accepted(texts, generate);
    assert!(count > 15, "only {count} texts give code");
}
