//! Bytes to text, whichever way an editor saved them.
//!
//! A byte-order mark decides the encoding; without one, zero bytes give UTF-16 away. In other text, a byte that is not
//! UTF-8 becomes U+FFFD, which a comment may hold and the lexer refuses elsewhere: code pages disagree on what it means.

use std::io::Read;

use crate::{Error, Result, limits};

/// Reads and decodes a text, and stops early if it is too long.
pub fn read_text(reader: impl Read, name: &str) -> Result<String> {
    // UTF-32 takes four bytes for a character that counts as one.
    let most = 4 * limits::TEXT + 4;
    let mut bytes = Vec::new();
    let read = reader.take(most as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::new(format!("cannot read `{name}`: {cause}")))?;
    let text = decode(&bytes);
    if bytes.len() > most || text.len() > limits::TEXT {
        return Err(super::too_long());
    }
    Ok(text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n"))
}

/// The text in some bytes, with its line endings as they are.
pub fn decode(bytes: &[u8]) -> String {
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest).into_owned(),
        _ if zeros(1) > bytes.len() / 8 && zeros(1) > 2 * zeros(0) => utf16(bytes, u16::from_le_bytes),
        _ if zeros(0) > bytes.len() / 8 && zeros(0) > 2 * zeros(1) => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, odd) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok()).chain(odd.iter().map(|_| None));
    text.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, odd) = bytes.as_chunks();
    let text = units.iter().copied().map(unit).map(char::from_u32).chain(odd.iter().map(|_| None));
    text.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
