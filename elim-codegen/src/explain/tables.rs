//! A formula as named tables, taken from the listing that its code is printed from; or multiplied out.

use std::collections::{HashMap, HashSet};

use crate::{Expr as Code, Inputs, Matrix, Operator, Program, Statement};
use elim_symbolic::expansion::{Expansion, expand};
use elim_symbolic::graph::{Kernel, Value};
use elim_symbolic::program::{Output, Role, Routine};
use elim_symbolic::text::ast::Expr;
use elim_symbolic::{Budget, Error, Result, System};

use super::document::{Document, Row};
use super::{latex, math};

/// The longest plain spelling of an unnamed value that is written into its only user.
const INLINE_UP_TO: usize = 400;

/// What the values are whose labels start with each letter.
const LEGEND: [(&str, &str); 6] = [
    ("e", "a coefficient of an equation: the equation's number, then the term's"),
    ("d", "a 2×2 determinant of two equations' coefficients: the powers that they belong to, then the term"),
    ("b", "an entry of the Bézout matrix: its row and column, then the term"),
    ("a", "an entry of the matrix whose determinant is taken: its row and column, then the term"),
    ("m", "a minor on the way to a determinant: its columns, then the term"),
    ("h", "a coefficient of the eliminant, by its power"),
];

/// Names that differ from the user's, also when they are typeset.
pub struct Namer {
    /// The letters that the user's unknowns and parameters start with.
    stems: HashSet<String>,
    taken: HashSet<String>,
}

impl Namer {
    pub fn new(system: &System) -> Self {
        let declared = system.unknowns.iter().chain(&system.params);
        Self { stems: declared.map(|variable| latex::split(&variable.name).0.into()).collect(), taken: HashSet::new() }
    }

    /// The wish, or the same with other letters: `h0` becomes `H0` beside an argument `h`.
    pub fn claim(&mut self, wish: &str) -> String {
        let (stem, rest) = wish.split_at(latex::split(wish).0.len());
        let stems = (1..).flat_map(|times| [stem.repeat(times), stem.to_uppercase().repeat(times)]);
        let mut names = stems.filter(|stem| !self.stems.contains(stem)).map(|stem| stem + rest);
        names.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

enum Step {
    Rows(Vec<Row>),
    Remark(String),
}

/// The steps that lead to some values.
pub struct Tables {
    steps: Vec<Step>,
    pub namer: Namer,
    /// The name shown for each of the listing's arguments and matrices.
    renamed: HashMap<String, String>,
    /// What is shown for each value that the listing names.
    spelled: HashMap<String, Expr>,
    /// For each entry of the legend that is needed, the first name shown.
    examples: Vec<(&'static str, Expr)>,
}

impl Tables {
    /// The tables for some values of a routine's graph, and the values in their terms. With a budget to `expand` on,
    /// there are no tables, and the values are multiplied out.
    pub fn new(
        program: &Program,
        routine: &Routine,
        values: Vec<Vec<Value>>,
        document: &Document,
        expand_on: Option<&Budget>,
    ) -> Result<(Self, Vec<Vec<Expr>>)> {
        let system = &program.system;
        let names = program.arguments.iter().cloned().zip(system.params.iter().map(|param| param.name.clone()));
        let mut tables = Self {
            steps: Vec::new(),
            namer: Namer::new(system),
            renamed: names.collect(),
            spelled: HashMap::new(),
            examples: Vec::new(),
        };
        if let Some(budget) = expand_on {
            let all = expand(&routine.graph, &values.concat(), system.param_count(), budget).map_err(too_large)?;
            let mut all = all.iter().map(|expansion| spell(expansion, system));
            return Ok((tables, values.iter().map(|group| all.by_ref().take(group.len()).collect()).collect()));
        }
        let outputs = values.into_iter().map(|values| Output { role: Role::Values, values }).collect();
        let listing = program.listing(&Routine { outputs, ..routine.clone() }, Inputs::Arguments);
        let mut reads = HashMap::new();
        listing.expressions().for_each(|code| count_reads(code, &mut reads));
        for statement in &listing.statements {
            match statement {
                Statement::Let(name, code) => tables.define(name, code, reads.get(name.as_str()) == Some(&1)),
                Statement::Call { kernel, shape, matrix, .. } => tables.call(*kernel, *shape, matrix, document),
            }
        }
        let outputs =
            listing.outputs.iter().map(|output| output.values.iter().map(|code| tables.convert(code)).collect());
        let outputs = outputs.collect();
        Ok((tables, outputs))
    }

    fn push(&mut self, left: Expr, right: Expr) {
        match self.steps.last_mut() {
            Some(Step::Rows(rows)) => rows.push((left, "=", right)),
            _ => self.steps.push(Step::Rows(vec![(left, "=", right)])),
        }
    }

    fn define(&mut self, name: &str, code: &Code, read_once: bool) {
        let value = self.convert(code);
        let is_unnamed = name.strip_prefix('t').is_some_and(|number| number.parse::<usize>().is_ok());
        if is_unnamed && read_once && value.to_string().len() <= INLINE_UP_TO {
            self.spelled.insert(name.into(), value);
            return;
        }
        // Code keeps the negation of a value where that saves an operation. A table shows the value itself.
        let positive = name.strip_prefix("minus_").filter(|rest| rest.starts_with(char::is_alphabetic));
        let signed = |value: Expr| if positive.is_some() { math::negation(value) } else { value };
        let shown = math::place(&self.namer.claim(positive.unwrap_or(name)), &[]);
        let stem = latex::split(positive.unwrap_or(name)).0;
        if let Some(&(_, meaning)) = LEGEND.iter().find(|entry| entry.0 == stem && !self.namer.stems.contains(stem))
            && self.examples.iter().all(|known| known.0 != meaning)
        {
            self.examples.push((meaning, shown.clone()));
        }
        self.push(shown.clone(), signed(value));
        self.spelled.insert(name.into(), signed(shown));
    }

    /// The value itself if it is simple; otherwise a name that the tables now define.
    pub fn name(&mut self, wish: &str, value: Expr) -> Expr {
        if math::is_simple(&value) {
            return value;
        }
        let name = math::place(&self.namer.claim(wish), &[]);
        self.push(name.clone(), value);
        name
    }

    fn call(&mut self, kernel: Kernel, [rows, columns]: [usize; 2], matrix: &Matrix, document: &Document) {
        let values = Vec::from_iter(matrix.values.iter().map(|code| self.convert(code)));
        let (before, after) = (self.namer.claim("A"), self.namer.claim("R"));
        for i in 0..rows * columns {
            let value = &values[matrix.layout.as_ref().map_or(i, |layout| layout[i])];
            if !math::is_zero(value) {
                self.push(math::place(&before, &[i / columns, i % columns]), value.clone());
            }
        }
        let [a, r] = [&before, &after].map(|name| document.inline(&math::place(name, &[])));
        let result = match kernel {
            Kernel::Characteristic => format!(
                "Its characteristic polynomial is monic, and the lower coefficients, ascending, are row 0 of {r}."
            ),
            Kernel::Reduce { pivots, .. } => format!(
                "Gauss-Jordan elimination on its first {pivots} columns, with rows exchanged for the largest pivot, \
                 turns it into {r}."
            ),
        };
        self.steps
            .push(Step::Remark(format!("The other entries of the {rows}×{columns} matrix {a} are zero. {result}")));
        self.renamed.insert(matrix.name.clone(), after);
    }

    fn convert(&mut self, code: &Code) -> Expr {
        match twice(code) {
            Some((Operator::Add, operand)) => return math::product([math::integer(2), self.convert(operand)]),
            Some((_, operand)) => return math::power(&self.convert(operand), 2),
            None => {}
        }
        let mut operands = Vec::from_iter(code.operands().iter().map(|operand| self.convert(operand)));
        match code {
            Code::Place(place) => match self.spelled.get(&place.name) {
                Some(value) => value.clone(),
                None => math::place(&self.renamed[&place.name], &place.indices),
            },
            Code::Number(number) => math::number(number),
            Code::Neg(_) => math::negation(operands.remove(0)),
            Code::Binary(Operator::Add, _) => math::sum(operands),
            Code::Binary(Operator::Sub, _) => math::sum([operands.remove(0), math::negation(operands.remove(0))]),
            Code::Binary(Operator::Mul, _) => math::product(operands),
            Code::Binary(Operator::Div, _) => math::quotient(operands.remove(0), operands.remove(0)),
            Code::Abs(_) => math::call("abs", operands),
            Code::Sqrt(_) => math::call("sqrt", operands),
            Code::Apply(..) => unreachable!("only polynomial systems have tables"),
            Code::Max(_) => math::call("max", operands),
            Code::Select(_) => math::call("select", operands),
            Code::Limit(limit) => math::place(&format!("{limit:?}").to_lowercase(), &[]),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// Says what the names mean.
    pub fn write_legend(&self, document: &mut Document) {
        let line = |(meaning, name): &(&str, Expr)| format!("One like {} is {meaning}.", document.inline(name));
        let lines = Vec::from_iter(self.examples.iter().map(line));
        if !lines.is_empty() {
            document.paragraph(&format!("A name says what a value is. {}", lines.join(" ")));
        }
    }

    pub fn write(&self, document: &mut Document) {
        for step in &self.steps {
            match step {
                Step::Rows(rows) => document.equations(rows),
                Step::Remark(text) => document.paragraph(text),
            }
        }
    }
}

/// The variable in a doubling or a square, which code writes twice and a formula once.
fn twice(code: &Code) -> Option<(Operator, &Code)> {
    let Code::Binary(operator @ (Operator::Add | Operator::Mul), pair) = code else { return None };
    matches!(&**pair, [Code::Place(a), Code::Place(b)] if a == b).then(|| (*operator, &pair[0]))
}

fn count_reads<'a>(code: &'a Code, reads: &mut HashMap<&'a str, usize>) {
    match (code, twice(code)) {
        (Code::Place(place), _) => *reads.entry(&place.name).or_default() += 1,
        (_, Some((_, operand))) => count_reads(operand, reads),
        _ => code.operands().iter().for_each(|operand| count_reads(operand, reads)),
    }
}

/// A complaint about the budget, as one about expanding.
pub fn too_large(error: Error) -> Error {
    let message = error.message.replace("the derivation", "the expansion");
    let help = error.help.unwrap_or_default().replace("simplify the system", "");
    Error::new(message).help(format!("explain it without expanding{help}"))
}

/// An expansion as a sum, in the system's own names.
pub fn spell(expansion: &Expansion, system: &System) -> Expr {
    let entries = system.params.iter().chain(&system.unknowns).flat_map(|variable| variable.entries());
    let variables = Vec::from_iter(entries.map(|entry| math::entry(&entry)));
    math::sum(expansion.iter().map(|(factors, coefficient)| {
        let powers = factors.chunk_by(u16::eq).map(|run| math::power(&variables[usize::from(run[0])], run.len()));
        math::product([math::number(&coefficient.clone().into())].into_iter().chain(powers))
    }))
}
