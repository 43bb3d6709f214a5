#include "multivariate/lapack.h"

#include <omp.h>

#include "core/stack.h"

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

/* With threads of its own, Debian's OpenBLAS takes 533 KB of its caller's stack. */
enum { STACK_BYTES = 2 << 20 };

/* A routine and its arguments; each uses some of them. */
typedef struct call {
    void (*routine)(struct call *c);
    const vri_lapack *lapack;
    const vri_matrix *a, *b, *vt;
    const double *x;
    double *out;
    size_t n;
    vri_lapack_work work;
    integer rows, columns, info; /* the first two are those of a */
} call;

/* A BLAS that is built on OpenMP would use the calling thread's pool, which has whatever
 * floating-point modes the program left in it, and which a forked child waits on for ever. So a
 * call runs on one thread. Both settings belong to that thread, and are put back. */
static void *run_on_one_thread(void *argument) {
    call *c = argument;
    int openmp_threads = omp_get_max_threads();
    omp_set_num_threads(1);
    int mkl_threads = c->lapack->set_mkl_threads ? c->lapack->set_mkl_threads(1) : 0;
    c->routine(c);
    if (c->lapack->set_mkl_threads) c->lapack->set_mkl_threads(mkl_threads);
    omp_set_num_threads(openmp_threads);
    return NULL;
}

static int run(call c) {
    c.rows = encode(c.lapack, c.a->rows);
    c.columns = encode(c.lapack, c.a->columns);
    c.info = unset;
    vri_call_with_stack(STACK_BYTES, run_on_one_thread, &c);
    return decode(c.lapack, c.info);
}

static void dpotrf(call *c) {
    c->lapack->dpotrf("L", &c->rows, c->a->entries, &c->rows, &c->info, 1);
}

int vri_dpotrf(const vri_lapack *lapack, vri_matrix *a) { return run((call){dpotrf, lapack, a}); }

static void dtrtri(call *c) {
    c->lapack->dtrtri("L", "N", &c->rows, c->a->entries, &c->rows, &c->info, 1, 1);
}

int vri_dtrtri(const vri_lapack *lapack, vri_matrix *a) { return run((call){dtrtri, lapack, a}); }

static void dsyevd(call *c) {
    integer reals = encode(c->lapack, c->work.real_count);
    integer integers = encode(c->lapack, c->work.integer_count);
    c->lapack->dsyevd("V", "L", &c->rows, c->a->entries, &c->rows, c->out, c->work.reals, &reals,
                      c->work.integers, &integers, &c->info, 1, 1);
}

int vri_dsyevd(const vri_lapack *lapack, vri_matrix *a, double *values, vri_lapack_work work) {
    return run((call){dsyevd, lapack, a, .out = values, .work = work});
}

static void dgesdd(call *c) {
    integer reals = encode(c->lapack, c->work.real_count);
    c->lapack->dgesdd("A", &c->rows, &c->columns, c->a->entries, &c->rows, c->out, c->b->entries,
                      &c->rows, c->vt->entries, &c->columns, c->work.reals, &reals,
                      c->work.integers, &c->info, 1);
}

int vri_dgesdd(const vri_lapack *lapack, vri_matrix *a, double *values, vri_matrix *u,
               vri_matrix *vt, vri_lapack_work work) {
    return run((call){dgesdd, lapack, a, u, vt, .out = values, .work = work});
}

static void dgelqf(call *c) {
    integer reals = encode(c->lapack, c->work.real_count - c->a->rows);
    c->lapack->dgelqf(&c->rows, &c->columns, c->a->entries, &c->rows, c->work.reals,
                      c->work.reals + c->a->rows, &reals, &c->info);
}

int vri_dgelqf(const vri_lapack *lapack, vri_matrix *a, vri_lapack_work work) {
    return run((call){dgelqf, lapack, a, .work = work});
}

static void dgesv(call *c) {
    integer n = encode(c->lapack, c->b->columns);
    c->lapack->dgesv(&c->rows, &n, c->a->entries, &c->rows, c->work.integers, c->b->entries,
                     &c->rows, &c->info);
}

int vri_dgesv(const vri_lapack *lapack, vri_matrix *a, vri_matrix *b, vri_lapack_work work) {
    return run((call){dgesv, lapack, a, b, .work = work});
}

static void dgemm(call *c) {
    integer n = encode(c->lapack, c->n);
    const double one = 1, zero = 0;
    c->lapack->dgemm("N", "N", &c->rows, &n, &c->columns, &one, c->a->entries, &c->rows, c->x,
                     &c->columns, &zero, c->out, &c->rows, 1, 1);
}

void vri_dgemm(const vri_lapack *lapack, const vri_matrix *a, const double *x, double *out,
               size_t n) {
    run((call){dgemm, lapack, a, .x = x, .out = out, .n = n});
}

static void dtrmm(call *c) {
    integer n = encode(c->lapack, c->n);
    const double one = 1;
    c->lapack->dtrmm("L", "L", "N", "N", &c->rows, &n, &one, c->a->entries, &c->rows, c->out,
                     &c->rows, 1, 1, 1, 1);
}

void vri_dtrmm(const vri_lapack *lapack, const vri_matrix *a, double *x, size_t n) {
    run((call){dtrmm, lapack, a, .out = x, .n = n});
}
