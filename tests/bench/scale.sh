#!/bin/bash
# How the time and memory of `run`, of resuming, and of `report` grow with ten times the runs.
set -euo pipefail
program=$(realpath "${1:-./cgbench}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cat >small.ini <<'END'
[experiment]
methods        = PRP+, HZ, DY, HS+, FR, LS, CD, VLS, HS2, DL
problems       = ROSE, FROTH, BEALE, HELIX, WOOD, SING, ROSEX(4), TRID(5), BAND(5), LIN(5), BV(3),
                 IE(5), PEN1(2), VARDIM(3), LIN1(2)
max_iterations = 100
timing         = once
plots          = no
END

# Prints the seconds of processor time and the peak KiB.
measure() {
    /usr/bin/time -o usage -f '%U %S %M' "$program" "$@" >/dev/null 2>log || { cat log >&2 && exit 1; }
    awk '{ print $1 + $2, $3 }' usage
}

for starts in 200 2000; do
    {
        measure run small.ini -o $starts --set starts=$starts
        measure run small.ini -o $starts --set starts=$starts
        measure report $starts -o report-$starts
    } >"$starts.txt"
done

printf '%-8s %22s %22s %18s\n' '' '30,000 runs' '300,000 runs' 'ratios'
printf '%s\n' run resume report | paste - 200.txt 2000.txt | awk '{
    printf "%-8s %8.2f s %7.0f MiB %8.2f s %7.0f MiB %9.1f %8.1f\n",
        $1, $2, $3 / 1024, $4, $5 / 1024, $4 / $2, $5 / $3 }'
