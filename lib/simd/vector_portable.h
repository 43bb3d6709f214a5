/* The vector layer with one lane, in plain C. */
#ifndef VRI_SIMD_VECTOR_PORTABLE_H
#define VRI_SIMD_VECTOR_PORTABLE_H

#define VRI_WIDTH 1U
typedef double vdouble;
typedef uint64_t vword;
typedef bool vmask;

/* SLEEF's function of that name and accuracy: V_SLEEF(sin, u10)(x). Include <sleef.h> to use it. */
#if !defined(VRI_PATH_PORTABLE)
#define V_SLEEF(name, accuracy) VRI_SLEEF(cinz, name##d1_##accuracy##purec)
#elif !defined(VRI_SLEEF_UNPREFIXED) || !defined(__x86_64__)
#define V_SLEEF(name, accuracy) VRI_SLEEF(finz, name##d1_##accuracy##purecfma)
#else
/* On x86, SLEEF 4's scalar functions round near-ties to integers unlike its vector ones, and so
 * differ in a last bit. This passes the one or two arguments to a vector one, and takes a lane. */
#define V_SLEEF(name, accuracy) Sleef_##name##d2_##accuracy##avx2128 VRI_LANE
#define VRI_LANE(...) (VRI_THIRD(__VA_ARGS__, VRI_SPLAT_BOTH, _mm_set1_pd, )(__VA_ARGS__))[0]
#define VRI_THIRD(first, second, third, ...) third
#define VRI_SPLAT_BOTH(x, y) _mm_set1_pd(x), _mm_set1_pd(y)
#endif

/* a b + c, rounded once where the path has FMA. */
#ifdef VRI_PATH_PORTABLE
VRI_INLINE vdouble v_fma(vdouble a, vdouble b, vdouble c) { return fma(a, b, c); }
#else
VRI_INLINE vdouble v_fma(vdouble a, vdouble b, vdouble c) { return a * b + c; }
#endif

VRI_INLINE vdouble v_splat(double x) { return x; }
VRI_INLINE vword w_splat(uint64_t x) { return x; }
/* 0, 1, 2, ... across the lanes. */
VRI_INLINE vword w_lanes(void) { return 0; }
VRI_INLINE vword v_to_bits(vdouble x) { return vri_to_bits(x); }
VRI_INLINE vdouble v_from_bits(vword w) { return vri_from_bits(w); }

/* Memory of any alignment, with `left` >= 1 values remaining: lanes past those load as 0 and are
 * not stored. Words may be kept in an array of doubles. */
VRI_INLINE vword w_load(const void *from, size_t left) {
    (void)left;
    vword w;
    memcpy(&w, from, sizeof w);
    return w;
}
VRI_INLINE void w_store(void *to, vword w, size_t left) {
    (void)left;
    memcpy(to, &w, sizeof w);
}
VRI_INLINE vdouble v_load(const double *from, size_t left) {
    return v_from_bits(w_load(from, left));
}
VRI_INLINE void v_store(double *to, vdouble x, size_t left) { w_store(to, v_to_bits(x), left); }

/* Stores two whole vectors, interleaved: a[0], b[0], a[1], b[1], .... */
VRI_INLINE void w_store_pairs(uint64_t *to, vword a, vword b) {
    w_store(to, a, VRI_WIDTH);
    w_store(to + 1, b, VRI_WIDTH);
}

VRI_INLINE vdouble v_gather(const double *table, vword index) { return table[index]; }
VRI_INLINE vword w_gather(const uint64_t *table, vword index) { return table[index]; }

/* Stores the chosen lanes in order, and returns their number. It may write a whole vector. */
VRI_INLINE size_t v_compress(double *to, vdouble x, vmask keep) {
    *to = x;
    return keep;
}

VRI_INLINE vdouble v_sqrt(vdouble x) { return sqrt(x); }
VRI_INLINE vdouble v_floor(vdouble x) { return floor(x); }
/* Both give b if either is NaN. */
VRI_INLINE vdouble v_min(vdouble a, vdouble b) { return a < b ? a : b; }
VRI_INLINE vdouble v_max(vdouble a, vdouble b) { return a > b ? a : b; }

/* x 2^k for x near 1 and whole |k| < 2000, rounded once. */
VRI_INLINE vdouble v_scale(vdouble x, vdouble k) {
    vdouble half = k * 0.5 + (0x1.8p52 + 1023);
    vdouble rest = k - (half - (0x1.8p52 + 1023)) + (0x1.8p52 + 1023);
    return x * v_from_bits(v_to_bits(half) << 52) * v_from_bits(v_to_bits(rest) << 52);
}

/* Rotation left by a constant, and the full product of the two low halves. */
#define w_rotate(w, by) ((w) << (by) | (w) >> (64 - (by)))
VRI_INLINE vword w_mul32(vword a, vword b) { return (a & UINT32_MAX) * (b & UINT32_MAX); }

/* Comparisons with NaN are false. Words compare as unsigned. */
VRI_INLINE vmask v_lt(vdouble a, vdouble b) { return a < b; }
VRI_INLINE vmask v_le(vdouble a, vdouble b) { return a <= b; }
VRI_INLINE vmask v_eq(vdouble a, vdouble b) { return a == b; }
VRI_INLINE vmask w_lt(vword a, vword b) { return a < b; }
/* Whether bit number `bit` is set. */
VRI_INLINE vmask w_test(vword w, int bit) { return w >> bit & 1; }

/* The lanes that hold values when `left` >= 1 remain. */
VRI_INLINE vmask m_first(size_t left) { return left > 0; }
VRI_INLINE vmask m_and(vmask a, vmask b) { return a & b; }
VRI_INLINE vmask m_or(vmask a, vmask b) { return a | b; }
VRI_INLINE vmask m_not(vmask m) { return !m; }
/* Lane i as bit i. */
VRI_INLINE unsigned m_bits(vmask m) { return m; }

VRI_INLINE vdouble v_select(vmask m, vdouble yes, vdouble no) { return m ? yes : no; }
VRI_INLINE vword w_select(vmask m, vword yes, vword no) { return m ? yes : no; }

#endif
