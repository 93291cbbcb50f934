//! The cost's gradient, from its coefficients. However many terms the cost has, the gradient is then short.

use crate::form::{Form, Forms};
use crate::graph::{Graph, Input, NODE_COST, Op, Value};
use crate::{Budget, Result, System};

fn divides_by_unknown(graph: &Graph, cost: Value) -> bool {
    let needed = graph.needed_in_unknowns(&[cost]);
    needed.into_iter().any(|value| matches!(graph.op(value), Op::Div(_, divisor) if graph.holds_unknown(divisor)))
}

/// The derivatives by each unknown.
pub fn gradient(system: &System, cost: Value, budget: &Budget) -> Result<Vec<Value>> {
    let graph = &system.graph;
    let unknowns = Vec::from_iter((0..system.unknown_count()).map(|i| graph.unknown(i)));
    if divides_by_unknown(graph, cost) {
        return Ok(graph.jacobian_columns(&[cost], unknowns.len(), budget)?.concat());
    }
    let forms = Forms { graph, budget };
    let known = |value: Value| !graph.holds_unknown(value);
    let form = graph
        .fold(
            &[cost],
            known,
            |form: &Form| form.negated_if(true),
            |value, op, of| match op {
                _ if known(value) => Ok(Form::constant(value)),
                Op::Input(Input::Unknown(i)) => Ok(Form::variable(i)),
                Op::Add(a, b) => forms.add(of(a), &of(b)),
                Op::Mul(a, b) => forms.mul(&of(a), &of(b)),
                Op::Div(a, b) => forms.scale(&of(a), graph.div(Value::ONE, b)),
                _ => Ok(Form::constant(value)),
            },
        )?
        .swap_remove(0);
    let slope = |i: usize| {
        budget.spend(4 * NODE_COST * form.terms().len())?;
        Ok(form.derivative(graph, i).evaluate(graph, &unknowns))
    };
    (0..unknowns.len()).map(slope).collect()
}
