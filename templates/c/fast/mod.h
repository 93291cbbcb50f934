/* ---- The formula in {{T}}, and the filter that decides whether to believe it.
 *
 * The eliminant comes with a bound on each coefficient's error. Its real roots count only if every polynomial within
 * those bounds has as many, all simple. Each root is substituted back and refined on the equations as typed. If all
 * converge, and to different points, none is false and none is lost. */

#define ELIM_ALL 0
#define ELIM_POSITIVE 1
#define ELIM_BETWEEN 2

{% if T != scalar %}{% include "real.h" %}
{% endif %}
{%- if kernels %}{% include "fast/kernels.h" %}
{% endif %}
{%- if routes %}
{%- for routine in routines %}
ELIM_HOT void {{f}}_{{routine.signature}} {
{{routine.body}}}
{% endfor %}
{% include "fast/roots.h" %}
{% include "fast/refine.h" %}
/* Adds `sign` times a point to the list. */
ELIM_HOT bool {{f}}_keep({{prefix}}_solutions *out, const {{f}}_estimate *e, int side) {
    {{scalar}} point[{{unknowns}}];
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) {
{%- if T != scalar %}
        if (!({{f}}_abs(e->point[i]) <= (double)FLT_MAX)) return false;
{%- endif %}
        point[i] = ({{scalar}})(side == 0 ? e->point[i] : 0 - e->point[i]);
    }
    return {% if T != scalar %}{{p}}_position(out, point) < 0 && {% endif %}{{p}}_insert_point(out, point, 1);
}

/* Makes the attempt with this number. The first is on the first route. */
ELIM_HOT bool {{f}}_attempt(const {{T}} *params, bool again, int number, {{prefix}}_solutions *out) {
    /* Changes of coordinates. The numbers are arbitrary, but far from the simple ratios that everyday input holds. */
    static const {{T}} charts[4][8] = {
        {1, 0, 0, 0, 0, 0, 0, 0},
        {0.6173{{s}}, -0.4391{{s}}, 0.3719{{s}}, 0.5427{{s}}, -0.2837{{s}}, 0.4513{{s}}, -0.5881{{s}}, 0.3307{{s}}},
        {-0.7949{{s}}, 0.5647{{s}}, -0.6311{{s}}, -0.3571{{s}}, 0.4787{{s}}, -0.2953{{s}}, 0.4129{{s}}, 0.6803{{s}}},
        {0.3463{{s}}, 0.8317{{s}}, 0.5233{{s}}, -0.7129{{s}}, -0.6469{{s}}, -0.5591{{s}}, -0.3187{{s}}, -0.4723{{s}}},
    };
    static const {{f}}_range ranges[2] = { {{ranges}} };
    {{T}} poly[{{degree + 1}}], error[{{degree + 1}}], least, table[{{table or 1}}], roots[{{degree}}];
    {{f}}_estimate estimates[{{degree}}];
    {{f}}_range range = ranges[again];
{%- if routes > 1 %}
    if (again) {{f}}_eliminate_again(params, charts[number], poly, error, &least, table);
    else {% else %}
    {% endif %}{{f}}_eliminate(params, charts[number], poly, error, &least, table);
    const int count = {{f}}_real_roots(params, poly, error, least, &range, roots);
    out->count = 0;
    for (int k = 0; k < count; k++) {
{%- if routes > 1 %}
        if (again) {{f}}_lift_again(params, table, roots[k], estimates[k].point, &estimates[k].twist, &estimates[k].reach);
        else {% else %}
        {% endif %}{{f}}_lift(params, table, roots[k], estimates[k].point, &estimates[k].twist, &estimates[k].reach);
    }
    for (int k = 0; k < count; k++) {
        {{f}}_estimate *e = &estimates[k];
        bool kept[{{sides}}], sound = {{f}}_refine(e, params, kept);
        /* Newton's method must not have left the range that was searched, and so traded its solution for another. */
        if (range.kind != ELIM_ALL) sound &= e->point[range.which] > range.low;
        if (range.kind == ELIM_BETWEEN) sound &= e->point[range.which] < range.high;
        for (int j = 0; j < k; j++) {
            sound &= {{f}}_differs(e, &estimates[j], 1){% if sides == 2 %} && {{f}}_differs(e, &estimates[j], -1){% endif %};
        }
        if (!sound) return false;
        ELIM_UNROLL
        for (int side = 0; side < {{sides}}; side++) {
            if (kept[side] && !{{f}}_keep(out, e, side)) return false;
        }
    }
    return count >= 0;
}
{%- if attempts > 1 %}

ELIM_COLD bool {{f}}_retry(const {{T}} *params, {{prefix}}_solutions *out) {
    for (int number = 1; number < {{attempts}}; number++) {
        if ({{f}}_attempt(params, true, number, out)) return true;
    }
    return false;
}
{%- endif %}

ELIM_HOT bool {{f}}_all_attempts(const {{T}} *params, {{prefix}}_solutions *out) {
{%- if attempts > 1 %}
#if ELIM_FOR_SPEED
    return {{f}}_attempt(params, false, 0, out) || {{f}}_retry(params, out);
#else
    for (int number = 0; number < {{attempts}}; number++) {
        if ({{f}}_attempt(params, number > 0, number, out)) return true;
    }
    return false;
#endif
{%- else %}
    return {{f}}_attempt(params, false, 0, out);
{%- endif %}
}
{%- endif %}

#undef ELIM_ALL
#undef ELIM_POSITIVE
#undef ELIM_BETWEEN
