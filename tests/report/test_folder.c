/* What a report writes, short of its pictures. */
#include <inttypes.h>

#include "core/solve/catalogue.h"
#include "import/read.h"
#include "report/format/escape.h"
#include "report/reporting.h"
#include "system/files.h"

#define PLAIN ((ReportOptions){0})
#define FULL ((ReportOptions){.verbosity = VERBOSITY_FULL})

static RunTable published(void **state, const char *path)
{
    RunTable table = runs_table(state);
    Error error;
    expect(table_read(&table, path, &error), "%s", error.message);
    return table;
}

static void a_printed_table_comes_out_as_printed(void **state)
{
    const RunTable table = published(state, "results/published/liu2011-table1.csv");
    const char *summary = report_into(state, &table, PLAIN);
    expect_contains(summary, "26/118/97/0.0792");
    expect_contains(summary, "1.3704");
    expect_contains(report_file(state, "table.md"), "| ROSE | 2 |  | 26/118/97/0.0792 | ");
    expect_contains(report_file(state, "table.tex"), "\\textbf{24/111/85/0.1585}");
    expect_contains(report_file(state, "ratios.csv"), "method,ratio,solved,problems,low,high,");
    expect_contains(report_file(state, "ratios.csv"), "\nVLS,1,78,78,1,1,baseline,ntotal,");
    expect_contains(report_file(state, "profile-cpu.csv"), "tau,VLS,DSP-CG,PRP,CG-DESCENT\n1,");
    assert_true(report_has(state, "perprof/cpu-VLS.txt") && report_has(state, "pairs.csv"));
}

static void the_summary_fits_the_terminal(void **state)
{
    const RunTable table = published(state, "results/published/liu2011-table1.csv");
    for (size_t width = 50; width <= 110; width += 30) {
        const char *summary = report_into(state, &table, (ReportOptions){.width = width});
        expect_contains(summary, "36/132/107/0.1397");
        char *rest = arena_copy(table.arena, summary);
        for (const char *line; (line = strsep(&rest, "\n"));)
            expect(display_width(line) <= width, "over %zu columns: %s", width, line);
    }
}

static void only_our_stale_files_are_removed(void **state)
{
    const RunTable liu = published(state, "results/published/liu2011-table1.csv");
    const RunTable hong = published(state, "results/published/hong-table1.csv");
    report_into(state, &liu, PLAIN);
    const char *outside = sandbox_write(*state, "outside.txt", "mine");
    sandbox_write(*state, "out/sweep-mine.gp", "mine");
    sandbox_write(*state, "out/perprof/mine.txt", "mine");
    const uint64_t checksum = file_checksum(outside);
    sandbox_write(*state, "out/.cgbench-files",
                  arena_printf(liu.arena,
                               "%s%" PRIx64 " report ../outside.txt\n%" PRIx64 " report %s\n",
                               report_file(state, ".cgbench-files"), checksum, checksum, outside));

    report_into(state, &hong, PLAIN);
    assert_false(report_has(state, "profile-cpu.csv") || report_has(state, "perprof/cpu-VLS.txt"));
    assert_true(report_has(state, "sweep-mine.gp") && report_has(state, "perprof/mine.txt") &&
                report_has(state, "../outside.txt") && report_has(state, "profile-ni.gp"));
}

static void a_report_can_be_removed(void **state)
{
    const RunTable liu = published(state, "results/published/liu2011-table1.csv");
    const char *folder = sandbox_path(*state, "out");
    Error error;
    assert_true(report_remove(folder, &error));
    report_into(state, &liu, PLAIN);
    sandbox_write(*state, "out/runs.csv", "kept");
    assert_true(report_remove(folder, &error));
    assert_string_equal(sandbox_shell(*state, "ls out").out, "runs.csv\n");
}

/* The page is written last, and a folder in the place of its draft stops it. */
static void a_failed_write_leaves_the_earlier_report_whole(void **state)
{
    const RunTable liu = published(state, "results/published/liu2011-table1.csv");
    const RunTable hong = published(state, "results/published/hong-table1.csv");
    report_into(state, &hong, PLAIN);
    sandbox_write(*state, "out/profile-ni.svg", "drawn from the old script");
    sandbox_succeed(*state, "mkdir out/report.html.cgbench-part && cp -R out before");
    Error error;
    Text summary = {0};
    assert_false(report_write(&liu, &PLAIN, sandbox_path(*state, "out"), &summary, &error));
    expect_contains(error.message, "report.html");
    sandbox_succeed(*state, "diff -r before out");
    text_free(&summary);
}

static void a_withheld_verdict_or_interval_is_explained(void **state)
{
    RunTable table = runs_table(state);
    for (size_t i = 0; i < 20; i++) {
        const char *name = arena_printf(table.arena, "P%zu", i);
        runs_add(&table, name, 2, "base", 0, 100);
        runs_add(&table, name, 2, "frail", 0, i < 6 ? FAILS : 10);
        runs_add(&table, name, 2, "close", 0, i < 5 ? 99 : 100);
        runs_add(&table, name, 2, "lone", 0, i < 1 ? 50 : FAILS);
    }
    const char *summary = report_into(state, &table, PLAIN);
    expect_contains(summary, "0.10 (0.10 to 0.10)    cheaper, fails more");
    expect_contains(summary, "6 (base: 0)");
    expect_contains(summary, "The verdict on lone rests on failures alone");
    expect_contains(report_file(state, "report.html"), "cheaper but less reliable than base");
}

static void a_problem_that_moves_a_ratio_is_named(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 10, 10, 10, 10);
    COLUMN(&table, "calm", 10, 10, 10, 14);
    expect_lacks(report_into(state, &table, FULL), "over 10%");
    COLUMN(&table, "lucky", 10, 10, 6, 10);
    expect_contains(report_into(state, &table, FULL), "without P3");
    expect_contains(report_file(state, "ratios.tex"),
                    "over 10\\%: that of lucky would be 1.000 without P3.");
}

static void one_problem_is_ranked_for_itself_alone(void **state)
{
    RunTable table = runs_table(state);
    for (uint32_t start = 0; start < 5; start++) {
        runs_add(&table, "FIT", 2, "base", start, 20);
        runs_add(&table, "FIT", 2, "new", start, start ? 10 : 40);
    }
    expect_contains(report_into(state, &table, PLAIN), "   1  new          1.15       4/5");
    expect_contains(report_file(state, "ratios.tex"), "The ranking holds for FIT alone");
}

static void profiles_have_a_row_for_each_step(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 10, 0, 30, FAILS);
    COLUMN(&table, "B", 10, 2, 10, FAILS);
    COLUMN(&table, "C", FAILS, FAILS, FAILS, FAILS);
    expect_contains(report_into(state, &table, FULL), "NI is zero in 1 solved run");
    assert_string_equal(report_file(state, "profile-ni.csv"),
                        "tau,A,B,C\n1,0.5,0.5,0\n2,0.5,0.75,0\n3,0.75,0.75,0\n");
    expect_contains(report_file(state, "pairs.csv"), "\nB,ntotal,2,0.75,0.5\n");
    expect_contains(report_file(state, "data-profile.csv"), "budget,A,B,C\n1,0.25,0,0\n");
}

static void missing_runs_are_named(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 10, 10, 10);
    COLUMN(&table, "B", 20, 20);
    runs_add(&table, "P1", 2, "A", 1, 777);
    const char *summary = report_into(state, &table, FULL);
    expect_contains(summary, "B has no run of 1 instance: P3");
    expect_contains(summary, "B lacks some starts of 1 instance: P1");
    expect_lacks(summary, "777");
    expect_contains(report_file(state, "report.html"), "B has no run of 1 instance: P3");
    assert_string_equal(report_file(state, "missing.csv"),
                        "problem,n,m,method,start\nP1,2,,B,1\nP3,2,,B,0\n");
}

static void a_ratio_says_what_it_is_of(void **state)
{
    RunTable table = runs_table(state);
    runs_add(&table, "P", 2, "ours", 0, 10);
    Run *run = runs_add(&table, "P", 2, "theirs", 0, 30);
    run->ni = run->nf = run->ng = NAN;
    const char *summary = report_into(state, &table, FULL);
    expect_contains(summary, "CPU      3.0000");
    expect_contains(summary, "The profile of NI leaves out theirs");
    assert_string_equal(report_file(state, "profile-ni.csv"), "tau,ours\n1,1\n");
}

static void marks_values_and_audits_show(void **state)
{
    RunTable table = runs_table(state);
    runs_add(&table, "P", 2, "A", 0, 10)->f = 0;
    Run *run = runs_add(&table, "P", 2, "B", 0, 1);
    run->f = 0.0385;
    run->gnorm = 2e-9;
    run->worst_descent = -0.875;
    run->violations = 3;
    expect_contains(report_into(state, &table, (ReportOptions){.show_values = true}),
                    "1/1/0/1* (3.850e-02, 2.0e-09)");
    expect_contains(report_file(state, "table.md"), "**10/10/0/10 (");
    expect_contains(report_file(state, "audit.csv"), "\nB,1,3,-0.875,P(2),0\n");
    expect_contains(report_into(state, &table, (ReportOptions){.worse_minimum_fails = true}),
                    "worse*");
    expect_contains(report_file(state, "ratios.csv"), "\nB,,0,1,");
}

static void an_audit_vouches_only_for_what_it_checked(void **state)
{
    RunTable table = runs_table(state);
    runs_add(&table, "P", 2, "ours", 0, 10)->violations = 0;
    expect_contains(report_into(state, &table, PLAIN), "were checked again");
    runs_add(&table, "P", 2, "ruleless", 0, 20)->worst_descent = -1;
    runs_add(&table, "P", 2, "outside", 0, 30);
    expect_lacks(report_into(state, &table, PLAIN), "were checked again");
    expect_contains(report_file(state, "table.md"), "| ruleless | 1 | not checked | -1 |");
    expect_contains(report_file(state, "audit.csv"), "\nruleless,1,,-1,P(2),0\noutside,0,,");
}

static void a_verdict_that_worse_minima_earn_is_questioned(void **state)
{
    RunTable table = runs_table(state);
    for (size_t i = 0; i < 12; i++) {
        const char *name = arena_printf(table.arena, "P%zu", i);
        runs_add(&table, name, 2, "base", 0, 100)->f = 0;
        runs_add(&table, name, 2, "quick", 0, 50)->f = 0;
        runs_add(&table, name, 2, "hasty", 0, 10)->f = 1;
    }
    expect_contains(report_into(state, &table, PLAIN), "Note: The verdict on hasty does not stand");
}

static void names_stay_text(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "50% & <b>|a_b", 10);
    COLUMN(&table, "=$x^2$\\β", 20);
    COLUMN(&table, "../50% & <b>|a_b", 20);
    report_into(state, &table, (ReportOptions){.title = "<i>\033[2J"});
    expect_contains(report_file(state, "table.txt"), "<i> [2J\n");
    expect_contains(report_file(state, "table.md"),
                    "| 50% &amp; &lt;b&gt;\\|a\\_b | =\\$x^2\\$\\\\β |");
    expect_contains(report_file(state, "table.tex"),
                    "=\\$x\\textasciicircum{}2\\$\\textbackslash{}\\ensuremath{\\beta}");
    expect_contains(report_file(state, "report.html"), "50% &amp; &lt;b&gt;|a_b");
    expect_lacks(report_file(state, "report.html"), "<i>");
    expect_contains(report_file(state, "ratios.csv"), "\n'=$x");
    assert_true(report_has(state, "perprof/cpu-50_b_a_b.txt") &&
                report_has(state, "perprof/cpu-50_b_a_b_3.txt"));
}

static void the_page_describes_the_experiment(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "Mine", 10, 10);
    COLUMN(&table, "Theirs", 20, 30);
    ReportOptions options = {.setup = {.stopping = "the gradient is small", .version = "9.9"}};
    list_push(table.arena, &options.setup.methods,
              (MethodNote){.label = "Mine", .formula = "beta = gg/pp", .search = "armijo"});
    report_into(state, &table, options);
    const char *page = report_file(state, "report.html");
    expect_contains(page, "We compared Mine and Theirs on 2 instances of 2 test problems, with 2 "
                          "variables. Mine used the line search armijo. A run ends when the "
                          "gradient is small.");
    expect_contains(page, "The results of Theirs were obtained separately");
    expect_contains(page, "beta = gg/pp");
}

static void a_thousand_methods_make_files_of_a_sane_size(void **state)
{
    RunTable table = runs_table(state);
    for (size_t method = 0; method < 1000; method++)
        runs_add(&table, "P", 2, arena_printf(table.arena, "M%zu", method), 0,
                 2000 - (double)method);
    report_into(state, &table, PLAIN);
    const char *script = report_file(state, "profile-ni.gp");
    expect_contains(script, "title \"M0\"");
    expect_contains(script, "title \"M999\"");
    expect_lacks(script, "title \"M1\"");
    assert_true(strlen(script) < 100000);
}

static void a_new_method_is_named_among_many_built_ins(void **state)
{
    RunTable table = runs_table(state);
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++)
        runs_add(&table, "P", 2, entry->name, 0, 10);
    runs_add(&table, "P", 2, "Mine", 0, 999);
    report_into(state, &table, PLAIN);
    expect_contains(report_file(state, "profile-ni.gp"), "title \"Mine\"");
    expect_contains(report_file(state, "profile-ni.gp"), " others\"");
}

static void a_wrong_request_or_folder_is_an_error(void **state)
{
    RunTable table = runs_table(state);
    Error error;
    Text summary = {0};
    assert_false(report_check(&table, &PLAIN, &error));
    COLUMN(&table, "PRP+", 10);
    assert_true(report_check(&table, &(ReportOptions){.baseline = "prp+"}, &error));
    assert_false(report_check(&table, &(ReportOptions){.baseline = "PRP"}, &error));
    expect_contains(error.message, "did you mean PRP+");

    sandbox_succeed(*state, "mkdir -p out/table.md");
    assert_false(report_write(&table, &PLAIN, sandbox_path(*state, "out"), &summary, &error));
    expect_contains(error.message, "table.md");
    assert_int_equal(error.kind, ERROR_SYSTEM);
    text_free(&summary);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_printed_table_comes_out_as_printed),
        sandbox_test(the_summary_fits_the_terminal),
        sandbox_test(only_our_stale_files_are_removed),
        sandbox_test(a_report_can_be_removed),
        sandbox_test(a_failed_write_leaves_the_earlier_report_whole),
        sandbox_test(a_withheld_verdict_or_interval_is_explained),
        sandbox_test(a_problem_that_moves_a_ratio_is_named),
        sandbox_test(one_problem_is_ranked_for_itself_alone),
        sandbox_test(profiles_have_a_row_for_each_step),
        sandbox_test(missing_runs_are_named),
        sandbox_test(a_ratio_says_what_it_is_of),
        sandbox_test(marks_values_and_audits_show),
        sandbox_test(an_audit_vouches_only_for_what_it_checked),
        sandbox_test(a_verdict_that_worse_minima_earn_is_questioned),
        sandbox_test(names_stay_text),
        sandbox_test(the_page_describes_the_experiment),
        sandbox_test(a_thousand_methods_make_files_of_a_sane_size),
        sandbox_test(a_new_method_is_named_among_many_built_ins),
        sandbox_test(a_wrong_request_or_folder_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
