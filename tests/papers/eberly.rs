//! Eberly's paper on low-degree polynomial systems, section by section.

use crate::support::*;

systems! {
    one_linear { lin(x) }
    two_linear { lin(x); lin(x) }
    three_linear { lin(x); lin(x); lin(x) }
    two_lines { lin(x, y); lin(x, y) }
    three_planes { lin(x, y, z); lin(x, y, z); lin(x, y, z) }
    hyperbolas {
        unknowns x, y; params c[2], d[2], e[2], f[2];
        e[1]*x*y + e[0]*x + c[1]*y + c[0];
        f[1]*x*y + f[0]*x + d[1]*y + d[0];
    }
    quadratic_linear { quad(x); lin(x) }
    quadratics { quad(x); quad(x) }
    five_three { poly(5, x); cubic(x) }
    four_three { quartic(x); cubic(x) }
    cubics { cubic(x, y); cubic(x, y) }
    conic_line { quad(x, y); lin(x, y); keep x }
    conics { quad(x, y); quad(x, y) }
    quadric_planes { quad(x, y, z); lin(x, y, z); lin(x, y, z) }
    quadrics_plane { quad(x, y, z); quad(x, y, z); lin(x, y, z) }
    quadrics { quad(x, y, z); quad(x, y, z); quad(x, y, z) }
    quartics { quartic(y); quartic(y) }
}

/// The condition of §3.1.
fn quadratic_and_linear(a: &[Symbol], b: &[Symbol]) -> Symbol {
    a[2] * b[0] * b[0] - a[1] * b[0] * b[1] + a[0] * b[1] * b[1]
}

/// The condition of §3.2.
fn two_quadratics(a: &[Symbol], b: &[Symbol]) -> Symbol {
    (a[2] * b[1] - a[1] * b[2]) * (a[1] * b[0] - a[0] * b[1]) - (a[2] * b[0] - a[0] * b[2]).pow(2)
}

#[test]
fn section_2_linear_equations_in_one_variable() {
    let [a0, a1, b0, b1, c0, c1] = symbols();
    assert_eq!(one_linear::eliminant(&[a0, a1]), [a0, a1]);
    assert_eq!(two_linear::resultant(&[a0, a1], &[b0, b1]), -(a0 * b1 - a1 * b0));
    // He assumes that a1 is not zero. The third minor follows from his two only then.
    let minors = [a0 * b1 - a1 * b0, a0 * c1 - a1 * c0, b0 * c1 - b1 * c0];
    assert_eq!(three_linear::conditions(&[a0, a1], &[b0, b1], &[c0, c1]), minors);
    assert_eq!(a1 * minors[2], b1 * minors[1] - c1 * minors[0]);
}

#[test]
fn section_2_two_lines_and_two_hyperbolas() {
    let [a1, b1, c0, c1, d0, d1, e0, e1, f0, f1] = symbols();
    let printed = [b1 * c0 - a1 * d0, b1 * c1 - a1 * d1];
    assert_eq!(two_lines::eliminant(&[c0, a1, c1], &[d0, b1, d1]), printed.map(|h| -h));
    // The paper misprints the last two of these.
    let expanded = [c0 * f0 - e0 * d0, c0 * f1 + c1 * f0 - e0 * d1 - e1 * d0, c1 * f1 - e1 * d1];
    assert_eq!(hyperbolas::eliminant(&[c0, c1], &[d0, d1], &[e0, e1], &[f0, f1]), expanded.map(|h| -h));
    assert_eq!(hyperbolas::MAX_SOLUTIONS, 2);
}

#[test]
fn section_2_three_planes() {
    let [x, y, z, rest @ ..] = symbols::<15>();
    let [a, b, c] = [0, 4, 8].map(|start| std::array::from_fn(|i| rest[start + i]));
    let [f, g, h] = [a, b, c].map(|plane| shape(&plane, &[x, y, z]));
    let found = horner(&three_planes::eliminant(&a, &b, &c), z);
    assert_up_to_sign(found, Symbol::determinant([a, b, c].map(|p| vec![p[1], p[2], p[0] + p[3] * z]).into()));
    assert_up_to_sign(eliminate(y, eliminate(x, f, g), eliminate(x, f, h)), a[1] * found);
}

#[test]
fn sections_3_1_and_3_2_low_degrees() {
    let [a0, a1, a2, b0, b1, b2] = symbols();
    let (a, b) = ([a0, a1, a2], [b0, b1, b2]);
    assert_eq!(quadratic_linear::resultant(&a, &[b0, b1]), quadratic_and_linear(&a, &b));
    assert_eq!(quadratic_linear::resultant(&a, &[b0, b1]), sylvester(&a, &[b0, b1]));
    assert_eq!(two_linear::resultant(&[b0, b1], &[a0 * b1, a1 * b1 - a2 * b0]), quadratic_and_linear(&a, &b));
    assert_eq!(quadratics::resultant(&a, &b), -two_quadratics(&a, &b));
    assert_eq!(quadratics::common_factor(&a, &b), [a2 * b0 - a0 * b2, a2 * b1 - a1 * b2]);
}

#[test]
fn section_3_3_each_reduction_costs_a_power_of_the_leading_coefficient() {
    let [a @ .., b0, b1, b2, b3] = symbols::<10>();
    let b = [b0, b1, b2, b3];
    let h = std::array::from_fn(|i| if i < 2 { a[i] * b3 } else { a[i] * b3 - a[5] * b[i - 2] });
    assert_eq!(four_three::resultant(&h, &b), -(b3 * b3 * five_three::resultant(&a, &b)));
}

#[test]
fn section_4_coefficients_that_hold_other_variables() {
    let ([x, y], mut random) = (symbols(), Random::new(1));
    let (f, g) = (random.constants(), random.constants());
    assert_eq!(horner(&cubics::eliminant(&f, &g), y), eliminate(x, shape(&f, &[x, y]), shape(&g, &[x, y])));
}

#[test]
fn section_5_a_conic_and_a_line() {
    let [a00, a10, a01, a20, a11, a02, b00, b10, b01, x, y] = symbols();
    let (conic, line) = ([a00, a10, a01, a20, a11, a02], [b00, b10, b01]);
    let printed = [
        a02 * b00 * b00 - a01 * b00 * b01 + a00 * b01 * b01,
        a10 * b01 * b01 + 2 * a02 * b00 * b10 - a11 * b00 * b01 - a01 * b01 * b10,
        a20 * b01 * b01 - a11 * b01 * b10 + a02 * b10 * b10,
    ];
    assert_eq!(conic_line::eliminant(&conic, &line), printed);
    assert_eq!(horner(&printed, x), eliminate(y, shape(&conic, &[x, y]), shape(&line, &[x, y])));
}

#[test]
fn section_6_two_conics() {
    let [a00, a10, a01, a20, a11, a02, b00, b10, b01, b20, b11, b02, x, y] = symbols();
    let (d00, d01) = (a20 * b10 - b20 * a10, a20 * b11 - b20 * a11);
    let (d10, d11) = (a10 * b00 - b10 * a00, a11 * b00 + a10 * b01 - b11 * a00 - b10 * a01);
    let (d12, d13) = (a11 * b01 + a10 * b02 - b11 * a01 - b10 * a02, a11 * b02 - b11 * a02);
    let (d20, d21, d22) = (a20 * b00 - b20 * a00, a20 * b01 - b20 * a01, a20 * b02 - b20 * a02);
    let printed = [
        d00 * d10 - d20 * d20,
        d01 * d10 + d00 * d11 - 2 * d20 * d21,
        d01 * d11 + d00 * d12 - d21 * d21 - 2 * d20 * d22,
        d01 * d12 + d00 * d13 - 2 * d21 * d22,
        d01 * d13 - d22 * d22,
    ];
    let (f, g) = ([a00, a10, a01, a20, a11, a02], [b00, b10, b01, b20, b11, b02]);
    assert_eq!(conics::eliminant(&f, &g), printed.map(|h| -h));
    assert_eq!(horner(&printed, y), -eliminate(x, shape(&f, &[x, y]), shape(&g, &[x, y])));
}

/// The table d of §7 and §8, as a conic in y and z: a quadric with x taken from a plane.
fn table(quadric: [Symbol; 10], [b000, b100, b010, b001]: [Symbol; 4]) -> [Symbol; 6] {
    let [a000, a100, a010, a001, a200, a110, a101, a020, a011, a002] = quadric;
    [
        a200 * b000 * b000 - b100 * a100 * b000 + b100 * b100 * a000,
        2 * a200 * b010 * b000 - b100 * (a110 * b000 + a100 * b010) + b100 * b100 * a010,
        2 * a200 * b001 * b000 - b100 * (a101 * b000 + a100 * b001) + b100 * b100 * a001,
        a200 * b010 * b010 - b100 * a110 * b010 + b100 * b100 * a020,
        2 * a200 * b010 * b001 - b100 * (a110 * b001 + a101 * b010) + b100 * b100 * a011,
        a200 * b001 * b001 - b100 * a101 * b001 + b100 * b100 * a002,
    ]
}

#[test]
fn section_7_a_quadric_and_two_planes() {
    let [f @ .., b0, b1, b2, b3, c0, c1, c2, c3, x, y, z] = symbols::<21>();
    let (g, h) = ([b0, b1, b2, b3], [c0, c1, c2, c3]);
    let (d, e) = (
        shape(&table(f, g), &[y, z]),
        shape(&[b0, b2, b3].map(|b| b * c1).minus([c0, c2, c3].map(|c| c * b1)), &[y, z]),
    );
    let [f_x, g_x, h_x] = [&f[..], &g, &h].map(|coefficients| shape(coefficients, &[x, y, z]));
    assert_eq!([d, e], [quadratic_and_linear(&f_x.powers(x), &g_x.powers(x)), -eliminate(x, g_x, h_x)]);
    // Eliminating in two steps leaves the square of the first pivot as a false factor.
    assert_eq!(eliminate(y, d, e), b1 * b1 * horner(&quadric_planes::eliminant(&f, &g, &h), z));
}

#[test]
fn section_8_two_quadrics_and_a_plane() {
    let ([y, z, pivot], mut random) = (symbols(), Random::new(2));
    for _ in 0..3 {
        let (f, g, mut h) = (random.constants(), random.constants(), random.constants());
        h[1] = pivot;
        let [d, e] = [f, g].map(|quadric| shape(&table(quadric, h), &[y, z]).powers(y));
        assert_up_to_sign(two_quadratics(&d, &e), pivot.pow(4) * horner(&quadrics_plane::eliminant(&f, &g, &h), z));
    }
    let (f, g, h) = (random.residues(), random.residues(), random.residues());
    assert_is_resultant(&quadrics_plane::eliminant(&f, &g, &h), &[&f, &g, &h]);
}

/// The Bézout matrix of §9.
fn bezout(d: &[Symbol], e: &[Symbol]) -> Vec<Vec<Symbol>> {
    let w = |i: usize, j: usize| d[i] * e[j] - d[j] * e[i];
    vec![
        vec![w(4, 3), w(4, 2), w(4, 1), w(4, 0)],
        vec![w(4, 2), w(3, 2) + w(4, 1), w(3, 1) + w(4, 0), w(3, 0)],
        vec![w(4, 1), w(3, 1) + w(4, 0), w(2, 1) + w(3, 0), w(2, 0)],
        vec![w(4, 0), w(3, 0), w(2, 0), w(1, 0)],
    ]
}

#[test]
fn section_9_the_bezout_matrix() {
    let [d @ .., e0, e1, e2, e3, e4] = symbols::<10>();
    let e = [e0, e1, e2, e3, e4];
    assert_eq!(Symbol::determinant(bezout(&d, &e)), quartics::resultant(&d, &e));
}

#[test]
fn section_9_three_quadrics_have_degree_8_and_not_16() {
    let ([x, y, z], mut random) = (symbols(), Random::new(3));
    let [f, g, h] = [(); 3].map(|()| random.constants());
    let [a, b, c] = [f, g, h].map(|quadric| shape(&quadric, &[x, y, z]).powers(x));
    let printed = Symbol::determinant(bezout(&two_quadratics(&a, &b).powers(y), &two_quadratics(&a, &c).powers(y)));
    let found = horner(&quadrics::eliminant(&f, &g, &h), z);
    assert_eq!([printed.degree(), found.degree(), printed.over(found).degree()], [16, 8, 8]);

    let [f, g, h] = [(); 3].map(|()| random.residues());
    assert_is_resultant(&quadrics::eliminant(&f, &g, &h), &[&f, &g, &h]);
}
