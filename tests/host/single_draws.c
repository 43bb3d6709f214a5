/* Single draws may run in the caller's floating-point modes. At any parameters they must not trap,
 * flushing must not change them, and another rounding mode may change only their last digits. */
#include <float.h>

#include "host/modes.h"
#include "rng/words.h"
#include "support/support.h"

#define CALL(name, ...)                                        \
    static double name##_draw(gsl_rng *rng, const double *p) { \
        (void)p;                                               \
        return vr_ran_##name(__VA_ARGS__);                     \
    }
#define CALL_0(name) CALL(name, rng)
#define CALL_1(name) CALL(name, rng, p[0])
#define CALL_2(name) CALL(name, rng, p[0], p[1])
#define CALL_3(name) CALL(name, rng, p[0], p[1], p[2])
#define CALL_4(name) CALL(name, rng, p[0], p[1], p[2], p[3])

/* clang-format off */
#define EACH_CALL(X) \
    X(uniform, 2) X(normal, 2) X(exponential, 1) X(gamma, 2) X(beta, 2) X(chisq, 1) X(t, 3) \
    X(cauchy, 2) X(lognormal, 2) X(weibull, 2) X(f, 2) X(laplace, 2) X(logistic, 2) X(gumbel, 2) \
    X(frechet, 2) X(pareto, 2) X(rayleigh, 1) X(triangular, 3) X(invgamma, 2) X(invgauss, 2) \
    X(vonmises, 2) X(exppow, 2) X(skewnormal, 3) X(stable, 4) X(landau, 0) X(log_gamma, 2) \
    X(log_beta, 2) X(constant, 1) X(integers, 2) X(bernoulli, 1) X(binomial, 2) X(poisson, 1) \
    X(geometric, 1) X(negbinomial, 2) X(hypergeometric, 3) X(logseries, 1) X(zipf, 1)
/* clang-format on */

#define DEFINE(name, count) CALL_##count(name)
EACH_CALL(DEFINE)

typedef struct {
    const char *name;
    int count;
    double (*draw)(gsl_rng *rng, const double *p);
} call;

#define ROW(name, count) {#name, count, name##_draw},
static const call calls[] = {EACH_CALL(ROW)};

/* Both sides of each limit at which a sampler changes its method or stops being quiet. */
static const double values[] = {
    NAN,    -INFINITY, -DBL_MAX,    -1e50,  -690,  -1,    -1e-310, 0,       DBL_TRUE_MIN,
    1e-310, 1e-300,    1e-51,       1e-50,  1e-15, 0.001, 0.099,   0.1,     0.2,
    0.5,    0.75,      1 - 0x1p-53, 1,      2,     2.385, 9.99,    10,      49,
    65,     690,       1e9,         0x1p53, 1e50,  1e51,  1e300,   DBL_MAX, INFINITY};

enum { SAMPLED_CASES = 10000, DRAWS = 200 };

/* Every combination of values if there are few, else a sample of them. */
static void choose_parameters(const call *c, size_t index, gsl_rng *rng, double *p) {
    for (int j = 0; j < c->count; j++, index /= COUNT(values))
        p[j] =
            values[c->count <= 2 ? index % COUNT(values) : gsl_rng_uniform_int(rng, COUNT(values))];
}

/* Half of the draws come from the extreme words that the default engine gives too rarely to see. */
static void draw_under(const modes *m, const call *c, const vr_dist *dist, const double *p,
                       double *x) {
    static const modes usual = {.rounding = FE_TONEAREST};
    gsl_rng *rng = test_rng(0);
    vri_buffer *buffer = rng->state;
    set_modes(m);
    for (int i = 0; i < DRAWS; i++) {
        uint64_t choice = vri_word(rng);
        for (size_t k = buffer->next; i % 2 && k < VRI_BUFFERED && k < buffer->next + 3;
             k++, choice >>= 3)
            buffer->words[k] = choice & 1 ? buffer->words[k]
                                          : (choice & 2 ? UINT64_MAX : 0) ^
                                                (choice & 4 ? buffer->words[k] & 0xff : 0);
        x[i] = dist ? vr_draw(dist, rng) : c->draw(rng, p);
    }
    set_modes(&usual);
    gsl_rng_free(rng);
}

START_TEST(traps_and_flushing_change_no_draw) {
    static const modes all[] = {{"default", .rounding = FE_TONEAREST},
                                {"traps", COMMON_TRAPS | FE_UNDERFLOW, FE_TONEAREST},
                                {"flushing", .rounding = FE_TONEAREST, .flush = true}};
    const call *c = calls + _i;
    const vr_family *family = vr_family_find(c->name);
    gsl_rng *rng = test_rng(1);
    const size_t combinations[] = {1, COUNT(values), COUNT(values) * COUNT(values)};
    size_t cases = c->count > 2 ? SAMPLED_CASES : combinations[c->count], valid = 0;
    for (size_t index = 0; index < cases; index++) {
        double p[VR_MAX_PARAMETERS] = {0}, want[DRAWS], got[DRAWS];
        choose_parameters(c, index, rng, p);
        vr_dist *dist = family && c->count <= 2 ? vr_family_law(family, p, NULL) : NULL;
        for (int object = 0; object <= (dist != NULL); object++)
            for (size_t k = 0; k < COUNT(all); k++) {
                draw_under(all + k, c, object ? dist : NULL, p, k ? got : want);
                for (int i = 0; k && i < DRAWS; i++)
                    require(is_close(got[i], want[i], 0),
                            "%s(%g, %g, %g, %g) under %s: %.17g, not %.17g", c->name, p[0], p[1],
                            p[2], p[3], all[k].name, got[i], want[i]);
            }
        valid += !isnan(want[0]);
        vr_dist_free(dist);
    }
    ck_assert_uint_gt(valid, 0);
    gsl_rng_free(rng);
}
END_TEST

static const char *const ordinary[] = {"uniform(-1, 3)",
                                       "normal(1, 2.385)",
                                       "exponential()",
                                       "gamma(0.3)",
                                       "gamma(2.5)",
                                       "beta(2, 3)",
                                       "chisq(3)",
                                       "t(5)",
                                       "cauchy()",
                                       "lognormal(0, 3)",
                                       "weibull(0.5)",
                                       "laplace()",
                                       "logistic()",
                                       "gumbel()",
                                       "frechet(2)",
                                       "pareto(2)",
                                       "rayleigh()",
                                       "invgamma(3)",
                                       "integers(-5, 1e6)",
                                       "bernoulli(0.3)",
                                       "binomial(20, 0.3)",
                                       "binomial(100, 0.02)",
                                       "binomial(1000, 0.7)",
                                       "poisson(4)",
                                       "poisson(100)",
                                       "geometric(0.2)",
                                       "zipf(2)",
                                       "stable(1.5, 0.3)"};

START_TEST(rounding_changes_only_last_digits) {
    static const modes all[] = {
        {.rounding = FE_UPWARD}, {.rounding = FE_DOWNWARD}, {.rounding = FE_TOWARDZERO}};
    vr_dist *dist = test_law(ordinary[_i]);
    gsl_rng *one = test_rng(0), *other = test_rng(0);
    for (size_t i = 0; i < 30000; i++) {
        double want = vr_draw(dist, one);
        set_modes(all + i % COUNT(all));
        double got = vr_draw(dist, other);
        set_modes(&(modes){.rounding = FE_TONEAREST});
        require(fabs(got - want) <= 1e-13 * (1 + fabs(want)), "%s: %.17g, not %.17g", ordinary[_i],
                got, want);
    }
    vr_dist_free(dist);
    gsl_rng_free(one);
    gsl_rng_free(other);
}
END_TEST

START_TEST(every_family_is_covered) {
    const vr_family *family = NULL;
    for (size_t i = 0; (family = vr_family_at(i)); i++) {
        size_t k = 0;
        while (k < COUNT(calls) && strcmp(calls[k].name, family->name) != 0)
            k++;
        require(k < COUNT(calls), "%s is not in EACH_CALL", family->name);
    }
}
END_TEST

void test_cases(TCase *cases) {
    add_table_test(cases, traps_and_flushing_change_no_draw, calls);
    add_table_test(cases, rounding_changes_only_last_digits, ordinary);
    tcase_add_test(cases, every_family_is_covered);
}
