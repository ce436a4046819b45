/* Panels, fitted sizes and animation. */
#include "tests/fields.h"

static size_t differences_in(const VtkshotImage *a, const VtkshotImage *b, int left, int right) {
    size_t count = 0;
    for (int y = 0; y < a->height; y++)
        for (int x = left; x < right; x++)
            count += hex_at(a, x, y) != hex_at(b, x, y);
    return count;
}

static void assert_same(const char *a, const char *b) {
    must("vtkshot diff %s %s", a, b);
}

/* Steps at the times 0, 1 and 4. */
static void write_series(void) {
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    write_text("run.vtk.series", "{\"files\": [{\"name\": \"box.vtk\", \"time\": 0},"
                                 "{\"name\": \"box.vtk\", \"time\": 1},"
                                 "{\"name\": \"box.vtk\", \"time\": 4}]}");
}

TEST(a_panel_leaves_its_neighbour_alone) {
    static const char *const others[] = {"array=U colormap=jet view=+x title=A",
                                         "array=Tc slice=z view=+z legend-position=bottom",
                                         "plot=T along=0,0,0:1,1,1", "color=red zoom=9 axes=box"};
    write_fields("box.vtk", FIELDS_HEXAHEDRA, 3);
    const VtkshotMesh *mesh = mesh_at("box.vtk");
    const VtkshotImage *first = NULL;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        const VtkshotImage *image =
            render(mesh, text_of("size=400x200 columns=2 array=T panel %s", others[i]));
        first = first ? first : image;
        assert_int_equal(differences_in(first, image, 0, 200), 0);
        assert_true(i == 0 || differences_in(first, image, 200, 400) > 500);
    }
}

TEST(a_panel_is_the_picture_of_its_options) {
    write_fields("box.vtk", FIELDS_TETRAHEDRA, 3);
    const VtkshotMesh *mesh = mesh_at("box.vtk");
    const VtkshotImage *both = render(mesh, "size=400x200 columns=2 base-length=200 array=T "
                                            "title=A panel array=U view=+x"),
                       *alone = render(mesh, "size=200x200 array=T title=A");
    assert_int_equal(differences_in(alone, both, 0, 200), 0);
}

/* T is 1 + 2x + 3y - z, so it is from 1 to 14 at z = 0 and from -3 to 10 at z = 4. */
TEST(panels_of_one_array_share_its_range) {
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    const VtkshotMesh *mesh = mesh_at("box.vtk");
    const char *words = "size=300x150 array=T %s slice=z=0 panel slice=z=4";
    assert_int_equal(count_differences(render(mesh, replaced(words, "%s", "")),
                                       render(mesh, replaced(words, "%s", "range=-3,14")), 0),
                     0);
}

TEST(panels_of_one_view_share_a_scale) {
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    const VtkshotImage *image =
        render(mesh_at("box.vtk"), "size=400x200 columns=2 slice=z light=none color=#ff0000 "
                                   "panel color=#0000ff clip=y=0.75");
    assert_near((double)count_color(image, 0xFF0000) / (double)count_color(image, 0x0000FF), 4,
                0.3);
}

TEST(a_solid_does_not_shrink_a_slice_that_is_seen_from_the_front) {
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    const VtkshotMesh *mesh = mesh_at("box.vtk");
    const VtkshotImage *both = render(
        mesh, "size=400x200 columns=2 base-length=200 slice=z color=red new-panel color=red");
    assert_int_equal(differences_in(render(mesh, "size=200x200 slice=z color=red"), both, 0, 200),
                     0);
}

TEST(a_fitted_side_leaves_no_band) {
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    static const char *const looks[] = {"size=600xauto slice=z scale=8,1,1", "size=600xauto",
                                        "size=autox400 slice=z", "size=600xauto slice=x panel"};
    for (size_t i = 0; i < COUNT_OF(looks); i++) {
        const VtkshotImage *image = render(mesh_at("box.vtk"), looks[i]);
        const Extent extent = extent_of(image, 0xFFFFFF);
        assert_true(extent.top - extent.bottom > 0.8 * image->height);
        assert_true(extent.right - extent.left > 0.8 * image->width);
    }
}

TEST(shards_get_one_fitted_size) {
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    static const char *const runs[] = {"render box.vtk --animate clip=y=20%..y=90%",
                                       "orbit box.vtk"};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        const char *run = text_of("vtkshot %s --frames 4 --size 120xauto", runs[i]);
        must("rm -rf a b; %s -o a/%%d.png && %s -o b/%%d.png --shard 1/2 && "
             "%s -o b/%%d.png --resume",
             run, run, run);
        assert_same("a", "b");
        assert_int_equal(image_at("a/0.png")->height, image_at("a/3.png")->height);
    }
}

TEST(a_frame_is_the_still_with_its_values) {
    static const char *const cases[][2] = {
        {"--animate slice=z=10%..z=90%", "--slice z=30%"},
        {"--animate contour=T=2..T=10 --array U", "--contour T=4 --array U"},
        {"--animate azimuth=0..90..0 --animate zoom=1..3", "--azimuth 45 --zoom 1.5"},
        {"--animate eye=9,9,9..13,1,9", "--eye 10,7,9"},
        {"--panel --array U --animate clip=x=1..x=2", "--panel --array U --clip x=1.25"},
        {"--layer --color red --animate opacity=0..1", "--layer --color red --opacity 0.25"}};
    write_fields("box.vtk", FIELDS_HEXAHEDRA, 3);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        must("vtkshot render box.vtk --size 160x120 %s --frames 5 -o %%d.png", cases[i][0]);
        must("vtkshot render box.vtk --size 160x120 %s -o still.png", cases[i][1]);
        assert_same("1.png", "still.png");
        assert_true(count_differences(image_at("1.png"), image_at("2.png"), 0) > 0);
    }
}

TEST(frames_that_are_even_in_time_show_the_last_step) {
    write_series();
    const char *run = "vtkshot render run.vtk.series --size 90x90 --title {time}";
    must("%s -o step%%d.png && %s --pace time --frames 5 -o %%d.png", run, run);
    for (int frame = 0; frame < 5; frame++)
        assert_same(text_of("%d.png", frame), text_of("step%c.png", "01112"[frame]));
}

TEST(scan_carries_a_whole_figure) {
    static const char *const figures[] = {
        "--size 300xauto --slice z --title '{time*2:.1f} s' --panel --plot 'mean(T)*time'",
        "--size 300x200 --text 'a b@top-right' --legend-ticks 3 --panel --array U --view +x",
        "--size 200x200 --animate azimuth=0..40 --legend-format '{:.1f} K'"};
    write_series();
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        must("vtkshot scan run.vtk.series %s >options", figures[i]);
        must("vtkshot render run.vtk.series %s -o a/ && "
             "vtkshot render run.vtk.series --options options -o b/",
             figures[i]);
        assert_same("a", "b");
    }
}

TEST(steps_and_inputs_become_panels) {
    write_series();
    must("vtkshot render run.vtk.series --panels steps --select 0,2 --size 300x150 -o a.png");
    must("vtkshot render run.vtk.series --step 0 --title 't = {time}' --panel --step 2 --size "
         "300x150 -o b.png");
    assert_same("a.png", "b.png");
    write_fields("other.vtk", FIELDS_TETRAHEDRA, 2);
    must("vtkshot render box.vtk other.vtk --panels inputs --edges  --size 300x150 "
         "-o a.png");
    must("vtkshot render box.vtk --edges --title {file}  --panel --input other.vtk --size 300x150 "
         "-o b.png");
    assert_same("a.png", "b.png");
}

TEST(a_step_may_lack_the_array_of_a_panel) {
    write_fields("a.vtk", FIELDS_IMAGE, 2);
    write_text("b.vtk", SQUARE);
    write_text("run.vtk.series", "{\"files\": [{\"name\": \"b.vtk\", \"time\": 0},"
                                 "{\"name\": \"a.vtk\", \"time\": 1},"
                                 "{\"name\": \"a.vtk\", \"time\": 2}]}");
    must("vtkshot render run.vtk.series --panels arrays --size 200x200 -o %%d.png");
    assert_true(count_differences(image_at("0.png"), image_at("1.png"), 0) > 100);
    assert_refused("vtkshot render b.vtk --panels arrays", "b.vtk: --panels arrays");
}

TEST(a_mistake_gets_one_error) {
    static const char *const cases[][2] = {{"--along x", "needs --plot"},
                                           {"--plot T --along 5,5,5:6,6,6", "misses the mesh"},
                                           {"--plot nope", "no array 'nope'"},
                                           {"--animate colormap=jet..turbo", "no numbers"},
                                           {"--animate azimuth=0", "keys"},
                                           {"--animate size=10x10..20x20", "same in every frame"},
                                           {"-o table.csv", "give --plot"},
                                           {"--legend-format %s", "one field"},
                                           {"--pace time", "steps have times"},
                                           {"--text x@nowhere", "top-left"},
                                           {"--panel --input absent.vtk", "absent.vtk"}};
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(text_of("vtkshot render box.vtk %s", cases[i][0]), cases[i][1]);
}

RUN_TESTS(CASE(a_panel_leaves_its_neighbour_alone), CASE(a_panel_is_the_picture_of_its_options),
          CASE(panels_of_one_array_share_its_range), CASE(panels_of_one_view_share_a_scale),
          CASE(a_solid_does_not_shrink_a_slice_that_is_seen_from_the_front),
          CASE(a_fitted_side_leaves_no_band), CASE(shards_get_one_fitted_size),
          CASE(a_frame_is_the_still_with_its_values),
          CASE(frames_that_are_even_in_time_show_the_last_step), CASE(scan_carries_a_whole_figure),
          CASE(steps_and_inputs_become_panels), CASE(a_step_may_lack_the_array_of_a_panel),
          CASE(a_mistake_gets_one_error))
