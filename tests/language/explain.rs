//! Explanations. Their plain formulas are valid input, so the exact solver can check them.

use elim::exact::Options;
use elim::generate::Format;

use crate::{points, read};

/// The equations under a heading of a plain explanation, each on one line.
fn equations(explanation: &str, heading: &str) -> Vec<String> {
    let section = explanation.split(&format!("== {heading} ==")).nth(1).unwrap_or_default();
    let section = section.split("\n== ").next().unwrap().replace("\n        ", " ");
    section.lines().filter_map(|line| line.strip_prefix("    ")).map(String::from).collect()
}

/// The tables as `let` statements, without the matrix that may follow them.
fn definitions(rows: &[String]) -> String {
    rows.iter().filter(|row| !row.split(" = ").next().unwrap().contains('[')).map(|row| format!("let {row};")).collect()
}

fn solutions(text: &str, values: &[&str]) -> String {
    read(text).solve(values, Options::default().complex(true)).unwrap().json()
}

#[test]
fn the_triangular_system_has_the_solutions_of_the_system() {
    let (f, g, h) = ("f=3,-1,4,1,-5,9,2,-6,5,3", "g=-2,7,1,8,2,-8,1,8,-2,8", "h=1,4,-1,4,2,1,-3,5,6,2");
    let cases: [(&str, &str, &[&str]); 5] = [
        ("unknowns x, y; params f[6], g[6];", "quad(x, y); quad(x, y)", &["f=3,-1,4,1,-5,9", "g=-2,7,1,8,2,-8"]),
        ("unknowns x, y; params f[10], g[10];", "cubic(x, y); cubic(x, y); keep x", &[f, g]),
        ("unknowns x, y, z; params f[10], g[10], h[10];", &"quad(x, y, z);".repeat(3), &[f, g, h]),
        (
            "unknowns t0, h0, D; params d10_0, R[2], α;",
            "unknowns t0, h0, D; params d10_0, R[2], α; t0^2 + h0^2 = D/α; (t0 - R[0])^2 + h0^2 = d10_0; h0*R[1] = D - 2",
            &["d10_0=5", "R=2,-3", "α=7"],
        ),
        ("unknowns x;", "unknowns x; (x - 1/3)^3 = -x", &[]),
    ];
    for (i, (declarations, text, values)) in cases.into_iter().enumerate() {
        let system = read(text);
        let is_large = matches!(i, 1 | 2);
        let expanded = (!is_large).then(|| system.explain_expanded(Format::Text));
        for explanation in [system.explain(Format::Text)].into_iter().chain(expanded).map(Result::unwrap) {
            let tables = definitions(&equations(&explanation, "Tables"));
            let triangle = equations(&explanation, "Triangular system").join(";");
            // Large triangular systems are slow to solve alone. Beside the system, they must take no solution away.
            let base = if is_large { text } else { declarations };
            assert_eq!(solutions(&format!("{base}; {tables} {triangle}"), values), solutions(text, values));
            assert_eq!(triangle.split(';').count(), declarations.split(';').next().unwrap().split(',').count());
        }
    }
}

#[test]
fn a_resultant_is_shown_as_tables_or_in_full() {
    let system = read("quad(x); quad(x)");
    for explanation in [system.explain(Format::Text), system.explain_expanded(Format::Text)].map(Result::unwrap) {
        let rows = equations(&explanation, "Conditions");
        let formula = rows.last().unwrap().strip_prefix("C[0] = ").unwrap();
        let text = format!("unknowns r; params f[3], g[3]; {} r = {formula}", definitions(&rows));
        // The roots of f are 1 and 2, at which g is 6 and 13.
        assert_eq!(points(&text, &["f=2,-3,1", "g=3,1,2"]), [[78.0]]);
    }
    let cubics = read("cubic(x); cubic(x)").explain_expanded(Format::Text).unwrap();
    assert_eq!(equations(&cubics, "Conditions")[0].split(['+', '-']).filter(|term| term.contains('*')).count(), 34);
}

#[test]
fn what_is_divided_out_is_named() {
    let said = |text: &str| {
        Vec::from_iter(read(text).explain(Format::Text).unwrap().split_whitespace().map(String::from)).join(" ")
    };
    let circles = said(include_str!("../../elim-solvers/src/curves/circle_circle.elim"));
    assert!(
        circles.contains("has 2 complex solutions") && circles.contains("at infinity, which account for 2 of the 4")
    );
    let quadrics = said(&"quad(x, y, z);".repeat(3));
    assert!(quadrics.contains("can reach degree 16, where the eliminant has degree 8"));
    assert!(said("unknowns x; params a; (x^2 - a^2)/(x - a)").contains("1 solution at which -a + x vanishes"));
    assert!(said("unknowns x, y; params a; x*(x - a); x*(y - a); x != 0").contains("dimension 1, on which x vanishes"));
}

#[test]
fn an_eliminant_that_divides_is_expanded_by_elimination() {
    let text = "unknowns x, y; params a; x*(x^2 + y^2 - a); x*(y - x - 1); x != 0";
    let explanation = read(text).explain_expanded(Format::Text).unwrap();
    let generator = equations(&explanation, "Triangular system").pop().unwrap();
    assert_eq!(points(&format!("unknowns y; params a; {generator}"), &["a=25"]), [[-3.0], [4.0]]);
}

#[test]
fn formulas_are_typeset() {
    let system = read("unknowns α, x₁; params p[2], p0, big_r; α^2/big_r = p[0]*2*x₁; norm2([α, x₁])^2 = p0; α ≤ 1e-3");
    for format in [Format::Markdown, Format::Latex] {
        let text = system.explain(format).unwrap().replace('&', "");
        for formula in [
            r"\frac{\alpha^{2}}{\mathit{big}_{r}} = p_{0} \cdot 2\,x_{1}",
            r"({\lVert (\alpha,\ x_{1}) \rVert^2})^{2} = \texttt{p0}",
            r"\alpha \le {1 \cdot 10^{-3}}",
        ] {
            assert!(text.contains(formula), "{formula} is not in {text}");
        }
    }
}
