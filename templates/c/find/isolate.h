/* Brackets for the real roots, by Descartes's rule of signs in the Bernstein basis. Each coefficient travels as the least
 * and the most that it can be, and a sign counts only if both have it. Ends are homogeneous, {x, w} for x / w, so a
 * half-line is an interval like any other. */

/* Whether two numbers share a register. */
#if ELIM_FOR_SPEED && (defined(__SSE2__) || defined(__aarch64__))
#define ELIM_PAIRED 1
#else
#define ELIM_PAIRED 0
#endif

/* A number and the bound on its error; in an interval, the least and the most that the number can be. */
#if ELIM_PAIRED
typedef {{T}} {{f}}_pair __attribute__((vector_size(2 * sizeof({{T}}))));
#define ELIM_OF(pair, i) (pair)[i]
ELIM_HOT {{f}}_pair {{f}}_pair_of({{T}} a, {{T}} b) {
    const {{f}}_pair pair = {a, b};
    return pair;
}
ELIM_HOT {{f}}_pair {{f}}_sum({{f}}_pair a, {{f}}_pair b) { return a + b; }
ELIM_HOT {{f}}_pair {{f}}_product({{f}}_pair a, {{T}} x, {{T}} y) { return a * {{f}}_pair_of(x, y); }
#else
typedef struct {
    {{T}} of0, of1;
} {{f}}_pair;
#define ELIM_OF(pair, i) (pair).of##i
ELIM_HOT {{f}}_pair {{f}}_pair_of({{T}} a, {{T}} b) {
    const {{f}}_pair pair = {a, b};
    return pair;
}
ELIM_HOT {{f}}_pair {{f}}_sum({{f}}_pair a, {{f}}_pair b) { return {{f}}_pair_of(a.of0 + b.of0, a.of1 + b.of1); }
ELIM_HOT {{f}}_pair {{f}}_product({{f}}_pair a, {{T}} x, {{T}} y) { return {{f}}_pair_of(a.of0 * x, a.of1 * y); }
#endif

typedef struct {
    {{f}}_pair pairs[{{degree + 1}}], ends[2];
} {{f}}_interval;

typedef struct {
    {{T}} x, low, high;
    {{T}} sign; /* that of the polynomial at the upper end */
} {{f}}_bracket;

ELIM_HOT bool {{f}}_is_clear({{f}}_pair pair) { return {{f}}_abs(ELIM_OF(pair, 0)) > ELIM_OF(pair, 1); }

ELIM_HOT bool {{f}}_has_one_sign({{f}}_pair pair) { return (ELIM_OF(pair, 0) > 0) | (ELIM_OF(pair, 1) < 0); }

/* Replaces the polynomial p(x) by p(x + shift). */
ELIM_HOT void {{f}}_translate({{f}}_pair *pairs, {{T}} shift) {
    {{unroll}}
    for (int start = 0; start < {{degree}}; start++) {
        {{unroll}}
        for (int i = {{degree - 1}}; i >= start; i--) pairs[i] = {{f}}_sum(pairs[i], {{f}}_product(pairs[i + 1], shift, {{f}}_abs(shift)));
    }
}

/* Replaces p(x) by p(scale * x), and divides each coefficient up to the `last` by its binomial coefficient. */
ELIM_HOT void {{f}}_stretch({{f}}_pair *pairs, {{T}} scale, int last) {
    static const {{T}} weights[{{degree + 1}}] = {
{{weights}}
    };
    {{T}} power = 1;
    ELIM_UNROLL
    for (int i = 0; i <= {{degree}}; i++) {
        if (i <= last) pairs[i] = {{f}}_sum({{f}}_product(pairs[i], power * weights[i], power * weights[i]), {{f}}_pair_of(0, {{limit}}_MIN));
        power *= scale;
    }
}

/* An interval from the values, of which the odd ones are multiplied by `sign`, and their errors. Coefficients after the
 * `last` are roots at infinity: they become zeros with the sign of the last, which they keep through every halving. Fails
 * if an end may be a root, or if halving could overflow. */
ELIM_HOT bool {{f}}_enclose({{f}}_interval *out, const {{f}}_pair *pairs, {{T}} sign, int last) {
    {{f}}_pair leading = pairs[0];
    {{T}} total = 0;
    ELIM_UNROLL
    for (int i = 0; i <= {{degree}}; i++) {
        const {{T}} value = (i % 2 ? sign : 1) * ELIM_OF(pairs[i], 0), error = ELIM_OF(pairs[i], 1);
        if (i <= last) {
            total += {{f}}_abs(value) + error;
            out->pairs[i] = leading = {{f}}_pair_of(value - error, value + error);
        } else {
            out->pairs[i] = {{f}}_pair_of({{f}}_copysign(0, ELIM_OF(leading, 0)), {{f}}_copysign(0, ELIM_OF(leading, 0)));
        }
    }
    return {{f}}_is_finite(total * {{f}}_power_of_two({{degree + 1}})) && {{f}}_has_one_sign(out->pairs[0]) && {{f}}_has_one_sign(leading);
}

/* The changes of sign, or 2 if some sign is in doubt; and how many coefficients are negative. */
ELIM_HOT int {{f}}_changes(const {{f}}_interval *interval, int *negative) {
#if ELIM_PAIRED
    typedef {{word}} words __attribute__((vector_size(2 * sizeof({{T}}))));
    words before = (words)interval->pairs[0] >> {{top}}, changes = {0, 0}, minus = before;
    ELIM_UNROLL
    for (int i = 1; i <= {{degree}}; i++) {
        const words signs = (words)interval->pairs[i] >> {{top}};
        changes += signs ^ before, minus += signs, before = signs;
    }
#else
    {{word}} before[2] = {0, 0}, changes[2] = {0, 0}, minus[2] = {0, 0};
    for (int i = 0; i <= {{degree}}; i++) {
        for (int k = 0; k < 2; k++) {
            const {{word}} sign = {{f}}_to_bits(k ? interval->pairs[i].of1 : interval->pairs[i].of0) >> {{top}};
            changes[k] += i > 0 && sign != before[k], minus[k] += sign, before[k] = sign;
        }
    }
#endif
    *negative = (int)minus[0];
    return minus[0] == minus[1] ? (int)(changes[0] | changes[1]) : 2;
}

/* De Casteljau's algorithm: gives the first half, and leaves the second. Fails if there may be a root on the cut. */
ELIM_HOT bool {{f}}_halve({{f}}_interval *interval, {{f}}_interval *first) {
    {{f}}_pair sums[{{degree + 1}}];
    {{T}} scale = 1;
    ELIM_UNROLL
    for (int i = 0; i <= {{degree}}; i++) sums[i] = interval->pairs[i];
    first->pairs[0] = sums[0];
    {{unroll}}
    for (int count = {{degree}}; count > 0; count--) {
        {{unroll}}
        for (int i = 0; i < count; i++) sums[i] = {{f}}_sum(sums[i], sums[i + 1]);
        scale *= 0.5{{s}};
        first->pairs[{{degree + 1}} - count] = {{f}}_product(sums[0], scale, scale);
        interval->pairs[count - 1] = {{f}}_product(sums[count - 1], scale, scale);
    }
    first->ends[0] = interval->ends[0];
    first->ends[1] = interval->ends[0] = {{f}}_product({{f}}_sum(interval->ends[0], interval->ends[1]), 0.5{{s}}, 0.5{{s}});
    return {{f}}_has_one_sign(interval->pairs[0]);
}

/* The bracket of the only root, with the guess where the control polygon crosses zero. */
ELIM_HOT bool {{f}}_bracket_root(const {{f}}_interval *interval, int negative, {{f}}_bracket *out) {
    const {{T}} sign = {{f}}_copysign(1, ELIM_OF(interval->pairs[0], 0));
    const int after = {{degree + 1}} - negative + (sign < 0) * (2 * negative - {{degree + 1}});
    if (after < 1 || after > {{degree}}) return false;
    const {{T}} above = ELIM_OF(interval->pairs[after - 1], 0), below = ELIM_OF(interval->pairs[after], 0);
    const {{T}} t = (({{T}})after + below / (above - below)) * (1.0{{s}} / {{degree}});
    const {{T}} ax = ELIM_OF(interval->ends[0], 0), aw = ELIM_OF(interval->ends[0], 1), from = ax / aw;
    const {{T}} bx = ELIM_OF(interval->ends[1], 0), bw = ELIM_OF(interval->ends[1], 1), to = bx / bw;
    out->x = (ax + t * (bx - ax)) / (aw + t * (bw - aw));
    out->low = {{f}}_min(from, to), out->high = {{f}}_max(to, from), out->sign = sign * (from - to);
    return true;
}

/* Searches the first `waiting` of the intervals. Returns the count of brackets, or -1. */
ELIM_HOT int {{f}}_descend({{f}}_interval *pending, int waiting, {{f}}_bracket *brackets) {
    int count = 0, negative, halvings = {{policy.HALVINGS}} + {{policy.HALVINGS_EACH}} * {{degree + 1}}; /* enough to part roots that differ in their last bits */
    while (waiting > 0) {
        {{f}}_interval *interval = &pending[waiting - 1], first;
        const int changes = {{f}}_changes(interval, &negative);
        if (changes < 2) {
            if (changes == 1 && (count >= {{degree}} || !{{f}}_bracket_root(interval, negative, &brackets[count++]))) return -1;
            waiting--;
            continue;
        }
        if (!{{f}}_halve(interval, &first) || halvings-- == 0) return -1;
        /* A half without roots gives up its place at once, so that only intervals with roots wait. */
        waiting += {{f}}_changes(interval, &negative) != 0;
        if (waiting > {{policy.PENDING}}) return -1;
        ELIM_UNROLL
        for (int i = 0; i <= {{degree}}; i++) pending[waiting - 1].pairs[i] = first.pairs[i];
        pending[waiting - 1].ends[0] = first.ends[0], pending[waiting - 1].ends[1] = first.ends[1];
    }
    return count;
}

/* Brackets the real roots within the range, which it widens to all if it has to. Returns their count, or -1. If
 * `exact_zero`, the highest coefficients that have no error are zero. */
ELIM_HOT int {{f}}_search(const {{T}} *poly, const {{T}} *error, {{T}} least, bool exact_zero, {{f}}_range *range, {{f}}_bracket *brackets) {
    const {{T}} odd = {{policy.ODD}}{{s}}; /* cuts fall on multiples of this, where the roots of everyday input do not */
    {{f}}_interval pending[{{policy.PENDING}}];
    {{f}}_pair pairs[{{degree + 1}}];
    int last = {{degree}}, first = -1, waiting = 1;
    {{T}} lowest = 0;
    while (exact_zero && error[last] <= 0) {
        if (last-- == 0) return -1;
    }
    ELIM_UNROLL
    for (int i = {{degree}}; i >= 0; i--) {
        /* The search's own rounding adds a little. */
        pairs[i] = {{f}}_pair_of(poly[i], error[i] + {{policy.SEARCH_ROUNDING}}{{s}} * {{limit}}_EPSILON * {{f}}_abs(poly[i]) + (i <= last ? least : 0));
    }
    if (range->kind == ELIM_BETWEEN) {
        {{f}}_translate(pairs, range->low);
        {{f}}_stretch(pairs, range->high - range->low, {{degree}});
        {{unroll}}
        for (int start = 0; start < {{degree}}; start++) {
            {{unroll}}
            for (int i = {{degree}}; i > start; i--) pairs[i] = {{f}}_sum(pairs[i - 1], pairs[i]);
        }
        if (!{{f}}_enclose(&pending[0], pairs, 1, {{degree}})) return -1;
        pending[0].ends[0] = {{f}}_pair_of(range->low, 1), pending[0].ends[1] = {{f}}_pair_of(range->high, 1);
    } else {
        ELIM_UNROLL
        for (int i = 0; i <= {{degree}}; i++) {
            if (first < 0 && {{f}}_is_clear(pairs[i])) first = i, lowest = poly[i];
        }
        if (first < 0) return -1;
        /* A power of two near the geometric mean of the roots that are clearly not zero. */
        const int spread = {{f}}_exponent(lowest) - {{f}}_exponent(poly[last]);
        {{T}} scale = {{f}}_power_of_two(last == first ? 0 : spread / (last - first)) * odd, origin = 0;
        if (first > 0) {
            origin = -0.25{{s}} * scale;
            {{f}}_translate(pairs, origin);
            scale *= odd;
            range->kind = ELIM_ALL;
        }
        {{f}}_stretch(pairs, scale, last);
        waiting += range->kind == ELIM_ALL;
        ELIM_UNROLL
        for (int side = 0; side < 2; side++) {
            if (!{{f}}_enclose(&pending[side], pairs, side ? -1 : 1, last)) return -1;
            pending[side].ends[0] = {{f}}_pair_of(origin, 1), pending[side].ends[1] = {{f}}_pair_of(side ? -scale : scale, 0);
        }
    }
    return {{f}}_descend(pending, waiting, brackets);
}

#undef ELIM_OF
#undef ELIM_PAIRED
