/* Quartics, as products of two quadratics. The largest root of Descartes's resolvent cubic gives the factors; what their
 * product misses is added to the error bounds. A disc around each approximate root, of radius four times its Weierstrass
 * correction, then holds one true root; if the discs are apart, the real ones hold the real roots. */

/* The largest real root of t^3 - 3 p t - 2 q. */
ELIM_HOT {{T}} {{f}}_largest_root({{T}} p, {{T}} q) {
    const {{T}} discriminant = q * q - p * p * p;
    /* With one real root: Cardano's formula, with two of Halley's steps for the cube root. */
    const {{T}} cube = {{f}}_abs(q) + {{f}}_sqrt({{f}}_abs(discriminant)) + {{limit}}_MIN;
    {{T}} u = {{f}}_rough_cbrt(cube);
    ELIM_UNROLL
    for (int i = 0; i < 2; i++) {
        const {{T}} power = u * u * u;
        u = u * (power + cube + cube) / (power + power + cube);
    }
    const {{T}} single = {{f}}_copysign(u + p / u, q);
    /* With three: Viete's trisection, by a polynomial for cos(2/3 arccos v), and one of Newton's steps. */
    const {{T}} radius = {{f}}_sqrt({{f}}_abs(p));
    const {{T}} v = {{f}}_sqrt({{f}}_abs(0.5{{s}} + 0.5{{s}} * q / (p * radius)));
    const {{T}} low = v * 0.577331902{{s}} + 0.500000186{{s}}, middle = v * 0.051474763{{s}} - 0.110805471{{s}};
    const {{T}} high = v * v * -0.002103491{{s}} + (v * 0.010501754{{s}} - 0.026399749{{s}});
    const {{T}} t = (radius + radius) * (v * v * (v * v * high + middle) + low);
    const {{T}} triple = 2.0{{s}} / 3 * (t * t * t + q) / (t * t - p);
    return {{f}}_select(discriminant >= 0, single, triple);
}

/* The centre and the product of the roots of each quadratic factor of x^4 + a x^3 + b x^2 + c x + d. */
ELIM_HOT void {{f}}_factors({{T}} d, {{T}} c, {{T}} b, {{T}} a, {{T}} *centre, {{T}} *product) {
    /* With y = x + s the quartic is y^4 + p y^2 + q y + r, and its factors are y^2 -+ alpha y + m +- beta. */
    const {{T}} s = 0.25{{s}} * a;
    const {{T}} p = b - 6 * s * s;
    const {{T}} q = c + (s + s) * (4 * s * s - b);
    const {{T}} r = d - s * (c - s * (b - 3 * s * s));
    const {{T}} i = 1.0{{s}} / 9 * (b * b - 3 * a * c + 12 * d);
    const {{T}} j = b * (1.0{{s}} / 27 * b * b - 1.0{{s}} / 6 * a * c - 4.0{{s}} / 3 * d) + 0.5{{s}} * (c * c + a * a * d);
    const {{T}} z = {{f}}_largest_root(i, j) - 2.0{{s}} / 3 * p;
    const {{T}} m = 0.5{{s}} * (p + z);
    const {{T}} w = m * m - r;
    /* alpha^2 = z, beta^2 = w, 2 alpha beta = q. The square that suffered less cancellation gives its root. */
    const bool by_z = z * (m * m + {{f}}_abs(r)) >= w * ({{f}}_abs(p) + {{f}}_abs(z));
    const {{T}} root = {{f}}_sqrt({{f}}_abs({{f}}_select(by_z, z, w))), other = 0.5{{s}} * q / root;
    const {{T}} alpha = {{f}}_select(by_z, root, other), beta = {{f}}_select(by_z, other, root);
    const {{T}} base = s * s + m, tilt = beta - alpha * s;
    centre[0] = 0.5{{s}} * alpha - s, centre[1] = -0.5{{s}} * alpha - s;
    product[0] = base + tilt, product[1] = base - tilt;
}

ELIM_HOT int {{f}}_quartic(const {{T}} *poly, const {{T}} *error, {{T}} least, {{T}} *roots) {
    {{T}} monic[5], bound[5], c[2], v[2], re[4], im[4], distance[4][2];
    /* A root far larger than the others would swamp them; its reciprocal does no harm. */
    const bool flip = poly[3] * poly[3] * {{f}}_abs(poly[0]) > poly[1] * poly[1] * {{f}}_abs(poly[4]);
    const {{T}} inverse = 1 / {{f}}_select(flip, poly[0], poly[4]);
    ELIM_UNROLL
    for (int i = 0; i < 5; i++) {
        monic[i] = {{f}}_select(flip, poly[4 - i], poly[i]) * inverse;
        bound[i] = ({{f}}_select(flip, error[4 - i], error[i]) + least) * {{f}}_abs(inverse) + {{limit}}_MIN;
    }
    {{f}}_factors(monic[0], monic[1], monic[2], monic[3], c, v);
    const {{T}} u[2] = {-(c[0] + c[0]), -(c[1] + c[1])};
    const {{T}} x[4] = {v[0] * v[1], u[0] * v[1], v[0] + v[1], u[0]}, y[4] = {0, u[1] * v[0], u[0] * u[1], u[1]};
    ELIM_UNROLL
    for (int i = 0; i < 4; i++) {
        bound[i] += {{limit}}_EPSILON * ({{f}}_abs(x[i]) + {{f}}_abs(y[i])) + {{f}}_abs(x[i] + y[i] - monic[i]);
    }

    /* The factor with the larger discriminant goes first, so that two real roots fill the first two slots. */
    const {{T}} h[2] = {c[0] * c[0] - v[0], c[1] * c[1] - v[1]};
    const bool swap = h[1] > h[0];
    {{T}} width[2];
    int count = 0;
    ELIM_UNROLL
    for (int k = 0; k < 2; k++) {
        const {{T}} centre = {{f}}_select(swap, c[1 - k], c[k]), square = {{f}}_select(swap, h[1 - k], h[k]);
        width[k] = {{f}}_sqrt({{f}}_abs(square));
        const {{T}} along = {{f}}_select(square > 0, width[k], 0), across = width[k] - along;
        re[2 * k] = centre - along, re[2 * k + 1] = centre + along;
        im[2 * k] = -across, im[2 * k + 1] = across;
        count += 2 * (square > 0);
    }
    ELIM_UNROLL
    for (int k = 0; k < 4; k++) {
        const int i = k / 2, j = 2 + k % 2;
        distance[j][i] = distance[i][j - 2] = {{f}}_max({{f}}_abs(re[i] - re[j]), {{f}}_abs(im[i] - im[j]));
    }
    bool vouched = (bound[4] < 0.5{{s}}) & ({{f}}_abs(poly[4]) > error[4] + least);
    ELIM_UNROLL
    for (int i = 0; i < 4; i++) {
        const {{T}} size = {{f}}_abs(re[i]) + {{f}}_abs(im[i]), gap = width[i / 2] + width[i / 2];
        const {{T}} doubt = (((bound[4] * size + bound[3]) * size + bound[2]) * size + bound[1]) * size + bound[0];
        vouched &= gap * distance[i][0] * distance[i][1] * {{f}}_min({{f}}_min(gap, distance[i][0]), distance[i][1]) > 8 * doubt;
        roots[i] = {{f}}_select(flip, 1, re[i]) / {{f}}_select(flip, re[i], 1);
    }
    return vouched ? count : -1;
}
