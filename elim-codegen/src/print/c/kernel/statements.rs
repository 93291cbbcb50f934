//! Statements.

use super::Kernels;
use super::values::{Rank, sign};
use crate::ir::{Node, Statement, Type};

/// Lines within braces, indented.
pub fn braced(lines: impl IntoIterator<Item = String>) -> String {
    let indented = lines.into_iter().map(|text| format!("    {}\n", text.replace('\n', "\n    ")));
    format!("{{\n{}}}", String::from_iter(indented))
}

impl Kernels {
    fn block(&self, statements: &[Statement]) -> String {
        braced(statements.iter().map(|statement| self.statement(statement)))
    }

    /// The body of a loop, or of an `if` without an `else`. One plain statement needs no braces.
    fn body(&self, statements: &[Statement]) -> String {
        match statements {
            [Statement::Let { .. } | Statement::If { .. } | Statement::While { .. } | Statement::For { .. }] => {
                self.block(statements)
            }
            [plain] => self.statement(plain),
            _ => self.block(statements),
        }
    }

    pub fn statement(&self, statement: &Statement) -> String {
        match statement {
            Statement::Let { name, kind, mutable, value } => {
                let is_constant = !mutable && !matches!(kind, Type::Reference(..) | Type::Entries(..));
                let value = value.as_ref().map(|value| format!(" = {}", self.value(value))).unwrap_or_default();
                format!("{}{}{value};", if is_constant { "const " } else { "" }, self.declaration(kind, name))
            }
            Statement::Assign { place, operator, value } => {
                format!("{} {}= {};", self.value(place), operator.map_or("", sign), self.value(value))
            }
            Statement::Evaluate(value) if matches!(value.node, Node::Call(..)) => self.value(value) + ";",
            Statement::Evaluate(value) => format!("(void){};", self.at(Rank::Prefix, value)),
            Statement::If { condition, then, otherwise } => {
                let branches = match &otherwise[..] {
                    [] => self.body(then),
                    [next @ Statement::If { .. }] => format!("{} else {}", self.block(then), self.statement(next)),
                    _ => format!("{} else {}", self.block(then), self.block(otherwise)),
                };
                format!("if ({}) {branches}", self.value(condition))
            }
            Statement::While { condition, body } => match condition.node {
                Node::Bool(true) => format!("for (;;) {}", self.body(body)),
                _ => format!("while ({}) {}", self.value(condition), self.body(body)),
            },
            Statement::For { index, start, end, step, body, unrolled } => {
                let hint = match end.node {
                    _ if !unrolled || self.precision.is_none() => "",
                    Node::Integer(21..) => "ELIM_UNROLL_ALL\n",
                    _ => "ELIM_UNROLL\n",
                };
                let (declared, [start, end]) =
                    (self.declaration(&start.kind, index), [start, end].map(|limit| self.at(Rank::Sum, limit)));
                let course = match step {
                    Some(step) if step.node == Node::Integer(1) => format!("{start}; {index} < {end}; {index}++"),
                    Some(step) => format!("{start}; {index} < {end}; {index} += {}", self.value(step)),
                    None => format!("{end}; {index}-- > {start};"),
                };
                format!("{hint}for ({declared} = {course}) {}", self.body(body))
            }
            Statement::Block(body) => self.block(body),
            Statement::Break => "break;".into(),
            Statement::Continue => "continue;".into(),
            Statement::Return(value) if value.node == Node::Nothing => "return;".into(),
            Statement::Return(value) => format!("return {};", self.value(value)),
        }
    }
}
