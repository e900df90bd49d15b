#include "experiment/config/searches.h"

#include "core/base/bounds.h"
#include "core/method/search_spec.h"
#include "experiment/config/grid.h"
#include "experiment/config/search_section.h"
#include "models/plugin/plugin.h"

/* A rule, and the values that its settings are to take. */
typedef struct {
    const SearchRule *rule;
    const char *name; /* under which the explicit form knows the rule */
    Grid grid;
} ListedSearch;

static bool use_built_in(Builder *builder, const Call *call, ListedSearch *listed)
{
    listed->rule = search_rule_find(call->name);
    if (listed->rule) {
        listed->name = listed->rule->name;
        return true;
    }
    Suggestion suggestion = search_nearest(call->name);
    return builder_unknown(builder, SECTION_SEARCH, &suggestion, call->place);
}

/* Whether a section of this name adjusts a built-in rule. Released configs were free to call a
 * search of their own `projection`. */
static bool is_built_in_name(const char *name)
{
    return search_rule_find(name) && search_rule_find(name) != &rule_projection;
}

static bool use_library(Builder *builder, const Section *section, const Definition *library,
                        ListedSearch *listed)
{
    if (is_built_in_name(section->name) || entry_find(&section->entries, "rule"))
        return fail_input(builder->error, library->place,
                          "[search %s] has a library and also names a built-in rule, expected the "
                          "library in a section of its own, with a new name",
                          section->name);
    const char *path = explicit_path(builder->arena, library->place, library->text);
    Section *written =
        ini_section(&builder->experiment->explicit_form, SECTION_SEARCH, section->name, NOWHERE);
    entry_set(builder->arena, &written->entries, (Definition){.name = "library", .text = path});
    listed->name = quoted_if_needed(builder->arena, section->name, ",()[]");
    listed->rule = plugin_search(builder->arena, path, library->place, builder->error);
    return listed->rule != NULL;
}

static bool add_arguments(Builder *builder, const Call *call, ListedSearch *listed)
{
    FOR_EACH (const Axis, axis, &call->arguments)
        if (!axis_check_reals(axis, builder->error))
            return false;
    grid_add_all(&listed->grid, &call->arguments, false);
    return true;
}

static bool use_section(Builder *builder, const Section *section, ListedSearch *listed)
{
    const Definition *library = entry_find(&section->entries, "library");
    const Definition *rule = entry_find(&section->entries, "rule");
    Call call = {.name = section->name, .place = section->place};
    if (!library && !rule && !is_built_in_name(section->name) && is_formula_search(section)) {
        listed->name = quoted_if_needed(builder->arena, section->name, ",()[]");
        listed->rule = formula_search_read(builder, section, &listed->grid);
        return listed->rule != NULL;
    }
    if (!library && !rule && !search_rule_find(section->name))
        return fail_input(builder->error, section->place,
                          "[search %s] does not say what it is, expected a line such as "
                          "rule = strong-wolfe, or decrease = CONDITION",
                          section->name);
    if (rule && !call_parse(builder->arena, &(Item){.text = rule->text, .place = rule->place}, NULL,
                            &call, builder->error))
        return false;
    if (library ? !use_library(builder, section, library, listed)
                : !use_built_in(builder, &call, listed) || !add_arguments(builder, &call, listed))
        return false;
    FOR_EACH (const Definition, entry, &section->entries) {
        if (!library && is_rule_key(entry->name) &&
            !settings_find(listed->rule->settings, entry->name, &(size_t){0}))
            return fail_input(builder->error, entry->place,
                              "%s is a built-in rule, which takes no formulas; expected %s in a "
                              "section with a new name and without the key rule",
                              listed->name, entry->name);
        if (entry != library && entry != rule &&
            !grid_add_list(&listed->grid, entry, builder->error))
            return false;
    }
    return true;
}

static bool choose(Builder *builder, const ListedSearch *listed, const Combination *combination,
                   Place place, SearchChoice *choice)
{
    const SearchRule *rule = listed->rule;
    const SearchSpec spec = {listed->name, rule, combination->values, place};
    if (!search_build(builder->arena, &spec, &choice->search, builder->error))
        return false;
    choice->text = search_text(builder->arena, listed->name, &choice->search);
    FOR_EACH (const Definition, tag, &combination->tags) {
        size_t position = 0;
        const char *name = names_equal(tag->name, "first") ? "first" : exhausted_setting->name;
        if (settings_find(rule->settings, tag->name, &position))
            name = rule->settings[position].name;
        list_push(builder->arena, &choice->tags, (Definition){name, tag->text, tag->place});
    }
    return true;
}

/* The search as a label shows it: with the settings in its brackets that are not swept. */
static Definition search_tag(Arena *arena, const char *name, const Call *call)
{
    Definitions fixed = {0};
    FOR_EACH (const Axis, axis, &call->arguments)
        if (axis->values.count == 1)
            list_push(arena, &fixed,
                      (Definition){.name = axis->key, .text = axis->values.items[0].text});
    return (Definition){"search", label_with_tags(arena, name, &fixed), call->place};
}

static bool resolve_item(Builder *builder, const Item *item, const Definitions *overrides,
                         bool named, SearchChoices *choices)
{
    Call call;
    Section *section = NULL;
    ListedSearch listed = {.grid = {.arena = builder->arena}};
    if (!builder_look_up(builder, SECTION_SEARCH, item, NULL, &call, &section) ||
        !(section ? use_section(builder, section, &listed)
                  : use_built_in(builder, &call, &listed)) ||
        !add_arguments(builder, &call, &listed))
        return false;
    FOR_EACH (const Definition, override, overrides)
        grid_add_single(&listed.grid, override);

    size_t count = 0;
    if (!grid_count(&listed.grid, MAX_METHODS - choices->count, item->place, &count,
                    builder->error))
        return false;
    for (size_t i = 0; i < count; i++) {
        const Combination combination = grid_combination(&listed.grid, i);
        SearchChoice choice = {0};
        if (!choose(builder, &listed, &combination, item->place, &choice))
            return false;
        if (named)
            list_push(builder->arena, &choice.tags,
                      search_tag(builder->arena, section ? section->name : listed.name, &call));
        list_push(builder->arena, choices, choice);
    }
    return true;
}

bool searches_resolve(Builder *builder, const Definition *value, const Definitions *overrides,
                      bool named, SearchChoices *choices)
{
    Items items = {0};
    if (!list_of_names(builder->arena, value, &items, builder->error))
        return false;
    if (items.count == 0)
        return fail_input(builder->error, value->place,
                          "search is empty, expected one from `cgbench list searches`");
    FOR_EACH (const Item, item, &items)
        if (!resolve_item(builder, item, overrides, named || items.count > 1, choices))
            return false;
    return true;
}
