//! One step of a tower: a joint from those combinations of a cut's equations that hold no other open joint.
//!
//! Two independent ones give its cosine and sine. One is a line, which meets the circle twice.

use super::cut::{Cut, Joint, QUANTITIES};
use super::expand::{Columns, expand};
use crate::algebra::{Field, First, Monomial, matrix};
use crate::graph::Value;
use crate::rewrite::orthogonal::Orthogonal;
use crate::rewrite::{Assignment, Core};
use crate::{Budget, Result};

#[derive(Clone)]
pub struct Step {
    pub cut: usize,
    pub joint: Joint,
    /// Whether it has two solutions.
    pub branches: bool,
    rows: Vec<usize>,
    /// Independent columns that span those of the other open joints.
    eliminated: Vec<Monomial>,
    /// The entries that are not zero.
    pub size: usize,
}

/// A joint's own monomials. For a sliding one the square goes first.
fn own(joint: Joint) -> [Monomial; 2] {
    match joint {
        Joint::Turning(circle) => circle.map(Monomial::variable),
        Joint::Sliding(x) => [Monomial::power(x, 2), Monomial::variable(x)],
    }
}

impl Step {
    /// The step that some rows allow.
    fn of(
        columns: &Columns<First>,
        cut: usize,
        joint: Joint,
        rows: Vec<usize>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let own = own(joint);
        let is_other =
            |m: &Monomial| !own.contains(m) && *m != Monomial::ONE && rows.iter().any(|&i| !columns[m][i].vanishes());
        let others = Vec::from_iter(columns.keys().copied().filter(is_other));
        let order = Vec::from_iter(others.iter().chain(&own).map(|m| &columns[m]));
        let mut matrix = Vec::from_iter(rows.iter().map(|&i| Vec::from_iter(order.iter().map(|column| column[i]))));
        let size = matrix.iter().flatten().filter(|entry| !entry.vanishes()).count();
        budget.spend(order.len() * rows.len())?;
        let (eliminated, left): (Vec<usize>, Vec<usize>) =
            matrix::reduce(&mut matrix, order.len(), budget)?.into_iter().partition(|&j| j < others.len());
        let branches = match joint {
            _ if left.is_empty() => return Ok(None),
            Joint::Turning(_) => left.len() == 1,
            Joint::Sliding(_) => left == [others.len()],
        };
        let eliminated = Vec::from_iter(eliminated.into_iter().map(|j| others[j]));
        Ok(Some(Self { cut, joint, branches, size: size * (1 + eliminated.len()), rows, eliminated }))
    }

    /// The step for a joint from as few of a cut's equations as give the same. Where two are solved together, the rows of
    /// a vector stay together, since any two of them vanish in some everyday pose.
    pub fn find(columns: &Columns<First>, cut: usize, joint: Joint, budget: &Budget) -> Result<Option<Self>> {
        let all = Vec::from_iter(0..columns[&Monomial::ONE].len());
        let Some(mut best) = Self::of(columns, cut, joint, all.clone(), budget)? else { return Ok(None) };
        let singles = all.iter().map(|&i| i..i + 1).filter(|_| best.branches);
        for dropped in Vec::from_iter(QUANTITIES.into_iter().rev().chain(singles.rev())) {
            let rows = best.rows.iter().copied().filter(|i| !dropped.contains(i)).collect();
            best = Self::of(columns, cut, joint, rows, budget)?
                .filter(|step| step.branches == best.branches)
                .unwrap_or(best);
        }
        Ok(Some(best))
    }

    /// The joint's unknowns in terms of those of the joints that are not open.
    pub fn solve(&self, core: &mut Core, cuts: &[Cut], open: &[Joint], budget: &Budget) -> Result<Assignment> {
        let (sign, mix) = if self.branches { (core.branch(), core.arbitrary()) } else { (Value::ONE, Value::ONE) };
        let (forms, graph) = (core.forms(budget), &core.graph);
        let columns = expand(&forms, &cuts[self.cut], &self.rows, open)?;
        let mut others = Orthogonal::new(forms, self.eliminated.iter().map(|m| columns[m].clone()))?;
        let [first, second] = own(self.joint).map(|m| columns[&m].clone());
        let constant = columns[&Monomial::ONE].clone();
        if !self.branches {
            let is_turning = matches!(self.joint, Joint::Turning(_));
            let rest = others.project(first.clone())?.0;
            let is_needed = is_turning || rest.iter().any(|&value| !graph.vanishes(value));
            is_needed
                .then_some(first)
                .into_iter()
                .chain([second])
                .try_for_each(|column| others.push(column).map(drop))?;
            let solution = others.solve(constant)?;
            let unknowns = self.joint.unknowns();
            return Ok(unknowns
                .iter()
                .zip(&solution[solution.len() - unknowns.len()..])
                .map(|(&i, &value)| (i, -value))
                .collect());
        }
        let weights = match self.rows.len() {
            1 => vec![Value::ONE],
            _ => others.project(first.iter().zip(&second).map(|(&a, &b)| graph.add(a, graph.mul(mix, b))).collect())?.0,
        };
        let [a, b, d] = [first, second, constant].map(|column| graph.dot(&weights, &column));
        Ok(match self.joint {
            Joint::Turning([c, s]) => {
                let square = graph.dot(&[a, b], &[a, b]);
                let (width, inverse) =
                    (graph.mul(sign, graph.sqrt(graph.sub(square, graph.mul(d, d)))), graph.div(-Value::ONE, square));
                vec![
                    (c, graph.mul(graph.dot(&[a, b], &[d, width]), inverse)),
                    (s, graph.mul(graph.dot(&[b, -a], &[d, width]), inverse)),
                ]
            }
            Joint::Sliding(x) => {
                let width =
                    graph.mul(sign, graph.sqrt(graph.sub(graph.mul(b, b), graph.product([graph.integer(4), a, d]))));
                vec![(x, graph.div(graph.sub(width, b), graph.add(a, a)))]
            }
        })
    }
}
