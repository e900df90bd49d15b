/* Agreement with Table 2 of Zhang (2009), whose counts can be matched digit for digit. The runs
 * that take long are left to `make papers`. */
#include "solve/configured.h"
#include "solve/runner.h"
#include "support/sandbox.h"
#include "support/sheet.h"

static const char TABLE[] = "results/published/zhang2009-table2.csv";
static const double QUICK = 1e6; /* NI times n */

typedef struct {
    const char *problem, *method;
    size_t n;
} Cell;

static Cell cell_at(const Sheet *sheet, size_t row)
{
    return (Cell){sheet_text(sheet, row, "problem"), sheet_text(sheet, row, "method"),
                  (size_t)sheet_number(sheet, row, "n")};
}

static bool same_cell(Cell a, Cell b)
{
    return strcmp(a.problem, b.problem) == 0 && strcmp(a.method, b.method) == 0 && a.n == b.n;
}

static Outcome run_cell(Cell cell)
{
    Arena arena = {0};
    const char *words = strcmp(cell.method, "HS2") == 0    ? "HS2(restart=n)"
                        : strcmp(cell.method, "PRP+") == 0 ? "CG+"
                                                           : cell.method;
    const Method method = method_configured(&arena, words, "approximate-wolfe");
    Task task = task_of(&method, objective_named(&arena, cell.problem, cell.n, 0));
    task.stopping.norm = NORM_INFINITY;
    task.stopping.max_iterations = 500 * cell.n;
    Outcome outcome = run_task(&arena, &task);
    outcome.x = NULL;
    arena_free(&arena);
    return outcome;
}

static bool as_printed(Outcome outcome, const Sheet *table, size_t row)
{
    return outcome.status == STATUS_SOLVED &&
           (double)outcome.ni == sheet_number(table, row, "ni") &&
           (double)outcome.nf == sheet_number(table, row, "nf") &&
           (double)outcome.ng == sheet_number(table, row, "ng");
}

/* Whether the original program gives the printed counts, and keeps them when the start changes. */
static bool stable(const Sheet *peer, Cell cell)
{
    for (size_t row = 0; row < peer->rows; row++) {
        if (same_cell(cell_at(peer, row), cell))
            return strcmp(sheet_text(peer, row, "stable"), "yes") == 0;
    }
    return false;
}

/* In these the order of a sum, or the last bit of one, moves the end by a step or two. */
static bool decided_by_rounding(Cell cell)
{
    static const Cell cells[] = {
        {"TRIDIA", "CG-DESCENT", 5000},   {"TRIDIA", "HS2", 5000},
        {"DQDRTIC", "CG-DESCENT", 1000},  {"DQDRTIC", "HS2", 1000},
        {"FMINSRF2", "CG-DESCENT", 1024}, {"TOINTGSS", "CG-DESCENT", 10000},
        {"PENALTY2", "HS2", 200},
    };
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        if (same_cell(cells[i], cell))
            return true;
    }
    return false;
}

static void stable_runs_have_the_printed_counts(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const Sheet table = sheet_read(arena, TABLE);
    const Sheet peer = sheet_read(arena, "tests/data/cute-peer-runs.csv");
    size_t runs = 0;
    for (size_t row = 0; row < table.rows; row++) {
        const Cell cell = cell_at(&table, row);
        if (!stable(&peer, cell))
            continue;
        const Outcome outcome = run_cell(cell);
        const bool near = outcome.status == STATUS_SOLVED &&
                          fabs((double)outcome.ni - sheet_number(&table, row, "ni")) <= 2;
        expect(decided_by_rounding(cell) ? near : as_printed(outcome, &table, row),
               "%s on %s(%zu) took %zu/%zu/%zu", cell.method, cell.problem, cell.n, outcome.ni,
               outcome.nf, outcome.ng);
        runs++;
    }
    assert_int_equal(runs, 86);
}

static void cg_plus_matches_and_fails_where_the_paper_does(void **state)
{
    const Sheet table = sheet_read(&((Sandbox *)*state)->arena, TABLE);
    size_t matches = 0, shared_failures = 0;
    for (size_t row = 0; row < table.rows; row++) {
        const Cell cell = cell_at(&table, row);
        const double ni = sheet_number(&table, row, "ni"); /* NaN for a failure */
        if (strcmp(cell.method, "PRP+") != 0 || ni * (double)cell.n > QUICK)
            continue;
        const Outcome outcome = run_cell(cell);
        matches += as_printed(outcome, &table, row);
        shared_failures += isnan(ni) && outcome.status != STATUS_SOLVED;
    }
    expect(matches >= 40, "%zu cells are as printed", matches);
    expect(shared_failures >= 20, "%zu of the paper's failures are ours too", shared_failures);
}

/* Both last for four restarts, so their counts pin the period and the first trial after one. */
static void cg_plus_restarts_as_it_did_for_the_paper(void **state)
{
    const Sheet table = sheet_read(&((Sandbox *)*state)->arena, TABLE);
    size_t matches = 0;
    for (size_t row = 0; row < table.rows; row++) {
        const Cell cell = cell_at(&table, row);
        if (same_cell(cell, (Cell){"CHNROSNB", "PRP+", 50}) ||
            same_cell(cell, (Cell){"EIGENCLS", "PRP+", 90}))
            matches += as_printed(run_cell(cell), &table, row);
    }
    assert_int_equal(matches, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(stable_runs_have_the_printed_counts),
        sandbox_test(cg_plus_matches_and_fails_where_the_paper_does),
        sandbox_test(cg_plus_restarts_as_it_did_for_the_paper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
