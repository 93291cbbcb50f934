//! Euler, *Nouvelle méthode d'éliminer les quantités inconnues des équations*, section by section and in his letters.
#![allow(non_snake_case)]

use crate::support::*;

systems! {
    linear { lin(z); lin(z) }
    quadratic { quad(z); quad(z) }
    cubic { cubic(z); cubic(z) }
    quartic { quartic(z); quartic(z) }
    unequal { unknowns z; params P, Q, p, q, r; z^2 + P*z + Q; z^3 + p*z^2 + q*z + r }
    seven_four { poly(7, z); quartic(z) }
    three_five { cubic(z); poly(5, z) }
    one_three { lin(z); cubic(z) }
    ten_nine { poly(10, z); poly(9, z) }
    long { poly(14, z); poly(13, z) }
    far_apart { quad(z); poly(31, z) }
    leipzig { unknowns x; params p, q, r, f, g, h; x^4 = p*x^2 + q*x + r; x^4 = f*x^3 + g*x^2 + h*x + r }
    leipzig_nonzero { unknowns x; params p, q, r, f, g, h; x^4 = p*x^2 + q*x + r; x^4 = f*x^3 + g*x^2 + h*x + r; x != 0 }
    one_root { cubic(z); quartic(z) }
    two_roots { cubic(z); quartic(z); common_roots 2 }
    three_roots { poly(5, z); quartic(z); common_roots 3 }
    four_roots { poly(5, z); poly(6, z); common_roots 4 }
}

/// One step of Newton's method: cancel the leading terms, and cancel the constant terms and divide by z.
fn lowered(f: &[Symbol], g: &[Symbol]) -> [Vec<Symbol>; 2] {
    let n = f.len() - 1;
    [(0..n).map(|i| f[i] * g[n] - f[n] * g[i]).collect(), (1..=n).map(|i| g[0] * f[i] - f[0] * g[i]).collect()]
}

/// Newton's method to its end.
fn newton(f: &[Symbol], g: &[Symbol]) -> Symbol {
    let [f, g] = lowered(f, g);
    if f.len() == 1 { f[0] } else { newton(&f, &g) }
}

#[test]
fn section_5_two_linear_equations() {
    let [A, B, a, b] = symbols();
    assert_eq!(A * b - B * a, -linear::resultant(&[A, B], &[a, b]));
    assert_eq!(linear::resultant(&[A, B], &[a, b]), sylvester(&[A, B], &[a, b]));
}

#[test]
fn section_6_two_quadratics() {
    let [A, B, C, a, b, c] = symbols();
    let found = quadratic::resultant(&[A, B, C], &[a, b, c]);
    assert_eq!(found, sylvester(&[A, B, C], &[a, b, c]));
    assert_eq!((A * c - C * a) * (C * a - A * c) - (B * c - C * b) * (B * a - A * b), -found);
    let squares = A * A * c * c - 2 * A * C * a * c + C * C * a * a;
    assert_eq!(squares + B * B * a * c - A * B * b * c - B * C * a * b + A * C * b * b, found);
    assert_eq!(found.term_count(), 7);
    assert_eq!(quadratic::common_factor(&[A, B, C], &[a, b, c]), [a, b].map(|x| C * x).minus([A, B].map(|x| c * x)));
}

#[test]
fn sections_7_8_and_10_newtons_chain_has_a_false_factor() {
    let [A, B, C, D, a, b, c, d] = symbols();
    let (f, g) = ([A, B, C, D], [a, b, c, d]);
    assert_eq!(newton(&f, &g), cubic::resultant(&f, &g) * (A * d - D * a));
    // Where the false factor vanishes there need be no common root.
    assert_ne!(cubic::resultant(&[1, 2, 0, 1], &[1, 0, 3, 1]), 0);
}

#[test]
fn section_9_two_cubics() {
    let [A, B, C, D, a, b, c, d] = symbols();
    let (ab, ac, ad) = (A * b - B * a, A * c - C * a, A * d - D * a);
    let (bc, bd, cd) = (B * c - C * b, B * d - D * b, C * d - D * c);
    let printed = ad.pow(3) + ac * ac * cd - 2 * ab * ad * cd + bd * bd * ab - ab * bc * cd - ad * ac * bd;
    let found = cubic::resultant(&[A, B, C, D], &[a, b, c, d]);
    assert_eq!(printed, -found);
    assert_eq!(found, sylvester(&[A, B, C, D], &[a, b, c, d]));
    assert_eq!((found.term_count(), found.degree()), (34, 6));
}

#[test]
fn section_9_two_quartics_give_8_dimensions_of_16() {
    let [t] = symbols();
    let mut random = Random::new(1);
    let mut on_line = || random.constants::<5>().minus(random.constants().map(|slope| slope * t));
    let (f, g) = (on_line(), on_line());
    let (chain, found) = (newton(&f, &g), quartic::resultant(&f, &g));
    assert_eq!(found, sylvester(&f, &g));
    assert_eq!([chain.degree(), found.degree(), chain.over(found).degree()], [16, 8, 8]);
}

#[test]
fn sections_12_to_14_a_quadratic_and_a_cubic() {
    let ([P, Q, p, q, r], one) = (symbols(), Symbol::of(1));
    let found = unequal::resultant(P, Q, p, q, r);
    let printed = Q * (P - p) * (P * q - Q * p) + 2 * Q * r * (P - p) + P * r * (Q - q) - P * P * r * (P - p);
    assert_eq!(printed + Q * (Q - q).pow(2) + r * r, found);
    assert_eq!(found, sylvester(&[Q, P, one], &[r, q, p, one]));
    assert_eq!(found.term_count(), 13);
    // The two values of his letter 𝔞, set equal.
    let (first, second) = (P * (P - p) - (Q - q), Q * (P - p) + r);
    assert_eq!(second * second - first * (Q * (Q - q) + P * r), found);
    assert_eq!(unequal::common_factor(P, Q, p, q, r), [second, first]);
}

#[test]
fn sections_15_and_16_any_degrees() {
    fn check<const M: usize, const N: usize>(resultant: fn(&[Residue; M], &[Residue; N]) -> Residue) {
        let mut random = Random::new(2);
        let (f, g) = (random.residues(), random.residues());
        assert_eq!(resultant(&f, &g), sylvester(&f, &g));
        let factor = random.residues::<2>();
        assert_eq!(resultant(&product(&f[1..], &factor), &product(&g[1..], &factor)), Residue::of(0));

        let ([lead], roots) = (random.residues(), random.residues::<M>());
        let times_root = |f: [Residue; M], &root: &Residue| product(&f[..M - 1], &[-root, Residue::of(1)]);
        let f = roots[1..].iter().fold(product(&[lead], &[Residue::of(1)]), times_root);
        let values = roots[1..].iter().fold(num_traits::pow(lead, N - 1), |all, &root| all * horner(&g, root));
        assert_eq!(resultant(&f, &g), values);
    }
    check(seven_four::resultant);
    check(three_five::resultant);
    check(one_three::resultant);
    check(ten_nine::resultant);
    check(long::resultant);
    check(far_apart::resultant);
}

#[test]
fn sections_17_to_19_the_leipzig_problem() {
    let ([p, q, r, f, g, h], [zero, one]) = (symbols(), [0, 1].map(Symbol::of));
    let (pg, qh) = (p - g, q - h);
    let left = f.pow(4) * r * r - f.pow(3) * r * (g * q + 2 * h * p - 3 * p * q) - 2 * f * f * r * qh * qh
        + (-4 * f * r * pg * pg * qh - f.pow(3) * q * q * qh + f * f * p * r * pg * pg)
        + (f * (p * q + 2 * h * p - 3 * g * q) * qh * qh - f * f * p * (h * p - g * q) * qh);
    let right = r * pg.pow(4) - (h * p - g * q) * pg * pg * qh - qh.pow(4);
    let found = leipzig::resultant(p, q, r, f, g, h);
    assert_eq!(found, sylvester(&[-r, -q, -p, zero, one], &[-r, -h, -g, -f, one]));
    assert_eq!((left - right) * r, -found);
    // The factor r stands for the common root 0, which he leaves out.
    assert_eq!(leipzig::conditions(p, q, r, f, g, h), [found]);
    let [nonzero] = leipzig_nonzero::conditions(p, q, r, f, g, h);
    assert_up_to_sign(nonzero, left - right);
    assert_eq!([f, g, h, r].map(|letter| nonzero.powers(letter).len() - 1), [4, 4, 4, 2]);
}

#[test]
fn section_20_without_the_second_term() {
    let [p, q, r, g, h] = symbols();
    let printed = r * (p - g).pow(4) - (h * p - g * q) * (p - g).pow(2) * (q - h) - (q - h).pow(4);
    assert_eq!(leipzig::resultant(p, q, r, Symbol::of(0), g, h), r * printed);
}

/// His two conditions for two common roots. The first is printed with Pr − rP for Pr − Rp.
fn two_conditions([R, Q, P, _]: [Symbol; 4], [s, r, q, p, _]: [Symbol; 5]) -> [Symbol; 2] {
    let (dp, dq, dr) = (P - p, Q - q, R - r);
    [
        s * s + 2 * R * s * dp - P * Q * s * dp + Q * s * dq + R * dp * (P * r - R * p) + R * dq * dr,
        P * s * s + R * s * dq + P * R * s * dp + R * dp * (Q * r - R * q) + Q * s * dr - Q * Q * s * dp + R * dr * dr,
    ]
}

#[test]
fn sections_22_and_23_two_common_roots() {
    let ([P, Q, R, p, q, r, s], one) = (symbols(), Symbol::of(1));
    let (f, g) = ([R, Q, P, one], [s, r, q, p, one]);
    let ([first, second], [resultant, s1]) = (two_conditions(f, g), two_roots::conditions(&f, &g));
    // His conditions and elim's are minors of one matrix, whose columns give these relations.
    let [s0, slope] = one_root::common_factor(&f, &g);
    assert_eq!([resultant, s1], [sylvester(&f, &g), slope]);
    assert_eq!(second, P * first + R * s1 - Q * s0);
    assert_eq!(s0 * s0 - s1 * first, (P * P - P * p - Q + q) * resultant);

    let [alpha, beta, A, a, b] = symbols();
    let shared: [_; 3] = product(&[alpha, one], &[beta, one]);
    let (f, g) = (product(&shared, &[A, one]), product(&shared, &[b, a, one]));
    assert_eq!([two_conditions(f, g), two_roots::conditions(&f, &g)], [[Symbol::of(0); 2]; 2]);
    assert_eq!(two_roots::common_factor(&f, &g), shared.map(|c| c * sylvester(&[A, one], &[b, a, one])));
}

#[test]
fn sections_24_to_27_as_many_conditions_as_roots() {
    assert_eq!([two_roots::CONDITIONS, three_roots::CONDITIONS, four_roots::CONDITIONS], [2, 3, 4]);
    let ([u, v, w, x, A, B, a, b], [zero, one]) = (symbols(), [0, 1].map(Symbol::of));
    let shared = [u, v, w, one];
    assert_eq!(three_roots::conditions(&product(&shared, &[B, A, one]), &product(&shared, &[a, one])), [zero; 3]);
    let shared = [u, v, w, x, one];
    assert_eq!(four_roots::conditions(&product(&shared, &[A, one]), &product(&shared, &[b, a, one])), [zero; 4]);
}
