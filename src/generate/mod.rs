//! The generators: from a [`System`] to a C header, to Rust, or to an account of its derivation.
//!
//! They give the same bytes as the command does. In a build script:
//!
//! ```no_run
//! use elim::generate::Scalar;
//!
//! let system = elim::System::from_file("circles.elim")?;
//! let header = system.c("circles", Scalar::Float)?;
//! std::fs::write(std::env::var("OUT_DIR")? + "/circles.h", header)?;
//! for file in system.files() {
//!     println!("cargo::rerun-if-changed={}", file.display());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod invocation;
mod rust;

pub use elim_codegen::{Format, Scalar};
use elim_codegen::{Program, c, explain, unprintable};
use elim_symbolic::Error;

use crate::{Diagnostic, System};

impl System {
    /// A self-contained C99 header, whose functions are called `PREFIX_solve` and so on.
    pub fn c(&self, prefix: &str, scalar: Scalar) -> Result<String, Diagnostic> {
        self.c_only(prefix, scalar, &[])
    }

    /// Like [`c`](Self::c), with only these functions, such as `"solve"`, and what they call. No name stands for all.
    pub fn c_only(&self, prefix: &str, scalar: Scalar, functions: &[&str]) -> Result<String, Diagnostic> {
        self.diagnose(check_prefix(prefix))?;
        let program = self.program(Some(prefix))?;
        let selection = self.diagnose(c::Selection::new(&program, functions))?;
        let (name, only) = (if scalar == Scalar::Float { "float" } else { "double" }, selection.names().join(","));
        let mut options = vec!["--scalar", name, "--prefix", prefix];
        if !functions.is_empty() {
            options.extend(["--only", &only]);
        }
        let command = invocation::command("c", self, &options);
        self.diagnose(c::header(&selection, prefix, scalar, &command).map_err(unprintable))
    }

    /// What [`elim!`](crate::elim) expands to, formatted. It calls the runtime of this very version of `::elim`.
    pub fn rust(&self) -> Result<String, Diagnostic> {
        let command = invocation::command("rust", self, &[]);
        self.diagnose(rust::module(&self.program(None)?, &command).map_err(unprintable))
    }

    /// The derivation: the count of solutions, the method, its tables, the triangular system and the cost.
    pub fn explain(&self, format: Format) -> Result<String, Diagnostic> {
        self.explanation(format, false)
    }

    /// Like [`explain`](Self::explain), with the formulas multiplied out in the parameters.
    pub fn explain_expanded(&self, format: Format) -> Result<String, Diagnostic> {
        self.explanation(format, true)
    }

    fn explanation(&self, format: Format, expand: bool) -> Result<String, Diagnostic> {
        let title = invocation::file_name(self);
        self.diagnose(explain::explain(&self.program(None)?, title.as_deref(), format, expand, &self.budget.fork()))
    }

    fn program(&self, prefix: Option<&str>) -> Result<Program, Diagnostic> {
        self.diagnose(Program::derive(self.inner.clone(), prefix, &self.budget.fork()))
    }
}

fn check_prefix(prefix: &str) -> elim_symbolic::Result<()> {
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let error = |cause| Error::new(format!("the prefix `{}` {cause}", prefix.escape_debug()));
    if !prefix.starts_with(|c: char| c.is_ascii_alphabetic()) || !prefix.split('_').all(is_word) {
        return Err(error("is not a name that C and C++ allow")
            .help("start with a letter, and use ASCII letters and digits with single underscores between them"));
    }
    if prefix.eq_ignore_ascii_case("elim") {
        return Err(error("is taken by the header's own names").help("choose another prefix"));
    }
    Ok(())
}
