/* The law of the Kolmogorov-Smirnov statistic, by regions as in Simard and L'Ecuyer (2011). */

#include "special/special.h"
#include "stats/null_laws.h"

/* Beyond this n d^2, crossing both bounds has a relative chance of exp(-6 n d^2) = 2e-8. */
#define ONE_SIDED_FROM 3.0

enum {
    LARGEST_EXACT = 2000,
    MOST_STATES = 160, /* 2 sqrt(ONE_SIDED_FROM * LARGEST_EXACT) + 1, rounded up */
    LONGEST_JUMP = 24  /* longer ones have a chance below 1 / 24! */
};

/* P(D+ >= d), as a sum of positive terms (Birnbaum and Tingey 1951). */
static double one_sided(size_t count, double d) {
    double n = (double)count, sum = 0;
    for (size_t j = 0; j < count; j++) {
        double p = d + (double)j / n, q = (double)(count - j) / n - d;
        if (q <= 0) break;
        sum += exp(vri_binomial_logpmf(n, p, q, (double)j)) / p;
    }
    return d * sum;
}

/* P(D < d) by Durbin's (1973) matrix, applied n times to a vector: the chance that a Poisson
 * process stays in the band and ends at n, over the chance that it ends at n. */
static double inside_band(size_t count, double d) {
    double n = (double)count;
    int k = (int)(n * d) + 1, m = 2 * k - 1;
    double h = k - n * d;
    /* The chance of a jump of r; and of one from or to the state at the band's edge. */
    double jump[LONGEST_JUMP + 1] = {exp(-1)}, edge[LONGEST_JUMP + 1] = {0};
    for (int r = 1; r <= LONGEST_JUMP; r++) {
        jump[r] = jump[r - 1] / r;
        edge[r] = jump[r] * (1 - pow(h, r));
    }
    double corner =
        m > LONGEST_JUMP ? 0 : jump[m] * (1 - 2 * pow(h, m) + pow(fmax(0, 2 * h - 1), m));

    double state[MOST_STATES] = {0}, next[MOST_STATES];
    state[k - 1] = 1;
    for (size_t step = 0; step < count; step++) {
        for (int i = 0; i < m; i++) {
            bool last = i == m - 1;
            const double *chance = last ? edge : jump;
            next[i] = (last ? corner : i < LONGEST_JUMP ? edge[i + 1] : 0) * state[0];
            for (int r = last; r <= i && r <= LONGEST_JUMP; r++)
                next[i] += chance[r] * state[i + 1 - r];
        }
        for (int i = 0; i < m; i++)
            state[i] = next[i];
    }
    return state[k - 1] / exp(vri_poisson_logpmf(n, n));
}

/* Kolmogorov's limit law, at an argument corrected for n (Vrbik 2018). */
static double nearly_limit(double n, double d) {
    double z = d * sqrt(n), sum = 0;
    z += 1 / (6 * sqrt(n)) + (z - 1) / (4 * n);
    if (z < 0.15) return 1;
    for (int j = 40; j >= 1; j--)
        sum = exp(-2.0 * j * j * z * z) - sum;
    return 2 * sum;
}

double vri_kolmogorov_sf(size_t n, double d) {
    double size = (double)n;
    if (d >= 1) return 0;
    if (!(2 * size * d > 1)) return 1;
    double p = d >= 0.5 || size * d * d >= ONE_SIDED_FROM ? 2 * one_sided(n, d)
               : n <= LARGEST_EXACT                       ? 1 - inside_band(n, d)
                                                          : nearly_limit(size, d);
    return fmin(p, 1);
}
