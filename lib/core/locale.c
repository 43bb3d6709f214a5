#include "core/locale.h"

#include <locale.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

/* Switches this thread to the C locale, and returns the locale to switch back to. The C locale is
 * made once; glibc and musl need no memory for it, and elsewhere a lack of memory changes nothing.
 */
static locale_t use_c_locale(void) {
    static _Atomic(locale_t) shared;
    locale_t plain = atomic_load(&shared);
    if (!plain) {
        locale_t made = newlocale(LC_ALL_MASK, "C", (locale_t)0);
        if (atomic_compare_exchange_strong(&shared, &plain, made))
            plain = made;
        else if (made)
            freelocale(made); /* another thread was first */
    }
    return uselocale(plain);
}

int vri_vprint(char *text, size_t size, const char *format, va_list args) {
    locale_t callers = use_c_locale();
    int length = vsnprintf(text, size, format, args);
    uselocale(callers);
    return length;
}

int vri_print(char *text, size_t size, const char *format, ...) {
    va_list args;
    va_start(args, format);
    int length = vri_vprint(text, size, format, args);
    va_end(args);
    return length;
}

double vri_read_number(const char *text, char **end) {
    locale_t callers = use_c_locale();
    double number = strtod(text, end);
    uselocale(callers);
    return number;
}

bool vri_same_letters(const char *a, const char *b, size_t length) {
    locale_t callers = use_c_locale();
    bool same = strncasecmp(a, b, length) == 0;
    uselocale(callers);
    return same;
}
