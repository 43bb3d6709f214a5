/* The floating-point environment. The library computes in the default one: rounding to nearest,
 * with subnormal numbers, and with no traps. Its caller may have any other, so a public function
 * that computes or compares begins with one of these, which lasts until the function returns:
 *
 *     VRI_DEFAULT_ENVIRONMENT;   puts back the caller's modes and exception flags
 *     VRI_DEFAULT_MODES;         is cheaper, for a scalar function; it may leave flags raised
 */
#ifndef VRI_CORE_ENVIRONMENT_H
#define VRI_CORE_ENVIRONMENT_H

#include "core/fpu.h"

typedef struct {
    vri_fpu callers;
    bool restore;
} vri_environment;

/* Both are out of line, so that the compiler does not move arithmetic across them. */
void vri_enter_environment(vri_environment *saved, bool keep_flags);
void vri_restore_environment(const vri_environment *saved);

static inline void vri_leave_environment(const vri_environment *saved) {
    if (saved->restore) vri_restore_environment(saved);
}

#define VRI_SAVE_UNTIL_RETURN(saved) \
    __attribute__((cleanup(vri_leave_environment))) vri_environment saved = {vri_fpu_read_modes()}

#define VRI_DEFAULT_ENVIRONMENT       \
    VRI_SAVE_UNTIL_RETURN(vri_saved); \
    vri_enter_environment(&vri_saved, true)

#define VRI_DEFAULT_MODES             \
    VRI_SAVE_UNTIL_RETURN(vri_saved); \
    if (!vri_fpu_is_default(&vri_saved.callers)) vri_enter_environment(&vri_saved, false)

/* A function under either macro returns a double through this. Clang would otherwise finish the
 * arithmetic after the caller's modes are back. */
static inline double vri_finished(double x) {
    __asm__ volatile("" : "+m"(x));
    return x;
}

/* Set-up probes a user's function by reading the overflow flag and by flushing subnormal numbers.
 * That function may call the library, so while this thread probes, the macros above do nothing.
 * Returns the previous setting. */
bool vri_set_probing(bool on);

#endif
