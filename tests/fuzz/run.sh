#!/bin/sh
# Runs both fuzzers: run.sh BUILD SECONDS. What they find is left in BUILD.
set -eu
build=$1
seconds=$2
mkdir -p "$build/corpus_vtk" "$build/corpus_pnm"
cp data/crossing.vtk "$build/corpus_vtk/"
if [ -d "${VTKSHOT_TEST_DATA:-}/corpus" ]; then
    find "$VTKSHOT_TEST_DATA/corpus" -name '*.vtk' -size -9k -exec install -m 644 {} "$build/corpus_vtk/" \;
fi
# Files that VTK writes reach the kinds of cell and array that real ones seldom have.
"${PYTHON:-python3}" tests/peers/datasets.py "$build/corpus_vtk" || echo "no python3-vtk9: fewer seeds"
printf 'P1 2 1 10' >"$build/corpus_pnm/plain"
printf 'P4 #c\n9 1\nab' >"$build/corpus_pnm/bits"
printf 'P5 1 1 999\n\1\2' >"$build/corpus_pnm/deep"
printf 'P6 1 1 255\nabc' >"$build/corpus_pnm/colour"

fuzz() {
    name=$1
    shift
    "$build/fuzz_$name" -timeout=20 -artifact_prefix="$build/" -print_final_stats=1 "$@" "$build/corpus_$name"
}
fuzz pnm -max_len=512 -max_total_time=$((seconds / 10 + 1))
fuzz vtk -max_len=12000 -max_total_time="$seconds" -dict=tests/fuzz/vtk.dict
