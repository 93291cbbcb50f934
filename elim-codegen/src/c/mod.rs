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
mod series;
mod solver;
mod text;
mod tower;
mod translate;

use std::collections::BTreeMap;

use crate::{Program, Scalar};
use elim_symbolic::program::{Plan, Solver};
use tera::{Context, Tera, context};

use interface::Interface;
use precision::Precision;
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

fn has_series(program: &Program) -> bool {
    program.formulas().iter().any(|formula| formula.routine.series.is_some())
}

fn runs_series_in_pairs(program: &Program, precision: &Precision) -> bool {
    has_series(program) && !precision.is_float()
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
pub fn header(program: &Program, prefix: &str, scalar: Scalar, command: &str) -> Result<String, tera::Error> {
    let (tera, precision) = (templates()?, &Precision::new(scalar, prefix));
    let interface = Interface { program, prefix, precision };
    let mut context = context! {
        prefix,
        policy => &policy(),
        p => &format!("elim_{prefix}"),
        fingerprint => &program.fingerprint(precision.name),
        opening => &interface.opening(command),
        constants => &interface.constants(),
        named => &named::fields(&program.system, precision),
        functions => &interface.functions(),
        unknowns => &program.system.result_count(),
        most => &program.capacity(),
        engine => &program.plan.engine().is_some(),
        tower => &program.tower.is_some(),
        closed_tower => &program.tower.as_ref().is_some_and(|tower| tower.faces.iter().all(|face| face.foot.is_none())),
        tolerant_tower => &program.tolerant_tower.is_some(),
        by_engine => &program.plan.solving_engine().is_some(),
        params => &program.system.param_count(),
        series => &has_series(program),
        pairs => &runs_series_in_pairs(program, precision),
        solver => &matches!(program.plan, Plan::Solver(_)),
    };
    context.extend(precision.context());
    if let Plan::Solver(solver) = &program.plan {
        context.extend(fallback::context(&solver.tables, precision));
        add_formulas(&mut context, &tera, program, solver, [precision, &Precision::new(Scalar::Double, prefix)])?;
    }
    context.extend(tower::context(&tera, &context, program, precision)?);
    if let Some(engine) = program.plan.engine() {
        context.extend(engine::context(program, engine, precision).map_err(tera::Error::message)?);
    }
    tera.render("header.h", &context)
}
