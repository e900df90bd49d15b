#!/bin/sh
# Reruns the three papers' experiments, and writes their tables and figures. Run from the root.
#
#   scripts/papers.sh [FOLDER]     default results/reproduced; the whole results go in FOLDER/runs
#
# Without FOLDER it also rewrites the tables in README.md and docs/background/papers.md.
set -eu

cgbench=${CGBENCH:-./cgbench}
out=${1:-results/reproduced}
runs=$out/runs
published=results/published
starts=20
as_the_paper="As in the paper, counting is by searches, and some failures have counts. A dagger marks those: they are not solutions."

# Runs a command, and shows its messages only if it fails.
quietly() {
    messages=$("$@" 2>&1 >/dev/null) || { printf '%s\n' "$messages" >&2; exit 1; }
}

# run NAME CONFIG [OPTION...]: fresh, so that all times are of one machine at one time.
run() {
    name=$1 config=$2
    shift 2
    echo "Running $name" >&2
    quietly "$cgbench" run "configs/$config.ini" -o "$runs/$name" --fresh --set plots=no "$@"
}

# report NAME SOURCE [OPTION...]
report() {
    name=$1
    shift
    quietly "$cgbench" report "$@" -o "$runs/$name" --set plots=no
}

# draw FOLDER STEM PICTURE
draw() {
    (cd "$1" && quietly gnuplot "$2.gp")
    cp "$1/$2.svg" "$3"
}

# comparison NAME: keeps the page of the comparison that ended a run, and its two figures.
comparison() {
    mkdir -p "$out/$1"
    cp "$runs/$1/comparison.md" "$out/$1/"
    for stem in ranges agreement; do draw "$runs/$1" $stem "$out/$1/$stem.svg"; done
}

# table NAME TABLE.csv LAYOUT NUMBER CAPTION
table() {
    as_solved=$(sed -n 's/^printed_as_solved *= *//p' "$runs/$1/config.ini")
    {
        printf '# Table %s\n\n%s\n\n' "$4" "$5"
        awk -v layout="$3" -v as_solved="$as_solved" -f scripts/paper-table.awk "$2" "$runs/$1/runs.csv"
    } >"$out/$1/table$4.md"
}

# ratio_table NAME NUMBER: a column for each method, as the papers have them.
ratio_table() {
    {
        printf '# Table %s\n\n%s\n\n' "$2" "Relative efficiency. The paper counts the runs with a dagger in Table 1 as solved, and the last row does not."
        awk -F, 'function shown(name) { return $at[name] == 1 ? 1 : sprintf("%.4f", $at[name]) }
            function add(row, cell) { line[row] = line[row] " " cell " |" }
            NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
            { add(1, $1); add(2, "---:"); add(3, shown("printed_ratio")); add(4, shown("as_printed"))
              add(5, $at["printed_ratio"] == 1 ? "" : shown("rounding_low") " to " shown("rounding_high"))
              add(6, shown("our_ratio")) }
            END { split(";---;printed;ours, as printed;99% of ours under rounding;ours, failures as failures", lead, ";")
                  for (row = 1; row <= 6; row++) print "| " lead[row] " |" line[row] }' "$runs/$1/agreement.csv"
    } >"$out/$1/table$2.md"
}

# figures NAME TABLE.csv MEASURE...: profiles, of our runs and of the printed table.
figures() {
    name=$1 number=0
    quietly "$cgbench" report "$2" -o "$runs/$name-printed" --set plots=no
    shift 2
    for measure; do
        number=$((number + 1))
        draw "$runs/$name" "profile-$measure" "$out/$name/figure$number.svg"
        draw "$runs/$name-printed" "profile-$measure" "$out/$name/figure$number-printed.svg"
    done
}

# standings NAME FILE: a report's title, and its tables from the ratios on.
standings() {
    mkdir -p "$(dirname "$2")"
    sed -n '1,2p; /^## Ratios/,$p' "$runs/$1/table.md" >"$2"
}

# sound PAPER [OPTION...]: its experiment under a sound search, from one start and from many.
sound() {
    paper=$1
    shift
    run "$paper-sound" "$paper-sound" --set timing=once "$@"
    run "$paper-starts" "$paper-sound" --set timing=once --set starts=$starts "$@"
    standings "$paper-sound" "$out/$paper/sound.md"
    standings "$paper-starts" "$out/$paper/starts.md"
}

liu() {
    printed=$published/liu2011-table1.csv
    run liu2011 liu2011
    comparison liu2011
    table liu2011 $printed liu 1 "Our runs, as NI/NF/NG/CPU in seconds. $as_the_paper"
    table liu2011 $printed liu-problems 2 "The problems of Table 1."
    ratio_table liu2011 3
    figures liu2011 $printed cpu
    sound liu2011 --set methods=VLS,DSP-CG,PRP,CG-DESCENT,PRP+

    # Each candidate is set beside a copy of the printed DSP-CG.
    awk -F, -v OFS=, 'NR == 1
        $4 == "DSP-CG" { print; $4 = "DPRP"; print; $4 = "DPRP+"; print; $4 = "DK"; print }' $printed |
        cut -d, -f1-8 >"$runs/dsp-cg-for-each-candidate.csv"
    run liu2011-dsp-cg liu2011-dsp-cg --set timing=once \
        --set "published=$runs/dsp-cg-for-each-candidate.csv"
    comparison liu2011-dsp-cg
}

hong() {
    printed=$published/hong-table1.csv
    run hong hong --set timing=once
    comparison hong
    table hong $printed hong 1 "Our runs, as NI/NF/NG. $as_the_paper"
    ratio_table hong 2
    report hong-printed $printed
    sound hong

    # A stall is 50 values of f.
    awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        NR > 1 { $at["nf"] -= 50 * $at["stalls"] } 1' "$runs/hong/runs.csv" >"$runs/hong-no-stalls.csv"
    report hong-no-stalls "$runs/hong-no-stalls.csv"
    report hong-ng "$runs/hong" --set measure=ng
}

zhang() {
    printed=$published/zhang2009-table1.csv
    run zhang2009-table1 zhang2009-table1
    comparison zhang2009-table1
    table zhang2009-table1 $printed zhang-rho 1 "Our runs of HS2 (Algorithm 2.1); time in seconds."

    report zhang2009-table1-printed $printed --baseline 'HS2(rho=1)'

    printed=$published/zhang2009-table2.csv
    report zhang2009-peer tests/data/cute-peer-runs.csv --baseline CG-DESCENT
    run zhang2009-table2 zhang2009-table2
    comparison zhang2009-table2
    table zhang2009-table2 $printed zhang 2 "Our runs, as iter/fn/gn/time in seconds. -1 is a failure."
    figures zhang2009-table2 $printed cpu ni nf ng

    run zhang2009-all zhang2009-all --set timing=once
    standings zhang2009-all "$out/zhang2009-all/ratios.md"
}

liu
hong
zhang
# The manual quotes the default folder.
[ $# -gt 0 ] || scripts/paper-figures.sh "$runs" README.md docs/background/papers.md
echo "The tables and figures are in $out; its README.md is the index." >&2
