//! The faces that have no point for general parameters, but have for special ones.
//!
//! The kinks of `abs(x - a) + abs(x - b)` meet only if a = b, and two balls have a singular point in common only if they
//! touch. Such a face has more equations than unknowns, so only the exact tier can solve it. It has no multipliers, and
//! keeps each feasible point at which the cost may be stationary.

use super::faces::{ActiveSets, MOST_MINORS, Wall};
use crate::algebra::{First, Ideal, Monomial, matrix};
use crate::graph::{Uses, Value};
use crate::model::clear::numerators;
use crate::{Error, Result, System};

/// The most such faces that a solver holds.
const MOST_FACES: usize = 64;

/// A place that is empty in general.
pub enum Dropped<'a> {
    /// Some walls meet, of which one is a kink. So may those from `next` on.
    Kink { active: Vec<Wall<'a>>, next: usize },
    /// The constraints of a face with multipliers lose rank.
    Singular { zeros: Vec<Value>, apart: Vec<Value> },
}

impl<'a> ActiveSets<'a> {
    /// Adds a face for each place that has been dropped.
    pub fn visit_dropped(&mut self) -> Result<()> {
        for place in std::mem::take(&mut self.dropped) {
            match place {
                Dropped::Kink { mut active, next } => self.kink(&mut active, next)?,
                Dropped::Singular { zeros, apart } => {
                    self.add(self.restricted(self.bare.clone(), &zeros, &[], &apart))?
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, face: System) -> Result<()> {
        self.faces.push(face);
        if self.faces.len() > MOST_FACES { Err(Error::new("the special faces are too many")) } else { Ok(()) }
    }

    /// Whether some zeros contradict each other whatever the parameters are, as `s = 0` and `s = 1` do.
    fn never_meet(&self, zeros: &[Value]) -> Result<bool> {
        let (system, graph) = (self.system, &self.system.graph);
        let mut fixed = numerators(graph, &[&system.equation_values(), zeros].concat(), self.budget)?;
        fixed.retain(|&value| !graph.uses(value).covers(Uses::PARAM));
        Ok(Ideal::new(&system.instantiate::<First>(&fixed, &[], self.budget)?, self.budget)?.is_whole())
    }

    /// Adds the face of the `active` walls, and those with later walls as well.
    fn kink(&mut self, active: &mut Vec<Wall<'a>>, next: usize) -> Result<()> {
        let (graph, zeros) = (&self.system.graph, Vec::from_iter(active.iter().flat_map(|wall| self.zeros(wall))));
        if self.never_meet(&zeros)? {
            return Ok(());
        }
        let (tangents, all) = (self.tangents(active)?, [&self.constraints[..], &zeros].concat());
        let sampled = |row: &Vec<Value>| Vec::from_iter(row.iter().map(|&entry| graph.sample(entry)));
        let mut samples = Vec::from_iter(tangents.jacobian(&all)?.iter().map(sampled));
        let (n, rank) = (tangents.count(), matrix::reduce(&mut samples, tangents.count(), self.budget)?.len());
        // These walls leave only points, on whichever other walls those may lie.
        if rank == n {
            return self.add(self.restricted(self.bare.clone(), &zeros, &[], &[]));
        }
        // Where the walls have their highest rank, the cost's slope is a combination of theirs. Elsewhere the minors vanish too.
        let mut stationary = Vec::new();
        if Monomial::count(rank + 1, (n - rank - 1) as u32) <= MOST_MINORS {
            let rows = [tangents.jacobian(&self.combined(&all, rank)?)?, vec![tangents.along(self.gradient)?]];
            stationary = tangents.minors(&rows.concat(), rank + 1)?;
        }
        self.add(self.restricted(self.bare.clone(), &zeros, &stationary, &self.apart(active)))?;
        for (k, wall) in self.walls.clone().into_iter().enumerate().skip(next) {
            active.push(wall);
            self.kink(active, k + 1)?;
            active.pop();
        }
        Ok(())
    }
}
