//! The language's functions.

use super::Lowering;
use super::scope::Binding;
use super::tensor::Tensor;
use crate::determinant;
use crate::form::Forms;
use crate::graph::{Input, NODE_COST, Op, Value};
use crate::text::ast::{Expr, Name, SHAPES};
use crate::text::nearest;
use crate::{Error, Result};

/// Each function, how many arguments it takes, and what they are.
#[rustfmt::skip]
const FUNCTIONS: [(&str, usize, &str); 28] = [
    ("dot", 2, "two vectors of one length"),
    ("cross", 2, "two vectors of 3, or two of 2"),
    ("norm2", 1, "a vector"),
    ("det", 1, "a square matrix"),
    ("trace", 1, "a square matrix"),
    ("transpose", 1, "a matrix"),
    ("diff", 2, "an expression, and a scalar unknown or parameter"),
    ("norm", 1, "a vector"), ("sqrt", 1, "a scalar"), ("abs", 1, "a scalar"),
    ("sin", 1, "a scalar"), ("cos", 1, "a scalar"), ("tan", 1, "a scalar"),
    ("exp", 1, "a scalar"), ("ln", 1, "a scalar"),
    ("asin", 1, "a scalar"), ("acos", 1, "a scalar"), ("atan", 1, "a scalar"), ("atan2", 2, "two scalars"),
    ("min", 2, "two scalars"), ("max", 2, "two scalars"),
    ("rot_x", 1, "an angle"), ("rot_y", 1, "an angle"), ("rot_z", 1, "an angle"),
    ("rot", 2, "a vector of 3 and an angle"),
    ("rigid", 2, "a 3×3 matrix and a vector of 3"),
    ("skew", 1, "a vector of 3"),
    ("diag", 1, "a vector"),
];
/// How many of the first functions can be called even where a variable has their name.
const UNHIDDEN: usize = 7;

impl Lowering<'_> {
    pub(super) fn call(&mut self, name: &Name, arguments: &[Expr]) -> Result<Tensor> {
        let function = name.text.as_str();
        if let Some(Binding::Function(defined)) = self.scope.get(function).cloned() {
            return self.run(&defined, arguments);
        }
        let is_hidden = |place| self.scope.is_running(function) || place >= UNHIDDEN && self.is_declared(function);
        let place = FUNCTIONS.iter().position(|known| known.0 == function).filter(|&place| !is_hidden(place));
        let (_, arity, takes) = FUNCTIONS[place.ok_or_else(|| self.no_function(function).at(name.span))?];
        if arguments.len() != arity {
            return Err(Error::new(format!("`{function}` takes {takes}, not {} arguments", arguments.len())));
        }
        let values = arguments.iter().map(|argument| self.evaluate(argument)).collect::<Result<Vec<_>>>()?;
        self.budget.spend(values[0].entries.len() * 2 * NODE_COST)?;
        self.built_in(function, &values[0], &values[arity - 1])?.ok_or_else(|| {
            let given = Vec::from_iter(values.iter().map(Tensor::describe)).join(" and ");
            Error::new(format!("`{function}` takes {takes}")).help(format!("here it is given {given}"))
        })
    }

    /// A function of its first and last argument; nothing if their shapes do not fit it.
    fn built_in(&mut self, function: &str, a: &Tensor, b: &Tensor) -> Result<Option<Tensor>> {
        let (graph, x, y) = (&self.system.graph, a.entries[0], b.entries[0]);
        let wedge = |i: usize, j: usize| {
            graph.sub(graph.mul(a.entries[i], b.entries[j]), graph.mul(a.entries[j], b.entries[i]))
        };
        let is_variable = matches!(graph.op(y), Op::Input(Input::Param(_) | Input::Unknown(_)));
        Ok(Some(match (function, &a.dims[..], &b.dims[..]) {
            ("dot", [m], [n]) if m == n => Tensor::scalar(graph.dot(&a.entries, &b.entries)),
            ("norm2", ..) => Tensor::scalar(graph.dot(&a.entries, &a.entries)),
            ("norm", ..) => Tensor::scalar(self.sqrt(graph.dot(&a.entries, &a.entries))?),
            ("cross", [2], [2]) => Tensor::scalar(wedge(0, 1)),
            ("cross", [3], [3]) => Tensor::new(&[3], [wedge(1, 2), wedge(2, 0), wedge(0, 1)]),
            ("trace", &[m, n], _) if m == n => Tensor::scalar(graph.sum(a.entries.iter().step_by(n + 1).copied())),
            ("transpose", [3, 3], _) => {
                let transposed = |factor: &[Value]| Tensor::new(&[3, 3], factor.iter().copied()).transposed(3).entries;
                a.transposed(3).with_factors(a.factors().iter().rev().map(|factor| transposed(factor)).collect())
            }
            ("transpose", &[_, columns], _) => a.transposed(columns),
            ("det", &[m, n], _) if m == n => {
                let rows = Vec::from_iter(a.entries.chunks(n).map(Vec::from));
                Tensor::scalar(determinant::of_values(Forms { graph, budget: self.budget }, &rows)?)
            }
            ("diff", _, []) if is_variable && !y.is_negative() => {
                let slopes = graph.derivatives(&a.entries, y, self.budget)?;
                let divisor = |value| if let Op::Div(_, divisor) = graph.op(value) { Some(divisor) } else { None };
                self.divisors.extend(graph.needed(&slopes).into_iter().filter_map(divisor));
                Tensor::new(&a.dims, slopes)
            }
            ("skew", [3], _) => super::motion::skew(&a.entries),
            ("diag", &[n], _) => {
                self.budget.spend(n * n)?;
                Tensor::new(&[n, n], (0..n * n).map(|k| if k % (n + 1) == 0 { a.entries[k / n] } else { Value::ZERO }))
            }
            ("rot_x" | "rot_y" | "rot_z", [], _) => self.turn(
                ["rot_x", "rot_y", "rot_z"].map(|name| if name == function { Value::ONE } else { Value::ZERO }),
                x,
            )?,
            ("rot", [3], []) => {
                let axis = self.direction([0, 1, 2].map(|i| a.entries[i]))?;
                self.turn(axis, y)?
            }
            ("rigid", [3, 3], [3]) => self.rigid(a, &b.entries)?,
            (_, [], []) => return Ok(self.elementary(function, x, y)?.map(Tensor::scalar)),
            _ => return Ok(None),
        }))
    }

    fn no_function(&self, name: &str) -> Error {
        let unknown = Error::new(format!("`{name}` is not a function"));
        let names = FUNCTIONS.map(|function| function.0);
        match name {
            _ if self.scope.get(name).is_some() && names.contains(&name) => unknown
                .help(format!("a declared name hides the built-in one: rename it, or to multiply write `{name}*(…)`")),
            _ if self.scope.get(name).is_some() => unknown.help(format!("to multiply, write `{name}*(…)`")),
            _ if self.scope.is_running(name) => Error::new(format!("`{name}` calls itself"))
                .help("a function is expanded where it is called, so this would never end: use `sum` or `for`"),
            _ if self.taken.contains(name) => {
                Error::new(format!("`{name}` is used before it is defined")).help("define it further up")
            }
            _ if SHAPES.iter().any(|shape| shape.0 == name) => {
                Error::new(format!("`{name}` is a shape, not a function")).help("make it a statement of its own")
            }
            "sum" => Error::new("`sum` takes a range and a term").help("write `sum(i in 0..3, v[i])`"),
            "length" | "hypot" => unknown.help("write `norm(v)` or `norm([x, y])`"),
            "log" => unknown.help("the natural logarithm is `ln`"),
            "pow" => unknown.help("write a power as `x^2`"),
            _ => unknown.help(
                match nearest(name, names.into_iter().chain(SHAPES.map(|shape| shape.0)).chain(self.scope.names())) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("define it with `let {name}(…) = …;`, or use one of {}", names.join(", ")),
                },
            ),
        }
    }
}
