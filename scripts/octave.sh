#!/bin/sh
# Installs another version of Octave in a folder of its own, for `make check-octaves`. It needs no
# root, and leaves the program as FOLDER/bin/octave-cli.
#
#   scripts/octave.sh FOLDER debian-SUITE     from a suite of Debian, such as bullseye; needs Debian
#   scripts/octave.sh FOLDER conda-VERSION    from conda-forge, such as 8.2 or newest; needs micromamba
set -eu
mkdir -p "$1/bin"
folder=$(realpath "$1")
root=$folder/root
program=$folder/bin/octave-cli
[ ! -x "$program" ] || exit 0

# The packages are unpacked with all that they need, down to the C library and its loader.
from_debian() {
    # shellcheck disable=SC2016 # the format is apt's
    mirror=${DEBIAN_MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)}
    apt=$folder/apt
    mkdir -p "$apt/lists/partial" "$apt/archives/partial" "$apt/parts" "$root"
    : >"$apt/status"
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $1 main" \
        >"$apt/sources.list"
    set -- -qq -o Dir::Etc::sourcelist="$apt/sources.list" -o Dir::Etc::sourceparts="$apt/parts" \
        -o Dir::State::lists="$apt/lists" -o Dir::State::status="$apt/status" -o Dir::Cache="$apt"
    apt-get "$@" update
    apt-get "$@" install --download-only --no-install-recommends octave
    for package in "$apt"/archives/*.deb; do dpkg -x "$package" "$root"; done
    rm -r "$apt"
    loader=$(find "$root" -type f \( -name 'ld-2*.so' -o -name 'ld-linux*' \) | head -n 1)
    libraries=$(find "$root" -name 'lib*.so.*' -printf '%h\n' | sort -u | paste -sd :)
    start="OCTAVE_HOME='$root/usr' exec '$loader' --library-path '$libraries' '$root/usr/bin/octave-cli'"
}

from_conda() {
    case $1 in newest) package=octave ;; *) package=octave=$1 ;; esac
    micromamba create -q -y -p "$root" -c conda-forge "$package"
    start="OCTAVE_HOME='$root' exec '$root/bin/octave-cli'"
}

case $2 in
debian-*) from_debian "${2#debian-}" ;;
conda-*) from_conda "${2#conda-}" ;;
*) echo "$0: the source is '$2', expected debian-SUITE or conda-VERSION" >&2 && exit 2 ;;
esac
printf '#!/bin/sh\n%s "$@"\n' "$start" >"$program"
chmod +x "$program"
