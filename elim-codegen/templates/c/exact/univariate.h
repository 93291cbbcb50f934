/* Polynomials in one variable, as runs of coefficients in descending order. */

/* The run without its leading zeros. */
static inline {{p}}_run {{p}}_trimmed(const {{p}}_store *store, {{p}}_run poly) {
    while (poly.length > 0 && {{p}}_is_zero(store, poly.start)) poly.start++, poly.length--;
    return poly;
}

static inline void {{p}}_evaluate(const {{p}}_store *store, {{p}}_ball *value, {{p}}_run poly, const {{p}}_ball *x) {
    {{p}}_ball_clear(value, ELIM_NOTHING);
    for (int i = poly.start; i < poly.start + poly.length; i++) {
        {{p}}_ball_times(value, value, x, store->math.limbs);
        {{p}}_ball_plus(value, value, &store->terms[i].number.ball, false, store->math.limbs);
    }
}

/* The derivative, on top. */
static inline bool {{p}}_poly_derivative({{p}}_store *store, {{p}}_run *slope, {{p}}_run poly) {
    if (poly.length == 0 || !{{p}}_store_zeros(store, slope, poly.length - 1)) return false;
    for (int i = 0; i < slope->length; i++) {
        {{p}}_number *entry = {{p}}_at(store, slope->start + i);
        {{p}}_number_integer(&store->math, entry, (uint32_t)(slope->length - i));
        {{p}}_number_times(&store->math, entry, entry, {{p}}_at(store, poly.start + i));
    }
    return true;
}

/* Divides in place by a trimmed polynomial: the quotient comes first, then the remainder, which is returned trimmed. */
static inline {{p}}_run {{p}}_poly_divide({{p}}_store *store, {{p}}_run poly, {{p}}_run divisor) {
    {{p}}_number inverse;
    {{p}}_number_inverse(&store->math, &inverse, {{p}}_at(store, divisor.start));
    for (; poly.length >= divisor.length; poly.start++, poly.length--) {
        {{p}}_number *factor = {{p}}_at(store, poly.start);
        {{p}}_number_times(&store->math, factor, factor, &inverse);
        for (int j = 1; j < divisor.length; j++) {{p}}_store_add_product(store, poly.start + j, factor, divisor.start + j, true);
    }
    return {{p}}_trimmed(store, poly);
}

/* The quotient of an exact division, on top. */
static inline bool {{p}}_poly_quotient({{p}}_store *store, {{p}}_run *out, {{p}}_run poly, {{p}}_run divisor) {
    if (divisor.length > poly.length || !{{p}}_store_copy(store, out, poly)) return false;
    {{p}}_poly_divide(store, *out, divisor);
    out->length -= divisor.length - 1;
    store->top = out->start + out->length;
    return true;
}

/* The greatest common divisor, on top, by Euclid's algorithm. A constant one is exactly 1. */
static inline bool {{p}}_poly_gcd({{p}}_store *store, {{p}}_run *out, {{p}}_run a, {{p}}_run b) {
    const int mark = store->top;
    if (!{{p}}_store_copy(store, &a, a) || !{{p}}_store_copy(store, &b, {{p}}_trimmed(store, b))) return false;
    while (b.length > 0) {
        const {{p}}_run rest = {{p}}_poly_divide(store, a, b);
        a = b, b = rest;
    }
    if (a.length == 1) {{p}}_number_integer(&store->math, {{p}}_at(store, a.start), 1);
    *out = {{p}}_store_keep(store, mark, a);
    return true;
}

/* The greatest common divisor of a polynomial and its derivative, on top. */
static inline bool {{p}}_common_with_derivative({{p}}_store *store, {{p}}_run *out, {{p}}_run poly) {
    {{p}}_run slope;
    if (!{{p}}_poly_derivative(store, &slope, poly) || !{{p}}_poly_gcd(store, out, poly, slope)) return false;
    *out = {{p}}_store_keep(store, slope.start, *out);
    return true;
}
