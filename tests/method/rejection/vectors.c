/* Rejection for laws of vectors, conditioning and regions. */
#include "method/rejection/cases.h"

enum { MAX_DIM = 30 };

static double norm2(const double *x, size_t dim) {
    double sum = 0;
    for (size_t j = 0; j < dim; j++)
        sum += x[j] * x[j];
    return sum;
}

/* Defines a batch function of `row`, whose dimension is in *params. */
#define OF_ROWS(name, expression)                                              \
    static void name(const double *row, double *out, size_t n, void *params) { \
        size_t dim = *(size_t *)params;                                        \
        for (size_t i = 0; i < n; i++, row += dim)                             \
            out[i] = (expression);                                             \
    }

static bool in_cube(const double *x, size_t dim) {
    for (size_t j = 0; j < dim; j++)
        if (fabs(x[j]) >= 1) return false;
    return true;
}

OF_ROWS(ball, norm2(row, dim) <= 1)
OF_ROWS(cube, in_cube(row, dim))
OF_ROWS(nowhere, ((void)*row, 0))
OF_ROWS(undefined, row[0] > 0.5 ? NAN : 1)
OF_ROWS(log_ball, norm2(row, dim) <= 1 ? 0 : -INF)
OF_ROWS(log_bell, -norm2(row, dim) / 2)
OF_ROWS(log_cut_bell, row[0] + 2 * row[1] > 1 ? -norm2(row, dim) / 2 : -INF)

static vr_dist *power(spec s, size_t dim) {
    vr_dist *parts[MAX_DIM], *part = law_of(s);
    for (size_t j = 0; j < dim; j++)
        parts[j] = part;
    vr_dist *law = vr_product(parts, dim, NULL);
    vr_dist_free(part);
    return law;
}

typedef double statistic(const double *row, size_t dim);

/* Each is uniform under the law that it is named for. */
static double of_ball(const double *x, size_t dim) { return pow(norm2(x, dim), dim / 2.0); }
static double of_normal(const double *x, size_t dim) { return gsl_cdf_chisq_P(norm2(x, dim), dim); }
static double of_cut_normal(const double *x, size_t dim) {
    (void)dim;
    return phi(-(x[0] + 2 * x[1]) / sqrt(5)) / phi(-1 / sqrt(5));
}
static double of_boxed_normal(const double *x, size_t dim) {
    return in_cube(x, dim) ? (phi(x[dim - 1]) - phi(-1)) / (phi(1) - phi(-1)) : NAN;
}

/* Frees the law. */
static void require_rows(vr_dist *law, statistic *uniform, double acceptance, int stream) {
    size_t n = test_size(200 + 10000 * acceptance), dim = vr_dim(law);
    double *x = malloc(n * dim * sizeof *x);
    gsl_rng *rng = test_rng(stream);
    vr_trials trials = {0};
    vr_error err;
    require(vr_fill_counted(law, rng, x, n, &trials, &err) == 0, "%s", err.message);
    for (size_t i = 0; i < n; i++) {
        x[i] = uniform(x + i * dim, dim);
        require(x[i] >= 0 && x[i] <= 1, "row %zu is outside the set", i);
    }
    ck_assert(fit_uniformity(x, n) > TEST_LEVEL);
    ck_assert(fit_share(n, trials.proposed, acceptance) > TEST_LEVEL);
    assert_close(vr_describe(law).expected_trials, 1 / acceptance, acceptance < 0.01 ? 0.3 : 0.1);
    free(x);
    gsl_rng_free(rng);
    vr_dist_free(law);
}

static const struct {
    size_t dim;
    double acceptance;
} balls[] = {{2, 0.78540}, {3, 0.52360}, {5, 0.16449}, {10, 0.0024904}},
  cubes[] = {{3, 0.31818}, {10, 0.021990}};

START_TEST(a_ball_from_its_cube) {
    size_t dim = balls[_i].dim;
    vr_interval cube[MAX_DIM];
    for (size_t j = 0; j < dim; j++)
        cube[j] = (vr_interval){-1, 1};
    vr_error err;
    vr_dist *law = vr_region(cube, dim, &(vr_callback){NULL, &dim, ball}, NULL, &err);
    require(law, "%s", err.message);
    require_rows(law, of_ball, balls[_i].acceptance, _i);

    vr_dist *target = vr_ball(dim, NULL), *proposal = power((spec){"uniform", {-1, 1}}, dim);
    law = vr_reject(&(vr_target){target}, proposal, NULL, &err);
    require(law, "%s", err.message);
    assert_close(1 / vr_describe(law).bound, balls[_i].acceptance, 3e-5);
    require_rows(law, of_ball, balls[_i].acceptance, 10 + _i);
    vr_dist_free(target);
    vr_dist_free(proposal);
}
END_TEST

START_TEST(a_normal_given_a_cube) {
    size_t dim = cubes[_i].dim;
    vr_dist *normal = power((spec){"normal", {0, 1}}, dim);
    vr_error err;
    vr_dist *law = vr_condition(normal, &(vr_callback){NULL, &dim, cube}, NULL, &err);
    require(law, "%s", err.message);
    assert_close(exp(vr_describe(law).log_constant), cubes[_i].acceptance, 0.1);
    require_rows(law, of_boxed_normal, cubes[_i].acceptance, _i);

    law = vr_reject(&(vr_target){NULL, {NULL, &dim, log_bell}, -1, 1}, normal, NULL, &err);
    require(law, "%s", err.message);
    require_rows(law, of_boxed_normal, cubes[_i].acceptance, 10 + _i);
    vr_dist_free(normal);
}
END_TEST

/* A normal of sd s over the standard one has the ratio s^dim exp(-|x|^2 (1 - 1 / s^2) / 2). */
static const struct {
    vr_batch_function *log_f;
    size_t dim;
    double sd, nearest2, mass;
    statistic *uniform;
} searches[] = {
    {log_bell, 2, 2, 0, 1, of_normal},
    {log_bell, 10, 1.2, 0, 1, of_normal},
    {log_bell, 30, 1.1, 0, 1, of_normal},
    {log_cut_bell, 2, 2, 0.2, 0.32736042300928847, of_cut_normal},
    {log_cut_bell, 6, 1.5, 0.2, 0.32736042300928847, of_cut_normal},
};

START_TEST(finds_the_bound) {
    size_t dim = searches[_i].dim;
    double sd = searches[_i].sd;
    double bound = pow(sd, dim) * exp(-searches[_i].nearest2 * (1 - 1 / (sd * sd)) / 2);
    vr_dist *proposal = power((spec){"normal", {0, sd}}, dim);
    vr_error err;
    vr_dist *law =
        vr_reject(&(vr_target){NULL, {NULL, &dim, searches[_i].log_f}}, proposal, NULL, &err);
    require(law, "%s", err.message);
    assert_close(vr_describe(law).bound, bound * pow(2 * M_PI, dim / 2.0), 1e-7);
    require_rows(law, searches[_i].uniform, searches[_i].mass / bound, _i);
    vr_dist_free(proposal);
}
END_TEST

static void require_bound(vr_dist *target, vr_dist *proposal, double bound) {
    vr_error err;
    vr_dist *law = vr_reject(&(vr_target){target}, proposal, NULL, &err);
    require(law, "%s", err.message);
    assert_close(vr_describe(law).bound, bound, 1e-7);
    gsl_rng *rng = test_rng(0);
    static double x[MAX_DIM * 1000];
    vr_trials trials = {0};
    require(vr_fill_counted(law, rng, x, 1000, &trials, &err) == 0, "%s", err.message);
    ck_assert(fit_share(1000, trials.proposed, 1 / bound) > TEST_LEVEL);
    gsl_rng_free(rng);
    vr_dist_free(law);
    vr_dist_free(target);
    vr_dist_free(proposal);
}

/* Each coordinate has two peaks, and a lower one between them. */
START_TEST(the_search_leaves_lower_peaks) {
    require_bound(power((spec){"normal", {0, 1}}, 12), power((spec){"cauchy", {0, 1}}, 12),
                  pow(1.520346901, 12));
}
END_TEST

START_TEST(a_surface_and_a_solid_have_no_ratio) {
    vr_dist *sphere = vr_sphere(3, NULL), *solid = vr_ball(3, NULL);
    vr_error err;
    ck_assert_ptr_null(vr_reject(&(vr_target){sphere}, solid, NULL, &err));
    assert_mentions(err, "surface");
    vr_dist_free(sphere);
    vr_dist_free(solid);
}
END_TEST

START_TEST(the_search_stays_on_a_simplex_or_a_lattice) {
    double ones[] = {1, 1, 1};
    require_bound(vr_dirichlet((double[]){2, 2, 2}, 3, NULL), vr_dirichlet(ones, 3, NULL),
                  60. / 27);
    require_bound(vr_multinomial(30, (double[]){36, 32, 32}, 3, NULL),
                  vr_multinomial(30, ones, 3, NULL), pow(1.08, 30));
}
END_TEST

static const struct {
    spec target, proposal;
    vr_batch_function *log_f;
    const char *cause;
} refusals[] = {
    {{"cauchy", {0, 1}}, {"normal", {0, 1}}, NULL, "unbounded"},
    {{"normal", {0, 1.01}}, {"normal", {0, 1}}, NULL, "unbounded"},
    {{"t", {3, 0, 1}}, {"t", {4, 0, 1}}, NULL, "unbounded"},
    {{"beta", {0.5, 1}}, {"uniform", {0, 1}}, NULL, "unbounded"},
    {{"beta", {1, 0.9}}, {"uniform", {0, 1}}, NULL, "unbounded"},
    {{"normal", {0, 1}}, {"uniform", {-2, 2}}, NULL, "misses"},
    {{"normal", {0, 1}}, {"uniform", {-6, 6}}, NULL, "misses"},
    {{NULL}, {"uniform", {-0.9, 1}}, log_ball, "misses"},
    {{NULL}, {"uniform", {50, 51}}, log_ball, "0 at all"},
    {{NULL}, {"uniform", {0, 1}}, undefined, "NaN at x = ("},
};

START_TEST(refuses) {
    size_t dim = 3;
    vr_target target = {refusals[_i].log_f ? NULL : power(refusals[_i].target, dim),
                        {NULL, &dim, refusals[_i].log_f}};
    vr_dist *proposal = power(refusals[_i].proposal, dim);
    vr_error err;
    ck_assert_ptr_null(vr_reject(&target, proposal, NULL, &err));
    assert_mentions(err, refusals[_i].cause);
    vr_dist_free(proposal);
    target_free(target);
}
END_TEST

FORMULA(is_odd, fmod(x, 2))
FORMULA(odd_cdf, x < 1 ? 0 : 1 - pow(0.49, floor((x + 1) / 2)))

START_TEST(a_count_given_a_set) {
    vr_dist *whole = law_of((spec){"geometric", {0.3}});
    vr_error err;
    vr_dist *law = vr_condition(whole, &(vr_callback){is_odd}, NULL, &err);
    require(law, "%s", err.message);
    ck_assert(vr_describe(law).integer && !vr_has(law, VR_PDF));
    require_draws(law, odd_cdf, 0.3 / 0.51, 20000, 0);
    vr_dist_free(law);
    vr_dist_free(whole);
}
END_TEST

static const struct {
    double upper;
    vr_callback inside;
    const char *cause;
} bad_regions[] = {
    {1, {.batch = nowhere}, "too small to finish"},
    {300, {.batch = ball}, "too small to finish"},
    {1, {.batch = undefined}, "NaN at x = (0."},
    {1, {is_odd}, "batch form"},
    {1, {0}, "NULL"},
    {0, {.batch = ball}, "side 1"},
    {INF, {.batch = ball}, "finite"},
};

START_TEST(refuses_a_region) {
    size_t dim = 2;
    vr_callback inside = bad_regions[_i].inside;
    inside.params = &dim;
    vr_interval box[] = {{0, bad_regions[_i].upper}, {0, bad_regions[_i].upper}};
    vr_error err;
    ck_assert_ptr_null(vr_region(box, dim, &inside, &(vr_condition_options){1e-4}, &err));
    assert_mentions(err, bad_regions[_i].cause);
}
END_TEST

void test_cases(TCase *cases) {
    add_table_test(cases, a_ball_from_its_cube, balls);
    add_table_test(cases, a_normal_given_a_cube, cubes);
    add_table_test(cases, finds_the_bound, searches);
    tcase_add_test(cases, the_search_leaves_lower_peaks);
    tcase_add_test(cases, a_surface_and_a_solid_have_no_ratio);
    tcase_add_test(cases, the_search_stays_on_a_simplex_or_a_lattice);
    add_table_test(cases, refuses, refusals);
    tcase_add_test(cases, a_count_given_a_set);
    add_table_test(cases, refuses_a_region, bad_regions);
}
