#!/usr/bin/env bash
# Compiles a report's LaTeX with pdflatex, and uses its web page in headless Chromium.
#
#   tests/report/documents/check.sh PROGRAM FOLDER      FOLDER is emptied, and keeps the results
set -euo pipefail
export LC_ALL=C.UTF-8

here=$(realpath "$(dirname "$0")")
program=$(realpath "${1:?usage: check.sh PROGRAM FOLDER}")
rm -rf "${2:?usage: check.sh PROGRAM FOLDER}"
mkdir -p "$2"
cd "$2"

fail() {
    echo "check-documents: $*" >&2
    exit 1
}

# Runs of the methods named on standard input, on $1 problems; some fail.
make_runs() {
    echo "problem,n,method,status,ni,nf,ng,cpu"
    sed 's/"/""/g' | awk -v problems="$1" '{
        for (p = 1; p <= problems; p++) {
            k = 5 + (p * 37 + NR * NR * p) % (90 + 10 * NR)
            printf "P%d,%d,\"%s\",%s,%d,%d,%d,%.2f\n", p, 2 + p * 7919 % 1000, $0,
                (p + 3 * NR) % 41 ? "solved" : "max-iterations", k, 3 * k + p, 2 * k, k / 50
        }
    }'
}

report() {
    make_runs "$2" >"$1.csv"
    "$program" report "$1.csv" -o "$1" >"$1.out" 2>&1 || fail "$(cat "$1.out")"
}

# One pass must do, and nothing may stick out of the page.
compile() {
    (cd "$1" && pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape "$2.tex" &>/dev/null) ||
        fail "$1/$2.tex does not compile: $(grep -A3 '^!' "$1/$2.log")"
    ! grep -a '^Overfull \\hbox\|^Missing character' "$1/$2.log" || fail "$1/$2.tex is spoilt"
    pdftotext -layout "$1/$2.pdf" "$1/$2.text"
}

check_latex() {
    compile names table
    compile names ratios
    [ "$(grep -c '^ *P120 ' names/table.text)" -gt 1 ] || fail "the methods are not in blocks"
    grep -q textbf names/table.tex || fail "no cell is bold"
    # shellcheck disable=SC2016,SC1003
    for name in 'a_b' '50% & <b>' '$x^2$' 'back\slash\' 'αβγ' '[1] *{#}~ -- |' '"quoted"'; do
        for file in table ratios; do
            grep -qF "$name" "names/$file.text" || fail "$file.pdf lacks $name"
        done
    done

    printf '%s\n' '\documentclass{article}' \
        '\usepackage{booktabs,longtable}\begin{document}' \
        'Before \input{ratios}\input{table} After\end{document}' >names/paper.tex
    compile names paper
    grep -q After names/paper.text || fail "the tables end a paper that inputs them"

    seq -f 'M%g' 60 | report many 3
    compile many table
    grep -q M60 many/table.text || fail "table.pdf lacks the last of 60 methods"

    # Long names, with every character of the blocks that have a form in LaTeX, and some without.
    for code in $(seq 161 1120) $(seq 8192 8231) $(seq 8239 8960) 20013 65533 128512; do
        printf '%b' "\\U$(printf %08x "$code")"
        [ $((code % 40)) -ne 0 ] || echo
    done | sed 's/^/x/' | report unicode 1
    (cd unicode && pdflatex -interaction=nonstopmode -halt-on-error ratios.tex &>/dev/null) ||
        fail "some character does not compile: $(grep -A3 '^!' unicode/ratios.log)"
}

# Every command that the manual allows in a label, and some awkward ways to combine them.
check_mathematics() {
    local manual=$here/../../../docs/reference/results.md labels=() count=0
    # shellcheck disable=SC2016,SC1003
    mapfile -t labels < <(grep '^| \(Greek letters\|Symbols\) |' "$manual" | grep -o '\\[A-Za-z]\+' | tr -d '\n' | sed 's/\(\(\\[A-Za-z]*\)\{6\}\)/\1\n/g'; echo
        grep '^| With an argument |' "$manual" | grep -o '\\[a-z]\+' | sed 's/$/{a}b^{\\dagger}/')
    labels+=("x''_k" '{}^a_b' '\hat\mathrm ab' '\sqrt[a]' 'a^\frac12' '\text{CG-6 b}' 'βγ_k' 'a^\max_\sqrt b')
    [ ${#labels[@]} -gt 25 ] || fail "the manual lists no commands"
    {
        printf '[experiment]\nproblems = ROSE\ntiming = once\ncells = ni\nmethods = %s\n' "$(seq -s ', ' -f 'M%g' ${#labels[@]})"
        for label in "${labels[@]}"; do
            printf '[method M%d]\ndirection = FR\nlatex = %s\n' $((++count)) "$label"
        done
    } >mathematics.ini
    "$program" run mathematics.ini -o mathematics --set plots=no >mathematics.out 2>&1 || fail "$(cat mathematics.out)"
    compile mathematics table
    compile mathematics ratios
}

# Frames give exact widths, which a headless window cannot go down to.
check_page() {
    {
        sed '/^<\/body>/,$d' names/report.html
        echo '<script>const names = ['
        sed 's/[\\"]/\\&/g; s/</\\x3c/g; s/.*/"&",/' "$here/names.txt"
        echo '];'
        cat "$here/drive.js"
        echo '</script></body></html>'
    } >driven.html
    printf '<iframe src="driven.html" width="%d" height="800"></iframe>\n' 360 1280 >frames.html

    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
        --disable-background-networking --disable-component-update --user-data-dir="$PWD/browser"
        --enable-logging=stderr --dump-dom)
    [ "$(id -u)" -ne 0 ] || flags+=(--no-sandbox)
    timeout 120 "${CHROMIUM:-chromium}" "${flags[@]}" "file://$PWD/frames.html" >/dev/null 2>browser.log
    ! grep CONSOLE browser.log | grep -v '"passed at width' || fail "the console has errors"
    for width in 360 1280; do
        grep -q "passed at width $width" browser.log || fail "the page was not checked at $width"
    done
}

report names 120 <"$here/names.txt"
check_latex
check_mathematics
check_page
[ -z "$(find . -name ran)" ] || fail "a name was run as a command"
echo "The LaTeX compiles, and the page works."
