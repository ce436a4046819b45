/* Pieces, blocks and series that are unusual or wrong in one small way, and what must be said of
 * each. */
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

static const char two_like_pieces[] =
    "<VTKFile type='PImageData'><PImageData Spacing='2 2 2'><PPointData><PDataArray/><PDataArray "
    "Name='a'/></PPointData><Piece Source='a'/><Piece Source='a'/></PImageData></VTKFile>";
static const char nested_blocks[] =
    "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><Block name='outer'><DataSet "
    "name='one' file='t'/><DataSet name='' file='sub\\t'/><DataSet file=''/></Block><DataSet "
    "file='-'/></vtkMultiBlockDataSet></VTKFile>";
static const char two_steps[] =
    "<VTKFile type='Collection'><Collection><DataSet file='t'/><DataSet timestep='1' "
    "file='t'/><DataSet timestep='2' file='sub/t'/></Collection></VTKFile>";

static void write_members(void) {
    skip_without_xml();
    write_text("t", TRIANGLE);
    write_text("./-", TRIANGLE);
    write_text("sub/t", TRIANGLE);
    write_text(
        "a",
        "<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
        "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece></ImageData></VTKFile>");
    write_text("m", nested_blocks);
    write_text("p", two_steps);
}

static const FileCase cases[] = {
    {"joined images with different origins",
     "<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 1 0 0'><PointData><DataArray "
     "type='Int8' Name='a'>1 2 3 4</DataArray></PointData></Piece></ImageData></VTKFile>",
     "sed 's/<ImageData/& Origin=\"5 0 0\"/' a >b && vtkshot info --join a b", "area 2,"},
    {"parallel file gives the spacing", two_like_pieces, INFO, "area 4,"},
    {"parallel file with a spacing of one number", two_like_pieces, EDITED("s/2 2 2/2/"),
     "!expected 3 numbers in Spacing"},
    {"parallel file whose frame overflows", two_like_pieces,
     "sed -i \"s/Spacing='2 2 2'/Origin='1e308 0 0' Spacing='1e308 1 1'/\" in && vtkshot info in",
     "!beyond the range"},
    {"pieces with their own frames and no extents",
     "<VTKFile type='PImageData'><PImageData><Piece Source='a'/><Piece "
     "Source='b'/></PImageData></VTKFile>",
     "sed 's/<ImageData/& Origin=\"5 0 0\"/' a >b && vtkshot info in", "x 0 to 6"},
    {"nested blocks have long names", nested_blocks, "vtkshot info in",
     "0 outer/one: UNSTRUCTURED_GRID"},
    {"block chosen by its outer name", nested_blocks, "vtkshot info in --block outer",
     "Drawn:    2 triangles"},
    {"block chosen by number", nested_blocks, "vtkshot info in --block 2", "Drawn:    1 triangles"},
    {"start of a name is no block", nested_blocks, "vtkshot info in --block out",
     "!no block 'out'; the blocks are 0 outer/one"},
    {"block number too high", nested_blocks, "vtkshot info in --block 7", "!no block '7'"},
    {"block number with a letter", nested_blocks, "vtkshot info in --block 1x", "!no block '1x'"},
    {"blocks within a listed file",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet name='all' "
     "file='m'/><DataSet file='t'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "all/outer/one"},
    {"unnamed block goes by its file",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='t'/></vtkMultiBlockDataSet></VTKFile>",
     "vtkshot info in --block a", "!the blocks are 0 t"},
    {"folder as a block",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='sub'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "!sub: a part of a dataset must be a regular file"},
    {"blocks that include themselves",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='in'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "!includes itself"},
    {"no blocks",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet></vtkMultiBlockDataSet></VTKFile>",
     INFO, "Drawn:    0 triangles"},
    {"partitions in one place count once",
     "<VTKFile type='vtkPartitionedDataSet'><vtkPartitionedDataSet><DataSet file='t'/><DataSet "
     "file='t'/></vtkPartitionedDataSet></VTKFile>",
     INFO, "Drawn:    1 triangles of area 0.5,"},
    {"long list of blocks is cut", NULL,
     "(echo \"<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet>\"; for i in $(seq 99); "
     "do echo \"<DataSet name='block_$i' file='t'/>\"; done; echo "
     "'</vtkMultiBlockDataSet></VTKFile>') >in && vtkshot info in --block z",
     "! and more"},
    {"word for a time",
     "<VTKFile type='Collection'><Collection><DataSet timestep='x' "
     "file='t'/></Collection></VTKFile>",
     INFO, "!in timestep, found 'x'"},
    {"empty time",
     "<VTKFile type='Collection'><Collection><DataSet timestep='' "
     "file='t'/></Collection></VTKFile>",
     INFO, "Drawn:    1 triangles"},
    {"series with no files", "<VTKFile type='Collection'><Collection></Collection></VTKFile>", INFO,
     "!lists no files"},
    {"series cut before its first file", "<VTKFile type='Collection'><Coll", INFO,
     "!lists no files yet"},
    {"series cut after its first file",
     "<VTKFile type='Collection'><Collection><DataSet timestep='1' file='t'/><Da", INFO,
     "using the 1 step that it has"},
    {"member with no time is in every step", two_steps, "vtkshot info in --step 1",
     "Drawn:    2 triangles of area 1,"},
    {"step past the end", two_steps, "vtkshot info in --step 5",
     "!there is no step 5; the steps are 0 to 1"},
    {"series joined with a single file", NULL,
     "vtkshot render --join p t --size 30x30 -o j/ && ls j", "p_0000.png\np_0001.png\n"},
    {"last step of two joined series", two_steps, "vtkshot info --join p in --step -1",
     "Drawn:    4 triangles of area 2,"},
    {"series as a block gives its first step",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='p'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "Drawn:    2 triangles of area 1,"},
    {"step of a single mesh", NULL, "vtkshot info t --step 1", "!--step needs a .pvd or a .series"},
    {"last step and first block of a single mesh", NULL, "vtkshot info t --step -1 --block 0",
     "Drawn:    1 triangles"},
    {"second block of a single mesh", NULL, "vtkshot info t --block 1",
     "!the file holds a single mesh"},
    {"series with odd JSON round its list",
     "{\"file-series-version\": \"1.0\", \"x\": [{\"a\": [1]}, null], \"files\": [{\"name\": "
     "\"\\u0074\", \"z\": \"\\ud83d\\ude00\\ud83d \\u12 \\q\\n\", \"time\": 1.5}, {\"name\": "
     "\"\"}]}",
     INFO, "Time:     1.5"},
    {"files that are no list", "{\"files\": 3}", INFO, "!lists no files"},
    {"name that is no string", "{\"files\": [{\"name\": 3}]}", INFO,
     "!expected JSON with a list of files"},
    {"series with a version and no files", "{\"file-series-version\": \"1.0\"}", INFO,
     "!lists no files"},
    {"JSON that is no series", "{\"a\": 1}", INFO, "!not a legacy VTK file"},
    {"series of JSON as a block",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='s'/></vtkMultiBlockDataSet></VTKFile>",
     "echo '{\"files\": [{\"name\": \"t\"}]}' >s && vtkshot info in", "Drawn:    1 triangles"},
    {"blocks as a piece",
     "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece "
     "Source='m'/></PUnstructuredGrid></VTKFile>",
     INFO, "!m: it lists other files"},
    {"series of JSON as a piece",
     "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece "
     "Source='s'/></PUnstructuredGrid></VTKFile>",
     "echo '{\"files\": [{\"name\": \"t\"}]}' >s && vtkshot info in",
     "!s: line 1: not a legacy VTK file"},
    {"joined images with different directions", TRIANGLE,
     "sed \"s/<ImageData/& Direction='0 1 0 1 0 0 0 0 1'/\" a >b && vtkshot info --join a b",
     "area 2,"},
    {"joined images with different spacings", NULL,
     "sed \"s/<ImageData/& Spacing='2 1 1'/\" a >c && vtkshot info --join a c", "area 3,"},
    {"image joined with a triangle", NULL, "vtkshot info --join a t", "area 1.5,"},
    {"piece that is all ghosts",
     "<VTKFile type='PImageData'><PImageData><PPointData><PDataArray "
     "Name='z'/></PPointData><PCellData><PDataArray Name='vtkGhostLevels'/></PCellData><Piece "
     "Source='a'/><Piece Source='g'/></PImageData></VTKFile>",
     "sed \"s/0 1 0 1 0 0/1 2 0 1 0 0/; s,</PointData>,&<CellData><DataArray type='UInt8' "
     "Name='vtkGhostType'>1</DataArray></CellData>,\" a >g && vtkshot info in",
     "area 1,"},
    {"pieces of different kinds",
     "<VTKFile type='PImageData'><PImageData><Piece Source='a'/><Piece "
     "Source='t'/></PImageData></VTKFile>",
     INFO, "area 1.5,"},
    {"first missing piece is named",
     "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece Source='x'/><Piece "
     "Source='y'/></PUnstructuredGrid></VTKFile>",
     INFO, "!x: cannot open"},
    {"piece called - is a file",
     "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece "
     "Source='-'/></PUnstructuredGrid></VTKFile>",
     "rm ./- && vtkshot info in", "!./-: cannot open"},
    {"warning from a piece names it",
     "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece Source='w'/><Piece "
     "Source='t'/></PUnstructuredGrid></VTKFile>",
     "sed 's/>5</>9</' t >w && vtkshot info in", "in: w: cell 0 is a quad with 3 points"},
    {"field data of the blocks wins over a member's",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><FieldData><DataArray type='Int8' "
     "Name='n'>7</DataArray><DataArray type='Int8' "
     "Name='TimeValue'>3</DataArray></FieldData><DataSet file='f'/><DataSet "
     "file='HERE/t'/></vtkMultiBlockDataSet></VTKFile>",
     "sed 's/<Piece/<FieldData><DataArray type=\"Int8\" "
     "Name=\"n\">1<\\/DataArray><\\/FieldData>&/' t >f && sed -i \"s,HERE,$PWD,\" in && vtkshot "
     "info in",
     ", 7 to 7"},
    {"bad field data in the blocks",
     "<VTKFile "
     "type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><FieldData><DataArray/></"
     "FieldData><DataSet file='t'/></vtkMultiBlockDataSet></VTKFile>",
     INFO, "!expected a type"},
    {"choice among no blocks",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet></vtkMultiBlockDataSet></VTKFile>",
     "vtkshot info in --block a", "!the blocks are none"},
    {"empty series as a block",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='e'/></vtkMultiBlockDataSet></VTKFile>",
     "echo '{\"files\": []}' >e && vtkshot info in", "!lists no files"},
    {"name with a backslash that exists",
     "<VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet "
     "file='a\\b'/></vtkMultiBlockDataSet></VTKFile>",
     "cp t 'a\\b' && vtkshot info in", "area 0.5,"},
    {"render of a step past the end",
     "<VTKFile type='Collection'><Collection><DataSet timestep='1' file='t'/><DataSet timestep='2' "
     "file='t'/></Collection></VTKFile>",
     "vtkshot render in --step 7", "!there is no step 7"},
    {"key with no colon", "{\"files\": [{\"name\" 3}], \"z\": {}}", INFO,
     "!expected JSON with a list of files"},
};

RUN_CASES(cases, write_members)
