/* Which array is shown, how it is mapped, and the legend. */
#include "tests/support.h"
#include "text/font.h"
#include "text/ticks.h"

/* The square fills the image, so that column c lies at (c + 0.5) / 100 across it. */
#define FILLED                                                                                     \
    "size=100x10 supersample=1 light=none no-legend eye=0,0,5 projection=orthographic "            \
    "window=-1,1,-1,1 "
#define LEFT_TO_RIGHT(type, low, high)                                                             \
    SQUARE "POINT_DATA 4\nSCALARS s " type "\n" low " " high " " high " " low "\n"

static const VtkshotImage *filled(const char *text, const char *words) {
    return render(mesh_of(text), text_of(FILLED "%s", words));
}

static void assert_color_near(uint32_t hex, uint32_t expected) {
    for (int shift = 0; shift < 24; shift += 8)
        assert_near(hex >> shift & 255, expected >> shift & 255, 1);
}

TEST(the_maps_have_their_published_colours) {
    static const struct {
        const char *name;
        uint32_t low, middle, high;
    } maps[] = {
        {"viridis", 0x440154, 0x21908C, 0xFDE725}, {"inferno", 0x000004, 0xBB3755, 0xFCFFA4},
        {"turbo", 0x30123B, 0xA3FD3D, 0x7A0403},   {"coolwarm", 0x3B4CC0, 0xDDDDDD, 0xB40426},
        {"grey", 0x000000, 0x808080, 0xFFFFFF},    {"oregon", 0x4747DB, 0xFFFF00, 0xE04C4C}};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        const VtkshotImage *image = filled(LEFT_TO_RIGHT("float", "0", "100"),
                                           text_of("range=30.5,70.5 colormap=%s", maps[i].name));
        assert_int_equal(hex_at(image, 5, 5), maps[i].low);
        assert_color_near(hex_at(image, 50, 5), maps[i].middle);
        assert_int_equal(hex_at(image, 95, 5), maps[i].high);
    }
}

TEST(colour_comes_from_the_best_source) {
    static const struct {
        const char *attributes;
        uint32_t expected; /* at the left */
    } cases[] = {
        {"POINT_DATA 4\nSCALARS s int\n0 1 1 0\nCELL_DATA 1\nCOLOR_SCALARS c 4\n1 .2 0 .5\n",
         0xFF3300},
        {"POINT_DATA 4\nSCALARS s int\n0 1 1 0\nSCALARS t int\nLOOKUP_TABLE own\n0 1 1 "
         "0\nLOOKUP_TABLE own 2\n0 1 0 1 1 1 1 1\n",
         0x00FF00},
        {"POINT_DATA 4\nFIELD f 1\na 1 4 int\n1 0 0 1\nSCALARS s int\n0 1 1 0\n", 0x440154},
        {"POINT_DATA 4\nGLOBAL_IDS g int\n0 1 2 3\nFIELD f 2\nsame 1 4 int\n7 7 7 7\nv 2 4 int\n-3 "
         "-4 1 0 0 1 5 0\n",
         0xFDE725},
        {"POINT_DATA 4\nCOLOR_SCALARS label 1\n1 0 0 1\n", 0xFDE725},
        {"CELL_DATA 1\nFIELD f 1\nRGB 3 1 unsigned_char\n1 2 3\n", 0x010203},
        {"POINT_DATA 4\nNORMALS n float\n0 0 1 0 0 2 0 0 1 0 0 1\n", 0x9FC4E8},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_color_near(
            hex_at(filled(text_of(SQUARE "%s", cases[i].attributes), "size=1000x4"), 0, 2),
            cases[i].expected);
}

TEST(arrays_and_components_can_be_named) {
    const char *text = SQUARE
        "POINT_DATA 4\nVECTORS p float\n3 0 4 3 0 4 3 0 4 3 0 4\nCELL_DATA 1\nSCALARS p int\n1\n";
    static const char *const choices[] = {"array=p component=1", "array=cell:p",
                                          "array=p component=x", "array=point:p component=2",
                                          "array=p"};
    static const uint32_t levels[] = {0, 51, 153, 204, 255};
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        assert_int_equal(
            hex_at(filled(text, text_of("colormap=grey range=0,5 %s", choices[i])), 5, 5) & 255,
            levels[i]);
    assert_holds(render_error(mesh_of(text), "array=q"),
                 "no numeric array 'q'; the file has point:p, cell:p");
    assert_holds(render_error(mesh_of(text), "array=p component=3"), "no component 3");
}

TEST(a_logarithmic_scale_maps_the_interpolated_value) {
    const VtkshotImage *image = filled(LEFT_TO_RIGHT("float", "1", "101"), "colormap=grey log");
    for (int column = 0; column < 100; column++)
        assert_near(hex_at(image, column, 5) & 255, 255 * log(column + 1.5) / log(101), 0.6);
    assert_holds(render_error(mesh_of(LEFT_TO_RIGHT("float", "-1", "0")), "log"),
                 "--log needs values above 0");
    assert_holds(render_error(mesh_of(LEFT_TO_RIGHT("float", "1", "2")), "log range=0,1"),
                 "--log needs a range above 0");
}

TEST(nan_has_its_own_colour_and_stays_out_of_the_range) {
    const VtkshotImage *image = render(
        mesh_of(DATASET(
            "STRUCTURED_POINTS") "DIMENSIONS 4 2 1\nCELL_DATA 3\nSCALARS s float\n4 nan 6\n"),
        "size=90x30 colormap=grey background=red");
    assert_true(hex_at(image, 15, 15) == 0 && hex_at(image, 45, 15) == 0xE08AD8 &&
                hex_at(image, 75, 15) == 0xFFFFFF);
}

TEST(a_nearly_constant_field_is_one_colour) {
    assert_int_equal(
        count_color(filled(LEFT_TO_RIGHT("float", "300", "300.00003"), "colormap=grey"), 0x808080),
        1000);
    assert_int_equal(
        count_color(filled(LEFT_TO_RIGHT("double", "1", "1.00000000000001"), "colormap=grey"),
                    0x808080),
        1000);
    assert_int_equal(count_color(filled(LEFT_TO_RIGHT("int", "0", "0"), "colormap=grey"), 0x808080),
                     1000);
    assert_int_equal(
        hex_at(filled(LEFT_TO_RIGHT("double", "101325", "101325.01"), "colormap=grey"), 99, 5),
        0xFEFEFE);
}

TEST(a_map_file_is_read_however_it_is_typed) {
    static const char *const files[] = {
        "20 1 0 0\n60 0 0 1\n", "value,r,g,b\r\n20,255,0,0\r\n\r\n60, 0, 0, 255",
        "# note\n20 #ff0000\r60 blue # end\n", "\xEF\xBB\xBF\"20,0\";1,0;0;0\n60,0;0;0;1,0\n",
        "20,0 1,0 0 0\n60\t0\t0\t1\n"};
    const char *ramp = LEFT_TO_RIGHT("float", "-0.5", "99.5");
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text("map.txt", files[i]);
        const VtkshotImage *image = filled(ramp, "colormap=map.txt");
        assert_true(hex_at(image, 20, 5) == 0xFF0000 && hex_at(image, 30, 5) == 0xBF0040 &&
                    hex_at(image, 60, 5) == 0x0000FF);
    }
    assert_color_near(hex_at(filled(ramp, "colormap=map.txt range=data"), 25, 5), 0xBE0041);
    write_text("map.txt", "1 red\n0 blue\n");
    assert_holds(render_error(mesh_of(ramp), "colormap=map.txt"),
                 "map.txt: line 2: the values must not fall");
    write_text("map.txt", "value r g b\nn/a 1 0 0\n1 0 1 0\n2 0 0 1\n");
    assert_holds(render_error(mesh_of(ramp), "colormap=map.txt"),
                 "line 2: expected a value, found 'n/a'");
    assert_holds(render_error(mesh_of(ramp), "colormap=mud"), "viridis, inferno");
}

static const char *labels(double low, double high, bool logarithmic) {
    Tick ticks[MOST_TICKS];
    const char *text = "";
    for (int i = 0, count = ticks_choose(low, high, logarithmic, 6, ticks); i < count; i++)
        text = text_of("%s%s ", text, ticks[i].label.text);
    return text;
}

TEST(ticks_are_round_and_tell_values_apart) {
    assert_string_equal(labels(0, 1, false), "0 0.2 0.4 0.6 0.8 1 ");
    assert_string_equal(labels(-13.7, 21, false), "-10 0 10 20 ");
    assert_string_equal(labels(101324.98, 101325.02, false),
                        "101324.98 101324.99 101325 101325.01 101325.02 ");
    assert_string_equal(labels(0, 2.1e-9, false), "0 5e-10 1e-9 1.5e-9 2e-9 ");
    assert_string_equal(labels(0.008, 130, true), "0.01 0.1 1 10 100 ");
    assert_string_equal(labels(1, 30, true), "1 2 5 10 20 ");
    assert_string_equal(labels(2.5e7, 2.5e7, false), "2.5e7 ");
    assert_string_equal(labels(-1.7e308, 1.7e308, false), "-1e308 0 1e308 ");
}

/* Everything but the red model must be the same with the legend as without it. */
TEST(the_legend_stays_clear_of_the_model_and_reads_on_any_background) {
    write_text("red.txt", "0 red\n1 red\n");
    static const int sizes[][2] = {{400, 400}, {900, 200}, {200, 500}};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        const int width = sizes[i / 2][0], height = sizes[i / 2][1];
        const VtkshotImage *image = render(mesh_of(LEFT_TO_RIGHT("float", "0", "1")),
                                           text_of("size=%dx%d colormap=red.txt background=%s",
                                                   width, height, i % 2 ? "black" : "white"));
        const uint32_t background = hex_at(image, 0, 0);
        int runs = 0;
        for (int column = 1; column < width; column++)
            runs += hex_at(image, column, height / 2) == 0xFF0000 &&
                    hex_at(image, column - 1, height / 2) != 0xFF0000;
        assert_int_equal(runs, 2); /* the model and the bar */
        assert_true(count_color(image, i % 2 ? 0xFFFFFF : 0x141414) > 100);
        assert_true(extent_of(image, background).right < width - 1);
    }
    const VtkshotMesh *plain = mesh_of(SQUARE);
    assert_int_equal(
        count_differences(render(plain, "size=99x99"), render(plain, "size=99x99 no-legend"), 0),
        0);
}

TEST(every_glyph_draws_within_its_advance) {
    static float distances[60][60];
    for (int character = '!'; character <= '~'; character++) {
        const char text[2] = {(char)character, 0};
        DistanceField field = {60, 0, 60, &distances[0][0], 1};
        for (int i = 0; i < 3600; i++)
            distances[i / 60][i % 60] = INFINITY;
        font_draw(&field, NULL, text, (TextPlace){10, 40, 20, false});
        int inked = 0;
        for (int i = 0; i < 3600; i++) {
            inked += distances[i / 60][i % 60] < 0;
            REQUIRE(distances[i / 60][i % 60] >= 0 ||
                        (i % 60 >= 9 && i % 60 < 10 + font_measure(NULL, text, 20)),
                    "%c spills", character);
        }
        assert_true(inked >= 4);
    }
}

/* Of the legend's labels: their ink lies right of the bar, which ends at `left`. */
static size_t count_label_ink(const VtkshotImage *image, int left, bool *touches_border) {
    size_t count = 0;
    for (int row = 0; row < image->height; row++) {
        for (int column = left; column < image->width; column++) {
            const bool inked = hex_at(image, column, row) < 0x808080;
            count += inked;
            *touches_border |=
                inked && (column == image->width - 1 || row == 0 || row == image->height - 1);
        }
    }
    return count;
}

TEST(long_labels_are_neither_cut_nor_alike) {
    static const char *const ranges[][2] = {{"-101325.08,-101325.02", "-101325.09,-101325.03"},
                                            {"1.00001e-12,1.00007e-12", "1.00001e-13,1.00007e-13"}};
    static const int sizes[] = {64, 100, 190, 300};
    const VtkshotMesh *mesh = mesh_of(SQUARE "CELL_DATA 1\nSCALARS p double\n1\n");
    for (size_t i = 0; i < COUNT_OF(ranges) * COUNT_OF(sizes); i++) {
        const int size = sizes[i / 2];
        const VtkshotImage *images[2];
        for (size_t k = 0; k < 2; k++) {
            bool is_cut = false;
            images[k] = render(mesh, text_of("size=%dx%d range=%s", size, size, ranges[i % 2][k]));
            assert_true(count_label_ink(images[k], size - (size < 300 ? 15 : 29), &is_cut) > 60);
            assert_false(is_cut);
        }
        assert_true(count_differences(images[0], images[1], 0) > 0);
    }
    Tick ticks[MOST_TICKS];
    const int count = ticks_choose(1, 1 + 0x1p-51, false, 9, ticks);
    for (int i = 1; i < count; i++)
        assert_string_not_equal(ticks[i].label.text, ticks[i - 1].label.text);
}

RUN_TESTS(CASE(the_maps_have_their_published_colours), CASE(colour_comes_from_the_best_source),
          CASE(arrays_and_components_can_be_named),
          CASE(a_logarithmic_scale_maps_the_interpolated_value),
          CASE(nan_has_its_own_colour_and_stays_out_of_the_range),
          CASE(a_nearly_constant_field_is_one_colour), CASE(a_map_file_is_read_however_it_is_typed),
          CASE(ticks_are_round_and_tell_values_apart),
          CASE(the_legend_stays_clear_of_the_model_and_reads_on_any_background),
          CASE(every_glyph_draws_within_its_advance), CASE(long_labels_are_neither_cut_nor_alike))
