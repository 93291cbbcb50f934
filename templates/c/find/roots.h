{%- if degree == 2 -%}
ELIM_HOT int {{f}}_quadratic(const {{T}} *poly, const {{T}} *error, {{T}} least, {{T}} *roots) {
    const {{T}} c = poly[0], b = poly[1], a = poly[2], ec = error[0] + least, eb = error[1] + least, ea = error[2] + least;
    const {{T}} discriminant = b * b - 4 * a * c;
    const {{T}} doubt = ({{f}}_abs(b) + {{f}}_abs(b) + eb) * eb + 4 * (ea * {{f}}_abs(c) + ({{f}}_abs(a) + ea) * ec) + {{limit}}_MIN;
    const {{T}} q = -0.5{{s}} * (b + {{f}}_copysign({{f}}_sqrt({{f}}_abs(discriminant)), b));
    roots[0] = q / a, roots[1] = c / q;
    return discriminant > doubt && {{f}}_abs(a) > ea ? 2 : -discriminant > doubt ? 0 : -1;
}

{% endif %}
{%- if degree == 4 %}{% include "c/find/quartic.h" %}
{% endif %}
{%- if degree > 2 %}{% include "c/find/polish.h" %}
{% endif -%}
/* The real roots of a polynomial whose coefficient i is within error[i] + least of the truth: at least those within the
 * range, in which it leaves what was searched. Returns their count if every such polynomial has as many, all simple, and
 * otherwise -1. Only a `thorough` search copes with a leading coefficient that is zero. */
{{hot}} int {{v}}_real_roots(bool thorough, const {{T}} *params, const {{T}} *poly, const {{T}} *error, {{T}} least, {{f}}_range *range, {{V}} *roots) {
    const bool exact_zero = thorough && error[{{degree}}] <= 0 && {{f}}_are_moderate(params);
{%- if degree <= 2 %}
    range->kind = ELIM_ALL;
{%- if degree == 2 %}
    if (!exact_zero) return {{f}}_quadratic(poly, error, least, roots);
    roots[1] = 0;
{%- else %}
    (void)exact_zero;
{%- endif %}
    roots[0] = -poly[0] / poly[1];
    return {{f}}_abs(poly[1]) > error[1] + least && {{f}}_is_finite(error[0]) ? 1 : -1;
{%- else %}
    {{f}}_bracket brackets[{{degree}}];
{%- if degree == 4 %}
    const int known = {{v}}_quartic(poly, error, least, roots);
    if (known >= 0 || !thorough) return range->kind = ELIM_ALL, known;
{%- endif %}
    const int count = {{f}}_search(poly, error, least, exact_zero, range, brackets);
    {{v}}_polish(poly, brackets, count, roots);
    return count;
{%- endif %}
}
