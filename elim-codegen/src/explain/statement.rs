//! The section that restates the system.

use elim_symbolic::expansion::expand;
use elim_symbolic::text::ast::{Expr, Kind};
use elim_symbolic::{Budget, Result, System, Variable};

use super::document::{Document, Row};
use super::{enumerate, math, tables};

/// The scalars by name, and the arrays with their sizes.
fn declared(variables: &[Variable], document: &Document) -> String {
    enumerate(variables.iter().map(|variable| {
        let name = document.inline(&math::place(&variable.name, &[]));
        match &variable.dims[..] {
            [] => name,
            [length] => format!("{name} ({length} entries)"),
            dims => format!("{name} ({} entries)", Vec::from_iter(dims.iter().map(usize::to_string)).join("×")),
        }
    }))
}

/// One row for each comparison in a chain such as `0 <= u <= 1`.
fn relations(first: &Expr, rest: &[(&'static str, Expr)]) -> Vec<Row> {
    if rest.is_empty() {
        return vec![(first.clone(), "=", math::integer(0))];
    }
    let lefts = [first].into_iter().chain(rest.iter().map(|pair| &pair.1));
    lefts.zip(rest).map(|(left, (sign, right))| (left.clone(), *sign, right.clone())).collect()
}

pub fn write(system: &System, document: &mut Document, budget: &Budget) -> Result<()> {
    document.heading("System");
    let unknowns = declared(&system.unknowns, document);
    let params = if system.params.is_empty() { "none".into() } else { declared(&system.params, document) };
    document.paragraph(&format!("Unknowns: {unknowns}. Parameters: {params}."));
    let mut rows = Vec::new();
    for statement in &*system.syntax {
        match &statement.kind {
            Kind::Let(name, value) => rows.push((math::place(&name.text, &[]), "=", value.clone())),
            Kind::Relation(first, rest) => rows.extend(relations(first, rest)),
            Kind::Shape { .. } => {
                let own = system.equations.iter().filter(|equation| equation.span == statement.span);
                let values = Vec::from_iter(own.map(|equation| equation.value));
                for polynomial in expand(&system.graph, &values, system.param_count(), budget)? {
                    rows.push((tables::spell(&polynomial, system), "=", math::integer(0)));
                }
            }
            _ => {}
        }
    }
    document.equations(&rows);
    Ok(())
}
