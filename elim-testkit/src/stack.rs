//! How much stack a call takes, by painting. A small thread cannot tell, because it may be given a larger one's old stack.

use std::hint::black_box;

const BYTES: usize = 4 << 20;
const PAINT: u8 = 0xa5;

/// Paints the stack below the caller, and returns the lowest address.
#[inline(never)]
fn paint() -> usize {
    black_box(&mut [PAINT; BYTES]).as_ptr().expose_provenance()
}

#[inline(never)]
fn call(work: impl FnOnce()) {
    black_box(work)();
}

/// The bytes of stack that `work` overwrites.
pub fn taken(work: impl FnOnce() + Send) -> usize {
    let measure = || {
        let lowest = paint();
        call(work);
        // SAFETY: the addresses are in this thread's stack, which stays mapped, and any byte will do.
        let is_painted =
            |i: &usize| unsafe { std::ptr::with_exposed_provenance::<u8>(lowest + i).read_volatile() } == PAINT;
        // The lowest page may hold what `paint` itself called.
        BYTES - (4096..BYTES).find(|i| !is_painted(i)).unwrap_or(BYTES)
    };
    let thread = std::thread::Builder::new().stack_size(4 * BYTES);
    std::thread::scope(|scope| thread.spawn_scoped(scope, measure).unwrap().join().unwrap())
}
