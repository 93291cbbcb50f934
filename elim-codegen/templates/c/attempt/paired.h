/* For the last attempts, the eliminant in twice the precision, and still without a double: a number is the sum of a pair of
 * floats, whose functions end in 2. Every product that must be exact has at most 24 bits, so fusing it into a sum changes nothing. */

typedef struct {
    float high, low;
} {{f}}_twofold;

static inline {{f}}_twofold {{f}}_paired(float high, float low) {
    const {{f}}_twofold pair = {high, low};
    return pair;
}

/* The rounded sum and its error. */
static inline {{f}}_twofold {{f}}_sum2(float a, float b) {
    const float sum = a + b, part = sum - a;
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
    const float x = {{f}}_from_bits({{f}}_to_bits(a.high) >> 12 << 12), x_rest = a.high - x;
    const float y = {{f}}_from_bits({{f}}_to_bits(b.high) >> 12 << 12), y_rest = b.high - y;
    const {{f}}_twofold some = {{f}}_sum2(x * y, x * y_rest), most = {{f}}_sum2(some.high, x_rest * y);
    return {{f}}_sum2(most.high, some.low + most.low + x_rest * y_rest + a.high * b.low + a.low * b.high);
}

ELIM_APART {{f}}_twofold {{f}}_div2({{f}}_twofold a, {{f}}_twofold b) {
    const float quotient = a.high / b.high;
    return {{f}}_sum2(quotient, {{f}}_sub2(a, {{f}}_mul2(b, {{f}}_paired(quotient, 0))).high / b.high);
}

ELIM_APART void {{f}}_eliminate2(const float *params, {{f}}_twofold *elim_poly, float *table) {
    (void)params, (void)table;
{{paired}}}

/* Replaces what the first route has given, and lowers its error bounds to match. Roots that crowd together are lost when
 * the coefficients round to float, so from the second `turn` on the origin first moves to where two neighbouring
 * coefficients suggest a crowd. Returns that origin. */
static inline float {{f}}_sharpen(const float *params, int turn, float *poly, float *error, float *least, float *table) {
    {{f}}_twofold pairs[{{degree + 1}}];
    {{f}}_eliminate2(params, pairs, table);
    const bool centred = turn > 0;
    const int middle = turn == 1 ? {{degree}} / 2 : turn == 2 ? 0 : {{degree - 1}};
    const float origin = centred ? -pairs[middle].high * (float)(middle + 1) / (pairs[middle + 1].high * (float)({{degree}} - middle)) : 0;
    for (int i = 0; i <= {{degree}}; i++) error[i] = 2 * FLT_EPSILON * error[i] + (*least + FLT_MIN / FLT_EPSILON);
    for (int start = 0; centred && start < {{degree}}; start++) {
        for (int i = {{degree - 1}}; i >= start; i--) {
            pairs[i] = {{f}}_add2(pairs[i], {{f}}_mul2(pairs[i + 1], {{f}}_paired(origin, 0)));
            error[i] += error[i + 1] * {{f}}_abs(origin);
        }
    }
    for (int i = 0; i <= {{degree}}; i++) poly[i] = pairs[i].high, error[i] += 0.5f * FLT_EPSILON * {{f}}_abs(poly[i]);
    return origin;
}
