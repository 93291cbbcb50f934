/* The points of one attempt: that they all differ, and their order, found without a branch on their values. */

/* Where one point and `sign` times the other are several errors apart in some coordinate. */
{{hot}} {{M}} {{v}}_differs(const {{v}}_estimate *a, const {{v}}_estimate *b, {{T}} sign) {
    {{M}} apart = {{v}}_never();
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) apart |= {{v}}_abs(a->point[i] - sign * b->point[i]) > {{policy.APART}}{{s}} * (a->error[i] + b->error[i]);
    return apart;
}

{{hot}} {{M}} {{v}}_is_later(const {{v}}_estimate *a, const {{v}}_estimate *b) {
    {{M}} later = {{v}}_never();
    ELIM_UNROLL
    for (int i = {{unknowns - 1}}; i >= 0; i--) later = (a->point[i] > b->point[i]) | ((a->point[i] >= b->point[i]) & later);
    return later;
}

/* Ranks the points, and adds up how many are kept on each side. Fails if two may be the same. */
{{hot}} bool {{v}}_rank({{v}}_estimate *groups, int count, {{T}} *totals) {
    {{M}} alike = {{v}}_never();
    for (int slot = 0; slot < count; slot++) {
{%- if width == 1 %}
        {{v}}_estimate *other = &groups[slot];
        for (int g = slot + 1; g < count; g++) {
            const {{M}} is_other = true;
{%- else %}
        {{v}}_estimate picked, *other = &picked;
        const {{v}}_estimate *source = &groups[slot / {{width}}];
        ELIM_UNROLL
        for (int i = 0; i < {{unknowns}}; i++) {
            picked.point[i] = {{v}}_splat({{v}}_lane(source->point[i], slot));
            picked.error[i] = {{v}}_splat({{v}}_lane(source->error[i], slot));
        }
        ELIM_UNROLL
        for (int side = 0; side < {{sides}}; side++) picked.kept[side] = {{v}}_splat({{v}}_lane(source->kept[side], slot));
        for (int g = 0; g < {{groups}} && g * {{width}} < count; g++) {
            const {{M}} is_other = ({{v}}_slots(g) < ({{T}})count) & ({{v}}_abs({{v}}_slots(g) - ({{T}})slot) > 0);
{%- endif %}
            {{v}}_estimate *e = &groups[g];
            const {{M}} later = {{v}}_is_later(e, other);
            const {{M}} order[2] = {later, ({{M}})({{v}}_not(later) & is_other)};
            ELIM_UNROLL
            for (int side = 0; side < {{sides}}; side++) {
                alike |= is_other & {{v}}_not({{v}}_differs(e, other, side ? -1 : 1));
                e->rank[side] += {{v}}_select(order[side], other->kept[side], {{v}}_splat(0));
{%- if width == 1 %}
                other->rank[side] += {{v}}_select(order[1 - side], e->kept[side], 0);
{%- endif %}
            }
        }
        ELIM_UNROLL
        for (int side = 0; side < {{sides}}; side++) totals[side] += {{v}}_lane(other->kept[side], 0);
    }
    return !{{v}}_any(alike);
}

/* Writes the points in order, all images before all others. Returns how many there are, or -1. */
{{hot}} int {{v}}_write({{v}}_estimate *groups, int count, {{f}}_point *out) {
    {{T}} totals[2] = {0, 0};
    {{f}}_point spare;
    if (!{{v}}_rank(groups, count, totals) || totals[0] + totals[1] > {{most}}) return -1;
    for (int slot = 0; slot < count; slot++) {
        const {{v}}_estimate *e = &groups[{% if groups > 1 %}slot / {{width}}{% else %}0{% endif %}];
        ELIM_UNROLL
        for (int side = 0; side < {{sides}}; side++) {
            const int kept = (int){{v}}_lane(e->kept[side], slot);
            {{T}} *const places[2] = {spare, out[kept * (int)({{v}}_lane(e->rank[side], slot) + (side ? 0 : totals[1]))]};
            ELIM_UNROLL
            for (int i = 0; i < {{unknowns}}; i++) places[kept][i] = side ? 0 - {{v}}_lane(e->point[i], slot) : {{v}}_lane(e->point[i], slot);
        }
    }
    return (int)(totals[0] + totals[1]);
}
