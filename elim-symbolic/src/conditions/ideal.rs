//! The elimination ideal by a Gröbner basis in which the parameters are variables, multiplied out.

use std::collections::BTreeSet;

use super::sample::are_coordinates;
use crate::algebra::{Field, Ideal, Monomial, Poly, Rational, Varying, lift};
use crate::form::{Form, Forms, variables};
use crate::graph::{Graph, Input, NODE_COST, Op, Value};
use crate::{Error, Result, System};

/// The parameters that some values depend on, ascending.
pub fn parameters(graph: &Graph, values: &[Value]) -> Vec<usize> {
    let index = |value| if let Op::Input(Input::Param(i)) = graph.op(value) { Some(i) } else { None };
    BTreeSet::from_iter(graph.needed(values).into_iter().filter_map(index)).into_iter().collect()
}

/// Polynomials in the unknowns and, from variable `first` on, in the values that are returned with them.
type Rewritten = (Vec<Poly<Rational>>, Vec<Value>);

/// Takes the coefficients as the variables if they can stand in for the parameters, which makes the equations sparse.
fn in_coefficients(forms: Forms, expanded: &[Form], first: usize) -> Result<Option<Rewritten>> {
    let (graph, mut coordinates, mut polys) = (forms.graph, Vec::new(), Vec::new());
    for form in expanded {
        let mut terms = Vec::new();
        for (monomial, value) in form.terms() {
            if let Some(number) = graph.as_constant(value) {
                terms.push((monomial, number));
                continue;
            }
            forms.budget.spend(NODE_COST * coordinates.len())?;
            let known = coordinates.iter().enumerate().find_map(|(i, &c)| Some((i, graph.ratio(value, c)?)));
            let (index, ratio) = known.unwrap_or((coordinates.len(), Rational::integer(1)));
            if first + index == Monomial::VARIABLES {
                return Ok(None);
            }
            coordinates.resize(coordinates.len().max(index + 1), value);
            terms.push((monomial.times(Monomial::variable(first + index)), ratio));
        }
        polys.push(Poly::from_iter(terms));
    }
    let is_param = |value: &Value| matches!(graph.op(*value), Op::Input(_));
    Ok((!coordinates.iter().all(is_param) && are_coordinates(forms, &coordinates)?).then_some((polys, coordinates)))
}

fn in_parameters(forms: Forms, values: &[Value], first: usize) -> Result<Rewritten> {
    let params = parameters(forms.graph, values);
    if first + params.len() > Monomial::VARIABLES {
        let message = format!("the {} parameters are over the limit of {}", params.len(), Monomial::VARIABLES - first,);
        let help = "remove an equation, or pass combinations of the parameters as parameters";
        return Err(Error::new(message).help(help));
    }
    let variable = |input| match input {
        Input::Unknown(i) => Poly::variable(i),
        Input::Param(i) => Poly::variable(first + params.partition_point(|&other| other < i)),
        _ => Poly::default(),
    };
    let polys = forms.graph.polynomials(values, variable, forms.budget)?;
    Ok((polys, params.iter().map(|&i| forms.graph.param(i)).collect()))
}

/// Generators of the elimination ideal, with integer constants.
pub fn generators(system: &System, forms: Forms) -> Result<Vec<Value>> {
    let (Forms { graph, budget }, n, excluded) = (forms, system.unknown_count(), system.excluded_or_divisor());
    let values = Vec::from_iter(system.equation_values().into_iter().chain(excluded));
    let first = n + usize::from(excluded.is_some());
    let (mut polys, coordinates) = match in_coefficients(forms, &forms.expand(&values, &variables(n))?, first)? {
        Some(rewritten) => rewritten,
        None => in_parameters(forms, &values, first)?,
    };
    if let Some(last) = polys.last_mut().filter(|_| excluded.is_some()) {
        *last = last.inverted_by(n);
    }
    // The first prime decides which members of the basis are needed.
    let mut leads: Option<Vec<Monomial>> = None;
    let modular = || {
        let ideal = Ideal::<Varying>::eliminating(&Vec::from_iter(polys.iter().map(Poly::image)), first, budget)?;
        if let Some(leads) = &leads {
            return Ok(ideal.basis().iter().filter(|poly| leads.contains(&poly.lead())).cloned().collect());
        }
        let needed = ideal.generators(budget)?;
        leads = Some(needed.iter().map(Poly::lead).collect());
        budget.admit(needed.iter().map(|poly| poly.terms().len()).sum()).map(|()| needed)
    };
    let point = [&vec![Value::ZERO; first][..], &coordinates].concat();
    let evaluate = |poly: &Poly<Rational>| {
        budget.spend(NODE_COST * poly.terms().len() * (4 + coordinates.len().min(poly.degree() as usize)))?;
        Ok(Form::from_iter(poly.terms().iter().map(|(m, c)| (*m, graph.constant(c)))).evaluate(graph, &point))
    };
    lift(modular, budget)?.iter().map(evaluate).collect()
}
