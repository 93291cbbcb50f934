//! Conditions on the parameters for a system with more constraints than unknowns.
//!
//! Where n + 1 equations in n unknowns have independent coefficients, their resultant generates the elimination ideal.
//! Any other system gets a Gröbner basis with the parameters as variables; if that is out of reach, a resultant still
//! gives a condition, though perhaps with a factor that stands for solutions at infinity.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;

use super::simplify::variables;
use super::{Routine, bezout, hybrid};
use crate::algebra::{Field, First, Ideal, Monomial, Poly, Rational, Second};
use crate::form::{Form, Forms};
use crate::graph::{Graph, Input, Op, Value};
use crate::{Budget, Error, Result, System};

/// The most rows of a hybrid matrix whose determinant is worth trying.
const HYBRID_UP_TO: usize = 16;

/// What the conditions are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Generators of the elimination ideal.
    Ideal,
    /// The equations' resultant.
    Resultant,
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
}

fn contradiction(system: &System) -> Error {
    let is_false =
        |equation: &&crate::Equation| system.graph.as_constant(equation.value).is_some_and(|c| !c.vanishes());
    let culprit = system.equations.iter().find(is_false).or(system.equations.last());
    let error = Error::new("the equations contradict each other: they have no solution for any parameters")
        .help("check their signs and constants, or remove one of them");
    culprit.into_iter().fold(error, |error, equation| error.at(equation.span))
}

/// Whether each coefficient is a parameter of its own, and each equation has a constant term.
fn is_general(graph: &Graph, equations: &[Form]) -> bool {
    let mut seen = BTreeSet::new();
    let mut values = equations.iter().flat_map(Form::values);
    values.all(|value| matches!(graph.op(value), Op::Input(_)) && seen.insert(value.positive()))
        && equations.iter().all(|form| form.terms().len() == Monomial::count(equations.len() - 1, form.degree()))
}

/// Generators of the elimination ideal, none of which follows from those before it. Variable `first + i` is `params[i]`.
fn eliminate<F: Field>(system: &System, params: &[usize], first: usize, budget: &Budget) -> Result<Vec<Poly<F>>> {
    let variable = |input| match input {
        Input::Unknown(i) => Poly::variable(i),
        Input::Param(i) => Poly::variable(first + params.binary_search(&i).unwrap_or(0)),
        _ => Poly::default(),
    };
    let mut generators = system.graph.polynomials::<F>(&system.equation_values(), variable, budget)?;
    if let Some(excluded) = excluded(system) {
        let product = system.graph.polynomials(&[excluded], variable, budget)?.swap_remove(0);
        generators.push(Poly::constant(F::integer(-1)).plus_multiple(
            &F::integer(1),
            Monomial::variable(first - 1),
            &product,
        ));
    }
    let mut minimal: Vec<Poly<F>> = Vec::new();
    let mut ideal = Ideal::new(&[], budget)?;
    let all = Ideal::eliminating(&generators, first, budget)?;
    for (i, candidate) in all.basis().iter().enumerate() {
        if !ideal.reduce(candidate.clone(), budget)?.is_zero() {
            minimal.push(candidate.clone());
            if i + 1 < all.basis().len() {
                ideal = Ideal::new(&[ideal.basis(), std::slice::from_ref(candidate)].concat(), budget)?;
            }
        }
    }
    Ok(minimal)
}

/// The product of all that must not vanish, divisors included.
fn excluded(system: &System) -> Option<Value> {
    system.excluded().into_iter().chain(system.divisors.iter().copied()).reduce(|a, b| system.graph.mul(a, b))
}

/// The generators over the rationals: reconstructed from one prime and confirmed by another, or else computed outright.
fn generators(system: &System, graph: &Graph, budget: &Budget) -> Result<Vec<Value>> {
    let needed = system.graph.needed(&Vec::from_iter(system.equation_values().into_iter().chain(excluded(system))));
    let params =
        needed.into_iter().filter_map(|v| if let Op::Input(Input::Param(i)) = graph.op(v) { Some(i) } else { None });
    let params = Vec::from_iter(BTreeSet::from_iter(params));
    let first = system.unknown_count() + usize::from(excluded(system).is_some());
    if first + params.len() > Monomial::VARIABLES {
        let message = format!(
            "the system has no solution in general, and conditions on {} parameters are over the limit of {}",
            params.len(),
            Monomial::VARIABLES - first,
        );
        return Err(
            Error::new(message).help("remove an equation, or pass combinations of the parameters as parameters")
        );
    }
    let lifted = |poly: &Poly<First>| {
        poly.terms().iter().map(|(m, c)| Some((*m, c.fraction()?))).collect::<Option<Poly<Rational>>>()
    };
    let reduced = |poly: &Poly<Rational>| Poly::from_iter(poly.terms().iter().map(|(m, c)| (*m, Second::of(c))));
    let polys = match eliminate(system, &params, first, budget)?.iter().map(lifted).collect::<Option<Vec<_>>>() {
        Some(polys) if polys.iter().map(reduced).eq(eliminate(system, &params, first, budget)?) => polys,
        _ => eliminate(system, &params, first, budget)?,
    };
    let point = [vec![Value::ZERO; first], params.iter().map(|&i| graph.input(Input::Param(i))).collect()].concat();
    let evaluate = |poly: &Poly<Rational>| {
        let scale = Rational::from(poly.terms().iter().fold(BigInt::from(1), |lcm, term| lcm.lcm(term.1.denom())));
        Form::from_iter(poly.terms().iter().map(|(m, c)| (*m, graph.constant(&(c * &scale))))).evaluate(graph, &point)
    };
    Ok(polys.iter().map(evaluate).collect())
}

/// The resultant of n + 1 equations in n unknowns, if it has a formula that does not vanish identically.
fn resultant(forms: Forms, equations: &[Form]) -> Result<Option<Value>> {
    let form = match equations {
        [f, g] => Some(bezout::resultant(forms, &f.powers(0), &g.powers(0))?),
        _ => match hybrid::by_cramer(forms, equations)? {
            Some((value, _)) => Some(value),
            None => {
                hybrid::pencil(forms, equations, HYBRID_UP_TO)?.map(|pencil| pencil.determinant(forms)).transpose()?
            }
        },
    };
    Ok(form.map(|form| form.constant_term()).filter(|&value| value != Value::ZERO))
}

/// The number of common roots asked for, checked against the degrees.
fn root_count(system: &System, pair: Option<&[Vec<Form>; 2]>) -> Result<usize> {
    let Some((count, span)) = system.common_roots else { return Ok(1) };
    let Some([f, g]) = pair else {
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
    let (graph, n) = (&system.graph.clone(), system.unknown_count());
    let forms = Forms { graph, budget };
    let equations = forms.expand(&system.equation_values(), &variables(n))?;
    let pair = if let ([f, g], 1) = (&equations[..], n) { Some([f.powers(0), g.powers(0)]) } else { None };
    let count = root_count(system, pair.as_ref())?;
    let pair = pair.filter(|[f, g]| f.len() > 1 && g.len() > 1);
    let square = match equations.len() == n + 1 {
        true if pair.is_some() => resultant(forms, &equations)?,
        true => resultant(forms, &equations).ok().flatten(),
        false => None,
    };
    let (values, meaning) = match (&pair, square) {
        (Some([f, g]), _) if system.common_roots.is_some() => {
            let principal = (1..count).map(|k| Ok(bezout::subresultant(forms, f, g, k)?[k].constant_term()));
            (
                [Ok(square.unwrap_or(Value::ZERO))].into_iter().chain(principal).collect::<Result<_>>()?,
                Meaning::Subresultants,
            )
        }
        (_, Some(value)) if is_general(graph, &equations) && excluded(system).is_none() => {
            (vec![value], Meaning::Resultant)
        }
        (_, Some(value)) => match generators(system, graph, &budget.share(8)) {
            Ok(found) if found.len() != 1 || graph.ratio(found[0], value).is_none() => (found, Meaning::Ideal),
            _ => (vec![value], Meaning::Resultant),
        },
        (_, None) => (generators(system, graph, budget)?, Meaning::Ideal),
    };
    if values.iter().any(|&value| graph.as_constant(value).is_some_and(|c| !c.vanishes()))
        && system.common_roots.is_none()
    {
        return Err(contradiction(system));
    }
    let factor = pair.as_ref().map(|[f, g]| bezout::subresultant(forms, f, g, count)).transpose()?;
    let routine =
        |values: Vec<Value>| budget.admit(graph.cost(&values)).map(|()| Routine::new(graph.clone(), vec![values]));
    let single =
        square.filter(|_| pair.is_some() && count == 1).or(if let [only] = values[..] { Some(only) } else { None });
    Ok(Conditions {
        resultant: single.map(|value| routine(vec![value])).transpose()?,
        common_factor: factor.map(|factor| routine(factor.iter().map(Form::constant_term).collect())).transpose()?,
        conditions: routine(values)?,
        meaning,
    })
}
