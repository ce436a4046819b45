/* Filters on unusual cells, against answers on paper, and the less trodden paths of the commands.
 */
#include "tests/support.h"

TEST(filters_on_unusual_cells) {
    static const FileCase cases[] = {
        {UNSTRUCTURED "POINTS 8 double\n0 0 0 3 0 0 3 2 0 2 2 0 2 1 0 1 1 0 1 2 0 0 2 0\nCELLS 1 "
                      "9\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 1\n7\n",
         "vtkshot info in --clip y=1.5 | grep Drawn", "area 4,"},
        {NULL, "vtkshot info in --clip -y=1.5 | grep Drawn", "area 1,"},
        {NULL, "vtkshot info in --slice y=1.5 --json", "\"line_length\": 2,"},
        {UNSTRUCTURED "POINTS 8 double\n0 0 0 0 3 0 0 3 2 0 2 2 0 2 1 0 1 1 0 1 2 0 0 2\nCELLS 1 "
                      "10\n9 0 1 2 3 4 5 6 7 0\nCELL_TYPES 1\n7\n",
         "vtkshot info in --slice z=1.5 --json", "\"line_length\": 2,"},
        {NULL, "vtkshot info in --clip -z=1.5 --rotate 0,0,0 | grep Drawn", "area 1,"},
        {UNSTRUCTURED "POINTS 3 double\n0 0 0 4 0 0 4 4 0\nCELLS 1 4\n3 0 1 2\nCELL_TYPES "
                      "1\n4\nPOINT_DATA 3\nVECTORS v float\n0 0 1 0 0 1 0 0 1\n",
         "vtkshot info in --clip x=1 --json", "\"line_length\": 1,"},
        {NULL, "vtkshot info in --slice x=1 | grep Drawn", "1 points"},
        {NULL, "vtkshot info in --slice y=0 | grep Drawn", "points"},
        {NULL, "vtkshot info in --slice z --json", "\"line_length\": 8,"},
        {NULL,
         "vtkshot render in --arrows v --arrow-count 5 -o a.png && vtkshot render in --arrows v "
         "--arrow-count 9 -o b.png && ! vtkshot diff a.png b.png",
         "pixels differ"},
        {UNSTRUCTURED "POINTS 4 double\n0 0 0 1 0 0 0 1 0 1 1 1\nCELLS 1 5\n4 0 1 2 3\nCELL_TYPES "
                      "1\n2\nPOINT_DATA 4\nVECTORS v float\n1 0 0 0 0 0 nan 0 0 0 0 1\n",
         "vtkshot info in --clip x=0.5 | grep Drawn", "2 points"},
        {NULL, "vtkshot info in --slice x=1 | grep Drawn", "2 points"},
        {NULL, "vtkshot info in --clip x=0 | grep Drawn", "2 points"},
        {NULL,
         "vtkshot render in --arrows v -o a.png && vtkshot render in --arrows v --arrow-count 1 -o "
         "b.png && ! vtkshot diff a.png b.png",
         "pixels differ"},
        {UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 7\n6 0 1 2 3 "
                      "4 5\nCELL_TYPES 1\n22\n",
         "vtkshot info in --clip x=0.5 | grep Drawn", "area 0.875,"},
        {UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 7\n6 0 1 2 3 "
                      "4 5\nCELL_TYPES 1\n69\n",
         "vtkshot info in --clip x=0.5 --edges | grep Drawn", "area 0.875,"},
        {UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 7\n6 0 1 2 3 "
                      "4 5\nCELL_TYPES 1\n76\n",
         "vtkshot info in --clip x=0.5 | grep Drawn", "area 0.875,"},
        {UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 4\n3 0 1 "
                      "3\nCELL_TYPES 1\n21\n",
         "vtkshot info in --clip x=1.5 --json", "\"line_length\": 1.5,"},
        {UNSTRUCTURED "POINTS 6 double\n0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0\nCELLS 1 7\n6 0 3 5 4 "
                      "4 2\nCELL_TYPES 1\n6\n",
         "vtkshot info in --clip x=0.5 | grep Drawn", "area 0.5,"},
        {UNSTRUCTURED "POINTS 3 double\n0 0 0 2 0 0 1 2 0\nCELLS 1 4\n3 0 1 2\nCELL_TYPES "
                      "1\n75\nPOINT_DATA 3\nFIELD f 1\nRationalWeights 1 3 double\n1 1 3\n",
         "vtkshot info in --json", "\"line_length\": 3.6055"},
        {UNSTRUCTURED
         "POINTS 4 double\n0 0 0 2 0 0 1 2 0 5 5 5\nCELLS 2 6\n3 0 1 2 1 3\nCELL_TYPES 2\n75 "
         "1\nPOINT_DATA 4\nFIELD f 1\nRationalWeights 1 4 double\n0 0 0 0\n",
         "vtkshot info in", "1 points"},
        {UNSTRUCTURED "POINTS 4 double\n0 0 0 2 0 0 0 2 0 2 2 0\nCELLS 1 5\n4 0 1 2 3\nCELL_TYPES "
                      "1\n8\nPOINT_DATA 4\nVECTORS v float\n1 0 0 1 0 0 1 0 0 1 0 0\n",
         "vtkshot info in --clip x=0.5 | grep Drawn", "area 1,"},
        {NULL, "vtkshot info in --streamlines v --seeds 1 --json", "\"line_length\": 1.9999"},
        {NULL, "vtkshot info in --warp v=3 --clip x=4 | grep Drawn", "area 2,"},
        {UNSTRUCTURED "POINTS 3 double\n0 0 0 2 0 0 0 2 0\nCELLS 5 18\n4 0 0 1 2 4 0 1 2 2 4 0 1 1 "
                      "2 0  1 0\nCELL_TYPES 5\n9 9 9 21 4\n",
         "vtkshot info in", "3 triangles of area 6,"},
        {DATASET("STRUCTURED_POINTS") "DIMENSIONS 1 3 3\nCELL_DATA 4\nSCALARS c float\n1 2 3 nan\n",
         "vtkshot info in --threshold c=2, | grep Drawn", "area 2,"},
        {NULL, "vtkshot info in --contour c=2 | grep Drawn", "0 triangles"},
        {DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 1 1\nCELL_DATA 3\nSCALARS c float\n1 2 3\n",
         "vtkshot info in --threshold c=2, | grep Drawn", "2 lines"},
        {NULL,
         "{ printf '# vtk DataFile Version 3.0\\nt\\nASCII\\nDATASET "
         "STRUCTURED_POINTS\\nDIMENSIONS 201 1 201\\nCELL_DATA 40000\\nSCALARS c int\\n'; seq "
         "40000 | cut -c1; } >in && vtkshot info in --threshold c=2,3",
         "area 22222,"}};
    assert_cases(cases, COUNT_OF(cases));
}

TEST(commands) {
    static const FileCase cases[] = {
        {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS "
                  "a float\nLOOKUP_TABLE default\n1 2 3\n",
         "cp in a1.vtk && sed 's/1 2 3/4 5 9/' in >a2.vtk && vtkshot scan a?.vtk --range 10%,90%",
         "range-marks"},
        {NULL, "vtkshot scan a?.vtk --range 0,90%", "range"},
        {NULL, "vtkshot scan a?.vtk --axes box", "axes-bounds 0,1,0,1,0,0"},
        {NULL, "vtkshot scan a?.vtk --axes box --axes-bounds 0,2,0,2,0,2",
         "axes-bounds 0,2,0,2,0,2"},
        {NULL, "vtkshot scan a?.vtk --eye 0,0,5", "focus 0.5,0.5,0"},
        {NULL, "vtkshot scan a?.vtk --categories", "1,2,3,4,5,9"},
        {NULL, "vtkshot scan a?.vtk --point-radius 0.1 --threshold a=4, --threads 1", "range 4,9"},
        {NULL, "vtkshot scan a?.vtk - <in", "!standard input"},
        {NULL,
         "printf '# a list\\n!NBLOCKS 1\\n\\n%s/a1.vtk\\na2.vtk\\n' \"$PWD\" >l.visit && mkdir -p "
         "d && cp l.visit d/l.lst && cp l.visit l.list && vtkshot render l.visit --size 30x30 -o "
         "o/ && vtkshot scan l.list && vtkshot scan d/l.lst",
         "range 1,9"},
        {NULL, "echo >e.txt && vtkshot render e.txt", "!names no files"},
        {NULL, "cp in v.txt && vtkshot render v.txt -o v.png && pngcheck v.png", "OK"},
        {NULL, "vtkshot render in --size 30x30 -o /dev/stdout | wc -c | grep -vx 0 && echo piped",
         "piped"},
        {NULL,
         "vtkshot render in --size 4100x4100 --supersample 1 -o - >big.png && pngcheck big.png",
         "4100x4100"},
        {NULL, "vtkshot orbit in --select 1:2:3:4 -o o/", "!--select"},
        {NULL, "vtkshot orbit in --select 1:5:0 -o o/", "!--select"},
        {NULL, "vtkshot orbit in --frames 2 --resume -o -", "!--resume"},
        {NULL, "vtkshot orbit in --frames 2 -o 'o%d.mp4'", "!movie"},
        {NULL,
         "for i in 1 2; do vtkshot orbit in --frames 2 --size 30x30 --resume -o r%d.ppm --depth "
         "d%d.pfm; done; truncate -s 99 r0.ppm d1.pfm; vtkshot orbit in --frames 2 --size 30x30 "
         "--resume -o r%d.ppm --depth d%d.pfm; wc -c r0.ppm d1.pfm",
         "2713 r0.ppm\n3614 d1.pfm"},
        {NULL, "vtkshot help render", "--edges"},
        {NULL, "vtkshot -h", "orbit"},
        {NULL, "vtkshot --size 30x30 in -o f.png && pngcheck f.png", "OK"},
        {NULL, "vtkshot render in --color \"#12\"", "!--color"},
        {NULL, "vtkshot render in --color \"#12345g\"", "!--color"},
        {NULL, "vtkshot render in --sampling centre -o f.png && pngcheck f.png", "OK"},
        {NULL, "vtkshot render in --scale 1e308 --translate 1e308,0,0", "!beyond the range"},
        {NULL, "vtkshot trace in --pixel 1", "!--pixel"},
        {NULL, "vtkshot trace in --pixel 1.5,2", "!--pixel"},
        {NULL, "vtkshot trace in --pixel -1,2", "!--pixel"},
        {NULL, "vtkshot trace in --pixel 1,5000", "!outside"},
        {NULL, "vtkshot trace in --pixel 1,1 --frames 3 --frame 3", "!frame"},
        {NULL,
         "vtkshot trace in --size 99x99 --pixel 20,30 --opacity 0.5 --no-legend --light 0,0,-1 "
         "--specular 1 --projection orthographic",
         "as the front layer"},
        {NULL,
         "vtkshot trace in --size 99x99 --pixel 20,30 --no-legend --edges --line-width 60 "
         "--visibility none",
         "is (26, 26, 26)"},
        {POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nLINES 1 3\n2 0 1\nVERTICES 1 2\n1 2\n",
         "vtkshot trace in --size 99x99 --pixel 49,49 --line-width 150 --point-size 200", "line 0"},
        {NULL,
         "vtkshot trace in --size 99x99 --pixel 49,49 --line-width 150 --point-size 200 --json",
         "\"point\""},
        {POLYDATA "POINTS 0 float\n", "vtkshot info in --json", "\"bounds\": null"},
        {NULL, "proj1d --help", "Usage: proj1d [FILE]"},
        {NULL, "proj1a --help", "Usage: proj1a [-o"},
        {NULL, "proj1f --help", "[--all]"},
        {NULL, "proj1c --all", "!--help"},
        {NULL, "proj1d a b", "!too many files"},
        {NULL, "proj1a a", "!too many files"},
        {NULL, "proj1d -o - | cmp -s - /dev/null || echo written", "written"},
        {NULL,
         "mkdir -p x/s y/s && cp f.png x/1.png && cp f.png x/s/2.png && cp f.png y/s/2.png && cp "
         "v.png y/3.png && cp f.png x/4.png && cp v.png y/4.png && ! vtkshot diff x y --json "
         "--report r.html",
         "\"different_images\": 2"},
        {NULL, "! vtkshot diff x y", "3.png: missing from the first"}};
    assert_cases(cases, COUNT_OF(cases));
}

RUN_TESTS(CASE(filters_on_unusual_cells), CASE(commands))
