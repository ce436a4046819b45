#!/bin/sh
# Runs the fuzzers: run.sh BUILD SECONDS KIND... What they find is left in BUILD. FUZZ in tests.mk
# lists the kinds.
set -eu
build=$1
seconds=$2
shift 2
mkdir -p "$build/corpus_vtk" "$build/corpus_xml" "$build/corpus_pnm" "$build/corpus_formula"
cp data/crossing.vtk "$build/corpus_vtk/"
if [ -d "${VTKSHOT_TEST_DATA:-}/corpus" ]; then
    find "$VTKSHOT_TEST_DATA/corpus" -name '*.vtk' -size -9k -exec install -m 644 {} "$build/corpus_vtk/" \;
    find "$VTKSHOT_TEST_DATA/xml" -type f -size -13k -exec install -m 644 {} "$build/corpus_xml/" \;
fi
# Files that VTK writes reach the kinds of cell and array that real ones seldom have.
"${PYTHON:-python3}" tests/peers/datasets.py "$build/corpus_vtk" "$build/corpus_xml" || echo "no python3-vtk9: fewer seeds"
printf 'P1 2 1 10' >"$build/corpus_pnm/plain"
printf 'P4 #c\n9 1\nab' >"$build/corpus_pnm/bits"
printf 'P5 1 1 999\n\1\2' >"$build/corpus_pnm/deep"
printf 'P6 1 1 255\nabc' >"$build/corpus_pnm/colour"
echo 'if(T>1 and not x<=0,mag(grad(T)),-2^principal(S,1))%3 ? [1,2]_Y : U.iHat' >"$build/corpus_formula/points"
echo 'integral(cell(V_0)*cellsize)+at(div(U),.1,.2,.3)-other("a",maximum(qcriterion(V))+mean(T))' >"$build/corpus_formula/mesh"

# The collections name members, which the fuzzer finds in the folder where it runs.
cp data/crossing.vtk "$build/a"
printf '<VTKFile type="ImageData"><ImageData><Piece Extent="0 1 0 1 0 1"/></ImageData></VTKFile>' >"$build/b"
printf '<VTKFile type="PImageData"><PImageData><Piece Source="b"/><Piece Source="b"/></PImageData></VTKFile>' >"$build/c"
printf '<VTKFile type="vtkMultiBlockDataSet"><vtkMultiBlockDataSet><Block name="x"><DataSet file="a"/>%s' \
    '</Block><DataSet file="c"/></vtkMultiBlockDataSet></VTKFile>' >"$build/d"
printf '<VTKFile type="Collection"><Collection><DataSet timestep="1" part="0" file="d"/>' >"$build/e"
printf '{"file-series-version":"1.0","files":[{"name":"a","time":1},{"name":"d","time":2}]}' >"$build/f"
cp "$build"/[b-f] "$build/corpus_xml/"

# Each other format starts from the texts in its tests, and from the starts of real files.
for kind in stl ply obj csv xdmf foam vtkhdf; do
    mkdir -p "$build/corpus_$kind"
done
"${PYTHON:-python3}" tests/fuzz/seeds.py "$build" "${VTKSHOT_TEST_DATA:-.}"
"${PYTHON:-python3}" tests/peers/hdf_files.py "$build"
mkdir -p "$build/case/constant/polyMesh" "$build/case/0/lagrangian/a"

dictionaries=$PWD/tests/fuzz
cd "$build"
fuzz() {
    program=$1
    shift
    "./fuzz_$program" -timeout=20 -print_final_stats=1 "$@" "corpus_$kind"
}
for kind in "$@"; do
    case $kind in
    pnm) fuzz pnm -max_len=512 -max_total_time=$((seconds / 10 + 1)) ;;
    formula) fuzz formula -max_len=400 -max_total_time="$seconds" ;;
    vtk | xml) fuzz vtk -max_len=12000 -max_total_time="$seconds" -dict="$dictionaries/$kind.dict" ;;
    *) FUZZ_FORMAT=$kind fuzz formats -max_len=4000 -max_total_time="$seconds" ;;
    esac
done
