//! The runtime's kernels as C.
//!
//! The text suits any prefix and either floating-point type, since macros fill those in. With the marker `ELIM_E`, a name
//! becomes `ELIM_E(name)` and a constant `ELIM_E_NAME`. The type is `ELIM_REAL`, and a decimal `ELIM_R(0.5)`.

mod base;
mod items;
mod statements;
#[cfg(test)]
mod tests;
mod values;

use crate::import::{self, import};
use crate::ir::{Definition, Field, Module, Recursion};

/// Kernels that have been read, and the marker of their names.
pub struct Kernels {
    marker: &'static str,
    module: Module,
}

/// Some kernels as C.
#[derive(Default)]
pub struct Printed {
    pub text: String,
    /// The lines that remove its macros again.
    pub undefinitions: String,
}

impl From<Recursion> for tera::Error {
    fn from(Recursion(name): Recursion) -> Self {
        Self::message(format!("`{name}` is recursive, and a header must not be"))
    }
}

/// The names that some C has under a marker.
fn marked<'a>(marker: &'a str, text: &'a str) -> impl Iterator<Item = &'a str> {
    let word = |rest: &'a str| rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next();
    text.split(marker).skip(1).filter_map(move |rest| word(rest.strip_prefix(['(', '_'])?))
}

impl Kernels {
    /// Reads Rust files, which are given with their paths. `base` is the C that they are written on.
    pub fn read(marker: &'static str, sources: &[(&str, &str)], base: &str) -> Result<Self, import::Error> {
        Ok(Self { marker, module: import(sources, base::read(marker, &base.replace("\r\n", "\n")))? })
    }

    /// The items that some C names, and all that those need. No other is printed.
    pub fn called_by<'a>(&self, callers: impl IntoIterator<Item = &'a str>) -> Result<Printed, Recursion> {
        let mut printed = Printed::default();
        let items = self.module.needed(callers.into_iter().flat_map(|caller| marked(self.marker, caller)))?;
        // Macros can go first, whatever they name.
        let mut texts = Vec::from_iter(items.into_iter().map(|(name, item)| (name, self.item(name, item))));
        let is_macro = |text: &str| text.lines().last().is_some_and(|line| line.starts_with("#define"));
        texts.sort_by_key(|(_, text)| !is_macro(text));
        for (name, text) in texts {
            match is_macro(&text) {
                true => printed.undefinitions += &format!("#undef {}_{name}\n", self.marker),
                false => printed.text += "\n",
            }
            printed.text += &text;
        }
        Ok(printed)
    }

    /// The fields of a struct, in their order.
    pub fn fields(&self, name: &str) -> &[Field] {
        match self.module.0.get(name).map(|item| &item.definition) {
            Some(Definition::Struct(fields)) => fields,
            _ => &[],
        }
    }
}
