#if ELIM_WIDEN
{% include "c/number/mod.h" %}{{kernels}}
{{route}}
/* The formula in double. It fails also if a float is too narrow to hold the solutions or to tell them apart. */
ELIM_APART bool {{p}}_by_wider_formula(const float *params, {{prefix}}_solutions *out) {
    double wide[{{params or 1}}];
    {{f}}_Solutions found;
    for (int i = 0; i < {{params or 1}}; i++) wide[i] = {{p}}_widened_exactly(params[i]);
    if (!{{f}}_by_route(wide, &found)) return false;
    for (int k = 0; k < found.count; k++) {
        float point[{{unknowns}}];
        for (int i = 0; i < {{unknowns}}; i++) {
            if (!({{f}}_abs(found.point[k][i]) <= (double)FLT_MAX)) return false;
            point[i] = (float)found.point[k][i];
{%- if strict %}
            if ({{narrow}}_is_truly_zero(point[i]) && !{{f}}_is_truly_zero(found.point[k][i])) return false;
{%- endif %}
        }
        {{narrow}}_Solutions_merge(out, point, 1);
    }
    return out->count == found.count;
}
#endif
