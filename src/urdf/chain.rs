//! The joints from the base to the tip.

use std::collections::{BTreeMap, BTreeSet};

use elim_symbolic::text::nearest;
use elim_symbolic::{Error, Result};
use urdf_rs::{Joint, JointType, Robot};

use super::Arm;

/// The most names that a message lists.
const LISTED: usize = 24;

/// A joint on the way.
pub struct Step<'a> {
    pub joint: &'a Joint,
    /// Whether the way goes from its child to its parent.
    pub backward: bool,
    pub given: bool,
}

impl Step<'_> {
    pub fn moves(&self) -> bool {
        self.joint.joint_type != JointType::Fixed
    }

    pub fn is_free(&self) -> bool {
        self.moves() && !self.given
    }
}

pub struct Chain<'a> {
    pub base: &'a str,
    pub steps: Vec<Step<'a>>,
}

fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter().map(|name| format!("`{name}`"));
    let shown = Vec::from_iter(names.by_ref().take(LISTED)).join(", ");
    if names.next().is_some() { shown + " and more" } else { shown }
}

/// The joints from a link up to the root.
fn ascent<'a>(parents: &BTreeMap<&str, &'a Joint>, link: &str) -> Result<Vec<&'a Joint>> {
    let up = |joint: &&Joint| parents.get(joint.parent.link.as_str()).copied();
    let joints = Vec::from_iter(std::iter::successors(parents.get(link).copied(), up).take(parents.len() + 1));
    if joints.len() > parents.len() {
        return Err(
            Error::new(format!("the joints above `{link}` form a loop")).help("a URDF file holds a tree: remove one")
        );
    }
    Ok(joints)
}

pub fn find<'a>(robot: &'a Robot, arm: &Arm<'a>) -> Result<Chain<'a>> {
    let mut parents = BTreeMap::new();
    for joint in &robot.joints {
        if let Some(other) = parents.insert(joint.child.link.as_str(), joint) {
            let message = format!("`{}` is the child of both `{}` and `{}`", joint.child.link, other.name, joint.name);
            return Err(Error::new(message).help("a URDF file holds a tree: remove one of them"));
        }
    }
    let inner = BTreeSet::from_iter(robot.joints.iter().map(|joint| joint.parent.link.as_str()));
    let links = BTreeSet::from_iter(
        robot.links.iter().map(|link| link.name.as_str()).chain(parents.keys().copied()).chain(inner.clone()),
    );
    if let Some(link) = [arm.tip].into_iter().chain(arm.base).find(|link| !links.contains(link)) {
        let moved = robot.joints.iter().find(|joint| joint.name == link).map(|joint| joint.child.link.as_str());
        return Err(Error::new(format!("the robot has no link `{link}`")).help(
            match moved.or(nearest(link, links.clone())) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if link == arm.tip => format!("its chains end in {}", listed(links.difference(&inner).copied())),
                None => format!("its links are {}", listed(links)),
            },
        ));
    }
    let root = |joints: &[&'a Joint], link: &'a str| joints.last().map_or(link, |joint| joint.parent.link.as_str());
    let mut down = ascent(&parents, arm.tip)?;
    let base = arm.base.unwrap_or(root(&down, arm.tip));
    let mut up = ascent(&parents, base)?;
    if root(&up, base) != root(&down, arm.tip) {
        return Err(
            Error::new(format!("no joints connect `{base}` to `{}`", arm.tip)).help("name another `--base`, or none")
        );
    }
    while up.last().zip(down.last()).is_some_and(|(a, b)| std::ptr::eq(*a, *b)) {
        up.pop();
        down.pop();
    }
    let step = |joint: &'a Joint, backward| Step { joint, backward, given: arm.given.contains(&joint.name) };
    let steps =
        up.into_iter().map(|joint| step(joint, true)).chain(down.into_iter().rev().map(|joint| step(joint, false)));
    let chain = Chain { base, steps: steps.collect() };
    check(&chain, arm).map(|()| chain)
}

fn check(chain: &Chain, arm: &Arm) -> Result<()> {
    let names = |keep: fn(&Step) -> bool| {
        Vec::from_iter(chain.steps.iter().filter(|step| keep(step)).map(|step| step.joint.name.as_str()))
    };
    let (moving, free) = (names(|step| step.moves()), names(|step| step.is_free()));
    let between = format!("between `{}` and `{}`", chain.base, arm.tip);
    if let Some(name) = arm.given.iter().find(|name| !moving.contains(&name.as_str())) {
        return Err(Error::new(format!("no joint `{name}` moves {between}")).help(
            match nearest(name, moving.clone()) {
                _ if moving.is_empty() => "remove `--given`".into(),
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("the joints that do are {}", listed(moving)),
            },
        ));
    }
    for step in &chain.steps {
        let Joint { name, joint_type, child, mimic, .. } = step.joint;
        if matches!(joint_type, JointType::Floating | JointType::Planar | JointType::Spherical) {
            let kind = format!("{joint_type:?}").to_lowercase();
            return Err(Error::new(format!(
                "`{name}` is a {kind} joint, and only turning and sliding ones are solved for"
            ))
            .help(format!("start after it, with `--base {}`", child.link)));
        }
        if let Some(mimic) = mimic.as_ref().filter(|_| step.is_free()) {
            return Err(Error::new(format!("`{name}` is a mimic joint: it follows `{}`", mimic.joint))
                .help(format!("pass its value in with `--given {name}`, or choose a `--tip` before it")));
        }
    }
    let (count, list) = (free.len(), listed(free.iter().copied()));
    let need = "a pose takes six, and a position three";
    match count {
        3 | 6 => Ok(()),
        0..3 => Err(Error::new(format!("too few free joints lie {between}: {count}, where {need}"))
            .help("choose a `--tip` farther out or a `--base` farther in, or give fewer joints")),
        4 | 5 => Err(Error::new(format!(
            "{count} free joints lie {between}: too few for a pose, and too many for a position"
        ))
        .help(format!("{need}: choose a `--tip` farther out, or name {} of {list} with `--given`", count - 3))),
        _ => Err(Error::new(format!("too many free joints lie {between}: {count}, where {need}"))
            .help(format!("name {} of {list} with `--given`, or choose a nearer `--base` or `--tip`", count - 6))),
    }
}
