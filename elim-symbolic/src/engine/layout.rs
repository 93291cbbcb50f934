//! Where the engine keeps things: each field of its `Layout`, with the room that it needs.

use std::collections::BTreeMap;

use elim_runtime::engine::{FREE_STARTS, Face, Finder, LANES, Layout, POINT_FACTS, SPARE_POINTS};

use super::code::{Code, Region};
use crate::System;

pub struct Memory {
    pub at: Layout,
    pub starts: BTreeMap<Region, usize>,
    pub cells: usize,
    pub registers: usize,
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
    [capacity, nominal]: [usize; 2],
) -> Memory {
    let most = |size: fn(&Face) -> usize| faces.iter().map(size).max().unwrap_or(0);
    let (unknowns, freedoms, equations) = (most(|f| f.unknowns), most(|f| f.freedoms), most(|f| f.equations));
    let (params, results, solutions) = (system.all_param_count(), system.result_count(), most(|f| f.solutions));
    let order = finders.iter().map(|finder| finder.order).max().unwrap_or(0);
    let padded = order.next_multiple_of(LANES);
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
    let (width, height) = (unknowns.max(results), equations + most(|f| f.bounds) + freedoms);
    let point = POINT_FACTS + 4 * width;
    // Eigenvectors are done with before any linear system is solved.
    let shared = registers.take(((height + freedoms) * (freedoms + 2)).max(2 * order + 3));
    let saved = registers.take(unknowns + 2 * freedoms);
    // The linear system has no radii, which leaves room for other sizes.
    let mut radii = Cursor(shared);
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
        units: cells.take(unknowns),
        matrix: cells.take(code.matrix),
        polynomials: cells.take((padded + 2) * (padded + LANES)),
        balance: cells.take(order),
        order: cells.take(order),
        roots: cells.take(3 * padded),
        width,
        candidates: cells.take(guesses.max(solutions) * point),
        known: cells.take(solutions * point),
        // The starts have become candidates before there is any cluster.
        starts: cells.0,
        clusters: cells.take((solutions + FREE_STARTS) * point),
        nominal: cells.take(nominal * point),
        spares: cells.take((LANES + SPARE_POINTS) * point),
        answers: cells.take((capacity + 1) * point),
        output: cells.take((results * system.param_count().max(1)).max(most(|f| f.solutions * f.multiplicity) + 2)),
        direction: starts[&Region::Direction],
        point: starts[&Region::Point],
        step: starts[&Region::Step],
        signs: starts[&Region::Signs],
        vector: starts[&Region::Vector],
        column: shared + 1,
        column_slope: shared + order + 2,
        correction: shared + 2 * order + 2,
        height,
        system: shared,
        triangle: shared + height * (freedoms + 2),
        saved,
        velocity: saved + unknowns,
        bend: saved + unknowns + freedoms,
        noise: radii.take(equations),
        scales: radii.take(unknowns),
        strides: radii.take(freedoms),
        reach: radii.take(freedoms),
        blur: radii.take(freedoms),
        drift: radii.take(freedoms),
    };
    Memory { at, starts, cells: cells.0, registers: registers.0.max(radii.0) }
}
