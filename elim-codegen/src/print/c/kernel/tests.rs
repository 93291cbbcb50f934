use std::collections::BTreeSet;
use std::process::Command;
use std::{env, fs};

use super::Kernels;
use crate::ir::Recursion;

#[path = "sample.rs"]
mod sample;

const BASE: &str = "ELIM_HOT size_t ELIM_E(Real_as_usize)(ELIM_REAL x) { return (size_t)x; }\n";
const OPENING: &str = "#include <stdbool.h>\n#include <stdint.h>\n#include <stdio.h>\n#define far\n\
    #define ELIM_HOT static inline\n#define ELIM_SMALL ELIM_HOT\n#define ELIM_REAL double\n#define ELIM_R(x) x\n#define ELIM_E(name) own_##name\n";

fn printed(sources: &[(&str, &str)], caller: &str) -> Result<String, Recursion> {
    Ok(Kernels::read("ELIM_E", sources, BASE).unwrap().called_by([caller], &mut BTreeSet::new())?.text)
}

#[test]
fn c_computes_what_rust_does() {
    let main = r#"int main(void) { for (size_t i = 0; i < 70; i++) printf("%zu ", ELIM_E(digest)(i)); }"#;
    let text = include_str!("sample.rs").replace("type Real = f64;", "");
    let program = env::current_exe().unwrap().with_file_name("printed");
    let source = program.with_extension("c");
    fs::write(&source, [OPENING, &printed(&[("sample.rs", &text)], main).unwrap(), main].concat()).unwrap();
    let flags = ["-std=c99", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror", "-o"];
    assert!(Command::new("cc").args(flags).args([&program, &source]).status().unwrap().success());
    let printed = String::from_utf8(Command::new(program).output().unwrap().stdout).unwrap();
    assert_eq!(printed, String::from_iter((0..70).map(|seed| format!("{} ", sample::digest(seed)))));
}

#[test]
fn files_keep_their_private_names_apart_and_only_what_is_called_is_printed() {
    let [a, b] = [1, 2].map(|value| format!("fn own() -> usize {{ {value} }} pub fn f{value}() -> usize {{ own() }}"));
    let text = printed(&[("a.rs", &a), ("b.rs", &b)], "ELIM_E(f2)()").unwrap();
    assert!(text.contains("ELIM_E(f2)(void) {\n    return ELIM_E(own_2)();"), "{text}");
    assert!(!text.contains("f1") && !text.contains("(own)") && !text.contains("Real_as_usize"), "{text}");
}

#[test]
fn recursion_is_refused() {
    let result = printed(&[("a.rs", "fn f() -> usize { g() } fn g() -> usize { f() }")], "ELIM_E(f)");
    assert!(matches!(result, Err(Recursion(name)) if name == "f"));
}
