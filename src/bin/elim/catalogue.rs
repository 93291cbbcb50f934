//! The systems of the crate `elim-solvers`, as text.

use elim_solvers::__SYSTEMS as SYSTEMS;

use crate::failure::Failure;

/// The first sentence of the comment that a system opens with.
fn summary(text: &str) -> String {
    let comment = Vec::from_iter(text.lines().map_while(|line| line.strip_prefix("// "))).join(" ");
    comment.split(". ").next().unwrap_or_default().trim_end_matches('.').into()
}

/// Each field, with a line for each of its systems.
pub fn list() -> String {
    let width = SYSTEMS.iter().map(|[_, name, _]| name.len()).max().unwrap_or(0);
    let fields = SYSTEMS.chunk_by(|[a, ..], [b, ..]| a == b).map(|systems| {
        let lines = systems.iter().map(|[_, name, text]| format!("  {name:width$}  {}\n", summary(text)));
        format!("{}\n{}", systems[0][0], String::from_iter(lines))
    });
    Vec::from_iter(fields).join("\n")
}

/// The system of this name, which may be spelled as its file or its module is.
pub fn text(wanted: &str) -> Result<&'static str, Failure> {
    let plain = wanted.trim_end_matches(".elim").to_lowercase().replace('-', "_");
    let plain = plain.rsplit([':', '/']).next().unwrap_or_default();
    if let Some([.., text]) = SYSTEMS.iter().find(|[_, name, _]| *name == plain) {
        return Ok(text);
    }
    let alike =
        SYSTEMS.iter().filter(|[field, name, _]| *field == plain || name.contains(plain) || plain.contains(name));
    let alike = Vec::from_iter(alike.map(|[_, name, _]| format!("`{name}`")));
    let cure = match alike.len() {
        count if count == 0 || count == SYSTEMS.len() => "`elim list` names them all".into(),
        _ => format!("try {}; `elim list` names them all", alike.join(", ")),
    };
    Err(Failure::new(&format!("the catalogue has no system `{}`", wanted.escape_debug()), Some(&cure)))
}
