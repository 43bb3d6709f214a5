/* A user's program with a BLAS of its own, or none. test_lapack.py gives it steps to take:
 *   try=FILE    adds a file to those that the library tries, in place of the Meson option's
 *   open=FILE   loads a library for the whole program, as linking it would
 *   close       unloads the last of those
 *   fork        takes the remaining steps in a child, and then in the parent
 *   upward, nearest   set the rounding mode
 *   version, jobs, bits, threads   print lines that begin with a name */
#include <dlfcn.h>
#include <fenv.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "jobs.h"
#include "multivariate/lapack_load.h"

enum { MOST_NAMES = 8, EXIT_NO_LIBRARY = 77, SECONDS_FOR_A_CHILD = 200 };
static const char *names[MOST_NAMES + 1];

#ifndef CONFIGURED_NAMES
const char *const *vri_lapack_names(void) { return names; }
#endif

static void print_version(void) {
    char text[256];
    vr_error err;
    if (vr_lapack_version(text, sizeof text, &err))
        printf("version error %d: %s\n", err.code, err.message);
    else
        printf("version %s\n", text);
}

static bool fork_and_wait(void) {
    int status = 0;
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) alarm(SECONDS_FOR_A_CHILD);
    return child == 0 || (child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static bool take_step(const char *step) {
    if (!strcmp(step, "fork")) return fork_and_wait();
    if (!strcmp(step, "upward")) return !fesetround(FE_UPWARD);
    if (!strcmp(step, "nearest")) return !fesetround(FE_TONEAREST);
    if (!strcmp(step, "version"))
        print_version();
    else if (!strcmp(step, "jobs"))
        run_jobs();
    else if (!strcmp(step, "bits"))
        print_bits();
    else if (!strcmp(step, "threads"))
        printf("threads %d\n", omp_get_max_threads());
    else
        return false;
    return true;
}

int main(int argc, char **argv) {
    size_t count = 0;
    void *library = NULL;
    for (int i = 1; i < argc; i++) {
        if (!strncmp(argv[i], "try=", 4) && count < MOST_NAMES) {
            names[count++] = argv[i] + 4;
        } else if (!strncmp(argv[i], "open=", 5)) {
            library = dlopen(argv[i] + 5, RTLD_NOW | RTLD_GLOBAL);
            if (!library) return EXIT_NO_LIBRARY;
        } else if (!strcmp(argv[i], "close") && library) {
            dlclose(library);
        } else if (!take_step(argv[i])) {
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
