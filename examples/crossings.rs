//! Marks where the curves of a drawing cross, and rings where they touch.
//!
//! `cargo run --release --example crossings -- [FILE]`

use std::fmt::Write;
use std::time::Instant;

use kurbo::{BezPath, CubicBez, ParamCurve, Point};

mod curves {
    elim::elim! {
        unknowns s, t;
        params p[4][2], q[4][2];
        let at(c, t) = (1 - t)^3*c[0] + 3*(1 - t)^2*t*c[1] + 3*(1 - t)*t^2*c[2] + t^3*c[3];
        at(p, s) = at(q, t);
        0 <= s <= 1; 0 <= t <= 1;
    }
}

/// Paths as an editor saves them: snapped to a grid, and rounded to three places.
const DRAWING: [&str; 5] = [
    "M20 50 C140 50 260 50 380 50",
    "M30 200 C70 0 170 0 210 200",
    "M330 100 C330 127.614 307.614 150 280 150 C252.386 150 230 127.614 230 100 \
     C230 72.386 252.386 50 280 50 C307.614 50 330 72.386 330 100",
    "M20 110 C120 260 220 -10 380 130",
    "M190 183.333 C250 138.889 310 138.889 370 183.333",
];
/// Half of the last place.
const TOLERANCE: f64 = 5e-4;

fn controls(curve: CubicBez) -> [[f64; 2]; 4] {
    [curve.p0, curve.p1, curve.p2, curve.p3].map(|point| [point.x, point.y])
}

/// The points that two paths share, and whether they touch there.
fn meetings(first: &BezPath, second: &BezPath) -> Result<Vec<(Point, bool)>, elim::Error> {
    let mut found: Vec<(Point, bool)> = Vec::new();
    for p in first.segments().map(|segment| segment.to_cubic()) {
        for q in second.segments().map(|segment| segment.to_cubic()) {
            let shared = curves::solve_within(&controls(p), &controls(q), TOLERANCE)?;
            for (&[s, _], &multiplicity) in shared.iter().zip(shared.multiplicities()) {
                // Where two segments join, both have the point.
                if found.iter().all(|(known, _)| known.distance(p.eval(s)) > 0.5) {
                    found.push((p.eval(s), multiplicity != 1));
                }
            }
        }
    }
    Ok(found)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).unwrap_or_else(|| "crossings.svg".into());
    let paths = DRAWING.into_iter().map(BezPath::from_svg).collect::<Result<Vec<_>, _>>()?;
    let (start, mut found) = (Instant::now(), Vec::new());
    for (i, first) in paths.iter().enumerate() {
        for second in &paths[..i] {
            found.extend(meetings(first, second)?);
        }
    }
    let time = start.elapsed();

    let mut svg = String::from("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 20 400 190' width='600'>\n");
    svg += "<rect y='20' width='400' height='190' fill='white'/>\n";
    for path in DRAWING {
        writeln!(svg, "<path d='{path}' fill='none' stroke='#345'/>")?;
    }
    for (Point { x, y }, touch) in &found {
        let style = if *touch { "r='5' fill='none' stroke='#d40' stroke-width='1.5'" } else { "r='2.5' fill='#06c'" };
        writeln!(svg, "<circle cx='{x:.1}' cy='{y:.1}' {style}/>")?;
    }
    std::fs::write(&file, svg + "</svg>\n")?;
    let touches = found.iter().filter(|(_, touch)| *touch).count();
    println!("wrote {file}, with {} crossings and {touches} tangencies", found.len() - touches);
    println!("finding them took {time:.1?}");
    Ok(())
}
