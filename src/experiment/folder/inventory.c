#include "experiment/folder/inventory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"
#include "experiment/config/grid.h"
#include "experiment/config/looks.h"
#include "experiment/config/results.h"
#include "experiment/config/scripts.h"

#define ESCAPE "; name their runs.csv files to join them all the same"

/* A line of `instances` is the fingerprint of the problem's definition, then n, m and the label.
 * For a user's code, a + and the rounded probe follow the fingerprint, except in format 2. */
struct InventoryEntry {
    const char *line;
    const char *item; /* of `problems` */
    const char *folder;
};

static const char *identity_of(Arena *arena, const Instance *instance)
{
    return arena_printf(arena, "%zu %zu %s", instance->n, instance->m, instance->problem);
}

static const char *identity_in(const char *line)
{
    line += strcspn(line, " ");
    return line + strspn(line, " ");
}

static Instance instance_in(const char *line)
{
    char *rest = NULL;
    Instance instance = {
        .n = strtoull(identity_in(line), &rest, 10), .without_m = true, .minimum = NAN};
    instance.m = strtoull(rest, &rest, 10);
    instance.problem = rest + strspn(rest, " ");
    return instance;
}

void inventory_describe(Experiment *experiment, const RunTable *table)
{
    Ini *config = &experiment->explicit_form;
    StringList lines = {0};
    for (size_t i = 0; i < experiment->instances.count; i++) {
        const ExperimentInstance *instance = &experiment->instances.items[i];
        Text line = {0};
        text_printf(&line, "%" PRIx64, instance->definition);
        if (instance->rounded_probe)
            text_printf(&line, "+%" PRIx64, instance->rounded_probe);
        text_printf(&line, " %s", identity_of(config->arena, &table->instances.items[i]));
        list_push(config->arena, &lines, text_finish(&line, config->arena));
    }
    results_set_lines(config, "instances", &lines);
}

void inventory_give_order(const Ini *config, RunTable *table)
{
    const StringList lines = results_lines(config, "instances");
    for (size_t i = 0; i < lines.count; i++)
        table_instance(table, instance_in(lines.items[i]));
    for (size_t i = 0; i < config->sections.count; i++)
        if (config->sections.items[i]->kind == SECTION_METHOD)
            table_method(table, config->sections.items[i]->name);
}

static const char *stop_rules_text(Arena *arena, const char *item)
{
    const Definitions rules = stop_rules_of_item(arena, item);
    return label_with_tags(arena, "", &rules);
}

/* Where its code lies, how it looks and the order of the lines say nothing of what a section
 * defines. */
static bool says_the_same(Arena *arena, const Section *first, const Section *second)
{
    const Definitions a = lines_without_looks(arena, first), b = lines_without_looks(arena, second);
    FOR_EACH (const Definition, entry, &a) {
        const Definition *other = entry_find(&b, entry->name);
        if (!other || !(is_location(entry) || names_equal(entry->text, other->text)))
            return false;
    }
    return a.count == b.count;
}

static bool has_probe(const char *line)
{
    return line[strcspn(line, "+ ")] == '+';
}

static bool is_script(const Section *section)
{
    const Definition *code = section ? code_line(&section->entries) : NULL;
    return code && language_of(code);
}

/* Whether two lines with one identity may stand for one problem. Format 2 has no probes, and made a
 * script's fingerprint in another way, so that only the sections can then be compared. */
static bool is_same_problem(Inventory *inventory, const char *first, const Ini *joined,
                            const char *line, const Ini *config)
{
    if (has_probe(first) == has_probe(line))
        return names_equal(first, line);
    if (strtoull(first, NULL, 16) == strtoull(line, NULL, 16))
        return true;
    Arena *arena = config->arena;
    const char *name = variant_parse(arena, instance_in(line).problem).name;
    const Section *earlier = ini_find(joined, SECTION_PROBLEM, name),
                  *section = ini_find(config, SECTION_PROBLEM, name);
    if (!is_script(earlier) || !is_script(section) || !says_the_same(arena, section, earlier))
        return false;
    strings_add_once(arena, &inventory->cautions,
                     arena_printf(arena,
                                  "an earlier version made some runs of %s, so cgbench cannot tell "
                                  "whether its code and data were the same in all",
                                  name));
    return true;
}

static bool add_instances(Inventory *inventory, const Ini *config, const char *folder,
                          const Ini *joined, Error *error)
{
    Arena *arena = config->arena;
    const StringList lines = results_lines(config, "instances");
    const char *problems = ini_value(config, SECTION_EXPERIMENT, "problems");
    Items items = {0};
    if (problems &&
        !list_of_names(arena, &(Definition){"problems", problems, {.file = folder}}, &items, error))
        return false;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        const size_t count = inventory->entries.count;
        const size_t place = index_intern(arena, &inventory->places, identity_in(line), count);
        const char *item = items.count == lines.count ? items.items[i].text : NULL;
        if (place == count)
            list_push(arena, &inventory->entries, (InventoryEntry){line, item, folder});
        InventoryEntry *entry = &inventory->entries.items[place];
        if (!is_same_problem(inventory, entry->line, joined, line, config))
            return fail_input(error, (Place){.file = folder},
                              "the problem %s is defined otherwise in %s, expected a name to mean "
                              "one thing" ESCAPE,
                              instance_in(line).problem, entry->folder);
        if (has_probe(line) && !has_probe(entry->line)) /* later folders meet the stricter test */
            *entry = (InventoryEntry){line, entry->item, folder};
        const char *first = entry->item;
        if (item && first &&
            strcmp(stop_rules_text(arena, item), stop_rules_text(arena, first)) != 0)
            list_push(arena, &inventory->cautions,
                      arena_printf(arena, "the sources differ in the stopping rules of %s",
                                   instance_in(line).problem));
    }
    return true;
}

bool inventory_add(Inventory *inventory, const Ini *config, const char *folder, Ini *joined,
                   Error *error)
{
    for (size_t i = 0; i < config->sections.count; i++) {
        const Section *section = config->sections.items[i];
        const Section *earlier = ini_find(joined, section->kind, section->name);
        if (earlier && section->kind == SECTION_METHOD &&
            !says_the_same(config->arena, section, earlier))
            return fail_input(error, section->place,
                              "the method %s is defined otherwise in %s, expected a name to mean "
                              "one thing" ESCAPE,
                              section->name, earlier->place.file);
        if (earlier)
            continue;
        Section *copy = ini_section(joined, section->kind, section->name, section->place);
        FOR_EACH (const Definition, entry, &section->entries)
            list_push(joined->arena, &copy->entries, *entry);
    }
    return add_instances(inventory, config, folder, joined, error);
}

static void drop_absent_methods(const RunTable *table, Ini *config)
{
    Ini kept = {.arena = config->arena};
    size_t place = 0;
    for (size_t i = 0; i < config->sections.count; i++) {
        const Section *section = config->sections.items[i];
        if (section->kind != SECTION_METHOD || table_has_method(table, section->name, &place))
            *ini_section(&kept, section->kind, section->name, section->place) = *section;
    }
    *config = kept;
}

void inventory_rewrite_lists(const Inventory *inventory, const RunTable *table, Ini *config)
{
    Arena *arena = config->arena;
    drop_absent_methods(table, config);
    StringList lines = {0}, items = {0};
    size_t place = 0;
    FOR_EACH (const Instance, instance, &table->instances) {
        if (inventory->entries.count == 0 ||
            !index_find(&inventory->places, identity_of(arena, instance), &place))
            continue;
        list_push(arena, &lines, inventory->entries.items[place].line);
        if (inventory->entries.items[place].item)
            list_push(arena, &items, inventory->entries.items[place].item);
    }
    bool repeats = items.count == table->instances.count;
    for (size_t i = 0; i < table->methods.count; i++)
        repeats = repeats && ini_find(config, SECTION_METHOD, table->methods.items[i]);
    /* The join has dropped any of these on which the sources differ. */
    for (const ExperimentKey *key = experiment_keys; key->name; key++)
        if (key->scope == SCOPE_RUN || key->scope == SCOPE_STARTS)
            repeats = repeats && ini_value(config, SECTION_EXPERIMENT, key->name);

    ini_set(config, SECTION_EXPERIMENT, "methods",
            repeats ? list_text(arena, &table->methods) : NULL, NOWHERE);
    ini_set(config, SECTION_EXPERIMENT, "problems",
            repeats ? strings_join(arena, &items, ",\n") : NULL, NOWHERE);
    results_set_lines(config, "instances", &lines);
    ini_set(config, SECTION_RESULTS, "experiment", NULL, NOWHERE);
    ini_set(config, SECTION_RESULTS, "shard", NULL, NOWHERE);
}
