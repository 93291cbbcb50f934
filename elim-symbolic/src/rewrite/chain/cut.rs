//! The equations of a product of motions that is cut in two.
//!
//! A turning joint leaves its axis fixed. Carrying a point p and the direction l of that axis round the loop both ways
//! gives equations without that joint. So do p·p, p·l, p×l and (p·p)·l − 2·(p·l)·p, which no other joint's degree exceeds
//! in p and l themselves: the fourteen equations of Raghavan and Roth. A product that ends in a point has only p and p·p.

use crate::algebra::{Field, First};
use crate::graph::{Graph, Input, Op, Value};
use crate::{Budget, Chain, Result, System};

/// The rows of each vector or scalar among the fourteen.
pub const QUANTITIES: [std::ops::Range<usize>; 6] = [0..3, 3..6, 6..7, 7..8, 8..11, 11..14];

/// The most joints on one side of a cut.
const MOST_JOINTS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Joint {
    /// The unknowns that are its cosine and its sine.
    Turning([usize; 2]),
    Sliding(usize),
}

impl Joint {
    pub fn unknowns(&self) -> &[usize] {
        match self {
            Joint::Turning(circle) => circle,
            Joint::Sliding(index) => std::slice::from_ref(index),
        }
    }

    /// Its unknowns at one of three places, which determine any of the equations as a function of it.
    pub fn place(&self, which: usize) -> impl Iterator<Item = (usize, i64)> {
        self.unknowns().iter().copied().zip([[1, 0], [0, 1], [-1, 0]][which])
    }
}

/// Fourteen values, and the joints that they hold.
#[derive(Clone)]
pub struct Side {
    pub values: Vec<Value>,
    pub joints: Vec<Joint>,
}

/// Two sides that are equal.
pub type Cut = [Side; 2];

#[derive(Clone)]
struct Motion {
    rotation: [[Value; 3]; 3],
    shift: [Value; 3],
    joint: Option<Joint>,
}

/// A point and a direction.
type Line = [[Value; 3]; 2];

impl Motion {
    fn new(system: &System, graph: &Graph, entries: &[Value]) -> Option<Self> {
        let joint = |value| {
            let Op::Input(Input::Unknown(i)) = graph.op(value) else { return None };
            Some(
                system
                    .circles
                    .iter()
                    .find(|circle| circle.contains(&i))
                    .map_or(Joint::Sliding(i), |&c| Joint::Turning(c)),
            )
        };
        let joints = std::collections::BTreeSet::from_iter(graph.needed(entries).into_iter().filter_map(joint));
        let rotation = [0, 4, 8].map(|row| [0, 1, 2].map(|j| entries[row + j]));
        (joints.len() <= 1).then(|| Self {
            rotation,
            shift: [3, 7, 11].map(|i| entries[i]),
            joint: joints.first().copied(),
        })
    }

    fn inverse(&self, graph: &Graph) -> Self {
        let rotation = [0, 1, 2].map(|j| self.rotation.map(|row| row[j]));
        Self { rotation, shift: rotation.map(|row| -graph.dot(&row, &self.shift)), joint: self.joint }
    }

    fn carry(&self, graph: &Graph, [point, direction]: Line) -> Line {
        let moved = [0, 1, 2].map(|i| graph.add(graph.dot(&self.rotation[i], &point), self.shift[i]));
        [moved, self.rotation.map(|row| graph.dot(&row, &direction))]
    }

    /// A turning joint's axis before the motion, and after it.
    fn axis(&self, graph: &Graph, budget: &Budget) -> Result<Option<[Line; 2]>> {
        let Some(Joint::Turning([c, s])) = self.joint else { return Ok(None) };
        let entries = [self.rotation.as_flattened(), &self.shift].concat();
        let by_sine = |input| if input == Input::Unknown(s) { Value::ONE } else { Value::ZERO };
        let slopes = graph.vary(&entries, |value| !graph.holds_unknown(value), by_sine, budget)?;
        let at_zero = graph.substitute(&[entries, slopes].concat(), &[(c, Value::ONE), (s, Value::ZERO)], budget)?;
        let column = |start: usize, j: usize| [0, 3, 6].map(|i| at_zero[start + i + j]);
        // The twist is the inverse times the derivative.
        let direction = [(2, 1), (0, 2), (1, 0)].map(|(i, j)| graph.dot(&column(0, i), &column(12, j)));
        let velocity = [0, 1, 2].map(|j| graph.dot(&column(0, j), &at_zero[21..]));
        let before = [graph.cross(&direction, &velocity), direction];
        let after =
            graph.substitute(self.carry(graph, before).as_flattened(), &[(c, Value::ONE), (s, Value::ZERO)], budget)?;
        Ok(Some([before, [0, 3].map(|start| [0, 1, 2].map(|i| after[start + i]))]))
    }
}

/// The fourteen quantities of a line that some motions have carried, in turn.
fn side(graph: &Graph, line: Line, motions: impl Iterator<Item = Motion>) -> Side {
    let mut joints = Vec::new();
    let [p, l] = motions.fold(line, |line, motion| {
        joints.extend(motion.joint);
        motion.carry(graph, line)
    });
    let (square, along) = (graph.dot(&p, &p), graph.dot(&p, &l));
    let mirrored = [0, 1, 2].map(|i| graph.sub(graph.mul(square, l[i]), graph.mul(graph.add(along, along), p[i])));
    Side { values: [&p[..], &l, &[square, along], &graph.cross(&p, &l), &mirrored].concat(), joints }
}

/// Each way to cut motions whose product takes `from` to `to`, just after a joint.
fn splits(graph: &Graph, motions: &[Motion], from: Line, to: Line) -> Vec<Cut> {
    let joints = |motions: &[Motion]| motions.iter().filter(|motion| motion.joint.is_some()).count();
    let is_wanted = |&k: &usize| {
        (k == 0 || motions[k - 1].joint.is_some())
            && joints(&motions[..k]) <= MOST_JOINTS
            && joints(&motions[k..]) <= MOST_JOINTS
    };
    let cut = |k: usize| {
        [
            side(graph, from, motions[k..].iter().rev().cloned()),
            side(graph, to, motions[..k].iter().map(|motion| motion.inverse(graph))),
        ]
    };
    (0..=motions.len()).filter(is_wanted).map(cut).collect()
}

/// Whether a turning joint keeps a line fixed, as it does unless its factor also screws or turns twice.
fn keeps(graph: &Graph, motion: &Motion, [before, after]: [Line; 2], budget: &Budget) -> Result<bool> {
    let (moved, fifth) = (motion.carry(graph, before), First::integer(5).inverse());
    let gaps = Vec::from_iter(moved.as_flattened().iter().zip(after.as_flattened()).map(|(&a, &b)| graph.sub(a, b)));
    let input = |input| match (input, motion.joint) {
        (Input::Unknown(i), Some(Joint::Turning([c, _]))) => First::integer(if i == c { 3 } else { 4 }).times(&fifth),
        _ => graph.sample(graph.input(input)),
    };
    Ok(graph.modular(&gaps, input, budget)?.is_some_and(|gaps| gaps.iter().all(Field::vanishes)))
}

/// A chain's motions, with those of the right side inverted and first.
fn motions(system: &System, graph: &Graph, chain: &Chain) -> Option<Vec<Motion>> {
    let of = |side: &[Vec<Value>]| -> Option<Vec<Motion>> {
        side.iter().filter(|factor| factor.len() == 16).map(|factor| Motion::new(system, graph, factor)).collect()
    };
    Some(of(&chain.right)?.iter().rev().map(|motion| motion.inverse(graph)).chain(of(&chain.left)?).collect())
}

/// A closed chain's equations with half of the joints on each side: where the origin and two axes go. At complex solutions
/// the whole product cancels far more.
pub fn balanced(system: &System, chain: &Chain) -> Option<Vec<Value>> {
    let is_closed = [&chain.left, &chain.right].into_iter().flatten().all(|factor| factor.len() == 16);
    let (graph, all) = (&system.graph, motions(system, &system.graph, chain).filter(|_| is_closed)?);
    let joints = Vec::from_iter((0..all.len()).filter(|&k| all[k].joint.is_some()));
    let (front, back) = all.split_at(*joints.get(joints.len() / 2)?);
    let gaps = |axis: usize| {
        let line = [[Value::ZERO; 3], [0, 1, 2].map(|i| if i == axis { Value::ONE } else { Value::ZERO })];
        let ahead = front.iter().rev().fold(line, |line, motion| motion.carry(graph, line));
        let behind = back.iter().fold(line, |line, motion| motion.inverse(graph).carry(graph, line));
        Vec::from_iter(ahead.as_flattened().iter().zip(behind.as_flattened()).map(|(&a, &b)| graph.sub(a, b)))
    };
    Some([&gaps(0)[..], &gaps(2)[3..]].concat())
}

/// The joints of a chain and its cuts, if each unknown is a joint of just one factor.
pub fn cuts(system: &System, graph: &Graph, chain: &Chain, budget: &Budget) -> Result<Option<(Vec<Joint>, Vec<Cut>)>> {
    let ends = [&chain.left, &chain.right].map(|side| side.last().filter(|last| last.len() == 4));
    let Some(all) = motions(system, graph, chain) else { return Ok(None) };
    let joints = Vec::from_iter(all.iter().filter_map(|motion| motion.joint));
    let mut unknowns = Vec::from_iter(joints.iter().flat_map(Joint::unknowns).copied());
    unknowns.sort_unstable();
    if !unknowns.into_iter().eq(0..system.unknown_count()) {
        return Ok(None);
    }
    let mut cuts = Vec::new();
    if let [Some(from), Some(to)] = ends {
        if from.iter().chain(to).any(|&value| graph.holds_unknown(value))
            || from[3] != Value::ONE
            || to[3] != Value::ONE
        {
            return Ok(None);
        }
        let [from, to] = [from, to].map(|point| [[point[0], point[1], point[2]], [Value::ZERO; 3]]);
        return Ok(Some((joints, splits(graph, &all, from, to))));
    }
    for (k, motion) in all.iter().enumerate() {
        let Some([before, after]) = motion.axis(graph, budget)? else { continue };
        if !keeps(graph, motion, [before, after], budget)? {
            return Ok(None);
        }
        cuts.extend(splits(graph, &[&all[k + 1..], &all[..k]].concat(), after, before));
    }
    Ok(Some((joints, cuts)))
}
