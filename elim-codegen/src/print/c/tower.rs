//! A tower's routines, and the solver at each of its feet.

use elim_symbolic::plan::Plan;
use elim_symbolic::plan::tower::{Branches, Tower};
use elim_symbolic::program::{Role, Routine};
use tera::{Context, Value, context};

use super::body::{self, Output};
use super::precision::Precision;
use super::text::rows;
use super::{Selection, add_formulas, policy};
use crate::{Program, templates};

/// The text of a foot's solver, whose names start with those of `precision`; and the numbers that it holds.
fn foot(foot: &Program, precision: &Precision) -> Result<(String, usize), tera::Error> {
    let Plan::Solver(solver) = &foot.plan else { return Ok(Default::default()) };
    let mut context = context! {
        first_f => "",
        policy => &policy(),
        unknowns => &foot.system.unknown_count(),
        params => &foot.system.param_count(),
        most => &solver.count.distinct,
    };
    context.extend(precision.context());
    add_formulas(&mut context, foot, solver, [precision, precision])?;
    Ok((templates::render("c/solve/foot.h", &context)?, solver.numbers_held()))
}

/// The text of a tower, whose feet have the numbers from `first` on; and the numbers that it holds.
fn climb(
    mut context: Context,
    (program, tower): (&Program, &Tower<Program>),
    precision: &Precision,
    first: usize,
) -> Result<(String, usize), tera::Error> {
    let print = |routine: &Routine, inputs: &[&str]| {
        let outputs = [(Role::Values, Output::Array("elim_values"))];
        body::print(&program.tower_listing(tower, routine), precision, inputs, &outputs)
    };
    let (mut faces, mut numbers) = (Vec::new(), tower.prepare.nodes().len() + tower.prepare.values().len());
    for (number, Branches { foot: part, coordinates, roots, lift, touch, report, .. }) in (first..).zip(&tower.faces) {
        let own = precision.of_part(number);
        let (text, held) = part.as_ref().map(|part| foot(&part.0, &own)).transpose()?.unwrap_or_default();
        numbers += held + [lift, report].into_iter().chain(touch).map(|routine| routine.nodes().len()).sum::<usize>();
        let fields: [(&str, Value); 11] = [
            ("number", number.into()),
            ("given", part.as_ref().map_or(0, |part| part.1).into()),
            ("foot", text.into()),
            ("own", own.own.into()),
            ("most", part.as_ref().and_then(|part| part.0.capacity()).unwrap_or(0).into()),
            ("coordinates", (*coordinates).into()),
            ("roots", (*roots).into()),
            ("lifted", lift.values().len().into()),
            ("lift", print(lift, &["params", "point"]).into()),
            ("touch", touch.as_ref().map(|touch| print(touch, &["params", "point"])).unwrap_or_default().into()),
            ("report", print(report, &["params", "point"]).into()),
        ];
        faces.push(std::collections::BTreeMap::from(fields));
    }
    context.extend(context! {
        first,
        tolerant => &tower.tolerant,
        faces => &faces,
        prepare => &print(&tower.prepare, &["params", "chart", "point"][..2 + usize::from(tower.tolerant)]),
        charts => &Vec::from_iter(tower.charts.iter().map(|chart| rows(chart.iter().map(|&x| precision.literal(x)), 12))),
        chart_length => &tower.charts[0].len(),
        all_params => &(tower.prepare.values().len() - 1),
    });
    Ok((templates::render("c/solve/climb.h", &context)?, numbers))
}

/// The variables of `solve/tower.h`, given those of the header.
pub fn context(header: &Context, selection: &Selection, precision: &Precision) -> Result<Context, tera::Error> {
    let (program, mut climbs, mut most, mut first) = (selection.program, String::new(), 0, 1);
    for tower in program.towers().filter(|tower| selection.needs_tower(tower.tolerant)) {
        let (text, numbers) = climb(header.clone(), (program, tower), precision, first)?;
        (climbs, most, first) = (climbs + &text, numbers.max(most), first + tower.faces.len());
    }
    let is_angle = (0..program.system.result_count()).map(|i| program.system.angles.contains(&i).to_string());
    let keeps_nearest = selection.needs_tower(true) && selection.has("solve_nearest");
    Ok(context! { climbs, keeps_nearest, tower_numbers => &most, is_angle => &Vec::from_iter(is_angle).join(", ") })
}
