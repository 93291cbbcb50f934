//! `common_roots k`: the conditions are the first k principal subresultant coefficients.

use crate::support::*;

systems! {
    one { quartic(x); poly(5, x); common_roots 1 }
    two { poly(5, x); quartic(x); common_roots 2 }
    two_swapped { cubic(x); poly(5, x); common_roots 2 }
    two_odd { quartic(x); poly(6, x); common_roots 2 }
    three { poly(6, x); poly(6, x); common_roots 3 }
    dividing { cubic(x); poly(5, x); common_roots 3 }
    alike { quad(x); quad(x); common_roots 2 }
    double_pairs { unknowns x; params p, q, r; let f = x^4 + p*x^2 + q*x + r; f; diff(f, x); common_roots 2 }
}

type Formula<const M: usize, const N: usize, const K: usize> = fn(&[Residue; M], &[Residue; N]) -> [Residue; K];

fn check<const M: usize, const N: usize, const K: usize, const L: usize>(
    conditions: Formula<M, N, K>,
    common_factor: Formula<M, N, L>,
) {
    let (mut random, zero) = (Random::new(1), Residue::of(0));
    let (f, g) = (random.residues(), random.residues());
    assert_eq!(conditions(&f, &g), std::array::from_fn(|k| subresultant(&f, &g, k, k)));
    if L < M.min(N) {
        assert_eq!(common_factor(&f, &g), std::array::from_fn(|i| subresultant(&f, &g, K, i)));
    }
    // Plant a factor of each degree, in polynomials that fall short of their degrees by 0, 1 or 2.
    for degree in 0..M.min(N) {
        for (short_f, short_g) in [(0, 0), (1, 0), (0, 1), (2, 0), (0, 2), (1, 1)] {
            if degree + short_f >= M || degree + short_g >= N {
                continue;
            }
            let shared = &random.residues::<M>()[..=degree];
            let (f, g) = (product(shared, &f[degree + short_f..]), product(shared, &g[degree + short_g..]));
            let (values, factor) = (conditions(&f, &g), common_factor(&f, &g));
            if short_f > 0 && short_g > 0 {
                assert_eq!(values, [zero; K]);
                continue;
            }
            assert_eq!(values.iter().take_while(|&&value| value == zero).count(), degree.min(K));
            if degree == K {
                assert_ne!(factor[K], zero);
                assert_eq!(factor.map(|c| c * shared[K]), std::array::from_fn(|i| shared[i] * factor[K]));
            } else if degree > K {
                assert_eq!(factor, [zero; L]);
            }
        }
    }
}

#[test]
fn the_conditions_count_planted_roots_and_the_factor_holds_them() {
    check(one::conditions, one::common_factor);
    check(two::conditions, two::common_factor);
    check(two_swapped::conditions, two_swapped::common_factor);
    check(two_odd::conditions, two_odd::common_factor);
    check(three::conditions, three::common_factor);
    check(dividing::conditions, dividing::common_factor);
    check(alike::conditions, alike::common_factor);
}

#[test]
fn roots_count_with_multiplicity() {
    // (x² − 1)², (x − 1)³·(x + 3), and x²·(x² − 1) with its one double root.
    assert_eq!((double_pairs::conditions(-2, 0, 1), double_pairs::conditions(-6, 8, -3)), ([0, 0], [0, 0]));
    assert!(matches!(double_pairs::conditions(-1, 0, 0), [0, second] if second != 0));
    let [c0, c1, c2] = double_pairs::common_factor(-6, 8, -3);
    assert!(c2 != 0 && [c0, c1] == [c2, -2 * c2]);
}
