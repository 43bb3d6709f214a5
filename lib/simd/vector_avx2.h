/* The vector layer on AVX2 with FMA. A mask lives in the sign bits of a vector. */
#ifndef VRI_SIMD_VECTOR_AVX2_H
#define VRI_SIMD_VECTOR_AVX2_H

#include <immintrin.h>

#define VRI_WIDTH 4U
typedef __m256d vdouble;
typedef uint64_t vword __attribute__((vector_size(32)));
typedef __m256d vmask;

#define V_SLEEF(name, accuracy) VRI_SLEEF(finz, name##d4_##accuracy##avx2)
VRI_INLINE vdouble v_fma(vdouble a, vdouble b, vdouble c) { return _mm256_fmadd_pd(a, b, c); }

VRI_INLINE vdouble v_splat(double x) { return _mm256_set1_pd(x); }
VRI_INLINE vword w_splat(uint64_t x) { return (vword)_mm256_set1_epi64x((long long)x); }
VRI_INLINE vword w_lanes(void) { return (vword){0, 1, 2, 3}; }
VRI_INLINE vword v_to_bits(vdouble x) { return (vword)x; }
VRI_INLINE vdouble v_from_bits(vword w) { return (vdouble)w; }

VRI_INLINE vmask m_first(size_t left) { return (vmask)(w_lanes() - w_splat(left)); }

VRI_INLINE vword w_load(const void *from, size_t left) {
    if (__builtin_expect(left >= VRI_WIDTH, 1)) return (vword)_mm256_loadu_si256(from);
    return (vword)_mm256_maskload_epi64(from, (__m256i)m_first(left));
}
VRI_INLINE void w_store(void *to, vword w, size_t left) {
    if (__builtin_expect(left >= VRI_WIDTH, 1))
        _mm256_storeu_si256(to, (__m256i)w);
    else
        _mm256_maskstore_epi64(to, (__m256i)m_first(left), (__m256i)w);
}
VRI_INLINE vdouble v_load(const double *from, size_t left) { return (vdouble)w_load(from, left); }
VRI_INLINE void v_store(double *to, vdouble x, size_t left) { w_store(to, (vword)x, left); }

VRI_INLINE void w_store_pairs(uint64_t *to, vword a, vword b) {
    w_store(to, (vword){a[0], b[0], a[1], b[1]}, VRI_WIDTH);
    w_store(to + 4, (vword){a[2], b[2], a[3], b[3]}, VRI_WIDTH);
}

/* Four loads: the gather instruction is microcoded on AMD, and on Intel since 2023. */
VRI_INLINE vdouble v_gather(const double *table, vword index) {
    return (vdouble){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}
VRI_INLINE vword w_gather(const uint64_t *table, vword index) {
    return (vword){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

VRI_INLINE unsigned m_bits(vmask m) { return (unsigned)_mm256_movemask_pd(m); }

VRI_INLINE size_t v_compress(double *to, vdouble x, vmask keep) {
    /* Row m lists the 32-bit halves of the lanes whose bit is set in m. */
    static const _Alignas(32) int32_t halves[16][8] = {
        {0, 1, 0, 1, 0, 1, 0, 1}, {0, 1, 0, 1, 0, 1, 0, 1}, {2, 3, 0, 1, 0, 1, 0, 1},
        {0, 1, 2, 3, 0, 1, 0, 1}, {4, 5, 0, 1, 0, 1, 0, 1}, {0, 1, 4, 5, 0, 1, 0, 1},
        {2, 3, 4, 5, 0, 1, 0, 1}, {0, 1, 2, 3, 4, 5, 0, 1}, {6, 7, 0, 1, 0, 1, 0, 1},
        {0, 1, 6, 7, 0, 1, 0, 1}, {2, 3, 6, 7, 0, 1, 0, 1}, {0, 1, 2, 3, 6, 7, 0, 1},
        {4, 5, 6, 7, 0, 1, 0, 1}, {0, 1, 4, 5, 6, 7, 0, 1}, {2, 3, 4, 5, 6, 7, 0, 1},
        {0, 1, 2, 3, 4, 5, 6, 7},
    };
    unsigned chosen = m_bits(keep);
    __m256i order = _mm256_load_si256((const __m256i *)halves[chosen]);
    _mm256_storeu_pd(to, (vdouble)_mm256_permutevar8x32_epi32((__m256i)x, order));
    return (size_t)__builtin_popcount(chosen);
}

VRI_INLINE vdouble v_sqrt(vdouble x) { return _mm256_sqrt_pd(x); }
VRI_INLINE vdouble v_floor(vdouble x) { return _mm256_floor_pd(x); }
VRI_INLINE vdouble v_min(vdouble a, vdouble b) { return _mm256_min_pd(a, b); }
VRI_INLINE vdouble v_max(vdouble a, vdouble b) { return _mm256_max_pd(a, b); }

VRI_INLINE vdouble v_scale(vdouble x, vdouble k) {
    vdouble half = v_fma(k, v_splat(0.5), v_splat(0x1.8p52 + 1023));
    vdouble rest = (k + 2 * (0x1.8p51 + 1023)) - (half - 0x1.8p52);
    return x * (vdouble)((vword)half << 52) * (vdouble)((vword)rest << 52);
}

#define w_rotate(w, by) ((w) << (by) | (w) >> (64 - (by)))
VRI_INLINE vword w_mul32(vword a, vword b) {
    return (vword)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

VRI_INLINE vmask v_lt(vdouble a, vdouble b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
VRI_INLINE vmask v_le(vdouble a, vdouble b) { return _mm256_cmp_pd(a, b, _CMP_LE_OQ); }
VRI_INLINE vmask v_eq(vdouble a, vdouble b) { return _mm256_cmp_pd(a, b, _CMP_EQ_OQ); }
VRI_INLINE vmask w_lt(vword a, vword b) {
    return (vmask)_mm256_cmpgt_epi64((__m256i)(b ^ VRI_SIGN_BIT), (__m256i)(a ^ VRI_SIGN_BIT));
}
VRI_INLINE vmask w_test(vword w, int bit) { return (vmask)(w << (63 - bit)); }

VRI_INLINE vmask m_and(vmask a, vmask b) { return _mm256_and_pd(a, b); }
VRI_INLINE vmask m_or(vmask a, vmask b) { return _mm256_or_pd(a, b); }
VRI_INLINE vmask m_not(vmask m) { return (vmask) ~(vword)m; }

VRI_INLINE vdouble v_select(vmask m, vdouble yes, vdouble no) {
    return _mm256_blendv_pd(no, yes, m);
}
VRI_INLINE vword w_select(vmask m, vword yes, vword no) {
    return (vword)v_select(m, (vdouble)yes, (vdouble)no);
}

#endif
