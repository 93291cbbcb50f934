/* Brackets for the real roots, by Descartes's rule of signs in the Bernstein basis. Each coefficient travels with its
 * error bound, and a sign counts only if it exceeds that bound. Ends are homogeneous, {x, w} for x / w, so a half-line is
 * an interval like any other. */

/* A number and the bound on its error. */
typedef struct {
    {{T}} value, error;
} {{f}}_pair;

typedef struct {
    {{f}}_pair pairs[{{degree + 1}}];
    {{T}} ends[2][2];
    int last; /* the last coefficient that is not exactly zero; later ones are roots at infinity */
} {{f}}_interval;

typedef struct {
    {{T}} x, low, high;
    {{T}} sign; /* that of the polynomial at the upper end */
} {{f}}_bracket;

ELIM_HOT bool {{f}}_is_clear({{f}}_pair pair) { return {{f}}_abs(pair.value) > pair.error; }

/* Replaces the polynomial p(x) by p(x + shift). */
ELIM_HOT void {{f}}_translate({{f}}_pair *pairs, {{T}} shift) {
    for (int start = 0; start < {{degree}}; start++) {
        for (int i = {{degree - 1}}; i >= start; i--) {
            pairs[i].value += pairs[i + 1].value * shift;
            pairs[i].error += pairs[i + 1].error * {{f}}_abs(shift);
        }
    }
}

/* Replaces p(x) by p(scale * x), and divides each coefficient by its binomial coefficient. */
ELIM_HOT void {{f}}_stretch({{f}}_pair *pairs, {{T}} scale, int last) {
    static const {{T}} weights[{{degree + 1}}] = { {{weights}} };
    {{T}} power = 1;
    ELIM_UNROLL
    for (int i = 0; i <= {{degree}}; i++) {
        if (i > last) break;
        pairs[i].value *= power * weights[i];
        pairs[i].error = pairs[i].error * {{f}}_abs(power * weights[i]) + {{limit}}_MIN;
        power *= scale;
    }
}

/* The changes of sign, or 2 if some sign is in doubt. */
ELIM_HOT int {{f}}_changes(const {{f}}_interval *interval) {
    const {{f}}_pair *pairs = interval->pairs;
    int changes = 0;
    bool clear = {{f}}_is_clear(pairs[0]);
    ELIM_UNROLL
    for (int i = 1; i <= {{degree}}; i++) {
        if (i > interval->last) break;
        changes += (pairs[i].value > 0) != (pairs[i - 1].value > 0);
        clear &= {{f}}_is_clear(pairs[i]);
    }
    return clear ? changes : 2;
}

/* De Casteljau's algorithm: gives the first half, and leaves the second. Fails if there may be a root on the cut. */
ELIM_HOT bool {{f}}_halve({{f}}_interval *interval, {{f}}_interval *first) {
    {{f}}_pair *pairs = interval->pairs;
    first->pairs[0] = pairs[0];
    first->last = {{degree}};
    {{unroll}}
    for (int level = 1; level <= {{degree}}; level++) {
        {{unroll}}
        for (int i = 0, last = {{degree}} - level; i <= last; i++) {
            pairs[i].value = 0.5{{s}} * (pairs[i].value + pairs[i + 1].value);
            pairs[i].error = 0.5{{s}} * (pairs[i].error + pairs[i + 1].error);
        }
        first->pairs[level] = pairs[0];
    }
    for (int i = 0; i < 2; i++) {
        first->ends[0][i] = interval->ends[0][i];
        first->ends[1][i] = interval->ends[0][i] = 0.5{{s}} * (interval->ends[0][i] + interval->ends[1][i]);
    }
    return {{f}}_is_clear(pairs[0]);
}

/* The bracket of the only root, with the guess where the control polygon crosses zero. */
ELIM_HOT bool {{f}}_bracket_root(const {{f}}_interval *interval, {{f}}_bracket *out) {
    const {{T}} sign = {{f}}_copysign(1, interval->pairs[0].value), *a = interval->ends[0], *b = interval->ends[1];
    int after = 0;
    ELIM_UNROLL
    for (int i = 0; i <= {{degree}}; i++) after += interval->pairs[i].value * sign > 0;
    if (after < 1 || after > {{degree}}) return false;
    const {{T}} above = interval->pairs[after - 1].value, below = interval->pairs[after].value;
    const {{T}} t = (({{T}})after + below / (above - below)) * (1.0{{s}} / {{degree}});
    const {{T}} from = a[0] / a[1], to = b[0] / b[1];
    out->x = (a[0] + t * (b[0] - a[0])) / (a[1] + t * (b[1] - a[1]));
    out->low = {{f}}_min(from, to), out->high = {{f}}_max(from, to), out->sign = sign * (from - to);
    return true;
}

/* Searches the first `waiting` of eight intervals. Returns the count of brackets, or -1. */
ELIM_HOT int {{f}}_descend({{f}}_interval *pending, int waiting, {{f}}_bracket *brackets) {
    int count = 0, halvings = 64 + 8 * {{degree + 1}}; /* enough to part roots that differ in their last bits */
    if (!{{f}}_is_clear(pending[0].pairs[0]) || !{{f}}_is_clear(pending[0].pairs[pending[0].last])) return -1;
    while (waiting > 0) {
        {{f}}_interval *interval = &pending[waiting - 1], first;
        const int changes = {{f}}_changes(interval);
        if (changes == 1 && (count >= {{degree}} || !{{f}}_bracket_root(interval, &brackets[count++]))) return -1;
        if (changes <= 1) {
            waiting--;
            continue;
        }
        if (!{{f}}_halve(interval, &first) || halvings-- == 0) return -1;
        if ({{f}}_changes(interval) > 0 && waiting++ == 8) return -1;
        pending[waiting - 1] = first;
    }
    return count;
}

/* Brackets the real roots within the range, which it widens to all if it has to. Returns their count, or -1. If `tame`, a
 * coefficient with no error is exact. */
ELIM_HOT int {{f}}_search(const {{T}} *poly, const {{T}} *error, {{T}} least, bool tame, {{f}}_range *range, {{f}}_bracket *brackets) {
    const {{T}} odd = 1.0837{{s}}; /* cuts fall on multiples of this, where the roots of everyday input do not */
    {{f}}_interval pending[8];
    {{f}}_pair *pairs = pending[0].pairs;
    int last = {{degree}}, first = 0, waiting = 1;
    while (tame && error[last] <= 0) {
        if (last-- == 0) return -1;
    }
    ELIM_UNROLL
    for (int i = 0; i <= {{degree}}; i++) {
        pairs[i].value = poly[i];
        pairs[i].error = error[i] + {{limit}}_EPSILON * {{f}}_abs(poly[i]) + (i <= last ? least : 0);
    }
    pending[0].ends[0][1] = 1;
    if (range->kind == ELIM_BETWEEN) {
        {{f}}_translate(pairs, range->low);
        {{f}}_stretch(pairs, range->high - range->low, {{degree}});
        {{unroll}}
        for (int start = 0; start < {{degree}}; start++) {
            {{unroll}}
            for (int i = {{degree}}; i > start; i--) {
                pairs[i].value += pairs[i - 1].value;
                pairs[i].error += pairs[i - 1].error;
            }
        }
        pending[0].ends[0][0] = range->low, pending[0].ends[1][0] = range->high, pending[0].ends[1][1] = 1;
        pending[0].last = {{degree}};
    } else {
        while (!{{f}}_is_clear(pairs[first])) {
            if (first++ == {{degree}}) return -1;
        }
        /* A power of two near the geometric mean of the roots that are clearly not zero. */
        const int spread = {{f}}_exponent(pairs[first].value) - {{f}}_exponent(pairs[last].value);
        {{T}} scale = {{f}}_power_of_two(last == first ? 0 : spread / (last - first)) * odd, origin = 0;
        if (first > 0) {
            origin = -0.25{{s}} * scale;
            {{f}}_translate(pairs, origin);
            scale *= odd;
            range->kind = ELIM_ALL;
        }
        {{f}}_stretch(pairs, scale, last);
        pending[0].ends[0][0] = origin, pending[0].ends[1][0] = scale, pending[0].ends[1][1] = 0;
        pending[0].last = last;
        if (range->kind == ELIM_ALL) {
            pending[waiting++] = pending[0];
            pending[1].ends[1][0] = -scale;
            ELIM_UNROLL
            for (int i = 1; i <= {{degree}}; i += 2) pending[1].pairs[i].value = -pairs[i].value;
        }
    }
    return {{f}}_descend(pending, waiting, brackets);
}
