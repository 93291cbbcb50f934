/* Newton's method on the equations as typed, and the verdict on one point. */

/* A point on its way to being a solution. */
typedef struct {
    {{T}} point[{{unknowns}}], error[{{unknowns}}];
    {{T}} twist; /* -1 if the solution is i times the point, and otherwise 1 */
    {{T}} reach; /* a length below which the point counts as small */
} {{f}}_estimate;

/* Whether no coordinate's error exceeds `tolerance` times the point's size. */
ELIM_HOT bool {{f}}_is_within(const {{f}}_estimate *e, {{T}} tolerance) {
    {{T}} size = e->reach;
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) size = {{f}}_max(size, {{f}}_abs(e->point[i]));
    bool within = size <= {{limit}}_MAX;
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) within &= tolerance * size >= e->error[i];
    return within;
}

/* Whether one point and `sign` times the other are several errors apart in some coordinate. */
ELIM_HOT bool {{f}}_differs(const {{f}}_estimate *a, const {{f}}_estimate *b, {{T}} sign) {
    bool apart = false;
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) {
        apart |= {{f}}_abs(a->point[i] - sign * b->point[i]) > 4 * (a->error[i] + b->error[i]);
    }
    return apart;
}
{%- if relations %}

/* Whether `sign` times the point is within the bounds; and whether that is beyond doubt. */
ELIM_HOT bool {{f}}_place(const {{f}}_estimate *e, const {{T}} *params, {{T}} sign, bool *decided) {
    {{T}} image[{{unknowns}}], values[{{relations | length}}], slacks[{{relations | length}}];
    /* A point counts as lying on a bound only if its error is at most 128 roundings. */
    const bool sharp = {{f}}_is_within(e, 128 * {{limit}}_EPSILON);
    bool outside = false, clearly_outside = false, known = true;
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) image[i] = sign * e->point[i];
    {{f}}_margins(params, image, e->error, values, slacks);
    ELIM_UNROLL
    for (int i = 0; i < {{relations | length}}; i++) {
        static const char relations[] = { {% for relation in relations %}'{{relation}}'{% if not loop.last %}, {% endif %}{% endfor %} }; /* g for >=, ! for != */
        const bool clear = {{f}}_abs(values[i]) > slacks[i], touching = sharp & (slacks[i] >= {{f}}_abs(values[i]));
        known &= clear | (touching & (relations[i] != '!'));
        clearly_outside |= (relations[i] != '!') & (-values[i] > slacks[i]);
        outside |= (relations[i] == '>') & touching;
    }
    *decided = known | clearly_outside;
    return !(outside | clearly_outside);
}
{%- endif %}

/* Refines the point. Returns whether it is accurate and its side of each bound is known. `kept` says of the point, and of
 * its mirror image, whether it is real and within the bounds. */
ELIM_HOT bool {{f}}_refine({{f}}_estimate *e, const {{T}} *params, bool *kept) {
    bool accurate = false, sound = true;
    for (int steps = 0; !accurate && steps < 4; steps++) {
        {{T}} delta[{{unknowns}}], noise[{{unknowns}}];
        {{f}}_step(params, e->point, e->twist, delta, noise);
        ELIM_UNROLL
        for (int i = 0; i < {{unknowns}}; i++) {
            e->point[i] -= delta[i];
            e->error[i] = {{f}}_abs(delta[i]) + noise[i];
        }
        accurate = {{f}}_is_within(e, {{tolerance}});
    }
    ELIM_UNROLL
    for (int side = 0; side < {{sides}}; side++) {
        const bool is_real = {% if sides == 2 %}e->twist > 0{% else %}true{% endif %};
        bool decided = true;
        kept[side] = {% if relations %}{{f}}_place(e, params, side == 0 ? 1 : -1, &decided) & {% endif %}is_real;
        /* A rough point will do if it is far outside the bounds. */
        if (!(accurate & decided)) sound &= !kept[side] && (decided || !is_real) && {{f}}_is_within(e, 1.0{{s}} / 512);
    }
    return sound{% if sides == 2 %} && {{f}}_differs(e, e, -1){% endif %};
}
