/* OpenFOAM cases. Those that the solver itself writes are in peers/. */
#include "tests/solver_samples.h"
#include "tests/support.h"

#include <unistd.h>

static void release_mesh(void *mesh) {
    vtkshot_mesh_free(mesh);
}

static const VtkshotMesh *read_case(const char *words) {
    VtkshotError error;
    VtkshotMesh *mesh = vtkshot_mesh_read("case", options_of(words), &error);
    REQUIRE(mesh != NULL, "%s", error.message);
    return keep_with(mesh, release_mesh);
}

static void change(const char *path, const char *old, const char *new_text) {
    write_text(path, replaced(read_file(path, NULL), old, new_text));
}

TEST(a_case_has_its_times_and_blocks) {
    write_foam_case("case");
    const char *info =
        must("touch case/a.foam; mkdir case/0.orig; vtkshot info --json case/a.foam");
    assert_holds(info, "\"times\": [0, 2.5]");
    assert_holds(info, "{\"name\": \"internal\", \"dataset\": \"UNSTRUCTURED_GRID\", \"points\": "
                       "12, \"cells\": 2}");
    assert_holds(
        info,
        "{\"name\": \"boundary/walls\", \"dataset\": \"POLYDATA\", \"points\": 12, \"cells\": 8}");
    assert_near(
        json_number(must("cd case; vtkshot info --json . --block internal"), "surface_area"), 10,
        1e-12);
    assert_string_equal(must("vtkshot render case/ --size 40x40 -o out/ 2>/dev/null; ls out"),
                        "case_0000.png\ncase_0001.png\n");
}

TEST(patches_go_by_name_then_group_then_pattern) {
    write_foam_case("case");
    assert_near(values_of(read_case("block=inlet"), ON_CELLS, "p")[0], -2, 0);
    assert_near(values_of(read_case("block=outlet"), ON_CELLS, "p")[0], 3, 0);
    assert_near(values_of(read_case("block=outlet"), ON_CELLS, "U")[0], 4, 0);
    assert_near(values_of(read_case("block=walls"), ON_CELLS, "U")[0], 0, 0);
    change("case/0/U", "solid {", "walls {value uniform (7 0 0);} solid {");
    assert_near(values_of(read_case("block=walls"), ON_CELLS, "U")[0], 7, 0);
}

/* Point 0 is equally far from the inlet's face and two of the walls', and point 1 from two faces of
 * each cell. */
TEST(a_point_on_a_patch_takes_the_faces_values) {
    write_foam_case("case");
    const double *p = values_of(read_case("block=internal"), ON_POINTS, "p");
    assert_near(p[0], (-2 + 1 + 1) / 3.0, 1e-6);
    assert_near(p[1], 2, 1e-6);
}

TEST(a_cloud_has_barycentric_places) {
    write_foam_case("case");
    const VtkshotMesh *cloud = read_case("step=1 block=drops");
    static const double places[] = {1.5, 0.5, 0.5, 0.75, 0.75, 0.25};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        assert_near(cloud->dataset.blocks->mesh->points[i], places[i], 1e-12);
    assert_near(values_of(cloud, ON_POINTS, "d")[1], 0.25, 0);
}

TEST(points_may_move) {
    write_foam_case("case");
    must("mkdir case/2.5/polyMesh; sed 's/(2 /(5 /g' case/constant/polyMesh/points | gzip "
         ">case/2.5/polyMesh/points.gz");
    assert_near(read_case("step=0")->dataset.whole->bounds.high.x, 2, 0);
    assert_near(read_case("step=1")->dataset.whole->bounds.high.x, 5, 0);
}

TEST(binary_lists_have_any_width_and_order) {
    static const char field[] = "FoamFile {format binary; arch \"MSB;label=64;scalar=32\"; class "
                                "volSymmTensorField;}\nskipped List<label> 1(;;;;;;;});\n"
                                "internalField uniform (1 2 3 4 5 6);boundaryField{inlet{value "
                                "nonuniform List<symmTensor> 1("
                                "\x40\0\0\0"
                                "\x40\x40\0\0"
                                "\0\0\0\0"
                                "\0\0\0\0"
                                "\0\0\0\0"
                                "\0\0\0\0"
                                ");}}";
    write_foam_case("case");
    write_file("case/0/S", field, sizeof field - 1);
    assert_memory_equal(values_of(read_case("block=internal"), ON_CELLS, "S"),
                        ((const double[]){1, 4, 6, 2, 5, 3}), 6 * sizeof(double));
    assert_memory_equal(values_of(read_case("block=inlet"), ON_CELLS, "S"),
                        ((const double[]){2, 0, 0, 3, 0, 0}), 6 * sizeof(double));
}

TEST(code_is_never_run) {
    write_foam_case("case");
    write_text("case/0/T",
               FOAM("volScalarField") "internalField #codeStream {code #{ system(\"touch ran\"); "
                                      "#};};\nboundaryField {}\n");
    change("case/0/p", "uniform -2", "uniform #calc \"1+1\"");
    const char *info = must("vtkshot info --json case --block inlet");
    assert_holds(info,
                 "0/T is left out: '#codeStream' is not worked out: a case's code is never run");
    assert_holds(
        info, "0/p: the patch 'inlet' shows its cells' values, because '#calc' is not worked out");
    assert_int_equal(access("ran", F_OK), -1);
}

TEST(a_last_step_that_is_being_written_is_left_out) {
    write_foam_case("case");
    const char *whole = read_file("case/2.5/p", NULL);
    for (size_t size = 0; size + 2 < strlen(whole); size += 7) {
        write_file("case/2.5/p", whole, size);
        const VtkshotMesh *mesh = read_case("step=-1");
        assert_near(dataset_time(&mesh->dataset), 0, 0);
        assert_holds(mesh->dataset.warnings.items[0],
                     "time 2.5 is left out, because the solver may still be writing it");
    }
}

TEST(a_file_cut_anywhere_is_named) {
    static const char *const names[] = {"constant/polyMesh/points",   "constant/polyMesh/faces",
                                        "constant/polyMesh/owner",    "constant/polyMesh/neighbour",
                                        "constant/polyMesh/boundary", "0/p"};
    write_foam_case("case");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *path = text_of("case/%s", names[i]), *whole = read_file(path, NULL);
        for (size_t size = (size_t)(strchr(whole, '\n') - whole); size + 1 < strlen(whole);
             size++) {
            VtkshotError error = {""};
            Range range;
            write_file(path, whole, size);
            VtkshotMesh *mesh = vtkshot_mesh_read("case", NULL, &error);
            assert_false(mesh != NULL && array_range(mesh_array_called(mesh->dataset.whole, "p"), 0,
                                                     NULL, &range, &error));
            assert_holds(error.message, text_of("%s: line ", path));
            vtkshot_mesh_free(mesh);
        }
        write_text(path, whole);
    }
}

TEST(damage_has_a_place_and_a_cause) {
    static const char *const cases[][4] = {
        {"constant/polyMesh/faces", "4(0 6 9 3)", "4(0 6 9 12)",
         "faces: a face has point 12, and the mesh has 12 points"},
        {"constant/polyMesh/owner", "11(0 0", "11(0 4000000", "owner: face 1 has cell 4000000"},
        {"constant/polyMesh/neighbour", "1{1}", "4000000000{1}",
         "neighbour: line 2: the list has 4000000000 items, and there can be at most 11"},
        {"constant/polyMesh/boundary", "nFaces 8", "nFaces 9",
         "boundary: line 4: the patch 'walls' runs past the mesh's 11 faces"},
        {"0/p", "2(1 /*", "3(1 2 /*", "p: line 2: the list has 3 values, and the mesh needs 2"},
        {"constant/polyMesh/points", "; }", " \"c\"(",
         "points: line 3: expected ';', but the file is truncated"},
        {"0/start", "flow", "#include \"start\"\nflow", "start includes itself"},
        {"0/U", "\"start\"", "\"file://start\"", "U: line 2: an include names a URL"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_foam_case("case");
        change(text_of("case/%s", cases[i][0]), cases[i][1], cases[i][2]);
        assert_refused("vtkshot info case", cases[i][3]);
    }
    assert_refused("mkdir -p new/system; touch new/system/controlDict; vtkshot info new",
                   "the case has no mesh");
}

TEST(a_folder_of_vtk_files_keeps_its_meaning) {
    write_foam_case("case");
    write_text("case/a.stl", square_files[0][1]);
    assert_holds(must("vtkshot info --json case"), "\"encoding\": \"OpenFOAM\"");
    write_text("case/a.vtk", SQUARE);
    assert_holds(must("vtkshot info --json case"), "\"file\": \"case/a.vtk\"");
}

RUN_TESTS(CASE(a_case_has_its_times_and_blocks), CASE(patches_go_by_name_then_group_then_pattern),
          CASE(a_point_on_a_patch_takes_the_faces_values), CASE(a_cloud_has_barycentric_places),
          CASE(points_may_move), CASE(binary_lists_have_any_width_and_order),
          CASE(code_is_never_run), CASE(a_last_step_that_is_being_written_is_left_out),
          CASE(a_file_cut_anywhere_is_named), CASE(damage_has_a_place_and_a_cause),
          CASE(a_folder_of_vtk_files_keeps_its_meaning))
