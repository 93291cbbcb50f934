/* Brings up a Cortex-M4F and hands over to the C library. Link it with -Wl,-u,vectors,--section-start=.vectors=0. */

#include <stdint.h>
#include <stdlib.h>

#define CPACR (*(volatile uint32_t *)0xe000ed88)

void _start(void);

static void reset(void) {
    CPACR |= UINT32_C(0xf) << 20; /* switches the FPU on */
    __asm__ volatile("dsb\n\tisb");
    _start();
}

static void fault(void) { _Exit(EXIT_FAILURE); }

__attribute__((section(".vectors"))) const struct {
    uintptr_t stack;
    void (*handlers[3])(void);
} vectors = {0x20400000, {reset, fault, fault}};
