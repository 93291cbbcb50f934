/* Prints three answers for each input: those of solve, of solve_fast, and of the fallback alone. Numbers travel as the
 * bits of doubles. "inputs.h" includes the header, whose prefix is `it`, and defines REAL, ARGUMENTS and the inputs. */

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "inputs.h"

static void print(elim_status status, const it_solutions *found) {
    printf("%d", (int)status);
    for (int i = 0; i < found->count; i++) {
        printf(" %x", (unsigned)found->multiplicity[i]);
        for (int j = 0; j < IT_UNKNOWNS; j++) {
            const double x = (double)found->point[i][j];
            uint64_t bits;
            memcpy(&bits, &x, sizeof x);
            printf(" %lx%08lx", (unsigned long)(bits >> 32), (unsigned long)(bits & 0xffffffff));
        }
    }
    printf("\n");
}

int main(void) {
    for (size_t i = 0; i < sizeof inputs / sizeof inputs[0]; i++) {
        REAL p[IT_PARAMS + 1];
        it_solutions found;
        for (int j = 0; j <= IT_PARAMS; j++) {
            double x;
            memcpy(&x, &inputs[i][j], sizeof x);
            p[j] = (REAL)x;
        }
        const elim_status status = it_solve(ARGUMENTS &found);
        print(status, &found);
        print(it_solve_fast(ARGUMENTS &found), &found);
        print(status == ELIM_NOT_FINITE ? status : elim_it_solve_exactly(p, &found), &found);
    }
    return 0;
}
