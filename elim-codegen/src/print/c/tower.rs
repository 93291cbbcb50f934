//! A tower's routines, and the solver at each of its feet.

use elim_runtime::sources;
use elim_symbolic::plan::Plan;
use elim_symbolic::plan::tower::{Branches, Tower};
use elim_symbolic::program::{Role, Routine};
use tera::{Context, Error, Value, context};

use super::Selection;
use super::body::{self, Output};
use super::numerics::{Numerics, sizes};
use super::solver::Attempts;
use super::text::rows;
use crate::import::{Files, RESULT};
use crate::{Program, templates};

/// The text of a tower, whose faces have the numbers from `first` on; and the numbers that it holds.
fn climb(
    mut context: Context,
    (program, tower): (&Program, &Tower<Program>),
    numerics: &mut Numerics,
    first: usize,
) -> Result<(String, usize), Error> {
    let (precision, part) = (&numerics.precision.clone(), Files::parse(sources::TOWERS)?);
    let print = |routine: &Routine, inputs: &[&str]| {
        body::print(&program.tower_listing(tower, routine), precision, inputs, &[(Role::Values, Output::Array(RESULT))])
    };
    let prepared = tower.prepare.values().len();
    let (mut faces, mut numbers) = (Vec::new(), tower.prepare.nodes().len() + prepared);
    for (number, Branches { foot, coordinates, roots, lift, touch, report, .. }) in (first..).zip(&tower.faces) {
        let (face_tag, foot_tag, mut route) = (format!("face{number}"), format!("foot{number}"), String::new());
        if let Some((program @ Program { plan: Plan::Solver(solver), .. }, _)) = foot {
            route = Attempts { program, solver, tag: &foot_tag, is_second: false }.add(numerics)?;
            numbers += solver.numbers_held();
        }
        let [lifted, results] = [lift, report].map(|routine| routine.values().len());
        let facts = sizes(&[
            ("P", prepared),
            ("C", *coordinates),
            ("INPUTS", coordinates + roots),
            ("LIFTED", lifted),
            ("RESULTS", results),
        ]);
        let facts = format!("{facts}impl Face for F {{ const TOUCHES: bool = {}; }}", touch.is_some());
        let tags = ["F", "INPUTS", "RESULTS"].map(|parameter| (parameter, &*face_tag));
        numerics.add(&part, &facts, &tags, &["new", "climb_on", "is_complete", "nearest_place"])?;
        let routines = [("lift", "ELIM_HOT", lift), ("report", "ELIM_HOT", report)];
        for (name, storage, routine) in routines.into_iter().chain(touch.iter().map(|it| ("touch", "ELIM_APART", it))) {
            numerics.kernels.supply(&format!("{face_tag}_{name}"), storage, |inputs| print(routine, inputs));
            numbers += routine.nodes().len();
        }
        let fields: [(&str, Value); 4] = [
            ("given", foot.as_ref().map_or(0, |foot| foot.1).into()),
            ("route", route.into()),
            ("own", format!("{}_{face_tag}_", precision.own).into()),
            ("foot", format!("{}_{foot_tag}_", precision.own).into()),
        ];
        faces.push(std::collections::BTreeMap::from(fields));
    }
    numerics.has_format = true;
    context.extend(context! {
        first,
        tolerant => &tower.tolerant,
        faces => &faces,
        prepare => &print(&tower.prepare, &["params", "chart", "point"][..2 + usize::from(tower.tolerant)]),
        charts => &Vec::from_iter(tower.charts.iter().map(|chart| rows(chart.iter().map(|&x| precision.literal(x)), 12))),
        chart_length => &tower.charts[0].len(),
        all_params => &(prepared - 1),
    });
    Ok((templates::render("c/solve/climb.h", &context)?, numbers))
}

/// The variables of `solve/tower.h`, given those of the header.
pub fn context(header: &Context, selection: &Selection, numerics: &mut Numerics) -> Result<Context, Error> {
    let (program, mut climbs, mut most, mut first) = (selection.program, String::new(), 0, 1);
    for tower in program.towers().filter(|tower| selection.needs_tower(tower.tolerant)) {
        let (text, numbers) = climb(header.clone(), (program, tower), numerics, first)?;
        (climbs, most, first) = (climbs + &text, numbers.max(most), first + tower.faces.len());
    }
    let is_angle = Vec::from_iter(program.which_are_angles().iter().map(bool::to_string)).join(", ");
    let keeps_nearest = selection.needs_tower(true) && selection.has("solve_nearest");
    Ok(context! { climbs, keeps_nearest, is_angle, tower_numbers => &most })
}
