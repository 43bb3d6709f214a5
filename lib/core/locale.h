/* The C library's text functions as they behave in the C locale, whatever the program's locale is:
 * a number has a decimal point, and the upper case of i is I. */
#ifndef VRI_CORE_LOCALE_H
#define VRI_CORE_LOCALE_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* As snprintf, vsnprintf and strtod. */
__attribute__((format(printf, 3, 4))) int vri_print(char *text, size_t size, const char *format,
                                                    ...);
__attribute__((format(printf, 3, 0))) int vri_vprint(char *text, size_t size, const char *format,
                                                     va_list args);
double vri_read_number(const char *text, char **end);

/* Whether the first `length` bytes of two texts differ at most in case. */
bool vri_same_letters(const char *a, const char *b, size_t length);

#endif
