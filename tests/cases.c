#include "tests/cases.h"

static void (*prepare_case)(void);

static void check_case(void **state) {
    const FileCase *row = *state;
    if (prepare_case != NULL)
        prepare_case();
    if (row->file != NULL)
        write_text("in", row->file);
    const bool fails = *row->expected == '!';
    const Outcome outcome = shell("(%s) 2>&1", row->command);
    REQUIRE(outcome.status == (fails ? 2 : 0), "%s\nstatus %d\n%s", row->command, outcome.status,
            outcome.out);
    if (*row->expected != '~') {
        assert_holds(outcome.out, row->expected + fails);
        return;
    }
    const char *blank = strchr(row->expected, ' ');
    const double number = strtod(blank, NULL);
    assert_near(json_number(outcome.out,
                            text_of("%.*s", (int)(blank - row->expected - 1), row->expected + 1)),
                number, 1e-3 * number);
}

int cases_run(const FileCase *cases, size_t count, void (*prepare)(void)) {
    struct CMUnitTest *tests = calloc(count, sizeof *tests);
    FileCase *rows = calloc(count, sizeof *rows);
    for (size_t i = 0; tests != NULL && rows != NULL && i < count; i++) {
        rows[i] = cases[i];
        tests[i] =
            (struct CMUnitTest){cases[i].name, check_case, test_setup, test_teardown, &rows[i]};
    }
    prepare_case = prepare;
    const int failed =
        tests && rows ? _cmocka_run_group_tests("cases", tests, count, NULL, NULL) : 1;
    free(tests);
    free(rows);
    return failed;
}
