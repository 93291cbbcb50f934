//! A million random inputs and a hundred thousand of small integers, in both types.
//!
//! An input is checked by the exact solver if it is in a sample, or if `solve` refuses it, or if `solve` in `f64`, `solve`
//! in `f32`, `solve_batch` and (on small integers) the fallback do not all agree. All inputs are exact in `f32`.

use elim::Error;

use elim_testkit::exact::Exact;
use elim_testkit::judge::{Verdict, judge, points};
use elim_testkit::random::Random;
use elim_testkit::system::System;

const BLOCK: usize = 1000;
const SAMPLE: usize = 2000;

fn row<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(is_random: bool, count: usize) {
    let (exact, mut random) = (Exact::new(S::TEXT), Random::new(11));
    let [mut past, mut checked, mut refused, mut wrong] = [0; 4];
    let mut number = || {
        if is_random { random.normal() as f32 } else { random.pick(&[-3, -2, -1, -1, 0, 0, 0, 0, 1, 1, 2, 3]) as f32 }
    };
    for _ in 0..count / BLOCK {
        let inputs = Vec::from_iter((0..BLOCK).map(|_| [(); P].map(|()| number())));
        let wide = Vec::from_iter(inputs.iter().map(|params| params.map(f64::from)));
        let mut batch = vec![Err(Error::IllConditioned); BLOCK];
        S::solve_batch(&wide, &mut batch);
        for (i, (params, wide)) in inputs.iter().zip(&wide).enumerate() {
            let (double, single, is_past) = (S::solve(wide), S::solve(params), S::solve_fast(wide).is_err());
            let reference = if is_random { double } else { S::fall_back(wide) };
            let verdicts =
                |truth| [judge(&double, &truth, 1.0), judge(&single, &truth, 1.0), judge(&batch[i], &truth, 1.0)];
            past += usize::from(is_past);
            if i % (count / SAMPLE) == 0 || is_random && is_past || verdicts(points(&reference)) != [Verdict::Right; 3]
            {
                let verdicts = verdicts(exact.solve(wide));
                checked += 1;
                refused += usize::from(verdicts.contains(&Verdict::Refused));
                wrong += usize::from(verdicts.contains(&Verdict::Wrong));
                if verdicts != [Verdict::Right; 3] {
                    eprintln!("{verdicts:?} on {params:?}");
                }
            }
        }
    }
    let kind = if is_random { "N(0, 1)" } else { "−3 to 3" };
    println!("| {} | {kind} | {count} | {past} | {checked} | {refused} | {wrong} |", S::NAME);
}

pub fn rows<S: System<P, N, MAX>, const P: usize, const N: usize, const MAX: usize>(_: S) {
    row::<S, P, N, MAX>(true, 1_000_000);
    row::<S, P, N, MAX>(false, 100_000);
}
