/* Lines, words and numbers of a TSPLIB text. An int result is a GSL code. */
#ifndef VRI_ANNEAL_SCANNER_H
#define VRI_ANNEAL_SCANNER_H

#include "core/error.h"

typedef struct {
    char *text; /* a copy, with '\n' for each line end, ' ' for other spaces, and a final '\0' */
    const char *at, *end;
    size_t line;
    vr_error *err;
} vri_scanner;

/* Call vri_scanner_close after a failure too. */
int vri_scanner_open(vri_scanner *s, const char *text, size_t length, vr_error *err);
void vri_scanner_close(vri_scanner *s);

/* Skips spaces; true if the line has no more on it. */
bool vri_scan_line_is_over(vri_scanner *s);

/* Skips spaces and line ends; false at the end of the text. */
bool vri_scan_more(vri_scanner *s);

/* The start of a longer piece of text. */
typedef struct {
    char text[80];
} vri_token;

/* The next word on the line, which ends at a space or a colon. */
vri_token vri_scan_word(vri_scanner *s);

/* The rest of the line, after a colon if there is one, without spaces at its ends. */
vri_token vri_scan_rest(vri_scanner *s);

/* Whether the next word starts as a number does. */
bool vri_scan_sees_number(const vri_scanner *s);

/* The next word on the line, as a number of at most VRI_MAX_DISTANCE in size. `what` names it. */
int vri_scan_number(vri_scanner *s, const char *what, double *value);

/* Records a fault on the current line, and yields GSL_EINVAL. */
#define vri_scan_fail(s, ...)                               \
    (vri_report((s)->err, GSL_EINVAL, "text", __VA_ARGS__), \
     vri_context((s)->err, "tsp: line %zu", (s)->line), GSL_EINVAL)

#endif
