use std::process::Command;
use std::{env, fs};

use super::translate;

#[path = "sample.rs"]
mod sample;

const BASE: &str = "ELIM_HOT size_t ELIM_E(Real_as_usize)(ELIM_REAL x) { return (size_t)x; }\n";
const OPENING: &str = "#include <stdbool.h>\n#include <stdio.h>\n#define far\n#define ELIM_HOT static inline\n\
    #define ELIM_REAL double\n#define ELIM_R(x) x\n#define ELIM_E(name) own_##name\n";

#[test]
fn c_computes_what_rust_does() {
    let text = include_str!("sample.rs").replace("type Real = f64;", "");
    let translation = translate(&[("sample.rs", &text)], BASE).unwrap();
    let main = r#"int main(void) { for (size_t i = 0; i < 30; i++) printf("%zu ", own_digest(i)); }"#;
    let program = env::current_exe().unwrap().with_file_name("translated");
    let source = program.with_extension("c");
    fs::write(&source, [OPENING, BASE, &translation.declarations, &translation.functions, main].concat()).unwrap();
    let flags = ["-std=c99", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror", "-o"];
    assert!(Command::new("cc").args(flags).args([&program, &source]).status().unwrap().success());
    let printed = String::from_utf8(Command::new(program).output().unwrap().stdout).unwrap();
    assert_eq!(printed, String::from_iter((0..30).map(|seed| format!("{} ", sample::digest(seed)))));
}

#[test]
fn an_error_names_its_place_and_its_cause() {
    for (text, cause) in [
        ("fn f() -> usize { let (a, b) = (1, 2); a }", "a.rs, in `f`: `(a , b)` is outside the subset"),
        ("fn f(x: Real) -> Real { x.cbrt() }", "a.rs, in `f`: `Real_cbrt` is neither in the printed files nor"),
        ("const A: Real = 1e-60;", "a.rs, in `A`: `1e-60` is beyond the range of a float"),
        ("enum E { A }", "a.rs: `enum E { A }` is outside the subset"),
        ("fn f() { g(); } fn g() { f(); }", "ELIM_E(f) is recursive"),
    ] {
        let error = translate(&[("a.rs", text)], BASE).err().unwrap();
        assert!(error.starts_with(cause), "{error}");
    }
}

#[test]
fn files_keep_their_private_names_apart() {
    let [a, b] = [1, 2].map(|value| format!("fn own() -> usize {{ {value} }} pub fn f{value}() -> usize {{ own() }}"));
    let functions = translate(&[("a.rs", &a), ("b.rs", &b)], "").unwrap().functions;
    assert!(functions.contains("ELIM_E(f2)(void) {\n    return ELIM_E(own_2)();"), "{functions}");
}
