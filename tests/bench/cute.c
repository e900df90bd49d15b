/* The CG-DESCENT column of Zhang's Table 2, on the instances that the original Fortran finished.
 * Its times on CUTEst were recorded once, on a like machine, so that ratio is only a guide. */
#include <stdio.h>
#include <string.h>

#include "support/measure.h"
#include "support/minimisers.h"
#include "support/sheet.h"

int main(void)
{
    Arena arena = {0};
    const Sheet peer = sheet_read(&arena, "tests/data/cute-peer-runs.csv");
    double ours = 0, theirs = 0;
    size_t instances = 0, solved = 0;

    printf("CG-DESCENT's seconds on Zhang's instances, and the original's: those over 0.05 s\n");
    for (size_t row = 0; row < peer.rows; row++) {
        if (strcmp(sheet_text(&peer, row, "method"), "CG-DESCENT") != 0)
            continue;
        const char *name = sheet_text(&peer, row, "problem");
        const size_t n = (size_t)sheet_number(&peer, row, "n");
        Minimisation *run =
            minimisation_open(&CG_DESCENT, objective_named(&arena, name, n, 0), 1e-6, 500 * n);
        const double seconds = least_seconds(minimisation_run, run, 0);
        if (seconds > 0.05)
            printf("  %-9s%7zu%8.3f%8.3f\n", name, n, seconds, sheet_number(&peer, row, "cpu"));
        ours += seconds;
        theirs += sheet_number(&peer, row, "cpu");
        instances++;
        solved += minimisation_ending(run).solved;
        minimisation_close(run);
    }
    printf("  %zu of %zu solved in %.2f s; the original's record is %.2f s\n", solved, instances,
           ours, theirs);
    target_at_least("the original's recorded total / ours", theirs / ours, 10);
    arena_free(&arena);
    return 0;
}
