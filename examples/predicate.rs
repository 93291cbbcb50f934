//! An exact predicate: does a point lie on the parabola through a quadratic Bézier curve?
//!
//! Two equations in one unknown have no solution in general, so the macro generates their resultant. It has no division,
//! and on integers it has no rounding either.
//!
//! `cargo run --example predicate`

mod curve {
    elim::elim! {
        unknowns t;
        params control[3][2], point[2];
        (1 - t)^2*control[0] + 2*t*(1 - t)*control[1] + t^2*control[2] = point;
    }
}

/// The control points must not lie on one line. The resultant has degree 4, so coordinates below 2²⁸ fit in an `i128`.
fn is_on_curve(control: [[i32; 2]; 3], point: [i32; 2]) -> bool {
    curve::resultant(&control.map(|p| p.map(i128::from)), &point.map(i128::from)) == 0
}

fn main() {
    let control = [[11_111_103, 28_274_328], [127_279_215, 155_884_563], [244_645_362, 51_949_404]];
    // The curve's point at t = 1/3, and its neighbour.
    let on = [0, 1].map(|i| (4 * control[0][i] + 4 * control[1][i] + control[2][i]) / 9);
    for point in [on, [on[0] + 1, on[1]]] {
        println!("{point:?} is {} the curve", if is_on_curve(control, point) { "on" } else { "off" });
    }
    let rounded = curve::resultant(&control.map(|p| p.map(f64::from)), &on.map(f64::from));
    println!("in f64, the resultant at the first point is {}zero", if rounded == 0.0 { "" } else { "not " });
}
