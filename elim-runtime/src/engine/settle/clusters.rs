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
use crate::engine::find::paths::*;
use crate::engine::policy::*;
use crate::engine::program::operations::ON_CIRCLE;
use crate::engine::program::work::*;

/// A singular point is known to about the square root of the uncertainty.
fn set_singular_error(w: &mut Work, point: usize, share: Real) {
    for j in 0..w.face.unknowns {
        let error = point + error_part(w) + j;
        w.cell[error] = share * sqrt(w.uncertainty) * scale_of(w, point, j);
    }
}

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
fn settle_trial(w: &mut Work, end: usize, reach: Real) {
    let trial = nth_point(w, w.at.spares, TRIAL);
    if !descend(w, trial, UNBOUNDED) {
        return;
    }
    let is_member = distance(w, trial, end) < reach;
    for j in 0..w.face.unknowns {
        if !is_member && is_plain(w, j) && w.cell[trial + REAL_PART + j].abs() > FAR_UNITS * w.cell[w.at.units + j] {
            return;
        }
    }
    for i in 0..w.listed {
        let known = nth_point(w, w.list, i);
        if is_real(w, known) && are_joined(w, known, trial) {
            return;
        }
    }
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        if w.cell[cluster + STATE] <= 0.0 && are_joined(w, cluster, trial) {
            if is_member {
                join(w, cluster, end);
            }
            return;
        }
    }
    let valley = survey_valley(w, trial);
    let on_continuum = valley == GOES_ON;
    if w.clusters >= w.face.solutions + FREE_STARTS
        || valley == FADES && !(is_member && units_out(w, trial) < NEAR_UNITS)
        || on_continuum && (!enter_continuum(w, trial) || is_connected(w, trial))
    {
        return;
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
fn centre_clusters(w: &mut Work) {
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
            set_singular_error(w, cluster, 0.125);
            // The tolerance may blur it further, and as far as a bound.
            copy_point(w, trial, cluster);
            if !is_admitted(w, cluster) && descend(w, trial, 0.0) && are_joined(w, cluster, trial) {
                copy_point(w, cluster, trial);
                set_singular_error(w, cluster, 0.125);
            }
        }
    }
}

fn settle_candidate(w: &mut Work, point: usize, push: Real, reach: Real) {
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
    settle_trial(w, point, reach);
}

/// Makes the clusters from the ends of all paths. No path need end near the real points of a continuum, so some
/// arbitrary points descend too.
pub fn settle_ends(w: &mut Work) {
    let total = w.face.solutions;
    w.clusters = 0;
    for i in 0..total {
        let point = nth_point(w, w.at.candidates, i);
        if w.cell[point + STATE] <= 0.0 && !is_escaping(w, point) {
            settle_candidate(w, point, 0.0, neighbourhood(w));
        } else if w.cell[point + STATE] <= 0.0 && units_out(w, point) < NEAR_UNITS {
            // It may be sliding along a continuum, and not on its way to infinity.
            settle_candidate(w, point, 0.0, 0.0);
        }
    }
    for i in 0..FREE_STARTS {
        let point = nth_point(w, w.at.candidates, remainder(i, total));
        for j in 0..w.face.unknowns {
            if listed(w, w.face.kinds, j) != ON_CIRCLE {
                w.cell[point + REAL_PART + j] = w.cell[w.at.units + j] * draw(w);
            }
        }
        settle_candidate(w, point, 2.0, 0.0);
    }
    centre_clusters(w);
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
