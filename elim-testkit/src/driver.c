/* Makes some calls for each input, and prints their answers. The header's prefix is `it`, and "calls.h" defines REAL,
 * ARGUMENTS, CALLS and the WIDTH of an input. Standard input has the count of inputs, and then each number's bits in two
 * halves, all in hexadecimal. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "it.h"

#include "calls.h"

static uint32_t read_word(void) {
    unsigned long word;
    if (scanf("%lx", &word) != 1) exit(2);
    return (uint32_t)word;
}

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
    for (uint32_t left = read_word(); left > 0; left--) {
        REAL p[WIDTH + 1] = {0};
        it_solutions found;
        for (int j = 0; j < WIDTH; j++) {
            const uint32_t high = read_word(), low = read_word();
            const uint64_t wide = (uint64_t)high << 32 | low;
            memcpy(&p[j], sizeof p[j] == sizeof low ? (const void *)&low : (const void *)&wide, sizeof p[j]);
        }
        CALLS
    }
    return 0;
}
