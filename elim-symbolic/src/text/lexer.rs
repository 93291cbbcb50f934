//! Text to tokens. Typeset spellings such as `−`, `×`, `·`, `≤` and `x²` give the same tokens as plain ones.

use num_bigint::BigInt;

use super::ast::Number;
use crate::algebra::Rational;
use crate::{Error, Result, Span, limits};

/// The most decimal digits, or the largest decimal exponent, that keeps a literal within the limit on constants.
const DIGITS: usize = limits::CONSTANT_BITS as usize * 3 / 10;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Name(String),
    Number(Number),
    Text(String),
    Sign(&'static str),
    End,
}

/// Each spelling and the sign that it stands for; longer spellings come first.
#[rustfmt::skip]
const SIGNS: &[(&str, &str)] = &[
    ("**", "^"), ("==", "="), ("<=", "<="), (">=", ">="), ("!=", "!="), ("+", "+"), ("-", "-"), ("*", "*"), ("/", "/"),
    ("^", "^"), ("=", "="), ("<", "<"), (">", ">"), ("(", "("), (")", ")"), ("[", "["), ("]", "]"), (",", ","),
    (";", ";"), (":", ":"), ("−", "-"), ("–", "-"), ("‐", "-"), ("‑", "-"), ("×", "*"), ("·", "*"), ("⋅", "*"),
    ("∙", "*"), ("∗", "*"), ("÷", "/"), ("∕", "/"), ("≤", "<="), ("⩽", "<="), ("≥", ">="), ("⩾", ">="), ("≠", "!="),
    ("；", ";"), ("，", ","), ("（", "("), ("）", ")"), ("＝", "="), ("＋", "+"), ("－", "-"), ("..", ".."),
    ("{", "{"), ("}", "}"), ("%", "%"),
];

fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|pair| pair.0 == c).map(|pair| pair.1)
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

fn continues_name(c: char) -> bool {
    c == '_' || c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '₀'..='₉' | '\u{300}'..='\u{36f}')
}

fn prefix(text: &str, accept: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !accept(c)).unwrap_or(text.len())]
}

/// The number that `text` starts with, and its length in bytes.
fn number(text: &str) -> Result<(Number, usize)> {
    let digits = |from: usize| prefix(&text[from..], |c| c.is_ascii_digit() || c == '_');
    let whole = digits(0);
    let mut end = whole.len();
    let mut decimals = "";
    if text[end..].starts_with('.') && !text[end..].starts_with("..") {
        decimals = digits(end + 1);
        end += 1 + decimals.len();
    }
    let (mut exponent, mut marker) = (0, None);
    if let Some(letter) = text[end..].chars().next().filter(|c| matches!(c, 'e' | 'E')) {
        let sign = text[end + 1..].chars().next().filter(|c| matches!(c, '+' | '-' | '−'));
        let start = end + 1 + sign.map_or(0, char::len_utf8);
        let written = prefix(&text[start..], |c| c.is_ascii_digit());
        if !written.is_empty() {
            exponent = written.parse::<i32>().unwrap_or(i32::MAX) as i64
                * if matches!(sign, None | Some('+')) { 1 } else { -1 };
            marker = sign.map(|_| letter);
            end = start + written.len();
        }
    }
    let (whole, decimals) = (whole.replace('_', ""), decimals.replace('_', ""));
    exponent -= decimals.len() as i64;
    if whole.len() + decimals.len() + exponent.max(0) as usize > DIGITS || exponent < -(DIGITS as i64) {
        return Err(Error::new(format!("this number is over the limit of {DIGITS} digits")).help("make it a parameter"));
    }
    let mantissa: BigInt = format!("0{whole}{decimals}").parse().unwrap_or_default();
    let power = BigInt::from(10).pow(exponent.unsigned_abs() as u32);
    let value = if exponent < 0 { Rational::new(mantissa, power) } else { Rational::from_integer(mantissa * power) };
    Ok((Number { value, spelling: text[..end].replace('−', "-"), marker }, end))
}

fn starts_number(text: &str) -> bool {
    text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit())
}

/// Reads a signed integer, decimal or fraction such as `-3`, `1.5e-3` or `2/7`, exactly.
pub fn parse_number(text: &str) -> Result<Rational> {
    let bad = || {
        Error::new(format!("`{text}` is not a number")).help("write an integer, a decimal or a fraction: 2, -0.5, 1/3")
    };
    let signed = |part: &str| {
        let part = part.trim_matches(is_space);
        let unsigned = part.strip_prefix(['-', '−']);
        let digits = unsigned.or(part.strip_prefix('+')).unwrap_or(part);
        match starts_number(digits).then(|| number(digits)).transpose()? {
            Some((n, end)) if end == digits.len() => Ok(if unsigned.is_some() { -n.value } else { n.value }),
            _ => Err(bad()),
        }
    };
    let Some((numerator, denominator)) = text.split_once('/') else { return signed(text) };
    let denominator = signed(denominator)?;
    if denominator == Rational::default() {
        return Err(Error::new(format!("`{text}` divides by zero")));
    }
    Ok(signed(numerator)? / denominator)
}

/// The length of the block comment that `text` starts with. Such comments nest, as in Rust.
fn block_comment(text: &str) -> Option<usize> {
    let (bytes, mut depth, mut at) = (text.as_bytes(), 0, 0);
    loop {
        match bytes.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}

/// The string that `text` starts with, and its length in bytes. A backslash escapes only itself and the quote.
fn string(text: &str) -> Option<(String, usize)> {
    let mut chars = text.char_indices().skip(1).peekable();
    let mut value = String::new();
    loop {
        match chars.next()? {
            (at, quote @ ('"' | '”')) => return Some((value, at + quote.len_utf8())),
            (_, '\n') => return None,
            (_, '\\') => value.push(chars.next_if(|next| matches!(next.1, '"' | '\\')).map_or('\\', |next| next.1)),
            (_, c) => value.push(c),
        }
    }
}

fn stray(c: char) -> Error {
    let error = Error::new(format!("unexpected character `{}`", c.escape_debug()));
    match c {
        char::REPLACEMENT_CHARACTER => Error::new("this byte is not UTF-8, and code pages disagree on what it means")
            .help("save the file as UTF-8; only comments may be in another encoding"),
        '\u{1b}' => error.help("this is a terminal's colour code: remove it"),
        '\0' => {
            error.help("this is not a text file, or its encoding is not one that can be recognised: save it as UTF-8")
        }
        '\'' | '′' | '’' => {
            error.help("a name has no prime: write `x1` or `xp`; for a derivative, write `diff(f, x)`")
        }
        '&' => error.help("end each equation or inequality with `;`"),
        super::HASH => Error::new("unexpected character `#`").help("in the macro, comments start with `//`"),
        '|' | '‖' => error.help("write `abs(x)` or `norm(v)`"),
        '√' => error.help("write `sqrt(x)`"),
        '°' => error.help("angles are in radians: write `30*pi/180`"),
        '.' => error.help("index an array as in `p[0]`, and write a dot product as `dot(a, b)`"),
        _ => error,
    }
}

/// Splits a text into tokens. The last is [`Token::End`].
pub fn lex(text: &str, file: usize) -> Result<Vec<(Token, Span)>> {
    let mut tokens: Vec<(Token, Span)> = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let span = |length: usize| Span { file, start, end: start + length };
        let (token, length) = if is_space(first) {
            (None, first.len_utf8())
        } else if rest.starts_with("//") || first == '#' {
            (None, prefix(rest, |c| c != '\n').len())
        } else if rest.starts_with("/*") {
            let unclosed = || Error::new("this comment never ends").at(span(2)).help("close it with `*/`");
            (None, block_comment(rest).ok_or_else(unclosed)?)
        } else if matches!(first, '"' | '“') {
            let unclosed =
                || Error::new("this string never ends").at(span(first.len_utf8())).help("close it with `\"`");
            let (value, length) = string(rest).ok_or_else(unclosed)?;
            (Some(Token::Text(value)), length)
        } else if starts_number(rest) {
            let (number, length) =
                number(rest).map_err(|e| e.at(span(prefix(rest, |c| c == '.' || continues_name(c)).len())))?;
            (Some(Token::Number(number)), length)
        } else if first == '_' || first.is_alphabetic() {
            let name = prefix(rest, continues_name);
            if name.chars().count() > limits::NAME {
                let error = Error::new(format!("this name is over the limit of {} characters", limits::NAME));
                return Err(error.at(span(name.len())).help("shorten it"));
            }
            // The micro sign and the Greek letter look alike, and keyboards differ in which they give.
            (Some(Token::Name(name.replace('µ', "μ"))), name.len())
        } else if first == '⁻' || superscript(first).is_some() {
            let raised = prefix(rest, |c| c == '⁻' || superscript(c).is_some());
            tokens.push((Token::Sign("^"), span(raised.len())));
            tokens.extend(raised.matches('⁻').map(|_| (Token::Sign("-"), span(raised.len()))));
            let digits = String::from_iter(raised.chars().filter_map(superscript));
            let exponent = number(&digits).map_err(|error| error.at(span(raised.len())))?.0;
            ((!digits.is_empty()).then_some(Token::Number(exponent)), raised.len())
        } else if let Some((spelling, sign)) = SIGNS.iter().find(|sign| rest.starts_with(sign.0)) {
            (Some(Token::Sign(sign)), spelling.len())
        } else {
            return Err(stray(first).at(span(first.len_utf8())));
        };
        tokens.extend(token.map(|token| (token, span(length))));
        start += length;
    }
    let last = tokens.last().map_or(Span { file, start: 0, end: 0 }, |token| token.1);
    tokens.push((Token::End, last));
    Ok(tokens)
}
