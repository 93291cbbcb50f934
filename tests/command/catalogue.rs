//! `elim list` and `elim show`.

use crate::Desk;

#[test]
fn each_system_is_listed_and_shown_as_its_file() {
    let desk = Desk::new("catalogue");
    let list = desk.run("list").output();
    for path in elim_testkit::files::catalogue() {
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(list.contains(&format!("\n  {name} ")), "{name} is not in {list}");
        assert_eq!(desk.run(&format!("show {name}")).output(), std::fs::read_to_string(&path).unwrap());
    }
}

#[test]
fn what_is_shown_goes_into_the_other_commands() {
    let desk = Desk::new("show");
    let text = desk.run("show curves::circle-circle").output();
    assert!(desk.pipe(&["c", "-", "--prefix", "circles"], &text).output().contains("circles_solve("));
    desk.run("show Circle_Circle.elim -o mine.elim").output();
    assert_eq!(desk.read("mine.elim"), text);
}

#[test]
fn a_wrong_name_gets_those_that_are_like_it() {
    let desk = Desk::new("misspelt");
    desk.run("show pose").fails(1, "`camera_pose`");
    desk.run("show arms").fails(1, "`ur5`");
    desk.run("show teapot").fails(1, "`elim list`");
}
