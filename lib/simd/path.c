#include "simd/path.h"

#include <stdlib.h>
#include <string.h>

_Atomic vri_path vri_chosen_path;

static const char *const names[] = {[VRI_NOFMA] = "nofma",
                                    [VRI_PORTABLE] = "portable",
                                    [VRI_AVX2] = "avx2",
                                    [VRI_AVX512] = "avx512"};

#ifdef __x86_64__
static const vri_path slowest = VRI_NOFMA;

static vri_path fastest(void) {
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("fma") || !__builtin_cpu_supports("avx")) return VRI_NOFMA;
#ifdef VRI_SLEEF_UNPREFIXED /* the portable path then calls SLEEF's AVX2 functions */
    if (!__builtin_cpu_supports("avx2")) return VRI_NOFMA;
#endif
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("popcnt")) return VRI_PORTABLE;
    bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
    return wide ? VRI_AVX512 : VRI_AVX2;
}
#else
static const vri_path slowest = VRI_PORTABLE;

static vri_path fastest(void) { return VRI_PORTABLE; }
#endif

vri_path vri_choose_path(void) {
    vri_path path = fastest();
    const char *forced = getenv("VARIATE_SIMD");
    for (vri_path slower = slowest; forced && slower < path; slower++)
        if (strcmp(forced, names[slower]) == 0) path = slower;
    atomic_store_explicit(&vri_chosen_path, path, memory_order_relaxed);
    return path;
}

const char *vr_simd_path(void) { return names[vri_current_path()]; }
