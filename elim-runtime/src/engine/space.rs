//! The memory of a call in Rust: on the stack, on the heap, or in a work area of the caller's.

use bytemuck::checked::try_cast_slice_mut;
use bytemuck::{CheckedBitPattern, NoUninit};

use super::base::{Complex, LANES, Lanes, Memory, Real as Cell};
use super::calls::Call;
use super::exact::ExactTier;
use super::kernel::points::{Coordinate, Facts};
use super::room::Space;
use super::tables::{Room, Tables};
use crate::{Error, Program, Real};

/// Whether [`Machine::off_stack`] has a heap.
pub const HAS_HEAP: bool = cfg!(feature = "std");

impl Room {
    /// The words of a work area that holds all but the exact tier's terms, however the area is aligned.
    pub const fn words(&self) -> usize {
        let lanes = self.complexes() * size_of::<Complex>() + (self.radii() + 1) * size_of::<Lanes>();
        let points = self.points(LANES) * (size_of::<Facts>() + self.width * size_of::<Coordinate>());
        (lanes + points + self.reals().next_multiple_of(LANES) * size_of::<Cell>()) / size_of::<u32>()
    }
}

/// Takes an array off the front of some zeros.
fn take<'a, X: NoUninit + CheckedBitPattern>(zeros: &mut Memory<'a, Cell>, count: usize) -> Option<Memory<'a, X>> {
    try_cast_slice_mut(zeros.split_off(count * size_of::<X>() / size_of::<Cell>()).0).ok().map(Memory::new)
}

fn carve<'a>(room: &Room, zeros: &'a mut [u32]) -> Option<Space<'a>> {
    let aligned = bytemuck::pod_align_to_mut::<u32, Lanes>(zeros).1;
    let (rest, points) = (&mut Memory::new(bytemuck::try_cast_slice_mut(aligned).ok()?), room.points(LANES));
    Some(Space {
        complexes: take(rest, room.complexes())?,
        radii: take(rest, room.radii())?,
        facts: take(rest, points)?,
        coordinates: take(rest, points * room.width)?,
        reals: take(rest, room.reals())?,
    })
}

/// A system's tables, and the exact tier's program for each face that has one.
#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub tables: &'a Tables<'a>,
    pub programs: &'a [Option<Program<'a>>],
}

impl Machine<'_> {
    /// Does some work on a call whose work space is `WORDS` on the stack. The exact tier takes so many `MORE` while it runs.
    #[inline(never)]
    pub fn on_stack<const WORDS: usize, const MORE: usize, T: Real, R>(
        &self,
        arguments: &[T],
        work: impl FnOnce(Call) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let mut zeros = [0; WORDS];
        let space = carve(&self.tables.room, &mut zeros).ok_or(Error::IllConditioned)?;
        work(Call::new(self.tables, space, ExactTier::on_stack::<MORE>(self.programs), arguments)?)
    }

    /// The same for a work space that is too large for a thread's stack. It goes on the heap if there is one.
    pub fn off_stack<const WORDS: usize, const MORE: usize, T: Real, R>(
        &self,
        arguments: &[T],
        work: impl FnOnce(Call) -> Result<R, Error>,
    ) -> Result<R, Error> {
        #[cfg(feature = "std")]
        return self.within(&mut std::vec![0; WORDS + MORE], arguments, work);
        #[cfg(not(feature = "std"))]
        self.on_stack::<WORDS, MORE, T, R>(arguments, work)
    }

    /// The same in a work area. What the engine leaves of it goes to the exact tier.
    #[inline(never)]
    pub fn within<T: Real, R>(
        &self,
        area: &mut [u32],
        arguments: &[T],
        work: impl FnOnce(Call) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let (own, rest) = area.split_at_mut_checked(self.tables.room.words()).ok_or(Error::IllConditioned)?;
        own.fill(0);
        let space = carve(&self.tables.room, own).ok_or(Error::IllConditioned)?;
        work(Call::new(self.tables, space, ExactTier::within(self.programs, rest), arguments)?)
    }
}
