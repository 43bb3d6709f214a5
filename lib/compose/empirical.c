/* Resampling data: a categorical law with equal weights. */
#include <variate/compose.h>

#include "core/environment.h"
#include "family/categorical.h"

vr_dist *vr_empirical(const double *values, size_t n, vr_error *err) {
    VRI_DEFAULT_ENVIRONMENT;
    return vri_categorical("empirical", NULL, values, values ? n : 0, NULL, err);
}
