//! The command `elim`. It exits with 1 when the work fails, and with 2 when the command line is wrong.

mod arguments;
mod catalogue;
mod failure;
mod output;
mod progress;

use std::fs::File;
use std::path::Path;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use elim::exact::Options;
use elim::urdf::Arm;
use elim::{Reader, System, generate};

use arguments::{Command, Format, Input, Instance, Scalar};
use failure::Failure;
use progress::Progress;

fn main() -> ExitCode {
    let (command, progress) = (Command::parse(), Progress::new());
    let result = run(command, &progress);
    progress.clear();
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command, progress: &Progress) -> Result<(), Failure> {
    match command {
        Command::C { input, scalar, prefix, only, output } => {
            let prefix = prefix.unwrap_or_else(|| default_prefix(input.file.as_deref()));
            let scalar = match scalar {
                Scalar::Double => generate::Scalar::Double,
                Scalar::Float => generate::Scalar::Float,
            };
            let system = read(&input, progress)?;
            let header = system.c_only(&prefix, scalar, &Vec::from_iter(only.iter().map(String::as_str)))?;
            output.deliver(&header, system.files(), progress)?;
            if let Some(note) = missing_solve(&header, &prefix).filter(|_| only.is_empty()) {
                progress.clear();
                failure::note(&note);
            }
            Ok(())
        }
        Command::Rust { input, output } => {
            let system = read(&input, progress)?;
            output.deliver(&system.rust()?, system.files(), progress)
        }
        Command::Explain { input, format, expand, output } => {
            let format = match format {
                Format::Text => generate::Format::Text,
                Format::Markdown => generate::Format::Markdown,
                Format::Latex => generate::Format::Latex,
            };
            let system = read(&input, progress)?;
            let text = if expand { system.explain_expanded(format) } else { system.explain(format) };
            output.deliver(&text?, system.files(), progress)
        }
        Command::Solve { mut instance, complex, within, digits, plot } => {
            let (system, values) = bind(&mut instance, progress)?;
            let options = Options::default().digits(digits).complex(complex);
            let solutions = system.solve(&values, within.into_iter().fold(options, Options::within))?;
            if let Some(path) = plot {
                output::write(&path, &system.plot(&values)?, system.files(), progress)?;
            }
            output::print(&if instance.json { solutions.json() + "\n" } else { solutions.to_string() }, progress)
        }
        Command::Ideal { mut instance } => {
            let (system, values) = bind(&mut instance, progress)?;
            let ideal = system.ideal(&values)?;
            output::print(&if instance.json { ideal.json() + "\n" } else { ideal.to_string() }, progress)
        }
        Command::List => output::print(&catalogue::list(), progress),
        Command::Show { name, output } => output.deliver(catalogue::text(&name)?, std::iter::empty(), progress),
        Command::Urdf { file, tip, base, given, exact, output } => {
            let (arm, name) =
                (Arm { tip: &tip, base: base.as_deref(), given: &given, exact }, file.display().to_string());
            let text = match &*name {
                "-" => arm.system("<stdin>", std::io::stdin())?,
                _ => arm.system(
                    &name,
                    File::open(&file).map_err(|e| Failure::new(&format!("cannot read `{name}`: {e}"), None))?,
                )?,
            };
            output.deliver(&text, file.canonicalize().ok().as_deref().into_iter(), progress)
        }
    }
}

/// What to say of a header that has no `_solve`.
fn missing_solve(header: &str, prefix: &str) -> Option<String> {
    let has = |function: &str| header.contains(&format!(" {prefix}_{function}("));
    let others = [("conditions", "says when it has one"), ("solve_within", "solves it to within a tolerance")];
    let others = others.iter().filter(|other| has(other.0)).map(|(name, does)| format!("`{prefix}_{name}` {does}"));
    (!has("solve")).then(|| {
        let others = Vec::from_iter(others).join(", and ");
        format!(
            "the header has no `{prefix}_solve`, because for general parameters the system has no solution; {others}"
        )
    })
}

fn read(input: &Input, progress: &Progress) -> Result<System, Failure> {
    let reader = input.budget.into_iter().fold(Reader::default().progress(progress.reporter()), Reader::budget);
    Ok(match (&input.file, &input.text) {
        (None, Some(text)) => reader.text(text)?,
        (Some(path), None) if path.as_os_str() == "-" => reader.stream("<stdin>", std::io::stdin())?,
        (Some(path), None) => reader.file(path)?,
        _ => Command::command().error(ErrorKind::ArgumentConflict, "give either FILE or `-e TEXT`, not both").exit(),
    })
}

/// The system and its `NAME=VALUE` arguments. After `-e`, the first of those stands where the file would.
fn bind<'a>(instance: &'a mut Instance, progress: &Progress) -> Result<(System, Vec<&'a str>), Failure> {
    if instance.input.text.is_some() {
        instance.values.splice(..0, instance.input.file.take().map(|first| first.display().to_string()));
    }
    Ok((read(&instance.input, progress)?, instance.values.iter().map(String::as_str).collect()))
}

/// The words of the file's stem, joined by underscores and made to start with a letter.
fn default_prefix(file: Option<&Path>) -> String {
    let stem = file.and_then(Path::file_stem).unwrap_or_default().to_string_lossy();
    let mut words = Vec::from_iter(stem.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()));
    if !words.first().is_some_and(|word| word.starts_with(char::is_alphabetic)) || stem.eq_ignore_ascii_case("elim") {
        words.insert(0, "system");
    }
    words.join("_")
}
