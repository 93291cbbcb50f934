//! The command that a generated file opens with.
//!
//! It is rebuilt from what decides the output, not copied from the command line, so the same system gives the same bytes
//! from any directory, however its path was spelled, and from the library too.

use crate::System;

/// The longest text that a command repeats. A longer one is left to standard input.
const QUOTED: usize = 200;

/// A command that generates the same again, in the directory that holds the system's file.
pub fn command(verb: &str, system: &System, options: &[&str]) -> String {
    let text = system.inner.statements.join(" ");
    let input = match file_name(system) {
        Some(name) if name.starts_with('-') => quoted(&format!("./{name}")),
        Some(name) => quoted(&name),
        None if text.len() <= QUOTED => format!("-e {}", quoted(&text)),
        None => "-".into(),
    };
    let budget = system.budget.is_fixed().then(|| format!(" --budget {}", system.budget.total()));
    [&["elim", verb, &input], options].concat().join(" ") + &budget.unwrap_or_default()
}

/// The name of the system's file, unless it came from a string or a pipe.
pub fn file_name(system: &System) -> Option<String> {
    let path = system.sources.files()[0].path.as_deref().filter(|path| path.is_file())?;
    Some(path.file_name()?.to_string_lossy().into_owned())
}

/// One word for a shell, on one line and without characters that would hide or reorder it.
fn quoted(word: &str) -> String {
    if word.chars().all(|c| c.is_alphanumeric() || "._-+/".contains(c)) {
        return word.into();
    }
    let shown = word.chars().map(|c| match c {
        '\'' => r"'\''".into(),
        '"' | '\\' => c.to_string(),
        _ => c.escape_debug().to_string(),
    });
    format!("'{}'", String::from_iter(shown))
}
