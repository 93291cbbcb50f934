//! The points that are solutions to within the tolerance form valleys. That of a multiple solution ends on both sides, and
//! that of a continuum on neither. That of a solution at infinity fades out on one.

use super::descent::*;
use super::fold::step_aside;
use super::results::wish_for;
use crate::engine::base::*;
use crate::engine::kernel::points::*;
use crate::engine::policy::*;
use crate::engine::work::Work;

/// How a valley goes on from a point.
#[derive(Clone, Copy, PartialEq)]
pub enum Valley {
    /// The solution is isolated.
    Ends,
    /// It is on a continuum.
    GoesOn,
    /// The tolerance has brought it in from infinity.
    Fades,
}

/// How far the members of one cluster can be apart.
pub fn neighbourhood(w: &Work) -> Real {
    max(NEIGHBOURHOOD, VALLEY * sqrt(w.uncertainty))
}

/// Whether there is a solution this share of the way between two others.
fn is_bridged(w: &mut Work, a: Point, b: Point, share: Real) -> bool {
    let (middle, apart) = (SLIDER, w.points.distance(a, b));
    w.points.blend(middle, a, b, share);
    w.points.copy(PROBE, middle);
    is_solution(w, middle) || descend_across(w, PROBE, apart) && w.points.distance(middle, PROBE) < 0.25 * apart
}

/// Whether the tolerance joins two solutions: then there are others between them.
pub fn are_joined(w: &mut Work, a: Point, b: Point) -> bool {
    let apart = w.points.distance(a, b);
    if !(apart < neighbourhood(w)) || apart < HALF_DIGITS {
        return apart < HALF_DIGITS;
    }
    // A third solution may happen to lie near the middle.
    is_bridged(w, a, b, 0.5) && is_bridged(w, a, b, 0.25) && (apart < NEIGHBOURHOOD || is_bridged(w, a, b, 0.75))
}

/// How the valley goes on from a solution through the probe. Each step goes along the last one's secant.
fn walk(w: &mut Work, point: Point) -> Valley {
    let (last, here, next) = (MEMO, PROBE, SLIDER);
    let (mut stride, mut gone) = (w.points.distance(point, here), 0.0);
    w.points.copy(last, point);
    for _ in 0..WALKING_STEPS {
        let before = w.points.distance(here, last);
        w.points.blend(next, last, here, 1.0 + stride / before);
        let is_reached = descend_across(w, next, stride);
        let taken = w.points.distance(here, next);
        let is_onward = w.points.distance(last, next) > before + 0.25 * taken;
        if is_reached && taken > 0.7 * stride && taken < 1.4 * stride && is_onward {
            w.points.copy(last, here);
            w.points.copy(here, next);
            (gone, stride) = (gone + taken, min(2.0 * stride, 2.0 * NEIGHBOURHOOD));
        } else {
            // A long secant leads off a bend, so a short one takes its place.
            stride *= 0.25;
            w.points.blend(last, here, last, min(stride / before, 1.0));
            descend_across(w, last, stride);
        }
        if gone > ENDLESS {
            break;
        }
        if !(stride > PUSH / 64.0) {
            w.points.blend(next, last, here, NEIGHBOURHOOD / w.points.distance(here, last));
            let is_faint = least_residual(w, next, UNBOUNDED, HOLD / NEIGHBOURHOOD) < FAINT;
            return if is_faint { Valley::Fades } else { Valley::Ends };
        }
    }
    Valley::GoesOn
}

/// How the valley goes on to one side, which is 1 or −1.
fn follow_valley(w: &mut Work, point: Point, side: Real) -> Valley {
    step_aside(w, PROBE, point, PUSH);
    w.points.blend(PROBE, point, PROBE, side);
    let is_reached = descend_across(w, PROBE, PUSH) || descend(w, PROBE, UNBOUNDED);
    let apart = w.points.distance(point, PROBE);
    if is_reached && apart > PUSH / 16.0 && apart < 4.0 * PUSH { walk(w, point) } else { Valley::Ends }
}

pub fn survey_valley(w: &mut Work, point: Point) -> Valley {
    for _ in 0..if w.regular { 0 } else { PUSHES } {
        let seed = w.seed;
        let ahead = follow_valley(w, point, 1.0);
        w.seed = seed;
        let behind = follow_valley(w, point, -1.0);
        if ahead == Valley::GoesOn || behind == Valley::GoesOn {
            return if ahead == Valley::Fades || behind == Valley::Fades { Valley::Fades } else { Valley::GoesOn };
        }
    }
    Valley::Ends
}

/// Whether a point of a continuum can slide to one that is listed already.
pub fn is_connected(w: &mut Work, point: Point) -> bool {
    for cluster in w.clusters.indices() {
        if w.points.facts[cluster].on_continuum {
            wish_for(w, cluster);
            w.points.copy(PROBE, point);
            slide(w, PROBE, PUSH);
            if w.points.distance(cluster, PROBE) < NEIGHBOURHOOD / 4.0 {
                return true;
            }
        }
    }
    false
}
