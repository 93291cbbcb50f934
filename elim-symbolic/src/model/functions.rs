//! The language's functions.

use super::Lowering;
use super::tensor::Tensor;
use crate::determinant::determinant;
use crate::form::{Form, Forms};
use crate::graph::{Input, NODE_COST, Op};
use crate::text::ast::{Expr, Name, SHAPES};
use crate::text::nearest;
use crate::{Error, Result};

/// Each function, how many arguments it takes, and what they are.
const FUNCTIONS: [(&str, usize, &str); 7] = [
    ("dot", 2, "two vectors of one length"),
    ("cross", 2, "two vectors of 3, or two of 2"),
    ("norm2", 1, "a vector"),
    ("det", 1, "a square matrix"),
    ("trace", 1, "a square matrix"),
    ("transpose", 1, "a matrix"),
    ("diff", 2, "an expression, and a scalar unknown or parameter"),
];

impl Lowering<'_> {
    pub(super) fn call(&mut self, name: &Name, arguments: &[Expr]) -> Result<Tensor> {
        let function = name.text.as_str();
        let Some(&(_, arity, takes)) = FUNCTIONS.iter().find(|known| known.0 == function) else {
            return Err(self.no_function(function).at(name.span));
        };
        if arguments.len() != arity {
            return Err(Error::new(format!("`{function}` takes {takes}, not {} arguments", arguments.len())));
        }
        let values = arguments.iter().map(|argument| self.evaluate(argument)).collect::<Result<Vec<_>>>()?;
        let (a, b) = (&values[0], &values[arity - 1]);
        self.budget.spend(a.entries.len() * 2 * NODE_COST)?;
        let graph = &self.system.graph;
        let wedge = |i: usize, j: usize| {
            graph.sub(graph.mul(a.entries[i], b.entries[j]), graph.mul(a.entries[j], b.entries[i]))
        };
        let is_variable = matches!(graph.op(b.entries[0]), Op::Input(Input::Param(_) | Input::Unknown(_)));
        Ok(match (function, &a.dims[..], &b.dims[..]) {
            ("dot", [m], [n]) if m == n => Tensor::scalar(graph.dot(&a.entries, &b.entries)),
            ("norm2", ..) => Tensor::scalar(graph.dot(&a.entries, &a.entries)),
            ("cross", [2], [2]) => Tensor::scalar(wedge(0, 1)),
            ("cross", [3], [3]) => Tensor { dims: vec![3], entries: [wedge(1, 2), wedge(2, 0), wedge(0, 1)].into() },
            ("trace", &[m, n], _) if m == n => Tensor::scalar(graph.sum(a.entries.iter().step_by(n + 1).copied())),
            ("transpose", &[_, columns], _) => a.transposed(columns),
            ("det", &[m, n], _) if m == n => {
                let rows =
                    Vec::from_iter(a.entries.chunks(n).map(|row| row.iter().map(|&v| Form::constant(v)).collect()));
                Tensor::scalar(determinant(Forms { graph, budget: self.budget }, &rows)?.constant_term())
            }
            ("diff", _, []) if is_variable && !b.entries[0].is_negative() => Tensor {
                dims: a.dims.clone(),
                entries: graph.derivatives(&a.entries, b.entries[0], self.budget)?.into(),
            },
            _ => {
                let given = Vec::from_iter(values.iter().map(Tensor::describe)).join(" and ");
                return Err(Error::new(format!("`{function}` takes {takes}")).help(format!("here it is given {given}")));
            }
        })
    }

    fn no_function(&self, name: &str) -> Error {
        let not_polynomial = Error::new(format!("`{name}` is not polynomial"));
        let unknown = Error::new(format!("`{name}` is not a function"));
        let names = FUNCTIONS.map(|function| function.0);
        match name {
            _ if self.scope.contains_key(name) => unknown.help(format!("to multiply, write `{name}*(…)`")),
            _ if SHAPES.iter().any(|shape| shape.0 == name) => {
                Error::new(format!("`{name}` is a shape, not a function")).help("make it a statement of its own")
            }
            "sin" | "cos" | "tan" => not_polynomial.help(
                "for an unknown angle, use unknowns `c, s` with `c^2 + s^2 = 1`; for a known one, pass the value as a parameter",
            ),
            "sqrt" | "abs" | "norm" | "length" | "hypot" => {
                not_polynomial.help("square both sides, or add an unknown `s` with `s^2 = …; s >= 0;`")
            }
            "exp" | "log" | "ln" | "asin" | "acos" | "atan" | "atan2" | "min" | "max" => {
                not_polynomial.help("compute it beforehand, and pass the value as a parameter")
            }
            "pow" => unknown.help("write a power as `x^2`"),
            _ => unknown.help(match nearest(name, names.into_iter().chain(SHAPES.map(|shape| shape.0))) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("the functions are {}", names.join(", ")),
            }),
        }
    }
}
