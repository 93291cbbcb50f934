/* The matrix routines that the formulas call, with pivots chosen at run time. Matrices are flat and row-major. */

ELIM_HOT void {{f}}_swap({{T}} *a, {{T}} *b) {
    const {{T}} held = *a;
    *a = *b;
    *b = held;
}
{%- if kernels.rows > 0 %}

/* Eliminates the first `pivots` columns. Afterwards rows from `first` on hold, right of those columns, the reduced row
 * echelon form. `sizes`, unless it is NULL, follows the largest contribution to each entry's rounding error. */
ELIM_HOT void {{f}}_reduce({{T}} *matrix, {{T}} *sizes, int rows, int columns, int pivots, int first) {
    /* Pivots are compared relative to their rows, so that scaling an equation changes nothing. */
    {{T}} weights[{{kernels.rows}}], pivot[{{kernels.columns}}], pivot_sizes[{{kernels.columns}}];
    const int weighed = pivots < columns ? columns - 1 : columns;
    for (int i = 0; i < rows; i++) {
        {{T}} total = {{limit}}_MIN;
        ELIM_UNROLL
        for (int j = 0; j < weighed; j++) total += {{f}}_abs(matrix[i * columns + j]);
        weights[i] = 1 / total;
    }
    {{kernels.unroll}}
    for (int k = 0; k < pivots; k++) {
        {{T}} best = -1;
        int row = k;
        ELIM_UNROLL
        for (int i = k; i < rows; i++) {
            const {{T}} score = {{f}}_abs(matrix[i * columns + k]) * weights[i];
            row += (i - row) * (score > best);
            best = {{f}}_max(best, score);
        }
        weights[row] = weights[k];
        const {{T}} inverse = 1 / matrix[row * columns + k], size = sizes ? sizes[row * columns + k] : 0;
        matrix[row * columns + k] = matrix[k * columns + k];
        if (sizes) sizes[row * columns + k] = sizes[k * columns + k];
        {{kernels.unroll}}
        for (int j = k + 1; j < columns; j++) {
            pivot[j] = matrix[row * columns + j] * inverse;
            matrix[row * columns + j] = matrix[k * columns + j];
            matrix[k * columns + j] = pivot[j];
            if (!sizes) continue;
            pivot_sizes[j] = {{f}}_max(sizes[row * columns + j], size * {{f}}_abs(pivot[j])) * {{f}}_abs(inverse);
            sizes[row * columns + j] = sizes[k * columns + j];
            sizes[k * columns + j] = pivot_sizes[j];
        }
        for (int i = first < k ? first : k; i < rows; i++) {
            const {{T}} factor = matrix[i * columns + k], factor_size = sizes ? sizes[i * columns + k] : 0;
            /* In a small matrix, looking for zeros costs more than it saves. */
            if (i == k || (rows > 12 && (sizes ? factor_size : {{f}}_abs(factor)) <= 0)) continue;
            {{kernels.unroll}}
            for (int j = k + 1; j < columns; j++) {
                matrix[i * columns + j] -= pivot[j] * factor;
                if (!sizes) continue;
                const {{T}} added = {{f}}_max({{f}}_abs(factor) * pivot_sizes[j], factor_size * {{f}}_abs(pivot[j]));
                sizes[i * columns + j] = {{f}}_max(sizes[i * columns + j], added);
            }
        }
    }
}
{%- endif %}
{%- if kernels.square > 0 %}

/* Leaves in row 0 the lower coefficients, ascending, of the monic characteristic polynomial, by way of the Hessenberg
 * form. */
static inline void {{f}}_characteristic({{T}} *a, int n) {
    /* Row k holds the polynomial of the leading k x k block. */
    {{T}} leading[{{kernels.square + 1}}][{{kernels.square + 1}}];
    for (int k = 1; k < n; k++) {
        int row = k;
        for (int i = k + 1; i < n; i++) {
            if ({{f}}_abs(a[i * n + k - 1]) > {{f}}_abs(a[row * n + k - 1])) row = i;
        }
        for (int j = 0; j < n; j++) {{f}}_swap(&a[k * n + j], &a[row * n + j]);
        for (int i = 0; i < n; i++) {{f}}_swap(&a[i * n + k], &a[i * n + row]);
        const {{T}} pivot = a[k * n + k - 1];
        for (int i = k + 1; i < n; i++) {
            const {{T}} factor = {{f}}_abs(pivot) <= 0 ? 0 : a[i * n + k - 1] / pivot;
            for (int j = k; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
            for (int j = 0; j < n; j++) a[j * n + k] += factor * a[j * n + i];
        }
    }
    leading[0][0] = 1;
    for (int k = 0; k < n; k++) {
        {{T}} chain = 1;
        leading[k + 1][0] = 0;
        for (int j = 0; j <= k; j++) leading[k + 1][j + 1] = leading[k][j];
        for (int i = k; i >= 0; i--) {
            for (int j = 0; j <= i; j++) leading[k + 1][j] -= chain * a[i * n + k] * leading[i][j];
            if (i > 0) chain *= a[i * n + i - 1];
        }
    }
    for (int j = 0; j < n; j++) a[j] = leading[n][j];
}
{%- endif %}
