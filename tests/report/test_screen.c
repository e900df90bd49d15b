/* What the screen shows, and the conclusion that ends it. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "report/format/escape.h"
#include "report/reporting.h"

#define PLAIN ((ReportOptions){0})

/* Costs vary from problem to problem, and a little between methods. It fails the first few. */
static void add_method(RunTable *table, const char *label, double factor, size_t failures)
{
    const size_t shift = table->methods.count;
    for (size_t i = 0; i < 20; i++)
        runs_add(table, arena_printf(table->arena, "P%zu", i), 2, label, 0,
                 i < failures ? FAILS
                              : round(factor * (double)(100 + 10 * i + (i + shift) % 2 * 8)));
}

/* The lines between the last blank one and the path, joined. */
static const char *conclusion_of(void **state, const RunTable *table)
{
    char *screen = arena_copy(table->arena, report_into(state, table, PLAIN));
    char *path = strstr(screen, "\nReport: ");
    expect(path && strchr(path + 1, '\n')[1] == '\0', "the path is not last in:\n%s", screen);
    *path = '\0';
    char *conclusion = screen;
    for (char *blank; (blank = strstr(conclusion, "\n\n"));)
        conclusion = blank + 2;
    for (char *c = conclusion; (c = strchr(c, '\n'));)
        *c = ' ';
    const char *page = report_file(state, "report.html");
    expect_contains(page, conclusion);
    assert_true(strstr(page, conclusion) < strstr(page, "<table"));
    return conclusion;
}

static void the_conclusion_names_the_winner_and_says_how_sure_that_is(void **state)
{
    RunTable table = runs_table(state);
    add_method(&table, "base", 1, 0);
    assert_string_equal(conclusion_of(state, &table), "base solved 20 of 20 instances.");
    add_method(&table, "near", 0.995, 0);
    assert_string_equal(conclusion_of(state, &table),
                        "On these 20 problems, near is neither clearly better nor clearly worse "
                        "than base, at 95% confidence. near comes first, but its lead over base "
                        "could be chance.");
    add_method(&table, "slow", 2, 0);
    expect_contains(conclusion_of(state, &table),
                    "slow is clearly worse than base and no method is clearly better");
    add_method(&table, "fast", 0.5, 0);
    assert_string_equal(
        conclusion_of(state, &table),
        "On these 20 problems, fast is clearly better than base and slow is clearly "
        "worse, at 95% confidence. fast comes first: it costs 0.50 times as much as "
        "base where both solve.");
    add_method(&table, "faster", 0.49, 0);
    expect_contains(conclusion_of(state, &table),
                    "faster comes first, though it was tested only against the baseline");
}

static void a_win_by_reliability_is_not_put_down_to_cost(void **state)
{
    RunTable table = runs_table(state);
    add_method(&table, "base", 1, 9);
    add_method(&table, "firm", 1, 0);
    expect_contains(conclusion_of(state, &table),
                    "it solves 20 of 20 instances, where base solves 11");
    expect_contains(report_into(state, &table, PLAIN), "better: fails less");

    table = runs_table(state);
    add_method(&table, "base", 1, 0);
    add_method(&table, "frail", 0.1, 9);
    assert_string_equal(conclusion_of(state, &table),
                        "On these 20 problems, frail is neither clearly better nor clearly worse "
                        "than base, at 95% confidence; frail trades cost against failures.");
}

static void the_conclusion_counts_instances_as_the_table_does(void **state)
{
    RunTable table = runs_table(state);
    for (size_t n = 2; n <= 4; n++) {
        runs_add(&table, "P", n, "A", 0, 10);
        runs_add(&table, "P", n, "B", 0, 20);
    }
    expect_contains(conclusion_of(state, &table), "On these 3 instances of P, A comes first.");
    runs_add(&table, "Q", 2, "A", 0, 10);
    runs_add(&table, "Q", 2, "B", 0, 20);
    expect_contains(conclusion_of(state, &table), "On these 4 instances of 2 problems, A comes");
}

static void few_problems_give_no_verdict(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 10, 10);
    COLUMN(&table, "B", 10, 10);
    expect_contains(conclusion_of(state, &table), "A and B tie for first place. That may not hold");
    COLUMN(&table, "C", 5, 5);
    expect_contains(conclusion_of(state, &table), "C comes first: it costs 0.50 times");
    expect_lacks(conclusion_of(state, &table), "clearly");

    table = runs_table(state);
    COLUMN(&table, "A", 10, FAILS);
    COLUMN(&table, "B", 12, 12);
    expect_contains(conclusion_of(state, &table),
                    "B comes first: it solves 2 of 2 instances, where A solves 1 of 2.");
    table = runs_table(state);
    COLUMN(&table, "A", 1000, 1000, 10);
    COLUMN(&table, "B", 10, 10, FAILS);
    expect_contains(conclusion_of(state, &table), "where both solve, but it fails more often.");

    table = runs_table(state);
    COLUMN(&table, "A", FAILS);
    COLUMN(&table, "B", FAILS);
    expect_contains(conclusion_of(state, &table), "No method solved any problem");
}

static void a_note_is_on_the_screen_or_counted_there(void **state)
{
    RunTable table = runs_table(state);
    add_method(&table, "base", 1, 0);
    add_method(&table, "other", 2, 0);
    ReportOptions options = {0};
    list_push(table.arena, &options.setup.details, "A detail.");
    for (size_t i = 0; i < 6; i++)
        list_push(table.arena, &options.setup.notes, arena_printf(table.arena, "Caution %zu.", i));
    const char *screen = report_into(state, &table, options);
    expect_contains(screen, "Note: Caution 5.\n2 more notes are in the report.");
    expect_lacks(screen, "A detail.");
    expect_contains(report_file(state, "table.txt"), "Note: A detail.");
    expect_contains(report_file(state, "report.html"), "A detail.");

    options.verbosity = VERBOSITY_BRIEF;
    screen = report_into(state, &table, options);
    expect_contains(screen, "4 more notes are in the report, and 2 could change the conclusion.");
    expect_lacks(screen, "P19");
    options.verbosity = VERBOSITY_FULL;
    screen = report_into(state, &table, options);
    expect_contains(screen, "Note: A detail.");
    expect_contains(screen, "wins/ties/");
}

static void times_align_on_their_points(void **state)
{
    static const double seconds[] = {3.21e-7, 4.56e-5, 0.00789, 1.23456e-5, 0.0123};
    RunTable table = runs_table(state);
    for (size_t i = 0; i < COUNT_OF(seconds); i++) {
        Run *run = runs_add(&table, arena_printf(table.arena, "P%zu", i), 2, "A", 0, i ? 5 : 12345);
        run->cpu = seconds[i];
        run->status = i == 2 ? STATUS_LINE_SEARCH_FAILED : STATUS_SOLVED;
    }
    expect_contains(report_into(state, &table, (ReportOptions){.setup.counts_searches = true}),
                    "P0       2  12345/12345/0/0.0003\n"
                    "P1       2          5/5/0/0.0456\n"
                    "P2       2          5/5/0/7.89†\n"
                    "P3       2          5/5/0/0.0123\n"
                    "P4       2         5/5/0/12.3\n"
                    "\nEach cell is NI/NF/NG/CPU, with CPU in milliseconds.\n"
                    "† Not solved: the line search failed.\n");
}

static void totals_are_over_what_every_method_solves(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 10, 200, 3000);
    COLUMN(&table, "B", 1, FAILS, 4);
    report_into(state, &table, (ReportOptions){.totals = true});
    const char *markdown = report_file(state, "table.md");
    expect_contains(markdown, "| total |  | 3010/3010/0/3010 | 5/5/0/5 |");
    expect_contains(markdown, "Totals are over the instances that every method solves: 2 of 3.");
    expect_contains(report_file(state, "report.html"), "<tfoot>\n<tr><td class=\"left\">total");

    report_into(state, &table, (ReportOptions){.totals = true, .cells_in_columns = true});
    expect_contains(report_file(state, "table.md"),
                    "| problem | n | A NI | A NF | A NG | A CPU | B NI |");
    expect_contains(report_file(state, "table.md"),
                    "| total |  | 3010 | 3010 | 0 | 3010 | 5 | 5 | 0 | 5 |");
    expect_contains(report_file(state, "table.tex"), "\\multicolumn{4}{c}{A}");

    COLUMN(&table, "C", FAILS, 1, FAILS);
    expect_contains(report_into(state, &table, (ReportOptions){.totals = true}),
                    "There are no totals, since no instance is solved by every method.");
}

static void expect_within(char *screen, size_t lines, size_t columns)
{
    size_t count = 0;
    for (const char *line; (line = strsep(&screen, "\n")) && screen; count++)
        expect(display_width(line) <= columns || strstr(line, "Report: ") == line,
               "over %zu columns: %s", columns, line);
    expect(count <= lines, "%zu lines", count);
}

static void a_verdict_stays_beside_its_ratio_at_any_width(void **state)
{
    RunTable table = runs_table(state);
    add_method(&table, "base", 1, 0);
    for (size_t i = 1; i < 8; i++)
        add_method(
            &table,
            arena_printf(table.arena, "Long-name(search=approximate-wolfe(first=probe), c=%zu)", i),
            (double)(1 + i), i % 2);
    for (size_t width = 56; width <= 140; width += 7) {
        char *screen =
            arena_copy(table.arena, report_into(state, &table, (ReportOptions){.width = width}));
        expect_contains(screen, "  1.0000  ");
        const char *row = strstr(screen, "  1.0000  ");
        assert_true(strstr(row, "baseline") < strchr(row, '\n'));
        expect_within(screen, SIZE_MAX, width);
    }
}

static void the_league_in_brief_fits_thirty_lines(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_succeed(sandbox, "cgbench init > a.ini");
    const char *screen = sandbox_succeed(
        sandbox, "cgbench run a.ini --brief --set 'methods = Mine, league' --set baseline=Mine "
                 "--set plots=no --set timing=once --set starts=2 --set max_iterations=200");
    expect_contains(screen, "method, best first");
    expect_contains(screen, "CG-DESCENT-6");
    expect_within(arena_copy(&sandbox->arena, screen), 30, 100);
    assert_int_equal(sandbox_shell(sandbox, "cgbench run a.ini --brief --full").status, 2);
}

/* What the command prints on a terminal. The output must fit the terminal's buffer. */
static const char *on_a_terminal(Sandbox *sandbox, const char *environment)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0)
        skip_because("there is no pseudo-terminal");
    const int kept_open = open(ptsname(terminal), O_RDWR | O_NOCTTY);
    sandbox_succeed(sandbox, "export %s; cgbench report a.csv --set plots=no > %s", environment,
                    ptsname(terminal));
    char *screen = arena_new(&sandbox->arena, char, 4096);
    assert_true(read(terminal, screen, 4095) > 0);
    close(kept_open);
    close(terminal);
    return screen;
}

static void only_a_willing_terminal_gets_bold_type(void **state)
{
    sandbox_write(*state, "a.csv", "problem,method,status,ni\nP,A,solved,1\nP,B,solved,2\n");
    expect_contains(on_a_terminal(*state, "TERM=xterm NO_COLOR="),
                    TERMINAL_BOLD "1" TERMINAL_PLAIN);
    expect_lacks(on_a_terminal(*state, "TERM=xterm NO_COLOR=1"), "\033");
    expect_lacks(on_a_terminal(*state, "TERM=dumb NO_COLOR="), "\033");
    expect_lacks(
        sandbox_succeed(*state,
                        "TERM=xterm cgbench report a.csv --set plots=no; cat results/*/table.txt"),
        "\033");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_conclusion_names_the_winner_and_says_how_sure_that_is),
        sandbox_test(a_win_by_reliability_is_not_put_down_to_cost),
        sandbox_test(the_conclusion_counts_instances_as_the_table_does),
        sandbox_test(few_problems_give_no_verdict),
        sandbox_test(a_note_is_on_the_screen_or_counted_there),
        sandbox_test(times_align_on_their_points),
        sandbox_test(totals_are_over_what_every_method_solves),
        sandbox_test(a_verdict_stays_beside_its_ratio_at_any_width),
        sandbox_test(the_league_in_brief_fits_thirty_lines),
        sandbox_test(only_a_willing_terminal_gets_bold_type),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
