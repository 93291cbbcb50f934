//! What is known of one scene: by the exact solver, and by a plain search that does not share its faces.

use std::f64::consts::{PI, TAU};

use elim_exact::{Instance, Options};
use elim_symbolic::{Budget, System};

use super::text::{Goal, Kind, Text};

/// Points with their multiplicities.
pub type Points = Vec<(Vec<f64>, usize)>;

/// The cells along each side of the search's grid.
const CELLS: usize = 48;
/// The share of its size by which a relation may fail.
const SLACK: f64 = 1e-7;
/// How near a point must be to a simple solution, and how near one that stands for several.
const REACH: [f64; 2] = [1e-6, 2e-2];

/// The function that has been called, with its further arguments in the units of the scene as it was drawn.
#[derive(Clone, Debug)]
pub enum Call {
    Solve,
    Witness,
    Within(f64),
    Nearest(Vec<f64>),
}

pub struct Truth<'a> {
    text: &'a Text,
    params: &'a [f64],
    /// The exact solver's isolated solutions, and whether it has found the complex ones to be finitely many.
    pub solutions: Points,
    is_finite: bool,
    /// The feasible points that the search has found.
    feasible: Vec<Vec<f64>>,
}

impl<'a> Truth<'a> {
    /// The truth, unless the scene divides by zero or is beyond the exact solver's budget.
    pub fn new(text: &'a Text, system: &System, params: &'a [f64]) -> Option<Self> {
        let exact = Instance::from_floats(system, params, &Budget::default()).ok()?.solve(Options::default()).ok()?;
        let mut truth =
            Self { text, params, solutions: exact.real(), is_finite: exact.dimension() == 0, feasible: Vec::new() };
        if !matches!(text.goal, Goal::Solve) {
            truth.feasible = truth.search();
        }
        Some(truth)
    }

    /// Whether a point satisfies the relations. With a `slack` of 1 they may fail a little, and with −1 the inequalities must
    /// hold clearly.
    fn holds(&self, point: &[f64], slack: f64) -> bool {
        self.text.relations.iter().all(|(value, sign)| {
            let (value, size) = value.at(self.params, point);
            match *sign {
                "=" => value.abs() <= SLACK * size,
                "!=" => value.abs() > -slack * SLACK * size || slack > 0.0,
                ">" => value > -slack * SLACK * size || slack > 0.0 && value == 0.0,
                _ => value >= -slack.max(0.0) * SLACK * size,
            }
        })
    }

    /// The feasible points of a grid; or with an equation, those where it changes its sign between two of them.
    fn search(&self) -> Vec<Vec<f64>> {
        let (text, count) = (self.text, self.text.unknowns.len());
        let range = |i: usize| match text.ranges[i] {
            Some([centre, width]) => [self.params[centre], self.params[width]],
            None => [0.0, if text.unknowns[i] == Kind::Angle { PI } else { 6.0 }],
        };
        let coordinate = |i: usize, k: usize| range(i)[0] + range(i)[1] * (2.0 * k as f64 / CELLS as f64 - 1.0);
        let node = |cell: usize| {
            Vec::from_iter((0..count).map(|i| coordinate(i, cell / (CELLS + 1).pow(i as u32) % (CELLS + 1))))
        };
        let mut points = Vec::from_iter((0..(CELLS + 1).pow(count as u32)).map(node));
        if let Some((equation, _)) = text.relations.iter().find(|relation| relation.1 == "=") {
            let sign = |point: &[f64]| equation.at(self.params, point).0 > 0.0;
            let crossing = |(i, point): (usize, &Vec<f64>)| {
                let (mut near, mut far) = (point.clone(), point.clone());
                far[i] += 2.0 * range(i)[1] / CELLS as f64;
                (sign(&near) != sign(&far)).then(|| {
                    for _ in 0..60 {
                        let middle = Vec::from_iter(near.iter().zip(&far).map(|(a, b)| a.midpoint(*b)));
                        let end = if sign(&middle) == sign(&near) { &mut near } else { &mut far };
                        *end = middle;
                    }
                    near
                })
            };
            points = (0..count).flat_map(|i| points.iter().map(move |point| (i, point))).filter_map(crossing).collect();
        }
        // A bound that only rounding satisfies proves nothing, unless it holds exactly.
        let is_sure = |point: &Vec<f64>| {
            let is_clear = |(value, size): (f64, f64)| {
                value.abs() > SLACK * size || value == 0.0 && point.iter().all(|x| (x * 1024.0).fract() == 0.0)
            };
            let is_range = |k: usize| {
                matches!(text.goal, Goal::Minimize(_))
                    && k < 2 * text.ranges.iter().flatten().count()
                    && !text.unknowns.contains(&Kind::Angle)
            };
            let mut others =
                text.relations.iter().enumerate().filter(|(k, relation)| relation.1 != "=" && !is_range(*k));
            self.holds(point, -1.0) && others.all(|(_, relation)| is_clear(relation.0.at(self.params, point)))
        };
        points.retain(is_sure);
        points
    }

    fn gap(&self, a: &[f64], b: &[f64]) -> f64 {
        let one = |(kind, (a, b)): (&Kind, (&f64, &f64))| match kind {
            Kind::Angle => ((a - b + PI).rem_euclid(TAU) - PI).abs(),
            _ => (a - b).abs() / a.abs().max(1.0),
        };
        self.text.unknowns.iter().zip(a.iter().zip(b)).map(one).fold(0.0, f64::max)
    }

    /// Whether some found point stands for a solution.
    fn is_covered(&self, (solution, times): &(Vec<f64>, usize), found: &Points) -> bool {
        let stands_for = |(point, own): &(Vec<f64>, usize)| {
            *own == 0 || self.gap(solution, point) <= REACH[usize::from(*own > 1 || *times > 1)]
        };
        found.iter().any(stands_for)
    }

    /// Whether a solution must be listed. One that is within rounding of a strict bound, or far out, need not be.
    fn is_due(&self, solution: &[f64]) -> bool {
        let is_strict = |relation: &&(_, &str)| relation.1 == ">" || relation.1 == "!=";
        let mut margins =
            self.text.relations.iter().filter(is_strict).map(|relation| relation.0.at(self.params, solution));
        margins.all(|(value, size)| value.abs() > SLACK * size) && solution.iter().all(|x| x.abs() < 1e6)
    }

    fn judge_optimum(&self, cost: impl Fn(&[f64]) -> (f64, f64), found: &Points) -> Result<(), String> {
        let known = self.feasible.iter().chain(self.solutions.iter().map(|solution| &solution.0));
        let best = known.map(|point| cost(point)).min_by(|a, b| a.0.total_cmp(&b.0));
        match (found.first().map(|first| cost(&first.0)), best) {
            (None, Some((best, _))) => Err(format!("no optimum, but the cost {best} is reached")),
            (Some((own, size)), Some((best, _))) if own > best + 10.0 * SLACK * size => {
                Err(format!("the cost {own} is above {best}"))
            }
            _ => Ok(()),
        }
    }

    /// What is wrong with a list that a call has given, if anything.
    pub fn judge(&self, call: &Call, found: &Points) -> Result<(), String> {
        if let Some((point, _)) = found.iter().find(|(point, _)| !self.holds(point, 1.0)) {
            return Err(format!("{point:?} is no solution"));
        }
        let due = || self.solutions.iter().filter(|solution| self.is_due(&solution.0));
        match (&self.text.goal, call) {
            (Goal::Minimize(cost), _) => self.judge_optimum(|point| cost.at(self.params, point), found),
            (Goal::Exists, _) => match self.feasible.first().or(due().next().map(|solution| &solution.0)) {
                Some(point) if found.is_empty() => Err(format!("{point:?} is feasible")),
                _ => Ok(()),
            },
            (Goal::Solve, Call::Nearest(start)) => {
                let simple = Points::from_iter(found.iter().map(|(point, _)| (point.clone(), 1)));
                match due().find(|solution| solution.0 == *start) {
                    Some(solution) if !self.is_covered(solution, &simple) => {
                        Err("it has left a start that is a solution".into())
                    }
                    _ => Ok(()),
                }
            }
            (Goal::Solve, _) => match due().find(|solution| !self.is_covered(solution, found)) {
                Some((solution, _)) => Err(format!("{solution:?} is lost")),
                None if matches!(call, Call::Solve)
                    && self.is_finite
                    && found.len() > self.solutions.len() + self.spares(found) =>
                {
                    Err("a point is repeated".into())
                }
                None => Ok(()),
            },
        }
    }

    /// How many found points may be extra: those that are within rounding of a tangency, or of a bound.
    fn spares(&self, found: &Points) -> usize {
        found
            .iter()
            .filter(|(point, times)| *times > 1 || !self.holds(point, -1.0) || self.touches_bound(point))
            .count()
    }

    fn touches_bound(&self, point: &[f64]) -> bool {
        let mut margins = self
            .text
            .relations
            .iter()
            .filter(|relation| relation.1 != "=")
            .map(|relation| relation.0.at(self.params, point));
        margins.any(|(value, size)| value.abs() <= SLACK * size)
    }

    /// What is wrong with the answer `NotIsolated`, if anything.
    pub fn judge_continuum(&self) -> Result<(), String> {
        if self.is_finite { Err("the solutions are finitely many".into()) } else { Ok(()) }
    }
}
