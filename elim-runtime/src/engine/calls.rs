//! What generated Rust calls: arguments go into the work space, and answers come out of it.

use super::answers::{MULTIPLICITY, objective};
use super::base::{Instructions, Memory, Real as Cell, entry};
use super::certify::points::{mark_part, nth_point};
use super::nearest::choose_nearest;
use super::program::tables::Tables;
use super::program::work::Work;
use super::solve::{solve, solve_within, witness};
use super::space::Space;
use super::status::{NOT_FINITE, NOT_ISOLATED, SOLVED};
use super::{derivative, eliminant, instance};
use crate::{Error, Real, Solutions};

/// Solves by templates, by paths and by the fallback, one after the other in the same `area`. The fallback goes before the
/// paths where it is `quick`, since it is exact.
pub fn by_any_means<R, A: ?Sized>(
    area: &mut A,
    numerically: impl Fn(bool, &mut A) -> Result<R, Error>,
    quick: bool,
    exactly: impl FnOnce(&mut A) -> Result<R, Error>,
) -> Result<R, Error> {
    match numerically(!quick, area) {
        Err(Error::IllConditioned) => match exactly(area) {
            Err(Error::IllConditioned) if quick => numerically(true, area),
            answer => answer,
        },
        answer => answer,
    }
}

/// What a function that has no errors gives where it has no answer.
pub fn not_a_number<T: Real>() -> T {
    T::rounded_from(Cell::NAN)
}

/// The generated function that [`Call::visit`] stands for, with its further arguments.
#[derive(Clone, Copy, Debug)]
pub enum Question<'a> {
    Solve,
    Witness,
    Within(f64),
    Nearest(f64, &'a [f64]),
}

/// A call whose arguments have been read.
pub struct Call<'a>(Work<'a>);

fn status(code: usize) -> Result<(), Error> {
    match code {
        SOLVED => Ok(()),
        NOT_ISOLATED => Err(Error::NotIsolated),
        NOT_FINITE => Err(Error::NotFinite),
        _ => Err(Error::IllConditioned),
    }
}

/// The nearest number of a type, unless that overflows.
fn narrowed<T: Real>(value: Cell) -> Result<T, Error> {
    Some(T::rounded_from(value)).filter(|&x| T::widened(x).is_finite()).ok_or(Error::IllConditioned)
}

impl<'a> Call<'a> {
    /// Starts a call in a work space of the sizes that go with the tables.
    #[inline]
    pub(super) fn new<T: Real>(tables: &'a Tables, space: Space<'a>, arguments: &[T]) -> Result<Self, Error> {
        let Space { cells, registers, radii, exact } = space;
        let mut call = Call(Work {
            tables,
            at: tables.at,
            face: entry(tables.faces, 0),
            cell: Memory::new(cells),
            register: Memory::new(registers),
            radius: Memory::new(radii),
            instructions: Instructions::best(),
            exact,
            rounding: T::FORMAT_EPSILON,
            exact_rounding: Cell::EPSILON,
            rows: 0,
            columns: 0,
            pivot: 0.0,
            regular: false,
            list: 0,
            listed: 0,
            counted: 0,
            candidates: 0,
            clusters: 0,
            answers: 0,
            nominal: 0,
            nominal_status: SOLVED,
            special: false,
            unproved: false,
            has_slope: false,
            on_bound: false,
            tolerant: false,
            uncertainty: 0.0,
            in_range: true,
            is_crowded: false,
            seed: 0,
        });
        call.write(tables.at.arguments, arguments);
        if instance::begin(&mut call.0) { Ok(call) } else { Err(Error::NotFinite) }
    }

    /// Returns whether all are finite.
    fn write<T: Real>(&mut self, start: usize, values: &[T]) -> bool {
        values.iter().enumerate().for_each(|(i, &value)| self.0.cell[start + i] = T::widened_exactly(value));
        values.iter().all(|&value| T::widened(value).is_finite())
    }

    fn read<T: Real, const N: usize>(&self, start: usize) -> Result<[T; N], Error> {
        let mut values = [T::zero(); N];
        for (i, value) in values.iter_mut().enumerate() {
            *value = narrowed(self.0.cell[start + i])?;
        }
        Ok(values)
    }

    /// A point that underflows in the narrower type might leave a strict bound, and is no longer accurate.
    fn point<T: Real, const N: usize>(&self, index: usize) -> Result<[T; N], Error> {
        let start = nth_point(&self.0, self.0.at.answers, index) + mark_part(&self.0);
        let size = (0..N).fold(0.0, |size: Cell, i| size.max(self.0.cell[start + i].abs()));
        let is_lost = size < T::FORMAT_TINY && size > 0.0 && !self.0.tolerant;
        if is_lost { Err(Error::IllConditioned) } else { self.read(start) }
    }

    fn solutions<T: Real, const N: usize, const MAX: usize>(&self) -> Result<Solutions<T, N, MAX>, Error> {
        let mut solutions = Solutions::default();
        for i in 0..self.0.answers {
            let multiplicity = self.0.cell[nth_point(&self.0, self.0.at.answers, i) + MULTIPLICITY] as u8;
            let is_optimum = self.0.tables.sense != 0.0;
            if is_optimum {
                solutions.push(self.point(i)?, multiplicity);
            } else {
                solutions.merge(self.point(i)?, multiplicity);
            }
        }
        Ok(solutions)
    }

    /// The generated `solve`, or without being `patient`, `solve_fast`.
    pub fn solve<T: Real, const N: usize, const MAX: usize>(
        mut self,
        patient: bool,
    ) -> Result<Solutions<T, N, MAX>, Error> {
        status(solve(&mut self.0, patient))?;
        self.solutions()
    }

    fn tolerantly<T: Real>(&mut self, tolerance: T) -> Result<(), Error> {
        status(solve_within(&mut self.0, T::widened(tolerance)))
    }

    /// The generated `solve_within`.
    pub fn solve_within<T: Real, const N: usize, const MAX: usize>(
        mut self,
        tolerance: T,
    ) -> Result<Solutions<T, N, MAX>, Error> {
        self.tolerantly(tolerance)?;
        self.solutions()
    }

    /// For tables that are made at run time: visits each answer's results and multiplicity.
    pub fn visit(
        mut self,
        question: Question,
        mut visit: impl FnMut(&mut dyn Iterator<Item = f64>, usize),
    ) -> Result<(), Error> {
        match question {
            Question::Solve => status(solve(&mut self.0, true))?,
            Question::Witness => status(witness(&mut self.0))?,
            Question::Within(tolerance) => self.tolerantly(tolerance)?,
            Question::Nearest(tolerance, start) => self.approach(tolerance, start)?,
        }
        let w = &self.0;
        let most = if matches!(question, Question::Solve | Question::Within(_)) { w.answers } else { w.answers.min(1) };
        for point in (0..most).map(|i| nth_point(w, w.at.answers, i)) {
            let mut results = (0..w.tables.results).map(|j| w.cell[point + mark_part(w) + j]);
            visit(&mut results, w.cell[point + MULTIPLICITY] as usize);
        }
        Ok(())
    }

    fn approach<T: Real>(&mut self, tolerance: T, start: &[T]) -> Result<(), Error> {
        self.write(self.0.at.output, start).then_some(()).ok_or(Error::NotFinite)?;
        self.tolerantly(tolerance)?;
        choose_nearest(&mut self.0);
        Ok(())
    }

    /// The generated `solve_nearest`.
    pub fn solve_nearest<T: Real, const N: usize>(
        mut self,
        tolerance: T,
        start: &[T; N],
    ) -> Result<Option<[T; N]>, Error> {
        self.approach(tolerance, start)?;
        (self.0.answers > 0).then(|| self.point(0)).transpose()
    }

    /// The generated `witness`.
    pub fn witness<T: Real, const N: usize>(mut self) -> Result<Option<[T; N]>, Error> {
        status(witness(&mut self.0))?;
        (self.0.answers > 0).then(|| self.point(0)).transpose()
    }

    /// The generated `derivative`.
    pub fn derivative<T: Real, const N: usize, const P: usize>(mut self, point: &[T; N]) -> Result<[[T; P]; N], Error> {
        self.write(self.0.at.output, point).then_some(()).ok_or(Error::NotFinite)?;
        status(derivative::differentiate(&mut self.0))?;
        let mut rows = [[T::zero(); P]; N];
        for (i, row) in rows.iter_mut().enumerate() {
            *row = self.read(self.0.at.output + i * P)?;
        }
        Ok(rows)
    }

    /// The generated `cost`.
    pub fn cost<T: Real>(mut self, point: &[T]) -> Result<T, Error> {
        self.write(self.0.at.given, point);
        Ok(T::rounded_from(objective(&mut self.0)))
    }

    /// The generated `eliminant`, if all of its roots are found.
    pub fn eliminant<T: Real, const LENGTH: usize>(mut self) -> Result<[T; LENGTH], Error> {
        eliminant::expand_eliminant(&mut self.0).then_some(()).ok_or(Error::IllConditioned)?;
        self.read(self.0.at.output)
    }
}
