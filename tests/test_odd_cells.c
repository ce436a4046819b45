/* Filters on unusual cells, against answers on paper. */
#include "tests/cases.h"

static const char u_shape[] =
    UNSTRUCTURED "POINTS 8 double\n0 0 0 3 0 0 3 2 0 2 2 0 2 1 0 1 1 0 1 2 0 0 2 0\nCELLS 1 9\n8 0 "
                 "1 2 3 4 5 6 7\nCELL_TYPES 1\n7\n";
static const char closed_u_shape[] =
    UNSTRUCTURED "POINTS 8 double\n0 0 0 0 3 0 0 3 2 0 2 2 0 2 1 0 1 1 0 1 2 0 0 2\nCELLS 1 10\n9 "
                 "0 1 2 3 4 5 6 7 0\nCELL_TYPES 1\n7\n";
static const char poly_line[] =
    UNSTRUCTURED "POINTS 3 double\n0 0 0 4 0 0 4 4 0\nCELLS 1 4\n3 0 1 2\nCELL_TYPES "
                 "1\n4\nPOINT_DATA 3\nVECTORS v float\n0 0 1 0 0 1 0 0 1\n";
static const char poly_vertex[] =
    UNSTRUCTURED "POINTS 4 double\n0 0 0 1 0 0 0 1 0 1 1 1\nCELLS 1 5\n4 0 1 2 3\nCELL_TYPES "
                 "1\n2\nPOINT_DATA 4\nVECTORS v float\n1 0 0 0 0 0 nan 0 0 0 0 1\n";
static const char pixel[] =
    UNSTRUCTURED "POINTS 4 double\n0 0 0 2 0 0 0 2 0 2 2 0\nCELLS 1 5\n4 0 1 2 3\nCELL_TYPES "
                 "1\n8\nPOINT_DATA 4\nVECTORS v float\n1 0 0 1 0 0 1 0 0 1 0 0\n";
static const char flat_image[] =
    DATASET("STRUCTURED_POINTS") "DIMENSIONS 1 3 3\nCELL_DATA 4\nSCALARS c float\n1 2 3 nan\n";
static const char row_of_cells[] =
    DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 1 1\nCELL_DATA 3\nSCALARS c float\n1 2 3\n";

static const FileCase cases[] = {
    {"clip keeps the base of a concave polygon", u_shape, "vtkshot info in --clip y=1.5",
     "area 4,"},
    {"clip keeps both arms of a concave polygon", u_shape, "vtkshot info in --clip -y=1.5",
     "area 1,"},
    {"slice crosses both arms of a concave polygon", u_shape,
     "vtkshot info in --slice y=1.5 --json", "\"line_length\": 2,"},
    {"slice of a concave polygon that repeats its first corner", closed_u_shape,
     "vtkshot info in --slice z=1.5 --json", "\"line_length\": 2,"},
    {"clip of a concave polygon that repeats its first corner", closed_u_shape,
     "vtkshot info in --clip -z=1.5 --rotate 0,0,0", "area 1,"},
    {"clip of a poly-line", poly_line, "vtkshot info in --clip x=1 --json", "\"line_length\": 1,"},
    {"slice of a poly-line is a point", poly_line, "vtkshot info in --slice x=1",
     "0 lines, 1 points"},
    {"slice along a segment of a poly-line gives its far end", poly_line,
     "vtkshot info in --slice y=0", "0 lines, 1 points"},
    {"slice in the plane of a poly-line is all of it", poly_line,
     "vtkshot info in --slice z --json", "\"line_length\": 8,"},
    {"arrows on a line follow their count", poly_line,
     "for n in 5 9; do vtkshot info in --arrows v --arrow-count $n --json | awk -F'[ ,]+' -v n=$n "
     "'/\"triangles\"/ { if ($3 > 106 * (n - 4) && $3 <= 106 * n) printf \"%d \", n }'; done",
     "5 9"},
    {"clip of a poly-vertex keeps the points below", poly_vertex, "vtkshot info in --clip x=0.5",
     ", 2 points"},
    {"slice of a poly-vertex keeps the points on it", poly_vertex, "vtkshot info in --slice x=1",
     ", 2 points"},
    {"clip of a poly-vertex keeps the points on the plane", poly_vertex,
     "vtkshot info in --clip x=0", ", 2 points"},
    {"arrows leave out zero and NaN", poly_vertex, "vtkshot info in --arrows v", " 212 triangles"},
    {"clip of a quadratic triangle",
     UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 7\n6 0 1 2 3 4 "
                  "5\nCELL_TYPES 1\n22\n",
     "vtkshot info in --clip x=0.5", "area 0.875,"},
    {"clip of a Lagrange triangle",
     UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 7\n6 0 1 2 3 4 "
                  "5\nCELL_TYPES 1\n69\n",
     "vtkshot info in --clip x=0.5 --edges", "area 0.875,"},
    {"clip of a Bezier triangle",
     UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 7\n6 0 1 2 3 4 "
                  "5\nCELL_TYPES 1\n76\n",
     "vtkshot info in --clip x=0.5", "area 0.875,"},
    {"clip of a quadratic edge",
     UNSTRUCTURED
     "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 4\n3 0 1 3\nCELL_TYPES 1\n21\n",
     "vtkshot info in --clip x=1.5 --json", "\"line_length\": 1.5,"},
    {"clip of a strip with a collapsed triangle",
     UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 7\n6 0 3 5 4 4 "
                  "2\nCELL_TYPES 1\n6\n",
     "vtkshot info in --clip x=0.5", "area 0.5,"},
    {"rational Bezier curve passes through its weighted middle",
     UNSTRUCTURED "POINTS 3 double\n0 0 0 2 0 0 1 2 0\nCELLS 1 4\n3 0 1 2\nCELL_TYPES "
                  "1\n75\nPOINT_DATA 3\nFIELD f 1\nRationalWeights 1 3 double\n1 1 3\n",
     "vtkshot info in --json", "~line_length 3.605551"},
    {"Bezier curve with weights of zero leaves other cells alone",
     UNSTRUCTURED "POINTS 4 double\n0 0 0 2 0 0 1 2 0 5 5 5\nCELLS 2 6\n3 0 1 2 1 3\nCELL_TYPES "
                  "2\n75 1\nPOINT_DATA 4\nFIELD f 1\nRationalWeights 1 4 double\n0 0 0 0\n",
     "vtkshot info in", ", 1 points"},
    {"clip of a pixel", pixel, "vtkshot info in --clip x=0.5", "area 1,"},
    {"streamline crosses a pixel from side to side", pixel,
     "vtkshot info in --streamlines v --seeds 1 --json", "~line_length 2"},
    {"clip of a warped pixel", pixel, "vtkshot info in --warp v=3 --clip x=4", "area 2,"},
    {"collapsed quads are triangles",
     UNSTRUCTURED "POINTS 3 double\n0 0 0 2 0 0 0 2 0\nCELLS 5 18\n4 0 0 1 2 4 0 1 2 2 4 0 1 1 2 0 "
                  " 1 0\nCELL_TYPES 5\n9 9 9 21 4\n",
     "vtkshot info in", "Drawn:    3 triangles of area 6,"},
    {"threshold on a flat image passes no NaN", flat_image, "vtkshot info in --threshold c=2,",
     "area 2,"},
    {"contour of cell values on a flat image", flat_image,
     "vtkshot info in --contour c=1.25 --json", "~line_length 0.559017"},
    {"threshold on a row of cells", row_of_cells, "vtkshot info in --threshold c=2,", ", 2 lines"},
    {"threshold on many cells of a flat image", NULL,
     "{ printf '# vtk DataFile Version 3.0\\nt\\nASCII\\nDATASET STRUCTURED_POINTS\\nDIMENSIONS "
     "201 1 201\\nCELL_DATA 40000\\nSCALARS c int\\n'; seq 40000 | cut -c1; } >in && vtkshot info "
     "in --threshold c=2,3",
     "area 22222,"},
};

RUN_CASES(cases, NULL)
