/* Runs `count` steps {code, target, a, b} on truncated power series, by which exact divisions are carried out without
 * dividing. The codes are: load, the variable, add, subtract, multiply, divide, negate. A step's target is neither of
 * its operands, and a divisor starts with 1 or -1. Coefficients beyond a register's length are zero. */
static inline void {{p}}_series(const {{T}} *table, const uint16_t (*steps)[4], int count, {{T}} *registers, int *lengths,
        int most) {
    for (int k = 0; k < count; k++) {
        const int code = steps[k][0], target = steps[k][1], first = code < 2 ? 0 : steps[k][2], second = steps[k][3];
        const {{T}} *a = registers + first * most, *b = registers + second * most;
        {{T}} *result = registers + target * most;
        const int of_a = lengths[first], of_b = lengths[second];
        int length = code < 2 ? code + 1 : code == 4 ? of_a + of_b - 1 : code == 5 ? most : of_a > of_b ? of_a : of_b;
        if (length > most) length = most;
        for (int i = 0; i < length; i++) {
            const {{T}} x = i < of_a ? a[i] : 0, y = i < of_b ? b[i] : 0;
            const int end = code == 5 ? i : code != 4 ? 0 : of_a <= i ? of_a : i + 1;
            {{T}} sum = 0;
            for (int j = i < of_b ? 0 : i + 1 - of_b; j < end; j++) sum += (code == 4 ? a : result)[j] * b[i - j];
            switch (code) {
            case 0: result[i] = table[steps[k][2]]; break;
            case 1: result[i] = ({{T}})i; break;
            case 2: result[i] = x + y; break;
            case 3: result[i] = x - y; break;
            case 4: result[i] = sum; break;
            case 5: result[i] = (x - sum) * b[0]; break;
            default: result[i] = -x;
            }
        }
        for (int i = length; i < most; i++) result[i] = 0;
        lengths[target] = length;
    }
}
