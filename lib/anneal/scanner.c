#include "anneal/scanner.h"

#include <math.h>
#include <string.h>

#include "anneal/tsp.h"
#include "core/locale.h"
#include "core/memory.h"

enum { MAX_BYTES = 1 << 30, NO_BREAK_SPACE = 0xa0 };

/* The format is ASCII but for names and comments, so UTF-16 is narrowed rather than converted. */
typedef struct {
    const unsigned char *at, *end;
    size_t width;
    bool big_endian;
} source;

static source detect_encoding(const char *text, size_t length) {
    const unsigned char *bytes = (const unsigned char *)text;
    source in = {bytes, bytes + length, 1};
    if (length < 2) return in;
    bool marked = !memcmp(text, "\xff\xfe", 2) || !memcmp(text, "\xfe\xff", 2);
    if (marked || (bytes[0] == 0) != (bytes[1] == 0))
        return (source){bytes + (marked ? 2 : 0), bytes + length / 2 * 2, 2,
                        bytes[0] == (marked ? 0xfe : 0)};
    if (length >= 3 && !memcmp(text, "\xef\xbb\xbf", 3)) in.at += 3;
    return in;
}

static unsigned next_character(source *in) {
    const unsigned char *at = in->at;
    in->at += in->width;
    if (in->width == 1) {
        if (at[0] != 0xc2 || in->at == in->end || at[1] != NO_BREAK_SPACE) return at[0];
        in->at++;
        return ' ';
    }
    unsigned unit = at[!in->big_endian] * 256U + at[in->big_endian];
    return unit < 0x80 ? unit : unit == NO_BREAK_SPACE ? ' ' : '?';
}

static int normalise(vri_scanner *s, source in) {
    char *to = s->text;
    for (unsigned c = 0, previous = 0; in.at < in.end; previous = c) {
        c = next_character(&in);
        if (c == 0) return vri_scan_fail(s, "there is a NUL byte, so this is not a TSPLIB text");
        if (c == '\n' && previous == '\r') continue;
        bool line_end = c == '\n' || c == '\r';
        s->line += line_end;
        *to++ = (char)(line_end ? '\n' : c < ' ' ? ' ' : c);
    }
    s->at = s->text;
    s->end = to;
    s->line = 1;
    return GSL_SUCCESS;
}

int vri_scanner_open(vri_scanner *s, const char *text, size_t length, vr_error *err) {
    *s = (vri_scanner){.line = 1, .err = err};
    if (!text) return vri_refuse(err, "text", "tsp: the text is NULL");
    if (length > MAX_BYTES)
        return vri_refuse(err, "text", "tsp: the text has %zu bytes, but the limit is %d", length,
                          MAX_BYTES);
    s->text = vri_alloc(length + 1, 1, err);
    return s->text ? normalise(s, detect_encoding(text, length)) : GSL_ENOMEM;
}

void vri_scanner_close(vri_scanner *s) { free(s->text); }

bool vri_scan_line_is_over(vri_scanner *s) {
    s->at += strspn(s->at, " ");
    return *s->at == '\n' || *s->at == '\0';
}

bool vri_scan_more(vri_scanner *s) {
    for (; vri_scan_line_is_over(s) && *s->at; s->at++)
        s->line += s->at + 1 < s->end;
    return *s->at != '\0';
}

static vri_token take(vri_scanner *s, size_t length) {
    vri_token token = {""};
    memcpy(token.text, s->at, vri_min_size(length, sizeof token.text - 1));
    s->at += length;
    return token;
}

vri_token vri_scan_word(vri_scanner *s) {
    vri_scan_line_is_over(s);
    return take(s, strcspn(s->at, " :\n"));
}

vri_token vri_scan_rest(vri_scanner *s) {
    s->at += strspn(s->at, " :");
    size_t length = strcspn(s->at, "\n");
    while (length > 0 && s->at[length - 1] == ' ')
        length--;
    return take(s, length);
}

bool vri_scan_sees_number(const vri_scanner *s) {
    return *s->at && strchr("0123456789+-.", *s->at);
}

int vri_scan_number(vri_scanner *s, const char *what, double *value) {
    if (vri_scan_line_is_over(s)) return vri_scan_fail(s, "%s is missing", what);
    const char *start = s->at;
    size_t length = strcspn(start, " \n");
    char *stop = NULL;
    *value = vri_read_number(start, &stop);
    bool decimal = stop == start + length && strspn(start, "0123456789+-.eE") == length;
    if (decimal && fabs(*value) <= VRI_MAX_DISTANCE) {
        s->at = stop;
        return GSL_SUCCESS;
    }
    vri_token token = take(s, length);
    if (decimal)
        return vri_scan_fail(s, "%s is %s, but must be at most %g in size", what, token.text,
                             VRI_MAX_DISTANCE);
    return vri_scan_fail(
        s, "%s is \"%s\", but must be a number%s", what, token.text,
        strpbrk(token.text, ",;") ? "; use a decimal point, and spaces between numbers" : "");
}
