/* A label is for display: no plot is lost to its spelling, and no run to a change of it. */
#include "experiment/folder/sources.h"
#include "support/sandbox.h"

static Finished run_methods(Sandbox *sandbox, const char *methods, const char *sections)
{
    sandbox_write(sandbox, "a.ini",
                  arena_printf(&sandbox->arena,
                               "[experiment]\nproblems = ROSE, BEALE\nmethods = %s\n%s", methods,
                               sections));
    const Finished run = sandbox_shell(sandbox, "cgbench run a.ini -o out");
    expect(run.status == 0, "%s", run.err);
    return run;
}

static void every_swept_key_has_its_plot(void **state)
{
    run_methods(*state, "HZ(eta=0.01, 0.1, search.eta=0.1, 0.5), FR(restart=n, \"n, powell\")",
                "search = nonmonotone(kind=zhang-hager)\n");
    expect_contains(sandbox_read(*state, "out/sweep-eta.csv"), "HZ(search.eta=0.5),0.01,");
    expect_contains(sandbox_read(*state, "out/sweep-search.eta.csv"), "HZ(eta=0.01),0.5,");
    expect_contains(sandbox_read(*state, "out/sweep-restart.csv"), "FR,\"n, powell\",");
    sandbox_succeed(*state,
                    "cgbench report out -o again && for key in eta search.eta restart; do "
                    "cmp out/sweep-$key.csv again/sweep-$key.csv && "
                    "test -s out/sweep-$key.svg -a -s again/sweep-$key.svg || exit 1; done");
}

static void renaming_a_method_reruns_nothing(void **state)
{
    run_methods(*state, "old", "[method old]\nbeta = gg/pp\n");
    const char *section = "[method new]\nbeta = gg/pp\n[method twin]\nbeta = gg/pp\n";
    expect_contains(run_methods(*state, "new, twin", section).err, "2 of the 4 runs are stored");
    expect_contains(run_methods(*state, "twin, new", section).err, "4 of the 4 runs are stored");
    expect_contains(sandbox_read(*state, "out/runs.csv"), ",new,");
    const Finished edited = run_methods(*state, "new", "[method new]\nbeta = gy/pp\n");
    assert_null(strstr(edited.err, "stored already"));
}

static void a_folder_gives_each_method_its_search(void **state)
{
    Sandbox *sandbox = *state;
    run_methods(sandbox, "FR", "search = armijo\n");
    const char *path = sandbox_path(sandbox, "out");
    Sources sources;
    Error error;
    expect(sources_load(&sandbox->arena, &(StringList){&path, 1, 1}, &(ReadOptions){0}, &sources,
                        &error),
           "%s", error.message);
    expect_contains(sources.table.variants.items[0].search, "armijo(");
}

static void tags_may_follow_brackets_of_the_name(void **state)
{
    sandbox_write(*state, "a.csv",
                  "problem,method,status,ni\nP(old)(scale=10),A,solved,3\nP(old),A,solved,4\n");
    sandbox_succeed(*state, "cgbench report a.csv --problems 'P(scale=10)' --set plots=no -o a && "
                            "test $(grep -c solved a/runs.csv) = 1 && grep scale=10 a/runs.csv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_swept_key_has_its_plot),
        sandbox_test(tags_may_follow_brackets_of_the_name),
        sandbox_test(renaming_a_method_reruns_nothing),
        sandbox_test(a_folder_gives_each_method_its_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
