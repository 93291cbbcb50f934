//! A program as a C header: its listings, printed as C, within templates that mirror the runtime.
//!
//! In the templates `p` starts a private name; `f` starts one for the floating-point type `T`, whose literals end in `s`;
//! and `v` starts one for the type `V` that roots go in, which is `T` or a vector, and whose comparisons give an `M`;
//! and `w` starts one for `double`, which is `W`, in a `float` header. No such name ends in another after an underscore, so headers with different prefixes cannot clash.

mod body;
mod engine;
mod fallback;
mod interface;
mod named;
mod paired;
mod precision;
mod selection;
mod series;
mod solver;
mod text;
mod tower;
mod translate;

use std::collections::BTreeMap;

use crate::{Program, Scalar};
use elim_symbolic::program::{Plan, Solver};
use tera::{Context, Tera, context};

use fallback::Exact;
use interface::Interface;
use precision::Precision;
pub use selection::Selection;
use solver::Formulas;

macro_rules! templates {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../templates/c/", $name)))),*]
    };
}

fn templates() -> Result<Tera, tera::Error> {
    let mut tera = Tera::new();
    tera.add_raw_templates(templates![
        "attempt/boxed.h",
        "attempt/closed.h",
        "attempt/mod.h",
        "attempt/paired.h",
        "attempt/route.h",
        "certify/order.h",
        "certify/small.h",
        "certify/refine.h",
        "common.h",
        "engine/calls.h",
        "engine/mod.h",
        "exact/ball.h",
        "exact/basis.h",
        "exact/curves.h",
        "exact/mod.h",
        "exact/monomial.h",
        "exact/number.h",
        "exact/program.h",
        "exact/store.h",
        "exact/sturm.h",
        "exact/table.h",
        "exact/univariate.h",
        "find/isolate.h",
        "find/kernels.h",
        "find/polish.h",
        "find/quartic.h",
        "find/roots.h",
        "find/subdivide.h",
        "header.h",
        "number/bits.h",
        "number/pair.h",
        "number/format.h",
        "number/lanes.h",
        "number/widen.h",
        "precision.h",
        "series.h",
        "solutions.h",
        "solve/climb.h",
        "solve/engine.h",
        "solve/foot.h",
        "solve/tiers.h",
        "solve/tower.h",
    ])?;
    Ok(tera)
}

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
    tera: &Tera,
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
        tera.render(template, &context)
    };
    let (mut vector, mut wide) = Default::default();
    if formulas.as_ref().is_some_and(Formulas::suit_vectors) {
        vector = render("attempt/route.h", &precision.vector(), "")?;
    }
    if formulas.is_some() && wider.bits > precision.bits {
        wide = render("precision.h", wider, "")?;
    }
    let fast = render("precision.h", precision, &vector)?;
    context.extend(context! { fast, vector, wide });
    Ok(())
}

/// The header. `command` is what generates it again.
pub fn header(selection: &Selection, prefix: &str, scalar: Scalar, command: &str) -> Result<String, tera::Error> {
    let (tera, program, precision) = (templates()?, selection.program, &Precision::new(scalar, prefix));
    let interface = Interface { program, selection, prefix, precision };
    let (solver, engine) = (selection.needs_solver(), selection.needs_engine());
    let has_series = selection.formulas().iter().any(|formula| formula.routine.series.is_some());
    let mut context = context! {
        prefix,
        solver,
        engine,
        policy => &policy(),
        p => &format!("elim_{prefix}"),
        fingerprint => &program.fingerprint(&format!("{} {}", precision.name, selection.names().join(" "))),
        opening => &interface.opening(command),
        constants => &interface.constants(),
        named => &named::fields(&program.system, precision),
        functions => &interface.functions(),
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
        pairs => &(has_series && !precision.is_float()),
    };
    context.extend(precision.context());
    let own = if let (Plan::Solver(solver), true) = (&program.plan, solver) { Some(solver) } else { None };
    let tiered = program.plan.engine().filter(|_| selection.needs_exact_faces());
    context.extend(Exact { own: own.map(|solver| &solver.tables), engine: tiered, precision }.context());
    if let Some(solver) = own {
        add_formulas(&mut context, &tera, program, solver, [precision, &Precision::new(Scalar::Double, prefix)])?;
    }
    context.extend(tower::context(&tera, &context, selection, precision)?);
    if let (Some(engine), true) = (program.plan.engine(), engine) {
        context.extend(engine::context(program, engine, precision).map_err(tera::Error::message)?);
    }
    tera.render("header.h", &context)
}
