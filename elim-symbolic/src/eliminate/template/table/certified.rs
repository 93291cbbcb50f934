//! A template of one small matrix, reduced with a bound on its error, as a route needs.
//!
//! For a computed X, the error is A⁻¹·(B − A·X). The residual is that of the computed A and B, which shows what the
//! elimination has rounded away, plus what their own errors add. A diagonal matrix of the rows' sizes beside A gives
//! A⁻¹.

use super::{Relations, Table};
use crate::algebra::Monomial;
use crate::eliminate::pencil::Pencil;
use crate::graph::{Input, Kernel, Value};
use crate::rewrite::Core;
use crate::sizes::coefficients;
use crate::trace::Stage;
use crate::{Budget, Result};

/// The most rows and columns of a matrix that is solved with a bound on its error.
const SMALL: [usize; 2] = [12, 24];
/// The operations beyond which the coefficients of the equations count as costly.
const COSTLY: usize = 1000;
/// The errors of A, through |A⁻¹|, must be this many times less than 1. Then A is regular, and the computed inverse
/// will do.
const REGULAR: i64 = 4096;

/// A⁻¹·B for the rows of `[A B]`, given the sum of each row's sizes. The core learns the sizes of the result, and a
/// divisor that is zero where A may be singular.
fn solve(core: &mut Core, rows: &[Vec<Value>], totals: &[Value], budget: &Budget) -> Result<Vec<Vec<Value>>> {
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
    let uncertainty = graph.mul(graph.mul(graph.integer(REGULAR), epsilon), graph.sum(gains));
    let least = graph.max(totals.iter().map(|&total| -total));
    core.divisor = Some(graph.select(Value::ONE, uncertainty, least, Value::ZERO));
    Ok(solved)
}

/// For each equation, the sum of its coefficients' sizes. Where those are costly, it is the size of the equation as
/// `typed` with all unknowns 1.
fn total_sizes(core: &mut Core, typed: &[Value], budget: &Budget) -> Result<Vec<Value>> {
    let (graph, groups) = (&core.graph, coefficients(&core.equations));
    let is_rewritten = core.has_moved_origin() || core.variables.len() > core.origin.len();
    let totals = if is_rewritten || graph.cost(&groups.concat()) <= COSTLY {
        groups.iter().map(|group| Ok(graph.sum(core.sizes.of(graph, group, budget)?))).collect::<Result<_>>()?
    } else {
        let mut sizes = core.sizes.clone();
        (0..core.variables.len()).for_each(|i| sizes.assume(graph.unknown(i), Value::ONE));
        sizes.of(graph, typed, budget)?
    };
    let factor = core.sizes.take_factor();
    Ok(totals.into_iter().map(|total| graph.mul(factor, total)).collect())
}

impl Table {
    /// The first relations that leave a pencil of at most so many rows, and that pencil; none unless the template is
    /// one small matrix. The core, whose equations are `typed`, learns their sizes.
    pub fn certified(
        &self,
        core: &mut Core,
        typed: &[Value],
        most_rows: usize,
        budget: &Budget,
    ) -> Result<Option<(Relations, Pencil)>> {
        let is_small = |stage: &Stage| stage.size().iter().zip(SMALL).all(|(&size, most)| size <= most);
        if !matches!(&self.template.stages[..], [only] if is_small(only)) {
            return Ok(None);
        }
        let totals = total_sizes(core, typed, budget)?;
        for order in [self.short_chain_order(budget)?, self.table_order()] {
            let relations = self.solved(core, &totals, order, budget)?;
            let pencil = self.pencil(core.forms(budget), &relations)?;
            if pencil.rows.len() <= most_rows {
                return Ok(Some((relations, pencil)));
            }
        }
        Ok(None)
    }

    /// The relations of a small template, with the chains' monomials in `order`. The core learns their sizes, from the
    /// sum of those of each equation.
    fn solved(&self, core: &mut Core, totals: &[Value], order: Vec<Monomial>, budget: &Budget) -> Result<Relations> {
        let (stage, excess) = (self.last(), self.last().split_columns().0);
        let (count, columns) = (stage.multiples.len(), [excess, &order].concat());
        let row = |&(shift, i): &(Monomial, usize)| core.equations[i].times(shift).coefficients(&columns);
        let rows = Vec::from_iter(stage.multiples.iter().map(row));
        let totals = Vec::from_iter(stage.multiples.iter().map(|multiple| totals[multiple.1]));
        let solved = solve(core, &rows, &totals, budget)?;

        let relation = |i: usize| {
            let leads = (excess.len()..count).map(|j| if i == j { Value::ONE } else { Value::ZERO });
            leads.chain(solved[i].iter().map(|&entry| core.graph.or_zero(entry))).collect()
        };
        let rows = (excess.len()..count).map(relation).collect();
        Ok(Relations { columns: order, rows, sizes: self.template.sizes() })
    }
}
