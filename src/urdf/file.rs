//! Reading the file.

use std::io::Read;

use elim_symbolic::text::decode;
use elim_symbolic::{Error, Result, limits};
use urdf_rs::Robot;
use xml::{Element, Xml};

/// The most megabytes of a file.
const MEGABYTES: u64 = 16;

/// The text outside comments.
fn uncommented(text: &str) -> String {
    let mut pieces = text.split("<!--");
    let first = pieces.next();
    first.into_iter().chain(pieces.filter_map(|piece| Some(piece.split_once("-->")?.1))).collect()
}

/// How deep the elements go. The parser recurses that far.
fn depth(text: &str) -> usize {
    let step = |depth: &mut usize, tag: &str| {
        *depth = match tag.split('>').next().unwrap_or_default() {
            tag if tag.starts_with('/') => depth.saturating_sub(1),
            tag if tag.starts_with(['?', '!']) || tag.ends_with('/') => *depth,
            _ => *depth + 1,
        };
        Some(*depth)
    };
    text.split('<').skip(1).scan(0, step).max().unwrap_or(0)
}

/// An element without what has no bearing on kinematics, so that a fault in a mesh or a material does no harm.
fn kinematic(mut element: Element) -> Element {
    let kept: &[&str] = match element.name.as_str() {
        "robot" => &["link", "joint"],
        "joint" => &["origin", "parent", "child", "axis", "limit", "mimic"],
        _ => &[],
    };
    if element.name == "limit" {
        for unused in ["effort", "velocity"] {
            element.set_attribute(unused.into(), None, "1".into());
        }
    }
    let child = |node| match node {
        Xml::ElementNode(child) if kept.contains(&child.name.as_str()) => Some(Xml::ElementNode(kinematic(child))),
        _ => None,
    };
    element.children = element.children.into_iter().filter_map(child).collect();
    element
}

pub fn read(name: &str, file: impl Read) -> Result<Robot> {
    let (most, mut bytes) = (MEGABYTES << 20, Vec::new());
    file.take(most + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| Error::new(format!("cannot read `{name}`: {cause}")))?;
    let text = decode(&bytes);
    let bare = uncommented(&text);
    if bytes.len() as u64 > most || depth(&bare) > limits::NESTING {
        let message = format!("`{name}` is over the limit of {MEGABYTES} MB or {} levels of elements", limits::NESTING);
        return Err(Error::new(message).help("keep only the links and the joints"));
    }
    let robot = text.trim_start().parse().map_err(|cause: xml::BuilderError| cause.to_string());
    let robot = robot
        .and_then(|root| urdf_rs::read_from_string(&kinematic(root).to_string()).map_err(|cause| cause.to_string()));
    if bare.contains("<xacro:") || robot.is_err() && (bare.contains("${") || bare.contains("$(arg ")) {
        let error = Error::new(format!("`{name}` is a xacro file, whose macros are not yet expanded"));
        return Err(error.help(format!("run `xacro {name} > robot.urdf`, and give that file")));
    }
    let help = "give a file whose root is `<robot>`, with `<link>` and `<joint>` elements";
    match robot {
        Ok(robot) if robot.joints.is_empty() => Err(Error::new(format!("`{name}` describes no joint")).help(help)),
        Ok(robot) => Ok(robot),
        Err(_) if !bare.contains("<robot") => Err(Error::new(format!("`{name}` describes no robot")).help(help)),
        Err(cause) => Err(Error::new(format!("`{name}` is not valid URDF: {cause}"))
            .help("correct the file; a vector is three numbers with spaces between, as in `xyz=\"0 0.5 1\"`")),
    }
}
