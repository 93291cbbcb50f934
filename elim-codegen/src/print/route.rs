//! What the runtime's trait `Formula` says of a solver's sizes and attempts. It is Rust, which the importer reads for C too.

use elim_runtime::{Attempt, Method};
use elim_symbolic::graph::Value;
use elim_symbolic::plan::Solver;
use elim_symbolic::program::{Range, Role, Route, Routine};

use crate::Program;

fn range(range: Range) -> String {
    let (extent, unknown, low, high) = match range {
        Range::All => ("All", 0, 0.0, 0.0),
        Range::Positive(unknown) => ("Positive", unknown, 0.0, 0.0),
        Range::Between(unknown, low, high) => ("Between", unknown, low, high),
    };
    let [low, high] = [low, high].map(super::rust::float);
    format!("rt::Range {{ extent: rt::Extent::{extent}, unknown: {unknown}, low: {low}, high: {high} }}")
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(", "))
}

fn table_length(solver: &Solver) -> usize {
    solver.routes.iter().map(|route| route.lift.given.len()).max().unwrap_or(0)
}

/// A route's elimination, with a table that is as long as that of any route.
pub fn padded(solver: &Solver, route: &Route) -> Routine {
    let mut padded = route.eliminate.clone();
    for table in padded.outputs.iter_mut().filter(|output| output.role == Role::Table) {
        table.values.resize(table_length(solver), Value::ONE);
    }
    padded
}

/// Whether a root next to zero is read off the polynomial. With a range, the root is the unknown itself.
pub fn has_small_root(program: &Program, solver: &Solver) -> bool {
    let is_ranged = solver.routes.first().is_some_and(|route| route.range != Range::All);
    is_ranged && program.system.unknown_count() == 1 && program.system.inexact.is_empty()
}

/// The trait's types and constants, for a solver that makes these attempts.
pub fn description(program: &Program, solver: &Solver, attempts: &[Attempt]) -> String {
    let (system, routes, net) = (&program.system, &solver.routes, solver.net.as_ref());
    let is_mirrored = routes.first().is_some_and(|route| route.mirrored);
    let lengths = [
        ("Params", system.param_count()),
        ("Point", system.unknown_count()),
        ("Coefficients", routes.first().map_or(1, |route| route.degree() + 1)),
        ("Slots", routes.first().map_or(1, Route::degree)),
        ("Sides", 1 + usize::from(is_mirrored)),
        ("Table", table_length(solver)),
        ("Bounds", system.bounds.len()),
        ("Net", net.map_or(8, |net| net.routine.output(Role::Polynomial).len())),
        ("Attempts", attempts.len()),
    ];
    let mut text = String::from_iter(lengths.map(|(name, length)| format!("type {name}<X: Copy> = [X; {length}];\n")));
    let mut constant = |name: &str, kind: &str, value: String| text += &format!("const {name}: {kind} = {value};\n");
    let spell =
        |it: &Attempt| format!("rt::Attempt {{ method: rt::Method::{:?}, variant: {} }}", it.method, it.variant);
    constant("ATTEMPTS", "Self::Attempts<rt::Attempt>", list(attempts.iter().map(spell)));
    let makes = |method| attempts.iter().any(|attempt| attempt.method == method);
    for (name, holds) in [
        ("CLOSED", makes(Method::Closed)),
        ("BOXED", makes(Method::Boxed)),
        ("AFFINE", makes(Method::Affine)),
        ("PAIRED", makes(Method::Paired)),
        ("SECOND_ROUTE", routes.len() > 1),
        ("MIRRORED", is_mirrored),
        ("SMALL_ROOT", has_small_root(program, solver)),
    ] {
        constant(name, "bool", holds.to_string());
    }
    constant("PARAM_DEGREE", "i32", routes.iter().map(|route| route.param_degree).fold(1, Ord::max).to_string());
    let ranges =
        [routes.first(), routes.last(), None].map(|route| range(route.map_or(Range::All, |route| route.range)));
    constant("RANGES", "[rt::Range; 3]", list(ranges));
    let relations = system.bounds.iter().map(|bound| format!("rt::Relation::{:?}", bound.relation));
    constant("RELATIONS", "Self::Bounds<rt::Relation>", list(relations));
    if let Some(net) = net {
        constant("BOX", "[rt::Range; 2]", list(net.ranges.map(range)));
        constant("FIRST_DEGREE", "usize", net.degrees[0].to_string());
        constant("SECOND_DEGREE", "usize", net.degrees[1].to_string());
    }
    text
}
