/* A hint is safe to paste: over all the sample files, following one gives the right runs or another
 * refusal. */
#include <glob.h>

#include "core/base/names.h"
#include "core/base/text.h"
#include "support/sandbox.h"
#include "system/paths.h"

enum { DEEPEST = 3 };

/* The files that are refused as they stand, but whose hints can be followed to the end. Each result
 * is "runs solved/runs". A hint for any other such file must lead to a refusal. */
static const char *const right_results[][2] = {
    {"appended.log", "2/3"},
    {"starts-in-a-column.csv", "4/4"},
    {"methods-as-rows.csv", "4/4"},
    {"titled-logs.csv", "3/4"},
};

/* The options that a message gives in full, as a shell takes them. */
static StringList hints_in(Arena *arena, const char *message)
{
    StringList hints = {0};
    for (const char *at = strstr(message, " --"); at; at = strstr(at + 1, " --")) {
        const char *end = at + 1 + strspn(at + 1, "abcdefghijklmnopqrstuvwxyz-"), *value = end + 1;
        const char *option = arena_copy_bytes(arena, at, (size_t)(end - at));
        size_t length = *end != ' '      ? 0
                        : *value == '\'' ? strcspn(value + 1, "'") + 2
                                         : strcspn(value, " \n;");
        length -= length > 0 && value[length - 1] == ',';
        const char *word = arena_copy_bytes(arena, value, length);
        if (strcmp(option, " --transpose") == 0 || strcmp(option, " --titles") == 0)
            list_push(arena, &hints, option);
        else if (word[0] == '\'')
            list_push(arena, &hints, arena_printf(arena, "%s %s", option, word));
        else if (strchr(word, ',') || is_digit(word[0]) ||
                 strstr(" first last failed missing point comma ",
                        arena_printf(arena, " %s ", word)))
            list_push(arena, &hints, arena_printf(arena, "%s '%s'", option, word));
    }
    return hints;
}

/* Returns the number of hints that were followed to a result. `right` may be NULL at first. */
static size_t follow(Sandbox *sandbox, const char *arguments, const char *right, int depth)
{
    Arena *arena = &sandbox->arena;
    const Finished report = sandbox_shell(
        sandbox,
        "rm -rf out; cgbench report %s --set plots=no -o out >/dev/null && "
        "printf %%s/%%s $(grep -c ,solved, out/runs.csv) $(sed 1d out/runs.csv | wc -l)",
        arguments);
    expect(report.status == 0 || (report.status == 2 && strstr(report.err, "expected")) ||
               (report.status == 2 && strstr(report.err, "twice")),
           "%s: %s", arguments, report.err);
    if (report.status == 0 && depth > 0) {
        expect(right && strcmp(report.out, right) == 0, "%s gives %s", arguments, report.out);
        return 1;
    }
    size_t results = 0;
    const StringList hints = hints_in(arena, report.err);
    FOR_EACH (const char *const, hint, &hints)
        if (depth < DEEPEST && !strstr(arguments, *hint))
            results += follow(sandbox, arena_printf(arena, "%s%s", arguments, *hint),
                              report.status == 0 ? report.out : right, depth + 1);
    return results;
}

static void every_hint_gives_the_right_runs_or_a_refusal(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_succeed(sandbox, "cp \"$ROOT\"/tests/import/files/* .");
    glob_t files;
    assert_int_equal(glob("tests/import/files/*", 0, NULL, &files), 0);
    for (size_t f = 0; f < files.gl_pathc; f++) {
        const char *name = path_name(files.gl_pathv[f]), *right = NULL;
        for (size_t i = 0; i < COUNT_OF(right_results); i++)
            right = strcmp(name, right_results[i][0]) == 0 ? right_results[i][1] : right;
        const size_t results = follow(sandbox, name, right, 0);
        expect(!right || results > 0, "no hint for %s leads to its runs", name);
    }
    globfree(&files);
}

/* The list in a hint must not lose what the headings say. */
static void a_suggested_list_keeps_units_and_codes(void **state)
{
    const Finished refusal =
        sandbox_shell(*state, "cgbench report \"$ROOT\"/tests/import/files/units-and-faults.csv");
    expect_contains(refusal.err, "--columns method,failed,cpu_ms,");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_hint_gives_the_right_runs_or_a_refusal),
        sandbox_test(a_suggested_list_keeps_units_and_codes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
