//! From `NAME=VALUE` strings, or from floats, to one exact value for each scalar parameter.

use std::collections::HashSet;

use dashu_ratio::RBig;
use elim_symbolic::algebra::Field;
use elim_symbolic::graph::{Input, Value};
use elim_symbolic::text::{nearest, parse_number};
use elim_symbolic::{Error, Result, System, Variable};

use crate::fraction::Fraction;
use crate::print::counted;

/// The parameters, flat, that the assignments give.
pub fn bind<'a>(system: &System, assignments: impl Iterator<Item = &'a str>) -> Result<Vec<Fraction>> {
    let mut bound = vec![None; system.params.len()];
    for assignment in assignments {
        let Some((name, text)) = assignment.split_once('=') else {
            return Err(Error::new(format!("`{assignment}` is not of the form NAME=VALUE"))
                .help("write `r=1.5`, or `v=1,2,3` for an array"));
        };
        // The lexer reads the micro sign as the Greek letter.
        let name = &*name.trim().replace('µ', "μ");
        let index = system.params.iter().position(|param| param.name == name).ok_or_else(|| stranger(system, name))?;
        if bound[index].replace(values(&system.params[index], text)?).is_some() {
            return Err(Error::new(format!("`{name}` is given twice")).help("remove one of them"));
        }
    }
    let missing = Vec::from_iter(system.params.iter().zip(&bound).filter(|pair| pair.1.is_none()).map(|pair| pair.0));
    if !missing.is_empty() {
        let examples = Vec::from_iter(missing.iter().map(|param| example(param))).join(" ");
        return Err(Error::new(format!("missing a value for {}", listed(missing))).help(format!("add {examples}")));
    }
    Ok(bound.into_iter().flatten().flatten().collect())
}

/// The rationals that these floats are.
pub fn exactly(system: &System, params: &[f64]) -> Result<Vec<Fraction>> {
    if params.len() != system.param_count() {
        let expected = counted(system.param_count(), "number");
        return Err(Error::new(format!("the system takes {expected}, but is given {}", params.len())));
    }
    let names = system.params.iter().flat_map(Variable::entries);
    let convert = |(&value, name): (&f64, String)| {
        RBig::try_from(value).map(Fraction).map_err(|_| Error::new(format!("`{name}` is {value}, which is not finite")))
    };
    params.iter().zip(names).map(convert).collect()
}

/// The arguments, and after them the derived parameters, each rounded to an `f64`. Exact arithmetic gains nothing from a
/// frame, so the offsets of an optimum's faces are 0.
pub fn with_derived(system: &System, mut params: Vec<Fraction>) -> Result<Vec<Fraction>> {
    let mut floats = Vec::from_iter(params.iter().map(|param| param.0.to_f64().value()));
    for &derived in &system.derived {
        floats.extend(system.graph.approximate(&[derived], &floats, &[]));
        params.push(Fraction(RBig::try_from(floats[params.len()]).map_err(|_| {
            Error::new(format!("a function has no finite value for the given {}", occurring(system, derived)))
                .help("keep each argument within its function's domain, and give a rotation's nine entries by rows")
        })?));
    }
    let offsets = system.objective.as_ref().map_or(0, |objective| objective.feasible.frame.offsets());
    params.extend(std::iter::repeat_n(Fraction(RBig::ZERO), offsets));
    Ok(params)
}

/// The names of the arguments that an expression holds.
pub fn occurring(system: &System, value: Value) -> String {
    let mut needed: HashSet<Value> = system.graph.needed(&[value]).into_iter().collect();
    for (k, &derived) in system.derived.iter().enumerate().rev() {
        if needed.contains(&system.graph.input(Input::Param(system.param_count() + k))) {
            needed.extend(system.graph.needed(&[derived]));
        }
    }
    let occurs = |index| needed.contains(&system.graph.input(Input::Param(index)));
    listed(system.params.iter().filter(|param| (param.start..param.start + param.size()).any(occurs)))
}

fn values(param: &Variable, text: &str) -> Result<Vec<Fraction>> {
    let name = &param.name;
    let entries = text.split(',').map(|entry| entry.trim_matches(|c: char| c.is_whitespace() || "[]()".contains(c)));
    let entries = Vec::from_iter(entries);
    let given = if entries == [""] { 0 } else { entries.len() };
    if given != param.size() {
        let error = Error::new(format!("`{name}` takes {}, but is given {given}", counted(param.size(), "number")));
        return Err(error.help(match &param.monomials[..] {
            [] => format!("write {}", example(param)),
            monomials => format!("give the coefficients of {}", monomials.join(", ")),
        }));
    }
    let named = |error: Error| Error { message: format!("in the value of `{name}`: {}", error.message), ..error };
    entries.into_iter().map(|entry| Ok(Fraction::of(&parse_number(entry).map_err(named)?))).collect()
}

fn stranger(system: &System, name: &str) -> Error {
    if system.results.iter().any(|unknown| unknown.name == name) {
        return Error::new(format!("`{name}` is an unknown, not a parameter"))
            .help("to give it a value, move it to `params`");
    }
    let help = match nearest(name, system.params.iter().map(|param| param.name.as_str())) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if system.params.is_empty() => "the system has no parameters".into(),
        None => format!("the system takes {}", listed(&system.params)),
    };
    Error::new(format!("unknown parameter `{name}`")).help(help)
}

fn listed<'a>(params: impl IntoIterator<Item = &'a Variable>) -> String {
    Vec::from_iter(params.into_iter().map(|param| format!("`{}`", param.name))).join(", ")
}

fn example(param: &Variable) -> String {
    match param.size() {
        1 => format!("`{}=NUMBER`", param.name),
        size => format!("`{}=N1,...,N{size}`", param.name),
    }
}
