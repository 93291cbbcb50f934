//! What the hand-written C offers to kernels, read off its own lines.

use super::marked;
use super::values::integer_type;
use crate::ir::{Definition, Field, Foreign, Integer, Item, Module, Type};

fn kind(marker: &str, spelling: &str) -> Option<Type> {
    let integer = Integer::ALL.into_iter().find(|&integer| integer_type(integer) == spelling);
    match spelling {
        "void" => Some(Type::Unit),
        "bool" => Some(Type::Bool),
        "ELIM_REAL" => Some(Type::Real),
        _ => integer.map(Type::Integer).or_else(|| Some(Type::Named(marked(marker, spelling).next()?.into()))),
    }
}

/// The name of the item that starts on this line, and its description without a text. It is one of:
///
/// - `#define ELIM_E_NAME value`, where a whole number starts with a cast;
/// - `typedef struct { type a, b; } ELIM_E(Name);`, or any other `typedef`;
/// - `ELIM_HOT type ELIM_E(name)(parameters) {`.
fn heading<'a>(marker: &'a str, line: &'a str) -> Option<(&'a str, Foreign)> {
    let plain = Foreign::of_type;
    let (keyword, rest) = line.split_once(' ')?;
    let (named, foreign) = match (keyword, rest.strip_prefix("struct { ")) {
        ("#define", _) => (rest, plain(if rest.contains(" ((size_t)") { Type::USIZE } else { Type::Real })),
        ("typedef", Some(rest)) => {
            let (fields, name) = rest.split_once("; }")?;
            let (spelling, fields) = fields.split_once(' ')?;
            let kind = kind(marker, spelling)?;
            let field = |name: &str| Field { name: name.into(), kind: kind.clone(), documentation: Vec::new() };
            (name, Foreign { fields: fields.split(", ").map(field).collect(), ..plain(Type::Unit) })
        }
        ("typedef", None) => (rest, plain(Type::Unit)),
        ("ELIM_HOT", _) => {
            let (result, rest) = rest.split_once(' ')?;
            let mut parameters = rest.split_once(")(")?.1.split_once(" {")?.0.split(", ");
            let writes = parameters.any(|each| each.contains('*') && !each.starts_with("const "));
            (rest, Foreign { writes, ..plain(kind(marker, result)?) })
        }
        _ => return None,
    };
    Some((marked(marker, named).next()?, foreign))
}

/// Each item with the comment just above it. One of several lines ends with a line that is `}`.
pub fn read(marker: &str, base: &str) -> Module {
    let (mut module, mut text, mut lines) = (Module::default(), String::new(), base.lines());
    while let Some(line) = lines.next() {
        text = if line.is_empty() { String::new() } else { text + line + "\n" };
        let Some((name, foreign)) = heading(marker, line) else { continue };
        if line.ends_with('{') {
            text.extend(lines.by_ref().take_while(|&line| line != "}").chain(["}"]).flat_map(|line| [line, "\n"]));
        }
        let mentions = marked(marker, &text).filter(|&other| other != name).map(String::from).collect();
        let definition = Definition::Foreign(Foreign { text: std::mem::take(&mut text), mentions, ..foreign });
        module.0.insert(name.into(), Item { documentation: Vec::new(), definition });
    }
    module
}
