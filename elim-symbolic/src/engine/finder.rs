//! A template and the way back from its eigenvectors, as the steps of a finder.

use std::collections::BTreeSet;

use elim_runtime::engine::{FEW_SOLUTIONS, Finder, Span};

use super::assemble::Assembler;
use super::code::{Code, Region};
use super::emit::Emitter;
use super::quaternion::coordinates;
use crate::algebra::Monomial;
use crate::eliminate::template::search::Choice;
use crate::graph::{Graph, Input, Op, Value};
use crate::rewrite::{Assignment, Core, SIGNS};
use crate::{Budget, Result, System};

/// In a lift, the unknown with this index is the eigenvector's first entry.
const VECTOR: usize = 128;
/// Those from this index on are coefficients that the template has computed.
const COEFFICIENTS: usize = 1024;

/// The core's variables from an eigenvector. Also each coefficient of a relation that this takes, as the input that stands
/// for it, its polynomial and its place there.
///
/// The first reading takes one ratio of entries for each. Far out those entries are noise beside the others, so a second
/// reading fits all ratios.
fn from_eigenvector(
    core: &Core,
    Choice { order, template, .. }: &Choice,
) -> (Vec<Assignment>, Vec<(Value, usize, usize)>) {
    let (graph, mut coefficients) = (&core.graph, Vec::new());
    let entry =
        |monomial: Monomial| graph.unknown(VECTOR + template.basis.iter().position(|&m| m == monomial).unwrap_or(0));
    let mut value = |variable: Monomial| match template.relations.get(&variable) {
        None => entry(variable),
        Some(&index) => {
            let terms = template.generators.poly(index).terms();
            -graph.sum(terms[..terms.len() - 1].iter().enumerate().map(|(k, term)| {
                coefficients.push((graph.unknown(COEFFICIENTS + coefficients.len()), index, k));
                graph.mul(coefficients[coefficients.len() - 1].0, entry(term.0))
            }))
        }
    };
    let ratio = |&[above, below]: &[Monomial; 2]| graph.mul(value(above), graph.div(Value::ONE, entry(below)));
    let point = Assignment::from_iter(order.iter().copied().zip(template.readers.iter().map(ratio)));
    let fit = |(i, &(variable, read)): (usize, &(usize, Value))| {
        let pairs = template.basis.iter().map(|&m| (m, m.times(Monomial::variable(i))));
        let pairs = pairs.filter(|pair| template.basis.contains(&pair.1));
        let (below, above): (Vec<Value>, Vec<Value>) = pairs.map(|pair| (entry(pair.0), entry(pair.1))).unzip();
        (variable, if below.len() > 1 { graph.div(graph.dot(&above, &below), graph.dot(&below, &below)) } else { read })
    };
    let fitted = (template.basis.len() > FEW_SOLUTIONS).then(|| point.iter().enumerate().map(fit).collect());
    ([point].into_iter().chain(fitted).collect(), coefficients)
}

/// The second point in which the circle meets the line from its point at a slope to another. Certifying moves a point only
/// along its circles, so it must be on them, however poor a guess it is.
fn onto_circle(graph: &Graph, [c, s]: [Value; 2], slope: Value) -> [Value; 2] {
    let mirrored = |[x, y]: [Value; 2], normal: [Value; 2]| {
        let factor = graph.div(graph.dot(&[x, y], &normal), graph.dot(&normal, &normal));
        let factor = graph.add(factor, factor);
        [graph.sub(x, graph.mul(factor, normal[0])), graph.sub(y, graph.mul(factor, normal[1]))]
    };
    let pole = mirrored([Value::ONE, Value::ZERO], [Value::ONE, slope]);
    mirrored(pole, [graph.sub(c, pole[0]), graph.sub(s, pole[1])])
}

/// The nodes that some values read directly and that a scalar program can compute: those with no unknown and no square
/// root, which may be imaginary.
fn real_frontier(graph: &Graph, values: &[Value]) -> Vec<Value> {
    let mut complex = BTreeSet::new();
    for node in graph.needed(values) {
        let mut is_complex = graph.holds_unknown(node) || matches!(graph.op(node), Op::Sqrt(_));
        graph.op(node).operands(|operand| is_complex |= complex.contains(&operand.positive()));
        complex.extend(is_complex.then_some(node));
    }
    graph.frontier(values, |value| !complex.contains(&value))
}

/// Writes the finder of one template, or of a core that needs none.
pub fn write(
    system: &System,
    core: &Core,
    choice: Option<&Choice>,
    code: &mut Code,
    budget: &Budget,
) -> Result<Finder> {
    let mut core = choice.map_or(core, |choice| &choice.core).clone();
    let action = choice.map_or(&[][..], |choice| &choice.template.action);
    let weights = Vec::from_iter(action.iter().map(|_| if action.len() == 1 { Value::ONE } else { core.arbitrary() }));
    let centres = Vec::from_iter(system.circles.iter().map(|_| core.arbitrary()));
    code.reserve(Region::Chart, core.charts);
    let graph = &core.graph;
    let (readings, coefficients) =
        choice.map_or((vec![Vec::new()], Vec::new()), |choice| from_eigenvector(&core, choice));
    let mut points = Vec::new();
    for reading in readings {
        let mut point = core.restore(reading, budget)?.0;
        for (&[c, s], &centre) in system.circles.iter().zip(&centres) {
            [point[c], point[s]] = onto_circle(graph, [point[c], point[s]], centre);
        }
        points.push(coordinates(system, graph, &point));
    }

    let scalars = |input| match input {
        Input::Param(i) => (Region::Param, i),
        Input::Chart(i) => (Region::Chart, i),
        _ => unreachable!("a template has no other input"),
    };
    let mut scalar = Assembler::new(graph, Region::Scratch, &scalars);
    let mut fixed = real_frontier(graph, &points.concat());
    fixed.retain(|&value| !matches!(graph.op(value), Op::Const(_)));
    let needed = BTreeSet::from_iter(choice.iter().flat_map(|choice| choice.template.values()).map(Value::positive));
    // Equal values share a node, so a lift may be spelled with an unknown that cancels, as in (x - a) - (x - b). That reads as 0.
    let mut cancelled = graph.needed(&points.concat());
    cancelled.retain(|&value| matches!(graph.op(value), Op::Input(Input::Unknown(i)) if i < SIGNS));
    let values = cancelled.iter().map(|_| Value::ZERO).chain(fixed.iter().copied()).chain(needed);
    let computed = scalar.program(code, &Vec::from_iter(values), &[]);
    let mut cells = Vec::from_iter(cancelled.into_iter().chain(fixed).zip(computed.results));
    let (computed, start) = (code.share(computed.span), code.position());
    if let Some(Choice { template, .. }) = choice {
        let mut emitter = Emitter::new(template, code, &mut scalar);
        emitter.write(template, &weights);
        let cell =
            |&(value, index, k): &(Value, usize, usize)| (value, (Region::Scratch, emitter.places[&index].1 + k));
        cells.extend(coefficients.iter().map(cell));
    }
    let template: Span = code.since(start);
    let registers = |input| match input {
        Input::Unknown(i) if i >= VECTOR => (Region::Vector, i - VECTOR),
        Input::Unknown(i) => (Region::Signs, i - SIGNS),
        _ => unreachable!("a lift takes all else from cells"),
    };
    let lifter = Assembler::new(graph, Region::Register, &registers).with_cells(cells);
    let [(lift, lifted), (relift, relifted)] = [0, 1].map(|k| {
        let program = points.get(k).map(|point| lifter.clone().program(code, point, &[]));
        program.map(|program| (program.span, code.words(program.results))).unwrap_or_default()
    });
    let order = choice.map_or(0, |choice| choice.template.basis.len());
    let [zeros, poles] = choice.map_or([0, 0], |choice| choice.template.known);
    let branches = core.branches;
    Ok(Finder { coefficients: computed, template, order, zeros, poles, branches, lift, lifted, relift, relifted })
}
