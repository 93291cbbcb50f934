/* The matrix routines that the formulas call, with pivots chosen at run time. Matrices are flat and row-major. */
{%- if kernels.rows > 0 %}

ELIM_HOT void {{f}}_move_entries({{T}} *to, const {{T}} *from, int start, int columns) {
    ELIM_UNROLL
    for (int j = start; j < columns; j++) to[j] = from[j];
}

/* Takes a row out as the pivot, and puts row k in its place. */
ELIM_HOT void {{f}}_raise({{T}} *matrix, int columns, int k, int row, int start, {{T}} *pivot) {
    {{T}} displaced[{{kernels.columns}}];
    {{f}}_move_entries(pivot, matrix + row * columns, start, columns);
    {{f}}_move_entries(displaced, matrix + k * columns, start, columns);
    if (start > k) matrix[row * columns + k] = matrix[k * columns + k];
    {{f}}_move_entries(matrix + row * columns, displaced, start, columns);
}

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
    for (int k = 0; k < pivots; k++) {
        /* In a narrow matrix whole rows, a loop of fixed length, are quicker than skipping the finished columns. */
        const int start = ELIM_FOR_SPEED && columns <= {{policy.WHOLE_ROWS_UP_TO}} ? 0 : k + 1;
        {{T}} best = -1;
        int row = k;
        for (int i = k; i < rows; i++) {
            const {{T}} score = {{f}}_abs(matrix[i * columns + k]) * weights[i];
            row += (i - row) * (score > best);
            best = {{f}}_max(score, best);
        }
        weights[row] = weights[k];
        const {{T}} inverse = 1 / matrix[row * columns + k], size = sizes ? sizes[row * columns + k] : 0;
        {{f}}_raise(matrix, columns, k, row, start, pivot);
        ELIM_UNROLL
        for (int j = start; j < columns; j++) pivot[j] *= inverse;
        if (sizes) {
            {{f}}_raise(sizes, columns, k, row, start, pivot_sizes);
            ELIM_UNROLL
            for (int j = start; j < columns; j++) {
                pivot_sizes[j] = {{f}}_max(pivot_sizes[j], size * {{f}}_abs(pivot[j])) * {{f}}_abs(inverse);
            }
        }
        for (int i = first < k ? first : k; i < rows; i++) {
            {{T}} *entries = matrix + i * columns;
            const {{T}} factor = entries[k], factor_size = sizes ? sizes[i * columns + k] : {{f}}_abs(factor);
            /* In a small matrix, looking for zeros costs more than it saves. */
            if (i == k || (rows > {{policy.DENSE_UP_TO}} && factor_size <= 0)) continue;
            ELIM_UNROLL
            for (int j = start; j < columns; j++) entries[j] -= pivot[j] * factor;
            if (!sizes) continue;
            ELIM_UNROLL
            for (int j = start; j < columns; j++) {
                const {{T}} added = {{f}}_max({{f}}_abs(factor) * pivot_sizes[j], factor_size * {{f}}_abs(pivot[j]));
                sizes[i * columns + j] = {{f}}_max(sizes[i * columns + j], added);
            }
        }
        {{f}}_move_entries(matrix + k * columns, pivot, start, columns);
        if (sizes) {{f}}_move_entries(sizes + k * columns, pivot_sizes, start, columns);
    }
}
{%- endif %}
{%- if kernels.square > 0 %}

ELIM_HOT void {{f}}_swap({{T}} *a, {{T}} *b) {
    const {{T}} held = *a;
    *a = *b;
    *b = held;
}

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
