/* Each root has a slot, and the slots that share a value of type {{V}} are a group. */
{% if width == 1 %}
{{hot}} {{V}} {{v}}_splat({{T}} x) { return x; }
{{hot}} bool {{v}}_any({{M}} mask) { return mask; }
{{hot}} {{M}} {{v}}_not({{M}} mask) { return !mask; }
{{hot}} {{T}} {{v}}_lane({{V}} x, int slot) { return (void)slot, x; }
{{hot}} void {{v}}_fill({{V}} *x, int slot, {{T}} value) { (void)slot, *x = value; }

/* The number of each lane's slot. */
{{hot}} {{V}} {{v}}_slots(int group) { return ({{T}})group; }

/* A group of four slots. */
{{hot}} {{V}} {{v}}_pack({{V}} a, {{V}} b, {{V}} c, {{V}} d, int group) {
    return group == 0 ? a : group == 1 ? b : group == 2 ? c : d;
}
{% else %}
{%- set packed = "ps" if bits == 24 else "pd" %}
typedef __m256{% if bits != 24 %}d{% endif %} {{V}};
typedef {{word | replace(from="u", to="")}} {{M}} __attribute__((vector_size(32)));

{{hot}} {{V}} {{v}}_splat({{T}} x) { return _mm256_set1_{{packed}}(x); }
{{hot}} bool {{v}}_any({{M}} mask) { return _mm256_movemask_{{packed}}(({{V}})mask) != 0; }
{{hot}} {{M}} {{v}}_not({{M}} mask) { return ~mask; }
{{hot}} {{T}} {{v}}_lane({{V}} x, int slot) { return x[slot & {{width - 1}}]; }
{{hot}} {{V}} {{v}}_sqrt({{V}} x) { return _mm256_sqrt_{{packed}}(x); }
{{hot}} {{V}} {{v}}_abs({{V}} x) { return _mm256_andnot_{{packed}}({{v}}_splat(-0.0{{s}}), x); }
{{hot}} {{V}} {{v}}_max({{V}} a, {{V}} b) { return _mm256_max_{{packed}}(a, b); }
{{hot}} {{V}} {{v}}_min({{V}} a, {{V}} b) { return _mm256_min_{{packed}}(a, b); }

{{hot}} {{V}} {{v}}_copysign({{V}} x, {{V}} sign) {
    return _mm256_or_{{packed}}({{v}}_abs(x), _mm256_and_{{packed}}({{v}}_splat(-0.0{{s}}), sign));
}

{{hot}} {{V}} {{v}}_select({{M}} mask, {{V}} then, {{V}} otherwise) {
    return _mm256_blendv_{{packed}}(otherwise, then, ({{V}})mask);
}

/* The lanes are all alike. */
{{hot}} {{V}} {{v}}_rough_cbrt({{V}} x) { return {{v}}_splat({{f}}_rough_cbrt(x[0])); }

/* The number of each lane's slot. */
{{hot}} {{V}} {{v}}_slots(int group) {
    return _mm256_setr_{{packed}}(0, 1, 2, 3{% if width == 8 %}, 4, 5, 6, 7{% endif %}) + ({{T}})({{width}} * group);
}

{{hot}} void {{v}}_fill({{V}} *x, int slot, {{T}} value) {
    *x = {{v}}_select({{v}}_slots(0) >= ({{T}})(slot & {{width - 1}}), {{v}}_splat(value), *x); /* and the later lanes */
}

/* A group of four slots. The last fills any beyond. */
{{hot}} {{V}} {{v}}_pack({{V}} a, {{V}} b, {{V}} c, {{V}} d, int group) {
    const {{V}} front = _mm256_blend_{{packed}}(a, b, 2), back = _mm256_blend_{{packed}}(d, c, 4);
    return (void)group, _mm256_blend_{{packed}}(back, front, 3);
}
{% endif %}
{{hot}} {{M}} {{v}}_never(void) { return {{v}}_splat(0) > 1; }
