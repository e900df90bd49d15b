#!/bin/sh
# Sums up the logs of the test programs: shows those that failed, says why any test was skipped,
# and ends with "N passed, N failed, N skipped". Fails unless some test ran and none failed.
#
#   scripts/test-totals.sh LOG...
set -eu

[ $# -gt 0 ] || { echo "No test program was chosen." >&2; exit 1; }
for log; do
    [ "$(tail -n 1 "$log")" = "exit status 0" ] || { echo "== $log"; cat "$log"; }
done

# A test that began and was neither passed nor skipped has failed, even if it killed its program.
# A program that fails after its last test, as a leak makes it do, counts as one failure.
awk '
    FNR == 1                { unfinished = 0; reason = "no reason is given" }
    /^\[ RUN      \]/       { unfinished++; running = 1 }
    /\[       OK \]/        { if (running) { passed++; unfinished-- }; running = 0 }
    /^\[ BECAUSE  \]/       { reason = substr($0, 14) }
    /\[  SKIPPED \]/        { if (running) { skipped++; unfinished--; why[reason]++ }; running = 0 }
    /^\[==========\]/       { running = 0 }
    /^exit status [0-9]+$/  { failed += unfinished ? unfinished : $3 != 0; unfinished = 0 }
    END {
        for (reason in why)
            printf "%d skipped: %s.\n", why[reason], reason
        printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped
        exit failed > 0 || passed + skipped == 0
    }' "$@"
