/* Filters on meshes that are thin, long, concave, torn or wound at random, against answers on
 * paper. */
#include "tests/boxes.h"
#include "tests/rows.h"

typedef Vec3 Placing(int i, int j);

typedef struct {
    Buffer points, cells, vectors;
    int point_count, cell_count;
} Sheets;

/* Its quads are wound as `winding` says: 0 or 1 for either way, and 2 for at random. */
static void add_sheet(Sheets *sheets, int columns, int rows, Placing *place, Vec3 flow,
                      int winding) {
    for (int k = 0; k < columns * rows; k++) {
        const int a = sheets->point_count + k % columns + k / columns * (columns + 1),
                  c = a + columns + 2;
        const bool is_turned = winding == 2 ? random_below(2) : winding;
        buffer_printf(&sheets->cells, "4 %d %d %d %d\n", a, is_turned ? c - 1 : a + 1, c,
                      is_turned ? a + 1 : c - 1);
    }
    for (int k = 0; k < (columns + 1) * (rows + 1); k++) {
        const Vec3 at = place(k % (columns + 1), k / (columns + 1));
        buffer_printf(&sheets->points, "%.17g %.17g %.17g\n", at.x, at.y, at.z);
        buffer_printf(&sheets->vectors, "%g %g %g\n", flow.x, flow.y, flow.z);
    }
    sheets->point_count += (columns + 1) * (rows + 1);
    sheets->cell_count += columns * rows;
}

/* The file has the vector U, and the scalar w of 1. */
static void write_sheets(const char *path, Sheets *sheets) {
    Buffer ones = {0};
    for (int i = 0; i < sheets->point_count; i++)
        buffer_printf(&ones, "1 ");
    write_text(path, text_of(POLYDATA "POINTS %d double\n%sPOLYGONS %d %d\n%sPOINT_DATA "
                                      "%d\nVECTORS U double\n%sSCALARS w int\n%s\n",
                             sheets->point_count, (char *)keep(buffer_take(&sheets->points)),
                             sheets->cell_count, 5 * sheets->cell_count,
                             (char *)keep(buffer_take(&sheets->cells)), sheets->point_count,
                             (char *)keep(buffer_take(&sheets->vectors)),
                             (char *)keep(buffer_take(&ones))));
    *sheets = (Sheets){0};
}

static Vec3 on_floor(int i, int j) {
    return (Vec3){i, j, 0};
}

static Vec3 beside_floor(int i, int j) {
    return (Vec3){i, j + 1, 0};
}

static Vec3 just_above(int i, int j) {
    return (Vec3){i, j, 0.03};
}

static Vec3 on_arch(int i, int j) {
    return (Vec3){i, j, -0.004 * i * (i - 8)};
}

static Vec3 on_tube(int i, int j) {
    return (Vec3){2 * cos(i * PI / 12), 2 * sin(i * PI / 12), j};
}

TEST(a_streamline_keeps_to_its_own_skin) {
    Sheets sheets = {0};
    for (int upper_first = 0; upper_first < 2; upper_first++) {
        for (int k = 0; k < 2; k++)
            add_sheet(&sheets, k == upper_first ? 8 : 5, 4,
                      k == upper_first ? on_floor : just_above,
                      (Vec3){k != upper_first, k == upper_first, 0}, 0);
        write_sheets("in", &sheets);
        assert_near(info_number("in --streamlines U --seeds 2.3,1.6,0.03", "line_length"), 5, 1e-3);
        assert_near(info_drawn_bound("in --streamlines U --seeds 2.3,1.6,0.03", 4), 0.03, 1e-9);
        assert_near(info_number("in --streamlines U --seeds 2.3,1.6,0", "line_length"), 4, 1e-3);
    }
    add_sheet(&sheets, 8, 4, on_floor, (Vec3){1, 1, 0}, 0);
    add_sheet(&sheets, 8, 4, on_arch, (Vec3){1, 0, 0}, 0);
    write_sheets("in", &sheets);
    assert_near(info_number("in --streamlines U --seeds 4,1.6,0.064", "line_length"), 8, 0.01);
    assert_near(info_drawn_bound("in --streamlines U --seeds 4,1.6,0.064", 3), 1.6, 0.01);
}

TEST(a_seed_near_a_surface_moves_onto_it) {
    static const char *const seeds[] = {"2,0,1.5", "0,2.1,1", "1.3,1.3,2"};
    Sheets sheets = {0};
    add_sheet(&sheets, 24, 3, on_tube, (Vec3){0, 0, 1}, 0);
    write_sheets("in", &sheets);
    for (size_t i = 0; i < COUNT_OF(seeds); i++)
        assert_near(info_number(text_of("in --streamlines U --seeds %s", seeds[i]), "line_length"),
                    3, 1e-3);
    assert_holds(info_warnings("in --streamlines U --seeds 0,0,1"), "has no seed in a cell");
    assert_holds(info_warnings("in --streamlines U --seeds 2,0,3.1"), "has no seed in a cell");
}

TEST(a_streamline_crosses_any_number_of_cells) {
    must("{ printf '" DATASET(
        "STRUCTURED_POINTS") "DIMENSIONS 2 9001 1\\nPOINT_DATA 18002\\nVECTORS U int\\n'; yes 0 1 "
                             "0 | head -18002; } >in");
    assert_near(info_number("in --streamlines U --seeds .5,1,0", "line_length"), 9000, 1e-2);
    assert_string_equal(info_warnings("in --streamlines U --seeds .5,1,0"), "");
}

TEST(a_limit_that_ends_a_streamline_is_named) {
    write_text("in", DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 2\nORIGIN -1 -1 0\nSPACING 2 2 "
                                                  "2\nPOINT_DATA 8\nVECTORS U float\n"
                                                  "1 -1 .001 1 1 .001 -1 -1 .001 -1 1 .001 1 -1 "
                                                  ".001 1 1 .001 -1 -1 .001 -1 1 .001\n");
    assert_holds(info_warnings("in --streamlines U --seeds .5,0,1"),
                 "1 of 1 streamlines end at the usual limit of length");
    assert_string_equal(info_warnings("in --streamlines U --seeds .5,0,1 --streamline-length 9"),
                        "");
    /* Two streams meet head on along y = 1, where the line can only creep. */
    Sheets sheets = {0};
    add_sheet(&sheets, 60, 1, on_floor, (Vec3){1, 0.9, 0}, 0);
    add_sheet(&sheets, 60, 1, beside_floor, (Vec3){1, -0.9, 0}, 0);
    write_sheets("in", &sheets);
    assert_holds(info_warnings("in --streamlines U --seeds 1,.5,0"),
                 "1 of 1 streamlines end at the limit of steps");
}

#define U_OUTLINE(z)                                                                               \
    "0 0 " z " 3 0 " z " 3 3 " z " 2 3 " z " 2 1 " z " 1 1 " z " 1 3 " z " 0 3 " z " "
#define EIGHT_ALONG_X "1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 "

TEST(a_streamline_stays_inside_a_concave_cell) {
    static const char *const files[] = {
        POLYDATA "POINTS 8 int\n" U_OUTLINE(
            "0") "\nPOLYGONS 1 9\n8 0 1 2 3 4 5 6 7\nPOINT_DATA 8\nVECTORS U int\n" EIGHT_ALONG_X
                 "\n",
        UNSTRUCTURED "POINTS 16 int\n" U_OUTLINE("-1")
            U_OUTLINE("1") "\nCELLS 1 60\n59 10 8 0 1 2 3 4 5 6 7 8 8 9 10 11 12 13 14 15 "
                           "4 0 1 9 8 4 1 2 10 9 4 2 3 11 10 4 3 4 12 11 4 4 5 13 12 4 5 6 14 13 4 "
                           "6 7 15 14 4 7 0 8 15\nCELL_TYPES 1\n42\n"
                           "POINT_DATA 16\nVECTORS U int\n" EIGHT_ALONG_X EIGHT_ALONG_X "\n"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text("in", files[i]);
        assert_near(info_number("in --streamlines U --seeds .5,2,0", "line_length"), 1, 1e-3);
        assert_near(info_number("in --streamlines U --seeds 2.5,1.75,0", "line_length"), 1, 1e-3);
        assert_near(info_number("in --streamlines U --seeds 1.5,.5,0", "line_length"), 3, 1e-3);
        assert_holds(info_warnings("in --streamlines U --seeds 1.5,2,0"), "has no seed in a cell");
    }
}

TEST(a_tube_warps_outward_and_stays_closed_however_it_is_wound) {
    for (int winding = 0; winding < 3; winding++) {
        Sheets sheets = {0};
        add_sheet(&sheets, 24, 3, on_tube, (Vec3){0, 0, 1}, winding);
        write_sheets("in", &sheets);
        assert_near(info_number("in --warp w", "surface_area"), 3 * 24 * 6 * sin(PI / 24), 0.02);
    }
}

TEST(an_open_sheet_warps_to_the_side_that_most_of_it_faces) {
    for (int winding = 0; winding < 2; winding++) {
        Sheets sheets = {0};
        add_sheet(&sheets, 8, 4, on_arch, (Vec3){0, 0, 1}, winding);
        write_sheets("in", &sheets);
        must("sed -i '/^POLYGONS/{n;s/\\(4 0\\) \\([0-9]*\\) 10 \\([0-9]*\\)/\\1 \\3 10 \\2/}' in");
        assert_near(info_drawn_bound("in --warp w", winding ? 5 : 4), winding ? -0.936 : 1, 0.01);
    }
}

TEST(cell_values_are_averaged_over_points_that_coincide) {
    write_text("in",
               POLYDATA "POINTS 8 int\n0 0 0 1 0 0 1 1 0 0 1 0 1 0 0 2 0 0 2 1 0 1 1 0\nPOLYGONS 2 "
                        "10\n4 0 1 2 3 4 4 5 6 7\nCELL_DATA 2\nSCALARS c int\n0 4\n");
    assert_near(info_drawn_bound("in --contour c=1", 0), 0.5, 1e-12);
    assert_near(info_drawn_bound("in --contour c=3", 0), 1.5, 1e-12);
}

TEST(ghost_cells_count_in_means_and_blanked_ones_do_not) {
    static const char text[] =
        DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 2 2\nCELL_DATA 3\nFIELD f 2\nc 1 3 int\n0 4 "
                                     "12\nvtkGhostType 1 3 unsigned_char\n0 0 %d\n";
    write_text("in", replaced(text, "%d", "1"));
    assert_near(info_drawn_bound("in --contour c=3.5", 0), 1.25, 1e-12);
    write_text("in", replaced(text, "%d", "32"));
    assert_near(info_drawn_bound("in --contour c=3.5", 0), 1.75, 1e-12);
}

TEST(a_ghost_whose_cell_is_there_too_counts_once_in_a_mean) {
    skip_without_xml();
    write_row("a.vtu", 0, 3, CELL_VOXEL, "T", 0);
    write_row("b.vtu", 2, 5, CELL_VOXEL, "T", 0);
    must("sed -i 's,<CellData>,&<DataArray type=\"UInt8\" Name=\"vtkGhostType\">0 0 "
         "1</DataArray>,' a.vtu");
    write_text("in", XML("PUnstructuredGrid", "<Piece Source='a.vtu'/><Piece Source='b.vtu'/>"));
    assert_near(info_drawn_bound("in --contour T=1.25", 0), 1.75, 1e-12);
}

TEST(cells_of_a_lower_dimension_stay_out_of_a_mean) {
    for (int line_first = 0; line_first < 2; line_first++) {
        write_text(
            "in", text_of(UNSTRUCTURED "POINTS 6 int\n0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 2 1 0\nCELLS 3 "
                                       "13\n%s\nCELL_TYPES 3\n%s\nCELL_DATA 3\nSCALARS c int\n%s\n",
                          line_first ? "2 1 4 4 0 1 4 3 4 1 2 5 4" : "4 0 1 4 3 4 1 2 5 4 2 1 4",
                          line_first ? "3 9 9" : "9 9 3", line_first ? "99 0 4" : "0 4 99"));
        assert_near(info_drawn_bound("in --contour c=1", 0), 0.5, 1e-12);
    }
}

/* Two quadratic tetrahedra share the face z = 0, and each has its own copies of that face's middle
 * nodes. */
TEST(curved_cells_that_share_only_their_corners_have_no_wall_between_them) {
    for (int type = CELL_TETRA_10; type <= 71; type += 71 - CELL_TETRA_10) {
        write_text("in", text_of(UNSTRUCTURED
                                 "POINTS 17 int\n0 0 0 2 0 0 0 2 0 0 0 2 0 0 -2 1 0 0 1 1 0 0 1 0 "
                                 "0 0 1 1 0 1 0 1 1 1 0 0 1 1 0 0 1 0 0 0 -1 1 0 -1 0 1 -1\n"
                                 "CELLS 2 22\n10 0 1 2 3 5 6 7 8 9 10 10 0 1 2 4 11 12 13 14 15 "
                                 "16\nCELL_TYPES 2\n%d %d\n",
                                 type, type));
        assert_near(info_number("in --clip x=9", "surface_area"), 8 + 4 * sqrt(3), 1e-9);
    }
}

#define PARTICLES(points, arrays)                                                                  \
    POLYDATA "POINTS 4 float\n" points                                                             \
             "\nVERTICES 1 5\n4 0 1 2 3\nPOINT_DATA 4\nFIELD f 1\n" arrays "\n"
#define FOUR_PLACES "0 0 0 1 0 0 2 1 0 3 0 1"

TEST(the_points_of_a_poly_vertex_come_and_go_one_by_one) {
    write_text("in", PARTICLES(FOUR_PLACES, "T 1 4 float\n1 2 3 nan"));
    assert_true(info_number("in --threshold T=2,", "vertices") == 2 &&
                info_number("in --threshold T=2, --threshold T=,2", "vertices") == 1);
    assert_true(info_number("in --warp T", "vertices") == 3 &&
                info_number("in --threshold T=,2 --clip x=.5", "vertices") == 1);
    write_text("in", PARTICLES(FOUR_PLACES, "vtkGhostType 1 4 unsigned_char\n0 2 0 0"));
    assert_true(info_number("in", "vertices") == 3 &&
                info_number("--join in in --weld", "vertices") == 6);
    write_text("in", PARTICLES("0 0 0 nan 0 0 2 1 0 3 0 1", "T 1 4 float\n1 2 3 4"));
    assert_true(info_number("in", "vertices") == 3);
    assert_holds(info_warnings("in"), "skipped 1 points");
}

TEST(a_million_arrows_or_seeds_are_refused_with_the_limit) {
    write_text("in", box_text(BOX_IMAGE, 2));
    assert_refused("vtkshot render in --arrows spin --arrow-count 1000000",
                   "arrows are over the limit of");
    assert_refused("vtkshot render in --streamlines spin --seeds 1000000",
                   "more points than the limit of");
}

RUN_TESTS(CASE(a_streamline_keeps_to_its_own_skin), CASE(a_seed_near_a_surface_moves_onto_it),
          CASE(a_streamline_crosses_any_number_of_cells),
          CASE(a_limit_that_ends_a_streamline_is_named),
          CASE(a_streamline_stays_inside_a_concave_cell),
          CASE(a_tube_warps_outward_and_stays_closed_however_it_is_wound),
          CASE(an_open_sheet_warps_to_the_side_that_most_of_it_faces),
          CASE(cell_values_are_averaged_over_points_that_coincide),
          CASE(ghost_cells_count_in_means_and_blanked_ones_do_not),
          CASE(a_ghost_whose_cell_is_there_too_counts_once_in_a_mean),
          CASE(cells_of_a_lower_dimension_stay_out_of_a_mean),
          CASE(curved_cells_that_share_only_their_corners_have_no_wall_between_them),
          CASE(the_points_of_a_poly_vertex_come_and_go_one_by_one),
          CASE(a_million_arrows_or_seeds_are_refused_with_the_limit))
