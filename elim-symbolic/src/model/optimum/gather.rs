//! The cost's gradient, from its coefficients. However many terms the cost has, the gradient is then short.

use crate::algebra::Monomial;
use crate::form::{Form, Forms};
use crate::graph::{Graph, Input, NODE_COST, Op, Value};
use crate::{Budget, Result, System};

/// For each unknown, the first of several points that the cost measures it from; otherwise 0. About the origin, the
/// coefficients of a cost such as that of distant anchors would cancel.
fn centres(system: &System, cost: Value) -> Vec<Value> {
    let graph = &system.graph;
    let mut offsets = vec![Vec::new(); system.unknown_count()];
    for value in graph.needed_until(&[cost], |value| !graph.holds_unknown(value)) {
        let Op::Add(a, b) = graph.op(value) else { continue };
        let (open, known) = if graph.holds_unknown(a) { (a, b) } else { (b, a) };
        if let Op::Input(Input::Unknown(i)) = graph.op(open)
            && matches!(graph.op(known), Op::Input(Input::Param(_)))
        {
            offsets[i].push(known.negated_if(!open.is_negative()));
        }
    }
    let constraints = system.equation_values().into_iter().chain(system.bounds.iter().map(|bound| bound.value));
    let tied = graph.needed(&Vec::from_iter(constraints));
    let is_free = |i: usize| tied.binary_search(&graph.input(Input::Unknown(i))).is_err();
    offsets
        .iter()
        .enumerate()
        .map(|(i, list)| if list.len() > 1 && is_free(i) { list[0] } else { Value::ZERO })
        .collect()
}

fn divides_by_unknown(graph: &Graph, cost: Value) -> bool {
    let needed = graph.needed_until(&[cost], |value| !graph.holds_unknown(value));
    needed.into_iter().any(|value| matches!(graph.op(value), Op::Div(_, divisor) if graph.holds_unknown(divisor)))
}

/// The derivatives by each unknown. The unknowns may move to a centre, and the outputs then add it back.
pub fn gradient(system: &mut System, cost: Value, budget: &Budget) -> Result<Vec<Value>> {
    let graph = &system.graph;
    let unknowns = Vec::from_iter((0..system.unknown_count()).map(|i| graph.input(Input::Unknown(i))));
    if divides_by_unknown(graph, cost) {
        return unknowns.iter().map(|&unknown| Ok(graph.derivatives(&[cost], unknown, budget)?[0])).collect();
    }
    let (forms, centres) = (Forms { graph, budget }, centres(system, cost));
    let known = |value: Value| !graph.holds_unknown(value);
    let form = graph
        .fold(
            &[cost],
            known,
            |form: &Form| form.negated_if(true),
            |value, op, of| match op {
                _ if known(value) => Ok(Form::constant(value)),
                Op::Input(Input::Unknown(i)) => forms.add(Form::variable(i), &Form::constant(centres[i])),
                Op::Add(a, b) => forms.add(of(a), &of(b)),
                Op::Mul(a, b) => forms.mul(&of(a), &of(b)),
                Op::Div(a, b) => forms.scale(&of(a), graph.div(Value::ONE, b)),
                _ => Ok(Form::constant(value)),
            },
        )?
        .swap_remove(0);
    for output in &mut system.outputs {
        if let Op::Input(Input::Unknown(i)) = graph.op(*output) {
            *output = graph.add(*output, centres[i]);
        }
    }
    for variable in &mut system.unknowns {
        if centres[variable.start..][..variable.size()].iter().any(|&centre| centre != Value::ZERO) {
            variable.name += "_offset";
        }
    }
    let slope = |i: usize| {
        budget.spend(4 * NODE_COST * form.terms().len())?;
        let lowered = |(m, c): (Monomial, Value)| {
            (m.over(Monomial::variable(i)), graph.mul(graph.integer(m.exponent(i).into()), c))
        };
        Ok(Form::from_iter(form.terms().filter(|term| term.0.exponent(i) > 0).map(lowered)).evaluate(graph, &unknowns))
    };
    (0..unknowns.len()).map(slope).collect()
}
