/* The probability of an interval. */
#include "compose/parts.h"
#include "core/bits.h"
#include "special/numeric.h"

/* A difference below this share of its terms has lost too many digits. */
#define CANCELLED 0.01
/* How many times the usual error a cdf may have, as the median of very many draws does. */
#define NOISY_CDF 1e4
enum { MAX_ATOMS = 256, MAX_INTERVALS = 60, FEW_DOUBLES = 4096 };

typedef struct {
    const vr_dist *law;
    double level;
} relative_density;

static double density_over_level(double x, void *params) {
    const relative_density *f = params;
    return vri_logmass(f->law, x) > -INFINITY ? 0 : exp(vri_logpdf(f->law, x) - f->level);
}

/* Sums the atoms and integrates the density, which is near exp(level); NaN if that fails. */
static double log_direct(const vr_dist *law, double a, double b, double level) {
    double total = -INFINITY, atoms[MAX_ATOMS], atom = a;
    int count = 0;
    while ((atom = vri_next_atom(law, atom)) <= b && isfinite(atom)) {
        if (count == MAX_ATOMS) return NAN;
        atoms[count++] = atom;
    }
    for (int i = 0; i < count; i++)
        total = vri_logaddexp(total, vri_logmass(law, atoms[i]));
    if (law->info.kind == VR_DISCRETE) return total;

    double x = a / 2 + b / 2;
    if (vri_logmass(law, x) > -INFINITY) x = nextafter(x, x == b ? a : b);
    double middle = vri_logpdf(law, x);
    /* Quadrature has no room for its nodes here, and no need of them. */
    if (vri_rank_of(b) - vri_rank_of(a) < FEW_DOUBLES)
        return vri_logaddexp(total, middle + log(b - a));
    relative_density f = {law, isfinite(middle) ? middle : level};
    vri_integral integral;
    int status =
        vri_integrate(&(gsl_function){density_over_level, &f}, a, b,
                      &(vri_quadrature_options){.relative = 1e-11, .max_intervals = MAX_INTERVALS},
                      &integral, NULL);
    if (status && !(status == GSL_ETOL && integral.error < 1e-9 * integral.value)) return NAN;
    return vri_logaddexp(total, f.level + log(integral.value));
}

static double log_difference(double larger, double smaller) {
    return larger > smaller                  ? larger + vri_log1mexp(smaller - larger)
           : isnan(larger) || isnan(smaller) ? NAN
                                             : -INFINITY;
}

double vri_log_between(const vr_dist *law, double a, double b) {
    if (!(a < b)) return -INFINITY;
    double term = vri_cdf(law, a, VRI_LOGSF), result = NAN;
    if (term < -M_LN2) {
        result = log_difference(term, vri_cdf(law, b, VRI_LOGSF));
    } else {
        term = vri_cdf(law, b, VRI_LOGCDF);
        result = log_difference(term, vri_cdf(law, a, VRI_LOGCDF));
    }
    if (!(result < term + log(CANCELLED)) || !vr_has(law, VR_PDF)) return result;

    /* The direct sum must agree with the difference to within that one's error; if not, quadrature
     * has missed a narrow peak. An excess cannot mean that, and is more likely the cdf's fault. */
    double direct =
        log_direct(law, fmax(a, nextafter(law->lower, -INFINITY)), fmin(b, law->upper), term);
    double slack = 1e-12 * (1 + fabs(term));
    double excess = exp(direct - term) - exp(result - term);
    return excess >= -slack && excess <= NOISY_CDF * slack ? direct : result;
}
