/* ---- {% if tower %}The tower, then templates{% else %}Templates{% endif %}{% if patient %}, then paths{% endif %}{% if fallback %} and the fallback, which goes first where it is quick{% endif %}. */

ELIM_HOT elim_status {{p}}_by_formula(const {{T}} *params, {{prefix}}_solutions *out) {
{%- if tower %}
    if ({{p}}_by_tower(params, out)) return ELIM_OK;
{%- endif %}
{%- if closed_tower %}
#if ELIM_WIDEN
    return {{p}}_numerically(params, false, out);
#else
    /* A closed form leaves little to the engine, which would be nearly all of a small program. */
    out->count = 0;
    for (int i = 0; i < {{params or 1}}; i++) {
        if (!{{f}}_is_finite(params[i])) return ELIM_NOT_FINITE;
    }
    return ELIM_ILL_CONDITIONED;
#endif
{%- else %}
    return {{p}}_numerically(params, false, out);
{%- endif %}
}
{%- if patient %}

ELIM_HOT elim_status {{p}}_by_any_means(const {{T}} *params, {{prefix}}_solutions *out) {
{%- if tower %}
    if ({{p}}_by_tower(params, out)) return ELIM_OK;
{%- endif %}
{%- if solver %}
    elim_status status = {{p}}_numerically(params, {{not quick}}, out);
    if (status == ELIM_ILL_CONDITIONED) status = {{p}}_solve_exactly(params, out);
{%- if quick %}
    if (status == ELIM_ILL_CONDITIONED) status = {{p}}_numerically(params, true, out);
{%- endif %}
    return status;
{%- else %}
    return {{p}}_numerically(params, true, out);
{%- endif %}
}
{%- endif %}
