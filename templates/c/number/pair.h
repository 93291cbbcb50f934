/* Twice the precision without a wider type: a number is the sum of a pair, whose functions end in 2. Every product that must
 * be exact has at most {{bits}} bits, so fusing it into a sum changes nothing. */

typedef struct {
    {{T}} high, low;
} {{f}}_twofold;

static inline {{f}}_twofold {{f}}_paired({{T}} high, {{T}} low) {
    const {{f}}_twofold pair = {high, low};
    return pair;
}

/* The rounded sum and its error. */
static inline {{f}}_twofold {{f}}_sum2({{T}} a, {{T}} b) {
    const {{T}} sum = a + b, part = sum - a;
    return {{f}}_paired(sum, (a - (sum - part)) + (b - part));
}

static inline {{f}}_twofold {{f}}_neg2({{f}}_twofold a) { return {{f}}_paired(-a.high, -a.low); }
static inline {{f}}_twofold {{f}}_abs2({{f}}_twofold a) { return a.high < 0 ? {{f}}_neg2(a) : a; }
static inline {{f}}_twofold {{f}}_max2({{f}}_twofold a, {{f}}_twofold b) { return a.high > b.high ? a : b; }

static inline {{f}}_twofold {{f}}_select2({{f}}_twofold a, {{f}}_twofold b, {{f}}_twofold then, {{f}}_twofold otherwise) {
    return a.high > b.high ? then : otherwise;
}

ELIM_APART {{f}}_twofold {{f}}_add2({{f}}_twofold a, {{f}}_twofold b) {
    const {{f}}_twofold sum = {{f}}_sum2(a.high, b.high);
    return {{f}}_sum2(sum.high, sum.low + a.low + b.low);
}

static inline {{f}}_twofold {{f}}_sub2({{f}}_twofold a, {{f}}_twofold b) { return {{f}}_add2(a, {{f}}_neg2(b)); }

ELIM_APART {{f}}_twofold {{f}}_mul2({{f}}_twofold a, {{f}}_twofold b) {
    const {{T}} x = {{f}}_from_bits({{f}}_to_bits(a.high) >> {{half}} << {{half}}), x_rest = a.high - x;
    const {{T}} y = {{f}}_from_bits({{f}}_to_bits(b.high) >> {{half}} << {{half}}), y_rest = b.high - y;
    const {{f}}_twofold some = {{f}}_sum2(x * y, x * y_rest), most = {{f}}_sum2(some.high, x_rest * y);
    return {{f}}_sum2(most.high, some.low + most.low + x_rest * y_rest + a.high * b.low + a.low * b.high);
}

ELIM_APART {{f}}_twofold {{f}}_div2({{f}}_twofold a, {{f}}_twofold b) {
    const {{T}} quotient = a.high / b.high;
    return {{f}}_sum2(quotient, {{f}}_sub2(a, {{f}}_mul2(b, {{f}}_paired(quotient, 0))).high / b.high);
}
