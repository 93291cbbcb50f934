//! The polynomial in the kept unknown, and the triangular system that goes with it.
//!
//! A resultant gives it without division, if it turns out to be the characteristic polynomial modulo the prime: then it
//! has no false factor. Otherwise it is the characteristic polynomial of the multiplication table, from a template.

use super::core::Core;
use super::pencil::Pencil;
use super::template::Template;
use super::{Routine, bezout, hybrid, simplify};
use crate::algebra::{First, Ideal, Poly, Quotient};
use crate::analysis::{Finite, characteristic, proportional};
use crate::form::Form;
use crate::graph::{Kernel, Value};
use crate::{Budget, Error, Result, System};

/// The most rows of a hybrid matrix whose determinant is worth trying.
const HYBRID_UP_TO: usize = 10;
/// The most rows of a template's pencil whose determinant is written out.
const DETERMINANT_UP_TO: usize = 3;
/// The most rows of a pencil whose cofactors are written out as a triangular system.
const TRIANGULAR_UP_TO: usize = 8;

/// One equation of the triangular system: `denominator · unknown = numerator`, both ascending in the kept unknown.
pub struct Line {
    /// The unknown's flat index.
    pub unknown: usize,
    /// The right side.
    pub numerator: Vec<Value>,
    /// The unknown's coefficient.
    pub denominator: Vec<Value>,
}

/// How the other unknowns follow from the kept one.
enum Back {
    Pencil(Pencil),
    /// A point in homogeneous coordinates.
    Point(Vec<Form>),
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
    /// The unknown that each eliminated variable is.
    eliminated: Vec<Option<usize>>,
}

impl Eliminant {
    /// The matrix whose determinant it is, up to sign. Each entry is ascending in the kept unknown.
    pub fn matrix(&self) -> Option<Vec<Vec<Vec<Value>>>> {
        let Back::Pencil(pencil) = &self.back else { return None };
        let dense = |row: &Vec<Form>| row.iter().map(|entry| entry.dense(self.eliminated.len())).collect();
        self.division_free.then(|| pencil.rows.iter().map(dense).collect())
    }

    /// The other unknowns as ratios of polynomials in the kept one. `None` if there are no such ratios of modest size.
    pub fn triangular(&self, budget: &Budget) -> Option<Vec<Line>> {
        let (graph, count) = (&self.routine.graph, self.eliminated.len());
        let ratios = match &self.back {
            Back::Point(point) => point[..count].iter().map(|x| [x.clone(), point[count].clone()]).collect(),
            Back::Pencil(pencil) if pencil.rows.len() > TRIANGULAR_UP_TO => return None,
            Back::Pencil(pencil) => pencil.triangular(crate::form::Forms { graph, budget }, count).ok()??,
        };
        let poly = Vec::from_iter(self.routine.outputs[0].iter().map(|&value| graph.sample(value)));
        if count > 0 && crate::analysis::distinct_roots(&poly) + 1 < poly.len()
            || ratios.iter().any(|ratio| ratio[1].is_zero())
        {
            return None;
        }
        let line = |(unknown, [numerator, denominator]): (&Option<usize>, [Form; 2])| {
            Some(Line {
                unknown: (*unknown)?,
                numerator: numerator.dense(count),
                denominator: denominator.dense(count),
            })
        };
        Some(self.eliminated.iter().zip(ratios).filter_map(line).collect())
    }
}

fn finish(core: Core, poly: Vec<Value>, division_free: bool, method: String, back: Back) -> Eliminant {
    for (i, &value) in poly.iter().enumerate() {
        core.graph.label(value, || format!("h{i}"));
    }
    let eliminated = core.unknowns[..core.unknowns.len() - 1].to_vec();
    Eliminant { routine: Routine::new(core.graph, vec![poly]), division_free, method, back, eliminated }
}

fn by_resultant(core: Core, budget: &Budget) -> Result<Option<Eliminant>> {
    let forms = core.forms(budget);
    let (poly, method, back) = match &core.equations[..] {
        [only] => (only.clone(), "the equation itself".into(), Back::Point(Vec::new())),
        [f, g] => {
            let poly = bezout::resultant(forms, &f.powers(0), &g.powers(0))?;
            (
                poly,
                "the resultant of the two equations, from their Bézout matrix".into(),
                Back::Pencil(Pencil::of_two(forms, f, g)?),
            )
        }
        all => match hybrid::by_cramer(forms, all)? {
            Some((poly, point)) => {
                (poly, "one equation, at the point that Cramer's rule gives for the others".into(), Back::Point(point))
            }
            None => {
                let Some(mut pencil) = hybrid::pencil(forms, all, HYBRID_UP_TO)? else { return Ok(None) };
                let method =
                    format!("the resultant of all equations, from a {0}×{0} hybrid Bézout matrix", pencil.rows.len());
                pencil.condense(forms)?;
                (pencil.determinant(forms)?, method, Back::Pencil(pencil))
            }
        },
    };
    let poly = poly.dense(core.unknowns.len() - 1);
    budget.admit(core.graph.cost(&poly))?;
    Ok(Some(finish(core, poly, true, method, back)))
}

fn by_template(core: Core, budget: &Budget) -> Result<Eliminant> {
    let (forms, count) = (core.forms(budget), core.unknowns.len());
    let samples = Vec::from_iter(core.equations.iter().map(|form| form.sample(&core.graph)));
    let template =
        Template::find(&samples, &Quotient::new(Ideal::new(&samples, budget)?, count)?, count, true, budget)?;
    let reduce =
        |rows: &[Vec<Value>], pivots, first| core.graph.call(Kernel::Reduce { pivots, first }, rows, &[], budget);
    let relations = template.relations(&core.graph, &core.equations, template.table_order(), reduce)?;
    let mut pencil = template.pencil(&relations);
    pencil.condense(forms)?;
    let poly = if pencil.rows.len() <= DETERMINANT_UP_TO {
        let determinant = pencil.determinant(forms)?;
        determinant.negated_if(determinant.values().last().is_some_and(Value::is_negative)).dense(count - 1)
    } else {
        template.characteristic(forms, &relations)?
    };
    let [rows, columns] = template.size();
    let method = format!(
        "the characteristic polynomial of the multiplication table, from a {rows}×{columns} elimination template"
    );
    Ok(finish(core, poly, false, method, Back::Pencil(pencil)))
}

/// Derives the eliminant. `simplified` holds the equations after their leading terms have cancelled.
pub(crate) fn derive(system: &System, simplified: &[Value], finite: &Finite, budget: &Budget) -> Result<Eliminant> {
    let n = system.unknown_count();
    let truth = characteristic(&finite.quotient, &Poly::variable(system.keep), budget)?;
    let is_true = |found: &Eliminant| {
        let samples: Vec<First> =
            found.routine.outputs[0].iter().map(|&value| found.routine.graph.sample(value)).collect();
        proportional(&samples, &truth)
    };
    let core = |equations: &[Value]| Core::new(&system.graph, equations, &vec![Value::ZERO; n], budget);
    if simplified.len() == n && !finite.count.is_saturated() {
        let mut core = core(simplified)?;
        core.hide(system.keep);
        if let Some(found) = by_resultant(core, &budget.share(3)).ok().flatten().filter(is_true) {
            return Ok(found);
        }
    }
    let mut core = core(simplified)?;
    if let Some(excluded) = system.excluded().filter(|_| finite.count.is_saturated()) {
        let excluded = core.forms(budget).expand(&[excluded], &simplify::variables(n))?;
        core.saturate(&excluded[0]);
    }
    core.hide(system.keep);
    Some(by_template(core, budget)?).filter(is_true).ok_or_else(|| {
        Error::new("the derived eliminant failed its check, so no code is generated")
            .help("choose another unknown with `keep`")
    })
}
