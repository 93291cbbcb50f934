//! The formulas that the header's runtime solves with.

use std::collections::BTreeMap;

use elim_codegen::{Inputs, Program};
use elim_symbolic::Relation;
use elim_symbolic::graph::{Kernel, Op};
use elim_symbolic::plan::{Range, Routine, Solver};
use tera::{Context, context};

use super::body::{self, Output};
use super::precision::Precision;

/// The longest loop that is unrolled within another that is unrolled too.
const UNROLL_UP_TO: usize = 16;
/// The listings' inputs that are scalars. The others are arrays.
const SCALARS: [&str; 2] = ["root", "twist"];

fn unroll(length: usize) -> &'static str {
    if length <= UNROLL_UP_TO { "ELIM_UNROLL" } else { "/* This is too long to unroll. */" }
}

/// The sizes that `fast/kernels.h` must allow for. It is empty if the routines call no kernel.
pub fn kernels<'a>(routines: impl IntoIterator<Item = &'a Routine>) -> BTreeMap<&'static str, tera::Value> {
    let [mut rows, mut columns, mut square] = [0; 3];
    for routine in routines {
        for node in routine.nodes().into_iter().filter(|node| routine.given.binary_search(node).is_err()) {
            match routine.graph.op(node) {
                Op::Call(call) if call.kernel == Kernel::Characteristic => square = square.max(call.columns),
                Op::Call(call) => {
                    (rows, columns) = (rows.max(call.entries.len() / call.columns), columns.max(call.columns))
                }
                _ => {}
            }
        }
    }
    if rows + square == 0 {
        return BTreeMap::new();
    }
    let sizes = [("rows", rows), ("columns", columns), ("square", square)].map(|(name, size)| (name, size.into()));
    sizes.into_iter().chain([("unroll", unroll(rows).into())]).collect()
}

/// The routines that solving calls.
pub fn routines(solver: &Solver) -> impl Iterator<Item = &Routine> {
    solver.routes.iter().flat_map(|route| [&route.eliminate, &route.lift]).chain([&solver.step, &solver.margins])
}

/// A private function's signature, after its prefix, and its body.
fn function(
    (program, precision): (&Program, &Precision),
    name: &str,
    routine: &Routine,
    inputs: &[&str],
    outputs: &[Output],
) -> BTreeMap<&'static str, String> {
    let scalar = precision.name;
    let given = inputs.iter().map(|input| match SCALARS.contains(input) {
        true => format!("{scalar} {input}"),
        false => format!("const {scalar} *{input}"),
    });
    let filled = outputs.iter().filter_map(|output| match output {
        Output::Array(name) | Output::Scalar(name) => Some(format!("{scalar} *{name}")),
        Output::Returned => None,
    });
    let signature = format!("{name}({})", Vec::from_iter(given.chain(filled)).join(", "));
    let body = body::print(&program.listing(routine, Inputs::Packed), precision, inputs, outputs);
    [("signature", signature), ("body", body)].into()
}

fn functions(program: &Program, solver: &Solver, precision: &Precision) -> Vec<BTreeMap<&'static str, String>> {
    use Output::{Array, Scalar};
    let (printer, mut functions) = ((program, precision), Vec::new());
    for (route, suffix) in solver.routes.iter().zip(["", "_again"]) {
        let outputs = [Array("elim_poly"), Array("error"), Scalar("elim_least"), Array("table")];
        functions.push(function(
            printer,
            &format!("eliminate{suffix}"),
            &route.eliminate,
            &["params", "chart"],
            &outputs,
        ));
        let outputs = [Array("point"), Scalar("twist"), Scalar("elim_reach")];
        functions.push(function(
            printer,
            &format!("lift{suffix}"),
            &route.lift,
            &["params", "table", "root"],
            &outputs,
        ));
    }
    let outputs = [Array("elim_delta"), Array("elim_noise")];
    functions.push(function(printer, "step", &solver.step, &["params", "point", "twist"], &outputs));
    if !program.system.bounds.is_empty() {
        let outputs = [Array("elim_margins"), Array("elim_slacks")];
        functions.push(function(printer, "margins", &solver.margins, &["params", "point", "error"], &outputs));
    }
    functions
}

fn range(range: Range, precision: &Precision) -> String {
    match range {
        Range::All => "{ELIM_ALL, 0, 0, 0}".into(),
        Range::Positive(index) => format!("{{ELIM_POSITIVE, {index}, 0, 0}}"),
        Range::Between(index, low, high) => {
            format!("{{ELIM_BETWEEN, {index}, {}, {}}}", precision.literal(low), precision.literal(high))
        }
    }
}

/// The variables of the templates in `fast/`.
pub fn context(program: &Program, solver: &Solver, precision: &Precision) -> Context {
    let routes = &solver.routes;
    let (Some(first), Some(last)) = (routes.first(), routes.last()) else { return context! { routes => &0 } };
    let degree = first.eliminate.outputs[0].len() - 1;
    let weight = |weight: &mut f64, i: usize| {
        Some(precision.literal(std::mem::replace(weight, *weight * (i + 1) as f64 / (degree - i) as f64)))
    };
    let relations = program.system.bounds.iter().map(|bound| match bound.relation {
        Relation::AtLeast => "g",
        Relation::Above => ">",
        Relation::Apart => "!",
    });
    context! {
        degree,
        routes => &routes.len(),
        routines => &functions(program, solver, precision),
        ranges => &[first, last].map(|route| range(route.range, precision)).join(", "),
        relations => &Vec::from_iter(relations),
        sides => &(1 + usize::from(first.mirrored)),
        table => &routes.iter().map(|route| route.lift.given.len()).max(),
        param_degree => &routes.iter().map(|route| route.param_degree).max(),
        weights => &Vec::from_iter((0..=degree).scan(1.0, weight)).join(", "),
        unroll => unroll(degree),
    }
}
