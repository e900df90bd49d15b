#!/bin/bash
# Installs a tarball, and the Debian package made from it, and with the source gone runs Liu's
# experiment from each and uses the package's library. The package goes into the system only under
# CI; elsewhere it is just unpacked.
set -euo pipefail
tarball=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

run_installed() {
    local prefix=$1
    cd "$(mktemp -d -p "$work")"
    "$prefix/bin/cgbench" run "$prefix/share/cgbench/configs/liu2011.ini" >screen
    grep -q '^The printed table reproduces for VLS' screen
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

# Builds with pkg-config alone. Eight threads must get the program's counts, with no data race:
# first from the installed library, and then from one whose own code ThreadSanitizer watches.
use_library() {
    local prefix=$1 examples=$1/share/doc/cgbench/examples flags static methods
    local chain=(-O2 -ffp-contract=off "$examples/plugins/chain.c")
    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
    read -ra flags < <(pkg-config --cflags --libs cgbench)
    cd "$(mktemp -d -p "$work")"

    cc -std=c99 -Wall -Wextra -pedantic -Werror "$examples/library/rosenbrock.c" "${flags[@]}"
    ./a.out | grep -q '^x = (1.000000, 1.000000)'
    read -ra static < <(pkg-config --static --cflags --libs cgbench)
    cc "$examples/library/rosenbrock.c" "${static[@]/-lcgbench/-l:libcgbench.a}" -o static
    [ "$(./static)" = "$(./a.out)" ]
    PYTHONPATH=$prefix/lib/python3/dist-packages /usr/bin/python3 -B \
        "$examples/library/rosenbrock.py" | grep -q '^x = (1.000000, 1.000000)'

    methods=(CG-DESCENT-6 CG-DESCENT CG+ DAI-KOU L-BFGS L-BFGS-PROBE 'HZ(eta=0.1)' PRP+ HS3)
    cc -shared -fPIC "${chain[@]}" "${flags[@]}" -lm -o chain.so
    printf '%s\n' '[experiment]' "methods = $(printf '%s, ' "${methods[@]}") Mine" \
        'problems = CHAIN' 'plots = no' '[problem CHAIN]' 'library = chain.so' \
        '[method Mine]' 'beta = max(0, gy/dy)' >chain.ini
    "$prefix/bin/cgbench" run chain.ini -o runs >/dev/null
    awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        { print $at["ni"] "," $at["nf"] "," $at["ng"] }' runs/runs.csv >counts
    cc -fsanitize=thread -g -pthread "$work/threads.c" "${chain[@]}" "${flags[@]}" -lm -o threads
    for LD_LIBRARY_PATH in "$prefix/lib" "$work/core/build"; do
        ./threads "${methods[@]}" 'beta = max(0, gy/dy)' | diff counts -
    done
    unset PKG_CONFIG_PATH LD_LIBRARY_PATH
    cd "$work"
    echo "Eight threads get the program's counts from the library of $2."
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
[ -z "$(find staged ! -type d)" ]

# The core builds with no other room at hand. ThreadSanitizer cannot start under the dispatch on the
# processor's vector width, so this build has none.
mkdir -p core/src core/problems
cp -r source/{Makefile,include,scripts} core
cp -r source/src/core core/src
make -s -C core -j"$(nproc)" library CFLAGS='-O1 -g -fsanitize=thread -DCGBENCH_PORTABLE' \
    LDFLAGS=-Wl,--no-undefined >/dev/null
cp source/tests/library/installed/threads.c .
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
    use_library /usr "the installed package"
else
    dpkg-deb --extract cgbench.deb unpacked
    run_installed "$work/unpacked/usr" "the unpacked package"
    use_library "$work/unpacked/usr" "the unpacked package"
fi
