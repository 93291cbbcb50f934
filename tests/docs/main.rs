//! Runs the code in `README.md` and in every page of `docs/`, and that of the first release's manual. The word after a block's fence says how.
//!
//! | Fence | The block |
//! |---|---|
//! | `rust` | is a doctest, with all features and the dev-dependencies |
//! | `elim` | must give code; `elim,error` must not |
//! | `console` | is a session: each `$` line runs in `sh`, and must print the lines below it, where `...` skips any |
//! | `LANGUAGE,file=NAME` | is also saved, for the sessions further down its page |
//! | `c` | is an excerpt: each line must be in a file that its page has saved or generated |
//! | `sh`, `toml`, `make`, `text`, `math`, `mermaid` | is not run |
#![cfg(unix)]

mod layers;
mod page;
mod session;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use page::Block;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const NOT_RUN: [&str; 6] = ["sh", "toml", "make", "text", "math", "mermaid"];

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("docs")
}

/// Cargo with the features of the test command, so that it finds all dependencies built.
fn cargo(verb: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([verb, "--workspace", "--all-features", "--offline"]).current_dir(ROOT);
    cargo
}

/// A fresh directory for a page, with the example arm where the checkout has it.
fn directory(page: &Path) -> PathBuf {
    let directory = scratch().join(page.file_stem().unwrap());
    fs::remove_dir_all(&directory).ok();
    fs::create_dir_all(directory.join("examples")).unwrap();
    for file in ["examples/arm.urdf", "examples/arm.elim"] {
        fs::copy(Path::new(ROOT).join(file), directory.join(file)).unwrap();
    }
    directory
}

fn excerpt(block: &Block, directory: &Path) -> Result<(), String> {
    let files = fs::read_dir(directory).unwrap().filter_map(|entry| fs::read_to_string(entry.unwrap().path()).ok());
    let all = String::from_iter(files);
    match block.text.lines().map(str::trim).find(|line| *line != "..." && !all.contains(line)) {
        Some(line) => Err(format!("no file of this page holds `{line}`")),
        None => Ok(()),
    }
}

fn run(block: &Block, directory: &Path) -> Result<(), String> {
    let file = block.options.iter().find_map(|option| option.strip_prefix("file="));
    if let Some(name) = file {
        fs::write(directory.join(name), &block.text).unwrap();
    }
    match &*block.language {
        "console" => session::run(&block.text, directory),
        "elim" => {
            let path = directory.join(file.unwrap_or("block.elim"));
            fs::write(&path, &block.text).unwrap();
            match (elim::System::from_file(path).and_then(|system| system.rust()), block.options == ["error"]) {
                (Ok(_), true) => Err("this system is accepted".into()),
                (Err(diagnostic), false) => Err(diagnostic.to_string()),
                _ => Ok(()),
            }
        }
        "c" if file.is_none() => excerpt(block, directory),
        language if language == "rust" || file.is_some() || NOT_RUN.contains(&language) => Ok(()),
        language => Err(format!("`{language}` is not a known kind of block")),
    }
}

#[test]
fn systems_derive_and_sessions_print_what_they_show() {
    let mut faults = Vec::new();
    for page in page::all() {
        let directory = directory(&page);
        for block in page::blocks(&page) {
            faults.extend(run(&block, &directory).err().map(|why| format!("{}:{}: {why}", page.display(), block.line)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn rust_blocks_compile_and_run() {
    let (pages, list) = (page::all(), scratch().join("pages.rs"));
    let modules =
        pages.iter().enumerate().map(|(i, page)| format!("#[doc = include_str!({page:?})] mod page{i} {{}}\n"));
    fs::create_dir_all(scratch()).unwrap();
    fs::write(&list, String::from_iter(modules)).unwrap();
    let mut doctests = cargo("test");
    let done =
        doctests.args(["--doc", "page"]).env("RUSTDOCFLAGS", "--cfg pages").env("ELIM_PAGES", list).output().unwrap();
    let report = String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned();
    assert!(done.status.success(), "{report}");
    let blocks = pages.iter().flat_map(|page| page::blocks(page)).filter(|block| block.language == "rust");
    assert_eq!(report.matches(" ... ok").count(), blocks.count(), "a block was not run:\n{report}");
}

#[test]
fn links_lead_to_files() {
    for page in page::all() {
        let text = fs::read_to_string(&page).unwrap();
        let prose = String::from_iter(text.split('`').step_by(2));
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let exists = target.contains("://") || page.parent().unwrap().join(target).exists();
            assert!(exists, "{} links to {target}", page.display());
        }
    }
}

/// A word in backquotes is a path if it starts with a folder of the checkout and a slash.
#[test]
fn paths_exist() {
    let (root, mut checked) = (Path::new(ROOT), 0);
    for page in page::all() {
        let text = fs::read_to_string(&page).unwrap();
        let prose = String::from_iter(text.split("```").step_by(2));
        for word in prose.split('`').skip(1).step_by(2).flat_map(str::split_whitespace) {
            let Some((first, _)) = word.split_once('/') else { continue };
            if first.starts_with("elim-") || first.contains(char::is_alphabetic) && root.join(first).is_dir() {
                assert!(root.join(word).exists(), "{} names {word}", page.display());
                checked += 1;
            }
        }
    }
    assert!(checked > 10);
}
