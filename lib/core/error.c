#include "core/error.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/locale.h"

void vri_report(vr_error *err, int code, const char *parameter, const char *format, ...) {
    if (!err) return;
    vr_error fresh = {.code = code}; /* the arguments may point into *err */
    va_list args;
    va_start(args, format);
    vri_vprint(fresh.message, sizeof fresh.message, format, args);
    va_end(args);
    if (parameter) snprintf(fresh.parameter, sizeof fresh.parameter, "%s", parameter);
    *err = fresh;
}

void vri_hint(vr_error *err, const char *format, ...) {
    if (!err) return;
    va_list args;
    va_start(args, format);
    vri_vprint(err->hint, sizeof err->hint, format, args);
    va_end(args);
}

void vri_context(vr_error *err, const char *format, ...) {
    if (!err) return;
    char context[sizeof err->message / 2];
    va_list args;
    va_start(args, format);
    vri_vprint(context, sizeof context, format, args);
    va_end(args);

    char joined[2 * sizeof err->message];
    snprintf(joined, sizeof joined, "%s: %s", context, err->message);
    joined[sizeof err->message - 1] = '\0';
    memcpy(err->message, joined, strlen(joined) + 1);
}

vri_shown vri_show(double x) {
    vri_shown shown = {"NaN"};
    if (isnan(x)) return shown;
    for (int digits = fabs(x) < DBL_MIN ? 1 : DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        vri_print(shown.text, sizeof shown.text, "%.*g", digits, x);
        if (vri_read_number(shown.text, NULL) == x) break;
    }
    return shown;
}
