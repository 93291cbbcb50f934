//! What generated functions promise, in words that suit rustdoc and C comments alike.

use elim_symbolic::System;
use elim_symbolic::program::{Conditions, Meaning, Routine, Solver};

use crate::Program;

/// The contract of `solve`.
pub fn solve(system: &System, solver: &Solver) -> String {
    let within = if system.bounds.is_empty() { "" } else { " within the bounds" };
    format!(
        "All real solutions{within}, each once with its multiplicity, in lexicographic order. A solution is `[{}]`, \
         and there are at most {}. Each argument counts as the exact number that it is.",
        system.unknown_names().join(", "),
        solver.count.distinct,
    )
}

/// The contract of `solve_fast`.
pub fn solve_fast(solver: &Solver) -> String {
    let Some(route) = solver.routes.first() else {
        return "This system has no formula whose answers can be vouched for, so this refuses all input as \
                ill-conditioned. Use `solve`."
            .into();
    };
    format!(
        "The answer of `solve`, by the formula alone and in bounded time. It refuses as ill-conditioned what it cannot \
         vouch for, such as a tangency. It takes {} operations to eliminate, then finds the roots of a polynomial of \
         degree {}, then takes {} for each real root.",
        route.eliminate.cost(),
        route.degree(),
        route.lift.cost() + solver.step.cost() + solver.margins.cost(),
    )
}

pub(crate) fn eliminant(system: &System, solver: &Solver) -> String {
    let kept = &system.unknown_names()[system.keep];
    let assumption = match solver.eliminant.division_free {
        true => "For special arguments its leading coefficients, or all, may vanish.",
        false => {
            "No formula without division is within the budget, so this one divides. For special arguments a divisor \
             may vanish, and the result is then not finite."
        }
    };
    format!(
        "The coefficients, ascending, of the polynomial of degree {} whose roots are the values of `{kept}` at the \
         complex solutions, whatever the inequalities. It is {}. {assumption}",
        solver.count.degree, solver.eliminant.method,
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
    let describe = |(param, name): (&elim_symbolic::Variable, &String)| {
        let kind = match (&param.monomials[..], &param.dims[..]) {
            ([], []) => "a scalar".into(),
            ([], [length]) => format!("a vector of {length}"),
            ([], [rows, columns]) => format!("a matrix of {rows} rows and {columns} columns"),
            ([], dims) => format!("an array of {}", Vec::from_iter(dims.iter().map(usize::to_string)).join(" by ")),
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
