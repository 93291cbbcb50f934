/* For each line of standard input, solves all inputs in the file "inputs" once, and prints the nanoseconds for each. */

#define _POSIX_C_SOURCE 199309L
#include <stdio.h>
#include <time.h>

#include "it.h"

static double inputs[INPUTS][IT_PARAMS];

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

int main(void) {
    FILE *file = fopen("inputs", "rb");
    if (!file || fread(inputs, sizeof inputs, 1, file) != 1) return 1;
    while (getchar() == '\n') {
        const double start = nanoseconds();
        for (int i = 0; i < INPUTS; i++) {
            const double *p = inputs[i];
            it_solutions found;
            const elim_status status = it_solve(ARGUMENTS, &found);
            __asm__ volatile("" : : "r"(status), "r"(&found) : "memory");
        }
        printf("%f\n", (nanoseconds() - start) / INPUTS);
        fflush(stdout);
    }
    return 0;
}
