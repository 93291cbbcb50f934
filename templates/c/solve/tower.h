/* ---- A tower: the real solutions at its foot, each with every choice of signs for the square roots above.
 * A verdict is the multiplicity of a solution, negative for none, and 0 in doubt. */

static inline {{T}} {{f}}_apply(size_t code, {{T}} a, {{T}} b) { return ({{T}}){{p}}_elementary(code, (ELIM_REAL)a, (ELIM_REAL)b); }

/* Adds the results, whose rank comes after them, unless they are there. It fails if they are not finite. */
static inline bool {{p}}_add_ranked({{prefix}}_solutions *out, {{T}} *ranks, const {{T}} *values, unsigned char multiplicity) {
    const {{T}} rank = values[{{unknowns}}];
    int place = 0;
    for (int i = 0; i <= {{unknowns}}; i++) {
        if (!{{f}}_is_finite(values[i])) return false;
    }
    for (; place < out->count && place < {{most}} && !(rank < ranks[place]); place++) {
        if (ranks[place] < rank || {{p}}_precedes(out->point[place], values)) continue;
        if ({{p}}_precedes(values, out->point[place])) break;
        return true;
    }
    if (out->count >= {{most}} || place >= {{most}}) return false;
{%- if most > 1 %}
    for (int k = out->count; k > place; k--) {
        for (int i = 0; i < {{unknowns}}; i++) out->point[k][i] = out->point[k - 1][i];
        out->multiplicity[k] = out->multiplicity[k - 1];
        ranks[k] = ranks[k - 1];
    }
{%- endif %}
    for (int i = 0; i < {{unknowns}}; i++) out->point[place][i] = values[i];
    out->multiplicity[place] = multiplicity;
    ranks[place] = rank;
    out->count++;
    return true;
}

{{climbs}}
{%- if keeps_nearest %}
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
        out->multiplicity[0] = out->multiplicity[k];
        least = sum;
        out->count = 1;
    }
    return ELIM_OK;
}
{%- endif %}
