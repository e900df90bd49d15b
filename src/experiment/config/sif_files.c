/* SIF files, and patterns of them, in the problem list. */
#include <fnmatch.h>
#include <glob.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/number.h"
#include "experiment/config/problems.h"
#include "models/sif/sif.h"
#include "system/paths.h"

bool is_sif_name(const char *name)
{
    return name_ends_with(name, ".sif") || strchr(name, '/') || strpbrk(name, "*?");
}

static const SifParameter *parameter_find(const SifSummary *summary, const char *key)
{
    FOR_EACH (const SifParameter, parameter, &summary->parameters)
        if (names_equal(parameter->name, key))
            return parameter;
    return NULL;
}

static bool read_values(const SifSummary *summary, const Grid *grid, Error *error)
{
    FOR_EACH (Axis, axis, &grid->axes) {
        const SifParameter *parameter = parameter_find(summary, axis->key);
        const bool whole = parameter && parameter->whole;
        if (!(whole ? axis_expand_counts(grid->arena, axis, error) : axis_check_reals(axis, error)))
            return false;
        /* Checked here, since a pattern would take the user's mistake for a fault of each file. */
        FOR_EACH (const Item, value, &axis->values)
            if (parameter && !number_parse(value->text, &(double){0}))
                return fail_input(error, value->place, "%s is '%s', expected a number",
                                  parameter->name, value->text);
    }
    return true;
}

/* Turns the builder's error into a note. */
static void note_skipped(Builder *builder, const Definitions *sizes)
{
    Arena *arena = builder->arena;
    list_push(arena, &builder->experiment->notes,
              arena_printf(arena, "skipped %s%s", builder->error->message,
                           sizes && sizes->count ? label_with_tags(arena, " at ", sizes) : ""));
}

/* What a pattern skips must depend on the files alone, so a lack of memory is always an error. */
static bool add_file(Builder *builder, const char *path, const Grid *grid, Place place,
                     bool in_group, ExperimentInstances *instances)
{
    size_t count = 0;
    if (!grid_count(grid, MAX_INSTANCES, place, &count, builder->error))
        return false;
    for (size_t i = 0; i < count; i++) {
        ExperimentInstance instance = {.place = place,
                                       .users_own = !in_group,
                                       .source = explicit_path(builder->arena, NOWHERE, path),
                                       .arguments = grid_combination(grid, i).values,
                                       .in_group = in_group};
        if (!instance_take_common_keys(builder, &instance.arguments, &(Definitions){0}, &instance))
            return false;
        const SifResult result = sif_load(builder->arena, path, &instance.arguments, place,
                                          &instance.problem, builder->error);
        if (in_group && result == SIF_UNSUPPORTED) {
            note_skipped(builder, NULL);
            return true;
        }
        if (in_group && result == SIF_FAULTY) {
            note_skipped(builder, &instance.arguments);
            continue;
        }
        if (result != SIF_LOADED || !problem_resolve_size(instance.problem, &instance.n,
                                                          &instance.m, place, builder->error))
            return false;
        instance.label = instance.problem->name;
        if (!instances_add(builder, instance, instances))
            return false;
    }
    return true;
}

static bool has_wanted_class(Builder *builder, const SifSummary *summary, bool *wanted)
{
    const Definition *list = builder_entry(builder, "classification");
    Items patterns = {0};
    if (list && !list_of_names(builder->arena, list, &patterns, builder->error))
        return false;
    *wanted = patterns.count == 0;
    FOR_EACH (const Item, pattern, &patterns)
        *wanted |= fnmatch(unquoted(builder->arena, pattern->text), summary->classification,
                           FNM_CASEFOLD) == 0;
    return true;
}

/* Under a pattern, a parameter goes to the files that offer it; `offered` notes that one did. */
static bool add_match(Builder *builder, const char *path, const Call *call, bool *offered,
                      ExperimentInstances *instances)
{
    SifSummary summary = {0};
    bool wanted = false;
    if (!sif_summarise(builder->arena, path, NOWHERE, &summary, builder->error)) {
        note_skipped(builder, NULL);
        return true;
    }
    if (!has_wanted_class(builder, &summary, &wanted))
        return false;
    Grid grid = {.arena = builder->arena};
    for (size_t i = 0; i < call->arguments.count; i++) {
        const char *key = call->arguments.items[i].key;
        if (parameter_find(&summary, key) || names_equal(key, "x0") || names_equal(key, "scale") ||
            stop_key_of(key)) {
            grid_add(&grid, call->arguments.items[i], true);
            offered[i] = true;
        }
    }
    return !wanted || (read_values(&summary, &grid, builder->error) &&
                       add_file(builder, path, &grid, call->place, true, instances));
}

/* The config's own folder is no pattern, whatever characters its name has. */
static const char *pattern_from(Arena *arena, const Call *call)
{
    Text folder = {0};
    for (const char *c = path_from(arena, call->place, ""); *c; c++)
        text_printf(&folder, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
    return path_join(arena, text_finish(&folder, arena), call->name);
}

static bool add_matches(Builder *builder, const Call *call, ExperimentInstances *instances)
{
    glob_t found = {0};
    const char *pattern = pattern_from(builder->arena, call);
    bool ok = glob(pattern, 0, NULL, &found) == 0 ||
              fail_input(builder->error, call->place,
                         "no file matches %s, expected a pattern relative to the config", pattern);
    bool *offered = arena_new(builder->arena, bool, call->arguments.count);
    for (size_t i = 0; ok && i < found.gl_pathc; i++)
        ok = add_match(builder, arena_copy(builder->arena, found.gl_pathv[i]), call, offered,
                       instances);
    globfree(&found);
    for (size_t i = 0; ok && i < call->arguments.count; i++)
        ok = offered[i] || fail_input(builder->error, call->place,
                                      "no file of %s has the parameter %s, expected one from "
                                      "`cgbench list FILE.SIF`",
                                      call->name, call->arguments.items[i].key);
    return ok;
}

bool instances_from_sif(Builder *builder, const Call *call, ExperimentInstances *instances)
{
    FOR_EACH (const Axis, axis, &call->arguments)
        if (!axis_check_start(axis, builder->error))
            return false;
    const char *path = path_from(builder->arena, call->place, call->name);
    if (strpbrk(call->name, "*?[") && !path_exists(path))
        return add_matches(builder, call, instances);
    Grid grid = {.arena = builder->arena};
    grid_add_all(&grid, &call->arguments, true);
    SifSummary summary = {0};
    return sif_summarise(builder->arena, path, call->place, &summary, builder->error) &&
           read_values(&summary, &grid, builder->error) &&
           add_file(builder, path, &grid, call->place, false, instances);
}
