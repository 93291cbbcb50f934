//! A program as a C header: its listings, printed as C, within templates that mirror the runtime.
//!
//! In the templates `p` starts a private name, and `f` one that belongs to the floating-point type `T`, whose literals end
//! in `s`. No such name ends in another after an underscore, so headers with different prefixes cannot clash.

mod body;
mod fallback;
mod fast;
mod interface;
mod precision;
mod series;
mod text;

use elim_codegen::Program;
use elim_symbolic::plan::Plan;
use tera::{Tera, context};

use super::Scalar;
use interface::Interface;
use precision::Precision;

macro_rules! templates {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../../templates/c/", $name)))),*]
    };
}

fn templates() -> Result<Tera, tera::Error> {
    let mut tera = Tera::new();
    tera.add_raw_templates(templates![
        "common.h",
        "header.h",
        "real.h",
        "series.h",
        "solutions.h",
        "solve.h",
        "fallback/ball.h",
        "fallback/basis.h",
        "fallback/mod.h",
        "fallback/monomial.h",
        "fallback/number.h",
        "fallback/program.h",
        "fallback/store.h",
        "fallback/sturm.h",
        "fallback/table.h",
        "fallback/univariate.h",
        "fast/isolate.h",
        "fast/kernels.h",
        "fast/mod.h",
        "fast/polish.h",
        "fast/quartic.h",
        "fast/refine.h",
        "fast/roots.h",
    ])?;
    Ok(tera)
}

/// Tells two headers with one prefix apart: the hash FNV-1a of what they compute, as a positive `int`.
fn fingerprint(program: &Program, precision: &Precision) -> u32 {
    let bytes = program.system.statements.iter().flat_map(|statement| statement.bytes()).chain(precision.name.bytes());
    bytes.fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)) >> 1
}

/// The header. `command` is what generates it again.
pub(crate) fn header(program: &Program, prefix: &str, scalar: Scalar, command: &str) -> Result<String, tera::Error> {
    let (tera, precision, formulas) = (templates()?, &Precision::new(scalar, prefix), program.formulas());
    let (interface, public) =
        (Interface { program, prefix, precision }, formulas.iter().map(|formula| formula.routine));
    let mut context = context! {
        prefix,
        p => &format!("elim_{prefix}"),
        scalar => precision.name,
        fingerprint => &fingerprint(program, precision),
        opening => &interface.opening(command),
        constants => &interface.constants(),
        functions => &interface.functions(),
        unknowns => &program.system.unknown_count(),
        params => &program.system.param_count(),
        series => &formulas.iter().any(|formula| formula.routine.series.is_some()),
        solver => &matches!(program.plan, Plan::Solver(_)),
    };
    context.extend(precision.context());
    if let Plan::Solver(solver) = &program.plan {
        let kernels = fast::kernels(fast::routines(solver).chain(public));
        context.extend(context! { kernels, most => &solver.count.distinct, attempts => &solver.attempts() });
        context.extend(fallback::context(&solver.tables, precision));
        let formula_in = |precision: &Precision| {
            let mut context = context.clone();
            context.extend(precision.context());
            context.extend(fast::context(program, solver, precision));
            tera.render("fast/mod.h", &context)
        };
        let widens = precision.is_float() && solver.attempts() > 0;
        let wide = if widens { formula_in(&Precision::new(Scalar::Double, prefix))? } else { String::new() };
        let fast = formula_in(precision)?;
        context.extend(context! { fast, wide });
    }
    tera.render("header.h", &context)
}
