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
    struct CMUnitTest *tests = arena_new(&arena, struct CMUnitTest, pages.gl_pathc + 1);
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        tests[i] = (struct CMUnitTest)sandbox_test(follow_the_next_page);
        tests[i].name = pages.gl_pathv[i];
    }
    tests[pages.gl_pathc] = (struct CMUnitTest)sandbox_test(a_page_that_is_wrong_is_found_out);
    next_page = (const char *const *)pages.gl_pathv;
    const int failed = _cmocka_run_group_tests("guides", tests, pages.gl_pathc + 1, NULL, NULL);
    arena_free(&arena);
    globfree(&pages);
    return failed;
}
