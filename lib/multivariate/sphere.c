/* Uniform laws on the unit sphere and in the unit ball. A normal vector has a uniform direction
 * (Muller 1959), and the radius of a point in the ball is U^(1/d). */
#include "core/environment.h"
#include "core/memory.h"
#include "family/standard/standard.h"
#include "multivariate/input.h"
#include "simd/array.h"
#include "special/special.h"

/* How far from 1 the length of a point on the sphere may be. */
static const double OFF_SPHERE = 1e-9;

typedef struct {
    vr_dist base;
    bool solid;
} round_law;

static void draw_radii(gsl_rng *rng, size_t d, double *radii, size_t n) {
    vri_fill_exponential(rng, radii, n);
    vri_array_affine(0, -1 / (double)d, radii, radii, n);
    vri_array_map(VRI_EXP, radii, radii, n);
}

/* n <= VRI_CHUNK rows. False if the engine gives a vector of zeros. */
static bool fill_rows(const round_law *law, gsl_rng *rng, double *out, size_t n) {
    size_t d = law->base.dim;
    VRI_SCRATCH(double, divisors);
    VRI_SCRATCH(double, radii);
    vri_fill_normal(rng, out, n * d);
    for (size_t i = 0; i < n; i++) {
        divisors[i] = vri_dot(out + i * d, out + i * d, d);
        if (!(divisors[i] > 0)) return false;
    }
    vri_array_map(VRI_SQRT, divisors, divisors, n);
    if (law->solid) {
        draw_radii(rng, d, radii, n);
        vri_array_combine(VRI_DIVIDE, divisors, radii, divisors, n);
    }
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < d; j++)
            out[i * d + j] /= divisors[i];
    return true;
}

static int fill(const vr_dist *dist, vri_run *run, double *out, size_t n) {
    size_t step = vri_min_size(4 * (size_t)VRI_CHUNK / dist->dim + 1, VRI_CHUNK);
    for (size_t i = 0; i < n; i += step)
        if (!fill_rows((const round_law *)dist, run->rng, out + i * dist->dim,
                       vri_min_size(step, n - i)))
            return vri_stuck(dist, run);
    return GSL_SUCCESS;
}

static int logpdf_rows(const vr_dist *dist, const double *x, double *out, size_t n, vr_error *err) {
    (void)err;
    bool solid = ((const round_law *)dist)->solid;
    double d = (double)dist->dim;
    double log_area = M_LN2 + d / 2 * log(M_PI) - vri_lgamma(d / 2);
    double value = solid ? log(d) - log_area : -log_area;
    double slack = solid ? 0x1p-52 * sqrt(d) : OFF_SPHERE;
    for (size_t i = 0; i < n; i++) {
        double excess = vri_length(x + i * dist->dim, dist->dim, 1) - 1;
        out[i] = (solid ? excess : fabs(excess)) <= slack ? value : -INFINITY;
    }
    return GSL_SUCCESS;
}

static int moments(const vr_dist *dist, double *mean, double *cov, vr_error *err) {
    (void)err;
    size_t d = dist->dim;
    double variance = 1 / (double)(((const round_law *)dist)->solid ? d + 2 : d);
    for (size_t i = 0; mean && i < d; i++)
        mean[i] = 0;
    for (size_t i = 0; cov && i < d * d; i++)
        cov[i] = i % (d + 1) == 0 ? variance : 0;
    return GSL_SUCCESS;
}

static const vri_dist_ops ops = {.fill = fill, .logpdf_rows = logpdf_rows, .moments = moments};

static vr_dist *round_new(size_t dim, bool solid, vr_error *err) {
    round_law *law =
        vri_dist_new(sizeof *law, &ops, solid ? "ball" : "sphere", "normal-direction", err);
    if (!law) return NULL;
    law->solid = solid;
    if (dim == 1 && !solid) vri_set_whole(&law->base, 1, 1);
    law->base.dim = dim;
    law->base.on_surface = !solid && dim > 1;
    law->base.lower = -1;
    law->base.upper = 1;
    return vri_finish(&law->base, vri_check_size(dim, 1, VR_MAX_DIM, "dim", err), err);
}

vr_dist *vr_sphere(size_t dim, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    return round_new(dim, false, err);
}

vr_dist *vr_ball(size_t dim, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    return round_new(dim, true, err);
}
