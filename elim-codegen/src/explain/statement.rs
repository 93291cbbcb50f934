//! The section that restates the system.

use elim_symbolic::expansion::expand;
use elim_symbolic::text::ast::{Expr, Kind, Statement};
use elim_symbolic::{Budget, Result, System, Variable};

use super::document::{Document, Row};
use super::{enumerate, math, tables};

/// The scalars by name, and the arrays with their sizes.
fn declared(variables: &[Variable], system: &System, document: &Document) -> String {
    let lists = system.syntax.iter().flat_map(|statement| match &statement.kind {
        Kind::Unknowns(list) | Kind::Params(list) => &list[..],
        _ => &[],
    });
    let rotations = Vec::from_iter(lists.filter(|declared| declared.rotation).map(|declared| &declared.name.text));
    enumerate(variables.iter().map(|variable| {
        let name = document.inline(&math::place(&variable.name, &[]));
        match &variable.dims[..] {
            [] => name,
            [3, 3] if rotations.contains(&&variable.name) => format!("{name} (a rotation)"),
            _ if rotations.contains(&&variable.name) => format!("{name} ({} rotations)", variable.size() / 9),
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

/// Restates some statements. Those in a loop stand under the `ranges` that it and the loops around it run through.
fn restate(
    statements: &[Statement],
    ranges: &[String],
    system: &System,
    document: &mut Document,
    budget: &Budget,
) -> Result<()> {
    let mut rows = Vec::new();
    let mut lead = (!ranges.is_empty()).then(|| format!("For {}:", enumerate(ranges.iter().cloned())));
    let mut flush = |rows: &mut Vec<Row>, document: &mut Document, next: Option<String>| {
        if !rows.is_empty() {
            lead.iter().for_each(|lead| document.paragraph(lead));
            document.equations(&std::mem::take(rows));
        }
        lead = lead.take().filter(|_| !ranges.is_empty()).or(next);
    };
    for statement in statements {
        match &statement.kind {
            Kind::Let(name, value) => rows.push((math::place(&name.text, &[]), "=", value.clone())),
            Kind::Function(name, arguments, body) => {
                let arguments = arguments.iter().map(|argument| math::place(&argument.text, &[])).collect();
                rows.push((math::call(&name.text, arguments), "=", body.clone()));
            }
            Kind::Relation(first, rest) => rows.extend(relations(first, rest)),
            Kind::Shape { .. } => {
                let own =
                    system.equations.iter().filter(|equation| equation.span == statement.span && !equation.defining);
                let values = Vec::from_iter(own.take(1).map(|equation| equation.value));
                for polynomial in expand(&system.graph, &values, system.param_count(), budget)? {
                    rows.push((tables::spell(&polynomial, system), "=", math::integer(0)));
                }
            }
            Kind::For(range, body) => {
                flush(&mut rows, document, Some("Besides:".into()));
                let [index, start, end] =
                    [&math::place(&range.index.text, &[]), &range.start, &range.end].map(|e| document.inline(e));
                let ranges = [ranges, &[format!("each {index} from {start} to below {end}")]].concat();
                restate(body, &ranges, system, document, budget)?;
            }
            _ => {}
        }
    }
    flush(&mut rows, document, None);
    Ok(())
}

pub fn write(system: &System, document: &mut Document, budget: &Budget) -> Result<()> {
    document.heading("System");
    let unknowns = declared(&system.results, system, document);
    let params = if system.params.is_empty() { "none".into() } else { declared(&system.params, system, document) };
    document.paragraph(&format!("Unknowns: {unknowns}. Parameters: {params}."));
    restate(&system.syntax, &[], system, document, budget)?;
    for statement in &*system.syntax {
        match &statement.kind {
            Kind::Minimize(cost) | Kind::Maximize(cost) => {
                let best = if matches!(statement.kind, Kind::Minimize(_)) { "minima" } else { "maxima" };
                document.paragraph(&format!("The solutions are the local {best} of:"));
                document.equations(&[(
                    math::call("cost", Vec::from_iter(system.results.iter().map(|v| math::place(&v.name, &[])))),
                    "=",
                    cost.clone(),
                )]);
            }
            Kind::Exists => document.paragraph("Any one real solution will do."),
            _ => {}
        }
    }
    Ok(())
}
