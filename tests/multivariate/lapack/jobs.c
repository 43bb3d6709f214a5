#include "jobs.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <variate/variate.h>

#include "core/bits.h"

enum { D = 300, DRAWS = 256, SEED = 1 };

/* The matrix a I + b J, where J is all ones. Its eigenvalues are a + d b once, and otherwise a. */
typedef struct {
    double a, b;
} pattern;

static const pattern usual = {0.7, 0.3}, singular = {2, -2.0 / D};
static double matrix[D * D], draws[DRAWS * D];

static vr_dist *normal(pattern m, vr_matrix_options options, vr_error *err) {
    for (size_t i = 0; i < D; i++)
        for (size_t j = 0; j < D; j++)
            matrix[i * D + j] = m.b + (i == j ? m.a : 0);
    return vr_mvnormal(NULL, matrix, D, &options, err);
}

static pattern square_root(pattern s) {
    return (pattern){sqrt(s.a), (sqrt(s.a + D * s.b) - sqrt(s.a)) / D};
}

/* x' S^-1 x, or for a singular S the same in its subspace. */
static double distance(pattern s, size_t d, bool full, const double *x) {
    double sum = 0, squares = 0;
    for (size_t i = 0; i < d; i++)
        sum += x[i], squares += x[i] * x[i];
    double along = sum * sum / d;
    return (squares - along) / s.a + along / (full ? s.a + d * s.b : 1e-12);
}

/* The distances of the draws are chi-squared, and fix their densities. */
static const char *judge(const vr_dist *dist, pattern s, bool full, vr_error *err) {
    size_t d = vr_dim(dist);
    double densities[DRAWS], total = 0, df = DRAWS * (d - !full);
    if (vr_fill_parallel(dist, SEED, draws, DRAWS, &(vr_parallel_options){.threads = 1}, err))
        return NULL;
    if (full && vr_eval(dist, VR_LOGPDF, draws, densities, DRAWS, err)) return NULL;
    double constant = full ? d * log(2 * M_PI) + (d - 1) * log(s.a) + log(s.a + d * s.b) : 0;
    for (size_t i = 0; i < DRAWS; i++) {
        double q = distance(s, d, full, draws + i * d);
        if (full && !(fabs(densities[i] + (constant + q) / 2) < 1e-8)) return "wrong density";
        total += q;
    }
    return fabs(total - df) < 6 * sqrt(2 * df) ? "right" : "wrong draws";
}

static void report(const char *job, vr_dist *dist, pattern s, bool full, vr_error *err) {
    const char *verdict = dist ? judge(dist, s, full, err) : NULL;
    if (verdict)
        printf("%s %s\n", job, verdict);
    else
        printf("%s error %d: %s; %s\n", job, err->code, err->message, err->hint);
    vr_dist_free(dist);
}

void run_jobs(void) {
    const vr_matrix_options plain = {0}, eigen = {.root = VR_ROOT_EIGEN};
    const vr_matrix_options factor = {.form = VR_MATRIX_FACTOR};
    const vr_matrix_options triangular = {.form = VR_MATRIX_FACTOR, .root = VR_ROOT_CHOLESKY};
    vr_error err;
    report("dpotrf", normal(usual, plain, &err), usual, true, &err);
    report("dsyevd", normal(singular, plain, &err), singular, false, &err);
    report("dgesdd", normal(usual, eigen, &err), usual, true, &err);
    report("dgesv", normal(square_root(usual), factor, &err), usual, true, &err);
    report("dgelqf", normal(square_root(usual), triangular, &err), usual, true, &err);

    vr_dist *whole = normal(usual, plain, &err);
    vr_dist *rest = whole ? vr_mvnormal_given(whole, (size_t[]){7}, (double[]){0}, 1, &err) : NULL;
    report("given", rest, (pattern){usual.a, usual.b - usual.b * usual.b}, true, &err);
    vr_dist_free(whole);

    report("indefinite", normal((pattern){1.1, -0.1}, plain, &err), usual, true, &err);
}

void print_bits(void) {
    vr_dist *dist = normal(usual, (vr_matrix_options){0}, NULL);
    if (!dist ||
        vr_fill_parallel(dist, SEED, draws, DRAWS, &(vr_parallel_options){.threads = 1}, NULL))
        exit(EXIT_FAILURE);
    uint64_t hash = 0;
    for (size_t i = 0; i < DRAWS * D; i++)
        hash = 31 * hash + vri_to_bits(draws[i]);
    printf("bits %016" PRIx64 "\n", hash);
    vr_dist_free(dist);
}
