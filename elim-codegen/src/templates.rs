//! The templates, which are parsed once.

use std::sync::LazyLock;

use tera::{Context, Error, Tera};

static TERA: LazyLock<Result<Tera, String>> = LazyLock::new(|| {
    let mut tera = Tera::new();
    // Version control may have given the templates other line endings.
    let texts = elim_templates::TEMPLATES.iter().map(|&(name, text)| (name, text.replace("\r\n", "\n")));
    tera.add_raw_templates(texts).map_err(|error| error.to_string())?;
    Ok(tera)
});

/// Renders the template with this path in `elim-templates`.
pub fn render(name: &str, context: &Context) -> Result<String, Error> {
    TERA.as_ref().map_err(Error::message)?.render(name, context)
}
