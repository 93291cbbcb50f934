/* The series cancel heavily, so they run in the next wider type. */
typedef {% if T == "float" %}double{% else %}long double{% endif %} {{p}}_long;

/* Exact divisions, carried out in truncated power series. A step is {code, target, a, b}, and its target is neither of its
 * operands. The codes are: load from the table, the variable, add, subtract, multiply, divide by what starts with 1 or -1,
 * and negate. Register r has `length` coefficients, of which those from used[r] on are zero. */
static inline void {{p}}_run_series(const {{T}} *table, const uint16_t (*steps)[4], int count,
        {{p}}_long *registers, int *used, int length) {
    for (int k = 0; k < count; k++) {
        const int code = steps[k][0], of_a = code < 2 ? 0 : used[steps[k][2]], of_b = code < 2 ? 0 : used[steps[k][3]];
        const int wanted = code < 2 ? code + 1 : code == 4 ? of_a + of_b - 1 : code == 5 ? length : of_a > of_b ? of_a : of_b;
        const {{p}}_long *a = registers + (code < 2 ? 0 : steps[k][2] * length), *b = registers + steps[k][3] * length;
        {{p}}_long *target = registers + steps[k][1] * length;
        used[steps[k][1]] = wanted < 0 ? 0 : wanted < length ? wanted : length;
        for (int i = 0; i < length; i++) {
            const int end = code == 5 ? i : code != 4 ? 0 : of_a <= i ? of_a : i + 1;
            {{p}}_long convolution = 0;
            for (int j = i < of_b ? 0 : i + 1 - of_b; j < end; j++) convolution += (code == 5 ? target : a)[j] * b[i - j];
            switch (code) {
            case 0: target[i] = i == 0 ? ({{p}}_long)table[steps[k][2]] : 0; break;
            case 1: target[i] = i == 1 ? 1 : 0; break;
            case 2: target[i] = a[i] + b[i]; break;
            case 3: target[i] = a[i] - b[i]; break;
            case 4: target[i] = convolution; break;
            case 5: target[i] = (a[i] - convolution) * b[0]; break;
            default: target[i] = -a[i]; break;
            }
        }
    }
}
