//! Many systems at once: `rayon` spreads chunks over the cores, and `solve_batch` fills the vector lanes of each.
//!
//! `cargo run --release --example batch`

use rayon::prelude::*;

mod circles {
    elim::elim! {
        unknowns x, y;
        params cx, cy, r;
        x^2 + y^2 = 1;
        (x - cx)^2 + (y - cy)^2 = r^2;
    }
}

/// Long enough to make a task worth its cost, and short enough to stay in the cache.
const CHUNK: usize = 1024;

fn main() {
    // Circles of radius 1/2 on a grid. An input is the arguments in a row: cx, cy, r.
    let steps = || (-100..=100).map(|i| f64::from(i) / 64.0);
    let inputs: Vec<[f64; circles::PARAMS]> = steps().flat_map(|cx| steps().map(move |cy| [cx, cy, 0.5])).collect();

    let mut answers = vec![Ok(elim::Solutions::default()); inputs.len()];
    let chunks = inputs.par_chunks(CHUNK).zip(answers.par_chunks_mut(CHUNK));
    chunks.for_each(|(inputs, answers)| circles::solve_batch(inputs, answers));

    let count = |points| answers.iter().filter(|answer| answer.is_ok_and(|found| found.len() == points)).count();
    println!(
        "of {} circles, {} cross the unit circle, {} touch it and {} miss it",
        inputs.len(),
        count(2),
        count(1),
        count(0)
    );
}
