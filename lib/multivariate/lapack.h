/* The routines of LAPACK and BLAS that the library uses, for either width of their integers.
 * Matrices are column-major without padding, and no size or count exceeds INT32_MAX.
 *
 * An int result is LAPACK's `info`. A positive one is about the matrix. A negative one says that
 * LAPACK rejected an argument and left the matrix alone: that is a fault of the installation. */
#ifndef VRI_MULTIVARIATE_LAPACK_H
#define VRI_MULTIVARIATE_LAPACK_H

#include "multivariate/lapack_load.h"
#include "multivariate/matrix.h"

/* The integers have room for either width, and mean nothing to the caller. */
typedef struct {
    double *reals;
    vri_lapack_integer *integers;
    size_t real_count, integer_count;
} vri_lapack_work;

/* These three read the lower triangle. dsyevd gives eigenvectors too. */
int vri_dpotrf(const vri_lapack *lapack, vri_matrix *a);
int vri_dtrtri(const vri_lapack *lapack, vri_matrix *a);
int vri_dsyevd(const vri_lapack *lapack, vri_matrix *a, double *values, vri_lapack_work work);

/* With all of U and V'. */
int vri_dgesdd(const vri_lapack *lapack, vri_matrix *a, double *values, vri_matrix *u,
               vri_matrix *vt, vri_lapack_work work);

/* The first a->rows reals take the reflectors' factors. */
int vri_dgelqf(const vri_lapack *lapack, vri_matrix *a, vri_lapack_work work);

/* Replaces B with the solution of A X = B. The first a->rows integers take the pivots. */
int vri_dgesv(const vri_lapack *lapack, vri_matrix *a, vri_matrix *b, vri_lapack_work work);

/* out = A X, and for a lower triangular A, X = A X, where X has n columns. */
void vri_dgemm(const vri_lapack *lapack, const vri_matrix *a, const double *x, double *out,
               size_t n);
void vri_dtrmm(const vri_lapack *lapack, const vri_matrix *a, double *x, size_t n);

#endif
