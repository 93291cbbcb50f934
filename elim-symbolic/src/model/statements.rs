//! The statements that are not declarations.

use std::rc::Rc;

use super::Lowering;
use super::optimum::Goal;
use super::scope::Binding;
use super::tensor::Tensor;
use crate::graph::{Input, NODE_COST, Op, Value};
use crate::text::ast::{Expr, Kind, Statement};
use crate::{Bound, Chain, Equation, Error, Relation, Result, Span, limits};

impl Lowering<'_> {
    pub(super) fn statement(&mut self, statement: &Statement) -> Result<()> {
        self.follow(&statement.kind, statement.span).map_err(|error| error.at(statement.span))?;
        if self.system.equations.len().max(self.bounds.len()) > limits::PARAMS {
            let error = Error::new(format!("the equations or inequalities are over the limit of {}", limits::PARAMS));
            return Err(error.at(statement.span).help("remove those that follow from the others"));
        }
        Ok(())
    }

    fn follow(&mut self, kind: &Kind, span: Span) -> Result<()> {
        let repeated = |word: &str| Error::new(format!("`{word}` is given twice")).help("remove one of them");
        match kind {
            Kind::Let(name, value) => {
                let value = self.evaluate(value)?;
                self.budget.spend(value.entries.len() * NODE_COST)?;
                for (i, &entry) in value.entries.iter().enumerate().filter(|_| !self.scope.is_nested()) {
                    let label = || if value.dims.is_empty() { name.text.clone() } else { format!("{}_{i}", name.text) };
                    self.system.graph.label(entry, label);
                }
                self.scope.bind(name, Binding::Value(value))?;
            }
            Kind::Function(name, arguments, body) => self.define(name, arguments, body)?,
            Kind::For(range, body) => {
                self.repeat(range, |this| body.iter().try_for_each(|inner| this.statement(inner)))?
            }
            Kind::Relation(first, rest) => self.relation(first, rest, span)?,
            Kind::Minimize(_) | Kind::Maximize(_) | Kind::Exists if self.goal.is_some() => {
                return Err(Error::new("a system has only one `minimize`, `maximize` or `exists`")
                    .help("remove one of them, or add the costs up"));
            }
            Kind::Minimize(cost) | Kind::Maximize(cost) => {
                let value = self.evaluate(cost)?;
                let cost = value.as_scalar().ok_or_else(|| {
                    let error = Error::new(format!("the objective must be a scalar, not {}", value.describe()));
                    error.at(cost.span).help("add its entries up, as `norm2` does")
                })?;
                self.goal = Some(Goal::new(Some(cost), matches!(kind, Kind::Maximize(_)), span));
            }
            Kind::Exists => self.goal = Some(Goal::new(None, false, span)),
            Kind::Keep(_) if self.keep.is_some() => return Err(repeated("keep")),
            Kind::Keep(unknown) => match self.unknown_indices(unknown)?[..] {
                [index] => self.keep = Some(index),
                _ => {
                    let error = Error::new("`keep` takes one scalar unknown");
                    return Err(error.help(format!("write `keep {unknown}[0];`")));
                }
            },
            Kind::CommonRoots(_) if self.system.common_roots.is_some() => return Err(repeated("common_roots")),
            Kind::CommonRoots(count) => {
                self.system.common_roots = Some((self.whole_number(count, "a count of roots")?, span));
            }
            Kind::Unknowns(_) | Kind::Params(_) | Kind::Shape { .. } | Kind::Budget(_) | Kind::Include(..) => {}
        }
        Ok(())
    }

    /// The flat indices of the unknowns that an expression names.
    pub(super) fn unknown_indices(&mut self, expr: &Expr) -> Result<Vec<usize>> {
        let entries = self.evaluate(expr)?.entries;
        let index = |&entry: &Value| match self.system.graph.op(entry) {
            Op::Input(Input::Unknown(i)) if !entry.is_negative() => Ok(i),
            _ => {
                Err(Error::new(format!("`{expr}` is not an unknown")).at(expr.span).help("name one of the `unknowns`"))
            }
        };
        entries.iter().map(index).collect()
    }

    fn relation(&mut self, first: &Expr, rest: &[(&str, Expr)], span: Span) -> Result<()> {
        let equation = |&value: &Value| Equation { value, span, defining: false };
        let mut left = self.evaluate(first)?;
        if rest.is_empty() {
            self.budget.spend(left.entries.len() * NODE_COST)?;
            self.system.equations.extend(left.entries.iter().map(equation));
        }
        for (sign, expr) in rest {
            let right = self.evaluate(expr)?;
            // A scalar bounds each entry of an array, but only zero equals one.
            let spread = |scalar: &Tensor, other: &Tensor| match scalar.as_scalar() {
                Some(value) if *sign != "=" || value == Value::ZERO => other.map(|_| value),
                _ => scalar.clone(),
            };
            let (a, b) = (spread(&left, &right), spread(&right, &left));
            let (a, b) = if sign.starts_with('<') { (b, a) } else { (a, b) };
            self.budget.spend(a.entries.len() * NODE_COST)?;
            let differences = a.zip(&b, "compare", |a, b| self.system.graph.sub(a, b))?.entries;
            let relation = match *sign {
                "=" => None,
                "!=" if differences.len() > 1 => {
                    return Err(Error::new("`!=` between arrays could mean some entries or all of them")
                        .help("write one `!=` for each entry that must differ, or use `norm2`"));
                }
                "!=" => Some(Relation::Apart),
                "<" | ">" => Some(Relation::Above),
                _ => Some(Relation::AtLeast),
            };
            match relation {
                Some(relation) => {
                    self.bounds.extend(differences.iter().map(|&value| (Bound { value, relation }, span)))
                }
                None => self.system.equations.extend(differences.iter().map(equation)),
            }
            if relation.is_none() && matches!(a.dims[..], [4, 4] | [4]) && a.factors.is_some() | b.factors.is_some() {
                let [left, right] =
                    [a, b].map(|side| side.factors().iter().map(|f: &Rc<[Value]>| f.to_vec()).collect());
                self.system.chains.push(Chain { left, right });
            }
            left = right;
        }
        Ok(())
    }
}
