//! Multiple solutions and continua, from the ends of paths that are not certified.
//!
//! Each such end descends to a real solution, if there is one near it. Ends that arrive together are one multiple solution,
//! at their mean. A cluster's state is 1 if it lies on a continuum.

use super::descent::*;
use super::fold::centre_fold;
use super::valley::*;
use crate::engine::base::*;
use crate::engine::certify::bounds::is_admitted;
use crate::engine::certify::points::*;
use crate::engine::certify::refine::converges;
use crate::engine::certify::residual::is_explained;
use crate::engine::find::paths::*;
use crate::engine::policy::*;
use crate::engine::program::work::*;

/// The state of an end that has descended to no solution near it.
const UNSETTLED: Real = -1.0;

/// Moves a point of a continuum into the bounds: well within them if it can, and otherwise onto them.
fn enter_continuum(w: &mut Work, point: usize) -> bool {
    let probe = nth_point(w, w.at.spares, PROBE);
    copy_point(w, probe, point);
    if w.face.bounds > 0 && descend(w, probe, INSET) {
        copy_point(w, point, probe);
    } else if !descend(w, point, 0.0) {
        return false;
    }
    set_singular_error(w, point, 1.0);
    is_admitted(w, point)
}

/// Counts an end towards a cluster, and adds its mark if it has come as far as the checkpoint.
fn join(w: &mut Work, cluster: usize, end: usize) {
    w.cell[cluster + MEMBERS] += 1.0;
    if w.cell[end + LEFT] <= checkpoint(w) {
        w.cell[cluster + MARKED] += 1.0;
        for j in mark_part(w)..mark_part(w) + w.face.unknowns {
            let mark = w.cell[end + j];
            w.cell[cluster + j] += mark;
        }
    }
}

/// Descends from the trial point. `end` is where it came from, and `reach` how near a member of a cluster must be.
/// Returns whether it has led to a solution that near, and there has been room for it.
fn settle_trial(w: &mut Work, end: usize, reach: Real) -> bool {
    let trial = nth_point(w, w.at.spares, TRIAL);
    if !descend(w, trial, UNBOUNDED) {
        return false;
    }
    let is_member = distance(w, trial, end) < reach;
    for j in 0..w.face.unknowns {
        if !is_member && is_plain(w, j) && w.cell[trial + REAL_PART + j].abs() > FAR_UNITS * w.cell[w.at.units + j] {
            return false;
        }
    }
    for i in 0..w.listed {
        let known = nth_point(w, w.list, i);
        if is_real(w, known) && are_joined(w, known, trial) {
            return is_member;
        }
    }
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        if w.cell[cluster + STATE] <= 0.0 && are_joined(w, cluster, trial) {
            if is_member {
                join(w, cluster, end);
            }
            return is_member;
        }
    }
    let valley = survey_valley(w, trial);
    let on_continuum = valley == GOES_ON;
    if w.clusters >= w.face.solutions + FREE_STARTS {
        return false;
    }
    if valley == FADES && !(is_member && units_out(w, trial) < NEAR_UNITS)
        || on_continuum && (!enter_continuum(w, trial) || is_connected(w, trial))
    {
        return is_member || on_continuum;
    }
    let added = nth_point(w, w.at.clusters, w.clusters);
    w.clusters += 1;
    copy_point(w, added, trial);
    clear_cells(w, added, REAL_PART);
    clear_cells(w, added + mark_part(w), w.face.unknowns);
    w.cell[added + STATE] = if on_continuum { 1.0 } else { 0.0 };
    if is_member && !on_continuum {
        join(w, added, end);
    }
    is_member || on_continuum
}

/// Whether a cluster's mean is a solution, or descends to one that is close by or joined to the cluster.
fn settles_within(w: &mut Work, mean: usize, cluster: usize) -> bool {
    let start = nth_point(w, w.at.spares, PROBE);
    copy_point(w, start, mean);
    let apart = max(distance(w, mean, cluster), HALF_DIGITS);
    is_solution(w, mean)
        || descend_across(w, mean, apart) && distance(w, start, mean) < 0.25 * apart
        || descend(w, mean, UNBOUNDED) && are_joined(w, cluster, mean)
}

/// Moves each multiple solution to the mean of its members, which is far better conditioned than any one of them.
pub fn centre_clusters(w: &mut Work) {
    let trial = nth_point(w, w.at.spares, TRIAL);
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        let members = w.cell[cluster + MEMBERS];
        if members > 1.0 && w.cell[cluster + MARKED] >= members {
            copy_point(w, trial, cluster);
            for j in 0..w.face.unknowns {
                w.cell[trial + REAL_PART + j] = w.cell[cluster + mark_part(w) + j] / members;
            }
            make_real(w, trial);
            if settles_within(w, trial, cluster) {
                copy_point(w, cluster, trial);
            }
        }
        if members as usize == 2 && centre_fold(w, trial, cluster) && are_joined(w, cluster, trial) {
            copy_point(w, cluster, trial);
        }
        if w.cell[cluster + STATE] <= 0.0 {
            // A descent stops anywhere within the tolerance, and a simple solution can be better than that.
            if members as usize == 1 {
                converges(w, cluster, NEWTON_SETTLED);
            }
            // A cluster is wide, and may reach a bound that its mean is beyond. It is then listed on that bound.
            set_singular_error(w, cluster, sqrt(w.uncertainty));
            copy_point(w, trial, cluster);
            if is_admitted(w, cluster) {
                set_singular_error(w, cluster, 0.125);
            } else if descend(w, trial, 0.0) && are_joined(w, cluster, trial) {
                copy_point(w, cluster, trial);
                set_singular_error(w, cluster, 0.125);
            }
        }
    }
}

fn settle_candidate(w: &mut Work, point: usize, push: Real, reach: Real) -> bool {
    let trial = nth_point(w, w.at.spares, TRIAL);
    copy_point(w, trial, point);
    make_real(w, trial);
    if push > 0.0 {
        displace(w, trial, push);
        if w.face.bounds > 0 {
            enter_region(w, trial);
            descend(w, trial, 0.0);
        }
    }
    settle_trial(w, point, reach)
}

/// Makes the clusters from the ends of all paths. Returns whether each path is accounted for: it is certified, or on its
/// way to infinity, or clearly not real, or it has ended at a solution within the tolerance. If `one_will_do`, it gives up
/// at the first continuum.
pub fn settle_ends(w: &mut Work, one_will_do: bool) -> bool {
    let total = w.face.solutions;
    w.clusters = 0;
    for i in 0..total {
        let point = nth_point(w, w.at.candidates, i);
        if w.cell[point + STATE] <= 0.0 && !is_escaping(w, point) {
            let is_settled = settle_candidate(w, point, 0.0, neighbourhood(w));
            w.cell[point + STATE] = if is_settled { 0.0 } else { UNSETTLED };
        } else if w.cell[point + STATE] <= 0.0 && units_out(w, point) < NEAR_UNITS {
            // It may be sliding along a continuum, and not on its way to infinity.
            settle_candidate(w, point, 0.0, 0.0);
        }
        if one_will_do && has_continuum(w) {
            return false;
        }
    }
    let mut is_accounted = true;
    for i in 0..total {
        let point = nth_point(w, w.at.candidates, i);
        let is_open = w.cell[point + STATE] < 0.0 && !is_clearly_complex(w, point) && !has_far_angle(w, point);
        is_accounted = (!is_open || joins_cluster(w, point)) && is_accounted;
    }
    is_accounted
}

/// Counts an end whose own descent has stalled towards a multiple solution, if its path is on its way there.
fn joins_cluster(w: &mut Work, end: usize) -> bool {
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        if w.cell[cluster + MEMBERS] > 0.0 && distance(w, cluster, end) < WAY_LEFT * w.cell[end + SPEED] {
            join(w, cluster, end);
            return true;
        }
    }
    false
}

/// Lets so many arbitrary points descend, since no path need end near the real points of a continuum.
pub fn seek_continuum(w: &mut Work, starts: usize, one_will_do: bool) {
    let start = nth_point(w, w.at.spares, WALKER);
    for _ in 0..starts {
        if one_will_do && has_continuum(w) {
            return;
        }
        scatter_point(w, start);
        settle_candidate(w, start, 1.0, 0.0);
    }
}

pub fn has_continuum(w: &Work) -> bool {
    for i in 0..w.clusters {
        if w.cell[nth_point(w, w.at.clusters, i) + STATE] > 0.0 {
            return true;
        }
    }
    false
}

/// Moves a cluster to where its residual is least, if that is joined to it. Returns whether the tolerance explains that.
fn is_explained_nearby(w: &mut Work, cluster: usize) -> bool {
    let trial = nth_point(w, w.at.spares, TRIAL);
    copy_point(w, trial, cluster);
    let holds = descend(w, trial, UNBOUNDED) && distance(w, cluster, trial) < PUSH && is_explained(w, trial);
    copy_cells(w, cluster + REAL_PART, trial + REAL_PART, if holds { w.face.unknowns } else { 0 });
    holds
}

/// Drops each cluster that is no solution for any arguments within the tolerance. Returns whether all are kept. An optimum
/// keeps all, since a further feasible point cannot displace the best one.
pub fn check_clusters(w: &mut Work) -> bool {
    let before = w.clusters;
    let mut i = 0;
    while i < w.clusters && !(w.tables.sense.abs() > 0.0) {
        let cluster = nth_point(w, w.at.clusters, i);
        if !is_admitted(w, cluster) || is_explained(w, cluster) || is_explained_nearby(w, cluster) {
            i += 1;
        } else {
            w.clusters -= 1;
            copy_point(w, cluster, nth_point(w, w.at.clusters, w.clusters));
        }
    }
    w.clusters == before
}

/// Makes the clusters from a template's own candidates, without any path. Returns whether they account for all solutions
/// that are not certified, as double ones.
pub fn settle_tangencies(w: &mut Work) -> bool {
    let total = w.face.solutions;
    let mut found = w.counted;
    w.clusters = 0;
    set_units(w, w.at.candidates, w.candidates);
    for i in 0..if w.regular { w.candidates } else { 0 } {
        let point = nth_point(w, w.at.candidates, i);
        if w.cell[point + STATE] <= 0.0 && distance_from_reals(w, point) < TANGENCY {
            w.cell[point + LEFT] = 0.0;
            copy_cells(w, point + mark_part(w), point + REAL_PART, w.face.unknowns);
            settle_candidate(w, point, 0.0, TANGENCY);
        }
    }
    // Square roots have no pivots to show a continuum.
    let was_regular = w.regular;
    w.regular = false;
    let mut doubles = true;
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        doubles = doubles && w.cell[cluster + MEMBERS] as usize == 2 && survey_valley(w, cluster) == ENDS;
        found += 2;
    }
    w.regular = was_regular;
    centre_clusters(w);
    doubles && found == total
}
