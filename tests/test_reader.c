/* Good files, however they were written or saved. */
#include "mesh/array.h"
#include "tests/samples.h"
#include "tests/support.h"

#include <ctype.h>

static void assert_same_picture(const VtkshotMesh *mesh, const char *clean) {
    assert_null(vtkshot_mesh_warning(mesh, 0));
    assert_int_equal(
        count_differences(render(mesh, "size=80x80"), render(mesh_of(clean), "size=80x80"), 0), 0);
}

TEST(every_dataset_kind_is_read) {
    const double areas[] = {2.5 * 2 - 2.5 * 1.5 / 2 + 1.25 * sqrt(1 + 1.25 * 1.25),
                            1.5 + 1.5 * sqrt(3), 22, 6, 1};
    const size_t cells[] = {4, 2, 1, 2, 2};
    for (MeshKind kind = 0; kind < MESH_KIND_COUNT; kind++) {
        const VtkshotMesh *mesh = mesh_of(sample_texts[kind]);
        assert_int_equal(mesh->dataset.whole->kind, kind);
        assert_int_equal(mesh->dataset.whole->cell_count, cells[kind]);
        assert_near(surface_area(mesh->dataset.surface), areas[kind], 1e-12);
    }
}

TEST(binary_types_have_their_widths) {
    const Buffer file = sample_binary(sample_binary_grid);
    const VtkshotMesh *mesh = mesh_of_bytes(file.bytes, file.size);
    assert_memory_equal(values_of(mesh, ON_POINTS, "wide"), ((const double[]){-1, 2, 3, 4}), 32);
    assert_memory_equal(values_of(mesh, ON_POINTS, "narrow"), ((const double[]){5, 6, 7, -8}), 32);
    assert_memory_equal(values_of(mesh, ON_POINTS, "flags"), ((const double[]){1, 0, 1, 0}), 32);
    /* These start with two bytes that are line feeds. */
    assert_memory_equal(values_of(mesh, ON_POINTS, "s"), ((const double[]){2570, -300, 10, 32}),
                        32);
    assert_int_equal(mesh->dataset.whole->array_count, 5);
}

TEST(binary_files_may_have_any_line_ends) {
    const char *const endings[] = {"\r\n", "\r", " \n"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const Buffer file = sample_binary(replaced(sample_binary_grid, "\n", endings[i]));
        assert_true(values_of(mesh_of_bytes(file.bytes, file.size), ON_POINTS, "s")[0] == 2570);
    }
}

TEST(line_ends_and_blanks_do_not_matter) {
    static const char *const edits[][2] = {{"\n", "\r\n"},
                                           {"\n", "\r"},
                                           {"\n", "\r\r\n"},
                                           {"\n", " \t\n  "},
                                           {" ", "\t"},
                                           {" ", "\xC2\xA0"},
                                           {"# vtk", "\n\n# vtk"},
                                           {"# vtk", "\xEF\xBB\xBF# vtk"},
                                           {"test\n", "\n"},
                                           {"test\n", ""},
                                           {"test\n", "# caf\xE9\n\n"},
                                           {"Version 3.0", "Version 3.4"},
                                           {"\nDATASET", "\n# note\nDATASET"}};
    for (const char *const *text = sample_texts; *text; text++) {
        for (size_t i = 0; i < COUNT_OF(edits); i++)
            assert_same_picture(mesh_of(replaced(*text, edits[i][0], edits[i][1])), *text);
        assert_same_picture(mesh_of_bytes(*text, strlen(*text) - 1), *text);
        assert_same_picture(mesh_of(text_of("%s\x1A", *text)), *text);
    }
}

TEST(letter_case_does_not_matter) {
    for (const char *const *text = sample_texts; *text; text++) {
        for (int upper = 0; upper < 2; upper++) {
            char *changed = text_of("%s", *text);
            for (char *at = changed; *at; at++)
                *at = (char)(upper ? toupper(*at) : tolower(*at));
            const char *words = "size=80x80 no-legend";
            assert_int_equal(count_differences(render(mesh_of(changed), words),
                                               render(mesh_of(*text), words), 0),
                             0);
        }
    }
}

TEST(wide_encodings_are_read_with_or_without_a_mark) {
    const char *text = sample_texts[0];
    for (size_t form = 0; form < 8; form++) {
        const size_t width = form & 1 ? 4 : 2, mark = form >> 1 & 1, count = mark + strlen(text);
        uint8_t *bytes = keep(calloc(count, width));
        for (size_t i = 0; i < 2 * count; i++) {
            const unsigned unit = i / 2 < mark ? 0xFEFF : (unsigned)text[i / 2 - mark];
            bytes[i / 2 * width + (form & 4 ? width - 1 - i % 2 : i % 2)] =
                (uint8_t)(unit >> 8 * (i % 2));
        }
        assert_same_picture(mesh_of_bytes(bytes, count * width), text);
    }
}

TEST(numbers_may_be_typed_in_other_ways) {
    static const char *const edits[][2] = {{"150.0", "1.5D+02"},
                                           {"150.0", "+15e1"},
                                           {"0.5", ".5"},
                                           {"LOOKUP_TABLE default\n", ""},
                                           {"heat float 1\n", "heat float "},
                                           {"POINTS 6", "POINTS\n6"},
                                           {".", ","}};
    for (size_t i = 0; i < COUNT_OF(edits); i++)
        assert_same_picture(mesh_of(replaced(sample_texts[0], edits[i][0], edits[i][1])),
                            sample_texts[0]);
}

TEST(gzip_and_standard_input_are_read) {
    must("set -e; vtkshot render data/elbow.vtk --size 90x90\n"
         "(head -c 999 data/elbow.vtk | gzip; tail -c +1000 data/elbow.vtk | gzip) > packed.vtk\n"
         "vtkshot render packed.vtk --size 90x90; cmp elbow.png packed.png\n"
         "cat packed.vtk | vtkshot render - --size 90x90; cmp elbow.png stdin.png");
    assert_refused("head -c 2000 packed.vtk | vtkshot info -", "gzip data is truncated");
}

TEST(names_are_decoded) {
    const VtkshotMesh *mesh = mesh_of(
        SQUARE "CELL_DATA 1\nSCALARS a%20b%25 float\n1\nSCALARS temp\xE9rature int\n2\n"
               "VECTORS wind speed float\n3 0 0\nFIELD f 2\n1st 1 1 int\n4\ninfo 1 1 int\n5\n");
    const char *const names[] = {"a b%", "temp\xC3\xA9rature", "wind speed", "1st", "info"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_true(values_of(mesh, ON_CELLS, names[i])[0] == (double)i + 1);
}

TEST(a_name_may_look_like_a_comment_a_number_or_a_keyword) {
    static const char *const names[] = {
        "#",    "#hits", "7", "nan", "METADATA", "information_gain", "COMPONENT_NAMES",
        "NAME", "FIELD"};
    static const char *const before[] = {
        "",
        "# 1 2 3\n# 1 2 and so on\n",
        "# 10 20 grid\n# 1 2 int values\n",
        "METADATA\n\n",
        "METADATA\nCOMPONENT_NAMES\nu\n\n",
        "METADATA\nINFORMATION 1\nNAME K LOCATION vtkDataArray\nDATA 1\n\n",
        "METADATA\nINFORMATION 1\nNAME K LOCATION L\nDATA 3\na\n\nb%20c\n\n"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        for (size_t k = 0; k < COUNT_OF(before); k++) {
            const VtkshotMesh *mesh =
                mesh_of(text_of(SQUARE "CELL_DATA 1\nFIELD f 2\nfirst 1 1 int\n4\n%s%s 1 1 %s\n5\n",
                                before[k], names[i], k % 2 ? "vtktypeint64" : "unsigned_char"));
            assert_null(vtkshot_mesh_warning(mesh, 0));
            assert_true(values_of(mesh, ON_CELLS, names[i])[0] == 5);
        }
    }
}

TEST(sections_come_in_any_order_and_more_than_once) {
    const VtkshotMesh *mesh = mesh_of(
        UNSTRUCTURED
        "CELL_TYPES 1\n3\nCELLS 1 3\n2 0 1\nPOINTS 2 int\n0 0 0 1 0 0\nCELL_DATA 1\n"
        "POINT_DATA 2\nTENSORS6 t float\n1 2 3 4 5 6 1 2 3 4 5 7\nCELL_DATA 1\nGLOBAL_IDS t "
        "vtkIdType\n9\n"
        "POINT_DATA 2\nEDGE_FLAGS e unsigned_char\n0 1\nTEXTURE_COORDINATES c 1 float\n0 nan\n");
    assert_true(values_of(mesh, ON_POINTS, "t")[11] == 7 && values_of(mesh, ON_CELLS, "t")[0] == 9);
    assert_true(isnan(values_of(mesh, ON_POINTS, "c")[1]));
}

TEST(the_size_of_a_cell_list_is_trusted_over_its_count) {
    assert_int_equal(
        mesh_of(POLYDATA "POINTS 3 int\n0 0 0 1 0 0 2 0 0\nVERTICES 1 6\n1 0 1 1 1 2\n")
            ->dataset.whole->cell_count,
        3);
    assert_int_equal(
        mesh_of(POLYDATA "POINTS 1 int\n0 0 0\nLINES 0 0\n")->dataset.surface->lists[POINTS].count,
        1);
}

TEST(an_empty_dataset_is_no_error) {
    static const char *const texts[] = {
        POLYDATA "POINTS 0 float\n", UNSTRUCTURED "POINTS 0 float\n",
        DATASET("STRUCTURED_POINTS") "DIMENSIONS 0 0 0\n",
        DATASET("STRUCTURED_GRID") "DIMENSIONS 0 0 0\nPOINTS 0 float\n",
        DATASET("RECTILINEAR_GRID") "DIMENSIONS 0 0 0\nX_COORDINATES 1 double\n0\nY_COORDINATES 1 "
                                    "double\n0\nZ_COORDINATES 1 double\n0\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const VtkshotMesh *mesh = mesh_of(texts[i]);
        assert_int_equal(mesh->dataset.whole->point_count + mesh->dataset.whole->cell_count, 0);
        assert_int_equal(mesh->dataset.surface->cell_count, 0);
    }
}

TEST(an_extent_puts_the_origin_at_index_zero) {
    const Bounds bounds =
        mesh_of(
            DATASET("STRUCTURED_POINTS") "SPACINGS 2 0 -1\nEXTENT 3 5 0 0 -1 1\nORIGIN 10 20 30\n")
            ->dataset.whole->bounds;
    assert_memory_equal(&bounds, (&(const Bounds){{16, 20, 29}, {20, 20, 31}}), sizeof bounds);
}

/* The next JSON string after `key`, or NULL if that lies past `end`. */
static const char *next_string(const char **at, const char *key, const char *end) {
    const char *found = strstr(*at, key);
    if (found == NULL || (end != NULL && found > end))
        return NULL;
    const char *start = strchr(found + strlen(key), '"') + 1;
    *at = strchr(start, '"');
    return text_of("%.*s", (int)(*at - start), start);
}

static void check_array_names(const Mesh *dataset, Association association, const char *list) {
    const char *end = strchr(list, ']');
    size_t expected = 0, found = 0;
    for (const char *name; (name = next_string(&list, "\"name\":", end)) != NULL; expected++) {
        const Array *array = mesh_array_named(dataset, association, name);
        REQUIRE(array != NULL && (double)array->components == json_number(list, "components"),
                "array %s", name);
    }
    for (size_t i = 0; i < dataset->array_count; i++)
        found += dataset->arrays[i].association == association;
    assert_int_equal(found, expected);
}

static void check_bounds(Bounds bounds, const char *entry) {
    char *at = strchr(strstr(entry, "\"bounds\""), '[');
    for (int i = 0; i < 6; i++)
        assert_near(vec3_axis(i % 2 ? bounds.high : bounds.low, i / 2), strtod(at + 1, &at),
                    1e-7 * vec3_length(bounds_size(bounds)));
}

TEST(the_corpus_matches_its_manifest_and_is_drawn) {
    skip_without_shared_data();
    const char *entry = read_file("shared/corpus/manifest.json", NULL);
    size_t files = 0;
    for (const char *name; (name = next_string(&entry, "\"file\":", NULL)) != NULL; files++) {
        const VtkshotMesh *mesh = mesh_at(text_of("shared/corpus/%s", name));
        const Mesh *dataset = mesh->dataset.whole;
        print_message("%s\n", name);
        assert_null(vtkshot_mesh_warning(mesh, 0));
        assert_int_equal(dataset->point_count, json_number(entry, "points"));
        assert_int_equal(dataset->cell_count, json_number(entry, "cells"));
        check_bounds(dataset->bounds, entry);
        check_array_names(dataset, ON_POINTS, strstr(entry, "\"point_arrays\""));
        check_array_names(dataset, ON_CELLS, strstr(entry, "\"cell_arrays\""));
        bool curved = false;
        for (int type = 21; type <= 37; type++)
            curved = curved || dataset->type_counts[type] > 0;
        const double area = json_number(entry, "surface_area");
        assert_near(surface_area(mesh->dataset.surface), area, (curved ? 0.1 : 0.01) * area);
        const Extent drawn = extent_of(render(mesh, "size=120x120 no-legend"), 0xFFFFFF);
        assert_true(drawn.left > 0 && drawn.bottom > 0 && drawn.right < 119 && drawn.top < 119);
        assert_true(int_max(drawn.right - drawn.left, drawn.top - drawn.bottom) > 100);
    }
    assert_true(files >= 66);
}

RUN_TESTS(CASE(every_dataset_kind_is_read), CASE(binary_types_have_their_widths),
          CASE(binary_files_may_have_any_line_ends), CASE(line_ends_and_blanks_do_not_matter),
          CASE(letter_case_does_not_matter), CASE(wide_encodings_are_read_with_or_without_a_mark),
          CASE(numbers_may_be_typed_in_other_ways), CASE(gzip_and_standard_input_are_read),
          CASE(names_are_decoded), CASE(a_name_may_look_like_a_comment_a_number_or_a_keyword),
          CASE(sections_come_in_any_order_and_more_than_once),
          CASE(the_size_of_a_cell_list_is_trusted_over_its_count),
          CASE(an_empty_dataset_is_no_error), CASE(an_extent_puts_the_origin_at_index_zero),
          CASE(the_corpus_matches_its_manifest_and_is_drawn))
