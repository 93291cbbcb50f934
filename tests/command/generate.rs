//! `elim c`, `elim rust` and `elim explain`: where the text comes from, and where the output goes.

use std::fs;

use elim::System;
use elim::generate::{Format, Scalar};

use crate::{CIRCLES, Desk};

#[test]
fn the_command_and_the_library_give_the_same_bytes_in_every_run() {
    let desk = Desk::new("library");
    desk.write("cubics.elim", "cubic(x, y); quad(x, y); x != 0");
    desk.write("implicit.elim", "unknowns t; params x, y, z; x = t; y = t^2; z = t^3");
    for name in ["circles", "cubics", "implicit"] {
        let system = System::from_file(desk.0.join(format!("{name}.elim"))).unwrap();
        for (line, expected) in [
            ("c", system.c(name, Scalar::Double)),
            ("c --scalar float --prefix p", system.c("p", Scalar::Float)),
            ("rust", system.rust()),
            ("explain", system.explain(Format::Text)),
            ("explain --format markdown", system.explain(Format::Markdown)),
            ("explain --format latex --expand", system.explain_expanded(Format::Latex)),
        ] {
            let run = desk.run(&format!("{line} {name}.elim"));
            assert!(run.code == Some(0) && run.out == expected.unwrap(), "{line} {name}");
            match name == "implicit" && line.starts_with('c') {
                true => {
                    assert!(run.err.contains("the header has no") && run.err.contains("_conditions"), "{}", run.err)
                }
                false => assert_eq!(run.err, ""),
            }
        }
    }
}

#[test]
fn a_text_may_come_from_a_pipe_or_from_the_line() {
    let desk = Desk::new("input");
    let piped = desk.pipe(&["c", "-"], CIRCLES).output();
    assert!(piped.contains("system_solve("));
    assert_eq!(desk.pipe(&["c", "-e", CIRCLES], "").output(), piped);
    assert_eq!(desk.pipe(&["c", "-e", r#"include "circles.elim""#], "").output(), piped);
    desk.pipe(&["rust", "-e", "-x = 1; unknowns x"], "").output();
}

#[test]
fn the_prefix_comes_from_the_stem() {
    let desk = Desk::new("prefix");
    for (file, prefix) in [("two-circles.v2.elim", "two_circles_v2"), ("3d.elim", "system_3d"), ("é.elim", "system")] {
        desk.write(file, CIRCLES);
        assert!(desk.run(&format!("c {file}")).output().contains(&format!(" {prefix}_solve(")), "{file}");
    }
    for prefix in ["a-b", "1a", "a__b", "_a", "a*/", "elim"] {
        desk.run(&format!("c circles.elim --prefix {prefix}")).fails(1, "the prefix");
    }
}

#[test]
fn check_ignores_the_directory_the_spelling_of_paths_and_line_endings() {
    let desk = Desk::new("check");
    let inner = Desk::new("check/inner");
    for verb in ["c", "rust", "explain"] {
        desk.run(&format!("{verb} circles.elim -o {verb} --check")).fails(1, "cannot read");
        assert_eq!(desk.run(&format!("{verb} circles.elim -o {verb}")).output(), "");
        inner.run(&format!("{verb} --check -o ../{verb} .././inner/../circles.elim")).output();
        let absolute = [desk.0.join("circles.elim"), desk.0.join(verb)].map(|path| path.display().to_string());
        inner.pipe(&[verb, &absolute[0], "--output", &absolute[1], "--check"], "").output();
        desk.write(verb, &desk.read(verb).replace('\n', "\r\n"));
        desk.run(&format!("{verb} circles.elim -o {verb} --check")).output();
    }
}

#[test]
fn check_fails_on_a_stale_file_and_leaves_it() {
    let desk = Desk::new("stale");
    desk.run("c circles.elim -o out.h").output();
    let before = desk.read("out.h");
    desk.run("c circles.elim -o out.h --check --scalar float").fails(1, "`out.h` is stale");
    desk.write("circles.elim", &CIRCLES.replace("= 1", "= 2"));
    desk.run("c circles.elim -o out.h --check").fails(1, "`out.h` is stale");
    assert!(desk.read("out.h") == before);
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let desk = Desk::new("failure");
    desk.write("out", "precious");
    desk.write("typo.elim", "unknowns x;\nx = yy");
    desk.write("large.elim", "unknowns x; x^65");
    desk.run("c typo.elim -o out").fails(1, "typo.elim:2:5");
    desk.run("rust large.elim -o out").fails(1, "limit");
    desk.run("c circles.elim --budget 100 -o out").fails(1, "budget");
    desk.run("c missing.elim -o out").fails(1, "cannot read `missing.elim`");
    desk.run("solve circles.elim cx=1 --plot out").fails(1, "`r`");
    desk.run("c circles.elim -o nowhere/out").fails(1, "cannot write `nowhere/out`");
    desk.run("c circles.elim -o .").fails(1, "cannot write");
    desk.run("c circles.elim -o ./circles.elim").fails(1, "would be overwritten");
    assert_eq!([desk.read("out"), desk.read("circles.elim")], ["precious", CIRCLES]);
    assert_eq!(fs::read_dir(&desk.0).unwrap().count(), 4, "a draft is left behind");
}

#[test]
fn the_flag_overrides_the_budget_of_the_text() {
    let desk = Desk::new("budget");
    desk.write("tight.elim", &format!("budget 5000; {CIRCLES}"));
    desk.run("rust tight.elim").fails(1, "budget of 5000 steps");
    assert!(desk.run("rust tight.elim --budget 3e7").output().contains("elim rust tight.elim --budget 30000000\n"));
}

#[test]
fn a_wrong_line_exits_with_two() {
    let desk = Desk::new("usage");
    for line in ["", "c", "c circles.elim --check", "c circles.elim -e x", "c - --scalar half", "c - --budget 1.5"] {
        desk.run(line).fails(2, "help");
    }
    assert_eq!(desk.run("--version").output(), format!("elim {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_reader_may_leave_early() {
    let mut child = Desk::new("pipe").command(&["c", "circles.elim"]).spawn().unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_a_file_keeps_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let desk = Desk::new("link");
    desk.write("real.h", "");
    fs::set_permissions(desk.0.join("real.h"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.h", desk.0.join("link.h")).unwrap();
    desk.run("c circles.elim -o link.h").output();
    assert!(desk.0.join("link.h").is_symlink() && desk.read("real.h").contains("circles_solve"));
    assert_eq!(fs::metadata(desk.0.join("real.h")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn every_generated_item_is_documented() {
    let desk = Desk::new("rustdoc");
    desk.write("a.elim", "params r; curve: quad(x, y); x = r // hidden");
    let code = desk.run("rust a.elim").output();
    let lines = Vec::from_iter(code.lines());
    let public = Vec::from_iter((0..lines.len()).filter(|&i| lines[i].starts_with("    pub ")));
    assert!(public.len() >= 12);
    for i in public {
        let above = lines[..i].iter().rfind(|line| !line.starts_with("    #["));
        assert!(above.unwrap().starts_with("    /// "), "{}", lines[i]);
    }
    let first = &code[..code.find("pub fn solve<").unwrap()];
    for part in
        ["/// curve: quad(x, y);\n    /// x = r;", "- `r`: ", "- `curve`: the coefficients of `1, x, y, x^2, x*y"]
    {
        assert!(first.contains(part), "{part}");
    }
    assert_eq!(code.matches("shows the system and its arguments").count() + 1, code.matches("pub fn ").count());
    assert!(!code.contains("hidden"));
}

#[test]
fn cyrillic_names_stay_letters_in_latex() {
    let latex = |text| System::from_text(text).unwrap().explain(Format::Latex).unwrap();
    let text = latex("unknowns x; params скорость; x^2 = скорость");
    assert!(text.contains("скорость") && text.contains("[T2A]{fontenc}") && !text.contains("U+"));
    assert!(!latex(CIRCLES).contains("fontenc"));
}

#[test]
fn rust_opens_with_a_check_of_its_version() {
    let text = System::from_text(CIRCLES).unwrap().rust().unwrap();
    assert!(text.contains(concat!("::elim::__generated_by!(\"", env!("CARGO_PKG_VERSION"), "\");")));
    assert!(!text.contains("dead_code"));
    assert!(text.find("// The values.").unwrap() < text.find("// The error terms").unwrap());
    assert_eq!(text.matches("(x - cx)^2").count(), 2, "once in the command, and once in the documentation");
}

#[test]
fn an_explanation_derives_before_it_tabulates() {
    let text = System::from_text(include_str!("../../elim-solvers/src/vision/p3p.elim"))
        .unwrap()
        .explain(Format::Text)
        .unwrap();
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    let parts =
        ["the equations are:", "polynomials in d[0] and d[1]", "6×6 matrix", "== Tables ==", "is a minor", "ratios"];
    assert!(parts.map(|part| text.find(part).expect(part)).is_sorted());
}

#[test]
fn a_header_without_solve_gets_a_note_on_what_it_has() {
    let note = |text| Desk::new("note").pipe(&["c", "-", "--prefix", "it"], text).err;
    let (polynomial, angle) = (note("quad(x); lin(x)"), note("unknowns a; params c, s; cos(a) = c; sin(a) = s"));
    assert!(polynomial.contains("no `it_solve`") && polynomial.contains("`it_conditions`"), "{polynomial}");
    assert!(angle.contains("`it_solve_within`") && !angle.contains("conditions"), "{angle}");
}
