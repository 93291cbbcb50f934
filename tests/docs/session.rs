//! A shell session: commands after `$`, each followed by what it prints.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::cargo;

/// Builds an example, and returns its path.
fn example(name: &str) -> String {
    let done = cargo("build").args(["--message-format=json", "--example", name]).output().unwrap();
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    let mut messages = serde_json::Deserializer::from_slice(&done.stdout).into_iter::<Value>().map(Result::unwrap);
    let built = messages.find(|message| message["target"]["name"] == name && message["executable"].is_string());
    built.unwrap()["executable"].as_str().unwrap().into()
}

/// The command, with `cargo run` replaced by the program that it would run.
fn without_cargo(command: &str) -> String {
    let Some(rest) = command.strip_prefix("cargo run ") else { return command.into() };
    let (options, arguments) = rest.split_once(" -- ").unwrap_or((rest, ""));
    match options.split_whitespace().skip_while(|word| *word != "--example").nth(1) {
        Some(name) => format!("'{}' {arguments}", example(name)),
        None => format!("elim {arguments}"),
    }
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [gap, rest @ ..] if gap.trim() == "..." => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        [line, rest @ ..] => {
            printed.first().is_some_and(|first| first.trim_end() == *line) && matches(rest, &printed[1..])
        }
    }
}

/// A command must fail just when it is shown to print an error.
pub fn run(session: &str, directory: &Path) -> Result<(), String> {
    let binaries = Path::new(env!("CARGO_BIN_EXE_elim")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let session = session.replace("\\\n", " ");
    for step in session.strip_prefix("$ ").ok_or("a session starts with `$ `")?.split("\n$ ") {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("exec 2>&1; {}", without_cargo(command)));
        let done = shell.current_dir(directory).env("PATH", &path).env_remove("CLICOLOR_FORCE").output().unwrap();
        let printed = String::from_utf8_lossy(&done.stdout);
        let [shown_lines, printed_lines] = [shown, &printed].map(|text| Vec::from_iter(text.trim_end().lines()));
        if !matches(&shown_lines, &printed_lines) || done.status.success() == shown.contains("error:") {
            return Err(format!("`{command}` ends with {}, and prints:\n{printed}", done.status));
        }
    }
    Ok(())
}
