//! The list that the caller gets: in lexicographic order, or for an optimum the best first. An answer's marks are its results.

use super::base::*;
use super::certify::bounds::is_admitted;
use super::certify::refine::polish;
use super::kernel::points::*;
use super::policy::ROUNDINGS;
use super::scalar::run_scalar;
use super::settle::results::report;
use super::work::Work;

/// The objective at the results in the cells `given`.
pub fn objective(w: &mut Work) -> Real {
    run_scalar(w, w.tables.objective);
    w.cell[w.tables.cost]
}

impl Points<'_> {
    /// The face that an answer is from.
    pub fn face(&self, answer: Point) -> usize {
        usize::from(self.facts[answer].face)
    }

    /// Whether one answer goes before another, by its rank and then by so many results.
    fn precedes(&self, a: Point, b: Point, results: usize) -> bool {
        if (self.facts[a].rank - self.facts[b].rank).abs() > 0.0 {
            return self.facts[a].rank < self.facts[b].rank;
        }
        let Some(i) = (0..results).find(|&i| (self.at(a, i).mark - self.at(b, i).mark).abs() > 0.0) else {
            return false;
        };
        self.at(a, i).mark < self.at(b, i).mark
    }

    /// Whether the error bounds of two answers overlap in the unknowns that all faces share.
    fn is_same_answer(&self, a: Point, b: Point, shared: usize) -> bool {
        let mut whole = 0.0;
        (0..shared).for_each(|j| whole = max(self.at(a, j).re.abs(), whole));
        // Each face's arithmetic mixes the coordinates, so none is surer than the largest one's rounding.
        !(0..shared).any(|j| {
            let (x, y) = (self.at(a, j), self.at(b, j));
            (x.re - y.re).abs() > 2.0 * (x.error + y.error) + ROUNDINGS * EPSILON * whole
        })
    }

    fn total_error(&self, point: Point, shared: usize) -> Real {
        let mut sum = 0.0;
        (0..shared).for_each(|j| sum += self.at(point, j).error);
        sum
    }
}

pub fn lists_continuum(w: &Work) -> bool {
    w.answers.indices().any(|answer| w.points.multiplicity(answer) == 0)
}

/// Takes an answer off the list. The place after the list moves down too.
pub fn remove_answer(w: &mut Work, answer: Point) {
    (answer..w.answers.end).for_each(|place| w.points.copy(place, place + 1));
    w.answers.end -= 1;
}

/// Lists a real point that is within the bounds. One of a continuum is left out if there is no room, and another
/// continuum is listed.
pub fn answer(w: &mut Work, point: Point, face: usize, multiplicity: usize) {
    let (added, shared) = (w.answers.end, w.tables.shared);
    w.points.copy(added, point);
    report(w, added);
    w.points.facts[added].face = face as u16;
    w.points.set_multiplicity(added, multiplicity);
    if !(w.points.facts[added].rank.abs() <= HUGE
        && (0..w.tables.results).all(|i| w.points.at(added, i).mark.abs() <= HUGE))
    {
        w.found.in_doubt = true;
        return;
    }
    // An optimum that lies on a bound is found on the faces to both sides of it. The surer of the two stays.
    let is_elsewhere = |other: Point| w.points.face(other) != face || face >= w.tables.face_count;
    if let Some(same) = w.answers.indices().find(|&it| is_elsewhere(it) && w.points.is_same_answer(it, added, shared)) {
        let is_surer =
            multiplicity == 0 || 2.0 * w.points.total_error(added, shared) < w.points.total_error(same, shared);
        if !is_surer || w.points.multiplicity(same) == 0 {
            return;
        }
        remove_answer(w, same);
    }
    if w.answers.len() == w.tables.room.answers {
        w.found.is_crowded |= multiplicity == 0 && !lists_continuum(w);
        w.found.in_doubt |= multiplicity > 0;
        return;
    }
    // The caller sorts the points of `solve` itself, in its own type.
    let (mut place, is_sorted) = (w.answers.push(), w.uncertainty > 0.0 || w.tables.is_optimum);
    while is_sorted && place > w.answers.start && w.points.precedes(place, place - 1, w.tables.results) {
        w.points.swap(place, place - 1);
        place -= 1;
    }
}

/// Lists the certified points that are real and within the bounds.
pub fn answer_certified(w: &mut Work, face: usize) {
    for point in w.known.indices() {
        if w.points.is_real(point) && is_admitted(w, point) {
            polish(w, point);
            answer(w, point, face, w.face.multiplicity);
        }
    }
}

/// Lists the multiple solutions, and then the continua.
pub fn answer_clusters(w: &mut Work, face: usize) {
    for cluster in w.clusters.indices() {
        let members = w.points.multiplicity(cluster).max(1);
        if !w.points.facts[cluster].on_continuum && is_admitted(w, cluster) {
            if members == 1 {
                polish(w, cluster);
            }
            answer(w, cluster, face, members * w.face.multiplicity);
        }
    }
    for cluster in w.clusters.indices() {
        if w.points.facts[cluster].on_continuum {
            answer(w, cluster, face, 0);
        }
    }
}
