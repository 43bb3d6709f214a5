#include "multivariate/lapack.h"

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

int vri_dpotrf(const vri_lapack *lapack, vri_matrix *a) {
    integer d = encode(lapack, a->rows), info = unset;
    lapack->dpotrf("L", &d, a->entries, &d, &info, 1);
    return decode(lapack, info);
}

int vri_dtrtri(const vri_lapack *lapack, vri_matrix *a) {
    integer d = encode(lapack, a->rows), info = unset;
    lapack->dtrtri("L", "N", &d, a->entries, &d, &info, 1, 1);
    return decode(lapack, info);
}

int vri_dsyevd(const vri_lapack *lapack, vri_matrix *a, double *values, vri_lapack_work work) {
    integer d = encode(lapack, a->rows), info = unset;
    integer reals = encode(lapack, work.real_count), integers = encode(lapack, work.integer_count);
    lapack->dsyevd("V", "L", &d, a->entries, &d, values, work.reals, &reals, work.integers,
                   &integers, &info, 1, 1);
    return decode(lapack, info);
}

int vri_dgesdd(const vri_lapack *lapack, vri_matrix *a, double *values, vri_matrix *u,
               vri_matrix *vt, vri_lapack_work work) {
    integer m = encode(lapack, a->rows), n = encode(lapack, a->columns), info = unset;
    integer reals = encode(lapack, work.real_count);
    lapack->dgesdd("A", &m, &n, a->entries, &m, values, u->entries, &m, vt->entries, &n, work.reals,
                   &reals, work.integers, &info, 1);
    return decode(lapack, info);
}

int vri_dgelqf(const vri_lapack *lapack, vri_matrix *a, vri_lapack_work work) {
    integer m = encode(lapack, a->rows), n = encode(lapack, a->columns), info = unset;
    integer reals = encode(lapack, work.real_count - a->rows);
    lapack->dgelqf(&m, &n, a->entries, &m, work.reals, work.reals + a->rows, &reals, &info);
    return decode(lapack, info);
}

int vri_dgesv(const vri_lapack *lapack, vri_matrix *a, vri_matrix *b, vri_lapack_work work) {
    integer d = encode(lapack, a->rows), n = encode(lapack, b->columns), info = unset;
    lapack->dgesv(&d, &n, a->entries, &d, work.integers, b->entries, &d, &info);
    return decode(lapack, info);
}

void vri_dgemm(const vri_lapack *lapack, const vri_matrix *a, const double *x, double *out,
               size_t n) {
    integer rows = encode(lapack, a->rows), inner = encode(lapack, a->columns);
    integer count = encode(lapack, n);
    const double one = 1, zero = 0;
    lapack->dgemm("N", "N", &rows, &count, &inner, &one, a->entries, &rows, x, &inner, &zero, out,
                  &rows, 1, 1);
}

void vri_dtrmm(const vri_lapack *lapack, const vri_matrix *a, double *x, size_t n) {
    integer rows = encode(lapack, a->rows), count = encode(lapack, n);
    const double one = 1;
    lapack->dtrmm("L", "L", "N", "N", &rows, &count, &one, a->entries, &rows, x, &rows, 1, 1, 1, 1);
}
