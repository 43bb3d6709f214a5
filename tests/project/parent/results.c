/* Prints the bits of many of the library's results, to compare one build of it with another. It
 * does no arithmetic of its own, so its own compiler flags do not matter. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <variate/variate.h>

enum { DRAWS = 5000 };

static const char *const texts[] = {
    "normal(1, 2)",
    "exponential(rate=3)",
    "gamma(0.01)",
    "beta(2.5, 0.3)",
    "t(3.5)",
    "stable(1.3, 0.4)",
    "vonmises(0, 4)",
    "poisson(2385)",
    "binomial(1e9, 0.3)",
    "negbinomial(10, 0.5)",
    "zipf(1.7)",
    "truncate(normal(0, 1), lower=40)",
    "mixture([normal(0, 1), cauchy(3, 2)], weights=[0.3, 0.7])",
    "logdensity(-x^4)",
    "density(1 / sqrt(x), lower=0, upper=1)",
    /* These are refused by tests for NaN and infinity, which fast mathematics deletes. */
    "normal(sqrt(-1), 1)",
    "normal(0, inf)",
    "density(log(x), lower=-1, upper=1)",
};

static void print_digest(const double *x, size_t n) {
    const uint64_t odd_multiplier = 0x9e3779b97f4a7c15;
    uint64_t digest = 0;
    for (size_t i = 0; i < n; i++) {
        uint64_t bits = 0;
        memcpy(&bits, x + i, sizeof bits);
        digest = (digest ^ digest >> 32 ^ bits) * odd_multiplier;
    }
    printf(" %016" PRIx64, digest);
}

static int print_results(const vr_dist *dist, vr_error *err) {
    static double x[DRAWS], y[DRAWS];
    int status = vr_fill_parallel(dist, 1, x, DRAWS, NULL, err);
    print_digest(x, DRAWS);
    static const vr_function functions[] = {VR_LOGPDF, VR_CDF, VR_LOGSF};
    for (size_t k = 0; !status && k < sizeof functions / sizeof *functions; k++) {
        status = vr_eval(dist, functions[k], x, y, 50, err);
        print_digest(y, 50);
    }
    if (status) return status;

    vr_expr *expr = vr_expr_alloc_for("atan(x) * 0.1 + 0.3", dist, err);
    if (!expr) return err->code;
    vr_expr_eval(expr, x, y, DRAWS);
    vr_expr_free(expr);
    vr_summary summary = {0};
    vr_summary_add(&summary, y, DRAWS);
    print_digest(summary.sums, sizeof summary.sums / sizeof *summary.sums);
    return GSL_SUCCESS;
}

int main(void) {
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        vr_error err;
        printf("%s:", texts[k]);
        vr_dist *dist = vr_parse(texts[k], &err);
        if (!dist || print_results(dist, &err)) printf(" refused: %s", err.message);
        putchar('\n');
        vr_dist_free(dist);
    }
    return 0;
}
