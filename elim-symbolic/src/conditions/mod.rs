//! Conditions on the parameters for a system with more constraints than unknowns.
//!
//! They generate the elimination ideal. A resultant does so if it has no false factor, or once those are divided out,
//! and maximal minors do so for linear equations with independent coefficients. These are short, because they are not
//! expanded. Any other system needs a Gröbner basis with the parameters as variables.

mod factors;
mod ideal;
mod sample;

use crate::algebra::{Field, Monomial};
use crate::determinant::{Minors, subsets};
use crate::eliminate::bezout;
use crate::eliminate::resultant::{self, Resultant};
use crate::form::{Form, Forms, variables};
use crate::graph::{NODE_COST, Value};
use crate::program::Routine;
use crate::rewrite::cancel_leading_terms;
use crate::{Budget, Error, Result, System};
use factors::Purifier;

/// The most rows of a matrix whose determinant is worth trying.
const MOST_ROWS: usize = 32;
/// A Gröbner basis is first tried on one of so many parts of the budget, because a small one gives the plainest formula.
const QUICK_PARTS: u64 = 200;

/// What the conditions are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Generators of the elimination ideal.
    Ideal,
    /// The equations' resultant, which generates the elimination ideal.
    Resultant,
    /// The resultant of two equations, where generators are beyond the budget. It may hold a false factor.
    Multiple,
    /// The principal subresultant coefficients, from degree 0 up.
    Subresultants,
}

/// The formulas for a system with no solution in general.
pub struct Conditions {
    /// Values that vanish when there is a solution.
    pub conditions: Routine,
    /// What they are.
    pub meaning: Meaning,
    /// The one condition; for two equations in one unknown, Sylvester's determinant.
    pub resultant: Option<Routine>,
    /// For two equations in one unknown, their common factor, ascending.
    pub common_factor: Option<Routine>,
    /// The engine's tables for `solve_within`, if some equations are redundant.
    pub engine: Option<crate::engine::Engine>,
}

fn contradiction(system: &System) -> Error {
    let is_false =
        |equation: &&crate::Equation| system.graph.as_constant(equation.value).is_some_and(|c| !c.vanishes());
    let culprit = system.equations.iter().find(is_false).or(system.equations.last());
    let error = Error::new("the equations contradict each other: they have no solution for any parameters")
        .help("check their signs and constants, or remove one of them");
    culprit.into_iter().fold(error, |error, equation| error.at(equation.span))
}

/// Whether the equations are as general as their degrees allow: all terms are there, with independent coefficients.
fn is_general(system: &System, forms: Forms, equations: &[Form]) -> Result<bool> {
    let is_full = |form: &Form| form.terms().len() == Monomial::count(system.unknown_count(), form.degree());
    Ok(system.excluded_or_divisor().is_none()
        && equations.iter().all(|form| form.degree() > 0 && is_full(form))
        && sample::are_coordinates(forms, &Vec::from_iter(equations.iter().flat_map(Form::values)))?)
}

/// The determinants of each n + 1 of some linear equations, in lexicographic order, with the constant terms first.
fn maximal_minors(forms: Forms, equations: &[Form], n: usize) -> Result<Vec<Value>> {
    let monomials = [Monomial::ONE].into_iter().chain((0..n).map(Monomial::variable));
    let rows = Vec::from_iter(monomials.map(|m| equations.iter().map(|f| Form::constant(f.coefficient(m))).collect()));
    let (mut minors, mut values) = (Minors::new(forms, &rows), Vec::new());
    subsets(equations.len(), n + 1, &mut |chosen| {
        minors.minor(chosen).map(|minor| values.push(minor.constant_term()))
    })?;
    Ok(values)
}

/// If one equation has all the others as its partial derivatives, lowers its degree by Euler's identity. That takes away
/// the factor of the resultant that stands for a tangency at infinity, and leaves the discriminant.
fn lower_by_euler(forms: Forms, equations: &mut [Form]) -> Result<()> {
    let times = |value: Value, factor: u32| forms.graph.mul(forms.graph.integer(factor.into()), value);
    let Some(top) = (0..equations.len()).max_by_key(|&i| equations[i].degree()) else { return Ok(()) };
    let (form, degree) = (&equations[top], equations[top].degree());
    forms.budget.spend(NODE_COST * equations.len() * form.terms().len())?;
    let is_present = |j: usize| {
        let slope = form.derivative(forms.graph, j);
        equations.contains(&slope) || equations.contains(&slope.negated_if(true))
    };
    if degree > 1 && (0..equations.len() - 1).all(is_present) {
        equations[top] = form.terms().map(|(m, c)| (m, times(c, degree - m.degree()))).collect();
    }
    Ok(())
}

fn routine(forms: Forms, values: Vec<Value>) -> Result<Routine> {
    forms.budget.admit(forms.graph.cost(&values))?;
    Ok(Routine::of(forms.graph.clone(), values))
}

/// The generator that a resultant of n + 1 equations gives, if one does.
fn principal(system: &System, forms: Forms, equations: &[Form], general: bool) -> Result<Option<(Routine, Meaning)>> {
    let mut purifier = Purifier::new(system, forms, equations);
    resultant::find(forms, equations, MOST_ROWS, |Resultant { poly, series, back, .. }| {
        let is_plain = series.is_some() || !matches!(back, resultant::Back::Through(..));
        let generator = match general && is_plain {
            true => Some(poly[0]),
            false => purifier.generator(forms, poly[0], series.is_none())?,
        };
        let Some(generator) = generator else { return Ok(None) };
        let is_whole = generator == poly[0]
            && (general && is_plain || matches!(back, resultant::Back::Pencil(_)) && equations.len() == 2);
        let meaning = if is_whole { Meaning::Resultant } else { Meaning::Ideal };
        Ok(Some((Routine { series, ..routine(forms, vec![generator])? }, meaning)))
    })
}

/// Generators of the elimination ideal.
fn generators(system: &System, forms: Forms, typed: &[Form]) -> Result<(Routine, Meaning)> {
    let (n, share) = (system.unknown_count(), forms.budget.share(2));
    let general = typed.len() > n && is_general(system, forms, typed)?;
    if general && typed.len() > 2 && typed.iter().all(|form| form.degree() == 1) {
        let meaning = if typed.len() == n + 1 { Meaning::Resultant } else { Meaning::Ideal };
        return Ok((routine(forms, maximal_minors(forms, typed, n)?)?, meaning));
    }
    let mut simplified = forms.expand(&cancel_leading_terms(system, forms.budget)?, &variables(n))?;
    if simplified.len() == n + 1 {
        lower_by_euler(forms, &mut simplified)?;
    }
    let equations = if typed.len() == 2 { typed } else { &simplified };
    let by_basis = |budget: &Budget| routine(forms, ideal::generators(system, Forms { budget, ..forms })?);
    let found = match equations.len() == n + 1 {
        true => principal(system, Forms { budget: &share, ..forms }, equations, general),
        false => Ok(None),
    };
    match found {
        Ok(Some((found, Meaning::Ideal))) => {
            let plainer = by_basis(&forms.budget.share(QUICK_PARTS)).ok().filter(|other| other.cost() <= found.cost());
            Ok((plainer.unwrap_or(found), Meaning::Ideal))
        }
        Ok(Some(found)) => Ok(found),
        Ok(None) => Ok((by_basis(forms.budget)?, Meaning::Ideal)),
        Err(error) if general => Err(error),
        Err(error) => Ok((by_basis(forms.budget).map_err(|_| error)?, Meaning::Ideal)),
    }
}

/// The number of common roots asked for, checked against the degrees.
fn root_count(system: &System, pair: Option<&[Vec<Form>; 2]>) -> Result<usize> {
    let Some((count, span)) = system.common_roots else { return Ok(1) };
    let Some([f, g]) = pair.filter(|[f, g]| f.len() > 1 && g.len() > 1) else {
        return Err(Error::new("`common_roots` needs exactly two equations in one unknown").at(span).help("remove it"));
    };
    let most = f.len().min(g.len()) - 1;
    if !(1..=most).contains(&count) {
        let error = Error::new(format!("these equations cannot be asked for {count} common roots")).at(span);
        return Err(error.help(format!("the count runs from 1 to the lower degree, {most}")));
    }
    Ok(count)
}

pub fn derive(system: &System, budget: &Budget) -> Result<Conditions> {
    // Working in a copy keeps the system's own graph small.
    let system = &system.clone();
    let forms = Forms { graph: &system.graph, budget };
    let equations = forms.expand(&system.equation_values(), &variables(system.unknown_count()))?;
    let pair = match (&equations[..], system.unknown_count()) {
        ([f, g], 1) => Some([f.powers(0), g.powers(0)]),
        _ => None,
    };
    let count = root_count(system, pair.as_ref())?;
    let (mut sylvester, mut common_factor) = (None, None);
    if let Some([f, g]) = pair.as_ref().filter(|[f, g]| f.len() > 1 && g.len() > 1) {
        let value = bezout::resultant(forms, f, g)?.constant_term();
        if value != Value::ZERO || system.common_roots.is_some() {
            sylvester = Some(routine(forms, vec![value])?);
            let factor = bezout::subresultant(forms, f, g, count)?;
            common_factor = Some(routine(forms, factor.iter().map(Form::constant_term).collect())?);
        }
    }
    let (conditions, meaning) = match (&pair, &sylvester) {
        (Some([f, g]), _) if system.common_roots.is_some() => {
            let principal = (0..count).map(|k| Ok(bezout::principal(forms, f, g, k)?.constant_term()));
            (routine(forms, principal.collect::<Result<_>>()?)?, Meaning::Subresultants)
        }
        (_, Some(sylvester)) if is_general(system, forms, &equations)? => (sylvester.clone(), Meaning::Resultant),
        (_, Some(sylvester)) => {
            generators(system, forms, &equations).unwrap_or_else(|_| (sylvester.clone(), Meaning::Multiple))
        }
        _ => generators(system, forms, &equations).map_err(|error| Error {
            message: format!("the system has no solution in general, and for its conditions {}", error.message),
            ..error
        })?,
    };
    let is_number = |&value: &Value| forms.graph.as_constant(value).is_some_and(|c| !c.vanishes());
    if meaning != Meaning::Subresultants && conditions.values().iter().any(is_number) {
        return Err(contradiction(system));
    }
    let only = (conditions.values().len() == 1).then(|| conditions.clone());
    Ok(Conditions {
        resultant: sylvester.filter(|_| count == 1).or(only),
        common_factor,
        conditions,
        meaning,
        engine: None,
    })
}
