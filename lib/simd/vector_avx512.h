/* The vector layer on AVX-512. */
#ifndef VRI_SIMD_VECTOR_AVX512_H
#define VRI_SIMD_VECTOR_AVX512_H

#include <immintrin.h>

#define VRI_WIDTH 8U
typedef __m512d vdouble;
typedef uint64_t vword __attribute__((vector_size(64)));
typedef __mmask8 vmask;

#define V_SLEEF(name, accuracy) VRI_SLEEF(finz, name##d8_##accuracy##avx512f)
VRI_INLINE vdouble v_fma(vdouble a, vdouble b, vdouble c) { return _mm512_fmadd_pd(a, b, c); }

VRI_INLINE vdouble v_splat(double x) { return _mm512_set1_pd(x); }
VRI_INLINE vword w_splat(uint64_t x) { return (vword)_mm512_set1_epi64((long long)x); }
VRI_INLINE vword w_lanes(void) { return (vword){0, 1, 2, 3, 4, 5, 6, 7}; }
VRI_INLINE vword v_to_bits(vdouble x) { return (vword)x; }
VRI_INLINE vdouble v_from_bits(vword w) { return (vdouble)w; }

VRI_INLINE vmask m_first(size_t left) { return (vmask)(left >= 8 ? 0xffU : (1U << left) - 1); }

VRI_INLINE vword w_load(const void *from, size_t left) {
    if (__builtin_expect(left >= VRI_WIDTH, 1)) return (vword)_mm512_loadu_si512(from);
    return (vword)_mm512_maskz_loadu_epi64(m_first(left), from);
}
VRI_INLINE void w_store(void *to, vword w, size_t left) {
    if (__builtin_expect(left >= VRI_WIDTH, 1))
        _mm512_storeu_si512(to, (__m512i)w);
    else
        _mm512_mask_storeu_epi64(to, m_first(left), (__m512i)w);
}
VRI_INLINE vdouble v_load(const double *from, size_t left) { return (vdouble)w_load(from, left); }
VRI_INLINE void v_store(double *to, vdouble x, size_t left) { w_store(to, (vword)x, left); }

VRI_INLINE void w_store_pairs(uint64_t *to, vword a, vword b) {
    vword low = {0, 8, 1, 9, 2, 10, 3, 11};
    _mm512_storeu_si512(to, _mm512_permutex2var_epi64((__m512i)a, (__m512i)low, (__m512i)b));
    _mm512_storeu_si512(to + 8,
                        _mm512_permutex2var_epi64((__m512i)a, (__m512i)(low + 4), (__m512i)b));
}

/* Without optimisation, GCC's own gather macros convert a mask's sign. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
VRI_INLINE vdouble v_gather(const double *table, vword index) {
    return _mm512_i64gather_pd((__m512i)index, table, 8);
}
VRI_INLINE vword w_gather(const uint64_t *table, vword index) {
    return (vword)_mm512_i64gather_epi64((__m512i)index, table, 8);
}
VRI_INLINE vdouble v_floor(vdouble x) { return _mm512_floor_pd(x); }
#pragma GCC diagnostic pop

/* Through a register: the form that compresses straight to memory is microcoded on Zen 4. */
VRI_INLINE size_t v_compress(double *to, vdouble x, vmask keep) {
    _mm512_storeu_pd(to, _mm512_mask_compress_pd(x, keep, x));
    return (size_t)__builtin_popcount(keep);
}

VRI_INLINE vdouble v_sqrt(vdouble x) { return _mm512_sqrt_pd(x); }
VRI_INLINE vdouble v_min(vdouble a, vdouble b) { return _mm512_min_pd(a, b); }
VRI_INLINE vdouble v_max(vdouble a, vdouble b) { return _mm512_max_pd(a, b); }
VRI_INLINE vdouble v_scale(vdouble x, vdouble k) { return _mm512_scalef_pd(x, k); }

#define w_rotate(w, by) ((vword)_mm512_rol_epi64((__m512i)(w), by))
VRI_INLINE vword w_mul32(vword a, vword b) {
    return (vword)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

VRI_INLINE vmask v_lt(vdouble a, vdouble b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
VRI_INLINE vmask v_le(vdouble a, vdouble b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
VRI_INLINE vmask v_eq(vdouble a, vdouble b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
VRI_INLINE vmask w_lt(vword a, vword b) { return _mm512_cmplt_epu64_mask((__m512i)a, (__m512i)b); }
VRI_INLINE vmask w_test(vword w, int bit) {
    return _mm512_test_epi64_mask((__m512i)w, (__m512i)w_splat(UINT64_C(1) << bit));
}

VRI_INLINE vmask m_and(vmask a, vmask b) { return _kand_mask8(a, b); }
VRI_INLINE vmask m_or(vmask a, vmask b) { return _kor_mask8(a, b); }
VRI_INLINE vmask m_not(vmask m) { return _knot_mask8(m); }
VRI_INLINE unsigned m_bits(vmask m) { return m; }

VRI_INLINE vdouble v_select(vmask m, vdouble yes, vdouble no) {
    return _mm512_mask_blend_pd(m, no, yes);
}
VRI_INLINE vword w_select(vmask m, vword yes, vword no) {
    return (vword)_mm512_mask_blend_epi64(m, (__m512i)no, (__m512i)yes);
}

#endif
