/* A root at or next to zero, in one unknown. Newton's method cannot give it a correct digit, since the equation cancels
 * there. But it is the ratio of the two lowest coefficients, and only the constant one has lost its digits. That is exactly
 * zero, or is computed again in pairs. */
{%- if constant_term %}

ELIM_APART void {{f}}_constant_term(const {{T}} *params, {{f}}_twofold *elim_poly) {
    (void)params;
{{constant_term}}}
{%- endif %}

/* Gives the root, its error and a length below which it counts as small, if it is that near zero and known accurately. */
ELIM_HOT bool {{f}}_small_root(const {{T}} *params, const {{T}} *poly, const {{T}} *error, {{T}} least, {{T}} *root) {
    if (!({{policy.CANCELLED}}{{s}} * error[0] >= {{f}}_abs(poly[0]))) return false;
    if (error[0] <= 0) {
        root[0] = 0, root[1] = {{limit}}_MIN, root[2] = {{limit}}_MIN / {{limit}}_EPSILON;
        return {{f}}_are_moderate(params);
    }
{%- if constant_term %}
    /* Pairs need each operation rounded to {{T}}, which an x87 unit does not do. */
    if (FLT_EVAL_METHOD == 2{% if T == "float" %} || FLT_EVAL_METHOD == 1{% endif %}) return false;
    {{f}}_twofold constant;
    {{f}}_constant_term(params, &constant);
    const {{T}} x = -constant.high / poly[1], size = {{f}}_abs(x);
    {{T}} tail = 0;
    for (int i = {{degree}}; i > 1; i--) tail = tail * 2 * size + ({{f}}_abs(poly[i]) + error[i] + least);
    const {{T}} doubt = 2 * {{limit}}_EPSILON * error[0] + (least + {{limit}}_MIN / {{limit}}_EPSILON) + (error[1] + least + 4 * size * tail) * size;
    root[0] = x, root[1] = 2 * (doubt / {{f}}_abs(poly[1]) + {{limit}}_EPSILON * size) + {{limit}}_MIN, root[2] = 0;
    return {{tolerance}} * size > root[1];
{%- else %}
    (void)least;
    return false;
{%- endif %}
}
