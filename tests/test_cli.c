/* The command line: options, errors, outputs, info and trace. */
#include "base/output.h"
#include "tests/support.h"

#define SMALL "data/crossing.vtk --size 40x30"

TEST(help_and_version_answer) {
    static const char *const names[] = {"render", "orbit", "diff", "info", "trace", "scan"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_holds(must("vtkshot --help"), names[i]);
        assert_holds(must("vtkshot %s --help", names[i]),
                     text_of("Examples:\n  vtkshot %s", names[i]));
    }
    assert_holds(must("vtkshot --version"), "vtkshot " VTKSHOT_VERSION);
    assert_holds(must("VTKSHOT_SIMD=scalar vtkshot --version"), "scalar");
}

TEST(the_manual_names_every_option) {
    assert_string_equal(
        must(
            "for command in render orbit diff info trace scan; do vtkshot $command --help; done |\n"
            "grep -oE '^  (-., )?--[a-z-]+' | sed 's/.*--//' | sort -u | while read -r name; do\n"
            "grep -q -e \"--$name\" data/../docs/commands.md || echo \"$name\"; done"),
        "");
}

TEST(bad_arguments_get_one_line) {
    static const char *const cases[][2] = {{"", "usage"},
                                           {"paint", "no command or file 'paint'"},
                                           {"a.vtk", "a.vtk: cannot open"},
                                           {"render", "too few"},
                                           {"orbit a b", "too many"},
                                           {"render a --bogus", "--bogus"},
                                           {"render a -z", "-z"},
                                           {"diff a b --edges", "--edges"},
                                           {"render a --size", "--size needs a value"},
                                           {"render a -o", "needs a value"},
                                           {"render a --edges=1", "takes no value"},
                                           {"render a --size 0x5", "--size '0x5'"},
                                           {"render a --size 12", "--size"},
                                           {"render a --size 99999x99999", "limit"},
                                           {"render a --preset 1g", "1b|1c|1d|1e|1f"},
                                           {"render a --eye 1,2", "3 numbers"},
                                           {"render a --eye 1,nan,2", "--eye"},
                                           {"render a --fov 180", "--fov"},
                                           {"render a --opacity 1.5", "0 to 1"},
                                           {"render a --threads 0", "--threads"},
                                           {"render a --supersample 2.5", "whole number"},
                                           {"render a --range 2,1", "LO below HI"},
                                           {"render a --color '#12'", "--color"},
                                           {"render a --up 0,0,0", "zero"},
                                           {"render a --scale 0", "--scale"},
                                           {"render a --shard 3/3", "--shard"},
                                           {"render a --colormap mud", "viridis"},
                                           {"render a --texture none.png", "none.png"},
                                           {"render a -o b.jpg", "cannot write .jpg"},
                                           {"orbit a --frames 0", "--frames"},
                                           {"orbit a --frames 5 --select 5", "0 to 4"},
                                           {"orbit a --select 1:9:0", "--select"},
                                           {"orbit a --select 3,,4", "--select"},
                                           {"orbit a -o one.png", "pattern"},
                                           {"orbit a -o 'f%s%n%d.png'", "one frame number"},
                                           {"orbit a --preset 1d", "needs a camera"},
                                           {"trace a", "--pixel"},
                                           {"trace a --pixel 1000,0", "outside"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(text_of("vtkshot %s", cases[i][0]), cases[i][1]);
    assert_refused("VTKSHOT_SIMD=sse vtkshot render " SMALL, "VTKSHOT_SIMD");
    assert_string_equal(must("ls | grep -v -e data -e shared || true"), "");
}

TEST(bad_inputs_and_outputs_leave_nothing_behind) {
    must("mkdir out; : > empty.vtk; head -c 5000 data/gyroid.vtk > cut.vtk; echo old > "
         "out/kept.png");
    assert_refused("vtkshot render missing.vtk -o out/kept.png",
                   "missing.vtk: cannot open: No such file");
    assert_refused("vtkshot render empty.vtk -o out/kept.png", "empty.vtk: the file is empty");
    assert_refused("vtkshot orbit cut.vtk -o out/", "cut.vtk: byte 5000: the file is truncated");
    assert_refused("vtkshot render " SMALL " -o empty.vtk/a.png", "empty.vtk/a.png: cannot write");
    assert_refused("vtkshot orbit " SMALL " -o /dev/full", "No space left");
    assert_refused("vtkshot info data/knot.vtk >/dev/full", "standard output");
    assert_refused("ulimit -f 8; vtkshot orbit data/knot.vtk -o 'out/%d.png' --size 300x300",
                   "File too large");
    assert_refused("ulimit -f 8; vtkshot render data/knot.vtk -o out/kept.png", "File too large");
    assert_string_equal(must("ls -A out; cat out/kept.png"), "kept.png\nold\n");
}

TEST(an_input_is_never_overwritten) {
    must("cp data/crossing.vtk mesh.png; ln -s mesh.png link.png; cp data/checker.png .");
    assert_refused("vtkshot render mesh.png -o link.png", "will not be overwritten");
    assert_refused("vtkshot render mesh.png --depth-output ./mesh.png", "will not be overwritten");
    assert_refused("vtkshot render data/knot.vtk --texture checker.png -o checker.png",
                   "will not be overwritten");
    assert_refused("vtkshot diff checker.png data/checker.png -o checker.png",
                   "will not be overwritten");
    assert_refused("vtkshot scan mesh.png -o mesh.png", "will not be overwritten");
    assert_refused("proj1d mesh.png -o mesh.png", "will not be overwritten");
    must("cmp mesh.png data/crossing.vtk && cmp checker.png data/checker.png");
}

TEST(outputs_go_where_they_are_told) {
    must("set -e; vtkshot render " SMALL "; vtkshot render " SMALL
         " -o 'new/deep/50%% sure.png'; cmp crossing.png new/deep/50*\n"
         "vtkshot render " SMALL " -o new; cmp crossing.png new/crossing.png\n"
         "echo old > real.png; ln -s real.png link.png; vtkshot render " SMALL
         " -o link.png; test -L link.png; cmp crossing.png real.png\n"
         "mkfifo pipe; cat pipe > piped.png & vtkshot render " SMALL
         " -o pipe; wait; test -p pipe; cmp crossing.png piped.png");
    assert_string_equal(must("vtkshot orbit " SMALL
                             " --frames 20 --select 2,10:17:3,19: -o 'o/%%%%%%03d.png'; echo o/*"),
                        "o/%002.png o/%010.png o/%013.png o/%016.png o/%019.png\n");
}

TEST(an_option_wins_over_a_preset_in_either_order) {
    must("vtkshot render data/knot.vtk --size 30x20 --background blue --preset 1f -o a.png;"
         "vtkshot render data/knot.vtk --preset 1f --size 30x20 --background blue -o b.png; cmp "
         "a.png b.png");
    assert_int_equal(hex_at(image_at("a.png"), 29, 19), 0x0000FF);
}

TEST(an_empty_frame_gets_a_warning) {
    const Outcome outcome = shell("vtkshot render " SMALL " --eye 0,0,50 --focus 0,0,99");
    assert_int_equal(outcome.status, 0);
    assert_holds(outcome.err, "warning: data/crossing.vtk: the image is empty");
    assert_string_equal(shell("vtkshot render " SMALL
                              " --eye 0,0,50 --focus 0,0,99 --quiet; vtkshot orbit " SMALL
                              " --frames 3")
                            .err,
                        "");
}

TEST(progress_shows_on_a_terminal) {
    if (shell("script -qec true /dev/null").status != 0)
        skip();
    const char *screen = must("script -qec 'vtkshot orbit " SMALL " --frames 9' /dev/null");
    assert_holds(screen, "frame 1/9 (11%), 0:00 left");
    assert_holds(screen, "wrote 9 images");
}

TEST(info_describes_a_file_and_escapes_its_names) {
    write_text("odd.vtk", POLYDATA "FIELD f 1\nTIME 1 1 float\n0.25\nPOINTS 3 float\n0 0 0 2 0 0 0 "
                                   "3 -0\nPOLYGONS 1 4\n3 0 1 2\n"
                                   "POINT_DATA 3\nVECTORS a%22%1B%5C float\n3 4 0 0 0 1 nan 0 0\n");
    const char *json = must("vtkshot info odd.vtk --json"), *text = must("vtkshot info odd.vtk");
    assert_holds(json, "\"dataset\": \"POLYDATA\"");
    assert_holds(json, "\"bounds\": [0, 2, 0, 3, 0, 0]");
    assert_holds(json, "\"name\": \"a\\\"\\u001b\\\\\", \"type\": \"float\", \"components\": 3, "
                       "\"range\": [1, 5]");
    assert_true(json_number(json, "points") == 3 && json_number(json, "cells") == 1 &&
                json_number(json, "triangles") == 1);
    assert_true(json_number(json, "surface_area") == 3 && json_number(json, "time") == 0.25);
    assert_holds(text, "triangle: 1");
    assert_holds(text, "a\"\\x1b\\");
    assert_refused("vtkshot info \"$(printf 'a\\nb')\"", "a\\x0ab: cannot open");
}

TEST(trace_shows_the_working_of_each_fragment) {
    write_text(
        "two.vtk", POLYDATA
        "POINTS 6 double\n0 0 -.5 8 0 -.5 0 8 -.1 0 0 -.4 8 0 -.4 0 8 -.4\nLINES 1 3\n2 0 1\n"
        "POLYGONS 3 12\n3 3 4 5 3 0 1 2 3 3 4 5\nPOINT_DATA 6\nSCALARS rgb double 3\n0 0 0 1 0 0 0 "
        "1 0 0 0 1 0 0 1 0 0 1\n");
    const char *json = must("vtkshot trace two.vtk --preset 1d --size 9x9 --pixel 2,4 --json");
    assert_holds(json, "\"rgb\": [64, 128, 0],\n  \"alpha\": 255,\n  \"winner\": 1");
    const char *second = strstr(json, "\"triangle\": 1, \"cell\": 2");
    assert_holds(second,
                 "\"vertices\": [[0, 0, -0.5], [8, 0, -0.5], [0, 8, -0.1]], \"span\": [0, 6]");
    assert_near(json_number(second, "depth"), -0.3, 1e-15);
    assert_holds(json, "\"rgb\": [0, 0, 255], \"passed\": true, \"won\": false");
    assert_holds(second, "\"rgb\": [0, 0, 255], \"passed\": false, \"won\": false");
    assert_holds(must("vtkshot trace two.vtk --preset 1d --size 9x9 --pixel 2,4"),
                 "triangle 1, cell 2: WON");
    assert_holds(must("vtkshot trace two.vtk --preset 1d --size 9x9 --pixel 8,8 --json"),
                 "\"winner\": null,\n  \"fragments\": []");
}

TEST(trace_agrees_with_the_rendered_pixel) {
    static const char *const looks[] = {"--preset 1f", "--supersample 1 --no-legend --edges",
                                        "--supersample 1 --no-legend --visibility painter"};
    for (size_t i = 0; i < COUNT_OF(looks); i++) {
        must("vtkshot orbit data/knot.vtk --size 60x60 %s --frames 30 --select 7 -o f.png",
             looks[i]);
        const VtkshotImage *image = image_at("f.png");
        for (int column = 20; column < 45; column += 4) {
            const char *json = must("vtkshot trace data/knot.vtk --size 60x60 %s --frames 30 "
                                    "--frame 7 --pixel %d,33 --json",
                                    looks[i], column);
            const uint32_t hex = hex_at(image, column, 33);
            const char *rgb =
                text_of("\"rgb\": [%u, %u, %u]", hex >> 16, hex >> 8 & 255, hex & 255);
            assert_holds(json, text_of("%s,\n", rgb));
            if (hex != hex_at(image, 0, 0))
                assert_holds(json, text_of("%s, \"passed\": true, \"won\": true", rgb));
        }
    }
}

TEST(the_samples_come_from_the_generator_and_match_the_reference) {
    must("set -e; generate samples fresh; vtkshot render fresh/ -o new/ --size 99x99; vtkshot "
         "render data/ -o old/ --size 99x99\n"
         "vtkshot diff old new --tolerance 1 --max-pixels 2; test \"$(cat data/* | wc -c)\" -lt "
         "3000000\n"
         "vtkshot render data/gyroid.vtk; vtkshot diff data/gyroid_reference.png gyroid.png");
}

TEST(an_output_is_written_through_its_links_and_keeps_its_mode) {
    must("set -e; vtkshot render " SMALL
         "; mkdir a; ln -s ../b/new.png a/first.png; ln -s \"$PWD/a/first.png\" second.png\n"
         "vtkshot render " SMALL
         " -o second.png; test -L second.png -a -L a/first.png; cmp crossing.png b/new.png");
    assert_string_equal(must("chmod 640 b/new.png; chmod 606 crossing.png; vtkshot render " SMALL
                             "; vtkshot render " SMALL
                             " -o second.png; stat -c %%a b/new.png crossing.png"),
                        "640\n606\n");
    assert_refused("ln -s loop.png loop.png; vtkshot render " SMALL " -o loop.png",
                   "ymbolic link"); /* musl starts the message with it */
}

TEST(two_writers_of_one_name_keep_their_own_files) {
    Output first, second;
    assert_true(output_open(&first, "same.txt", NULL) && output_open(&second, "same.txt", NULL));
    assert_true(output_write(&first, "first", 5, NULL) && output_write(&second, "2", 1, NULL));
    assert_true(output_commit(&first, NULL));
    assert_string_equal(read_file("same.txt", NULL), "first");
    assert_true(output_commit(&second, NULL));
    assert_string_equal(read_file("same.txt", NULL), "2");
}

RUN_TESTS(CASE(help_and_version_answer), CASE(the_manual_names_every_option),
          CASE(bad_arguments_get_one_line), CASE(bad_inputs_and_outputs_leave_nothing_behind),
          CASE(an_input_is_never_overwritten), CASE(outputs_go_where_they_are_told),
          CASE(an_option_wins_over_a_preset_in_either_order), CASE(an_empty_frame_gets_a_warning),
          CASE(progress_shows_on_a_terminal), CASE(info_describes_a_file_and_escapes_its_names),
          CASE(trace_shows_the_working_of_each_fragment),
          CASE(trace_agrees_with_the_rendered_pixel),
          CASE(the_samples_come_from_the_generator_and_match_the_reference),
          CASE(an_output_is_written_through_its_links_and_keeps_its_mode),
          CASE(two_writers_of_one_name_keep_their_own_files))
