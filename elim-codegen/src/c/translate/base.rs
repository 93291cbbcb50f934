//! What the hand-written C offers to translated code, read off its own lines.

use super::scope::{Item, Names};
use super::types::{SPELLINGS, Type};

/// The name within the first `ELIM_E(..)`.
fn own_name(text: &str) -> Option<&str> {
    Some(text.split_once("ELIM_E(")?.1.split_once(')')?.0)
}

fn kind(spelling: &str) -> Option<Type> {
    let known = SPELLINGS.iter().find(|(_, c)| *c == spelling).map(|(rust, _)| *rust);
    known.or_else(|| own_name(spelling)).map(Type::named)
}

/// `#define ELIM_E_NAME value`. A whole number starts with a cast.
fn constant(line: &str) -> Option<(&str, Type)> {
    let (name, value) = line.strip_prefix("#define ELIM_E_")?.split_once(' ')?;
    Some((name, Type::named(if value.starts_with("((size_t)") { "usize" } else { "Real" })))
}

/// `typedef struct { type a, b; } ELIM_E(Name);`
fn structure(line: &str) -> Option<(&str, Vec<(String, Type)>)> {
    let (fields, name) = line.strip_prefix("typedef struct { ")?.split_once("; }")?;
    let (spelling, fields) = fields.split_once(' ')?;
    let kind = kind(spelling)?;
    Some((own_name(name)?, fields.split(", ").map(|field| (field.into(), kind.clone())).collect()))
}

/// `ELIM_HOT type ELIM_E(name)(parameters) {`, and whether it writes through a pointer.
fn function(line: &str) -> Option<(&str, Type, bool)> {
    let (result, rest) = line.strip_prefix("ELIM_HOT ")?.split_once(' ')?;
    let mut parameters = rest.split_once(")(")?.1.split_once(" {")?.0.split(", ");
    Some((own_name(rest)?, kind(result)?, parameters.any(|each| each.contains('*') && !each.starts_with("const "))))
}

pub fn declare(names: &mut Names, text: &str) {
    for line in text.lines() {
        if let Some((name, kind)) = constant(line) {
            names.public.insert(name.into(), Item { spelling: format!("ELIM_E_{name}"), kind, writes: false });
        } else if let Some((name, fields)) = structure(line) {
            names.structs.insert(name.into(), fields);
        } else if let Some((name, kind, writes)) = function(line) {
            names.public.insert(name.into(), Item { spelling: format!("ELIM_E({name})"), kind, writes });
        }
    }
}
