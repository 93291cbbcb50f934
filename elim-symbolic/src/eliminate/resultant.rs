//! The formulas without division that eliminate the first n − 1 variables from n equations, best first.
//!
//! Each gives a member of the equations' ideal. For special equations it may vanish or hold a false factor, so the
//! caller judges each in turn.

use std::rc::Rc;

use super::bezout;
use super::dixon;
use super::hybrid;
use super::pencil::Pencil;
use super::substitute::{self, Pivot, Substituted};
use crate::algebra::Monomial;
use crate::form::{Form, Forms};
use crate::graph::{Graph, Input, Value};
use crate::program::Series;
use crate::{Error, Result};

/// The most operations at which a formula that is written out is preferred to one in power series.
const WRITTEN_UP_TO: usize = 8000;
/// The most rows of a matrix whose determinant may come to so few.
const WRITTEN_ROWS: usize = 10;
/// The most rows of a pencil whose cofactors are written out as a triangular system.
const TRIANGULAR_UP_TO: usize = 8;

/// How the eliminated variables follow from the last.
pub enum Back {
    /// They do not.
    Unknown,
    Pencil(Pencil),
    /// A point in homogeneous coordinates.
    Point(Vec<Form>),
    /// Through the variables that a substitution has left.
    Through(Substituted, Box<Back>),
}

impl Back {
    /// The `count` eliminated variables in homogeneous coordinates, as polynomials in variable `count`.
    pub fn point(&self, forms: Forms, count: usize) -> Result<Option<Vec<Form>>> {
        Ok(match self {
            Back::Point(point) => Some(point.clone()),
            Back::Pencil(pencil) if pencil.rows.len() <= TRIANGULAR_UP_TO => {
                pencil.triangular(forms, count)?.map(|ratios| {
                    let denominator = ratios.first().map_or(Form::constant(Value::ONE), |ratio| ratio[1].clone());
                    ratios.into_iter().map(|[numerator, _]| numerator).chain([denominator]).collect()
                })
            }
            Back::Through(Substituted { equations, images, denominator }, inner) => {
                let left = equations.len() - 1;
                let Some(point) = inner.point(forms, left)? else { return Ok(None) };
                let eliminated = Vec::from_iter(0..left);
                let at = |image: &Form| Ok(forms.dot(&image.linear_parts(&eliminated), &point)?.renamed(|_| count));
                Some(images[..count].iter().chain([&Form::constant(*denominator)]).map(at).collect::<Result<_>>()?)
            }
            _ => None,
        })
    }
}

/// A polynomial in the last variable that vanishes at each solution.
pub struct Resultant {
    /// Its coefficients, ascending.
    pub poly: Vec<Value>,
    /// If those are computed with divisions, the same without.
    pub series: Option<Rc<Series>>,
    /// How it is found, in words.
    pub method: String,
    pub back: Back,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    /// Bézout's matrix for two equations, and otherwise Cramer's rule or the hybrid matrix.
    TotalDegree,
    Dixon,
    /// An equation that holds the last variable alone.
    Alone,
}

/// A search for the first formula that a judge accepts.
struct Resultants<'a, T> {
    forms: Forms<'a>,
    most_rows: usize,
    judge: &'a mut dyn FnMut(Resultant) -> Result<Option<T>>,
    /// Why the first formula that was too large was refused.
    refusal: Option<Error>,
}

/// What `judge` makes of the first formula that it accepts, among those with matrices of at most so many rows. If it
/// accepts none and one was beyond the budget, that is the error.
pub fn find<T>(
    forms: Forms,
    equations: &[Form],
    most_rows: usize,
    mut judge: impl FnMut(Resultant) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let mut search = Resultants { forms, most_rows, judge: &mut judge, refusal: None };
    let found = search.run(equations)?;
    if found.is_none() { search.refusal.map_or(Ok(None), Err) } else { Ok(found) }
}

fn formula(forms: Forms, equations: &[Form], method: Method, most_rows: usize) -> Result<Option<Resultant>> {
    let last = equations.len() - 1;
    let from_pencil = |pencil: Option<Pencil>, name: &str| -> Result<_> {
        let Some(mut pencil) = pencil else { return Ok(None) };
        let words = format!("the resultant of all equations, from a {0}×{0} {name} matrix", pencil.rows.len());
        pencil.condense(forms)?;
        Ok(Some((pencil.determinant(forms)?, words, Back::Pencil(pencil))))
    };
    let found = match (method, equations) {
        (Method::TotalDegree, [only]) => {
            Some((only.clone(), "the equation itself".into(), Back::Point(vec![Form::constant(Value::ONE)])))
        }
        (Method::TotalDegree, [f, g]) => Some((
            bezout::resultant(forms, &f.powers(0), &g.powers(0))?,
            "the resultant of the two equations, from their Bézout matrix".into(),
            Back::Pencil(Pencil::of_two(forms, f, g)?),
        )),
        (Method::TotalDegree, all) => match hybrid::by_cramer(forms, all)? {
            Some((poly, point)) => {
                let words = "one equation, at the point that Cramer's rule gives for the others";
                Some((poly, words.into(), Back::Point(point)))
            }
            None => from_pencil(hybrid::pencil(forms, all, most_rows)?, "hybrid Bézout")?,
        },
        (Method::Dixon, [_] | [_, _]) => None,
        (Method::Dixon, all) => from_pencil(dixon::pencil(forms, all, most_rows)?, "Dixon")?,
        (Method::Alone, all) => all
            .iter()
            .find(|form| form.degree_in(&Vec::from_iter(0..last)) == 0)
            .map(|alone| (alone.clone(), "the equation that holds no other unknown".into(), Back::Unknown)),
    };
    let found = found.filter(|found| !found.0.is_zero());
    Ok(found.map(|(poly, method, back)| Resultant { poly: poly.dense(last), series: None, method, back }))
}

/// Values with unknowns 0 and 1 replaced, under the same names, as values of `target`.
fn specialised(forms: Forms, values: &[Value], target: &Graph, images: [Value; 2]) -> Result<Vec<Value>> {
    let image = |input| if let Input::Unknown(i) = input { images.get(i).copied() } else { None };
    let nodes = forms.graph.needed(values);
    let mut copies = target.import(forms.graph, &[&nodes, values].concat(), image, forms.budget)?;
    for (&node, copy) in nodes.iter().zip(copies.drain(..nodes.len())) {
        if let Some((name, signed)) = forms.graph.label_of(node) {
            target.label(copy.negated_if(signed.is_negative()), || name);
        }
    }
    Ok(copies)
}

/// The resultant by way of dividing by pivots, and the same as a [`Series`].
fn in_series(forms: Forms, equations: &[Form], pivots: &[Pivot], most_rows: usize) -> Result<Option<Resultant>> {
    let (graph, [u, v]) = (forms.graph, [0, 1].map(|i| forms.graph.unknown(i)));
    let mut deformed = equations.to_vec();
    for &(i, j) in pivots {
        deformed[i] = forms.add(forms.scale(&equations[i], u)?, &Form::term(Monomial::variable(j), v))?;
    }
    let (rest, determinant) = substitute::by_division(forms, &deformed, pivots)?;
    let degree = |all: &[Form]| {
        let eliminated = Vec::from_iter(0..all.len() - 1);
        all.iter().fold(1u32, |product, form| product.saturating_mul(form.degree_in(&eliminated)))
    };
    // Only if no degree has fallen is the result the resultant, and so a polynomial.
    if degree(&rest.equations) != degree(equations) || !(1..=u8::MAX.into()).contains(&degree(equations)) {
        return Ok(None);
    }
    let Some(inner) = formula(forms, &rest.equations, Method::TotalDegree, most_rows)? else { return Ok(None) };
    let scale = graph.pow(determinant, degree(equations));
    let poly = Vec::from_iter(inner.poly.iter().map(|&value| graph.mul(scale, value)));
    let mut plain = specialised(forms, &poly, graph, [Value::ONE, Value::ZERO])?;
    plain.truncate(plain.iter().rposition(|&value| value != Value::ZERO).map_or(0, |top| top + 1));
    if plain.is_empty() {
        return Ok(None);
    }
    let order = pivots.len() * degree(equations) as usize;
    // In a graph of its own, no node that holds v can stand in for an equal one that does not.
    let own = &Graph::default();
    let values = specialised(forms, &poly[..plain.len()], own, [own.unknown(0), Value::ONE])?;
    let series = Series::new(own, &values, order).ok_or_else(|| {
        Error::new("the power series are over the limit of their stack").help("eliminate some unknowns by hand")
    })?;

    let rest = substitute::by_division(forms, equations, pivots)?.0;
    let back = match &rest.equations[..] {
        [f, g] => Back::Pencil(Pencil::of_two(forms, f, g)?),
        _ => Back::Unknown,
    };
    let method = format!(
        "the resultant of all equations, from substituting the linear ones; the divisions are exact, and are carried \
         out as products of power series of {} coefficients in all, which floats run in a wider precision",
        series.registers * series.length,
    );
    Ok(Some(Resultant { poly: plain, series: Some(series.into()), method, back: Back::Through(rest, back.into()) }))
}

impl<T> Resultants<'_, T> {
    /// Derives a formula on a share of the budget.
    fn attempt(&mut self, derive: impl FnOnce(Forms) -> Result<Option<Resultant>>) -> Option<Resultant> {
        let (graph, budget) = (self.forms.graph, &self.forms.budget.share(2));
        let admitted = |found: Resultant| budget.admit(graph.cost(&found.poly)).map(|()| found);
        let found = derive(Forms { graph, budget }).and_then(|found| found.map(admitted).transpose());
        found.map_err(|error| self.refusal.get_or_insert(error)).ok().flatten()
    }

    /// Judges a formula for the equations that some substitutions, the latest last, have left.
    fn offer(&mut self, found: Option<Resultant>, before: &[&Substituted]) -> Result<Option<T>> {
        let Some(mut found) = found else { return Ok(None) };
        for &substituted in before.iter().rev() {
            let factor = match self.forms.graph.as_constant(substituted.denominator) {
                Some(_) => "",
                None => ", which may leave a power of their pivots' determinant as a factor",
            };
            found.method += &format!(", after substituting linear equations{factor}");
            found.back = Back::Through(substituted.clone(), found.back.into());
        }
        (self.judge)(found)
    }

    /// Tries each of some methods on equations as they stand.
    fn direct(&mut self, equations: &[Form], methods: &[Method], before: &[&Substituted]) -> Result<Option<T>> {
        for &method in methods {
            let rows = self.most_rows;
            let found = self.attempt(|forms| formula(forms, equations, method, rows));
            if let Some(accepted) = self.offer(found, before)? {
                return Ok(Some(accepted));
            }
        }
        Ok(None)
    }

    fn run(&mut self, equations: &[Form]) -> Result<Option<T>> {
        let (forms, rows) = (self.forms, self.most_rows);
        let numbers = substitute::pivots(forms, equations, true)?;
        let first = (!numbers.is_empty()).then(|| substitute::by_cramer(forms, equations, &numbers)).transpose()?;
        let (equations, before) = (first.as_ref().map_or(equations, |first| &first.equations), Vec::from_iter(&first));
        let pivots = substitute::pivots(forms, equations, false)?;
        let is_cramer = pivots.len() + 2 == equations.len() && hybrid::suits_cramer(equations);
        let can_divide = !pivots.is_empty() && !is_cramer;

        let written_rows = if can_divide { rows.min(WRITTEN_ROWS) } else { rows };
        let mut formulas = vec![self.attempt(|forms| formula(forms, equations, Method::TotalDegree, written_rows))];
        if can_divide && formulas[0].as_ref().is_none_or(|found| forms.graph.cost(&found.poly) > WRITTEN_UP_TO) {
            formulas.insert(0, self.attempt(|forms| in_series(forms, equations, &pivots, rows)));
        }
        for found in formulas {
            if let Some(accepted) = self.offer(found, &before)? {
                return Ok(Some(accepted));
            }
        }
        let accepted = self.direct(equations, &[Method::Dixon, Method::Alone], &before)?;
        // Clearing the pivots may leave a factor, which is no price to pay where the exact formula is only too large.
        if accepted.is_some() || pivots.is_empty() || self.refusal.is_some() {
            return Ok(accepted);
        }
        let second = substitute::by_cramer(forms, equations, &pivots)?;
        let methods = [Method::TotalDegree, Method::Dixon, Method::Alone];
        self.direct(&second.equations, &methods, &[&before[..], &[&second]].concat())
    }
}
