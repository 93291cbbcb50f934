//! Multiple solutions and continua, from the ends of paths that are not certified.
//!
//! Each such end descends to a real solution, if there is one near it. Ends that arrive together are one multiple solution,
//! at their mean.

use super::descent::*;
use super::fold::centre_fold;
use super::valley::*;
use crate::engine::base::*;
use crate::engine::certify::bounds::is_admitted;
use crate::engine::certify::refine::converges;
use crate::engine::certify::residual::is_explained;
use crate::engine::find::paths::checkpoint;
use crate::engine::kernel::points::*;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// Moves a point of a continuum into the bounds: well within them if it can, and otherwise onto them.
fn enter_continuum(w: &mut Work, point: Point) -> bool {
    w.points.copy(PROBE, point);
    if w.face.bounds > 0 && descend(w, PROBE, INSET) {
        w.points.copy(point, PROBE);
    } else if !descend(w, point, 0.0) {
        return false;
    }
    set_singular_error(w, point, 1.0);
    is_admitted(w, point)
}

/// Counts an end towards a cluster, and adds its mark if it has come as far as the checkpoint.
fn join(w: &mut Work, cluster: Point, end: Point) {
    w.points.set_multiplicity(cluster, w.points.multiplicity(cluster) + 1);
    if w.points.facts[end].left <= checkpoint(w) {
        (0..w.face.unknowns).for_each(|j| w.points.at_mut(cluster, j).mark += w.points.at(end, j).mark);
    } else {
        w.points.facts[cluster].lacks_mark = true;
    }
}

/// Makes the trial point a cluster with no member yet.
fn add_cluster(w: &mut Work, on_continuum: bool) -> Point {
    let cluster = w.clusters.push();
    w.points.copy(cluster, TRIAL);
    w.points.set_multiplicity(cluster, 0);
    (w.points.facts[cluster].on_continuum, w.points.facts[cluster].lacks_mark) = (on_continuum, false);
    (0..w.face.unknowns).for_each(|j| w.points.at_mut(cluster, j).mark = 0.0);
    cluster
}

/// Whether the tolerance joins a point with a cluster that is on no continuum.
pub fn belongs_to(w: &mut Work, cluster: Point, point: Point) -> bool {
    !w.points.facts[cluster].on_continuum && are_joined(w, cluster, point)
}

/// Descends from the trial point. `end` is where it came from, and `reach` how near a member of a cluster must be.
/// Returns whether it has led to a solution that near, and there has been room for it.
fn settle_trial(w: &mut Work, end: Point, reach: Real) -> bool {
    if !descend(w, TRIAL, UNBOUNDED) {
        return false;
    }
    let is_member = w.points.distance(TRIAL, end) < reach;
    let is_far = (0..w.face.unknowns)
        .any(|j| w.points.is_plain(j) && w.points.at(TRIAL, j).re.abs() > FAR_UNITS * w.points.units[j]);
    if !is_member && is_far {
        return false;
    }
    if w.known.indices().any(|known| w.points.is_real(known) && are_joined(w, known, TRIAL)) {
        return is_member;
    }
    if let Some(cluster) = w.clusters.indices().find(|&cluster| belongs_to(w, cluster, TRIAL)) {
        if is_member {
            join(w, cluster, end);
        }
        return is_member;
    }
    let valley = survey_valley(w, TRIAL);
    let on_continuum = valley == Valley::GoesOn;
    if w.clusters.len() >= w.face.solutions + FREE_STARTS {
        return false;
    }
    let is_dropped = valley == Valley::Fades && !(is_member && w.points.units_out(TRIAL) < NEAR_UNITS)
        || on_continuum && (!enter_continuum(w, TRIAL) || is_connected(w, TRIAL));
    if !is_dropped {
        let cluster = add_cluster(w, on_continuum);
        if is_member && !on_continuum {
            join(w, cluster, end);
        }
    }
    is_member || on_continuum
}

/// Whether a cluster's mean is a solution, or descends to one that is close by or joined to the cluster.
fn settles_within(w: &mut Work, mean: Point, cluster: Point) -> bool {
    let (start, apart) = (PROBE, max(w.points.distance(mean, cluster), HALF_DIGITS));
    w.points.copy(start, mean);
    is_solution(w, mean)
        || descend_across(w, mean, apart) && w.points.distance(start, mean) < 0.25 * apart
        || descend(w, mean, UNBOUNDED) && are_joined(w, cluster, mean)
}

/// Moves each multiple solution to the mean of its members, which is far better conditioned than any one of them.
pub fn centre_clusters(w: &mut Work) {
    for cluster in w.clusters.indices() {
        let members = w.points.multiplicity(cluster);
        if members > 1 && !w.points.facts[cluster].lacks_mark {
            w.points.copy(TRIAL, cluster);
            (0..w.face.unknowns)
                .for_each(|j| w.points.at_mut(TRIAL, j).re = w.points.at(cluster, j).mark / members as Real);
            w.points.make_real(TRIAL);
            if settles_within(w, TRIAL, cluster) {
                w.points.copy(cluster, TRIAL);
            }
        }
        if members == 2 && centre_fold(w, TRIAL, cluster) && are_joined(w, cluster, TRIAL) {
            w.points.copy(cluster, TRIAL);
        }
        if w.points.facts[cluster].on_continuum {
            continue;
        }
        // A descent stops anywhere within the tolerance, and a simple solution can be better than that.
        if members == 1 {
            converges(w, cluster, NEWTON_SETTLED);
        }
        // A cluster is wide, and may reach a bound that its mean is beyond. It is then listed on that bound.
        set_singular_error(w, cluster, sqrt(w.uncertainty));
        w.points.copy(TRIAL, cluster);
        if is_admitted(w, cluster) || descend(w, TRIAL, 0.0) && are_joined(w, cluster, TRIAL) {
            w.points.copy(cluster, TRIAL);
            set_singular_error(w, cluster, 0.125);
        }
    }
}

fn settle_candidate(w: &mut Work, point: Point, reach: Real) -> bool {
    w.points.copy(TRIAL, point);
    w.points.make_real(TRIAL);
    settle_trial(w, point, reach)
}

/// Counts an end whose own descent has stalled towards a multiple solution, if its path is on its way there.
fn joins_cluster(w: &mut Work, end: Point) -> bool {
    let reach = WAY_LEFT * w.points.facts[end].speed;
    let found = w.clusters.indices().find(|&it| w.points.multiplicity(it) > 0 && w.points.distance(it, end) < reach);
    if let Some(cluster) = found {
        join(w, cluster, end);
    }
    found.is_some()
}

/// Makes the clusters from the ends of all paths. Returns whether each path is accounted for: it is certified, or on its
/// way to infinity, or clearly not real, or it has ended at a solution within the tolerance. If `one_will_do`, it gives up
/// at the first continuum.
pub fn settle_ends(w: &mut Work, one_will_do: bool) -> bool {
    w.clusters.clear();
    for end in w.candidates.indices() {
        let (is_certified, is_escaping) = (w.points.is_certified(end), w.points.is_escaping(end));
        w.points.facts[end].is_open = !is_certified && !is_escaping && !settle_candidate(w, end, neighbourhood(w));
        // It may be sliding along a continuum, and not on its way to infinity.
        if !is_certified && is_escaping && w.points.units_out(end) < NEAR_UNITS {
            settle_candidate(w, end, 0.0);
        }
        if one_will_do && has_continuum(w) {
            return false;
        }
    }
    let mut is_accounted = true;
    for end in w.candidates.indices() {
        let may_be_real =
            w.points.facts[end].is_open && !w.points.is_clearly_complex(end) && !w.points.has_far_angle(end);
        is_accounted &= !may_be_real || joins_cluster(w, end);
    }
    is_accounted
}

/// Lets so many arbitrary points descend, since no path need end near the real points of a continuum.
pub fn seek_continuum(w: &mut Work, starts: usize, one_will_do: bool) {
    for _ in 0..starts {
        if one_will_do && has_continuum(w) {
            return;
        }
        scatter_point(w, TRIAL);
        w.points.make_real(TRIAL);
        displace(w, TRIAL, 1.0);
        if w.face.bounds > 0 {
            enter_region(w, TRIAL);
            descend(w, TRIAL, 0.0);
        }
        settle_trial(w, TRIAL, 0.0);
    }
}

pub fn has_continuum(w: &Work) -> bool {
    w.clusters.indices().any(|cluster| w.points.facts[cluster].on_continuum)
}

/// Takes a cluster off the list. The last one takes its place.
pub fn remove_cluster(w: &mut Work, cluster: Point) {
    w.clusters.end -= 1;
    w.points.copy(cluster, w.clusters.end);
}

/// Moves a cluster to where its residual is least, if that is joined to it. Returns whether the tolerance explains that.
fn is_explained_nearby(w: &mut Work, cluster: Point) -> bool {
    w.points.copy(TRIAL, cluster);
    let holds = descend(w, TRIAL, UNBOUNDED) && w.points.distance(cluster, TRIAL) < PUSH && is_explained(w, TRIAL);
    if holds {
        w.points.move_to(cluster, TRIAL);
    }
    holds
}

/// Drops each cluster that is no solution for any arguments within the tolerance. Returns whether all are kept. An optimum
/// keeps all, since a further feasible point cannot displace the best one.
pub fn check_clusters(w: &mut Work) -> bool {
    let (before, mut cluster) = (w.clusters.end, w.clusters.start);
    while cluster < w.clusters.end && !w.tables.is_optimum {
        if !is_admitted(w, cluster) || is_explained(w, cluster) || is_explained_nearby(w, cluster) {
            cluster += 1;
        } else {
            remove_cluster(w, cluster);
        }
    }
    w.clusters.end == before
}

/// Makes the clusters from a template's own candidates, without any path. Returns whether they account for all solutions
/// that are not certified, as double ones.
pub fn settle_tangencies(w: &mut Work) -> bool {
    let was_regular = w.regular;
    w.clusters.clear();
    w.points.set_units(w.candidates);
    for point in w.candidates.indices() {
        if was_regular && !w.points.is_certified(point) && w.points.distance_from_reals(point) < TANGENCY {
            w.points.facts[point].left = 0.0;
            (0..w.face.unknowns).for_each(|j| w.points.at_mut(point, j).mark = w.points.at(point, j).re);
            settle_candidate(w, point, TANGENCY);
        }
    }
    // Square roots have no pivots to show a continuum.
    w.regular = false;
    let are_double =
        w.clusters.indices().all(|it| w.points.multiplicity(it) == 2 && survey_valley(w, it) == Valley::Ends);
    w.regular = was_regular;
    centre_clusters(w);
    are_double && w.counted + 2 * w.clusters.len() == w.face.solutions
}
