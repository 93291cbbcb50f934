/* ---- A tower: the real solutions at its foot, each with every choice of signs for the square roots above.
 * A verdict is positive to go on, negative for no solution, and 0 in doubt. */

static inline {{T}} {{f}}_apply(size_t code, {{T}} a, {{T}} b) { return ({{T}}){{p}}_elementary(code, (ELIM_REAL)a, (ELIM_REAL)b); }

/* Adds the results, whose rank comes after them. It fails if they are not finite, or cannot be told from others. */
static inline bool {{p}}_add_ranked({{prefix}}_solutions *out, {{T}} *ranks, const {{T}} *values) {
    const {{T}} rank = values[{{unknowns}}];
    int place = out->count;
    for (int i = 0; i <= {{unknowns}}; i++) {
        if (place >= {{most}} || !{{f}}_is_finite(values[i])) return false;
    }
{%- if most > 1 %}
    for (; place > 0 && !(ranks[place - 1] < rank); place--) {
        if (!(rank < ranks[place - 1]) && !{{p}}_precedes(values, out->point[place - 1])) {
            if ({{p}}_precedes(out->point[place - 1], values)) break;
            return false;
        }
        for (int i = 0; i < {{unknowns}}; i++) out->point[place][i] = out->point[place - 1][i];
        ranks[place] = ranks[place - 1];
    }
{%- endif %}
    for (int i = 0; i < {{unknowns}}; i++) out->point[place][i] = values[i];
    ranks[place] = rank;
    out->multiplicity[out->count++] = 1;
    return true;
}

{{climbs}}
{%- if tolerant_tower %}
/* Keeps the solution nearest to `start`, with angles the short way round. */
static inline elim_status {{p}}_keep_nearest(const {{T}} *start, {{prefix}}_solutions *out) {
    static const bool is_angle[{{unknowns}}] = { {{is_angle}} };
    ELIM_REAL least = 0;
    const int count = out->count;
    out->count = 0;
    for (int i = 0; i < {{unknowns}}; i++) {
        if (!{{f}}_is_finite(start[i])) return ELIM_NOT_FINITE;
    }
    for (int k = 0; k < count && k < {{most}}; k++) {
        ELIM_REAL sum = 0;
        for (int i = 0; i < {{unknowns}}; i++) {
            const ELIM_REAL difference = (ELIM_REAL)start[i] - (ELIM_REAL)out->point[k][i];
            const ELIM_REAL gap = is_angle[i] ? ELIM_E(short_way)(difference) : difference;
            sum += gap * gap;
        }
        if (k > 0 && !(sum < least)) continue;
        for (int i = 0; i < {{unknowns}}; i++) out->point[0][i] = out->point[k][i];
        least = sum;
        out->count = 1;
    }
    return ELIM_OK;
}
{%- endif %}
