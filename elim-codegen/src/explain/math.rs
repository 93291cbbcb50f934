//! Formulas to show, built as trees of the language. Their plain spelling is therefore valid input.

use elim_symbolic::Span;
use elim_symbolic::algebra::Rational;
use elim_symbolic::text::ast::{Expr, Name, Node, Number};

fn tree(node: Node) -> Expr {
    Expr { node, span: Span::default() }
}

fn word(text: &str) -> Name {
    Name { text: text.into(), span: Span::default() }
}

/// A variable, or an entry of an array.
pub fn place(name: &str, indices: &[usize]) -> Expr {
    indices.iter().fold(tree(Node::Name(word(name))), |array, &i| tree(Node::Index(array.into(), integer(i).into())))
}

/// The inverse of `to_string` for a [`place`].
pub fn entry(spelled: &str) -> Expr {
    let mut parts = spelled.split(['[', ']']);
    place(parts.next().unwrap_or_default(), &Vec::from_iter(parts.filter_map(|index| index.parse().ok())))
}

pub fn integer(value: usize) -> Expr {
    number(&Rational::from_integer(value.into()))
}

pub fn number(value: &Rational) -> Expr {
    if !value.is_integer() {
        return quotient(number(&value.numer().clone().into()), number(&value.denom().clone().into()));
    }
    if *value < Rational::default() {
        return negation(number(&-value));
    }
    tree(Node::Number(Number { value: value.clone(), spelling: value.to_string(), marker: None }))
}

pub fn call(function: &str, arguments: Vec<Expr>) -> Expr {
    tree(Node::Call(word(function), arguments))
}

fn is_literal(expr: &Expr, spelling: &str) -> bool {
    matches!(&expr.node, Node::Number(number) if number.spelling == spelling)
}

pub fn is_zero(expr: &Expr) -> bool {
    is_literal(expr, "0")
}

fn is_sum(expr: &Expr) -> bool {
    matches!(&expr.node, Node::Chain(_, rest) if matches!(rest[0].0, "+" | "-"))
}

/// Whether it is a number or a variable, perhaps negated.
pub fn is_simple(expr: &Expr) -> bool {
    match &expr.node {
        Node::Negation(inner) => is_simple(inner),
        node => matches!(node, Node::Number(_) | Node::Name(_) | Node::Index(..)),
    }
}

fn grouped(expr: Expr, needed: bool) -> Expr {
    if needed { tree(Node::Group(expr.into())) } else { expr }
}

/// An expression without its leading minus, and whether it had one.
fn unsigned(expr: Expr) -> (Expr, bool) {
    match expr.node {
        Node::Negation(inner) => (*inner, true),
        _ => (expr, false),
    }
}

/// The operands of a sum or a product, each with the sign before it.
fn operands(expr: Expr, leading: &'static str) -> Vec<(&'static str, Expr)> {
    let is_same_kind = is_sum(&expr) == (leading == "+");
    match expr.node {
        Node::Chain(first, rest) if is_same_kind => [(leading, *first)].into_iter().chain(rest).collect(),
        _ => vec![(leading, expr)],
    }
}

fn chain(operands: impl IntoIterator<Item = (&'static str, Expr)>) -> Option<Expr> {
    let mut operands = operands.into_iter();
    let (first, rest) = (operands.next()?, Vec::from_iter(operands));
    let first = if first.0 == "-" { tree(Node::Negation(first.1.into())) } else { first.1 };
    Some(if rest.is_empty() { first } else { tree(Node::Chain(first.into(), rest)) })
}

/// The terms of a sum, each with `+` or `-`, which are swapped if `negate`.
fn terms(expr: Expr, negate: bool) -> impl Iterator<Item = (&'static str, Expr)> {
    operands(expr, "+").into_iter().filter(|term| !is_zero(&term.1)).map(move |(sign, term)| {
        let (term, negative) = unsigned(term);
        (if negate ^ negative ^ (sign == "-") { "-" } else { "+" }, term)
    })
}

pub fn negation(expr: Expr) -> Expr {
    chain(terms(expr, true)).unwrap_or_else(|| integer(0))
}

pub fn sum(parts: impl IntoIterator<Item = Expr>) -> Expr {
    chain(parts.into_iter().flat_map(|part| terms(part, false))).unwrap_or_else(|| integer(0))
}

/// A product, with its sign in front and without factors of 1.
pub fn product(parts: impl IntoIterator<Item = Expr>) -> Expr {
    let (mut factors, mut negative) = (Vec::new(), false);
    for (part, flips) in parts.into_iter().map(unsigned) {
        if is_zero(&part) {
            return part;
        }
        negative ^= flips;
        if !is_literal(&part, "1") {
            let needs_brackets = is_sum(&part);
            factors.extend(operands(grouped(part, needs_brackets), "*"));
        }
    }
    let product = chain(factors).unwrap_or_else(|| integer(1));
    if negative { tree(Node::Negation(product.into())) } else { product }
}

pub fn quotient(a: Expr, b: Expr) -> Expr {
    let brackets = [is_sum(&a), matches!(b.node, Node::Chain(..) | Node::Negation(_))];
    tree(Node::Chain(grouped(a, brackets[0]).into(), vec![("/", grouped(b, brackets[1]))]))
}

pub fn power(base: &Expr, exponent: usize) -> Expr {
    let is_compound = matches!(base.node, Node::Chain(..) | Node::Negation(_) | Node::Power(..));
    match exponent {
        0 => integer(1),
        1 => base.clone(),
        _ => tree(Node::Power(grouped(base.clone(), is_compound).into(), integer(exponent).into())),
    }
}

/// The polynomial with these ascending coefficients.
pub fn polynomial(coefficients: impl IntoIterator<Item = Expr>, variable: &Expr) -> Expr {
    sum(coefficients.into_iter().enumerate().map(|(i, coefficient)| product([coefficient, power(variable, i)])))
}
