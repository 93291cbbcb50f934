//! A listing as the body of a C function.

use std::collections::HashSet;

use crate::{Expr, Limit, Listing, Matrix, Operator, Statement};
use elim_symbolic::graph::Kernel;
use elim_symbolic::program::Role;

use super::numerics::shape_tag;
use super::precision::Precision;
use super::text::rows;

/// Where a group of results goes.
#[derive(Clone, Copy)]
pub enum Output<'a> {
    /// Into the array of this name.
    Array(&'a str),
    /// Into the variable of this name.
    Scalar(&'a str),
    /// To the caller.
    Returned,
}

impl Output<'_> {
    /// The statement that gives the result with this index.
    pub fn assignment(self, index: usize, value: &str) -> String {
        match self {
            Self::Array(name) => format!("{name}[{index}] = {value};"),
            Self::Scalar(name) => format!("{name} = {value};"),
            Self::Returned => format!("return {value};"),
        }
    }
}

struct Body<'a> {
    precision: &'a Precision,
    text: String,
}

/// The statements and the results. Those of the function's `inputs` that it does not read are marked as unused.
pub fn print(listing: &Listing, precision: &Precision, inputs: &[&str], outputs: &[(Role, Output)]) -> String {
    let (mut body, read) =
        (Body { precision, text: String::new() }, HashSet::<&str>::from_iter(listing.reads().into_keys()));
    inputs.iter().filter(|input| !read.contains(*input)).for_each(|input| body.line(&format!("(void){input};")));
    for (step, statement) in listing.statements.iter().enumerate() {
        listing.heading(step).into_iter().for_each(|heading| body.line(&format!("/* {heading} */")));
        body.statement(statement);
    }
    for &(role, output) in outputs {
        let group = listing.output(role);
        if let (Output::Array(name), []) = (output, group) {
            body.line(&format!("(void){name};"));
        }
        for (i, value) in group.iter().enumerate() {
            body.line(&output.assignment(i, &body.expr(value)));
        }
    }
    body.text
}

impl Body<'_> {
    fn line(&mut self, line: &str) {
        self.text.extend(["    ", line, "\n"]);
    }

    fn statement(&mut self, statement: &Statement) {
        let (scalar, own) = (self.precision.lanes(), &self.precision.own);
        match statement {
            Statement::Let(name, expr) => self.line(&format!("const {scalar} {name} = {};", self.expr(expr))),
            Statement::Call { kernel, shape: [rows, columns], matrix, sizes } => {
                [matrix].into_iter().chain(sizes).for_each(|matrix| self.matrix(matrix, rows * columns));
                let by_rows = |matrix: &Matrix| format!("({scalar} (*)[{columns}]){}", matrix.name);
                let (matrix, sizes) = (by_rows(matrix), sizes.as_ref().map_or("NULL".into(), by_rows));
                let own = format!("{own}_{}", shape_tag(*rows, *columns));
                self.line(&match kernel {
                    Kernel::Characteristic => format!("{own}_characteristic({matrix});"),
                    Kernel::Reduce { pivots, first } => {
                        format!("{own}_eliminate_rows({matrix}, {sizes}, {pivots}, {first});")
                    }
                });
            }
        }
    }

    fn matrix(&mut self, Matrix { name, values, layout }: &Matrix, size: usize) {
        let (scalar, values) = (self.precision.name, Vec::from_iter(values.iter().map(|value| self.expr(value))));
        let Some(layout) = layout else {
            return self.line(&format!("{scalar} {name}[{size}] = {{\n{}\n    }};", rows(values, 8)));
        };
        let index = if values.len() <= 256 { "uint8_t" } else { "uint16_t" };
        self.line(&format!("{scalar} {name}[{size}];"));
        self.line("{");
        self.line(&format!("    const {scalar} elim_values[] = {{\n{}\n        }};", rows(values, 12)));
        self.line(&format!("    static const {index} elim_layout[] = {{\n{}\n        }};", rows(layout, 12)));
        self.line(&format!(
            "    for (int elim_i = 0; elim_i < {size}; elim_i++) {name}[elim_i] = elim_values[elim_layout[elim_i]];"
        ));
        self.line("}");
    }

    /// An expression, in brackets if it binds less tightly than `precedence`.
    fn operand(&self, expr: &Expr, precedence: u8) -> String {
        if expr.precedence() < precedence { format!("({})", self.expr(expr)) } else { self.expr(expr) }
    }

    fn binary(&self, operator: Operator, [a, b]: &[Expr; 2]) -> String {
        let precedence = operator.precedence();
        format!("{} {} {}", self.operand(a, precedence), operator.sign(), self.operand(b, precedence + 1))
    }

    fn expr(&self, expr: &Expr) -> String {
        let (limit, own) = (self.precision.limit, self.precision.operations());
        let constant = |text: String| if self.precision.width > 1 { format!("{own}_splat({text})") } else { text };
        match expr {
            Expr::Place(place) if place.indices.is_empty() => place.name.clone(),
            Expr::Place(place) => format!("{}[{}]", place.name, place.flat),
            Expr::Number(number) => constant(self.precision.number(number)),
            Expr::Limit(Limit::Epsilon) => constant(format!("{limit}_EPSILON")),
            Expr::Limit(Limit::Tiny) => constant(format!("{limit}_MIN")),
            Expr::Limit(Limit::Infinity) => constant(format!("{}_infinity()", self.precision.own)),
            Expr::Neg(a) => format!("-{}", self.operand(a, 4)),
            Expr::Binary(operator, pair) => self.binary(*operator, pair),
            Expr::Abs(a) => format!("{own}_abs({})", self.expr(a)),
            Expr::Sqrt(a) => format!("{own}_sqrt({})", self.expr(a)),
            Expr::Max(pair) => format!("{own}_max({}, {})", self.expr(&pair[0]), self.expr(&pair[1])),
            Expr::Apply(code, pair) => format!("{own}_apply({code}, {}, {})", self.expr(&pair[0]), self.expr(&pair[1])),
            Expr::Select(operands) => {
                let [a, b, then, otherwise] = operands.each_ref().map(|operand| self.expr(operand));
                format!("{own}_select({a} > {b}, {then}, {otherwise})")
            }
        }
    }
}
