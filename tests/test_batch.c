/* Series, shards, streams, movies and interruptions. */
#include "base/path.h"
#include "batch/names.h"
#include "batch/shard.h"
#include "tests/support.h"

#define ORBIT "vtkshot orbit data/crossing.vtk --size 48x40 "
#define LONG_ORBIT "vtkshot orbit data/elbow.vtk --size 120x100 "
#define LOOK " --size 80x60 --colormap grey --background red --light none --no-legend "

/* A square of this half-width, all of this value. */
static void write_step(const char *path, int value) {
    write_text(path, text_of(POLYDATA "POINTS 4 int\n-%d -%d 0 %d -%d 0 %d %d 0 -%d %d 0\nPOLYGONS "
                                      "1 5\n4 0 1 2 3\nCELL_DATA 1\nSCALARS v int\n%d\n",
                             value, value, value, value, value, value, value, value, value));
}

static void write_series(void) {
    write_step("in/step_1.vtk", 1);
    write_step("in/step_2.vtk", 2);
    write_step("in/step_10.vtk", 6);
}

static int width_drawn(const char *path) {
    const Extent extent = extent_of(image_at(path), 0xFF0000);
    return extent.right + 1 - extent.left;
}

TEST(names_sort_naturally) {
    static const char *const names[] = {
        "a", "a01", "a1", "a2", "a10", "a10b3", "a10b20", "a99999999999999999999999", "b"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        for (size_t k = 0; k < COUNT_OF(names); k++)
            assert_int_equal(path_compare(names[i], names[k]) < 0, i < k);
}

TEST(an_image_is_named_after_its_input) {
    static const char *const cases[][2] = {{"in/a.b.VTK.gz", "out/a.b.png"},
                                           {"a.txt", "out/a.png"},
                                           {"a.vtk.0012", "out/a.vtk.0012.png"},
                                           {"mesh", "out/mesh.png"},
                                           {"-", "out/stdin.png"}};
    Names names;
    assert_true(names_parse(&names, "out/", ".png", NULL));
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(keep(names_make(&names, cases[i][0], 0)), cases[i][1]);
}

TEST(a_series_shares_its_camera_and_range) {
    write_series();
    must("vtkshot render in/*.vtk -o 'out/%%02d.png'" LOOK);
    assert_true(hex_at(image_at("out/00.png"), 40, 30) == 0 &&
                hex_at(image_at("out/01.png"), 40, 30) == 0x333333);
    assert_int_equal(hex_at(image_at("out/02.png"), 40, 30), 0xFFFFFF);
    assert_near(width_drawn("out/02.png"), 55.2, 1.5);
    assert_near(width_drawn("out/01.png"), 55.2 / 3, 1.5);
    must("set -e; printf 'step_1.vtk\\r\\n# note\\r\\nstep_2.vtk\\r\\nin/step_10.vtk' > "
         "in/list.txt\n"
         "for input in in in/list.txt @in/list.txt; do vtkshot render $input -o "
         "'again/%%02d.png'" LOOK "; diff -r out again; rm -r again; done");
}

TEST(files_going_to_a_folder_are_fitted_alone) {
    write_series();
    must("vtkshot render in -o out/" LOOK "&& cmp out/step_1.png out/step_10.png && vtkshot render "
         "in -o shared_view/ --fit series" LOOK);
    assert_true(width_drawn("shared_view/step_1.png") < 12);
    write_step("other/step_1.vtk", 1);
    assert_refused("vtkshot render in other -o clash/",
                   "would both be written to clash/step_1.png");
    must("test ! -e clash");
}

TEST(a_series_that_starts_flat_is_seen_as_a_solid) {
    write_text("s1.vtk", DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 1\n");
    write_text("s2.vtk", DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 2\n");
    must("vtkshot render s1.vtk s2.vtk -o '%%d.png' --size 70x70 && vtkshot render s2.vtk --size "
         "70x70 && cmp 1.png s2.png");
}

TEST(a_series_may_start_with_nothing_or_with_zeros) {
    write_series();
    write_text("in/step_0.vtk", POLYDATA "POINTS 0 float\n");
    write_text("in/step_1.vtk",
               replaced(read_file("in/step_10.vtk", NULL), "int\n6\n", "int\n0\n"));
    write_step("in/step_10.vtk", 3);
    must("vtkshot render in --log -o 'out/%%d.png'" LOOK);
    assert_int_equal(count_color(image_at("out/0.png"), 0xFF0000), 80 * 60);
    assert_near(width_drawn("out/1.png"), 55.2, 1.5);
    assert_true(hex_at(image_at("out/2.png"), 40, 30) == 0 &&
                hex_at(image_at("out/3.png"), 40, 30) == 0xFFFFFF);
}

TEST(a_bad_file_is_reported_and_the_rest_are_drawn) {
    write_series();
    write_text("in/step_3.vtk", "broken");
    assert_refused("vtkshot render in -o 'out/%d.png' --threads 3" LOOK, "in/step_3.vtk: line 1");
    assert_string_equal(must("echo out/*"), "out/0.png out/1.png out/3.png\n");
}

TEST(shards_add_up_to_a_single_run) {
    write_series();
    must("set -e; " ORBIT "--frames 11 --select 1:11 -o whole/; vtkshot render in -o "
         "'whole/s%%d.png' --size 90x70 --azimuth 20\n"
         "for i in 0 1 2 3; do " ORBIT "--frames 11 --select 1:11 -o parts/ --shard $i/4\n"
         "vtkshot render in -o 'parts/s%%d.png' --size 90x70 --azimuth 20 --shard $i/4; done; diff "
         "-r whole parts");
    assert_string_equal(must(ORBIT "--frames 7 -o one/ --shard 1/3; echo one/*"),
                        "one/frame0001.png one/frame0004.png\n");
}

TEST(a_scan_spares_shards_the_other_files) {
    write_series();
    must("set -e; vtkshot render in -o 'whole/%%d.png' --size 90x70 --elevation 20 --edges\n"
         "vtkshot scan in --size 90x70 --elevation 20 --edges -o view.txt; echo broken > "
         "in/step_1.vtk; echo broken > in/step_10.vtk\n"
         "vtkshot render in --options view.txt --shard 1/3 -o 'part/%%d.png'; cmp whole/1.png "
         "part/1.png");
    assert_refused("echo '--size big' > bad.txt; vtkshot render in --options bad.txt",
                   "line 1: --size 'big'");
}

/* As Slurm describes --array with a list. */
#define ARRAY(id, min, max, count)                                                                 \
    "SLURM_ARRAY_TASK_STEP=1 SLURM_ARRAY_TASK_ID=" #id " SLURM_ARRAY_TASK_MIN=" #min               \
    " SLURM_ARRAY_TASK_MAX=" #max " SLURM_ARRAY_TASK_COUNT=" #count

TEST(shard_auto_reads_mpi_and_slurm) {
    static const char *const cases[][2] = {
        {"", "0/1"},
        {"OMPI_COMM_WORLD_RANK=2 OMPI_COMM_WORLD_SIZE=3 SLURM_PROCID=0 SLURM_NTASKS=9", "2/3"},
        {"PMI_RANK=1 PMI_SIZE=4", "1/4"},
        {"SLURM_PROCID=3 SLURM_NTASKS=8", "3/8"},
        {"SLURM_PROCID=0 SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=2 SLURM_STEP_ID=0 SLURM_SUBMIT_DIR=/",
         "0/2"},
        {"SLURM_PROCID=0 SLURM_NTASKS=8 SLURM_SUBMIT_DIR=/", "0/1"},
        {"SLURM_ARRAY_TASK_ID=7 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=10 "
         "SLURM_ARRAY_TASK_STEP=3 SLURM_ARRAY_TASK_COUNT=4",
         "2/4"},
        {"SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=3 SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2",
         "3/6"},
        {"SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=7 "
         "SLURM_ARRAY_TASK_COUNT=3",
         "not evenly spaced"},
        {"SLURM_PROCID=0 SLURM_NTASKS=4 SLURM_STEP_ID=-5", "0/1"},
        {"SLURM_PROCID=0 SLURM_NTASKS=4 SLURM_STEPID=4294967291", "0/1"},
        {"SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_STEP_ID=batch", "0/1"},
        {"SLURM_PROCID=0 SLURM_NTASKS=4 SLURM_STEP_ID=7 SLURM_SUBMIT_DIR=/", "0/4"},
        {ARRAY(4, 0, 4, 3), "2/3"},
        {ARRAY(8, 3, 18, 4), "1/4"},
        {ARRAY(1, 0, 4, 3), "not evenly spaced"},
        {ARRAY(0, 0, 5, 3), "not evenly spaced"},
        {"SLURM_ARRAY_TASK_ID=4 SLURM_ARRAY_TASK_COUNT=3", "do not say which task"},
        {"PMI_RANK=x PMI_SIZE=4", "not a whole number"},
        {"PMI_RANK=4 PMI_SIZE=4", "PMI_RANK is not below"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *command =
            text_of("env -i PATH=\"$PATH\" %s " ORBIT "--frames 12 --shard auto -o auto%zu/",
                    cases[i][0], i);
        if (strchr(cases[i][1], '/'))
            must("%s && " ORBIT "--frames 12 --shard %s -o told%zu/ && diff -r auto%zu told%zu",
                 command, cases[i][1], i, i, i);
        else
            assert_refused(command, cases[i][1]);
    }
    assert_holds(
        shell("PMI_RANK=1 PMI_SIZE=2 " ARRAY(2, 0, 4, 3) " " ORBIT "--frames 6 --shard auto").err,
        "share 3/6, from PMI_RANK=1, PMI_SIZE=2, SLURM_ARRAY_TASK_ID=2, SLURM_ARRAY_TASK_COUNT=3");
}

TEST(cgroup_limits_are_the_tightest_on_the_way_up) {
    write_text("v2", "0::/job/step\n");
    write_text("fs/job/cpu.max", "150000 100000\n");
    write_text("fs/job/step/cpu.max", "max 100000\n");
    write_text("fs/job/step/memory.max", "4096\n");
    write_text("v1", "5:memory:/a\n3:cpu,cpuacct:/docker/x\n");
    write_text("fs/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
    write_text("fs/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    assert_true(cpu_cgroup_limit("v2", "fs", CGROUP_CORES) == 1.5 &&
                cpu_cgroup_limit("v2", "fs", CGROUP_BYTES) == 4096);
    assert_true(cpu_cgroup_limit("v1", "fs", CGROUP_CORES) == 3 &&
                isinf(cpu_cgroup_limit("v1", "fs", CGROUP_BYTES)));
    if (shell("taskset -c 0 true").status == 0)
        assert_holds(must("taskset -c 0 vtkshot --version"), "1 thread");
}

TEST(a_stream_has_the_frames_in_order) {
    must("set -e; " ORBIT "--frames 25 -o out/; " ORBIT
         "--frames 25 -o - --threads 4 > all; cat out/* | cmp - all");
    const Outcome closed =
        shell("(" LONG_ORBIT
              "--frames 100000 -o -; echo $? > status) | head -c 10 > /dev/null; cat status");
    assert_string_equal(closed.out, "2\n");
    assert_holds(closed.err, "standard output: cannot write: Broken pipe");
}

static void install_ffmpeg(const char *script) {
    write_text("bin/ffmpeg", text_of("#!/bin/sh\nfor last; do :; done\n%s\n", script));
    must("chmod +x bin/ffmpeg");
}

TEST(a_movie_gets_raw_frames_in_order) {
    install_ffmpeg("cat > \"$last\"");
    must("set -e; PATH=bin:$PATH " ORBIT "--frames 9 --threads 3 -o '-a $(b).mp4'; " ORBIT
         "--frames 9 -o '%%d.ppm'\n"
         "for frame in ?.ppm; do tail -c +14 $frame; done | cmp - './-a $(b).mp4'");
}

TEST(a_missing_or_failing_ffmpeg_is_an_error) {
    static const char *const scripts[][2] = {
        {"echo no codec >&2; exit 1", "ffmpeg failed: no codec"},
        {"cat > \"$last\"; exit 3", "status 3"},
        {"cat > /dev/null", "no whole movie"}};
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        install_ffmpeg(scripts[i][0]);
        assert_refused("PATH=bin:$PATH " ORBIT "--frames 40 -o out/m.webm", scripts[i][1]);
    }
    assert_refused(
        "program=$(command -v vtkshot); PATH=none $program orbit data/knot.vtk -o out/m.gif",
        "needs ffmpeg");
    assert_refused(ORBIT "-o out/m.mp4 --shard 0/2", "shards cannot share a movie");
    assert_string_equal(must("ls -A out"), "");
}

/* Sends a signal once `ready` exists, and gives the status. */
static int interrupt_run(const char *command, const char *ready, const char *signal_name) {
    return shell("%s &\nfor i in $(seq 3000); do test -e %s && break; sleep 0.01; done; kill -%s "
                 "$!; wait $!",
                 command, ready, signal_name)
        .status;
}

TEST(a_killed_run_resumes_to_the_same_result) {
    assert_int_equal(
        interrupt_run(LONG_ORBIT "--frames 100000 -o out/", "out/frame0003.png", "KILL"), 128 + 9);
    must("set -e; vtkshot diff out out; last=$(ls out | tail -1 | tr -dc 0-9 | sed 's/^0*//'); "
         "frames=\"--frames 100000 --select 0:$((last + 9))\"\n"
         "touch -d 2001-01-01 out/frame0003.png; head -c 99 out/frame0003.png > out/frame0001.png; "
         "rm -f out/frame0002.png; echo > out/.frame0002.png.part\n" LONG_ORBIT
         "$frames -o out/ --resume; " LONG_ORBIT "$frames -o whole/; diff -r out whole\n"
         "test \"$(find out -type f -mtime +999)\" = out/frame0003.png");
}

TEST(an_interrupt_leaves_no_temporary_file) {
    assert_int_equal(interrupt_run("env --default-signal=INT " LONG_ORBIT
                                   "--frames 100000 --threads 4 -o out/",
                                   "out/frame0009.png", "INT"),
                     128 + 2);
    install_ffmpeg("touch started; exec cat > \"$last\"");
    assert_int_equal(interrupt_run("PATH=bin:$PATH " LONG_ORBIT "--frames 100000 -o out/m.mp4",
                                   "started", "TERM"),
                     128 + 15);
    assert_string_equal(
        must("vtkshot diff out out > /dev/null && ls -A out | sed '/^frame.*png$/d'"), "");
}

TEST(a_signal_that_the_parent_ignores_stays_ignored) {
    static const char *const names[] = {"INT", "HUP"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_int_equal(
            shell("rm -rf out; trap '' %s; " LONG_ORBIT "--frames 100000 -o out/ &\n"
                  "await() { for i in $(seq 3000); do test -e $1 && break; sleep 0.01; done; }\n"
                  "await out/frame0001.png; kill -%s $!; rm out/frame0001.png; sleep 0.1; kill $!; "
                  "wait $!",
                  names[i], names[i])
                .status,
            128 + 15);
}

/* Large enough to be mapped and not copied. */
static void write_large(const char *path, bool binary) {
    enum { SIDE = 70, COUNT = SIDE * SIDE * SIDE };
    Buffer file = {0};
    buffer_printf(&file,
                  "%sDIMENSIONS %d %d %d\nPOINT_DATA %d\nSCALARS s int\nLOOKUP_TABLE default\n",
                  binary ? BINARY("STRUCTURED_POINTS") : DATASET("STRUCTURED_POINTS"), SIDE, SIDE,
                  SIDE, COUNT);
    for (int i = 0; i < COUNT; i++)
        buffer_printf(&file, "%03d ", i % 997);
    write_file(path, file.bytes, file.size);
    buffer_free(&file);
}

/* The added file is a pipe, which is read after the first file's geometry. So its writer acts at a
 * known moment: while the array that the last layer needs is yet to be read. */
TEST(a_file_that_changes_under_us_fails_alone) {
    static const char *const changes[] = {"truncate -s 5000 a.vtk", "echo 1 2 3 >> a.vtk",
                                          ("head -c 99999 /dev/zero | tr '\\0' ' ' | dd of=a.vtk "
                                           "bs=99999 seek=3 conv=notrunc status=none")};
    write_text("b.vtk", SQUARE);
    for (size_t i = 0; i < 2 * COUNT_OF(changes); i++) {
        write_large("a.vtk", i % 2);
        const Outcome outcome = shell("rm -rf body out; mkfifo body; touch -d 2001-01-01 a.vtk\n"
                                      "(exec 3> body; %s; cat b.vtk >&3) &\n"
                                      "vtkshot render a.vtk b.vtk --color red --add body --layer "
                                      "--size 40x40 --threads 1 -o out/",
                                      changes[i / 2]);
        assert_int_equal(outcome.status, 2);
        assert_string_equal(
            outcome.err,
            "vtkshot: a.vtk: the file was cut short or rewritten while it was being read\n");
        assert_string_equal(must("ls -A out"), "b.png\n");
    }
    /* A writer that hides its tracks still leaves no value unset. */
    write_large("a.vtk", false);
    const VtkshotMesh *mesh = mesh_at("a.vtk");
    must("touch -r a.vtk stamp; %s; touch -r stamp a.vtk", changes[2]);
    assert_holds(render_error(mesh, "size=9x9"), "rewritten");
}

TEST(ffmpeg_is_told_the_codec_the_colours_and_a_rate_that_plays) {
    static const char *const cases[][3] = {{"mp4", "-framerate 60 ", "-c:v libx264"},
                                           {"mkv", "-framerate 60 ", "-c:v libx264"},
                                           {"webm", "-framerate 60 ", "-c:v libvpx-vp9"},
                                           {"gif", "-framerate 50 ", "-c:v gif"}};
    install_ffmpeg("cat > /dev/null; echo \"$@\" > \"$last\"");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome =
            shell("PATH=bin:$PATH " ORBIT "--frames 2 --fps 60 -o m.%s; cat m.%s", cases[i][0],
                  cases[i][0]);
        const bool is_gif = *cases[i][0] == 'g';
        assert_holds(outcome.out, cases[i][1]);
        assert_holds(outcome.out, cases[i][2]);
        assert_true(is_gif ? strstr(outcome.err, "50 frames a second") != NULL : *outcome.err == 0);
        if (is_gif)
            continue;
        assert_holds(outcome.out, "out_color_matrix=bt709");
        assert_holds(outcome.out,
                     "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1");
    }
}

RUN_TESTS(CASE(names_sort_naturally), CASE(an_image_is_named_after_its_input),
          CASE(a_series_shares_its_camera_and_range),
          CASE(files_going_to_a_folder_are_fitted_alone),
          CASE(a_series_that_starts_flat_is_seen_as_a_solid),
          CASE(a_series_may_start_with_nothing_or_with_zeros),
          CASE(a_bad_file_is_reported_and_the_rest_are_drawn), CASE(shards_add_up_to_a_single_run),
          CASE(a_scan_spares_shards_the_other_files), CASE(shard_auto_reads_mpi_and_slurm),
          CASE(cgroup_limits_are_the_tightest_on_the_way_up),
          CASE(a_stream_has_the_frames_in_order), CASE(a_movie_gets_raw_frames_in_order),
          CASE(a_missing_or_failing_ffmpeg_is_an_error),
          CASE(a_killed_run_resumes_to_the_same_result),
          CASE(an_interrupt_leaves_no_temporary_file),
          CASE(a_signal_that_the_parent_ignores_stays_ignored),
          CASE(a_file_that_changes_under_us_fails_alone),
          CASE(ffmpeg_is_told_the_codec_the_colours_and_a_rate_that_plays))
