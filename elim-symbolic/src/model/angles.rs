//! Which unknowns are angles, and the arcs that their bounds leave them.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::{PI, TAU};

use num_traits::Signed;

use super::Lowering;
use super::circle::Point;
use super::linear::{is_fixed, single, terms};
use crate::graph::{Function, Graph, Input, Op, Value};
use crate::{Bound, Error, Relation, Result, Span};

/// What an arc may lack of a whole turn, through the rounding of its ends, and still be one.
const ROUNDING: f64 = 1e-14;

/// An arc of fewer radians is short.
const SHORT_ARC: f64 = 0.25;

/// One end of an arc.
#[derive(Clone, Copy)]
struct End {
    value: Value,
    about: f64,
    relation: Relation,
}

/// The constant bounds of an angle.
#[derive(Clone, Copy, Default)]
pub struct Arc {
    ends: [Option<End>; 2],
    span: Span,
}

impl Arc {
    /// Both ends, if it has one. The other is then that of [−π, π], or a whole turn away if that leaves nothing.
    fn closed(&self, graph: &Graph) -> Option<[End; 2]> {
        let end = |value, about| End { value, about, relation: Relation::AtLeast };
        let other = |known: End, below: bool| {
            let (pi, sign) = (graph.pi().negated_if(below), if below { -1.0 } else { 1.0 });
            match known.about * sign < PI - ROUNDING {
                true => end(pi, sign * PI),
                false => end(graph.sum([known.value, pi, pi]), known.about + sign * TAU),
            }
        };
        match self.ends {
            [Some(low), high] => Some([low, high.unwrap_or_else(|| other(low, false))]),
            [None, high] => high.map(|high| [other(high, true), high]),
        }
    }

    /// The angle of a point: the one within the bounds, and where they allow several, the least in size.
    pub fn angle(&self, graph: &Graph, [c, s]: Point) -> Value {
        let principal = graph.apply(Function::Atan2, s, c);
        let Some([low, high]) = self.closed(graph) else { return principal };
        let turns = |count: f64| graph.mul(graph.integer(2 * count as i64), graph.pi());
        // The angle wraps half a turn from this centre.
        let (centre, about) = if high.about - low.about < TAU - ROUNDING {
            (graph.div(graph.add(low.value, high.value), graph.integer(2)), (low.about + high.about) / 2.0)
        } else if low.about > ROUNDING - PI {
            (graph.add(low.value, graph.pi()), low.about + PI)
        } else if high.about < PI - ROUNDING {
            (graph.sub(high.value, graph.pi()), high.about - PI)
        } else {
            return principal;
        };
        let count = (about / TAU).round();
        let mut angle = graph.add(principal, turns(count));
        if low.about < count * TAU - PI + 0.1 || high.about > count * TAU + PI - 0.1 {
            angle = match about >= count * TAU {
                true => graph.select(graph.sub(centre, graph.pi()), angle, graph.add(angle, turns(1.0)), angle),
                false => graph.select(angle, graph.add(centre, graph.pi()), graph.sub(angle, turns(1.0)), angle),
            };
        }
        // A solution on a bound may be rounded to just beyond it.
        graph.select(angle, high.value, high.value, graph.select(low.value, angle, low.value, angle))
    }
}

fn unknown(graph: &Graph, value: Value) -> Option<usize> {
    if let Op::Input(Input::Unknown(i)) = graph.op(value) { Some(i) } else { None }
}

impl Lowering<'_> {
    /// Finds the angles, and turns their bounds into bounds on sines.
    pub(super) fn find_angles(&mut self) -> Result<BTreeMap<usize, Arc>> {
        let (graph, mut arcs) = (&self.system.graph, BTreeMap::<usize, Arc>::new());
        for value in graph.needed_in_unknowns(&self.stated()) {
            if let Op::Apply(_, angle, _) = graph.op(value) {
                let inside = terms(graph, angle, self.budget)?.into_iter().filter_map(|term| unknown(graph, term.0));
                arcs.extend(inside.map(|i| (i, Arc::default())));
            }
        }
        if arcs.is_empty() {
            return Ok(arcs);
        }
        for (bound, span) in std::mem::take(&mut self.bounds) {
            let graph = &self.system.graph;
            let found = single(graph, bound.value, self.budget)?.filter(|found| is_fixed(graph, found.2));
            let arc = found.as_ref().and_then(|found| arcs.get_mut(&unknown(graph, found.0)?));
            let (Some((angle, factor, rest)), Some(arc)) = (found, arc) else {
                self.bounds.push((bound, span));
                continue;
            };
            let value = graph.div(-rest, graph.constant(&factor));
            if bound.relation == Relation::Apart {
                let cosine = self.point(graph.sub(angle, value))?[0];
                self.bounds.push((Bound { value: self.system.graph.sub(Value::ONE, cosine), ..bound }, span));
                continue;
            }
            let new = End { value, about: graph.approximate(&[value], &[], &[])[0], relation: bound.relation };
            let is_tighter = |old: End| match old.value == value {
                true => new.relation == Relation::Above,
                false => (new.about > old.about) == factor.is_positive(),
            };
            let end = &mut arc.ends[usize::from(factor.is_negative())];
            if end.is_none_or(is_tighter) {
                (*end, arc.span) = (Some(new), span);
            }
        }
        self.refuse_outside(&arcs)?;
        for (&i, arc) in &arcs {
            self.confine(i, arc).map_err(|error| error.at(arc.span))?;
        }
        self.system.angles = arcs.keys().copied().collect();
        Ok(arcs)
    }

    fn confine(&mut self, index: usize, arc: &Arc) -> Result<()> {
        let graph = &self.system.graph;
        let Some([low, high]) = arc.closed(graph) else { return Ok(()) };
        let far = low.about.max(-high.about);
        if high.about <= low.about || far > 1e6 {
            let name = &self.system.unknown_names()[index];
            let fault =
                if high.about <= low.about { "leave it no room" } else { "are over the limit of a million radians" };
            return Err(Error::new(format!("the bounds of the angle `{name}` {fault}"))
                .help("write the lower bound first, in radians; make an angle that is fixed a `let`"));
        }
        if high.about - low.about >= TAU - ROUNDING {
            return Ok(());
        }
        // With ends of two kinds, the strict one gets a chord of its own, to the middle of what the arc leaves out.
        let middle = graph.add(graph.div(graph.add(low.value, high.value), graph.integer(2)), graph.pi());
        let chords = match (low.relation, high.relation) {
            (a, b) if a == b => vec![(low.value, high.value, a)],
            (Relation::Above, b) => vec![(low.value, high.value, b), (low.value, middle, Relation::Above)],
            (a, b) => vec![(low.value, high.value, a), (middle, high.value, b)],
        };
        let [c, s] = self.point(graph.unknown(index))?;
        for (from, to, relation) in chords {
            let ([x, y], [u, v], graph) = (self.point(from)?, self.point(to)?, &self.system.graph);
            // The arc lies to the right of its chord.
            let mut value = graph.dot(&[graph.sub(v, y), graph.sub(x, u), -x, y], &[c, s, v, u]);
            // A short chord is nearly a tangent, and says little about the ends. The disc that it is a diameter of
            // crosses the circle squarely, and holds just the short arc.
            let length = graph.approximate(&[graph.sub(to, from)], &[], &[])[0].rem_euclid(TAU);
            if length.min(TAU - length) < SHORT_ARC {
                let outside = graph.dot(&[graph.sub(c, x), graph.sub(s, y)], &[graph.sub(c, u), graph.sub(s, v)]);
                value = outside.negated_if(length < PI);
            }
            self.bounds.push((Bound { value, relation }, arc.span));
        }
        Ok(())
    }

    fn refuse_outside(&self, arcs: &BTreeMap<usize, Arc>) -> Result<()> {
        let graph = &self.system.graph;
        let outside = |values: &[Value]| {
            let closed = |value| !graph.holds_unknown(value) || matches!(graph.op(value), Op::Apply(..));
            BTreeSet::from_iter(
                graph.needed_until(values, closed).into_iter().filter_map(|value| unknown(graph, value)),
            )
        };
        let Some(index) = outside(&self.stated()).into_iter().find(|i| arcs.contains_key(i)) else { return Ok(()) };
        let name = &self.system.unknown_names()[index];
        let error =
            Error::new(format!("`{name}` is both inside and outside `sin`, `cos` or `tan`, which is not algebraic"));
        let holds = |value: Value| outside(&[value]).contains(&index);
        let equations = self.system.equations.iter().map(|equation| (equation.value, equation.span));
        let mut places = equations.chain(self.goal.iter().map(|goal| (goal.least, goal.span)));
        if let Some((_, span)) = places.find(|place| holds(place.0)) {
            return Err(error.at(span).help("an angle is known only up to whole turns: use only its sine and cosine"));
        }
        let error =
            error.help(format!("an angle's bounds must be constants; otherwise bound `cos({name})` or `sin({name})`"));
        Err(self
            .bounds
            .iter()
            .filter(|bound| holds(bound.0.value))
            .take(1)
            .fold(error, |error, bound| error.at(bound.1)))
    }
}
