/* Laying out digits. Eight are made at a time in one word, and every copy has a fixed size. */
#include "cli/number.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/shortest.h"

#define E8 UINT64_C(100000000)
#define E16 (E8 * E8)
#define WHOLE_BELOW 1e19

enum { LEAST_PLAIN_EXPONENT = -4, MOST_PLAIN_EXPONENT = 15, BATCH = 64 };

/* The eight digits of n < 10^8 as byte values, the first in the lowest byte: each step halves the
 * lanes, dividing by 10^4, 100 and 10 with a multiplication. */
static uint64_t eight_digits(uint64_t n) {
    uint64_t fours = n / 10000 | (n % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007f0000007f;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000f000f000f000f;
    return tens | (twos - 10 * tens) << 8;
}

static void put_digits(char *to, uint64_t digits) {
    digits |= 0x3030303030303030;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    digits = __builtin_bswap64(digits);
#endif
    memcpy(to, &digits, sizeof digits);
}

static char *write_whole(char *to, uint64_t n) {
    uint64_t groups[3] = {n}; /* of eight digits, least first */
    int top = 0;
    for (; top < 2 && groups[top] >= E8; top++) {
        groups[top + 1] = groups[top] / E8;
        groups[top] %= E8;
    }
    uint64_t first = eight_digits(groups[top]);
    int zeros = __builtin_ctzll(first | UINT64_C(1) << 56) / 8;
    put_digits(to, first >> 8 * zeros);
    for (to += 8 - zeros; top > 0; to += 8)
        put_digits(to, eight_digits(groups[--top]));
    return to;
}

/* first.middle last x 10^exponent, where `more` digits after the first are significant. */
typedef struct {
    char first;
    uint64_t middle, last;
    int more, exponent;
} digits17;

static digits17 spread(cli_decimal d) {
    bool short_one = d.digits < E16;
    d.digits += 9 * d.digits & (0 - (uint64_t)short_one);
    d.exponent -= short_one;
    for (; d.digits < E16; d.exponent--)
        d.digits *= 10;
    uint64_t head = d.digits / E8;
    digits17 s = {(char)('0' + head / E8), eight_digits(head % E8), eight_digits(d.digits % E8), 0,
                  d.exponent + 16};
    if (s.last)
        s.more = 16 - __builtin_clzll(s.last) / 8;
    else if (s.middle)
        s.more = 8 - __builtin_clzll(s.middle) / 8;
    return s;
}

static void put_rest(char *to, digits17 s) {
    put_digits(to, s.middle);
    put_digits(to + 8, s.last);
}

static char *write_scientific(char *to, digits17 s) {
    to[0] = s.first;
    to[1] = '.';
    put_rest(to + 2, s);
    to += s.more ? s.more + 2 : 1;
    *to++ = 'e';
    *to++ = s.exponent < 0 ? '-' : '+';
    int size = s.exponent < 0 ? -s.exponent : s.exponent;
    if (size < 10) *to++ = '0';
    return write_whole(to, (uint64_t)size);
}

/* For a number that is not whole. */
static char *write_plain(char *to, digits17 s) {
    if (s.exponent > 0) {
        to[0] = s.first;
        put_rest(to + 1, s);
        char *point = to + 1 + s.exponent;
        memmove(point + 1, point, 16);
        *point = '.';
        return to + s.more + 2;
    }
    /* 1.25 and 0.00125 are both common, so one layout serves both without a branch. */
    static const char zeros[] = "0.000000";
    memcpy(to, zeros, sizeof zeros - 1);
    char *rest = to + 2 - s.exponent;
    rest[-1 - (s.exponent == 0)] = s.first;
    put_rest(rest, s);
    return rest + s.more;
}

/* Whether a magnitude is written digit by digit from its shortest decimal. */
static bool needs_digits(double size) {
    if (size < 0x1p52) return (double)(int64_t)size != size;
    return size >= WHOLE_BELOW && size < INFINITY;
}

static char *write_number(char *to, double x, const digits17 *s) {
    *to = '-';
    to += (int)(signbit(x) != 0) & !isnan(x);
    if (s) {
        bool plain = s->exponent >= LEAST_PLAIN_EXPONENT && s->exponent <= MOST_PLAIN_EXPONENT;
        return plain ? write_plain(to, *s) : write_scientific(to, *s);
    }
    if (isfinite(x)) return write_whole(to, (uint64_t)fabs(x));
    memcpy(to, isnan(x) ? "nan" : "inf", 4);
    return to + 3;
}

/* Each stage is a long chain of multiplications. Run over a batch, the chains overlap. */
static char *write_batch(char *to, const double *x, size_t n, cli_rows *rows) {
    cli_decimal decimals[BATCH];
    digits17 digits[BATCH];
    for (size_t i = 0; i < n; i++)
        decimals[i] = needs_digits(fabs(x[i])) ? cli_shortest(fabs(x[i])) : (cli_decimal){0};
    for (size_t i = 0; i < n; i++)
        if (decimals[i].digits) digits[i] = spread(decimals[i]);
    cli_rows r = *rows;
    for (size_t i = 0; i < n; i++) {
        to = write_number(to, x[i], decimals[i].digits ? &digits[i] : NULL);
        r.column = r.column + 1 == r.width ? 0 : r.column + 1;
        *to++ = r.column ? r.separator : '\n';
    }
    *rows = r;
    return to;
}

char *cli_write_numbers(char *to, const double *x, size_t n, cli_rows rows) {
    for (size_t i = 0; i < n; i += BATCH)
        to = write_batch(to, x + i, n - i < BATCH ? n - i : BATCH, &rows);
    return to;
}

cli_shown cli_show(double x) {
    cli_shown shown;
    cli_write_numbers(shown.text, &x, 1, (cli_rows){.width = 1})[-1] = '\0';
    return shown;
}

cli_shown cli_show_rounded(double x, int digits) {
    if (!isfinite(x) || (x == floor(x) && fabs(x) <= 0x1p53)) return cli_show(x + 0.0);
    cli_shown shown;
    snprintf(shown.text, sizeof shown.text, "%.*g", digits, x);
    return shown;
}

/* The power of ten of x's first digit, once x is rounded to `digits`. */
static int leading_place(double x, int digits) {
    char text[CLI_NUMBER_ROOM];
    snprintf(text, sizeof text, "%.*e", digits - 1, x);
    return (int)strtol(strchr(text, 'e') + 1, NULL, 10);
}

cli_shown cli_show_to_error(double x, double estimate, double error) {
    if (!isfinite(x) || !isfinite(error) || error <= 0) return cli_show_rounded(x, DBL_DIG);
    int last = leading_place(error, 2) - 1, first = leading_place(x, DBL_DECIMAL_DIG);
    double size = fmax(fabs(estimate), error);
    bool plain = size >= 1e-4 && size < 1e12 && last >= -DBL_DECIMAL_DIG;
    cli_shown shown = {"0"};
    if (plain && last <= 0)
        snprintf(shown.text, sizeof shown.text, "%.*f", -last, x);
    else if (x != 0 && first >= last)
        snprintf(shown.text, sizeof shown.text, "%.*e",
                 first - last < DBL_DECIMAL_DIG ? first - last : DBL_DECIMAL_DIG - 1, x);
    if (plain && last > 0)
        snprintf(shown.text, sizeof shown.text, "%.0f", strtod(shown.text, NULL));
    return shown;
}
