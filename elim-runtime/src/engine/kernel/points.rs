//! All points that a call holds, and their geometry.

use bytemuck::{CheckedBitPattern, NoUninit, Pod, Zeroable};

use crate::engine::base::*;
use crate::engine::operations::{ON_CIRCLE, PLAIN};

/// The place of a point. A list of points is a span of these.
pub type Point = usize;

/// Points for passing use. A function leaves alone those that its callers hold, which come earlier here.
pub const WALKER: Point = 0;
pub const TRIAL: Point = 1;
pub const PROBE: Point = 2;
pub const SLIDER: Point = 3;
pub const MEMO: Point = 4;
/// The first of one for each lane, in which refinement leaves what it has certified. The lists follow.
pub const CERTIFIED: Point = 5;

/// The test that a point has passed.
#[derive(Clone, Copy, PartialEq, CheckedBitPattern, NoUninit)]
#[repr(u8)]
pub enum Proof {
    Lacking,
    /// Newton's method has settled. It does so at a multiple solution too.
    Newton,
    Krawczyk,
}

/// What is known of a point as a whole.
#[derive(Clone, Copy, CheckedBitPattern, NoUninit)]
#[repr(C)]
pub struct Facts {
    /// For the end of a path, how far it still moves, and how much of the path is left.
    pub speed: Real,
    pub left: Real,
    /// What its list is sorted by, the least first.
    pub rank: Real,
    /// The face that an answer is from.
    pub face: u16,
    /// How many solutions meet in it. An answer on a continuum has 0.
    multiplicity: u16,
    pub proof: Proof,
    /// Whether a candidate has yet to be accounted for.
    pub is_open: bool,
    /// Whether a cluster lies on a continuum, and whether some path to it has stopped short of the checkpoint.
    pub on_continuum: bool,
    pub lacks_mark: bool,
}

/// One unknown of a point.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Coordinate {
    pub re: Real,
    pub im: Real,
    pub error: Real,
    /// What points are compared by: on a path the real part at the checkpoint, and once it is reported the result.
    pub mark: Real,
}

pub struct Points<'a> {
    pub facts: Memory<'a, Facts>,
    /// `width` for each point, of which the current face has `unknowns`.
    pub coordinates: Memory<'a, Coordinate>,
    pub width: usize,
    pub unknowns: usize,
    /// The list of the unknowns' kinds starts at this word.
    pub words: Table<'a, u16>,
    pub kinds: usize,
    /// A typical size of each unknown.
    pub units: Memory<'a, Real>,
}

impl Points<'_> {
    #[inline(always)]
    pub fn at(&self, point: Point, j: usize) -> Coordinate {
        self.coordinates[point * self.width + j]
    }

    #[inline(always)]
    pub fn at_mut(&mut self, point: Point, j: usize) -> &mut Coordinate {
        &mut self.coordinates[point * self.width + j]
    }

    #[inline(always)]
    pub fn is_certified(&self, point: Point) -> bool {
        self.facts[point].proof != Proof::Lacking
    }

    #[inline(always)]
    pub fn multiplicity(&self, point: Point) -> usize {
        usize::from(self.facts[point].multiplicity)
    }

    #[inline(always)]
    pub fn set_multiplicity(&mut self, point: Point, multiplicity: usize) {
        self.facts[point].multiplicity = multiplicity as u16;
    }

    pub fn copy(&mut self, target: Point, source: Point) {
        self.facts[target] = self.facts[source];
        (0..self.width).for_each(|j| *self.at_mut(target, j) = self.at(source, j));
    }

    /// Copies the real parts alone.
    pub fn move_to(&mut self, target: Point, source: Point) {
        (0..self.unknowns).for_each(|j| self.at_mut(target, j).re = self.at(source, j).re);
    }

    pub fn swap(&mut self, a: Point, b: Point) {
        self.copy(MEMO, a);
        self.copy(a, b);
        self.copy(b, MEMO);
    }

    /// Raises the error of a coordinate to at least this.
    pub fn widen(&mut self, point: Point, j: usize, error: Real) {
        self.at_mut(point, j).error = max(self.at(point, j).error, error);
    }

    /// Makes each error this share of its coordinate's scale.
    pub fn set_errors(&mut self, point: Point, share: Real) {
        (0..self.unknowns).for_each(|j| self.at_mut(point, j).error = share * self.scale(point, j));
    }

    /// Whether an unknown has no natural size, as those of angles and rotations have.
    #[inline(always)]
    pub fn is_plain(&self, j: usize) -> bool {
        word(self.words, self.kinds + j) == PLAIN
    }

    /// Whether it is a cosine or a sine. The sine comes right after its cosine.
    #[inline(always)]
    pub fn is_on_circle(&self, j: usize) -> bool {
        word(self.words, self.kinds + j) == ON_CIRCLE
    }

    pub fn unit(&self, j: usize) -> Real {
        if self.is_plain(j) { self.units[j] } else { 1.0 }
    }

    /// What an unknown of a point is measured against.
    pub fn scale(&self, point: Point, j: usize) -> Real {
        self.unit(j) + TINY + self.at(point, j).re.abs() + self.at(point, j).im.abs()
    }

    pub fn is_real(&self, point: Point) -> bool {
        !(0..self.unknowns).any(|j| self.at(point, j).im.abs() > 0.0)
    }

    /// Whether two points' errors allow them to be one; with a `sign` of −1, to be conjugate.
    pub fn may_coincide(&self, a: Point, b: Point, sign: Real) -> bool {
        !(0..self.unknowns).any(|j| {
            let (x, y) = (self.at(a, j), self.at(b, j));
            (x.re - y.re).abs() > 2.0 * (x.error + y.error) || (x.im - sign * y.im).abs() > 2.0 * (x.error + y.error)
        })
    }

    /// The largest difference of two points, relative to the first's scales. It is NaN if a coordinate is.
    pub fn distance(&self, a: Point, b: Point) -> Real {
        let mut most = 0.0;
        for j in 0..self.unknowns {
            let (x, y) = (self.at(a, j), self.at(b, j));
            most = max(most, ((x.re - y.re).abs() + (x.im - y.im).abs()) / self.scale(a, j)) + 0.0 * most;
        }
        most
    }

    /// The largest imaginary part, relative to its scale.
    pub fn distance_from_reals(&self, point: Point) -> Real {
        let mut most = 0.0;
        (0..self.unknowns)
            .for_each(|j| most = max(most, self.at(point, j).im.abs() / self.scale(point, j)) + 0.0 * most);
        most
    }

    /// The largest imaginary part of a sine or a cosine.
    pub fn angular_distance(&self, point: Point) -> Real {
        let mut most = 0.0;
        for j in 0..self.unknowns {
            most = if self.is_on_circle(j) { max(self.at(point, j).im.abs(), most) } else { most };
        }
        most
    }

    /// The largest coordinate, in its units.
    pub fn units_out(&self, point: Point) -> Real {
        let mut most = 0.0;
        (0..self.unknowns).for_each(|j| most = max(self.scale(point, j) / self.unit(j), most));
        most
    }

    /// Takes the harmonic means of some points' sizes as the units of the unknowns. The few that are far out do not count.
    pub fn set_units(&mut self, list: Span) {
        clear(&mut self.units, 0, self.unknowns);
        for j in 0..self.unknowns {
            let mut sum = 0.0;
            for point in list.indices() {
                let mut whole = 0.0;
                (0..self.unknowns).for_each(|k| whole += self.at(point, k).re.abs() + self.at(point, k).im.abs());
                sum += 1.0 / (self.scale(point, j) + whole / (16 * self.unknowns) as Real);
            }
            let mean = list.len() as Real / sum;
            self.units[j] = if mean > TINY / EPSILON && mean < HUGE { mean } else { 1.0 };
        }
    }

    /// Drops a point's imaginary part, and puts it back on its circles.
    pub fn make_real(&mut self, point: Point) {
        (0..self.unknowns).for_each(|j| self.at_mut(point, j).im = 0.0);
        let mut j = 0;
        while j < self.unknowns {
            if self.is_on_circle(j) {
                let (cosine, sine) = (self.at(point, j).re, self.at(point, j + 1).re);
                let larger = max(cosine.abs(), sine.abs());
                let (c, s) =
                    (if larger > 0.0 { cosine / larger } else { 1.0 }, if larger > 0.0 { sine / larger } else { 0.0 });
                self.at_mut(point, j).re = c / sqrt(c * c + s * s);
                self.at_mut(point, j + 1).re = s / sqrt(c * c + s * s);
                j += 1;
            }
            j += 1;
        }
    }

    /// Makes `target` the real point that is this share of the way from `a` to `b`.
    pub fn blend(&mut self, target: Point, a: Point, b: Point, share: Real) {
        for j in 0..self.unknowns {
            self.at_mut(target, j).re = self.at(a, j).re + share * (self.at(b, j).re - self.at(a, j).re);
        }
        self.make_real(target);
    }
}
