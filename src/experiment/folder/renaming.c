#include "experiment/folder/renaming.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "import/import.h"

typedef struct {
    Arena *arena;
    LIST(Rename *) renames;
    bool changed;
    Error *error;
} Renaming;

/* Returns the label itself if no rename applies to it. */
static const char *new_label(Renaming *renaming, const char *label)
{
    const size_t length = strcspn(label, "(");
    const char *name = arena_copy_bytes(renaming->arena, label, length);
    Rename *found = NULL;
    FOR_EACH (Rename *const, rename, &renaming->renames)
        if (names_equal((*rename)->from, label) || (!found && names_equal((*rename)->from, name)))
            found = *rename;
    if (!found)
        return label;
    found->used = renaming->changed = true;
    return names_equal(found->from, label)
               ? found->to
               : arena_printf(renaming->arena, "%s%s", found->to, label + length);
}

static bool check_name(const char *name, Error *error)
{
    const char *end = name;
    while (printable_length(end) > 0)
        end += printable_length(end);
    return (!*end && end - name <= MAX_LABEL_BYTES) ||
           fail_input(error, NOWHERE,
                      "--rename gives a name that is too long or not printable, expected plain "
                      "text of at most %d bytes",
                      MAX_LABEL_BYTES);
}

static bool refuse_clash(const Renaming *renaming, const char *kind, const char *label)
{
    return fail_input(renaming->error, NOWHERE,
                      "after --rename two %s are called %s, expected a name for each", kind, label);
}

/* Methods and instances keep their places, so the runs stay as they are. */
static bool rename_table(Renaming *renaming, const RunTable *from, RunTable *to)
{
    for (size_t i = 0; i < from->methods.count; i++) {
        const char *label = new_label(renaming, from->methods.items[i]);
        Variant variant = from->variants.items[i];
        if (label != from->methods.items[i]) {
            variant = variant_parse(renaming->arena, label);
            variant.search = from->variants.items[i].search;
        }
        if (table_method_variant(to, label, variant) != i)
            return refuse_clash(renaming, "methods", label);
    }
    for (size_t i = 0; i < from->instances.count; i++) {
        Instance instance = from->instances.items[i];
        instance.problem = new_label(renaming, instance.problem);
        if (instance.problem != from->instances.items[i].problem) {
            instance.variant = (Variant){0};
            instance.without_m = instance.m == 0;
        }
        if (table_instance(to, instance) != i)
            return refuse_clash(renaming, "instances", instance.problem);
    }
    return true;
}

static void rename_config(Renaming *renaming, Ini *config)
{
    Ini renamed = {.arena = config->arena};
    FOR_EACH (Section *const, section, &config->sections) {
        Section copy = **section;
        if (copy.kind == SECTION_METHOD)
            copy.name = new_label(renaming, copy.name);
        *ini_section(&renamed, copy.kind, copy.name, copy.place) = copy;
    }
    *config = renamed;
    const char *baseline = ini_value(config, SECTION_EXPERIMENT, "baseline");
    if (baseline)
        ini_set(config, SECTION_EXPERIMENT, "baseline", new_label(renaming, baseline), NOWHERE);
}

bool sources_rename(Sources *sources, ReadOptions *options, Error *error)
{
    Renaming renaming = {.arena = sources->table.arena, .error = error};
    FOR_EACH (Rename, rename, &options->renames) {
        if (!rename->used && !check_name(rename->to, error))
            return false;
        if (!rename->used)
            list_push(renaming.arena, &renaming.renames, rename);
    }
    if (renaming.renames.count == 0)
        return true;
    RunTable table = {.arena = renaming.arena};
    if (!rename_table(&renaming, &sources->table, &table))
        return false;
    if (!renaming.changed)
        return true;
    FOR_EACH (const Run, run, &sources->table.runs)
        table_add(&table, run);
    sources->table = table;
    rename_config(&renaming, &sources->config);
    inventory_rewrite_lists(&sources->inventory, &sources->table, &sources->config);
    return true;
}
