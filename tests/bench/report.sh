#!/usr/bin/env bash
# The processor time and memory of `cgbench report`, gnuplot's included, on made-up runs.
#
#   tests/bench/report.sh PROGRAM
set -euo pipefail

program=$(realpath "${1:?usage: report.sh PROGRAM}")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# Each problem has five sizes, and one run in twenty fails.
measure() {
    awk -v methods="$1" -v instances="$2" -v starts="$3" 'BEGIN {
        srand(1)
        print "problem,n,method,start,status,ni,nf,ng,cpu"
        for (i = 0; i < instances; i++)
            for (m = 1; m <= methods; m++)
                for (s = 0; s < starts; s++) {
                    k = int((20 + i % 500) * exp(2 * rand() + m / methods))
                    printf "P%d,%d,M%d,%d,%s,%d,%d,%d,%.6g\n", i / 5, 10 * (1 + i % 5), m, s,
                        rand() < 0.05 ? "failed" : "solved", k, k * (2 + rand()), k * (1 + rand()),
                        k * (1 + rand()) * 1e-6
                }
    }' >runs.csv
    env time -o used -f '%U %S %M' "$program" report runs.csv -o out >/dev/null 2>errors ||
        { cat errors >&2 && exit 1; }
    [ -f first ] || cp used first
    paste used first | awk -v m="$1" -v i="$2" -v s="$3" '{
        printf "%8d %8d %10d %7d %8.1f %7.0f %9.1f %7.1f\n", m * i * s, m, i, s, $1 + $2, $3 / 1024,
            ($1 + $2) / ($4 + $5), $3 / $6 }'
    rm -rf out
}

echo "    runs  methods  instances  starts  seconds     MiB   over the first row"
measure 10 1000 1
measure 10 10000 1
measure 10 100000 1
measure 50 200 10
measure 1000 100 1
