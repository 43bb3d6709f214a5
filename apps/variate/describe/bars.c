/* Drawing the bars. */
#include <langinfo.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "cli/terminal.h"
#include "describe/histogram.h"

enum { SHORTEST = 10 };

static bool terminal_takes_utf8(void) {
    locale_t locale = newlocale(LC_CTYPE_MASK, "", (locale_t)0);
    bool utf8 = locale && !strcmp(nl_langinfo_l(CODESET, locale), "UTF-8");
    if (locale) freelocale(locale);
    return utf8;
}

static void draw(double length, double room, bool utf8) {
    static const char *const eighths[] = {"",       "\u258f", "\u258e", "\u258d", "\u258c",
                                          "\u258b", "\u258a", "\u2589", "\u2588"};
    bool cut = length > room;
    if (cut) length = floor(room) - 3;
    int left = (int)(utf8 ? lround(8 * length) : 8 * lround(length));
    if (left) putchar(' ');
    for (; left > 0; left -= 8)
        fputs(utf8 ? eighths[left < 8 ? left : 8] : "#", stdout);
    puts(cut ? "..." : "");
}

static int wider(int width, const char *text) {
    return (int)strlen(text) > width ? (int)strlen(text) : width;
}

void histogram_print(const histogram *h) {
    int from_width = 0, to_width = 0;
    double tallest = 0, tallest_bin = 0;
    for (size_t i = 0; i < h->count; i++) {
        from_width = wider(from_width, h->bars[i].from);
        to_width = wider(to_width, h->bars[i].to);
        tallest = fmax(tallest, h->bars[i].share);
        if (!h->bars[i].apart) tallest_bin = fmax(tallest_bin, h->bars[i].share);
    }
    if (tallest_bin > 0 && tallest > 2 * tallest_bin) tallest = 1.25 * tallest_bin;
    bool utf8 = terminal_takes_utf8();
    int width = cli_terminal_width(STDOUT_FILENO);
    if (h->logarithmic) puts("  (on a logarithmic scale)");
    for (size_t i = 0; i < h->count; i++) {
        const bar *b = &h->bars[i];
        int used = printf("  %*s%s%*s %6.2f%%", from_width, b->from,
                          *b->from     ? " to "
                          : from_width ? "    "
                                       : "",
                          to_width, b->to, 100 * b->share);
        double room = fmax(width - used - 2, SHORTEST);
        draw(tallest > 0 ? b->share / tallest * room : 0, room, utf8);
    }
}
