//! A chain as text: one named motion for each joint, their product, and the limits.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use elim_symbolic::{Error, Result, limits};
use urdf_rs::{Joint, JointType};

use super::Arm;
use super::chain::{Chain, Step};

/// How near an angle must be to a multiple of 15°, and an axis to a coordinate axis, to be taken for it.
const NEAR_ANGLE: f64 = 1e-5;
/// A length below this, in metres, is what rounding has left of zero.
const NEAR_ZERO: f64 = 1e-12;
/// The names that the text uses itself, and words that would read as statements.
#[rustfmt::skip]
const RESERVED: [&str; 19] = [
    "q", "r", "p", "pi", "rigid", "rot", "rot_x", "rot_y", "rot_z", "diag", "norm",
    "let", "for", "keep", "budget", "include", "params", "unknowns", "exists",
];
const TURNS: [&str; 3] = ["rot_x", "rot_y", "rot_z"];
const IDENTITY: &str = "diag([1, 1, 1])";
/// The columns after which the product goes on in the next line.
const WIDTH: usize = 100;

struct Writer {
    exact: bool,
    /// Whether any angle or axis, and any length, has been changed.
    tidied: [bool; 2],
    taken: BTreeSet<String>,
}

/// A name from the file, fit for a comment.
fn quoted(name: &str) -> String {
    format!("`{}`", name.replace(|c: char| c.is_control() || c.is_whitespace(), " "))
}

impl Writer {
    /// A name that is new and valid, in the language as in Rust and C.
    fn name(&mut self, wanted: &str) -> String {
        let letters = wanted.chars().take(limits::NAME / 2).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
        let stem = String::from_iter(letters);
        let stem = if stem.starts_with(char::is_alphabetic) { stem } else { format!("joint_{stem}") };
        let mut names = std::iter::once(stem.clone()).chain((2..).map(|k| format!("{stem}_{k}")));
        names.find(|name| self.taken.insert(name.clone())).unwrap_or(stem)
    }

    fn angle(&mut self, angle: f64) -> String {
        let steps = (angle / PI * 12.0).round();
        if self.exact || angle.abs() > 1e3 || (angle - steps * PI / 12.0).abs() > NEAR_ANGLE {
            return (angle + 0.0).to_string();
        }
        self.tidied[0] |= angle != 0.0;
        let common = [12.0, 6.0, 4.0, 3.0, 2.0].into_iter().find(|&part| steps % part == 0.0).unwrap_or(1.0);
        let multiple = match steps / common {
            0.0 => return "0".into(),
            1.0 => "pi".into(),
            -1.0 => "-pi".into(),
            count => format!("{count}*pi"),
        };
        if common == 12.0 { multiple } else { format!("{multiple}/{}", 12.0 / common) }
    }

    fn offset(&mut self, vector: [f64; 3]) -> String {
        let tidy = vector.map(|x| if !self.exact && x.abs() < NEAR_ZERO { 0.0 } else { x + 0.0 });
        self.tidied[1] |= tidy != vector;
        format!("[{}, {}, {}]", tidy[0], tidy[1], tidy[2])
    }

    /// A joint's own motion by `amount`: a rotation if it turns, a translation if it slides.
    fn motion(&mut self, step: &Step, amount: &str) -> Result<String> {
        let Joint { name, joint_type, axis, .. } = step.joint;
        let given = axis.xyz.0.map(|x| if step.backward { -x } else { x });
        let largest = given.iter().fold(0.0, |largest: f64, x| largest.max(x.abs()));
        if largest == 0.0 {
            return Err(Error::new(format!("the axis of `{name}` is zero"))
                .help("give it a direction, as in `<axis xyz=\"0 0 1\"/>`"));
        }
        let axis = given.map(|x| if !self.exact && x.abs() <= NEAR_ANGLE * largest { 0.0 } else { x + 0.0 });
        self.tidied[0] |= axis != given;
        let (slides, vector) =
            (*joint_type == JointType::Prismatic, format!("[{}, {}, {}]", axis[0], axis[1], axis[2]));
        Ok(match Vec::from_iter((0..3).filter(|&i| axis[i] != 0.0))[..] {
            [i] => {
                let amount = format!("{}{amount}", if axis[i] < 0.0 { "-" } else { "" });
                let entries = [0, 1, 2].map(|k| if k == i { &amount } else { "0" });
                if slides { format!("[{}]", entries.join(", ")) } else { format!("{}({amount})", TURNS[i]) }
            }
            _ if slides => format!("{amount}*{vector}/norm({vector})"),
            _ => format!("rot({vector}, {amount})"),
        })
    }

    /// The product of motions across a joint; nothing for the identity.
    fn joint(&mut self, step: &Step, amount: &str) -> Result<Option<String>> {
        let Joint { name, joint_type, origin, axis, limit, .. } = step.joint;
        if !origin.xyz.iter().chain(origin.rpy.iter()).chain(axis.xyz.iter()).all(|x| x.is_finite())
            || (limit.upper - limit.lower).is_nan()
        {
            return Err(Error::new(format!("`{name}` has a number that is not finite"))
                .help("correct its `origin`, `axis` or `limit`"));
        }
        let sign = if step.backward { -1.0 } else { 1.0 };
        let angles = [2, 1, 0].map(|i| (TURNS[i], self.angle(sign * origin.rpy[i])));
        let mut turns =
            Vec::from_iter(angles.iter().filter(|turn| turn.1 != "0").map(|(turn, angle)| format!("{turn}({angle})")));
        let (own, offset) =
            (step.moves().then(|| self.motion(step, amount)).transpose()?, self.offset(origin.xyz.0.map(|x| sign * x)));
        let (slide, turn) = if *joint_type == JointType::Prismatic { (own, None) } else { (None, own) };
        turns.extend(turn);
        if step.backward {
            turns.reverse();
        }
        let rigid = |turns: &[String], offset: &str| match turns {
            [] => (offset != "[0, 0, 0]").then(|| format!("rigid({IDENTITY}, {offset})")),
            _ => Some(format!("rigid({}, {offset})", turns.join("*"))),
        };
        let slide = slide.and_then(|slide| rigid(&[], &slide));
        let factors = match step.backward {
            true => [slide, rigid(&turns, "[0, 0, 0]"), rigid(&[], &offset)],
            false => [rigid(&turns, &offset), slide, None],
        };
        Ok(factors.into_iter().flatten().reduce(|product, factor| format!("{product} * {factor}")))
    }

    /// A joint's limits. A missing one reads as 0, so two zeros are none.
    fn limits(&mut self, joint: &Joint, unknown: &str) -> Result<Option<String>> {
        let (lower, upper) = (joint.limit.lower, joint.limit.upper);
        if joint.joint_type == JointType::Continuous || lower == 0.0 && upper == 0.0 {
            return Ok(None);
        }
        if lower >= upper {
            let error = Error::new(format!("the limits of `{}`, {lower} and {upper}, leave it no room", joint.name));
            return Err(error.help(format!("correct them, or pass its value in with `--given {}`", joint.name)));
        }
        let slides = joint.joint_type == JointType::Prismatic;
        let [lower, upper] = [lower, upper]
            .map(|end| end.is_finite().then(|| if slides { (end + 0.0).to_string() } else { self.angle(end) }));
        Ok(match (lower, upper) {
            (Some(lower), Some(upper)) => Some(format!("{lower} <= {unknown} <= {upper};")),
            (Some(lower), None) => Some(format!("{unknown} >= {lower};")),
            (None, upper) => upper.map(|upper| format!("{unknown} <= {upper};")),
        })
    }
}

pub fn write(robot: &str, chain: &Chain, arm: &Arm) -> Result<String> {
    let mut writer = Writer { exact: arm.exact, tidied: [false; 2], taken: RESERVED.map(String::from).into() };
    let (mut params, mut motions, mut factors, mut bounds, mut free) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new(), 0);
    for step in &chain.steps {
        let amount = if step.given { writer.name(&step.joint.name) } else { format!("q[{free}]") };
        if let Some(motion) = writer.joint(step, &amount)? {
            let name = writer.name(&format!("{}{}", step.joint.name, if step.given { "_motion" } else { "" }));
            motions.push(format!("let {name} = {motion};"));
            factors.push(name);
        }
        if step.given {
            params.push(amount);
        } else if step.moves() {
            bounds.extend(writer.limits(step.joint, &amount)?);
            free += 1;
        }
    }
    let (what, target, side) = match free {
        6 => ("pose", "r: rotation, p[3]", "= rigid(r, p);"),
        _ => ("position", "p[3]", "* [0, 0, 0, 1] = [p[0], p[1], p[2], 1];"),
    };
    params.push(target.into());

    let (robot, tip, base) = (quoted(robot), quoted(arm.tip), quoted(chain.base));
    let mut lines = vec![format!("// The joints of {robot} that give {tip} a {what} relative to {base}.")];
    if writer.tidied[0] {
        lines.push(
            "// Angles within 1e-5 of a multiple of 15 degrees have become that multiple; `--exact` keeps them.".into(),
        );
    }
    if writer.tidied[1] {
        lines.push("// Lengths below 1e-12 have become 0; `--exact` keeps them.".into());
    }
    lines.extend([format!("unknowns q[{free}];"), format!("params {};", params.join(", ")), String::new()]);
    lines.extend(motions);
    let mut line = String::new();
    for piece in factors
        .iter()
        .enumerate()
        .map(|(i, name)| format!("{}{name}", if i == 0 { "" } else { " * " }))
        .chain([format!(" {side}")])
    {
        if line.len() + piece.len() > WIDTH {
            lines.push(std::mem::replace(&mut line, "   ".into()));
        }
        line += &piece;
    }
    lines.push(line);
    lines.extend((!bounds.is_empty()).then(String::new).into_iter().chain(bounds));
    Ok(lines.join("\n") + "\n")
}
