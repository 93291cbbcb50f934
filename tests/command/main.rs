//! The command, run as a user runs it.

mod catalogue;
mod corpus;
mod generate;
mod solve;
mod urdf;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const CIRCLES: &str = "unknowns x, y; params cx, r; x^2 + y^2 = 1; (x - cx)^2 + y^2 = r^2;";

struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    /// What a run that must succeed in silence prints.
    #[track_caller]
    fn output(self) -> String {
        assert_eq!((self.code, &*self.err), (Some(0), ""));
        self.out
    }

    #[track_caller]
    fn fails(self, code: i32, words: &str) {
        assert_eq!((self.code, &*self.out), (Some(code), ""), "{}", self.err);
        assert!(self.err.contains(words) && !self.err.contains('\u{1b}'), "{}", self.err);
    }
}

/// A fresh directory to run in, which holds `circles.elim`.
struct Desk(PathBuf);

impl Desk {
    fn new(name: &str) -> Self {
        let desk = Self(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("command").join(name));
        fs::remove_dir_all(&desk.0).ok();
        fs::create_dir_all(&desk.0).unwrap();
        desk.write("circles.elim", CIRCLES);
        desk
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_elim"));
        command.args(arguments).current_dir(&self.0).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn pipe(&self, arguments: &[&str], input: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let done = child.wait_with_output().unwrap();
        let [out, err] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: done.status.code(), out, err }
    }

    /// Runs a line whose arguments hold no spaces.
    fn run(&self, line: &str) -> Run {
        self.pipe(&Vec::from_iter(line.split_whitespace()), "")
    }
}
