#include "multivariate/decompose.h"

#include <float.h>
#include <string.h>

#include "core/error.h"
#include "core/memory.h"
#include "multivariate/lapack.h"

/* The two triangular routines have plain forms, for small matrices, and for where LAPACK is
 * missing, has no room or rejects the call. */
static bool run_triangular(vri_matrix *a, int (*by_lapack)(const vri_lapack *, vri_matrix *),
                           bool (*plain)(vri_matrix *)) {
    vri_lapack lapack;
    if (a->rows <= VRI_SMALL_MATRIX || !vri_lapack_try_open(&lapack)) return plain(a);
    int info = by_lapack(&lapack, a);
    return info < 0 ? plain(a) : info == 0;
}

static void subtract_multiple(double *restrict y, double factor, const double *restrict x,
                              size_t n) {
    for (size_t i = 0; i < n; i++)
        y[i] -= factor * x[i];
}

static bool plain_cholesky(vri_matrix *a) {
    for (size_t j = 0, d = a->rows; j < d; j++) {
        double *column = vri_entry(a, j, j);
        for (size_t k = 0; k < j; k++)
            subtract_multiple(column, *vri_entry(a, j, k), vri_entry(a, j, k), d - j);
        if (!(column[0] > 0)) return false;
        column[0] = sqrt(column[0]);
        for (size_t i = 1; i < d - j; i++)
            column[i] /= column[0];
    }
    return true;
}

bool vri_cholesky(vri_matrix *a) {
    for (size_t j = 1; j < a->rows; j++)
        memset(vri_entry(a, 0, j), 0, j * sizeof(double));
    a->lower = true;
    return run_triangular(a, vri_dpotrf, plain_cholesky);
}

/* From the last column back: each is minus the inverse so far, times itself, over its pivot. */
static bool plain_invert_lower(vri_matrix *a) {
    for (size_t d = a->rows, j = d; j-- > 0;) {
        double *column = vri_entry(a, 0, j), pivot = column[j];
        if (pivot == 0) return false;
        for (size_t k = d - 1; k > j; k--) {
            double factor = column[k] / pivot;
            column[k] = 0;
            subtract_multiple(column + k, factor, vri_entry(a, k, k), d - k);
        }
        column[j] = 1 / pivot;
    }
    return true;
}

bool vri_invert_lower(vri_matrix *a) { return run_triangular(a, vri_dtrtri, plain_invert_lower); }

double vri_log_diagonal(const vri_matrix *a) {
    double sum = 0;
    for (size_t i = 0; i < a->rows; i++)
        sum += log(fabs(*vri_entry(a, i, i)));
    return sum;
}

double vri_dependence(const vri_matrix *a, const vri_matrix *inverse, int power) {
    double norm = 0;
    for (size_t i = 0; i < a->rows; i++)
        norm = hypot(norm, vri_row_length(a, i) * vri_length(vri_entry(inverse, 0, i), a->rows, 1));
    return isnan(norm) ? INFINITY : pow(norm, power) * 8 * DBL_EPSILON * sqrt((double)a->rows);
}

/* LAPACK with its two workspaces. */
typedef struct {
    vri_lapack lapack;
    vri_lapack_work work;
} solver;

/* The counts are at least LAPACK's documented minima, with room for its blocked algorithms. Close
 * the solver even if this fails. */
static int solver_open(solver *s, size_t reals, size_t side, vr_error *err) {
    enum { PER_ROW = 128, INTEGERS_PER_ROW = 8 };
    vri_lapack_work *work = &s->work;
    work->real_count = reals + PER_ROW * side;
    work->integer_count = INTEGERS_PER_ROW * side;
    work->reals = vri_resize(NULL, work->real_count, sizeof *work->reals, err);
    work->integers = vri_resize(NULL, work->integer_count, sizeof *work->integers, err);
    return work->reals && work->integers ? vri_lapack_open(&s->lapack, err) : GSL_ENOMEM;
}

static void solver_close(solver *s) {
    free(s->work.reals);
    free(s->work.integers);
}

static int check_info(const solver *s, const char *routine, int info, vr_error *err) {
    if (info == 0) return GSL_SUCCESS;
    if (info > 0)
        return vri_fail(err, GSL_EMAXITER, "LAPACK could not decompose the matrix (its code is %d)",
                        info);
    vri_report(err, GSL_EFAILED, NULL,
               "LAPACK (%s) rejected a valid call to %s with the code %d: the fault is in that "
               "library, not in the matrix",
               s->lapack.name, routine, info);
    vri_hint(err, "check that the program does not mix BLAS or LAPACK libraries with 32-bit and "
                  "64-bit integers");
    return GSL_EFAILED;
}

/* Solves (D A) X = D, where D scales each row to length 1 so that the pivots are chosen well.
 * `lu` starts as A, and `x` as zeros. A positive `info` is a pivot of 0. */
static int invert_by_lu(vri_matrix *lu, vri_matrix *x, double *log_determinant, vr_error *err) {
    for (size_t i = 0; i < lu->rows; i++) {
        double length = fmax(vri_row_length(lu, i), DBL_MIN);
        for (size_t j = 0; j < lu->columns; j++)
            *vri_entry(lu, i, j) /= length;
        *vri_entry(x, i, i) = 1 / length;
    }
    *log_determinant = -vri_log_diagonal(x);
    solver s;
    int status = solver_open(&s, 0, lu->rows, err);
    int info = status ? 0 : vri_dgesv(&s.lapack, lu, x, s.work);
    if (info < 0) status = check_info(&s, "dgesv", info, err);
    if (info > 0) vri_matrix_free(x);
    *log_determinant += vri_log_diagonal(lu);
    solver_close(&s);
    return status;
}

int vri_matrix_inverse(const vri_matrix *a, vri_matrix *inverse, double *log_determinant,
                       vr_error *err) {
    vri_matrix copy;
    int status = vri_matrix_copy(&copy, a, err);
    if (status) return status;
    if (a->lower) {
        *inverse = copy;
        *log_determinant = vri_log_diagonal(a);
        if (!vri_invert_lower(inverse)) vri_matrix_free(inverse);
    } else {
        status = vri_matrix_new(inverse, a->rows, a->rows, err);
        if (!status) status = invert_by_lu(&copy, inverse, log_determinant, err);
        vri_matrix_free(&copy);
    }
    if (!status && inverse->entries && vri_dependence(a, inverse, 1) >= 1) vri_matrix_free(inverse);
    return status;
}

int vri_eigen(vri_matrix *a, double *values, vr_error *err) {
    solver s;
    int status = solver_open(&s, 2 * a->rows * a->rows, a->rows, err);
    if (!status) status = check_info(&s, "dsyevd", vri_dsyevd(&s.lapack, a, values, s.work), err);
    a->lower = false;
    solver_close(&s);
    return status;
}

int vri_svd(vri_matrix *a, vri_matrix *u, double *values, vri_matrix *vt, vr_error *err) {
    if (vri_matrix_new(u, a->rows, a->rows, err) || vri_matrix_new(vt, a->columns, a->columns, err))
        return GSL_ENOMEM;
    solver s;
    size_t least = vri_min_size(a->rows, a->columns);
    int status = solver_open(&s, 4 * least * least, vri_max_size(a->rows, a->columns), err);
    if (!status)
        status = check_info(&s, "dgesdd", vri_dgesdd(&s.lapack, a, values, u, vt, s.work), err);
    solver_close(&s);
    return status;
}

/* Leaves L in the lower triangle. */
static int lq(vri_matrix *a, vr_error *err) {
    solver s;
    int status = solver_open(&s, 0, a->rows, err);
    if (!status) status = check_info(&s, "dgelqf", vri_dgelqf(&s.lapack, a, s.work), err);
    solver_close(&s);
    return status;
}

int vri_triangulate(const vri_matrix *a, vri_matrix *l, vr_error *err) {
    vri_matrix work;
    int status = vri_matrix_copy(&work, a, err);
    if (!status && !a->lower) status = lq(&work, err);
    if (!status) status = vri_matrix_new(l, a->rows, a->rows, err);
    for (size_t j = 0; !status && j < vri_min_size(a->rows, a->columns); j++) {
        double sign = *vri_entry(&work, j, j) < 0 ? -1 : 1;
        for (size_t i = j; i < a->rows; i++)
            *vri_entry(l, i, j) = sign * *vri_entry(&work, i, j);
    }
    l->lower = true;
    vri_matrix_free(&work);
    return status;
}
