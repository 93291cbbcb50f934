/* The real roots of a polynomial with no multiple root: Sturm's chain counts them, bisection parts them, first by
 * exponent and then by value, and Newton's method finds their digits. */

#define ELIM_ODD_HALF {{policy.ODD_HALF}} /* a little under half of 2^32, so that cuts miss the simple numbers */
#define ELIM_WIDE (3 * ELIM_BIT) /* ends whose logarithms differ by more are bisected by exponent */

/* Each polynomial follows the one before, and is one term shorter, with leading zeros if need be. */
typedef struct {
    {{p}}_run first;
    int count;
} {{p}}_chain;

static inline {{p}}_run {{p}}_chain_next({{p}}_run poly) { return {{p}}_run_of(poly.start + poly.length, poly.length - 1); }

static inline bool {{p}}_chain_build({{p}}_store *store, {{p}}_chain *chain, {{p}}_run poly) {
    {{p}}_run before, last, slot, copy;
    if (!{{p}}_store_copy(store, &before, poly) || !{{p}}_poly_derivative(store, &last, before)) return false;
    chain->first = before;
    for (chain->count = 2; {{p}}_trimmed(store, last).length > 1; chain->count++) {
        if (!{{p}}_store_zeros(store, &slot, last.length - 1) || !{{p}}_store_copy(store, &copy, before)) return false;
        const {{p}}_run rest = {{p}}_poly_divide(store, copy, {{p}}_trimmed(store, last));
        for (int i = 1; i <= rest.length; i++) {
            *{{p}}_at(store, copy.start - i) = *{{p}}_at(store, rest.start + rest.length - i);
            {{p}}_number_negate(&store->math, {{p}}_at(store, copy.start - i));
        }
        store->top = copy.start;
        before = last, last = slot;
    }
    return true;
}

static inline int {{p}}_value_sign(const {{p}}_store *store, {{p}}_run poly, const {{p}}_ball *x) {
    {{p}}_ball value;
    {{p}}_evaluate(store, &value, poly, x);
    return {{p}}_ball_sign(&value);
}

/* The changes of sign along the chain, or -1 if a sign is not known. */
static inline int {{p}}_sign_changes(const {{p}}_store *store, {{p}}_chain chain, const {{p}}_ball *x) {
    int before = 0, changes = 0;
    for (; chain.count > 0; chain.count--, chain.first = {{p}}_chain_next(chain.first)) {
        const int sign = {{p}}_value_sign(store, chain.first, x);
        if (sign == 0) return -1;
        changes += sign == -before;
        before = sign;
    }
    return changes;
}

/* A number a little under 2^(logarithm / 256). */
static inline void {{p}}_near_power({{p}}_ball *out, bool negative, int logarithm) {
    {{p}}_ball_dyadic(out, negative, ELIM_ODD_HALF, {{p}}_floor_divide(logarithm, ELIM_BIT) - 31);
}

/* A point between two of one sign, of which `inner` is the nearer to zero. */
static inline void {{p}}_between({{p}}_ball *out, const {{p}}_ball *inner, const {{p}}_ball *outer, int limbs) {
    {{p}}_ball half;
    if ({{p}}_ball_log(outer) - {{p}}_ball_log(inner) > ELIM_WIDE) {
        {{p}}_near_power(out, outer->negative, ({{p}}_ball_log(inner) + {{p}}_ball_log(outer)) / 2);
        return;
    }
    {{p}}_ball_dyadic(&half, false, ELIM_ODD_HALF, -32);
    {{p}}_ball_plus(out, outer, inner, true, limbs);
    {{p}}_ball_times(out, out, &half, limbs);
    {{p}}_ball_plus(out, inner, out, false, limbs);
    out->radius = ELIM_NOTHING;
}

/* The only root between two points, with its error bound. */
ELIM_APART bool {{p}}_converge(const {{p}}_store *store, {{p}}_ball *x, {{p}}_run poly, const {{p}}_ball *from, const {{p}}_ball *to) {
    const int limbs = store->math.limbs, inner_sign = {{p}}_value_sign(store, poly, from);
    {{p}}_ball inner = *from, outer = *to, value, slope;
    if (inner_sign == 0) return false;
    {{p}}_between(x, &inner, &outer, limbs);
    /* Beside a cluster of roots Newton's method gains less than a bit a step, until it has come as close as they are. */
    for (int steps = 64 * limbs; steps > 0; steps--) {
        {{p}}_evaluate(store, &value, poly, x);
        {{p}}_evaluate(store, &slope, {{p}}_chain_next(poly), x);
        if ({{p}}_ball_sign(&value) == 0) {
            {{p}}_ball_widen(x, {{p}}_ball_log_above(&value) - {{p}}_ball_log(&slope) + 2 * ELIM_BIT);
            return {{p}}_value_sign(store, {{p}}_chain_next(poly), x) != 0;
        }
        *({{p}}_ball_sign(&value) == inner_sign ? &inner : &outer) = *x;
        {{p}}_ball_inverse(&slope, &slope, limbs);
        {{p}}_ball_times(&value, &value, &slope, limbs);
        {{p}}_ball_plus(x, x, &value, true, limbs);
        x->radius = ELIM_NOTHING;
        {{p}}_ball_plus(&value, x, &inner, true, limbs);
        {{p}}_ball_plus(&slope, x, &outer, true, limbs);
        if ({{p}}_ball_sign(&value) * {{p}}_ball_sign(&slope) >= 0) {{p}}_between(x, &inner, &outer, limbs);
    }
    return false;
}

/* Fujiwara's bound on the roots if `end` is the first term, and on their reciprocals if it is the last. */
static inline bool {{p}}_root_bound(const {{p}}_store *store, int *bound, {{p}}_run poly, int end) {
    const {{p}}_ball *lead = &store->terms[end].number.ball;
    *bound = INT_MIN;
    for (int i = poly.start; i < poly.start + poly.length; i++) {
        if (i == end || {{p}}_is_zero(store, i)) continue;
        const int ratio = ({{p}}_ball_log_above(&store->terms[i].number.ball) - {{p}}_ball_log(lead)) / (i > end ? i - end : end - i);
        if (ratio + 4 * ELIM_BIT > *bound) *bound = ratio + 4 * ELIM_BIT;
    }
    return *bound > INT_MIN && {{p}}_ball_sign(lead) != 0;
}

/* What becomes of the roots. */
typedef struct {
    const {{p}}_program *program;
    const {{T}} *params;
    int *count; /* of the points so far */
{%- if fallback %}
    {{prefix}}_solutions *out;
{%- endif %}
{%- if exact_faces %}
    {{T}} (*rows)[{{variables + 1}}]; /* for a face of the engine: each point's multiplicity, and then its coordinates */
{%- endif %}
    {{p}}_parametrisation table;
    int multiplicity;
} {{p}}_visitor;

/* Lists the solution at a root, if it is within the bounds. The exact root 0, passed as NULL, is the origin. */
ELIM_APART bool {{p}}_visit({{p}}_store *store, const {{p}}_visitor *visitor, const {{p}}_ball *root) {
    const int unknowns = visitor->program->unknowns;
    {{T}} rounded[{{variables}}] = {0};
    {{p}}_run point;
    bool inside = true;
    if (!{{p}}_store_zeros(store, &point, unknowns)) return false;
    if (root && !{{p}}_locate(store, point.start, &visitor->table, root)) return false;
{%- if has_bounds %}
    if (!{{p}}_admits(store, &inside, visitor->program, visitor->params, point.start)) return false;
{%- endif %}
    store->top = point.start;
    if (!inside) return true;
    for (int i = 0; i < unknowns; i++) {
        if (!{{p}}_ball_to_float(&rounded[i], &{{p}}_at(store, point.start + i)->ball)) return false;
{%- if has_strict %}
        /* A coordinate that underflows may land on a bound that excludes it. */
        const bool underflows = {{f}}_is_truly_zero(rounded[i]) && {{p}}_ball_sign(&{{p}}_at(store, point.start + i)->ball) != 0;
        if (underflows && visitor->program->strict) return false;
{%- endif %}
    }
{%- if fallback and not exact_faces %}
    return {{p}}_merge(visitor->out, rounded, visitor->multiplicity);
{%- else %}
{%- if fallback %}
    if (visitor->out) return {{p}}_merge(visitor->out, rounded, visitor->multiplicity);
{%- endif %}
    /* Solutions that round to the same point become one. */
    int place = 0, same = 0;
    while (place < *visitor->count) {
        for (same = 0; same < unknowns; same++) {
            if (visitor->rows[place][same + 1] < rounded[same] || visitor->rows[place][same + 1] > rounded[same]) break;
        }
        if (same == unknowns) break;
        place++;
    }
    if (place >= {{nominal_room}}) return false;
    if (place == *visitor->count) visitor->rows[(*visitor->count)++][0] = 0;
    visitor->rows[place][0] += ({{T}})visitor->multiplicity;
    for (int i = 0; i < unknowns; i++) visitor->rows[place][i + 1] = rounded[i];
    return true;
{%- endif %}
}

/* Visits each real root. */
ELIM_APART bool {{p}}_for_each_root({{p}}_store *store, {{p}}_run poly, const {{p}}_visitor *visitor) {
    int least, most;
    {{p}}_chain chain;
    if (poly.length > 1 && {{p}}_is_zero(store, poly.start + poly.length - 1)) {
        if (!{{p}}_visit(store, visitor, NULL)) return false;
        poly.length--;
    }
    if (poly.length <= 1) return true;
    if (!{{p}}_root_bound(store, &least, poly, poly.start + poly.length - 1) || !{{p}}_root_bound(store, &most, poly, poly.start) ||
        !{{p}}_chain_build(store, &chain, poly)) {
        return false;
    }
    for (int side = 0; side < 2; side++) {
        {{p}}_ball inner, outer, x;
        {{p}}_near_power(&inner, side == 1, -least);
        {{p}}_near_power(&outer, side == 1, most);
        int at_inner = {{p}}_sign_changes(store, chain, &inner);
        const int at_end = {{p}}_sign_changes(store, chain, &outer);
        if (at_inner < 0 || at_end < 0) return false;
        while (at_inner != at_end) {
            int at_outer = at_end, cuts = 64 * store->math.limbs;
            {{p}}_near_power(&outer, side == 1, most);
            while (at_inner - at_outer > 1 || at_outer - at_inner > 1 || {{p}}_ball_log(&outer) - {{p}}_ball_log(&inner) > ELIM_WIDE) {
                {{p}}_between(&x, &inner, &outer, store->math.limbs);
                const int changes = {{p}}_sign_changes(store, chain, &x);
                if (changes < 0 || cuts-- == 0) return false;
                *(changes == at_inner ? &inner : &outer) = x;
                if (changes != at_inner) at_outer = changes;
            }
            if (!{{p}}_converge(store, &x, chain.first, &inner, &outer) || !{{p}}_visit(store, visitor, &x)) return false;
            inner = outer, at_inner = at_outer;
        }
    }
    return true;
}
