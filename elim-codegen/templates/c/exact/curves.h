/* How many points two plane curves share, modulo a prime. The resultant along parallel lines is a polynomial in their
 * offset. It is zero if the curves share a component, and otherwise its degree counts their finite points. */
{%- set prime = policy.PRIME ~ "u" %}

typedef struct {
    uint32_t terms[2][{{policy.CURVE_DEGREE}} + 1][{{policy.CURVE_DEGREE}} + 1]; /* by the power of the second unknown, and then of the first */
    int degrees[2];
} {{f}}_curves;

ELIM_HOT uint32_t {{f}}_mod(uint64_t x) { return (uint32_t)(x % {{prime}}); }
ELIM_HOT uint32_t {{f}}_mulmod(uint64_t a, uint32_t b) { return {{f}}_mod(a * b); }
ELIM_HOT uint32_t {{f}}_crossmod(uint64_t a, uint32_t b, uint64_t c, uint32_t d) { return {{f}}_mod(a * b + ({{prime}} - c) * d); }
ELIM_HOT uint32_t {{f}}_submod(uint32_t a, uint32_t b) { return a >= b ? a - b : a + {{prime}} - b; }
ELIM_HOT uint32_t {{f}}_addmod(uint32_t a, uint32_t b) { return {{f}}_submod(a, {{prime}} - b); }

/* `factor` times a power, whose exponent is seldom above 2. */
static inline uint32_t {{f}}_powmod(uint32_t base, int exponent, uint32_t factor) {
    for (; exponent > 0; exponent--) factor = {{f}}_mulmod(factor, base);
    return factor;
}

/* Runs the fallback's instructions on residues alone. Fails if a divisor is zero, or an equation. */
static inline bool {{f}}_load_both({{f}}_curves *both, const {{T}} *params) {
    static const struct { uint8_t exponents[2], degree; } monomials[] = {
{{monomials}}
    };
    static const {{field}} equations[][4] = {
{{equations}}
    };
    uint32_t residues[{{params or 1}}], registers[{{registers}}] = {0};
    for (int i = 0; i < {{params or 1}}; i++) {
        static const uint32_t of_word[] = {{policy.WORD_RESIDUES}}; /* 2^32 and its inverse */
        const int exponent = {{f}}_exponent(params[i]), bits = (int)((unsigned)exponent % 32), words = (exponent - bits) / 32;
        const uint32_t shifted = {{f}}_mod((uint64_t){{f}}_mod({{f}}_mantissa(params[i])) << bits);
        residues[i] = shifted == 0 ? 0 : {{f}}_powmod(of_word[words < 0], words < 0 ? -words : words, shifted);
        if ({{f}}_to_bits(params[i]) >> {{top}} != 0) residues[i] = {{f}}_submod(0, residues[i]);
    }
    for (int k = 0; k < 2; k++) {
        both->degrees[k] = -1;
        for (int j = 0; j <= {{policy.CURVE_DEGREE}}; j++) {
            for (int i = 0; i <= {{policy.CURVE_DEGREE}}; i++) both->terms[k][j][i] = 0;
        }
    }
    for (size_t i = 0, k = 0; i < sizeof equations / sizeof equations[0]; i++) {
        const {{field}} *code = equations[i];
        uint32_t *own = &registers[code[1]];
        switch (code[0]) {
        case 'p': *own = residues[code[2]]; break;
        case '#': *own = code[2]; break;
        case '~': *own = {{f}}_submod(0, registers[code[2]]); break;
        case '+': *own = {{f}}_addmod(registers[code[2]], registers[code[3]]); break;
        case '-': *own = {{f}}_submod(registers[code[2]], registers[code[3]]); break;
        case '*': *own = {{f}}_mulmod(registers[code[2]], registers[code[3]]); break;
        case 't':
            both->terms[k][monomials[code[2]].exponents[1]][monomials[code[2]].exponents[0]] = *own;
            if (*own != 0 && monomials[code[2]].degree > both->degrees[k]) both->degrees[k] = monomials[code[2]].degree;
            break;
        case '=': k = 1; break;
        default:
            if (*own == 0) return false;
        }
    }
    return both->degrees[0] >= 0 && both->degrees[1] >= 0;
}

/* The resultant on the line with this number, as a fraction, by Euclid's algorithm. */
static inline void {{f}}_on_line(const {{f}}_curves *both, int line, uint32_t *fraction) {
    static const uint32_t arbitrary[] = {{policy.CURVE_LINE}};
    uint32_t rows[2][{{policy.CURVE_DEGREE}} + 1] = { {0}, {0} }, *a = rows[0], *b = rows[1];
    int m = both->degrees[0], n = both->degrees[1], turns = 0;
    for (int k = 0; k < 2; k++) {
        for (int j = both->degrees[k]; j >= 0; j--) {
            for (int i = both->degrees[k] - j; i >= 0; i--) {
                const uint64_t lower = i > 0 ? (uint64_t)rows[k][i - 1] * arbitrary[0] : 0;
                rows[k][i] = {{f}}_mod((uint64_t)rows[k][i] * (arbitrary[1] + (uint32_t)line) + lower + both->terms[k][j][i]);
            }
        }
    }
    for (fraction[0] = fraction[1] = 1;;) {
        if (m < n) {
            uint32_t *const row = a;
            const int degree = m;
            a = b, b = row, m = n, n = degree, turns += m * n;
        }
        if (n == 0) break;
        if (b[n] == 0) {
            fraction[0] = {{f}}_mulmod(fraction[0], a[m]), n--;
            continue;
        }
        for (int i = 0; i < m; i++) a[i] = {{f}}_crossmod(b[n], a[i], a[m], i + n < m ? 0 : b[i + n - m]);
        fraction[1] = {{f}}_powmod(b[n], n - 1, fraction[1]), m--, turns += n;
    }
    fraction[0] = {{f}}_powmod(b[0], m, turns & 1 ? {{f}}_submod(0, fraction[0]) : fraction[0]);
}
{%- if net %}

/* Whether they surely share only finitely many complex points. */
ELIM_APART bool {{f}}_share_no_component(const {{T}} *params) {
    {{f}}_curves both;
    uint32_t fraction[2] = {0, 1};
    if ({{f}}_load_both(&both, params)) {{f}}_on_line(&both, 0, fraction);
    return fraction[0] != 0;
}
{%- endif %}
{%- if affine %}

/* In an affine chart, each solution at infinity lowers the eliminant's degree by one. Makes the coefficients that vanish
 * for that reason exact. Returns whether there are any. The resultant's degree shows in its values' differences. */
ELIM_APART bool {{f}}_lower_degree(const {{T}} *params, {{T}} *poly, {{T}} *error, {{T}} least) {
    {{f}}_curves both;
    uint32_t values[{{policy.CURVE_DEGREE}} * {{policy.CURVE_DEGREE}} + 1][2];
    if (!(error[{{degree}}] + least >= {{f}}_abs(poly[{{degree}}])) || !{{f}}_load_both(&both, params)) return false;
    int count = both.degrees[0] * both.degrees[1];
    for (int line = 0; line <= count; line++) {{f}}_on_line(&both, line, values[line]);
    for (int order = 1; order <= count; order++) {
        for (int i = count; i >= order; i--) {
            values[i][0] = {{f}}_crossmod(values[i][0], values[i - 1][1], values[i - 1][0], values[i][1]);
            values[i][1] = {{f}}_mulmod(values[i][1], values[i - 1][1]);
        }
    }
    while (count >= 0 && values[count][0] == 0) count--;
    for (int i = count + 1; i <= {{degree}}; i++) {
        if (!(error[i] + least >= {{f}}_abs(poly[i]))) return false;
        poly[i] = error[i] = 0;
    }
    return count >= 0 && count < {{degree}};
}
{%- endif %}
