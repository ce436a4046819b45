/* XML files that are unusual or wrong in one small way, and what must be said of each. */
#include "tests/cases.h"
#include "tests/xml_samples.h"

#define INFO "vtkshot info in"
#define TRIANGLE_HEAD                                                                              \
    "<VTKFile type='UnstructuredGrid'><UnstructuredGrid><Piece NumberOfPoints='3' "                \
    "NumberOfCells='1'>"
#define TRIANGLE_TAIL                                                                              \
    XML_POINTS("0 0 0 1 0 0 0 1 0")                                                                \
    XML_CELLS("0 1 2", "3", "5", "") "</Piece></UnstructuredGrid></VTKFile>"

#define TRIANGLE TRIANGLE_HEAD TRIANGLE_TAIL
#define EDITED(script) "sed -i '" script "' in && vtkshot info in"
#define WITH_POINT_DATA(arrays) TRIANGLE_HEAD "<PointData>" arrays "</PointData>" TRIANGLE_TAIL

static const FileCase cases[] = {
    {"piece with no point count", TRIANGLE, EDITED("s/NumberOfPoints=.3.//"), "!no NumberOfPoints"},
    {"point count below zero", TRIANGLE, EDITED("s/NumberOfPoints=.3./NumberOfPoints=\"-3\"/"),
     "!NumberOfPoints is -3"},
    {"point count with a fraction", TRIANGLE,
     EDITED("s/NumberOfPoints=.3./NumberOfPoints=\"2.5\"/"), "!NumberOfPoints is 2.5"},
    {"point count with a letter", TRIANGLE, EDITED("s/NumberOfPoints=.3./NumberOfPoints=\"3x\"/"),
     "!expected 1 number in NumberOfPoints, found '3x'"},
    {"infinite point count", TRIANGLE, EDITED("s/NumberOfPoints=.3./NumberOfPoints=\"inf\"/"),
     "!found 'inf'"},
    {"piece with no points", TRIANGLE, EDITED("s/Points>/Dots>/g"), "!has no Points"},
    {"points with no components", TRIANGLE, EDITED("s/Components=.3./Components=\"0\"/"),
     "!no components"},
    {"points with four components", TRIANGLE, EDITED("s/Components=.3./Components=\"4\"/"),
     "!NumberOfComponents is 4"},
    {"points with two components", TRIANGLE,
     EDITED("s/Components=.3.>0 0 0 1 0 0 0 1 0/Components=\"2\">0 0 2 0 0 3/"), "area 3,"},
    {"piece with no cells", TRIANGLE, EDITED("s/Cells>/Boxes>/g"), "!and no Cells"},
    {"array with no type", TRIANGLE, EDITED("s/ type=.Float32.//"), "!expected a type"},
    {"points as strings", TRIANGLE, EDITED("s/Float32/String/"), "!must be numbers"},
    {"cells with no types", TRIANGLE, EDITED("s/ Name=.types.//"), "!Cells has no array 'types'"},
    {"unknown cell type", TRIANGLE, EDITED("s/>5</>99</"), "!cell type 99, of cell 0"},
    {"solid with too few nodes", TRIANGLE, EDITED("s/>5</>10</"),
     "!tetrahedron, which has 4 points, not 3"},
    {"quad with three nodes", TRIANGLE, EDITED("s/>5</>9</"), "area 0.5,"},
    {"connectivity names a missing point", TRIANGLE, EDITED("s/>0 1 2</>0 1 3</"),
     "!point index 3"},
    {"word in the connectivity", TRIANGLE, EDITED("s/>0 1 2</>0 1 x</"),
     "!'connectivity' holds 'x'"},
    {"arrays called Array", TRIANGLE, EDITED("s/DataArray/Array/g"), "area 0.5,"},
    {"file with no type", TRIANGLE, EDITED("s/ type=.UnstructuredGrid.//"),
     "!the type '' is not supported"},
    {"body of another type", TRIANGLE, EDITED("s/ type=.UnstructuredGrid./ type=\"PolyData\"/"),
     "!holds no PolyData"},
    {"unknown compressor", TRIANGLE, EDITED("s/<VTKFile/& compressor=\"vtkOddCompressor\"/"),
     "!'vtkOddCompressor' is unknown"},
    {"empty compressor", TRIANGLE, EDITED("s/<VTKFile/& compressor=\"\"/"), "area 0.5,"},
    {"other XML", "<?xml version=\"1.0\"?><svg/>", INFO, "!no VTK file"},
    {"point that is NaN", TRIANGLE, EDITED("s/0 0 0 1 0 0 0 1 0/0 0 0 1 0 0 0 nan 0/"),
     "skipped 1 cells"},
    {"comment among the numbers", TRIANGLE,
     EDITED("s/0 0 0 1 0 0 0 1 0/0 0 0 1 0 0 0 <!-- > -->1 0/"), "area 0.5,"},
    {"numbers in CDATA", TRIANGLE, EDITED("s/0 0 0 1 0 0 0 1 0/<![CDATA[0 0 0 1 0 0 0 1 0]]>/"),
     "area 0.5,"},
    {"array with no name", WITH_POINT_DATA("<DataArray type='Int8'>4 5 6</DataArray>"), INFO,
     "unnamed"},
    {"short array is dropped", WITH_POINT_DATA("<DataArray type='Int8' Name='a'>1 2</DataArray>"),
     INFO, "'a' has 2 values, not 3, and is dropped"},
    {"short array padded with blanks is dropped",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a'>1      2</DataArray>"), INFO,
     "'a' has 2 values, not 3, and is dropped"},
    {"unknown array type", WITH_POINT_DATA("<DataArray type='Int9' Name='a'>1</DataArray>"), INFO,
     "!found 'Int9'"},
    {"word for the components",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' NumberOfComponents='x'>1 2 3</DataArray>"),
     INFO, "!in NumberOfComponents, found 'x'"},
    {"one component has a name",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' NumberOfComponents='2' ComponentName1='up'>1 "
                     "2 3 4 5 6</DataArray>"),
     INFO " --json", "\"component_names\": [\"\", \"up\"]"},
    {"array of bits",
     WITH_POINT_DATA("<DataArray type='Bit' Name='a' format='binary'>AQAAAKA=</DataArray>"), INFO,
     "bit, 0 to 1"},
    {"short binary array is dropped",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' format='binary'>AgAAAAEC</DataArray>"), INFO,
     "'a' has 2 values, not 3, and is dropped"},
    {"bad digit in base64",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' format='binary'>AwAAAAE*Aw==</DataArray>"),
     INFO, "!not base64"},
    {"offset below zero",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' format='appended' offset='-1'></DataArray>"),
     INFO, "!no whole number"},
    {"offset with a fraction",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' format='appended' offset='0.5'></DataArray>"),
     INFO, "!no whole number"},
    {"offset that is a word",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' format='appended' offset='z'></DataArray>"),
     INFO, "!no whole number"},
    {"offset with no appended data",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' format='appended' offset='0'></DataArray>"),
     INFO, "!lies beyond the file's AppendedData"},
    {"offset on an inline array is passed over",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' format='ascii' offset='0'>7 8 9</DataArray>"),
     INFO, ", 7 to 9"},
    {"strings as text",
     WITH_POINT_DATA("<DataArray type='String' Name='kind'>97 0 98 0 97</DataArray>"),
     "vtkshot scan in --array kind --categories", "--category-list a,b"},
    {"strings as base64",
     WITH_POINT_DATA(
         "<DataArray type='String' Name='kind' format='binary'>BgAAAGEAYgBhAA==</DataArray>"),
     "vtkshot scan in --array kind --categories", "--category-list a,b"},
    {"strings that cannot be found do no harm",
     WITH_POINT_DATA("<DataArray type='String' Name='kind' offset='9'></DataArray>"), INFO,
     "area 0.5,"},
    {"old ghost levels hide a cell",
     TRIANGLE_HEAD "<CellData><DataArray type='UInt8' "
                   "Name='vtkGhostLevels'>2</DataArray></CellData>" TRIANGLE_TAIL,
     INFO, "Drawn:    0 triangles"},
    {"field array with no count",
     TRIANGLE_HEAD
     "<FieldData><DataArray type='Int8' Name='n'>1 2 3 4</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, ", 1 to 4"},
    {"binary field array with no count",
     TRIANGLE_HEAD "<FieldData><DataArray type='Int8' Name='n' "
                   "format='binary'>AgAAAAEC</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, ", 1 to 2"},
    {"empty and string field arrays",
     TRIANGLE_HEAD "<FieldData><DataArray type='Int8' Name='n'></DataArray><DataArray "
                   "type='String' Name='s'>97 0</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "area 0.5,"},
    {"field count below zero",
     TRIANGLE_HEAD "<FieldData><DataArray type='Int8' Name='n' "
                   "NumberOfTuples='-1'>1</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "!NumberOfTuples is -1"},
    {"last block larger than the others",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' "
                     "format='binary'>AQAAAAMAAAAJAAAABgAAAA==AAAAAAAA</DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/"), "!its last block is larger"},
    {"block that is not zlib",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' "
                     "format='binary'>AQAAAAMAAAADAAAABgAAAA==AAAAAAAA</DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/"), "!a block cannot be inflated"},
    {"block too short for its size",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' "
                     "format='binary'>AQAAAAAJPQAAAAAABgAAAA==AAAAAAAA</DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/"),
     "!too short for the size that it declares"},
    {"no blocks for an array with values",
     WITH_POINT_DATA(
         "<DataArray type='Int8' Name='a' format='binary'>AAAAAAMAAAAAAAAAAAAAAAAA</DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/"),
     "'a' has 0 values, not 3, and is dropped"},
    {"more blocks than the file holds",
     WITH_POINT_DATA(
         "<DataArray type='Int8' Name='a' format='binary'>CQAAAAMAAAAAAAAAAAAAAAAA</DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/"),
     "!declares more than the file holds"},
    {"grid with no extent", "<VTKFile type='ImageData'><ImageData><Piece/></ImageData></VTKFile>",
     INFO, "!has no Extent"},
    {"whole extent of two numbers",
     "<VTKFile type='ImageData'><ImageData WholeExtent='0 1'><Piece/></ImageData></VTKFile>", INFO,
     "!expected 6 numbers"},
    {"extent of five numbers",
     "<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0'/></ImageData></VTKFile>", INFO,
     "!expected 6 numbers"},
    {"extent over the limit",
     "<VTKFile type='ImageData'><ImageData><Piece Extent='0 9999 0 9999 0 "
     "9999'/></ImageData></VTKFile>",
     INFO, "!over the limit"},
    {"origin of one number",
     "<VTKFile type='ImageData'><ImageData Origin='0'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!expected 3 numbers in Origin"},
    {"spacing of one number",
     "<VTKFile type='ImageData'><ImageData Spacing='0'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!expected 3 numbers in Spacing"},
    {"decimal comma in the spacing",
     "<VTKFile type='ImageData'><ImageData Spacing='0,5 2 1'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "area 1,"},
    {"origin whose numbers touch",
     "<VTKFile type='ImageData'><ImageData Origin='1-1-1'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "y -1 to 0"},
    {"spacing that overflows",
     "<VTKFile type='ImageData'><ImageData Spacing='1e308 1 1'><Piece Extent='0 3 0 0 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!beyond the range"},
    {"grid with no piece", "<VTKFile type='ImageData'><ImageData></ImageData></VTKFile>", INFO,
     "Drawn:    0 triangles"},
    {"pieces with a gap between them",
     "<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece><Piece Extent='2 3 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "area 2,"},
    {"flat pieces in different planes",
     "<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece><Piece Extent='0 1 0 0 0 "
     "1'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "area 2,"},
    {"flat pieces one above the other",
     "<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece><Piece Extent='0 1 0 1 3 "
     "3'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "area 2,"},
    {"pieces with no arrays",
     "<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 1'/><Piece Extent='1 2 0 1 0 "
     "1'/></ImageData></VTKFile>",
     INFO, "area 10,"},
    {"pieces that are all empty",
     "<VTKFile type='ImageData'><ImageData><Piece Extent='0 -1 0 -1 0 -1'/><Piece Extent='0 -1 0 "
     "-1 0 -1'/></ImageData></VTKFile>",
     INFO, "Drawn:    0 triangles"},
    {"rectilinear grid with no coordinates",
     "<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 1 0 1 0 "
     "0'/></RectilinearGrid></VTKFile>",
     INFO, "!three arrays"},
    {"rectilinear grid with two axes",
     "<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 1 0 1 0 "
     "0'><Coordinates><DataArray type='Int8' Name='x'>0 1</DataArray><DataArray type='Int8' "
     "Name='y'>0 1</DataArray></Coordinates></Piece></RectilinearGrid></VTKFile>",
     INFO, "!three arrays"},
    {"rectilinear grid with a short axis",
     "<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 1 0 1 0 "
     "1'><Coordinates><DataArray type='Int8' Name='x'>0 1</DataArray><DataArray type='Int8' "
     "Name='y'>0 1</DataArray><DataArray type='Int8' "
     "Name='z'>0</DataArray></Coordinates></Piece></RectilinearGrid></VTKFile>",
     INFO, "!'Coordinates' has 1 values, and needs 2"},
    {"empty rectilinear grid",
     "<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 -1 0 1 0 "
     "0'/></RectilinearGrid></VTKFile>",
     INFO, "Drawn:    0 triangles"},
    {"faces with no offsets", TRIANGLE,
     EDITED("s/>5<.DataArray>/>42<\\/DataArray><DataArray type=\"Int64\" Name=\"faces\">1 3 0 1 "
            "2<\\/DataArray>/"),
     "!no array 'faceoffsets'"},
    {"face offset past the faces", TRIANGLE,
     EDITED("s/>5<.DataArray>/>42<\\/DataArray><DataArray type=\"Int64\" Name=\"faces\">1 3 0 1 "
            "2<\\/DataArray><DataArray type=\"Int64\" Name=\"faceoffsets\">9<\\/DataArray>/"),
     "!'faces' has 5 values, and needs 9"},
    {"polyhedron names a missing face", TRIANGLE,
     EDITED("s/>5<.DataArray>/>42<\\/DataArray><DataArray type=\"Int64\" "
            "Name=\"face_connectivity\">0 1 2<\\/DataArray><DataArray type=\"Int64\" "
            "Name=\"face_offsets\">3<\\/DataArray><DataArray type=\"Int64\" "
            "Name=\"polyhedron_to_faces\">4<\\/DataArray><DataArray type=\"Int64\" "
            "Name=\"polyhedron_offsets\">1<\\/DataArray>/"),
     "!faces that are not there"},
    {"new faces with no assignment", TRIANGLE,
     EDITED(
         "s/>5<.DataArray>/>42<\\/DataArray><DataArray type=\"Int64\" Name=\"face_connectivity\">0 "
         "1 2<\\/DataArray><DataArray type=\"Int64\" Name=\"face_offsets\">3<\\/DataArray>/"),
     "!no array 'faceoffsets'"},
    {"reserved cell type", TRIANGLE, EDITED("s/>5</>17</"), "!cell type 17, of cell 0"},
    {"three blocks that overflow",
     WITH_POINT_DATA(
         "<DataArray type='Int8' Name='a' "
         "format='binary'>AwAAAAAAAAAAAAAAAAAAgAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAAAEAAAAAAAAAAAAA</"
         "DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkZLibDataCompressor\" header_type=\"UInt64\"/"),
     "!inflates past the limit"},
    {"two blocks that overflow",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' "
                     "format='binary'>AgAAAAAAAAAAAAAAAAAAgAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAAA==AAAA<"
                     "/DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkZLibDataCompressor\" header_type=\"UInt64\"/"),
     "!inflates past the limit"},
#ifdef HAVE_LIBLZ4
    {"block that is not LZ4",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' "
                     "format='binary'>AQAAAAMAAAAAAAAABgAAAA==8AAAAAAA</DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkLZ4DataCompressor\"/"), "!a block cannot be inflated"},
#endif
#ifdef HAVE_LIBLZMA
    {"block that is not LZMA",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' "
                     "format='binary'>AQAAAAMAAAAAAAAABgAAAA==8AAAAAAA</DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkLZMADataCompressor\"/"), "!a block cannot be inflated"},
#endif
    {"bad digit in a compressed block",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' "
                     "format='binary'>AQAAAAMAAAAAAAAABgAAAA==8A*AAAAA</DataArray>"),
     EDITED("s/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/"), "!not base64"},
    {"padding inside base64",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' format='binary'>AwAAAAEC=Aw=</DataArray>"),
     INFO, "!not base64"},
    {"numbers that touch",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a'>1-2-3      </DataArray>"), INFO, ", -3 to 1"},
    {"blank for the components",
     WITH_POINT_DATA("<DataArray type='Int8' Name='a' NumberOfComponents=' '>1 2 3</DataArray>"),
     INFO, ", 1 to 3"},
    {"unknown element among the arrays",
     WITH_POINT_DATA("<Note/><DataArray type='Int8' Name='a'>1 2 3</DataArray>"), INFO, ", 1 to 3"},
    {"NaN in a field array",
     TRIANGLE_HEAD
     "<FieldData><DataArray type='Float32' Name='n'>1 nan 3</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, ", 1 to 3"},
    {"empty field array with an offset",
     TRIANGLE_HEAD "<FieldData><DataArray type='Int8' Name='n' NumberOfTuples='0' "
                   "offset='0'></DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "area 0.5,"},
    {"field array with no type", TRIANGLE,
     EDITED("s/<Piece/<FieldData><DataArray\\/><\\/FieldData>&/"), "!expected a type"},
    {"zero byte in a tag", TRIANGLE, EDITED("s/<Piece/& \\x00/"), "!line 1: the XML is damaged"},
    {"newer version", TRIANGLE, EDITED("s/<VTKFile/& version=\"2.2\"/"), "version 2.2"},
    {"polygonal data with no points",
     "<VTKFile type='PolyData'><PolyData><Piece NumberOfPoints='0'/></PolyData></VTKFile>", INFO,
     "Points:   0"},
    {"direction of two numbers",
     "<VTKFile type='ImageData'><ImageData Direction='1 0,5'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!expected 9 numbers in Direction"},
    {"spacing set apart by commas",
     "<VTKFile type='ImageData'><ImageData Spacing='1.5,1,1'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!expected 3 numbers in Spacing"},
    {"two byte-order marks", TRIANGLE,
     "printf '\\357\\273\\277\\357\\273\\277' | cat - in >two && vtkshot render two -o two.png && "
     "pngcheck two.png",
     "OK: two.png"},
};

RUN_CASES(cases, skip_without_xml)
