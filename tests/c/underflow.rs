//! Numbers too small for their type, and processors that are set to flush them.

use elim::Error;
use elim_testkit::driver::{run, run_with, verdict};
use elim_testkit::exact::Exact;
use elim_testkit::judge::{Verdict, judge};

mod positive {
    elim::elim! { unknowns x; params a, b; a*x = b; x > 0 }
}

#[test]
fn a_solution_that_underflows_onto_a_strict_bound_is_refused() {
    let text = "unknowns x; params a, b; a*x = b; x > 0";
    assert_eq!(positive::solve(1e30f32, 1e-30), Err(Error::IllConditioned));
    assert_eq!(positive::solve(1e300, 1e-300), Err(Error::IllConditioned));
    assert_eq!(positive::solve(1e30f32, -1e-30).unwrap().len(), 0);
    assert_eq!(positive::solve(1.0f32, 1e-40).unwrap()[..], [[1e-40]]);
    let narrow = run::<f32>("underflow", text, &[[1e30, 1e-30], [1e30, -1e-30]]);
    assert_eq!([&narrow[0].solve, &narrow[1].solve], [&Err(Error::IllConditioned), &Ok(Vec::new())]);
    assert_eq!(run::<f64>("underflow", text, &[[1e300, 1e-300]])[0].solve, Err(Error::IllConditioned));
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[test]
fn flushed_subnormal_arguments_keep_their_value() {
    let inputs: [[f32; 3]; 5] =
        [[-1e-40, 0.0, 1.0], [1e-40, 0.0, 1.0], [-1e-40, 1e-25, 1.0], [1.0, 1e-5, -1e-40], [-1e-41, 1e-40, 1e-39]];
    let exact = Exact::new("quad(x)");
    mod quadratic {
        elim::elim! { quad(x) }
    }
    assert_eq!(elim_testkit::flush::flushing(1e-40f32, |x| x * 1e20), 0.0);
    for params in &inputs {
        let found = elim_testkit::flush::flushing(params, quadratic::solve);
        assert_eq!(judge(&found, &exact.solve(params), 1e-30), Verdict::Right, "{params:?}: {found:?}");
    }
    for flags in ["-DFLUSH", "-DFLUSH -O2", "-DFLUSH -Os"] {
        for (params, found) in inputs.iter().zip(run_with::<f32>(flags, "flushed", "quad(x)", &inputs)) {
            let truth = exact.solve(params);
            assert_eq!(verdict::<f32>(&found.solve, &truth, 1e-30), Verdict::Right, "{params:?}: {:?}", found.solve);
            assert_ne!(verdict::<f32>(&found.fast, &truth, 1e-30), Verdict::Wrong, "{params:?}: {:?}", found.fast);
        }
    }
}
