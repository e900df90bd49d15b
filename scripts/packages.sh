#!/bin/sh
# Finds the Debian or Ubuntu packages that a job lacks, and names or installs them.
#
#   scripts/packages.sh check GROUP...     name what is missing, and fail if anything is
#   scripts/packages.sh install GROUP...   install what is missing, saying so
set -eu
PATH=$PATH:/usr/sbin

# A row a package: its group, its name, and how to tell that it is there.
packages() {
    cat <<'TABLE'
build gcc           has_compiler
build libc6-dev     has_header stdio.h
build libsleef-dev  has_header sleef.h
build libcsv-dev    has_header csv.h
build libutf8proc-dev has_header utf8proc.h
build libzip-dev    has_header zip.h
build libexpat1-dev has_header expat.h
plots gnuplot-nox   has_command gnuplot
test  libcmocka-dev has_header cmocka.h
test  pkg-config    has_command pkg-config
scripts python3-scipy has_package python3-scipy
scripts python3-venv  has_package python3-venv
scripts octave        has_command octave-cli
examples libgsl-dev has_header gsl/gsl_multimin.h
examples libpng-dev has_header png.h
denoise libpng-dev  has_header png.h
documents texlive-latex-recommended has_package texlive-latex-recommended
documents texlive-publishers has_package texlive-publishers
documents texlive-fonts-recommended has_package texlive-fonts-recommended
documents poppler-utils has_command pdftotext
documents chromium      has_command chromium
bench libgsl-dev    has_header gsl/gsl_multimin.h
bench liblbfgs-dev  has_header lbfgs.h
bench libopenblas-dev has_package libopenblas-dev
bench libnlopt-dev  has_header nlopt.h
bench python3-scipy has_package python3-scipy
bench time          has_package time
lint  clang-format  has_command clang-format
lint  clang-tidy    has_command clang-tidy
lint  shellcheck    has_command shellcheck
lint  flake8        has_command flake8
lint  mypy          has_command mypy
lint  liblbfgs-dev  has_header lbfgs.h
lint  libnlopt-dev  has_header nlopt.h
arm   gcc-aarch64-linux-gnu has_command aarch64-linux-gnu-gcc
arm   libc6-dev-arm64-cross has_package libc6-dev-arm64-cross
arm   qemu-user     has_command qemu-aarch64
fuzz  clang         has_command clang
fuzz  libclang-rt-dev has_fuzzer
deb   dpkg-dev      has_command dpkg-shlibdeps
installing pkg-config has_command pkg-config
installing man-db   has_command man
bare  debootstrap   has_command debootstrap
bare  git           has_command git
cluster slurm-wlm   has_command slurmctld
cluster munge       has_command munged
cluster parallel    has_package parallel
TABLE
}

has_command() { command -v "$1" >/dev/null 2>&1; }
has_package() { dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'; }
# CC and CPPFLAGS may hold several words.
# shellcheck disable=SC2086
has_compiler() { ${CC:-cc} --version >/dev/null 2>&1; }
# shellcheck disable=SC2086
has_header() { echo "#include <$1>" | ${CC:-cc} ${CPPFLAGS:-} -E -x c - >/dev/null 2>&1; }
has_fuzzer() { ls "$(clang -print-runtime-dir 2>/dev/null)"/libclang_rt.fuzzer* >/dev/null 2>&1; }

missing_from() {
    packages | while read -r group package probe argument; do
        case " $* " in
        *" $group "*) "$probe" "$argument" </dev/null || printf ' %s' "$package" ;;
        esac
    done
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# Version 4 drops the cinz functions, which give the same bits on every processor.
# shellcheck disable=SC2086
check_sleef() {
    version=$(printf '#include <sleef.h>\nSLEEF_VERSION_MAJOR SLEEF_VERSION_MINOR\n' |
        ${CC:-cc} ${CPPFLAGS:-} -E -P -x c - 2>/dev/null | tail -n 1 | tr ' ' .)
    case $version in 3.[5-9] | 3.[1-9][0-9]) return ;; esac
    echo "This is SLEEF $version, expected 3.5 to 3.9. Install one of those, and name its" \
        "folders in CPPFLAGS and LDFLAGS." >&2
    exit 1
}

action=${1:?usage: packages.sh check|install GROUP...}
shift
missing=$(missing_from "$@")
case " $* $missing " in *" libsleef-dev "*) ;; *" build "*) check_sleef ;; esac
[ -n "$missing" ] || exit 0

if [ "$action" = install ] && has_command apt-get; then
    echo "Installing missing packages:$missing" >&2
    as_root apt-get update -qq
    # shellcheck disable=SC2086
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
else
    echo "These packages are missing:$missing" >&2
    echo "On Debian or Ubuntu: sudo apt-get install$missing" >&2
    exit 1
fi
