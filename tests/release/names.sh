#!/bin/sh
# Prints the names that a build offers, one to a line: its symbols, options and JSON keys.
# Run it with the build first on the PATH, in a folder that has data/.
set -eu
build=$(dirname "$(command -v vtkshot)")

keys() {
    kind=$1
    shift
    "$@" --json | grep -oE '"[a-z_]+":' | tr -d '":' | sed "s/^/key $kind /"
}

{
    nm -D --defined-only "$build/libvtkshot.so" | awk '$3 ~ /^vtkshot/ { print "symbol", $3 }'
    for command in render orbit diff info trace scan; do
        vtkshot "$command" --help | grep -oE '^  (-., )?--[a-z-]+' | sed "s/.*--/option $command /"
    done
    vtkshot render data/knot.vtk --size 40x40 -o a/knot.png
    vtkshot render data/knot.vtk --size 40x40 --edges -o b/knot.png
    keys info vtkshot info data/elbow.vtk
    keys diff vtkshot diff a/knot.png b/knot.png
    keys diff-folders vtkshot diff a b
    keys trace vtkshot trace data/crossing.vtk --size 40x40 --pixel 20,20
} | LC_ALL=C sort -u
