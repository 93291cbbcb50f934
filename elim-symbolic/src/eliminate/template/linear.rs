//! Gauss–Jordan elimination with a bound on its error.
//!
//! For a computed X, the error is A⁻¹·(B − A·X). The residual is that of the computed A and B, which shows what the
//! elimination has rounded away, plus what their own errors add. A diagonal matrix of the rows' sizes beside A gives A⁻¹.

use crate::graph::{Input, Kernel, Value};
use crate::rewrite::Core;
use crate::{Budget, Result};

/// The errors of A, through |A⁻¹|, must be this many times less than 1. Then A is regular, and the computed inverse will do.
const REGULAR: i64 = 4096;

/// A⁻¹·B for the rows of `[A B]`, given the sum of each row's sizes. The core learns the sizes of the result, and a divisor
/// that is zero where A may be singular.
pub fn solve(core: &mut Core, rows: &[Vec<Value>], totals: &[Value], budget: &Budget) -> Result<Vec<Vec<Value>>> {
    let (graph, n) = (&core.graph, rows.len());
    let widened = Vec::from_iter(rows.iter().enumerate().map(|(i, row)| {
        let diagonal = (0..n).map(|j| if i == j { totals[i] } else { Value::ZERO });
        row[..n].iter().copied().chain(diagonal).chain(row[n..].iter().copied()).collect()
    }));
    let reduced = graph.call(Kernel::Reduce { pivots: n, first: 0 }, &widened, &[], budget)?;
    let gains = Vec::from_iter(reduced.iter().map(|row| graph.sum(row[n..2 * n].iter().map(|&z| graph.abs(z)))));
    let solved = Vec::from_iter(reduced.iter().map(|row| row[2 * n..].to_vec()));

    let epsilon = graph.input(Input::Epsilon);
    let weights = Vec::from_iter(totals.iter().map(|&total| graph.div(Value::ONE, total)));
    for j in 0..solved[0].len() {
        budget.spend(2 * n * n * crate::graph::NODE_COST)?;
        let column = Vec::from_iter(solved.iter().map(|row| row[j]));
        let residual = |row: &Vec<Value>| {
            graph.abs(row.iter().zip(&column).fold(row[n + j], |rest, (&a, &x)| graph.sub(rest, graph.mul(a, x))))
        };
        let misfit = graph.dot(&Vec::from_iter(rows.iter().map(residual)), &weights);
        let largest = graph.max(column.iter().map(|&x| graph.abs(x)).chain([Value::ONE]));
        let size = graph.add(largest, graph.mul(misfit, graph.div(Value::ONE, epsilon)));
        column.iter().zip(&gains).for_each(|(&x, &gain)| core.sizes.assume(x, graph.mul(gain, size)));
    }
    let blur = graph.mul(graph.mul(graph.integer(REGULAR), epsilon), graph.sum(gains));
    let least = graph.max(totals.iter().map(|&total| -total));
    core.divisor = Some(graph.select(Value::ONE, blur, least, Value::ZERO));
    Ok(solved)
}
