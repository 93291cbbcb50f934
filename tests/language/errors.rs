//! Each mistake underlines the user's tokens, and names its cause and its cure.

use elim::System;

use crate::{directory, refusal};

/// Each text has its fault between `«` and `»`, and is followed by words that its report must hold.
#[rustfmt::skip]
const MISTAKES: &[(&str, &str)] = &[
    ("unknowns x; params radius; x = «raduis»", "did you mean `radius`?"),
    ("unknowns x, y; «xy» = 1; x = y", "did you mean `x*y`?"),
    ("unknowns x; x = «d»; let d = 1", "define it further up"),
    ("unknowns x; «2x» = 1", "write `2*x`"),
    ("unknowns x; 2«(»x + 1) = 1", "put `*` between factors"),
    ("unknowns x; «x»(x + 1) = 1", "to multiply, write `x*"),
    ("unknowns x; x = 1.0«f64»", "write `1.0`"),
    ("unknowns x; «x + sin(x) = 1»", "both inside and outside"),
    ("unknowns x; params a; cos(x) = 1; «x > a»", "bounds must be constants"),
    ("unknowns a; «cos(a/2)» = cos(a)", "write `2*h` for `a`"),
    ("unknowns a; «sin(a*pi/180)» = 1", "in radians"),
    ("unknowns r: rotation; «cos(r[0][0])» = 1", "entry of a rotation"),
    ("unknowns a; cos(a) = 0; «2 <= a <= 1»", "no room"),
    ("unknowns x; «exp(x)» = 2", "invert it afterwards"),
    ("unknowns x; «max(x, 1)» = 2", "with `abs`"),
    ("unknowns x; 2^«x» = 3", "logarithm"),
    ("unknowns x; x = «sqrt(-2)»", "domain"),
    ("unknowns x; x = «tan(pi/2)»", "divisor is zero"),
    ("unknowns x; params sin; «sin»(x) = 1", "hides the built-in one"),
    ("unknowns x; params n; for i in 0..«n» { x = i }", "unrolled"),
    ("unknowns x; for i in 0..«=»2 { x = i }", "leaves out"),
    ("unknowns x; for i in 0..2 «{» x = i", "close it with `}`"),
    ("unknowns x; for i in 0..2 { «params a»; }", "out of the loop"),
    ("unknowns x; for i in 0..1 { let d = 1; } x = «d»", "is not declared"),
    ("unknowns x; x = sum(i in 0..300, sum(j in «0..300», 1))", "limit of 65536"),
    ("unknowns x; let f(a) = «f»(a - 1); x = f(1)", "calls itself"),
    ("unknowns x; let f(a) = «g»(a); let g(a) = f(a); x = g(1)", "define it further up"),
    ("unknowns x; let f(a) = a; x = «f(1, 2)»", "defined as `f(a)`"),
    ("unknowns x; «x % 2» = 1", "constant whole numbers"),
    ("unknowns r: «angle»", "expected `rotation`"),
    ("unknowns x; x = «rot([0, 0, 0], 1)»[0][0]", "the axis is zero"),
    ("unknowns x; params a; x + «y» = a", "`unknowns x, y;`"),
    ("unknowns x; params a; x + «y» = a", "`params a, y;`"),
    ("unknowns p[2]; minimize «p»", "must be a scalar"),
    ("unknowns x; minimize x^2; «maximize x»", "only one"),
    ("unknowns x; params a; x^2 = 1; «minimize a»", "`exists;`"),
    ("unknowns x, y; (x - y)^2 = 0; «minimize x^2»", "repeated factors"),
    ("unknowns x[5]; 0 <= x <= 1; «minimize norm2(x)»", "limit of 128"),
    ("unknowns x, «y»; x^2 + y^2 = 1", "`minimize …;` or `exists;`"),
    ("unknowns x; «tarce»([[x]])", "did you mean `trace`?"),
    ("unknowns x; params n; x^«n» = 1", "must be a constant whole number"),
    ("unknowns x; x^«0.3» = 1", "add an unknown"),
    ("unknowns p[2]; params a[3]; norm2(«p - a») = 1", "a vector of 2 and a vector of 3"),
    ("unknowns p[2]; «p = 1»", "a vector of 2 and a scalar"),
    ("unknowns p[2]; «p*p» = 1", "`dot(a, b)`"),
    ("unknowns p[2]; «p^2» = 1", "`norm2(v)`"),
    ("unknowns p[2]; «det(p)» = 1", "a square matrix"),
    ("unknowns p[2]; «dot(p)» = 1", "two vectors"),
    ("unknowns p[2]; p[«2»] = 1", "indices run from 0 to 1"),
    ("unknowns p[2]; p«.»x = 1", "`p[0]`"),
    ("unknowns m[2][2]; m[0«,» 1] = 1", "`m[i][j]`"),
    ("unknowns x; [[x, 1], «[2]»]", "the same shape"),
    ("unknowns p[«0»]", "at least one entry"),
    ("unknowns x; x = 1/«(x - x)»", "divisor is zero"),
    ("unknowns x; params «x»; x = 1", "declared twice"),
    ("unknowns x, «y»; x = 1", "use it in an equation"),
    ("unknowns x, «y»; x^2 + y^2 = 1", "move `y` to `params`"),
    ("unknowns x; x = 1; «x = 2»", "contradict"),
    ("«unknown» x; x = 1", "did you mean `unknowns`?"),
    ("unknowns x «y»; x = y", "separate names with `,`"),
    ("unknowns x; x = 1 «params» a", "end the statement before it with `;`"),
    ("unknowns x; x = (1 + x«;»", "expected `)`"),
    ("unknowns x; params a; x = a; keep «a»", "not an unknown"),
    ("quad(x, y); quad(x, y); «common_roots 2»", "two equations in one unknown"),
    ("quad(x); cubic(x); «common_roots 3»", "the lower degree, 2"),
    ("quad(x, «x»)", "twice"),
    ("unknowns x; «%» one", "comments start with `//`"),
    ("unknowns x; x = 1 «/*» one", "close it"),
    ("include «\"no/such/file.elim\"»", "relative to"),
];

#[test]
fn each_mistake_is_underlined_and_explained() {
    for (marked, words) in MISTAKES {
        let (before, rest) = marked.split_once('«').unwrap();
        let fault = rest.split('»').next().unwrap();
        let report = refusal(&marked.replace(['«', '»'], "")).to_string();
        let underline = format!("  | {}{}", " ".repeat(before.len()), "^".repeat(fault.len()));
        assert!(report.lines().any(|line| line == underline) && report.contains(words), "{marked}\n{report}");
    }
}

#[test]
fn a_line_without_its_semicolon_is_shown_corrected() {
    for (text, line) in [
        ("unknowns x\nparams a;\nx = a;", "`unknowns x;`"),
        ("unknowns x, y;\n  x^2 + y = 2 # one\n2*y = x;", "`x^2 + y = 2;`"),
    ] {
        let report = refusal(text).to_string();
        assert!(report.contains("does not end with `;`") && report.contains(line), "{report}");
    }
}

#[test]
fn a_mistake_in_an_included_file_shows_both_places() {
    let root = directory("mistake", &[("a.elim", "unknowns x;\ninclude \"b.elim\";"), ("b.elim", "\n\nx = yy;")]);
    let report = System::from_file(root.join("a.elim")).unwrap_err().to_string();
    assert!(["b.elim:3:5", "a.elim:2:9", "included here"].iter().all(|part| report.contains(part)), "{report}");
}

#[test]
fn only_the_alternate_form_has_colours() {
    let diagnostic = refusal("unknowns x; x = y");
    assert_eq!(diagnostic.message(), "`y` is not declared");
    assert!(format!("{diagnostic:#}").contains('\u{1b}') && !format!("{diagnostic}{diagnostic:?}").contains('\u{1b}'));
}
