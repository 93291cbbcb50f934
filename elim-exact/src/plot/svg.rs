//! An SVG document: a square frame with ticks, curves and points inside it, and a legend that grows below it.

use std::f64::consts::TAU;

use super::window::Range;

/// The side of the frame, and the room to its left, above it and to its right, in pixels.
const SIDE: f64 = 560.0;
const LEFT: f64 = 110.0;
const TOP: f64 = 24.0;
const RIGHT: f64 = 50.0;
/// The height of a line of the legend, and the characters that fit on it.
const LINE: f64 = 22.0;
const LINE_LENGTH: usize = 66;
/// From Okabe and Ito's palette, which stays distinct under colour blindness.
const COLOURS: [&str; 6] = ["#56b4e9", "#d55e00", "#009e73", "#0072b2", "#cc79a7", "#e69f00"];

/// A plot in the making. Positions are given in fractions of the window.
pub struct Canvas {
    elements: Vec<String>,
    /// The baseline of the last line of the legend.
    baseline: f64,
    /// Points of the curves, the dots and the labels, which later labels keep clear of.
    inked: Vec<[f64; 2]>,
}

impl Canvas {
    /// A frame with the grid, the axes, the ticks and the names of the unknowns.
    pub fn new(window: [Range; 2], names: &[String]) -> Self {
        let mut canvas = Self { elements: Vec::new(), baseline: TOP + SIDE + 50.0, inked: Vec::new() };
        for (axis, range) in window.into_iter().enumerate() {
            for (value, label) in range.ticks() {
                let at = |across: f64| {
                    pixels(if axis == 0 { [range.fraction(value), across] } else { [across, range.fraction(value)] })
                };
                canvas.line([at(0.0), at(1.0)], if value == 0.0 { "#777" } else { "#e6e6e6" }, 1.0);
                canvas.line([at(0.0), at(-0.01)], "#222", 1.0);
                let [x, y] = at(-0.016);
                let (place, anchor) = if axis == 0 { ([x, y + 11.0], "middle") } else { ([x, y + 4.0], "end") };
                canvas.text(place, &format!(r#"text-anchor="{anchor}" font-size="12""#), &label);
            }
        }
        let style = r#"text-anchor="middle" font-style="italic" font-size="16""#;
        canvas.text([LEFT + SIDE / 2.0, TOP + SIDE + 42.0], style, &names[0]);
        canvas.text([-TOP - SIDE / 2.0, 22.0], &format!(r#"{style} transform="rotate(-90)""#), &names[1]);
        canvas.elements.push(format!(r##"<rect {} fill="none" stroke="#222"/>"##, frame()));
        canvas
    }

    /// Draws curve `index` of `count`. Each is thinner than the one before, so that a shared part shows them all.
    pub fn curve(&mut self, index: usize, count: usize, segments: &[[[f64; 2]; 2]], caption: &str) {
        let colour = COLOURS[index % COLOURS.len()];
        let width = 1.8 + 3.7 * (count - 1 - index) as f64 / (count - 1).max(1) as f64;
        let path = String::from_iter(segments.iter().map(|segment| {
            let [[x1, y1], [x2, y2]] = segment.map(pixels);
            format!("M{x1:.2} {y1:.2}L{x2:.2} {y2:.2}")
        }));
        let stroke = format!(r#"fill="none" stroke="{colour}" stroke-width="{width:.1}" stroke-linecap="round""#);
        self.elements.push(format!(r#"<path class="curve" clip-path="url(#frame)" {stroke} d="{path}"/>"#));
        self.inked.extend(segments.iter().map(|segment| pixels(segment[0])));
        self.caption(caption);
        self.line([[LEFT, self.baseline - 4.0], [LEFT + 28.0, self.baseline - 4.0]], colour, width);
    }

    /// Marks a point, and labels it on the side that has most room.
    pub fn point(&mut self, position: [f64; 2], label: &str, caption: &str) {
        let [x, y] = pixels(position);
        self.elements.push(format!(
            r##"<circle class="solution" cx="{x:.2}" cy="{y:.2}" r="4.5" fill="#111" stroke="white"/>"##
        ));
        let around = (0..16).map(|i| (f64::from(i) * TAU / 16.0).sin_cos()).map(|(s, c)| [x + 23.0 * c, y - 19.0 * s]);
        let room = |a: &[f64; 2]| self.inked.iter().map(|b| (a[0] - b[0]).hypot(a[1] - b[1])).fold(SIDE, f64::min);
        let [across, down] = around.max_by(|a, b| room(a).total_cmp(&room(b))).unwrap_or([x, y]);
        self.inked.extend([[x, y], [across - 8.0, down], [across + 8.0, down]]);
        let place = [across, down + 4.5];
        let style = r#"text-anchor="middle" font-weight="bold""#;
        self.text(place, &format!(r#"{style} stroke="white" stroke-width="4" stroke-linejoin="round""#), label);
        self.text(place, style, label);
        self.caption(caption);
        self.text([LEFT + 14.0, self.baseline], style, label);
    }

    /// Adds a line to the legend, cut short if it is too long.
    pub fn caption(&mut self, text: &str) {
        self.baseline += LINE;
        let shown = text.char_indices().nth(LINE_LENGTH).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]));
        self.text([LEFT + 38.0, self.baseline], r#"class="caption""#, &shown);
    }

    pub fn finish(self) -> String {
        let (width, height) = (LEFT + SIDE + RIGHT, self.baseline + LINE);
        let size = format!(r#"width="{width}" height="{height}""#);
        let style = r##"font-family="sans-serif" font-size="13" fill="#222""##;
        let head = [
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" {style}>"#),
            format!(r#"<clipPath id="frame"><rect {}/></clipPath>"#, frame()),
            format!(r#"<rect {size} fill="white"/>"#),
        ];
        format!("{}\n{}\n</svg>\n", head.join("\n"), self.elements.join("\n"))
    }

    fn line(&mut self, [[x1, y1], [x2, y2]]: [[f64; 2]; 2], colour: &str, width: f64) {
        let ends = format!(r#"x1="{x1:.2}" y1="{y1:.2}" x2="{x2:.2}" y2="{y2:.2}""#);
        self.elements.push(format!(r#"<line {ends} stroke="{colour}" stroke-width="{width:.1}"/>"#));
    }

    fn text(&mut self, [x, y]: [f64; 2], attributes: &str, text: &str) {
        let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.elements.push(format!(r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{escaped}</text>"#));
    }
}

fn frame() -> String {
    format!(r#"x="{LEFT}" y="{TOP}" width="{SIDE}" height="{SIDE}""#)
}

fn pixels([x, y]: [f64; 2]) -> [f64; 2] {
    [LEFT + SIDE * x, TOP + SIDE * (1.0 - y)]
}
