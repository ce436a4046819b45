/* Lists of steps as runs leave them: restarted, moved, commented, piped, and beside other series.
 */
#include "tests/rows.h"

#define STEP(time, file) "<DataSet timestep='" #time "' file='" file "'/>"
#define PART(time, part, file) "<DataSet timestep='" #time "' " part " file='" file "'/>"
#define ENTRY(time, file) "{\"name\": \"" file "\", \"time\": " #time "},"
#define SERIES(entries) "{\"files\": [" entries "]}"

/* The cubes a0 to a3 and b0 to b3 lie in one place, with T of 0 to 3 and 10 to 13. Cube wK lies at
 * x = 10 + K. */
static void write_members(void) {
    skip_without_xml();
    for (int i = 0; i < 4; i++) {
        write_row(text_of("a%d", i), 0, 1, CELL_VOXEL, "T", i);
        write_row(text_of("b%d", i), 0, 1, CELL_VOXEL, "T", 10 + i);
        write_row(text_of("w%d", i), 10 + i, 11 + i, CELL_VOXEL, "T", 20);
    }
}

static void assert_step_is(int step, double value) {
    const char *arguments = text_of("run --step %d", step);
    assert_true(info_range_end(arguments, 0) == value && info_number(arguments, "cells") == 1);
}

TEST(a_restart_replaces_the_steps_that_it_repeats) {
    static const char *const runs[] = {
        XML("Collection",
            STEP(0, "a0") STEP(1, "a1") STEP(2, "a2") STEP(1, "b1") STEP(2, "b2") STEP(3, "b3")),
        XML("Collection", STEP(0, "a0") STEP(1, "a1") STEP(2, "lost") STEP(1, "a3") STEP(2, "a3")
                              STEP(1, "b1") STEP(2, "b2") STEP(3, "b3")),
        SERIES(ENTRY(0, "a0") ENTRY(1, "a1") ENTRY(2, "a2") ENTRY(1, "b1") ENTRY(2, "b2")
                   ENTRY(3, "b3"))};
    write_members();
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        write_text("run", runs[i]);
        assert_true(info_number("run", "steps") == 4);
        for (int step = 0; step < 4; step++)
            assert_step_is(step, step + (step > 0 ? 10 : 0));
        assert_holds(info_warnings("run --step 1"), "as after a restart");
    }
}

TEST(members_that_only_share_a_time_are_its_parts) {
    static const char *const runs[] = {
        XML("Collection", PART(0, "part='0'", "a0") PART(1, "part='0'", "a1")
                              PART(0, "part='1'", "b0") PART(1, "part='1'", "b1")),
        XML("Collection", PART(0, "name='x'", "a0") PART(1, "name='x'", "a1")
                              PART(0, "name='y'", "b0") PART(1, "name='y'", "b1")),
        XML("Collection", STEP(0, "a0") STEP(1, "a1") STEP(0, "w0") STEP(1, "w1")),
        XML("Collection", STEP(0, "a0") STEP(0, "b0") STEP(1, "a1") STEP(1, "b1"))};
    write_members();
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        write_text("run", runs[i]);
        assert_true(info_number("run --step 0", "cells") == 2 &&
                    info_number("run --step 1", "cells") == 2);
    }
}

TEST(a_restart_replaces_all_the_ranks_of_a_part_and_no_other_part) {
    write_members();
    write_row("left", 0, 1, CELL_VOXEL, "T", -5);
    write_row("right", 1, 2, CELL_VOXEL, "T", -5);
    write_row("whole", 0, 2, CELL_VOXEL, "T", 5);
    write_text("run", XML("Collection", STEP(1, "left") STEP(1, "right") PART(1, "part='1'", "w0")
                                            STEP(2, "a2") STEP(1, "whole")));
    assert_true(info_number("run", "cells") == 3 && info_range_end("run", 0) == 5);
}

TEST(another_series_is_matched_by_time) {
    static const char *const walls[] = {
        XML("Collection", STEP(0, "w0") STEP(0.2, "w1") STEP(0.30000001, "w2")),
        SERIES(ENTRY(0, "w0") ENTRY(0.15, "w1") ENTRY(0.25, "w2") ENTRY(9, "w3"))};
    static const double expected[] = {11, 11, 12, 13};
    write_members();
    write_text("run",
               XML("Collection", STEP(0, "a0") STEP(0.1, "a1") STEP(0.2, "a2") STEP(0.3, "a3")));
    for (size_t i = 0; i < COUNT_OF(walls); i++) {
        write_text("wall", walls[i]);
        for (int step = 0; step < 4; step++)
            assert_near(info_drawn_bound(text_of("run --step %d --add wall", step), 1),
                        expected[step], 0);
    }
    write_text("wall", walls[0]);
    for (int step = 0; step < 4; step++)
        assert_near(info_drawn_bound(text_of("--join run wall --step %d", step), 1), expected[step],
                    0);
    assert_string_equal(must("vtkshot render --join run wall --size 20x20 -o o/ && ls o | wc -l"),
                        "4\n");
}

TEST(a_file_with_its_own_time_finds_its_step_and_one_without_goes_by_position) {
    write_members();
    write_text("wall", XML("Collection", STEP(1, "w0") STEP(2, "w1") STEP(3, "w2")));
    write_text("late.vtk", POLYDATA "FIELD f 1\nTIME 1 1 double\n2.5\nPOINTS 1 int\n0 0 0\n");
    write_text("early.vtk", POLYDATA "FIELD f 1\nTIME 1 1 double\n0\nPOINTS 1 int\n0 0 0\n");
    write_text("run", SERIES("\"a0\", \"a1\", \"a2\", \"a3\""));
    assert_near(info_drawn_bound("late.vtk --add wall", 1), 12, 0);
    assert_holds(info_warnings("early.vtk --add wall"),
                 "it starts at time 1, and that step is shown for time 0");
    assert_true(info_drawn_bound("run --step 1 --add wall", 1) == 12 &&
                info_drawn_bound("run --step 3 --add wall", 1) == 13);
}

TEST(lists_may_have_plain_names_and_comments_of_any_length) {
    const char *filler = text_of("%20000s", "x");
    const char *const runs[] = {
        SERIES("\"a0\", \"a1\""),
        "// made by hand\n{\"files\": [ /* {\"name\": \"a3\"}, */ {\"name\": \"a0\"}, // {\n "
        "{\"name\": \"a1\"}]}",
        text_of("{\"deck\": \"%s\", \"files\": [\"a0\", \"a1\"]}", filler),
        text_of("<!-- %s -->" XML("Collection", STEP(0, "a0") STEP(1, "a1")), filler)};
    write_members();
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        write_text("run", runs[i]);
        assert_step_is(1, 1);
        assert_string_equal(must("rm -rf o; gzip -c run >packed; vtkshot render packed --size "
                                 "20x20 -o o/ && ls o | wc -l"),
                            "2\n");
    }
    write_text("blocks", text_of("<!-- %s -->" XML("vtkMultiBlockDataSet",
                                                   "<DataSet file='a0'/><DataSet file='w0'/>"),
                                 filler));
    write_text("run", XML("Collection", STEP(0, "blocks")));
    assert_true(info_number("run", "cells") == 2);
}

TEST(members_that_have_moved_are_found_beside_their_list) {
    static const char *const lists[] = {
        XML("Collection", STEP(0, "/cluster/job/out/step")), SERIES(ENTRY(0, "job/out/step")),
        XML("vtkMultiBlockDataSet", "<DataSet file='C:\\job\\out\\step'/>"),
        XML("PUnstructuredGrid", "<Piece Source='/cluster/out/step'/>")};
    write_members();
    must("mkdir -p copy/out && cp a2 copy/out/step && cp a3 copy/step");
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        write_text("copy/list", lists[i]);
        assert_true(info_range_end("copy/list", 0) == 2);
        assert_holds(info_warnings("copy/list"), "taken from beside it, such as copy/out/step");
    }
    must("rm copy/out/step copy/step");
    assert_refused("vtkshot info copy/list", "/cluster/out/step: cannot open");
}

TEST(a_list_from_a_pipe_gives_all_its_steps) {
    write_members();
    write_text("run.pvd", XML("Collection", STEP(0, "a0") STEP(1, "a1")));
    write_text("run.series", SERIES(ENTRY(0, "a0") ENTRY(1, "a1")));
    must("vtkshot render run.pvd --size 99x99 -o named/%%d.png && vtkshot render - --size 99x99 -o "
         "piped/%%d.png <run.pvd && vtkshot diff named piped");
    must("mkfifo pipe && (cat run.pvd >pipe &) && vtkshot render pipe --size 99x99 -o fifo/%%d.png "
         "&& vtkshot diff named fifo");
    must("gzip -c run.series | vtkshot render - --size 99x99 -o packed/%%d.png && vtkshot diff "
         "named packed");
}

static void write_long_run(int timeless, int steps) {
    Buffer text = {0};
    for (int i = 0; i < timeless + steps; i++)
        buffer_printf(&text, "<DataSet timestep='%s' file='a0'/>",
                      i < timeless ? "" : text_of("%d", i));
    write_text("run", text_of(XML("Collection", "%s"), (char *)keep(buffer_take(&text))));
}

TEST(members_with_no_time_are_in_every_step_or_refused) {
    write_members();
    write_long_run(30, 1000);
    assert_true(info_number("run --step -1", "cells") == 31);
    write_long_run(1000, 1100);
    assert_refused(
        "vtkshot info run",
        "its 1000 files with no time are in every step, which makes more members than the limit");
}

#define STEP_ARRAY(name, steps, values)                                                            \
    "<DataArray type='Float64' Name='" name "' TimeStep='" steps "'>" values "</DataArray>"

/* T changes at every step, and the points only at the last. */
TEST(one_file_may_hold_several_steps) {
    skip_without_xml();
    write_text(
        "all.vtp",
        "<VTKFile type='PolyData'><PolyData TimeValues='0 0.5\n2'><Piece "
        "NumberOfPoints='2'><PointData>" STEP_ARRAY("T", "0", "0 3") STEP_ARRAY("T", "1", "100 103")
            STEP_ARRAY("T", "2", "200 203") "</PointData><Points>"
                                            "<DataArray type='Float64' NumberOfComponents='3' "
                                            "TimeStep='0'>0 0 0 1 0 0</DataArray>"
                                            "<DataArray type='Float64' NumberOfComponents='3' "
                                            "TimeStep='2'>0 0 0 7 0 0</DataArray>"
                                            "</Points></Piece></PolyData></VTKFile>");
    assert_true(info_number("all.vtp", "steps") == 3);
    for (int step = 0; step < 3; step++) {
        const char *arguments = text_of("all.vtp --step %d", step);
        assert_true(info_range_end(arguments, 0) == 100 * step);
        assert_true(info_drawn_bound(arguments, 1) == (step < 2 ? 1 : 7));
        assert_true(info_number(arguments, "time") == 0.5 * step * step);
    }
    assert_holds(must("vtkshot scan all.vtp"), "--range 0,203\n");
    assert_holds(must("vtkshot render all.vtp --size 40x40 -o out/ && ls out"), "all_0002.png");
    assert_refused("vtkshot info all.vtp --step 3", "the steps are 0 to 2");
}

TEST(a_second_document_in_a_list_is_warned_of) {
    write_members();
    write_text("run",
               XML("Collection", STEP(0, "a0")) XML("Collection", STEP(0, "a0") STEP(1, "a1")));
    assert_holds(info_warnings("run"), "a second document starts here");
    write_text("run", SERIES(ENTRY(0, "a0")) "\n" SERIES(ENTRY(1, "a1")));
    assert_holds(info_warnings("run"), "line 2: a second document starts here");
}

static void assert_titles(const char *inputs, const char *second) {
    must("vtkshot render %s --color red --title {time} --size 200x100 -o o/%%d.png", inputs);
    must("vtkshot render %s --color red --title '%s{frame:.0d}' --size 200x100 -o p/%%d.png && "
         "vtkshot diff o/1.png p/1.png",
         inputs, second);
}

TEST(a_title_has_the_digits_that_tell_the_steps_apart) {
    write_members();
    write_text("run",
               XML("Collection", STEP(3600.0002, "a0") STEP(3600.00021, "a1") STEP(3601, "a2")));
    assert_titles("run", "3600.0002");
    for (int i = 0; i < 2; i++)
        write_text(text_of("s%d.vtk", i),
                   text_of(POLYDATA
                           "FIELD f 1\nTIME 1 1 double\n2000000%d\nPOINTS 2 int\n0 0 0 1 1 0\n",
                           i));
    assert_titles("s0.vtk s1.vtk", "2000000");
    assert_holds(must("vtkshot scan s0.vtk s1.vtk --title '{{time} {time}'"),
                 "--title {{time} {time:.8g}");
}

RUN_TESTS(CASE(a_restart_replaces_the_steps_that_it_repeats),
          CASE(members_that_only_share_a_time_are_its_parts),
          CASE(a_restart_replaces_all_the_ranks_of_a_part_and_no_other_part),
          CASE(another_series_is_matched_by_time),
          CASE(a_file_with_its_own_time_finds_its_step_and_one_without_goes_by_position),
          CASE(lists_may_have_plain_names_and_comments_of_any_length),
          CASE(members_that_have_moved_are_found_beside_their_list),
          CASE(a_list_from_a_pipe_gives_all_its_steps),
          CASE(members_with_no_time_are_in_every_step_or_refused),
          CASE(one_file_may_hold_several_steps), CASE(a_second_document_in_a_list_is_warned_of),
          CASE(a_title_has_the_digits_that_tell_the_steps_apart))
