/* Quartics, as products of two quadratics. The largest root of Descartes's resolvent cubic gives the factors; what their
 * product misses is added to the error bounds. A disc around each approximate root, of radius four times its Weierstrass
 * correction, then holds one true root; if the discs are apart, the real ones hold the real roots. */

/* A polynomial of degree 8 by Estrin's scheme, whose steps do not wait for each other as Horner's do. */
{{hot}} {{V}} {{v}}_estrin(const {{T}} *c, {{V}} x) {
    const {{V}} square = x * x, low = square * (x * c[3] + c[2]) + (x * c[1] + c[0]);
    const {{V}} high = square * (square * c[8] + (x * c[7] + c[6])) + (x * c[5] + c[4]);
    return square * square * high + low;
}

/* The largest real root of t^3 - 3 p t - 2 q. It is one long chain, so divisions run beside the square roots and not after. */
{{hot}} {{V}} {{v}}_largest_root({{V}} p, {{V}} q) {
    static const {{T}} cube_root[] = {
{{cube_root}}
    }, trisection[] = {
{{trisection}}
    };
    const {{V}} discriminant = q * q - p * p * p;
    /* With one real root: Cardano's formula, with a polynomial that corrects a rough cube root. */
    const {{V}} cube = {{v}}_abs(q) + {{limit}}_MIN + {{v}}_sqrt({{v}}_abs(discriminant));
    const {{V}} rough = {{v}}_rough_cbrt(cube), ratio = rough * (1 / cube), u = {{v}}_copysign(rough, q);
    const {{V}} factor = {{v}}_estrin(cube_root, rough * rough * ratio - 1);
    const {{V}} single = factor * (factor * (p * ratio * u) + u);
    /* With three: Viete's trisection, by a polynomial for cos(2/3 arccos v), and one of Newton's steps. */
    const {{V}} radius = {{v}}_sqrt({{v}}_abs(p)), inverse = 1 / p;
    const {{V}} v = {{v}}_sqrt({{v}}_abs(0.5{{s}} * q * inverse * (radius * inverse) + 0.5{{s}}));
    const {{V}} t = (radius + radius) * {{v}}_estrin(trisection, v);
    const {{V}} triple = (t * t * (2.0{{s}} / 3 * t) + 2.0{{s}} / 3 * q) / (t * t - p);
    return {{v}}_select(discriminant >= 0, single, triple);
}

/* The centre and the product of the roots of each quadratic factor of x^4 + a x^3 + b x^2 + c x + d. */
{{hot}} void {{v}}_factors({{V}} d, {{V}} c, {{V}} b, {{V}} a, {{V}} *centre, {{V}} *product) {
    /* The resolvent's depressed form comes from the quartic's two invariants. */
    const {{V}} i = 4.0{{s}} / 3 * d + 1.0{{s}} / 9 * b * b - 1.0{{s}} / 3 * a * c;
    const {{V}} inner = -4.0{{s}} / 3 * d + 1.0{{s}} / 27 * b * b - 1.0{{s}} / 6 * a * c;
    const {{V}} t = {{v}}_largest_root(i, b * inner + (a * a * (0.5{{s}} * d) + 0.5{{s}} * c * c));
    /* With y = x + s the quartic is y^4 + p y^2 + q y + r, and its factors are y^2 -+ alpha y + m +- beta. */
    const {{V}} s = 0.25{{s}} * a;
    const {{V}} p = b - 6 * (s * s);
    const {{V}} half_q = 0.5{{s}} * c + s * (4 * (s * s) - b);
    const {{V}} r = d - s * (c - s * (b - 3 * (s * s)));
    const {{V}} z = t - 2.0{{s}} / 3 * p, m = t * 0.5{{s}} + 1.0{{s}} / 6 * p;
    const {{V}} w = m * m - r;
    /* alpha^2 = z, beta^2 = w, 2 alpha beta = q. The square that suffered less cancellation gives its root. */
    const {{M}} by_z = z * (m * m + {{v}}_abs(r)) >= w * ({{v}}_abs(p) + {{v}}_abs(z));
    const {{V}} square = {{v}}_abs({{v}}_select(by_z, z, w)), root = {{v}}_sqrt(square), other = half_q / square * root;
    const {{V}} alpha = {{v}}_select(by_z, root, other), beta = {{v}}_select(by_z, other, root);
    const {{V}} base = s * s + m, tilt = beta - alpha * s;
    centre[0] = 0.5{{s}} * alpha - s, centre[1] = -0.5{{s}} * alpha - s;
    product[0] = base + tilt, product[1] = base - tilt;
}

{{hot}} int {{v}}_quartic(const {{T}} *coefficients, const {{T}} *errors, {{T}} least, {{V}} *roots) {
    {{V}} poly[5], error[5], monic[5], bound[5], c[2], v[2], centre[2], width[2], along[2], across[2];
    ELIM_UNROLL
    for (int i = 0; i < 5; i++) poly[i] = {{v}}_splat(coefficients[i]), error[i] = {{v}}_splat(errors[i] + least);
    /* A root far larger than the others would swamp them; its reciprocal does no harm. */
    const {{M}} flip = poly[3] * poly[3] * {{v}}_abs(poly[0]) > poly[1] * poly[1] * {{v}}_abs(poly[4]);
    const {{V}} inverse = {{v}}_select(flip, 1 / poly[0], 1 / poly[4]);
    ELIM_UNROLL
    for (int i = 0; i < 5; i++) {
        monic[i] = {{v}}_select(flip, poly[4 - i], poly[i]) * inverse;
        bound[i] = {{v}}_select(flip, error[4 - i], error[i]) * {{v}}_abs(inverse) + {{limit}}_MIN;
    }
    {{v}}_factors(monic[0], monic[1], monic[2], monic[3], c, v);
    const {{V}} u[2] = {-(c[0] + c[0]), -(c[1] + c[1])};
    const {{V}} a[4] = {v[0] * v[1], u[0] * v[1], v[0] + v[1], u[0]};
    const {{V}} b[4] = { {{v}}_splat(0), u[1] * v[0], u[0] * u[1], u[1] };
    ELIM_UNROLL
    for (int i = 0; i < 4; i++) bound[i] += {{limit}}_EPSILON * ({{v}}_abs(a[i]) + {{v}}_abs(b[i])) + {{v}}_abs(a[i] + b[i] - monic[i]);

    /* The factor with the larger discriminant goes first, so that two real roots fill the first two slots. */
    const {{V}} h[2] = {c[0] * c[0] - v[0], c[1] * c[1] - v[1]};
    const {{M}} swap = h[1] > h[0];
    int count = 0;
    ELIM_UNROLL
    for (int k = 0; k < 2; k++) {
        const {{V}} square = {{v}}_select(swap, h[1 - k], h[k]);
        centre[k] = {{v}}_select(swap, c[1 - k], c[k]);
        width[k] = {{v}}_sqrt({{v}}_abs(square));
        along[k] = {{v}}_select(square > 0, width[k], {{v}}_splat(0));
        across[k] = width[k] - along[k];
        count += 2 * {{v}}_any(square > 0);
    }
    {{M}} sure = (bound[4] < 0.5{{s}}) & ({{v}}_abs(poly[4]) > error[4]);
    ELIM_UNROLL
    for (int g = 0; g < {{groups}}; g++) {
        const {{V}} x = {{v}}_pack(centre[0] - along[0], centre[0] + along[0], centre[1] - along[1], centre[1] + along[1], g);
        const {{V}} gap = 2 * {{v}}_pack(width[0], width[0], width[1], width[1], g);
        /* The other factor's roots lie along or across the axis, so the nearer of them is nearer both ways. */
        const {{V}} other_along = {{v}}_pack(along[1], along[1], along[0], along[0], g);
        const {{V}} other_across = {{v}}_pack(across[1], across[1], across[0], across[0], g);
        const {{V}} dx = {{v}}_abs(x - {{v}}_pack(centre[1], centre[1], centre[0], centre[0], g));
        const {{V}} dy = {{v}}_pack(across[0], across[0], across[1], across[1], g);
        const {{V}} nearer = {{v}}_max({{v}}_abs(dx - other_along), {{v}}_abs(dy - other_across));
        const {{V}} farther = {{v}}_max(dx + other_along, dy + other_across), size = {{v}}_abs(x) + dy;
        const {{V}} doubt = (((bound[4] * size + bound[3]) * size + bound[2]) * size + bound[1]) * size + bound[0];
        sure &= gap * nearer * farther * {{v}}_min(gap, nearer) > {{policy.QUARTIC_GAP}}{{s}} * doubt;
        roots[g] = {{v}}_select(flip, 1 / x, x);
    }
    return {{v}}_any({{v}}_not(sure)) ? -1 : count;
}
