#define _GNU_SOURCE /* for dladdr */
#include <dlfcn.h>
#include <gsl/gsl_version.h>
#include <limits.h>
#include <sleef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <variate/core.h>

#ifdef __clang__
#define COMPILER __VERSION__
#else
#define COMPILER "GCC " __VERSION__
#endif

const char *vr_version(void) { return VRI_VERSION; }

/* SLEEF has no call that gives its version, and an upgrade replaces it under a compiled program.
 * So this reads the name of the loaded file, such as libsleef.so.3.5.1 or libsleef.3.5.1.dylib. */
static bool read_loaded_sleef(char *text, size_t size) {
    Dl_info loaded;
    char path[PATH_MAX];
    if (!dladdr((void *)Sleef_sin_u10, &loaded) || !realpath(loaded.dli_fname, path)) return false;
    const char *name = strstr(strrchr(path, '/'), "/libsleef.");
    if (!name) return false;
    const char *start = name + strcspn(name, "0123456789");
    size_t length = strspn(start, "0123456789.");
    if (length > 0 && start[length - 1] == '.') length--;
    snprintf(text, size, "%.*s", (int)length, start);
    return memchr(start, '.', length) != NULL;
}

size_t vr_dependencies(char *text, size_t size) {
    char sleef[48], libc[48] = "unknown";
    if (!read_loaded_sleef(sleef, sizeof sleef))
        snprintf(sleef, sizeof sleef, "%d.%d.%d when compiled", SLEEF_VERSION_MAJOR,
                 SLEEF_VERSION_MINOR, SLEEF_VERSION_PATCHLEVEL);
#ifdef __GLIBC__
    confstr(_CS_GNU_LIBC_VERSION, libc, sizeof libc);
#endif
    return (size_t)snprintf(text, size, "GSL: %s\nSLEEF: %s\nC library: %s\nCompiler: %s\n",
                            gsl_version, sleef, libc, COMPILER);
}
