/* Which files a series has, in what order, and what they agree on. */
#include "batch/order.h"
#include "tests/support.h"

/* Shuffles the blank-separated names, sorts them, and gives the doubt that remains. */
static const char *check_order(const char *pattern, const char *numbers) {
    char *expected[16], *names[16], *rest = NULL;
    size_t count = 0;
    for (char *word = strtok_r(text_of("%s", numbers), " ", &rest); word;
         word = strtok_r(NULL, " ", &rest))
        expected[count++] = replaced(pattern, "*", word);
    VtkshotError doubt = {""};
    for (size_t shift = 0; shift < count; shift++) {
        for (size_t i = 0; i < count; i++)
            names[i] = expected[(count + shift - i) % count];
        assert_true(order_series(names, count, &doubt));
        for (size_t i = 0; i < count; i++)
            assert_string_equal(names[i], expected[i]);
    }
    return text_of("%s", doubt.message);
}

TEST(numbers_that_read_one_way_are_ordered_in_silence) {
    static const char *const cases[][2] = {
        {"run_*.vtk", "0 0.05 0.1 0.25 0.5 1 1.5"},
        {"t*.vtk", "0 1e-05 2.5e-05 0.0001 1 1e+03"},
        {"t_*.vtk", "-10 -2 -0.5 -0.05 0 0.5 3"},
        {"t*.vtk", "-2 -1 0 1 2"},
        {"run-*.vtk", "-2 -1 1 2 10"},
        {"step-*.vtk", "1 2 10"},
        {"a/*/plane.vtk", "-1 5e-1 2 10"},
        {"*.vtk", "2024-01-02 2024-01-10 2024-02-01"},
        {"v*.vtk", "1.2.9 1.2.10 1.10.1"},
        {"s01e*.vtk", "01 02 10"},
        {"*", "0.10 0.25 0.50 1.00"},
        {"*", "a a01 a1 a2 a10 a10b3 a10b20 a99999999999999999998 a99999999999999999999 b"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(check_order(cases[i][0], cases[i][1]), "");
}

TEST(numbers_that_read_both_ways_say_which_was_taken) {
    static const char *const cases[][3] = {{"run.v*.vtk", "2.9 2.10", "counters"},
                                           {"run.v*.vtk", "2.9 2.11", "counters"},
                                           {"m.*.vtk", "0.8 0.9 0.11 0.12", "counters"},
                                           {"m_*.vtk", "0.1 0.9 0.10 1.1 1.10", "counters"},
                                           {"m_*.vtk", "3.5 3.15 3.25", "counters"},
                                           {"t_*.vtk", "0.25 0.5 0.75", "decimals"},
                                           {"t_*.vtk", "1.25 1.5 1.75", "decimals"},
                                           {"t_*.vtk", "0.0 0.25 0.5 1.0", "decimals"},
                                           {"t_*.vtk", "1 1.5 2", "decimals"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_holds(check_order(cases[i][0], cases[i][1]), cases[i][2]);
}

#define GREY " --size 9x9 --colormap grey --light none --range 0,255 "

static void write_level(const char *path, int level) {
    write_text(path, text_of(SQUARE "CELL_DATA 1\nSCALARS v int\n%d\n", level));
}

static void assert_levels_rise(int count) {
    for (int i = 0; i < count; i++)
        assert_int_equal(hex_at(image_at(text_of("%d.png", i)), 4, 4),
                         0x010101 * (uint32_t)(i + 1));
}

TEST(a_folder_and_its_files_give_the_same_order) {
    write_level("in/t_0.25.vtk", 1);
    write_level("in/t_0.5.vtk", 2);
    write_level("in/t_0.75.vtk", 3);
    for (int listed = 0; listed < 2; listed++) {
        assert_holds(shell("vtkshot render in/%s -o %%d.png" GREY, listed ? "*" : "").err,
                     "as decimals, so in/t_0.25.vtk comes before in/t_0.5.vtk");
        assert_levels_rise(3);
    }
    assert_string_equal(shell("vtkshot render in -o each/" GREY).err, "");
}

TEST(time_folders_are_a_series) {
    write_level("in/1e-05/plane.vtk", 1);
    write_level("in/0.5/plane.vtk", 2);
    write_level("in/2/plane.vtk", 3);
    write_level("in/10/plane.vtk", 4);
    write_level("in/constant/walls.vtk", 9);
    must("vtkshot render in -o %%d.png" GREY "&& test ! -e 4.png");
    assert_levels_rise(4);
    write_level("in/2/walls.vtk", 9);
    assert_refused("vtkshot render in -o %d.png",
                   "(plane.vtk, walls.vtk); choose one, as in in/*/plane.vtk");
    assert_refused("mkdir -p none/1; vtkshot render none", "no .vtk files");
}

TEST(the_first_array_worth_showing_colours_the_series) {
    static const char *const starts[] = {
        "", "CELL_DATA 1\nSCALARS material int\n7\n",
        "POINT_DATA 4\nFIELD f 2\np 1 4 int\n0 0 0 0\nT 1 4 int\n0 0 0 0\n"};
    write_text("in/1.vtk",
               SQUARE "POINT_DATA 4\nFIELD f 2\np 1 4 int\n0 0 0 0\nT 1 4 int\n0 1 2 1\n");
    write_text("in/2.vtk",
               SQUARE "POINT_DATA 4\nSCALARS other int\n9 8 7 6\nSCALARS T int\n0 2 4 2\n");
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        write_text("in/0.vtk", text_of(SQUARE "%s", starts[i]));
        const char *options = must("vtkshot scan in --size 100x100 | tee view.txt");
        assert_holds(options, "--array point:T\n");
        assert_holds(options, "--range 0,4\n");
        const Outcome outcome = shell("vtkshot render in --size 100x100 -o a/%%d.png");
        assert_int_equal(outcome.status, 0);
        assert_true((strstr(outcome.err, "in/0.vtk: there is no array") != NULL) == (i < 2));
        must("vtkshot render in --options view.txt -o b/%%d.png && diff -r a b");
        /* The legend's strip is the last 32 columns. */
        for (int frame = 0; frame < 3; frame++)
            assert_true(hex_at(image_at(text_of("a/%d.png", frame)), 67, 50) == 0xFFFFFF &&
                        hex_at(image_at(text_of("a/%d.png", frame)), 60, 50) != 0xFFFFFF);
    }
    assert_refused("vtkshot render in/1.vtk in/2.vtk --array other -o c/%d.png",
                   "no numeric array");
}

RUN_TESTS(CASE(numbers_that_read_one_way_are_ordered_in_silence),
          CASE(numbers_that_read_both_ways_say_which_was_taken),
          CASE(a_folder_and_its_files_give_the_same_order), CASE(time_folders_are_a_series),
          CASE(the_first_array_worth_showing_colours_the_series))
