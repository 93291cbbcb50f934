/* The attempt by the closed form for a line and a quadric, which needs no Newton step. */
ELIM_HOT_OR_APART int {{f}}_by_closed_form(const {{T}} *params, {{f}}_point *out) {
    {{f}}_estimate e[2];
    {{T}} discriminant = 0, doubt = 0, scale;
    bool sound = true;
    ELIM_UNROLL
    for (int k = 0; k < 2; k++) {
        {{f}}_line_meets_quadric(params, k ? 1 : -1, e[k].point, e[k].error, &discriminant, &doubt, &scale);
        sound &= {{f}}_judge(&e[k], 0, params, scale, true, {{f}}_is_within(&e[k], scale, {{policy.CLOSED_TOLERANCE}}{{s}} * {{limit}}_EPSILON));
    }
    const bool is_real = discriminant > doubt, kept[2] = {e[0].kept[0] > 0, e[1].kept[0] > 0};
    /* The formula gives the points in order, unless rounding makes their first coordinates equal. */
    const int first = !kept[0] || (kept[1] && is_real && {{f}}_is_later(&e[0], &e[1]));
    sound &= {{f}}_differs(&e[0], &e[1], 1);
    ELIM_UNROLL
    for (int i = 0; i < {{unknowns}}; i++) out[first][i] = e[0].point[i], out[1 - first][i] = e[1].point[i];
    return (is_real * (kept[0] + kept[1])) | (((is_real & sound) | (-discriminant > doubt)) - 1);
}
