//! A tower's routines, and the solver at each of its feet.

use elim_symbolic::engine::tower::{Branches, Tower};
use elim_symbolic::program::{Plan, Role, Routine};
use tera::{Context, Tera, Value, context};

use super::body::{self, Output};
use super::precision::Precision;
use super::{add_formulas, policy};
use crate::Program;

/// The text of a foot's solver, whose names start with those of `precision`; and the numbers that it holds.
fn foot(tera: &Tera, foot: &Program, precision: &Precision) -> Result<(String, usize), tera::Error> {
    let Plan::Solver(solver) = &foot.plan else { return Ok(Default::default()) };
    let mut context = context! {
        policy => &policy(),
        unknowns => &foot.system.unknown_count(),
        params => &foot.system.param_count(),
        most => &solver.count.distinct,
    };
    context.extend(precision.context());
    add_formulas(&mut context, tera, foot, solver, [precision, precision])?;
    Ok((tera.render("solve/foot.h", &context)?, solver.numbers_held()))
}

/// The variables of `solve/tower.h`.
pub fn context(
    tera: &Tera,
    program: &Program,
    tower: &Tower<Program>,
    precision: &Precision,
) -> Result<Context, tera::Error> {
    let print = |routine: &Routine, inputs: &[&str]| {
        body::print(
            &program.tower_listing(tower, routine),
            precision,
            inputs,
            &[(Role::Values, Output::Array("elim_values"))],
        )
    };
    let (mut faces, mut numbers) = (Vec::new(), tower.prepare.nodes().len());
    for (number, Branches { foot: part, coordinates, roots, lift, report, .. }) in (1..).zip(&tower.faces) {
        let own = precision.of_part(number);
        let (text, held) = part.as_ref().map(|part| foot(tera, &part.0, &own)).transpose()?.unwrap_or_default();
        numbers +=
            held + part.as_ref().map_or(0, |part| part.1.nodes().len()) + lift.nodes().len() + report.nodes().len();
        let fields: [(&str, Value); 10] = [
            ("given", part.as_ref().map(|part| print(&part.1, &["params"])).unwrap_or_default().into()),
            ("params", part.as_ref().map_or(0, |part| part.1.values().len()).into()),
            ("foot", text.into()),
            ("own", own.own.into()),
            ("most", part.as_ref().and_then(|part| part.0.capacity()).unwrap_or(0).into()),
            ("coordinates", (*coordinates).into()),
            ("roots", (*roots).into()),
            ("lifted", lift.values().len().into()),
            ("lift", print(lift, &["params", "point"]).into()),
            ("report", print(report, &["params", "point"]).into()),
        ];
        faces.push(std::collections::BTreeMap::from(fields));
    }
    Ok(context! {
        faces => &faces,
        prepare => &print(&tower.prepare, &["params"]),
        all_params => &(tower.prepare.values().len() - 1),
        tower_numbers => &numbers,
    })
}
