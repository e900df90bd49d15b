/* The commands of the README and of every guide work, and print what their page shows. */
#include <glob.h>
#include <stdlib.h>

#include "support/sandbox.h"

static const char *const *next_page;

static void follow_the_next_page(void **state)
{
    const char *page = *next_page++;
#ifdef __SANITIZE_ADDRESS__
    skip_because("a reader's own programs cannot link to a library built with a sanitiser");
#endif
    if (sandbox_shell(*state, "grep -q '^```python' \"$ROOT/%s\"", page).status == 0)
        need_python();
    sandbox_succeed(
        *state, "\"$ROOT/tests/manual/follow.sh\" \"$ROOT/%s\" \"$CGBENCH_BUILD/installed\"", page);
}

/* The README shows the end of `make demo`, whose last step is this run. */
static void the_readme_shows_the_output_of_the_demo(void **state)
{
    const char *shown =
        sandbox_succeed(*state, "sed -n '/^```text setup$/,/^```$/p' \"$ROOT/README.md\" | sed 1d");
    expect_contains(shown, "reproduces");
#ifdef __SANITIZE_ADDRESS__
    skip_because("its reruns are too slow under a sanitiser");
#endif
    sandbox_write(*state, "page.md",
                  arena_printf(&((Sandbox *)*state)->arena,
                               "```sh\ncgbench run \"$ROOT/configs/liu2011.ini\"\n```\n```text\n%s",
                               shown));
    sandbox_succeed(*state,
                    "\"$ROOT/tests/manual/follow.sh\" page.md \"$CGBENCH_BUILD/installed\"");
}

static void a_page_that_is_wrong_is_found_out(void **state)
{
    static const char *const pages[][2] = {
        {"```sh\nfalse\ntrue\n```\n", "a command failed"},
        {"```sh fails\ntrue\n```\n", "was not refused"},
        {"```sh\necho 1.5\n```\n```text\n1.6\n```\n", "lacks the line: 1.6"},
        {"```sh\necho a; echo b\n```\n```text\nb\n...\na\n```\n", "lacks the line: a"},
        {"```sh\necho 7/0.1\n```\n```text times\n8/0.2\n```\n", "lacks the line: 8/"},
        {"```sh\ntrue\n```\n```text\nsomething\n```\n", "lacks the line: something"},
    };
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        sandbox_write(*state, "page.md", pages[i][0]);
        const Finished followed = sandbox_shell(
            *state, "\"$ROOT/tests/manual/follow.sh\" page.md \"$CGBENCH_BUILD/installed\"");
        assert_int_equal(followed.status, 1);
        expect_contains(followed.err, pages[i][1]);
    }
}

int main(void)
{
    glob_t pages;
    if (glob("README.md", 0, NULL, &pages) != 0 ||
        glob("docs/guides/*.md", GLOB_APPEND, NULL, &pages) != 0)
        return EXIT_FAILURE;
    Arena arena = {0};
    LIST(struct CMUnitTest) tests = {0};
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        list_push(&arena, &tests, (struct CMUnitTest)sandbox_test(follow_the_next_page));
        tests.items[i].name = pages.gl_pathv[i];
    }
    list_push(&arena, &tests,
              (struct CMUnitTest)sandbox_test(the_readme_shows_the_output_of_the_demo));
    list_push(&arena, &tests, (struct CMUnitTest)sandbox_test(a_page_that_is_wrong_is_found_out));
    next_page = (const char *const *)pages.gl_pathv;
    const int failed = _cmocka_run_group_tests("guides", tests.items, tests.count, NULL, NULL);
    arena_free(&arena);
    globfree(&pages);
    return failed;
}
