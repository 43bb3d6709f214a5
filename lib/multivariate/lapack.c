#include "multivariate/lapack.h"

#include <omp.h>

typedef vri_lapack_integer integer;

static integer encode(const vri_lapack *lapack, size_t n) {
    integer i = {.wide = 0};
    if (lapack->wide)
        i.wide = (int64_t)n;
    else
        i.narrow[0] = (int32_t)n;
    return i;
}

static int decode(const vri_lapack *lapack, integer i) {
    return lapack->wide ? (int)i.wide : i.narrow[0];
}

/* Negative in both widths, so a routine that returns without setting `info` has not succeeded. */
static const integer unset = {.wide = -1};

/* A BLAS that is built on OpenMP would use the calling thread's pool, which has whatever
 * floating-point modes the program left in it, and which a forked child waits on for ever. So a
 * call runs on this thread alone. Both settings belong to the thread, and are put back on return.
 */
typedef struct {
    const vri_lapack *lapack;
    int openmp, mkl;
} thread_counts;

static thread_counts use_one_thread(const vri_lapack *lapack) {
    thread_counts was = {lapack, omp_get_max_threads()};
    omp_set_num_threads(1);
    if (lapack->set_mkl_threads) was.mkl = lapack->set_mkl_threads(1);
    return was;
}

static void restore_threads(const thread_counts *was) {
    if (was->lapack->set_mkl_threads) was->lapack->set_mkl_threads(was->mkl);
    omp_set_num_threads(was->openmp);
}

#define ON_THIS_THREAD(lapack) \
    __attribute__((cleanup(restore_threads), unused)) thread_counts was = use_one_thread(lapack)

int vri_dpotrf(const vri_lapack *lapack, vri_matrix *a) {
    integer d = encode(lapack, a->rows), info = unset;
    ON_THIS_THREAD(lapack);
    lapack->dpotrf("L", &d, a->entries, &d, &info, 1);
    return decode(lapack, info);
}

int vri_dtrtri(const vri_lapack *lapack, vri_matrix *a) {
    integer d = encode(lapack, a->rows), info = unset;
    ON_THIS_THREAD(lapack);
    lapack->dtrtri("L", "N", &d, a->entries, &d, &info, 1, 1);
    return decode(lapack, info);
}

int vri_dsyevd(const vri_lapack *lapack, vri_matrix *a, double *values, vri_lapack_work work) {
    integer d = encode(lapack, a->rows), info = unset;
    integer reals = encode(lapack, work.real_count), integers = encode(lapack, work.integer_count);
    ON_THIS_THREAD(lapack);
    lapack->dsyevd("V", "L", &d, a->entries, &d, values, work.reals, &reals, work.integers,
                   &integers, &info, 1, 1);
    return decode(lapack, info);
}

int vri_dgesdd(const vri_lapack *lapack, vri_matrix *a, double *values, vri_matrix *u,
               vri_matrix *vt, vri_lapack_work work) {
    integer m = encode(lapack, a->rows), n = encode(lapack, a->columns), info = unset;
    integer reals = encode(lapack, work.real_count);
    ON_THIS_THREAD(lapack);
    lapack->dgesdd("A", &m, &n, a->entries, &m, values, u->entries, &m, vt->entries, &n, work.reals,
                   &reals, work.integers, &info, 1);
    return decode(lapack, info);
}

int vri_dgelqf(const vri_lapack *lapack, vri_matrix *a, vri_lapack_work work) {
    integer m = encode(lapack, a->rows), n = encode(lapack, a->columns), info = unset;
    integer reals = encode(lapack, work.real_count - a->rows);
    ON_THIS_THREAD(lapack);
    lapack->dgelqf(&m, &n, a->entries, &m, work.reals, work.reals + a->rows, &reals, &info);
    return decode(lapack, info);
}

int vri_dgesv(const vri_lapack *lapack, vri_matrix *a, vri_matrix *b, vri_lapack_work work) {
    integer d = encode(lapack, a->rows), n = encode(lapack, b->columns), info = unset;
    ON_THIS_THREAD(lapack);
    lapack->dgesv(&d, &n, a->entries, &d, work.integers, b->entries, &d, &info);
    return decode(lapack, info);
}

void vri_dgemm(const vri_lapack *lapack, const vri_matrix *a, const double *x, double *out,
               size_t n) {
    integer rows = encode(lapack, a->rows), inner = encode(lapack, a->columns);
    integer count = encode(lapack, n);
    const double one = 1, zero = 0;
    ON_THIS_THREAD(lapack);
    lapack->dgemm("N", "N", &rows, &count, &inner, &one, a->entries, &rows, x, &inner, &zero, out,
                  &rows, 1, 1);
}

void vri_dtrmm(const vri_lapack *lapack, const vri_matrix *a, double *x, size_t n) {
    integer rows = encode(lapack, a->rows), count = encode(lapack, n);
    const double one = 1;
    ON_THIS_THREAD(lapack);
    lapack->dtrmm("L", "L", "N", "N", &rows, &count, &one, a->entries, &rows, x, &rows, 1, 1, 1, 1);
}
