#!/bin/sh
# Packs what "make deb" has installed under BUILD/deb: deb.sh BUILD VERSION
set -eu
version=$2
architecture=$(dpkg --print-architecture)
cd "$1/deb"
root=debian/vtkshot

strip --strip-unneeded "$root"/usr/bin/* "$root/usr/lib/"*"/libvtkshot.so.$version"
strip --strip-debug "$root"/usr/lib/*/libvtkshot.a
gzip -9n "$root/usr/share/man/man1/vtkshot.1"
printf 'Source: vtkshot\n\nPackage: vtkshot\nArchitecture: any\n' >debian/control
depends=$(dpkg-shlibdeps -O "$root/usr/bin/vtkshot" | sed 's/^shlibs:Depends=//')

install -d -m 755 "$root/DEBIAN"
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
cat >"$root/DEBIAN/control" <<CONTROL
Package: vtkshot
Version: $version
Architecture: $architecture
Maintainer: ${DEB_MAINTAINER:-The vtkshot project <root@localhost>}
Section: graphics
Priority: optional
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $depends, libfreetype6, libhdf5-103-1 | libhdf5-103-1t64 | libhdf5-310 | hdf5-tools
Suggests: ffmpeg
Description: batch renderer for VTK files
 Turns VTK files into PNG frames and movies with no GPU, display or OpenGL.
 Reads .vtk, .vtu, .vtp, .vti, .vtr, .vts, their parallel forms, .vtm, .pvd
 and .series; OpenFOAM cases, XDMF, VTKHDF, STL, PLY, OBJ and CSV.
 Includes the C library, its header and the programs proj1a to proj1f.
CONTROL
dpkg-deb --root-owner-group --build "$root" "../vtkshot_${version}_$architecture.deb"
