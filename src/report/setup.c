#include "report/setup.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"
#include "core/method/build.h"
#include "experiment/config/options.h"
#include "experiment/config/results.h"
#include "experiment/config/scripts.h"
#include "report/format/wording.h"
#include "system/machine.h"
#include "system/paths.h"

/* A search of formulas is followed by them: the lines of its section that are no settings. */
static const char *search_in_full(const Ini *config, const char *search)
{
    Call call;
    Error ignored;
    const Section *section =
        call_parse(config->arena, &(Item){.text = search}, NULL, &call, &ignored)
            ? ini_find(config, SECTION_SEARCH, call.name)
            : NULL;
    if (!section || entry_find(&section->entries, "library"))
        return search;
    StringList formulas = {0};
    FOR_EACH (const Definition, entry, &section->entries)
        if (!axis_find(&call.arguments, entry->name))
            list_push(config->arena, &formulas,
                      arena_printf(config->arena, "%s = %s", entry->name, entry->text));
    return formulas.count == 0 ? search
                               : arena_printf(config->arena, "%s, where %s", search,
                                              strings_join(config->arena, &formulas, "; "));
}

/* All that the printer writes but the search and the restarts, which a report states apart. */
static const char *definition_text(Arena *arena, MethodSpec spec)
{
    spec.search.text = NULL;
    const Definitions lines = method_spec_write(arena, &spec);
    StringList parts = {0};
    FOR_EACH (const Definition, line, &lines)
        if (!names_equal(line->name, "restart") &&
            (spec.accelerate || !names_equal(line->name, "accelerate")))
            list_push(arena, &parts,
                      arena_printf(arena, "%s = %s", line->name,
                                   is_location(line) ? path_name(line->text) : line->text));
    return strings_join(arena, &parts, "; ");
}

MethodNote method_note(const Ini *config, const MethodSpec *spec, const char *label)
{
    Arena *arena = config->arena;
    MethodNote note = {.label = label,
                       .spec = *spec,
                       .formula = definition_text(arena, *spec),
                       .restart = method_restart_text(arena, spec),
                       .search_call = spec->search.text};
    Search own;
    Error ignored;
    if (spec->search.text)
        note.search = search_in_full(config, spec->search.text);
    else if (spec->program && spec->program->search && program_search(arena, spec, &own, &ignored))
        note.search_call = search_text(arena, own.rule->name, &own);
    return note;
}

/* NULL for a key that is absent or switched off. */
static const char *limit_of(const Ini *config, const char *key)
{
    const char *value = ini_value(config, SECTION_EXPERIMENT, key);
    return value && !names_equal(value, "none") && strcmp(value, "0") != 0 ? value : NULL;
}

static const char *rules_text(Arena *arena, const char *item)
{
    const Definitions rules = stop_rules_of_item(arena, item);
    StringList parts = {0};
    FOR_EACH (const Definition, rule, &rules)
        list_push(arena, &parts, arena_printf(arena, "%s = %s", rule->name, rule->text));
    return words_join(arena, &parts, parts.count);
}

/* An item of the problem list without its stopping rules, or else its bare name. */
static const char *instance_in_words(Arena *arena, const Item *item, bool bare)
{
    Call call;
    Error ignored;
    if (!call_parse(arena, item, "n", &call, &ignored))
        return item->text;
    Definitions others = {0};
    FOR_EACH (const Axis, axis, &call.arguments)
        if (!stop_key_of(axis->key))
            list_push(arena, &others,
                      (Definition){.name = axis->key, .text = axis->values.items[0].text});
    const char *name = path_name(call.name);
    return bare ? bare_name(arena, name) : call_text(arena, name, &others);
}

/* A clause for each set of stopping rules that some problems have in place of the experiment's. A
 * problem whose instances all agree goes by its name alone. */
static StringList own_stopping_rules(const Ini *config)
{
    enum { MOST_NAMED = 12 };
    Arena *arena = config->arena;
    const char *list = ini_value(config, SECTION_EXPERIMENT, "problems");
    Items items = {0};
    StringList clauses = {0};
    Error ignored;
    if (!list || !strstr(list, "stop.") ||
        !list_of_names(arena, &(Definition){"problems", list, NOWHERE}, &items, &ignored))
        return clauses;
    /* Each item's problem is known by its first item. */
    size_t *first = arena_new(arena, size_t, items.count);
    bool *differ = arena_new(arena, bool, items.count);
    const char **rules = arena_new(arena, const char *, items.count);
    Index problems = {0};
    for (size_t i = 0; i < items.count; i++) {
        rules[i] = rules_text(arena, items.items[i].text);
        first[i] =
            index_intern(arena, &problems, instance_in_words(arena, &items.items[i], true), i);
        differ[first[i]] |= strcmp(rules[i], rules[first[i]]) != 0;
    }
    NameGroups groups = {0};
    for (size_t i = 0; i < items.count; i++)
        if (rules[i][0] && (differ[first[i]] || first[i] == i))
            groups_add(arena, &groups, rules[i],
                       instance_in_words(arena, &items.items[i], !differ[first[i]]));
    FOR_EACH (const NameGroup, group, &groups)
        list_push(arena, &clauses,
                  arena_printf(arena, "on %s, %s", words_join(arena, &group->names, MOST_NAMED),
                               group->key));
    return clauses;
}

/* The paragraph on the set-up states them all, and the screen the first few. */
static void note_own_stopping_rules(const Ini *config, Setup *setup)
{
    enum { MOST_ON_SCREEN = 3 };
    static const char opening[] =
        "Some problems have stopping rules of their own, which all methods share:";
    Arena *arena = config->arena;
    const StringList clauses = own_stopping_rules(config);
    if (clauses.count == 0)
        return;
    if (setup->stopping)
        setup->stopping = arena_printf(arena, "%s. %s %s", setup->stopping, opening,
                                       strings_join(arena, &clauses, "; "));
    list_push(arena, &setup->notes,
              arena_printf(arena, "%s %s.", opening, words_list(arena, &clauses, MOST_ON_SCREEN)));
}

static const char *stopping_clause(const Ini *config, bool of_equations)
{
    const struct {
        const char *key, *before, *after;
    } clauses[] = {
        {"relative_tolerance", " or ", " times its value at the start"},
        {"himmelblau", ", or when f changes by less than ", " (Himmelblau's rule)"},
        {"stop", ", or after a step with ", ""},
        {"max_iterations", ", or after ", " iterations"},
        {"max_evaluations", ", or after ",
         of_equations ? " values of F" : " evaluations of f and the gradient"},
        {"time_limit", ", or after ", " seconds"},
    };
    const char *tolerance = ini_value(config, SECTION_EXPERIMENT, "tolerance");
    const char *norm = ini_value(config, SECTION_EXPERIMENT, "norm");
    if (!tolerance || !norm)
        return NULL;
    Text clause = {0};
    text_printf(&clause, "the %s norm of %s is at most %s",
                names_equal(norm, "inf") ? "maximum" : "Euclidean",
                of_equations ? "F" : "the gradient", tolerance);
    for (size_t i = 0; i < COUNT_OF(clauses); i++)
        if (limit_of(config, clauses[i].key))
            text_printf(&clause, "%s%s%s", clauses[i].before, limit_of(config, clauses[i].key),
                        clauses[i].after);
    return text_finish(&clause, config->arena);
}

/* A solver that is given no callback cannot be stopped at the tolerance, as the others are. */
static void note_solvers_without_steps(const Ini *config, StringList *notes)
{
    Arena *arena = config->arena;
    StringList names = {0};
    FOR_EACH (Section *const, section, &config->sections) {
        const Definitions *lines = &(*section)->entries;
        const Definition *call = entry_find(lines, "call");
        if ((*section)->kind != SECTION_METHOD || !call || !code_line(lines) ||
            !strchr(call->text, '='))
            continue;
        const bool has_step = !entry_find(lines, "step") &&
                              (formula_uses(call->text, "step") || strstr(call->text, "step("));
        if (!has_step && !formula_uses(call->text, "problem"))
            strings_add_once(arena, &names, bare_name(arena, (*section)->name));
    }
    if (names.count > 0)
        list_push(arena, notes,
                  arena_printf(arena,
                               "The stopping rule of %s is the solver's own, so its counts may "
                               "include work beyond the tolerance.",
                               words_join(arena, &names, 4)));
}

/* Times compare languages, and not methods, unless all the code is in one. */
static void note_languages(const Ini *config, StringList *notes)
{
    Arena *arena = config->arena;
    StringList used = {0};
    bool scripts = false;
    for (size_t i = 0; i < config->sections.count; i++) {
        const Section *section = config->sections.items[i];
        const Definition *line = code_line(&section->entries);
        const Language *language = line ? language_of(line) : NULL;
        if (language || section->kind == SECTION_METHOD)
            strings_add_once(arena, &used, language ? language->name : "C");
        scripts |= language != NULL;
    }
    if (scripts)
        list_push(arena, notes,
                  arena_printf(arena,
                               "CPU times include code in %s and the calls to it. Do not compare "
                               "times across languages; the counts are comparable.",
                               words_join(arena, &used, used.count)));
}

static Setup setup_of(const Ini *config, const Options *options)
{
    Arena *arena = config->arena;
    const StringList machines = results_lines(config, "machine");
    Text text = {0};
    ini_write(config, &text);
    Setup setup = {.counts_searches = options->counting == COUNTING_SEARCHES,
                   .version = ini_value(config, SECTION_RESULTS, "version"),
                   .machine = machines.count ? strings_join(arena, &machines, "; ") : NULL,
                   .config = text_finish(&text, arena),
                   .notes = results_lines(config, "notes")};
    const char *kind = !ini_value(config, SECTION_EXPERIMENT, "perturbation") ? ""
                       : options->perturbation == PERTURBATION_SYMMETRIC
                           ? ", in which equal components move equally"
                           : ", in which the components move independently";
    if (options->starts > 1 && options->perturbation == PERTURBATION_ROUNDING)
        setup.starts =
            arena_printf(arena,
                         "the standard start and %s from it with errors the size of rounding in x, "
                         "f, the gradient and the inner products (seed %zu)",
                         words_count(arena, options->starts - 1, "rerun"), options->seed);
    else if (options->starts > 1)
        setup.starts = arena_printf(arena,
                                    "the standard start and %s of it, of "
                                    "relative size %g (seed %zu)%s",
                                    words_count(arena, options->starts - 1, "random perturbation"),
                                    options->perturb, options->seed, kind);
    FOR_EACH (Section *const, section, &config->sections) {
        /* A section that only says how an imported method looks does not define it. */
        if ((*section)->kind != SECTION_METHOD || lines_without_looks(arena, *section).count == 0)
            continue;
        const MethodSpec spec = results_method(arena, *section);
        list_push(arena, &setup.methods, method_note(config, &spec, (*section)->name));
    }
    bool of_equations = false;
    FOR_EACH (const MethodNote, note, &setup.methods)
        of_equations |= method_spec_is_for_equations(&note->spec);
    setup.stopping = stopping_clause(config, of_equations);
    note_own_stopping_rules(config, &setup);
    note_languages(config, &setup.notes);
    note_solvers_without_steps(config, &setup.notes);
    return setup;
}

bool report_options_from(const Ini *config, ReportOptions *options, Error *error)
{
    /* Reading fills in the defaults, and those must not pass for facts about imported runs. */
    Ini copy = {.arena = config->arena};
    const Section *experiment = ini_find(config, SECTION_EXPERIMENT, "");
    if (experiment)
        *ini_section(&copy, SECTION_EXPERIMENT, "", NOWHERE) = *experiment;
    Options read;
    if (!options_read(&copy, &read, error))
        return false;
    *options =
        (ReportOptions){.title = ini_value(config, SECTION_EXPERIMENT, "title"),
                        .baseline = ini_value(config, SECTION_EXPERIMENT, "baseline"),
                        .gradient_weight = read.gradient_weight,
                        .measure = (Measure)read.measure,
                        .cells = read.cells,
                        .failure_mark = ini_value(config, SECTION_EXPERIMENT, "failure_mark"),
                        .caption = ini_value(config, SECTION_EXPERIMENT, "caption"),
                        .label = read.label,
                        .cells_in_columns = read.cell_layout == CELLS_IN_COLUMNS,
                        .totals = read.totals,
                        .floats = read.table_style == TABLE_FLOAT,
                        .table_width = read.table_width,
                        .plot_width = read.plot_width,
                        .plot_formats = read.plot_formats,
                        .printed_as_solved = read.printed_as_solved,
                        .reruns = read.reruns,
                        .seed = read.seed,
                        .plots = read.plots,
                        .show_values = read.show_values,
                        .worse_minimum_fails = read.worse_minimum_fails,
                        .small_change_solves = read.himmelblau_solves,
                        .jobs = machine_cores(),
                        .width = terminal_width(),
                        .coloured = terminal_takes_colour(),
                        .setup = setup_of(config, &read)};
    return looks_read(config, &options->looks, error);
}
