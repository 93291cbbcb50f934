//! The architecture's rule that no module of a crate imports one that imports it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::ROOT;

/// The code of a file, or of all files in a folder, without its comments.
fn code(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap().lines().filter_map(|line| line.split("//").next()).collect(),
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The modules that each one imports, directly or through what the crate's root exports.
fn imports(source: &Path) -> BTreeMap<String, BTreeSet<String>> {
    let paths = fs::read_dir(source).unwrap().map(|entry| entry.unwrap().path());
    let mut modules =
        BTreeMap::from_iter(paths.map(|path| (path.file_stem().unwrap().display().to_string(), code(&path))));
    let root = modules.remove("lib").unwrap();
    let mut homes = BTreeMap::new();
    for (module, names) in root.split(';').filter_map(|item| item.split_once("pub use ")?.1.split_once("::")) {
        homes.extend(words(names).map(|name| (name, module)));
    }
    homes.extend(modules.keys().map(|module| (&**module, &**module)));
    let imported = |module: &String, text: &String| {
        let named = text.split("crate::").skip(1).flat_map(|rest| {
            let count = if rest.starts_with('{') { usize::MAX } else { 1 };
            words(rest.split(';').next().unwrap()).take(count)
        });
        named.filter_map(|name| homes.get(name)).filter(|home| *home != module).map(|&home| home.into()).collect()
    };
    modules.iter().map(|(module, text)| (module.clone(), imported(module, text))).collect()
}

#[test]
fn no_modules_import_each_other() {
    for package in ["elim-codegen", "elim-exact", "elim-runtime", "elim-symbolic"] {
        let mut left = imports(&Path::new(ROOT).join(package).join("src"));
        assert!(left.values().flatten().count() > 10, "{package}: {left:?}");
        while let Some(lowest) = left.keys().find(|module| left[*module].iter().all(|other| !left.contains_key(other)))
        {
            left.remove(&lowest.clone());
        }
        assert!(left.is_empty(), "these modules of {package} rest on a cycle: {left:?}");
    }
}
