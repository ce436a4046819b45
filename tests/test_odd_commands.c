/* The less trodden paths of the commands. */
#include "tests/cases.h"

#define TRIANGLE POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\n"
#define POINT_DATA TRIANGLE "POINT_DATA 3\n"
#define SCALARS POINT_DATA "SCALARS a float\nLOOKUP_TABLE default\n"

static const char triangle[] =
    POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 1 4\n3 0 1 2\nPOINT_DATA 3\nSCALARS a "
             "float\nLOOKUP_TABLE default\n1 2 3\n";
static const char line_and_point[] =
    POLYDATA "POINTS 3 float\n0 0 0 1 0 0 0 1 0\nLINES 1 3\n2 0 1\nVERTICES 1 2\n1 2\n";

static void write_two_steps(void) {
    write_text("a1.vtk", triangle);
    write_text("a2.vtk", SCALARS "4 5 9\n");
}

static const FileCase cases[] = {
    {"scan marks the ends that percentiles trim", triangle, "vtkshot scan a?.vtk --range 10%,90%",
     "--range-marks both"},
    {"scan takes a percentile for one end", NULL, "vtkshot scan a?.vtk --range 0,90%",
     "--range 0,8.2"},
    {"scan fixes the box of the axes", NULL, "vtkshot scan a?.vtk --axes box",
     "axes-bounds 0,1,0,1,0,0"},
    {"scan keeps a given box", NULL, "vtkshot scan a?.vtk --axes box --axes-bounds 0,2,0,2,0,2",
     "axes-bounds 0,2,0,2,0,2"},
    {"scan fixes the focus for a given eye", NULL, "vtkshot scan a?.vtk --eye 0,0,5",
     "focus 0.5,0.5,0"},
    {"scan lists the categories of all steps", NULL, "vtkshot scan a?.vtk --categories",
     "1,2,3,4,5,9"},
    {"scan takes the range of what a threshold leaves", NULL,
     "vtkshot scan a?.vtk --point-radius 0.1 --threshold a=4, --threads 1", "range 4,9"},
    {"series cannot have standard input", triangle, "vtkshot scan a?.vtk - <in",
     "!standard input cannot be read twice"},
    {"lists of files in their several forms", NULL,
     "printf '# a list\\n!NBLOCKS 1\\n\\n%s/a1.vtk\\na2.vtk\\n' \"$PWD\" >l.visit && mkdir -p d && "
     "cp l.visit d/l.lst && cp l.visit l.list && vtkshot render l.visit --size 30x30 -o o/ && "
     "vtkshot scan l.list && vtkshot scan d/l.lst",
     "range 1,9"},
    {"empty list", NULL, "echo >e.txt && vtkshot render e.txt", "!names no files"},
    {"VTK file saved as txt", triangle,
     "cp in v.txt && vtkshot render v.txt -o v.png && pngcheck v.png", "OK: v.png"},
    {"output to a pipe by its device name", triangle,
     "vtkshot render in --size 30x30 -o /dev/stdout | wc -c | grep -vx 0 && echo piped", "piped"},
    {"large picture to standard output", triangle,
     "vtkshot render in --size 4100x4100 --supersample 1 -o - >big.png && pngcheck big.png",
     "4100x4100"},
    {"select with four parts", triangle, "vtkshot orbit in --select 1:2:3:4 -o o/",
     "!--select '1:2:3:4': expected frames"},
    {"select with a step of zero", triangle, "vtkshot orbit in --select 1:5:0 -o o/",
     "!--select '1:5:0': expected frames"},
    {"resume into a stream", triangle, "vtkshot orbit in --frames 2 --resume -o -",
     "!--resume needs a file for each frame"},
    {"movie with a frame number", triangle, "vtkshot orbit in --frames 2 -o 'o%d.mp4'",
     "!a movie is one file"},
    {"resume redraws short PPM and PFM files", triangle,
     "for i in 1 2; do vtkshot orbit in --frames 2 --size 30x30 --resume -o r%d.ppm --depth "
     "d%d.pfm; done; truncate -s 99 r0.ppm d1.pfm; vtkshot orbit in --frames 2 --size 30x30 "
     "--resume -o r%d.ppm --depth d%d.pfm; wc -c r0.ppm d1.pfm",
     "2713 r0.ppm\n3614 d1.pfm"},
    {"help for a command", NULL, "vtkshot help render", "Usage: vtkshot render"},
    {"short help", NULL, "vtkshot -h", "Commands:"},
    {"options before the file", triangle, "vtkshot --size 30x30 in -o f.png && pngcheck f.png",
     "OK: f.png (30x30"},
    {"colour with two digits", triangle, "vtkshot render in --color \"#12\"",
     "!--color '#12': expected"},
    {"colour with a bad digit", triangle, "vtkshot render in --color \"#12345g\"",
     "!--color '#12345g': expected"},
    {"centre in British spelling", triangle,
     "vtkshot render in --sampling centre -o a.png && vtkshot render in -o b.png && vtkshot diff "
     "a.png b.png",
     "the images are identical"},
    {"model moved past the largest number", triangle,
     "vtkshot render in --scale 1e308 --translate 1e308,0,0", "!beyond the range"},
    {"pixel with one number", triangle, "vtkshot trace in --pixel 1",
     "!expected a column and a row"},
    {"pixel with a fraction", triangle, "vtkshot trace in --pixel 1.5,2",
     "!'1.5,2': expected whole numbers"},
    {"pixel below zero", triangle, "vtkshot trace in --pixel -1,2",
     "!'-1,2': expected whole numbers"},
    {"pixel outside the image", triangle, "vtkshot trace in --pixel 1,5000",
     "!is outside the 1000x1000 image"},
    {"frame past the orbit", triangle, "vtkshot trace in --pixel 1,1 --frames 3 --frame 3",
     "!the frames are 0 to 2"},
    {"trace of a translucent triangle", triangle,
     "vtkshot trace in --size 99x99 --pixel 20,30 --opacity 0.5 --no-legend --light 0,0,-1 "
     "--specular 1 --projection orthographic",
     "as the front layer"},
    {"trace of a wide edge", triangle,
     "vtkshot trace in --size 99x99 --pixel 20,30 --no-legend --edges --line-width 60 --visibility "
     "none",
     "is (26, 26, 26)"},
    {"trace of a line", line_and_point,
     "vtkshot trace in --size 99x99 --pixel 49,49 --line-width 150 --point-size 200", "line 0"},
    {"trace of a point", line_and_point,
     "vtkshot trace in --size 99x99 --pixel 49,49 --line-width 150 --point-size 200 --json",
     "\"kind\": \"point\""},
    {"bounds of no points", POLYDATA "POINTS 0 float\n", "vtkshot info in --json",
     "\"bounds\": null"},
    {"help of a project with a file", NULL, "proj1d --help", "Usage: proj1d [FILE]"},
    {"help of a project without one", NULL, "proj1a --help", "Usage: proj1a [-o"},
    {"help of the orbit project", NULL, "proj1f --help", "[--all]"},
    {"all is only for the orbit project", NULL, "proj1c --all", "!--all: no such option"},
    {"project with two files", NULL, "proj1d a b", "!too many files"},
    {"project that takes no file", NULL, "proj1a a", "!too many files"},
    {"project writes to standard output", NULL, "proj1d -o - | cmp -s - /dev/null || echo written",
     "written"},
    {"diff of folders counts missing and different images", triangle,
     "vtkshot render in --size 30x30 -o f.png && vtkshot render in -o v.png && mkdir -p x/s y/s && "
     "cp f.png x/1.png && cp f.png x/s/2.png && cp f.png y/s/2.png && cp f.png x/4.png && cp v.png "
     "y/4.png && ! vtkshot diff x y --json --report r.html",
     "\"different_images\": 2"},
    {"diff names an image that the first folder lacks", triangle,
     "mkdir x y && vtkshot render in --size 30x30 -o x/1.png && cp x/1.png y/ && cp x/1.png "
     "y/3.png && ! vtkshot diff x y",
     "3.png: missing from the first"},
};

RUN_CASES(cases, write_two_steps)
