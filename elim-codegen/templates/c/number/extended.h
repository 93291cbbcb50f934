{%- set narrow = "elim_f64_" ~ prefix -%}
/* Arithmetic in long double. What need not be accurate is left to double. */

ELIM_HOT bool {{f}}_is_negative({{T}} x) { return {{narrow}}_to_bits((double)x) >> 63 != 0; }
ELIM_HOT {{T}} {{f}}_abs({{T}} x) { return x < 0 ? -x : x; }
ELIM_HOT {{T}} {{f}}_copysign({{T}} x, {{T}} sign) { return {{f}}_is_negative(x) == {{f}}_is_negative(sign) ? x : -x; }
ELIM_HOT {{T}} {{f}}_max({{T}} a, {{T}} b) { return a > b ? a : b; }
ELIM_HOT {{T}} {{f}}_min({{T}} a, {{T}} b) { return a < b ? a : b; }
ELIM_HOT {{T}} {{f}}_select(bool condition, {{T}} then, {{T}} otherwise) { return condition ? then : otherwise; }
ELIM_HOT bool {{f}}_is_finite({{T}} x) { return {{f}}_abs(x) <= LDBL_MAX; }
ELIM_HOT {{T}} {{f}}_infinity(void) { return ({{T}}){{narrow}}_infinity(); }
ELIM_HOT uint64_t {{f}}_to_bits({{T}} x) { return {{narrow}}_to_bits((double)x); }
ELIM_HOT int {{f}}_exponent({{T}} x) { return {{narrow}}_exponent((double)x); }
ELIM_HOT {{T}} {{f}}_power_of_two(int exponent) { return ({{T}}){{narrow}}_power_of_two(exponent); }

/* Two of Newton's steps from the root in double. Outside that type's range it is NaN, which the filter refuses. */
static inline {{T}} {{f}}_sqrt({{T}} x) {
    {{T}} root = ({{T}}){{narrow}}_sqrt((double)x);
    if ({{f}}_abs(x) <= 0) return 0;
    if (x < ({{T}})DBL_MIN) return {{f}}_infinity() * 0;
    for (int i = 0; i < 2; i++) root = (root + x / root) / 2;
    return root;
}
