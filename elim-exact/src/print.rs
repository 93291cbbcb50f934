//! Pieces of text and JSON that the reports share.

use std::fmt::Display;

use dashu_int::ops::Abs;
use dashu_ratio::RBig;

use crate::fraction::Polynomial;

/// A count with its noun, such as `no solutions` or `1 solution`.
pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// A polynomial as the language writes it, with its leading term first.
pub fn polynomial(poly: &Polynomial, names: &[String]) -> String {
    sum(poly.terms().iter().rev().map(|(monomial, coefficient)| (&coefficient.0, monomial.spelled(names))))
}

/// A sum of nonzero multiples of named things, in which the name `1` goes unsaid.
pub fn sum<'a>(terms: impl Iterator<Item = (&'a RBig, String)>) -> String {
    let mut text = String::new();
    for (coefficient, name) in terms {
        text += match (text.is_empty(), *coefficient < RBig::ZERO) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &match coefficient.clone().abs() {
            size if size.is_one() => name,
            size if name == "1" => size.to_string(),
            size => format!("{size}*{name}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// A JSON array of values that are JSON already.
pub fn array(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", "))
}

/// A JSON array of names or polynomials, which never hold a character that needs an escape.
pub fn strings(items: &[String]) -> String {
    array(items.iter().map(|item| format!("\"{item}\"")))
}
