/* Dense matrices, column-major as LAPACK has them, and their products with rows of draws. */
#ifndef VRI_MULTIVARIATE_MATRIX_H
#define VRI_MULTIVARIATE_MATRIX_H

#include <math.h>
#include <variate/core.h>

#include "simd/path.h"

/* Up to this many rows, products and Cholesky factors are computed here: that is faster than a call
 * to BLAS, and gives the same bits on every machine. */
enum { VRI_SMALL_MATRIX = 256 };

typedef struct {
    double *entries; /* NULL for no matrix */
    size_t rows, columns;
    bool lower; /* square, and 0 above the diagonal */
} vri_matrix;

static inline double *vri_entry(const vri_matrix *a, size_t row, size_t column) {
    return a->entries + column * a->rows + row;
}

/* These three make a new matrix, and return a GSL code. The first is all zeros. */
int vri_matrix_new(vri_matrix *a, size_t rows, size_t columns, vr_error *err);
int vri_matrix_copy(vri_matrix *to, const vri_matrix *from, vr_error *err);
int vri_matrix_transposed(vri_matrix *to, const vri_matrix *from, vr_error *err);

/* Leaves no matrix. */
void vri_matrix_free(vri_matrix *a);

/* The same for several: `VRI_FREE_MATRICES(&a, &b);`. The function's list ends in NULL. */
void vri_matrices_free(vri_matrix *const *list);
#define VRI_FREE_MATRICES(...) vri_matrices_free((vri_matrix *[]){__VA_ARGS__, NULL})

/* The Euclidean length of n values that lie `stride` apart, without overflow or underflow. */
double vri_length(const double *x, size_t n, size_t stride);

static inline double vri_row_length(const vri_matrix *a, size_t row) {
    return vri_length(a->entries + row, a->columns, a->rows);
}

static inline double vri_dot(const double *x, const double *y, size_t n) {
    double sums[4] = {0};
    size_t i = 0;
    for (; i + 4 <= n; i += 4)
        for (size_t lane = 0; lane < 4; lane++)
            sums[lane] += x[i + lane] * y[i + lane];
    for (; i < n; i++)
        sums[0] += x[i] * y[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* out = offset + A x, for n rows x of a->columns values. `offset` may be NULL, and `out` does not
 * overlap x. The rows are also the columns of a matrix X, so this is the product A X as well. */
void vri_matrix_apply(const vri_matrix *a, const double *offset, const double *x, double *out,
                      size_t n);

/* out = A A', exactly symmetric. Returns a GSL code. */
int vri_matrix_square(const vri_matrix *a, double *out, vr_error *err);

/* Scratch space for the rows that go into one product. Each level of nested maps holds one, so only
 * a few values are on the stack. */
typedef struct {
    double *values, *allocated;
    size_t rows;
    double local[32];
} vri_batch;

/* Makes room for some of n rows of `width` values. Returns a GSL code. */
int vri_batch_open(vri_batch *batch, size_t width, size_t n, vr_error *err);
void vri_batch_close(vri_batch *batch);

VRI_DECLARE_KERNEL(void, vri_product,
                   (const vri_matrix *a, const double *offset, const double *x, double *out,
                    size_t n));

#endif
