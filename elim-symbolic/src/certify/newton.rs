//! Newton's step on the equations as typed, and the bounds' margins, each with its error.

use crate::determinant::adjugate;
use crate::form::{Forms, variables};
use crate::graph::{Graph, Input, Value};
use crate::program::{Role, Routine};
use crate::sizes::{Products, Sizes};
use crate::{Budget, Result, System};

/// The most unknowns at which cofactors are cheaper than elimination with pivots.
const COFACTORS_UP_TO: usize = 3;
/// An equation that the step did not use must hold to within this many epsilons times its size.
const MISFIT: i64 = 64;

/// A determinant must exceed this many epsilons times its size. Its error is at most three.
const DETERMINANT_CLEAR: i64 = 8;

/// The rows of the Jacobian.
fn jacobian(graph: &Graph, values: &[Value], unknowns: usize, budget: &Budget) -> Result<Vec<Vec<Value>>> {
    let columns = graph.jacobian_columns(values, unknowns, budget)?;
    let row = |i: usize| (0..unknowns).map(|j| graph.label(columns[j][i], || format!("j{i}_{j}"))).collect();
    Ok((0..values.len()).map(row).collect())
}

/// The inverse of a small matrix. It is infinite where the determinant overflows or is lost in its rounding.
fn inverse(forms: Forms, rows: &[Vec<Value>]) -> Result<Vec<Vec<Value>>> {
    let (graph, (adjugate, determinant)) = (forms.graph, adjugate(forms, rows)?);
    let infinity = graph.input(Input::Infinity);
    let mut scale = graph.select(infinity, graph.abs(determinant), graph.div(Value::ONE, determinant), infinity);
    if rows.len() > 2 {
        // Near rank 1 the cofactors cancel, and a determinant that is mere rounding would make the inverse far too small.
        // With two rows nothing cancels in the cofactors, so such an inverse is still large enough to be refused.
        let mut sizes = Sizes::default();
        rows.concat().into_iter().for_each(|entry| sizes.assume(entry, graph.abs(entry)));
        let unit = graph.mul(graph.integer(DETERMINANT_CLEAR), graph.input(Input::Epsilon));
        let uncertainty = graph.mul(unit, sizes.of(graph, &[determinant], forms.budget)?[0]);
        scale = graph.select(graph.abs(determinant), uncertainty, scale, infinity);
    }
    let entry = |j: usize, i: usize| graph.label(graph.mul(adjugate[j][i], scale), || format!("k{j}_{i}"));
    Ok((0..rows.len()).map(|j| (0..rows.len()).map(|i| entry(j, i)).collect()).collect())
}

/// The correction and its noise for more equations than unknowns, by the normal equations. Each equation counts in
/// inverse proportion to its size, so that all are equally noisy.
fn least_squares(forms: Forms, rows: &[Vec<Value>], values: &[Value], sizes: &[Value]) -> Result<[Vec<Value>; 2]> {
    let (graph, n) = (forms.graph, rows[0].len());
    let weights = Vec::from_iter(sizes.iter().map(|&size| graph.div(Value::ONE, size)));
    let weighted = |column: Vec<Value>| Vec::from_iter(column.iter().zip(&weights).map(|(&v, &w)| graph.mul(v, w)));
    let columns = Vec::from_iter((0..n).map(|j| weighted(rows.iter().map(|row| row[j]).collect())));
    let residuals = weighted(values.to_vec());
    let normal = Vec::from_iter(columns.iter().map(|a| Vec::from_iter(columns.iter().map(|b| graph.dot(a, b)))));
    let (inverse, gradient) =
        (inverse(forms, &normal)?, Vec::from_iter(columns.iter().map(|a| graph.dot(a, &residuals))));
    let delta = Vec::from_iter(inverse.iter().map(|row| graph.dot(row, &gradient)));

    let (epsilon, infinity) = (graph.input(Input::Epsilon), graph.input(Input::Infinity));
    let left = |i: usize| graph.sub(residuals[i], graph.dot(&Vec::from_iter(columns.iter().map(|a| a[i])), &delta));
    let misfit = graph.sum((0..values.len()).map(|i| graph.abs(left(i))));
    let allowed = graph.mul(graph.integer(MISFIT), epsilon);
    // The inverse is mere noise if the determinant is no more than the rounding of its largest term.
    let uncertainty = graph.mul(allowed, graph.product((0..n).map(|j| normal[j][j])));
    let unit = graph.select(allowed, misfit, epsilon, infinity);
    let unit =
        graph.select(adjugate(forms, &normal)?.1, graph.add(uncertainty, graph.input(Input::Tiny)), unit, infinity);
    Ok([delta, (0..n).map(|j| graph.mul(unit, graph.sqrt(graph.abs(inverse[j][j])))).collect()])
}

/// The correction to subtract from a point, and a bound on what rounding has added to it.
pub fn step(system: &System, mirrored: bool, budget: &Budget) -> Result<Routine> {
    let (graph, n) = (system.graph.clone(), system.unknown_count());
    let forms = Forms { graph: &graph, budget };
    let mut values = system.equation_values();
    values.retain(|&value| value != Value::ZERO);
    let rows = jacobian(&graph, &values, n, budget)?;
    let mut sizes = Sizes::new(Products::FirstOrder).for_system(system);
    let (epsilon, tiny) = (graph.input(Input::Epsilon), graph.input(Input::Tiny));
    let magnitudes = Vec::from_iter(sizes.of(&graph, &values, budget)?.into_iter().map(|size| graph.add(size, tiny)));
    if mirrored {
        // At i·x each equation is minus its quadratic part at x, plus its constant.
        let factor = graph.sub(graph.input(Input::Radicand), Value::ONE);
        let expanded = forms.expand(&values, &variables(n))?;
        values = values
            .iter()
            .zip(expanded)
            .map(|(&v, form)| graph.add(v, graph.mul(factor, form.constant_term())))
            .collect();
    }
    for (i, &value) in values.iter().enumerate() {
        graph.label(value, || format!("residual{i}"));
    }
    let [correction, noise] = if values.len() == n && n <= COFACTORS_UP_TO {
        let inverse = inverse(forms, &rows)?;
        let noise =
            |row: &Vec<Value>| graph.dot(&Vec::from_iter(row.iter().map(|&entry| graph.abs(entry))), &magnitudes);
        [
            inverse.iter().map(|row| graph.dot(row, &values)).collect(),
            inverse.iter().map(|row| graph.mul(epsilon, noise(row))).collect(),
        ]
    } else if n <= COFACTORS_UP_TO && values.len() > n + 2 {
        least_squares(forms, &rows, &values, &magnitudes)?
    } else {
        let mut sizes = Sizes::default();
        rows.concat().into_iter().for_each(|entry| sizes.assume(entry, graph.abs(entry)));
        values.iter().zip(&magnitudes).for_each(|(&value, &size)| sizes.assume(value, size));
        let rows = Vec::from_iter(rows.iter().zip(&values).map(|(row, &value)| [&row[..], &[value]].concat()));
        let last = Vec::from_iter(sizes.reduce(&graph, &rows, n, 0, budget)?.iter().map(|row| row[n]));
        let errors = sizes.of(&graph, &last, budget)?;
        let mut unit = graph.mul(graph.integer(2), epsilon);
        for (&misfit, &size) in last.iter().zip(&errors).skip(n) {
            let allowed = graph.mul(graph.mul(graph.integer(MISFIT), epsilon), size);
            unit = graph.select(graph.abs(misfit), allowed, graph.input(Input::Infinity), unit);
        }
        [last[..n].to_vec(), errors[..n].iter().map(|&size| graph.mul(unit, size)).collect()]
    };
    let routine = Routine::new(graph, [(Role::Correction, correction), (Role::Noise, noise)]);
    budget.admit(routine.nodes().len()).map(|()| routine)
}

/// Each bound's value at a point, and how far rounding and the point's error can move it.
pub fn margins(system: &System, budget: &Budget) -> Result<Routine> {
    let (graph, n) = (system.graph.clone(), system.unknown_count());
    let values = Vec::from_iter(system.bounds.iter().map(|bound| bound.value));
    let errors = Vec::from_iter((0..n).map(|i| graph.input(Input::Error(i))));
    let slack = |(row, size): (Vec<Value>, Value)| {
        let moved = graph.dot(&Vec::from_iter(row.iter().map(|&slope| graph.abs(slope))), &errors);
        graph.mul(graph.integer(2), graph.add(moved, graph.mul(graph.input(Input::Epsilon), size)))
    };
    let sizes = Sizes::default().of(&graph, &values, budget)?;
    let slacks = jacobian(&graph, &values, n, budget)?.into_iter().zip(sizes).map(slack).collect();
    let routine = Routine::new(graph, [(Role::Margin, values), (Role::Slack, slacks)]);
    budget.admit(routine.nodes().len()).map(|()| routine)
}
