/* The same results in any floating-point environment, which is left as it was. */
#include <omp.h>
#include <stdatomic.h>

#include "host/modes.h"
#include "host/workloads.h"

static const modes usual = {"the default", .rounding = FE_TONEAREST};
static const modes others[] = {
    {"traps", COMMON_TRAPS, FE_TONEAREST},
    {"flushing", .rounding = FE_TONEAREST, .flush = true},
    {"rounding up", .rounding = FE_UPWARD},
    {"rounding down", .rounding = FE_DOWNWARD},
    {"everything", COMMON_TRAPS | FE_UNDERFLOW, FE_TOWARDZERO, .flush = true},
    {"raised flags", .rounding = FE_TONEAREST, .flags = FE_ALL_EXCEPT},
};

static bool has_modes(mode_bits wanted) {
    mode_bits now = current_modes();
    return memcmp(&now, &wanted, sizeof now) == 0;
}

START_TEST(results_and_modes_do_not_change) {
    uint64_t want = run_workload(_i).digest;
    for (size_t k = 0; k < COUNT(others); k++) {
        set_modes(others + k);
        mode_bits before = current_modes();
        uint64_t got = run_workload(_i).digest;
        bool kept = has_modes(before) && fetestexcept(others[k].flags) == others[k].flags;
        set_modes(&usual);
        require(got == want, "%s: the results change under %s", workload_name(_i), others[k].name);
        require(kept, "%s: the environment of %s is not kept", workload_name(_i), others[k].name);
    }
}
END_TEST

static int positive(const double *x, double *y, size_t n, void *context) {
    (void)context;
    for (size_t i = 0; i < n; i++)
        y[i] = x[i] > 0;
    return GSL_SUCCESS;
}

/* A Fortran program lists the raised flags when it stops, and NumPy warns of them. */
START_TEST(no_flag_is_left_raised) {
    static double x[1001];
    gsl_rng *rng = test_rng(0);
    vr_result result;
    feclearexcept(FE_ALL_EXCEPT);
    vr_dist *dist = vr_parse("density(1 / cosh(x) + 2^(-x^2))", NULL);
    int status = vr_fill(dist, rng, x, COUNT(x), NULL) ||
                 vr_eval(dist, VR_LOGPDF, x, x, COUNT(x), NULL) ||
                 vr_estimate(dist, &(vr_integrand){positive}, TEST_SEED, NULL, &result, NULL);
    ck_assert_int_eq(fetestexcept(FE_ALL_EXCEPT), 0);
    ck_assert_int_eq(status, GSL_SUCCESS);
    vr_dist_free(dist);
    gsl_rng_free(rng);
}
END_TEST

typedef struct {
    mode_bits usual;
    atomic_int strange, workers;
} sighting;

static int look_at_modes(const double *x, double *y, size_t n, void *context) {
    sighting *seen = context;
    seen->strange += !has_modes(seen->usual);
    if (omp_get_num_threads() > 1) { /* wait for the other, so that both are seen */
        seen->workers |= 1 << omp_get_thread_num();
        for (double end = omp_get_wtime() + 10; seen->workers != 3 && omp_get_wtime() < end;) {
        }
    }
    return positive(x, y, n, NULL);
}

START_TEST(threads_of_the_programs_pool_keep_their_own_modes) {
    sighting seen = {current_modes()};
    mode_bits theirs[2];
#pragma omp parallel num_threads(2)
    set_modes(omp_get_thread_num() ? others + _i : &usual);
#pragma omp parallel num_threads(2) /* LLVM's OpenMP gives each new team its leader's modes */
    theirs[omp_get_thread_num()] = current_modes();
    vr_dist *normal = vr_normal(0, 1, NULL);
    vr_result result;
    int status = vr_estimate(normal, &(vr_integrand){look_at_modes, &seen}, TEST_SEED,
                             &(vr_estimate_options){.threads = 2}, &result, NULL);
    atomic_int kept = 0;
#pragma omp parallel num_threads(2)
    {
        kept += has_modes(theirs[omp_get_thread_num()]);
        set_modes(&usual);
    }
    ck_assert_int_eq(status, GSL_SUCCESS);
    ck_assert_int_eq(seen.workers, 3);
    ck_assert_int_eq(seen.strange, 0);
    ck_assert_int_eq(kept, 2);
    vr_dist_free(normal);
}
END_TEST

static void evaluate(const double *x, double *out, size_t n, void *expr) {
    vr_expr_eval(expr, x, out, n);
}

static const struct {
    const char *formula, *fault;
} cut_off[] = {{"x^(-1.5) * (exp(x / 10) < inf)", "overflows"},
               {"exp(-x) * 1e-320 * 1e300", "underflows"}};

/* Set-up finds these by the overflow flag and by flushing, which the inner call must not undo. */
START_TEST(a_density_that_calls_the_library_is_still_probed) {
    vr_expr *expr = vr_expr_alloc(cut_off[_i].formula, NULL, 1, NULL);
    gsl_function f = vr_expr_function(expr);
    for (int batch = 0; batch < 2; batch++) {
        vr_error err = {0};
        vr_inversion_options o = {.batch = batch ? evaluate : NULL};
        ck_assert_ptr_null(vr_density(&f, 1, INFINITY, &o, &err));
        assert_mentions(err, cut_off[_i].fault);
    }
    vr_expr_free(expr);
}
END_TEST

void test_cases(TCase *cases) {
    tcase_add_loop_test(cases, results_and_modes_do_not_change, 0, workload_count());
    tcase_add_test(cases, no_flag_is_left_raised);
    add_table_test(cases, threads_of_the_programs_pool_keep_their_own_modes, others);
    add_table_test(cases, a_density_that_calls_the_library_is_still_probed, cut_off);
}
