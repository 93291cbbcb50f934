//! What the user chooses of the output.

/// The floating-point type of a C header.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scalar {
    /// `double`
    #[default]
    Double,
    /// `float`
    Float,
}

/// The markup of an explanation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text, with formulas as the language writes them.
    #[default]
    Text,
    /// Markdown, with formulas between dollar signs.
    Markdown,
    /// A LaTeX document that needs only `amsmath`, and for Cyrillic names `fontenc`.
    Latex,
}
