/* ---- The formula{% if patient %}, then the formula in wider arithmetic, then the fallback{% endif %}. */

ELIM_HOT elim_status {{p}}_by_formula(const {{T}} *params, {{prefix}}_solutions *out) {
    const bool is_finite = {{f}}_nan_unless_finite(params) < 1;
{%- if route %}
    if (is_finite && {{f}}_by_route(params, out)) {
        for (int i = 0; i < {{most}}; i++) out->multiplicity[i] = 1;
        return ELIM_OK;
    }
{%- endif %}
    out->count = 0;
    return is_finite ? ELIM_ILL_CONDITIONED : ELIM_NOT_FINITE;
}
{%- if patient %}

/* What `solve` does after the formula. */
ELIM_APART elim_status {{p}}_escalate(const {{T}} *params, {{prefix}}_solutions *out) {
{%- if wider %}
#if ELIM_WIDEN
    if ({{p}}_by_wider_formula(params, out)) return ELIM_OK;
#endif
{%- endif %}
    return {{p}}_solve_exactly(params, out);
}

ELIM_HOT elim_status {{p}}_by_any_means(const {{T}} *params, {{prefix}}_solutions *out) {
    const elim_status status = {{p}}_by_formula(params, out);
    return status == ELIM_ILL_CONDITIONED ? {{p}}_escalate(params, out) : status;
}
{%- endif %}
