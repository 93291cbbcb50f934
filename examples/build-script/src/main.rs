//! Calls C that uses a header which `build.rs` has generated.

unsafe extern "C" {
    safe fn crossings(cx: f64, cy: f64, r: f64) -> std::ffi::c_int;
}

fn main() {
    for cx in [1.0, 2.0, 3.0] {
        println!("shared points at a distance of {cx}: {}", crossings(cx, 0.0, 1.0));
    }
}
