#!/bin/bash
# Installs a tarball, and the Debian package made from it, and runs Liu's experiment from each with
# the source gone. The package goes into the system only under CI; elsewhere it is just unpacked.
set -euo pipefail
tarball=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

run_installed() {
    local prefix=$1
    cd "$(mktemp -d -p "$work")"
    "$prefix/bin/cgbench" run "$prefix/share/cgbench/configs/liu2011.ini" >/dev/null
    [ "$(wc -l <results/liu2011/runs.csv)" -eq 313 ]
    [ -s results/liu2011/profile-ntotal.pdf ]
    "$prefix/bin/cgbench" compare results/liu2011 \
        "$prefix/share/cgbench/published/liu2011-table1.csv" >/dev/null
    PATH=/usr/bin:$PATH "$prefix/bin/cgbench" run --set problems=ROSE --set plots=no \
        "$prefix/share/doc/cgbench/examples/scripts/solvers.ini" >/dev/null
    [ "$(grep -c ,solved, results/solvers/runs.csv)" -eq 4 ]
    cc -fsyntax-only "$prefix/include/cgbench_plugin.h"
    man --warnings -l "$prefix"/share/man/man1/cgbench.1* 2>complaints >manual
    grep -q 'share/cgbench/configs' manual
    [ ! -s complaints ]
    cd "$work"
    echo "Liu's experiment runs from $2."
}

expect_completion() {
    local expected=$1
    shift
    COMP_WORDS=("$work/my prefix/bin/cgbench" "$@")
    COMP_CWORD=$#
    _cgbench "${COMP_WORDS[0]}" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    [ "${COMPREPLY[*]}" = "$expected" ]
}

mkdir source
tar -xzf "$tarball" -C source --strip-components=1
unset MAKEFLAGS MAKELEVEL
make -s -C source -j"$(nproc)" install deb PREFIX="$work/my prefix" CFLAGS=-O2 >/dev/null
mv source/*.deb cgbench.deb
make -s -C source install DESTDIR="$work/staged" >/dev/null
[ -x staged/usr/local/bin/cgbench ]
make -s -C source uninstall DESTDIR="$work/staged" >/dev/null
[ -z "$(find staged -type f)" ]
rm -r source

run_installed "$work/my prefix" "the tarball"
# shellcheck source=scripts/packaging/cgbench.bash
. "my prefix/share/bash-completion/completions/cgbench"
expect_completion "report" rep
expect_completion "--fresh" run --fr
expect_completion "NCG" solve ROSE --method nc

if [ "${CI-}" = true ] && [ "$(id -u)" -eq 0 ] && ! dpkg -s cgbench >/dev/null 2>&1; then
    trap 'dpkg --purge cgbench >/dev/null; rm -rf "$work"' EXIT
    dpkg --path-include='/usr/share/*' --install cgbench.deb >/dev/null
    run_installed /usr "the installed package"
else
    dpkg-deb --extract cgbench.deb unpacked
    run_installed "$work/unpacked/usr" "the unpacked package"
fi
