/* ---- The attempts in {{T}}, and the filter that decides whether to believe them.
 *
 * The eliminant comes with a bound on each coefficient's error. Its real roots count only if every polynomial within
 * those bounds has as many, all simple. Each root is substituted back and refined on the equations as typed. If all
 * converge, and to different points, none is false and none is lost. */

typedef {{T}} {{f}}_point[{{unknowns}}];

/* Where roots can give solutions within the bounds. The root is the unknown `which`. */
typedef struct {
    int kind, which;
    {{T}} low, high;
} {{f}}_range;

#define ELIM_ALL 0
#define ELIM_POSITIVE 1
#define ELIM_BETWEEN 2

/* Eliminates for the attempt with this number. */
ELIM_HOT void {{f}}_eliminate_with(const {{T}} *params, bool again, int number, {{T}} *poly, {{T}} *error, {{T}} *least, {{T}} *table) {
    static const {{T}} charts[][{{policy.CHART}}] = { /* changes of coordinates */
{{charts}}
    };
{%- if two_routes %}
    if (again) {{f}}_eliminate_again(params, charts[number], poly, error, least, table);
    else {{f}}_eliminate(params, charts[number], poly, error, least, table);
{%- else %}
    (void)again;
    {{f}}_eliminate(params, charts[number], poly, error, least, table);
{%- endif %}
}

/* Whether no product of the parameters underflows, so that a zero bound means an exact zero. */
static inline bool {{f}}_are_moderate(const {{T}} *params) {
    const int exponent = ({{range}} - {{bits}}) / {{param_degree or 1}};
    for (int i = 0; i < {{params or 1}}; i++) {
        const {{T}} size = {{f}}_abs(params[i]);
        if (!(size < {{f}}_power_of_two(exponent) && (size > {{f}}_power_of_two(-exponent) || {{f}}_is_truly_zero(size)))) return false;
    }
    return true;
}

{% if counts_points %}{% include "c/attempt/curves.h" %}
{% endif %}
{%- if paired %}{% include "c/attempt/paired.h" %}
{% endif %}
{%- if small %}{% include "c/certify/small.h" %}
{% endif %}
{%- if degree > 2 %}{% include "c/find/isolate.h" %}
{% endif %}
{%- include "c/attempt/route.h" %}
{%- if net %}
{% include "c/attempt/boxed.h" %}
{%- endif %}
{%- if closed %}
{% include "c/attempt/closed.h" %}
{%- endif %}
{%- if vector %}
#if ELIM_AVX2
/* The first attempt once more, with fused multiply-adds and a lane for each root. */

{{vector}}
ELIM_AVX2_APART int {{f}}_by_avx2(const {{T}} *params, {{f}}_point *out) { return {{lanes}}_attempt(params, false, 0, out); }
#endif
{% endif %}
#undef ELIM_ALL
#undef ELIM_POSITIVE
#undef ELIM_BETWEEN

/* The attempts from this number on, in one copy of the code. */
ELIM_APART int {{f}}_retry(const {{T}} *params, int number, {{f}}_point *out) {
    int count = -1;
{%- if paired %}
    /* Pairs need each operation rounded to {{T}}, which an x87 unit does not do. */
    const int attempts = {{attempts}} + 4 * ({% if T == "float" %}FLT_EVAL_METHOD != 1{% else %}ELIM_WIDEN{% endif %} && FLT_EVAL_METHOD != 2);
{%- endif %}
    for (; count < 0 && number < {% if paired %}attempts{% else %}{{attempts}}{% endif %}; number++) {
{%- if net %}
        if (number == 1 && (count = {{f}}_in_box(params, out)) >= 0) break;
{%- endif %}
        count = {{f}}_attempt(params, {% if closed %}true{% else %}number > 0{% endif %}, number, out);
    }
    return count;
}
