//! Angles, roots, rotations, loops and functions, against what is known of each problem.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, PI, TAU};

use elim::exact::Options;
use elim_symbolic::text::Sources;
use elim_symbolic::{Budget, System};
use glam::{DMat3, DQuat, DVec3};

use crate::{assert_near, points, read};

fn model(text: &str) -> System {
    System::read(&mut Sources::text("test", text.into(), ".".as_ref()), &Budget::default()).unwrap()
}

fn listed(name: &str, values: &[f64]) -> String {
    format!("{name}={}", Vec::from_iter(values.iter().map(f64::to_string)).join(","))
}

fn rows(matrix: DMat3) -> [f64; 9] {
    matrix.transpose().to_cols_array()
}

#[test]
fn two_links_bend_both_ways() {
    let text = "unknowns a, b; params x, y; 2*cos(a) + cos(a + b) = x; 2*sin(a) + sin(a + b) = y";
    assert_near(&points(text, &["x=2", "y=1"]), &[[0.0, FRAC_PI_2], [2.0 * 0.5f64.atan(), -FRAC_PI_2]]);
    assert_near(&points(text, &["x=-1", "y=0"]), &[[PI, PI]]);
}

#[test]
fn an_angle_comes_back_within_its_bounds() {
    for (bounds, expected) in [
        ("", &[-FRAC_PI_3, FRAC_PI_3][..]),
        ("a >= 0", &[FRAC_PI_3]),
        ("a < 0", &[-FRAC_PI_3]),
        ("2 <= a <= 6", &[5.0 * FRAC_PI_3]),
        ("0 <= a <= 2*pi", &[FRAC_PI_3, 5.0 * FRAC_PI_3]),
        ("-7 <= a <= 7", &[-FRAC_PI_3, FRAC_PI_3]),
        ("-8 <= a <= -4", &[-TAU - FRAC_PI_3, FRAC_PI_3 - TAU]),
        ("abs(a - 1) <= 0.1", &[FRAC_PI_3]),
        ("abs(a) <= 1", &[]),
    ] {
        let expected = Vec::from_iter(expected.iter().map(|&a| [a]));
        assert_near(&points(&format!("unknowns a; cos(a) = 0.5; {bounds}"), &[]), &expected);
    }
    assert_near(&points("unknowns a; sin(a) = 0; 0 <= a <= pi", &[]), &[[0.0], [PI]]);
    assert_near(&points("unknowns a; sin(a) = 0; -pi <= a < 0", &[]), &[[-PI]]);
    assert_near(&points("unknowns a; sin(a) = 0; 0 < a <= pi", &[]), &[[PI]]);
    assert_near(&points("unknowns a; sin(a) = 0; a != pi", &[]), &[[0.0]]);
}

#[test]
fn squaring_adds_no_solution() {
    for (relations, expected) in [
        ("sqrt(x) = x - 2", &[4.0][..]),
        ("x^0.5 = -1", &[]),
        ("sqrt(x)^2 = -1", &[]),
        ("sqrt(x) = sqrt(2*x + 1)", &[]),
        ("sqrt(x + 5) - sqrt(x) = 1", &[4.0]),
        ("x*sqrt(x) = 8", &[4.0]),
        ("x^1.5 = 8", &[4.0]),
        ("x^-0.5 = 2", &[0.25]),
        ("x^-1 = 4", &[0.25]),
        ("abs(x - 1) + abs(x + 1) = 4; x*(x^2 - 4) = 0", &[-2.0, 2.0]),
        ("x*abs(x) = -4", &[-2.0]),
        ("x^3 = 4*x; norm([x, 1]) >= 2", &[-2.0, 2.0]),
        ("x^3 = 4*x; norm([x, 1]) > -5", &[-2.0, 0.0, 2.0]),
        ("x^3 = 4*x; norm([x, 1]) <= -5", &[]),
        ("x^3 = 4*x; sqrt(x) < 1", &[0.0]),
        ("diff(norm([x, 3]), x) = 0.8", &[4.0]),
    ] {
        let expected = Vec::from_iter(expected.iter().map(|&x| [x]));
        assert_near(&points(&format!("unknowns x; {relations}"), &[]), &expected);
    }
}

#[test]
fn identities_hold_exactly() {
    for zero in [
        "cos(pi/2)",
        "sin(a)^2 + cos(a)^2 - 1",
        "sin(a + b) - sin(a)*cos(b) - cos(a)*sin(b)",
        "cos(a) - 2*cos(a/2)^2 + 1",
        "cos(a + pi/2) + sin(a)",
        "sin(0.3)^2 + cos(0.3)^2 - 1",
        "sin(pi/6) - cos(pi/3)",
        "cos(4*atan(1)) + 1",
        "sqrt(3)^2 - 3",
        "sqrt(2)*sqrt(6) - 2*sqrt(3)",
        "(1 + sqrt(a))*(1 - sqrt(a)) - 1 + a",
        "norm2([a, b]/norm([a, b])) - 1",
        "det(rot([a, b, 1], b)) - 1",
        "det(rot([1, 1, 0], a)) - 1",
        "norm2(r*transpose(r) - diag([1, 1, 1]))",
    ] {
        let system = model(&format!("unknowns x; params a, b, r: rotation; x = 1; {zero} = 0"));
        assert_eq!(system.equations[1].value, elim_symbolic::graph::Value::ZERO, "{zero}");
    }
}

#[test]
fn functions_of_parameters_have_their_values() {
    let (a, b) = (0.3f64, -1.7f64);
    for (text, value) in [
        ("exp(a) + ln(a)", a.exp() + a.ln()),
        ("asin(a)*acos(a)", a.asin() * a.acos()),
        ("atan(b) + 2*atan2(a, b)", b.atan() + 2.0 * a.atan2(b)),
        ("min(a, b) + 2*max(a, b) + abs(b)", 2.0 * a),
        ("tan(3*a - b + 1)", (3.0 * a - b + 1.0).tan()),
        ("a^b + a^(1/3)", a.powf(b) + a.cbrt()),
        ("sin(b*pi/180) + cos(100) + pi", b.to_radians().sin() + 100f64.cos() + PI),
        ("diff(atan2(sin(a), exp(a)), a)", a.exp() * (a.cos() - a.sin()) / (a.sin().powi(2) + (2.0 * a).exp())),
    ] {
        assert_near(&points(&format!("unknowns x; params a, b; x = {text}"), &["a=0.3", "b=-1.7"]), &[[value]]);
    }
    for text in ["sqrt(a)", "sqrt(a)^2", "ln(a)", "0*acos(a)"] {
        let refused = read(&format!("unknowns x; params a; x = {text}")).solve(&["a=-2"], Options::default());
        assert!(refused.unwrap_err().message().contains("no finite value for the given `a`"));
    }
}

#[test]
fn rotations_are_right_handed() {
    let axis = DVec3::new(-1.0, 2.0, 0.5);
    let expected = DMat3::from_rotation_x(0.4) * DMat3::from_rotation_y(-2.0) * DMat3::from_rotation_z(0.8);
    let expected = expected
        * DMat3::from_axis_angle(axis.normalize(), 0.4)
        * DMat3::from_axis_angle(DVec3::new(0.0, -1.0, 1.0).normalize(), 1.0);
    let text = "unknowns m[3][3]; params v[3], a; m = rot_x(a)*rot_y(-2)*rot_z(2*a)*rot(v, a)*rot([0, -1, 1], 1)";
    assert_near(&points(text, &["v=-1,2,0.5", "a=0.4"]), &[rows(expected)]);
    assert_near(&points("unknowns x[3]; x = skew([1, 2, 3])*[4, 5, 7]", &[]), &[[-1.0, 5.0, -3.0]]);
    let half_turn = "unknowns r: rotation; r*[1, 0, 0] = [0, 1, 0]; r*[0, 1, 0] = [1, 0, 0]";
    assert_near(&points(half_turn, &[]), &[[0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, -1.0]]);
}

#[test]
fn an_argument_is_taken_as_the_nearest_rotation() {
    let (system, mut rng) = (read("unknowns m[3][3]; params r: rotation; m = r"), fastrand::Rng::with_seed(1));
    let solve = |matrix: DMat3| system.solve(&[&listed("r", &rows(matrix))], Options::default());
    // By the polar decomposition, a rotation times a positive symmetric matrix is nearest to that rotation.
    let stretch = DMat3::from_cols_array(&[1.001, 2e-4, 0.0, 2e-4, 0.999, -7e-4, 0.0, -7e-4, 1.0]);
    for case in 0..20 {
        let [x, y, z, w] = [(); 4].map(|()| rng.f64() - 0.5);
        let rotation = DMat3::from_quat(DQuat::from_xyzw(x, y, z, if case < 8 { 0.0 } else { w }).normalize());
        assert_near(&[solve(rotation * stretch).unwrap().real().remove(0).0], &[rows(rotation)]);
        assert!([-1.0, 0.0, 1.1].iter().all(|&factor| solve(rotation * factor).is_err()));
    }
}

#[test]
fn loops_sums_and_functions_unroll() {
    let text = "unknowns x[3]; params v[3]; # A comment.
        let scaled(w, i) = (i + 1)*w[(i - 1) % 3];
        for i in 0..3 { let v = 2*v; x[i] = sum(j in 0..i + 1, scaled(v, j)) + sum(j in 2..0, 5) }";
    assert_eq!(points(text, &["v=1,10,100"]), [[200.0, 204.0, 264.0]]);
    assert_eq!(points("unknowns x; let k = 2; let f(a) = k*a; for k in 5..6 { x = f(k); }", &[]), [[10.0]]);
    let system = model(text);
    assert_eq!(model(&system.statements.join("\n")).equation_values(), system.equation_values());
}

#[test]
fn a_declared_name_hides_a_built_in_one() {
    let text = "unknowns for, exists, minimize; params pi, sin, sum, dot; for = pi + sin*sum; exists; minimize - dot([dot], [2])";
    assert_eq!(points(text, &["pi=3", "sin=2", "sum=5", "dot=4"]), [[13.0, 0.0, 8.0]]);
    assert_eq!(points("unknowns x; let cos(a) = a + 1; let lin(a) = 2*a; lin(x) = cos(5)", &[]), [[3.0]]);
}

#[test]
fn thirty_two_unknowns_are_kept_apart() {
    let text = "unknowns x[32]; x[0]^2 = x[0]; for i in 1..32 { x[i] = i*x[0]; } x[31] != 0";
    assert_eq!(points(text, &[]), [Vec::from_iter((0..32).map(|i| f64::from(i.max(1))))]);
    assert!(crate::refusal("unknowns x[32]; norm2(x) = 1").message().contains("dimension 31"));
}

#[test]
fn chains_are_rigid_with_one_unknown_in_a_factor() {
    let lengths = |side: &str| {
        let system = model(&format!(
            "unknowns a, b, s, t; params d, m[3][3], r: rotation, p[3]; s*t = cos(a + b); {side} = rigid(r, p)"
        ));
        Vec::from_iter(system.chains.iter().map(|chain| [chain.left.len(), chain.right.len()]))
    };
    assert_eq!(lengths("rigid(rot_z(a)*rot_x(d)*rot_y(b), [0, 0, d])"), [[3, 1]]);
    assert_eq!(lengths("rigid(rot_z(a + b), [s, t, d])"), [[4, 1]]);
    let literal = "[[cos(a), -sin(a), 0, d], [sin(a), cos(a), 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]";
    assert_eq!(lengths(&format!("{literal}*(rigid(rot_x(b), p)*rigid(r, p))")), [[3, 1]]);
    assert!(lengths("rigid(m, p)*rigid(rot_x(b), p)").is_empty());
}

#[test]
fn the_report_says_what_was_rounded_and_plots_angles() {
    let solved = |text: &str| read(text).solve(&[], Options::default().digits(40)).unwrap().to_string();
    assert_eq!(
        solved("unknowns a; tan(a) = 1; a > 0"),
        "1 real solution\n  a = 0.7853981633974483096156608458198757210493\n"
    );
    assert!(solved("unknowns x; x = sqrt(2)").contains("certified for those rounded values"));
    let picture = read("unknowns a, b; cos(a) + cos(b) = 1; sin(a) = sqrt(2 + sin(b)) - 1").plot(&[]).unwrap();
    assert!(picture.matches(r#"class="solution""#).count() == 2 && !picture.contains(r#"d="""#), "{picture:.3000}");
}

/// However the paper writes it, the motion is seen in three points, and the planted pose is among the solutions.
#[test]
fn a_pose_from_three_points_in_any_spelling() {
    let (turn, centre) =
        (DMat3::from_quat(DQuat::from_scaled_axis(DVec3::new(0.3, -2.0, 0.9))), DVec3::new(0.5, -1.0, 2.0));
    let rays = [DVec3::new(0.2, 0.2, 1.0), DVec3::new(-0.2, 0.0, 1.0), DVec3::new(0.0, -0.4, 1.0)];
    let world = [0, 1, 2].map(|i| (centre + turn * rays[i] * (3.0 + i as f64)).to_array());
    let values = [listed("ray", rays.map(|ray| ray.to_array()).as_flattened()), listed("point", world.as_flattened())];
    let (back, shift) = (turn.transpose(), -(turn.transpose() * centre));
    for (more, equation, r, t) in [
        ("", "cross(ray[i], r*point[i] + t) = 0", back, shift),
        ("", "cross(ray[i], transpose(r)*point[i] + t) = 0", turn, shift),
        ("", "cross(ray[i], r*(point[i] - t)) = 0", back, centre),
        ("", "cross(r*ray[i], point[i] - t) = 0", turn, centre),
        ("", "let s = r*point[i] + t; [s[0], s[1]]/s[2] = [ray[i][0], ray[i][1]]", back, shift),
        (", d[3]", "point[i] = t + d[i]*r*ray[i]", turn, centre),
    ] {
        let system = read(&format!(
            "unknowns r: rotation, t[3]{more}; params ray[3][3], point[3][3]; for i in 0..3 {{ {equation}; }}"
        ));
        assert!(
            system.explain(elim::generate::Format::Text).unwrap().contains("seen only in three points"),
            "{equation}"
        );
        let found =
            system.solve(&values.each_ref().map(String::as_str), Options::default().within(0.0)).unwrap().real();
        let planted = [&rows(r)[..], &t.to_array()].concat();
        let is_planted = |point: &[f64]| point.iter().zip(&planted).all(|(a, b)| (a - b).abs() < 1e-8);
        assert!(found.iter().any(|solution| is_planted(&solution.0)), "{equation}: {found:?}");
    }
}
