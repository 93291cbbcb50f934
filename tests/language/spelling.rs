//! Files as people save and paste them give the clean file's code.

use elim::Reader;

use crate::{points, refusal};

const CLEAN: &str = "// Größe
unknowns x, y;
params α, r;
x^2 + y^2 = r^2;
y - α*x = 1/2; // a line
-1 <= x; y >= 0; x != r;
";

fn code(bytes: &[u8]) -> String {
    Reader::default().stream("test", bytes).and_then(|system| system.rust()).unwrap()
}

#[test]
fn every_encoding_gives_the_same_code() {
    let marked = format!("\u{feff}{CLEAN}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let utf32 = |bytes: fn(u32) -> [u8; 4]| Vec::from_iter(marked.chars().map(u32::from).flat_map(bytes));
    let clean = code(CLEAN.as_bytes());
    for (name, bytes) in [
        ("UTF-8 with a mark", marked.clone().into_bytes()),
        ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE", utf16(CLEAN, u16::to_le_bytes)),
        ("UTF-16BE", utf16(CLEAN, u16::to_be_bytes)),
        ("UTF-32LE", utf32(u32::to_le_bytes)),
        ("UTF-32BE", utf32(u32::to_be_bytes)),
        ("Latin-1 in comments", [b"// Gr\xf6\xdfe\n/* caf\xe9 */", CLEAN.as_bytes()].concat()),
    ] {
        assert!(code(&bytes) == clean, "{name}");
    }
}

#[test]
fn typeset_spellings_give_the_same_code() {
    let clean = code(CLEAN.as_bytes());
    for (plain, pasted) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\u{2028}"),
        ("\n", "\u{85}"),
        (" ", "\u{a0}"),
        (" ", "\u{202f}"),
        (" ", "\t\u{200b}"),
        ("-", "−"),
        ("-", "–"),
        ("*", "×"),
        ("*", "·"),
        ("1/2", "1÷2"),
        ("^2", "²"),
        ("^", "**"),
        (" = ", " == "),
        ("<=", "≤"),
        (">=", "≥"),
        ("!=", "≠"),
        (";", "；"),
    ] {
        assert!(code(CLEAN.replace(plain, pasted).as_bytes()) == clean, "{pasted:?}");
    }
}

#[test]
fn pasted_numbers_and_names_mean_what_they_show() {
    assert_eq!(points("unknowns x₁; x₁ = .5 + 1e−3·10³ + 2⁻¹", &[]), [[2.0]]);
    assert_eq!(points("unknowns x; params a, b; x = a·b", &["a=2", "b=−3"]), [[-6.0]]);
    assert_eq!(points("unknowns x; params µ; x = μ", &["µ=2"]), [[2.0]]);
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cause() {
    assert!(refusal("unknowns x; x = 1,5").to_string().contains("write `1.5` or `15`"));
    assert!(refusal("unknowns x; x = 2*(1,5 + x)").to_string().contains("write `1.5` or `15`"));
    assert!(refusal("unknowns x; params e; x = 2e-3").to_string().contains("write `2*10^-3` or `2*e - 3`"));
    let latin = Reader::default().stream("test", &b"unknowns x; x\xb2 = 2"[..]).unwrap_err();
    assert!(latin.to_string().contains("save the file as UTF-8"));
}
