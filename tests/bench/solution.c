/* Time to solution, on the problems of the CSV file that tests/bench/scipy_cg.py wrote. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/vector/kernels.h"
#include "support/measure.h"
#include "support/minimisers.h"
#include "support/sheet.h"
#include "system/exit.h"
#include "system/warning.h"

static const Minimiser OUR_LBFGS = {"L-BFGS", OURS, "L-BFGS; memory = 6", NULL}; /* as liblbfgs */

static const Minimiser CG_DESCENT_6 = {"CG-DESCENT-6", OURS, "CG-DESCENT-6", NULL};
static const Minimiser LBFGS_PROBE = {"L-BFGS-PROBE", OURS, "L-BFGS-PROBE", NULL};

/* Ours come first. */
enum {
    AT_DESCENT,
    AT_DESCENT_6,
    AT_PRP,
    AT_OUR_LBFGS,
    AT_PROBE,
    AT_GSL,
    AT_LIBLBFGS,
    AT_NLOPT,
    AT_SCIPY,
    COLUMNS
};

static const Minimiser *const minimisers[AT_SCIPY] = {
    &CG_DESCENT, &CG_DESCENT_6, &PRP, &OUR_LBFGS, &LBFGS_PROBE, &GSL_PR, &LIB_LBFGS, &NLOPT_LBFGS};

typedef struct {
    Ending ending[COLUMNS];
    double seconds[COLUMNS];
} Row;

static const char *name_of(size_t column)
{
    return column == AT_SCIPY ? "SciPy" : minimisers[column]->name;
}

static void check_twin(Arena *arena, const Objective *objective, const Sheet *scipy, size_t at)
{
    double *x = arena_new(arena, double, objective->n), *g = arena_new(arena, double, objective->n);
    objective->problem->start(objective, x);
    const double f = objective_evaluate(objective, x, g), gg = vector_dot(objective->n, g, g);
    if (!(fabs(sheet_number(scipy, at, "f0") / f - 1) < 1e-10 &&
          fabs(sheet_number(scipy, at, "gg0") / gg - 1) < 1e-10)) {
        warning("the NumPy version of %s is another function", objective->problem->name);
        exit(EXIT_FAILED);
    }
}

static Row measure_row(const Sheet *scipy, size_t at)
{
    Arena arena = {0};
    const Objective *objective = objective_named(&arena, sheet_text(scipy, at, "problem"),
                                                 (size_t)sheet_number(scipy, at, "n"), 0);
    check_twin(&arena, objective, scipy, at);
    Row row = {
        .ending[AT_SCIPY] = {(size_t)sheet_number(scipy, at, "ni"),
                             sheet_number(scipy, at, "solved") == 1},
        .seconds[AT_SCIPY] = sheet_number(scipy, at, "cpu"),
    };
    TimedWork runs[COUNT_OF(minimisers)];
    for (size_t c = 0; c < COUNT_OF(minimisers); c++)
        runs[c] = (TimedWork){.work = minimisation_run,
                              .context = minimisation_open(
                                  minimisers[c], objective, sheet_number(scipy, at, "tolerance"),
                                  (size_t)sheet_number(scipy, at, "max_iterations"))};
    time_in_turn(runs, COUNT_OF(runs), 0.4);
    for (size_t c = 0; c < COUNT_OF(minimisers); c++) {
        row.seconds[c] = runs[c].seconds;
        row.ending[c] = minimisation_ending(runs[c].context);
        minimisation_close(runs[c].context);
    }
    arena_free(&arena);
    return row;
}

/* The geometric mean of their time over ours, on the problems that both solve. */
static double speed_up(const Row *rows, size_t count, size_t theirs, size_t ours)
{
    double logs = 0, both = 0;
    for (const Row *row = rows; row < rows + count; row++) {
        if (row->ending[theirs].solved && row->ending[ours].solved) {
            logs += log(row->seconds[theirs] / row->seconds[ours]);
            both++;
        }
    }
    printf("%s / %s: %.2f, on the %.0f that both solve\n", name_of(theirs), name_of(ours),
           exp(logs / both), both);
    return exp(logs / both);
}

/* The one program that is fastest over all the problems, of those that solve them all. */
static size_t our_best(const Row *rows, size_t count)
{
    size_t best = AT_DESCENT;
    double least = INFINITY;
    for (size_t c = 0; c < AT_GSL; c++) {
        double logs = 0;
        for (const Row *row = rows; row < rows + count; row++)
            logs += row->ending[c].solved ? log(row->seconds[c]) : INFINITY;
        if (logs < least) {
            least = logs;
            best = c;
        }
    }
    return best;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        warning("usage: solution SCIPY.csv");
        return EXIT_BAD_INPUT;
    }
    require_openblas();
    Arena arena = {0};
    const Sheet scipy = sheet_read(&arena, argv[1]);
    Row *rows = arena_new(&arena, Row, scipy.rows);

    printf("Milliseconds to solution, and iterations; ! marks a failure\n%-9s", "");
    for (size_t c = 0; c < COLUMNS; c++)
        printf("%14s ", name_of(c));
    for (size_t r = 0; r < scipy.rows; r++) {
        rows[r] = measure_row(&scipy, r);
        printf("\n%-9s", sheet_text(&scipy, r, "problem"));
        for (size_t c = 0; c < COLUMNS; c++)
            printf("%8.2f%6zu%c", 1e3 * rows[r].seconds[c], rows[r].ending[c].ni,
                   rows[r].ending[c].solved ? ' ' : '!');
    }
    printf("\n");
    speed_up(rows, scipy.rows, AT_GSL, AT_PRP);
    speed_up(rows, scipy.rows, AT_SCIPY, AT_PRP);
    speed_up(rows, scipy.rows, AT_LIBLBFGS, AT_OUR_LBFGS);
    speed_up(rows, scipy.rows, AT_NLOPT, AT_OUR_LBFGS);
    const size_t best = our_best(rows, scipy.rows);
    printf("Our best program here is %s.\n", name_of(best));
    speed_up(rows, scipy.rows, AT_LIBLBFGS, best);
    speed_up(rows, scipy.rows, AT_NLOPT, best);
    const double gsl = speed_up(rows, scipy.rows, AT_GSL, best);
    const double python = speed_up(rows, scipy.rows, AT_SCIPY, best);
    target_at_least("time to solution, GSL / our best", gsl, 8);
    target_at_least("time to solution, SciPy / our best", python, 15);
    arena_free(&arena);
    return 0;
}
