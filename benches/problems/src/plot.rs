//! Time against the number of solutions, on logarithmic axes.

use crate::Measured;

const WIDTH: f64 = 860.0;
const HEIGHT: f64 = 620.0;
const MARGIN: f64 = 60.0;
const COLOURS: [&str; 5] = ["#0072b2", "#009e73", "#b07a00", "#d55e00", "#a0479a"];
/// The size of a label's character.
const LETTER: [f64; 2] = [5.6, 11.0];

fn text(x: f64, y: f64, attributes: &str, words: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' {attributes}>{words}</text>\n")
}

/// The place next to a point for a label of this width, where it covers no box in `taken`.
fn free_place([x, y]: [f64; 2], width: f64, taken: &[[f64; 3]]) -> [f64; 2] {
    let places = [0.0, -1.0, 1.0, -2.0, 2.0]
        .into_iter()
        .flat_map(|line| [x + 7.0, x - 7.0 - width].map(|x| [x, y + line * LETTER[1]]));
    let is_free = |&[x, y]: &[f64; 2]| {
        let is_apart =
            |&[left, middle, right]: &[f64; 3]| x > right || x + width < left || (y - middle).abs() >= LETTER[1] - 1.0;
        x + width < WIDTH && taken.iter().all(is_apart)
    };
    places.into_iter().find(is_free).unwrap_or([x + 7.0, y])
}

pub fn svg(all: &[Measured]) -> String {
    let decades = Vec::from_iter(all.iter().flat_map(|one| one.peer.into_iter().chain([one.time])).map(f64::log10));
    let [low, high] =
        [decades.iter().fold(0.0, |low, x| x.floor().min(low)), decades.iter().fold(1.0, |high, x| x.ceil().max(high))];
    let doublings = all.iter().map(|one| (one.solutions as f64).log2().ceil()).fold(2.0, f64::max);
    let across = |solutions: f64| MARGIN + (WIDTH - 2.0 * MARGIN) * (solutions.log2() - 0.5) / (doublings - 0.25);
    let down = |time: f64| HEIGHT - MARGIN - (HEIGHT - 1.6 * MARGIN) * (time.log10() - low) / (high - low);

    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {HEIGHT}' font-family='sans-serif' font-size='13'>\n\
         <rect width='100%' height='100%' fill='white'/>\n"
    );
    for time in (low as i32..=high as i32).map(|decade| 10f64.powi(decade)) {
        svg += &format!("<path d='M{MARGIN} {:.1}H{}' stroke='#ddd'/>\n", down(time), WIDTH - 20.0);
        svg += &text(MARGIN - 4.0, down(time) + 4.0, "text-anchor='end'", &time.to_string());
    }
    for solutions in (1..=doublings as i32).map(|power| 2f64.powi(power)) {
        svg += &text(across(solutions), HEIGHT - MARGIN + 18.0, "text-anchor='middle'", &solutions.to_string());
    }
    svg += &text(WIDTH / 2.0, HEIGHT - 16.0, "text-anchor='middle'", "Complex solutions");
    svg += &text(8.0, 20.0, "", "Time, Y");
    svg += &text(MARGIN + 40.0 + 100.0 * COLOURS.len() as f64, 20.0, "", "○ a peer on the same problem");

    let place = |one: &Measured| [across(one.solutions as f64), down(one.time)];
    let mut taken = Vec::from_iter(all.iter().map(place).map(|[x, y]| [x - 4.0, y, x + 4.0]));
    for ((field, colour), i) in all.chunk_by(|a, b| a.field == b.field).zip(COLOURS.iter().cycle()).zip(0..) {
        svg += &text(
            MARGIN + 40.0 + 100.0 * f64::from(i),
            20.0,
            &format!("fill='{colour}'"),
            &format!("● {}", field[0].field),
        );
        for one in field {
            let ([x, y], width) = (place(one), LETTER[0] * one.name.len() as f64);
            if let Some(peer) = one.peer.map(down) {
                svg += &format!("<path d='M{x:.1} {y:.1}V{peer:.1}' stroke='{colour}' stroke-dasharray='2 3'/>\n");
                svg += &format!("<circle cx='{x:.1}' cy='{peer:.1}' r='3.5' fill='white' stroke='{colour}'/>\n");
            }
            let [left, middle] = free_place([x, y], width, &taken);
            taken.push([left, middle, left + width]);
            svg += &format!("<circle cx='{x:.1}' cy='{y:.1}' r='3.5' fill='{colour}'/>\n");
            svg += &text(left, middle + 3.5, &format!("font-size='10' fill='{colour}'"), one.name);
        }
    }
    svg + "</svg>\n"
}
