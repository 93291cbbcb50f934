//! Random texts that mostly follow the grammar, with the special cases that people type: zeros, ones and repeats.

use fastrand::Rng;

const NUMBERS: [&str; 12] = ["0", "1", "1", "2", "2", "3", "7", "0.5", "1e-3", "1e20", "1e400", "4294967296"];
const NAMES: [&str; 12] = ["a", "b", "c", "fn", "int", "T", "one", "t0", "h0", "α", "_", "params"];

pub struct Writer {
    rng: Rng,
    unknowns: Vec<&'static str>,
    scalars: Vec<&'static str>,
    has_arrays: bool,
}

impl Writer {
    fn pick(&mut self, choices: &[&str]) -> String {
        self.rng.choice(choices).unwrap_or(&"1").to_string()
    }

    fn leaf(&mut self) -> String {
        match self.rng.u8(..10) {
            0..5 => self.pick(&self.unknowns.clone()),
            5..8 => self.pick(&self.scalars.clone()),
            _ => self.pick(&NUMBERS),
        }
    }

    fn vector(&mut self, depth: u8) -> String {
        match self.rng.u8(..if self.has_arrays { 4 } else { 2 }) {
            0 | 1 => format!("[{}, {}]", self.scalar(depth), self.scalar(depth)),
            2 => self.pick(&["v", "m[0]", "m*v", "transpose(m)[1]"]),
            _ => format!("(v - {})", self.vector(depth.saturating_sub(1))),
        }
    }

    fn scalar(&mut self, depth: u8) -> String {
        let Some(below) = depth.checked_sub(1) else { return self.leaf() };
        match self.rng.u8(..24) {
            0..4 => format!("({} + {})", self.scalar(below), self.scalar(below)),
            4..8 => format!("({} - {})", self.scalar(below), self.scalar(below)),
            8..13 => format!("{}*{}", self.scalar(below), self.scalar(below)),
            13..16 => format!("({})^{}", self.scalar(below), self.pick(&["2", "2", "2", "3", "0"])),
            16 => format!("{}/({})", self.scalar(below), self.scalar(below)),
            17 => format!("-{}", self.scalar(below)),
            18 => format!("{}({}, {})", self.pick(&["dot", "cross"]), self.vector(below), self.vector(0)),
            19 => format!("norm2({})", self.vector(below)),
            20 => format!("diff({}, {})", self.scalar(depth), self.pick(&self.unknowns.clone())),
            _ => self.leaf(),
        }
    }

    fn equation(&mut self) -> String {
        match self.rng.u8(..8) {
            0 => format!("{}({});", self.pick(&["lin", "lin", "quad"]), self.unknowns.join(", ")),
            1 => format!("{};", self.scalar(3)),
            _ => format!("{} = {};", self.scalar(2), self.scalar(2)),
        }
    }
}

/// A system of up to three unknowns.
pub fn system(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (unknowns, count) = (["x", "y", "z"][..rng.usize(1..=3)].to_vec(), rng.usize(..4));
    let (scalars, has_arrays) = (rng.choose_multiple(NAMES, count), rng.u8(..4) == 0);
    let mut text = format!("unknowns {};", unknowns.join(", "));
    text.extend(scalars.iter().map(|name| format!(" params {name};")));
    text += if has_arrays { " params v[2], m[2][2];" } else { "" };
    let mut writer = Writer { rng, unknowns, scalars, has_arrays };
    if writer.rng.u8(..4) == 0 {
        text += &format!(" let d = {};", writer.scalar(2));
        writer.scalars.push("d");
    }
    for _ in 0..writer.unknowns.len() + usize::from(writer.rng.u8(..5) == 0) {
        text += &format!(" {}", writer.equation());
    }
    while writer.rng.u8(..3) == 0 {
        text += &format!(" {} {} {};", writer.scalar(1), writer.pick(&["<", "<=", ">=", "!="]), writer.scalar(1));
    }
    match writer.rng.u8(..16) {
        0 | 1 => text + " keep x;",
        2 if writer.unknowns.len() == 1 => format!("{text} {} common_roots {};", writer.equation(), writer.rng.u8(..3)),
        _ => text,
    }
}
