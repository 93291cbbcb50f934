/* The real roots of a polynomial whose coefficient i is within error[i] + least of the truth. Each routine returns their
 * count if every such polynomial has as many, all simple, and otherwise -1. */

/* Where roots can give solutions within the bounds. The root is the unknown `which`. */
typedef struct {
    int kind, which;
    {{T}} low, high;
} {{f}}_range;

/* Whether no product of the parameters underflows, so that a zero bound means an exact zero. */
static inline bool {{f}}_is_tame(const {{T}} *params) {
    const int exponent = ({{range}} - {{bits}}) / {{param_degree or 1}};
    for (int i = 0; i < {{params or 1}}; i++) {
        const {{T}} size = {{f}}_abs(params[i]);
        if (!(size < {{f}}_power_of_two(exponent) && (size > {{f}}_power_of_two(-exponent) || size <= 0))) return false;
    }
    return true;
}
{%- if degree <= 2 %}

ELIM_HOT int {{f}}_linear(const {{T}} *poly, const {{T}} *error, {{T}} least, {{T}} *roots) {
    roots[0] = -poly[0] / poly[1];
    return {{f}}_abs(poly[1]) > error[1] + least && {{f}}_is_finite(error[0] + least) ? 1 : -1;
}
{%- endif %}
{%- if degree == 2 %}

ELIM_HOT int {{f}}_quadratic(const {{T}} *poly, const {{T}} *error, {{T}} least, {{T}} *roots) {
    const {{T}} c = poly[0], b = poly[1], a = poly[2], ec = error[0] + least, eb = error[1] + least, ea = error[2] + least;
    const {{T}} discriminant = b * b - 4 * a * c;
    const {{T}} doubt = ({{f}}_abs(b) + {{f}}_abs(b) + eb) * eb + 4 * (ea * {{f}}_abs(c) + ({{f}}_abs(a) + ea) * ec) + {{limit}}_MIN;
    if (!(discriminant > doubt && {{f}}_abs(a) > ea)) return -discriminant > doubt ? 0 : -1;
    const {{T}} q = -0.5{{s}} * (b + {{f}}_copysign({{f}}_sqrt({{f}}_abs(discriminant)), b));
    roots[0] = q / a, roots[1] = c / q;
    return 2;
}
{%- endif %}
{%- if degree == 4 %}

{% include "fast/quartic.h" %}
{%- endif %}
{%- if degree > 2 %}

{% include "fast/isolate.h" %}
{% include "fast/polish.h" %}
ELIM_APART int {{f}}_by_isolation(const {{T}} *params, const {{T}} *poly, const {{T}} *error, {{T}} least, {{f}}_range *range, {{T}} *roots) {
    {{f}}_bracket brackets[{{degree}}];
    const int count = {{f}}_search(poly, error, least, error[{{degree}}] <= 0 && {{f}}_is_tame(params), range, brackets);
    if (count > 0) {{f}}_polish(poly, brackets, count);
    for (int i = 0; i < count; i++) roots[i] = brackets[i].x;
    return count;
}
{%- endif %}

/* Finds at least the roots within the range, and leaves in it what was searched. */
ELIM_HOT int {{f}}_real_roots(const {{T}} *params, const {{T}} *poly, const {{T}} *error, {{T}} least, {{f}}_range *range, {{T}} *roots) {
{%- if degree <= 2 %}
    range->kind = ELIM_ALL;
{%- endif %}
{%- if degree == 1 %}
    (void)params;
    return {{f}}_linear(poly, error, least, roots);
{%- elif degree == 2 %}
    if (error[2] <= 0 && {{f}}_is_tame(params)) return {{f}}_linear(poly, error, least, roots);
    return {{f}}_quadratic(poly, error, least, roots);
{%- else %}
{%- if degree == 4 %}
    const int count = {{f}}_quartic(poly, error, least, roots);
    if (count >= 0) return range->kind = ELIM_ALL, count;
{%- endif %}
    return {{f}}_by_isolation(params, poly, error, least, range, roots);
{%- endif %}
}
