/* Prints three answers for each input: those of solve, of solve_fast, and of the fallback alone. Numbers travel as
 * their bits. "inputs.h" includes the header, whose prefix is `it`, and defines REAL, ARGUMENTS and the inputs. */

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

#ifdef FLUSH
/* Makes the processor read and write subnormal numbers as zero. */
static void flush_subnormals(void) {
#if defined(__aarch64__)
    uint64_t control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(control | 1u << 24));
#else
    unsigned control;
    __asm__ volatile("stmxcsr %0" : "=m"(control));
    control |= 0x8040;
    __asm__ volatile("ldmxcsr %0" : : "m"(control));
#endif
}
#endif

int main(void) {
#ifdef FLUSH
    flush_subnormals();
#endif
    for (size_t i = 0; i < sizeof inputs / sizeof inputs[0]; i++) {
        REAL p[IT_PARAMS + 1];
        it_solutions found;
        for (int j = 0; j <= IT_PARAMS; j++) {
            const uint32_t narrow = (uint32_t)inputs[i][j];
            memcpy(&p[j], sizeof p[j] == sizeof narrow ? (const void *)&narrow : (const void *)&inputs[i][j], sizeof p[j]);
        }
        const elim_status status = it_solve(ARGUMENTS &found);
        print(status, &found);
        print(it_solve_fast(ARGUMENTS &found), &found);
        print(status == ELIM_NOT_FINITE ? status : elim_it_solve_exactly(p, &found), &found);
    }
    return 0;
}
