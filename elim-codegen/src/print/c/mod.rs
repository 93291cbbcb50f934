//! A program as a C header: its listings and the kernels that it calls, printed as C, within templates.
//!
//! In the templates `p` starts a private name; `f` starts one for the floating-point type `T`, whose literals end in `s`;
//! and `v` starts one for the type `V` that roots go in, which is `T` or a vector, and whose comparisons give an `M`;
//! and `w` starts one for `double`, which is `W`, in a `float` header. No such name ends in another after an underscore, so headers with different prefixes cannot clash.

mod body;
mod engine;
mod fallback;
mod interface;
mod kernel;
mod named;
mod paired;
mod precision;
mod selection;
mod series;
mod solver;
mod text;
mod tower;

use std::collections::BTreeMap;

use crate::{Program, Scalar, templates};
use elim_symbolic::plan::{Plan, Solver};
use tera::{Context, context};

use fallback::Exact;
use interface::Interface;
use precision::Precision;
pub use selection::Selection;
use solver::Formulas;

/// Each threshold of the runtime, as C spells it.
fn policy() -> BTreeMap<&'static str, String> {
    let spell = |value| format!("{value:?}").replace('[', "{").replace(']', "}");
    elim_runtime::policy::ALL.iter().map(|&(name, value)| (name, spell(value))).collect()
}

fn runs_series_in_pairs(program: &Program, precision: &Precision) -> bool {
    !precision.is_float() && program.formulas().iter().any(|formula| formula.routine.series.is_some())
}

/// Adds the text of a solver's formulas, in the first of two types and, if the second is wider, in that too.
fn add_formulas(
    context: &mut Context,
    program: &Program,
    solver: &Solver,
    [precision, wider]: [&Precision; 2],
) -> Result<(), tera::Error> {
    let formulas = Formulas::new(program, solver).filter(|_| program.plan.solving_engine().is_none());
    let eliminant =
        solver.eliminant.iter().map(|eliminant| &eliminant.routine).filter(|routine| routine.series.is_none());
    context.extend(context! {
        kernels => &solver::kernels(formulas.iter().flat_map(Formulas::routines).chain(eliminant)),
        attempt_numbers => &if formulas.is_some() { solver.numbers_held() } else { 0 },
        attempts => &if formulas.is_some() { solver.attempts.len() } else { 0 },
        quick => &solver.has_quick_fallback(),
        closed => &solver.closed.is_some(),
        W => wider.name,
        w => &wider.own,
        lanes => &precision.vector().operations(),
    });
    let paired = formulas.as_ref().and_then(|formulas| formulas.paired(precision));
    let render = |template: &str, own: &Precision, vector: &str| {
        let mut context = context.clone();
        let paired = paired.as_ref().filter(|_| own.lanes() == precision.lanes());
        let constant_term = formulas.as_ref().and_then(|formulas| formulas.constant_term(own));
        let pairs = paired.is_some() || constant_term.is_some() || runs_series_in_pairs(program, precision);
        context.extend(context! { paired => &paired, constant_term => &constant_term, pairs });
        let precision = own;
        context.extend(precision.context());
        context.extend(formulas.as_ref().map(|formulas| formulas.context(precision)).unwrap_or_default());
        context.insert("vector", vector);
        templates::render(template, &context)
    };
    let (mut vector, mut wide) = Default::default();
    if formulas.as_ref().is_some_and(Formulas::suit_vectors) {
        vector = render("c/attempt/route.h", &precision.vector(), "")?;
    }
    if formulas.is_some() && wider.bits > precision.bits {
        wide = render("c/precision.h", wider, "")?;
    }
    let (routines, fast) = (render("c/routines.h", precision, "")?, render("c/precision.h", precision, &vector)?);
    context.extend(context! { routines, fast, vector, wide });
    Ok(())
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
        first_f => &precision.own,
        solver,
        engine,
        partial => &selection.is_partial(),
        policy => &policy(),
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
        solves => &selection.solves(),
        patient => &selection.is_patient(),
        fallback => &(solver && selection.is_patient()),
        tower => &selection.needs_tower(false),
        closed_tower => &program.tower.as_ref().is_some_and(|tower| tower.faces.iter().all(|face| face.foot.is_none())),
        by_engine => &selection.solves_by_engine(),
        calls => &Vec::from_iter(selection.engine_functions().iter().map(|function| function.name())),
        params => &program.system.param_count(),
        series => &has_series,
        kernels => &solver::kernels(formulas.iter().map(|formula| formula.routine).filter(|it| it.series.is_none())),
        pairs => &(has_series && !precision.is_float()),
    };
    context.extend(precision.context());
    let own = if let (Plan::Solver(solver), true) = (&program.plan, solver) { Some(solver) } else { None };
    let tiered = program.plan.engine().filter(|_| selection.needs_exact_faces());
    let tables = own.filter(|solver| selection.is_patient() || solver.counts_points()).map(|solver| &solver.tables);
    context.extend(Exact { own: tables, engine: tiered, precision }.context());
    if let Some(solver) = own {
        add_formulas(&mut context, program, solver, [precision, &Precision::new(Scalar::Double, prefix)])?;
    }
    context.extend(tower::context(&context, selection, precision)?);
    let engine = program.plan.engine().filter(|_| engine);
    context.extend(engine.map(|engine| engine::context(program, engine, precision)).transpose()?.unwrap_or_default());
    // The header without its kernels shows which of them it calls.
    context.extend(context! { exact_text => "", exact_undefinitions => "", shared => "", version => "" });
    let frame = templates::render("c/header.h", &context)?;
    context.extend(fallback::kernels(&frame)?);
    if engine.is_some() {
        context.extend(engine::kernels(selection.is_partial().then_some(&frame))?);
    }
    templates::render("c/header.h", &context)
}
