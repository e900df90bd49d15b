#include "experiment/config/problems.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/number.h"
#include "experiment/config/formula_problem_section.h"
#include "experiment/config/given_set.h"
#include "experiment/config/probe.h"
#include "experiment/config/scripts.h"
#include "models/plugin/plugin.h"
#include "registry/registry.h"
#include "store/record.h"

enum { LEAST_BYTES_A_VARIABLE = 5 * sizeof(double) };

/* A problem of the list, with the values that its keys are to take. */
typedef struct {
    bool own; /* the section defines it */
    const Problem *built_in;
    const Section *section;
    Grid grid;
    Place place;
    bool in_group;
} ListedProblem;

static bool is_size_key(const char *key)
{
    return names_equal(key, "n") || names_equal(key, "m");
}

bool axis_check_start(const Axis *axis, Error *error)
{
    bool ambiguous = false;
    FOR_EACH (const Item, value, &axis->values)
        ambiguous |= value->text[0] != '[' && !is_random_start(value->text);
    if (!names_equal(axis->key, "x0") || axis->values.count == 1 || !ambiguous)
        return true;
    const Item *values = axis->values.items;
    return fail_input(error, values->place,
                      "several values of x0 are ambiguous, expected x0 = [%s, %s%s] for the "
                      "components of one start, or the problem listed once for each start",
                      values[0].text, values[1].text, axis->values.count > 2 ? ", ..." : "");
}

/* One start has one label, however its list is spaced. */
static const char *start_text(Arena *arena, const GivenStart *start, const char *written)
{
    if (start->list.count == 0 || strpbrk(written, "/*^(p"))
        return written;
    Text text = {0};
    for (size_t i = 0; i < start->list.count; i++)
        text_printf(&text, "%s%s", i ? ", " : "[", number_text(start->list.values[i]).text);
    text_add(&text, start->repeats ? ", ...]" : "]");
    return text_finish(&text, arena);
}

static bool read_start(Builder *builder, const Definition *value, ExperimentInstance *instance)
{
    Arena *arena = builder->arena;
    if (names_equal(value->name, "x0")) {
        if (!given_start_parse(arena, value, &instance->x0, builder->error))
            return false;
        list_push(arena, &instance->start,
                  (Definition){"x0", start_text(arena, &instance->x0, value->text), value->place});
        return true;
    }
    if (!number_parse(value->text, &instance->scale))
        return fail_input(builder->error, value->place, "scale is '%s', expected a number",
                          value->text);
    if (instance->scale != 1)
        list_push(arena, &instance->start, (Definition){"scale", value->text, value->place});
    return true;
}

bool instance_take_common_keys(Builder *builder, Definitions *values, const Definitions *kept,
                               ExperimentInstance *instance)
{
    instance->scale = 1;
    Definitions others = {0};
    FOR_EACH (const Definition, value, values) {
        const bool of_start = names_equal(value->name, "x0") || names_equal(value->name, "scale");
        if (stop_key_of(value->name)) {
            Definition rule = *value;
            if (!options_read_stop_key(builder->arena, &rule, &(Options){0}, builder->error))
                return false;
            list_push(builder->arena, &instance->stop_rules, rule);
        } else if (!of_start || entry_find(kept, value->name)) {
            list_push(builder->arena, &others, *value);
        } else if (!read_start(builder, value, instance)) {
            return false;
        }
    }
    *values = others;
    return true;
}

bool instances_add(Builder *builder, ExperimentInstance instance, ExperimentInstances *instances)
{
    const Options *options = &builder->experiment->options;
    const size_t n = instance.n;
    if (instance.in_group && (n < options->min_n || (options->max_n && n > options->max_n)))
        return true;
    if (!given_start_check(&instance.x0, instance.label, n, instance.place, builder->error))
        return false;
    if (instances->count == MAX_INSTANCES)
        return fail_input(builder->error, instance.place,
                          "there are too many instances, expected at most %zu", MAX_INSTANCES);
    list_push(builder->arena, instances, instance);
    return true;
}

static bool size_built_in(Builder *builder, const Definitions *values, ExperimentInstance *instance)
{
    const Problem *problem = instance->problem;
    FOR_EACH (const Definition, value, values) {
        if (problem->residual && name_is_among(set_keys, value->name)) {
            list_push(builder->arena, &instance->start, *value);
            continue;
        }
        if (!is_size_key(value->name))
            return fail_input(
                builder->error, value->place,
                "%s has no key '%s', expected n, %s, x0, scale or one such as stop.tolerance",
                problem->name, value->name, problem->residual ? "lower, upper, sum_max, set" : "m");
        instance->place = value->place;
        if (!count_entry_parse(value, 1,
                               names_equal(value->name, "n") ? &instance->n : &instance->m,
                               builder->error))
            return false;
    }
    if (!problem_resolve_size(problem, &instance->n, &instance->m, instance->place, builder->error))
        return false;
    instance->source = instance->label = problem->name;
    Arena *arena = builder->arena;
    list_push(arena, &instance->arguments,
              (Definition){"n", arena_printf(arena, "%zu", instance->n), NOWHERE});
    if (problem->m.adjustable)
        list_push(arena, &instance->arguments,
                  (Definition){"m", arena_printf(arena, "%zu", instance->m), NOWHERE});
    return true;
}

static bool load_own(Builder *builder, const Section *section, Definitions *values,
                     ExperimentInstance *instance)
{
    const Definition *library = code_line(values);
    if (library && language_of(library))
        return script_load_problem(builder, values, instance);
    if (!library)
        return formula_problem_section_load(builder, values, section->place, instance);
    Definitions parameters = {0};
    FOR_EACH (Definition, value, values) {
        *value = explicit_watch(builder->arena, *value);
        if (value != library)
            list_push(builder->arena, &parameters, *value);
    }
    instance->problem = plugin_problem(builder->arena, instance->label,
                                       explicit_path(builder->arena, library->place, library->text),
                                       &parameters, library->place, builder->error);
    return instance->problem != NULL;
}

/* They head columns of runs.csv. */
static bool check_metric_names(Builder *builder, const Problem *problem, Place place)
{
    const StringList *names = &problem->metric_names;
    if (names->count > MAX_METRICS)
        return fail_input(builder->error, place, "%s has %zu figures, expected at most %d",
                          problem->name, names->count, MAX_METRICS);
    Index seen = {0};
    for (size_t i = 0; i < names->count; i++)
        if (!is_metric_name(names->items[i]) ||
            index_intern(builder->arena, &seen, names->items[i], i) != i)
            return fail_input(builder->error, place,
                              "%s cannot have a figure named '%.60s', expected up to %d letters, "
                              "digits and _ that name no other figure or column of runs.csv",
                              problem->name, names->items[i], MAX_METRICS);
    return true;
}

/* In the explicit form each choice of parameters has a section, and n stays in the list. */
static void write_own(Builder *builder, const Definitions *values, ExperimentInstance *instance)
{
    Arena *arena = builder->arena;
    Section *written = ini_section(&builder->experiment->explicit_form, SECTION_PROBLEM,
                                   instance->source, NOWHERE);
    FOR_EACH (const Definition, value, values) {
        Definition entry = {.name = value->name, .text = canonical_value(arena, value->text)};
        if (names_equal(value->name, "library") ||
            plugin_parameter_is_path(instance->problem, value->name))
            entry.text = explicit_path(arena, value->place, value->text);
        if (names_equal(value->name, "n"))
            list_push(arena, &instance->arguments, entry);
        if (!entry_find(&written->entries, entry.name))
            list_push(arena, &written->entries, entry);
    }
}

static bool make_own(Builder *builder, const ListedProblem *listed, Combination *combination,
                     ExperimentInstance *instance)
{
    Definitions tags = {0};
    FOR_EACH (const Definition, tag, &combination->tags)
        if (!names_equal(tag->name, "n") && entry_find(&combination->values, tag->name))
            list_push(builder->arena, &tags, *tag);
    instance->source = instance->label =
        variant_extend(builder->arena, &instance->variant, listed->section->name, &tags);
    instance->users_own = true;
    /* Checking a formula problem's indices takes time in n, so a hopeless n is refused first. */
    if (!load_own(builder, listed->section, &combination->values, instance) ||
        !check_metric_names(builder, instance->problem, listed->section->place) ||
        !builder_check_memory(
            builder, (double)instance->problem->n.default_n * (double)LEAST_BYTES_A_VARIABLE,
            instance->label, listed->place) ||
        !problem_resolve_size(instance->problem, &instance->n, &instance->m, listed->place,
                              builder->error))
        return false;
    write_own(builder, &combination->values, instance);
    /* Only a whole experiment has runs to store. */
    return builder->mode != BUILD_WHOLE || !code_line(&combination->values) ||
           instance_probe(builder, instance);
}

static bool add_each_combination(Builder *builder, const ListedProblem *listed,
                                 ExperimentInstances *instances)
{
    /* The x0 of a formula problem or a script is its standard start, and it may have a value named
     * scale. */
    const bool has_own_keys = listed->own && !entry_find(&listed->section->entries, "library");
    const Definitions kept = has_own_keys ? listed->section->entries : (Definitions){0};
    size_t count = 0;
    if (!grid_count(&listed->grid, MAX_INSTANCES, listed->place, &count, builder->error))
        return false;
    for (size_t i = 0; i < count; i++) {
        Combination combination = grid_combination(&listed->grid, i);
        ExperimentInstance instance = {
            .problem = listed->built_in, .place = listed->place, .in_group = listed->in_group};
        if (!instance_take_common_keys(builder, &combination.values, &kept, &instance) ||
            !(listed->own ? make_own(builder, listed, &combination, &instance)
                          : size_built_in(builder, &combination.values, &instance)) ||
            (instance.problem->residual &&
             !given_set_read(builder->arena, &combination.values, &instance, builder->error)) ||
            !instances_add(builder, instance, instances))
            return false;
    }
    return true;
}

/* Whether the values of a key may be ranges, such as 1:100. */
static bool has_range(const char *key, const char *text)
{
    return (is_size_key(key) || names_equal(key, "draw")) && strchr(text, ':');
}

static bool add_axis(Builder *builder, Axis axis, bool named, ListedProblem *listed)
{
    bool counts = is_size_key(axis.key);
    FOR_EACH (const Item, value, &axis.values)
        counts |= has_range(axis.key, value->text);
    const bool checked = counts ? axis_expand_counts(builder->arena, &axis, builder->error)
                                : axis_check_reals(&axis, builder->error);
    grid_add(&listed->grid, axis, named);
    return checked && axis_check_start(&axis, builder->error);
}

static bool add_entries(Builder *builder, ListedProblem *listed)
{
    FOR_EACH (const Definition, entry, &listed->section->entries) {
        Axis axis = {.key = entry->name};
        if (!has_range(entry->name, entry->text) && !is_list_of_numbers(entry->text))
            grid_add_single(&listed->grid, entry);
        else if (!list_of_values(builder->arena, entry, &axis.values, builder->error) ||
                 !add_axis(builder, axis, false, listed))
            return false;
    }
    return true;
}

/* `of_set` are the arguments of the set that names the problem, or NULL. */
static bool add_problem(Builder *builder, const Call *call, const Section *section,
                        const Axes *of_set, ExperimentInstances *instances)
{
    ListedProblem listed = {.section = section,
                            .grid = {.arena = builder->arena},
                            .place = call->place,
                            .in_group = of_set != NULL};
    listed.own = section && section_defines_problem(section);
    if (!listed.own)
        listed.built_in = problem_find(builder->arena, call->name);
    if (section && !add_entries(builder, &listed))
        return false;
    const Axes *layers[] = {&call->arguments, of_set};
    for (size_t i = 0; i < COUNT_OF(layers) && layers[i]; i++)
        FOR_EACH (const Axis, axis, layers[i])
            if (!add_axis(builder, *axis, true, &listed))
                return false;
    return add_each_combination(builder, &listed, instances);
}

static bool add_set(Builder *builder, const ProblemSet *set, const Call *set_call,
                    ExperimentInstances *instances)
{
    Items members = {0};
    if (!list_of_names(builder->arena, &(Definition){set->name, set->members, NOWHERE}, &members,
                       builder->error))
        return false;
    FOR_EACH (Item, member, &members) {
        Call call;
        Section *section = NULL;
        member->place = set_call->place;
        if (!builder_look_up(builder, SECTION_PROBLEM, member, "n", &call, &section) ||
            !add_problem(builder, &call, section, &set_call->arguments, instances))
            return false;
    }
    return true;
}

bool instances_from_name(Builder *builder, const ListedName *name, ExperimentInstances *instances)
{
    if (name->set)
        return add_set(builder, name->set, &name->call, instances);
    if (!name->section && is_sif_name(name->call.name))
        return instances_from_sif(builder, &name->call, instances);
    return add_problem(builder, &name->call, name->section, NULL, instances);
}
