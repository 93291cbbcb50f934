{% include "c/find/subdivide.h" %}
/* The attempt for two curves whose unknowns are both bounded. Only the box matters then, so it needs no eliminant, and no
 * degree that drops or root that is multiple elsewhere disturbs it. */
ELIM_APART int {{f}}_in_box(const {{T}} *params, {{f}}_point *out) {
    static const {{f}}_range ranges[2] = { {{sides_of_box}} };
    {{T}} places[{{degree + 1}}][2];
    {{f}}_estimate groups[{{degree}}];
{%- if counts_points %}
    if (!{{f}}_share_no_component(params)) return -1;
{%- endif %}
    const int count = {{f}}_zeros(params, places);
    for (int k = 0; k < count; k++) {
        {{f}}_estimate *e = &groups[k];
        {{T}} scale = 0;
        bool accurate = false;
        for (int i = 0; i < 2; i++) e->point[i] = ranges[i].low + places[k][i] * (ranges[i].high - ranges[i].low);
        /* A place is rougher than a root that has been substituted back. */
        for (int turn = 0; turn < 2 && !accurate; turn++) accurate = {{f}}_refine(e, params, &scale, true, {{f}}_are_moderate(params));
        if (!{{f}}_judge(e, 0, params, scale, true, accurate)) return -1;
        for (int i = 0; i < 2; i++) {
            if (!(e->point[i] > ranges[i].low && e->point[i] < ranges[i].high)) return -1;
        }
    }
    return count <= 0 ? count : {{f}}_write(groups, count, out);
}
