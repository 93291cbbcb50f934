//! How much memory a call takes, and how it is shared out.

use super::base::*;
use super::exact::ExactTier;
use super::kernel::aberth::Roots;
use super::kernel::arithmetic::real;
use super::kernel::eigenvalues::Eigen;
use super::kernel::hessenberg::Similarity;
use super::kernel::least_squares::LeastSquares;
use super::kernel::matrix::Matrix;
use super::kernel::points::{CERTIFIED, Coordinate, Facts, Points};
use super::kernel::registers::Registers;
use super::policy::FREE_STARTS;
use super::status::Status;
use super::tables::{Room, Tables};
use super::work::{Findings, Sizes, Track, Work};

/// The arrays of a call, which hold zeros. [`Room`] gives their lengths.
pub struct Space<'a> {
    pub reals: Memory<'a, Real>,
    pub complexes: Memory<'a, Complex>,
    pub radii: Memory<'a, Lanes>,
    pub facts: Memory<'a, Facts>,
    pub coordinates: Memory<'a, Coordinate>,
}

impl Room {
    const fn polynomials(&self) -> usize {
        (self.order + 2) * (self.order + LANES)
    }

    pub const fn reals(&self) -> usize {
        self.cells + self.matrix + self.polynomials() + 6 * self.order + self.unknowns
    }

    pub const fn complexes(&self) -> usize {
        let system = (self.height + self.freedoms) * (self.freedoms + 2);
        self.registers + system + 2 * (self.order + 1) + self.unknowns + 2 * self.freedoms
    }

    pub const fn radii(&self) -> usize {
        self.registers + self.height + self.unknowns + 4 * self.freedoms
    }

    /// The points of a target that has so many lanes. Each has `width` coordinates.
    pub const fn points(&self, lanes: usize) -> usize {
        CERTIFIED + lanes + self.candidates + 2 * self.solutions + FREE_STARTS + self.nominal + self.answers + 1
    }
}

impl<'a> Eigen<'a> {
    fn within(space: &mut Space<'a>, room: &Room, instructions: Instructions) -> Self {
        let n = room.order;
        let (re, im, progress) = (space.reals.split_off(n), space.reals.split_off(n), space.reals.split_off(n));
        Self {
            values: Roots { re, im, progress, degree: 0, correction: real(0.0), instructions },
            basis: Similarity {
                scales: space.reals.split_off(n),
                origins: space.reals.split_off(n),
                factors: space.reals.split_off(n),
            },
            polynomials: space.reals.split_off(room.polynomials()),
            column: space.complexes.split_off(n + 1),
            slope: space.complexes.split_off(n + 1),
        }
    }
}

impl<'a> Work<'a> {
    /// A call that has read no argument yet. `rounding` is the epsilon of their type.
    #[inline(never)]
    pub fn new(
        tables: &'a Tables<'a>,
        mut space: Space<'a>,
        instructions: Instructions,
        exact: ExactTier<'a>,
        rounding: Real,
    ) -> Self {
        let (room, n) = (&tables.room, tables.room.freedoms);
        let known = CERTIFIED + LANES + room.candidates;
        let nominal = known + 2 * room.solutions + FREE_STARTS;
        Self {
            tables,
            at: tables.at,
            face: tables.faces[0],
            cell: space.reals.split_off(room.cells),
            registers: Registers {
                value: space.complexes.split_off(room.registers),
                radius: space.radii.split_off(room.registers),
                steps: tables.steps,
                instructions,
            },
            matrix: Matrix {
                entries: space.reals.split_off(room.matrix),
                rows: 0,
                columns: 0,
                pivot: 0.0,
                instructions,
            },
            eigen: Eigen::within(&mut space, room, instructions),
            system: LeastSquares {
                entries: space.complexes.split_off(room.height * (n + 2)),
                height: room.height,
                triangle: space.complexes.split_off(n * (n + 2)),
                unknowns: 0,
                instructions,
            },
            sizes: Sizes {
                weights: space.radii.split_off(room.height),
                scales: space.radii.split_off(room.unknowns),
                strides: space.radii.split_off(n),
                reach: space.radii.split_off(n),
                blur: space.radii.split_off(n),
                drift: space.radii.split_off(n),
                has_units: true,
            },
            track: Track {
                saved: space.complexes.split_off(room.unknowns),
                velocity: space.complexes.split_off(n),
                bend: space.complexes.split_off(n),
            },
            points: Points {
                facts: space.facts,
                coordinates: space.coordinates,
                width: room.width,
                unknowns: 0,
                words: tables.words,
                kinds: 0,
                units: space.reals.split_off(room.unknowns),
            },
            candidates: Span::empty(CERTIFIED + LANES),
            known: Span::empty(known),
            counted: 0,
            clusters: Span::empty(known + room.solutions),
            nominal: Span::empty(nominal),
            nominal_status: Status::Solved,
            answers: Span::empty(nominal + room.nominal),
            found: Findings::none(),
            regular: false,
            tolerant: false,
            uncertainty: 0.0,
            rounding,
            exact_rounding: EPSILON,
            seed: 0,
            instructions,
            exact,
        }
    }
}
