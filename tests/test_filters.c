/* Slices, clips, contours and the rest, against answers worked out on paper. */
#include "pipeline/levels.h"
#include "tests/boxes.h"

#define NEAR(kind, value, expected, tolerance)                                                     \
    REQUIRE(fabs((value) - (expected)) <= (tolerance), "kind %d: %s is %.12g, not %.12g", kind,    \
            #value, (double)(value), (double)(expected))

static const VtkshotMesh *box_of_kind(int kind, int side) {
    return mesh_of(box_text(kind, side));
}

TEST(a_plane_gives_its_section_once) {
    const struct {
        const char *words;
        double area;
    } cases[] = {{"slice=z=0.3", 4},
                 {"slice=z", 4},
                 {"slice=-y=0.5", 4},
                 {"slice=x=1", 4},
                 {"slice=x=0%", 4},
                 {"slice=-z=100%", 4},
                 {"slice=1,1,0", 4 * sqrt(2)},
                 {"slice=1,-1,0", 4 * sqrt(2)},
                 {"slice=1,1,1", 3 * sqrt(3)},
                 {"slice=1,1,1@1,1,0", sqrt(3) / 2},
                 {"slice=x slice=y=0.1", 8},
                 {"contour=x=0.5", 4},
                 {"contour=x=-0.3,0,75%", 12}};
    EACH_BOX(kind) {
        const VtkshotMesh *box = box_of_kind(kind, 4);
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            const double area = drawn_of(box, cases[i].words).area;
            REQUIRE(fabs(area - cases[i].area) < 1e-9, "kind %d, %s: area %.12g", kind,
                    cases[i].words, area);
        }
    }
}

TEST(a_contour_of_the_distance_is_a_closed_ball) {
    EACH_BOX(kind) {
        const Drawn ball = drawn_of(box_of_kind(kind, 8), "contour=r=0.85");
        NEAR(kind, ball.area / (4 * PI * 0.85 * 0.85), 0.98, 0.02);
        NEAR(kind, fabs(ball.volume) / (4 * PI * 0.85 * 0.85 * 0.85 / 3), 0.97, 0.03);
        NEAR(kind, (double)ball.unpaired_edges, 0, 0);
        NEAR(kind, (double)ball.vertices, (double)ball.counts[TRIANGLES] / 2 + 2, 0); /* Euler */
        NEAR(kind, ball.range.high - ball.range.low, 0, 0);
    }
}

TEST(opposite_clips_are_closed_and_add_up_to_the_whole) {
    EACH_BOX(kind) {
        const VtkshotMesh *box = box_of_kind(kind, 2);
        for (int i = 0; i < 12; i++) {
            /* The first planes pass through nodes, edges and faces. */
            double n[3], at = i < 6 ? 0 : random_between(-0.5, 0.5);
            for (int axis = 0; axis < 3; axis++)
                n[axis] = i < 6 ? (axis == i % 3 ? 1 : random_below(3) - 1) : random_between(-1, 1);
            const char *plane = text_of("%g,%g,%g@%g,0,0", n[0], n[1], n[2], at);
            const Drawn one = drawn_of(box, text_of("clip=%s", plane)),
                        other =
                            drawn_of(box, text_of("clip=%g,%g,%g@%g,0,0", -n[0], -n[1], -n[2], at));
            NEAR(kind, one.volume + other.volume, 8, 1e-9);
            NEAR(kind, one.area + other.area,
                 24 + 2 * drawn_of(box, text_of("slice=%s", plane)).area, 1e-9);
            NEAR(kind, (double)(one.unpaired_edges + other.unpaired_edges), 0, 0);
        }
        const Drawn corner = drawn_of(box, "clip=x=0.3 clip=-y=0.2 clip=z=25%");
        NEAR(kind, corner.volume, 1.3 * 0.8 * 0.5, 1e-9);
        NEAR(kind, (double)corner.unpaired_edges, 0, 0);
        NEAR(kind, drawn_of(box, "slice=z=0.1 clip=x=0.3").area, 2.6, 1e-9);
    }
}

TEST(a_streamline_of_a_vortex_is_one_circle) {
    EACH_BOX(kind) {
        const Drawn circle =
            drawn_of(box_of_kind(kind, 4), "streamlines=spin seeds=0.7,0,0.1 array=spin");
        NEAR(kind, circle.length, 2 * PI * 0.7, 0.02);
        NEAR(kind, circle.range.low, 0.7, 1e-3);
        NEAR(kind, circle.range.high, 0.7, 1e-3);
        NEAR(kind, bounds_size(circle.bounds).z, 0, 1e-9);
    }
}

#define SHEET                                                                                      \
    DATASET("STRUCTURED_POINTS")                                                                   \
    "DIMENSIONS 3 2 1\nSPACING 2 2 1\nPOINT_DATA 6\nSCALARS h float\nLOOKUP_TABLE default\n0 1 2 " \
    "0 1 2\nVECTORS u float\n1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0 0\nVECTORS rest float\n2 0 0 0 0 "  \
    "0 -2 0 0 2 0 0 0 0 0 -2 0 0\nCELL_DATA 2\nSCALARS c float\nLOOKUP_TABLE default\n5 nan\n"

TEST(streamlines_end_at_the_boundary_at_rest_or_at_their_length) {
    const VtkshotMesh *sheet = mesh_of(SHEET);
    assert_near(drawn_of(sheet, "streamlines=u seeds=1,1,0").length, 4, 1e-2);
    assert_near(drawn_of(sheet, "streamlines=u seeds=1,0.5,0:1,1.5,0:3 seeds=3,1,0").length, 16,
                4e-2);
    assert_near(drawn_of(sheet, "streamlines=u seeds=2,1,0 streamline-length=0.5").length, 1, 1e-6);
    assert_near(drawn_of(sheet, "streamlines=rest seeds=1,1,0").length, 2, 2e-2);
    assert_near(drawn_of(sheet, "streamlines=u seeds=10").length, 40, 0.1);
    assert_holds(drawn_of(sheet, "streamlines=u seeds=9,9,0").warning, "x 0 to 4, y 0 to 2");
}

TEST(surfaces_give_lines_and_lines_give_points) {
    const VtkshotMesh *sheet = mesh_of(SHEET);
    assert_near(drawn_of(sheet, "slice=x").length, 2, 1e-12);
    assert_near(drawn_of(sheet, "slice=z").area, 8, 1e-12);
    assert_near(drawn_of(sheet, "contour=0.5,1.5").length, 4, 1e-12);
    assert_near(drawn_of(sheet, "clip=-x=1").area, 6, 1e-12);
    const Drawn lined = drawn_of(sheet, "isolines=auto:3");
    assert_near(lined.area, 8, 1e-12);
    assert_near(lined.length, 6, 1e-12);
    const VtkshotMesh *line =
        mesh_of(POLYDATA "POINTS 3 float\n0 0 0 2 0 0 2 2 0\nLINES 1 4\n3 0 1 2\n");
    assert_near(drawn_of(line, "clip=y=0.5").length, 2.5, 1e-12);
    assert_int_equal(drawn_of(line, "slice=x=1").counts[POINTS], 1);
    assert_int_equal(drawn_of(mesh_of(POLYDATA "POINTS 3 float\n0 0 0 1 0 0 2 0 0\n"), "clip=x=1.5")
                         .counts[POINTS],
                     2);
}

TEST(thresholds_include_their_ends_and_never_pass_nan) {
    EACH_BOX(kind) {
        const VtkshotMesh *box = box_of_kind(kind, 4);
        NEAR(kind, drawn_of(box, "threshold=x=-0.5,0.5").volume, 4, 1e-9);
        NEAR(kind, drawn_of(box, "threshold=c=0.25, threshold=c=,0.25").volume, 2, 1e-9);
        NEAR(kind, drawn_of(box, "threshold=c=0, slice=y=0.1").area, 2, 1e-9);
    }
    assert_near(drawn_of(mesh_of(SHEET), "threshold=c=,").area, 4, 1e-12);
}

TEST(a_warp_follows_a_vector_or_the_normal) {
    EACH_BOX(kind)
    NEAR(kind, drawn_of(box_of_kind(kind, 2), "slice=z=0.2 warp=spin=0.5").area, 4 * 1.25, 1e-9);
    const VtkshotMesh *sheet = mesh_of(SHEET);
    assert_near(drawn_of(sheet, "warp=h=1.5").area, 10, 1e-12);
    assert_near(drawn_of(sheet, "warp=h=auto").bounds.high.z, sqrt(20) / 10, 1e-12);
    const Drawn over = drawn_of(sheet, "warp=u outline");
    assert_near(over.length, 12, 1e-12);
    assert_near(bounds_size(over.bounds).x, 5, 1e-12);
}

TEST(the_range_is_that_of_what_is_drawn) {
    EACH_BOX(kind) {
        const VtkshotMesh *box = box_of_kind(kind, 4);
        NEAR(kind, drawn_of(box, "array=x clip=x=0.3").range.high, 0.3, 1e-12);
        NEAR(kind, drawn_of(box, "array=c clip=x=0.3").range.high, 0.25, 0);
        NEAR(kind, drawn_of(box, "array=c slice=x=-0.6").range.high, -0.75, 0);
    }
}

/* Each of the four squares of the section has sides of 1. */
TEST(edges_are_those_of_the_cells) {
    static const int cubes[] = {CELL_VOXEL, CELL_HEXAHEDRON, 25, 29, CELL_POLYHEDRON, BOX_IMAGE};
    for (size_t i = 0; i < COUNT_OF(cubes); i++) {
        const VtkshotMesh *box = box_of_kind(cubes[i], 2);
        NEAR(cubes[i], drawn_of(box, "contour=c=0.1 edges").edge_length, 16, 1e-9);
        NEAR(cubes[i], drawn_of(box, "slice=z=0.3 edges").edge_length, 16, 1e-9);
        NEAR(cubes[i], drawn_of(box, "clip=z=-0.7 edges").edge_length, 2 * 16 + 8 * 2.6, 1e-9);
    }
}

TEST(ghost_cells_and_nan_stay_out) {
    const VtkshotMesh *pair =
        mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 2 2\nCELL_DATA 3\nSCALARS vtkGhostType "
                                             "unsigned_char\nLOOKUP_TABLE default\n1 0 0\n"
                                             "POINT_DATA 16\nSCALARS z float\nLOOKUP_TABLE "
                                             "default\n0 0 0 nan 0 0 0 0 1 1 1 1 1 1 1 1\n");
    assert_near(drawn_of(pair, "slice=z").area, 2, 1e-12);
    assert_near(drawn_of(pair, "contour=z=0.5").area, 1, 1e-12);
    assert_near(drawn_of(pair, "clip=z").volume, 1, 1e-12);
}

TEST(arrows_fit_their_spacing_whatever_the_size) {
    const VtkshotMesh *box = box_of_kind(CELL_TETRA, 2);
    const size_t one =
        drawn_of(box, "slice=z arrows=spin arrow-count=1 clip=-x").counts[TRIANGLES] -
        drawn_of(box, "slice=z clip=-x").counts[TRIANGLES];
    const size_t many = drawn_of(box, "slice=z arrows=spin arrow-count=100").counts[TRIANGLES] -
                        drawn_of(box, "slice=z").counts[TRIANGLES];
    assert_in_range(many / one, 60, 100);
    assert_near(drawn_of(mesh_of(SHEET), "arrows=u arrow-count=1 arrow-scale=10").bounds.high.x, 7,
                1.01);
    assert_int_equal(
        count_differences(render(box, "size=80x80 slice=z arrows=spin no-legend"),
                          render(box, "size=80x80 slice=z arrows=spin no-legend scale=1024"), 1),
        0);
}

TEST(round_values_are_round_and_inside) {
    const LevelsRequest levels = {.round_count = 3};
    double values[MOST_LEVELS];

    assert_int_equal(
        levels_within(&levels, &(FilterMeasure){.range = {.low = 0, .high = 0.4}}, values), 3);
    assert_true(values[0] == 0.1 && values[1] == 0.2 && values[2] == 0.3);
    for (int i = 0; i < 200; i++) {
        const double low = random_between(-5, 5) * pow(10, i % 40 - 20),
                     high = low + fabs(low) * random_between(0.01, 9);
        assert_int_equal(
            levels_within(&levels, &(FilterMeasure){.range = {.low = low, .high = high}}, values),
            3);
        assert_true(low < values[0] && values[0] < values[1] && values[2] < high);
    }
}

TEST(mistakes_are_named_with_what_would_do) {
    const VtkshotMesh *box = box_of_kind(BOX_IMAGE, 2);
    assert_holds(render_error(box, "streamlines=r"),
                 "'r' has 1 component, and a vector is needed; the file has point:spin");
    assert_holds(render_error(box, "arrows=U"), "no vector 'U'; the file has point:spin");
    assert_holds(render_error(box, "threshold=T=0,1"), "point:r, point:x, point:spin, cell:c");
    assert_holds(render_error(box, "seeds=3"), "--streamlines");
    assert_holds(render_error(mesh_of(SQUARE), "contour=1"), "no array colours");
    assert_holds(drawn_of(box, "slice=z=5").warning, "z -1 to 1");
    assert_holds(drawn_of(box, "clip=z=-5").warning, "removes everything");
    assert_holds(drawn_of(box, "clip=z=5").warning, "removes nothing");
    assert_holds(drawn_of(box, "contour=x=5").warning, "'x' runs from -1 to 1");
    assert_holds(drawn_of(box, "isolines=x=5").warning, "'x' runs from -1 to 1");
    assert_holds(drawn_of(box, "threshold=c=5,").warning, "'c' runs from -0.5 to 0.5");
    static const char *const bad[] = {
        "slice w",    "slice z=",          "clip 0,0,0",  "clip 1,2",        "slice 1,0,0@1",
        "contour T=", "contour auto:0",    "isolines =1", "threshold T",     "threshold T=2,1",
        "seeds 0",    "seeds 1,2,3:4,5,6", "warp U=big",  "point-radius -1", "add -"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_refused(text_of("vtkshot render data/knot.vtk --%s", bad[i]),
                       text_of("--%.4s", bad[i]));
}

TEST(pixels_do_not_depend_on_the_threads) {
    static const char *const filters[] = {"slice=1,2,3 isolines=auto arrows=spin",
                                          "clip=1,2,3 edges", "contour=r=0.5,1.1 opacity=0.5",
                                          "streamlines=spin"};
    const VtkshotMesh *boxes[] = {box_of_kind(BOX_IMAGE, 44), box_of_kind(CELL_TETRA, 18)};
    for (size_t i = 0; i < 2 * COUNT_OF(filters); i++)
        assert_int_equal(
            count_differences(
                render(boxes[i % 2], text_of("size=90x90 threads=1 %s", filters[i / 2])),
                render(boxes[i % 2], text_of("size=90x90 threads=5 %s", filters[i / 2])), 0),
            0);
}

static void check_manifest_row(const char *row) {
    const char *name = strstr(row, "\"file\"") + strlen("\"file\""),
               *options = strchr(strstr(row, "\"options\""), '[') + 1;
    name = strchr(name, '"');
    char *words = text_of("%.*s", (int)strcspn(options, "]"), options);
    for (char *at = words; *at; at++)
        if (*at == '\n' || (*at == ',' && at[-1] == '"'))
            *at = ' ';
    const char *json =
        must("vtkshot info --json shared/volumes/%.*s %s", (int)strcspn(name, ","), name, words);
    const double tolerance = json_number(row, "tolerance");
    assert_near(json_number(json, "surface_area"), json_number(row, "surface_area"),
                tolerance * json_number(row, "surface_area"));
    assert_near(json_number(json, "line_length"), json_number(row, "line_length"),
                tolerance * json_number(row, "line_length"));
    double bounds[2][6];
    for (int side = 0; side < 2; side++) {
        char *at = strchr(strstr(side ? json : row, "\"drawn_bounds\""), '[');
        for (int i = 0; i < 6; i++)
            bounds[side][i] = strtod(at + 1, &at);
    }
    const double diagonal = vec3_length((Vec3){
        bounds[0][1] - bounds[0][0], bounds[0][3] - bounds[0][2], bounds[0][5] - bounds[0][4]});
    for (int i = 0; i < 6; i++)
        assert_near(bounds[1][i], bounds[0][i], tolerance * diagonal);
}

TEST(real_volumes_agree_with_vtk) {
    skip_without_shared_data();
    size_t size = 0, rows = 0;
    for (const char *row = read_file("shared/volumes/manifest.json", &size);
         (row = strchr(row + 1, '{')) != NULL; rows++)
        check_manifest_row(row);
    assert_true(rows > 30);
}

RUN_TESTS(CASE(a_plane_gives_its_section_once), CASE(a_contour_of_the_distance_is_a_closed_ball),
          CASE(opposite_clips_are_closed_and_add_up_to_the_whole),
          CASE(a_streamline_of_a_vortex_is_one_circle),
          CASE(streamlines_end_at_the_boundary_at_rest_or_at_their_length),
          CASE(surfaces_give_lines_and_lines_give_points),
          CASE(thresholds_include_their_ends_and_never_pass_nan),
          CASE(a_warp_follows_a_vector_or_the_normal), CASE(the_range_is_that_of_what_is_drawn),
          CASE(edges_are_those_of_the_cells), CASE(ghost_cells_and_nan_stay_out),
          CASE(arrows_fit_their_spacing_whatever_the_size), CASE(round_values_are_round_and_inside),
          CASE(mistakes_are_named_with_what_would_do), CASE(pixels_do_not_depend_on_the_threads),
          CASE(real_volumes_agree_with_vtk))
