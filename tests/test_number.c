/* Number parsing against the C library's, which rounds correctly. */
#include "base/number.h"
#include "mesh/array.h"
#include "tests/support.h"

static const char *random_spelling(char text[64]) {
    const double value = random_between(-1, 1) *
                         pow(10, random_below(4) ? random_between(-8, 8) : random_between(-60, 60));
    const float single = (float)random_between(0.001, 1000);
    switch (random_below(5)) {
    case 0:
        snprintf(text, 64, "%.*e", random_below(22), value);
        break;
    case 1:
        snprintf(text, 64, "%.*f", random_below(20), fmod(value, 1e12));
        break;
    case 2: /* all but half way between two floats */
        snprintf(text, 64, "%.*g", 16 + random_below(4),
                 ((double)single + nextafterf(single, INFINITY)) / 2);
        break;
    case 3:
        snprintf(text, 64, "%.0f%d", fmod(value * 1e9, 1e18), random_below(10));
        break;
    default:
        snprintf(text, 64, "%.*g", 1 + random_below(19), value);
    }
    return text;
}

/* Long enough to be cut into pieces, which are parsed on different threads. */
TEST(arrays_are_rounded_as_strtod_and_strtof_round) {
    enum { COUNT = 60000 };
    static double doubles[COUNT], floats[COUNT];
    Buffer numbers = {0};
    for (size_t i = 0; i < COUNT; i++) {
        char text[64];
        buffer_printf(&numbers, "%s%s", random_spelling(text), i % 7 ? " " : " \r\n\t");
        doubles[i] = strtod(text, NULL);
        floats[i] = strtof(text, NULL);
    }
    const char *list = keep(buffer_take(&numbers));
    const char *file =
        text_of(POLYDATA "FIELD f 2\na 1 %d double\n%s\nb 1 %d float\n%s\nPOINTS 0 float\n", COUNT,
                list, COUNT, list);
    Pool *pool = pool_new(3);
    for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT && use_simd(simd); simd++) {
        const Dataset *dataset = &mesh_of(file)->dataset;
        for (size_t k = 0; k < 2; k++) {
            const Array *array = &dataset->whole->arrays[k];
            const double *read = keep(array_scalars(array, selection_of_all(array), 0, pool, NULL));
            for (size_t i = 0; i < COUNT; i++)
                REQUIRE(read[i] == (k ? floats : doubles)[i], "value %zu: %.17g for %.17g", i,
                        read[i], doubles[i]);
        }
    }
    pool_free(pool);
}

static double parsed(const char *text) {
    double value = 0;
    const char *end = number_parse(text, 0, &value);
    REQUIRE(end != NULL && *end == 0, "%s is no number", text);
    return value;
}

TEST(hard_cases_are_rounded_as_strtod_rounds) {
    const char *const cases[] = {"9007199254740993",
                                 "9007199254740993.0000000000000000001",
                                 "2.2250738585072011e-308",
                                 "4.9e-324",
                                 "2.4e-324",
                                 "1e23",
                                 "1.7976931348623158e308",
                                 "1e400",
                                 "1e-400",
                                 "18446744073709551616",
                                 "0e999999999999",
                                 text_of("9007199254740993.%01000d", 1),
                                 text_of("0.%0400de400", 7)};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        REQUIRE(parsed(cases[i]) == strtod(cases[i], NULL), "%s", cases[i]);
}

TEST(other_spellings_are_read) {
    assert_true(parsed("0.") == 0 && parsed(".5") == 0.5 && parsed("+1") == 1 &&
                parsed("1E+05") == 1e5);
    assert_true(parsed("1.5D+02") == 150 && parsed("1.0-100") == 1e-100 &&
                parsed("-2.5+101") == -2.5e101);
    assert_true(isnan(parsed("nan")) && isnan(parsed("-NaN")) && isnan(parsed("-nan(ind)")) &&
                isnan(parsed("1.#QNAN")));
    assert_true(parsed("inf") == INFINITY && parsed("-Infinity") == -INFINITY &&
                parsed("1.#INF00") == INFINITY);
    double value = 0;
    assert_null(number_parse(".", 0, &value));
    assert_null(number_parse("-", 0, &value));
    assert_string_equal(number_parse("1e", 0, &value), "e");
    assert_string_equal(number_parse("1.5-2.5", 0, &value), "-2.5");
}

TEST(exact_text_reads_back) {
    for (int i = 0; i < 2000; i++) {
        const double value = random_between(-1, 1) * pow(10, random_between(-300, 300));
        assert_true(strtod(number_format_exact(value).text, NULL) == value);
    }
    assert_string_equal(number_format_exact(0.1).text, "0.1");
    assert_string_equal(number_format_json(NAN).text, "null");
}

RUN_TESTS(CASE(arrays_are_rounded_as_strtod_and_strtof_round),
          CASE(hard_cases_are_rounded_as_strtod_rounds), CASE(other_spellings_are_read),
          CASE(exact_text_reads_back))
