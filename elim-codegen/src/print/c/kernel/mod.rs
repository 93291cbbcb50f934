//! The runtime's kernels as C.
//!
//! The text of the engine and of the exact tier suits any prefix and either floating-point type, since macros fill those in.
//! With the marker `ELIM_E`, a name becomes `ELIM_E(name)` and a constant `ELIM_E_NAME`. The type is `ELIM_REAL`, and a decimal
//! `ELIM_R(0.5)`. Kernels that have a system's sizes are printed for that header and type alone, with no such macros.

mod base;
mod items;
mod statements;
#[cfg(test)]
mod tests;
mod values;

use std::collections::BTreeSet;

use super::precision::Precision;
use super::text::folded;
use crate::import::{self, Files, Instance, RESULT, import};
use crate::ir::{Definition, Field, Foreign, Item, Module, Recursion, Type};

/// The name of the vector type, and the tag of the items on it.
pub const WIDE: &str = "Wide";

/// Kernels that have been read, and the marker of their names.
pub struct Kernels {
    marker: String,
    /// The type, unless macros fill it in.
    precision: Option<Precision>,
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

impl From<import::Error> for tera::Error {
    fn from(error: import::Error) -> Self {
        Self::message(error)
    }
}

/// The names that some C has under a marker.
fn marked<'a>(marker: &'a str, text: &'a str) -> impl Iterator<Item = &'a str> {
    let word = |rest: &'a str| rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next();
    text.split(marker).skip(1).filter_map(move |rest| word(rest.strip_prefix(['(', '_'])?))
}

/// Whether an item is on vectors, and so is compiled for AVX2.
fn is_wide(name: &str) -> bool {
    name.split('_').any(|word| word == WIDE)
}

impl Kernels {
    /// Reads Rust files, which are given with their paths, for a text that suits any header. `base` is the C that they are
    /// written on.
    pub fn read(marker: &str, sources: &[(&str, &str)], base: &str) -> Result<Self, import::Error> {
        let base = base::read(marker, &base.replace("\r\n", "\n"));
        Ok(Self {
            marker: marker.into(),
            precision: None,
            module: import(&[&Files::parse(sources)?], base, &Instance::default())?,
        })
    }

    /// None yet, for one header and one of its types.
    pub fn in_precision(precision: &Precision) -> Self {
        Self { marker: precision.own.clone(), precision: Some(precision.clone()), module: Module::default() }
    }

    /// Adds the items of an instance that are new.
    pub fn add(&mut self, files: &[&Files], instance: &Instance) -> Result<(), import::Error> {
        for (name, item) in import(files, Module::default(), instance)?.0 {
            self.module.0.entry(name).or_insert(item);
        }
        Ok(())
    }

    /// Replaces an item's definition by some C.
    pub fn define(&mut self, name: &str, text: String) {
        let mentions = marked(&self.marker, &text).filter(|&other| other != name).map(String::from).collect();
        if let Some(item) = self.module.0.get_mut(name) {
            item.definition = Definition::Foreign(Foreign { text, mentions, ..Foreign::of_type(Type::Unit) });
        }
    }

    /// Gives a routine of the system its body, if a kernel calls it. `body` is told the parameters' names.
    pub fn supply(&mut self, name: &str, storage: &str, body: impl FnOnce(&[&str]) -> String) {
        let Some(Item { definition: Definition::Function(function), .. }) = self.module.0.get(name) else { return };
        let body = body(&Vec::from_iter(function.parameters.iter().map(|parameter| &*parameter.0)));
        let (start, end) = match &function.result {
            Type::Named(_) => {
                (format!("    {};\n", self.declaration(&function.result, RESULT)), format!("    return {RESULT};\n"))
            }
            _ => Default::default(),
        };
        let storage = if is_wide(name) { "ELIM_AVX2_HOT" } else { storage };
        let head = folded(&format!("{storage} {} {{", self.signature(name, function)));
        self.define(name, format!("{head}{start}{body}{end}}}\n"));
    }

    /// The items that some C names, and all that those need, except those that are `done`, to which it adds them.
    pub fn called_by<'a>(
        &self,
        callers: impl IntoIterator<Item = &'a str>,
        done: &mut BTreeSet<String>,
    ) -> Result<Printed, Recursion> {
        let (mut printed, mut wide) = (Printed::default(), String::new());
        let mut items = self.module.needed(callers.into_iter().flat_map(|caller| marked(&self.marker, caller)))?;
        items.retain(|(name, _)| done.insert((*name).into()));
        // Macros can go first, whatever they name.
        let mut texts = Vec::from_iter(items.into_iter().map(|(name, item)| (name, self.item(name, item))));
        let is_macro = |text: &str| text.lines().last().is_some_and(|line| line.starts_with("#define"));
        texts.sort_by_key(|(_, text)| !is_macro(text));
        for (name, text) in texts.into_iter().filter(|(_, text)| !text.is_empty()) {
            let part = if is_wide(name) { &mut wide } else { &mut printed.text };
            match is_macro(&text) {
                true => printed.undefinitions += &format!("#undef {}_{name}\n", self.marker),
                false => *part += "\n",
            }
            *part += &text;
        }
        if !wide.is_empty() {
            printed.text += &format!("\n#if ELIM_AVX2{wide}#endif\n");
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
