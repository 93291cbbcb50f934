//! The manual's pages, and their fenced blocks.

use std::fs;
use std::path::{Path, PathBuf};

use crate::ROOT;

pub struct Block {
    pub line: usize,
    pub language: String,
    /// What follows the language, between commas.
    pub options: Vec<String>,
    pub text: String,
}

pub fn all() -> Vec<PathBuf> {
    let files = |directory: PathBuf| fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
    let readme = files(ROOT.into()).filter(|path| path.ends_with("README.md"));
    let docs = files(Path::new(ROOT).join("docs")).filter(|path| path.extension().is_some_and(|kind| kind == "md"));
    let mut pages = Vec::from_iter(readme.chain(docs).chain([Path::new(ROOT).join("tests/released/manual.md")]));
    pages.sort();
    assert!(!pages.is_empty());
    pages
}

pub fn blocks(page: &Path) -> Vec<Block> {
    let text = fs::read_to_string(page).unwrap();
    let (mut lines, mut blocks) = (text.lines().zip(1..), Vec::new());
    while let Some((fence, line)) = lines.find(|(text, _)| text.trim_start().starts_with("```")) {
        let (indent, info) = fence.split_once("```").unwrap();
        let body = lines.by_ref().map(|line| line.0).take_while(|text| text.trim() != "```");
        let text = body.flat_map(|text| [text.strip_prefix(indent).unwrap_or(text), "\n"]).collect();
        let mut words = info.split([',', ' ']).filter(|word| !word.is_empty()).map(String::from);
        blocks.push(Block { line, language: words.next().unwrap_or_default(), options: words.collect(), text });
    }
    blocks
}
