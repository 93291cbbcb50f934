//! What generated functions promise, in words that suit rustdoc and C comments alike.

use elim_symbolic::plan::{Conditions, Eliminant, Meaning, Plan};
use elim_symbolic::program::Routine;
use elim_symbolic::{System, Variable};

use crate::{EngineFunction, Program};

/// What a point holds.
fn point(system: &System) -> String {
    let names = system.results.iter().flat_map(Variable::entries);
    format!("`[{}]`", Vec::from_iter(names).join(", "))
}

/// The contract of `solve`.
pub fn solve(program: &Program) -> String {
    let system = &program.system;
    let within = if system.bounds.is_empty() { "" } else { " within the bounds" };
    let list = match &system.objective {
        Some(objective) if objective.exists => "Some real solutions, of which `witness` takes the first".into(),
        Some(objective) => {
            format!("All local {}, the best first", if objective.maximize { "maxima" } else { "minima" })
        }
        None => format!("All real solutions{within}, each once with its multiplicity, in lexicographic order"),
    };
    let exactness = match system.is_polynomial() {
        true => "Each argument counts as the exact number that it is.",
        false => "Solutions that a few roundings of the arguments could bring together count as one.",
    };
    let most = program.capacity().unwrap_or(0);
    format!("{list}. A solution is {}, and there are at most {most}. {exactness}", point(system))
}

/// The contract of `solve_fast`.
pub fn solve_fast(program: &Program) -> String {
    let promise = "The answer of `solve`, by the formula alone and in bounded time. It refuses as ill-conditioned what it \
                   cannot vouch for, such as a tangency.";
    match &program.plan {
        Plan::Solver(solver) if program.plan.solving_engine().is_none() => match solver.routes.first() {
            Some(route) => format!(
                "{promise} It takes {} operations to eliminate, then finds the roots of a polynomial of degree {}, then \
                 takes {} for each real root.",
                route.eliminate.cost(),
                route.degree(),
                route.lift.cost() + solver.step.cost() + solver.margins.cost(),
            ),
            None => "This system has no formula whose answers can be vouched for, so this refuses all input as \
                     ill-conditioned. Use `solve`."
                .into(),
        },
        _ => format!("{promise} It approximates all complex solutions, and certifies each on the equations."),
    }
}

/// The contract of a function on the engine's tables, and its errors if it can have any.
pub fn of_engine(program: &Program, function: EngineFunction) -> (String, Option<&'static str>) {
    let [tolerance, start, given] = ["tolerance", "start", "point"].map(|wish| program.spare_name(wish));
    let tolerant = "`NotFinite` if a number is NaN or infinite, a divisor is zero or the tolerance is negative; \
                    `IllConditioned` if there is no answer that it can vouch for.";
    match function {
        EngineFunction::Candidates => (
            format!(
                "Real solutions within the bounds, in bounded time and with no proof that none is missing. Each is {}, and \
                 satisfies the equations to at least half of its type's digits. It never fails: bad arguments give an empty list. \
                 Neither the order nor the multiplicities mean anything.",
                point(&program.system),
            ),
            None,
        ),
        EngineFunction::Within => (
            format!(
                "The solutions when each argument is known only to within `{tolerance}` and a few roundings. Those that \
                 such a change can bring together are one, those that it can move onto a bound are on it, and those that \
                 it can send to infinity are left out. Each real continuum has a point of multiplicity 0. A solution is {}.",
                point(&program.system),
            ),
            Some(tolerant),
        ),
        EngineFunction::Nearest => (
            format!(
                "The solution of `solve_within` that is nearest to `{start}`, if there is any. Angles go the short way \
                 round, and on a continuum the point slides along it."
            ),
            Some(tolerant),
        ),
        EngineFunction::Derivative => (
            format!(
                "How the simple solution at `{given}` moves with the arguments. It has a row for each unknown, and a \
                 column for each of the arguments' scalars."
            ),
            Some("`NotFinite` if a number is NaN or infinite; `IllConditioned` if the point is not a simple solution."),
        ),
        EngineFunction::Cost => (format!("The objective at `{given}`. It is NaN if an argument is not finite."), None),
        EngineFunction::Witness => (
            format!("A real solution within the bounds, or none if there is none. It is {}.", point(&program.system)),
            Some("`NotFinite` if an argument is NaN or infinite; `IllConditioned` if it cannot tell."),
        ),
        EngineFunction::Eliminant => (eliminant(&program.system, program.plan.degree().unwrap_or(0), None), None),
    }
}

/// The contract of `eliminant`, which has a formula or else comes from the engine.
pub(crate) fn eliminant(system: &System, degree: usize, formula: Option<&Eliminant>) -> String {
    let kept = &system.unknown_names()[system.keep];
    let (method, assumption) = match formula {
        None => (
            "monic, and multiplied out from the certified solutions",
            "For special arguments, which have fewer or multiple solutions, the result is not finite.",
        ),
        Some(formula) if formula.division_free => {
            (&*formula.method, "For special arguments its leading coefficients, or all, may vanish.")
        }
        Some(formula) => (
            &*formula.method,
            "No formula without division is within the budget, so this one divides. For special arguments a divisor \
             may vanish, and the result is then not finite.",
        ),
    };
    format!(
        "The coefficients, ascending, of the polynomial of degree {degree} whose roots are the values of `{kept}` at the \
         complex solutions, whatever the inequalities. It is {method}. {assumption}"
    )
}

pub(crate) fn conditions(plan: &Conditions) -> String {
    let meaning = match plan.meaning {
        Meaning::Ideal => {
            "They generate the elimination ideal. Where they vanish there is a complex solution, except on a set of \
             lower dimension, where it may lie at infinity."
        }
        Meaning::Resultant => {
            "The only one is the equations' resultant. Where it vanishes there is a complex solution, unless the terms \
             of highest degree have a common zero."
        }
        Meaning::Multiple => {
            "The only one is the equations' resultant, because generators of the elimination ideal are beyond the \
             budget. It also vanishes where both leading coefficients do, and for a common root that `!=` excludes."
        }
        Meaning::Subresultants => {
            "With k of them, they are the leading coefficients of the subresultants of degrees 0 to k - 1, as minors of \
             Sylvester's matrix, so the first is the resultant. All vanish just when the polynomials share k or more \
             complex roots, counted with multiplicity, or both leading coefficients vanish. `!=` plays no part."
        }
    };
    let event = if plan.meaning == Meaning::Subresultants { "the common roots asked for" } else { "a solution" };
    let series = match plan.conditions.series {
        Some(_) => {
            " Exact divisions are carried out as products of power series, which floats run in a wider precision."
        }
        None => "",
    };
    format!("Values that all vanish when the equations have {event}. {meaning}{series}")
}

pub(crate) fn resultant(plan: &Conditions) -> String {
    match plan.common_factor {
        Some(_) => {
            "Sylvester's determinant of the two polynomials. It vanishes just when they have a common complex root, or \
             both leading coefficients vanish."
        }
        None => "The one value of `conditions`, which vanishes when the equations have a solution.",
    }
    .into()
}

pub(crate) fn common_factor(routine: &Routine) -> String {
    format!(
        "The coefficients, ascending, of a multiple of the common factor of degree {}. It assumes that the conditions \
         vanish. It is the subresultant of that degree, which is zero where the polynomials share more or both leading \
         coefficients vanish; or, if one polynomial has that degree, that one (the second, if both have).",
        routine.values().len() - 1,
    )
}

/// A line for each argument, in order.
pub fn arguments(program: &Program) -> Vec<String> {
    let joined = |dims: &[usize]| Vec::from_iter(dims.iter().map(usize::to_string)).join(" by ");
    let describe = |(param, name): (&Variable, &String)| {
        let kind = match (&param.monomials[..], &param.dims[..]) {
            (_, [_, _]) if param.rotation => "a rotation, 3 by 3 and by rows".into(),
            (_, [outer @ .., _, _]) if param.rotation => format!("an array of {} rotations", joined(outer)),
            ([], []) => "a scalar".into(),
            ([], [length]) => format!("a vector of {length}"),
            ([], [rows, columns]) => format!("a matrix of {rows} rows and {columns} columns"),
            ([], dims) => format!("an array of {}", joined(dims)),
            (monomials, _) => format!("the coefficients of `{}`", monomials.join(", ")),
        };
        let alias =
            if *name == param.name { String::new() } else { format!(", which the system calls `{}`", param.name) };
        format!("`{name}`: {kind}{alias}")
    };
    program.system.params.iter().zip(&program.arguments).map(describe).collect()
}

/// A paragraph as lines of at most `width` characters, or of one word.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            // A line that starts with a sign would read as an item of a list.
            Some(line)
                if line.len() + word.len() < width || !word.starts_with(|c: char| c.is_alphabetic() || c == '`') =>
            {
                line.extend([" ", word]);
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}
