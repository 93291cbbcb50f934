//! Optima on faces that only special input has, at kinks, and in clusters.

cases! {
    an_optimum_where_a_root_vanishes { unknowns t; params a, b; minimize sqrt(sin(t) + a) + b*cos(t) }
    solve(0.2, -3.0) => Want::first([-0.2013579207903308]);

    the_least_sum_of_two_absolute_values { unknowns x, y; params a, b, c; minimize abs(x) + abs(y); a*x + b*y = c }
    solve(1.0, 2.0, 0.0) => Want::first([0.0, 0.0]);

    a_kink_on_a_bound { unknowns x; params a, b; minimize abs(x - a) + 2*x; x >= b }
    solve(1.0, 1.0) => Want::first([1.0]);

    a_ray_that_ends_on_the_surface { unknowns x; params a[2], b[2], n; minimize norm([x, 0] - a) + n*norm([x, 0] - b) }
    solve(&[0.0, 1.0], &[1.0, 0.0], 2.0) => Want::first([1.0]);

    a_fermat_point_beside_a_corner { unknowns p[2]; params a[3][2]; minimize sum(i in 0..3, norm(p - a[i])) }
    solve(&[[0.0, 0.0], [1.0, 0.0], [-0.5, 0.866025404]])
    => Want::first([3.111360914693311e-11, 5.389035184262101e-11]);

    a_point_near_the_centre_of_curvature { unknowns x, y; params a, b; minimize (x - a)^2 + (y - b)^2; y = x^2 }
    solve(0.0, 0.4999999999) => Want::first([0.0, 0.0]);

    an_arm_that_is_nearly_stretched {
        unknowns s, t; params l, m, q[2]; minimize norm2(l*[cos(s), sin(s)] + m*[cos(s + t), sin(s + t)] - q)
    }
    solve(2.0, 1.0, &[2.999999999, 0.0])
    => Want::among(&[[-1.825741933755044e-5, 5.4772258018737123e-5], [1.825741933755044e-5, -5.4772258018737123e-5]]);

    a_cost_that_is_flat_on_one_side { unknowns x; params a, b; minimize b*abs(x) + a*x }
    solve(1.0, 1.0) => Want::error(elim::Error::NotIsolated);

    a_constraint_that_leaves_one_point { unknowns x; params a; minimize x; x^2 <= a }
    solve(0.0) => Want::first([0.0]);

    two_long_segments {
        unknowns s, t; params a[3], b[3], c[3], d[3]; minimize norm2(a + s*(b - a) - c - t*(d - c)); 0 <= s <= 1; 0 <= t
        <= 1
    }
    solve(&[10000.0, 20000.0, 30000.0], &[40000.0, -10000.0, 20000.0], &[0.0, 30000.0, -10000.0], &[20000.0, -20000.0,
        50000.0])
    => Want::first([0.3316831683168317, 0.5534653465346535]);

    the_median_of_repeated_numbers { unknowns x; params a, b, c; minimize abs(x - a) + abs(x - b) + abs(x - c) }
    solve(1.0, 1.0, 3.0) => Want::first([1.0]);

    two_nearly_parallel_segments {
        unknowns s, t; params p[2][3], q[2][3]; minimize norm(p[0] + s*(p[1] - p[0]) - q[0] - t*(q[1] - q[0])); 0 <= s
        <= 1; 0 <= t <= 1;
    }
    solve(&[[0.0, 0.0, 0.0], [3.0, 0.0, 0.0]], &[[1.0, 1.0, 3e-7], [2.0, 1.0, -2e-7]])
    => Want::first([0.5333333333333333, 0.6]).within(0.001);

    a_linear_cost_on_a_ball_of_no_radius { unknowns x[2]; params a[2], c[2], r; minimize dot(a, x); norm(x - c) <= r }
    solve(&[1.0, 2.0], &[3.0, 4.0], 0.0) => Want::all(&[[3.0, 4.0]]);
}
