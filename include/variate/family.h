/* Named laws. Each has a constructor, and a vr_ran_* call that draws once with no object and no
 * set-up. A constructor refuses invalid parameters, and those under which a draw would overflow a
 * double with a chance above 2^-40. A vr_ran_* call returns NaN for invalid parameters, and an
 * infinity for a draw that overflows; docs/host-programs.md says what it assumes of floating-point
 * modes. Densities and ranges are in docs/laws.md. */
#ifndef VARIATE_FAMILY_H
#define VARIATE_FAMILY_H

#include <variate/dist.h>
#include <variate/family/continuous.h>
#include <variate/family/discrete.h>

VR_BEGIN_DECLS

enum { VR_MAX_PARAMETERS = 4 };

typedef struct {
    const char *name;
    double fallback; /* its default in the text form, or NaN if it must be given */
    double min, max; /* the closed range that is accepted */
    bool whole;      /* it must be a whole number */
    bool or_rate;    /* the text form takes it by name only, or its reciprocal as `rate` */
} vr_parameter;

/* A family whose parameters are all numbers: every named law but categorical. */
typedef struct {
    const char *name;
    const char *summary;
    const char *method;
    vr_kind kind;
    size_t count; /* of parameters, in the order of the constructor's arguments */
    vr_parameter parameters[VR_MAX_PARAMETERS];
} vr_family;

/* The registry: family number `index`, or NULL past the last. */
VR_API const vr_family *vr_family_at(size_t index);

/* The family of that name, or NULL. */
VR_API const vr_family *vr_family_find(const char *name);

/* The member of a registered family with these `family->count` parameters. */
VR_API vr_dist *vr_family_law(const vr_family *family, const double *parameters, vr_error *err);

/* The family of a named law, or NULL for any other law. Copies its parameters unless NULL. */
VR_API const vr_family *vr_family_of(const vr_dist *dist, double parameters[VR_MAX_PARAMETERS]);

/* n draws from a registered family, where draw i has parameters[0][i], parameters[1][i], ....
 * `out` may be one of those arrays. An invalid parameter is an error that gives its value. */
VR_API VR_CHECKED int vr_fill_varying(const vr_family *family, gsl_rng *rng,
                                      const double *const *parameters, double *out, size_t n,
                                      vr_error *err);

VR_END_DECLS

#endif
