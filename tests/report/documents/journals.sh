#!/usr/bin/env bash
# Puts the first guide's tables and figures into papers of several classes, and measures that
# nothing leaves the text block. The pages stay in FOLDER, as PAPER/paper.pdf.
#
#   tests/report/documents/journals.sh PROGRAM FOLDER      FOLDER is emptied
set -euo pipefail
export LC_ALL=C.UTF-8

guide=$(realpath "$(dirname "$0")/../../../docs/guides/test-a-formula.md")
program=$(realpath "${1:?usage: journals.sh PROGRAM FOLDER}")
rm -rf "${2:?usage: journals.sh PROGRAM FOLDER}"
mkdir -p "$2"
cd "$2"

fail() {
    echo "check-documents: $*" >&2
    exit 1
}

# The guide's config, with mathematics for its method; and its race, sweep, audit and league.
run_guide() {
    # shellcheck disable=SC2016
    sed -n '/^```ini mine.ini$/,/^```$/{/^```/!p}' "$guide" >mine.ini
    grep -q '^\[method Mine\]' mine.ini || fail "the guide has no config"
    printf '%s\n' 'latex = \beta_k^{\mathrm{DHS}}' >>mine.ini
    local run=("$program" run mine.ini --set plots=no --set timing=once)
    "${run[@]}" -o race --set audit=yes --set starts=2
    "${run[@]}" -o sweep --set 'methods = PRP+, Mine(c=0.3, 0.5, 1, 2)'
    "${run[@]}" -o league --set 'methods = Mine, league' --set baseline=Mine
}

# shape NAME KEY=VALUE...: the three reports in one form. None may warn.
shape() {
    local name=$1 settings=(--set plots=yes --set 'plot_formats = pdf, tex')
    shift
    for setting; do settings+=(--set "$setting"); done
    for source in race sweep league; do
        "$program" report $source -o "$name/$source" "${settings[@]}" >/dev/null 2>"$name.err" ||
            fail "$(cat "$name.err")"
        [ ! -s "$name.err" ] || fail "$name/$source: $(cat "$name.err")"
    done
}

# paper NAME FORM CLASS
paper() {
    mkdir "$1"
    {
        printf '%s\n' "\\documentclass$3" '\usepackage{booktabs,longtable,graphicx}' \
            '\begin{document}\pagestyle{empty}' \
            '\typeout{BLOCK \the\dimexpr1in+\hoffset+\oddsidemargin\relax\space\the\textwidth\space' \
            '\the\dimexpr1in+\voffset+\topmargin+\headheight+\headsep\relax\space\the\textheight}' \
            'The results follow.'
        for table in race/table race/ratios race/audit sweep/tuning league/ratios league/table; do
            printf '\\input{../%s/%s}\n' "$2" $table
        done
        printf '\\clearpage\n'
        for figure in race/profile-ntotal race/pairs sweep/sweep-c league/ranking league/profile-ntotal; do
            printf '\\begin{figure}[!tp]\\centering%s\\caption{A plot.}\\end{figure}\n' \
                "\\includegraphics{../$2/$figure.pdf}" "\\input{../$2/$figure.tex}"
        done
        printf '\\end{document}\n'
    } >"$1/paper.tex"
    for _ in first second; do
        (cd "$1" && pdflatex -interaction=nonstopmode -halt-on-error paper.tex &>/dev/null) ||
            fail "$1/paper.tex does not compile: $(grep -a -A3 '^!' "$1/paper.log")"
    done
    ! grep -a '^Overfull\|^Missing character\|Float too large' "$1/paper.log" || fail "$1/paper.pdf is spoilt"
    measure "$1"
}

# Every word of every page, those in plots too, must lie in the text block. A word's box is taller
# than its letters, so there is some slack above and below.
measure() {
    pdftotext -bbox "$1/paper.pdf" - | awk -F'"' -v block="$(grep -a '^BLOCK' "$1/paper.log")" '
        BEGIN { split(block, at, " "); for (i = 2; i <= 5; i++) at[i] *= 72 / 72.27 }
        /<page / { page++ }
        /<word / {
            words++
            if ($2 < at[2] - 0.5 || $6 > at[2] + at[3] + 0.5 || $4 < at[4] - 4 || $8 > at[4] + at[5] + 4) {
                print "page " page ":" $0
                outside++
            }
        }
        END { exit !(at[3] > 0 && words > 1000 && !outside) }' || fail "$1/paper.pdf leaves the text block"
}

# expect_width PDF MILLIMETRES: and its text has the size that it has at any other width.
expect_width() {
    pdfinfo "$1" | awk -v mm="$2" '/^Page size/ { gap = mm * 72 / 25.4 - $3 } END { exit !(gap >= 0 && gap < 1) }' ||
        fail "$1 is not $2 mm wide"
    pdftotext -bbox "$1" - | awk -F'"' '/>HZ</ { height = $8 - $4 } END { exit !(height > 8 && height < 10.5) }' ||
        fail "the text of $1 is not of 8 points"
}

run_guide >guide.log 2>&1 || fail "$(cat guide.log)"
shape usual
shape column table_style=float table_width=80mm plot_width=62mm totals=yes
shape wide table_style=float table_width=160mm plot_width=80mm cell_layout=columns totals=yes
expect_width usual/race/profile-ntotal.pdf 120
expect_width column/race/profile-ntotal.pdf 62

paper article usual '{article}'
paper article-12pt usual '[12pt]{article}'
paper article-two-columns column '[twocolumn]{article}'
paper article-across wide '[twocolumn]{article}'
paper elsarticle usual '[preprint,12pt]{elsarticle}'
paper elsarticle-two-columns column '[5p,times,twocolumn]{elsarticle}'
paper IEEEtran column '[journal]{IEEEtran}'
paper IEEEtran-across wide '[journal]{IEEEtran}'

# The measure has teeth: a table for a wide page leaves the text block of a narrow one.
shape too-wide table_width=200mm
(paper spilt too-wide '{article}') &>spilt.log && fail "a table of 200 mm passed in article"
grep -q 'is spoilt' spilt.log || fail "$(cat spilt.log)"
(measure spilt) &>/dev/null && fail "the measure missed a table of 200 mm"
echo "The tables and figures stay inside the text block in article, elsarticle and IEEEtran."
