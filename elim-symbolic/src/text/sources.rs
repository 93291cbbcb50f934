//! The texts that a system is read from.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::read_text;
use crate::{Error, Result, Span, limits};

/// One text.
#[derive(Clone, Debug)]
pub struct Source {
    /// What to call it in messages.
    pub name: String,
    /// The decoded text.
    pub text: String,
    /// The absolute path, if it is a file.
    pub path: Option<PathBuf>,
    /// The `include` that asked for it.
    pub included_at: Option<Span>,
    /// What its own includes are relative to.
    directory: PathBuf,
}

/// A main text, then the files that it includes.
#[derive(Clone, Debug)]
pub struct Sources(Vec<Source>);

impl Source {
    fn open(path: &Path, name: String, included_at: Option<Span>) -> Result<Self> {
        let file = File::open(path).map_err(|cause| Error::new(format!("cannot read `{name}`: {cause}")))?;
        let text = read_text(file, &name)?;
        let directory = path.parent().map(Path::to_owned).unwrap_or_default();
        Ok(Self { name, text, path: path.canonicalize().ok(), included_at, directory })
    }
}

impl Sources {
    /// A text whose includes are relative to `directory`.
    pub fn text(name: &str, text: String, directory: &Path) -> Self {
        Self(vec![Source { name: name.into(), text, path: None, included_at: None, directory: directory.into() }])
    }

    /// A file. Its includes are relative to the directory that holds it.
    pub fn file(path: &Path) -> Result<Self> {
        Ok(Self(vec![Source::open(path, path.display().to_string(), None)?]))
    }

    /// The texts, indexed by [`Span::file`].
    pub fn files(&self) -> &[Source] {
        &self.0
    }

    /// Reads the file that an `include` at `span` names, and returns its index.
    pub(super) fn include(&mut self, name: &str, span: Span) -> Result<usize> {
        let chain = Vec::from_iter(std::iter::successors(Some(&self.0[span.file]), |source| {
            source.included_at.map(|at| &self.0[at.file])
        }));
        if chain.len() > limits::NESTING || self.0.len() > limits::PARAMS {
            let message =
                format!("includes are over the limit of {} deep or {} in all", limits::NESTING, limits::PARAMS);
            return Err(Error::new(message));
        }
        let source = Source::open(&chain[0].directory.join(name), name.into(), Some(span)).map_err(|error| {
            if error.help.is_some() {
                return error;
            }
            error.help("a path is relative to the including file; in the macro, to the crate's root")
        })?;
        if source.path.is_some() && chain.iter().any(|outer| outer.path == source.path) {
            let message = format!("`{name}` includes itself: this cycle would pass every limit on nesting");
            return Err(Error::new(message).help("remove one `include` from the cycle"));
        }
        self.0.push(source);
        Ok(self.0.len() - 1)
    }
}
