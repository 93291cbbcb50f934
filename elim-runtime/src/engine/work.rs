//! The state of one call, and the way from it to the interpreter of complex programs.

use super::base::*;
use super::exact::ExactTier;
use super::kernel::arithmetic::real;
use super::kernel::eigenvalues::Eigen;
use super::kernel::least_squares::LeastSquares;
use super::kernel::matrix::Matrix;
use super::kernel::points::*;
use super::kernel::registers::*;
use super::status::Status;
use super::tables::{Face, Layout, Tables};

/// What Newton's method measures by. Each has an entry for an equation, an unknown or a freedom.
pub struct Sizes<'a> {
    /// The reciprocal of an equation's noise.
    pub weights: Memory<'a, Lanes>,
    /// What an unknown is measured against, and a freedom.
    pub scales: Memory<'a, Lanes>,
    pub strides: Memory<'a, Lanes>,
    /// In strides: the box of Krawczyk's test, and how far noise and curvature can move Newton's step.
    pub reach: Memory<'a, Lanes>,
    pub blur: Memory<'a, Lanes>,
    pub drift: Memory<'a, Lanes>,
    /// Whether the scales count the unknowns' typical sizes.
    pub has_units: bool,
}

/// Along a path: the last point, the velocity and the acceleration.
pub struct Track<'a> {
    pub saved: Memory<'a, Complex>,
    pub velocity: Memory<'a, Complex>,
    pub bend: Memory<'a, Complex>,
}

/// What a call has met so far.
pub struct Findings {
    /// Whether some face has needed more than its templates, and whether its list rests on paths and descents.
    pub special: bool,
    pub unproved: bool,
    /// Whether the cost may fall along a face that has infinitely many points, so that the faces say little of the optima.
    pub has_slope: bool,
    /// Whether a point that has been kept may lie on a bound.
    pub on_bound: bool,
    /// Whether a bound or a result has not been finite, or the answers have lacked room, or a face has been left open.
    pub in_doubt: bool,
    /// Whether the isolated solutions have left no room for any point of a continuum.
    pub is_crowded: bool,
}

impl Findings {
    pub fn none() -> Self {
        Self { special: false, unproved: false, has_slope: false, on_bound: false, in_doubt: false, is_crowded: false }
    }
}

pub struct Work<'a> {
    pub tables: &'a Tables<'a>,
    pub at: Layout,
    /// The face that is being solved.
    pub face: Face,
    /// What scalar programs run on.
    pub cell: Memory<'a, Real>,
    pub registers: Registers<'a>,
    pub matrix: Matrix<'a>,
    pub eigen: Eigen<'a>,
    /// The equations near the registers' point. It has a column for each freedom.
    pub system: LeastSquares<'a>,
    pub sizes: Sizes<'a>,
    pub track: Track<'a>,
    pub points: Points<'a>,
    /// What the last attempt has found, of which some may stand for no solution.
    pub candidates: Span,
    /// The certified points, and how many solutions they are with their conjugates.
    pub known: Span,
    pub counted: usize,
    pub clusters: Span,
    /// The nominal solutions, and the status of that list, which is `Solved` if it has all.
    pub nominal: Span,
    pub nominal_status: Status,
    pub answers: Span,
    pub found: Findings,
    /// Whether some template's pivots were clear of zero, so that the instance has just the general count of solutions.
    pub regular: bool,
    /// Whether the arguments are uncertain, and by how much relative to their sizes.
    pub tolerant: bool,
    pub uncertainty: Real,
    /// The epsilon of the arguments' type, and that of the exact tier's results.
    pub rounding: Real,
    pub exact_rounding: Real,
    /// How many arbitrary numbers have been drawn.
    pub seed: usize,
    pub instructions: Instructions,
    pub exact: ExactTier<'a>,
}

impl Work<'_> {
    pub fn set_face(&mut self, face: usize) {
        self.face = self.tables.faces[face];
        (self.points.unknowns, self.points.kinds) = (self.face.unknowns, self.face.kinds);
        self.system.unknowns = self.face.freedoms;
    }

    /// Entry `i` of the list that starts at a word.
    #[inline(always)]
    pub fn listed(&self, list: usize, i: usize) -> usize {
        word(self.tables.words, list + i)
    }

    /// What a scalar program has left in the cell that such an entry names.
    #[inline(always)]
    pub fn scalar(&self, list: usize, i: usize) -> Real {
        self.cell[self.listed(list, i)]
    }

    /// What a complex program has left in the register that it names.
    #[inline(always)]
    pub fn value(&self, list: usize, i: usize) -> Complex {
        self.registers.value[self.listed(list, i)]
    }

    #[inline(always)]
    pub fn radius(&self, list: usize, i: usize) -> Lanes {
        self.registers.radius[self.listed(list, i)]
    }

    /// An unknown of the point in the registers.
    #[inline(always)]
    pub fn unknown(&self, j: usize) -> Complex {
        self.registers.value[self.at.point + j]
    }

    #[inline(always)]
    pub fn set_unknown(&mut self, j: usize, value: Complex) {
        self.registers.value[self.at.point + j] = value;
    }

    /// The next arbitrary number, whose magnitude is from 1/4 to 1.
    pub fn draw(&mut self) -> Real {
        self.seed += 1;
        let number = 0.75 * arbitrary(self.seed);
        if number < 0.0 { number - 0.25 } else { number + 0.25 }
    }

    pub fn copy_cells(&mut self, target: usize, source: usize, count: usize) {
        (0..count).for_each(|i| self.cell[target + i] = self.cell[source + i]);
    }

    pub fn run(&mut self, program: Span) {
        run_plainly(&mut self.registers, &self.cell, program);
    }

    pub fn run_balls(&mut self, program: Span) {
        run_in_balls(&mut self.registers, &self.cell, program);
    }

    /// Takes the parameters in the cells as the instance, in every lane. `uncertain` gives them their spread.
    pub fn prepare(&mut self, uncertain: bool) {
        for i in 0..self.tables.params {
            self.registers.value[i] = real(self.cell[self.at.params + i]);
            self.registers.radius[i] = splat(if uncertain { self.cell[self.at.spread + i] } else { 0.0 });
        }
        self.run_balls(self.face.prepare);
    }

    /// Makes the registers that a list names the point, with their radii.
    pub fn adopt_point(&mut self, list: usize) {
        for j in 0..self.face.unknowns {
            self.set_unknown(j, self.value(list, j));
            self.registers.radius[self.at.point + j] = self.radius(list, j);
        }
    }

    /// Moves the point by the step.
    pub fn advance(&mut self) {
        self.run(self.face.retract);
        self.adopt_point(self.face.moved);
    }

    pub fn store_lane(&mut self, lane: usize, point: Point) {
        for j in 0..self.face.unknowns {
            let (z, error) = (self.unknown(j), self.registers.radius[self.at.point + j]);
            let x = self.points.at_mut(point, j);
            (x.re, x.im, x.error) = (z.re.lane(lane), z.im.lane(lane), error.lane(lane));
        }
    }

    pub fn replace_lane(&mut self, lane: usize, point: Point) {
        for j in 0..self.face.unknowns {
            let (z, x) = (self.unknown(j), self.points.at(point, j));
            self.set_unknown(j, complex(z.re.with_lane(lane, x.re), z.im.with_lane(lane, x.im)));
        }
    }

    /// Puts a point in every lane.
    pub fn load_point(&mut self, point: Point) {
        for j in 0..self.face.unknowns {
            let x = self.points.at(point, j);
            self.set_unknown(j, complex(splat(x.re), splat(x.im)));
        }
    }

    /// Puts so many points in the first lanes. The first of them also fills the others.
    pub fn load_points(&mut self, first: Point, count: usize) {
        self.load_point(first);
        (1..count).for_each(|lane| self.replace_lane(lane, first + lane));
    }
}
