/* Threaded calls in a forked child, as under Python's multiprocessing or R's mclapply. Each
 * claim needs a process that has not yet forked, so this is no Check program: it takes the name of
 * one. */
#include <omp.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/support.h"

enum { SECONDS_FOR_A_CHILD = 60 };

static atomic_int largest_team;

static int square(const double *x, double *y, size_t n, void *context) {
    (void)context;
    if (omp_get_num_threads() > 1) largest_team = omp_get_num_threads();
    for (size_t i = 0; i < n; i++)
        y[i] = x[i] * x[i];
    return GSL_SUCCESS;
}

/* An estimate plus the last draw of a parallel fill; NaN on failure. */
static double work(int threads) {
    enum { N = 300000 };
    vr_dist *normal = vr_normal(0, 1, NULL);
    vr_result result;
    double *x = malloc(N * sizeof *x);
    bool failed =
        vr_estimate(normal, &(vr_integrand){square}, TEST_SEED,
                    &(vr_estimate_options){.n = N, .threads = threads}, &result, NULL) ||
        vr_fill_parallel(normal, TEST_SEED, x, N, &(vr_parallel_options){.threads = threads}, NULL);
    double sum = failed ? NAN : result.estimate + x[N - 1];
    free(x);
    vr_dist_free(normal);
    return sum;
}

static bool library_runs_threads(void) {
    largest_team = 0;
    return work(3) == work(1) && largest_team == 3;
}

static bool program_runs_threads(void) {
    atomic_int count = 0;
#pragma omp parallel num_threads(3)
    count++;
    return count == 3;
}

/* False too if the child hangs. */
static bool holds_in_child(bool (*claim)(void)) {
    pid_t child = fork();
    if (child == 0) {
        signal(SIGALRM, SIG_DFL);
        alarm(SECONDS_FOR_A_CHILD);
        _exit(claim() ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status = -1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static bool child_and_grandchild_run_threads(void) {
    return library_runs_threads() && holds_in_child(library_runs_threads) && library_runs_threads();
}

static bool after_the_librarys_threads(void) {
    return library_runs_threads() && holds_in_child(child_and_grandchild_run_threads) &&
           holds_in_child(library_runs_threads) && library_runs_threads();
}

static bool after_the_programs_threads(void) {
    return program_runs_threads() && holds_in_child(child_and_grandchild_run_threads) &&
           program_runs_threads();
}

static bool after_both(void) { return library_runs_threads() && after_the_programs_threads(); }

static bool the_childs_own_threads(void) {
    return library_runs_threads() && holds_in_child(program_runs_threads);
}

static int private_number;
#pragma omp threadprivate(private_number)

static bool threadprivate_data_survive(void) {
    atomic_int sum = 0;
#pragma omp parallel num_threads(3)
    private_number = 1 + omp_get_thread_num();
    bool forked = holds_in_child(library_runs_threads);
#pragma omp parallel num_threads(3)
    sum += private_number;
    return forked && sum == 1 + 2 + 3;
}

static bool one_thread_works(void) { return isfinite(work(1)); }

static int square_and_fork(const double *x, double *y, size_t n, void *context) {
    (void)context;
    return holds_in_child(one_thread_works) ? square(x, y, n, NULL) : GSL_EFAILED;
}

/* As an integrand that runs another program does. */
static bool from_a_callback(void) {
    vr_result result;
    return !vr_integrate(&(vr_interval){0, 1}, 1, &(vr_integrand){square_and_fork}, TEST_SEED,
                         &(vr_estimate_options){.n = 3000, .threads = 3}, &result, NULL) &&
           after_the_librarys_threads();
}

static const struct {
    const char *name;
    bool (*claim)(void);
} claims[] = {{"library", after_the_librarys_threads},
              {"program", after_the_programs_threads},
              {"both", after_both},
              {"child", the_childs_own_threads},
              {"threadprivate", threadprivate_data_survive},
              {"callback", from_a_callback}};

int main(int argc, char **argv) {
    for (size_t i = 0; argc == 2 && i < COUNT(claims); i++)
        if (strcmp(argv[1], claims[i].name) == 0)
            return claims[i].claim() ? EXIT_SUCCESS : EXIT_FAILURE;
    return EXIT_FAILURE;
}
