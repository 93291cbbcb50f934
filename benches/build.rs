//! What each system of the catalogue adds to `cargo check` under cargo's default profiles, beside what compiling `syn` takes.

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
    println!(
        "Compiling syn with its default features takes {syn:.2} s.\n\n| System | Added, s | ÷ syn |\n|---|--:|--:|"
    );
    for path in elim_testkit::files::catalogue() {
        let added = check(&format!("elim::elim! {{ include {path:?} }}")) - empty;
        println!("| {} | {added:.2} | {:.3} |", path.file_stem().unwrap().display(), added / syn);
    }
}
