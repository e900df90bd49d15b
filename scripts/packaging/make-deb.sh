#!/bin/sh
# Wraps an installed tree as a Debian package: make-deb.sh TREE VERSION FOLDER
set -eu
tree=$(realpath "$1")
version=$2
folder=$(realpath "$3")

strip "$tree/usr/bin/cgbench"
strip --strip-unneeded "$tree/usr/lib/libcgbench.so.0"
strip --strip-debug "$tree/usr/lib/libcgbench.a"
gzip -9n "$tree"/usr/share/man/man1/*.1

# dpkg-shlibdeps works only beside a debian/control.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/debian" "$tree/DEBIAN"
: >"$scratch/debian/control"
libraries=$(cd "$scratch" && dpkg-shlibdeps -O "$tree/usr/bin/cgbench" "$tree/usr/lib/libcgbench.so.0")
echo "libcgbench 0 cgbench (>= $version)" >"$tree/DEBIAN/shlibs"
echo "activate-noawait ldconfig" >"$tree/DEBIAN/triggers"

cat >"$tree/DEBIAN/control" <<TEXT
Package: cgbench
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: ${DEB_MAINTAINER:-The cgbench developers}
Installed-Size: $(du -sk "$tree/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}
Recommends: gnuplot-nox | gnuplot
Suggests: python3-scipy, octave, pkg-config
Section: science
Priority: optional
Description: benchmark for nonlinear conjugate gradient methods
 Runs the methods that a short config names on standard test problems, and
 writes tables, ratios with their intervals, and performance profiles.
 The same methods minimise your own function through a C library, or SciPy.
TEXT
chmod -R u=rwX,go=rX "$tree"
dpkg-deb --root-owner-group --build "$tree" "$folder"
