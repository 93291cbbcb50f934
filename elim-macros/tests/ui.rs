//! The macro as the compiler shows it. Each failing case calls what it would have generated, and must give one error.
//!
//! After a change to a message, `TRYBUILD=overwrite cargo test -p elim-macros` rewrites the `.stderr` files.

use std::fs;

#[test]
fn cases_compile_or_fail_as_recorded() {
    let cases = trybuild::TestCases::new();
    cases.pass("tests/pass/*.rs");
    cases.compile_fail("tests/fail/*.rs");
}

#[test]
fn no_error_is_followed_by_another() {
    let paths = fs::read_dir("tests/fail").unwrap().map(|entry| entry.unwrap().path());
    let records = Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|kind| kind == "stderr")));
    assert!(records.len() >= 20);
    for path in records {
        let record = fs::read_to_string(&path).unwrap();
        let reports = record.lines().filter(|line| line.starts_with("error") || line.starts_with("warning"));
        assert_eq!(reports.count(), 1, "{}", path.display());
    }
}
