/* One XML file: its encodings, its cells, and what is wrong with it. */
#include "reader/xml/document.h"
#include "tests/support.h"
#include "tests/xml_samples.h"

#define LOOK "size=90x90 edges"
#define TETRAHEDRON(cells)                                                                         \
    XML("UnstructuredGrid", "<Piece NumberOfPoints=\"4\" NumberOfCells=\"2\">\n" XML_POINTS(       \
                                "0 0 0 1 0 0 0 1 0 0 0 1") cells "</Piece>\n")

static void assert_same_picture(const VtkshotMesh *a, const VtkshotMesh *b) {
    assert_int_equal(count_differences(render(a, LOOK), render(b, LOOK), 0), 0);
}

TEST(every_encoding_gives_the_legacy_pixels) {
    skip_without_xml();
    for (const XmlSample *sample = xml_samples; sample < xml_samples + XML_SAMPLE_COUNT; sample++) {
        const VtkshotMesh *legacy = mesh_of(sample->legacy);
        assert_same_picture(mesh_of(sample->xml), legacy);
        for (int form = 0; form < XML_FORM_COUNT; form++) {
            const Buffer file = xml_sample_encode(sample->xml, form);
            assert_same_picture(mesh_of_bytes(file.bytes, file.size), legacy);
        }
    }
}

TEST(however_it_was_saved_it_is_the_same) {
    skip_without_xml();
    const char *text = xml_samples[0].xml, *base64 = (const char *)xml_sample_encode(text, 1).bytes;
    const char *const variants[] = {
        replaced(text, "\n", "\r\n"),
        replaced(text, "\"", "'"),
        text_of("\xEF\xBB\xBF<!-- a -- b -->\n<!DOCTYPE VTKFile SYSTEM \"nowhere.dtd\">%s", text),
        replaced(text, "3 4 5", "3 <!-- 0 --> 4\n\t5"),
        replaced(text, "\"id\"", "\"\xE9 &amp; >\""),
        replaced(text, "8.5<",
                 "8.5<InformationKey name=\"k\"><Value index=\"0\">7</Value></InformationKey><"),
        replaced(text, "\"Int16\" Name=\"id\">8 7", "\"Int16\" Name=\"id\">8 unused"),
        replaced(base64, "AA", "A\n A")};
    for (size_t i = 0; i < COUNT_OF(variants); i++)
        assert_same_picture(mesh_of(variants[i]), mesh_of(text));
    write_text("a.txt.vtu", text);
    must("vtkshot render a.txt.vtu -o a.png && gzip -c a.txt.vtu | vtkshot render - -o b.png && "
         "iconv -t UTF-16 a.txt.vtu >c && vtkshot render c && cmp a.png b.png && cmp a.png c.png");
}

TEST(polyhedra_are_read_in_both_layouts) {
    skip_without_xml();
    static const char *const files[] = {
        TETRAHEDRON(XML_CELLS("0 0 1 2 3", "1 5", "1 42",
                              VALUES("Int64", "faces", "4 3 0 2 1 3 0 1 3 3 1 2 3 3 2 0 3")
                                  VALUES("Int64", "faceoffsets", "-1 17"))),
        TETRAHEDRON(XML_CELLS("0 0 1 2 3", "1 5", "1 42",
                              VALUES("Int64", "face_connectivity", "0 2 1 0 1 3 1 2 3 2 0 3")
                                  VALUES("Int64", "face_offsets", "3 6 9 12")
                                      VALUES("Int64", "polyhedron_to_faces", "3 2 1 0")
                                          VALUES("Int64", "polyhedron_offsets", "0 4")))};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_near(surface_area(mesh_of(files[i])->dataset.surface), 1.5 + sqrt(3) / 2, 1e-12);
        const Buffer file = xml_sample_encode(files[i], 9);
        assert_same_picture(mesh_of_bytes(file.bytes, file.size), mesh_of(files[i]));
    }
    assert_holds(error_of(replaced(files[1], "3 2 1 0", "3 2 1 4")), "polyhedron");
}

/* With weights 1, 1 and the square root of a half, the middle of the curve is on the unit circle.
 */
TEST(a_rational_bezier_curve_is_an_arc) {
    skip_without_xml();
    const Mesh *surface =
        mesh_of(XML("UnstructuredGrid",
                    "<Piece NumberOfPoints=\"3\" NumberOfCells=\"1\"><PointData "
                    "RationalWeights=\"w\">" VALUES(
                        "Float64", "w",
                        "1 1 0.7071067811865476") "</PointData>" XML_POINTS("1 0 0 0 1 0 1 1 0")
                        XML_CELLS("0 1 2", "3", "75", "") "</Piece>"))
            ->dataset.surface;
    assert_true(surface->point_count >= 3);
    for (size_t i = 0; i < 2 * surface->lists[LINES].count; i++)
        assert_near(vec3_length(mesh_point(surface, surface->lists[LINES].entries[i])), 1, 1e-12);
}

TEST(time_and_ghosts_are_read) {
    skip_without_xml();
    write_text("a.vti",
               XML("ImageData", "<FieldData>" VALUES("Float64", "TimeValue",
                                                     "2.5") "</FieldData><Piece Extent=\"2 5 0 1 0 "
                                                            "0\"><CellData>" VALUES(
                                                                "UInt8", "vtkGhostType",
                                                                "1 0 0") "</CellData></Piece>"));
    const char *json = must("vtkshot info a.vti --json");
    assert_true(json_number(json, "time") == 2.5 && json_number(json, "cells") == 3 &&
                json_number(json, "surface_area") == 2);
    assert_holds(json, "\"dataset\": \"STRUCTURED_POINTS\"");
    assert_holds(json, "\"drawn_bounds\": [3, 5, 0, 1, 0, 0]");
}

TEST(errors_give_the_line_and_the_cause) {
    skip_without_xml();
    static const char *const cases[][3] = {
        {"UnstructuredGrid", "HyperTreeGrid", "line 1: the type 'HyperTreeGrid' is not supported"},
        {"<VTKFile ", "<VTKFile compressor=\"zip\" ", "the compressor 'zip' is unknown"},
        {"</PointData>", "</CellData>", "line 7: the XML is damaged: mismatched tag"},
        {"</VTKFile>", "", "truncated"},
        {"Float32", "Real", "line 8: expected a type such as Float32, found 'Real'"},
        {"NumberOfPoints=\"8\"", "", "line 3: the piece has no NumberOfPoints"},
        {"NumberOfPoints=\"8\"", "NumberOfPoints=\"2000000000\"",
         "has 24 values, and needs 6000000000"},
        {"NumberOfCells=\"2\"", "NumberOfCells=\"-2\"", "NumberOfCells"},
        {"1 1 2<", "1 x 2<", "line 8: array 'Points' holds 'x', which is no number"},
        {"3 5 7", "3 5 8", "point index 8"},
        {">4 7<", ">7 4<", "'offsets' is out of order"},
        {"10 5", "10 99", "99"},
        {"\"types\"", "\"kinds\"", "Cells has no array 'types'"},
        {"Name=\"types\"", "Name=\"types\" offset=\"5\"/><a", "damaged"},
        {"<VTKFile ", "<!DOCTYPE a [<!ENTITY e SYSTEM \"a.txt\">]><VTKFile ", "never followed"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_holds(error_of(replaced(xml_samples[0].xml, cases[i][0], cases[i][1])), cases[i][2]);
    Buffer deep = {0};
    for (int i = 0; i < 300; i++)
        buffer_printf(&deep, "<VTKFile>");
    assert_holds(error_of(keep(buffer_take(&deep))), "limit of 256 deep");
}

TEST(a_header_is_checked_against_the_bytes_that_are_there) {
    skip_without_xml();
    for (int form = 16; form < XML_FORM_COUNT; form++) {
        const Buffer file = xml_sample_encode(xml_samples[2].xml, form);
        uint8_t *data = (uint8_t *)strstr((char *)file.bytes, " _") + 2;
        memset(data, 0x7F, form & 2 ? 8 : 4);
        if (form & 1) /* it is compressed, so nothing tells its blocks apart but the header */
            assert_holds(error_of_bytes(file.bytes, file.size), "array 'id' is truncated");
        else
            assert_memory_equal(values_of(mesh_of_bytes(file.bytes, file.size), ON_POINTS, "id"),
                                values_of(mesh_of(xml_samples[2].xml), ON_POINTS, "id"),
                                8 * sizeof(double));
        assert_holds(error_of_bytes(file.bytes, (size_t)(data - file.bytes) + 12),
                     "array 'id' is truncated");
    }
    const Buffer file = xml_sample_encode(xml_samples[4].xml, 17);
    file.bytes[file.size - strlen("\n</AppendedData>\n</VTKFile>\n") - 2] ^= 1;
    assert_holds(error_of_bytes(file.bytes, file.size), "a block cannot be inflated");
}

TEST(the_build_reads_xml_or_names_the_package) {
    write_text("a.vtu", xml_samples[0].xml);
    if (xml_is_supported())
        assert_holds(must("vtkshot --version"), "expat");
    else
        assert_refused("vtkshot render a.vtu", "install libexpat1-dev");
}

RUN_TESTS(CASE(every_encoding_gives_the_legacy_pixels), CASE(however_it_was_saved_it_is_the_same),
          CASE(polyhedra_are_read_in_both_layouts), CASE(a_rational_bezier_curve_is_an_arc),
          CASE(time_and_ghosts_are_read), CASE(errors_give_the_line_and_the_cause),
          CASE(a_header_is_checked_against_the_bytes_that_are_there),
          CASE(the_build_reads_xml_or_names_the_package))
