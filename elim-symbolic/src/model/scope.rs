//! Names, and what binds them for a while: functions, loops and sums.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Lowering;
use super::tensor::Tensor;
use crate::graph::{NODE_COST, Value};
use crate::text::ast::{Expr, Kind, Name, Range, Statement};
use crate::text::nearest;
use crate::{Error, Result, limits};

/// The longest declaration that a message quotes.
const QUOTED: usize = 100;

#[derive(Clone)]
pub enum Binding {
    Value(Tensor),
    Function(Rc<Function>),
}

pub struct Function {
    name: String,
    arguments: Vec<Name>,
    body: Expr,
    /// What its body sees besides its arguments.
    frame: Frame,
}

#[derive(Clone, Default)]
struct Frame {
    /// The names of loops and arguments, innermost last.
    locals: Vec<BTreeMap<String, Binding>>,
    /// In a function's body: the function, and how many global names came before it.
    function: Option<(String, usize)>,
}

#[derive(Default)]
pub struct Scope {
    /// The global names, each with its place in their order.
    globals: BTreeMap<String, (usize, Binding)>,
    frame: Frame,
}

impl Scope {
    pub fn get(&self, name: &str) -> Option<&Binding> {
        let is_visible = |place: usize| self.frame.function.as_ref().is_none_or(|function| place < function.1);
        let global = || self.globals.get(name).filter(|global| is_visible(global.0)).map(|global| &global.1);
        self.frame.locals.iter().rev().find_map(|names| names.get(name)).or_else(global)
    }

    pub fn bind(&mut self, name: &Name, binding: Binding) -> Result<()> {
        let is_new = match self.frame.locals.last_mut() {
            Some(names) => names.insert(name.text.clone(), binding).is_none(),
            None => self.globals.insert(name.text.clone(), (self.globals.len(), binding)).is_none(),
        };
        let twice = || Error::new(format!("`{name}` is declared twice")).at(name.span);
        is_new.then_some(()).ok_or_else(|| twice().help("rename one of them, or remove it"))
    }

    /// Gives a global name another value.
    pub fn replace(&mut self, name: &Name, value: Tensor) {
        self.globals.entry(name.text.clone()).and_modify(|global| global.1 = Binding::Value(value));
    }

    pub fn is_nested(&self) -> bool {
        !self.frame.locals.is_empty()
    }

    /// Whether this is the function whose body is being evaluated.
    pub fn is_running(&self, name: &str) -> bool {
        self.frame.function.as_ref().is_some_and(|function| function.0 == name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.globals.keys().chain(self.frame.locals.iter().flat_map(BTreeMap::keys)).map(String::as_str)
    }
}

impl Lowering<'_> {
    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.taken.contains(name) || self.scope.get(name).is_some()
    }

    pub(super) fn look_up(&self, name: &Name) -> Result<Tensor> {
        let text = name.text.as_str();
        match self.scope.get(text) {
            Some(Binding::Value(value)) => Ok(value.clone()),
            Some(Binding::Function(_)) => {
                Err(Error::new(format!("`{text}` is a function")).help(format!("give it its arguments: `{text}(…)`")))
            }
            None if self.taken.contains(text) => {
                Err(Error::new(format!("`{text}` is used before it is defined")).help("define it further up"))
            }
            None if matches!(text, "pi" | "π") => Ok(Tensor::scalar(self.system.graph.pi())),
            None => Err(self.undeclared(text)),
        }
    }

    fn undeclared(&self, text: &str) -> Error {
        let known = |part: &str| self.scope.get(part).is_some();
        let mut halves = text.char_indices().take(40).map(|(i, _)| text.split_at(i));
        let product = halves.find(|(a, b)| a != b && known(a) && known(b)).map(|(a, b)| format!("{a}*{b}"));
        let meant = product.or_else(|| nearest(text, self.scope.names().chain(["pi"])).map(String::from));
        let corrected = |word: &str, is_list: fn(&Kind) -> bool| {
            let line = self.statements.iter().rfind(|statement| is_list(&statement.kind)).map(Statement::to_string);
            match line.filter(|line| line.len() <= QUOTED) {
                Some(line) => format!("`{}, {text};`", line.trim_end_matches(';')),
                None => format!("`{word} {text};`"),
            }
        };
        let unknown = corrected("unknowns", |kind| matches!(kind, Kind::Unknowns(_)));
        let param = corrected("params", |kind| matches!(kind, Kind::Params(_)));
        Error::new(format!("`{text}` is not declared")).help(match meant {
            Some(meant) => format!("did you mean `{meant}`? or write {unknown} or {param}"),
            None => format!("write {unknown} to solve for it, or {param} to pass it in"),
        })
    }

    pub(super) fn define(&mut self, name: &Name, arguments: &[Name], body: &Expr) -> Result<()> {
        let mut frame = self.scope.frame.clone();
        self.budget.spend(frame.locals.iter().map(BTreeMap::len).sum::<usize>() + body.span.end - body.span.start)?;
        frame.function = Some((name.text.clone(), self.scope.globals.len()));
        let function = Function { name: name.text.clone(), arguments: arguments.into(), body: body.clone(), frame };
        self.scope.bind(name, Binding::Function(function.into()))
    }

    pub(super) fn run(&mut self, function: &Function, arguments: &[Expr]) -> Result<Tensor> {
        let Function { name, arguments: names, body, frame } = function;
        if arguments.len() != names.len() {
            let list = Vec::from_iter(names.iter().take(20).map(Name::to_string)).join(", ");
            let plural = if names.len() == 1 { "" } else { "s" };
            let message = format!("`{name}` takes {} argument{plural}, not {}", names.len(), arguments.len());
            return Err(Error::new(message).help(format!("it is defined as `{name}({list})`")));
        }
        if self.depth > limits::NESTING {
            let error = Error::new(format!("the nesting of calls is over the limit of {}", limits::NESTING));
            return Err(error.help("name the inner parts with `let`"));
        }
        self.budget.spend((1 + names.len()) * NODE_COST + frame.locals.iter().map(BTreeMap::len).sum::<usize>())?;
        let values = arguments.iter().map(|argument| self.evaluate(argument)).collect::<Result<Vec<_>>>()?;
        let outer = std::mem::replace(&mut self.scope.frame, frame.clone());
        self.scope.frame.locals.push(BTreeMap::new());
        names.iter().zip(values).try_for_each(|(name, value)| self.scope.bind(name, Binding::Value(value)))?;
        let value = self.evaluate(body);
        self.scope.frame = outer;
        value
    }

    /// Does something once for each index of a range.
    pub(super) fn repeat(&mut self, range: &Range, mut body: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        let unrolled =
            "loops are unrolled when the solver is made: write a number, and give unused entries the weight 0";
        let cure = |error: Error| if error.help.is_some() { error } else { error.help(unrolled) };
        let start = self.integer(&range.start, "a range's start").map_err(cure)?;
        let end = self.integer(&range.end, "a range's end").map_err(cure)?;
        self.iterations =
            self.iterations.saturating_add(end.saturating_sub(start).max(0).try_into().unwrap_or(usize::MAX));
        if self.iterations > limits::ITERATIONS || start.abs().max(end.abs()) == i64::MAX {
            let error = Error::new(format!("loops and sums unroll past the limit of {} passes", limits::ITERATIONS));
            return Err(error.at(range.start.span.to(range.end.span)).help("shorten the range"));
        }
        for index in start..end {
            self.budget.spend(NODE_COST)?;
            let value = Binding::Value(Tensor::scalar(self.system.graph.integer(index)));
            self.scope.frame.locals.push([(range.index.text.clone(), value)].into());
            body(self)?;
            self.scope.frame.locals.pop();
        }
        Ok(())
    }

    pub(super) fn sum(&mut self, range: &Range, term: &Expr) -> Result<Tensor> {
        let mut sum: Option<Tensor> = None;
        self.repeat(range, |this| {
            let term = this.evaluate(term)?;
            sum = Some(match &sum {
                Some(sum) => this.checked(sum.zip(&term, "add", |a, b| this.system.graph.add(a, b))?)?,
                None => term,
            });
            Ok(())
        })?;
        Ok(sum.unwrap_or_else(|| Tensor::scalar(Value::ZERO)))
    }
}
