#!/bin/sh
# Builds a release from git and records what it does: record.sh BUILD COMMIT
set -eu
build=$(cd "$1" && pwd)
release=$build/release
rm -rf "$release"
mkdir -p "$release/work"
git archive "$2" | tar -x -C "$release"
make -C "$release" BUILD=build all
here=$(pwd)/tests/release
PATH=$release/build:$PATH

vtkshot scan "$here/inputs/series" --size 120x100 --azimuth 20 --edges --colormap turbo >"$here/options.txt"
(cd "$release/work" && ln -s ../data data && "$here/names.sh" >"$here/names.txt")
VTKSHOT_BUILD=$release/build VTKSHOT_RECORD=1 "$build/tests/test_release"
