/* Fails each allocation in turn. */
#include "reader/hdf/file.h"
#include "tests/boxes.h"
#include "tests/failing/wrappers.h"
#include "tests/samples.h"
#include "tests/solver_samples.h"
#include "tests/support.h"
#include "tests/xml_samples.h"

#include <unistd.h>

static long countdown; /* the allocation that brings it to zero fails */

static bool fails_now(void) {
    return countdown > 0 && --countdown == 0;
}

static VtkshotImage *round_trip(const char *path, const VtkshotOptions *options,
                                VtkshotError *error) {
    VtkshotMesh *mesh = vtkshot_mesh_read(path, options, error);
    VtkshotImage *image = mesh ? vtkshot_render(mesh, options, error) : NULL;
    VtkshotImage *back = image && vtkshot_image_write(image, "out.png", options, error)
                             ? vtkshot_image_read("out.png", error)
                             : NULL;
    vtkshot_image_free(image);
    vtkshot_mesh_free(mesh);
    return back;
}

/* Each attempt must give the right picture or say that memory ran out. */
static void fail_each(const char *path, const char *words) {
    const char *all_words = text_of("size=64x64 threads=1 supersample=1 %s", words);
    const VtkshotOptions *options = options_of(all_words);
    const VtkshotImage *expected = render(mesh_at(path), all_words);
    long nth = 0;
    for (bool failed_one = true; failed_one;) {
        VtkshotError error = {""};
        countdown = ++nth;
        VtkshotImage *image = round_trip(path, options, &error);
        failed_one = countdown == 0;
        countdown = 0;
        if (image != NULL)
            REQUIRE(count_differences(expected, image, 0) == 0,
                    "allocation %ld of %s %s changes the picture", nth, path, words);
        else
            assert_holds(error.message, "memory");
        vtkshot_image_free(image);
    }
    assert_true(nth > 30);
    assert_string_equal(must("ls -A | grep part || true"), "");
}

TEST(reading_survives) {
    for (const char *const *text = sample_texts; *text; text++) {
        write_text("in.vtk", *text);
        fail_each("in.vtk", "");
    }
    const Buffer file = sample_binary(sample_binary_grid);
    write_file("in.vtk", file.bytes, file.size);
    must("gzip in.vtk");
    fail_each("in.vtk.gz", "");
}

TEST(every_feature_survives) {
    static const char *const features[] = {"visibility=bsp opacity=0.5",
                                           "visibility=painter shading=flat",
                                           "preset=1f",
                                           "edges layer opacity=0.3",
                                           "auto size=99x99 title=a{frame} axes=box categories",
                                           "range=5%,95% alpha axes=triad",
                                           "aperture=0.1 lens-samples=2 scale=2",
                                           "colormap=map.txt compression=best",
                                           "texture=data/checker.png texture-map=1,0,0,0,1,0"};
    write_text("in.vtk", sample_texts[0]);
    write_text("map.txt", "0 red\n200 blue\n");
    for (size_t i = 0; i < COUNT_OF(features); i++)
        fail_each("in.vtk", features[i]);
}

TEST(options_and_triangles_survive) {
    static const Triangle triangle = {.X = {0, 1, 0}, .Y = {0, 0, 1}};
    for (long nth = 1; nth <= 9; nth++) {
        VtkshotError error = {""};
        countdown = nth;
        VtkshotOptions *options = vtkshot_options_new(&error);
        const bool set = options != NULL && vtkshot_options_set(options, "array", "a", &error);
        VtkshotMesh *mesh = set ? vtkshot_mesh_from_triangles(&triangle, 1, &error) : NULL;
        assert_true((mesh == NULL) == (countdown == 0) &&
                    (mesh != NULL || strstr(error.message, "memory")));
        countdown = 0;
        vtkshot_mesh_free(mesh);
        vtkshot_options_free(options);
    }
}

TEST(xml_and_collections_survive) {
    skip_without_xml();
    for (int i = 0; i < XML_SAMPLE_COUNT; i++) {
        const Buffer file = xml_sample_encode(xml_samples[i].xml, 4 * i + 1);
        write_file(text_of("%d", i), file.bytes, file.size);
        fail_each(text_of("%d", i), "");
    }
    write_text("text", xml_samples[0].xml);
    write_text("cells", XML("PUnstructuredGrid",
                            "<PPointData><PDataArray Name=\"heat\"/></PPointData><Piece "
                            "Source=\"0\"/><Piece Source=\"text\"/>"));
    write_text("grid", XML("PStructuredGrid", "<Piece Source=\"4\"/><Piece Source=\"4\"/>"));
    write_text("blocks", XML("vtkMultiBlockDataSet",
                             "<DataSet name=\"a\" file=\"cells\"/><DataSet file=\"grid\"/>"));
    write_text(
        "steps",
        XML("Collection",
            "<DataSet timestep=\"1\" file=\"blocks\"/><DataSet timestep=\"1\" file=\"1\"/>"));
    write_text("series", "{\"files\": [{\"name\": \"blocks\", \"time\": 0}]}");
    fail_each("steps", "");
    fail_each("series", "weld");
}

TEST(the_solvers_formats_survive) {
    for (size_t i = 0; square_files[i][0] != NULL; i++) {
        write_text(square_files[i][0], square_files[i][1]);
        fail_each(square_files[i][0], "");
    }
    write_foam_case("case");
    fail_each("case", "array=U");
    must("rm -r case/0");
    fail_each("case", "array=d");
    skip_without_xml();
    write_text("a.xdmf", xdmf_series);
    fail_each("a.xdmf", "");
}

TEST(real_solver_files_survive) {
    skip_without_shared_data();
    fail_each("shared/formats/fluiddyn__collated", "");
    if (!hdf_is_available())
        skip();
    fail_each("shared/formats/nncarlson__multiblock/mb_test.vtkhdf", "");
}

TEST(filters_and_layers_survive) {
    static const char *const features[] = {
        "slice=1,2,3 isolines=c=0.1 arrows=spin arrow-count=4 edges outline",
        "calc=g=grad(c)*mean(c)+curl(spin)*at(x,0.1,0.1,0.1)/cellsize mirror=x keep=g_X<9e9&x<0.7 "
        "only=0",
        "transform=2*coords array=point:c style=features tube=0.1 opacity-map=0:1 "
        "shape=box:0,1,0,1,0,1",
        "slice=z surface-streamlines=spin",
        "volume clip=1,2,3 volume-mode=lit",
        "warp=r=0.1 threshold=c=0, clip=1,2,3 edges point-radius=r=0.1",
        "contour=r=1.2,1.5 layer streamlines=spin seeds=2 array=x add=in.vtk opacity=0.5"};
    static const int kinds[] = {BOX_IMAGE, CELL_TETRA_10, CELL_POLYHEDRON};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        write_text("in.vtk", box_text(kinds[k], 2));
        for (size_t i = 0; i < COUNT_OF(features); i++)
            fail_each("in.vtk", features[i]);
    }
}

/* A process for each allocation is slow, so only some are tried unless VTKSHOT_TEST_STEP is 1. A
 * run must say that memory ran out, or else print and write what it does with enough. */
static void fail_each_in_program(const char *arguments) {
    const char *given = getenv("VTKSHOT_TEST_STEP");
    const long step = given ? strtol(given, NULL, 10) : 47;
    static const char run[] = "rm -rf failed o; FAIL_AT=%ld vtkshot_failing %s --threads 1; s=$?; "
                              "find o -type f 2>/dev/null | sort | xargs cksum; exit $s";
    const Outcome whole = shell(run, 0L, arguments);
    REQUIRE(whole.status < 2, "%s: %s", arguments, whole.err);
    for (long nth = 1 + random_below((int)step);; nth += step) {
        const Outcome outcome = shell(run, nth, arguments);
        const bool said_so =
            outcome.status == 2 && strstr(outcome.err, "memory") && !strstr(outcome.out, ".part");
        const bool is_whole = outcome.status == whole.status && strcmp(outcome.out, whole.out) == 0;
        REQUIRE(said_so || is_whole, "allocation %ld of %s: status %d and %s", nth, arguments,
                outcome.status, outcome.err);
        if (access("failed", F_OK) != 0)
            return;
    }
}

TEST(every_command_survives) {
    static const char *const commands[] = {
        "render in --size 60x60 --auto --axes box --title {frame} -o o/ --depth o/%d.pfm",
        "scan in/s1.vtk in/s2.vtk --range 5%,95% --contour 2 --layer --array c --categories --add "
        "in/s1.vtk -o o/options",
        "render @list --options options --size 40x40 -o -",
        "orbit in/s1.vtk --frames 2 --select 0:2 --size 40x40 --aperture 0.1 --lens-samples 2 -o "
        "o/%d.ppm",
        "info in/s1.vtk --json --clip x",
        "trace in/s1.vtk --size 40x40 --pixel 15,20 --no-legend",
        "diff a b -o o/ --report o/report.html"};
    must("mkdir in; printf 'in/s1.vtk\\nin/s2.vtk\\n' >list");
    write_text("in/s1.vtk", box_text(BOX_IMAGE, 2));
    write_text("in/s2.vtk", box_text(CELL_TETRA, 2));
    must("vtkshot scan in -o options; vtkshot render in --size 30x30 -o a/; vtkshot render in "
         "--size 30x30 --edges -o b/");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fail_each_in_program(commands[i]);
}

TEST(commands_on_collections_survive) {
    skip_without_xml();
    write_text("a", xml_samples[0].xml);
    write_text("b", xml_samples[3].xml);
    write_text("grid", XML("PRectilinearGrid", "<Piece Source=\"b\"/><Piece Source=\"b\"/>"));
    write_text("blocks", XML("vtkMultiBlockDataSet",
                             "<DataSet name=\"a\" file=\"a\"/><DataSet file=\"grid\"/>"));
    write_text("steps", XML("Collection", "<DataSet file=\"a\"/><DataSet timestep=\"1\" "
                                          "file=\"b\"/><DataSet timestep=\"2\" file=\"b\"/>"));
    fail_each_in_program("render --join steps a --size 30x30 -o o/");
    fail_each_in_program("info blocks --block a");
    write_text("cut",
               "<VTKFile type='Collection'><Collection><DataSet timestep='1' file='grid'/><Da");
    fail_each_in_program("render cut --size 30x30 -o o/");
}

/* Features that only some data reaches. */
TEST(unusual_data_survives) {
    static const char *const cases[][2] = {
        {POLYDATA "POINTS 4 float\n0 0 0 1 0 0 0 1 0 1 1 1\nPOINT_DATA 4\nFIELD f 2\nkind 1 4 "
                  "string\na\nb,c\na\nd\nv 3 4 float\n1 0 0 0 1 0 0 0 1 1 1 1\n",
         "auto layer array=kind categories category-list=a,d layer arrows=v array=v log"},
        {UNSTRUCTURED "POINTS 4 float\n0 0 0 2 0 0 1 2 0 nan 0 0\nCELLS 4 14\n3 0 1 2 3 0 1 2 1 3 "
                      "3 0 1 2\nCELL_TYPES 4\n75 9 1 76\nPOINT_DATA 4\nFIELD f 1\nRationalWeights "
                      "1 4 double\n1 1 3 1 9\n",
         "clip=x=1.5 edges"},
        {DATASET("STRUCTURED_POINTS") "DIMENSIONS 3 3 1\nCELL_DATA 4\nSCALARS c float\n-1 2 3 "
                                      "nan\nPOINT_DATA 9\nSCALARS h float\n1 2 3 4 5 6 7 8 9\n",
         "warp=h isolines=3 bands=4 colormap=jet_r legend-title=T title=a"},
        {UNSTRUCTURED
         "POINTS 4 float\n0 0 0 2 0 0 1 2 0 1 1 1\nCELLS 2 8\n4 0 1 2 3 2 0 1 \nCELL_TYPES 2\n69 "
         "3\nPOINT_DATA 4\nSCALARS short int\n1 2\nVECTORS v int\n1 2 3 4 5 6 7 8 9 1 2 "
         "3\nMETADATA\nCOMPONENT_NAMES\nu\nv\nw\n\nCELL_DATA 9\nSCALARS c int\n1 2 3 4 5 6 7 8 9\n",
         ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("in.vtk", cases[i][0]);
        fail_each("in.vtk", cases[i][1]);
    }
    skip_without_xml();
    write_text("in.vtu",
               XML("UnstructuredGrid",
                   "<Piece NumberOfPoints='4' NumberOfCells='2'><Points><DataArray type='Int8' "
                   "NumberOfComponents='2'>0 0 1 0 0 1 1 1</DataArray></Points>" XML_CELLS(
                       "0 1 2 0 1 2 3", "3 7", "9 42",
                       VALUES("Int64", "faces", "1 3 1 3 2") VALUES(
                           "Int64", "faceoffsets",
                           "-1 5")) "<CellData><DataArray type='Int8' ComponentName0='n'>1 "
                                    "2</DataArray>" VALUES("UInt8", "vtkGhostLevels", "0 0")
                                        VALUES("String", "s", "97 0 98 0") "</CellData></Piece>"));
    fail_each("in.vtu", "array=s categories");
}

RUN_TESTS(CASE(unusual_data_survives), CASE(every_command_survives),
          CASE(commands_on_collections_survive), CASE(reading_survives),
          CASE(every_feature_survives), CASE(options_and_triangles_survive),
          CASE(xml_and_collections_survive), CASE(the_solvers_formats_survive),
          CASE(real_solver_files_survive), CASE(filters_and_layers_survive))
