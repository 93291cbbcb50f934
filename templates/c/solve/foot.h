{%- if vector %}
#if ELIM_AVX2
#include <immintrin.h>
#endif
{%- endif %}
{{fast}}
/* The count of real solutions at a foot, or -1. */
ELIM_HOT int {{f}}_solve(const {{T}} *params, {{f}}_point *out) {
{%- if vector %}
#if ELIM_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const int count = {{f}}_by_avx2(params, out);
        return count < 0 ? {{f}}_retry(params, 1, out) : count;
    }
#endif
{%- endif %}
    return {{f}}_retry(params, 0, out);
}
