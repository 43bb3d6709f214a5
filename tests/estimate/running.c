/* Threads, ranks, engines, tolerances, progress and cancelling. */
#include <pthread.h>

#include "estimate/problem.h"

enum { N = 300000 };

static const problem varied[] = {
    {{"x", "x^2"}, CAUCHY, {N}},
    {{"x"}, "gamma(0.5)", {N + 1}},
    {{"x"}, NORMAL, {50}},
    {{"exp(x)"}, NORMAL, {.rtol = 0.005}},
    {{"x > 37"}, NORMAL, {N}, .proposal = "normal(37, 1)"},
    {{"x"}, NORMAL, {N, .self_normalised = true}, .log_weight = {"900 * x"}},
    {{"exp(x)"}, UNIFORM, {N, .antithetic = true, .strata = 7}, .controls = {"x^2"}, {1 / 3.0}},
    {{"x1 * x2^3"}, NULL, {.rtol = 2e-5, .points = VR_POINTS_SOBOL}, {0, 1}, 2},
    {{"x1 * x2^3"}, NULL, {20000, .points = VR_POINTS_VEGAS}, {0, 1}, 2},
    {{"x1 * x2^3"}, NULL, {20000, .points = VR_POINTS_MISER}, {0, 1}, 2},
    {{"exp(-(x - 3)^2) + exp(-(x + 90)^2)", "1 / (1 + x^2)"}, NULL, {20000}, {-INFINITY, INFINITY}},
    {{"log(1 - cos(x))"}, NULL, {50000, .points = VR_POINTS_VEGAS}, {0, 1}},
    /* An error, at a point that is some blocks into the run. */
    {{"sqrt(4 - x)"}, NORMAL, {N}},
    /* The tolerance is met before that point, so no thread may report it. */
    {{"sqrt(4 - x)"}, NORMAL, {.rtol = 0.02}},
};

typedef struct {
    int status;
    vr_error err;
    vr_result results[MOST_TEXTS];
} outcome;

static outcome run_once(const compiled *c, uint64_t seed) {
    outcome out = {0};
    out.status = run_compiled(c, seed, out.results, &out.err);
    return out;
}

static void assert_same(const compiled *c, const outcome *a, const outcome *b) {
    ck_assert_int_eq(a->status, b->status);
    ck_assert_str_eq(a->err.message, b->err.message);
    for (size_t j = 0; !a->status && j < c->h.count; j++)
        assert_identical(a->results + j, b->results + j);
}

START_TEST(threads_change_no_bit) {
    compiled c;
    compile(&c, varied + _i);
    if (_i % 2) c.options.engine = vr_rng_philox4x32;
    outcome alone = run_once(&c, TEST_SEED);
    for (c.options.threads = 2; c.options.threads < 8; c.options.threads += 5) {
        outcome shared = run_once(&c, TEST_SEED);
        assert_same(&c, &alone, &shared);
    }
    release(&c);
}
END_TEST

/* A cluster whose ranks are threads. */
enum { RANKS = 3 };
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t all_here;
    unsigned long arrivals;
    const void *data;
} network;

/* macOS has no pthread_barrier_t. */
static void wait_for_all(network *net) {
    pthread_mutex_lock(&net->lock);
    unsigned long round = net->arrivals++ / RANKS;
    pthread_cond_broadcast(&net->all_here);
    while (net->arrivals / RANKS == round)
        pthread_cond_wait(&net->all_here, &net->lock);
    pthread_mutex_unlock(&net->lock);
}

typedef struct {
    network *net;
    vr_cluster cluster;
    compiled c;
    uint64_t seed;
    outcome out;
} rank;

static int broadcast(void *data, size_t size, int root, void *context) {
    rank *self = context;
    if (root == self->cluster.rank) self->net->data = data;
    wait_for_all(self->net);
    if (root != self->cluster.rank) memcpy(data, self->net->data, size);
    wait_for_all(self->net);
    return 0;
}

static void *run_rank(void *context) {
    rank *self = context;
    self->out = run_once(&self->c, self->seed);
    return NULL;
}

static void make_ranks(rank *ranks, const compiled *c) {
    for (int i = 0; i < RANKS; i++) {
        ranks[i] = (rank){NULL, {i, RANKS, broadcast, ranks + i}, *c, TEST_SEED};
        ranks[i].c.options.cluster = &ranks[i].cluster;
        ranks[i].c.options.threads = 1 + i % 2;
    }
}

/* Every rank must come to the same outcome. */
static outcome run_ranks(rank *ranks) {
    network net = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER};
    pthread_t threads[RANKS];
    for (int i = 0; i < RANKS; i++) {
        ranks[i].net = &net;
        ck_assert(!pthread_create(threads + i, NULL, run_rank, ranks + i));
    }
    for (int i = 0; i < RANKS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < RANKS; i++) {
        assert_same(&ranks->c, &ranks->out, &ranks[i].out);
        ranks[i].net = NULL;
    }
    return ranks->out;
}

START_TEST(ranks_change_no_bit) {
    compiled c;
    compile(&c, varied + _i);
    rank ranks[RANKS];
    make_ranks(ranks, &c);
    outcome alone = run_once(&c, TEST_SEED), shared = run_ranks(ranks);
    assert_same(&c, &alone, &shared);
    release(&c);
}
END_TEST

typedef struct {
    uint64_t stop_at, calls;
    vr_result last;
} watcher;

static bool watch(const vr_result *results, size_t count, void *context) {
    watcher *w = context;
    require(count == 1 && results->n > w->last.n, "the draws did not grow");
    w->last = *results, w->calls++;
    return results->n < w->stop_at;
}

static int give_up(const double *x, double *y, size_t n, void *context) {
    (void)x, (void)n, (void)y, (void)context;
    return GSL_ETOL;
}

START_TEST(one_rank_ends_them_all) {
    compiled c;
    compile(&c, &(problem){{"x"}, NORMAL, {UINT64_C(1) << 50}});
    rank ranks[RANKS];
    make_ranks(ranks, &c);
    vr_estimate_options *last = &ranks[RANKS - 1].c.options;
    watcher w = {10000};
    const char *const mentions[] = {"level is 7", "differs from rank 0", "integrand failed", ""};
    if (_i == 0) last->level = 7;
    if (_i == 1) ranks[1].seed++;
    if (_i == 2) ranks[1].c.h.function = give_up;
    if (_i == 3) last->progress = watch, last->progress_context = &w;
    outcome out = run_ranks(ranks);
    assert_mentions(out.err, mentions[_i]);
    ck_assert(_i == 3 ? out.results->warnings == VR_WARN_INTERRUPTED : out.status != 0);
    release(&c);
}
END_TEST

START_TEST(cancelling_gives_the_estimate_so_far) {
    watcher w = {100000};
    problem text = {{"x"},
                    NORMAL,
                    {.rtol = 1e-9, .threads = 1 + _i, .progress = watch, .progress_context = &w}};
    vr_result cut = solve(&text);
    ck_assert(cut.warnings == VR_WARN_INTERRUPTED && cut.n == w.last.n && cut.n < 140000);
    ck_assert(cut.estimate == w.last.estimate && w.calls > 8);
    vr_result whole = solve(&(problem){{"x"}, NORMAL, {cut.n}});
    cut.warnings = 0;
    assert_identical(&cut, &whole);
}
END_TEST

START_TEST(tolerance_stops_soon_after_it_is_met) {
    problem text = {{"x"}, "normal(10, 2)", {.rtol = _i ? 0 : 5e-4, .atol = _i ? 5e-3 : 0}};
    vr_result result = solve(&text);
    double needed = pow(1.96 * 2 / 5e-3, 2);
    ck_assert(!result.warnings && result.upper - result.estimate <= 5.01e-3);
    assert_close((double)result.n, needed, 0.07);
}
END_TEST

START_TEST(a_short_run_overshoots_its_tolerance_little) {
    double needed = 4500;
    vr_result result = solve(&(problem){{"x"}, UNIFORM, {.atol = 1.96 / sqrt(12 * needed)}});
    assert_close((double)result.n, needed, 0.2);
}
END_TEST

START_TEST(tolerance_waits_for_a_rare_event) {
    problem text = {{"x > 4"}, NORMAL, {.rtol = 0.3}};
    vr_result result = solve(&text);
    assert_agrees(&text, result, 3.167124183e-5);
    ck_assert(!result.warnings && result.estimate * (double)result.n > 30);
}
END_TEST

/* With streams, block k is stream k. Without, or from a caller's generator, there is one sequence.
 */
START_TEST(draws_come_from_the_stated_source) {
    enum { BLOCK = 128 };
    const gsl_rng_type *engine = _i == 1 ? gsl_rng_mt19937 : vr_rng_xoshiro256pp;
    gsl_rng *own = vr_rng_alloc_stream(engine, TEST_SEED, 0, NULL), *given = gsl_rng_clone(own);
    double u[2 * BLOCK], mean = 0;
    vr_rng_uniforms(own, u, BLOCK);
    if (_i == 0) ck_assert(!vr_rng_set_stream(own, TEST_SEED, 1, NULL));
    vr_rng_uniforms(own, u + BLOCK, BLOCK);
    for (size_t i = 0; i < COUNT(u); i++)
        mean += u[i] / (2 * BLOCK);
    problem text = {{"x"},
                    NULL,
                    {COUNT(u), .engine = engine, .rng = _i == 2 ? given : NULL, .threads = 4},
                    {0, 1}};
    assert_close(solve(&text).estimate, mean, 1e-14);
    gsl_rng_free(own), gsl_rng_free(given);
}
END_TEST

static int run_on(gsl_rng *rng, vr_points points, uint64_t n) {
    problem text = {{"x"}, NULL, {n, .points = points, .rng = rng}, {0, 1}};
    compiled c;
    compile(&c, &text);
    int status = run_compiled(&c, TEST_SEED, &(vr_result){0}, NULL);
    release(&c);
    return status;
}

/* RANDU has period 2 from seed 2^28, and 2^14 from seed 2^15. */
START_TEST(a_stuck_engine_is_refused) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_randu);
    gsl_rng_set(rng, 1 << 28);
    ck_assert_int_eq(run_on(rng, (vr_points)_i, 20000), GSL_EMAXITER);
    gsl_rng_set(rng, 1 << 15);
    ck_assert_int_eq(run_on(rng, (vr_points)_i, 40000),
                     _i == VR_POINTS_RANDOM ? GSL_EMAXITER : GSL_SUCCESS);
    ck_assert_int_eq(run_on(rng, VR_POINTS_RANDOM, 2000), GSL_SUCCESS);
    gsl_rng_free(rng);
}
END_TEST

START_TEST(a_congruential_type_works_as_the_engine) {
    vr_congruential *minstd = vr_congruential_alloc(16807, 0, 2147483647, NULL);
    gsl_rng *rng = vr_congruential_rng(minstd, (uint64_t[]){5}, NULL);
    problem ours = {{"x^2"}, NORMAL, {20000, .engine = rng->type}};
    problem gsls = {{"x^2"}, NORMAL, {20000, .engine = gsl_rng_minstd}};
    ck_assert_double_eq(solve(&ours).estimate, solve(&gsls).estimate);
    gsl_rng_free(rng);
    vr_congruential_free(minstd);
}
END_TEST

void running_cases(TCase *cases) {
    add_table_test(cases, threads_change_no_bit, varied);
    add_table_test(cases, ranks_change_no_bit, varied);
    tcase_add_loop_test(cases, one_rank_ends_them_all, 0, 4);
    tcase_add_loop_test(cases, cancelling_gives_the_estimate_so_far, 0, 2);
    tcase_add_loop_test(cases, tolerance_stops_soon_after_it_is_met, 0, 2);
    tcase_add_test(cases, a_short_run_overshoots_its_tolerance_little);
    tcase_add_test(cases, tolerance_waits_for_a_rare_event);
    tcase_add_loop_test(cases, draws_come_from_the_stated_source, 0, 3);
    tcase_add_loop_test(cases, a_stuck_engine_is_refused, 0, VR_POINTS_MISER + 1);
    tcase_add_test(cases, a_congruential_type_works_as_the_engine);
}
