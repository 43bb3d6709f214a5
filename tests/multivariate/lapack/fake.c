/* A faulty LAPACK. Its BLAS works, on OpenMP threads, and its other routines reject their fourth
 * argument. With WIDE_LAPACK its two halves disagree about integers, and with GEMM_ONLY it is what
 * a program exports if it links one routine statically. */
#include <stddef.h>
#include <stdint.h>

/* The routines' callers have no header either. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters) */

typedef const void *any;

void dgemm_(any ta, any tb, const int *m, const int *n, const int *k, any alpha, const double *a,
            any lda, const double *b, any ldb, any beta, double *c) {
    for (int j = 0; j < *n; j++)
        for (int i = 0; i < *m; i++) {
            double sum = 0;
            for (int l = 0; l < *k; l++)
                sum += a[l * *m + i] * b[j * *k + l];
            c[j * *m + i] = sum;
        }
}

#ifndef GEMM_ONLY
void dtrmm_(any side, any triangle, any ta, any diagonal, const int *m, const int *n, any alpha,
            const double *a, any lda, double *b) {
#pragma omp parallel for
    for (int j = 0; j < *n; j++)
        for (int i = *m - 1; i >= 0; i--) {
            double sum = 0;
            for (int l = 0; l <= i; l++)
                sum += a[l * *m + i] * b[j * *m + l];
            b[j * *m + i] = sum;
        }
}

void dcopy_(const int *n, const double *x, any incx, double *y) {
    for (int i = 0; i < *n; i++)
        y[i] = x[i];
}

#ifdef WIDE_LAPACK
typedef int64_t integer;
#else
typedef int32_t integer;
#endif

enum { REJECTED = -4 };

void ilaver_(integer *major, integer *minor, integer *patch) { *major = 9, *minor = 8, *patch = 7; }
void dpotrf_(any a, any b, any c, any d, integer *info) { *info = REJECTED; }
void dtrtri_(any a, any b, any c, any d, any e, integer *info) { *info = REJECTED; }
void dgelqf_(any a, any b, any c, any d, any e, any f, any g, integer *info) { *info = REJECTED; }
void dgesv_(any a, any b, any c, any d, any e, any f, any g, integer *info) { *info = REJECTED; }
void dsyevd_(any a, any b, any c, any d, any e, any f, any g, any h, any i, any j, integer *info) {
    *info = REJECTED;
}
void dgesdd_(any a, any b, any c, any d, any e, any f, any g, any h, any i, any j, any k, any l,
             any m, integer *info) {
    *info = REJECTED;
}
#endif
/* NOLINTEND(misc-unused-parameters) */
