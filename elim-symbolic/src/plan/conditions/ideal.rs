//! The elimination ideal by a Gröbner basis in which the parameters are variables, multiplied out.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;

use super::sample::are_coordinates;
use crate::algebra::{Field, First, Ideal, Monomial, Poly, Rational, Second};
use crate::form::{Form, Forms};
use crate::graph::{Graph, Input, NODE_COST, Op, Value};
use crate::plan::simplify::variables;
use crate::{Error, Result, System};

/// The product of all that must not vanish, divisors included.
pub fn excluded(system: &System) -> Option<Value> {
    system.excluded().into_iter().chain(system.divisors.iter().copied()).reduce(|a, b| system.graph.mul(a, b))
}

/// The equation that makes a variable the reciprocal of `excluded`.
pub fn reciprocal<F: Field>(excluded: &Poly<F>, variable: usize) -> Poly<F> {
    Poly::constant(F::integer(-1)).plus_multiple(&F::integer(1), Monomial::variable(variable), excluded)
}

/// The parameters that some values depend on, ascending.
pub fn parameters(graph: &Graph, values: &[Value]) -> Vec<usize> {
    let index = |value| if let Op::Input(Input::Param(i)) = graph.op(value) { Some(i) } else { None };
    BTreeSet::from_iter(graph.needed(values).into_iter().filter_map(index)).into_iter().collect()
}

struct Problem<'a> {
    forms: Forms<'a>,
    /// The equations and then, if `saturated`, what must not vanish.
    values: Vec<Value>,
    saturated: bool,
    /// How many variables are eliminated.
    first: usize,
    /// What each further variable stands for.
    coordinates: Vec<Value>,
    /// If those are coefficients rather than parameters, `values` in terms of them.
    rewritten: Option<Vec<Poly<Rational>>>,
}

impl Problem<'_> {
    /// Takes the coefficients as the variables if they can stand in for the parameters, which makes the equations sparse.
    fn rewrite(&mut self, expanded: &[Form]) -> Result<()> {
        let (graph, mut coordinates, mut polys) = (self.forms.graph, Vec::new(), Vec::new());
        for form in expanded {
            let mut terms = Vec::new();
            for (monomial, value) in form.terms() {
                if let Some(number) = graph.as_constant(value) {
                    terms.push((monomial, number));
                    continue;
                }
                self.forms.budget.spend(NODE_COST * coordinates.len())?;
                let known = coordinates.iter().enumerate().find_map(|(i, &c)| Some((i, graph.ratio(value, c)?)));
                let (index, ratio) = known.unwrap_or((coordinates.len(), Rational::integer(1)));
                if self.first + index == Monomial::VARIABLES {
                    return Ok(());
                }
                coordinates.resize(coordinates.len().max(index + 1), value);
                terms.push((monomial.times(Monomial::variable(self.first + index)), ratio));
            }
            polys.push(Poly::from_iter(terms));
        }
        let is_param = |value: &Value| matches!(graph.op(*value), Op::Input(_));
        if !coordinates.iter().all(is_param) && are_coordinates(self.forms, &coordinates)? {
            (self.coordinates, self.rewritten) = (coordinates, Some(polys));
        }
        Ok(())
    }

    fn eliminate<F: Field>(&self) -> Result<Vec<Poly<F>>> {
        let Forms { graph, budget } = self.forms;
        let variable = |input| match input {
            Input::Unknown(i) => Poly::variable(i),
            _ => {
                Poly::variable(self.first + self.coordinates.iter().position(|&c| c == graph.input(input)).unwrap_or(0))
            }
        };
        let mut generators = match &self.rewritten {
            Some(polys) => polys.iter().map(image).collect(),
            None => graph.polynomials(&self.values, variable, budget)?,
        };
        if let Some(last) = generators.last_mut().filter(|_| self.saturated) {
            *last = reciprocal(last, self.first - 1);
        }
        Ideal::eliminating(&generators, self.first, budget)?.generators(budget)
    }

    /// The generators over the rationals: reconstructed from one prime and confirmed by another, or else computed outright.
    fn rational(&self) -> Result<Vec<Poly<Rational>>> {
        let modular = self.eliminate::<First>()?;
        self.forms.budget.admit(modular.iter().map(|poly| poly.terms().len()).sum())?;
        let lifted = |poly: &Poly<First>| poly.terms().iter().map(|(m, c)| Some((*m, c.fraction()?))).collect();
        match modular.iter().map(lifted).collect::<Option<Vec<_>>>() {
            Some(polys) if polys.iter().map(image).eq(self.eliminate::<Second>()?) => Ok(polys),
            _ => self.eliminate(),
        }
    }
}

fn image<F: Field>(poly: &Poly<Rational>) -> Poly<F> {
    poly.terms().iter().map(|(m, c)| (*m, F::of(c))).collect()
}

/// Generators of the elimination ideal, with integer constants.
pub fn generators(system: &System, forms: Forms) -> Result<Vec<Value>> {
    let (graph, n) = (forms.graph, system.unknown_count());
    let excluded = excluded(system);
    let values = Vec::from_iter(system.equation_values().into_iter().chain(excluded));
    let coordinates = parameters(graph, &values).into_iter().map(|i| graph.input(Input::Param(i))).collect();
    let (saturated, expanded) = (excluded.is_some(), forms.expand(&values, &variables(n))?);
    let first = n + usize::from(saturated);
    let mut problem = Problem { forms, values, saturated, first, coordinates, rewritten: None };
    problem.rewrite(&expanded)?;
    if first + problem.coordinates.len() > Monomial::VARIABLES {
        let message = format!(
            "the system has no solution in general, and conditions on {} parameters are over the limit of {}",
            problem.coordinates.len(),
            Monomial::VARIABLES - first,
        );
        let help = "remove an equation, or pass combinations of the parameters as parameters";
        return Err(Error::new(message).help(help));
    }
    let point = [&vec![Value::ZERO; first][..], &problem.coordinates].concat();
    let evaluate = |poly: &Poly<Rational>| {
        forms.budget.spend(NODE_COST * poly.terms().len() * (4 + poly.degree() as usize))?;
        let scale = Rational::from(poly.terms().iter().fold(BigInt::from(1), |lcm, term| lcm.lcm(term.1.denom())));
        let form = Form::from_iter(poly.terms().iter().map(|(m, c)| (*m, graph.constant(&(c * &scale)))));
        Ok(form.evaluate(graph, &point))
    };
    problem.rational()?.iter().map(evaluate).collect()
}
