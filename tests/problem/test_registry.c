/* Look-up, sizes and sets. */
#include <stdlib.h>

#include "core/base/names.h"
#include "registry/registry.h"
#include "support/sandbox.h"
#include "support/sheet.h"

static void every_problem_is_complete_and_found_by_its_name(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    for (const Problem *const *row = compiled_problems; *row; row++) {
        const Problem *problem = *row;
        assert_ptr_equal(problem_find(arena, problem->name), problem);
        assert_true(problem->title && problem->source && problem->start && problem->value);
        assert_true(problem->gradient || problem->both);
        assert_true(!problem->n.fits == !problem->n.condition);
        assert_true(size_rule_allows(&problem->n, problem->n.default_n));
    }
    assert_string_equal(problem_find(arena, "dixMaanA")->name, "DIXMAANA");
    assert_null(problem_find(arena, "ROSEY"));
}

static void sizes_take_their_defaults(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    static const struct {
        const char *name;
        size_t n, m, resolved_n, resolved_m;
    } cases[] = {
        {"ROSE", 0, 0, 2, 2},      {"ROSE", 2, 2, 2, 2},      {"JENSAM", 0, 0, 2, 10},
        {"GULF", 0, 0, 3, 10},     {"BOX", 0, 0, 3, 10},      {"BD", 0, 0, 4, 20},
        {"BIGGS", 0, 0, 6, 13},    {"LIN", 7, 0, 7, 7},       {"LIN", 7, 12, 7, 12},
        {"CHEBYQUAD", 5, 0, 5, 5}, {"PEN2", 6, 0, 6, 12},     {"ARGLINA", 30, 0, 30, 60},
        {"TRIDIA", 9, 0, 9, 0},    {"DECONVU", 61, 0, 61, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        size_t n = cases[i].n, m = cases[i].m;
        Error error;
        assert_true(
            problem_resolve_size(problem_find(arena, cases[i].name), &n, &m, NOWHERE, &error));
        assert_int_equal(n, cases[i].resolved_n);
        assert_int_equal(m, cases[i].resolved_m);
    }
}

static void a_wrong_size_says_what_it_may_be(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    static const struct {
        const char *name;
        size_t n, m;
        const char *message;
    } cases[] = {
        {"ROSE", 3, 0, "n = 3, expected n = 2"},
        {"JENSAM", 6, 0, "n = 6, expected n = 2; did you mean JENSAM(m=6)?"},
        {"JENSAM", 1, 0, "n = 1, expected n = 2"},
        {"SINGX", 10, 0, "n = 10, expected any multiple of 4; did you mean 8 or 12?"},
        {"WATSON", 32, 0, "n = 32, expected any n from 2 up to 31"},
        {"BDQRTIC", 4, 0, "n = 4, expected any n from 5"},
        {"CHAINWOO", 2, 0, "n = 2, expected any multiple of 2 from 4"},
        {"FMINSURF", 1000, 0, "n = 1000, expected any square from 4; did you mean 961 or 1024?"},
        {"EIGENCLS", 420, 0, "n = 420, expected any p(p + 1) with p odd; did you mean 380 or 462?"},
        {"TRID", 2000000001, 0, "n = 2000000001, expected at most 2000000000"},
        {"LIN", 7, 6, "m = 6, expected any m from n = 7"},
        {"GULF", 0, 101, "m = 101, expected any m from n = 3 up to 100"},
        {"PEN1", 4, 4, "m = 4, expected m = 5 at n = 4"},
        {"TRIDIA", 4, 4, "m = 4, expected no m: its only size is n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        size_t n = cases[i].n, m = cases[i].m;
        Error error;
        assert_false(problem_resolve_size(problem_find(arena, cases[i].name), &n, &m,
                                          (Place){"a.ini", 3}, &error));
        assert_int_equal(error.kind, ERROR_INPUT);
        assert_string_equal(error.message, arena_printf(arena, "a.ini:3: %s cannot have %s",
                                                        cases[i].name, cases[i].message));
    }
}

static void expect_sizes(Arena *arena, const char *name, const char *words)
{
    Text text = {0};
    problem_describe_sizes(problem_find(arena, name), &text);
    assert_string_equal(text_finish(&text, arena), words);
}

static void sizes_are_described(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    expect_sizes(arena, "WOOD", "n = 4");
    expect_sizes(arena, "SINGX", "n = 1000; any multiple of 4");
    expect_sizes(arena, "GULF", "n = 3; m = 10; any m from n up to 100");
    expect_sizes(arena, "ARGLINA", "n = 300; any n; m = 2n; any m from n");
}

static void the_manual_names_every_problem(void **state)
{
    const char *manual = sandbox_succeed(*state, "cat \"$ROOT/docs/reference/problems.md\"");
    for (const Problem *const *row = compiled_problems; *row; row++)
        expect_contains(manual, (*row)->name);
}

static const char *instance_label(Arena *arena, const char *name, size_t n, size_t m)
{
    const Problem *problem = problem_find(arena, name);
    Error error;
    expect(problem, "no problem is named %s", name);
    expect(problem_resolve_size(problem, &n, &m, NOWHERE, &error), "%s", error.message);
    return arena_printf(arena, "%s %zu %zu", name, n, m);
}

/* Reads as much of the config's syntax as the sets use. */
static StringList members_of(Arena *arena, const char *name)
{
    const ProblemSet *set = problem_sets;
    while (set->name && !names_equal(set->name, name))
        set++;
    expect(set->name, "no set is named %s", name);

    StringList labels = {0};
    for (char *at = arena_copy(arena, set->members); *at; at += strspn(at, "), ")) {
        const char *problem = arena_copy_bytes(arena, at, strcspn(at, "(,"));
        at += strlen(problem);
        if (*at != '(') {
            list_push(arena, &labels, instance_label(arena, problem, 0, 0));
            continue;
        }
        const bool is_m = strncmp(at, "(m=", 3) == 0;
        for (at += is_m ? 2 : 0; *at != ')';) {
            const size_t size = strtoul(at + 1, &at, 10);
            list_push(arena, &labels,
                      instance_label(arena, problem, is_m ? 0 : size, is_m ? size : 0));
        }
    }
    return labels;
}

static void expect_set_is_table(Arena *arena, const char *set, const char *path, size_t count)
{
    const StringList members = members_of(arena, set);
    const Sheet sheet = sheet_read(arena, path);
    assert_int_equal(members.count, count);
    assert_int_equal(sheet.rows % count, 0);
    for (size_t row = 0; row < sheet.rows; row++) {
        const double m = sheet_number(&sheet, row, "m");
        assert_string_equal(members.items[row / (sheet.rows / count)],
                            instance_label(arena, sheet_text(&sheet, row, "problem"),
                                           (size_t)sheet_number(&sheet, row, "n"),
                                           isnan(m) ? 0 : (size_t)m));
    }
}

static void the_sets_of_the_papers_are_their_tables(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    expect_set_is_table(arena, "liu2011", "results/published/liu2011-table1.csv", 78);
    /* The set has the instances as they are printed, and the file as they were run. */
    sandbox_succeed(*state, "sed 's/-MISCODED//; s/^JENSAM,2,2/JENSAM,2,3/; s/^LIN1,2,3/LIN1,2,/' "
                            "\"$ROOT/results/published/hong-table1.csv\" >hong.csv");
    expect_set_is_table(arena, "hong", sandbox_path(*state, "hong.csv"), 47);
    expect_set_is_table(arena, "zhang2009", "results/published/zhang2009-table2.csv", 120);
}

static void mgh_has_each_problem_in_the_order_of_its_paper(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const StringList members = members_of(arena, "mgh");
    assert_int_equal(members.count, 35);
    for (size_t i = 0; i < members.count; i++) {
        const char *name =
            arena_copy_bytes(arena, members.items[i], strcspn(members.items[i], " "));
        assert_true(name_ends_with(problem_find(arena, name)->source,
                                   arena_printf(arena, "problem %zu", i + 1)));
    }
}

static void cute_has_each_problem_at_a_size_of_the_paper(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const StringList members = members_of(arena, "cute");
    const Sheet sheet = sheet_read(arena, "tests/data/cute-instances.csv");
    assert_int_equal(members.count, 74);
    /* Both are in alphabetical order. */
    size_t found = 0;
    for (size_t row = 0; row < sheet.rows && found < members.count; row++) {
        const char *label = instance_label(arena, sheet_text(&sheet, row, "problem"),
                                           (size_t)sheet_number(&sheet, row, "n"), 0);
        found += strcmp(label, members.items[found]) == 0;
    }
    assert_int_equal(found, members.count);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_problem_is_complete_and_found_by_its_name),
        sandbox_test(sizes_take_their_defaults),
        sandbox_test(a_wrong_size_says_what_it_may_be),
        sandbox_test(sizes_are_described),
        sandbox_test(the_manual_names_every_problem),
        sandbox_test(the_sets_of_the_papers_are_their_tables),
        sandbox_test(mgh_has_each_problem_in_the_order_of_its_paper),
        sandbox_test(cute_has_each_problem_at_a_size_of_the_paper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
