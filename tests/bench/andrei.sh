#!/bin/sh
# Processor time of `methods = all` on `andrei`, against the release: the lesser of two turns each.
# The methods are those that the release has, and the runs must agree in their counts.
#
#   tests/bench/andrei.sh CGBENCH RELEASED_CGBENCH
set -eu

now=${1:?usage: andrei.sh CGBENCH RELEASED_CGBENCH}
release=${2:?usage: andrei.sh CGBENCH RELEASED_CGBENCH}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

methods=all
run() {
    printf '[experiment]\nmethods = %s\nproblems = andrei\nplots = no\n' "$methods" >"$folder/all.ini"
    env time -a -o "$folder/times" -f "$1 %U %S" \
        "$2" run "$folder/all.ini" -o "$folder/$1" --fresh >/dev/null 2>"$folder/log" ||
        { cat "$folder/log" >&2; exit 1; }
}

for _ in $(seq "${TURNS:-2}"); do
    run release "$release"
    methods=$(awk -F, 'NR > 1 && !seen[$4]++ { printf "%s%s", comma, $4; comma = ", " }' \
        "$folder/release/runs.csv")
    run now "$now"
done

# The first eight columns run from the problem to NG.
awk -F, '
    FNR > 1 { key = $1 "," $2 "," $4 "," $5 "," $6 "," $7 "," $8 }
    FNR > 1 && NR == FNR { released[key]; runs++ }
    FNR > 1 && NR > FNR && key in released { same++ }
    END { printf "%d of %d runs have the counts of the release\n", same, runs }
' "$folder/release/runs.csv" "$folder/now/runs.csv"
awk '
    !($1 in least) || $2 + $3 < least[$1] { least[$1] = $2 + $3 }
    END {
        printf "All methods on andrei: %.1f s of processor time, and %.1f s in the release\n",
            least["now"], least["release"]
        ratio = least["release"] / least["now"]
        printf "target: andrei, the release / now: %.2f (at least 2.5): %s\n", ratio,
            (ratio >= 2.5 ? "met" : "missed")
    }' "$folder/times"
