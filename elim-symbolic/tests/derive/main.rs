//! Derives plans for random small systems, and checks each against a Gröbner basis that derivation did not see.
//!
//! `ELIM_SEEDS=1000..50000` runs other seeds.

mod evaluate;
mod text;

use std::collections::BTreeMap;

use elim_symbolic::algebra::{Field, Ideal, Monomial, Poly, Quotient, Second, matrix};
use elim_symbolic::graph::{Graph, Input, Uses, Value};
use elim_symbolic::plan::{Conditions, Eliminant, Meaning, Plan};
use elim_symbolic::program::Series;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, Result, System};

/// The errors that a random system may earn.
const REFUSALS: [&str; 6] = ["infinitely many", "contradict", "budget", "limit", "in no equation", "by zero"];

/// The equations, and one more that makes variable `helper` the reciprocal of all that must not vanish.
fn saturated(system: &System, helper: usize, input: impl Fn(Input) -> Poly<Second>) -> Result<Vec<Poly<Second>>> {
    let excluded = system.graph.product(system.excluded().into_iter().chain(system.divisors.iter().copied()));
    let values = [system.equation_values(), vec![excluded]].concat();
    let mut polys = system.graph.polynomials(&values, input, &Budget::default())?;
    let (excluded, one) = (polys.pop().unwrap(), Second::integer(1));
    polys.push(Poly::constant(one.negated()).plus_multiple(&one, Monomial::variable(helper), &excluded));
    Ok(polys)
}

fn check_eliminant(system: &System, eliminant: &Eliminant, budget: &Budget) -> Result<&'static str> {
    let (n, graph) = (system.unknown_count(), &eliminant.routine.graph);
    let params = Vec::from_iter((0..system.param_count()).map(|i| Second::random(777 + i as u64)));
    let equations = saturated(system, n, |input| match input {
        Input::Param(i) => Poly::constant(params[i]),
        Input::Unknown(i) => Poly::variable(i),
        _ => unreachable!(),
    })?;
    let quotient = Quotient::new(Ideal::new(&equations, budget)?, n + 1)?;
    let truth = matrix::characteristic(quotient.multiplication(&Poly::variable(system.keep), budget)?, budget)?;
    let found = evaluate::results(&eliminant.routine, &params, budget);
    let scale = found.last().unwrap().inverse();
    assert_eq!(Vec::from_iter(found.iter().map(|c| c.times(&scale))), truth);

    let in_kept = |coefficients: &[Value]| -> Poly<Second> {
        (0..)
            .map(|e| Monomial::power(system.keep, e))
            .zip(evaluate::values(graph, coefficients, &params, budget))
            .collect()
    };
    for line in eliminant.triangular(budget).into_iter().flatten() {
        let (unknown, denominator) = (Monomial::variable(line.unknown), in_kept(&line.denominator));
        let difference = in_kept(&line.numerator).plus_multiple(&Second::integer(-1), unknown, &denominator);
        assert!(quotient.ideal.reduce(difference, budget)?.is_zero(), "a line of the triangular system fails");
        assert!(!quotient.ideal.reduce(denominator, budget)?.is_zero(), "a line of the triangular system is void");
    }
    if !eliminant.division_free {
        return Ok("eliminant from the table");
    }
    if eliminant.routine.series.is_some() {
        return Ok("eliminant in power series");
    }
    assert!(eliminant.routine.values().iter().all(|&value| !graph.uses(value).covers(Uses::DIVISION)));
    let mut tabled = eliminant.routine.clone();
    tabled.series = Some(Series::plain(&tabled).unwrap().into());
    evaluate::results(&tabled, &params, budget);
    Ok("eliminant written out")
}

fn check_conditions(system: &System, plan: &Conditions, budget: &Budget) -> Result<&'static str> {
    let n = system.unknown_count();
    let variable = |input| match input {
        Input::Param(i) => Poly::variable(n + 1 + i),
        Input::Unknown(i) => Poly::variable(i),
        _ => unreachable!(),
    };
    let truth = Ideal::eliminating(&saturated(system, n, variable)?, n + 1, budget)?;
    assert!(!truth.is_whole(), "a contradiction went unnoticed");
    let (graph, values): (&Graph, _) = (&plan.conditions.graph, plan.conditions.values());
    if plan.conditions.series.is_some() {
        let params = Vec::from_iter((0..system.param_count()).map(|i| Second::random(i as u64)));
        evaluate::results(&plan.conditions, &params, budget);
        return Ok("conditions in power series");
    }
    assert!(values.iter().all(|&value| !graph.uses(value).covers(Uses::DIVISION)));
    if plan.meaning == Meaning::Multiple {
        assert!(truth.reduce(graph.polynomials(values, variable, budget)?.swap_remove(0), budget)?.is_zero());
        return Ok("a multiple of the condition");
    }
    assert_eq!(Ideal::new(&graph.polynomials(values, variable, budget)?, budget)?.basis(), truth.basis());
    Ok(if values.len() == 1 { "one condition" } else { "several conditions" })
}

/// What became of a system.
fn outcome(text: &str) -> &'static str {
    let budget = Budget::default();
    budget.set_total(budget.total() / 20);
    let system = System::read(&mut Sources::text("system", text.into(), ".".as_ref()), &budget);
    let checked = match system.and_then(|system| Ok((Plan::derive(&system, &budget)?, system))) {
        Ok((Plan::Solver(solver), system)) => match &solver.eliminant {
            Some(eliminant) => check_eliminant(&system, eliminant, &Budget::default()),
            None => {
                assert!(solver.engine.is_some(), "nothing gives the eliminant");
                Ok("eliminant by the engine")
            }
        },
        Ok((Plan::Engine(_) | Plan::Redundant(_), _)) => Ok("the engine alone"),
        Ok((Plan::Conditions(plan), system)) => check_conditions(&system, &plan, &Budget::default().share(20)),
        Err(error) => {
            assert!(error.help.is_some(), "no cure for: {error}");
            return REFUSALS
                .into_iter()
                .find(|words| error.message.contains(words))
                .unwrap_or_else(|| panic!("{error}"));
        }
    };
    checked.unwrap_or("too large to check")
}

#[test]
fn random_systems_get_a_true_plan_or_a_clear_error() {
    let seeds = std::env::var("ELIM_SEEDS").unwrap_or("0..200".into());
    let (start, end) = seeds.split_once("..").expect("ELIM_SEEDS is a range");
    let (seeds, mut outcomes) = (start.parse().unwrap()..end.parse().unwrap(), BTreeMap::new());
    for seed in seeds.clone() {
        let text = text::system(seed);
        let found = std::panic::catch_unwind(|| outcome(&text));
        let found = found.unwrap_or("failed");
        println!("{seed} {found}|{text}");
        *outcomes.entry(found).or_insert(0) += 1;
    }
    println!("{outcomes:#?}");
    assert!(!outcomes.contains_key("failed"));
    for kind in ["eliminant written out", "eliminant from the table", "one condition", "several conditions"] {
        assert!(outcomes.get(kind) > Some(&(seeds.clone().count() / 50)), "too few of the kind: {kind}");
    }
}
