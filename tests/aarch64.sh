#!/bin/sh
# Checks under emulation that an AArch64 build gives this build's pixels: aarch64.sh BUILD
set -eu
build=$1
out=$build/aarch64/out

compare() {
    echo "$*"
    "$build/vtkshot" render "$@" -o "$out/native.png"
    qemu-aarch64 "$build/aarch64/vtkshot" render "$@" -o "$out/emulated.png"
    "$build/vtkshot" diff "$out/native.png" "$out/emulated.png"
}

compare data/blobs_device.vtk --preset 1d
compare data/knot.vtk --preset 1f
compare data/gyroid.vtk --specular 0.5
if [ -n "${VTKSHOT_TEST_DATA:-}" ]; then
    compare "$VTKSHOT_TEST_DATA/course/proj1d_geometry.vtk" --preset 1d
    compare "$VTKSHOT_TEST_DATA/course/proj1f_geometry.vtk" --preset 1f
fi
