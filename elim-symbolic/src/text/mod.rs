//! From bytes to statements. The macro and files share all of it.

pub mod ast;
mod decode;
mod lexer;
mod parser;
mod sources;
mod spelling;

pub use decode::read_text;
pub use lexer::parse_number;
pub use sources::{Source, Sources};
pub use spelling::nearest;

use crate::{Error, Result, limits};
use ast::{Kind, Statement};

/// The statements of the first source, with each `include` replaced by the statements of its file.
pub(crate) fn parse(sources: &mut Sources) -> Result<Vec<Statement>> {
    let mut statements = Vec::new();
    parse_file(sources, 0, &mut statements)?;
    Ok(statements)
}

fn parse_file(sources: &mut Sources, file: usize, statements: &mut Vec<Statement>) -> Result<()> {
    if sources.files().iter().map(|source| source.text.len()).sum::<usize>() > limits::TEXT {
        return Err(too_long());
    }
    for statement in parser::parse(&lexer::lex(&sources.files()[file].text, file)?)? {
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
