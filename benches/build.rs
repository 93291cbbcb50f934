//! What each field of the catalogue adds to `cargo check` under cargo's default profiles, beside what compiling `syn` takes.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Runs cargo in the scratch crate, and returns the seconds that it took.
fn cargo(directory: &Path, line: &str) -> f64 {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(line.split(' ')).args(["--quiet", "--offline"]).current_dir(directory);
    cargo.env("CARGO_TARGET_DIR", directory.join("target")).env("CARGO_INCREMENTAL", "0");
    let start = Instant::now();
    assert!(cargo.status().unwrap().success(), "cargo {line}");
    start.elapsed().as_secs_f64()
}

fn least(mut time: impl FnMut() -> f64) -> f64 {
    (0..3).map(|_| time()).fold(f64::INFINITY, f64::min)
}

fn main() {
    let directory = &Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench-build");
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\nelim.path = {ROOT:?}\nsyn = \"3\"\n"
    );
    fs::create_dir_all(directory.join("src")).unwrap();
    fs::write(directory.join("Cargo.toml"), manifest).unwrap();
    let check = |source: &str| {
        least(|| {
            fs::write(directory.join("src/lib.rs"), source).unwrap();
            cargo(directory, "check")
        })
    };
    let empty = check("");
    let syn = least(|| {
        cargo(directory, "clean -p syn");
        cargo(directory, "build -p syn")
    });
    println!("Compiling `syn` takes {syn:.1} s.\n\n| Feature | Systems | Added, s | ÷ syn |\n|---|--:|--:|--:|");
    for paths in elim_testkit::files::catalogue().chunk_by(|a, b| a.parent() == b.parent()) {
        let modules =
            paths.iter().enumerate().map(|(i, path)| format!("pub mod m{i} {{ elim::elim! {{ include {path:?} }} }}"));
        let (added, field) = (check(&String::from_iter(modules)) - empty, paths[0].parent().and_then(Path::file_name));
        println!("| `{}` | {} | {added:.1} | {:.2} |", field.unwrap().display(), paths.len(), added / syn);
    }
}
