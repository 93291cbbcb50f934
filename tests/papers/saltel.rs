//! Saltel, *Nouveaux développements sur une méthode d'élimination*: his four applications.
//!
//! He eliminates one unknown after another, and divides out the foreign solutions that each substitution brings in.
//! What is left is the eliminant.

use crate::support::*;

systems! {
    first {
        unknowns x, y, z; params v1[3], v2[6];
        dot(v1, [1, x, y])*z + dot(v2, [1, x, y, x^2, x*y, y^2]);
        quad(x, y, z); quad(x, y, z); keep x;
    }
    second { quad(x, y, z); quad(x, y, z); quad(x, y, z); keep x }
    third {
        unknowns t, x, y, z; params v1[4], v2[4], u1[2][5], u2[5], u3[5];
        let m = [1, t, x, y, z];
        dot(v1, [1, x, y, z])*t + dot(v2, [1, x, y, z]);
        dot(u1[0], m)*dot(u1[1], m) = 1; dot(u2, m); dot(u3, m);
    }
    third_substituted {
        unknowns x, y, z; params v1[4], v2[4], u1[2][5], u2[5], u3[5];
        let m = [1, -dot(v2, [1, x, y, z])/dot(v1, [1, x, y, z]), x, y, z];
        dot(u1[0], m)*dot(u1[1], m) = 1; dot(u2, m); dot(u3, m);
    }
    fourth { quad(t, x, y, z); quad(t, x, y, z); quad(t, x, y, z); lin(t, x, y, z) }
    fourth_general { quad(t, x, y, z); quad(t, x, y, z); quad(t, x, y, z); quad(t, x, y, z) }
    common_line { include "tests/systems/shared_line.elim"; }
}

#[test]
fn first_application_an_equation_linear_in_z() {
    let ([x, y, z], mut random) = (symbols(), Random::new(1));
    let (c1, c2, u1, u2) = (random.constants(), random.constants(), random.constants(), random.constants());
    let (v1, v2) = (shape(&c1, &[x, y]), shape(&c2, &[x, y]));
    let [w1, w2] = [u1, u2].map(|u| eliminate(z, v1 * z + v2, shape(&u, &[x, y, z])));
    let (m3, n3) = (eliminate(y, w1, w2), eliminate(y, v1, v2));
    // Each point where V1 and V2 vanish is double on both curves, and so counts four times.
    let found = horner(&first::eliminant(&c1, &c2, &u1, &u2), x);
    assert_up_to_sign(m3, n3.pow(4) * found);
    assert_eq!([m3.degree(), n3.degree(), found.degree()], [16, 2, 8]);
}

#[test]
fn second_application_three_equations() {
    let ([x, y, z], mut random) = (symbols(), Random::new(2));
    let [f, g, h] = [(); 3].map(|()| random.constants());
    let [u1, u2, u3] = [f, g, h].map(|u| shape(&u, &[x, y, z]));
    let [v2, v1] = [0, 1].map(|i| subresultant(&u1.powers(z), &u2.powers(z), 1, i));
    let (w1, w2) = (eliminate(z, u1, u2), eliminate(z, v1 * z + v2, u3));
    let found = horner(&second::eliminant(&f, &g, &h), x);
    assert!(eliminate(y, w1, w2).is_proportional(eliminate(y, v1, v2).pow(4) * found));
    assert_eq!(found.degree(), 8);
}

#[test]
fn second_application_points_away_from_a_common_line() {
    let ([x, s, z], mut random) = (symbols(), Random::new(3));
    let [a, b] = [(); 2].map(|()| [(); 3].map(|()| random.integers::<4>(9)));
    // With y = s·x and x divided out, the three are linear in x and z, and their determinant gives the slopes s.
    let row = |i: usize| {
        let [a, b] = [a[i], b[i]].map(|plane| shape(&plane.map(Symbol::of), &[x, s * x, z]));
        a + s * b
    };
    let [first, second, third] = [0, 1, 2].map(row);
    let in_z = eliminate(x, first, second);
    let entries = |f: Symbol| {
        let free = f.powers(x)[0].powers(z);
        vec![f.powers(x)[1], free[1], free[0]]
    };
    let slopes = Symbol::determinant([first, second, third].map(entries).into());
    assert_eq!([slopes.degree(), common_line::DEGREE], [4, 4]);
    let truth = eliminate(s, slopes, in_z).powers(z);
    let [a, b] = [a, b].map(|rows| rows.map(|row| row.map(|c| c as f64)));
    assert_monic(&common_line::eliminant(&a, &b), &truth);
}

/// Asserts that floats are proportional to exact coefficients.
#[track_caller]
fn assert_monic(found: &[f64], truth: &[Symbol]) {
    let truth = Vec::from_iter(truth.iter().map(|c| num_traits::ToPrimitive::to_f64(&c.integer()).unwrap()));
    assert_eq!(found.len(), truth.len());
    for (a, b) in found.iter().zip(&truth) {
        let (a, b) = (a / found[found.len() - 1], b / truth[truth.len() - 1]);
        assert!((a - b).abs() < 1e-8 * b.abs(), "{a} is not {b}");
    }
}

#[test]
fn third_application_four_equations_one_linear_in_t() {
    let ([t, x, y, z], mut random) = (symbols(), Random::new(4));
    let (v1, v2, u1) = (random.integers(9), random.integers(9), [random.integers(9), random.integers(9)]);
    let (u2, u3) = (random.integers(9), random.integers(9));
    let found = third::eliminant(
        &v1.map(Symbol::of),
        &v2.map(Symbol::of),
        &u1.map(|u| u.map(Symbol::of)),
        &u2.map(Symbol::of),
        &u3.map(Symbol::of),
    );
    let at = |c: &[i64], point: &[Symbol]| shape(&Vec::from_iter(c.iter().map(|&c| Symbol::of(c))), point);
    let point = [t, x, y, z];
    let curved =
        [at(&v1, &point[1..]) * t + at(&v2, &point[1..]), at(&u1[0], &point) * at(&u1[1], &point) - Symbol::of(1)];
    let plane = eliminate(x, at(&u2, &point), at(&u3, &point));
    let [f, g] = curved.map(|form| eliminate(y, eliminate(x, form, at(&u2, &point)), plane));
    assert!(eliminate(t, f, g).is_proportional(horner(&found, z)));

    // Substituting t gives three surfaces that share the curve V1 = V2 = 0. Away from it they meet in the same points.
    let float = |c: i64| c as f64;
    let (v1, v2, u1, u2, u3) = (v1.map(float), v2.map(float), u1.map(|u| u.map(float)), u2.map(float), u3.map(float));
    assert_monic(&third_substituted::eliminant(&v1, &v2, &u1, &u2, &u3), &found);
}

#[test]
fn fourth_application_four_equations() {
    let mut random = Random::new(5);
    let ([f, g, h], plane) = ([(); 3].map(|()| random.residues()), random.residues());
    assert_is_resultant(&fourth::eliminant(&f, &g, &h, &plane), &[&f, &g, &h, &plane]);

    let [f, g, h, k] = [(); 4].map(|()| random.integers(99).map(|c| c as f64 / 64.0));
    let found = fourth_general::eliminant(&f, &g, &h, &k);
    let ratios = [-1.7, -0.6, 0.1, 0.9, 2.3].map(|z| horner(&found, z) / macaulay(&[&f, &g, &h, &k], Some(z)));
    assert!(found.len() == 17 && ratios.iter().all(|ratio| (ratio / ratios[0] - 1.0).abs() < 1e-6), "{ratios:?}");
}
