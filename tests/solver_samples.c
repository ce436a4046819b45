#include "tests/solver_samples.h"

#include "tests/support.h"

void write_foam_case(const char *folder) {
    static const char *const files[][2] = {
        {"constant/polyMesh/points",
         FOAM("vectorField") "12((0 0 0)(1 0 0)(2 0 0)(0 1 0)(1 1 0)(2 1 0)\n(0 0 1)(1 0 1)(2 0 "
                             "1)(0 1 1)(1 1 1)(2 1 1))\n"},
        {"constant/polyMesh/faces",
         FOAM("faceList") "11(4(1 4 10 7) 4(0 6 9 3) 4(2 5 11 8)\n4(0 1 7 6) 4(1 2 8 7) 4(3 9 10 "
                          "4) 4(4 10 11 5)\n4(0 3 4 1) 4(1 4 5 2) 4(6 7 10 9) 4(7 8 11 10))\n"},
        {"constant/polyMesh/owner", FOAM("labelList") "11(0 0 1 0 1 0 1 0 1 0 1)\n"},
        {"constant/polyMesh/neighbour", FOAM("labelList") "1{1}\n"},
        {"constant/polyMesh/boundary",
         FOAM("polyBoundaryMesh") "3(inlet {type patch; nFaces 1; startFace 1;}\noutlet {type "
                                  "patch; nFaces 1; startFace 2;}\n"
                                  "walls {type wall; inGroups List<word> 1(solid); nFaces 8; "
                                  "startFace 3;})\n"},
        {"0/start", "flow {speed 4;}\nstill {type noSlip;}\n"},
        {"0/p",
         FOAM("volScalarField") "internalField nonuniform List<scalar> 2(1 /* ; */ "
                                "3);\nboundaryField {\".*\" {type zeroGradient;}\n\"(in|up)let\" "
                                "{type fixedValue; value uniform -2;}}\n"},
        {"0/U", FOAM("volVectorField") "#include \"start\"\ninternalField uniform (${flow.speed} 0 "
                                       "0);\nboundaryField {#includeEtc \"caseDicts/x\"\n"
                                       "solid {$still;}\n\".*\" {type fixedValue; value "
                                       "$internalField;}}\n"},
        {"2.5/p", FOAM("volScalarField") "dimensions [0 2 -2 0 0 0 0];\ninternalField nonuniform "
                                         "2(10 30);\nboundaryField {}\n"},
        {"2.5/lagrangian/drops/positions",
         FOAM("Cloud<passiveParticle>") "2((1 0 0 0) 1 0 1 (0.5 0 0.5 0) 0 0 1)\n"},
        {"2.5/lagrangian/drops/d", FOAM("scalarField") "2{0.25}\n"}};
    must("mkdir -p %s && cd %s && mkdir -p constant/polyMesh 0 2.5/lagrangian/drops", folder,
         folder);
    for (size_t i = 0; i < COUNT_OF(files); i++)
        write_text(text_of("%s/%s", folder, files[i][0]), files[i][1]);
}

const char xdmf_series[] =
    "<!DOCTYPE Xdmf SYSTEM \"Xdmf.dtd\" [<!ENTITY four \"4\"> <!ENTITY all '2 "
    "&four;'>]>\n<Xdmf><Domain>\n"
    "<DataItem Name=\"T\" Dimensions=\"&all;\">1 2 3 4 <!-- next --> 5 6 7 8</DataItem>\n<Grid "
    "Name=\"mesh\">" XDMF_SQUARE "</Grid>\n"
    "<Grid Name=\"run\" GridType=\"Collection\" CollectionType=\"Temporal\"><Time "
    "TimeType=\"HyperSlab\"><DataItem>0.5 2 2</DataItem></Time>\n"
    "<Grid><xi:include xpointer=\"xpointer(//Grid[@Name='mesh']/*[self::Topology or "
    "self::Geometry])\"/>\n"
    "<Attribute Name=\"T\"><DataItem ItemType=\"HyperSlab\"><DataItem>0 0 1 1 1 "
    "4</DataItem><DataItem "
    "Reference=\"XML\">/Xdmf/Domain/DataItem[1]</DataItem></DataItem></Attribute></Grid>\n"
    "<Grid><xi:include xpointer=\"element(/1/1/2/1)\"/><Geometry "
    "Reference=\"/Xdmf/Domain/Grid/Geometry\"/>\n"
    "<Attribute Name=\"U\" Center=\"Cell\"><DataItem ItemType=\"Function\" Function=\"JOIN($0, 1 - "
    "2 * ABS(-$0))\"><DataItem>3 4</DataItem></DataItem></Attribute></Grid>\n"
    "</Grid></Domain></Xdmf>\n";

const char *const square_files[][2] = {
    {"a.stl", "solid a b\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 1 1 "
              "0\nendloop\nendfacet\n"
              "FACET NORMAL 0 0 1\nOUTER LOOP\nVERTEX -0 0 0\nVERTEX 1,0 1 0\nVERTEX 0 1e+000 "
              "0\nENDLOOP\nENDFACET\nendsolid a b\n"},
    {"a.ply", "ply\nformat ascii 1.0\ncomment x\nelement vertex 4\nproperty float y\nproperty list "
              "uchar int spare\nproperty float x\nproperty int16 heat\n"
              "element other 1\nproperty float z\nelement face 1\nproperty list uint8 int32 "
              "vertex_index\nend_header\n0 0 0 5\n0 1 9 1 6\n1 0 1 7\n1 0 0 8\n4\n4 0 1 2 3\n"},
    {"a.obj", "mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 \\\n 0\nvn 0 0 1\nvt 0 0\nf -3//1 -2//1 "
              "-1//1\nv 0 1 0\nusemtl\nf 1/1/1 3/1/1 4/1/1 # last\n"},
    {"a.csv", "Run 7\n\n\"x (m)\";y;heat;kind\n0;0;0,5;a\n1;0;1,5;b\n1;1;;a\n0;1;2,5;\"c;d\"\n"},
    {NULL, NULL}};
