/* cgbench replaces or removes only what it wrote and nobody has edited, and never a run. */
#include "support/folders.h"

#include "system/exit.h"

static void prepare(Sandbox *sandbox)
{
    sandbox_write(sandbox, "a.ini",
                  "[experiment]\nmethods = FR, HZ\nproblems = ROSE, WOOD\n" QUICK);
    sandbox_write(sandbox, "other.csv", "problem,method,status,ni\nP,A,solved,1\nP,B,solved,2\n");
}

/* Returns what the command said on standard error. */
static const char *said_by(Sandbox *sandbox, const char *command)
{
    const Finished finished = sandbox_shell(sandbox, "%s", command);
    expect(finished.status == 0, "%s\n%s", command, finished.err);
    return finished.err;
}

static void expect_no_fuss(Sandbox *sandbox, const char *command)
{
    expect_lacks(said_by(sandbox, command), "kept as");
    assert_string_equal(sandbox_succeed(sandbox, "find . -name '*.old' -o -name '*-part'"), "");
}

static void expect_refusal_without_change(Sandbox *sandbox, const char *command)
{
    const char *const checksums = "find * -type f | sort | xargs cksum";
    const char *before = sandbox_succeed(sandbox, "%s", checksums);
    expect(sandbox_shell(sandbox, "%s", command).status == EXIT_BAD_INPUT, "%s", command);
    assert_string_equal(sandbox_succeed(sandbox, "%s", checksums), before);
}

static void ordinary_work_sets_nothing_aside(void **state)
{
    prepare(*state);
    expect_no_fuss(
        *state,
        "set -e; for keys in starts=1 starts=2 methods=DY max_iterations=1; do\n"
        "  cgbench run a.ini -o out --set $keys; done; cgbench run a.ini -o out\n"
        "for m in FR HZ FR,HZ; do cgbench report out --methods $m -o some --set plots=no; done\n"
        "cgbench run a.ini -o out --fresh 2>/dev/null; cgbench report out -o some; rm out/*.old\n"
        "cgbench report out -o out --baseline HZ; cgbench run out/config.ini -o out\n"
        "for w in 1 2; do cgbench report other.csv -o . --gradient-weight $w --set plots=no\n"
        "  cgbench compare out some/runs.csv -o out --no-plots --gradient-weight $w\n"
        "  cgbench run a.ini --shard 1/99 -o empty; done\n"
        "cp -r out copy; cgbench run a.ini -o copy --set starts=3");
    assert_true(sandbox_has(*state, "out/comparison.txt"));
}

static void foreign_files_are_set_aside_or_left_alone(void **state)
{
    prepare(*state);
    sandbox_succeed(*state,
                    "mkdir paper && cd paper && for f in table.tex profile-nf.pdf "
                    "table.md.part store.log table.tex.old ../linked; do echo my $f > $f; done && "
                    "ln -s ../linked table.txt && ln -s ../linked table.md.cgbench-part");
    const char *said = said_by(*state, "cgbench run a.ini -o paper");
    expect_contains(
        said, "paper/table.tex is not known to be cgbench's own, so it is kept as table.tex.old.2");
    assert_string_equal(
        sandbox_succeed(*state, "cd paper && cat table.tex.old.2 table.tex.old profile-nf.pdf "
                                "table.md.part store.log.old ../linked && readlink table.txt.old"),
        "my table.tex\nmy table.tex.old\nmy profile-nf.pdf\nmy table.md.part\nmy store.log\n"
        "my ../linked\n../linked\n");
    expect_lacks(said_by(*state, "cgbench run a.ini -o paper --set starts=2"), "kept as");
    assert_true(sandbox_has(*state, "paper/profile-nf.pdf"));
}

static void every_edit_is_kept(void **state)
{
    prepare(*state);
    sandbox_succeed(
        *state, "cgbench run a.ini -o out && cgbench compare out out/runs.csv -o out --no-plots && "
                "find out -type f ! -name '.*' ! -name store.log > edited && "
                "for f in $(cat edited); do echo >> $f; done && cp -r out before");
    expect_contains(said_by(*state, "cgbench run a.ini -o out --set methods=DY,FR && "
                                    "cgbench compare out out/runs.csv -o out --no-plots"),
                    "out/perprof/cpu-HZ.txt has been edited");
    sandbox_succeed(*state, "for f in $(cat edited); do cmp $f.old before/${f#out/} || exit; done");
}

static void an_input_is_never_the_output(void **state)
{
    prepare(*state);
    sandbox_succeed(*state,
                    "mkdir b && cp other.csv b/ratios.csv && ln -s b/ratios.csv link.csv && "
                    "cp other.csv b/agreement.csv && cp a.ini b/mine.gp && "
                    "cgbench run a.ini -o f && cgbench report f -o r");
    static const char *const calls[] = {
        "report b/ratios.csv -o b",
        "report link.csv -o b/.",
        "report r/perprof/cpu-FR.txt -o r",
        "compare other.csv b/agreement.csv -o b --no-plots",
        "solve ROSE --config b/mine.gp --plot b/mine",
        "solve ROSE --plot f/runs",
        "solve ROSE --plot f/ratios",
    };
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        expect_refusal_without_change(
            *state, arena_printf(&((Sandbox *)*state)->arena, "cgbench %s", calls[i]));
}

static void the_only_copy_of_a_run_is_kept(void **state)
{
    prepare(*state);
    sandbox_succeed(*state, "for k in 1 2; do cgbench run a.ini --shard $k/2 -o s$k; done && "
                            "cgbench report s1 -o joined");
    expect_no_fuss(*state, "cgbench report s1 s2 -o joined");
    const char *runs = sandbox_read(*state, "joined/runs.csv");
    const char *config = sandbox_read(*state, "joined/config.ini");
    expect_contains(
        said_by(*state, "rm -r s1 s2 && cgbench report other.csv -o joined --set plots=no"),
        "only copy");
    assert_string_equal(sandbox_read(*state, "joined/runs.csv.old"), runs);
    assert_string_equal(sandbox_read(*state, "joined/config.ini.old"), config);

    runs = sandbox_read(*state, "joined/runs.csv");
    sandbox_succeed(*state, "cgbench run a.ini -o joined --fresh");
    assert_string_equal(sandbox_read(*state, "joined/runs.csv.old.2"), runs);

    runs = sandbox_read(*state, "joined/runs.csv");
    sandbox_succeed(*state, ": > joined/store.log && cgbench run a.ini -o joined");
    assert_string_equal(sandbox_read(*state, "joined/runs.csv.old.3"), runs);
}

static void every_fresh_start_keeps_its_store(void **state)
{
    prepare(*state);
    sandbox_succeed(
        *state,
        "for k in 1 2 3; do cgbench run a.ini -o out --fresh && cp out/store.log $k; done && "
        "cmp 1 out/store.log.old && cmp 2 out/store.log.old.2 && ! test -e out/runs.csv.old");
}

static void a_store_is_read_with_any_line_ends_and_damage_is_named(void **state)
{
    prepare(*state);
    expect_contains(said_by(*state,
                            "cgbench run a.ini -o out && sed -i 's/$/\\r/' out/store.log && "
                            "cgbench run a.ini -o out"),
                    "4 of the 4 runs are stored");
    expect_contains(
        said_by(*state, "sed -i 's/WOOD/wood/' out/store.log && cgbench run a.ini -o out"),
        "2 lines cut short or edited");
}

/* As after a kill between the manifest's line and the renaming. */
static void an_interrupted_write_leaves_our_files_ours(void **state)
{
    prepare(*state);
    expect_no_fuss(
        *state,
        "cgbench run a.ini -o out && printf '0123 report table.tex\\n45' >> out/.cgbench-files && "
        "echo cut > out/table.tex.cgbench-part && cgbench run a.ini -o out --set starts=2");
}

/* Without checksums nobody can tell whether a file was edited, so every file is kept. */
static void a_folder_of_format_1_loses_nothing(void **state)
{
    sandbox_succeed(*state, "cp -r \"$ROOT/tests/formats/1\" old && cd old && "
                            "for f in table.tex stale.csv; do echo $f > $f; done && "
                            "ls table.tex stale.csv ratios.csv > .report-files");
    expect_refusal_without_change(*state, "cgbench solve ROSE --plot old/runs");
    expect_contains(said_by(*state, "cgbench report old -o old --set plots=no"),
                    "table.tex is not known to be cgbench's own");
    assert_string_equal(
        sandbox_succeed(*state,
                        "cd old && cat table.tex.old stale.csv.old && ! test -e stale.csv && "
                        "cmp ratios.csv.old \"$ROOT/tests/formats/1/ratios.csv\""),
        "table.tex\nstale.csv\n");
    sandbox_succeed(*state,
                    "cgbench run old/config.ini -o old --set starts=1 --set timing=once && "
                    "cmp old/runs.csv.old \"$ROOT/tests/formats/1/runs.csv\" && rm old/*.old");
    expect_no_fuss(*state, "cgbench report old -o old --set plots=no");
}

static void a_copied_script_draws_pictures_of_its_own(void **state)
{
    sandbox_write(*state, "p.csv", "mine");
    expect_contains(said_by(*state, "cgbench solve ROSE --plot p"), "kept as p.csv.old");
    sandbox_succeed(*state,
                    "cksum p.* > sums && sed 's/size = 9/size = 12/' p.gp > é.gp && "
                    "gnuplot é.gp && gnuplot < é.gp && cksum p.* | cmp - sums && test -s é.pdf");
    expect_lacks(said_by(*state, "cgbench solve WOOD --plot p"), "kept as");
}

static void a_saved_point_replaces_only_a_saved_point(void **state)
{
    sandbox_write(*state, "x.txt", "mine\n");
    expect_contains(said_by(*state, "cgbench solve WOOD --save-x x.txt"), "kept as x.txt.old");
    expect_lacks(said_by(*state, "cgbench solve ROSE --save-x x.txt"), "kept as");
    assert_string_equal(sandbox_succeed(*state, "cat x.txt.old*; wc -l <x.txt"), "mine\n2\n");
    prepare(*state);
    sandbox_succeed(*state, "cgbench run a.ini -o out");
    expect_refusal_without_change(*state, "cgbench solve ROSE --save-x out/runs.csv");
    expect_refusal_without_change(*state, "cgbench solve ROSE --save-x out/store.log");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(ordinary_work_sets_nothing_aside),
        sandbox_test(foreign_files_are_set_aside_or_left_alone),
        sandbox_test(every_edit_is_kept),
        sandbox_test(an_input_is_never_the_output),
        sandbox_test(the_only_copy_of_a_run_is_kept),
        sandbox_test(every_fresh_start_keeps_its_store),
        sandbox_test(a_store_is_read_with_any_line_ends_and_damage_is_named),
        sandbox_test(an_interrupted_write_leaves_our_files_ours),
        sandbox_test(a_folder_of_format_1_loses_nothing),
        sandbox_test(a_copied_script_draws_pictures_of_its_own),
        sandbox_test(a_saved_point_replaces_only_a_saved_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
