/* The floating-point environments that programs set up, made without the library's help. */
#ifndef TESTS_HOST_MODES_H
#define TESTS_HOST_MODES_H

#include <fenv.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    int traps, rounding, flags;
    bool flush; /* as with -ffast-math: subnormal operands and results are 0 */
} modes;

enum { COMMON_TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };

/* Whatever the CPU or the C library lacks is left out. */
void set_modes(const modes *wanted);

/* The modes, with no flags; compare two with memcmp. */
typedef struct {
    unsigned long long registers[2];
    long long rounding;
} mode_bits;
mode_bits current_modes(void);

#endif
