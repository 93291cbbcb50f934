/* Long floats that carry a bound on their error. The bound is kept as its binary logarithm in units of 1/256, so all of
 * this is integer arithmetic, which no compiler setting can fuse or reorder. A result may overwrite an operand. */

#define ELIM_BIT 256
#define ELIM_LIMB (32 * ELIM_BIT)
#define ELIM_NOTHING (-(1 << 29)) /* the logarithm of zero */
#define ELIM_UNKNOWN (1 << 28)    /* the radius of a number of which nothing is known */
#define ELIM_INTERPOLATION 24     /* log2(1 + f) exceeds f by less than 0.09, and f is cut to 8 bits */

/* 0.limbs * 2^(32 * exponent), give or take 2^(radius / 256). The first limb is 0 only for the number 0. */
typedef struct {
    uint32_t limbs[{{limbs}}];
    int exponent, radius;
    bool negative;
} {{p}}_ball;

static inline int {{p}}_floor_divide(int a, int b) { return a / b - (a % b < 0); }

/* An upper bound on the logarithm of a sum, from those of its terms. */
static inline int {{p}}_log_sum(int a, int b) {
    const int gap = (a > b ? a - b : b - a) / ELIM_BIT;
    /* log2(1 + 2^-gap), rounded up: 256, then 150, 83, 44, 23, 12, 6, 3, 2 in the bytes of one word, then 1. */
    const int excess = gap == 0 ? 256 : gap > 8 ? 1 : (int)(UINT64_C(0x0203060c172c5396) >> (8 * gap - 8) & 255);
    return (a > b ? a : b) + excess;
}

static inline void {{p}}_ball_clear({{p}}_ball *a, int radius) {
    for (int i = 0; i < {{limbs}}; i++) a->limbs[i] = 0;
    a->exponent = 0;
    a->radius = radius;
    a->negative = false;
}

static inline void {{p}}_ball_normalise({{p}}_ball *a) {
    const int most = 1 << 13; /* the largest exponent, which keeps sums of logarithms far from overflow */
    int zeros = 0;
    while (zeros < {{limbs}} && a->limbs[zeros] == 0) zeros++;
    if (zeros > 0) {
        for (int i = 0; i < {{limbs}}; i++) a->limbs[i] = i + zeros < {{limbs}} ? a->limbs[i + zeros] : 0;
        a->exponent = zeros == {{limbs}} ? 0 : a->exponent - zeros;
    }
    if (a->radius < ELIM_NOTHING) a->radius = ELIM_NOTHING;
    if (a->exponent > most || a->exponent < -most || a->radius > most * ELIM_LIMB) {{p}}_ball_clear(a, ELIM_UNKNOWN);
}

/* Exactly mantissa * 2^exponent, with a sign. */
static inline void {{p}}_ball_dyadic({{p}}_ball *a, bool negative, uint64_t mantissa, int exponent) {
    const int whole = {{p}}_floor_divide(exponent, 32), shift = exponent - 32 * whole;
    {{p}}_ball_clear(a, ELIM_NOTHING);
    a->limbs[0] = (uint32_t)(mantissa >> 32 << shift >> 32);
    a->limbs[1] = (uint32_t)(mantissa << shift >> 32);
    a->limbs[2] = (uint32_t)(mantissa << shift);
    a->exponent = whole + 3;
    a->negative = negative;
    {{p}}_ball_normalise(a);
}

/* Shifts a carry in at the top. */
static inline void {{p}}_ball_prepend({{p}}_ball *a, uint32_t limb, int limbs) {
    for (int i = limbs - 1; i > 0; i--) a->limbs[i] = a->limbs[i - 1];
    a->limbs[0] = limb;
    a->exponent++;
}

/* The leading 64 bits, and the power of two that they are to be multiplied by. */
static inline uint64_t {{p}}_ball_leading_bits(const {{p}}_ball *a, int *exponent) {
    int zeros = 0;
    for (int width = 16; width > 0; width /= 2) zeros += a->limbs[0] << zeros >> (32 - width) == 0 ? width : 0;
    *exponent = 32 * (a->exponent - 2) - zeros;
    return ((uint64_t)a->limbs[0] << 32 | a->limbs[1]) << zeros | (uint64_t)a->limbs[2] << zeros >> 32;
}

/* A lower bound on the logarithm of the centre's magnitude. */
static inline int {{p}}_ball_log(const {{p}}_ball *a) {
    int exponent;
    const uint64_t bits = {{p}}_ball_leading_bits(a, &exponent);
    return bits == 0 ? ELIM_NOTHING : (exponent + 63) * ELIM_BIT + (int)(bits >> 55 & 255);
}

/* An upper bound on the logarithm of any magnitude within the ball. */
static inline int {{p}}_ball_log_above(const {{p}}_ball *a) {
    return {{p}}_log_sum({{p}}_ball_log(a) + ELIM_INTERPOLATION, a->radius);
}

/* 1 or -1, or 0 if the sign is not known. */
static inline int {{p}}_ball_sign(const {{p}}_ball *a) {
    return a->limbs[0] == 0 || {{p}}_ball_log(a) <= a->radius + ELIM_BIT ? 0 : a->negative ? -1 : 1;
}

/* Adds 2^(radius / 256) to the error bound. */
static inline void {{p}}_ball_widen({{p}}_ball *a, int radius) {
    a->radius = {{p}}_log_sum(a->radius, radius);
    {{p}}_ball_normalise(a);
}

static inline bool {{p}}_ball_is_smaller(const {{p}}_ball *a, const {{p}}_ball *b) {
    int i = 0;
    if (a->limbs[0] == 0 || b->limbs[0] == 0) return b->limbs[0] != 0;
    if (a->exponent != b->exponent) return a->exponent < b->exponent;
    while (i + 1 < {{limbs}} && a->limbs[i] == b->limbs[i]) i++;
    return a->limbs[i] < b->limbs[i];
}

/* a + b, or a - b, cut to so many limbs. */
static inline void {{p}}_ball_plus({{p}}_ball *out, const {{p}}_ball *a, const {{p}}_ball *b, bool subtract, int limbs) {
    const bool swap = {{p}}_ball_is_smaller(a, b), opposite = (a->negative != b->negative) != subtract;
    const {{p}}_ball *lesser = swap ? a : b;
    {{p}}_ball sum = *(swap ? b : a);
    sum.negative = sum.negative != (swap && subtract);
    sum.radius = {{p}}_log_sum(a->radius, b->radius);
    if (lesser->limbs[0] != 0) {
        const int shift = sum.exponent - lesser->exponent;
        /* A difference is the sum with the two's complement, whose last carry means nothing. */
        const uint32_t flip = opposite ? UINT32_MAX : 0;
        uint64_t carry = opposite;
        for (int i = limbs - 1; i >= 0; i--) {
            carry += (uint64_t)sum.limbs[i] + ((i >= shift ? lesser->limbs[i - shift] : 0) ^ flip);
            sum.limbs[i] = (uint32_t)carry;
            carry >>= 32;
        }
        if (carry > 0 && !opposite) {{p}}_ball_prepend(&sum, 1, limbs);
        sum.radius = {{p}}_log_sum(sum.radius, (sum.exponent - limbs) * ELIM_LIMB + ELIM_BIT);
    }
    {{p}}_ball_normalise(&sum);
    *out = sum;
}

static inline int {{p}}_ball_last_limb(const {{p}}_ball *a, int limbs) {
    while (--limbs > 0 && a->limbs[limbs] == 0) {}
    return limbs;
}

/* The product, cut to so many limbs. */
static inline void {{p}}_ball_times({{p}}_ball *out, const {{p}}_ball *a, const {{p}}_ball *b, int limbs) {
    {{p}}_ball product;
    if (a->radius >= ELIM_UNKNOWN || b->radius >= ELIM_UNKNOWN) {
        {{p}}_ball_clear(out, ELIM_UNKNOWN);
        return;
    }
    {{p}}_ball_clear(&product, a->radius + {{p}}_ball_log(b) + ELIM_INTERPOLATION);
    product.radius = {{p}}_log_sum({{p}}_ball_log_above(a) + b->radius, product.radius);
    product.negative = a->negative != b->negative;
    if (a->limbs[0] != 0 && b->limbs[0] != 0) {
        const int a_last = {{p}}_ball_last_limb(a, limbs), b_last = {{p}}_ball_last_limb(b, limbs);
        uint64_t carry = 0;
        for (int column = limbs < a_last + b_last ? limbs : a_last + b_last; column >= 0; column--) {
            uint64_t low = carry, high = 0;
            for (int i = column > b_last ? column - b_last : 0; i <= column && i <= a_last; i++) {
                const uint64_t term = (uint64_t)a->limbs[i] * b->limbs[column - i];
                low += term & UINT32_MAX;
                high += term >> 32;
            }
            if (column < limbs) product.limbs[column] = (uint32_t)low;
            carry = high + (low >> 32);
        }
        product.exponent = a->exponent + b->exponent - 1;
        if (carry > 0) {{p}}_ball_prepend(&product, (uint32_t)carry, limbs);
        /* The columns left out come to less than 2^7 units in the last place. */
        product.radius = {{p}}_log_sum(product.radius, (product.exponent - limbs) * ELIM_LIMB + 7 * ELIM_BIT);
    }
    {{p}}_ball_normalise(&product);
    *out = product;
}

/* The reciprocal, by Newton's method. What it leaves of 1 - a * x bounds its error. */
static inline void {{p}}_ball_inverse({{p}}_ball *out, const {{p}}_ball *a, int limbs) {
    {{p}}_ball x, residual, one;
    int exponent;
    const uint64_t bits = {{p}}_ball_leading_bits(a, &exponent);
    if (bits >> 32 == 0 || {{p}}_ball_sign(a) == 0) {
        {{p}}_ball_clear(out, ELIM_UNKNOWN);
        return;
    }
    {{p}}_ball_dyadic(&one, false, 1, 0);
    {{p}}_ball_dyadic(&x, a->negative, (UINT64_C(1) << 63) / (bits >> 32), -95 - exponent);
    for (int correct = 30;; correct *= 2) {
        {{p}}_ball_times(&residual, a, &x, limbs);
        {{p}}_ball_plus(&residual, &one, &residual, true, limbs);
        if (correct >= 32 * limbs) break;
        {{p}}_ball_times(&residual, &x, &residual, limbs);
        {{p}}_ball_plus(&x, &x, &residual, false, limbs);
        x.radius = ELIM_NOTHING;
    }
    {{p}}_ball_widen(&x, {{p}}_ball_log_above(&residual) - {{p}}_ball_log(a) + ELIM_BIT);
    *out = x;
}

/* The nearest float, or zero if the sign is not known. Fails if it overflows. */
static inline bool {{p}}_ball_to_float({{T}} *out, const {{p}}_ball *a) {
    int exponent;
    const uint64_t bits = {{p}}_ball_leading_bits(a, &exponent);
    const int sign = {{p}}_ball_sign(a), half = (exponent + 63) / 2;
    /* Two factors reach the subnormal numbers, which one normal power of two does not. */
    const {{T}} value = ({{T}})bits * {{f}}_power_of_two(-63) * {{f}}_power_of_two(half) * {{f}}_power_of_two(exponent + 63 - half);
    *out = sign == 0 ? 0 : sign < 0 ? -value : value;
    return {{f}}_is_finite(*out);
}
