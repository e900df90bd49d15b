#!/bin/sh
# Elapsed time of Zhang's Table 2 with one worker and with two: the best of three runs each. The
# processor time beside it tells idle workers from cores that slow each other.
#
#   tests/bench/workers.sh CGBENCH
set -eu

cgbench=${1:?usage: workers.sh CGBENCH}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

for workers in 1 2 1 2 1 2; do
    env time -a -o "$folder/times" -f "$workers %e %U %S" \
        "$cgbench" run configs/zhang2009-table2.ini -o "$folder/out" --fresh --set plots=no \
        --set published=none -j "$workers" >/dev/null 2>"$folder/log" || { cat "$folder/log" >&2; exit 1; }
done

awk '
    !($1 in least) || $2 < least[$1] { least[$1] = $2; used[$1] = $3 + $4 }
    END {
        for (j = 1; j <= 2; j++)
            printf "Table 2 of Zhang with -j%d: %.2f s, and %.2f s of processor time (%.0f%% busy)\n",
                j, least[j], used[j], 100 * used[j] / (j * least[j])
        ratio = least[1] / least[2]
        printf "target: -j1 / -j2: %.2f (at least 1.8): %s\n", ratio, (ratio >= 1.8 ? "met" : "missed")
    }' "$folder/times"
