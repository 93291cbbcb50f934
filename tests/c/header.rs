//! A header among other code: its formulas, its neighbours, its switches and its comments.

use std::array::from_fn;
use std::collections::BTreeSet;

use elim::generate::Scalar::{Double, Float};

use elim_testkit::driver::header;
use elim_testkit::system::System;
use elim_testkit::toolchain::Project;

pub const CIRCLES: &str = "unknowns x, y; params cx, cy, r; x^2 + y^2 = 1; (x - cx)^2 + (y - cy)^2 = r^2";

/// A program with these includes and statements.
pub fn program(includes: &str, statements: &str) -> String {
    format!("#include <stdio.h>\n{includes}\nint main(void) {{\n{statements}\nreturn 0;\n}}\n")
}

#[test]
fn formulas_give_known_values() {
    let project = Project::new("formulas");
    project.write("pair.h", &header("quad(x); quad(x)", "pair", Double));
    project.write("hit.h", &header("quad(x, y); lin(x, y)", "hit", Float));
    let statements = r#"
        const double f[3] = {2, -3, 1}, g[3] = {-1, 0, 1}, h[3] = {-9, 0, 1};
        const float circle[6] = {-25, 0, 0, 1, 0, 1}, line[3] = {-3, 1, 0};
        double conditions[PAIR_CONDITIONS], factor[2];
        float poly[HIT_DEGREE + 1];
        pair_conditions(f, g, conditions);
        pair_common_factor(f, g, factor);
        hit_eliminant(circle, line, poly);
        printf("%d %d %d ", (int)conditions[0], (int)pair_resultant(f, h), (int)(-factor[0] / factor[1]));
        printf("%d %d", (int)(poly[0] / poly[2]), (int)poly[1]);"#;
    project.write("main.c", &program("#include \"pair.h\"\n#include \"hit.h\"", statements));
    // The resultant is h(1)·h(2), and the line x = 3 meets the circle where y² = 16.
    assert_eq!(project.run("main.c"), "0 40 1 -16 0");
}

#[test]
fn power_series_give_what_rust_gives() {
    mod planes {
        elim::elim! { lin(x, y, z, w); lin(x, y, z, w); quad(x, y, z, w); cubic(x, y, z, w) }
    }
    let (project, text) =
        (Project::new("series"), "lin(x, y, z, w); lin(x, y, z, w); quad(x, y, z, w); cubic(x, y, z, w)");
    assert!(header(text, "a", Double).contains("run_series"));
    project.write("a.h", &header(text, "a", Double));
    // The first pivot is zero, which a formula that divides could not take.
    let (f, g) = ([1, 0, 1, -1, 1], [0, 1, 1, 2, -1]);
    let (h, k): ([i64; 15], [i64; 35]) = (from_fn(|i| (i * i % 5) as i64 - 2), from_fn(|i| (i * i % 7) as i64 - 3));
    let list = |numbers: &[i64]| format!("{numbers:?}").replace('[', "{").replace(']', "}");
    let statements = format!(
        r#"const double f[] = {}, g[] = {}, h[] = {}, k[] = {};
        double poly[A_DEGREE + 1];
        a_eliminant(f, g, h, k, poly);
        for (int i = 0; i <= A_DEGREE; i++) printf("%.0f ", poly[i] + 0);"#,
        list(&f),
        list(&g),
        list(&h),
        list(&k),
    );
    project.write("main.c", &program("#include \"a.h\"", &statements));
    let found = Vec::from_iter(project.run("main.c").split_whitespace().map(|word| word.parse::<i64>().unwrap()));
    assert_eq!(found, planes::eliminant(&f, &g, &h, &k));
    assert!(found.iter().any(|&coefficient| coefficient != 0));
}

#[test]
fn unknowns_have_their_names_and_shapes() {
    let project = Project::new("named");
    let text =
        "unknowns int, r: rotation, point[2][3]; params a; int = a; r = rot_z(a); point = [[1, 2, 3], [4, 5, a]]";
    project.write("a.h", &header(text, "a", Float));
    let statements = r#"
        a_solutions found;
        if (a_solve(0.5f, &found) != ELIM_OK || found.count != 1) return 1;
        const a_named it = a_by_name(found.point[0]);
        const float shown[] = {it.int_2, it.r[0][1], it.r[1][0], it.r[2][2], it.point[0][2], it.point[1][0], it.point[1][2]};
        for (int i = 0; i < 7; i++) printf("%.2f ", (double)shown[i]);"#;
    project.write("main.c", &program("#include \"a.h\"", statements));
    assert_eq!(project.run("main.c"), "0.50 -0.48 0.48 1.00 3.00 4.00 0.50 ");
}

#[test]
fn a_batch_has_a_status_for_each_input() {
    let project = Project::new("batch");
    project.write("a.h", &header(CIRCLES, "a", Double));
    let statements = r#"
        const double inputs[4][A_PARAMS] = {{1, 0, 1}, {0, 0, 1}, {2, 0, 1}, {9, 0, 1}};
        a_solutions found[4];
        elim_status status[4];
        a_solve_batch(NULL, 0, NULL, NULL);
        a_solve_batch((const double *)inputs, 4, found, status);
        for (int i = 0; i < 4; i++) printf("%d:%d ", (int)status[i], found[i].count);"#;
    project.write("main.c", &program("#include \"a.h\"", statements));
    assert_eq!(project.run("main.c"), "0:2 1:0 0:1 0:0 ");
}

#[test]
fn engines_of_two_types_and_two_versions_share_a_unit() {
    let (project, text) = (Project::new("engines"), "unknowns a; params s; 2*sin(a) = s");
    let first = header(text, "a", Double);
    let version = &first.split_once("ELIM_ENGINE64_").unwrap().1[..8];
    let headers =
        [header(text, "b", Double), header(text, "c", Float), header(text, "d", Double).replace(version, "0")];
    let statement =
        |name| format!(r#"{{ {name}_solutions s; {name}_solve(1, &s); printf("%.3f ", (double)s.point[0][0]); }}"#);
    project
        .write("main.c", &program(&(first.clone() + &headers.concat()), &["a", "b", "c", "d"].map(statement).concat()));
    for flags in ["-DELIM_WIDEN=0 main.c", "-DELIM_WIDEN=1 main.c"] {
        assert_eq!(project.run(flags), "0.524 ".repeat(4));
    }
}

#[test]
fn only_the_elementary_functions_in_use_are_needed() {
    let project = Project::new("elementary");
    project.write("a.h", &header("unknowns x; params a; x = 3*exp(a)", "a", Float));
    project.write("pair.h", &header("quad(x); quad(x)", "pair", Float));
    let includes = r#"
        #define ELIM_WIDEN 0
        #define ELIM_EXPF(x) (1 + (x))
        #include "a.h"
        #include "pair.h"
        #ifdef HUGE_VALF
        #error math.h is not needed
        #endif"#;
    let statements = r#"a_solutions found; a_solve(1, &found); printf("%.3f", (double)found.point[0][0]);"#;
    project.write("main.c", &program(includes, statements));
    assert_eq!(project.run("main.c"), "6.000");
}

#[test]
fn too_little_memory_refuses() {
    let project = Project::new("memory");
    project.write("a.h", &header(CIRCLES, "a", Float));
    let statements = r#"a_solutions found; printf("%d", a_solve(2, 0, 1, &found) == ELIM_ILL_CONDITIONED);"#;
    project.write("main.c", &program("#include \"a.h\"", statements));
    assert_eq!(project.run("-DELIM_FALLBACK_BYTES=500 main.c"), "1");
    assert_eq!(project.run("-DELIM_FALLBACK_BYTES=2000 main.c"), "0");
}

#[test]
fn headers_share_a_unit_and_units_share_a_header() {
    let project = Project::new("neighbours");
    project.write("a.h", &header(CIRCLES, "a", Float));
    project.write("a_ball.h", &header(CIRCLES, "a_ball", Double));
    let other = "#include \"a.h\"\nint other(void);\n\
        int other(void) { a_solutions found; a_solve(3, 0, 1, &found); return found.count; }\n";
    project.write("other.c", other);
    let includes = "#include \"a.h\"\n#include \"a_ball.h\"\n#include \"a.h\"\nint other(void);";
    let statements = r#"
        a_solutions narrow;
        a_ball_solutions wide;
        a_solve(1, 0, 1, &narrow);
        a_ball_solve(2, 0, 1, &wide);
        printf("%d %d %d", narrow.count, wide.multiplicity[0], other());"#;
    project.write("main.c", &program(includes, statements));
    assert_eq!(project.run("-O2 main.c other.c"), "2 2 0");
}

#[test]
fn no_two_prefixes_give_one_name() {
    let systems = [
        crate::systems::five_point::Solver::TEXT,
        crate::systems::ray_torus::Solver::TEXT,
        crate::systems::p3p::Solver::TEXT,
        CIRCLES,
        "unknowns a; params b; minimize sin(a) + b*cos(a)",
        "unknowns x, y; params r; x^2 + y^2 = r; exists",
    ];
    let text = systems.map(|text| header(text, "zz", Float)).concat();
    // All other names have the prefix's length before it, which says where it ends.
    let before = BTreeSet::from_iter(
        text.split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter_map(|word| word.split_once("zz_"))
            .map(|parts| parts.0),
    );
    assert_eq!(Vec::from_iter(before), ["", "elim_", "elim_2", "elim_f32_2", "elim_f64_2"]);
    for start in ["elim_zz_", "zz_"] {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        let names = BTreeSet::from_iter(words.filter_map(|word| word.strip_prefix(start)));
        assert!(names.len() > 3);
        for name in &names {
            assert_eq!(names.iter().find(|longer| longer.ends_with(&format!("_{name}"))), None, "it ends in {name}");
        }
    }
}

#[test]
fn a_prefix_used_twice_is_an_error() {
    let project = Project::new("twice");
    project.write("main.c", &[Float, Double].map(|scalar| header(CIRCLES, "a", scalar)).concat());
    assert!(project.compile("-c main.c").unwrap_err().contains("another header has the prefix a"));
}

#[test]
fn fast_math_is_an_error() {
    let project = Project::new("fast-math");
    project.write("main.c", &header(CIRCLES, "a", Float));
    for flag in ["-ffast-math", "-ffinite-math-only"] {
        assert!(project.compile(&format!("{flag} -c main.c")).unwrap_err().contains("drop the tests for NaN"));
    }
}

#[test]
fn names_survive_the_macros_of_windows() {
    let project = Project::new("windows");
    let text = header("unknowns x; params near, far, small; near*x^2 + far*x = small", "a", Double);
    project.write("main.c", &format!("#define near\n#define far\n#define small char\n{text}"));
    project.compile("-fsyntax-only main.c").unwrap();
    assert!(!text.contains("long double"));
}

#[test]
fn a_macro_replaces_the_square_root() {
    let project = Project::new("root");
    project.write("a.h", &header(CIRCLES, "a", Float));
    let includes = r#"
        static int calls;
        static float heron(float square) {
            float guess = 1;
            for (int i = 0; i < 40; i++) guess = (guess + square / guess) / 2;
            return calls++, guess;
        }
        #define ELIM_SQRTF heron
        #define ELIM_WIDEN 0
        #include "a.h"
        #ifdef HUGE_VALF
        #error math.h is not needed
        #endif"#;
    let statements = r#"a_solutions found; a_solve_fast(1, 0.5f, 1, &found); printf("%d %d", found.count, calls > 0);"#;
    project.write("main.c", &program(includes, statements));
    assert_eq!(project.run("main.c"), "2 1");
}

#[test]
fn the_opening_comment_says_how_it_was_made() {
    let text = header(CIRCLES, "a", Float);
    let opening = &text[..text.find("*/").unwrap()];
    for part in ["elim c -e", "--scalar float --prefix a", "(x - cx)^2 + (y - cy)^2 = r^2;", "`cy`"] {
        assert!(opening.contains(part), "{part} is not in {opening}");
    }
    assert!(text.contains(" operations"));
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_text() {
    let project = Project::new("comments");
    let system = format!("/* {{{{ 1 + 1 }}}} \\ */ // */ ??/\n{CIRCLES}; let h = [x, y]; // \\\n");
    for name in ["{{ 7*7 }}{% if %}{#.elim", "a*", "??", "back\\", "line\nbreak\u{202e}.elim"] {
        let text = elim::System::from_file(project.write(name, &system)).unwrap().c("a", Double).unwrap();
        assert!(text.contains(&name[..1]) && !text.contains('\u{202e}'));
        assert_eq!(text.contains("{{ 7*7 }}{% if %}{#.elim"), name.starts_with('{'));
        project.write("main.c", &text);
        project.compile("-fsyntax-only main.c").unwrap();
    }
}
