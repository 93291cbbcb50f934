//! Where the systems' files are.

use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn entries(directory: PathBuf) -> impl Iterator<Item = PathBuf> {
    directory.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path())
}

/// The systems of `elim-solvers`, by field and name.
pub fn catalogue() -> Vec<PathBuf> {
    let files = entries(root().join("elim-solvers/src")).flat_map(entries);
    let mut paths = Vec::from_iter(files.filter(|path| path.extension().is_some_and(|kind| kind == "elim")));
    paths.sort();
    paths
}

/// The system of this name, in the catalogue or in `tests/systems`.
pub fn named(name: &str) -> PathBuf {
    let mut all = catalogue().into_iter().chain(entries(root().join("tests/systems")));
    all.find(|path| path.file_stem().is_some_and(|stem| stem == name)).expect(name)
}
