//! The curves of a system with angles, roots or an objective, from the signs on a grid (marching squares).

use std::f64::consts::PI;

use elim_symbolic::graph::Value;
use elim_symbolic::{Budget, Relation, Result, System};

use super::svg::Canvas;
use super::window::{Range, bounds, too_far};
use crate::Instance;

/// Cells along each side of the window.
const CELLS: usize = 200;
/// The grid's offset along each axis, in cells: not round, so that round curves miss its corners.
const OFFSETS: [f64; 2] = [0.382, 0.707];

/// A whole turn for an angle, and for another unknown some room around the solutions.
fn window(system: &System, places: &[[f64; 2]]) -> [Range; 2] {
    let (middle, extent) = bounds(places);
    let is_angle = |axis: usize| system.angles.contains(&axis);
    let widest = |of: [f64; 2]| (0..2).filter(|&axis| !is_angle(axis)).map(|axis| of[axis].abs()).fold(0.0, f64::max);
    let size = [widest(extent), widest(middle), 1.0].into_iter().find(|&size| size > 0.0).unwrap_or(1.0) * 4.0;
    [0, 1].map(|axis| match is_angle(axis) {
        true if middle[axis].abs() + extent[axis] / 2.0 <= PI => Range { low: -1.05 * PI, size: 2.1 * PI },
        true => Range { low: middle[axis] - 1.05 * PI, size: 2.1 * PI },
        false => Range { low: middle[axis] - size / 2.0, size },
    })
}

/// The polynomials' unknowns at a place. `squares` are the equations of the roots, which are linear in their squares.
fn unknowns(system: &System, params: &[f64], squares: &[Value], place: [f64; 2]) -> Vec<f64> {
    let lifted = |axis: usize| {
        if system.angles.contains(&axis) { vec![place[axis].cos(), place[axis].sin()] } else { vec![place[axis]] }
    };
    let mut unknowns = [lifted(0), lifted(1)].concat();
    for &square in squares {
        let [none, unit] =
            [0.0, 1.0].map(|root| system.graph.approximate(&[square], params, &[&unknowns[..], &[root]].concat())[0]);
        unknowns.push((none / (none - unit)).sqrt());
    }
    unknowns
}

/// Where a function changes its sign, in fractions of the window. It is NaN where nothing is to be drawn.
fn contour(value: impl Fn(usize, usize) -> f64) -> Vec<[[f64; 2]; 2]> {
    let mut segments = Vec::new();
    for (i, j) in (0..=CELLS).flat_map(|i| (0..=CELLS).map(move |j| (i, j))) {
        let corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
        let crossing = |k: usize| {
            let [from, to] = [corners[k], corners[(k + 1) % 4]];
            let (a, b) = (value(from[0], from[1]), value(to[0], to[1]));
            let along = |axis: usize| from[axis] as f64 + a / (a - b) * (to[axis] as f64 - from[axis] as f64);
            ((a - b).is_finite() && (a < 0.0) != (b < 0.0))
                .then(|| [0, 1].map(|axis| (along(axis) - OFFSETS[axis]) / CELLS as f64))
        };
        segments.extend(Vec::from_iter((0..4).filter_map(crossing)).as_chunks().0);
    }
    segments
}

/// The frame, each equation's curve within the bounds, and the objective's level curve through the best solution.
pub fn draw(
    instance: &Instance,
    names: &[String],
    places: &[[f64; 2]],
    costs: &[f64],
    budget: &Budget,
) -> Result<(Canvas, [Range; 2])> {
    let (system, graph) = (&instance.system, &instance.system.graph);
    let window = window(system, places);
    if !window.iter().all(|range| (range.low + range.size).is_finite() && range.low + range.size > range.low) {
        return Err(too_far());
    }
    let params = Vec::from_iter(instance.params.iter().map(|param| param.0.to_f64().value()));
    let equations = Vec::from_iter(system.equations.iter().filter(|equation| !equation.defining));
    let (curves, roots) = equations.split_at(equations.len() - (system.unknown_count() - 2 - system.angles.len()));
    let squares = Vec::from_iter(roots.iter().map(|equation| equation.value));
    let margins = system.bounds.iter().filter(|bound| bound.relation != Relation::Apart).map(|bound| bound.value);
    let values = Vec::from_iter(curves.iter().map(|equation| equation.value).chain(margins));
    let level = system.objective.as_ref().map(|objective| objective.cost).zip(costs.first());
    let cost = Vec::from_iter(level.map(|level| level.0));
    budget.spend(
        (CELLS + 2).pow(2) * 4 * (1 + squares.len()) * graph.needed(&[&values[..], &squares, &cost].concat()).len(),
    )?;

    let sample = |k: usize| {
        let index = [k / (CELLS + 2), k % (CELLS + 2)];
        let place = [0, 1]
            .map(|axis| window[axis].low + (index[axis] as f64 - OFFSETS[axis]) / CELLS as f64 * window[axis].size);
        let mut row = graph.approximate(&values, &params, &unknowns(system, &params, &squares, place));
        if !row.split_off(curves.len()).iter().all(|&margin| margin >= 0.0) {
            row.fill(f64::NAN);
        }
        row.extend(level.map(|(cost, best)| graph.approximate(&[cost], &params, &place)[0] - best));
        row
    };
    let grid = Vec::from_iter((0..(CELLS + 2).pow(2)).map(sample));
    let statement = |span: elim_symbolic::Span| {
        let holds = |s: &elim_symbolic::Span| s.file == span.file && s.start <= span.start && span.end <= s.end;
        system.syntax.iter().find(|statement| holds(&statement.span)).map(ToString::to_string).unwrap_or_default()
    };
    let captions = curves.iter().map(|equation| statement(equation.span).trim_end_matches(';').to_string());
    let captions = Vec::from_iter(captions.chain(level.map(|(_, best)| format!("where the cost is {best:.6}"))));
    let mut canvas = Canvas::new(window, names);
    for (k, caption) in captions.iter().enumerate() {
        canvas.curve(k, captions.len(), &contour(|i, j| grid[i * (CELLS + 2) + j][k]), caption);
    }
    Ok((canvas, window))
}
