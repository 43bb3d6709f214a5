#include "lang/program.h"

#include "special/special.h"

void vri_program_run(const vri_program *program, const double *rows, size_t stride, double *out,
                     size_t n) {
    if (n > 1 && VRI_CALL(vri_run_blocks)(program, rows, stride, out, n)) return;
    for (size_t i = 0; i < n; i++)
        out[i] = vri_program_at(program, rows + i * stride);
}

double vri_program_at(const vri_program *program, const double *row) {
#ifdef __x86_64__
    if (vri_current_path() == VRI_NOFMA) return vri_run_row_nofma(program, row);
#endif
    return vri_run_row_portable(program, row);
}

static double log_beta(double a, double b) {
    if (!(a >= 0 && b >= 0)) return NAN;
    if (a == 0 || b == 0) return INFINITY;
    return isinf(a) || isinf(b) ? -INFINITY : vri_lbeta(a, b);
}

static double log_choose(double n, double k) {
    if (!(n > -1) || isinf(n) || isnan(k)) return NAN;
    if (k == 0 || k == n) return 0;
    if (k <= -1 || n - k <= -1) return k == floor(k) ? -INFINITY : NAN;
    return -log1p(n) - log_beta(n - k + 1, k + 1);
}

/* Each partial product is itself a coefficient, so the result is exact while it fits. */
static double choose(double n, double k) {
    enum { MAX_FACTORS = 64 };
    double fewer = fmin(k, n - k);
    if (n != floor(n) || k != floor(k) || isinf(n) || fewer < 0 || fewer > MAX_FACTORS)
        return exp(log_choose(n, k));
    long double product = 1;
    for (int i = 1; i <= fewer; i++)
        product = product * (n - fewer + i) / i;
    return (double)product;
}

/* The remainder with the sign of b. */
static double modulo(double a, double b) {
    double rest = fmod(a, b);
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest + 0;
}

double vri_scalar_operation(vri_op op, double a, double b) {
    switch (op) {
    case VRI_OP_MOD: return modulo(a, b);
    case VRI_OP_LBETA: return log_beta(a, b);
    case VRI_OP_LCHOOSE: return log_choose(a, b);
    default: return choose(a, b);
    }
}
