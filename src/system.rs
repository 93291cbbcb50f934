//! Reading a system from a file, a string or a stream.

use std::path::Path;
use std::{fmt, io};

use elim_symbolic::Budget;
use elim_symbolic::text::{Sources, read_text};

use crate::Diagnostic;

/// A system that has been read and checked. The features `generate` and `exact` give it its methods.
pub struct System {
    pub(crate) inner: elim_symbolic::System,
    pub(crate) sources: Sources,
    /// The budget as reading left it. Each task works on a fork, so that none depends on those before it.
    pub(crate) budget: Budget,
}

impl System {
    /// Reads a file. Its includes are relative to the directory that holds it.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Diagnostic> {
        Reader::default().file(path)
    }

    /// Reads a text. Its includes are relative to the working directory.
    pub fn from_text(text: &str) -> Result<Self, Diagnostic> {
        Reader::default().text(text)
    }

    /// The absolute paths of the files that it was read from, includes too: those that a build script should watch.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.sources.files().iter().filter_map(|source| source.path.as_deref())
    }

    pub(crate) fn diagnose<T>(&self, result: elim_symbolic::Result<T>) -> Result<T, Diagnostic> {
        result.map_err(|error| Diagnostic::new(&error, Some(&self.sources)))
    }
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("System").field(&self.inner.statements).finish()
    }
}

/// Reads a [`System`] with settings that hold for all later work on it.
#[derive(Debug, Default)]
#[must_use]
pub struct Reader {
    budget: Budget,
}

impl Reader {
    /// Allows this many steps for each task, whatever a `budget` statement in the text says.
    pub fn budget(self, steps: u64) -> Self {
        self.budget.set_total(steps);
        self
    }

    /// Calls `report` now and then during long work, with the steps that are spent and the steps that are allowed.
    pub fn progress(self, report: impl Fn(u64, u64) + 'static) -> Self {
        Self { budget: self.budget.reporting(report) }
    }

    /// Like [`System::from_file`].
    pub fn file(self, path: impl AsRef<Path>) -> Result<System, Diagnostic> {
        self.read(Sources::file(path.as_ref()))
    }

    /// Like [`System::from_text`].
    pub fn text(self, text: &str) -> Result<System, Diagnostic> {
        self.stream("<text>", text.as_bytes())
    }

    /// Reads bytes in any encoding that a file may have. Errors call them `name`, and includes are relative to the
    /// working directory.
    pub fn stream(self, name: &str, bytes: impl io::Read) -> Result<System, Diagnostic> {
        self.read(read_text(bytes, name).map(|text| Sources::text(name, text, Path::new(""))))
    }

    fn read(self, sources: elim_symbolic::Result<Sources>) -> Result<System, Diagnostic> {
        let mut sources = sources.map_err(|error| Diagnostic::new(&error, None))?;
        match elim_symbolic::System::read(&mut sources, &self.budget) {
            Ok(inner) => Ok(System { inner, sources, budget: self.budget }),
            Err(error) => Err(Diagnostic::new(&error, Some(&sources))),
        }
    }
}
