//! Formulas and prose in LaTeX, using nothing beyond `amsmath`, which Markdown renderers understand too.

use std::collections::{BTreeMap, BTreeSet};

use elim_symbolic::System;
use elim_symbolic::text::ast::{Expr, Kind, Node};

use super::math;

/// The names of the lower-case Greek letters from α on. LaTeX has no omicron.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma \
    tau upsilon phi chi psi omega";
/// The capitals that differ from Latin ones.
const CAPITALS: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";

/// The command for a Greek letter.
fn greek(letter: char) -> Option<String> {
    let lower = letter.to_lowercase().find(|lower| ('α'..='ω').contains(lower) && *lower != 'ο')?;
    let name = GREEK.split(' ').nth(lower as usize - 'α' as usize)?;
    match lower == letter {
        true => Some(format!("\\{name}")),
        false => CAPITALS.contains(letter).then(|| format!("\\{}{}", name[..1].to_uppercase(), &name[1..])),
    }
}

/// Whether it is a letter that the font encoding T2A adds.
pub fn is_cyrillic(c: char) -> bool {
    ('Ё'..='џ').contains(&c) && !"Ѝѐѝ".contains(c) || "Ґґ".contains(c)
}

/// Text that LaTeX prints as it is. A character that its standard fonts lack appears as its code point.
pub fn escape(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '^' | '~' => format!("\\{c}{{}}"),
        '\\' => r"\textbackslash{}".into(),
        '<' | '>' | '|' => format!("${c}$"),
        '×' => r"$\times$".into(),
        '−' => "$-$".into(),
        'ð' | 'þ' | 'Ð' | 'Þ' => format!("U+{:04X}", c as u32),
        ' '..='}' | 'À'..='ÿ' => c.into(),
        _ if is_cyrillic(c) => c.into(),
        _ => greek(c).map_or_else(|| format!("U+{:04X}", c as u32), |command| format!("${command}$")),
    });
    escaped.collect()
}

/// A word in a formula: one letter, a Greek letter or its name, or an identifier in italics.
fn symbol(word: &str) -> String {
    let spelled = ('Α'..='ω').filter_map(greek).find(|command| command[1..] == *word);
    let letter = word.parse().ok().and_then(greek);
    match spelled.or(letter) {
        Some(command) => command,
        None if word.bytes().all(|byte| byte.is_ascii_digit()) => word.into(),
        None if word.bytes().all(|byte| byte.is_ascii_alphanumeric()) => match word.len() {
            1 => word.into(),
            _ => format!("\\mathit{{{word}}}"),
        },
        None => format!("\\textit{{{}}}", escape(word)),
    }
}

/// A name's letters, and what follows them as subscripts: `d10_2` is `d` with `10` and `2`.
pub fn split(name: &str) -> (&str, Vec<String>) {
    let digit =
        |c: char| if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    match name.find(|c: char| c == '_' || digit(c).is_ascii_digit()) {
        Some(end @ 1..) if !name.ends_with('_') && !name.contains("__") => {
            let subscripts = name[end..].split('_').filter(|part| !part.is_empty());
            (&name[..end], subscripts.map(|part| part.chars().map(digit).collect()).collect())
        }
        _ => (name, Vec::new()),
    }
}

/// Sets formulas for one system.
#[derive(Default)]
pub struct Typesetter {
    /// Names that would look like another, as `p0` looks like `p[0]`. They are set as they are typed.
    verbatim: BTreeSet<String>,
}

impl Typesetter {
    pub fn new(system: &System) -> Self {
        let declared = system.results.iter().chain(&system.params).flat_map(|variable| variable.entries());
        let named = system.syntax.iter().filter_map(|statement| match &statement.kind {
            Kind::Let(name, _) => Some(name.text.clone()),
            _ => None,
        });
        let mut looks: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for name in declared.chain(named) {
            looks.entry(Self::default().formula(&math::entry(&name))).or_default().push(name);
        }
        // Of names that look alike, an entry of an array keeps its look, or else the first does.
        looks.values_mut().for_each(|names| names.sort_by_key(|name| !name.contains('[')));
        let others = looks.values().flat_map(|names| &names[1..]).filter_map(|name| name.split('[').next());
        Self { verbatim: others.map(String::from).collect() }
    }

    pub fn formula(&self, expr: &Expr) -> String {
        match &expr.node {
            Node::Number(number) => match number.spelling.replace('_', "").split_once(['e', 'E']) {
                Some((mantissa, power)) => format!("{{{mantissa} \\cdot 10^{{{}}}}}", power.trim_start_matches('+')),
                None => number.spelling.replace('_', "\\,"),
            },
            Node::Name(_) | Node::Index(..) => self.place(expr, Vec::new()),
            // Plain brackets, unlike `\left` and `\right`, may open on one line and close on another.
            Node::Group(inner) => format!("({})", self.formula(inner)),
            Node::Negation(inner) => format!("-{}", self.operand(inner)),
            Node::Chain(first, rest) => self.chain(first, rest),
            Node::Power(base, exponent) => format!("{}^{{{}}}", self.base(base), self.bare(exponent)),
            Node::Array(entries) => self.array(entries),
            Node::Call(name, arguments) => self.call(&name.text, arguments),
            Node::Sum(range, term) => {
                let [start, end, index] =
                    [&range.start, &range.end, &math::place(&range.index.text, &[])].map(|e| self.formula(e));
                format!("{{\\sum_{{{start} \\le {index} < {end}}}}} ({})", self.bare(term))
            }
        }
    }

    /// Without its outer brackets.
    fn bare(&self, expr: &Expr) -> String {
        self.formula(if let Node::Group(inner) = &expr.node { inner } else { expr })
    }

    /// After an operator, where a sign needs brackets.
    fn operand(&self, expr: &Expr) -> String {
        let text = self.formula(expr);
        if text.starts_with('-') { format!("({text})") } else { text }
    }

    /// Before a superscript or a subscript.
    fn base(&self, expr: &Expr) -> String {
        match &expr.node {
            Node::Name(_) | Node::Index(..) | Node::Group(_) | Node::Array(_) => self.formula(expr),
            Node::Number(number) if !number.spelling.contains(['e', 'E']) => self.formula(expr),
            Node::Call(name, _) if !matches!(&*name.text, "norm2" | "transpose" | "diff") => self.formula(expr),
            _ => format!("({})", self.formula(expr)),
        }
    }

    fn place(&self, expr: &Expr, indices: Vec<String>) -> String {
        let (stem, subscripts) = match &expr.node {
            Node::Index(array, index) => return self.place(array, [vec![self.formula(index)], indices].concat()),
            Node::Name(name) if self.verbatim.contains(&name.text) => {
                (format!("\\texttt{{{}}}", escape(&name.text)), Vec::new())
            }
            Node::Name(name) => {
                let (stem, subscripts) = split(&name.text);
                (symbol(stem), subscripts.iter().map(|part| symbol(part)).collect())
            }
            _ => (self.base(expr), Vec::new()),
        };
        match [subscripts, indices].concat() {
            subscripts if subscripts.is_empty() => stem,
            subscripts => format!("{stem}_{{{}}}", subscripts.join(",")),
        }
    }

    fn chain(&self, first: &Expr, rest: &[(&str, Expr)]) -> String {
        let mut text = self.formula(first);
        for (i, (sign, operand)) in rest.iter().enumerate() {
            let next = self.operand(operand);
            match *sign {
                "/" if i == 0 => text = format!("\\frac{{{}}}{{{}}}", self.bare(first), self.bare(operand)),
                "/" => text = format!("\\frac{{{text}}}{{{}}}", self.bare(operand)),
                "*" if next.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                    text.extend([" \\cdot ", &next]);
                }
                "*" => text.extend(["\\,", &next]),
                "%" => text = format!("({text} \\bmod {next})"),
                _ => text.extend([" ", sign, " ", &next]),
            }
        }
        text
    }

    /// A vector as a tuple, and a matrix by its rows.
    fn array(&self, entries: &[Expr]) -> String {
        let list =
            |entries: &[Expr], separator| Vec::from_iter(entries.iter().map(|e| self.formula(e))).join(separator);
        let row = |entry: &Expr| match &entry.node {
            // Ten columns are all that `amsmath` allows by default.
            Node::Array(row) if row.len() <= 10 => Some(list(row, " & ")),
            _ => None,
        };
        match entries.iter().map(row).collect::<Option<Vec<_>>>() {
            Some(rows) => format!("{{\\begin{{pmatrix}} {} \\end{{pmatrix}}}}", rows.join(" \\\\ ")),
            None => format!("({})", list(entries, ",\\ ")),
        }
    }

    fn call(&self, function: &str, arguments: &[Expr]) -> String {
        let list = || Vec::from_iter(arguments.iter().map(|argument| self.formula(argument))).join(", ");
        match (function, arguments) {
            ("dot", _) => format!("\\langle {} \\rangle", list()),
            ("cross", [a, b]) => format!("({} \\times {})", self.base(a), self.base(b)),
            ("norm2", _) => format!("{{\\lVert {} \\rVert^2}}", list()),
            ("transpose", [a]) => format!("{{{}^\\top}}", self.base(a)),
            ("diff", [f, x]) => format!("{{\\frac{{\\partial {}}}{{\\partial {}}}}}", self.base(f), self.formula(x)),
            ("norm", _) => format!("{{\\lVert {} \\rVert}}", list()),
            ("abs", _) => format!("{{\\lvert {} \\rvert}}", list()),
            ("sqrt", [a]) => format!("\\sqrt{{{}}}", self.bare(a)),
            ("trace", _) => format!("\\operatorname{{tr}}({})", list()),
            _ => format!("\\operatorname{{{}}}({})", escape(function), list()),
        }
    }
}
