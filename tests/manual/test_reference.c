/* The reference describes everything in the program's tables, its configs are sound, and the
 * manual's links hold. */
#include <glob.h>

#include "cli/command_line.h"
#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/method/spec.h"
#include "core/search/line_formula.h"
#include "core/solve/catalogue.h"
#include "core/solve/formulas.h"
#include "core/solve/projection.h"
#include "experiment/config/listed_method.h"
#include "experiment/config/options.h"
#include "experiment/config/scripts.h"
#include "models/formula/formula_problem.h"
#include "store/record.h"
#include "support/folders.h"
#include "system/files.h"
#include "system/paths.h"

/* Some pages, and what they have been found to lack, so that one failure names it all. */
typedef struct {
    Arena *arena;
    const char *names, *text;
    StringList lacking;
} Pages;

/* `names` is a pattern of the shell, such as "config" or "*". */
static Pages reference(Sandbox *sandbox, const char *names)
{
    return (Pages){.arena = &sandbox->arena,
                   .names = names,
                   .text = sandbox_succeed(sandbox, "cat \"$ROOT\"/docs/reference/%s.md", names)};
}

static void expect_complete(const Pages *pages)
{
    expect(pages->lacking.count == 0, "docs/reference/%s.md lacks: %s", pages->names,
           strings_join(pages->arena, &pages->lacking, ", "));
}

static void need(Pages *pages, bool found, const char *what)
{
    if (!found)
        list_push(pages->arena, &pages->lacking, what);
}

/* A name must begin a span of code, as in `name`, `name = 1` or `name(x)`. A mere word of the prose
 * would be found by chance. */
static bool has_name(Arena *arena, const char *text, const char *name)
{
    const char *start = arena_printf(arena, "`%s", name);
    for (const char *at = text; (at = strstr(at, start)); at++) {
        const char after = at[strlen(start)];
        if ((at == text || strchr(" \n([*", at[-1])) && after && strchr("` =(", after))
            return true;
    }
    return false;
}

static void need_name(Pages *pages, const char *name)
{
    need(pages, has_name(pages->arena, pages->text, name), name);
}

static void need_names(Pages *pages, const char *const *names)
{
    for (; names && *names; names++)
        need_name(pages, *names);
}

/* The one row of a table whose first cell is this; otherwise empty, and noted as lacking. */
static const char *need_row(Pages *pages, const char *first_cell)
{
    const char *start = arena_printf(pages->arena, "\n| %s |", first_cell);
    const char *row = strstr(pages->text, start);
    const bool once = row && !strstr(row + 1, start);
    need(pages, once, arena_printf(pages->arena, "exactly one row for %s", first_cell));
    return once ? arena_copy_bytes(pages->arena, row + 1, strcspn(row + 1, "\n")) : "";
}

static void need_in_row(Pages *pages, const char *row, const char *owner, const char *wanted)
{
    need(pages, strstr(row, wanted) != NULL,
         arena_printf(pages->arena, "%s in the row of %s", wanted, owner));
}

static void test_every_key_of_the_experiment_has_a_row_with_its_default(void **state)
{
    Pages page = reference(*state, "config");
    for (const ExperimentKey *key = experiment_keys; key->name; key++) {
        const char *row = need_row(&page, arena_printf(page.arena, "`%s`", key->name));
        if (key->default_value)
            need_in_row(&page, row, key->name,
                        arena_printf(page.arena, "` | `%s` |", key->default_value));
        for (const char *const *word = key->words; word && *word; word++)
            need_in_row(&page, row, key->name, arena_printf(page.arena, "`%s`", *word));
        const char *of_problem = arena_printf(page.arena, "stop.%s", key->name);
        Definition line = {.name = of_problem, .text = key->default_value};
        if (line.text && options_read_stop_key(page.arena, &line, &(Options){0}, &(Error){0}))
            need_name(&page, of_problem);
    }
    expect_complete(&page);
}

static void test_every_key_of_the_other_sections_is_described(void **state)
{
    /* These are each read in one place, and stand in no table. */
    static const char *const single_keys[] = {"rule",        "latex", "style",   "m",
                                              "scale",       "data",  "figures", "draw",
                                              "interpreter", "watch", NULL};
    const char *const *const tables[] = {method_base_keys,  usage_keys,           formula_keys,
                                         rule_keys,         formula_problem_keys, set_keys,
                                         problem_code_keys, solver_code_keys,     single_keys};
    Pages pages = reference(*state, "*");
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        need_names(&pages, tables[i]);
    for (const Language *language = languages; language->key; language++)
        need_name(&pages, language->key);
    for (const char *const *word = section_words; *word; word++)
        need(&pages, strstr(pages.text, arena_printf(pages.arena, "`[%s", *word)) != NULL, *word);
    need_names(&pages, tolerance_names);
    need_names(&pages, stop_names);
    need_names(&pages, inertia_names);
    expect_complete(&pages);
}

static void need_search(Pages *page, const SearchRule *rule)
{
    const char *row = need_row(page, arena_printf(page->arena, "`%s`", rule->name));
    for (const Setting *setting = rule->settings; setting->name; setting++) {
        Text text = {0};
        setting_write(setting, setting->default_value, &text);
        const char *value = text_finish(&text, page->arena);
        need_in_row(page, row, rule->name,
                    arena_printf(page->arena, "`%s=%s`", setting->name, value));
        need_names(page, setting->words);
    }
}

static void need_programs(Pages *page, const Program *const *table)
{
    for (; *table; table++) {
        const char *name = (*table)->name;
        const char *row = need_row(page, arena_printf(page->arena, "`%s`", name));
        const Definitions defaults = program_defaults(page->arena, *table);
        FOR_EACH (const Definition, value, &defaults)
            need_in_row(page, row, name,
                        arena_printf(page->arena, "`%s=%s`", value->name, value->text));
    }
}

static void test_every_search_and_program_has_a_row_with_its_defaults(void **state)
{
    Pages page = reference(*state, "searches");
    for (const SearchRule *const *rule = search_rules; *rule; rule++)
        need_search(&page, *rule);
    need_name(&page, exhausted_setting->name);
    need_names(&page, exhausted_setting->words);
    need_programs(&page, programs);
    expect_complete(&page);
}

static void test_every_method_for_equations_is_described(void **state)
{
    Pages page = reference(*state, "equations");
    need_search(&page, &rule_projection);
    need_programs(&page, equation_programs);
    for (const CatalogueEntry *entry = equation_catalogue; entry->name; entry++) {
        const char *row = need_row(&page, arena_printf(page.arena, "`%s`", entry->name));
        need_in_row(&page, row, entry->name, arena_printf(page.arena, "`%s`", entry->formula));
        need_in_row(&page, row, entry->name, arena_printf(page.arena, "`%s`", entry->usage));
        if (entry->parameters)
            need_in_row(&page, row, entry->name,
                        arena_printf(page.arena, "`%s`", entry->parameters));
    }
    expect_complete(&page);
}

static void test_every_command_and_option_is_described(void **state)
{
    Pages page = reference(*state, "commands");
    for (const Command *const *command = commands; *command; command++) {
        const char *heading = arena_printf(page.arena, "\n## %s", (*command)->name);
        need(&page, strstr(page.text, heading) != NULL, heading + 1);
        for (const Option *option = (*command)->options; option && option->name; option++) {
            need_name(&page, arena_printf(page.arena, "--%s", option->name));
            if (option->letter)
                need_name(&page, arena_printf(page.arena, "-%c", option->letter));
        }
    }
    expect_complete(&page);
}

static void test_every_status_reason_and_column_of_runs_is_described(void **state)
{
    Pages pages = reference(*state, "*");
    for (Status status = 0; status < STATUS_COUNT; status++)
        need_name(&pages, statuses[status].name);
    for (const RunColumn *column = run_columns; column < run_columns + COLUMN_COUNT; column++)
        need_name(&pages, column->name);
    expect_complete(&pages);
    Pages page = reference(*state, "searches");
    for (const ReasonInfo *reason = reasons + 1; reason < reasons + REASON_COUNT; reason++)
        need_name(&page, reason->name);
    expect_complete(&page);
}

/* Each heading of the files that the pattern finds, except those that are the labels of methods. */
static void need_columns(Sandbox *sandbox, const char *names, const char *pattern)
{
    Pages pages = reference(sandbox, names);
    const char *headings = sandbox_succeed(
        sandbox, "head -qn1 %s >headings && sed 's/,\"*[A-Z].*//' headings | tr , '\\n' | sort -u",
        pattern);
    assert_true(headings[0]);
    for (const char *at = headings; *at; at = strchr(at, '\n') + 1)
        need_name(&pages, arena_copy_bytes(pages.arena, at, strcspn(at, "\n")));
    expect_complete(&pages);
}

/* Makes the folder r, with every kind of CSV file, and the comparison c. */
static void run_with_every_file(Sandbox *sandbox)
{
    sandbox_write(sandbox, "a.ini",
                  "[experiment]\nmethods = PRP+, DL(t=0.1, 1)\nproblems = ROSE, WOOD, BEALE\n"
                  "search = strong-wolfe, weak-wolfe\naudit = yes\nstarts = 2\n"
                  "printed_as_solved = line-search-failed\n" QUICK);
    sandbox_succeed(sandbox,
                    "cgbench run a.ini -o r && sed '$d' r/runs.csv >short.csv && "
                    "cgbench report short.csv -o s --set plots=no && cp s/missing.csv r && "
                    "ls r/ratios.csv r/searches.csv r/tuning.csv r/audit.csv r/sweep-t.csv");
}

static void test_every_column_of_a_results_folder_is_described(void **state)
{
    run_with_every_file(*state);
    need_columns(*state, "results", "r/*.csv");
}

static void test_every_column_of_a_comparison_is_described(void **state)
{
    run_with_every_file(*state);
    sandbox_succeed(*state, "cgbench compare r r/runs.csv -o c --no-plots");
    need_columns(*state, "compare", "c/*.csv");
}

static void test_every_column_of_a_trace_is_described(void **state)
{
    sandbox_succeed(*state, "cgbench solve ROSE --csv --plot p --set plots=no >f.csv && "
                            "cgbench solve EQ-EXP --csv >F.csv");
    need_columns(*state, "commands", "p.csv f.csv F.csv");
}

static void test_the_sample_configs(void **state)
{
    const char *const pages[] = {"reference/config",          "reference/equations",
                                 "reference/explain",         "reference/methods",
                                 "reference/preconditioning", "reference/searches",
                                 "background/league"};
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        sandbox_succeed(*state, "sed -n '/^```ini$/,/^```$/{/^```/!p}' \"$ROOT/docs/%s.md\" >a.ini",
                        pages[i]);
        assert_string_equal(sandbox_shell(*state, "cgbench check a.ini").err, "");
    }
}

/* The lines of a page that are outside its blocks of code. */
static StringList prose_of(Arena *arena, const char *path)
{
    Error error;
    const char *text = file_read_text(arena, path, MEBIBYTE, NOWHERE, &error);
    expect(text, "%s", error.message);
    StringList lines = {0};
    bool in_code = false;
    for (size_t length = 0; *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        if (strncmp(text, "```", 3) == 0)
            in_code = !in_code;
        else if (!in_code)
            list_push(arena, &lines, arena_copy_bytes(arena, text, length));
    }
    return lines;
}

/* GitHub's anchor: the heading in lower case, with hyphens for spaces and no other punctuation. */
static const char *anchor_of(Arena *arena, const char *heading)
{
    Text anchor = {0};
    for (const char *c = heading + strspn(heading, "#") + 1; *c; c++)
        if (*c == ' ' || *c == '-')
            text_add_char(&anchor, '-');
        else if (is_name_part(*c))
            text_add_char(&anchor, lower_case(*c));
    return text_finish(&anchor, arena);
}

static bool link_holds(Arena *arena, const char *page, const char *link)
{
    const int folder = (int)(strrchr(page, '/') - page), length = (int)strcspn(link, "#");
    const char *target =
        length ? arena_printf(arena, "%.*s/%.*s", folder, page, length, link) : page;
    if (!path_exists(target) || !link[length])
        return path_exists(target);
    const StringList lines = prose_of(arena, target);
    FOR_EACH (const char *const, line, &lines)
        if (**line == '#' && strcmp(anchor_of(arena, *line), link + length + 1) == 0)
            return true;
    return false;
}

/* `page` has a slash in it. */
static void find_broken_links(Arena *arena, const char *page, StringList *broken)
{
    const StringList lines = prose_of(arena, page);
    FOR_EACH (const char *const, line, &lines)
        for (const char *at = *line; (at = strstr(at, "](")); at++) {
            const char *link = arena_copy_bytes(arena, at + 2, strcspn(at + 2, ")"));
            if (!strpbrk(link, ": ") && !link_holds(arena, page, link))
                list_push(arena, broken, arena_printf(arena, "%s: %s", page, link));
        }
}

static void test_a_broken_link_is_found(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *page = sandbox_write(*state, "a.md",
                                     "## Is `runs.csv` new?\n```\n# Code\n```\n"
                                     "[a](#is-runscsv-new) [b](a.md#is-runscsv-new) [c](a.md)\n"
                                     "[d](#code) [e](a.md#is) [f](b.md)\n");
    StringList broken = {0};
    find_broken_links(arena, page, &broken);
    assert_string_equal(strings_join(arena, &broken, " "),
                        arena_printf(arena, "%s: #code %s: a.md#is %s: b.md", page, page, page));
}

static void test_links_lead_to_files_and_headings(void **state)
{
    static const char *const patterns[] = {"./README.md", "docs/*.md", "docs/*/*.md",
                                           "results/*/README.md"};
    Arena *arena = &((Sandbox *)*state)->arena;
    StringList broken = {0};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        glob_t pages;
        assert_int_equal(glob(patterns[i], 0, NULL, &pages), 0);
        for (size_t j = 0; j < pages.gl_pathc; j++)
            find_broken_links(arena, pages.gl_pathv[j], &broken);
        globfree(&pages);
    }
    expect(broken.count == 0, "these links lead nowhere:\n%s", strings_join(arena, &broken, "\n"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_every_key_of_the_experiment_has_a_row_with_its_default),
        sandbox_test(test_every_key_of_the_other_sections_is_described),
        sandbox_test(test_every_search_and_program_has_a_row_with_its_defaults),
        sandbox_test(test_every_method_for_equations_is_described),
        sandbox_test(test_every_command_and_option_is_described),
        sandbox_test(test_every_status_reason_and_column_of_runs_is_described),
        sandbox_test(test_every_column_of_a_results_folder_is_described),
        sandbox_test(test_every_column_of_a_comparison_is_described),
        sandbox_test(test_every_column_of_a_trace_is_described),
        sandbox_test(test_the_sample_configs),
        sandbox_test(test_a_broken_link_is_found),
        sandbox_test(test_links_lead_to_files_and_headings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
