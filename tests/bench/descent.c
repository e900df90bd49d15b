/* CG-DESCENT-6 against version 1.4: time to solution on Zhang's instances. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/measure.h"
#include "support/minimisers.h"
#include "support/sheet.h"

static const Minimiser VERSION_6 = {"CG-DESCENT-6", OURS, "CG-DESCENT-6", NULL};

/* NaN if it fails. */
static double seconds_to_solve(const Minimiser *minimiser, const Objective *objective)
{
    Minimisation *run = minimisation_open(minimiser, objective, 1e-6, 500 * objective->n);
    const double seconds = least_seconds(minimisation_run, run, 0.02);
    const bool solved = minimisation_ending(run).solved;
    minimisation_close(run);
    return solved ? seconds : NAN;
}

int main(void)
{
    Arena arena = {0};
    const Sheet table = sheet_read(&arena, "results/published/zhang2009-table2.csv");
    double logs = 0, both = 0, total_old = 0, total_new = 0;
    for (size_t row = 0; row < table.rows; row++) {
        if (strcmp(sheet_text(&table, row, "method"), CG_DESCENT.name) != 0)
            continue;
        Arena scratch = {0};
        const Objective *objective = objective_named(&scratch, sheet_text(&table, row, "problem"),
                                                     (size_t)sheet_number(&table, row, "n"), 0);
        const double old = seconds_to_solve(&CG_DESCENT, objective);
        const double new = seconds_to_solve(&VERSION_6, objective);
        arena_free(&scratch);
        if (!isnan(old) && !isnan(new)) {
            logs += log(new / old);
            both++;
            total_old += old;
            total_new += new;
        }
    }
    printf("The %.0f of Zhang's instances that both solve take %s %.2f s, and %s %.2f s\n", both,
           CG_DESCENT.name, total_old, VERSION_6.name, total_new);
    target_at_most("time to solution, CG-DESCENT-6 / CG-DESCENT", exp(logs / both), 1);
    arena_free(&arena);
    return 0;
}
