//! The points that are solutions to within the tolerance form valleys. That of a multiple solution ends on both sides, and
//! that of a continuum on neither. That of a solution at infinity fades out on one.

use super::descent::*;
use super::fold::step_aside;
use super::results::*;
use crate::engine::base::*;
use crate::engine::certify::points::*;
use crate::engine::policy::*;
use crate::engine::program::work::*;

/// How far the members of one cluster can be apart.
pub fn neighbourhood(w: &Work) -> Real {
    max(NEIGHBOURHOOD, VALLEY * sqrt(w.uncertainty))
}

/// Whether there is a solution this share of the way between two others.
fn is_bridged(w: &mut Work, a: usize, b: usize, share: Real) -> bool {
    let probe = nth_point(w, w.at.spares, PROBE);
    let middle = nth_point(w, w.at.spares, SLIDER);
    let apart = distance(w, a, b);
    blend(w, middle, a, b, share);
    copy_point(w, probe, middle);
    is_solution(w, middle) || descend_across(w, probe, apart) && distance(w, middle, probe) < 0.25 * apart
}

/// Whether the tolerance joins two solutions: then there are others between them.
pub fn are_joined(w: &mut Work, a: usize, b: usize) -> bool {
    let apart = distance(w, a, b);
    if !(apart < neighbourhood(w)) || apart < HALF_DIGITS {
        return apart < HALF_DIGITS;
    }
    // A third solution may happen to lie near the middle.
    is_bridged(w, a, b, 0.5) && is_bridged(w, a, b, 0.25) && (apart < NEIGHBOURHOOD || is_bridged(w, a, b, 0.75))
}

/// How a valley goes on from a point, in the order in which the findings count.
pub const ENDS: usize = 0;
pub const GOES_ON: usize = 1;
pub const FADES: usize = 2;

/// How the valley goes on from a solution through the probe. Each step goes along the last one's secant.
fn walk(w: &mut Work, point: usize) -> usize {
    let here = nth_point(w, w.at.spares, PROBE);
    let next = nth_point(w, w.at.spares, SLIDER);
    let last = nth_point(w, w.at.spares, 0);
    let mut stride = distance(w, point, here);
    let mut gone = 0.0;
    copy_point(w, last, point);
    for _ in 0..WALKING_STEPS {
        let before = distance(w, here, last);
        blend(w, next, last, here, 1.0 + stride / before);
        let is_reached = descend_across(w, next, stride);
        let taken = distance(w, here, next);
        if is_reached && taken > 0.7 * stride && taken < 1.4 * stride && distance(w, last, next) > before + 0.25 * taken
        {
            copy_point(w, last, here);
            copy_point(w, here, next);
            gone += taken;
            stride = min(2.0 * stride, 2.0 * NEIGHBOURHOOD);
        } else {
            // A long secant leads off a bend, so a short one takes its place.
            stride *= 0.25;
            blend(w, last, here, last, min(stride / before, 1.0));
            descend_across(w, last, stride);
        }
        if gone > ENDLESS {
            return GOES_ON;
        }
        if !(stride > PUSH / 64.0) {
            blend(w, next, last, here, NEIGHBOURHOOD / distance(w, here, last));
            return if least_residual(w, next, UNBOUNDED, HOLD / NEIGHBOURHOOD) < FAINT { FADES } else { ENDS };
        }
    }
    GOES_ON
}

/// How the valley goes on to one side, which is 1 or −1.
fn follow_valley(w: &mut Work, point: usize, side: Real) -> usize {
    let probe = nth_point(w, w.at.spares, PROBE);
    step_aside(w, probe, point, PUSH);
    blend(w, probe, point, probe, side);
    let gives_way = (descend_across(w, probe, PUSH) || descend(w, probe, UNBOUNDED))
        && distance(w, point, probe) > PUSH / 16.0
        && distance(w, point, probe) < 4.0 * PUSH;
    if gives_way { walk(w, point) } else { ENDS }
}

/// `ENDS` for an isolated solution, `GOES_ON` for a continuum, and `FADES` for one that the tolerance has brought in from infinity.
pub fn survey_valley(w: &mut Work, point: usize) -> usize {
    for _ in 0..if w.regular { 0 } else { PUSHES } {
        let seed = w.seed;
        let ahead = follow_valley(w, point, 1.0);
        w.seed = seed;
        let behind = follow_valley(w, point, -1.0);
        if ahead == GOES_ON || behind == GOES_ON {
            return ahead.max(behind);
        }
    }
    ENDS
}

/// Whether a point of a continuum can slide to one that is listed already.
pub fn is_connected(w: &mut Work, point: usize) -> bool {
    let probe = nth_point(w, w.at.spares, PROBE);
    for i in 0..w.clusters {
        let cluster = nth_point(w, w.at.clusters, i);
        if w.cell[cluster + STATE] > 0.0 {
            report(w, cluster);
            copy_cells(w, w.at.wish, cluster + mark_part(w), w.tables.results);
            copy_point(w, probe, point);
            slide(w, probe, PUSH);
            if distance(w, cluster, probe) < NEIGHBOURHOOD / 4.0 {
                return true;
            }
        }
    }
    false
}
