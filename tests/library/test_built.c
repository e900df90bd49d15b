/* The library's files as they are built: their symbols, and the Python package. */
#include "support/sandbox.h"

/* An instrumented library has symbols of the sanitiser's, and Python cannot load it. */
static void need_plain_build(Sandbox *sandbox)
{
    if (sandbox_shell(sandbox, "nm -u \"$CGBENCH_BUILD/libcgbench.a\" | grep 'san_'").status == 0)
        skip_because("the library is built with a sanitiser");
}

static void both_libraries_export_the_headers_functions_alone(void **state)
{
    need_plain_build(*state);
    const char *names =
        "cgbench_default_options\ncgbench_minimize\ncgbench_solve_equations\ncgbench_version\n";
    const char *listing = "nm %s --defined-only \"$CGBENCH_BUILD/%s\" | awk 'NF == 3 { print $3 }'";
    assert_string_equal(sandbox_succeed(*state, listing, "-g", "libcgbench.a"), names);
    assert_string_equal(sandbox_succeed(*state, listing, "-D", "libcgbench.so"), names);
}

/* So it cannot print, read a file, start a process or exit, and needs no other room. */
static void the_core_calls_only_functions_of_memory_text_and_numbers(void **state)
{
    need_plain_build(*state);
    const char *others = sandbox_succeed(
        *state,
        "nm -u \"$CGBENCH_BUILD/libcgbench.a\" | awk 'NF == 2 { print $2 }' >used && "
        "grep -q calloc used && ! grep -Ev '^(Sleef_.*|utf8proc_.*|(__)?(mem|str|v?snprintf).*|"
        "malloc|calloc|realloc|free|madvise|qsort|(new|use|free)locale|_*(set|long)jmp.*|"
        "sqrt|floor|ceil|trunc|round|fm(in|ax|od)|frexp|ldexp|scalbn|nextafter|"
        "__cpu_.*|__stack_chk_.*|__tls_get_addr|_GLOBAL_OFFSET_TABLE_)$' used >&2");
    assert_string_equal(others, "");
}

static void threads_share_no_variable_but_the_programs_handler(void **state)
{
    need_plain_build(*state);
    assert_string_equal(
        sandbox_succeed(*state, "objdump -t \"$CGBENCH_BUILD/libcgbench.a\" | "
                                "awk '/ O \\.(data|bss)/ && !/\\.data\\.rel\\.ro/ { print $NF }'"),
        "exhaustion_handler\n");
}

static void the_python_package_serves_scipy(void **state)
{
    need_python();
    need_plain_build(*state);
    sandbox_succeed(*state, "PYTHONPATH=\"$CGBENCH_BUILD/python\" /usr/bin/python3 -B "
                            "\"$ROOT/tests/library/scipy_method.py\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(both_libraries_export_the_headers_functions_alone),
        sandbox_test(the_core_calls_only_functions_of_memory_text_and_numbers),
        sandbox_test(threads_share_no_variable_but_the_programs_handler),
        sandbox_test(the_python_package_serves_scipy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
