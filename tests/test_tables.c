/* Walks the tables of options and filters, so that a row which does nothing cannot be added. */
#include "tests/boxes.h"

#include "base/cache.h"
#include "options/options.h"
#include "tests/xml_samples.h"

#include <stdlib.h>
#include <string.h>

/* `before` are other options, without which the row has nothing to act on. */
static const struct {
    const char *name, *before, *values[4];
} examples[] = {
    {"calc", "", {"C=-T"}},
    {"only", "", {"1"}},
    {"transform", "", {"[2*x,y,z]"}},
    {"mirror", "", {"x", "y=100%", "1,1,0"}},
    {"keep", "", {"T<0.6"}},
    {"surface-streamlines", "", {"spin"}},
    {"arrow-length", "arrows=spin", {"equal"}},
    {"style", "", {"wireframe", "features", "points"}},
    {"tube", "streamlines=spin seeds=3", {"0.05", "T=0.1"}},
    {"warp", "", {"spin=0.25", "spin=auto", "spin"}},
    {"threshold", "", {"T=0.1,0.7", "T=,0.5", "T=0.5,"}},
    {"clip", "", {"z", "-x=25%", "1,1,0", "0,2,0@0.1,0.2,0.3"}},
    {"slice", "", {"y=0.3", "1,2,3@0.5,0.5,0.5"}},
    {"contour", "array=T", {"T=0.3,50%", "auto", "T=auto:2"}},
    {"streamlines", "", {"spin"}},
    {"seeds", "streamlines=spin", {"7", "0.2,0.3,0.4", "0.1,0.1,0.5:0.9,0.2,0.5:5"}},
    {"streamline-length", "streamlines=spin", {"0.1"}},
    {"isolines", "array=T", {"0.5"}},
    {"arrows", "", {"spin"}},
    {"arrow-count", "arrows=spin", {"9"}},
    {"arrow-scale", "arrows=spin", {"0.5"}},
    {"point-radius", "", {"0.05", "T=0.1"}},
    {"outline", "slice=z", {NULL}},
    {"volume", "", {NULL}},
};

static void append_option(void *text, const Option *option, const char *value) {
    buffer_printf(text, "%s%s%s ", option->name, value ? "=" : "", value ? value : "");
}

static const char *printed(const char *words) {
    Buffer text = {0};
    assert_true(request_print(&options_of(words)->figure, append_option, &text));
    return keep(buffer_take(&text));
}

/* Two blocks: a grid, and a square beside it. */
static const VtkshotMesh *sample(void) {
    Buffer text = {0};
    buffer_printf(
        &text, DATASET("STRUCTURED_POINTS") "DIMENSIONS 5 5 5\nSPACING 0.25 0.25 0.25\nPOINT_DATA "
                                            "125\nSCALARS T double\nLOOKUP_TABLE default\n");
    for (int i = 0; i < 125; i++)
        buffer_printf(&text, "%g ", i % 5 * 0.25);
    buffer_printf(&text, "\nVECTORS spin double\n");
    for (int i = 0; i < 125; i++)
        buffer_printf(&text, "%d %d 1 ", 2 - i / 5 % 5, i % 5 - 2);
    write_text("grid", keep(buffer_take(&text)));
    write_text("square", SQUARE);
    write_text("both",
               XML("vtkMultiBlockDataSet", "<DataSet file='grid'/><DataSet file='square'/>"));
    return mesh_at("both");
}

static void check_filter(const VtkshotMesh *mesh, const char *name, const char *before,
                         const char *value) {
    const char *plain = text_of("size=90x90 %s", before),
               *words = text_of("%s %s%s%s", plain, name, value ? "=" : "", value ? value : "");
    const char *again = printed(words);
    assert_holds(again, name);
    assert_string_equal(printed(again), again);
    const VtkshotImage *image = render(mesh, words);
    REQUIRE(count_differences(image, render(mesh, again), 0) == 0, "%s is not %s", again, words);
    REQUIRE(count_differences(image, render(mesh, plain), 0) > 0, "%s changes nothing", words);
}

TEST(every_filter_parses_prints_and_changes_the_picture) {
    skip_without_xml();
    const VtkshotMesh *mesh = sample();
    for (FilterId id = 0; id < FILTER_COUNT; id++) {
        const char *name = filter_table[id]->option.name;
        size_t row = 0;
        while (row < COUNT_OF(examples) && strcmp(examples[row].name, name) != 0)
            row++;
        REQUIRE(row < COUNT_OF(examples), "--%s has no example here", name);
        for (size_t i = 0; i == 0 || (i < 4 && examples[row].values[i] != NULL); i++)
            check_filter(mesh, name, examples[row].before, examples[row].values[i]);
    }
}

TEST(every_other_kind_of_value_prints_as_it_was_given) {
    static const char *const words[] = {
        "size=30x20",
        "background=transparent",
        "background=#0a0b0c",
        "light=none",
        "light=1,2,-3",
        "view=-y",
        "scale=1,2,3",
        "texture-map=1,2,3,4,5,6,7,8",
        "component=magnitude",
        "component=2",
        "range=data",
        "range=symmetric",
        "range=2%,7",
        "range=0.1,0.30000000000000004",
        "block=a block=b",
        "opacity-map=1:0,50%:0.5",
        "shape=box:0,1,2,3,4,5 shape=sphere:1,2,3,4 shape=cylinder:1,2,3:4,5,6:7",
        "no-edges",
        "step=-1",
        "preset=1e",
        "title={time}",
        "edges layer color=#ff0000 add=b.vtk opacity=0.5"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        assert_string_equal(printed(words[i]), text_of("%s ", words[i]));
    assert_string_equal(printed("edges no-edges zoom=2 zoom=3"), "zoom=3 no-edges ");
}

TEST(a_preset_gives_way_to_any_option_and_to_a_later_preset) {
    const FigureRequest *figure = &options_of("legend ambient=0.5 preset=1c preset=1f")->figure;
    const Light *light = &figure->panels->render.light;
    assert_true(figure->panels->legend && light->ambient == 0.5 && light->diffuse == 0.7);
    assert_true(figure->size[0] == 1000 && light->kind == LIGHT_HEADLIGHT);
}

static int made, freed;

static bool make_number(void *thing, const void *context, VtkshotError *error) {
    made++;
    return (*(int *)thing = *(const int *)context) >= 0 || FAIL(error, "negative");
}

static void free_number(void *thing) {
    (void)thing;
    freed++;
}

static bool get_number(Cache *cache, int number, size_t slot) {
    static const CacheKind kind = {sizeof(int), make_number, free_number};
    CacheHolds holds = {0};
    const int *found = cache_get(
        cache, &(CacheQuery){&kind, &number, &number, sizeof number, NULL, slot}, &holds, NULL);
    const bool ok = found != NULL && *found == number;
    cache_release(&holds);
    return ok;
}

TEST(a_cache_keeps_the_last_thing_of_each_slot_and_no_failure) {
    Cache *cache = cache_new();
    assert_true(get_number(cache, 5, 1) && get_number(cache, 6, 2) && get_number(cache, 5, 1));
    assert_true(made == 2 && freed == 0);
    assert_true(get_number(cache, 7, 1) && get_number(cache, 8, CACHE_NO_SLOT));
    assert_true(made == 4 && freed == 2);
    assert_true(!get_number(cache, -1, 1) && !get_number(cache, -1, 1) && get_number(cache, 7, 1));
    assert_true(made == 6 && freed == 4);
    cache_free(cache);
    assert_int_equal(freed, 6);
}

/* A pipe can be read only once. */
TEST(a_series_reads_an_added_file_once) {
    write_text("a1.vtk", SQUARE);
    write_text("a2.vtk", SQUARE);
    must("mkfifo body && (cat a1.vtk >body &) && timeout 20 vtkshot render a1.vtk a2.vtk --size "
         "30x30 --add body --slice x -o 'f%%d.png' && test -s f1.png");
}

RUN_TESTS(CASE(every_filter_parses_prints_and_changes_the_picture),
          CASE(every_other_kind_of_value_prints_as_it_was_given),
          CASE(a_preset_gives_way_to_any_option_and_to_a_later_preset),
          CASE(a_cache_keeps_the_last_thing_of_each_slot_and_no_failure),
          CASE(a_series_reads_an_added_file_once))
