//! Which equations between products of 4×4 matrices are between rigid motions.

use super::{circle, rotation};
use crate::graph::{Input, NODE_COST, Op, Value};
use crate::{Budget, Chain, Result, System};

/// Drops the chains that hold no unknown, or have a factor that is not rigid wherever the defining equations hold.
pub fn keep_rigid(system: &mut System, budget: &Budget) -> Result<()> {
    if system.chains.is_empty() {
        return Ok(());
    }
    let graph = &system.graph.clone();
    let free = |i: usize| graph.input(Input::Unknown(i));
    let mut point = Vec::from_iter((0..system.unknown_count()).map(free));
    for &[c, s] in &system.circles {
        [point[c], point[s]] = circle::doubled(graph, [free(c), free(s)]).0;
    }
    for &first in &system.rotations {
        point[first..first + 9].copy_from_slice(&rotation::of_quaternion(graph, [0, 1, 2, 3].map(|i| free(first + i))));
    }
    let known = |value: Value| !graph.holds_unknown(value);
    let is_rigid = |factor: &Vec<Value>| {
        let [.., last] = factor[..] else { return Ok(false) };
        if factor.len() == 4 {
            return Ok(last.positive() == last && last <= Value::ONE);
        }
        let turn = [0, 1, 2, 4, 5, 6, 8, 9, 10].map(|k| factor[k]);
        let turn = graph.fold(
            &turn,
            known,
            |&value: &Value| -value,
            |value, op, of| {
                budget.spend(8 * NODE_COST)?;
                Ok(match op {
                    _ if known(value) => value,
                    Op::Input(Input::Unknown(i)) => point[i],
                    Op::Add(a, b) => graph.add(of(a), of(b)),
                    Op::Mul(a, b) => graph.mul(of(a), of(b)),
                    Op::Div(a, b) => graph.div(of(a), of(b)),
                    _ => value,
                })
            },
        )?;
        let is_turn = rotation::defining(graph, &turn).iter().all(|&value| value == Value::ZERO);
        Ok(is_turn && factor[12..15] == [Value::ZERO; 3] && last == Value::ONE)
    };
    for chain in std::mem::take(&mut system.chains) {
        let Chain { left, right } = &chain;
        let rigid = left.iter().chain(right).map(is_rigid).collect::<Result<Vec<bool>>>()?;
        if !rigid.contains(&false) && !left.iter().chain(right).flatten().all(|&entry| known(entry)) {
            system.chains.push(chain);
        }
    }
    Ok(())
}
