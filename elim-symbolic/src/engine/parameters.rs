//! The programs that go from the arguments to the parameters of the polynomial system.

use elim_runtime::engine::Span;

use super::assemble::Assembler;
use super::code::{Code, Region};
use crate::graph::{Graph, Input, Op, Value};
use crate::model::frame::Frame;
use crate::{Budget, Result, System};

pub struct Programs {
    /// Computes the derived parameters, the shifted arguments, the frame's offsets and the divisors.
    pub derive: Span,
    /// The list of those divisors.
    pub divisors: Span,
    /// Going on from `derive`, computes the derived parameters' derivatives.
    pub steer: Span,
}

/// Where each run of derived parameters starts in which none reads another, and where the last ends.
fn runs(graph: &Graph, derived: &[Value], first: usize) -> Result<Vec<usize>> {
    let rule = |_, op: Op, of: &dyn Fn(Value) -> usize| {
        let mut end = if let Op::Input(Input::Param(i)) = op { i + 1 } else { 0 };
        op.operands(|operand| end = end.max(of(operand)));
        Ok(end)
    };
    let mut starts = vec![0];
    for (k, end) in graph.fold(derived, |_| false, |&end: &usize| end, rule)?.into_iter().enumerate() {
        starts.extend((end > first + starts[starts.len() - 1]).then_some(k));
    }
    starts.push(derived.len());
    Ok(starts)
}

/// Writes the programs for a system as it is typed, and for the frame that it is solved in.
pub fn write(system: &System, frame: &Frame, code: &mut Code, budget: &Budget) -> Result<Programs> {
    let (graph, arguments) = (&system.graph.clone(), system.param_count());
    let cells = |input| match input {
        Input::Param(i) => (if i < arguments { Region::Argument } else { Region::Param }, i),
        Input::Unknown(i) => (Region::Heading, i),
        _ => unreachable!("a parameter has no other input"),
    };
    let heading = |input| if let Input::Param(i) = input { graph.unknown(i) } else { Value::ZERO };
    let slopes = graph.vary(&system.derived, |_| false, heading, budget)?;
    let starts = runs(graph, &system.derived, arguments)?;
    let mut assembler = Assembler::new(graph, Region::Derived, &cells);
    let by_runs = |assembler: &mut Assembler, code: &mut Code, values: &[Value], later: &[Value], region: Region| {
        for run in starts.windows(2) {
            let program = assembler.program(code, &values[run[0]..run[1]], &[&values[run[1]..], later].concat());
            (arguments + run[0]..)
                .zip(program.results)
                .for_each(|(i, source)| assembler.copy(code, source, (region, i)));
        }
    };

    let start = code.position();
    by_runs(&mut assembler, code, &system.derived, &slopes, Region::Param);
    let given = Vec::from_iter((0..arguments).map(|i| graph.param(i)));
    let mut shifted = given.clone();
    let offsets = frame.shift_arguments(graph, &mut shifted);
    let changed = shifted.into_iter().enumerate().filter(|&(i, value)| value != given[i]);
    let (places, values): (Vec<usize>, Vec<Value>) = changed.chain((system.offset_start()..).zip(offsets)).unzip();
    for (i, source) in places.into_iter().zip(assembler.program(code, &values, &[]).results) {
        assembler.copy(code, source, (Region::Param, i));
    }
    let divisors = assembler.program(code, &system.divisors, &[]).results;
    let (derive, start) = (code.since(start), code.position());
    by_runs(&mut assembler, code, &slopes, &[], Region::Heading);
    let first = code.words(divisors);
    Ok(Programs {
        derive,
        divisors: Span { start: first, end: first + system.divisors.len() },
        steer: code.since(start),
    })
}
