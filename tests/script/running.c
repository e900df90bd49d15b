#include "script/running.h"

Finished run_config(Sandbox *sandbox, const char *config)
{
    sandbox_write(sandbox, "a.ini", config);
    return sandbox_shell(sandbox, CGBENCH " run a.ini -o out -j1");
}

Sheet runs_of(Sandbox *sandbox)
{
    return sheet_read(&sandbox->arena, sandbox_path(sandbox, "out/runs.csv"));
}

void expect_fields(Sandbox *sandbox, const char *fields, const char *expected)
{
    assert_string_equal(
        sandbox_succeed(sandbox, "tail -n +2 out/runs.csv | cut -d, -f%s | xargs", fields),
        expected);
}

void expect_statuses(Sandbox *sandbox, const char *expected)
{
    expect_fields(sandbox, "5", expected);
}
