/* From a Groebner basis to one polynomial and a formula for each coordinate.
 *
 * Let u be a generic combination of the unknowns and L a generic linear form on the quotient. The characteristic
 * polynomial c of multiplication by u has a root u(P) for each solution P, of the same multiplicity. For any f, the sum of
 * L(f u^k) / T^(k + 1) is a fraction G_f / c, and in lowest terms G_x / G_1 at that root is the coordinate x of P. */

/* G_1, then G_x for each unknown, lie at the bottom of the store, in rows of `width` of which the first `length` count. */
typedef struct {
    {{p}}_run eliminant;
    int width, length, unknowns;
} {{p}}_parametrisation;

/* The standard monomials, 1 first. */
static inline bool {{p}}_standard_monomials({{p}}_store *store, {{p}}_run *out, const {{p}}_basis *basis) {
    if (!{{p}}_store_zeros(store, out, 1)) return false;
    for (int next = out->start; next < store->top; next++) {
        for (int i = 0; i < basis->variables; i++) {
            const {{p}}_monomial m = {{p}}_monomial_times(store->terms[next].monomial, {{p}}_monomial_variable(i), 1);
            if (!{{p}}_basis_is_standard(basis, m) || {{p}}_store_find(store, out->start, store->top, m) < store->top) continue;
            if (m.degree > ELIM_MAX_DEGREE || !{{p}}_store_push(store, m, 0)) return false;
        }
    }
    out->length = store->top - out->start;
    return true;
}

/* Reduces the polynomial from `start` to the top, and moves its coefficients into a row. */
static inline bool {{p}}_coordinates({{p}}_store *store, const {{p}}_basis *basis, {{p}}_run standard, int start, int row) {
    const int end = standard.start + standard.length;
    if (!{{p}}_basis_reduce(basis, store, start)) return false;
    for (int i = start; i < store->top; i++) {
        const int found = {{p}}_store_find(store, standard.start, end, store->terms[i].monomial);
        if (found == end) return false;
        *{{p}}_at(store, row + found - standard.start) = *{{p}}_at(store, i);
    }
    store->top = start;
    return true;
}

/* Adds the dot product of two runs of n terms to a term. */
static inline void {{p}}_add_dot({{p}}_store *store, int target, int a, int b, int n) {
    for (int i = 0; i < n; i++) {{p}}_store_add_product(store, target, {{p}}_at(store, a + i), b + i, false);
}

/* The characteristic polynomial of the n x n matrix at the bottom, which is overwritten by its Hessenberg form. */
static inline bool {{p}}_exact_characteristic({{p}}_store *store, {{p}}_run *out, int n) {
    {{p}}_arithmetic *math = &store->math;
    {{p}}_number chain, factor;
    {{p}}_run blocks;
    for (int k = 1; k < n; k++) {
        int pivot = -1, best = INT_MIN;
        for (int i = k; i < n; i++) {
            const int size = {{p}}_ball_log(&{{p}}_at(store, i * n + k - 1)->ball);
            if (!{{p}}_is_zero(store, i * n + k - 1) && size >= best) pivot = i, best = size;
        }
        if (pivot < 0) continue;
        for (int j = 0; j < n; j++) {{p}}_store_swap(store, k * n + j, pivot * n + j);
        for (int i = 0; i < n; i++) {{p}}_store_swap(store, i * n + k, i * n + pivot);
        {{p}}_number_inverse(math, &chain, {{p}}_at(store, k * n + k - 1));
        for (int i = k + 1; i < n; i++) {
            {{p}}_number_times(math, &factor, {{p}}_at(store, i * n + k - 1), &chain);
            for (int j = k; j < n; j++) {{p}}_store_add_product(store, i * n + j, &factor, k * n + j, true);
            for (int j = 0; j < n; j++) {{p}}_store_add_product(store, j * n + k, &factor, j * n + i, false);
        }
    }
    /* The polynomials of the leading blocks, one after another. */
    if (!{{p}}_store_zeros(store, &blocks, (n + 1) * (n + 2) / 2)) return false;
    {{p}}_number_integer(math, {{p}}_at(store, blocks.start), 1);
    for (int k = 0; k < n; k++) {
        const int block = blocks.start + k * (k + 1) / 2, next = block + k + 1;
        for (int j = 0; j <= k; j++) *{{p}}_at(store, next + j) = *{{p}}_at(store, block + j);
        {{p}}_number_integer(math, &chain, 1);
        for (int i = k; i >= 0; i--) {
            const int earlier = blocks.start + i * (i + 1) / 2;
            {{p}}_number_times(math, &factor, &chain, {{p}}_at(store, i * n + k));
            for (int j = 0; j <= i; j++) {{p}}_store_add_product(store, next + k + 1 - i + j, &factor, earlier + j, true);
            if (i > 0) {{p}}_number_times(math, &chain, &chain, {{p}}_at(store, i * n + i - 1));
        }
    }
    *out = {{p}}_run_of(blocks.start + n * (n + 1) / 2, n + 1);
    return true;
}

/* Builds the polynomials at the bottom of the store, in place of the basis. */
ELIM_APART bool {{p}}_parametrise({{p}}_store *store, {{p}}_parametrisation *out, const {{p}}_basis *basis) {
    {{p}}_run standard, rows, series, form, next, eliminant;
    if (!{{p}}_standard_monomials(store, &standard, basis)) return false;
    const int n = standard.length, unknowns = out->unknowns;
    /* Rows for u times each standard monomial, then for each unknown. */
    if (!{{p}}_store_zeros(store, &rows, (n + unknowns) * n)) return false;
    for (int row = 0; row < n + unknowns; row++) {
        const int start = store->top;
        for (int i = 0; i < unknowns; i++) {
            {{p}}_monomial m = {{p}}_monomial_variable(i);
            if (row < n) m = {{p}}_monomial_times(store->terms[standard.start + row].monomial, m, 1);
            if (row >= n && row != n + i) continue;
            if (!{{p}}_store_push(store, m, row < n ? {{p}}_generic(&store->math, i) : 1)) return false;
        }
        if (!{{p}}_coordinates(store, basis, standard, start, rows.start + row * n)) return false;
    }
    rows = {{p}}_store_keep(store, 0, rows);

    if (!{{p}}_store_zeros(store, &series, (unknowns + 1) * n) || !{{p}}_store_zeros(store, &form, n)) return false;
    for (int i = 0; i < n; i++) {
        {{p}}_number_integer(&store->math, {{p}}_at(store, form.start + i), {{p}}_generic(&store->math, unknowns + i));
    }
    for (int k = 0; k < n; k++) {
        *{{p}}_at(store, series.start + k) = *{{p}}_at(store, form.start);
        for (int i = 0; i < unknowns; i++) {{p}}_add_dot(store, series.start + (i + 1) * n + k, (n + i) * n, form.start, n);
        if (!{{p}}_store_zeros(store, &next, n)) return false;
        for (int i = 0; i < n; i++) {{p}}_add_dot(store, next.start + i, i * n, form.start, n);
        {{p}}_store_keep(store, form.start, next);
    }
    if (!{{p}}_exact_characteristic(store, &eliminant, n)) return false;
    for (int row = series.start; row < form.start; row += n) {
        for (int k = n - 1; k > 0; k--) {
            for (int i = 1; i <= k; i++) {{p}}_store_add_product(store, row + k, {{p}}_at(store, eliminant.start + i), row + k - i, false);
        }
    }
    {{p}}_store_keep(store, form.start, eliminant);
    {{p}}_store_remove(store, rows);
    out->eliminant = {{p}}_run_of(series.length, n + 1);
    out->width = out->length = n;
    return true;
}

static inline {{p}}_run {{p}}_numerator(const {{p}}_parametrisation *table, int which) {
    return {{p}}_run_of(which * table->width, table->length);
}

/* Brings the fractions to lowest terms, which they may not be in at a multiple solution. */
static inline bool {{p}}_cancel({{p}}_store *store, {{p}}_parametrisation *table) {
    {{p}}_run common;
    if (!{{p}}_poly_gcd(store, &common, table->eliminant, {{p}}_numerator(table, 0))) return false;
    for (int i = 0; i <= table->unknowns; i++) {
        if ({{p}}_poly_divide(store, {{p}}_numerator(table, i), common).length > 0) return false;
    }
    table->length -= common.length - 1;
    store->top = common.start;
    return true;
}

/* Puts the solution at a root into the terms from `point` on. Fails unless {{policy.GUARD_BITS}} bits beyond a {{T}}'s are known. */
static inline bool {{p}}_locate({{p}}_store *store, int point, const {{p}}_parametrisation *table, const {{p}}_ball *root) {
    {{p}}_ball inverse;
    int size = INT_MIN, radius = INT_MIN;
    {{p}}_evaluate(store, &inverse, {{p}}_numerator(table, 0), root);
    {{p}}_ball_inverse(&inverse, &inverse, store->math.limbs);
    for (int i = 0; i < table->unknowns; i++) {
        {{p}}_ball *x = &{{p}}_at(store, point + i)->ball;
        {{p}}_evaluate(store, x, {{p}}_numerator(table, i + 1), root);
        {{p}}_ball_times(x, x, &inverse, store->math.limbs);
        if ({{p}}_ball_log(x) > size) size = {{p}}_ball_log(x);
        if (x->radius > radius) radius = x->radius;
    }
    return radius < size - ({{bits}} + {{policy.GUARD_BITS}}) * ELIM_BIT;
}
