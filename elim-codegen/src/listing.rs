//! A routine as a list of statements.
//!
//! A node gets a name if it has a label or several users; any other is written into its user. Signs travel beside
//! expressions until a difference can absorb them, so negations are rare.

use std::collections::{BTreeMap, HashMap, HashSet};

use elim_symbolic::graph::{Call, Graph, Input, Kernel, Op, Value};
use elim_symbolic::program::{Output, Role, Routine};
use elim_symbolic::{System, Variable};

use crate::names::Names;
use crate::{Expr, Limit, Operator, Place};

/// The most operations that an expression may have and still be written into another.
const INLINE_UP_TO: usize = 6;
/// The most entries of a matrix that are written out one by one.
const LITERAL_UP_TO: usize = 256;

/// How a function is handed the parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inputs {
    /// As the arguments that the text declares.
    Arguments,
    /// As one flat array, `params`. Other inputs are `point`, `error`, `chart`, `table`, `root` and `radicand`.
    Packed,
}

/// A matrix on the stack.
pub struct Matrix {
    /// Its variable.
    pub name: String,
    /// Its entries row by row; or, with a layout, the different ones.
    pub values: Vec<Expr>,
    /// For each entry, its index in `values`.
    pub layout: Option<Vec<usize>>,
}

/// One step of a listing.
pub enum Statement {
    /// Names a value.
    Let(String, Expr),
    /// Fills a matrix and runs a kernel on it.
    Call {
        /// The runtime's routine.
        kernel: Kernel,
        /// Rows and columns.
        shape: [usize; 2],
        /// The entries.
        matrix: Matrix,
        /// Their sizes, where errors are followed.
        sizes: Option<Matrix>,
    },
}

/// A straight-line function.
pub struct Listing {
    /// Its steps.
    pub statements: Vec<Statement>,
    /// The first step that only error terms need. All later ones are such.
    pub errors_from: usize,
    /// Its results.
    pub outputs: Vec<Output<Expr>>,
}

impl Listing {
    /// The comment that heads the block which starts at this step, if one does.
    pub fn heading(&self, step: usize) -> Option<&'static str> {
        match step {
            _ if step == self.errors_from => Some("The error terms: how far rounding can have moved the values."),
            0 if self.errors_from < self.statements.len() => Some("The values."),
            _ => None,
        }
    }

    /// The entries of one result; none if it has no such result.
    pub fn output(&self, role: Role) -> &[Expr] {
        self.outputs.iter().find(|output| output.role == role).map_or(&[], |output| &output.values)
    }

    /// Every expression, in the order of evaluation.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let steps = self.statements.iter().flat_map(|statement| match statement {
            Statement::Let(_, expr) => [std::slice::from_ref(expr), &[]],
            Statement::Call { matrix, sizes, .. } => [&matrix.values[..], sizes.as_ref().map_or(&[], |m| &m.values)],
        });
        steps.flatten().chain(self.outputs.iter().flat_map(|output| &output.values))
    }

    /// How often each variable is read.
    pub fn reads(&self) -> HashMap<&str, usize> {
        let mut reads = HashMap::new();
        self.expressions().for_each(|expr| expr.places(&mut |place| *reads.entry(&*place.name).or_default() += 1));
        reads
    }
}

/// An expression, and whether the value is its negation.
type Signed = (Expr, bool);

pub(crate) struct Writer<'a> {
    system: &'a System,
    graph: &'a Graph,
    arguments: &'a [String],
    inputs: Inputs,
    names: Names,
    /// What the names of values without a label start with.
    stem: &'static str,
    statements: Vec<Statement>,
    written: HashMap<Value, Signed>,
    /// For each call, the names of its two matrices and their width.
    calls: HashMap<Value, ([String; 2], usize)>,
}

/// The variable that holds a flat index, and the index within it.
fn locate(variables: &[Variable], flat: usize) -> (usize, Place) {
    let which = variables.partition_point(|variable| variable.start <= flat) - 1;
    let Variable { name, dims, start, .. } = &variables[which];
    let index = |k: usize| (flat - start) / dims[k + 1..].iter().product::<usize>() % dims[k];
    (which, Place { name: name.clone(), indices: (0..dims.len()).map(index).collect(), flat: flat - start })
}

/// The name for the square of a scalar variable, if that is what it is.
fn squared(expr: &Expr) -> Option<String> {
    let Expr::Binary(Operator::Mul, pair) = expr else { return None };
    let [Expr::Place(a), Expr::Place(b)] = &**pair else { return None };
    (a == b && a.indices.is_empty()).then(|| format!("{}_squared", a.name))
}

impl<'a> Writer<'a> {
    pub fn list(
        system: &'a System,
        routine: &'a Routine,
        arguments: &'a [String],
        inputs: Inputs,
        names: Names,
    ) -> Listing {
        let (graph, nodes, roots) = (&routine.graph, routine.nodes(), routine.roots());
        let (written, calls) = Default::default();
        let mut writer =
            Self { system, graph, arguments, inputs, names, stem: "t", statements: Vec::new(), written, calls };
        let mut users: HashMap<Value, usize> = HashMap::new();
        let mut count = |value: Value, times: usize| *users.entry(value.positive()).or_default() += times;
        roots.iter().for_each(|&value| count(value, 1));
        for &node in nodes.iter().filter(|node| routine.given.binary_search(node).is_err()) {
            match graph.op(node) {
                Op::Mul(two, doubled) if writer.is_two(two) => count(doubled, 2),
                op => op.operands(|operand| count(operand, 1)),
            }
        }
        let roots = HashSet::from_iter(roots);
        let values =
            routine.outputs.iter().filter(|output| !output.role.is_error()).flat_map(|output| output.values.clone());
        let is_given = |value| routine.given.binary_search(&value).is_ok();
        let values = HashSet::<Value>::from_iter(graph.needed_until(&Vec::from_iter(values), is_given));
        let (values, errors): (Vec<Value>, Vec<Value>) = nodes.into_iter().partition(|node| values.contains(node));
        let mut errors_from = None;
        for &node in values.iter().chain(&errors) {
            if errors.first() == Some(&node) {
                (errors_from, writer.stem) = (Some(writer.statements.len()), "size");
            }
            match (routine.given.binary_search(&node), graph.op(node)) {
                (Ok(index), _) => drop(writer.written.insert(node, (Expr::entry("table", index), false))),
                (_, Op::Input(_)) => {}
                (_, Op::Call(call)) => writer.call(node, &call),
                (_, op) => writer.node(node, &op, users.get(&node).is_some_and(|&users| users > 1), &roots),
            }
        }
        let spell = |Output { role, values }: &Output| Output {
            role: *role,
            values: values.iter().map(|&v| writer.exact(v)).collect(),
        };
        let outputs = routine.outputs.iter().map(spell).collect();
        Listing { errors_from: errors_from.unwrap_or(writer.statements.len()), statements: writer.statements, outputs }
    }

    fn is_two(&self, value: Value) -> bool {
        matches!(self.graph.op(value), Op::Const(c) if c.is_integer() && *c.numer() == 2.into())
    }

    fn bind(&mut self, name: String, expr: Expr) -> Expr {
        let variable = Expr::scalar(&name);
        self.statements.push(Statement::Let(name, expr));
        variable
    }

    /// Gives an entry of a flat array the user's name for it.
    fn load(&mut self, variables: &[Variable], array: &str, index: usize) -> Expr {
        let Place { name, indices, .. } = locate(variables, index).1;
        let name = self.names.claim(&indices.iter().fold(name, |name, index| format!("{name}_{index}")));
        self.bind(name, Expr::entry(array, index))
    }

    fn input(&mut self, input: Input) -> Expr {
        match input {
            Input::Param(i) if self.inputs == Inputs::Arguments => {
                let (which, place) = locate(&self.system.params, i);
                Expr::Place(Place { name: self.arguments[which].clone(), ..place })
            }
            Input::Param(i) => self.load(&self.system.params, "params", i),
            Input::Unknown(i) => self.load(&self.system.unknowns, "point", i),
            Input::Error(i) => Expr::entry("error", i),
            Input::Chart(i) => Expr::entry("chart", i),
            Input::Root => Expr::scalar("root"),
            Input::Radicand => Expr::scalar("radicand"),
            Input::Epsilon => Expr::Limit(Limit::Epsilon),
            Input::Tiny => Expr::Limit(Limit::Tiny),
            Input::Infinity => Expr::Limit(Limit::Infinity),
        }
    }

    /// A value's expression up to sign. An input is loaded where it is first used.
    fn signed(&mut self, value: Value) -> Signed {
        if !self.written.contains_key(&value.positive())
            && let Op::Input(input) = self.graph.op(value)
        {
            let expr = self.input(input);
            self.written.insert(value.positive(), (expr, false));
        }
        let (expr, negated) = &self.written[&value.positive()];
        (expr.clone(), *negated != value.is_negative())
    }

    fn exact(&mut self, value: Value) -> Expr {
        let (expr, negated) = self.signed(value);
        expr.negated_if(negated)
    }

    fn entry(&self, call: Value, which: usize, flat: usize) -> Expr {
        let (names, columns) = &self.calls[&call];
        Expr::Place(Place { name: names[which].clone(), indices: vec![flat / columns, flat % columns], flat })
    }

    fn expression(&mut self, op: &Op) -> Signed {
        let plain = match *op {
            Op::Add(a, b) => {
                return match (self.signed(a), self.signed(b)) {
                    ((a, true), (b, false)) | ((b, false), (a, true)) => (Expr::binary(Operator::Sub, b, a), false),
                    ((a, negated), (b, _)) => (Expr::binary(Operator::Add, a, b), negated),
                };
            }
            Op::Mul(two, a) if self.is_two(two) => {
                let (a, negated) = self.signed(a);
                return (Expr::binary(Operator::Add, a.clone(), a), negated);
            }
            Op::Mul(a, b) | Op::Div(a, b) => {
                let operator = if matches!(op, Op::Mul(..)) { Operator::Mul } else { Operator::Div };
                let (a, b) = (self.signed(a), self.signed(b));
                return (Expr::binary(operator, a.0, b.0), a.1 != b.1);
            }
            Op::Const(ref c) => Expr::Number(c.clone()),
            Op::Input(input) => self.input(input),
            Op::Abs(a) => Expr::Abs(self.signed(a).0.into()),
            Op::Sqrt(a) => Expr::Sqrt(self.exact(a).into()),
            Op::Max(a, b) => Expr::Max([a, b].map(|value| self.exact(value)).into()),
            Op::Select(operands) => Expr::Select(operands.map(|value| self.exact(value)).into()),
            Op::Entry(call, index) => self.entry(call, 0, index),
            Op::EntrySize(call, index) => self.entry(call, 1, index),
            Op::Call(_) => unreachable!("a call is a statement"),
            Op::Apply(function, a, b) => {
                Expr::Apply(function.operation(), [a, b].map(|value| self.exact(value)).into())
            }
        };
        (plain, false)
    }

    fn node(&mut self, node: Value, op: &Op, shared: bool, roots: &HashSet<Value>) {
        let (mut expr, mut negated) = self.expression(op);
        let operations = expr.operations();
        let label = self.graph.label_of(node).filter(|_| operations > 0);
        if label.is_some() || operations > if shared { 0 } else { INLINE_UP_TO } {
            let wanted = label.as_ref().map_or(node.negated_if(roots.contains(&-node)), |label| label.1);
            if negated != wanted.is_negative() {
                if expr.absorb_negation() {
                    negated = !negated;
                } else if roots.contains(&wanted) {
                    (expr, negated) = (Expr::Neg(expr.into()), !negated);
                }
            }
            let square = squared(&expr).filter(|_| self.inputs == Inputs::Packed);
            let name = match label {
                Some((label, _)) if negated == wanted.is_negative() => self.names.claim(&label),
                _ if square.is_some() => self.names.claim(&square.unwrap_or_default()),
                Some((label, _)) => self.names.claim(&format!("minus_{label}")),
                None => self.names.fresh(self.stem),
            };
            expr = self.bind(name, expr);
        }
        self.written.insert(node, (expr, negated));
    }

    fn matrix(&mut self, name: &str, entries: &[Value]) -> Matrix {
        let mut values = entries.to_vec();
        let mut layout = None;
        if entries.len() > LITERAL_UP_TO {
            values.sort_unstable();
            values.dedup();
            let index = BTreeMap::from_iter(values.iter().zip(0..));
            layout = Some(entries.iter().map(|entry| index[entry]).collect());
        }
        Matrix { name: name.into(), values: values.into_iter().map(|value| self.exact(value)).collect(), layout }
    }

    fn call(&mut self, node: Value, call: &Call) {
        let names = ["matrix", "sizes"].map(|stem| self.names.fresh(stem));
        let matrix = self.matrix(&names[0], &call.entries);
        let sizes = (!call.sizes.is_empty()).then(|| self.matrix(&names[1], &call.sizes));
        let shape = [call.entries.len() / call.columns, call.columns];
        self.statements.push(Statement::Call { kernel: call.kernel, shape, matrix, sizes });
        self.calls.insert(node, (names, call.columns));
    }
}
