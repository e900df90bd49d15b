/* Small inputs that stand for a great deal of work are refused before it is done. */
#include <stdio.h>
#include <stdlib.h>
#include <zip.h>

#include "config/building.h"
#include "core/base/bounds.h"
#include "import/importing.h"
#include "system/manifest.h"

/* Reads a workbook whose sheet is `piece`, so many times, between `head` and `tail`. */
static const char *refusal_of(Sandbox *sandbox, const char *head, const char *piece, size_t times,
                              const char *tail)
{
    Text sheet = {0};
    text_add(&sheet, head);
    for (size_t i = 0; i < times; i++)
        text_add(&sheet, piece);
    text_add(&sheet, tail);
    const char *const parts[][2] = {
        {"xl/workbook.xml", "<w><sheet name='S' id='1'/><sheet name='T' id='1'/></w>"},
        {"xl/_rels/workbook.xml.rels", "<Relationship Id='1' Type='/worksheet' Target='../xl/a'/>"},
        {"xl/a", text_finish(&sheet, &sandbox->arena)}};
    const char *path = sandbox_path(sandbox, "in.xlsx");
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    assert_non_null(archive);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_int_equal(
            zip_file_add(archive, parts[i][0],
                         zip_source_buffer(archive, parts[i][1], strlen(parts[i][1]), 0), 0),
            i);
    assert_int_equal(zip_close(archive), 0);
    RunTable table = {.arena = &sandbox->arena};
    Error error;
    assert_false(table_read(&table, path, &error));
    return arena_copy(&sandbox->arena, error.message);
}

static void a_small_workbook_cannot_unpack_to_much(void **state)
{
    expect_contains(refusal_of(*state, "<w a='", "xxxxxxxx", MEBIBYTE / 4, "'/>"),
                    "is longer than 1 MiB");
    expect_contains(refusal_of(*state, "<w>", "<row/>", 600000, "</w>"), "unpacks to far more");
    expect_contains(refusal_of(*state, "<w>", "<row><c r='XFD1'><v>1</v></c></row>", 200, "</w>"),
                    "unpacks to far more");
}

static const char *nested_sums(Arena *arena, int depth)
{
    const char *f = "x[1]";
    for (int i = 0; i < depth; i++)
        f = arena_printf(arena, "%s*i%d", f, i);
    for (int i = 0; i < depth; i++)
        f = arena_printf(arena, "sum(i%d, 1, 2, %s)", i, f);
    return arena_printf(
        arena, "[experiment]\nmethods = FR\nproblems = P\n[problem P]\nn = 2\nx0 = 1\nf = %s\n", f);
}

static void deeply_nested_sums_are_refused(void **state)
{
    Sandbox *sandbox = *state;
    expect_contains(config_refused(sandbox, nested_sums(&sandbox->arena, 60)), "too many terms");
    assert_int_equal(config_accepted(sandbox, nested_sums(&sandbox->arena, 12)).instances.count, 1);
}

static double bytes_read(void)
{
    FILE *file = fopen("/proc/self/io", "r");
    if (!file)
        skip_because("the kernel does not count the bytes that a process reads");
    char line[64] = "";
    assert_non_null(fgets(line, sizeof line, file));
    assert_int_equal(fclose(file), 0);
    return strtod(line + strlen("rchar:"), NULL);
}

/* The manifest has a line for each point, and must not be read whole for each. */
static void saving_points_takes_linear_work(void **state)
{
    enum { POINTS = 1000, BYTES_A_POINT = 8192 };
    Sandbox *sandbox = *state;
    const double before = bytes_read();
    Text point = {0};
    for (int i = 0; i < 2 * POINTS; i++) {
        Error error;
        text_truncate(&point, 0);
        text_printf(&point, "%d\n", i);
        const char *path =
            sandbox_path(sandbox, arena_printf(&sandbox->arena, "%d.txt", i % POINTS));
        expect(file_save(path, PURPOSE_POINT, &point, &error), "%s", error.message);
    }
    text_free(&point);
    assert_true(bytes_read() - before < 2.0 * POINTS * BYTES_A_POINT);
    assert_false(sandbox_has(sandbox, "0.txt.old"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_small_workbook_cannot_unpack_to_much),
        sandbox_test(deeply_nested_sums_are_refused),
        sandbox_test(saving_points_takes_linear_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
