{% include "c/number/lanes.h" %}
{%- if width > 1 %}{% for routine in per_root %}
{{hot}} void {{v}}_{{routine.signature}} {
{{routine.body}}}
{% endfor %}{% endif %}
{% include "c/find/roots.h" %}
{% include "c/certify/refine.h" %}
{% include "c/certify/order.h" %}
/* Makes the attempt with this number. All but the first are made `again`: thoroughly, and on the last route. Returns how
 * many points it has written, or -1 if it cannot vouch for them. */
{{hot}} int {{v}}_attempt(const {{T}} *params, bool again, int number, {{f}}_point *out) {
    static const {{f}}_range ranges[2] = { {{ranges}} };
    {{T}} poly[{{degree + 1}}], error[{{degree + 1}}], least, table[{{table or 1}}] = {0};
    {{V}} roots[{{groups}}];
    {{v}}_estimate groups[{{groups}}];
    const bool thorough = again;
{%- if paired %}
    /* Four more attempts are on the first route, in pairs. */
    const int turn = number - {{attempts}};
    if (turn >= 0) again = false, number = 0;
{%- endif %}
    {{f}}_range range = ranges[again];
    {{f}}_eliminate_with(params, again, number, poly, error, &least, table);
{%- if paired %}
    const {{T}} origin = turn >= 0 ? {{f}}_sharpen(params, turn, poly, error, &least, table) : 0;
    if (turn > 0) range.kind = ELIM_ALL;
{%- endif %}
{%- if affine and width == 1 %}
    if (number == {{attempts - 1}} && !{{f}}_lower_degree(params, poly, error, least)) return -1;
{%- endif %}
    const int count = {{v}}_real_roots(thorough, params, poly, error, least, &range, roots);
    if (count <= 0) return count;
{%- if small %}
    {{T}} small_root[3] = {0, 0, 0};
    const bool has_small = {% if paired %}turn < 0 && {% endif %}{{f}}_small_root(params, poly, error, least, small_root);
{%- endif %}
{%- if width == 1 %}
    const {{V}} *each_param = params, *each_entry = table;
{%- else %}
    {{V}} each_param[{{params or 1}}], each_entry[{{table or 1}}];
    ELIM_UNROLL_ALL
    for (int i = 0; i < {{params or 1}}; i++) each_param[i] = {{v}}_splat(params[i]);
    ELIM_UNROLL_ALL
    for (int i = 0; i < {{table or 1}}; i++) each_entry[i] = {{v}}_splat(table[i]);
{%- endif %}
    {{M}} doubted = {{v}}_never();
    for (int g = 0; g < {{groups}} && g * {{width}} < count; g++) {
        const {{M}} active = {% if width == 1 %}true{% else %}{{v}}_slots(g) < ({{T}})count{% endif %};
        {{v}}_estimate e;
        {{V}} scale{% if sides == 2 %}, radicand{% endif %};
{%- if paired %}
        roots[g] += origin;
{%- endif %}
{%- if two_routes and width == 1 %}
        if (again) {{v}}_lift_again(each_param, each_entry, roots[g], e.point, &scale{% if sides == 2 %}, &radicand{% endif %});
        else {{v}}_lift(each_param, each_entry, roots[g], e.point, &scale{% if sides == 2 %}, &radicand{% endif %});
{%- else %}
        {{v}}_lift(each_param, each_entry, roots[g], e.point, &scale{% if sides == 2 %}, &radicand{% endif %});
{%- endif %}
{%- if small %}
        {{M}} is_small = {{v}}_never();
        if (has_small) {
            /* At any other root the higher terms outweigh the linear one. */
            {{V}} tail = {{v}}_splat(0);
            for (int i = {{degree}}; i > 1; i--) tail = (tail + {{f}}_abs(poly[i])) * {{v}}_abs(roots[g]);
            is_small = 2 * tail < {{f}}_abs(poly[1]);
        }
        const {{M}} accurate = {{v}}_refine(&e, each_param, &scale, active & {{v}}_not(is_small), false) | is_small;
        e.point[0] = {{v}}_select(is_small, {{v}}_splat(small_root[0]), e.point[0]);
        e.error[0] = {{v}}_select(is_small, {{v}}_splat(small_root[1]), e.error[0]);
        scale = {{v}}_select(is_small, {{v}}_splat(small_root[2]), scale);
{%- else %}
        const {{M}} accurate = {{v}}_refine(&e, each_param, {% if sides == 2 %}radicand, {% endif %}&scale, active, {% if sides == 1 and unknowns > 1 %}thorough && {{f}}_are_moderate(params){% else %}false{% endif %});
{%- endif %}
        {{M}} sound = active;
        /* Newton's method must not have left the range that was searched, and so traded its solution for another. */
        if (range.kind != ELIM_ALL) sound &= e.point[ranges[again].which] > range.low;
        if (range.kind == ELIM_BETWEEN) sound &= e.point[ranges[again].which] < range.high;
{%- if sides == 2 %}
        {{v}}_face_forward(&e);
        sound &= {{v}}_differs(&e, &e, -1);
{%- endif %}
        ELIM_UNROLL
        for (int side = 0; side < {{sides}}; side++) {
            sound &= {{v}}_judge(&e, side, each_param, scale, {% if sides == 2 %}radicand > 0{% else %}{{v}}_not({{v}}_never()){% endif %}, accurate);
        }
        doubted |= active & {{v}}_not(sound);
        groups[g] = e;
    }
    return {{v}}_any(doubted) ? -1 : {{v}}_write(groups, count, out);
}
