/* Compiled loops against the interpreter, and the compiler's cache. */
#include <string.h>

#include "formula/formula_case.h"
#include "support/check.h"
#include "support/sandbox.h"

/* Every operation that a stretch holds, and every way in which loops and scatters are arranged. */
static const char *const formulas[] = {
    "sum(i, 1, n, abs(x[i])*sign(x[i]) + floor(3*x[i])*x[i] + ceil(x[i]) + round(5*x[i])*x[i]/i +"
    " sqrt(2 + x[i]) + min(x[i], 0.3) - max(-x[i], 0.1)*if(x[i] > 0 and i != 7 or not x[i] <= 0.5,"
    " x[i], -x[i]^2))",
    "sum(i, 1, n, ((3 - x[i])*x[i] - if(i > 1, x[i-1], 0) - 2*if(i < n, x[i+1], 0) + x[n+1-i])^2)",
    "sum(i, 1, floor(n/3), (x[3*i] - x[3*i-1]*x[3*i-2])^2 + exp(x[2*i])*x[1]) + prod(i, 1, n, 1 + "
    "x[i]/n)",
    "sum(i, 1, n, (x[i] - sum(j, max(1, i-5), min(n, i+1), if(j != i, x[j]*(1 + x[j]), 0)))^2)",
    "sum(i, 1, n, sum(j, 1, i, x[j]^2)^2 + sum(j, 1, i, x[j]*x[i+1-j])^2)",
};

static void compiled_loops_give_the_interpreters_bits(void **state)
{
    need_compiled_code();
    (void)state;
    for (size_t k = 0; k < COUNT_OF(formulas); k++) {
        Arena arena = {0};
        const char *text = arena_printf(&arena, "n = 613; x0 = sin(i^2); f = %s", formulas[k]);
        formula_case_expect_plain_bits(&arena, text);
        arena_free(&arena);
    }
}

/* Bands that are as wide as the lanes and wider, that run off both ends of g, that leave places of
 * g alone, and that add to what another loop has written. */
static void bands_have_the_interpreters_bits_wherever_a_block_ends(void **state)
{
    (void)state;
    need_compiled_code();
    static const char *const bands[] = {
        "sum(i, 1, n-9, (x[i]*x[i+8] - x[i+3]*x[i+4] + x[i+1]*x[i+9])^2)",
        "sum(i, 1, n, (x[i]^2 - if(i > 3, x[i-3], 1)*if(i < n-4, x[i+5], 2) + if(i > 1, x[i-1], "
        "0))^2)",
        "sum(i, 12, n-20, x[i]*x[i+1]^2*x[i+2]) + sum(j, 2, n-27, x[j]*x[j-1]/j + x[j+3]^3) + "
        "x[n-2]^2",
        "sum(i, 1, 5, x[3*i]^2) + sum(j, 2, n-1, sin(x[j]*x[j-1])*x[j+1]) + sum(k, 1, n, "
        "x[n+1-k]^4/k)",
    };
    static const int sizes[] = {37, 256, 258, 263, 265, 273, 521, 776};
    for (size_t k = 0; k < COUNT_OF(bands); k++) {
        for (size_t s = 0; s < COUNT_OF(sizes); s++) {
            Arena arena = {0};
            formula_case_expect_plain_bits(
                &arena, arena_printf(&arena, "n = %d; x0 = sin(i^2); f = %s", sizes[s], bands[k]));
            arena_free(&arena);
        }
    }
}

/* A cumulative sum is read off a running one, unless its terms name the outer index. */
static void running_sums_have_the_bits_of_separate_ones(void **state)
{
    (void)state;
    Arena arena = {0};
    const char *form = "n = 613; x0 = sin(i^2); f = sum(i, 1, n, sum(j, 2, mod(7*i, n), x[j]%s)/i)";
    const char *const endings[] = {"", " + 0*i"};
    double f[2];
    for (size_t k = 0; k < 2; k++) {
        const FormulaCase opened =
            formula_case_open(&arena, arena_printf(&arena, form, endings[k]), 0);
        f[k] = formula_case_evaluate(&opened);
    }
    assert_true(f[0] == f[1]);
    arena_free(&arena);
}

/* Runs a typed problem with `cc` as the given script, which logs its calls, and returns the counts.
 */
static const char *run_with(Sandbox *sandbox, const char *compiler, const char *size)
{
    sandbox_write(sandbox, "cc",
                  arena_printf(&sandbox->arena, "#!/bin/sh\necho >>calls\n%s\n", compiler));
    sandbox_write(
        sandbox, "mine.ini",
        "[experiment]\nmethods = PRP+, HZ, DY\nproblems = SECRET\nmax_iterations = 30\nplots = no\n"
        "[problem SECRET]\nn = 3000\nx0 = 1/i\nhidden = 1.234567\n"
        "f = sum(i, 2, n, (x[i]*x[i-1] - hidden)^2/i + x[i]^6)\n");
    return sandbox_succeed(
        sandbox,
        "chmod +x cc; : >calls; USUAL_PATH=$PATH PATH=$PWD:$PATH XDG_CACHE_HOME=$PWD/cache "
        "\"$CGBENCH\" run mine.ini --set 'problems=SECRET(%s)' -j2 --fresh -o out >/dev/null 2>log "
        "&& "
        "cut -d, -f1-8,10,11 out/runs.csv",
        size);
}

static void expect_run(Sandbox *sandbox, const char *compiler, const char *counts,
                       size_t least_calls, size_t most_calls)
{
    assert_string_equal(run_with(sandbox, compiler, "3000"), counts);
    assert_in_range(strlen(sandbox_read(sandbox, "calls")), least_calls, most_calls);
}

static void the_cache_and_its_failures_change_no_count(void **state)
{
    need_compiled_code();
    Sandbox *sandbox = *state;
    const char *real = "PATH=$USUAL_PATH; exec cc \"$@\"";
    run_with(sandbox, real, "1000");
    assert_string_equal(sandbox_read(sandbox, "calls"), "");

    const char *counts = run_with(sandbox, "exit 1", "3000");
    expect_contains(counts, "SECRET,3000,,DY");
    expect_run(sandbox, "exit 0", counts, 1, 2); /* at most once a worker */
    expect_run(sandbox, real, counts, 1, 1);
    expect_run(sandbox, real, counts, 0, 0);
    sandbox_succeed(sandbox, "grep -q IN_LANES cache/cgbench/*.so && "
                             "! grep -qE 'SECRET|hidden|234567|3000' cache/cgbench/*.so");

    sandbox_succeed(sandbox,
                    "printf damage | dd of=$(echo cache/cgbench/*.so) bs=1 seek=4200 conv=notrunc");
    expect_run(sandbox, real, counts, 1, 1);
    sandbox_succeed(sandbox, "truncate -s 100 cache/cgbench/*.so");
    expect_run(sandbox, real, counts, 1, 1);
    sandbox_succeed(sandbox, "rm cache/cgbench/*.so && chmod 777 cache/cgbench");
    expect_run(sandbox, real, counts, 0, 0);
}

/* A library that is not one fails to load just as it does from a folder that is mounted noexec. */
static void a_cache_that_cannot_be_loaded_costs_one_compilation_and_one_warning(void **state)
{
    need_compiled_code();
    Sandbox *sandbox = *state;
    const char *counts = run_with(sandbox, "exit 1", "3000");
    expect_run(sandbox, "while [ \"$1\" != -o ]; do shift; done; echo no code >\"$2\"", counts, 1,
               1);
    assert_string_equal(sandbox_succeed(sandbox, "grep -c 'compiled code cannot be loaded' log"),
                        "1\n");
    expect_run(sandbox, "PATH=$USUAL_PATH; exec cc \"$@\"", counts, 1, 1);
    expect_lacks(sandbox_read(sandbox, "log"), "cannot be loaded");
}

static void a_killed_compilation_leaves_nothing_behind(void **state)
{
    need_compiled_code();
    Sandbox *sandbox = *state;
    const char *counts = run_with(sandbox, "exit 1", "3000");
    sandbox_write(sandbox, "cc",
                  "#!/bin/sh\nmktemp\nsleep 60 &\necho $! >id\nmv id started\nwait\n");
    sandbox_succeed(
        sandbox,
        "soon() { for try in $(seq 1000); do eval \"$1\" && return; sleep 0.02; done; exit 1; }\n"
        "chmod +x cc; mkdir tmp\n"
        "TMPDIR=$PWD/tmp PATH=$PWD:$PATH XDG_CACHE_HOME=$PWD/cache \"$CGBENCH\" run mine.ini -j2 "
        "-o killed >/dev/null 2>&1 &\n"
        "soon '[ -e started ]'; kill -9 $!\n"
        "soon '[ -z \"$(find cache/cgbench tmp -mindepth 1)\" ]'\n"
        "soon '! grep -qs \") [RSD]\" /proc/$(cat started)/stat'");

    /* What a power cut leaves is removed by the next compilation. */
    sandbox_succeed(sandbox, "cd cache/cgbench && mkdir 0123456789abcdef.so.AbCdEf && touch "
                             "0123456789abcdef.so.AbCdEf/source.c notes");
    expect_run(sandbox, "exit 1", counts, 1, 2);
    assert_string_equal(sandbox_succeed(sandbox, "ls cache/cgbench"), "notes\n");
}

static void built_in_problems_need_no_compiler(void **state)
{
    need_compiled_code();
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "mine.ini",
                  "[experiment]\nmethods = PRP+\nmax_iterations = 1\nplots = no\n"
                  "problems = GEN-ROSENBROCK(3000), EXT-WOOD(4000), FH2(200)\n");
    sandbox_succeed(sandbox, "XDG_CACHE_HOME=$PWD/cache \"$CGBENCH\" run mine.ini -o out");
    assert_false(sandbox_has(sandbox, "cache/cgbench"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(compiled_loops_give_the_interpreters_bits),
        cmocka_unit_test(bands_have_the_interpreters_bits_wherever_a_block_ends),
        cmocka_unit_test(running_sums_have_the_bits_of_separate_ones),
        sandbox_test(the_cache_and_its_failures_change_no_count),
        sandbox_test(a_cache_that_cannot_be_loaded_costs_one_compilation_and_one_warning),
        sandbox_test(a_killed_compilation_leaves_nothing_behind),
        sandbox_test(built_in_problems_need_no_compiler),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
