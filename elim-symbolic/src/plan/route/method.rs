//! The last stage of a route: from a core to a polynomial in its last variable, and a point for each root.

use crate::algebra::{Ideal, Monomial, Poly, Quotient};
use crate::analysis::{characteristic, distinct_roots, proportional};
use crate::form::Form;
use crate::graph::{Input, Kernel, Value};
use crate::plan::core::Core;
use crate::plan::hybrid;
use crate::plan::pencil::Pencil;
use crate::plan::sizes::coefficients;
use crate::plan::template::Template;
use crate::{Budget, Result};

/// The most rows of a determinant of polynomials that a template's relations are left as. Beyond, the characteristic
/// polynomial is computed at run time.
const DETERMINANT_UP_TO: usize = 4;
/// The most rows of a hybrid matrix that is cheaper than a template.
const HYBRID_UP_TO: usize = 6;
/// The most rows of a template through which sizes still give useful error bounds.
const SIZED_UP_TO: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Resultant,
    Template,
}

pub struct Derived {
    /// The polynomial, ascending.
    pub poly: Vec<Value>,
    /// The core's variables at a root.
    pub point: Vec<Value>,
    /// The coefficients from which sizes start afresh, in groups; none if the polynomial is an equation of the core.
    pub stage: Vec<Vec<Value>>,
    pub twice: bool,
}

impl Method {
    /// Derives a polynomial with this many roots, and verifies it.
    pub fn derive(self, core: &mut Core, roots: usize, budget: &Budget) -> Result<Option<Derived>> {
        let count = core.unknowns.len();
        if self == Method::Resultant && core.equations.len() != count {
            return Ok(None);
        }
        let samples = Vec::from_iter(core.equations.iter().map(|form| form.sample(&core.graph)));
        let ideal = Ideal::new(&samples, budget)?;
        if ideal.is_whole() || !ideal.free_variables(count).is_empty() {
            return Ok(None);
        }
        let quotient = Quotient::new(ideal, count)?;
        let truth = characteristic(&quotient, &Poly::variable(count - 1), budget)?;
        if truth.len() != roots + 1 || distinct_roots(&truth) != roots {
            return Ok(None);
        }
        let derived = match self {
            Method::Resultant => by_resultant(core, budget)?,
            Method::Template => by_template(core, &Template::find(&samples, &quotient, count, true, budget)?, budget)?,
        };
        let sample = |derived: &Derived| Vec::from_iter(derived.poly.iter().map(|&value| core.graph.sample(value)));
        Ok(derived.filter(|derived| proportional(&sample(derived), &truth)))
    }
}

fn from_pencil(core: &Core, pencil: &Pencil, stage: Vec<Vec<Value>>, budget: &Budget) -> Result<Option<Derived>> {
    let (forms, hidden) = (core.forms(budget), core.unknowns.len() - 1);
    let poly = pencil.determinant(forms)?.labelled(&core.graph, || "h".into()).dense(hidden);
    Ok(pencil.point(forms, hidden)?.map(|point| Derived { poly, point, stage, twice: false }))
}

fn by_resultant(core: &mut Core, budget: &Budget) -> Result<Option<Derived>> {
    let count = core.unknowns.len();
    if let [only] = &core.equations[..] {
        core.notes.push(format!("One polynomial of degree {} is left.", only.degree()));
        return Ok(Some(Derived {
            poly: only.dense(0),
            point: vec![core.graph.input(Input::Root)],
            stage: Vec::new(),
            twice: false,
        }));
    }
    let leading = Monomial::of_degree(&Vec::from_iter(0..count - 1), 2);
    let is_quadric = |form: &Form| form.degree() == 2;
    let all_present = leading.iter().all(|&m| core.equations.iter().any(|form| form.coefficient(m) != Value::ZERO));
    if leading.len() == count && core.equations.iter().all(is_quadric) && all_present {
        core.solve_for(&leading, budget)?;
        core.notes.push("Solve for the squares and products of the unknowns to eliminate.".into());
    }
    let pencil = match &core.equations[..] {
        [f, g] => Some(Pencil::of_two(core.forms(budget), f, g)?),
        all => hybrid::pencil(core.forms(budget), all, HYBRID_UP_TO)?,
    };
    let Some(mut pencil) = pencil.filter(|pencil| !pencil.rows.is_empty()) else { return Ok(None) };
    pencil.condense(core.forms(budget))?;
    core.notes.push(format!("Take the resultant, as a {0}×{0} determinant of polynomials.", pencil.rows.len()));
    from_pencil(core, &pencil, coefficients(&core.equations), budget)
}

/// The equations, each coefficient moved by about its rounding error, and all scaled so that later roundings differ too.
fn disturbed(core: &mut Core, budget: &Budget) -> Result<Vec<Form>> {
    let graph = &core.graph;
    let disturb = |form: &Form| {
        let sizes = core.sizes.of(graph, &Vec::from_iter(form.values()), budget)?;
        let moved = form.terms().zip(sizes).map(|((monomial, value), size)| {
            let direction = graph.input(Input::Chart(1 + value.node() % 7));
            let nudge = graph.mul(graph.mul(graph.input(Input::Epsilon), direction), size);
            // The choice always falls on the nudged value. At the sample point it falls on the other, which can be verified.
            let value = graph.select(graph.input(Input::Infinity), Value::ZERO, graph.add(value, nudge), value);
            (monomial, graph.mul(graph.input(Input::Chart(0)), value))
        });
        Ok(moved.collect())
    };
    core.equations.iter().map(disturb).collect()
}

fn by_template(core: &mut Core, template: &Template, budget: &Budget) -> Result<Option<Derived>> {
    let [rows, columns] = template.size();
    core.notes.push(format!("Reduce an elimination template of {rows}×{columns}, with pivoting."));
    if rows <= SIZED_UP_TO {
        let samples = Vec::from_iter(core.equations.iter().map(|form| form.sample(&core.graph)));
        for order in [template.short_chain_order(&samples, budget)?, template.table_order()] {
            let reduce =
                |rows: &[Vec<Value>], pivots, first| core.sizes.reduce(&core.graph, rows, pivots, first, budget);
            let relations = template.relations(&core.graph, &core.equations, order, reduce)?;
            let mut pencil = template.pencil(&relations);
            pencil.condense(core.forms(budget))?;
            if pencil.rows.len() <= DETERMINANT_UP_TO {
                core.notes.push(format!("Its relations give a {0}×{0} determinant of polynomials.", pencil.rows.len()));
                return from_pencil(core, &pencil, relations.rows, budget);
            }
        }
    }
    let equations = disturbed(core, budget)?;
    let reduce =
        |rows: &[Vec<Value>], pivots, first| core.graph.call(Kernel::Reduce { pivots, first }, rows, &[], budget);
    let relations = template.relations(&core.graph, &equations, template.table_order(), reduce)?;
    core.notes.push("Take the characteristic polynomial of the multiplication table.".into());
    let poly = template.characteristic(core.forms(budget), &relations)?;
    let point = template.pencil(&relations).point(core.forms(budget), core.unknowns.len() - 1)?;
    Ok(point.map(|point| Derived { poly, point, stage: Vec::new(), twice: true }))
}
