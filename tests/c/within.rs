//! What `solve_within` answers without the engine.

use elim::generate::Scalar::Double;
use elim_testkit::driver::header;
use elim_testkit::toolchain::Project;

use crate::header::{CIRCLES, program};

#[test]
fn general_input_within_a_tolerance_stays_in_compiled_code() {
    let project = Project::new("tolerant");
    let statements = r#"
        uint32_t state = 1;
        int answered = 0;
        for (int k = 0; k < 500; k++) {
            double params[A_PARAMS];
            a_solutions found;
            for (int i = 0; i < A_PARAMS; i++) params[i] = (state = state * 1664525u + 1013904223u) / 2147483648.0 - 1;
            answered += elim_a_by_tolerant_tower(params, 1e-9, &found);
        }
        printf("%d", answered);"#;
    for name in ["bezier_bezier", "camera_pose", "two_quadrics_plane", "upright_pose"] {
        let system = elim::System::from_file(elim_testkit::files::named(name)).unwrap();
        project.write("main.c", &program(&system.c_only("a", Double, &["solve_within"]).unwrap(), statements));
        let answered: usize = project.run("main.c").parse().unwrap();
        assert!(answered >= 485, "{name}: {answered} of 500");
    }
}

#[test]
fn a_touch_within_a_tolerance_is_compiled_and_keeps_its_multiplicity() {
    let project = Project::new("touch");
    project.write("a.h", &header(CIRCLES, "a", Double));
    let statements = r#"
        const double params[] = {2 + 1e-9, 0, 1}, start[] = {0, 0};
        a_solutions found;
        printf("%d ", elim_a_by_tolerant_tower(params, 1e-9, &found));
        a_solve_nearest(params[0], params[1], params[2], 1e-9, start, &found);
        printf("%d %d %.3f", found.count, found.multiplicity[0], found.point[0][0]);"#;
    project.write("main.c", &program("#include \"a.h\"", statements));
    assert_eq!(project.run("main.c"), "1 1 2 1.000");
}
