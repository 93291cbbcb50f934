//! Squares away the roots that need no unknown of their own. Each rewriting keeps the real solutions as they are.

use std::collections::BTreeSet;

use num_traits::Signed;

use super::Lowering;
use super::linear::{single, terms, total};
use crate::algebra::Rational;
use crate::graph::{Graph, Op, Uses, Value};
use crate::{Bound, Budget, Relation, Result, Span};

/// The square of a root or of an absolute value.
pub fn radicand(graph: &Graph, root: Value) -> Option<Value> {
    match graph.op(root) {
        Op::Sqrt(a) => Some(a),
        Op::Abs(a) => Some(graph.mul(a, a)),
        _ => None,
    }
}

/// A product, in which a root times itself is its radicand.
pub fn product(graph: &Graph, a: Value, b: Value) -> Value {
    let square = (a.positive() == b.positive()).then(|| radicand(graph, a)).flatten();
    square.map_or_else(|| graph.mul(a, b), |square| square.negated_if(a != b))
}

/// If a value is a sum of squares with positive weights: what is squared, and the weights.
pub fn squares(graph: &Graph, value: Value, budget: &Budget) -> Result<Option<Vec<(Value, Rational)>>> {
    let base = |(term, weight): (Value, Rational)| match graph.op(term) {
        _ if weight.is_negative() => None,
        Op::Const(_) => Some((term, weight)),
        Op::Mul(a, b) if a == b => Some((a, weight)),
        _ => None,
    };
    Ok(terms(graph, value, budget)?.into_iter().map(base).collect())
}

impl Lowering<'_> {
    /// Everything that the polynomial system will be made of.
    pub(super) fn stated(&self) -> Vec<Value> {
        let bounds = self.bounds.iter().map(|bound| bound.0.value);
        let others = bounds.chain(self.divisors.iter().copied()).chain(self.goal.iter().map(|goal| goal.least));
        self.system.equation_values().into_iter().chain(others).collect()
    }

    pub(super) fn square_roots(&mut self) -> Result<()> {
        let graph = &self.system.graph;
        let is_open = |value: Value| graph.holds_unknown(value) && graph.uses(value).covers(Uses::REAL);
        let is_root = |value: Value| is_open(value) && matches!(graph.op(value), Op::Sqrt(_) | Op::Abs(_));
        let users = graph.users(&self.stated(), |value| !is_open(value));

        let mut bounds = Vec::new();
        // A bound that holds of itself is left out.
        let mut require = |value: Value, relation: Relation, span: Span| {
            let is_positive = graph.as_constant(value).is_some_and(|constant| constant.is_positive());
            let is_plain = value == Value::ZERO || radicand(graph, value).is_some() && !value.is_negative();
            if !(is_positive || is_plain && relation == Relation::AtLeast) {
                bounds.push((Bound { value, relation }, span));
            }
        };
        // `sqrt(a) = r` is `a = r²` with `r >= 0`.
        for equation in self.system.equations.iter_mut().filter(|equation| is_open(equation.value)) {
            let mut terms = terms(graph, equation.value, self.budget)?;
            let is_alone = terms.iter().filter(|term| graph.holds_unknown(term.0)).count() == 1;
            if let Some(place) = terms.iter().position(|term| is_root(term.0) && (is_alone || users[&term.0] == 1)) {
                let (root, factor) = terms.remove(place);
                let side = graph.div(-total(graph, &terms), graph.constant(&factor));
                equation.value = graph.sub(product(graph, root, root), product(graph, side, side));
                require(side, Relation::AtLeast, equation.span);
            }
        }
        let mut kept = Vec::new();
        for (bound, span) in std::mem::take(&mut self.bounds) {
            let found = if is_open(bound.value) { single(graph, bound.value, self.budget)? } else { None };
            let Some((root, factor, rest)) =
                found.filter(|found| is_root(found.0) && bound.relation != Relation::Apart)
            else {
                kept.push((bound, span));
                continue;
            };
            let (side, square) = (graph.div(-rest, graph.constant(&factor)), product(graph, root, root));
            match graph.op(root) {
                _ if factor.is_positive() => {
                    require(graph.sub(square, graph.mul(side, graph.abs(side))), bound.relation, span)
                }
                Op::Abs(a) => [a, -a].into_iter().for_each(|a| require(graph.sub(side, a), bound.relation, span)),
                _ => [side, graph.sub(product(graph, side, side), square)]
                    .into_iter()
                    .for_each(|value| require(value, bound.relation, span)),
            }
        }
        self.bounds = [kept, bounds].concat();
        // A root that is gone still needs its radicand not to be negative. Outer roots come first.
        let open = BTreeSet::from_iter(self.partial.iter().copied().filter(|&value| graph.holds_unknown(value)));
        for root in open.into_iter().rev() {
            let needed = graph.needed(&self.stated());
            self.budget.spend(4 * needed.len())?;
            if let Some(value) = radicand(graph, root).filter(|_| !needed.contains(&root)) {
                self.bounds.push((Bound { value, relation: Relation::AtLeast }, self.system.results[0].span));
            }
        }
        self.partial.retain(|&value| !graph.holds_unknown(value));
        Ok(())
    }
}
