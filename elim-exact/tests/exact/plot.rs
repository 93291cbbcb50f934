//! What a plot shows, read back from its SVG.

fn plot(text: &str) -> String {
    crate::instance(text, &[]).unwrap().plot().unwrap()
}

/// For each element of a class, the numbers in one of its attributes.
fn numbers(svg: &str, class: &str, attribute: &str) -> Vec<Vec<f64>> {
    let elements = svg.lines().filter(|line| line.contains(&format!(r#"class="{class}""#)));
    let values =
        elements.map(|line| line.split(&format!(" {attribute}=\"")).nth(1).unwrap().split('"').next().unwrap());
    values.map(|value| value.split(['M', 'L', ' ']).filter_map(|number| number.parse().ok()).collect()).collect()
}

/// Asserts that there are two curves, and so many dots, each within a pixel or two of both.
fn assert_dots_on_curves(svg: &str, count: usize) {
    let (curves, xs, ys) = (numbers(svg, "curve", "d"), numbers(svg, "solution", "cx"), numbers(svg, "solution", "cy"));
    assert_eq!((curves.len(), xs.len()), (2, count));
    for curve in curves {
        assert!(curve.len() > 100);
        for (x, y) in xs.iter().zip(&ys) {
            assert!(curve.chunks(2).any(|vertex| (vertex[0] - x[0]).hypot(vertex[1] - y[0]) < 2.5));
        }
    }
}

#[test]
fn a_tangency_is_one_labelled_dot() {
    let svg = plot("unknowns x, y; x^2 + y^2 = 1; (x - 3)^2 + y^2 = 4");
    assert_dots_on_curves(&svg, 1);
    assert!(svg.contains(">P1<") && svg.contains(">(1, 0), multiplicity 2<") && svg.contains(">x² + y² − 1 = 0<"));
}

#[test]
fn curves_that_miss_each_other_are_both_in_view() {
    let svg = plot("unknowns x, y; (x - 100)^2 + y^2 = 1; (x - 105)^2 + y^2 = 1");
    assert_dots_on_curves(&svg, 0);
    assert!(svg.contains("no real solution"));
}

#[test]
fn a_squared_curve_is_drawn_far_from_the_origin() {
    assert_dots_on_curves(&plot("unknowns x, y; (x - 1e9)^2 + y^2 = 1; (x - 1e9 - y)^2"), 2);
}

#[test]
fn a_shared_curve_is_noted_and_text_is_escaped() {
    let svg = plot("unknowns x, y; (x + y)*(x - 1); (x + y)*(y - 2); x > 0");
    assert_dots_on_curves(&svg, 1);
    assert!(svg.contains("dimension 1") && svg.contains("where x &gt; 0"));
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let refusal = |text| crate::instance(text, &[]).unwrap().plot().unwrap_err().message;
    assert_eq!(refusal("unknowns x; x = 1"), "a plot needs two unknowns, and the system has 1");
    assert!(refusal("unknowns x, y; x = 1e400; y = 0").contains("limit"));
}
