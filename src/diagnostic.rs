//! An error with the user's text underlined.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use elim_symbolic::text::Sources;
use elim_symbolic::{Error, Span};

/// Why a text gives no code or no answer: the cause, the place and the cure.
///
/// It prints as the compiler prints its errors. The alternate form, `{:#}`, adds ANSI colours.
#[derive(Clone)]
pub struct Diagnostic {
    message: String,
    plain: String,
    coloured: String,
}

impl Diagnostic {
    pub(crate) fn new(error: &Error, sources: Option<&Sources>) -> Self {
        let mut group = Group::with_title(Level::ERROR.primary_title(&error.message));
        if let (Some(span), Some(files)) = (error.span, sources.map(Sources::files)) {
            let quote = |span: Span| Snippet::source(&files[span.file].text).path(&files[span.file].name);
            group = group.element(quote(span).annotation(AnnotationKind::Primary.span(span.start..span.end)));
            if let Some(outer) = files[span.file].included_at {
                let mark = AnnotationKind::Context.span(outer.start..outer.end).label("included here");
                group = group.element(quote(outer).annotation(mark));
            }
        }
        let report = [group.elements(error.help.iter().map(|help| Level::HELP.message(help)))];
        let [plain, coloured] = [Renderer::plain(), Renderer::styled()].map(|renderer| renderer.render(&report));
        Self { message: error.message.clone(), plain, coloured }
    }

    /// The cause alone.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if f.alternate() { &self.coloured } else { &self.plain })
    }
}

/// The same as `Display`, because that is what `main` and `unwrap` show.
impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.plain)
    }
}

impl std::error::Error for Diagnostic {}
