//! Solvers for C to call. The panic handler calls a function that exists nowhere, so this links only if no path is left
//! that panics.

#![no_std]

unsafe extern "C" {
    safe fn generated_code_can_panic() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    generated_code_can_panic()
}

/// Exports a function that counts a system's solutions with their multiplicities, or gives −1.
macro_rules! export {
    ($name:ident, $path:literal, $float:ty) => {
        mod $name {
            elim::elim! { include $path }
        }

        #[unsafe(no_mangle)]
        extern "C" fn $name(params: &[$float; $name::PARAMS]) -> i32 {
            let mut out = [Err(elim::Error::NotFinite)];
            $name::solve_batch(core::slice::from_ref(params), &mut out);
            out[0].map_or(-1, |found| found.multiplicities().iter().map(|&count| i32::from(count)).sum())
        }
    };
}

export!(trilateration, "../../../elim-solvers/src/positioning/trilateration.elim", f32);
export!(conic_conic, "../../../elim-solvers/src/curves/conic_conic.elim", f32);
export!(p3p, "../../../elim-solvers/src/vision/p3p.elim", f64);
export!(bezier_bezier, "../../../elim-solvers/src/curves/bezier_bezier.elim", f64);
export!(five_point, "../../../elim-solvers/src/vision/five_point.elim", f64);
