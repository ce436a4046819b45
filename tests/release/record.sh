#!/bin/sh
# Builds a release from git and records what it does: record.sh BUILD RELEASE COMMIT
set -eu
build=$(cd "$1" && pwd)
release=$build/release
rm -rf "$release"
mkdir -p "$release/work"
git archive "$3" | tar -x -C "$release"
make -C "$release" BUILD=build all
here=$(pwd)/tests/release
PATH=$release/build:$PATH

names=$here/$2/names.txt
[ "$2" != 1.0 ] || names=$here/names.txt
(cd "$release/work" && ln -s "$here/../../data" data && "$here/names.sh" >"$names")
VTKSHOT_BUILD=$release/build VTKSHOT_RECORD=$2 "$build/tests/test_release"
