//! Where results go. A file is replaced in one step, so a run that fails leaves it as it was.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use crate::arguments::Output;
use crate::failure::Failure;
use crate::progress::Progress;

impl Output {
    pub fn deliver<'a>(
        &self,
        text: &str,
        inputs: impl Iterator<Item = &'a Path>,
        progress: &Progress,
    ) -> Result<(), Failure> {
        match &self.path {
            None => print(text, progress),
            Some(path) if self.check => check(path, text),
            Some(path) => write(path, text, inputs, progress),
        }
    }
}

pub fn print(text: &str, progress: &Progress) -> Result<(), Failure> {
    progress.clear();
    match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
        // A reader such as `head` may leave early.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(&format!("cannot write to standard output: {cause}"), None))
        }
        _ => Ok(()),
    }
}

/// Writes a file, or standard output for `-`.
pub fn write<'a>(
    path: &Path,
    text: &str,
    mut inputs: impl Iterator<Item = &'a Path>,
    progress: &Progress,
) -> Result<(), Failure> {
    if path.as_os_str() == "-" {
        return print(text, progress);
    }
    // A link stays a link: the file that it leads to is replaced.
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    if inputs.any(|file| file == target) {
        let cause = format!("`{}` holds the system, and would be overwritten", path.display());
        return Err(Failure::new(&cause, Some("name another output file")));
    }
    replace(&target, text).map_err(|cause| Failure::new(&format!("cannot write `{}`: {cause}", path.display()), None))
}

fn replace(target: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // Devices and pipes have no content to keep.
        return fs::write(target, text);
    }
    let draft = target.with_file_name(format!(".elim-{}.tmp", std::process::id()));
    let written = File::create_new(&draft)?.write_all(text.as_bytes());
    written
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, target))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// Line endings do not count, because version control may have converted them.
fn check(path: &Path, text: &str) -> Result<(), Failure> {
    let (name, cure) = (path.display(), Some("run the same command without `--check`"));
    let found = fs::read(path).map_err(|cause| Failure::new(&format!("cannot read `{name}`: {cause}"), cure))?;
    let found = String::from_utf8_lossy(&found).replace("\r\n", "\n");
    if found == text {
        return Ok(());
    }
    let line = 1 + found.lines().zip(text.lines()).take_while(|(found, wanted)| found == wanted).count();
    Err(Failure::new(&format!("`{name}` is stale: it differs from line {line}"), cure))
}
