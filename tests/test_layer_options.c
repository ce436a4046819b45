/* Blocks, transforms, mirrors, styles, tubes, shapes and maps, against geometry worked out on
 * paper. */
#include "tests/boxes.h"
#include "tests/fields.h"
#include "tests/rows.h"

#include "color/colormap.h"

static void assert_area(const char *arguments, double area, double share) {
    const double found = info_number(arguments, "surface_area");
    REQUIRE(fabs(found - area) <= share * area, "%s has the area %.9g, not %.9g", arguments, found,
            area);
}

TEST(a_mirrored_box_is_one_box) {
    for (FieldsKind kind = 0; kind < FIELDS_KINDS; kind++) {
        write_fields("box", kind, 3);
        assert_area("box --mirror x=0", 2 * (12 + 16 + 12), 1e-9);
        assert_area("box --mirror x --mirror y=100% --mirror z", 2 * (24 + 48 + 32), 1e-9);
        assert_area("box --mirror x=-1", 4 * (6 + 8 + 12), 1e-9);
        assert_area("box --mirror x --clip x=-1", 2 * (3 + 4 + 12), 1e-9);
        assert_area("box --mirror x --slice z=1", 12, 1e-9);
    }
    write_text("cube",
               POLYDATA "POINTS 8 float\n0 0 0 1 0 0 0 1 0 1 1 0 0 0 1 1 0 1 0 1 1 1 1 1\nPOLYGONS "
                        "6 30\n4 0 4 6 2 4 1 3 7 5 4 0 1 5 4 4 2 6 7 3 4 0 2 3 1 4 4 5 7 6\n");
    assert_area("cube --mirror x=1", 10, 1e-9);
    const VtkshotMesh *cube = mesh_at("cube");
    assert_int_equal(count_differences(render(cube, "size=60x60 mirror=x cull=back"),
                                       render(cube, "size=60x60 mirror=x"), 1),
                     0);
}

/* U_X is x + 2y, which is above 1 in all but a corner of area 1/4; its image is nowhere above 1. */
TEST(a_mirror_turns_the_vectors) {
    write_fields("box", FIELDS_IMAGE, 4);
    assert_area("box --mirror x=-1 --slice z=1 --keep 'U_X>1'", 6 - 0.25, 1e-9);
    assert_area("box --mirror x=-1 --slice z=1 --keep 'U_X<-1 and U_Z>4'", 3, 1e-9);
}

/* A formula in a text needs the mirrored cells, and without one only the outside is mirrored. */
TEST(the_mirrored_outside_is_the_outside_of_the_mirrored_cells) {
    static const char *const looks[] = {"array=U component=0", "calc=w=cell(U) component=0 edges"};
    write_fields("box", FIELDS_IMAGE, 4);
    const VtkshotMesh *box = mesh_at("box");
    for (size_t i = 0; i < COUNT_OF(looks); i++) {
        const char *words = text_of("size=150x150 mirror=x=-1 mirror=y %s", looks[i]);
        assert_in_range(count_differences(render(box, text_of("%s text=0@top-left", words)),
                                          render(box, text_of("%s text={0}@top-left", words)), 2),
                        0, 20);
    }
    assert_holds(
        must("vtkshot render box --mirror x --plot 'integral(1)' --along time -o v.csv; cat v.csv"),
        ",48");
}

/* 30,000 segments in lines of ten, so that several tasks make tubes of six sides. */
TEST(many_tubes_are_closed_and_look_round) {
    Buffer text = {0};
    buffer_printf(&text, POLYDATA "POINTS 33000 float\n");
    for (int i = 0; i < 33000; i++)
        buffer_printf(&text, "%d %d 0\n", i % 11, i / 11 * 3);
    buffer_printf(&text, "LINES 3000 36000\n");
    for (int i = 0; i < 33000; i++)
        buffer_printf(&text, "%s%d ", i % 11 == 0 ? "11 " : "", i);
    const VtkshotMesh *lines = mesh_of_bytes(keep(text.bytes), text.size);
    const Drawn drawn = drawn_of(lines, "tube=1");
    assert_near(drawn.volume, 3000 * 10 * 1.5 * sqrt(3), 1e-3);
    assert_near(drawn.area, 3000 * (60 + 3 * sqrt(3)), 1e-3);
    const VtkshotImage *image =
        render(lines, "tube=1 size=20x60 color=white background=black projection=orthographic "
                      "eye=5,0,9 focus=5,0,0 window=-0.3,0.3,-0.8,0.8");
    for (int y = 1; y < 60; y++)
        assert_near(hex_at(image, 10, y) & 0xFF, hex_at(image, 10, y - 1) & 0xFF, 9);
}

TEST(keep_cuts_exactly) {
    write_fields("fine", FIELDS_IMAGE, 40);
    assert_area("fine --transform 'coords-[1,1.5,2]' --keep 'mag(coords)<0.9'", 4 * PI * 0.81,
                0.01);
    for (FieldsKind kind = 0; kind < FIELDS_KINDS; kind++) {
        write_fields("box", kind, 3);
        assert_area("box --keep 'x>0.5 and not y>=1' --keep 'z<=4'", 2 * (1.5 + 6 + 4), 1e-9);
        assert_area("box --keep 'x<0.1 or x>1.9' --slice z=1", 0.6, 1e-9);
    }
    write_fields("box", FIELDS_IMAGE, 2);
    assert_area("box --keep 'cell(x)<0.7'", 2 * (3 + 4 + 12), 1e-9);
    assert_area("box --keep 'max(x-1,0)>0'", 2 * (3 + 4 + 12), 1e-9);
    assert_area("box --keep 'sqrt(x-1)<9'", 2 * (3 + 4 + 12), 1e-9);
    assert_area("box --keep 'cell(x)==0.5'", 2 * (3 + 4 + 12), 1e-9);
    assert_holds(info_warnings("box --keep 'T>99'"), "it holds nowhere");
    assert_refused("vtkshot info box --keep T", "expected a comparison");
}

TEST(a_transform_acts_first) {
    write_fields("box", FIELDS_IMAGE, 2);
    assert_area("box --transform coords/2 --slice z=1.5", 1.5, 1e-9);
    assert_near(info_number("box --transform '[10*x,y,z]' --outline", "line_length"), 4 * 27, 1e-9);
    assert_refused("vtkshot info box --transform x", "it must give a vector");
}

TEST(a_layer_may_have_its_own_blocks) {
    skip_without_xml();
    write_row("wall_a", 0, 1, CELL_VOXEL, "T", 0);
    write_row("wall_b", 1, 3, CELL_VOXEL, "T", 0);
    write_row("inlet", 5, 8, CELL_VOXEL, "T", 0);
    write_text("all",
               XML("vtkMultiBlockDataSet",
                   "<DataSet file='wall_a'/><DataSet file='wall_b'/><DataSet file='inlet'/>"));
    assert_area("all --only 'wall*'", 6 + 10, 1e-9);
    assert_area("all --only 'wall*' --weld", 14, 1e-9);
    assert_area("all --only 0 --only inlet --layer --only '*b' --calc 'h=T' --threshold h=2,2",
                6 + 14 + 6, 1e-9);
    assert_refused("vtkshot info all --only wall",
                   "there is no block 'wall'; the blocks are 0 wall_a");
}

TEST(styles_and_tubes_follow_the_edges) {
    write_fields("box", FIELDS_IMAGE, 2);
    assert_near(info_number("box --style features", "line_length"), 4 * 9, 1e-9);
    assert_near(info_number("box --style wireframe", "line_length"), 8 * 9, 1e-9);
    assert_near(info_number("box --slice z=1 --style features", "line_length"), 10, 1e-9);
    assert_true(info_number("box --style points", "vertices") == 26 &&
                info_number("box --style points", "triangles") == 0);
    write_text("line", POLYDATA "POINTS 3 double\n0 0 0 3 4 0 6 8 0\nLINES 1 4\n3 0 1 "
                                "2\nPOINT_DATA 3\nSCALARS r float\nLOOKUP_TABLE default\n2 2 2\n");
    assert_area("line --tube 0.5", 2 * PI * 0.5 * 10 + 2 * PI * 0.25, 0.01);
    assert_area("line --tube r=0.25", 2 * PI * 0.5 * 10 + 2 * PI * 0.25, 0.01);
    assert_holds(info_warnings("box --tube 1"), "no lines are drawn");
}

TEST(shapes_have_their_areas) {
    write_text("none", POLYDATA "POINTS 0 float\n");
    assert_area("none --shape sphere:1,2,3,2", 16 * PI, 0.001);
    assert_area("none --shape box:0,1,0,2,0,3 --shape box:0,1,5,5,0,3", 22 + 3, 1e-9);
    assert_area("none --shape cylinder:0,0,0:1,2,2:0.5", 3 * PI + PI / 2, 0.001);
    assert_true(info_number("none --shape line:0,0,0:1,2,2", "line_length") == 3);
    assert_refused("vtkshot info none --shape sphere:1,2,3", "expected sphere:X,Y,Z,R");
    assert_refused("vtkshot info none --shape cylinder:1,1,1:1,1,1:1", "ends must differ");
}

/* Straight lines that are between half of the spacing and twice that apart. */
TEST(lines_on_a_surface_are_evenly_spaced_and_seeds_may_come_from_a_file) {
    write_fields("box", FIELDS_TETRAHEDRA, 3);
    const double length = info_number(
                     "box --calc 'V=[1,0,5]' --slice z=1.1 --surface-streamlines V", "line_length"),
                 spacing = sqrt(6) / 36;
    assert_true(length > 6 / (2 * spacing) && length < 6 / spacing);
    assert_near(length / 2, round(length / 2), 1e-6);
    assert_holds(info_warnings("box --calc V=kHat --slice z=1 --surface-streamlines V"),
                 "no part along a surface");
    write_text("seeds", POLYDATA "POINTS 2 float\n1 1 1 1 2 3\n");
    assert_near(info_number("box --calc V=kHat --streamlines V --seeds @seeds", "line_length"), 8,
                0.01);
    assert_refused("vtkshot render box --streamlines U --seeds @seeds -o seeds",
                   "this is an input");
    const VtkshotMesh *box = mesh_at("box");
    assert_int_equal(
        count_differences(
            render(box, "size=80x80 calc=V=(1+x)*iHat color=red arrows=V arrow-length=equal"),
            render(box, "size=80x80 calc=V=iHat color=red arrows=V arrow-length=equal"), 0),
        0);
}

#define FLAT                                                                                       \
    "size=100x10 window=-1,1,-0.1,0.1 projection=orthographic eye=0,0,5 light=none no-legend "     \
    "calc=h=x "

TEST(an_opacity_map_follows_the_value_at_each_sample) {
    const VtkshotMesh *square = mesh_of(SQUARE);
    const VtkshotImage *ramp = render(square, FLAT "background=transparent opacity-map=linear"),
                       *peak = render(square, FLAT
                                      "background=transparent opacity-map=-0.5:0,50%:0.8,0.5:0");
    for (int column = 0; column < 100; column += 7) {
        const double x = (column + 0.5) / 50 - 1;
        assert_near(color_channel(pixel_at(ramp, column, 5), 3), 255 * (x + 1) / 2, 1.5);
        assert_near(color_channel(pixel_at(peak, column, 5), 3),
                    255 * 0.8 * fmax(1 - 2 * fabs(x), 0), 1.5);
    }
    assert_holds(render_error(square, FLAT "opacity-map=0.9:0,10%:1"), "out of order");
    assert_holds(render_error(square, "opacity-map=linear"), "needs an array");
    assert_refused("vtkshot info x --opacity-map 2:0,1:1", "out of order");
}

static uint32_t end_of_map(const char *name, double position) {
    Colormap map = {0};
    assert_true(colormap_load(&map, name, NULL));
    const Vec3 levels = colormap_at(&map, position);
    colormap_free(&map);
    return (uint32_t)levels.x << 16 | (uint32_t)levels.y << 8 | (uint32_t)levels.z;
}

TEST(maps_and_colours_answer_to_the_names_that_other_programs_use) {
    assert_true(end_of_map("cool to warm", 0) == 0x3B4CC0 &&
                end_of_map("Warm to Cool", 0) == 0xB40426 &&
                end_of_map("Warm to Cool_r", 0) == 0x3B4CC0);
    assert_true(end_of_map("Viridis (matplotlib)", 1) == 0xFDE725 &&
                end_of_map("Black-Body Radiation", 0.4) == 0xE60000);
    assert_true(end_of_map("Reds", 1) == 0x67000D && end_of_map("rdbu_R", 1) == 0x67001F &&
                end_of_map("cool", 0) == 0x00FFFF);
    assert_int_equal(
        hex_at(render(mesh_of(SQUARE), "size=9x9 light=none color=RebeccaPurple"), 4, 4), 0x663399);
}

TEST(a_cell_array_may_be_drawn_smoothed) {
    write_fields("box", FIELDS_HEXAHEDRA, 3);
    const VtkshotMesh *box = mesh_at("box");
    assert_int_equal(
        count_differences(render(box, "size=80x80 no-legend array=point:Tc threshold=Tc=4,"),
                          render(box, "size=80x80 no-legend calc=s=point(Tc) threshold=Tc=4,"), 0),
        0);
    assert_true(count_differences(render(box, "size=80x80 array=point:Tc"),
                                  render(box, "size=80x80 array=Tc"), 0) > 0);
}

RUN_TESTS(CASE(the_mirrored_outside_is_the_outside_of_the_mirrored_cells),
          CASE(many_tubes_are_closed_and_look_round), CASE(a_mirrored_box_is_one_box),
          CASE(a_mirror_turns_the_vectors), CASE(keep_cuts_exactly), CASE(a_transform_acts_first),
          CASE(a_layer_may_have_its_own_blocks), CASE(styles_and_tubes_follow_the_edges),
          CASE(shapes_have_their_areas),
          CASE(lines_on_a_surface_are_evenly_spaced_and_seeds_may_come_from_a_file),
          CASE(an_opacity_map_follows_the_value_at_each_sample),
          CASE(maps_and_colours_answer_to_the_names_that_other_programs_use),
          CASE(a_cell_array_may_be_drawn_smoothed))
