#define _GNU_SOURCE
#include "host/modes.h"

#if defined(__x86_64__)
#include <pmmintrin.h>

static void flush(void) { _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON); }

mode_bits current_modes(void) {
    unsigned short x87 = 0;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    return (mode_bits){{_mm_getcsr() & ~_MM_EXCEPT_MASK, x87}, fegetround()};
}
#elif defined(__aarch64__)
mode_bits current_modes(void) {
    unsigned long long fpcr = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(fpcr));
    return (mode_bits){{fpcr}, fegetround()};
}

static void flush(void) {
    __asm__ volatile("msr fpcr, %0" : : "r"(current_modes().registers[0] | 1 << 24));
}
#else
static void flush(void) {}
mode_bits current_modes(void) { return (mode_bits){.rounding = fegetround()}; }
#endif

void set_modes(const modes *wanted) {
    fesetenv(FE_DFL_ENV);
    fesetround(wanted->rounding);
    feraiseexcept(wanted->flags);
    if (wanted->flush) flush();
#ifdef __GLIBC__
    feenableexcept(wanted->traps);
#endif
}
