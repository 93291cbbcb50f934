{% set packed = "ps" if bits == 24 else "pd" %}{% set V = f ~ "_Wide" %}{% set M = V ~ "_Mask" -%}
#if ELIM_AVX2
/* A vector with a lane for each of {{width}} roots. */
typedef {{T}} {{V}} __attribute__((vector_size(32)));
typedef {{word | replace(from="u", to="")}} {{M}} __attribute__((vector_size(32)));

ELIM_AVX2_HOT {{V}} {{V}}_splat({{T}} x) { return _mm256_set1_{{packed}}(x); }
ELIM_AVX2_HOT bool {{V}}_any({{M}} mask) { return _mm256_movemask_{{packed}}(({{V}})mask) != 0; }
ELIM_AVX2_HOT {{M}} {{M}}_not({{M}} mask) { return ~mask; }
ELIM_AVX2_HOT {{T}} {{V}}_lane({{V}} x, size_t index) { return x[index & {{width - 1}}]; }
ELIM_AVX2_HOT {{V}} {{V}}_sqrt({{V}} x) { return _mm256_sqrt_{{packed}}(x); }
ELIM_AVX2_HOT {{V}} {{V}}_abs({{V}} x) { return _mm256_andnot_{{packed}}({{V}}_splat(-0.0{{s}}), x); }
ELIM_AVX2_HOT {{V}} {{V}}_max({{V}} a, {{V}} b) { return _mm256_max_{{packed}}(a, b); }
ELIM_AVX2_HOT {{V}} {{V}}_min({{V}} a, {{V}} b) { return _mm256_min_{{packed}}(a, b); }
ELIM_AVX2_HOT {{V}} {{V}}_select({{M}} mask, {{V}} a, {{V}} b) { return _mm256_blendv_{{packed}}(b, a, ({{V}})mask); }
ELIM_AVX2_HOT {{V}} {{V}}_rough_cbrt({{V}} x) { return {{V}}_splat({{f}}_rough_cbrt(x[0])); } /* the lanes are all alike */

ELIM_AVX2_HOT {{V}} {{V}}_copysign({{V}} x, {{V}} sign) {
    return _mm256_or_{{packed}}({{V}}_abs(x), _mm256_and_{{packed}}({{V}}_splat(-0.0{{s}}), sign));
}

/* The number of each lane's slot. */
ELIM_AVX2_HOT {{V}} {{V}}_slots({{V}} x, size_t group) {
    return (void)x, _mm256_setr_{{packed}}(0, 1, 2, 3{% if width == 8 %}, 4, 5, 6, 7{% endif %}) + ({{T}})({{width}} * (int)group);
}

/* It sets the later lanes too. */
ELIM_AVX2_HOT {{V}} {{V}}_with_lane({{V}} x, size_t index, {{T}} value) {
    return {{V}}_select({{V}}_slots(x, 0) >= ({{T}})(int)index, {{V}}_splat(value), x);
}

/* A lane of each. The last fills any beyond. */
ELIM_AVX2_HOT {{V}} {{V}}_four({{V}} a, {{V}} b, {{V}} c, {{V}} d) {
    return _mm256_blend_{{packed}}(_mm256_blend_{{packed}}(d, c, 4), _mm256_blend_{{packed}}(a, b, 2), 3);
}
#endif
