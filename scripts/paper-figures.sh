#!/bin/sh
# Rewrites the tables of the manual that follow a line <!-- make papers: NAME -->, from the folders
# that scripts/papers.sh has written. `git diff` then shows every figure that moved.
#
#   scripts/paper-figures.sh RUNS PAGE...
# shellcheck disable=SC2016 # each $ in quotes is awk's
set -eu

runs=$1
published=results/published
shift

# over FILE PROGRAM: awk over a CSV file's rows, with v(COLUMN). No cell in these files has a comma.
over() {
    awk -F, 'function v(name) { if (!(name in at)) exit 1; return $at[name] }
             FNR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }'"$2" "$1"
}

heading() {
    printf '| %s |\n|---|' "$1"
    printf '%s\n' "$1" | tr -cd '|' | sed 's/|/---:|/g'
    echo
}

# ratios LABEL FILE: all but the baseline's, with a verdict where the file has one that decides.
ratios() {
    printf '| %s |' "$1"
    over "$2" 'v("ratio") != 1 {
        verdict = "verdict" in at && v("verdict") ~ /better|worse/ ? " " v("verdict") : ""
        printf " %.2f%s |", v("ratio"), verdict }'
    echo
}

# as_printed NAME [END]: two rows, each followed by END.
as_printed() {
    file=$runs/$1/agreement.csv
    echo "| ours, as printed |$(over "$file" 'v("printed_ratio") != 1 { printf " %.2f |", v("as_printed") }')${2-}"
    echo "| its range under rounding |$(over "$file" 'v("printed_ratio") != 1 {
        printf " %.2f to %.2f |", v("rounding_low"), v("rounding_high") }')${2-}"
}

# agreement LABEL NAME
agreement() {
    printf '| %s |' "$1"
    over "$runs/$2/agreement.csv" '
        { cells += v("cells"); exact += v("exact"); false_solutions += v("not_solved"); outside += v("outside")
          verdict = v("reproduces") == "" ? "unknown" : v("reproduces")
          columns[verdict]++ }
        END { printf " %d | %d | %d | %d | %d | %d | %d | %d |\n", cells, exact, false_solutions,
                  cells - exact - outside, outside, columns["yes"], columns["no"], columns["unknown"] }'
}

# cell NAME PROBLEM N METHOD
cell() {
    over "$runs/$1/cells.csv" '$1 "," $2 "," $4 == "'"$2,$3,$4"'" {
        printf "%s/%s/%s | %s/%s/%s%s |\n", v("printed_ni"), v("printed_nf"), v("printed_ng"),
            v("our_ni"), v("our_nf"), v("our_ng"), v("our_status") == "solved" ? "" : ", **not a solution**" }'
}

table() {
    case $1 in
    rows)
        heading "NI/NF/NG | printed | cgbench"
        echo "| Liu: VLS on TRID(1000) | $(cell liu2011 TRID 1000 VLS)"
        echo "| Hong: PRP+ on ROSE | $(cell hong ROSE 2 PRP+SWP)"
        echo "| Zhang: HS2 on DIXMAANE(6000) | $(cell zhang2009-table2 DIXMAANE 6000 HS2)"
        echo "| Hong: NCG on OSB1 | $(cell hong OSB1 5 NCGWWP)"
        ;;
    agreement)
        heading "table | cells | exact | of those, no solution | within | outside | columns that reproduce | that do not | too few stable cells"
        agreement Liu liu2011
        agreement Hong hong
        agreement "Zhang 1" zhang2009-table1
        agreement "Zhang 2" zhang2009-table2
        ;;
    liu)
        heading "against VLS | DSP-CG | PRP | CG-DESCENT | PRP+"
        echo "$(ratios printed $published/liu2011-table1.ratios.csv) |"
        echo "$(ratios "its table" "$runs/liu2011-printed/ratios.csv") |"
        as_printed liu2011 " |"
        echo "$(ratios "ours, failures as failures" "$runs/liu2011/ratios.csv") |"
        ratios "sound search" "$runs/liu2011-sound/ratios.csv"
        ratios "sound, 20 starts" "$runs/liu2011-starts/ratios.csv"
        ;;
    dsp-cg)
        heading "direction | exact | outside"
        over "$runs/liu2011/agreement.csv" '$1 == "DSP-CG" {
            printf "| the formula above | %d | %d |\n", v("exact"), v("outside") }'
        over "$runs/liu2011-dsp-cg/agreement.csv" '{
            printf "| the built-in %s | %d | %d |\n", $1, v("exact"), v("outside") }'
        ;;
    hong)
        heading "against PRPSWP | PRP+SWP | CGSWP | NCGRWP | NCGWWP"
        ratios printed $published/hong-table1.ratios.csv
        ratios "its table" "$runs/hong-printed/ratios.csv"
        as_printed hong
        ratios "ours, failures as failures" "$runs/hong/ratios.csv"
        ratios "ours, NF less 50 a stall" "$runs/hong-no-stalls/ratios.csv"
        ratios "ours, NG alone" "$runs/hong-ng/ratios.csv"
        ratios "sound searches" "$runs/hong-sound/ratios.csv"
        ratios "sound, 20 starts" "$runs/hong-starts/ratios.csv"
        ;;
    hs2)
        heading "HS2 against CG-DESCENT | ratio | 95% interval"
        for row in "its table:table2-printed" ours:table2 "the original program:peer"; do
            over "$runs/zhang2009-${row#*:}/ratios.csv" '$1 == "HS2" {
                printf "| '"${row%:*}"' | %.3f | %.3f to %.3f |\n", v("ratio"), v("low"), v("high") }'
        done
        ;;
    rho)
        heading "against rho = 1 | 0 | 0.2 | 0.4 | 0.6 | 0.8"
        ratios "its table" "$runs/zhang2009-table1-printed/ratios.csv"
        ratios ours "$runs/zhang2009-table1/ratios.csv"
        ;;
    others)
        heading "method$(over "$runs/zhang2009-all/ratios.csv" 'v("ratio") != 1 { printf " | %s", $1 }')"
        ratios "against HS2" "$runs/zhang2009-all/ratios.csv"
        ;;
    *)
        echo "no table is named $1" >&2
        exit 2
        ;;
    esac
}

for page; do
    stale=no
    while IFS= read -r line; do
        case $stale:$line in
        yes:"|"*) continue ;;
        esac
        stale=no
        printf '%s\n' "$line"
        case $line in
        "<!-- make papers: "*" -->")
            name=${line#*: }
            table "${name% *}"
            stale=yes
            ;;
        esac
    done <"$page" >"$runs/page.md"
    cp "$runs/page.md" "$page"
done
