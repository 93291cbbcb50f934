/* Newton's method on the equations as typed, and the verdict on a group's points. */

typedef struct {
    {{V}} point[{{unknowns}}], error[{{unknowns}}];
    {{V}} kept[{{sides}}]; /* 1 where the point, and its mirror image, is a solution within the bounds; otherwise 0 */
    {{V}} rank[{{sides}}]; /* how many kept points come before the point, and how many kept images before its image */
} {{v}}_estimate;

/* Where no coordinate's error exceeds `tolerance` times the point's size, which counts as at least `size`. */
{{hot}} {{M}} {{v}}_is_within(const {{v}}_estimate *e, {{V}} size, {{T}} tolerance) {
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) size = {{v}}_max(size, {{v}}_abs(e->point[i]));
    {{M}} within = size <= {{limit}}_MAX;
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) within &= tolerance * size >= e->error[i];
    return within;
}

/* Refines the point. Returns where it is accurate. No relative tolerance is met on the way to the origin. If a solution
 * `may_be_zero`, which takes parameters whose products do not underflow, a point within its error of that goes on from there. */
{{hot}} {{M}} {{v}}_refine({{v}}_estimate *e, const {{V}} *params, {% if sides == 2 %}{{V}} radicand, {% endif %}{{V}} *scale, {{M}} active, bool may_be_zero) {
    for (int steps = 1;; steps++) {
        {{V}} delta[{{unknowns}}], noise[{{unknowns}}];
        {{v}}_step(params, e->point, {% if sides == 2 %}radicand, {% endif %}delta, noise);
        ELIM_UNROLL
        for (int i = 0; i < {{unknowns}}; i++) e->point[i] -= delta[i], e->error[i] = {{v}}_abs(delta[i]) + noise[i];
        for (int i = 0; may_be_zero && i < {{unknowns}}; i++) e->error[i] += {{limit}}_MIN;
        const {{M}} accurate = {{v}}_is_within(e, *scale, {{tolerance}});
        if (steps == {{policy.NEWTON_STEPS}} || !{{v}}_any(active & {{v}}_not(accurate))) return accurate;
        if (may_be_zero && steps == 1) {
            {{M}} is_near = {{v}}_not(accurate);
            for (int i = 0; i < {{unknowns}}; i++) is_near &= e->error[i] >= {{v}}_abs(e->point[i]);
            for (int i = 0; i < {{unknowns}}; i++) e->point[i] = {{v}}_select(is_near, {{v}}_splat(0), e->point[i]);
            *scale = {{v}}_max(*scale, {{v}}_splat({{limit}}_MIN / {{limit}}_EPSILON));
        }
    }
}
{%- if relations %}

/* Where `sign` times the point is within the bounds; and where that is beyond doubt. */
{{hot}} {{M}} {{v}}_place(const {{v}}_estimate *e, const {{V}} *params, {{V}} scale, {{T}} sign, {{M}} *decided) {
    static const char relations[] = "{{relations}}"; /* g for >=, and ! for != */
    {{V}} image[{{unknowns}}], values[{{relations | length}}], slacks[{{relations | length}}];
    /* A point counts as lying on a bound only if its error is a few roundings. */
    const {{M}} sharp = {{v}}_is_within(e, scale, {{policy.ON_BOUND}}{{s}} * {{limit}}_EPSILON);
    {{M}} outside = {{v}}_never(), clearly_outside = outside, known = {{v}}_not(outside);
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) image[i] = sign * e->point[i];
    {{v}}_margins(params, image, e->error, values, slacks);
    ELIM_UNROLL
    for (int i = 0; i < {{relations | length}}; i++) {
        const {{M}} measured = sharp & (slacks[i] <= {{limit}}_MAX) & (slacks[i] > {{limit}}_MIN);
        const {{M}} clear = {{v}}_abs(values[i]) > slacks[i], touching = measured & (slacks[i] >= {{v}}_abs(values[i]));
        known &= relations[i] == '!' ? clear : clear | touching;
        if (relations[i] != '!') clearly_outside |= -values[i] > slacks[i];
        if (relations[i] == '>') outside |= touching;
    }
    *decided = known | clearly_outside;
    return {{v}}_not(outside | clearly_outside);
}
{%- endif %}

/* Decides where the point, or on side 1 its mirror image, is kept. Returns where that verdict is sound. */
{{hot}} {{M}} {{v}}_judge({{v}}_estimate *e, int side, const {{V}} *params, {{V}} scale, {{M}} is_real, {{M}} accurate) {
    {{M}} decided = {{v}}_not({{v}}_never()), kept = is_real;
{%- if relations %}
    kept &= {{v}}_place(e, params, scale, side ? -1 : 1, &decided);
{%- else %}
    (void)params;
{%- endif %}
    e->kept[side] = {{v}}_select(kept, {{v}}_splat(1), {{v}}_splat(0));
    e->rank[side] = {{v}}_splat(0);
    /* A rough point will do if it is far outside the bounds. */
    return (accurate & decided) | ({{v}}_not(kept) & (decided | {{v}}_not(is_real)) & {{v}}_is_within(e, scale, {{policy.ROUGH}}{{s}}));
}
{%- if sides == 2 %}

/* Of a point and its mirror image, takes the later in the order of solutions. */
{{hot}} void {{v}}_face_forward({{v}}_estimate *e) {
    {{V}} leading = {{v}}_splat(1);
    ELIM_UNROLL
    for (int i = {{unknowns - 1}}; i >= 0; i--) leading = {{v}}_select({{v}}_abs(e->point[i]) > 0, e->point[i], leading);
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) e->point[i] *= {{v}}_copysign({{v}}_splat(1), leading);
}
{%- endif %}
