/* For the last attempts, the eliminant in pairs of {{T}}. */

ELIM_APART void {{f}}_eliminate2(const {{T}} *params, {{f}}_twofold *elim_poly, {{T}} *table) {
    (void)params, (void)table;
{{paired}}}

/* Replaces what the first route has given, and lowers its error bounds to match. Roots that crowd together are lost when
 * the coefficients round to {{T}}, so from the second `turn` on the origin first moves to where two neighbouring
 * coefficients suggest a crowd. Returns that origin. */
static inline {{T}} {{f}}_sharpen(const {{T}} *params, int turn, {{T}} *poly, {{T}} *error, {{T}} *least, {{T}} *table) {
    {{f}}_twofold pairs[{{degree + 1}}];
    {{f}}_eliminate2(params, pairs, table);
    const bool centred = turn > 0;
    const int middle = turn == 1 ? {{degree}} / 2 : turn == 2 ? 0 : {{degree - 1}};
    const {{T}} origin = centred ? -pairs[middle].high * ({{T}})(middle + 1) / (pairs[middle + 1].high * ({{T}})({{degree}} - middle)) : 0;
    for (int i = 0; i <= {{degree}}; i++) error[i] = 2 * {{limit}}_EPSILON * error[i] + (*least + {{limit}}_MIN / {{limit}}_EPSILON);
    for (int start = 0; centred && start < {{degree}}; start++) {
        for (int i = {{degree - 1}}; i >= start; i--) {
            pairs[i] = {{f}}_add2(pairs[i], {{f}}_mul2(pairs[i + 1], {{f}}_paired(origin, 0)));
            error[i] += error[i + 1] * {{f}}_abs(origin);
        }
    }
    for (int i = 0; i <= {{degree}}; i++) poly[i] = pairs[i].high, error[i] += 0.5{{s}} * {{limit}}_EPSILON * {{f}}_abs(poly[i]);
    return origin;
}
