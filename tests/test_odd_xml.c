/* XML files that are unusual or wrong in one small way, and what must be said of each. */
#include "tests/support.h"
#include "tests/xml_samples.h"

#define INFO "vtkshot info in"
#define TRIANGLE_HEAD                                                                              \
    "<VTKFile type='UnstructuredGrid'><UnstructuredGrid><Piece NumberOfPoints='3' "                \
    "NumberOfCells='1'>"
#define TRIANGLE_TAIL                                                                              \
    XML_POINTS("0 0 0 1 0 0 0 1 0")                                                                \
    XML_CELLS("0 1 2", "3", "5", "") "</Piece></UnstructuredGrid></VTKFile>"

static const FileCase cases_of_xml_arrays_and_cells[] = {
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/NumberOfPoints=.3.//' in && vtkshot info in",
     "!no NumberOfPoints"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/NumberOfPoints=.3./NumberOfPoints=\"-3\"/' in && vtkshot info in",
     "!NumberOfPoints"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/NumberOfPoints=.3./NumberOfPoints=\"2.5\"/' in && vtkshot info in",
     "!NumberOfPoints"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/NumberOfPoints=.3./NumberOfPoints=\"3x\"/' in && vtkshot info in",
     "!expected 1 number in NumberOfPoints, found '3x'"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/NumberOfPoints=.3./NumberOfPoints=\"inf\"/' in && vtkshot info in", "!found 'inf'"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/Points>/Dots>/g' in && vtkshot info in",
     "!has no Points"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/Components=.3./Components=\"0\"/' in && vtkshot info in", "!no components"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/Components=.3./Components=\"4\"/' in && vtkshot info in", "!NumberOfComponents"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/Components=.3.>0 0 0 1 0 0 0 1 0/Components=\"2\">0 0 2 0 0 3/' in && vtkshot "
     "info in",
     "area 3,"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/Cells>/Boxes>/g' in && vtkshot info in",
     "!and no Cells"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/ type=.Float32.//' in && vtkshot info in",
     "!expected a type"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/Float32/String/' in && vtkshot info in",
     "!must be numbers"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/ Name=.types.//' in && vtkshot info in", "!types"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/>5</>99</' in && vtkshot info in", "!99"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/>5</>10</' in && vtkshot info in", "!tetra"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/>5</>9</' in && vtkshot info in", "area 0.5,"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/>0 1 2</>0 1 3</' in && vtkshot info in",
     "!point index 3"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/>0 1 2</>0 1 x</' in && vtkshot info in", "!'x'"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/DataArray/Array/g' in && vtkshot info in",
     "area 0.5,"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/ type=.UnstructuredGrid.//' in && vtkshot info in",
     "!the type '' is not supported"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/ type=.UnstructuredGrid./ type=\"PolyData\"/' in && vtkshot info in",
     "!holds no PolyData"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkOddCompressor\"/' in && vtkshot info in", "!is unknown"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/<VTKFile/& compressor=\"\"/' in && vtkshot info in",
     "area 0.5,"},
    {"<?xml version=\"1.0\"?><svg/>", INFO, "!no VTK file"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/0 0 0 1 0 0 0 1 0/0 0 0 1 0 0 0 nan 0/' in && vtkshot info in", "skipped 1 cells"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/0 0 0 1 0 0 0 1 0/0 0 0 1 0 0 0 <!-- > -->1 0/' in && vtkshot info in",
     "area 0.5,"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/0 0 0 1 0 0 0 1 0/<![CDATA[0 0 0 1 0 0 0 1 0]]>/' in && vtkshot info in",
     "area 0.5,"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8'>4 5 6</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "unnamed"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int8' Name='a'>1 2</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!has 2 values, and needs 3"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a'>1      "
                   "2</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!has 2 values, and needs 3"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int9' Name='a'>1</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!found 'Int9'"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' NumberOfComponents='x'>1 2 "
                   "3</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!NumberOfComponents"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' NumberOfComponents='2' "
                   "ComponentName1='up'>1 2 3 4 5 6</DataArray></PointData>" TRIANGLE_TAIL,
     INFO " --json", "\"up\""},
    {TRIANGLE_HEAD "<PointData><DataArray type='Bit' Name='a' "
                   "format='binary'>AQAAAKA=</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "0 to 1"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' "
                   "format='binary'>AgAAAAEC</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!has 2 values, and needs 3"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' "
                   "format='binary'>AwAAAAE*Aw==</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!not base64"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' format='appended' "
                   "offset='-1'></DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!no whole number"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' format='appended' "
                   "offset='0.5'></DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!no whole number"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' format='appended' "
                   "offset='z'></DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!no whole number"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' format='appended' "
                   "offset='0'></DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!beyond"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' format='ascii' offset='0'>7 8 "
                   "9</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "7 to 9"},
    {TRIANGLE_HEAD "<PointData><DataArray type='String' Name='kind'>97 0 98 0 "
                   "97</DataArray></PointData>" TRIANGLE_TAIL,
     "vtkshot scan in --array kind --categories", "a,b"},
    {TRIANGLE_HEAD "<PointData><DataArray type='String' Name='kind' "
                   "format='binary'>BgAAAGEAYgBhAA==</DataArray></PointData>" TRIANGLE_TAIL,
     "vtkshot scan in --array kind --categories", "a,b"},
    {TRIANGLE_HEAD "<PointData><DataArray type='String' Name='kind' "
                   "offset='9'></DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "area 0.5,"},
    {TRIANGLE_HEAD "<CellData><DataArray type='UInt8' "
                   "Name='vtkGhostLevels'>2</DataArray></CellData>" TRIANGLE_TAIL,
     INFO, "0 triangles"},
    {TRIANGLE_HEAD
     "<FieldData><DataArray type='Int8' Name='n'>1 2 3 4</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "1 to 4"},
    {TRIANGLE_HEAD "<FieldData><DataArray type='Int8' Name='n' "
                   "format='binary'>AgAAAAEC</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "1 to 2"},
    {TRIANGLE_HEAD "<FieldData><DataArray type='Int8' Name='n'></DataArray><DataArray "
                   "type='String' Name='s'>97 0</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "area 0.5,"},
    {TRIANGLE_HEAD "<FieldData><DataArray type='Int8' Name='n' "
                   "NumberOfTuples='-1'>1</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "!NumberOfTuples"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int8' Name='a' "
     "format='binary'>AQAAAAMAAAAJAAAABgAAAA==AAAAAAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/' in && vtkshot info in",
     "!array 'a'"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int8' Name='a' "
     "format='binary'>AQAAAAMAAAADAAAABgAAAA==AAAAAAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/' in && vtkshot info in",
     "!array 'a'"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int8' Name='a' "
     "format='binary'>AQAAAAAJPQAAAAAABgAAAA==AAAAAAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/' in && vtkshot info in",
     "!array 'a'"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' "
                   "format='binary'>AAAAAAMAAAAAAAAAAAAAAAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/' in && vtkshot info in",
     "!has 0 values"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' "
                   "format='binary'>CQAAAAMAAAAAAAAAAAAAAAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/' in && vtkshot info in",
     "!array 'a'"}};

TEST(xml_arrays_and_cells) {
    skip_without_xml();
    assert_cases(cases_of_xml_arrays_and_cells, COUNT_OF(cases_of_xml_arrays_and_cells));
}

static const FileCase cases_of_xml_grids[] = {
    {"<VTKFile type='ImageData'><ImageData><Piece/></ImageData></VTKFile>", INFO, "!has no Extent"},
    {"<VTKFile type='ImageData'><ImageData WholeExtent='0 1'><Piece/></ImageData></VTKFile>", INFO,
     "!expected 6 numbers"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0'/></ImageData></VTKFile>", INFO,
     "!expected 6 numbers"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 9999 0 9999 0 "
     "9999'/></ImageData></VTKFile>",
     INFO, "!over the limit"},
    {"<VTKFile type='ImageData'><ImageData Origin='0'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!Origin"},
    {"<VTKFile type='ImageData'><ImageData Spacing='0'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!Spacing"},
    {"<VTKFile type='ImageData'><ImageData Spacing='0,5 2 1'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "area 1,"},
    {"<VTKFile type='ImageData'><ImageData Origin='1-1-1'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "y -1 to 0"},
    {"<VTKFile type='ImageData'><ImageData Spacing='1e308 1 1'><Piece Extent='0 3 0 0 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!beyond the range"},
    {"<VTKFile type='ImageData'><ImageData></ImageData></VTKFile>", INFO, "0 triangles"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece><Piece Extent='2 3 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "area 2,"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece><Piece Extent='0 1 0 0 0 "
     "1'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "area 2,"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece><Piece Extent='0 1 0 1 3 "
     "3'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "area 2,"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 1'/><Piece Extent='1 2 0 1 "
     "0 1'/></ImageData></VTKFile>",
     INFO, "area 10,"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 -1 0 -1 0 -1'/><Piece Extent='0 -1 "
     "0 -1 0 -1'/></ImageData></VTKFile>",
     INFO, "0 triangles"},
    {"<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 1 0 1 0 "
     "0'/></RectilinearGrid></VTKFile>",
     INFO, "!three arrays"},
    {"<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 1 0 1 0 "
     "0'><Coordinates><DataArray type='Int8' Name='x'>0 1</DataArray><DataArray type='Int8' "
     "Name='y'>0 1</DataArray></Coordinates></Piece></RectilinearGrid></VTKFile>",
     INFO, "!three arrays"},
    {"<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 1 0 1 0 "
     "1'><Coordinates><DataArray type='Int8' Name='x'>0 1</DataArray><DataArray type='Int8' "
     "Name='y'>0 1</DataArray><DataArray type='Int8' "
     "Name='z'>0</DataArray></Coordinates></Piece></RectilinearGrid></VTKFile>",
     INFO, "!needs 2"},
    {"<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 -1 0 1 0 "
     "0'/></RectilinearGrid></VTKFile>",
     INFO, "0 triangles"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece></ImageData></VTKFile>",
     "cp in a && sed 's/<ImageData/& Origin=\"5 0 0\"/' a >b && vtkshot info --join a b",
     "area 2,"},
    {"<VTKFile type='PImageData'><PImageData Spacing='2 2 "
     "2'><PPointData><PDataArray/><PDataArray Name='a'/></PPointData><Piece Source='a'/><Piece "
     "Source='a'/></PImageData></VTKFile>",
     INFO, "area 4,"},
    {NULL, "sed -i 's/2 2 2/2/' in && vtkshot info in", "!Spacing"},
    {NULL,
     "sed -i 's/Spacing=.2./Origin=\"1e308 0 0\" Spacing=\"1e308 1 1\"/' in && vtkshot info in",
     "!beyond the range"},
    {"<VTKFile type='PImageData'><PImageData><Piece Source='a'/><Piece "
     "Source='b'/></PImageData></VTKFile>",
     INFO, "triangles"}};

TEST(xml_grids) {
    skip_without_xml();
    assert_cases(cases_of_xml_grids, COUNT_OF(cases_of_xml_grids));
}

static const FileCase cases_of_collections[] = {
    {TRIANGLE_HEAD TRIANGLE_TAIL, "cp in t && cp in ./- && mkdir sub && cp in sub/t && echo made",
     "made"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><Block name='outer'><DataSet "
     "name='one' file='t'/><DataSet name='' file='sub\\t'/><DataSet file=''/></Block><DataSet "
     "file='-'/></vtkMultiBlockDataSet></VTKFile>",
     "cp in m && vtkshot info in", "outer/one"},
    {NULL, "vtkshot info in --block outer", "2 triangles"},
    {NULL, "vtkshot info in --block 2", "1 triangles"},
    {NULL, "vtkshot info in --block out", "!outer/one"},
    {NULL, "vtkshot info in --block 7", "!outer/one"},
    {NULL, "vtkshot info in --block 1x", "!outer/one"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet name='all' "
     "file='m'/><DataSet file='t'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "all/outer/one"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='t'/></vtkMultiBlockDataSet></VTKFile>",
     "vtkshot info in --block a", "!the blocks are 0 t"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='sub'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "!sub"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='in'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "!itself"},
    {"<VTKFile "
     "type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet></vtkMultiBlockDataSet></VTKFile>",
     INFO, "0 triangles"},
    {"<VTKFile type='vtkPartitionedDataSet'><vtkPartitionedDataSet><DataSet file='t'/><DataSet "
     "file='t'/></vtkPartitionedDataSet></VTKFile>",
     INFO, "triangles"},
    {NULL,
     "(echo \"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet>\"; for i in $(seq "
     "99); do echo \"<DataSet name='block_$i' file='t'/>\"; done; echo "
     "'</vtkMultiBlockDataSet></VTKFile>') >in && vtkshot info in --block z",
     "!and more"},
    {"<VTKFile type='Collection'><Collection><DataSet timestep='x' "
     "file='t'/></Collection></VTKFile>",
     INFO, "!timestep"},
    {"<VTKFile type='Collection'><Collection><DataSet timestep='' "
     "file='t'/></Collection></VTKFile>",
     INFO, "1 triangles"},
    {"<VTKFile type='Collection'><Collection></Collection></VTKFile>", INFO, "!lists no files"},
    {"<VTKFile type='Collection'><Coll", INFO, "!yet"},
    {"<VTKFile type='Collection'><Collection><DataSet timestep='1' file='t'/><Da", INFO, "1 step"},
    {"<VTKFile type='Collection'><Collection><DataSet file='t'/><DataSet timestep='1' "
     "file='t'/><DataSet timestep='2' file='sub/t'/></Collection></VTKFile>",
     "cp in p && vtkshot info in --step 1", "triangles"},
    {NULL, "vtkshot info in --step 5", "!step 5"},
    {NULL, "vtkshot render --join p t --size 30x30 -o j/ && ls j | wc -l", "2"},
    {NULL, "vtkshot render --join p in --step -1 --size 30x30 -o j.png && pngcheck j.png", "30x30"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='p'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "triangles"},
    {NULL, "vtkshot info t --step 1", "!step"},
    {NULL, "vtkshot info t --step -1 --block 0", "1 triangles"},
    {NULL, "vtkshot info t --block 1", "!block"},
    {"{\"file-series-version\": \"1.0\", \"x\": [{\"a\": [1]}, null], \"files\": [{\"name\": "
     "\"\\u0074\", \"z\": \"\\ud83d\\ude00\\ud83d \\u12 \\q\\n\", \"time\": 1.5}, {\"name\": "
     "\"\"}]}",
     INFO, "1.5"},
    {"{\"files\": 3}", INFO, "!lists no files"},
    {"{\"files\": [{\"name\": 3}]}", INFO, "!JSON"},
    {"{\"file-series-version\": \"1.0\"}", INFO, "!lists no files"},
    {"{\"a\": 1}", INFO, "!in"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='s'/></vtkMultiBlockDataSet></VTKFile>",
     "echo '{\"files\": [{\"name\": \"t\"}]}' >s && vtkshot info in", "1 triangles"},
    {"<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece "
     "Source='m'/></PUnstructuredGrid></VTKFile>",
     INFO, "!m"},
    {"<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece "
     "Source='s'/></PUnstructuredGrid></VTKFile>",
     INFO, "!s"}};

TEST(collections) {
    skip_without_xml();
    assert_cases(cases_of_collections, COUNT_OF(cases_of_collections));
}

static const FileCase cases_of_xml_faces_blocks_and_pieces[] = {
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/>5<.DataArray>/>42<\\/DataArray><DataArray type=\"Int64\" Name=\"faces\">1 3 0 "
     "1 2<\\/DataArray>/' in && vtkshot info in",
     "!faceoffsets"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/>5<.DataArray>/>42<\\/DataArray><DataArray type=\"Int64\" Name=\"faces\">1 3 0 "
     "1 2<\\/DataArray><DataArray type=\"Int64\" Name=\"faceoffsets\">9<\\/DataArray>/' in && "
     "vtkshot info in",
     "!faces"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/>5<.DataArray>/>42<\\/DataArray><DataArray type=\"Int64\" "
     "Name=\"face_connectivity\">0 1 2<\\/DataArray><DataArray type=\"Int64\" "
     "Name=\"face_offsets\">3<\\/DataArray><DataArray type=\"Int64\" "
     "Name=\"polyhedron_to_faces\">4<\\/DataArray><DataArray type=\"Int64\" "
     "Name=\"polyhedron_offsets\">1<\\/DataArray>/' in && vtkshot info in",
     "!faces"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/>5<.DataArray>/>42<\\/DataArray><DataArray type=\"Int64\" "
     "Name=\"face_connectivity\">0 1 2<\\/DataArray><DataArray type=\"Int64\" "
     "Name=\"face_offsets\">3<\\/DataArray>/' in && vtkshot info in",
     "!no array 'faceoffsets'"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/>5</>17</' in && vtkshot info in", "!17"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int8' Name='a' "
     "format='binary'>AwAAAAAAAAAAAAAAAAAAgAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAAAEAAAAAAAAAAAAA</"
     "DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkZLibDataCompressor\" header_type=\"UInt64\"/' in && "
     "vtkshot info in",
     "!array 'a'"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' "
                   "format='binary'>AgAAAAAAAAAAAAAAAAAAgAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAAA=="
                   "AAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkZLibDataCompressor\" header_type=\"UInt64\"/' in && "
     "vtkshot info in",
     "!array 'a'"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int8' Name='a' "
     "format='binary'>AQAAAAMAAAAAAAAABgAAAA==8AAAAAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkLZ4DataCompressor\"/' in && vtkshot info in", "!in"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int8' Name='a' "
     "format='binary'>AQAAAAMAAAAAAAAABgAAAA==8AAAAAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkLZMADataCompressor\"/' in && vtkshot info in", "!in"},
    {TRIANGLE_HEAD
     "<PointData><DataArray type='Int8' Name='a' "
     "format='binary'>AQAAAAMAAAAAAAAABgAAAA==8A*AAAAA</DataArray></PointData>" TRIANGLE_TAIL,
     "sed -i 's/<VTKFile/& compressor=\"vtkZLibDataCompressor\"/' in && vtkshot info in",
     "!not base64"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' "
                   "format='binary'>AwAAAAEC=Aw=</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "!not base64"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a'>1-2-3      "
                   "</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "-3 to 1"},
    {TRIANGLE_HEAD "<PointData><DataArray type='Int8' Name='a' NumberOfComponents=' '>1 2 "
                   "3</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "1 to 3"},
    {TRIANGLE_HEAD "<PointData><Note/><DataArray type='Int8' Name='a'>1 2 "
                   "3</DataArray></PointData>" TRIANGLE_TAIL,
     INFO, "1 to 3"},
    {TRIANGLE_HEAD "<FieldData><DataArray type='Float32' Name='n'>1 nan "
                   "3</DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "1 to 3"},
    {TRIANGLE_HEAD "<FieldData><DataArray type='Int8' Name='n' NumberOfTuples='0' "
                   "offset='0'></DataArray></FieldData>" TRIANGLE_TAIL,
     INFO, "area 0.5,"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "sed -i 's/<Piece/<FieldData><DataArray\\/><\\/FieldData>&/' in && vtkshot info in",
     "!expected a type"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/<Piece/& \\x00/' in && vtkshot info in", "!line 1"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "sed -i 's/<VTKFile/& version=\"2.2\"/' in && vtkshot info in",
     "version 2.2"},
    {"<VTKFile type='PolyData'><PolyData><Piece NumberOfPoints='0'/></PolyData></VTKFile>", INFO,
     "0 points"},
    {"<VTKFile type='ImageData'><ImageData Direction='1 0,5'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!Direction"},
    {"<VTKFile type='ImageData'><ImageData Spacing='1.5,1,1'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     INFO, "!Spacing"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece></ImageData></VTKFile>",
     "cp in a && echo made", "made"},
    {"<VTKFile type='ImageData'><ImageData Direction='0 1 0 1 0 0 0 0 1'><Piece Extent='0 1 0 "
     "1 0 0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     "cp in b && echo made", "made"},
    {"<VTKFile type='ImageData'><ImageData Spacing='2 1 1'><Piece Extent='0 1 0 1 0 "
     "0'><PointData><DataArray type='Int8' Name='a'>1 2 3 "
     "4</DataArray></PointData></Piece></ImageData></VTKFile>",
     "cp in c && echo made", "made"},
    {"<VTKFile type='ImageData'><ImageData><Piece Extent='1 2 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData><CellData><DataArray type='UInt8' "
     "Name='vtkGhostType'>1</DataArray></CellData></Piece></ImageData></VTKFile>",
     "cp in g && echo made", "made"},
    {TRIANGLE_HEAD TRIANGLE_TAIL, "cp in t && vtkshot info --join a b", "area 2,"},
    {NULL, "vtkshot info --join a c", "area 3,"},
    {NULL, "vtkshot info --join a t", "area 1.5,"},
    {"<VTKFile type='PImageData'><PImageData><PPointData><PDataArray "
     "Name='z'/></PPointData><PCellData><PDataArray Name='vtkGhostLevels'/></PCellData><Piece "
     "Source='a'/><Piece Source='g'/></PImageData></VTKFile>",
     INFO, "area 1,"},
    {"<VTKFile type='PImageData'><PImageData><Piece Source='a'/><Piece "
     "Source='t'/></PImageData></VTKFile>",
     INFO, "area 1.5,"},
    {"<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece Source='x'/><Piece "
     "Source='y'/></PUnstructuredGrid></VTKFile>",
     INFO, "!x"},
    {"<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece "
     "Source='-'/></PUnstructuredGrid></VTKFile>",
     INFO, "!-"},
    {"<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece Source='w'/><Piece "
     "Source='t'/></PUnstructuredGrid></VTKFile>",
     "sed 's/>5</>9</' t >w && vtkshot info in", "warning"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><FieldData><DataArray "
     "type='Int8' Name='n'>7</DataArray><DataArray type='Int8' "
     "Name='TimeValue'>3</DataArray></FieldData><DataSet file='f'/><DataSet "
     "file='HERE/t'/></vtkMultiBlockDataSet></VTKFile>",
     "sed 's/<Piece/<FieldData><DataArray type=\"Int8\" "
     "Name=\"n\">1<\\/DataArray><\\/FieldData>&/' t >f && sed -i \"s,HERE,$PWD,\" in && "
     "vtkshot info in",
     "7 to 7"},
    {"<VTKFile "
     "type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><FieldData><DataArray/></"
     "FieldData><DataSet file='t'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "!expected a type"},
    {"<VTKFile "
     "type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet></vtkMultiBlockDataSet></VTKFile>",
     "vtkshot info in --block a", "!none"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='e'/></vtkMultiBlockDataSet></VTKFile>",
     "echo '{\"files\": []}' >e && vtkshot info in", "!lists no files"},
    {"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='a\\b'/></vtkMultiBlockDataSet></VTKFile>",
     "cp t 'a\\b' && vtkshot info in", "area 0.5,"},
    {"<VTKFile type='Collection'><Collection><DataSet timestep='1' file='t'/><DataSet "
     "timestep='2' file='t'/></Collection></VTKFile>",
     "vtkshot render in --step 7", "!step 7"},
    {"{\"files\": [{\"name\" 3}], \"z\": {}}", INFO, "!JSON"},
    {TRIANGLE_HEAD TRIANGLE_TAIL,
     "printf '\\357\\273\\277\\357\\273\\277' | cat - in >two && vtkshot render two -o two.png "
     "&& pngcheck two.png",
     "OK"}};

TEST(xml_faces_blocks_and_pieces) {
    skip_without_xml();
    assert_cases(cases_of_xml_faces_blocks_and_pieces,
                 COUNT_OF(cases_of_xml_faces_blocks_and_pieces));
}

RUN_TESTS(CASE(xml_arrays_and_cells), CASE(xml_grids), CASE(collections),
          CASE(xml_faces_blocks_and_pieces))
