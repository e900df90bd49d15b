#!/bin/sh
# Measures the test of reproduction: whether it rejects wrong methods against Liu and Wang's table,
# and how often it rejects tables that cgbench itself made under other noise. Run from the root.
#
#   scripts/paper-power.sh [TABLES]     of each kind of noise and each paper; default 10
set -eu

cgbench=${CGBENCH:-./cgbench}
tables=${1:-10}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# verdicts FOLDER: a line for each column, with its cells outside and its verdict.
verdicts() {
    awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
             { print $at["outside"], $at["reproduces"] }' "$1/agreement.csv"
}

# wrong COLUMN LINE...: runs the method with these lines under the label of a printed column.
wrong() {
    column=$1
    shift
    {
        sed -n '/^\[experiment]/,/^max_iterations/p' configs/liu2011.ini | sed '/^baseline/d'
        printf '[method %s]\n' "$column"
        printf '%s\n' "$@"
    } >"$work/wrong.ini"
    "$cgbench" run "$work/wrong.ini" -o "$work/wrong" --set "methods=$column" --set plots=no \
        --set timing=once --set "published=$work/liu.csv" >/dev/null 2>&1
    printf '%-11s %-62s %s\n' "$column" "$*" "$(verdicts "$work/wrong")"
}

# other_noise PAPER PERTURBATION: each further start of another seed stands for a printed table.
other_noise() {
    config=configs/$1.ini kind=$2
    set -- --set plots=no --set timing=once --set published=none
    "$cgbench" run "$config" -o "$work/ours" "$@" >/dev/null 2>&1
    "$cgbench" run "$config" -o "$work/other" "$@" --set seed=2 --set "starts=$((tables + 1))" \
        --set "perturbation=$kind" --set perturb=1e-15 >/dev/null 2>&1
    for start in $(seq "$tables"); do
        awk -F, -v start="$start" 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
            NR == 1 || $at["start"] == start' "$work/other/runs.csv" | cut -d, -f1-8 >"$work/table.csv"
        "$cgbench" compare "$work/ours" "$work/table.csv" -o "$work/out" --no-plots >/dev/null 2>&1
        verdicts "$work/out"
    done | awk -v label="$config, $kind" '{ yes += $2 == "yes"; if ($1 > most) most = $1 }
        END { printf "%-34s %d of %d columns accepted; at most %d cells outside\n", label, yes, NR, most }'
}

# Without the file of ratios beside it, only the cells that differ are rerun.
cp results/published/liu2011-table1.csv "$work/liu.csv"
echo "Wrong methods, their cells outside of 78, and whether they reproduce:"
for u in 0.3 0.49 1; do wrong VLS "u = $u"; done
for direction in HS LS PRP+; do wrong PRP "direction = $direction"; done
wrong PRP 'restart = n'
wrong CG-DESCENT 'direction = DK'
wrong CG-DESCENT 'direction = HZ' 'eta = 1'
for sigma in 0.11 0.4; do wrong VLS "search = liu-wolfe(sigma1=$sigma, sigma2=$sigma)"; done
wrong VLS 'search = liu-wolfe(delta=0.0001)'
wrong VLS 'search = general-wolfe'

echo "Tables that cgbench made under other noise:"
for paper in liu2011 hong; do
    for perturbation in rounding symmetric independent; do other_noise $paper $perturbation; done
done
