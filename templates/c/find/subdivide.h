/* The common zeros of two polynomials in a box, by halving it. A polynomial lies between the least and the most of its
 * Bernstein coefficients. So does each coordinate of Newton's map with a fixed Jacobian, whose fixed points are the zeros.
 * If its image misses a cell, there is none. If the image is inside the cell and narrow, there is one. */
{%- set m = net[0] %}{% set n = net[1] %}{% set count = (m + 1) * (n + 1) %}

typedef struct {
    {{T}} coefficients[2 * {{count}}], corner[2], size[2];
} {{f}}_cell;

/* Returns how many zeros a cell holds, or 2 if that is not known. One goes to `place`. */
static inline int {{f}}_examine(const {{f}}_cell *cell, const {{T}} *error, {{T}} *place) {
    {{T}} slopes[2][2]; /* twice their means, from the corners */
    bool is_single = true;
    ELIM_UNROLL
    for (int k = 0; k < 2; k++) {
        const {{T}} *own = cell->coefficients + k * {{count}};
        const {{T}} along = own[{{count - 1}}] - own[0], across = own[{{count - 1 - n}}] - own[{{n}}];
        {{T}} low = own[0], high = low;
        ELIM_UNROLL_ALL
        for (int i = 1; i < {{count}}; i++) low = {{f}}_min(low, own[i]), high = {{f}}_max(high, own[i]);
        if (low > error[k] || -high > error[k]) return 0;
        slopes[k][0] = along + across, slopes[k][1] = along - across;
    }
    const {{T}} scale = 2 / (slopes[0][0] * slopes[1][1] - slopes[0][1] * slopes[1][0]);
    ELIM_UNROLL
    for (int axis = 0; axis < 2; axis++) {
        const {{T}} of_f = slopes[1][1 - axis] * (axis ? -scale : scale), of_g = slopes[0][1 - axis] * (axis ? scale : -scale);
        const {{T}} slack = {{f}}_abs(of_f) * error[0] + {{f}}_abs(of_g) * error[1] + 4 * {{limit}}_EPSILON;
        {{T}} low = {{limit}}_MAX, high = -low;
        if (!(slack < 1 / {{limit}}_EPSILON)) return 2; /* below this no product overflows */
        ELIM_UNROLL_ALL
        for (int i = 0; i < {{count}}; i++) {
            const int row = i / {{n + 1}}, column = i % {{n + 1}};
            const {{T}} own = axis ? ({{T}})column / {{n}} : ({{T}})row / {{m}};
            const {{T}} image = own - (of_f * cell->coefficients[i] + of_g * cell->coefficients[{{count}} + i]);
            low = {{f}}_min(low, image), high = {{f}}_max(high, image);
        }
        low -= slack, high += slack;
        if (low > 1 || high < 0) return 0;
        is_single &= low > 0 && high < 1 && {{m + n}} * (high - low) < 1; /* a slope is at most the degree times this width */
        place[axis] = cell->corner[axis] + cell->size[axis] * 0.5{{s}} * (low + high);
    }
    return is_single ? 1 : 2;
}

/* De Casteljau's algorithm along one axis: gives the first half, and leaves the second. */
ELIM_HOT void {{f}}_bisect({{f}}_cell *cell, {{f}}_cell *first, int axis) {
    const int degree = axis ? {{n}} : {{m}}, stride = axis ? 1 : {{n + 1}};
    cell->size[axis] *= 0.5{{s}};
    *first = *cell;
    cell->corner[axis] += cell->size[axis];
    for (int start = 0; start < 2 * {{count}}; start += stride * (degree + 1)) {
        {{T}} *run = cell->coefficients + start;
        ELIM_UNROLL
        for (int done = 1; done <= degree; done++) {
            ELIM_UNROLL
            for (int k = 0; k < stride * (degree + 1 - done); k++) run[k] = 0.5{{s}} * (run[k] + run[k + stride]);
            ELIM_UNROLL
            for (int k = 0; k < stride; k++) first->coefficients[start + done * stride + k] = run[k];
        }
    }
}

/* Gives a place in the unit square near each zero, and returns their count, or -1. `places` has one entry to spare. */
static inline int {{f}}_zeros(const {{T}} *params, {{T}} (*places)[2]) {
    {{f}}_cell cell, pending[{{policy.PENDING}}];
    {{T}} error[2];
    {{f}}_net(params, cell.coefficients, error);
    for (int k = 0; k < 2; k++) {
        {{T}} most = 0;
        for (int i = 0; i < {{count}}; i++) most = {{f}}_max(most, {{f}}_abs(cell.coefficients[k * {{count}} + i]));
        error[k] += {{policy.CELL_ROUNDING}}{{s}} * {{limit}}_EPSILON * most + {{limit}}_MIN / {{limit}}_EPSILON;
        cell.corner[k] = 0, cell.size[k] = 1;
    }
    for (int halvings = 0, waiting = 0, found = 0; halvings < {{policy.CELL_HALVINGS}}; halvings++) {
        int content = {{f}}_examine(&cell, error, places[found]);
        if (content < 2) {
            if ((found += content) > {{degree}}) break;
            if (waiting == 0) return found;
            cell = pending[--waiting];
        }
        if (cell.size[0] < {{policy.LEAST_CELL}}{{s}} || waiting == {{policy.PENDING}}) break;
        if (cell.size[1] > cell.size[0]) {{f}}_bisect(&cell, &pending[waiting], 1);
        else {{f}}_bisect(&cell, &pending[waiting], 0);
        content = {{f}}_examine(&pending[waiting], error, places[found]);
        if (content == 2) waiting++;
        else if ((found += content) > {{degree}}) break;
    }
    return -1;
}
