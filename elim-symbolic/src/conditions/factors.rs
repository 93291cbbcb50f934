//! Finds and divides out the false factors of a resultant, without expanding it.
//!
//! On a random line in the space of parameters, the points at which there is a solution are the roots of one polynomial.
//! A resultant lies in the elimination ideal, so it is a multiple of that polynomial there, and if it has no higher
//! degree it generates the ideal. What it has beyond is false. A false factor such as a leading coefficient or a weight
//! is linear, and the quotient by it is a divided difference, which the product rule gives without division.

use super::ideal::parameters;
use super::sample::{evaluate, random};
use crate::algebra::{Field, First, Ideal, Monomial, Poly, matrix};
use crate::form::{Form, Forms};
use crate::graph::{Input, NODE_COST, Op, Value};
use crate::{Result, System};

/// The most points on the line at which a resultant is sampled.
const MOST_POINTS: usize = 1024;

/// Parameter i at the point s of the line.
fn on_line(i: usize, s: usize) -> First {
    random(i, 0).plus(&random(i, 1).times(&First::integer(s as i64)))
}

/// The ideal of some values and of the system's `!=`, where each input is a polynomial in so many variables.
fn restricted(
    system: &System,
    forms: Forms,
    values: &[Value],
    variables: usize,
    input: impl Fn(Input) -> Poly<First>,
) -> Result<Ideal<First>> {
    let plain = Ideal::new(&forms.graph.polynomials(values, &input, forms.budget)?, forms.budget)?;
    let Some(excluded) = system.excluded_or_divisor().filter(|_| !plain.is_whole()) else { return Ok(plain) };
    let excluded = system.graph.polynomials(&[excluded], &input, forms.budget)?;
    Ideal::new(&[plain.basis(), &[excluded[0].inverted_by(variables)]].concat(), forms.budget)
}

/// The polynomial, ascending, that vanishes where the line has solutions. `None` if its degree is above `most`.
fn truth(system: &System, forms: Forms, most: usize) -> Result<Option<Vec<First>>> {
    let (n, one) = (system.unknown_count(), First::integer(1));
    let ideal = restricted(system, forms, &system.equation_values(), n + 1, |input| match input {
        Input::Unknown(i) => Poly::variable(i),
        Input::Param(i) => Poly::from_iter([(Monomial::ONE, random(i, 0)), (Monomial::variable(n), random(i, 1))]),
        _ => Poly::default(),
    })?;
    let mut reduce = ideal.reduction(forms.budget);
    let mut powers = vec![reduce(&Poly::constant(one))?];
    for k in 0..most {
        powers.push(reduce(&powers[k].scaled(&one, Monomial::variable(n)))?);
    }
    let monomials = std::collections::BTreeSet::from_iter(powers.iter().flat_map(|p| p.terms()).map(|term| term.0));
    forms.budget.spend(4 * monomials.len() * powers.len())?;
    let mut rows = Vec::from_iter(monomials.iter().map(|&m| powers.iter().map(|p| p.coefficient(m)).collect()));
    let degree = matrix::reduce(&mut rows, powers.len(), forms.budget)?.len();
    Ok((degree <= most).then(|| rows[..degree].iter().map(|row| row[degree].negated()).chain([one]).collect()))
}

/// A polynomial that is given by its values at 0, 1, 2 and so on.
struct Sampled(Vec<First>);

impl Sampled {
    /// Its coefficients in the basis 1, s, s·(s − 1) and so on, up to the last that is not zero.
    fn newton(&self) -> Vec<First> {
        let mut differences = self.0.clone();
        for order in 1..differences.len() {
            let scale = First::integer(order as i64).inverse();
            for k in (order..differences.len()).rev() {
                differences[k] = differences[k].minus(&differences[k - 1]).times(&scale);
            }
        }
        differences.truncate(differences.iter().rposition(|c| !c.vanishes()).map_or(0, |top| top + 1));
        differences
    }

    /// Divides by the polynomial with these ascending coefficients.
    fn divide(&mut self, divisor: &[First]) {
        for (s, value) in (0..).zip(&mut self.0) {
            let at = divisor.iter().rev().fold(First::integer(0), |sum, c| sum.times(&First::integer(s)).plus(c));
            *value = value.times(&at.inverse());
        }
    }
}

/// Whether a factor vanishes on no whole component of the solutions, taken together with their parameters. Each has
/// codimension at most n + 1, so a random subspace of that dimension meets it.
fn is_foreign(system: &System, forms: Forms, factor: Value) -> Result<bool> {
    let variables = system.unknown_count() + 1;
    let values = [&system.equation_values()[..], &[factor]].concat();
    let ideal = restricted(system, forms, &values, variables, |input| {
        let index = match input {
            Input::Param(i) => variables + i,
            Input::Unknown(i) => i,
            _ => return Poly::default(),
        };
        let monomials = (0..variables).map(Monomial::variable).chain([Monomial::ONE]);
        monomials.zip(2..).map(|(m, k)| (m, random(index, k))).collect()
    })?;
    Ok(ideal.is_whole())
}

/// The exact quotient by a linear factor, if that has a parameter with the coefficient ±1.
fn quotient(forms: Forms, dividend: Value, factor: Value) -> Result<Option<Value>> {
    let graph = forms.graph;
    for param in parameters(graph, &[factor]).into_iter().map(|i| graph.param(i)) {
        let slope = graph.derivatives(&[factor], param, forms.budget)?[0];
        if slope.positive() != Value::ONE {
            continue;
        }
        let root = graph.sub(param, graph.mul(slope, factor));
        // Each node, its value where the factor vanishes, and the difference of the two over `param − root`.
        let negate = |triple: &[Value; 3]| triple.map(|value| -value);
        let never = |_| false;
        let triples = graph.fold(&[dividend], never, negate, |value, op, of| {
            forms.budget.spend(3 * NODE_COST)?;
            Ok(match op {
                _ if value == param => [value, root, Value::ONE],
                Op::Add(a, b) => [value, graph.add(of(a)[1], of(b)[1]), graph.add(of(a)[2], of(b)[2])],
                Op::Mul(a, b) => {
                    let ([_, a0, da], [b, b0, db]) = (of(a), of(b));
                    [value, graph.mul(a0, b0), graph.add(graph.mul(da, b), graph.mul(a0, db))]
                }
                _ => [value, value, Value::ZERO],
            })
        })?;
        return Ok((triples[0][1] == Value::ZERO).then(|| graph.mul(slope, triples[0][2])));
    }
    Ok(None)
}

/// Judges resultants of one system.
pub struct Purifier<'a> {
    system: &'a System,
    /// Linear polynomials in the parameters that may be false factors.
    suspects: Vec<Value>,
    truth: Option<Vec<First>>,
}

impl<'a> Purifier<'a> {
    pub fn new(system: &'a System, forms: Forms, equations: &[Form]) -> Self {
        let graph = forms.graph;
        let params = parameters(graph, &system.equation_values()).into_iter().map(|i| graph.param(i));
        let coefficients = equations.iter().flat_map(Form::values).chain(system.divisors.iter().copied());
        let suspects = params.chain(coefficients).filter(|&value| graph.degrees(value)[1] == 1);
        let suspects = std::collections::BTreeSet::from_iter(suspects.map(Value::positive));
        Self { system, suspects: suspects.into_iter().collect(), truth: None }
    }

    /// The generator of the elimination ideal, if it is `resultant` or, with `divide`, what is left of that after
    /// dividing by linear factors.
    pub fn generator(&mut self, forms: Forms, mut resultant: Value, divide: bool) -> Result<Option<Value>> {
        let count = MOST_POINTS.min(forms.graph.degrees(resultant)[1] as usize + 2);
        let mut samples = Sampled(evaluate(forms, &[resultant], count, on_line)?.swap_remove(0));
        forms.budget.spend(count * count)?;
        let length = samples.newton().len();
        if length == 0 || length == count {
            return Ok(None);
        }
        if self.truth.is_none() {
            self.truth = truth(self.system, forms, length - 1)?;
        }
        // A constant means that only a set of higher codimension has solutions, or none.
        let Some(truth) = self.truth.as_ref().filter(|truth| truth.len() > 1) else { return Ok(None) };
        samples.0.truncate(length);
        samples.divide(truth);
        let mut excess = samples.newton();
        for (&suspect, ends) in self.suspects.iter().zip(evaluate(forms, &self.suspects, 2, on_line)?) {
            let slope = ends[1].minus(&ends[0]);
            let root = ends[0].negated().times(&slope.inverse());
            let step = |sum: First, (k, c): (usize, &First)| sum.times(&root.minus(&First::integer(k as i64))).plus(c);
            while divide && excess.len() > 1 && excess.iter().enumerate().rfold(First::integer(0), step).vanishes() {
                let found = quotient(forms, resultant, suspect)?;
                if found.is_none() || !is_foreign(self.system, forms, suspect)? {
                    break;
                }
                resultant = found.unwrap_or(resultant);
                samples.divide(&[ends[0], slope]);
                excess = samples.newton();
            }
        }
        Ok((excess.len() == 1).then_some(resultant))
    }
}
