/* Labels, presets, levels and ticks that must agree with the scale that they stand on. */
#include "tests/support.h"
#include "text/ticks.h"

#define FLAT "size=120x60 projection=orthographic light=none no-legend supersample=1 view=+z "

TEST(a_border_between_labels_is_straight) {
    static const char *const files[] = {
        DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 3 1\nSPACING 4 1 1\nPOINT_DATA 6\nSCALARS a "
                                     "int\n1 5 1 5 1 5\n",
        POLYDATA "POINTS 4 int\n0 0 0 4 0 0 4 2 0 0 2 0\nPOLYGONS 2 8\n3 0 1 3 3 1 2 3\nPOINT_DATA "
                 "4\nSCALARS a int\n1 5 5 1\n"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const VtkshotImage *image = render(mesh_of(files[i]), FLAT "categories");
        assert_int_not_equal(hex_at(image, 30, 30), hex_at(image, 90, 30));
        for (int row = 5; row < 55; row++)
            assert_true(hex_at(image, 59, row) == hex_at(image, 30, 30) &&
                        hex_at(image, 60, row) == hex_at(image, 90, 30));
    }
}

static uint32_t middle_of_preset(const char *keys) {
    write_text("map.json", text_of("[{%s}]", keys));
    return hex_at(render(mesh_of(SQUARE "POINT_DATA 4\nSCALARS a int\n1 1 1 1\n"),
                         FLAT "colormap=map.json range=0,2"),
                  60, 30);
}

TEST(a_logarithmic_preset_keeps_its_places) {
    assert_int_equal(
        middle_of_preset("\"RGBPoints\": [0.01,0,0,1, 1,0,1,0, 100,1,0,0], \"UseLogScale\": 1"),
        0x00FF00);
    assert_int_equal(
        middle_of_preset(
            "\"UseLogScale\": true, \"RGBPoints\": [1,0,0,0, 10,0,0,0, 1000,1,1,1, 1e4,1,1,1]"),
        0x808080);
    assert_int_equal(
        middle_of_preset("\"UseLogScale\": 1, \"RGBPoints\": [0,0,0,1, 1,0,1,0, 2,1,0,0]"),
        0x00FF00);
}

TEST(hue_goes_the_short_way_round_where_the_preset_says) {
    assert_int_equal(middle_of_preset("\"ColorSpace\": \"HSV\", \"RGBPoints\": [0,0,0,1, 1,1,0,0]"),
                     0x00FF00);
    assert_int_equal(
        middle_of_preset(
            "\"HSVWrap\": 1, \"ColorSpace\": \"HSV\", \"RGBPoints\": [0,0,0,1, 1,1,0,0]"),
        0xFF00FF);
    /* These two lie on either side of the hue of 180 degrees. The long way leads through red. */
    const uint32_t teal = middle_of_preset(
        "\"ColorSpace\": \"Diverging\", \"RGBPoints\": [0,0,0.6,0.5, 1,0,0.6,0.65]");
    assert_true(teal >> 16 < 40 && (teal >> 8 & 255) > 140);
}

TEST(round_levels_on_a_logarithmic_scale_go_by_decades) {
    write_text(
        "in", SQUARE
        "POINT_DATA 4\nSCALARS k double\n2e-5 3000 3000 0\nSCALARS T double\n0 110 110 0.01\n");
    assert_holds(must("vtkshot scan in --log --isolines auto"),
                 "--isolines 0.0001,0.001,0.01,0.1,1,10,100,1000\n");
    assert_holds(must("vtkshot scan in --log --contour k=auto:3"), "--contour k=0.002,0.2,30\n");
    assert_holds(must("vtkshot scan in --log --array T --isolines auto"),
                 "--isolines 0.03,0.1,0.3,1,3,10,30,100\n");
    assert_holds(must("vtkshot scan in --log --isolines T=auto"), "--isolines T=10,20,30,");
}

TEST(coordinates_are_written_out_where_that_is_no_longer) {
    static const struct {
        double low, high;
        const char *second;
    } axes[] = {{5400000, 5400020, "5400005"},
                {-12000400, -12000000, "-12000300"},
                {1e6, 1e6 + 2, "1000000.5"},
                {1e7, 5e7, "2e7"},
                {0, 4e-6, "1e-6"}};
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        Tick ticks[MOST_TICKS];
        assert_int_equal(ticks_for_coordinates(axes[i].low, axes[i].high, 5, ticks), 5);
        assert_string_equal(ticks[1].label.text, axes[i].second);
    }
}

/* The name stands left of the box, in rows that no tick's label has. */
TEST(an_axis_with_long_labels_keeps_its_name) {
    const VtkshotImage *image = render(
        mesh_of(DATASET(
            "STRUCTURED_POINTS") "DIMENSIONS 2 2 1\nORIGIN 0 12345000.05 0\nSPACING 3.4 2.9 1\n"),
        "size=600x600 axes=box color=red");
    int runs = 0;
    for (int row = 0, was_inked = 0; row < 600; row++) {
        int is_inked = 0;
        for (int column = 0; column < 60; column++)
            is_inked |= hex_at(image, column, row) != 0xFFFFFF;
        runs += is_inked && !was_inked;
        was_inked = is_inked;
    }
    assert_int_equal(runs, 5 + 1);
}

TEST(scan_gives_the_camera_of_the_picture_with_spheres_and_arrows) {
    static const char *const looks[] = {"--point-radius 0.05 --fov 140 --view iso",
                                        "--arrows u --fov 150 --view iso"};
    write_text("in", SQUARE "POINT_DATA 4\nVECTORS u int\n0 0 1 0 0 1 0 0 1 0 0 1\n");
    for (size_t i = 0; i < COUNT_OF(looks); i++)
        must("vtkshot scan in --size 99x99 %s -o view && vtkshot render in --options view -o a.png "
             "&& vtkshot render in --size 99x99 %s -o b.png && vtkshot diff a.png b.png",
             looks[i], looks[i]);
}

TEST(the_name_of_an_array_keeps_its_accents) {
    static const char *const names[] = {"température", "Größe", "año"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const VtkshotMesh *mesh =
            mesh_of(text_of(SQUARE "POINT_DATA 4\nSCALARS %s int\n1 2 3 4\n", names[i]));
        assert_int_equal(
            count_differences(render(mesh, "size=500x500"),
                              render(mesh, text_of("size=500x500 legend-title=%s", names[i])), 0),
            0);
    }
}

TEST(a_short_option_that_fits_several_lists_them) {
    assert_refused("vtkshot render a --ax box",
                   "--ax is too short; it could be --axis-titles, --axes, --axes-bounds");
    assert_refused("vtkshot render a --arrow=3",
                   "it could be --arrows, --arrow-count, --arrow-scale");
    assert_refused("vtkshot render a --zz", "has no option --zz");
}

static void append_words(Buffer *font, const uint16_t *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        buffer_append(font, (const uint8_t[]){(uint8_t)(words[i] >> 8), (uint8_t)words[i]}, 2);
}

/* A TrueType font whose only character, U+263A, has an empty outline, as in a colour font. */
static void write_font_of_empty_glyph(const char *path) {
    enum { ROOM = 32 }; /* 16-bit words for each table */
    static const struct {
        char tag[5];
        uint16_t words[ROOM];
    } tables[] = {{"cmap", {0, 1, 3, 1, 0, 12, 6, 12, 0, 0x263A, 1, 1}},
                  {"glyf", {0}},
                  {"head", {1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000}},
                  {"hhea", {1, 0, 800, [17] = 2}},
                  {"hmtx", {900, 0, 900, 0}},
                  {"loca", {0}},
                  {"maxp", {1, 0, 2}}};
    Buffer font = {0};
    append_words(&font, (const uint16_t[]){1, 0, COUNT_OF(tables), 64, 2, 48}, 6);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        buffer_append(&font, tables[i].tag, 4);
        append_words(&font,
                     (const uint16_t[]){0, 0, 0,
                                        (uint16_t)(12 + 16 * COUNT_OF(tables) + i * 2 * ROOM), 0,
                                        2 * ROOM},
                     6);
    }
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        append_words(&font, tables[i].words, ROOM);
    write_file(path, keep(font.bytes), font.size);
}

TEST(an_empty_glyph_is_a_box_with_a_warning) {
    if (strstr(must("vtkshot --version"), "FreeType") == NULL)
        skip();
    write_font_of_empty_glyph("empty.ttf");
    write_text("in", SQUARE);
    assert_holds(shell("vtkshot render in --title ☺ --font empty.ttf --size 300x300 -o a.png").err,
                 "no character U+263A");
    must("vtkshot render in --title ☺ --size 300x300 -o b.png && vtkshot diff a.png b.png");
}

RUN_TESTS(CASE(a_border_between_labels_is_straight), CASE(a_logarithmic_preset_keeps_its_places),
          CASE(hue_goes_the_short_way_round_where_the_preset_says),
          CASE(round_levels_on_a_logarithmic_scale_go_by_decades),
          CASE(coordinates_are_written_out_where_that_is_no_longer),
          CASE(an_axis_with_long_labels_keeps_its_name),
          CASE(scan_gives_the_camera_of_the_picture_with_spheres_and_arrows),
          CASE(the_name_of_an_array_keeps_its_accents),
          CASE(a_short_option_that_fits_several_lists_them),
          CASE(an_empty_glyph_is_a_box_with_a_warning))
