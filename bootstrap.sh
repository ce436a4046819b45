#!/bin/sh
# Installs the system packages that the given make targets need, then runs make on them.
#   ./bootstrap.sh demo      ./bootstrap.sh test      ./bootstrap.sh bench
# "packages" as the first word installs them and stops there.
set -eu
cd "$(dirname "$0")"

only_packages=false
if [ "${1:-}" = packages ]; then
    only_packages=true
    shift
fi

packages='gcc make libc6-dev binutils pkg-config zlib1g-dev libpng-dev libisal-dev'
packages="$packages libexpat1-dev liblz4-dev liblzma-dev libdeflate-dev libfreetype-dev"
# libhdf5 is loaded at run time. Its own package has another name in each release, and these tools bring it.
packages="$packages hdf5-tools"
vtk='python3-vtk9 python3-numpy xvfb xauth libgl1-mesa-dri'
for target in "$@"; do
    case $target in
    test-peers) packages="$packages $vtk python3-meshio python3-h5py python3-pip python3-venv python3-wheel openfoam ffmpeg openmpi-bin chromium git g++ dpkg-dev mandoc time" ;;
    portability) packages="$packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user musl-tools dpkg-dev pngcheck" ;;
    test-clang) packages="$packages clang libcmocka-dev pngcheck fonts-dejavu-core python3-numpy" ;;
    coverage) packages="$packages libcmocka-dev pngcheck fonts-dejavu-core $vtk python3-meshio python3-h5py ffmpeg" ;;
    test* | record-release) packages="$packages libcmocka-dev pngcheck fonts-dejavu-core python3-numpy" ;;
    lint | format) packages="$packages clang-format clang-tidy shellcheck python3 flake8 mypy python3-numpy libcmocka-dev libosmesa6-dev" ;;
    bench) packages="$packages $vtk libosmesa6-dev time ffmpeg python3-h5py openfoam" ;;
    fuzz) packages="$packages clang libclang-rt-dev python3-vtk9 python3-h5py" ;;
    deb) packages="$packages dpkg-dev" ;;
    esac
done

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "bootstrap: there is no sudo here. As root, run: $*" >&2
        exit 2
    fi
}

is_installed() {
    # pkg-config is a mere alias on newer systems.
    [ "$1" = pkg-config ] && command -v pkg-config >/dev/null && return
    dpkg-query -W -f '${Status}\n' "$1" 2>/dev/null | grep -q 'ok installed'
}

install_missing() {
    missing=''
    # shellcheck disable=SC2086 # a list of words
    for package in $(printf '%s\n' $packages | sort -u); do
        is_installed "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "bootstrap: installing$missing"
    as_root apt-get update -qq || echo "bootstrap: going on with the package lists as they are" >&2
    case $missing in
    *libisal-dev*)
        if ! apt-cache show libisal-dev >/dev/null 2>&1; then
            echo "bootstrap: this system has no libisal-dev, so PNG compression will use zlib"
            missing=$(echo "$missing" | sed 's/ libisal-dev//')
        fi
        ;;
    esac
    # shellcheck disable=SC2086 # a list of words
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
}

# install_with 'QUERY' 'INSTALLER' PACKAGE...: for systems on which only building and testing are set up.
install_with() {
    query=$1 installer=$2 missing=''
    shift 2
    for package; do
        $query "$package" >/dev/null 2>&1 || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "bootstrap: installing$missing"
    # shellcheck disable=SC2086 # lists of words
    $installer $missing
}

if command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
    install_missing
elif command -v dnf >/dev/null; then
    install_with 'rpm -q --whatprovides' 'as_root dnf install -y -q --setopt=strict=0' gcc make binutils hdf5 pkgconf zlib-devel \
        libpng-devel expat-devel lz4-devel xz-devel freetype-devel isa-l-devel libdeflate-devel libcmocka-devel pngcheck
elif command -v apk >/dev/null; then
    install_with 'apk info -e' 'as_root apk add' build-base pkgconf hdf5 zlib-dev libpng-dev expat-dev lz4-dev xz-dev \
        freetype-dev libdeflate-dev cmocka-dev coreutils
elif command -v brew >/dev/null; then
    install_with 'brew list' 'brew install' pkgconf libpng expat lz4 xz freetype isa-l libdeflate hdf5 cmocka pngcheck
else
    cat >&2 <<'NOTE'
bootstrap: found none of apt, dnf, apk and Homebrew, so nothing is installed for you. vtkshot needs:
  macOS         Homebrew, from https://brew.sh
  openSUSE      gcc make pkgconf zlib-devel libpng16-devel libisal-devel libcmocka-devel
  Arch          base-devel zlib libpng                     isa-l        cmocka
The XML formats need expat, and some of their files lz4 or xz. FreeType is for --font. ISA-L and
libdeflate only add speed, and cmocka is for the tests.
NOTE
fi

$only_packages || exec make --no-print-directory -j"$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)" "$@"
