/* Locates a tag from its ranges to three anchors on the floor. */

#include <stdio.h>

#include "position.h"

static const float anchors[3][3] = {{0, 0, 0}, {4, 0, 0}, {0, 4, 0}};

static void locate(const float range[3]) {
    position_solutions found;
    const elim_status status = position_solve(anchors[0], anchors[1], anchors[2], range, &found);
    if (status != ELIM_OK) {
        printf("no answer: status %d\n", (int)status);
    } else if (found.count == 0) {
        printf("these ranges do not meet\n");
    }
    for (int i = 0; i < found.count; i++) {
        const float *p = found.point[i];
        printf("at (%.3f, %.3f, %.3f), multiplicity %d\n", (double)p[0], (double)p[1], (double)p[2], found.multiplicity[i]);
    }
}

int main(void) {
    static const float ranges[3][3] = {{3, 3, 3}, {3, 1, 5}, {1, 1, 1}};
    for (int i = 0; i < 3; i++) locate(ranges[i]);
    return 0;
}
