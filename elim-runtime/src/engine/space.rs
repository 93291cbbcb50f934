//! The memory of a call: on the stack, or in a work area of the caller's.

use super::base::{Complex, LANES, Lanes, Real as Cell, complex, splat};
use super::calls::Call;
use super::program::exact::ExactTier;
use super::program::tables::Tables;
use crate::{Error, Program, Real};

const ZERO: Complex = complex(splat(0.0), splat(0.0));

/// Whether [`Machine::off_stack`] has a heap.
pub const HAS_HEAP: bool = cfg!(feature = "std");

/// The parts of a work space.
pub(super) struct Space<'a> {
    pub cells: &'a mut [Cell],
    pub registers: &'a mut [Complex],
    pub radii: &'a mut [Lanes],
    pub exact: ExactTier<'a>,
}

/// A system's tables, the exact tier's program for each face that has one, and the memory that they need.
#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub tables: &'a Tables<'a>,
    pub programs: &'a [Option<Program<'a>>],
    pub cells: usize,
    pub registers: usize,
}

impl Machine<'_> {
    /// The groups of lanes that the cells take, the registers, and their radii.
    const fn groups(&self) -> [usize; 3] {
        [self.cells.div_ceil(LANES), 2 * self.registers, self.registers]
    }

    /// The words of a work area that holds all but the exact tier's terms, however the area is aligned.
    pub const fn words(&self) -> usize {
        let [cells, registers, radii] = self.groups();
        (cells + registers + radii + 1) * size_of::<Lanes>() / size_of::<u32>()
    }

    /// Does some work on a call whose work space is on the stack. The exact tier takes so many more `WORDS` while it runs.
    #[inline(never)]
    pub fn on_stack<const CELLS: usize, const REGISTERS: usize, const WORDS: usize, T: Real, R>(
        &self,
        arguments: &[T],
        work: impl FnOnce(Call) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let (mut cells, mut registers, mut radii) = ([0.0; CELLS], [ZERO; REGISTERS], [ZERO.re; REGISTERS]);
        let exact = ExactTier::on_stack::<WORDS>(self.programs);
        work(Call::new(
            self.tables,
            Space { cells: &mut cells, registers: &mut registers, radii: &mut radii, exact },
            arguments,
        )?)
    }

    /// The same for a work space that is too large for a thread's stack. It goes on the heap if there is one.
    pub fn off_stack<const CELLS: usize, const REGISTERS: usize, const WORDS: usize, T: Real, R>(
        &self,
        arguments: &[T],
        work: impl FnOnce(Call) -> Result<R, Error>,
    ) -> Result<R, Error> {
        #[cfg(feature = "std")]
        return self.within(&mut std::vec![0; self.words() + WORDS], arguments, work);
        #[cfg(not(feature = "std"))]
        self.on_stack::<CELLS, REGISTERS, WORDS, T, R>(arguments, work)
    }

    fn carve<'a>(&'a self, area: &'a mut [u32]) -> Option<Space<'a>> {
        let (own, rest) = area.split_at_mut_checked(self.words())?;
        own.fill(0);
        let ([for_cells, for_registers, _], groups) = (self.groups(), bytemuck::pod_align_to_mut::<u32, Lanes>(own).1);
        let (cells, groups) = groups.split_at_mut_checked(for_cells)?;
        let (registers, radii) = groups.split_at_mut_checked(for_registers)?;
        let (cells, registers) =
            (bytemuck::try_cast_slice_mut(cells).ok()?, bytemuck::try_cast_slice_mut(registers).ok()?);
        Some(Space { cells, registers, radii, exact: ExactTier::within(self.programs, rest) })
    }

    /// The same in a work area. What the engine leaves of it goes to the exact tier.
    #[inline(never)]
    pub fn within<T: Real, R>(
        &self,
        area: &mut [u32],
        arguments: &[T],
        work: impl FnOnce(Call) -> Result<R, Error>,
    ) -> Result<R, Error> {
        work(Call::new(self.tables, self.carve(area).ok_or(Error::IllConditioned)?, arguments)?)
    }
}
