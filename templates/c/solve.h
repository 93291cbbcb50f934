/* ---- The formula, then the formula in wider arithmetic, then the fallback. */

ELIM_APART elim_status {{p}}_by_formula(const {{T}} *params, {{prefix}}_solutions *out) {
    bool finite = true;
    out->count = 0;
{%- if params > 0 %}
    ELIM_UNROLL
    for (int i = 0; i < {{params}}; i++) finite &= {{f}}_is_finite(params[i]);
{%- else %}
    (void)params;
{%- endif %}
    if (!finite) return ELIM_NOT_FINITE;
{%- if attempts > 0 %}
    if ({{f}}_all_attempts(params, out)) return ELIM_OK;
    out->count = 0;
{%- endif %}
    return ELIM_ILL_CONDITIONED;
}
{%- if wide %}

#if ELIM_WIDEN
ELIM_COLD bool {{p}}_by_wider_formula(const float *params, {{prefix}}_solutions *out) {
    double wide[{{params or 1}}];
    for (int i = 0; i < {{params or 1}}; i++) wide[i] = (double)params[i];
    return elim_f64_{{prefix}}_all_attempts(wide, out);
}
#endif
{%- endif %}

ELIM_HOT elim_status {{p}}_by_any_means(const {{T}} *params, {{prefix}}_solutions *out) {
    const elim_status status = {{p}}_by_formula(params, out);
    if (status != ELIM_ILL_CONDITIONED) return status;
{%- if wide %}
#if ELIM_WIDEN
    if ({{p}}_by_wider_formula(params, out)) return ELIM_OK;
#endif
{%- endif %}
    const elim_status last = {{p}}_solve_exactly(params, out);
    if (last != ELIM_OK) out->count = 0;
    return last;
}
