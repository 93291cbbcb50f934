/* The series cancel heavily, so they run in twice the precision. */
{%- if T == "float" %}
typedef double {{p}}_long;
static inline {{p}}_long {{p}}_long_of({{T}} x) { return (double)x; }
static inline {{T}} {{p}}_long_rounded({{p}}_long a) { return ({{T}})a; }
static inline {{p}}_long {{p}}_long_add({{p}}_long a, {{p}}_long b) { return a + b; }
static inline {{p}}_long {{p}}_long_sub({{p}}_long a, {{p}}_long b) { return a - b; }
static inline {{p}}_long {{p}}_long_mul({{p}}_long a, {{p}}_long b) { return a * b; }
{%- else %}
typedef {{f}}_Twofold {{p}}_long;
static inline {{p}}_long {{p}}_long_of({{T}} x) { return {{f}}_Twofold_new(x, 0); }
static inline {{T}} {{p}}_long_rounded({{p}}_long a) { return a.high + a.low; }
static inline {{p}}_long {{p}}_long_add({{p}}_long a, {{p}}_long b) { return {{f}}_add2(a, b); }
static inline {{p}}_long {{p}}_long_sub({{p}}_long a, {{p}}_long b) { return {{f}}_sub2(a, b); }
static inline {{p}}_long {{p}}_long_mul({{p}}_long a, {{p}}_long b) { return {{f}}_mul2(a, b); }
{%- endif %}

/* Exact divisions, carried out in truncated power series. A step is {code, target, a, b}, and its target is neither of its
 * operands. The codes are: load from the table, the variable, add, subtract, multiply, divide by what starts with 1 or -1,
 * and negate. Register r has `length` coefficients, of which those from used[r] on are zero. */
static inline void {{p}}_run_series(const {{T}} *table, const uint16_t (*steps)[4], int count,
        {{p}}_long *registers, int size, int *used, int length) {
    const {{p}}_long zero = {{p}}_long_of(0);
    for (int i = 0; i < size; i++) registers[i] = zero;
    for (int k = 0; k < count; k++) {
        const int code = steps[k][0], of_a = code < 2 ? 0 : used[steps[k][2]], of_b = code < 2 ? 0 : used[steps[k][3]];
        const int wanted = code < 2 ? code + 1 : code == 4 ? of_a + of_b - 1 : code == 5 ? length : of_a > of_b ? of_a : of_b;
        const {{p}}_long *a = registers + (code < 2 ? 0 : steps[k][2] * length), *b = registers + steps[k][3] * length;
        {{p}}_long *target = registers + steps[k][1] * length;
        used[steps[k][1]] = wanted < 0 ? 0 : wanted < length ? wanted : length;
        for (int i = 0; i < length; i++) {
            const int end = code == 5 ? i : code != 4 ? 0 : of_a <= i ? of_a : i + 1;
            {{p}}_long convolution = zero;
            for (int j = i < of_b ? 0 : i + 1 - of_b; j < end; j++) {
                convolution = {{p}}_long_add(convolution, {{p}}_long_mul((code == 5 ? target : a)[j], b[i - j]));
            }
            switch (code) {
            case 0: target[i] = i == 0 ? {{p}}_long_of(table[steps[k][2]]) : zero; break;
            case 1: target[i] = i == 1 ? {{p}}_long_of(1) : zero; break;
            case 2: target[i] = {{p}}_long_add(a[i], b[i]); break;
            case 3: target[i] = {{p}}_long_sub(a[i], b[i]); break;
            case 4: target[i] = convolution; break;
            case 5: target[i] = {{p}}_long_mul({{p}}_long_sub(a[i], convolution), b[0]); break;
            default: target[i] = {{p}}_long_sub(zero, a[i]); break;
            }
        }
    }
}
