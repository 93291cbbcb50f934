#include "circles.h"

/* How many points a circle shares with the unit circle, or -1 if they cannot be listed. */
int crossings(double cx, double cy, double r) {
    circles_solutions found;
    return circles_solve(cx, cy, r, &found) == ELIM_OK ? found.count : -1;
}
