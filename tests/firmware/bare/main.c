/* Calls each solver of the static library. Tangencies and shared curves take it through the fallback. */

#include <stdio.h>

int trilateration(const float *), conic_conic(const float *);
int p3p(const double *), bezier_bezier(const double *), five_point(const double *);

static int failures;

static void expect(const char *what, int found, int wanted) {
    if (found != wanted) printf("%s: %d, not %d\n", what, found, wanted);
    failures += found != wanted;
}

int main(void) {
    expect("crossing spheres", trilateration((const float[]){0, 0, 0, 4, 0, 0, 0, 4, 0, 3, 3, 3}), 2);
    expect("touching spheres", trilateration((const float[]){0, 0, 0, 4, 0, 0, 0, 4, 0, 3, 1, 5}), 2);
    expect("crossing ellipses", conic_conic((const float[]){-4, 0, 0, 1, 0, 4, -4, 0, 0, 4, 0, 1}), 4);
    expect("touching ellipses", conic_conic((const float[]){-4, 0, 0, 1, 0, 4, -1, 0, 0, 1, 0, 1}), 4);
    expect("equal ellipses", conic_conic((const float[]){-4, 0, 0, 1, 0, 4, -8, 0, 0, 2, 0, 8}), -1);
    expect("rays at right angles", p3p((const double[]){1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 2, 0, 0, 0, 3}), 1);
    expect("an arch and a line", bezier_bezier((const double[]){0, 0, 1, 4, 2, 4, 3, 0, 0, 1, 1, 1, 2, 1, 3, 1}), 2);
    expect("no matches", five_point((const double[36]){0}), -1);
    return failures;
}
