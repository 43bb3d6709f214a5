/* This thread's floating-point modes and exception flags. <fenv.h> cannot tell whether subnormal
 * numbers are flushed, and on x86-64 it is slower than most calls that it would protect, so the
 * registers are used directly where the CPU is known.
 *
 *     vri_fpu_read_modes    returns a record of the modes
 *     vri_fpu_read_flags    adds the flags to a record
 *     vri_fpu_is_default    whether its modes are those that a C program starts with
 *     vri_fpu_set_default   changes from its modes to those
 *     vri_fpu_restore       puts back all that a record holds
 *     vri_fpu_flush         turns on or off the mode that gives 0 in place of a subnormal result
 */
#ifndef VRI_CORE_FPU_H
#define VRI_CORE_FPU_H

#include <stdbool.h>
#include <stdint.h>

#if defined(__x86_64__)

/* Doubles obey the SSE register. Long doubles, and parts of the C library, obey the x87 unit's. */
typedef struct {
    uint32_t sse;
    uint16_t x87_modes, x87_flags;
} vri_fpu;

enum {
    VRI_FLAG_BITS = 0x3f,
    VRI_SSE_DEFAULT = 0x1f80,
    VRI_SSE_FLUSH = 0x8000,
    VRI_X87_DEFAULT = 0x37f,
    VRI_X87_UNREAD = 0x100
};

static inline uint32_t vri_sse(void) {
    uint32_t word;
    __asm__ volatile("stmxcsr %0" : "=m"(word));
    return word;
}

static inline void vri_set_sse(uint32_t word) {
    __asm__ volatile("ldmxcsr %0" : : "m"(word) : "memory");
}

static inline uint16_t vri_x87_modes(void) {
    uint16_t word;
    __asm__ volatile("fnstcw %0" : "=m"(word));
    return word;
}

static inline void vri_set_x87_modes(uint16_t word) {
    __asm__ volatile("fldcw %0" : : "m"(word) : "memory");
}

static inline uint16_t vri_x87_flags(void) {
    uint16_t word;
    __asm__ volatile("fnstsw %0" : "=a"(word));
    return word & VRI_FLAG_BITS;
}

/* The flags can be written only with the whole environment, whose second word holds them. */
static inline void vri_set_x87_flags(uint32_t flags) {
    uint32_t words[7];
    __asm__ volatile("fnstenv %0" : "=m"(words));
    words[1] = (words[1] & ~(uint32_t)VRI_FLAG_BITS) | flags;
    __asm__ volatile("fldenv %0" : : "m"(words) : "memory");
}

static inline vri_fpu vri_fpu_read_modes(void) {
    return (vri_fpu){vri_sse(), vri_x87_modes(), VRI_X87_UNREAD};
}

static inline void vri_fpu_read_flags(vri_fpu *was) { was->x87_flags = vri_x87_flags(); }

static inline bool vri_fpu_is_default(const vri_fpu *was) {
    return (was->sse & ~(uint32_t)VRI_FLAG_BITS) == VRI_SSE_DEFAULT &&
           was->x87_modes == VRI_X87_DEFAULT;
}

/* An x87 flag that is raised while its trap is on fires at the next x87 instruction. So one of the
 * caller's must be lowered for now, and none of the library's may be left. */
static inline void vri_fpu_set_default(vri_fpu *was) {
    vri_set_sse(VRI_SSE_DEFAULT | (was->sse & VRI_FLAG_BITS));
    if (was->x87_modes == VRI_X87_DEFAULT) return;
    vri_fpu_read_flags(was);
    if (was->x87_flags & ~was->x87_modes) __asm__ volatile("fnclex");
    vri_set_x87_modes(VRI_X87_DEFAULT);
}

static inline void vri_fpu_restore(const vri_fpu *was) {
    vri_set_sse(was->sse);
    if (was->x87_flags != VRI_X87_UNREAD && was->x87_flags != vri_x87_flags())
        vri_set_x87_flags(was->x87_flags);
    if (was->x87_modes != vri_x87_modes()) vri_set_x87_modes(was->x87_modes);
}

static inline void vri_fpu_flush(bool on) {
    vri_set_sse((vri_sse() & ~(uint32_t)VRI_SSE_FLUSH) | (on ? VRI_SSE_FLUSH : 0));
}

#elif defined(__aarch64__)

typedef struct {
    uint64_t modes, flags;
    bool has_flags;
} vri_fpu;

enum { VRI_FPCR_FLUSH = 1 << 24 };

static inline uint64_t vri_fpcr(void) {
    uint64_t word;
    __asm__ volatile("mrs %0, fpcr" : "=r"(word));
    return word;
}

static inline void vri_set_fpcr(uint64_t word) {
    if (vri_fpcr() != word) __asm__ volatile("msr fpcr, %0" : : "r"(word) : "memory");
}

static inline vri_fpu vri_fpu_read_modes(void) { return (vri_fpu){vri_fpcr()}; }

static inline void vri_fpu_read_flags(vri_fpu *was) {
    __asm__ volatile("mrs %0, fpsr" : "=r"(was->flags));
    was->has_flags = true;
}

static inline bool vri_fpu_is_default(const vri_fpu *was) { return was->modes == 0; }

static inline void vri_fpu_set_default(vri_fpu *was) {
    (void)was;
    vri_set_fpcr(0);
}

static inline void vri_fpu_restore(const vri_fpu *was) {
    if (was->has_flags) __asm__ volatile("msr fpsr, %0" : : "r"(was->flags) : "memory");
    vri_set_fpcr(was->modes);
}

static inline void vri_fpu_flush(bool on) {
    vri_set_fpcr((vri_fpcr() & ~(uint64_t)VRI_FPCR_FLUSH) | (on ? VRI_FPCR_FLUSH : 0));
}

#else
#include <fenv.h>

typedef fenv_t vri_fpu;

static inline vri_fpu vri_fpu_read_modes(void) {
    vri_fpu was;
    fegetenv(&was);
    return was;
}

static inline void vri_fpu_read_flags(vri_fpu *was) { (void)was; }

static inline bool vri_fpu_is_default(const vri_fpu *was) {
    (void)was;
    return false;
}

static inline void vri_fpu_set_default(vri_fpu *was) {
    (void)was;
    fesetenv(FE_DFL_ENV);
}

static inline void vri_fpu_restore(const vri_fpu *was) { fesetenv(was); }
static inline void vri_fpu_flush(bool on) { (void)on; }

#endif

#endif
