//! The last stage of a route: from a core to a polynomial in its last variable, and a point for each root.

use crate::algebra::univariate::{distinct_roots, proportional};
use crate::algebra::{Monomial, Poly, Quotient};
use crate::eliminate::hybrid;
use crate::eliminate::pencil::Pencil;
use crate::eliminate::template::table::Table;
use crate::form::Form;
use crate::graph::{Input, Value};
use crate::rewrite::Core;
use crate::sizes::coefficients;
use crate::{Budget, Result};

/// The most rows of a determinant of polynomials that a template's relations may leave.
const DETERMINANT_UP_TO: usize = 4;
/// The most rows of a hybrid matrix that is cheaper than a template.
const HYBRID_UP_TO: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method<'a> {
    Resultant,
    /// By one small matrix, for a core that still has these equations.
    Template(&'a [Value]),
}

pub struct Derived {
    /// The polynomial, ascending.
    pub poly: Vec<Value>,
    /// The core's variables at a root.
    pub point: Vec<Value>,
    /// The coefficients from which sizes start afresh, in groups; none if the polynomial is an equation of the core.
    pub stage: Vec<Vec<Value>>,
}

impl Method<'_> {
    /// Derives a polynomial with this many roots, and verifies it.
    pub fn derive(self, core: &mut Core, roots: usize, budget: &Budget) -> Result<Option<Derived>> {
        let count = core.variables.len();
        if self == Method::Resultant && core.equations.len() != count {
            return Ok(None);
        }
        let samples = Vec::from_iter(core.equations.iter().map(|form| form.sample(&core.graph)));
        let Some(quotient) = Quotient::of_finite(&samples, count, budget)? else { return Ok(None) };
        let truth = quotient.characteristic(&Poly::variable(count - 1), budget)?;
        if truth.len() != roots + 1 || distinct_roots(&truth) != roots {
            return Ok(None);
        }
        let derived = match self {
            Method::Resultant => by_resultant(core, budget)?,
            Method::Template(typed) => by_template(core, typed, &Table::find(core, &quotient, budget)?, budget)?,
        };
        let sample = |derived: &Derived| Vec::from_iter(derived.poly.iter().map(|&value| core.graph.sample(value)));
        Ok(derived.filter(|derived| proportional(&sample(derived), &truth)))
    }
}

fn determinant(core: &Core, pencil: &Pencil, budget: &Budget) -> Result<Vec<Value>> {
    Ok(pencil.determinant(core.forms(budget))?.labelled(&core.graph, || "h".into()).dense(core.variables.len() - 1))
}

fn by_resultant(core: &mut Core, budget: &Budget) -> Result<Option<Derived>> {
    let count = core.variables.len();
    if let [only] = &core.equations[..] {
        core.notes.push(format!("One polynomial of degree {} is left.", only.degree()));
        return Ok(Some(Derived {
            poly: only.dense(0),
            point: vec![core.graph.input(Input::Root)],
            stage: Vec::new(),
        }));
    }
    let eliminated = Vec::from_iter(0..count - 1);
    let leading = Monomial::of_degree(&eliminated, 2);
    let is_quadric = |form: &Form| form.degree() == 2;
    let all_present = leading.iter().all(|&m| core.equations.iter().any(|form| form.coefficient(m) != Value::ZERO));
    if leading.len() == count && core.equations.iter().all(is_quadric) && all_present {
        core.solve_for(&leading, budget)?;
        core.notes.push("Solve for the squares and products of the unknowns to eliminate.".into());
    }
    let pencil = match &core.equations[..] {
        [f, g] => Some(Pencil::of_two(core.forms(budget), f, g)?),
        all if count <= HYBRID_UP_TO && all.iter().all(|form| form.degree_in(&eliminated) == 1) => {
            Some(Pencil::of_linear(all))
        }
        all => hybrid::pencil(core.forms(budget), all, HYBRID_UP_TO)?,
    };
    let Some(mut pencil) = pencil.filter(|pencil| !pencil.rows.is_empty()) else { return Ok(None) };
    pencil.condense(core.forms(budget))?;
    core.notes.push(format!("Take the resultant, as a {0}×{0} determinant of polynomials.", pencil.rows.len()));
    let (poly, stage) = (determinant(core, &pencil, budget)?, coefficients(&core.equations));
    Ok(pencil.point(core.forms(budget), count - 1)?.map(|point| Derived { poly, point, stage }))
}

fn by_template(core: &mut Core, typed: &[Value], table: &Table, budget: &Budget) -> Result<Option<Derived>> {
    let Some((relations, pencil)) = table.certified(core, typed, DETERMINANT_UP_TO, budget)? else { return Ok(None) };
    core.notes.push(format!("Reduce an elimination template of {}, with pivoting.", relations.sizes));
    core.notes.push(format!("Its relations give a {0}×{0} determinant of polynomials.", pencil.rows.len()));
    let poly = determinant(core, &pencil, budget)?;
    let point = pencil.point(core.forms(budget), core.variables.len() - 1)?;
    Ok(point.map(|point| Derived { poly, point, stage: relations.rows }))
}
