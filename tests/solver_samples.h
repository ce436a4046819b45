/* Small files of the formats that are not VTK's own, written by hand. */
#ifndef TESTS_SOLVER_SAMPLES_H
#define TESTS_SOLVER_SAMPLES_H

#define FOAM(kind) "FoamFile { format ascii; class " kind "; }\n"

/* A case of two unit cubes along x, with the patches inlet, outlet and walls. At time 0, p is 1 and
 * 3 and U is written with macros. At time 2.5, p is 10 and 30, and there is a cloud. */
void write_foam_case(const char *folder);

#define XDMF(grids)                                                                                \
    "<?xml version=\"1.0\"?>\n<Xdmf xmlns:xi=\"http://www.w3.org/2001/XInclude\"><Domain>\n" grids \
    "</Domain></Xdmf>\n"

/* The square from 0 to 1 as two triangles. */
#define XDMF_SQUARE                                                                                \
    "<Topology TopologyType=\"Triangle\"><DataItem Dimensions=\"2 3\">0 1 2 0 2 "                  \
    "3</DataItem></Topology>\n"                                                                    \
    "<Geometry GeometryType=\"XY\"><DataItem Dimensions=\"4 2\">0 0 1 0 1 1 0 "                    \
    "1</DataItem></Geometry>\n"

/* Two steps on an included mesh, with an entity, a reference, a slab and a function. */
extern const char xdmf_series[];

/* Names and texts, up to a NULL. Each is a square of side 1. */
extern const char *const square_files[][2];

#endif
