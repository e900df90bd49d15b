#include "experiment/folder/sources.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "experiment/config/grid.h"
#include "experiment/config/options.h"
#include "experiment/config/results.h"
#include "experiment/folder/folder.h"
#include "experiment/folder/selection.h"
#include "experiment/folder/shards.h"
#include "import/impossible.h"
#include "system/paths.h"
#include "system/warning.h"

typedef LIST(Ini *) Configs;

/* The notes on missing shards and on mixed machines are worked out anew for each join. */
static void drop_passing_notes(Ini *config)
{
    const StringList notes = results_lines(config, "notes");
    StringList kept = {0};
    for (size_t i = 0; i < notes.count; i++)
        if (strstr(notes.items[i], MISSING_SHARDS) != notes.items[i] &&
            strstr(notes.items[i], MIXED_MACHINES) != notes.items[i])
            list_push(config->arena, &kept, notes.items[i]);
    results_set_lines(config, "notes", &kept);
}

/* A source without a config.ini gets an empty one. */
static bool read_config(Arena *arena, const char *path, Ini *config, Error *error)
{
    *config = (Ini){.arena = arena};
    if (!path_is_folder(path))
        return true;
    if (!path_exists(path_join(arena, path, RUNS_NAME)))
        return fail_input(error, (Place){.file = path},
                          "the folder has no " RUNS_NAME ", expected %s",
                          folder_kind(arena, path) == FOLDER_OF_RUN
                              ? "a finished experiment; `cgbench run` goes on where it stopped"
                              : "a results folder, or a file of runs");
    const char *file = path_join(arena, path, CONFIG_NAME);
    if (path_exists(file) &&
        !(ini_read(config, file, NOWHERE, error) && results_check_format(config, error)))
        return false;
    results_upgrade(config);
    if (ini_value(config, SECTION_EXPERIMENT, "timing") &&
        !ini_value(config, SECTION_EXPERIMENT, "counting"))
        ini_set(config, SECTION_EXPERIMENT, "counting", "all", NOWHERE);
    results_move_paths(config, path, ".");
    drop_passing_notes(config);
    return true;
}

static bool read_runs(Arena *arena, const char *path, Ini *config, ReadOptions *reading,
                      RunTable *table, Error *error)
{
    const char *count = ini_value(config, SECTION_RESULTS, "runs");
    const size_t before = table->runs.count;
    if (count && strcmp(count, "0") == 0) /* there were more shards than runs */
        return true;
    const char *file = path_is_folder(path) ? path_join(arena, path, RUNS_NAME) : path;
    if (!table_read_with(table, file, file == path ? reading : &(ReadOptions){0}, error))
        return false;
    const StringList doubts = file == path
                                  ? doubtful_runs(arena, table, before, reading->solved_if != NULL)
                                  : (StringList){0};
    FOR_EACH (const char *const, sentence, &doubts)
        config_add_caution(config, *sentence);
    for (size_t i = 0; i < table->methods.count; i++) {
        const Section *section = ini_find(config, SECTION_METHOD, table->methods.items[i]);
        const Definition *search = section ? entry_find(&section->entries, "search") : NULL;
        if (search)
            table->variants.items[i].search = search->text;
    }
    if (count && strcmp(count, arena_printf(arena, "%zu", table->runs.count - before)) != 0)
        warning("%s has %zu runs, but it was written with %s, so it may have been edited", file,
                table->runs.count - before, count);
    return true;
}

/* A statement on how the runs were made stays only if it holds for every source. */
static void keep_what_agrees(const Configs *configs, size_t starts, Ini *joined)
{
    for (const ExperimentKey *key = experiment_keys; key->name; key++) {
        const char *value = ini_value(joined, SECTION_EXPERIMENT, key->name);
        const bool describes = key->scope == SCOPE_RUN || key->scope == SCOPE_STARTS;
        bool agrees = true, contradicts = false;
        for (size_t i = 0; value && i < configs->count; i++) {
            const char *other = ini_value(configs->items[i], SECTION_EXPERIMENT, key->name);
            agrees = agrees && other && strcmp(other, value) == 0;
            contradicts = contradicts || (other && strcmp(other, value) != 0);
        }
        const bool matters =
            key->scope == SCOPE_STARTS ? starts > 1 : strcmp(key->name, "audit") != 0;
        if (contradicts && describes && matters)
            config_add_caution(
                joined,
                arena_printf(joined->arena,
                             "the sources differ in %s, so their runs may not be comparable",
                             key->name));
        if (contradicts && strcmp(key->name, "gradient_weight") == 0)
            warning("the sources differ in gradient_weight; unless you set it, the report takes "
                    "the first one's, %s",
                    value);
        if (!agrees && describes)
            ini_set(joined, SECTION_EXPERIMENT, key->name, NULL, NOWHERE);
    }
}

static void join_configs(const Configs *configs, Sources *sources)
{
    Ini *joined = &sources->config;
    static const char *const unions[] = {"machine", "notes"};
    bool one_experiment = true, all_described = true;
    for (size_t i = 0; i < configs->count; i++) {
        const Ini *config = configs->items[i];
        for (size_t k = 0; k < COUNT_OF(unions) && ini_find(config, SECTION_RESULTS, ""); k++) {
            const StringList lines = results_lines(config, unions[k]);
            config_add_lines(joined, unions[k], &lines);
        }
        one_experiment = one_experiment && results_of_one_experiment(configs->items[0], config);
        all_described = all_described && ini_value(config, SECTION_RESULTS, "machine");
    }
    keep_what_agrees(configs, sources->table.starts, joined);
    FOR_EACH (const char *const, caution, &sources->inventory.cautions)
        config_add_caution(joined, *caution);
    if (!one_experiment)
        inventory_rewrite_lists(&sources->inventory, &sources->table, joined);
    if (!all_described && ini_value(joined, SECTION_RESULTS, "machine"))
        config_add_caution(joined, "some runs are imported, and may have been made on another "
                                   "machine or under other stopping rules");
    config_check_machines(joined);
}

/* A value of F is no value of f, so the two kinds of run have no cost in common. */
static bool check_one_kind(const Sources *sources, Error *error)
{
    const Ini *config = &sources->config;
    bool solves_equations = false, minimises = false;
    for (size_t i = 0; i < config->sections.count && !solves_equations; i++) {
        const Section *section = config->sections.items[i];
        if (section->kind == SECTION_METHOD) {
            const MethodSpec spec = results_method(config->arena, section);
            solves_equations = method_spec_is_for_equations(&spec);
        }
    }
    FOR_EACH (const Run, run, &sources->table.runs)
        minimises |= run->ng > 0;
    return !(solves_equations && minimises) ||
           fail_input(
               error, NOWHERE,
               "some sources solve equations and others minimise functions, expected one kind "
               "in a report");
}

bool sources_load(Arena *arena, const StringList *paths, ReadOptions *reading, Sources *sources,
                  Error *error)
{
    *sources = (Sources){.table = {.arena = arena}, .config = {.arena = arena}};
    Configs configs = {0};
    ShardSet shards = {0};
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        Ini *config = arena_new(arena, Ini, 1);
        if (!read_config(arena, path, config, error) ||
            !shards_add(&shards, config, path, &sources->table, error) ||
            !read_runs(arena, path, config, reading, &sources->table, error) ||
            !inventory_add(&sources->inventory, config, path, &sources->config, error))
            return false;
        list_push(arena, &configs, config);
    }
    if (paths->count > 1 && !check_one_kind(sources, error))
        return false;
    if (paths->count > 1)
        selection_sort(&sources->table);
    sources->copies = run_copies_of(&sources->table, paths);
    join_configs(&configs, sources);
    /* A runs.csv without its folder still tells. */
    if (table_has_counting(&sources->table, true) && !table_has_counting(&sources->table, false))
        ini_set(&sources->config, SECTION_EXPERIMENT, "counting", "searches", NOWHERE);
    const char *missing = shards_settle(&shards, &sources->config);
    if (missing)
        config_add_caution(&sources->config, missing);
    return true;
}

/* The table's own spelling of a label, or NULL. A config has lost any typeset dashes. */
static const char *method_named(const RunTable *table, const char *label)
{
    size_t place = 0;
    if (table_has_method(table, label, &place) ||
        table_has_method(table, label_canonical(table->arena, label), &place))
        return table->methods.items[place];
    for (size_t i = 0; i < table->methods.count; i++)
        if (names_equal(utf8_plain_copy(table->arena, table->methods.items[i]), label))
            return table->methods.items[i];
    return NULL;
}

void sources_settle_baseline(Sources *sources, const char *of_folder)
{
    const RunTable *table = &sources->table;
    const char *wanted = ini_value(&sources->config, SECTION_EXPERIMENT, "baseline");
    const char *found = wanted ? method_named(table, wanted) : NULL;
    if (!found && wanted == of_folder && table->methods.count > 0) {
        found = table->methods.items[0];
        if (wanted)
            warning("the baseline %s is not among the methods, so %s takes its place", wanted,
                    found);
    }
    if (found)
        ini_set(&sources->config, SECTION_EXPERIMENT, "baseline", found, NOWHERE);
}
