#!/bin/sh
# Prints the names that a build offers, one to a line: its symbols, options and JSON keys.
# Run it with the build first on the PATH, in a folder that has data/.
set -eu
build=$(dirname "$(command -v vtkshot)")

# Each key alone, and after the keys of the objects that it lies in.
keys() {
    kind=$1
    shift
    "$@" --json | grep -oE '"[A-Za-z_]+":|[{}]' | tr -d '":' | awk -v kind="$kind" '
        $0 == "{" { depth++; within[depth] = depth > 1 ? within[depth - 1] last[depth - 1] "." : ""; next }
        $0 == "}" { depth--; next }
        { last[depth] = $0; print "key", kind, $0; print "path", kind, within[depth] $0 }'
}

{
    nm -D --defined-only "$build/libvtkshot.so" | awk '$3 ~ /^vtkshot/ { print "symbol", $3 }'
    for command in render orbit diff info trace scan; do
        vtkshot "$command" --help | grep -oE '^  (-., )?--[a-z-]+' | sed "s/.*--/option $command /"
    done
    vtkshot render data/knot.vtk --size 40x40 -o a/knot.png
    vtkshot render data/knot.vtk --size 40x40 --edges -o b/knot.png
    keys info vtkshot info data/elbow.vtk
    keys info vtkshot info --join data/elbow.vtk data/../tests/release/inputs/image.vtk
    keys diff vtkshot diff a/knot.png b/knot.png
    keys diff-folders vtkshot diff a b
    keys trace vtkshot trace data/crossing.vtk --size 40x40 --pixel 20,20
    keys trace vtkshot trace data/../tests/release/1.1/inputs/ball.vtk --size 40x40 --pixel 20,20 --edges \
        --line-width 9 --add data/../tests/release/1.1/inputs/grains.vtk --point-size 40
} | LC_ALL=C sort -u
