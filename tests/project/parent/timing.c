/* Times a normal draw from variate and from GSL's ziggurat, in turns, and prints the best of each.
 * It fails if variate's single draws or fills are the slower. */
#include <gsl/gsl_randist.h>
#include <stdio.h>
#include <time.h>
#include <variate/variate.h>

enum { BATCH = 4096, BATCHES = 250, ROUNDS = 15 };
typedef enum { GSL_SINGLE, VARIATE_SINGLE, VARIATE_FILL, WAYS } way;

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Nanoseconds per draw, or NaN if a fill fails. */
static double time_draws(way how, const vr_dist *normal, gsl_rng *rng) {
    static double x[BATCH];
    double start = seconds();
    for (int batch = 0; batch < BATCHES; batch++) {
        if (how == GSL_SINGLE)
            for (int i = 0; i < BATCH; i++)
                x[i] = gsl_ran_gaussian_ziggurat(rng, 1);
        else if (how == VARIATE_SINGLE)
            for (int i = 0; i < BATCH; i++)
                x[i] = vr_ran_normal(rng, 0, 1);
        else if (vr_fill(normal, rng, x, BATCH, NULL))
            return NAN;
    }
    return 1e9 * (seconds() - start) / (BATCH * BATCHES);
}

int main(void) {
    static const char *const names[] = {"gsl_ran_gaussian_ziggurat", "vr_ran_normal", "vr_fill"};
    gsl_rng *ours = vr_rng_alloc(1), *theirs = gsl_rng_alloc(gsl_rng_mt19937);
    vr_dist *normal = vr_normal(0, 1, NULL);
    if (!ours || !theirs || !normal) return 1;

    double best[WAYS] = {NAN, NAN, NAN};
    for (int round = 0; round < ROUNDS; round++)
        for (way how = 0; how < WAYS; how++)
            best[how] = fmin(best[how], time_draws(how, normal, how == GSL_SINGLE ? theirs : ours));
    for (way how = 0; how < WAYS; how++)
        printf("%-26s %6.2f ns per draw, %5.2f times as fast as GSL\n", names[how], best[how],
               best[GSL_SINGLE] / best[how]);

    vr_dist_free(normal);
    gsl_rng_free(ours);
    gsl_rng_free(theirs);
    return !(best[VARIATE_SINGLE] < best[GSL_SINGLE] && best[VARIATE_FILL] < best[GSL_SINGLE]);
}
