//! Why the command fails, as it tells the user.

use std::io::Write;
use std::process::ExitCode;

use annotate_snippets::{Group, Level, Renderer};

/// A report with colours, which are dropped unless standard error is a terminal.
pub struct Failure(String);

impl Failure {
    pub fn new(cause: &str, cure: Option<&str>) -> Self {
        let group = Group::with_title(Level::ERROR.primary_title(cause));
        Self(Renderer::styled().render(&[group.elements(cure.map(|cure| Level::HELP.message(cure)))]))
    }

    pub fn report(self) -> ExitCode {
        // If standard error is closed, the exit code is all that is left to say it with.
        writeln!(anstream::stderr(), "{}", self.0).ok();
        ExitCode::FAILURE
    }
}

impl From<elim::Diagnostic> for Failure {
    fn from(diagnostic: elim::Diagnostic) -> Self {
        Self(format!("{diagnostic:#}"))
    }
}

/// Tells the user of something that is not a failure.
pub fn note(text: &str) {
    writeln!(
        anstream::stderr(),
        "{}",
        Renderer::styled().render(&[Group::with_title(Level::NOTE.primary_title(text))])
    )
    .ok();
}
