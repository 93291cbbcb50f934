//! What generated Rust calls: arguments go into the work space, and answers come out of it.

use super::answers::{MULTIPLICITY, objective};
use super::base::{Complex, Instructions, Lanes, Memory, Real as Cell, complex, entry, splat};
use super::certify::points::{mark_part, nth_point};
use super::program::tables::Tables;
use super::program::work::Work;
use super::solve::{NOT_FINITE, NOT_ISOLATED, SOLVED, choose_nearest, solve, solve_within};
use super::{derivative, eliminant, instance};
use crate::{Error, Real, Solutions};

const ZERO: Complex = complex(splat(0.0), splat(0.0));

/// Does some work on a call whose work space is on the stack.
#[inline(never)]
pub fn call<const CELLS: usize, const REGISTERS: usize, T: Real, R>(
    tables: &Tables,
    arguments: &[T],
    work: impl FnOnce(Call) -> Result<R, Error>,
) -> Result<R, Error> {
    work(Call::new(tables, &mut [0.0; CELLS], &mut [ZERO; REGISTERS], &mut [ZERO.re; REGISTERS], arguments)?)
}

/// Solves by templates, by paths and by the fallback. That goes before the paths where it is `quick`, since it is exact.
pub fn by_any_means<R>(
    numerically: impl Fn(bool) -> Result<R, Error>,
    quick: bool,
    exactly: impl FnOnce() -> Result<R, Error>,
) -> Result<R, Error> {
    match numerically(!quick) {
        Err(Error::IllConditioned) => match exactly() {
            Err(Error::IllConditioned) if quick => numerically(true),
            answer => answer,
        },
        answer => answer,
    }
}

/// What a function that has no errors gives where it has no answer.
pub fn not_a_number<T: Real>() -> T {
    T::rounded_from(Cell::NAN)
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
    pub fn new<T: Real>(
        tables: &'a Tables,
        cells: &'a mut [Cell],
        registers: &'a mut [Complex],
        radii: &'a mut [Lanes],
        arguments: &[T],
    ) -> Result<Self, Error> {
        let mut call = Call(Work {
            tables,
            at: tables.at,
            face: entry(tables.faces, 0),
            cell: Memory::new(cells),
            register: Memory::new(registers),
            radius: Memory::new(radii),
            instructions: Instructions::best(),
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
            tolerant: false,
            uncertainty: 0.0,
            in_range: true,
            seed: 0,
        });
        call.write(tables.at.params, arguments);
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
        status(solve_within(&mut self.0, T::widened(tolerance), T::FORMAT_EPSILON))
    }

    /// The generated `solve_within`.
    pub fn solve_within<T: Real, const N: usize, const MAX: usize>(
        mut self,
        tolerance: T,
    ) -> Result<Solutions<T, N, MAX>, Error> {
        self.tolerantly(tolerance)?;
        self.solutions()
    }

    /// For tables that are made at run time: visits each answer's results and multiplicity, under a tolerance or without.
    pub fn visit(
        mut self,
        tolerance: Option<f64>,
        patient: bool,
        mut visit: impl FnMut(&mut dyn Iterator<Item = f64>, usize),
    ) -> Result<(), Error> {
        match tolerance {
            Some(tolerance) => self.tolerantly(tolerance)?,
            None => status(solve(&mut self.0, patient))?,
        }
        let w = &self.0;
        for point in (0..w.answers).map(|i| nth_point(w, w.at.answers, i)) {
            let mut results = (0..w.tables.results).map(|j| w.cell[point + mark_part(w) + j]);
            visit(&mut results, w.cell[point + MULTIPLICITY] as usize);
        }
        Ok(())
    }

    /// The generated `solve_nearest`.
    pub fn solve_nearest<T: Real, const N: usize>(
        mut self,
        tolerance: T,
        start: &[T; N],
    ) -> Result<Option<[T; N]>, Error> {
        self.write(self.0.at.output, start).then_some(()).ok_or(Error::NotFinite)?;
        self.tolerantly(tolerance)?;
        choose_nearest(&mut self.0);
        (self.0.answers > 0).then(|| self.point(0)).transpose()
    }

    /// The generated `witness`.
    pub fn witness<T: Real, const N: usize>(mut self) -> Result<Option<[T; N]>, Error> {
        match status(solve(&mut self.0, true)) {
            Ok(()) | Err(Error::NotIsolated) => (self.0.answers > 0).then(|| self.point(0)).transpose(),
            Err(error) => Err(error),
        }
    }

    /// The generated `derivative`.
    pub fn derivative<T: Real, const N: usize, const P: usize>(mut self, point: &[T; N]) -> Result<[[T; P]; N], Error> {
        self.write(self.0.at.output, point).then_some(()).ok_or(Error::NotFinite)?;
        status(derivative::differentiate(&mut self.0, T::FORMAT_EPSILON))?;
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
