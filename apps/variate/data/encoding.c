#include "encoding.h"

#include <errno.h>
#include <iconv.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

typedef struct {
    const char *bytes;
    size_t size;
    const char *meaning;
} signature;

static const signature *signature_of(data_bytes text, const signature *known) {
    for (; known->bytes; known++)
        if (text.size >= known->size && memcmp(text.at, known->bytes, known->size) == 0)
            return known;
    return NULL;
}

/* With no mark, UTF-16 shows by the zero bytes of its digits, all on one side. */
static signature encoding_of(data_bytes text) {
    enum { LOOK_AHEAD = 4096 };
    static const signature marks[] = {
        {"\xef\xbb\xbf", 3, NULL},       {"\xff\xfe\0\0", 4, "UTF-32LE"},
        {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xff\xfe", 2, "UTF-16LE"},
        {"\xfe\xff", 2, "UTF-16BE"},     {NULL}};
    const signature *mark = signature_of(text, marks);
    if (mark) return *mark;
    size_t zeros[2] = {0}, size = text.size < LOOK_AHEAD ? text.size : LOOK_AHEAD;
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += text.at[i] == '\0';
    if (zeros[1] > size / 4 && zeros[0] <= size / 32) return (signature){.meaning = "UTF-16LE"};
    if (zeros[0] > size / 4 && zeros[1] <= size / 32) return (signature){.meaning = "UTF-16BE"};
    return (signature){0};
}

static bool check_no_nul(data_job *job, data_bytes text) {
    return !memchr(text.at, '\0', text.size) ||
           data_refuse(job, "it holds binary data, not text\nsave it as CSV or as .npy");
}

bool data_check_text(data_job *job, data_bytes start) {
    static const signature formats[] = {
        {"PK\3\4", 4,
         "a spreadsheet or a zip archive\nsave the sheet as CSV, or unpack the archive"},
        {"\xd0\xcf\x11\xe0", 4, "an Excel workbook\nsave the sheet as CSV"},
        {"\x1f\x8b", 2, "compressed\nunpack it with gunzip"},
        {"%PDF", 4, "a PDF document\nsave the numbers as CSV"},
        {NULL}};
    const signature *format = signature_of(start, formats);
    if (format) return data_refuse(job, "it is %s", format->meaning);
    return encoding_of(start).meaning || check_no_nul(job, start);
}

static bool is_ascii(data_bytes text) {
    unsigned char all = 0;
    for (size_t i = 0; i < text.size; i++)
        all |= (unsigned char)text.at[i];
    return all < 0x80;
}

/* Returns false if the text is not in that encoding, and also if the job has failed. */
static bool convert(data_job *job, const char *encoding, data_bytes *text, char **converted) {
    enum { MAX_GROWTH = 3 };
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return errno == ENOMEM
                   ? data_out_of_memory(job)
                   : data_refuse(job, "this system cannot convert %s\nsave it as UTF-8", encoding);
    size_t left = text->size, room = MAX_GROWTH * left + 1;
    char *from = (char *)text->at, *copy = malloc(room), *to = copy;
    bool done =
        copy ? iconv(converter, &from, &left, &to, &room) != SIZE_MAX : data_out_of_memory(job);
    iconv_close(converter);
    if (done) {
        *text = (data_bytes){copy, (size_t)(to - copy)};
        *converted = copy;
    } else {
        free(copy);
    }
    return done;
}

bool data_decode(data_job *job, data_bytes *text, char **converted) {
    if (!data_check_text(job, *text)) return false;
    signature encoding = encoding_of(*text);
    *text = (data_bytes){text->at + encoding.size, text->size - encoding.size};
    if (encoding.meaning) {
        if (!convert(job, encoding.meaning, text, converted))
            return data_refuse(job, "it starts as %s, but is damaged or cut short",
                               encoding.meaning);
    } else if (!is_ascii(*text)) {
        /* A wrong guess at the code page spoils names only: they all share their digits. */
        static const char *const guesses[] = {"UTF-8", "WINDOWS-1252", "ISO-8859-1", NULL};
        for (const char *const *guess = guesses; *guess && !*converted && !data_failed(job);
             guess++)
            convert(job, *guess, text, converted);
    }
    if (text->size && text->at[text->size - 1] == '\x1a') text->size--; /* DOS's end of file */
    return !data_failed(job) && check_no_nul(job, *text);
}

/* Steps over one character, and gives the form in which it is compared. */
static wint_t next_folded(const char **at) {
    wchar_t wide = 0;
    size_t size = mbrtowc(&wide, *at, strnlen(*at, 4), &(mbstate_t){0});
    if (size > 4) return (unsigned char)*(*at)++;
    *at += size;
    return wide == L'_' || wide == 0xa0 ? L' ' : towlower((wint_t)wide);
}

bool data_same_name(const char *a, const char *b) {
    bool ascii = is_ascii((data_bytes){a, strlen(a)});
    locale_t unicode = ascii ? (locale_t)0 : newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(unicode);
    bool same = true;
    while (same && *a && *b)
        same = next_folded(&a) == next_folded(&b);
    uselocale(before);
    if (unicode) freelocale(unicode);
    return same && !*a && !*b;
}
