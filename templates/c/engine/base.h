/* What the engine is written on. It has one lane. */

#define ELIM_E_LANES ((size_t)1)
#define ELIM_E_EPSILON ELIM_E_LIMIT(EPSILON)
#define ELIM_E_TINY ELIM_E_LIMIT(MIN)
#define ELIM_E_HUGE ELIM_E_LIMIT(MAX)
#define ELIM_E_BIAS ((ELIM_REAL)(ELIM_E_LIMIT(MAX_EXP) - 1))
/* The square root of an epsilon, nearly. */
#define ELIM_E_HALF_DIGITS (ELIM_R(1.0) / (1 << ELIM_E_LIMIT(MANT_DIG) / 2))
#define ELIM_E_ACCURACY ELIM_E_TOLERANCE

typedef ELIM_REAL ELIM_E(Lanes);
typedef bool ELIM_E(Mask);
typedef struct { ELIM_E(Lanes) re, im; } ELIM_E(Complex);
typedef struct { size_t code, target, a, b, c; } ELIM_E(Step);
/* A system's elementary functions, so that a program links no others. */
typedef ELIM_REAL (*ELIM_E(Instructions))(size_t code, ELIM_REAL a, ELIM_REAL b);

/* Its exact tier, or NULL. It is given the call's work, and returns a status. */
typedef uint8_t (*ELIM_E(ExactTier))(void *work, size_t face);

/* `max` and `min` give `b` if either is NaN. */
ELIM_HOT ELIM_REAL ELIM_E(max)(ELIM_REAL a, ELIM_REAL b) { return a > b ? a : b; }
ELIM_HOT ELIM_REAL ELIM_E(min)(ELIM_REAL a, ELIM_REAL b) { return a < b ? a : b; }
ELIM_HOT ELIM_REAL ELIM_E(sqrt)(ELIM_REAL x) { return ELIM_E_SQRT(x); }
ELIM_HOT ELIM_REAL ELIM_E(Real_abs)(ELIM_REAL x) { return ELIM_E_FABS(x); }
ELIM_HOT size_t ELIM_E(Real_as_usize)(ELIM_REAL x) { return x >= (ELIM_REAL)SIZE_MAX ? SIZE_MAX : x > 0 ? (size_t)x : 0; }
ELIM_HOT size_t ELIM_E(remainder)(size_t a, size_t b) { return b > 0 ? a % b : 0; }

ELIM_HOT void ELIM_E(recast)(void *target, const void *source) {
#ifdef __GNUC__
    __builtin_memcpy(target, source, sizeof(ELIM_REAL));
#else
    for (size_t i = 0; i < sizeof(ELIM_REAL); i++) ((unsigned char *)target)[i] = ((const unsigned char *)source)[i];
#endif
}

/* The binary logarithm of a positive number, to within 0.1: its bits are nearly that. */
ELIM_HOT ELIM_REAL ELIM_E(rough_log)(ELIM_REAL x) {
    ELIM_E_WORD bits;
    ELIM_E(recast)(&bits, &x);
    return (ELIM_REAL)bits * ELIM_E_EPSILON - ELIM_E_BIAS;
}

/* Its inverse, within the normal numbers. */
ELIM_HOT ELIM_REAL ELIM_E(rough_exp)(ELIM_REAL x) {
    const ELIM_REAL biased = ELIM_E(min)(ELIM_E(max)(x, 1 - ELIM_E_BIAS), ELIM_E_BIAS) + ELIM_E_BIAS;
    const ELIM_E_WORD bits = (ELIM_E_WORD)(biased / ELIM_E_EPSILON);
    ELIM_E(recast)(&x, &bits);
    return x;
}

/* The power of two at or below a positive normal number. */
ELIM_HOT ELIM_REAL ELIM_E(binade)(ELIM_REAL x) {
    ELIM_E_WORD bits;
    ELIM_E(recast)(&bits, &x);
    bits &= -((ELIM_E_WORD)1 << (ELIM_E_LIMIT(MANT_DIG) - 1));
    ELIM_E(recast)(&x, &bits);
    return x;
}

/* A number from -1 to 1 that depends on `seed` alone. */
ELIM_HOT ELIM_REAL ELIM_E(arbitrary)(size_t seed) {
    uint32_t mixed = ((uint32_t)seed + 1) * UINT32_C(0x9e3779b9);
    mixed = (mixed ^ mixed >> 15) * UINT32_C(0x85ebca6b);
    mixed = (mixed ^ mixed >> 13) * UINT32_C(0xc2b2ae35);
    return (ELIM_REAL)(mixed >> 8) / 8388608 - 1;
}

ELIM_HOT ELIM_REAL ELIM_E(sign_of)(size_t parity) { return parity % 2 == 0 ? ELIM_R(1.0) : ELIM_R(-1.0); }
ELIM_HOT ELIM_E(Lanes) ELIM_E(splat)(ELIM_REAL x) { return x; }
ELIM_HOT ELIM_E(Mask) ELIM_E(first_lanes)(size_t count) { return count > 0; }
ELIM_HOT ELIM_E(Mask) ELIM_E(every_lane)(bool holds) { return holds; }
ELIM_HOT bool ELIM_E(Mask_any)(ELIM_E(Mask) mask) { return mask; }
ELIM_HOT bool ELIM_E(Mask_lane)(ELIM_E(Mask) mask, size_t lane) { return (void)lane, mask; }
ELIM_HOT ELIM_E(Mask) ELIM_E(Mask_with_lane)(ELIM_E(Mask) mask, size_t lane, bool holds) { return (void)mask, (void)lane, holds; }
ELIM_HOT ELIM_E(Lanes) ELIM_E(Mask_choose)(ELIM_E(Mask) mask, ELIM_E(Lanes) a, ELIM_E(Lanes) b) { return mask ? a : b; }
ELIM_HOT ELIM_E(Lanes) ELIM_E(Mask_keep)(ELIM_E(Mask) mask, ELIM_E(Lanes) x) { return mask ? x : 0; }
ELIM_HOT ELIM_REAL ELIM_E(Lanes_lane)(ELIM_E(Lanes) x, size_t lane) { return (void)lane, x; }
ELIM_HOT ELIM_E(Lanes) ELIM_E(Lanes_with_lane)(ELIM_E(Lanes) x, size_t lane, ELIM_REAL y) { return (void)x, (void)lane, y; }
ELIM_HOT ELIM_E(Lanes) ELIM_E(Lanes_abs)(ELIM_E(Lanes) x) { return ELIM_E_FABS(x); }
ELIM_HOT ELIM_E(Lanes) ELIM_E(Lanes_sqrt)(ELIM_E(Lanes) x) { return ELIM_E_SQRT(x); }
ELIM_HOT ELIM_E(Lanes) ELIM_E(Lanes_max)(ELIM_E(Lanes) a, ELIM_E(Lanes) b) { return a > b ? a : b; }
ELIM_HOT ELIM_E(Lanes) ELIM_E(Lanes_min)(ELIM_E(Lanes) a, ELIM_E(Lanes) b) { return a < b ? a : b; }
ELIM_HOT ELIM_E(Mask) ELIM_E(Lanes_above)(ELIM_E(Lanes) a, ELIM_E(Lanes) b) { return a > b; }

/* The number with the lower half of its digits dropped. */
ELIM_HOT ELIM_E(Lanes) ELIM_E(Lanes_leading_half)(ELIM_E(Lanes) x) {
    ELIM_E_WORD bits;
    ELIM_E(recast)(&bits, &x);
    bits &= -((ELIM_E_WORD)1 << (ELIM_E_LIMIT(MANT_DIG) + 1) / 2);
    ELIM_E(recast)(&x, &bits);
    return x;
}

ELIM_HOT ELIM_E(Complex) ELIM_E(complex)(ELIM_E(Lanes) re, ELIM_E(Lanes) im) {
    const ELIM_E(Complex) z = {re, im};
    return z;
}

ELIM_HOT ELIM_E(Complex) ELIM_E(Complex_add)(ELIM_E(Complex) a, ELIM_E(Complex) b) {
    return ELIM_E(complex)(a.re + b.re, a.im + b.im);
}

ELIM_HOT ELIM_E(Complex) ELIM_E(Complex_sub)(ELIM_E(Complex) a, ELIM_E(Complex) b) {
    return ELIM_E(complex)(a.re - b.re, a.im - b.im);
}

ELIM_HOT ELIM_E(Complex) ELIM_E(Complex_mul)(ELIM_E(Complex) a, ELIM_E(Complex) b) {
    return ELIM_E(complex)(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

ELIM_HOT ELIM_E(Complex) ELIM_E(Complex_mul_Lanes)(ELIM_E(Complex) a, ELIM_E(Lanes) factor) {
    return ELIM_E(complex)(a.re * factor, a.im * factor);
}

ELIM_HOT size_t ELIM_E(word)(const uint16_t *words, size_t index) { return words[index]; }

ELIM_HOT ELIM_E(Step) ELIM_E(step_at)(const uint16_t *words, size_t index) {
    const uint16_t *own = words + 5 * index;
    const ELIM_E(Step) step = {own[0], own[1], own[2], own[3], own[4]};
    return step;
}

ELIM_HOT ELIM_E(Lanes) ELIM_E(load)(const ELIM_REAL *cell, size_t start) { return cell[start]; }
ELIM_HOT void ELIM_E(store)(ELIM_REAL *cell, size_t start, ELIM_E(Lanes) lanes) { cell[start] = lanes; }

ELIM_HOT void ELIM_E(clear)(ELIM_REAL *cell, size_t start, size_t count) {
    for (size_t i = 0; i < count; i++) cell[start + i] = 0;
}

/* Subtracts `factor` times a run of cells from another. Pairs suit a compiler's vectors. */
ELIM_HOT void ELIM_E(subtract_multiple)(ELIM_REAL *to, size_t target, const ELIM_REAL *from, size_t source, size_t count, ELIM_REAL factor) {
    for (to += target, from += source; count > 1; count -= 2, to += 2, from += 2) {
        const ELIM_REAL first = to[0] - factor * from[0], second = to[1] - factor * from[1];
        to[0] = first, to[1] = second;
    }
    if (count > 0) *to -= factor * *from;
}

/* The same with a run for each lane. */
ELIM_HOT void ELIM_E(subtract_rows)(ELIM_REAL *cell, size_t target, size_t source, size_t stride, size_t count, ELIM_E(Lanes) factors) {
    (void)stride;
    ELIM_E(subtract_multiple)(cell, target, cell, source, count, factors);
}

/* Adds `factor` times a run of cells to a row, in the columns that some words give. */
ELIM_HOT void ELIM_E(scatter)(ELIM_REAL *matrix, size_t row, const ELIM_REAL *cell, size_t source, const uint16_t *words, ELIM_E(Span) columns, ELIM_REAL factor) {
    for (size_t i = columns.start; i < columns.end; i++) matrix[row + words[i]] += factor * cell[source + i - columns.start];
}

/* The scalar product of two runs of cells. */
ELIM_HOT ELIM_REAL ELIM_E(dot)(const ELIM_REAL *cell, size_t first, size_t second, size_t count) {
    const ELIM_REAL *a = cell + first, *b = cell + second;
    ELIM_REAL even = 0, odd = 0;
    for (; count > 1; count -= 2, a += 2, b += 2) even += a[0] * b[0], odd += a[1] * b[1];
    return count > 0 ? even + odd + *a * *b : even + odd;
}

ELIM_HOT ELIM_REAL ELIM_E(Instructions_elementary)(ELIM_E(Instructions) own, size_t code, ELIM_REAL a, ELIM_REAL b) {
    return own(code, a, b);
}

ELIM_HOT ELIM_E(Status) ELIM_E(run_exact_tier)(ELIM_E(Work) *w, size_t face) {
    return w->exact ? w->exact(w, face) : ELIM_E_Status_IllConditioned;
}
