//! A program as a C header: its listings and the kernels that it calls, printed as C, within templates.
//!
//! In the templates `p` starts a private name. None of these ends in another after an underscore, so headers with different
//! prefixes cannot clash. `f` starts a name for the floating-point type `T`, whose literals end in `s`.

mod body;
mod engine;
mod fallback;
mod interface;
mod kernel;
mod named;
mod numerics;
mod paired;
mod precision;
mod selection;
mod series;
mod solver;
mod text;
mod tower;

use crate::{Scalar, templates};
use elim_symbolic::plan::Plan;
use tera::{Context, context};

use fallback::Exact;
use interface::Interface;
use numerics::Numerics;
use precision::Precision;
pub use selection::Selection;
use solver::Attempts;

/// The text that solves in `double` what a solver in `float` has left in doubt.
fn in_double(mut context: Context, attempts: &Attempts, narrow: &Precision) -> Result<String, tera::Error> {
    let mut numerics = Numerics::new(attempts.program, &Precision::new(Scalar::Double, &narrow.prefix))?;
    let route = Attempts { is_second: true, ..*attempts }.add(&mut numerics)?;
    context.extend(numerics.context());
    context.extend(context! { route, narrow => &narrow.own });
    numerics.filled(&templates::render("c/solve/wider.h", &context)?)
}

/// The header. `command` is what generates it again.
pub fn header(selection: &Selection, prefix: &str, scalar: Scalar, command: &str) -> Result<String, tera::Error> {
    let (program, precision) = (selection.program, &Precision::new(scalar, prefix));
    let interface = Interface { program, selection, prefix, precision };
    let (solver, engine) = (selection.needs_solver(), selection.needs_engine());
    let formulas = selection.formulas();
    let has_series = formulas.iter().any(|formula| formula.routine.series.is_some());
    let mut context = context! {
        prefix,
        solver,
        engine,
        partial => &selection.is_partial(),
        p => &format!("elim_{prefix}"),
        fingerprint => &program.fingerprint(&format!("{} {}", precision.name, selection.names().join(" "))),
        opening => &interface.opening(command),
        constants => &interface.constants(),
        named => &named::fields(&program.system, precision),
        formulas => &interface.formulas(),
        functions => &interface.functions(),
        packing => &interface.packing(),
        unknowns => &program.system.result_count(),
        most => &program.capacity().filter(|_| solver || engine),
        patient => &selection.is_patient(),
        fallback => &(solver && selection.is_patient()),
        tower => &selection.needs_tower(false),
        closed_tower => &program.tower.as_ref().is_some_and(|tower| tower.faces.iter().all(|face| face.foot.is_none())),
        by_engine => &selection.solves_by_engine(),
        calls => &Vec::from_iter(selection.engine_functions().iter().map(|function| function.name())),
        params => &program.system.param_count(),
        series => &has_series,
    };
    context.extend(precision.context());
    let own = if let (Plan::Solver(solver), true) = (&program.plan, solver) { Some(solver) } else { None };
    let tiered = program.plan.engine().filter(|_| selection.needs_exact_faces());
    let tables = own.filter(|solver| selection.is_patient() || solver.counts_points()).map(|solver| &solver.tables);
    context.extend(Exact { own: tables, engine: tiered, precision }.context());
    let (mut numerics, mut route, mut wider, mut held) =
        (Numerics::new(program, precision)?, String::new(), String::new(), 0);
    numerics.add_matrices(formulas.iter().map(|formula| formula.routine).filter(|routine| routine.series.is_none()))?;
    if let Some(solver) = own.filter(|_| program.plan.solving_engine().is_none()) {
        let attempts = Attempts { program, solver, tag: "", is_second: false };
        route = attempts.add(&mut numerics)?;
        held = if route.is_empty() { 0 } else { solver.numbers_held() };
        if !route.is_empty() && precision.is_float() && selection.is_patient() {
            wider = in_double(context.clone(), &attempts, precision)?;
        }
    }
    context.extend(
        context! { route, wider, attempt_numbers => &held, quick => &own.is_some_and(|it| it.has_quick_fallback()) },
    );
    context.extend(tower::context(&context, selection, &mut numerics)?);
    numerics.has_format |= solver || selection.needs_exact_faces() || has_series && !precision.is_float();
    numerics.kernels.define("Solutions", format!("typedef {prefix}_solutions {}_Solutions;\n", precision.own));
    context.extend(numerics.context());
    context.insert("has_bits", &(numerics.has_format || engine));
    let engine = program.plan.engine().filter(|_| engine);
    context.extend(engine.map(|engine| engine::context(program, engine, precision)).transpose()?.unwrap_or_default());
    // The header without its kernels shows which of them it calls.
    context.extend(context! { exact_text => "", exact_undefinitions => "", shared => "", version => "" });
    let frame = numerics.filled(&templates::render("c/header.h", &context)?)?;
    context.extend(fallback::kernels(&frame)?);
    if engine.is_some() {
        context.extend(engine::kernels(selection.is_partial().then_some(&frame))?);
    }
    numerics.filled(&templates::render("c/header.h", &context)?)
}
