//! A product of motions with one joint each, such as a robot arm, as a tower of small problems.
//!
//! The linear spans of its cuts are searched for equations in one joint. That finds the closed forms of arms with parallel
//! or meeting axes. Where there is no first step, two or three joints together make a core for the template: for a general
//! arm, the eigenvalue problem of Manocha and Canny. Every branch must prove to be a solution modulo the prime.

mod cut;
mod expand;
mod sample;
mod step;

use crate::algebra::{Field, Monomial};
use crate::form::Form;
use crate::rewrite::manifold::circle;
use crate::rewrite::{Core, Lift, Others};
use crate::{Budget, Result, System};
pub use cut::balanced;
use cut::{Cut, Joint};
use expand::expand;
use sample::{Sample, core_equations, variables};
use step::Step;

/// Instances that are drawn in search of one on which all roots exist.
const DRAWS: usize = 400;
/// Instances on which a tower, and one with a core, must give a solution. A false branch passes each half of the time.
const CHECKS: [usize; 2] = [10, 5];
/// Steps that are tried for one place in the tower.
const ALTERNATIVES: usize = 3;

/// A chain's joints and cuts, in which steps are sought.
struct Linkage<'a> {
    system: &'a System,
    joints: Vec<Joint>,
    cuts: Vec<Cut>,
    seed: u64,
    budget: &'a Budget,
}

/// The joints that are solved so far.
#[derive(Clone)]
struct Tower {
    core: Core,
    /// The cut that the core is of, and its joints.
    base: Option<(usize, Vec<Joint>)>,
    steps: Vec<Lift>,
    open: Vec<Joint>,
}

impl Linkage<'_> {
    fn name(&self, joint: Joint) -> String {
        let names = Vec::from_iter(self.system.results.iter().flat_map(crate::Variable::entries));
        let graph = &self.system.graph;
        let is_own =
            |&output: &crate::graph::Value| graph.needed(&[output]).contains(&graph.unknown(joint.unknowns()[0]));
        format!("`{}`", names[self.system.outputs.iter().position(is_own).unwrap_or(0)])
    }

    /// An instance on which the tower so far has a solution.
    fn draw<'b>(&mut self, tower: &'b Tower, budget: &'b Budget) -> Result<Option<Sample<'b>>> {
        'draws: for _ in 0..DRAWS {
            self.seed += 1;
            let mut sample = Sample::new(&tower.core.graph, self.seed, budget);
            if let Some((cut, joints)) = &tower.base {
                match sample.solve_core(&self.cuts[*cut], joints, &self.joints)? {
                    None => return Ok(None),
                    Some(false) => continue,
                    Some(true) => {}
                }
            }
            for step in &tower.steps {
                if !sample.assign(&step.values)? {
                    continue 'draws;
                }
            }
            return Ok(Some(sample));
        }
        Ok(None)
    }

    fn holds(&mut self, tower: &Tower) -> Result<bool> {
        let equations = self.system.equation_values();
        for _ in 0..CHECKS[usize::from(tower.base.is_some())] {
            let Some(sample) = self.draw(tower, self.budget)? else { return Ok(false) };
            if !sample.evaluate(&equations, &[])?.is_some_and(|values| values.iter().all(Field::vanishes)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The steps that are open at a sample, the best first; none if its joints are part of no solution.
    fn steps(&self, sample: &Sample, open: &[Joint]) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        for (index, cut) in self.cuts.iter().enumerate() {
            let columns = sample.columns(cut, open)?;
            if !core_equations(&columns, &[], self.budget)?.is_empty() {
                return Ok(Vec::new());
            }
            for &joint in cut.iter().flat_map(|side| &side.joints).filter(|joint| open.contains(joint)) {
                steps.extend(Step::find(&columns, index, joint, self.budget)?);
            }
        }
        steps.sort_by_key(|step| (step.branches, step.size));
        let mut seen = Vec::new();
        steps.retain(|step| {
            !seen.contains(&step.joint) && {
                seen.push(step.joint);
                true
            }
        });
        Ok(steps)
    }

    /// Completes a tower. `sample` is an instance of it that is known already.
    fn complete(&mut self, tower: &Tower, sample: Option<Sample>) -> Result<Option<Tower>> {
        if tower.open.is_empty() {
            return Ok(self.holds(tower)?.then(|| tower.clone()));
        }
        let sample = match sample {
            Some(sample) => sample,
            None => match self.draw(tower, self.budget)? {
                Some(sample) => sample,
                None => return Ok(None),
            },
        };
        for step in self.steps(&sample, &tower.open)?.into_iter().take(ALTERNATIVES) {
            let mut taller = tower.clone();
            let assignment = step.solve(&mut taller.core, &self.cuts, &tower.open, self.budget)?;
            let way = if step.branches { "by a square root, in two ways" } else { "linearly" };
            taller.core.notes.push(format!("Solve for {} {way}.", self.name(step.joint)));
            taller.open.retain(|&joint| joint != step.joint);
            taller.steps.push(taller.core.seal(assignment.clone()));
            let mut same = sample.on(&taller.core.graph);
            let same = same.assign(&assignment)?.then_some(same);
            // A linear step loses nothing, so no other can do better.
            match self.complete(&taller, same)? {
                None if step.branches => {}
                found => return Ok(found),
            }
        }
        Ok(None)
    }

    /// The cuts and sets of joints that have at least as many equations as joints, the smallest first.
    fn bases(&self, tower: &Tower) -> Result<Vec<(usize, Vec<Joint>)>> {
        let (sample, mut bases) = (Sample::new(&tower.core.graph, 0, self.budget), Vec::new());
        for (index, cut) in self.cuts.iter().enumerate() {
            let (columns, joints) = (sample.columns(cut, &self.joints)?, [&cut[0].joints[..], &cut[1].joints].concat());
            for set in (1..1usize << joints.len()).filter(|set| (2..=3).contains(&set.count_ones())) {
                let chosen = Vec::from_iter((0..joints.len()).filter(|k| set >> k & 1 == 1).map(|k| joints[k]));
                let equations = core_equations(&columns, &chosen, self.budget)?;
                let terms: usize = equations.iter().map(|poly| poly.terms().len()).sum();
                if equations.len() >= chosen.len() {
                    bases.push(((chosen.len(), std::cmp::Reverse(equations.len()), terms), (index, chosen)));
                }
            }
        }
        bases.sort_by_key(|base| base.0);
        Ok(bases.into_iter().map(|base| base.1).collect())
    }

    /// The core of a whole tower.
    fn finish(&self, Tower { mut core, base, steps, .. }: Tower) -> Result<Core> {
        core.lifts = steps.into_iter().rev().collect();
        if let Some((cut, joints)) = base {
            let rows = Vec::from_iter(0..self.cuts[cut][0].values.len());
            let columns = expand(&core.forms(self.budget), &self.cuts[cut], &rows, &self.joints)?;
            let form = |i: usize| Form::from_iter(columns.iter().map(|(&m, column): (&Monomial, _)| (m, column[i])));
            let circles = joints
                .iter()
                .filter_map(|joint| if let Joint::Turning(pair) = joint { Some(circle(*pair)) } else { None });
            core.equations = rows.into_iter().map(form).chain(circles).collect();
            (core.variables, core.others) = (variables(&joints), Others::ByCombination);
            let names = Vec::from_iter(joints.iter().map(|&joint| self.name(joint))).join(", ");
            core.notes.insert(
                0,
                format!("Eliminate all joints but {names} from one cut. After the template, the others follow."),
            );
        }
        core.notes
            .insert(0, "Cut the product of motions, and compare lengths and scalar products on both sides.".into());
        Ok(core)
    }
}

/// The core of a system that is one chain, if it has one.
pub fn reduce(system: &System, budget: &Budget) -> Result<Option<Core>> {
    let core = Core::empty(system.graph.clone());
    let is_excluding = system.bounds.iter().any(|bound| bound.relation == crate::Relation::Apart);
    let ([chain], false) = (&system.chains[..], is_excluding || system.proper_equations().is_empty()) else {
        return Ok(None);
    };
    let Some((joints, cuts)) = cut::cuts(system, &core.graph, chain, budget)? else { return Ok(None) };
    let empty = Tower { core, base: None, steps: Vec::new(), open: joints.clone() };
    let mut linkage = Linkage { system, joints, cuts, seed: 0, budget };
    if let Some(tower) = linkage.complete(&empty, None)? {
        return linkage.finish(tower).map(Some);
    }
    for (cut, joints) in linkage.bases(&empty)? {
        let open = linkage.joints.iter().copied().filter(|joint| !joints.contains(joint)).collect();
        if let Some(tower) = linkage.complete(&Tower { base: Some((cut, joints)), open, ..empty.clone() }, None)? {
            return linkage.finish(tower).map(Some);
        }
    }
    Ok(None)
}
