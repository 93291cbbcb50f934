/* Power products in the graded reverse lexicographic order. */

#define ELIM_MAX_DEGREE {{policy.MAX_DEGREE}} /* beyond it a basis is given up; two such degrees still add up within a byte */

typedef struct {
    uint8_t exponents[{{variables}}], degree;
} {{p}}_monomial;

/* A variable, or 1 for the index -1. */
static inline {{p}}_monomial {{p}}_monomial_variable(int which) {
    {{p}}_monomial m;
    for (int i = 0; i < {{variables}}; i++) m.exponents[i] = i == which;
    m.degree = which >= 0;
    return m;
}

/* a * b for the power 1, and a / b for -1. */
static inline {{p}}_monomial {{p}}_monomial_times({{p}}_monomial a, {{p}}_monomial b, int power) {
    for (int i = 0; i < {{variables}}; i++) a.exponents[i] = (uint8_t)(a.exponents[i] + power * b.exponents[i]);
    a.degree = (uint8_t)(a.degree + power * b.degree);
    return a;
}

static inline {{p}}_monomial {{p}}_monomial_lcm({{p}}_monomial a, {{p}}_monomial b) {
    a.degree = 0;
    for (int i = 0; i < {{variables}}; i++) {
        if (a.exponents[i] < b.exponents[i]) a.exponents[i] = b.exponents[i];
        a.degree = (uint8_t)(a.degree + a.exponents[i]);
    }
    return a;
}

static inline bool {{p}}_monomial_divides({{p}}_monomial a, {{p}}_monomial b) {
    for (int i = 0; i < {{variables}}; i++) {
        if (a.exponents[i] > b.exponents[i]) return false;
    }
    return true;
}

/* Positive if a exceeds b, zero if they are equal. */
static inline int {{p}}_monomial_compare({{p}}_monomial a, {{p}}_monomial b) {
    int order = a.degree - b.degree;
    for (int i = {{variables}} - 1; order == 0 && i >= 0; i--) order = b.exponents[i] - a.exponents[i];
    return order;
}
