/* Numbers with an exact test for zero: a ball, and the same number modulo a prime. */

typedef struct {
    {{p}}_ball ball;
    uint32_t residue;
} {{p}}_number;

/* The prime and the length of one round. */
typedef struct {
    uint32_t prime;
    int limbs;
    bool unlucky; /* whether a number that is clearly not zero came out as zero modulo the prime */
} {{p}}_arithmetic;

static inline uint32_t {{p}}_residue_power(const {{p}}_arithmetic *math, uint64_t base, uint32_t exponent) {
    uint64_t power = 1;
    for (; exponent > 0; exponent /= 2, base = base * base % math->prime) {
        if (exponent & 1) power = power * base % math->prime;
    }
    return (uint32_t)power;
}

static inline void {{p}}_number_clear({{p}}_number *a) {
    {{p}}_ball_clear(&a->ball, ELIM_NOTHING);
    a->residue = 0;
}

/* Completes a number whose ball is set. */
static inline void {{p}}_number_settle({{p}}_arithmetic *math, {{p}}_number *a, uint64_t residue) {
    a->residue = (uint32_t)(residue % math->prime);
    if (a->residue != 0) return;
    if ({{p}}_ball_sign(&a->ball) != 0) math->unlucky = true;
    {{p}}_number_clear(a);
}

static inline void {{p}}_number_integer({{p}}_arithmetic *math, {{p}}_number *a, uint32_t value) {
    {{p}}_ball_dyadic(&a->ball, false, value, 0);
    {{p}}_number_settle(math, a, value);
}

/* A pseudo-random integer of 24 bits that depends on the seed and on the round. */
static inline uint32_t {{p}}_generic(const {{p}}_arithmetic *math, int seed) {
    return ({{p}}_residue_power(math, 7654321, (uint32_t)(1000 + 37 * seed)) & 0x7fffff) | 0x800000;
}

static inline void {{p}}_number_negate(const {{p}}_arithmetic *math, {{p}}_number *a) {
    if (a->residue == 0) return;
    a->ball.negative = !a->ball.negative;
    a->residue = math->prime - a->residue;
}

static inline void {{p}}_number_float({{p}}_arithmetic *math, {{p}}_number *a, {{T}} value) {
    const int exponent = {{f}}_exponent(value);
    const uint64_t mantissa = {{f}}_mantissa(value), base = exponent < 0 ? math->prime / 2 + 1 : 2;
    const uint32_t scale = {{p}}_residue_power(math, base, (uint32_t)(exponent < 0 ? -exponent : exponent));
    {{p}}_ball_dyadic(&a->ball, false, mantissa, exponent);
    {{p}}_number_settle(math, a, mantissa % math->prime * scale);
    if ({{f}}_to_bits(value) >> {{top}} != 0) {{p}}_number_negate(math, a);
}

static inline void {{p}}_number_plus({{p}}_arithmetic *math, {{p}}_number *out, const {{p}}_number *a, const {{p}}_number *b, bool subtract) {
    {{p}}_ball_plus(&out->ball, &a->ball, &b->ball, subtract, math->limbs);
    {{p}}_number_settle(math, out, (uint64_t)a->residue + (subtract ? math->prime - b->residue : b->residue));
}

static inline void {{p}}_number_times({{p}}_arithmetic *math, {{p}}_number *out, const {{p}}_number *a, const {{p}}_number *b) {
    if (a->residue == 0 || b->residue == 0) {
        {{p}}_number_clear(out);
        return;
    }
    {{p}}_ball_times(&out->ball, &a->ball, &b->ball, math->limbs);
    {{p}}_number_settle(math, out, (uint64_t)a->residue * b->residue);
}

static inline void {{p}}_number_inverse({{p}}_arithmetic *math, {{p}}_number *out, const {{p}}_number *a) {
    {{p}}_ball_inverse(&out->ball, &a->ball, math->limbs);
    {{p}}_number_settle(math, out, {{p}}_residue_power(math, a->residue, math->prime - 2));
}
