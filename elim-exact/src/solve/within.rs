//! What the generated `solve_within` gives: the engine, in `f64`, on tables that are derived for the occasion.

use elim_runtime::engine::{self, Call};
use elim_symbolic::algebra::Field;
use elim_symbolic::engine::{Derived, Engine};
use elim_symbolic::text::parse_number;
use elim_symbolic::{Budget, Error, Result, System};

use super::{Point, Question, Solutions};
use crate::Instance;
use crate::fraction::Fraction;
use crate::number::Number;

fn derive(system: &System, budget: &Budget) -> Result<Engine> {
    match Engine::derive(system, &budget.fork())? {
        Derived::Engine(engine) => Ok(*engine),
        Derived::NoSolution => Engine::for_redundant(system, &budget.fork()).ok_or_else(|| {
            Error::new("the system has no solution in general, and cannot be solved within a tolerance")
                .help("remove an equation, or solve it exactly")
        }),
        Derived::Infinite => Err(Error::new("a tolerance needs finitely many solutions for general parameters")
            .help("add an equation, or pick one solution with `minimize …;` or `exists;`")),
    }
}

fn call<R>(
    engine: &Engine,
    arguments: &[f64],
    work: impl FnOnce(Call) -> std::result::Result<R, elim_runtime::Error>,
) -> Result<R> {
    let advice = "solve exactly, or try another tolerance or other units";
    engine.call(arguments, work).map_err(|error| Error::new(error.to_string()).help(advice))
}

/// The shortest decimal that reads as this float, rounded to at most so many digits.
fn decimal(value: f64, digits: usize) -> Result<Number> {
    let shortest = parse_number(&format!("{value:e}")).map_err(|_| Error::new("a result is too large for an `f64`"))?;
    Ok(Number::rational(Number::rational(Fraction::of(&shortest).0, digits).rounded(), digits))
}

pub(super) fn solve(instance: &Instance, tolerance: f64, digits: usize, budget: &Budget) -> Result<Solutions> {
    if !(tolerance >= 0.0 && tolerance.is_finite()) {
        return Err(Error::new(format!("the tolerance {tolerance} is negative or not finite"))
            .help("give the most that a parameter may be off, or 0 for rounding alone"));
    }
    let system = &instance.system;
    let arguments =
        Vec::from_iter(instance.params[..system.param_count()].iter().map(|param| param.0.to_f64().value()));
    let (engine, mut found) = (derive(system, budget)?, Vec::new());
    call(&engine, &arguments, |call| {
        call.visit(engine::Question::Within(tolerance), |point, multiplicity| {
            found.push((Vec::from_iter(point), multiplicity))
        })
    })?;
    let question = Question::of(system);
    if question == Question::Any {
        found.truncate(1);
        found.iter_mut().for_each(|witness| witness.1 = 1);
    }
    let mut solutions = Solutions { question, tolerance: Some(tolerance), ..Solutions::none() };
    for (point, multiplicity) in found {
        if matches!(question, Question::Minima | Question::Maxima) {
            solutions.costs.push(decimal(call(&engine, &arguments, |call| call.cost(&point))?, digits)?);
        }
        let values = point.iter().map(|&x| Ok([decimal(x, digits)?, decimal(0.0, digits)?]));
        solutions.real.push(Point { values: values.collect::<Result<_>>()?, multiplicity, real: true });
    }
    Ok(solutions)
}
