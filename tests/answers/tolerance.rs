//! Tolerances, nearest solutions, and what must not pass for a tolerance.

cases! {
    an_optimum_beside_a_kink { unknowns p[2]; params q[2], c[2], w; minimize norm2(p - q) + w*norm(p - c) }
    solve_within(&[1.600001, 2.8], &[1.0, 2.0], 2.0, 1e-9) => Want::first([1.000000360000576, 2.0000004799999678]);

    two_shallow_wells { unknowns x; params a, b; minimize x^4 + a*x^2 + b*x }
    solve_within(-1e-6, 0.0, 1e-9) => Want::among(&[[-0.0007071067811865475], [0.0007071067811865475]]).within(0.002);

    a_plane_that_is_given_twice {
        unknowns x, y, z; params a[4], b[4]; minimize x^2 + y^2 + z^2; dot(a, [x, y, z, 1]) = 0; dot(b, [x, y, z, 1]) =
        0
    }
    solve_within(&[1.0, 1.0, 1.0, -3.0], &[2.0, 2.0, 2.0, -6.0], 0.0) => Want::first([1.0, 1.0, 1.0]);

    a_start_on_a_continuum { unknowns x, y; params a, b, c; y = a*(x^2 - 1)^2; b*x + c*y = 0 }
    solve_nearest(1.0, 0.0, 0.0, 1e-9, &[2.0, 9.0]) => Want::all(&[[2.0, 9.0]]);

    a_root_that_is_real_at_one_angle { unknowns u; params c, d; sqrt(cos(u) - 1) - c*sin(u) - d = 0; -3*pi/2 <= u <= 0 }
    solve_within(0.0, 2.0, 1e-9) => Want::nothing();

    a_point_that_slides_into_a_triangle {
        unknowns t, u, v; params a[4][3], b[4][3]; let p = (1 - t)*a + t*b; p[0] = (1 - u - v)*p[1] + u*p[2] + v*p[3]; 0
        <= t <= 1; u >= 0; v >= 0; u + v <= 1; minimize t;
    }
    solve_within(&[[-1.0, 1.0, 0.0], [0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]], &[[2.0, 1.0, 0.0], [0.0, 0.0,
        0.0], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]], 1e-9)
    => Want::first([0.3333333333333333, 0.0, 0.25]);

    close_simple_roots_of_a_quartic { quartic(x) }
    solve_within(&[1.011111101e16, -4033322201000.0, 603331110.0, -40111.0, 1.0], 0.0)
    => Want::among(&[[10000.0], [10010.0], [10100.0]]).within(2.0);

    curves_that_share_an_end {
        unknowns s, t; params p[4][2], q[4][2]; let a = (1 - s)^3*p[0] + 3*(1 - s)^2*s*p[1] + 3*(1 - s)*s^2*p[2] +
        s^3*p[3]; let b = (1 - t)^3*q[0] + 3*(1 - t)^2*t*q[1] + 3*(1 - t)*t^2*q[2] + t^3*q[3]; a = b; 0 <= s <= 1; 0 <=
        t <= 1;
    }
    solve_within(&[[1.0, -1.0], [0.0, -5.0], [0.0, 1.0], [0.0, 3.0]], &[[0.0, 3.0], [0.0, 7.0], [0.0, -5.0], [-8.0,
        12.0]], 1e-6)
    => Want::among(&[[1.0, 0.0]]).within(0.05);

    a_linear_cost_on_a_tiny_ball { unknowns x[2]; params a[2], c[2], r; minimize dot(a, x); norm(x - c) <= r }
    solve_within(&[1.0, 2.0], &[3.0, 4.0], 1e-7, 1e-6) => Want::all(&[[3.0, 4.0]]).within(1e-5);

    a_continuum_at_a_right_angle {
        unknowns t, y; params a; cos(t)*(cos(t) - 1/2) = 0; cos(t)*(y - 2) = a*(cos(t) - 1/2)
    }
    solve(0.0) => Want::error(elim::Error::NotIsolated);

    an_angle_just_outside_a_short_arc { unknowns t; params a; sin(t) = a; 1 <= t <= 1.000001 }
    solve(0.8414709307776618) => Want::nothing();

    an_arc_just_short_of_a_turn { unknowns t; params a; sin(t) = a; -3.14159265 <= t <= 3.14159265 }
    solve(0.0) => Want::all(&[[0.0]]);

    a_sagitta_of_a_small_angle { unknowns r; params h, a; r*(1 - cos(a)) = h }
    solve(5e-17, 1e-8) => Want::all(&[[1.0]]);

    a_ray_along_the_axis_of_a_lens {
        unknowns t; params o[3],d[3],R,k; let p=o+t*d; let r2=p[0]**2+p[1]**2; p[2] = r2/(R*(1+sqrt(1-(1+k)*r2/R**2)));
    }
    solve(&[0.0, 0.0, -5.0], &[0.0, 0.0, 1.0], 2.944640753828033, -2.5073) => Want::all(&[[5.0]]);

    a_cusp_where_the_speed_vanishes {
        unknowns t; params c[4][2], d; let v = diff([(1 - t)^3, 3*(1 - t)^2*t, 3*(1 - t)*t^2, t^3]*c, t); 1 + d*cross(v,
        diff(v, t))/norm(v)^3 = 0; 0 <= t <= 1;
    }
    solve(&[[0.0, 1.0], [0.0, 1.0], [2.0, 3.0], [3.0, 1.0]], -2.0) => Want::nothing();
}
