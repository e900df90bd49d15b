/* The method list -> the experiment's methods. */
#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "core/method/build.h"
#include "experiment/config/listed_method.h"
#include "experiment/config/scripts.h"
#include "experiment/config/searches.h"
#include "models/plugin/inputs.h"

typedef struct {
    Builder *builder;
    Index labels;
    LIST(bool) named_alone; /* for each method: whether an item other than a group named it */
    bool from_all, from_league;
    bool has_league; /* so far */
    Place item_place;
    Definitions looks; /* of that item */
} MethodList;

/* Methods that differ in their labels alone each get runs of their own, by their order. */
static uint64_t fingerprint_of(const MethodList *list, const Method *method,
                               const Definitions *written)
{
    uint64_t hash = hash_number(HASH_START, method->fingerprint);
    FOR_EACH (const Definition, entry, written)
        if (!is_location(entry))
            hash = hash_string(hash_string(hash, entry->name), entry->text);
    FOR_EACH (const ExperimentMethod, earlier, &list->builder->experiment->methods)
        if (earlier->fingerprint == hash)
            hash = hash_number(hash, 1);
    return hash;
}

static bool same_entries(const Definitions *a, const Definitions *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = strcmp(a->items[i].name, b->items[i].name) == 0 &&
               strcmp(a->items[i].text, b->items[i].text) == 0;
    return same;
}

static bool add_method(MethodList *list, ExperimentMethod method, const Definitions *written)
{
    Builder *builder = list->builder;
    Experiment *experiment = builder->experiment;
    if (!builder_check_label(builder, method.label, list->item_place))
        return false;
    const size_t count = experiment->methods.count;
    const size_t position = index_intern(builder->arena, &list->labels, method.label, count);
    const bool in_group = list->from_all || list->from_league;
    if (position < count && list->has_league &&
        !same_entries(written,
                      &ini_find(&experiment->explicit_form, SECTION_METHOD, method.label)->entries))
        return fail_input(builder->error, list->item_place,
                          "%s is listed twice with different settings, since the methods of league "
                          "keep their own; "
                          "expected another name for yours",
                          method.label);
    if (position < count)
        return in_group || !list->named_alone.items[position] ||
               fail_input(builder->error, list->item_place,
                          "the method %s is listed twice, expected it once", method.label);
    if (count == MAX_METHODS)
        return fail_input(builder->error, list->item_place,
                          "there are too many methods, expected at most %zu", MAX_METHODS);

    method.fingerprint = fingerprint_of(list, &method.method, written);
    list_push(builder->arena, &experiment->methods, method);
    list_push(builder->arena, &list->named_alone, !in_group);
    Section *section =
        ini_section(&experiment->explicit_form, SECTION_METHOD, method.label, NOWHERE);
    section->entries = *written;
    FOR_EACH (const Definition, line, &list->looks)
        list_push(builder->arena, &section->entries, *line);
    return true;
}

/* A search's setting shows in a label without its prefix, unless the method has that name too. */
static Definitions tags_of(Arena *arena, const MethodSpec *spec, const Definitions *own_tags,
                           const SearchChoice *choice)
{
    if (!choice)
        return *own_tags;
    const Definitions formulas = method_formulas(arena, spec);
    Definitions tags = {0};
    for (size_t i = 0; i < own_tags->count + choice->tags.count; i++) {
        const bool own = i < own_tags->count;
        Definition tag = own ? own_tags->items[i] : choice->tags.items[i - own_tags->count];
        const char *setting = own ? search_setting_of(tag.name) : tag.name;
        if (setting)
            tag.name = entry_find(&formulas, setting)
                           ? arena_printf(arena, SEARCH_PREFIX "%s", setting)
                           : setting;
        entry_set(arena, &tags, tag);
    }
    return tags;
}

/* `choice` is NULL for a program under its own search. */
static bool add_with_search(MethodList *list, MethodSpec spec, const Definitions *own_tags,
                            const SearchChoice *choice)
{
    Builder *builder = list->builder;
    Arena *arena = builder->arena;
    ExperimentMethod method = {.is_program = !choice};
    const Definitions tags = tags_of(arena, &spec, own_tags, choice);
    method.label = variant_extend(arena, &method.variant, spec.name, &tags);
    /* `all` leaves out the few directions that need a sigma where the search has none. */
    if (list->from_all && choice && spec.entry && formula_uses(spec.entry->formula, "sigma") &&
        isnan(search_sigma(&choice->search))) {
        list_push(
            arena, &builder->experiment->notes,
            arena_printf(
                arena,
                "skipped %s, whose formula needs the parameter sigma, which the search %s lacks",
                method.label, choice->search.rule->name));
        return true;
    }
    if (list->from_all && builder->experiment->of_equations && spec.entry &&
        formula_uses(spec.entry->formula, "fprev")) {
        list_push(arena, &builder->experiment->notes,
                  arena_printf(arena,
                               "skipped %s, whose formula needs f, which equations do not have",
                               method.label));
        return true;
    }
    if (!method_build(arena, &spec, choice ? &choice->search : NULL, &method.method,
                      builder->error)) {
        if (spec.entry)
            error_append(builder->error, "\n    in the method %s", method.label);
        return false;
    }
    const Definition *watch = entry_find(&spec.code, "watch");
    if (watch && entry_find(&spec.code, "library") &&
        !fingerprint_watched(&method.method.fingerprint, watch, builder->error))
        return false;
    if (choice && choice->search.rule == &rule_projection && !spec.relaxation.text)
        spec.relaxation = (Definition){.name = "relaxation", .text = "1"};
    spec.search.text = method.variant.search = choice ? choice->text : NULL;
    spec.search_values = (Definitions){0}; /* The search's text has them now. */
    method.spec = spec;
    const Definitions written = method_spec_write(arena, &spec);
    return add_method(list, method, &written);
}

static bool add_combination(MethodList *list, MethodSpec spec, const Combination *combination)
{
    Builder *builder = list->builder;
    if (!method_is_program(&spec))
        spec.uphill = (Uphill)builder->experiment->options.uphill;
    if (!method_spec_read(builder->arena, &combination->values, &spec, builder->error))
        return false;
    if (spec.code.count > 0 && !spec.program && !script_load_method(builder, &spec))
        return false;
    const Definition *own_uphill = entry_find(&spec.values, "uphill");
    if (own_uphill && spec.uphill != UPHILL_RESTART)
        return fail_input(
            builder->error, own_uphill->place,
            "uphill is set in [experiment] too, expected another name for this value");
    if (spec.program && !spec.search.text)
        return add_with_search(list, spec, &combination->tags, NULL);

    const Definition *search = spec.search.text && builder->mode != BUILD_FORCED_SEARCH
                                   ? &spec.search
                                   : builder_entry(builder, "search");
    SearchChoices choices = {0};
    if (!searches_resolve(builder, search, &spec.search_values,
                          entry_find(&combination->tags, "search") != NULL, &choices))
        return false;
    FOR_EACH (const SearchChoice, choice, &choices)
        if (!add_with_search(list, spec, &combination->tags, choice))
            return false;
    return true;
}

static bool add_item(MethodList *list, const Item *item)
{
    ListedMethod listed;
    size_t count = 0;
    if (!listed_method_read(list->builder, item, &listed) ||
        !grid_count(&listed.grid, MAX_METHODS, item->place, &count, list->builder->error))
        return false;
    list->looks = listed.looks;
    for (size_t i = 0; i < count; i++) {
        const Combination combination = grid_combination(&listed.grid, i);
        if (!add_combination(list, listed.spec, &combination))
            return false;
    }
    return true;
}

/* `all` may take arguments too, as in all(restart=powell). */
static bool add_table(MethodList *list, const CatalogueEntry *table, const char *arguments,
                      Place place)
{
    for (const CatalogueEntry *entry = table; entry->name; entry++) {
        const char *text = arena_printf(list->builder->arena, "%s%s", entry->name, arguments);
        if (!add_item(list, &(Item){.text = text, .place = place}))
            return false;
    }
    return true;
}

static bool add_catalogue(MethodList *list, const char *arguments, Place place)
{
    const bool of_equations = list->builder->experiment->of_equations;
    return (!of_equations || add_table(list, equation_catalogue, arguments, place)) &&
           add_table(list, catalogue, arguments, place);
}

/* The league's top ten as they ran there, so out of reach of the config's sections and keys. */
static bool add_league(MethodList *list, const char *arguments, Place place)
{
    static const char *const top[] = {
#define LEAGUE(label) label,
#include "experiment/config/league_rows.h"
    };
    Builder *builder = list->builder, apart = *builder;
    if (arguments[0])
        return fail_input(builder->error, place,
                          "league runs under its own settings, expected no brackets after it");
    apart.ini = &(Ini){.arena = builder->arena};
    apart.mode = BUILD_NAMED;
    Options *options = &builder->experiment->options;
    const size_t uphill = options->uphill;
    options->uphill = UPHILL_RESTART;
    list->builder = &apart;
    list->has_league = true;
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(top); i++)
        ok = add_item(list, &(Item){.text = top[i], .place = place});
    list->builder = builder;
    options->uphill = uphill;
    return ok;
}

bool build_methods(Builder *builder, const Items *items)
{
    if (!listed_methods_check_names(builder, items))
        return false;
    MethodList list = {.builder = builder};
    FOR_EACH (const Item, item, items) {
        const char *text = unquoted(builder->arena, item->text);
        const size_t length = strcspn(text, "(");
        const char *name = trimmed_copy(builder->arena, text, length);
        list.item_place = item->place;
        const bool own = ini_find(builder->ini, SECTION_METHOD, name) != NULL;
        list.from_all = names_equal(name, "all") && !own;
        list.from_league =
            names_equal(name, "league") && !own && !ini_find(builder->ini, SECTION_METHOD, text);
        if (!(list.from_all      ? add_catalogue(&list, text + length, item->place)
              : list.from_league ? add_league(&list, text + length, item->place)
                                 : add_item(&list, item)))
            return false;
    }
    return true;
}
