//! The inverse kinematics of a robot's arm, as a system in the language, from a URDF file. This is `elim urdf`.

mod chain;
mod file;
mod text;

use std::io::Read;

use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, Cause, Error, Result, System};

use crate::Diagnostic;
use chain::Chain;

/// Which part of the robot to solve for.
pub struct Arm<'a> {
    /// The link whose pose is given.
    pub tip: &'a str,
    /// The link that the pose is relative to; the root if there is none.
    pub base: Option<&'a str>,
    /// The joints that are parameters.
    pub given: &'a [String],
    /// Whether numbers stay as the file has them, even where they are all but right angles.
    pub exact: bool,
}

impl Arm<'_> {
    /// The system for the robot in a file, which messages call `name`.
    pub fn system(&self, name: &str, file: impl Read) -> std::result::Result<String, Diagnostic> {
        let text = file::read(name, file).and_then(|robot| {
            let chain = chain::find(&robot, self)?;
            let text = text::write(&robot.name, &chain, self)?;
            self.check(&text, &chain).map(|()| text)
        });
        text.map_err(|error| Diagnostic::new(&error, None))
    }

    /// Reads the text back, and refuses it if some free joint has no part in the equations.
    fn check(&self, text: &str, chain: &Chain) -> Result<()> {
        let Err(error) = System::read(&mut Sources::text("arm", text.into(), ".".as_ref()), &Budget::default()) else {
            return Ok(());
        };
        let mut free = chain.steps.iter().filter(|step| step.is_free()).enumerate();
        Err(match free.find(|(i, _)| error.cause == Cause::UnusedUnknown(*i)) {
            Some((_, step)) => {
                Error::new(format!("`{}` does not move `{}`, which lies on its axis", step.joint.name, self.tip))
                    .help("choose a `--tip` farther out, such as the foot or the tool")
            }
            None => Error { span: None, ..error },
        })
    }
}
