//! The processor's mode in which subnormal numbers are read and written as zero.

use std::arch::asm;
use std::hint::black_box;

/// Sets the control register, and returns what it held.
fn swap_control(new: impl FnOnce(u64) -> u64) -> u64 {
    let mut old = 0u64;
    // SAFETY: these touch only the thread's floating-point control register and two live locals. Rust assumes the default
    // mode when it folds constants, which `flushing` allows for by hiding the input.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        {
            asm!("stmxcsr [{}]", in(reg) &raw mut old);
            asm!("ldmxcsr [{}]", in(reg) &new(old));
        }
        #[cfg(target_arch = "aarch64")]
        {
            asm!("mrs {}, fpcr", inout(reg) old);
            asm!("msr fpcr, {}", in(reg) new(old));
        }
    }
    old
}

/// `work` on an input, in that mode.
pub fn flushing<I, O>(input: I, work: impl FnOnce(I) -> O) -> O {
    let old = swap_control(|old| old | if cfg!(target_arch = "x86_64") { 0x8040 } else { 1 << 24 });
    let output = black_box(work(black_box(input)));
    swap_control(|_| old);
    output
}
