/* A double as its 64 bits, and back. */
#ifndef VRI_CORE_BITS_H
#define VRI_CORE_BITS_H

#include <stdint.h>
#include <string.h>

#define VRI_SIGN_BIT UINT64_C(0x8000000000000000)
#define VRI_BITS_OF_ONE UINT64_C(0x3ff0000000000000)
#define VRI_MANTISSA UINT64_C(0x000fffffffffffff)

__extension__ typedef unsigned __int128 vri_uint128;

static inline uint64_t vri_to_bits(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline double vri_from_bits(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* Numbers the doubles in increasing order, so that a bisection ends in 64 steps at any scale. */
static inline uint64_t vri_rank_of(double x) {
    uint64_t bits = vri_to_bits(x);
    return bits & VRI_SIGN_BIT ? 0 - bits : bits | VRI_SIGN_BIT;
}

static inline double vri_at_rank(uint64_t rank) {
    return vri_from_bits(rank & VRI_SIGN_BIT ? rank ^ VRI_SIGN_BIT : 0 - rank);
}

/* floor(2^64 p) for p in [0, 1). Clang's own conversion raises the invalid exception from 1/2 up.
 */
static inline uint64_t vri_fraction_bits(double p) {
    int64_t high = (int64_t)(p * 0x1p32), low = (int64_t)((p * 0x1p32 - (double)high) * 0x1p32);
    return (uint64_t)high << 32 | (uint64_t)low;
}

#endif
