//! What generated Rust calls: arguments go into the work space, and answers come out of it.

use super::answers::objective;
use super::base::{Instructions, Real as Cell};
use super::candidates::list_candidates;
use super::exact::ExactTier;
use super::kernel::points::Point;
use super::nearest::choose_nearest;
use super::room::Space;
use super::solve::{solve, solve_within, witness};
use super::status::Status;
use super::tables::Tables;
use super::work::Work;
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

fn status(status: Status) -> Result<(), Error> {
    match status {
        Status::Solved => Ok(()),
        Status::NotIsolated => Err(Error::NotIsolated),
        Status::NotFinite => Err(Error::NotFinite),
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
    pub(super) fn new<T: Real>(
        tables: &'a Tables,
        space: Space<'a>,
        exact: ExactTier<'a>,
        arguments: &[T],
    ) -> Result<Self, Error> {
        let mut call = Call(Work::new(tables, space, Instructions::best(), exact, T::FORMAT_EPSILON));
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
    fn point<T: Real, const N: usize>(&self, answer: Point) -> Result<[T; N], Error> {
        let (mut point, mut size) = ([T::zero(); N], 0.0);
        for (i, x) in point.iter_mut().enumerate() {
            let result = self.0.points.at(answer, i).mark;
            (*x, size) = (narrowed(result)?, result.abs().max(size));
        }
        let is_lost = size < T::FORMAT_TINY && size > 0.0 && !self.0.tolerant;
        if is_lost { Err(Error::IllConditioned) } else { Ok(point) }
    }

    fn first_point<T: Real, const N: usize>(&self) -> Result<Option<[T; N]>, Error> {
        self.0.answers.indices().next().map(|first| self.point(first)).transpose()
    }

    fn solutions<T: Real, const N: usize, const MAX: usize>(&self) -> Result<Solutions<T, N, MAX>, Error> {
        let mut solutions = Solutions::default();
        for answer in self.0.answers.indices() {
            let multiplicity = u8::try_from(self.0.points.multiplicity(answer)).unwrap_or(u8::MAX);
            if self.0.tables.is_optimum {
                (solutions.len() < MAX).then_some(()).ok_or(Error::IllConditioned)?;
                solutions.insert_at(solutions.len(), &self.point(answer)?, multiplicity);
            } else {
                solutions.merge(&self.point(answer)?, multiplicity);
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

    /// The generated `candidates`.
    pub fn candidates<T: Real, const N: usize, const MAX: usize>(mut self) -> Solutions<T, N, MAX> {
        list_candidates(&mut self.0);
        let mut solutions = Solutions::default();
        for point in self.0.answers.indices().filter_map(|answer| self.point(answer).ok()) {
            solutions.merge(&point, 1);
        }
        solutions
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
        let most = if matches!(question, Question::Solve | Question::Within(_)) { w.answers.len() } else { 1 };
        for answer in w.answers.indices().take(most) {
            visit(&mut (0..w.tables.results).map(|i| w.points.at(answer, i).mark), w.points.multiplicity(answer));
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
        self.first_point()
    }

    /// The generated `witness`.
    pub fn witness<T: Real, const N: usize>(mut self) -> Result<Option<[T; N]>, Error> {
        status(witness(&mut self.0))?;
        self.first_point()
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
