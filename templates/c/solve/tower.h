/* ---- A tower: the real solutions at its foot, each with every choice of signs for the square roots above.
 * A verdict is the multiplicity of a solution, negative for none, and 0 in doubt. */

static inline {{T}} {{f}}_apply(size_t code, {{T}} a, {{T}} b) { return ({{T}}){{p}}_elementary(code, (ELIM_REAL)a, (ELIM_REAL)b); }
{%- if keeps_nearest %}
static inline {{T}} {{f}}_short_way({{T}} difference) { return ({{T}})ELIM_E(short_way)((ELIM_REAL)difference); }
{%- endif %}
{{kernels}}
{{climbs}}
{%- if keeps_nearest %}
/* Keeps the solution nearest to `start`. */
static inline elim_status {{p}}_keep_nearest(const {{T}} *start, {{prefix}}_solutions *out) {
    static const bool is_angle[{{unknowns}}] = { {{is_angle}} };
    const size_t place = {{f}}_nearest_place(out, start, is_angle);
    for (int i = 0; i < {{unknowns}}; i++) {
        if (!{{f}}_is_finite(start[i])) return out->count = 0, ELIM_NOT_FINITE;
        if (place > 0) out->point[0][i] = out->point[place][i], out->multiplicity[0] = out->multiplicity[place];
    }
    out->count = out->count > 0;
    return ELIM_OK;
}
{%- endif %}
