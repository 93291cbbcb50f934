//! Which equations between products of 4×4 matrices are between rigid motions.

use super::{circle, rotation};
use crate::graph::Value;
use crate::{Budget, Chain, Result, System};

/// Drops the chains that hold no unknown, or have a factor that is not rigid wherever the defining equations hold.
pub fn keep_rigid(system: &mut System, budget: &Budget) -> Result<()> {
    if system.chains.is_empty() {
        return Ok(());
    }
    let graph = &system.graph.clone();
    let free = |i: usize| graph.unknown(i);
    let mut point = Vec::from_iter((0..system.unknown_count()).map(free));
    for &[c, s] in &system.circles {
        [point[c], point[s]] = circle::doubled(graph, [free(c), free(s)]).0;
    }
    for &first in &system.rotations {
        point[first..first + 9].copy_from_slice(&rotation::of_quaternion(graph, [0, 1, 2, 3].map(|i| free(first + i))));
    }
    let point = Vec::from_iter(point.into_iter().enumerate());
    let known = |value: Value| !graph.holds_unknown(value);
    let is_rigid = |factor: &Vec<Value>| {
        let [.., last] = factor[..] else { return Ok(false) };
        if factor.len() == 4 {
            return Ok(last.positive() == last && last <= Value::ONE);
        }
        let turn = graph.substitute(&[0, 1, 2, 4, 5, 6, 8, 9, 10].map(|k| factor[k]), &point, budget)?;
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
