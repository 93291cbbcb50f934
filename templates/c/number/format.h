/* Arithmetic in {{T}}. Define any of these three macros beforehand to replace the call. */

{% if not solver -%}
#if !defined(ELIM_SQRT{{s | upper}}) && defined(__GNUC__)
#define ELIM_SQRT{{s | upper}} __builtin_sqrt{{s}}
#endif
{% endif -%}
#ifndef ELIM_SQRT{{s | upper}}
#include <math.h>
#define ELIM_SQRT{{s | upper}} sqrt{{s}}
#endif
{%- for name in ["fabs", "copysign"] %}
#if !defined(ELIM_{{name | upper}}{{s | upper}}) && defined(__GNUC__)
#define ELIM_{{name | upper}}{{s | upper}} __builtin_{{name}}{{s}}
#elif !defined(ELIM_{{name | upper}}{{s | upper}})
#include <math.h>
#define ELIM_{{name | upper}}{{s | upper}} {{name}}{{s}}
#endif
{%- endfor %}

ELIM_HOT {{T}} {{f}}_sqrt({{T}} x) { return ELIM_SQRT{{s | upper}}(x); }
ELIM_HOT {{T}} {{f}}_abs({{T}} x) { return ELIM_FABS{{s | upper}}(x); }
ELIM_HOT {{T}} {{f}}_copysign({{T}} x, {{T}} sign) { return ELIM_COPYSIGN{{s | upper}}(x, sign); }
ELIM_HOT {{T}} {{f}}_max({{T}} a, {{T}} b) { return a > b ? a : b; }
ELIM_HOT {{T}} {{f}}_min({{T}} a, {{T}} b) { return a < b ? a : b; }
ELIM_HOT bool {{f}}_is_finite({{T}} x) { return {{f}}_abs(x) <= {{limit}}_MAX; }

/* A comparison can also say this of a subnormal number, if the processor is set to read those as zero. */
ELIM_HOT bool {{f}}_is_truly_zero({{T}} x) { return {{f}}_to_bits(x) << 1 == 0; }

ELIM_HOT {{T}} {{f}}_infinity(void) { return {{f}}_from_bits(({{word}}){{2 * range + 1}} << {{bits - 1}}); }
ELIM_HOT {{T}} {{f}}_leading_half({{T}} x) { return {{f}}_from_bits({{f}}_to_bits(x) >> {{half}} << {{half}}); }
ELIM_HOT uint8_t {{f}}_last_byte({{T}} x) { return (uint8_t)x; }

/* A choice that no branch predictor could learn. */
ELIM_HOT {{T}} {{f}}_select(bool condition, {{T}} then, {{T}} otherwise) {
#if ELIM_FOR_SPEED && (defined(__x86_64__) || defined(__i386__))
    const {{word}} mask = 0 - ({{word}})condition;
    return {{f}}_from_bits((({{f}}_to_bits(then) ^ {{f}}_to_bits(otherwise)) & mask) ^ {{f}}_to_bits(otherwise));
#else
    return condition ? then : otherwise;
#endif
}

/* A finite number is sign * mantissa * 2^exponent. */
ELIM_HOT uint32_t {{f}}_sign_bit({{T}} x) { return (uint32_t)({{f}}_to_bits(x) >> {{top}}); }
ELIM_HOT int {{f}}_sign_of({{T}} x) { return {{f}}_sign_bit(x) != 0 ? -1 : 1; }

ELIM_HOT int {{f}}_exponent_of({{T}} x) {
    const int biased = (int)({{f}}_to_bits(x) << 1 >> {{bits}});
    return (biased > 1 ? biased : 1) - {{range + bits - 1}};
}

ELIM_HOT {{word}} {{f}}_mantissa({{T}} x) {
    const {{word}} hidden = ({{word}})1 << {{bits - 1}};
    return ({{f}}_to_bits(x) & (hidden - 1)) | ({{f}}_to_bits(x) << 1 >> {{bits}} > 0 ? hidden : 0);
}

/* The normal power of two nearest to 2^exponent. */
ELIM_HOT {{T}} {{f}}_power_of_two(int exponent) {
    const int biased = exponent < {{1 - range}} ? 1 : exponent > {{range}} ? {{2 * range}} : exponent + {{range}};
    return {{f}}_from_bits(({{word}})biased << {{bits - 1}});
}

/* The cube root of a positive number, to within 4%: its bits are nearly its logarithm. */
ELIM_HOT {{T}} {{f}}_rough_cbrt({{T}} x) {
    return {{f}}_from_bits({{f}}_to_bits({{f}}_abs(x)) / 3 + {% if bits == 24 %}0x2a5119f2{% else %}UINT64_C(0x2a9f789300000000){% endif %});
}
