/* Makes some calls for each input, and prints their answers. Numbers travel as their bits. "inputs.h" includes the header,
 * whose prefix is `it`, and defines REAL, ARGUMENTS, CALLS and the inputs. */

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "inputs.h"

static void print_point(unsigned multiplicity, const REAL *point, size_t length) {
    printf(", %x", multiplicity);
    for (size_t i = 0; i < length; i++) {
        const double x = (double)point[i];
        uint64_t bits;
        memcpy(&bits, &x, sizeof x);
        printf(" %lx%08lx", (unsigned long)(bits >> 32), (unsigned long)(bits & 0xffffffff));
    }
}

/* A call that fills `found`, and one that fills so many of `numbers`. */
#define LIST(call) \
    printf("%d", (int)(call)); \
    for (int k = 0; k < found.count; k++) print_point(found.multiplicity[k], found.point[k], IT_UNKNOWNS); \
    printf("\n");
#define NUMBERS(call, length) \
    { \
        REAL numbers[length]; \
        const elim_status status = (call); \
        printf("%d", (int)status); \
        if (status == ELIM_OK) print_point(1, numbers, length); \
        printf("\n"); \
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
        REAL p[sizeof inputs[0] / sizeof inputs[0][0]];
        it_solutions found;
        for (size_t j = 0; j < sizeof p / sizeof p[0]; j++) {
            const uint32_t narrow = (uint32_t)inputs[i][j];
            memcpy(&p[j], sizeof p[j] == sizeof narrow ? (const void *)&narrow : (const void *)&inputs[i][j], sizeof p[j]);
        }
        CALLS
    }
    return 0;
}
