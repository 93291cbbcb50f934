/* ---- The formula{% if patient %}, then the formula in wider arithmetic, then the fallback{% endif %}. */

ELIM_HOT bool {{p}}_all_finite(const {{T}} *params) {
    {{T}} sums[2] = {0, 0};
    ELIM_UNROLL_ALL
    for (int i = 0; i < {{params or 1}}; i++) sums[i % 2] += params[i] * 0;
    return sums[0] + sums[1] < 1;
}
{%- if attempts > 0 and not closed %}

#if ELIM_FOR_SPEED
ELIM_APART int {{f}}_plainly(const {{T}} *params, {{f}}_point *out) { return {{f}}_attempt(params, false, 0, out); }
#endif
{%- endif %}

ELIM_HOT elim_status {{p}}_by_formula(const {{T}} *params, {{prefix}}_solutions *out) {
    int count = -1;
    out->count = 0;
    if (!{{p}}_all_finite(params)) return ELIM_NOT_FINITE;
{%- if closed %}
    count = {{f}}_by_closed_form(params, out->point);
    if (count < 0) count = {{f}}_retry(params, 1, out->point);
{%- elif attempts > 0 %}
{%- if vector %}
#if ELIM_AVX2
    const bool capable = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    count = capable ? {{f}}_by_avx2(params, out->point) : {{f}}_plainly(params, out->point);
#elif ELIM_FOR_SPEED
{%- else %}
#if ELIM_FOR_SPEED
{%- endif %}
    count = {{f}}_plainly(params, out->point);
#endif
    if (count < 0) count = {{f}}_retry(params, ELIM_FOR_SPEED, out->point);
{%- endif %}
    if (count < 0) return ELIM_ILL_CONDITIONED;
    out->count = count;
    for (int i = 0; i < {{most}}; i++) out->multiplicity[i] = 1;
    return ELIM_OK;
}
{%- if patient %}
{%- if wide %}

#if ELIM_WIDEN
/* Fails also if a {{T}} is too narrow to hold the solutions or to tell them apart. */
ELIM_APART bool {{p}}_by_wider_formula(const {{T}} *params, {{prefix}}_solutions *out) {
    {{W}} wide[{{params or 1}}], points[{{most}}][{{unknowns}}];
    for (int i = 0; i < {{params or 1}}; i++) wide[i] = {{p}}_widened_exactly(params[i]);
{%- if closed %}
    int count = {{w}}_by_closed_form(wide, points);
    if (count < 0) count = {{w}}_retry(wide, 1, points);
{%- else %}
    const int count = {{w}}_retry(wide, 0, points);
{%- endif %}
    for (int k = 0; k < count; k++) {
        {{T}} point[{{unknowns}}];
        for (int i = 0; i < {{unknowns}}; i++) {
            if (!({{w}}_abs(points[k][i]) <= ({{W}}){{limit}}_MAX)) return false;
            point[i] = ({{T}})points[k][i];
{%- if strict %}
            if ({{f}}_is_truly_zero(point[i]) && !{{w}}_is_truly_zero(points[k][i])) return false;
{%- endif %}
        }
        {{p}}_merge(out, point, 1);
    }
    return out->count == count;
}
#endif
{%- endif %}

/* What `solve` does after the formula. */
ELIM_APART elim_status {{p}}_escalate(const {{T}} *params, {{prefix}}_solutions *out) {
{%- if wide %}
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
