/* Errors, limits, and the versions of the library and of what it depends on. */
#ifndef VARIATE_CORE_H
#define VARIATE_CORE_H

#include <gsl/gsl_errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define VR_BEGIN_DECLS extern "C" {
#define VR_END_DECLS }
#else
#define VR_BEGIN_DECLS
#define VR_END_DECLS
#endif

#define VR_API __attribute__((visibility("default")))
/* Marks a result that says whether the call worked. */
#define VR_CHECKED __attribute__((warn_unused_result))

VR_BEGIN_DECLS

/* Larger requests are refused before any work is done. */
enum {
    VR_MAX_TEXT = 1 << 24,   /* bytes in the text form of a law or an expression */
    VR_MAX_DEPTH = 100,      /* laws within laws, or brackets within brackets */
    VR_MAX_DIM = 1 << 27,    /* coordinates in one draw */
    VR_MAX_MATRIX = 1 << 14, /* rows of a square matrix */
    VR_MAX_TABLE = 1 << 28,  /* weights or values in a table */
    VR_MAX_THREADS = 1 << 10
};

/* Why a call failed. A function that can fail takes a pointer to one as its last argument, which
 * may be NULL, and returns NULL or a GSL error code. It writes here only when it fails. */
typedef struct {
    int code;           /* GSL_EDOM or GSL_EINVAL for bad input, GSL_ENOMEM, ... */
    char message[512];  /* what was wrong, and what is allowed */
    char hint[160];     /* what to write instead, or "" */
    char parameter[32]; /* the name of the argument at fault, or "" */
    size_t offset;      /* for an error in a text: where the fault starts, in bytes, */
    size_t length;      /* and how long it is; 0 if the error has no place in a text */
} vr_error;

/* The version of the library that is running, such as "0.1.0". */
VR_API const char *vr_version(void);

/* Writes a line such as "GSL: 2.7.1" for each of GSL, SLEEF, the C library and the compiler, whose
 * versions can change the last digits of a result. As with snprintf, the text is cut to fit `size`,
 * and the result is its whole length. */
VR_API size_t vr_dependencies(char *text, size_t size);

/* Loads LAPACK as a large matrix would, and writes its version and name, cut to fit `size`. Returns
 * GSL_EUNSUP if there is none, or GSL_ENOMEM if there is no room for it. */
VR_API VR_CHECKED int vr_lapack_version(char *text, size_t size, vr_error *err);

VR_END_DECLS

#endif
