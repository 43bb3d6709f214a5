/* A program written for 0.1.0. Do not bring it up to date: it stands for programs that nobody
 * changes. Each struct that it gives the library ends at a page that cannot be read or written. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <variate/variate.h>

enum { DRAWS = 20000 };

static int checks, failures;
static vr_error *err;

static void expect_at(int line, bool holds) {
    checks++;
    failures += !holds;
    if (!holds) fprintf(stderr, "line %d failed; the last error was: %s\n", line, err->message);
}
#define expect(holds) expect_at(__LINE__, holds)

static bool near(double x, double expected, double tolerance) {
    return fabs(x - expected) <= tolerance;
}

static void *fenced(size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED || size > page || mprotect(pages + page, page, PROT_NONE)) abort();
    return memset(pages + page - size, 0, size);
}
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a type cannot be put in brackets */
#define FENCED(type, name) type *name = fenced(sizeof(type))

static vr_dist *made(vr_dist *dist) {
    if (dist) return dist;
    fprintf(stderr, "%s\n", err->message);
    exit(1);
}

static double bell(double x, void *params) {
    (void)params;
    return exp(-x * x / 2);
}

static int square(const double *x, double *y, size_t n, void *context) {
    (void)context;
    for (size_t i = 0; i < n; i++)
        y[i] = x[i] * x[i];
    return GSL_SUCCESS;
}

static void errors(void) {
    expect(!vr_parse("normal(0, -1)", err));
    expect(err->code == GSL_EDOM && !strcmp(err->parameter, "sd"));
    expect(err->offset == 10 && err->length == 2);
}

static void samples(const vr_dist *normal) {
    static double x[DRAWS];
    FENCED(vr_parallel_options, parallel);
    parallel->engine = vr_rng_philox4x32;
    parallel->threads = 2;
    expect(!vr_fill_parallel(normal, 1, x, DRAWS, parallel, err));

    FENCED(vr_summary, summary);
    vr_summary_add(summary, x, DRAWS);
    expect(summary->n == DRAWS && near(summary->mean, 3, 0.1));
    expect(near(vr_summary_sd(summary), 2, 0.1));

    FENCED(vr_check_options, options);
    FENCED(vr_check_result, result);
    options->level = 1e-6;
    expect(!vr_check(normal, x, DRAWS, options, result, err));
    expect(!result->rejected && result->level == options->level && !result->impossible);
}

static void estimates(const vr_dist *normal) {
    FENCED(vr_integrand, h);
    FENCED(vr_estimate_options, options);
    FENCED(vr_result, result);
    h->function = square;
    options->n = DRAWS;
    options->antithetic = true;
    expect(!vr_estimate(normal, h, 1, options, result, err));
    expect(result->n == DRAWS && result->std_error < 0.1);
    expect(near(result->estimate, 13, 5 * result->std_error));

    *options = (vr_estimate_options){.n = DRAWS, .points = VR_POINTS_VEGAS};
    expect(!vr_integrate(&(vr_interval){0, 3}, 1, h, 1, options, result, err));
    expect(near(result->estimate, 9, 0.05));
}

static void densities(gsl_rng *rng) {
    FENCED(vr_inversion_options, options);
    options->u_error = 1e-9;
    gsl_function f = {bell, NULL};
    vr_dist *dist = made(vr_density(&f, -INFINITY, INFINITY, options, err));
    vr_dist_info info = vr_describe(dist);
    expect(info.kind == VR_CONTINUOUS && near(info.log_constant, log(2 * M_PI) / 2, 1e-8));
    expect(near(vr_cdf(dist, 1), erfc(-M_SQRT1_2) / 2, 1e-8));

    double x[100];
    FENCED(vr_trials, trials);
    FENCED(vr_target, target);
    FENCED(vr_reject_options, reject);
    target->law = dist;
    vr_dist *cauchy = made(vr_cauchy(0, 1, err));
    vr_dist *rejection = made(vr_reject(target, cauchy, reject, err));
    expect(!vr_fill_counted(rejection, rng, x, 100, trials, err));
    expect(trials->accepted >= 100 && trials->proposed > trials->accepted);
    vr_dist_free(rejection);
    vr_dist_free(cauchy);
    vr_dist_free(dist);
}

static void posteriors(void) {
    FENCED(vr_credible, summary);
    vr_dist *flat = made(vr_beta(1, 1, err));
    vr_dist *posterior = made(vr_posterior_binomial(3, 10, flat, err));
    expect(!vr_posterior_summary(posterior, 0.95, summary, err));
    expect(near(summary->mean, 4.0 / 12, 1e-12) && near(summary->mle, 0.3, 1e-12));
    vr_dist_free(posterior);
    vr_dist_free(flat);
}

static void tours(gsl_rng *rng) {
    static const double crossed_square[] = {0, 0, 1, 1, 1, 0, 0, 1};
    size_t tour[] = {0, 1, 2, 3};
    FENCED(vr_anneal_options, options);
    FENCED(vr_anneal_result, result);
    options->steps = 1000;
    vr_tsp *tsp = vr_tsp_alloc_points(crossed_square, 4, err);
    expect(tsp && !vr_tsp_anneal(tsp, rng, tour, 4, options, result, err));
    expect(near(result->best_cost, 4, 1e-12) && !result->interrupted);
    vr_tsp_free(tsp);
}

static void registries(void) {
    const vr_family *gamma = vr_family_find("gamma");
    expect(gamma && gamma->count == 2 && gamma->parameters[1].or_rate);
    const vr_method *polar = vr_method_find("polar");
    expect(polar && !strcmp(polar->name, "polar"));
}

/* Every file holds the list 1, 2, 3, 6, or the same as a matrix of two columns. */
static int load(const vr_file *file, vr_data *data, void *context, vr_error *error) {
    static const double numbers[] = {1, 2, 3, 6};
    (void)context, (void)error;
    *data = (vr_data){malloc(sizeof numbers), file->matrix ? 2 : 4, file->matrix ? 2 : 1};
    if (!data->values) return GSL_ENOMEM;
    memcpy(data->values, numbers, sizeof numbers);
    return GSL_SUCCESS;
}

static void files(void) {
    FENCED(vr_parse_options, options);
    options->loader = load;
    vr_dist *dist = made(vr_parse_with("empirical(file('a', column='b'))", options, err));
    expect(near(vr_mean(dist), 3, 1e-12));
    vr_dist_free(dist);
    vr_dist_free(made(vr_parse_with("joint(file('a'))", options, err)));

    /* Its users may type what later releases added, and this loader would ignore. */
    static const char *const later[][2] = {
        {"joint(file('a', columns=[2, 1]))", "columns"},
        {"empirical(file('a', delimiter=';'))", "delimiter"},
        {"empirical(file('a', skip_missing=true))", "skip_missing"},
    };
    for (size_t k = 0; k < sizeof later / sizeof *later; k++)
        expect(!vr_parse_with(later[k][0], options, err) && strstr(err->message, later[k][1]));
}

int main(void) {
    err = fenced(sizeof *err);
    gsl_rng *rng = vr_rng_alloc(1);
    vr_dist *normal = made(vr_normal(3, 2, err));
    errors();
    samples(normal);
    estimates(normal);
    densities(rng);
    posteriors();
    tours(rng);
    registries();
    files();
    vr_dist_free(normal);
    gsl_rng_free(rng);
    printf("%d checks, %d failed\n", checks, failures);
    return failures > 0;
}
