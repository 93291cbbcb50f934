//! A document as a list of blocks, which a template lays out.
//!
//! In prose, code stands between backticks and a formula between dollar signs.

use std::collections::BTreeMap;

use crate::contract::wrap;
use elim_symbolic::System;
use elim_symbolic::text::ast::Expr;
use tera::{Context, Value};

use super::latex::{self, Typesetter};
use crate::Format;

/// Characters in a line of prose or of a plain formula.
const WIDTH: usize = 100;
/// The width of a typeset formula's right side, in ordinary letters.
const MEASURE: usize = 62;
/// The most lines in one display. TeX holds a whole display in memory, and Markdown renderers limit its size.
const DISPLAY: usize = 40;

/// A left side, a relation as the language writes it, and a right side.
pub type Row = (Expr, &'static str, Expr);

pub struct Document {
    format: Format,
    typesetter: Typesetter,
    blocks: Vec<Value>,
}

fn record<const N: usize>(fields: [(&'static str, Value); N]) -> Value {
    BTreeMap::from(fields).into()
}

impl Document {
    pub fn new(format: Format, system: &System) -> Self {
        Self { format, typesetter: Typesetter::new(system), blocks: Vec::new() }
    }

    fn push(&mut self, kind: &str, content: impl Into<Value>) {
        self.blocks.push(record([("kind", kind.into()), ("content", content.into())]));
    }

    fn formula(&self, expr: &Expr) -> String {
        if self.format == Format::Text { expr.to_string() } else { self.typesetter.formula(expr) }
    }

    /// A formula to put in prose.
    pub fn inline(&self, expr: &Expr) -> String {
        format!("${}$", self.formula(expr))
    }

    fn prose(&self, text: &str) -> String {
        let alternate = |text: &str, mark: char, outside: &dyn Fn(&str) -> String, inside: &dyn Fn(&str) -> String| {
            String::from_iter(text.split(mark).zip([outside, inside].iter().cycle()).map(|(part, set)| set(part)))
        };
        match self.format {
            Format::Text => text.replace('$', ""),
            Format::Markdown => text.into(),
            Format::Latex => {
                let code = |code: &str| format!("\\texttt{{{}}}", latex::escape(code));
                alternate(text, '$', &|words| alternate(words, '`', &latex::escape, &code), &|math| format!("${math}$"))
            }
        }
    }

    pub fn heading(&mut self, text: &str) {
        self.push("heading", self.prose(text));
    }

    pub fn paragraph(&mut self, text: &str) {
        // Some renderers of Markdown take a line's end for a break, and miss a formula that spans one.
        let width = if self.format == Format::Markdown { usize::MAX } else { WIDTH };
        self.push("paragraph", wrap(&self.prose(text), width).join("\n"));
    }

    pub fn list(&mut self, items: &[String]) {
        let width = if self.format == Format::Markdown { usize::MAX } else { WIDTH - 4 };
        if !items.is_empty() {
            self.push("list", Vec::from_iter(items.iter().map(|item| wrap(&self.prose(item), width))));
        }
    }

    /// Relations, one below the other, each broken into lines that fit.
    pub fn equations(&mut self, rows: &[Row]) {
        let plain = self.format == Format::Text;
        let (measure, width): (_, fn(&str) -> usize) =
            if plain { (WIDTH - 8, |text| text.chars().count()) } else { (MEASURE, typeset_width) };
        let sides = Vec::from_iter(rows.iter().map(|(left, relation, right)| {
            (self.formula(left), if plain { relation } else { typeset_relation(relation) }, self.formula(right))
        }));
        // Relations line up at their signs, unless a long left side would push the others off the page.
        let aligned = !plain && sides.iter().all(|side| width(&side.0) <= measure / 4);
        let mut lines = Vec::new();
        for (left, relation, right) in sides {
            let (left, rest) = if aligned { (&*left, "") } else { ("", &*left) };
            let whole = format!("{rest} {relation} {right}");
            for (i, piece) in break_lines(whole.trim_start(), measure, width).into_iter().enumerate() {
                let left = if i == 0 { left } else { "" };
                lines.push(record([("left", left.into()), ("right", piece.into()), ("continued", (i > 0).into())]));
            }
        }
        for display in lines.chunks(if plain { usize::MAX } else { DISPLAY }) {
            self.push("equations", display);
        }
    }

    /// A table of named counts.
    pub fn counts(&mut self, header: [&str; 2], rows: &[(String, usize)]) {
        let rows = Vec::from_iter(rows.iter().map(|(name, count)| (self.prose(name), count.to_string())));
        let rows = [vec![(header[0].into(), header[1].into())], rows].concat();
        let width = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
        let padded =
            rows.iter().map(|(name, count)| vec![format!("{name:width$}"), format!("{count:>0$}", header[1].len())]);
        self.push("table", Vec::from_iter(padded));
    }

    /// `file` is the name of the system's file, if it has one.
    pub fn render(self, file: Option<&str>) -> Result<String, tera::Error> {
        let file = file.unwrap_or_default().replace(|c: char| c.is_control() || c == '`', "?");
        let (template, file) = match self.format {
            Format::Text => ("explain/text.tera", file),
            Format::Markdown => ("explain/markdown.tera", file),
            Format::Latex => ("explain/latex.tera", latex::escape(&file)),
        };
        let mut context = Context::new();
        context.insert_value("file", file.into());
        context.insert_value("blocks", self.blocks.into());
        let text = crate::templates::render(template, &context)?;
        Ok(match self.format == Format::Latex && text.contains(latex::is_cyrillic) {
            true => text.replacen("\\usepackage", "\\usepackage[T2A]{fontenc}\n\\usepackage", 1),
            false => text,
        })
    }
}

fn typeset_relation(relation: &str) -> &str {
    match relation {
        "<=" => r"\le",
        ">=" => r"\ge",
        "!=" => r"\ne",
        _ => relation,
    }
}

/// About how many ordinary letters a piece of LaTeX is as wide as.
fn typeset_width(formula: &str) -> usize {
    let mut in_command = false;
    let thirds = formula.replace(r"\mathit", "").replace(r"\,", ",").into_bytes().into_iter().map(|byte| {
        let continues = in_command && byte.is_ascii_alphabetic();
        in_command = continues || byte == b'\\';
        match byte {
            _ if continues => 0,
            b'{' | b'}' | b'_' | b'^' => 0,
            b',' | b' ' => 1,
            b'+' | b'-' | b'=' => 5,
            _ => 3,
        }
    });
    thirds.sum::<usize>() / 3
}

/// Breaks a formula before signs that stand between spaces and outside braces.
fn break_lines(formula: &str, measure: usize, width: fn(&str) -> usize) -> Vec<&str> {
    let mut depth = 0;
    let places = formula.char_indices().filter(|&(at, c)| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0 && [" + ", " - ", " = "].iter().any(|sign| formula[at..].starts_with(sign))
    });
    let (mut lines, mut start, mut end) = (Vec::new(), 0, 0);
    for next in places.map(|place| place.0).chain([formula.len()]) {
        if end > start && width(&formula[start..next]) > measure {
            lines.push(formula[start..end].trim_start());
            start = end;
        }
        end = next;
    }
    lines.push(formula[start..].trim_start());
    lines
}
