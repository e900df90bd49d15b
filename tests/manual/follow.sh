#!/bin/sh
# Does what a page of the manual tells its reader to do, in the current folder, and checks that the
# output is the one that the page shows. PREFIX is where cgbench is installed.
#
#   tests/manual/follow.sh PAGE PREFIX
#
# The first line of a fenced block says what the block is:
#   ```ini mine.ini    a file to save, in any language; with +mine.ini, lines to add to its end
#   ```sh              commands, which must succeed
#   ```sh fails        one command, which must be refused
#   ```sh setup        commands that build or install, which tests/bare-system.sh runs
#   ```text            lines that the last commands printed, in order, with ... for those left out
#   ```text times      the same, but numbers with a decimal point may differ, as times do
#   ```text setup      the output of setup commands, which is not checked here
set -eu
page=$1 prefix=$2
blocks=$(mktemp -d)
trap 'rm -rf "$blocks"' EXIT

export PATH="$prefix/bin:/usr/bin:$PATH" PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
PYTHONPATH=$(dirname "$(find "$prefix/lib" -type d -name cgbench)")
export PYTHONPATH PYTHONDONTWRITEBYTECODE=1

# Each block goes into a file that is named for its line in the page.
awk -v folder="$blocks" '
    /^```/ && file { close(file); file = ""; next }
    /^```/         { file = folder "/" NR; printf "" >file; print NR, substr($0, 4) >(folder "/list"); next }
    file           { print >file }' "$page"

fail() {
    echo "$page:$line: $1" >&2
    cat "$blocks/output" >&2
    exit 1
}

# Tables are compared without their alignment.
plain() {
    if [ "$option" = times ]; then sed -E 's/[0-9]+\.[0-9]+(e[-+]?[0-9]+)?/#/g'; else cat; fi <"$1" |
        sed -E 's/[[:space:]]+/ /g; s/^ //; s/ $//; s/-{4,}/----/g; /^$/d'
}

expect_output() {
    plain "$blocks/$line" | grep -vxF ... >"$blocks/shown" || fail "the block is empty"
    missing=$(plain "$blocks/output" | awk '
        NR == FNR { shown[++count] = $0; next }
        $0 == shown[found + 1] { found++ }
        END { print shown[found + 1] }' "$blocks/shown" -)
    [ -z "$missing" ] || fail "the output below lacks the line: $missing"
}

run() {
    sed "s|/usr/local/|$prefix/|g" "$blocks/$line" >"$blocks/commands"
    sh -e "$blocks/commands" </dev/null >"$blocks/output" 2>&1
}

: >"$blocks/output"
while read -r line language option; do
    case "$language $option" in
    "sh ") run || fail "a command failed:" ;;
    "sh fails") ! run || fail "the command was not refused:" ;;
    "text " | "text times") expect_output ;;
    *" setup" | *" ") ;;
    *" +"*) cat "$blocks/$line" >>"${option#+}" ;;
    *) cp "$blocks/$line" "$option" ;;
    esac
done <"$blocks/list"
