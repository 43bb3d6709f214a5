/* Turkish has a decimal comma, and its upper case of i is not I. */
#include <locale.h>

#include "host/workloads.h"

static void use_turkish(void) {
    require(setlocale(LC_ALL, "tr_TR.UTF-8"), "the Turkish locale did not load");
    ck_assert_str_eq(localeconv()->decimal_point, ",");
}

START_TEST(results_and_messages_do_not_change) {
    uint64_t want = run_workload(_i).digest;
    use_turkish();
    require(run_workload(_i).digest == want, "%s depends on the locale", workload_name(_i));
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    setlocale(LC_ALL, "C");
}
END_TEST

static const struct {
    const char *text, *words;
} messages[] = {
    {"gamma(-2.5)", "shape is -2.5"},
    {"reject(beta(2, 2), proposal=uniform(0, 1), bound=1.25)", "1.25"},
    {"reject(beta(2, 2), proposal=uniform(0, 1), bound=1.25)", "x = 0."},
    {"density(x - 0.25, lower=0, upper=0.5)", "0."},
};

START_TEST(a_message_has_a_decimal_point) {
    use_turkish();
    record r = run_text(messages[_i].text);
    setlocale(LC_ALL, "C");
    assert_mentions(r, messages[_i].words);
    for (const char *comma = r.message; (comma = strchr(comma, ',')); comma++)
        require(comma[1] == ' ', "\"%s\" has a decimal comma", r.message);
}
END_TEST

void test_cases(TCase *cases) {
    tcase_add_loop_test(cases, results_and_messages_do_not_change, 0, workload_count());
    add_table_test(cases, a_message_has_a_decimal_point, messages);
}
