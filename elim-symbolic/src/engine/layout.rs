//! Where the engine's programs keep things, and the room that it needs.

use std::collections::BTreeMap;

use elim_runtime::engine::{Face, Finder, LANES, Layout, Room};

use super::code::{Code, Region};
use crate::System;

pub struct Memory {
    pub at: Layout,
    pub starts: BTreeMap<Region, usize>,
    pub room: Room,
}

#[derive(Default)]
struct Cursor(usize);

impl Cursor {
    fn take(&mut self, count: usize) -> usize {
        self.0 += count;
        self.0 - count
    }
}

pub fn lay_out(
    system: &System,
    code: &Code,
    faces: &[Face],
    finders: &[Finder],
    [answers, nominal]: [usize; 2],
) -> Memory {
    let most = |size: fn(&Face) -> usize| faces.iter().map(size).max().unwrap_or(0);
    let (unknowns, freedoms, equations) = (most(|f| f.unknowns), most(|f| f.freedoms), most(|f| f.equations));
    let (params, results, solutions) = (system.all_param_count(), system.result_count(), most(|f| f.solutions));
    let order = finders.iter().map(|finder| finder.order).max().unwrap_or(0);
    let branches = finders.iter().map(|finder| finder.branches).max().unwrap_or(0);
    let guesses = finders.iter().map(|finder| finder.order << finder.branches).max().unwrap_or(0);
    let (mut cells, mut registers) = (Cursor::default(), Cursor::default());
    let mut starts = BTreeMap::from([(Region::Literal, 0)]);
    for (region, least) in [
        (Region::Number, 0),
        (Region::Argument, system.param_count()),
        (Region::Param, params),
        (Region::Heading, params),
        (Region::Chart, 0),
        (Region::Place, most(|f| f.coordinates)),
        (Region::Tangent, freedoms),
        (Region::Given, results),
        (Region::Derived, 0),
        (Region::Scratch, 0),
    ] {
        starts.insert(region, cells.take(code.extent(region).max(least)));
    }
    for (region, least) in [
        (Region::LaneParam, params),
        (Region::Direction, params),
        (Region::Point, unknowns),
        (Region::Step, freedoms),
        (Region::Signs, branches),
        (Region::Vector, order),
        (Region::Register, 0),
    ] {
        starts.insert(region, registers.take(code.extent(region).max(least)));
    }
    let at = Layout {
        arguments: starts[&Region::Argument],
        params: starts[&Region::Param],
        heading: starts[&Region::Heading],
        goal: cells.take(params),
        spread: cells.take(params),
        chart: starts[&Region::Chart],
        place: starts[&Region::Place],
        tangent: starts[&Region::Tangent],
        given: starts[&Region::Given],
        wish: cells.take(results),
        output: cells.take((results * system.param_count().max(1)).max(most(|f| f.solutions * f.multiplicity) + 2)),
        direction: starts[&Region::Direction],
        point: starts[&Region::Point],
        step: starts[&Region::Step],
        signs: starts[&Region::Signs],
        vector: starts[&Region::Vector],
    };
    let room = Room {
        cells: cells.0,
        registers: registers.0,
        matrix: code.matrix,
        order: order.next_multiple_of(LANES),
        unknowns,
        width: unknowns.max(results),
        freedoms,
        height: equations + most(|f| f.bounds) + freedoms,
        candidates: guesses.max(solutions),
        solutions,
        nominal,
        answers,
    };
    Memory { at, starts, room }
}
