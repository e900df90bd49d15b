/* The scripts that submit, build and install. */
#include "support/sandbox.h"

/* With stand-ins for Slurm's commands; tests/cluster.sh uses the real ones. */
static Finished submit(Sandbox *sandbox, const char *site_config, const char *arguments)
{
    sandbox_write(sandbox, "a.ini", "[experiment]\nmethods = FR\nproblems = ROSE\n");
    sandbox_write(sandbox, "bin/sbatch",
                  "#!/bin/sh\necho \"$SBATCH_ARRAY_INX $*\" >>../calls; echo 77\n");
    sandbox_write(sandbox, "bin/scontrol",
                  arena_printf(&sandbox->arena, "#!/bin/sh\n%s\n", site_config));
    return sandbox_shell(sandbox,
                         "rm -f calls; chmod +x bin/*; PATH=$PWD/bin:$PATH SBATCH_ARRAY_INX=1-2 "
                         "\"$ROOT\"/scripts/cgbench-slurm a.ini %s",
                         arguments);
}

static void the_report_job_is_no_array_and_waits_for_the_shards(void **state)
{
    static const char *const options[] = {"--array=1-9%2 --dependency=afterok:5",
                                          "-a 1-9%2 -d afterok:5", "-a1-9%2 -dafterok:5",
                                          "--arr 1-9%2 --depend afterok:5"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        const char *arguments =
            arena_printf(&((Sandbox *)*state)->arena, "9 out -A lab %s --time 5", options[i]);
        assert_int_equal(submit(*state, "exit 1", arguments).status, 0);
        expect_contains(sandbox_succeed(*state, "head -n 1 calls"), options[i]);
        const char *report = sandbox_succeed(*state, "tail -n 1 calls");
        expect_contains(report, "--dependency=afterok:77");
        expect_contains(report, ".log -A lab --time 5 logs/report.sh");
        expect_lacks(report, "1-2 ");
    }
}

static void a_folder_named_cgbench_is_not_the_program(void **state)
{
    assert_int_equal(submit(*state, "exit 1", "2 out").status, 0);
    sandbox_succeed(*state,
                    "mkdir cgbench && cp \"$ROOT\"/scripts/cgbench-slurm bin && rm calls && "
                    "unset CGBENCH && PATH=$PWD/bin:$PATH cgbench-slurm a.ini 2 out");
    expect_lacks(sandbox_read(*state, "calls"), sandbox_path(*state, "cgbench"));
    expect_contains(sandbox_shell(*state, "CGBENCH=./cgbench bin/cgbench-slurm a.ini 2").err,
                    "cannot find cgbench");
}

static void too_many_shards_for_an_array_are_refused(void **state)
{
    assert_int_equal(submit(*state, "exit 1", "1000 out").status, 0);
    assert_int_equal(submit(*state, "echo 'MaxArraySize            = 5001'", "5000 out").status, 0);
    const Finished refused = submit(*state, "exit 1", "1001 out");
    assert_int_equal(refused.status, 2);
    expect_contains(refused.err, "at most 1000");
    assert_false(sandbox_has(*state, "calls"));
}

static void the_build_refuses_a_sleef_without_its_functions(void **state)
{
    static const struct {
        int major, minor, status;
    } versions[] = {{3, 4, 1}, {3, 5, 0}, {3, 9, 0}, {4, 0, 1}};
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        const Finished checked = sandbox_shell(
            *state,
            "printf '#define SLEEF_VERSION_MAJOR %d\\n#define SLEEF_VERSION_MINOR %d\\n' >sleef.h; "
            "CPPFLAGS=\"-I. $CPPFLAGS\" \"$ROOT\"/scripts/packages.sh check build",
            versions[i].major, versions[i].minor);
        assert_int_equal(checked.status, versions[i].status);
        expect_contains(checked.err, checked.status ? "expected 3.5 to 3.9" : "");
    }
}

static void the_installed_pages_have_no_dead_links(void **state)
{
    const char *const make = "MAKEFLAGS= make -s -C \"$ROOT\" PREFIX=\"$PWD/a b\"";
    const char *links = sandbox_succeed(
        *state,
        "%s install-docs >/dev/null && cd 'a b' && for page in $(find . -name '*.md'); do "
        "for link in $(grep -oE ']\\([^):# ]*[./][^):# ]*[)#]' $page | sed 's/^..//; s/.$//'); do "
        "test -e ${page%%/*}/$link && echo live || echo dead: $page $link; done; done | sort -u",
        make);
    assert_string_equal(links, "live\n");
    sandbox_succeed(*state, "%s uninstall && test -z \"$(ls 'a b/share/doc')\"", make);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_report_job_is_no_array_and_waits_for_the_shards),
        sandbox_test(a_folder_named_cgbench_is_not_the_program),
        sandbox_test(too_many_shards_for_an_array_are_refused),
        sandbox_test(the_build_refuses_a_sleef_without_its_functions),
        sandbox_test(the_installed_pages_have_no_dead_links),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
