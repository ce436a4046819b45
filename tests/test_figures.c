/* Titles, axes, fonts, and the ways of colouring that figures need. */
#include "tests/boxes.h"
#include "tests/xml_samples.h"

#include "base/text.h"
#include "color/colormap.h"
#include "figure/title.h"
#include "mesh/percentile.h"
#include "text/font.h"

#include <unistd.h>

static const char *expanded(const char *pattern, double time) {
    Buffer text = {0};
    const bool ok =
        title_expand(pattern, &(TitleFields){"a/b%s.vtk", 7, time, 0, NULL}, &text, NULL);
    const char *result = keep(buffer_take(&text));
    return ok ? result : "refused";
}

TEST(a_title_fills_its_fields_and_keeps_all_else) {
    assert_string_equal(
        expanded("{file} {frame} {frame:04d} {time} {time:.3f} {time:.1e} {time:07.2f}", -0.25),
        "b%s.vtk 7 0007 -0.25 -0.250 -2.5e-01 -000.25");
    assert_string_equal(expanded("{{time}} } %n %s $(x) \xE9", 0), "{time} } %n %s $(x) é");
    assert_string_equal(expanded("{time}", NAN), "?");
    static const char *const bad[] = {"{", "{time", "{time:%n}", "{time:.999f}", "{file:3}"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_string_equal(expanded(bad[i], 0), "refused");
    assert_holds(shell("vtkshot render data/knot.vtk --size 50x50 --title {time}").err, "no time");
    assert_refused("vtkshot render data/knot.vtk --size 50x50 --title {t}", "{t}");
}

/* An unlit model is one colour, so any text on it would lessen the count of a model that is alone.
 */
TEST(annotations_never_lie_on_the_model) {
    static const char *const looks[] = {"size=300x300", "size=900x400 background=black",
                                        "size=400x700 background=transparent text-scale=1.5",
                                        "size=1600x1600 azimuth=130 elevation=-50"};
    const VtkshotMesh *box = mesh_of(box_text(BOX_IMAGE, 1));
    write_text("red.txt", "0 #ff0000\n9 #ff0000\n");
    for (size_t i = 0; i < 2 * COUNT_OF(looks); i++) {
        const VtkshotImage *image = render(
            box, text_of("%s supersample=1 light=none color=#ff00ff title=Wg_%s axes=%s layer "
                         "clip=z=0.9 colormap=red.txt",
                         looks[i / 2], "a_long_title_gets_smaller", i % 2 ? "box" : "triad"));
        size_t rows = 0;
        for (int row = 0; row < image->height; row++) {
            int first = -1, last = -1, count = 0;
            for (int column = 0; column < image->width; column++)
                if (hex_at(image, column, row) == 0xFF00FF)
                    first = first < 0 ? column : first, last = column, count++;
            for (int column = first; count > 0 && column <= last; column++)
                REQUIRE(hex_at(image, column, row) == 0xFF00FF ||
                            hex_at(image, column, row) == 0xFF0000,
                        "case %zu: ink at %d,%d", i, column, row);
            rows += count > 0;
        }
        assert_true(rows > (size_t)int_min(image->width, image->height) / 4);
    }
}

TEST(the_box_has_ticks_in_the_files_own_coordinates) {
    const VtkshotMesh *square = mesh_of(SQUARE);
    const char *wide =
        replaced(SQUARE, "-1 -1 0 1 -1 0 1 1 0 -1 1 0", "-2 -2 0 2 -2 0 2 2 0 -2 2 0");
    const VtkshotImage *own = render(square, "size=400x400 axes=box");
    assert_int_equal(count_differences(own, render(square, "size=400x400 axes=box scale=2"), 1), 0);
    assert_true(count_differences(own, render(mesh_of(wide), "size=400x400 axes=box"), 1) > 50);
    assert_true(count_differences(render(square, "size=400x400 axes=triad"),
                                  render(square, "size=400x400 axes=triad rotate=0,0,90"), 1) > 50);
}

TEST(a_series_keeps_its_box_its_key_and_its_marks) {
    const char *cells = DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 2 1\nORIGIN %d 0 0\nCELL_DATA "
                                                     "3\nSCALARS m int\nLOOKUP_TABLE default\n%s\n";
    write_text("s0.vtk", replaced(replaced(cells, "%d", "0"), "%s", "2 5 5"));
    write_text("s1.vtk", replaced(replaced(cells, "%d", "4"), "%s", "10 1 5"));
    const char *options = must("vtkshot scan s?.vtk --categories --axes box --title ' a\nb\\x41 ' "
                               "--size 200x200 | tee view.txt");
    assert_holds(options, "--category-list 1,2,5,10\n");
    assert_holds(options, "--axes-bounds 0,7,0,1,0,0\n");
    must("vtkshot render s?.vtk --categories --axes box --title ' a\nb\\x41 ' --size 200x200 -o "
         "a/%%d.png; vtkshot render s?.vtk --options view.txt -o b/%%d.png; vtkshot diff a b");
    assert_holds(must("vtkshot scan s?.vtk --range 0%%,50%%"), "--range 1,5\n--range-marks high\n");
}

TEST(the_font_covers_its_alphabets) {
    static const uint32_t spans[][2] = {
        {0xC0, 0x17F}, {0x391, 0x3A1}, {0x3A3, 0x3CE}, {0x400, 0x45F}, {0x2074, 0x208E}};
    static float distances[80 * 80];
    for (size_t i = 0; i < COUNT_OF(spans); i++) {
        for (uint32_t character = spans[i][0]; character <= spans[i][1]; character++) {
            Buffer text = {0};
            text_append_utf8(&text, character);
            const char *letter = keep(buffer_take(&text));
            for (size_t k = 0; k < COUNT_OF(distances); k++)
                distances[k] = INFINITY;
            font_draw(&(DistanceField){80, 0, 80, distances, 1}, NULL, letter,
                      (TextPlace){20, 50, 20, false});
            size_t inked = 0;
            for (size_t k = 0; k < COUNT_OF(distances); k++)
                inked += distances[k] < 0;
            REQUIRE(font_find_missing(NULL, letter) == 0 && inked >= 4, "U+%04X is missing",
                    character);
        }
    }
    assert_int_equal(font_find_missing(NULL, "±×·°µΩÅ‰℃√∞≤∇∂−"), 0);
    assert_int_equal(font_find_missing(NULL, "a温"), 0x6E29);
}

TEST(a_missing_character_gives_one_warning_and_a_font_supplies_it) {
    const char *font = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
    const char *said =
        shell("vtkshot orbit data/knot.vtk --frames 3 --size 99x99 --title אב --legend-title ג")
            .err;
    assert_holds(said, "--font");
    assert_ptr_equal(strchr(said, '\n'), strrchr(said, '\n'));
    assert_refused("vtkshot render data/*.vtk --font data/knot.vtk -o out/",
                   typeface_library() ? "not a TrueType" : "libfreetype-dev");
    if (typeface_library() == NULL || access(font, R_OK) != 0)
        skip();
    assert_string_equal(
        shell("vtkshot orbit data/knot.vtk --frames 3 --size 99x99 --title אב --font %s", font).err,
        "");
    /* A capital is as high as the built-in one: 24 thousandths of the image. */
    const Extent letter = extent_of(
        render(mesh_of(SQUARE), text_of("color=white light=none title=H font=%s", font)), 0xFFFFFF);
    assert_in_range(letter.top - letter.bottom + 1, 24, 26);
}

#define STRIP(count, values)                                                                       \
    DATASET("STRUCTURED_POINTS") "DIMENSIONS " #count " 2 1\nSPACING 10 10 1\n" values
#define PIXELS "projection=none light=none supersample=1 no-legend size=40x10 "

static bool are_far_apart(uint32_t a, uint32_t b) {
    return vec3_length(vec3_sub(color_levels(color_from_hex(a)), color_levels(color_from_hex(b)))) >
           60;
}

static void assert_first_and_last_alike(const VtkshotImage *image) {
    assert_true(are_far_apart(hex_at(image, 5, 5), hex_at(image, 15, 5)) &&
                are_far_apart(hex_at(image, 5, 5), hex_at(image, 25, 5)) &&
                are_far_apart(hex_at(image, 15, 5), hex_at(image, 25, 5)));
    assert_int_equal(count_color(image, hex_at(image, 5, 5)), 200);
}

TEST(categories_are_clearly_different_and_never_blended) {
    assert_first_and_last_alike(render(
        mesh_of(STRIP(5, "CELL_DATA 4\nSCALARS m float\nLOOKUP_TABLE default\n1 1.001 900 1\n")),
        PIXELS "categories"));
    const VtkshotMesh *nodes =
        mesh_of(STRIP(3, "POINT_DATA 6\nSCALARS m int\nLOOKUP_TABLE default\n1 9 5 1 9 5\n"));
    for (int clipped = 0; clipped < 2; clipped++) {
        const VtkshotImage *image =
            render(nodes, text_of(PIXELS "categories %s", clipped ? "clip=x=19" : ""));
        assert_int_equal(count_color(image, hex_at(image, 0, 5)) +
                             count_color(image, hex_at(image, 10, 5)) +
                             count_color(image, hex_at(image, 18, 5)),
                         clipped ? 190 : 200);
    }
    const VtkshotImage *many = render(mesh_at("data/ripples.vtk"), "categories size=300x300");
    assert_true(count_color(many, hex_at(many, 100, 150)) < 100);
}

TEST(strings_are_categories_in_every_encoding) {
    const VtkshotImage *text =
        render(mesh_of(STRIP(
                   5, "CELL_DATA 4\nFIELD f 1\nrock 1 4 string\nwet%20clay\nsand\n\nwet%20clay\n")),
               PIXELS "array=rock");
    assert_first_and_last_alike(text);
    static const char binary[] =
        BINARY("STRUCTURED_POINTS") "DIMENSIONS 5 2 1\nSPACING 10 10 1\nCELL_DATA 4\nFIELD f "
                                    "1\nrock 1 4 string\n\xC8wet clay\xC4sand\xC0\xC8wet clay\n";
    assert_int_equal(
        count_differences(
            text, render(mesh_of_bytes(binary, sizeof binary - 1), PIXELS "array=cell:rock"), 0),
        0);
    skip_without_xml();
    write_text(
        "a.vti",
        "<VTKFile type=\"ImageData\"><ImageData WholeExtent=\"0 4 0 1 0 0\" Spacing=\"10 10 "
        "1\"><Piece Extent=\"0 4 0 1 0 0\"><CellData><Array type=\"String\" Name=\"rock\" "
        "format=\"ascii\">119 0 115 0 0 119 0</Array></CellData></Piece></ImageData></VTKFile>");
    assert_int_equal(
        count_differences(text, render(mesh_at("a.vti"), PIXELS "array=rock clip=x=99"), 0), 0);
    assert_holds(must("vtkshot scan a.vti a.vti --join --weld --array rock"),
                 "--category-list ,s,w\n");
}

#define RAMP(low, high)                                                                            \
    STRIP(2, "POINT_DATA 4\nSCALARS v float\nLOOKUP_TABLE default\n" #low " " #high " " #low       \
             " " #high "\n")

TEST(bands_symmetry_and_percentiles_set_the_scale) {
    const VtkshotImage *banded = render(mesh_of(RAMP(0, 1)), PIXELS "colormap=grey bands=2");
    assert_true(count_color(banded, 0x404040) == 50 && count_color(banded, 0xBFBFBF) == 50);
    assert_int_equal(count_differences(render(mesh_of(RAMP(-1, 3)), "size=200x200 range=symmetric"),
                                       render(mesh_of(RAMP(-1, 3)), "size=200x200 range=-3,3"), 0),
                     0);
    const VtkshotMesh *cells =
        mesh_of(STRIP(5, "CELL_DATA 4\nSCALARS v float\nLOOKUP_TABLE default\n9 -50 1 70\n"));
    const VtkshotImage *trimmed = render(cells, "size=200x200 range=40%,60%");
    assert_int_equal(
        count_differences(trimmed, render(cells, "size=200x200 range=1,9 range-marks=both"), 0), 0);
    assert_true(count_differences(trimmed, render(cells, "size=200x200 range=1,9"), 0) > 20);
    for (size_t count = 1; count < 60; count++) {
        double values[60];
        for (size_t i = 0; i < count; i++)
            values[i] = (double)(i * 61 % count);
        const double share = random_unit();
        assert_near(percentile_of(values, count, share), share * (double)(count - 1), 1e-12);
    }
}

TEST(alpha_is_used_only_when_asked_for) {
    static const char *const files[] = {
        STRIP(2, "CELL_DATA 1\nCOLOR_SCALARS c 4\n1 0 0 0.2\n"),
        STRIP(2, "CELL_DATA 1\nSCALARS c float\nLOOKUP_TABLE t\n0\nLOOKUP_TABLE t 1\n1 0 0 0.2\n")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_int_equal(hex_at(render(mesh_of(files[i]), PIXELS), 5, 5), 0xFF0000);
        assert_int_equal(hex_at(render(mesh_of(files[i]), PIXELS "alpha"), 5, 5), 0xFFCCCC);
    }
}

static void assert_map_color(const char *name, double position, uint32_t hex) {
    Colormap map = {0};
    VtkshotError error;
    REQUIRE(colormap_load(&map, name, &error), "%s", error.message);
    const Vec3 levels = colormap_at(&map, position);
    colormap_free(&map);
    REQUIRE(vec3_length(vec3_sub(levels, color_levels(color_from_hex(hex)))) < 2.5,
            "%s at %g is %g %g %g", name, position, levels.x, levels.y, levels.z);
}

/* The colours are Matplotlib's, and those of VTK 9.1's vtkColorTransferFunction. */
TEST(maps_and_presets_have_their_published_colours) {
    assert_map_color("plasma", 0.3, 0x8F0DA4);
    assert_map_color("magma", 0.7, 0xF7705C);
    assert_map_color("cividis", 0.5, 0x7D7C78);
    assert_map_color("twilight", 0.25, 0x6276BA);
    assert_map_color("viridis_r", 0.2, 0x7AD151);
    assert_map_color("jet", 0.375, 0x00FFFF);
    static const struct {
        const char *space;
        uint32_t at_30, at_80;
    } presets[] = {
        {"RGB", 0x593D93, 0x992433},  {"HSV", 0x27C496, 0xB89B14},
        {"Lab", 0x813F92, 0xAA2637},  {"Diverging", 0xB0BBFF, 0xF08A60},
        {"Step", 0xB21A0D, 0xB21A0D},
    };
    for (size_t i = 0; i < COUNT_OF(presets); i++) {
        write_text("p.json",
                   text_of("[\n\t{\"Name\" : \"x\", \"NanColor\" : [1, 1, 0], \"RGBPoints\" : [-2, "
                           "0.2, 0.3, 0.8, 8.0, 0.7, 0.1, 0.05], \"ColorSpace\" : \"%s\"}\n]",
                           presets[i].space));
        assert_map_color("p.json", 0.3, presets[i].at_30);
        assert_map_color("p.json_r", 0.2, presets[i].at_80);
    }

    write_text("cut.json", "[{\n\"RGBPoints\": [0, 1,");
    write_text("short.json", "{\"RGBPoints\": [0, 1, 1, 1]}");
    assert_refused("vtkshot render data/knot.vtk --colormap cut.json", "cut.json: line 2");
    assert_refused("vtkshot render data/knot.vtk --colormap short.json", "two or more");
    write_text("jet", "0 #102030\n1 #102030\n");
    assert_map_color("jet", 0.5, 0x102030);
}

RUN_TESTS(CASE(a_title_fills_its_fields_and_keeps_all_else),
          CASE(annotations_never_lie_on_the_model),
          CASE(the_box_has_ticks_in_the_files_own_coordinates),
          CASE(a_series_keeps_its_box_its_key_and_its_marks), CASE(the_font_covers_its_alphabets),
          CASE(a_missing_character_gives_one_warning_and_a_font_supplies_it),
          CASE(categories_are_clearly_different_and_never_blended),
          CASE(strings_are_categories_in_every_encoding),
          CASE(bands_symmetry_and_percentiles_set_the_scale),
          CASE(alpha_is_used_only_when_asked_for),
          CASE(maps_and_presets_have_their_published_colours))
