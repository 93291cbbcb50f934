//! Statements as written, and their plain spelling.
#![expect(missing_docs, reason = "the names are those of the grammar")]

use std::fmt::{self, Display, Formatter};

use crate::Span;
use crate::algebra::Rational;

#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub value: Rational,
    pub spelling: String,
    /// The letter before a signed exponent: `2e-3` could also be a slip for `2*e - 3`.
    pub marker: Option<char>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub node: Node,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Node {
    Number(Number),
    Name(Name),
    Group(Box<Expr>),
    Negation(Box<Expr>),
    /// Operands joined from the left by `+` and `-`, or by `*`, `/` and `%`. A list keeps long sums shallow.
    Chain(Box<Expr>, Vec<(&'static str, Expr)>),
    Power(Box<Expr>, Box<Expr>),
    Index(Box<Expr>, Box<Expr>),
    Array(Vec<Expr>),
    Call(Name, Vec<Expr>),
    Sum(Box<Range>, Box<Expr>),
}

/// `index in start..end`
#[derive(Clone, Debug)]
pub struct Range {
    pub index: Name,
    pub start: Expr,
    pub end: Expr,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Name,
    pub dims: Vec<Expr>,
    pub rotation: bool,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Unknowns(Vec<Declaration>),
    Params(Vec<Declaration>),
    Shape {
        label: Option<Name>,
        shape: Name,
        arguments: Vec<Expr>,
    },
    Let(Name, Expr),
    /// A function's name, its arguments and its body.
    Function(Name, Vec<Name>, Expr),
    For(Box<Range>, Vec<Statement>),
    Minimize(Expr),
    Maximize(Expr),
    Exists,
    /// One expression, which must vanish, or several with comparisons between them.
    Relation(Expr, Vec<(&'static str, Expr)>),
    Keep(Expr),
    CommonRoots(Expr),
    Budget(Expr),
    Include(String, Span),
}

/// The shapes, with their degrees; `poly` takes its degree as an argument.
pub const SHAPES: [(&str, Option<u32>); 5] =
    [("lin", Some(1)), ("quad", Some(2)), ("cubic", Some(3)), ("quartic", Some(4)), ("poly", None)];

struct List<'a, T>(&'a [T]);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(i, item)| write!(f, "{}{item}", if i == 0 { "" } else { ", " }))
    }
}

fn chain(f: &mut Formatter<'_>, first: &Expr, rest: &[(&str, Expr)]) -> fmt::Result {
    write!(f, "{first}")?;
    rest.iter().try_for_each(|(sign, operand)| match *sign {
        "*" | "/" => write!(f, "{sign}{operand}"),
        _ => write!(f, " {sign} {operand}"),
    })
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.node {
            Node::Number(number) => f.write_str(&number.spelling),
            Node::Name(name) => f.write_str(&name.text),
            Node::Group(inner) => write!(f, "({inner})"),
            Node::Negation(inner) => write!(f, "-{inner}"),
            Node::Chain(first, rest) => chain(f, first, rest),
            Node::Power(base, exponent) => write!(f, "{base}^{exponent}"),
            Node::Index(array, index) => write!(f, "{array}[{index}]"),
            Node::Array(entries) => write!(f, "[{}]", List(entries)),
            Node::Call(name, arguments) => write!(f, "{}({})", name.text, List(arguments)),
            Node::Sum(range, term) => write!(f, "sum({range}, {term})"),
        }
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Display for Range {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} in {}..{}", self.index, self.start, self.end)
    }
}

impl Statement {
    /// The names that it may bind for the statements after it.
    pub fn bound_names(&self) -> Vec<&str> {
        match &self.kind {
            Kind::Unknowns(list) | Kind::Params(list) => list.iter().map(|d| d.name.text.as_str()).collect(),
            Kind::Let(name, _) | Kind::Function(name, ..) => vec![&name.text],
            Kind::Shape { label, arguments, .. } => {
                label.iter().chain(arguments.iter().filter_map(Expr::as_name)).map(|name| name.text.as_str()).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Expr {
    pub fn as_name(&self) -> Option<&Name> {
        if let Node::Name(name) = &self.node { Some(name) } else { None }
    }
}

impl Display for Declaration {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name.text)?;
        self.dims.iter().try_for_each(|dim| write!(f, "[{dim}]"))?;
        f.write_str(if self.rotation { ": rotation" } else { "" })
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Unknowns(list) => write!(f, "unknowns {}", List(list)),
            Kind::Params(list) => write!(f, "params {}", List(list)),
            Kind::Shape { label, shape, arguments } => {
                label.iter().try_for_each(|label| write!(f, "{}: ", label.text))?;
                write!(f, "{}({})", shape.text, List(arguments))
            }
            Kind::Let(name, value) => write!(f, "let {} = {value}", name.text),
            Kind::Function(name, arguments, body) => write!(f, "let {name}({}) = {body}", List(arguments)),
            Kind::For(range, body) => {
                write!(f, "for {range} {{")?;
                body.iter().try_for_each(|statement| write!(f, " {statement}"))?;
                return f.write_str(" }");
            }
            Kind::Minimize(cost) => write!(f, "minimize {cost}"),
            Kind::Maximize(cost) => write!(f, "maximize {cost}"),
            Kind::Exists => f.write_str("exists"),
            Kind::Relation(first, rest) => chain(f, first, rest),
            Kind::Keep(unknown) => write!(f, "keep {unknown}"),
            Kind::CommonRoots(count) => write!(f, "common_roots {count}"),
            Kind::Budget(steps) => write!(f, "budget {steps}"),
            Kind::Include(path, _) => write!(f, "include {path:?}"),
        }?;
        f.write_str(";")
    }
}
