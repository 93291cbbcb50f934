//! The systems of version 0.1 still read, and give the functions and constants that they gave then.

use std::fs;
use std::path::Path;

use elim::System;

/// Rust without its layout and its paths.
fn bare(text: &str) -> String {
    let tight = text.replace("::core::result::", "").replace("::elim::", "").replace(char::is_whitespace, "");
    tight.replace(",)", ")").replace(",>", ">")
}

#[test]
fn each_released_system_keeps_its_interface() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    let interface = fs::read_to_string(directory.join("interface.txt")).unwrap();
    let items = Vec::from_iter(interface.lines().map(|line| line.split_once(": ").unwrap()));
    let systems = Vec::from_iter(items.chunk_by(|a, b| a.0 == b.0));
    assert_eq!(systems.len(), 29);
    for items in systems {
        let name = items[0].0;
        let code = bare(&System::from_file(directory.join(name).with_extension("elim")).unwrap().rust().unwrap());
        for item in items.iter().map(|item| item.1).chain(["pub fn solve_fast<", "pub fn solve_batch<"]) {
            assert!(code.contains(&bare(item)), "{name} has lost `{item}`");
        }
    }
}
