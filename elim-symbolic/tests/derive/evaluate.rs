//! Runs routines modulo the prime that derivation uses only for fingerprints and counts.

use std::collections::HashMap;

use elim_symbolic::Budget;
use elim_symbolic::algebra::{Field, Second, matrix};
use elim_symbolic::graph::{Graph, Input, Kernel, Op, Value};
use elim_symbolic::program::{Routine, Series};

pub fn values(graph: &Graph, roots: &[Value], params: &[Second], budget: &Budget) -> Vec<Second> {
    let (mut known, mut matrices) = (HashMap::<Value, Second>::new(), HashMap::<Value, Vec<Second>>::new());
    let signed = |known: &HashMap<Value, Second>, value: Value| {
        if value.is_negative() { known[&value.positive()].negated() } else { known[&value] }
    };
    for node in graph.needed(roots) {
        let of = |value: Value| signed(&known, value);
        let value = match graph.op(node) {
            Op::Const(c) => Second::of(&c),
            Op::Input(Input::Param(i)) => params[i],
            Op::Add(a, b) => of(a).plus(&of(b)),
            Op::Mul(a, b) => of(a).times(&of(b)),
            Op::Div(a, b) => of(a).times(&of(b).inverse()),
            Op::Entry(call, index) => matrices[&call][index],
            Op::Call(call) => {
                let mut rows =
                    Vec::from_iter(call.entries.chunks(call.columns).map(|row| row.iter().map(|&v| of(v)).collect()));
                match call.kernel {
                    Kernel::Reduce { pivots, .. } => drop(matrix::reduce(&mut rows, pivots, budget).unwrap()),
                    Kernel::Characteristic => rows = vec![matrix::characteristic(rows, budget).unwrap()],
                }
                matrices.insert(node, rows.concat());
                continue;
            }
            op => panic!("a formula holds {op:?}"),
        };
        known.insert(node, value);
    }
    roots.iter().map(|&root| signed(&known, root)).collect()
}

fn stepped(series: &Series, params: &[Second], budget: &Budget) -> Vec<Second> {
    let (table, zero) = (results(&series.table, params, budget), Second::integer(0));
    let mut registers = vec![vec![zero; series.length]; series.registers];
    for &[code, target, a, b] in &series.steps {
        let mut result = vec![zero; series.length];
        for i in 0..series.length {
            let times_b = |x: &[Second]| (0..=i).fold(zero, |sum, j| sum.plus(&x[j].times(&registers[b][i - j])));
            result[i] = match code {
                0 if i == 0 => table[a],
                0 | 1 => Second::integer((code == 1 && i == 1).into()),
                2 => registers[a][i].plus(&registers[b][i]),
                3 => registers[a][i].minus(&registers[b][i]),
                4 => times_b(&registers[a]),
                5 => registers[a][i].minus(&times_b(&result)).times(&registers[b][0]),
                _ => registers[a][i].negated(),
            };
        }
        registers[target] = result;
    }
    series.outputs.iter().map(|&register| registers[register][series.length - 1]).collect()
}

/// A routine's results, which its steps on power series must give too.
pub fn results(routine: &Routine, params: &[Second], budget: &Budget) -> Vec<Second> {
    let results = values(&routine.graph, routine.values(), params, budget);
    if let Some(series) = &routine.series {
        assert_eq!(stepped(series, params, budget), results);
    }
    results
}
