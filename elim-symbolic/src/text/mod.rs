//! From bytes to statements. The macro and files share all of it.

pub mod ast;
mod decode;
mod lexer;
mod parser;
mod sources;
mod spelling;

pub use decode::{decode, read_text};
pub use lexer::parse_number;
pub use sources::{Source, Sources};
pub use spelling::nearest;

use crate::{Error, Result, limits};
use ast::{Expr, Kind, Node, Statement};

/// What the macro writes for `#`. Its text has no lines, so a comment would never end.
pub const HASH: char = '\u{e023}';

/// The statements of the first source, with each `include` replaced by the statements of its file.
pub(crate) fn parse(sources: &mut Sources) -> Result<Vec<Statement>> {
    let mut statements = Vec::new();
    parse_file(sources, 0, &mut statements)?;
    let hidden = |word| statements.iter().any(|statement| statement.bound_names().contains(&word));
    let free = Vec::from_iter(["minimize", "maximize", "exists"].into_iter().filter(|word| !hidden(word)));
    for statement in &mut statements {
        if let Some(goal) = as_goal(&statement.kind, &free) {
            statement.kind = goal;
        }
    }
    Ok(statements)
}

/// `exists;` and `minimize -x;` read as equations. They are none if no declaration hides their first word.
fn as_goal(kind: &Kind, free: &[&str]) -> Option<Kind> {
    let Kind::Relation(expr, comparisons) = kind else { return None };
    let (first, rest) = if let Node::Chain(first, rest) = &expr.node { (&**first, &rest[..]) } else { (expr, &[][..]) };
    let word = first.as_name()?.text.as_str();
    match (word, rest) {
        _ if !comparisons.is_empty() || !free.contains(&word) => None,
        ("exists", []) => Some(Kind::Exists),
        ("minimize" | "maximize", [(sign @ ("+" | "-"), term), rest @ ..]) => {
            let mut cost = term.clone();
            if *sign == "-" {
                cost = Expr { node: Node::Negation(cost.into()), span: term.span };
            }
            if !rest.is_empty() {
                cost = Expr { node: Node::Chain(cost.into(), rest.into()), span: term.span.to(expr.span) };
            }
            Some(if word == "minimize" { Kind::Minimize(cost) } else { Kind::Maximize(cost) })
        }
        _ => None,
    }
}

fn parse_file(sources: &mut Sources, file: usize, statements: &mut Vec<Statement>) -> Result<()> {
    if sources.files().iter().map(|source| source.text.len()).sum::<usize>() > limits::TEXT {
        return Err(too_long());
    }
    let text = &sources.files()[file].text;
    for statement in parser::parse(text, &lexer::lex(text, file)?)? {
        match &statement.kind {
            Kind::Include(path, span) => {
                let included = sources.include(path, *span).map_err(|error| error.at(*span))?;
                parse_file(sources, included, statements).map_err(|error| error.at(*span))?;
            }
            _ => statements.push(statement),
        }
    }
    Ok(())
}

fn too_long() -> Error {
    Error::new("the text is over the limit of 1 MB").help("name repeated expressions with `let`")
}
