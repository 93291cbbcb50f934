//! Compiles and runs C.
//!
//! `ELIM_CC` replaces the compiler, with its flags. `ELIM_RUN` is an emulator's command, which the program's path ends.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

const WARNINGS: &str = "-Wall -Wextra -pedantic -Wconversion -Wshadow -Wdouble-promotion -Wvla -Werror";

/// A directory of sources.
pub struct Project(PathBuf);

/// What a command prints, or on failure its complaints.
fn output(mut command: Command) -> Result<String, String> {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    match output.status.success() {
        true => Ok(text(&output.stdout)),
        false => Err(format!("{command:?}: {}\n{}", output.status, text(&output.stderr))),
    }
}

impl Project {
    pub fn new(name: &str) -> Self {
        let directory = env::current_exe().unwrap().with_file_name("c").join(name);
        fs::create_dir_all(&directory).unwrap();
        Self(directory)
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.0.join(name);
        fs::write(&path, text).unwrap();
        path
    }

    fn command(&self, line: &str) -> Command {
        let mut words = line.split_whitespace();
        let mut command = Command::new(words.next().unwrap());
        command.args(words).current_dir(&self.0);
        command
    }

    /// Runs the compiler with strict warnings.
    pub fn compile(&self, arguments: &str) -> Result<String, String> {
        let compiler = env::var("ELIM_CC").unwrap_or("cc -std=c99".into());
        output(self.command(&format!("{compiler} {WARNINGS} {arguments}")))
    }

    /// Builds a program.
    pub fn build(&self, arguments: &str) {
        self.compile(&format!("{arguments} -o program -lm")).unwrap_or_else(|complaints| panic!("{complaints}"));
    }

    /// Runs that program on some standard input, and returns what it prints.
    pub fn feed(&self, input: &str) -> String {
        let mut command = env::var("ELIM_RUN").map_or_else(
            |_| Command::new(self.0.join("program")),
            |emulator| self.command(&format!("{emulator} program")),
        );
        // Several threads may run one program, and a file cannot fill up as a pipe does.
        let path = self.write(&format!("input-{:?}", std::thread::current().id()), input);
        command.current_dir(&self.0).stdin(fs::File::open(&path).unwrap());
        let printed = output(command).unwrap_or_else(|complaints| panic!("{complaints}"));
        fs::remove_file(path).unwrap();
        printed
    }

    /// Builds a program that reads nothing, and returns what it prints.
    pub fn run(&self, arguments: &str) -> String {
        self.build(arguments);
        self.feed("")
    }
}
