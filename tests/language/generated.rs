//! Generated texts on general and special input, moved and rescaled. `ELIM_TEXTS=4500` tries that many.

use elim::Error;
use elim_testkit::driver::call;
use elim_testkit::generated::truth::{Call, Points};
use elim_testkit::generated::{Case, Tally, Trial};

const FIRST_SEED: u64 = 10_000;
/// Calls for each one that may be refused.
const CALLS_FOR_EACH_REFUSAL: usize = 25;

fn texts() -> u64 {
    std::env::var("ELIM_TEXTS").map_or(60, |count| count.parse().unwrap())
}

/// Judges the answers that a way of solving gives. It gives none to a trial that is not its business.
fn check(texts: u64, answers: impl Fn(u64, &Case, &[Trial]) -> Vec<Option<Result<Points, Error>>>) {
    let mut tally = Tally::default();
    for (seed, case) in (FIRST_SEED..FIRST_SEED + texts).filter_map(|seed| Some((seed, Case::new(seed)?))) {
        let truths = case.truths();
        let trials = case.trials(&truths);
        for (trial, answer) in trials.iter().zip(answers(seed, &case, &trials)) {
            answer.inspect(|answer| case.judge(&truths, trial, answer, &mut tally));
        }
    }
    let Tally { calls, refused, wrong } = tally;
    println!("{calls} calls, {refused} refused, {} wrong", wrong.len());
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(calls >= 100 && refused * CALLS_FOR_EACH_REFUSAL <= calls, "{refused} of {calls} are refused");
}

#[test]
fn the_engine_agrees_with_exact_solving() {
    check(texts(), |_, case, trials| {
        let is_asked = |trial: &Trial| case.is_engine_whole() || !matches!(trial.call, Call::Solve);
        trials.iter().map(|trial| is_asked(trial).then(|| case.on_engine(trial))).collect()
    });
}

/// The way back from the core of each is spelled with an unknown that has been eliminated.
#[test]
fn an_unknown_that_cancels_is_not_read() {
    for seed in [6387, 7065] {
        assert!(Case::new(seed).is_some());
    }
}

#[test]
fn compiled_code_agrees_with_exact_solving() {
    // Compiling a text takes a hundred times as long as trying it on the engine.
    check(texts().isqrt(), |seed, case, trials| {
        let Some(first) = trials.first() else { return Vec::new() };
        let statement = match first.call {
            Call::Witness => "LIST(it_witness(ARGUMENTS &found))",
            // The last number says which function is meant.
            _ => {
                "const REAL *rest = &p[IT_PARAMS], which = rest[1 + IT_UNKNOWNS]; \
                 LIST(which < 1 ? it_solve(ARGUMENTS &found) : which < 2 ? it_solve_within(ARGUMENTS *rest, &found) \
                     : it_solve_nearest(ARGUMENTS *rest, rest + 1, &found))"
            }
        };
        let which = |trial: &Trial| match trial.call {
            Call::Solve | Call::Witness => 0.0,
            Call::Within(_) => 1.0,
            Call::Nearest(_) => 2.0,
        };
        let inputs = Vec::from_iter(trials.iter().map(|trial| [&trial.input[..], &[which(trial)]].concat()));
        let outcomes = call("", &format!("generated-{seed}"), &case.text.to_string(), &inputs, [statement]);
        outcomes.into_iter().map(|[outcome]| Some(outcome)).collect()
    });
}
