#include "experiment/folder/selection.h"

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "experiment/config/experiment_build.h"
#include "experiment/config/grid.h"
#include "experiment/run/execution.h"
#include "registry/registry.h"
#include "system/warning.h"

typedef struct {
    const RunTable *table;
    Arena *arena;
    LIST(size_t) methods; /* places in the table; none for all */
    bool *instances;      /* whether each is chosen */
    Error *error;
} Selection;

static RunTable chosen_runs(const Selection *selection)
{
    const RunTable *from = selection->table;
    RunTable to = {.arena = from->arena};
    const size_t count = selection->methods.count ? selection->methods.count : from->methods.count;
    size_t *old_method = arena_new(selection->arena, size_t, count);
    for (size_t i = 0; i < count; i++) {
        const size_t old = selection->methods.count ? selection->methods.items[i] : i;
        old_method[table_method_variant(&to, from->methods.items[old], from->variants.items[old])] =
            old;
    }

    for (size_t instance = 0; instance < from->instances.count; instance++) {
        if (selection->instances && !selection->instances[instance])
            continue;
        const uint32_t new_instance = table_instance(&to, from->instances.items[instance]);
        for (size_t i = 0; i < to.methods.count * from->starts; i++) {
            const size_t method = i / from->starts;
            const Run *found = table_find(from, instance, old_method[method], i % from->starts);
            Run run = found ? *found : run_blank();
            run.instance = new_instance;
            run.method = (uint32_t)method;
            if (found)
                table_add(&to, &run);
        }
    }
    return to;
}

void selection_sort(RunTable *table)
{
    *table = chosen_runs(&(Selection){.table = table, .arena = table->arena});
}

static bool absent(const Selection *selection, const Item *item, const char *kind,
                   const Suggestion *suggestion)
{
    error_set(selection->error, ERROR_INPUT, item->place,
              "no runs of '%s', expected a %s that the sources have", suggestion->wanted, kind);
    error_suggest(selection->error, suggestion);
    return false;
}

typedef bool Chooser(Selection *selection, const Item *item, const char *name,
                     const Definitions *values);

/* Each combination of the values in an item's brackets must have runs. */
static bool choose_combinations(Selection *selection, const Item *item, const Call *call,
                                Chooser *choose)
{
    Grid grid = {.arena = selection->arena};
    size_t count = 0;
    grid_add_all(&grid, &call->arguments, true);
    if (!grid_count(&grid, MAX_INSTANCES, item->place, &count, selection->error))
        return false;
    for (size_t i = 0; i < count; i++) {
        const Definitions values = grid_combination(&grid, i).values;
        if (!choose(selection, item, call->name, &values))
            return false;
    }
    return true;
}

/* HS2 stands for HS2(rho=1) too. */
static bool choose_label(Selection *selection, const Item *item, const char *name,
                         const Definitions *values)
{
    const char *label = label_with_tags(selection->arena, name, values);
    const StringList *all = &selection->table->methods;
    const size_t before = selection->methods.count;
    size_t place = 0;
    const bool exact = table_has_method(selection->table, label, &place);
    Suggestion suggestion = {.wanted = label};
    for (size_t i = 0; i < all->count; i++) {
        suggestion_offer(&suggestion, all->items[i]);
        if (exact ? i == place : names_equal(bare_name(selection->arena, all->items[i]), label))
            list_push(selection->arena, &selection->methods, i);
    }
    return selection->methods.count > before || absent(selection, item, "method", &suggestion);
}

static bool choose_methods(Selection *selection, const Item *item)
{
    Call call = {.name = unquoted(selection->arena, item->text)};
    size_t place = 0;
    return (table_has_method(selection->table, call.name, &place) ||
            call_parse(selection->arena, item, NULL, &call, selection->error)) &&
           choose_combinations(selection, item, &call, choose_label);
}

static bool is_size(const char *text, size_t size)
{
    size_t wanted = 0;
    return count_parse(text, &wanted) && wanted == size;
}

static bool matches(const Instance *instance, const char *name, const Definitions *values)
{
    Arena arena = {0};
    bool match = names_equal(bare_name(&arena, instance->variant.name), name);
    FOR_EACH (const Definition, value, values) {
        const Tag *tag = variant_tag(&instance->variant, value->name);
        if (names_equal(value->name, "n"))
            match &= is_size(value->text, instance->n);
        else if (names_equal(value->name, "m"))
            match &= is_size(value->text, instance->m);
        else
            match &= tag && names_equal(tag->value, canonical_value(&arena, value->text));
    }
    arena_free(&arena);
    return match;
}

/* A bare name chooses every size and start of the problem. */
static bool choose_matches(Selection *selection, const Item *item, const char *name,
                           const Definitions *values)
{
    const char *label = label_with_tags(selection->arena, name, values);
    Suggestion suggestion = {.wanted = label};
    bool any = false;
    for (size_t i = 0; i < selection->table->instances.count; i++) {
        const Instance *instance = &selection->table->instances.items[i];
        if (names_equal(instance->problem, label) || matches(instance, name, values))
            any = selection->instances[i] = true;
        else if (!any && values->count == 0)
            suggestion_offer(&suggestion, instance->problem);
    }
    return any || absent(selection, item, "problem", &suggestion);
}

/* A set means just the instances that it would in a config. */
static bool choose_set(Selection *selection, const Item *item)
{
    Ini ini = {.arena = selection->arena};
    Experiment experiment;
    ini_set(&ini, SECTION_EXPERIMENT, "methods", "SD", item->place);
    ini_set(&ini, SECTION_EXPERIMENT, "problems", item->text, item->place);
    if (!experiment_build(&ini, BUILD_NAMED, &experiment, selection->error))
        return false;
    size_t missing = 0, place = 0;
    FOR_EACH (const ExperimentInstance, named, &experiment.instances) {
        const Instance instance = experiment_instance(named);
        if (table_has_instance(selection->table, &instance, &place))
            selection->instances[place] = true;
        else
            missing++;
    }
    if (missing == experiment.instances.count)
        return absent(selection, item, "set", &(Suggestion){.wanted = item->text});
    if (missing > 0)
        warning("the sources lack %zu of the %zu instances of %s", missing,
                experiment.instances.count, item->text);
    return true;
}

static bool is_problem(const RunTable *table, const char *label)
{
    FOR_EACH (const Instance, instance, &table->instances)
        if (names_equal(instance->problem, label))
            return true;
    return false;
}

static bool choose_problems(Selection *selection, const Item *item)
{
    const char *label = unquoted(selection->arena, item->text);
    if (is_problem(selection->table, label))
        return choose_matches(selection, item, label, &(Definitions){0});
    Call call;
    if (!call_parse(selection->arena, item, "n", &call, selection->error))
        return false;
    if (problem_set_find(call.name))
        return choose_set(selection, item);
    return choose_combinations(selection, item, &call, choose_matches);
}

static bool choose_each(Selection *selection, const char *option, const char *list,
                        bool (*choose)(Selection *, const Item *))
{
    const Definition value = {option, list, {.file = option}};
    Items items = {0};
    if (!list_of_names(selection->arena, &value, &items, selection->error))
        return false;
    FOR_EACH (const Item, item, &items)
        if (!choose(selection, item))
            return false;
    return items.count > 0 ||
           fail_input(selection->error, value.place, "the list is empty, expected names");
}

bool selection_apply(RunTable *table, const char *methods, const char *problems, Error *error)
{
    Selection selection = {.table = table, .arena = table->arena, .error = error};
    if (problems)
        selection.instances = arena_new(table->arena, bool, table->instances.count);
    if ((methods && !choose_each(&selection, "--methods", methods, choose_methods)) ||
        (problems && !choose_each(&selection, "--problems", problems, choose_problems)))
        return false;
    *table = chosen_runs(&selection);
    return true;
}
