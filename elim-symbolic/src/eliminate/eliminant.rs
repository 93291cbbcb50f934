//! The polynomial in the kept unknown, and the triangular system that goes with it.
//!
//! A resultant gives it without division, if it turns out to be the characteristic polynomial modulo the prime: then it
//! has no false factor. Otherwise it is the characteristic polynomial of the multiplication table, from a template.

use super::resultant::{self, Back, Resultant};
use super::template::table::Table;
use crate::algebra::univariate::{distinct_roots, proportional};
use crate::algebra::{First, Ideal, Monomial, Poly, Quotient};
use crate::analysis::Finite;
use crate::form::{Form, Forms};
use crate::graph::{Graph, Value};
use crate::program::Routine;
use crate::rewrite::Core;
use crate::{Budget, Error, Result, System};

/// The most rows of a matrix of polynomials whose determinant is worth trying.
const MOST_ROWS: usize = 10;
/// The most rows of a template's pencil whose determinant is written out.
const DETERMINANT_UP_TO: usize = 3;

/// One equation of the triangular system: `denominator · unknown = numerator`, both ascending in the kept unknown.
pub struct Line {
    /// The unknown's flat index.
    pub unknown: usize,
    /// The right side.
    pub numerator: Vec<Value>,
    /// The unknown's coefficient.
    pub denominator: Vec<Value>,
}

/// The polynomial in the kept unknown.
pub struct Eliminant {
    /// Gives its coefficients, ascending.
    pub routine: Routine,
    /// Whether the routine needs only a ring's operations.
    pub division_free: bool,
    /// How it is found, in words.
    pub method: String,
    back: Back,
    /// The equations that it is derived from, in the eliminated variables and then the kept one.
    equations: Vec<Form>,
    /// The unknown that each eliminated variable is.
    eliminated: Vec<Option<usize>>,
}

/// A coefficient, and the flat index and exponent of each unknown that it multiplies.
pub type Term = (Value, Vec<(usize, u32)>);

impl Eliminant {
    /// The equations that it is derived from, term by term, unless they hold an unknown of its own making.
    pub fn equations(&self, keep: usize) -> Option<Vec<Vec<Term>>> {
        let unknown = |variable: usize| self.eliminated.get(variable).copied().unwrap_or(Some(keep));
        let term = |(monomial, value): (Monomial, Value)| {
            Some((value, monomial.powers().map(|(i, exponent)| Some((unknown(i)?, exponent))).collect::<Option<_>>()?))
        };
        self.equations.iter().map(|form| form.terms().map(term).collect()).collect()
    }

    /// The matrix whose determinant it is, up to sign. Each entry is ascending in the kept unknown.
    pub fn matrix(&self, budget: &Budget) -> Option<Vec<Vec<Vec<Value>>>> {
        let Back::Pencil(pencil) = &self.back else { return None };
        let dense = |row: &Vec<Form>| row.iter().map(|entry| entry.dense(self.eliminated.len())).collect();
        if !self.division_free {
            return None;
        }
        // A pencil that serves only to find the other unknowns may have a further factor.
        let determinant = pencil.determinant(Forms { graph: &self.routine.graph, budget }).ok()?;
        let agrees = |negate| determinant.negated_if(negate).dense(self.eliminated.len()) == self.routine.values();
        (agrees(false) || agrees(true)).then(|| pencil.rows.iter().map(dense).collect())
    }

    /// The other unknowns as ratios of polynomials in the kept one. `None` if there are no such ratios of modest size.
    pub fn triangular(&self, budget: &Budget) -> Option<Vec<Line>> {
        let (graph, count) = (&self.routine.graph, self.eliminated.len());
        let point = self.back.point(Forms { graph, budget }, count).ok()??;
        let poly = samples(graph, self.routine.values());
        if count > 0 && distinct_roots(&poly) + 1 < poly.len() || point[count].is_zero() {
            return None;
        }
        let line = |(unknown, numerator): (&Option<usize>, &Form)| {
            Some(Line {
                unknown: (*unknown)?,
                numerator: numerator.dense(count),
                denominator: point[count].dense(count),
            })
        };
        Some(self.eliminated.iter().zip(&point).filter_map(line).collect())
    }
}

fn samples(graph: &Graph, values: &[Value]) -> Vec<First> {
    values.iter().map(|&value| graph.sample(value)).collect()
}

fn finish(core: Core, eliminated: Vec<Option<usize>>, found: Resultant, division_free: bool) -> Eliminant {
    let Resultant { poly, series, method, back } = found;
    for (i, &value) in poly.iter().enumerate() {
        core.graph.label(value, || format!("h{i}"));
    }

    let routine = Routine { series, ..Routine::of(core.graph, poly) };
    Eliminant { routine, division_free, method, back, equations: core.equations, eliminated }
}

/// The first resultant that is proportional to `truth`, or that has such a power.
fn by_resultant(core: &Core, truth: &[First], budget: &Budget) -> Result<Option<Resultant>> {
    let forms = core.forms(budget);
    resultant::find(forms, &core.equations, MOST_ROWS, |mut found| {
        let (degree, wanted) = (found.poly.len() - 1, truth.len() - 1);
        if matches!(found.back, Back::Unknown) && (1..wanted).contains(&degree) && found.series.is_none() {
            let base = Form::from_iter((0..).map(|e| Monomial::power(0, e)).zip(found.poly));
            found.poly = (1..wanted / degree).try_fold(base.clone(), |power, _| forms.mul(&power, &base))?.dense(0);
            found.method.insert_str(0, "a power of ");
            budget.admit(core.graph.cost(&found.poly))?;
        }
        Ok(proportional(&samples(&core.graph, &found.poly), truth).then_some(found))
    })
}

fn by_template(core: &Core, budget: &Budget) -> Result<Resultant> {
    let (forms, count) = (core.forms(budget), core.variables.len());
    let samples = Vec::from_iter(core.equations.iter().map(|form| form.sample(&core.graph)));
    let table = Table::find(core, &Quotient::new(Ideal::new(&samples, budget)?, count)?, budget)?;
    let relations = table.relations(forms, &core.equations)?;
    let pencil = table.pencil(forms, &relations)?;
    let poly = if pencil.rows.len() <= DETERMINANT_UP_TO {
        let determinant = pencil.determinant(forms)?;
        determinant.negated_if(determinant.values().last().is_some_and(Value::is_negative)).dense(count - 1)
    } else {
        table.characteristic(forms, &relations)?
    };
    let method = format!(
        "the characteristic polynomial of the multiplication table, from an elimination template of {}",
        relations.sizes
    );
    Ok(Resultant { poly, series: None, method, back: Back::Pencil(pencil) })
}

/// Derives the eliminant. `simplified` holds the equations after their leading terms have cancelled. With `by_engine`, one
/// that would take a template is left to the engine.
pub(crate) fn derive(
    system: &System,
    simplified: &[Value],
    finite: &Finite,
    by_engine: bool,
    budget: &Budget,
) -> Result<Option<Eliminant>> {
    let n = system.unknown_count();
    let truth = finite.quotient.characteristic(&Poly::variable(system.keep), budget)?;
    let is_true = |found: &Eliminant| proportional(&samples(&found.routine.graph, found.routine.values()), &truth);
    let excluded = system.excluded().filter(|_| finite.count.is_saturated());
    let mut core = Core::about(system, simplified, excluded.as_slice(), vec![Value::ZERO; n], budget)?;
    core.saturate();
    let order = core.hide(system.keep);
    let eliminated = Vec::from_iter(order[..order.len() - 1].iter().map(|&i| (i < n).then_some(i)));
    if simplified.len() == n && excluded.is_none() {
        // A resultant that fails leaves no nodes for the template's values to be spelled with.
        let core = core.clone();
        if let Some(found) = by_resultant(&core, &truth, &budget.share(2)).ok().flatten() {
            return Ok(Some(finish(core, eliminated, found, true)));
        }
    }
    if by_engine {
        return Ok(None);
    }
    let found = by_template(&core, budget)?;
    Some(finish(core, eliminated, found, false)).filter(is_true).map(Some).ok_or_else(|| {
        Error::new("the derived eliminant failed its check, so no code is generated")
            .help("choose another unknown with `keep`")
    })
}
