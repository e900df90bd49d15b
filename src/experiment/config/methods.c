/* The method list -> the experiment's methods. */
#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "core/solve/catalogue.h"
#include "core/solve/formulas.h"
#include "core/solve/restart.h"
#include "experiment/config/listed_method.h"
#include "experiment/config/quotes.h"
#include "experiment/config/restarts.h"
#include "experiment/config/scripts.h"
#include "experiment/config/searches.h"

typedef struct {
    Builder *builder;
    Index labels;
    LIST(bool) named_alone; /* for each method: whether an item other than a group named it */
    bool from_all, from_league;
    bool has_league; /* so far */
    Place item_place;
} MethodList;

/* One combination of a listed method's values, sorted by what they are for. */
typedef struct {
    Definitions assignments, search_settings;
    const Definition *search, *restart, *accelerate, *uphill;
} MethodValues;

static void write_value(Arena *arena, Definitions *written, const char *key, const char *text)
{
    list_push(arena, written, (Definition){.name = key, .text = canonical_value(arena, text)});
}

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
                          "%s is listed twice with different settings, as league keeps its own; "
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
    ini_section(&experiment->explicit_form, SECTION_METHOD, method.label, NOWHERE)->entries =
        *written;
    return true;
}

/* `uphill` is a value of the method's own, and no key, where one of its formulas reads it. */
static const Definition *uphill_key(const Definitions *all)
{
    const Definition *uphill = entry_find(all, "uphill");
    size_t word = 0;
    Error ignored;
    if (!uphill || (word_parse(uphill_words, "", uphill->text, NOWHERE, &word, &ignored) &&
                    !entry_find(all, uphill->text)))
        return uphill;
    FOR_EACH (const Definition, other, all)
        if (other != uphill && strcasestr(other->text, "uphill"))
            return NULL;
    return uphill;
}

/* The method's own choice, or else the experiment's. Only the default goes unwritten. */
static bool read_uphill(Builder *builder, const MethodValues *values, Method *method,
                        Definitions *written)
{
    const Definition *key = values->uphill, *own = entry_find(&values->assignments, "uphill");
    size_t word = builder->experiment->options.uphill;
    if (key && !word_parse(uphill_words, "uphill", key->text, key->place, &word, builder->error))
        return false;
    method->uphill = (Uphill)word;
    if (word == UPHILL_RESTART)
        return true;
    write_value(builder->arena, written, "uphill", uphill_words[word]);
    return !own ||
           fail_input(builder->error, own->place,
                      "uphill is set in [experiment] too, expected another name for this value");
}

static MethodValues sort_values(Arena *arena, const ListedMethod *listed, const Definitions *all)
{
    MethodValues values = {.search = entry_find(all, "search"),
                           .restart = entry_find(all, "restart"),
                           .accelerate = entry_find(all, "accelerate"),
                           .uphill = uphill_key(all)};
    FOR_EACH (const Definition, value, all) {
        const char *setting = setting_of(value->name);
        if (setting)
            list_push(arena, &values.search_settings,
                      (Definition){setting, value->text, value->place});
        else if (names_equal(value->name, "uphill") ? !values.uphill : !is_usage_key(value->name))
            list_push(arena, &values.assignments, *value);
    }
    FOR_EACH (const Definition, formula, &listed->formulas)
        list_push(arena, &values.assignments, *formula);
    return values;
}

/* A search's setting shows in a label without its prefix, unless the method has that name too. */
static void add_tag(Arena *arena, const MethodValues *values, Definition tag, bool of_search,
                    Definitions *tags)
{
    if (of_search && entry_find(&values->assignments, tag.name))
        tag.name = arena_printf(arena, SEARCH_PREFIX "%s", tag.name);
    entry_set(arena, tags, tag);
}

static Definitions tags_of(Arena *arena, const MethodValues *values, const Definitions *own_tags,
                           const SearchChoice *choice)
{
    Definitions tags = {0};
    FOR_EACH (const Definition, tag, own_tags) {
        const char *setting = setting_of(tag->name);
        add_tag(arena, values, (Definition){setting ? setting : tag->name, tag->text, tag->place},
                setting != NULL, &tags);
    }
    FOR_EACH (const Definition, tag, &choice->tags)
        add_tag(arena, values, *tag, true, &tags);
    return tags;
}

/* `all` leaves out the few directions that need a sigma where the search has none. */
static bool skip_or_explain(const MethodList *list, const ListedMethod *listed, DirectionText text,
                            const char *label)
{
    Builder *builder = list->builder;
    text.has_sigma = true;
    if (list->from_all && formulas_compile(builder->arena, &text, builder->error)) {
        list_push(builder->arena, &builder->experiment->notes,
                  arena_printf(builder->arena, "skipped %s, which needs a sigma that %s lacks",
                               label, text.rule));
        return true;
    }
    if (listed->formulas.count > 0)
        error_append(builder->error, "\n    in the method %s", label);
    return false;
}

static DirectionText direction_text(const ListedMethod *listed, const Search *search,
                                    const RestartChoice *restarts)
{
    return (DirectionText){.restarts = restarts->conditions,
                           .place = listed->place,
                           .rule = search->rule->name,
                           .has_delta = !isnan(search_delta(search)),
                           .has_sigma = !isnan(search_sigma(search))};
}

static bool add_direction(MethodList *list, const ListedMethod *listed, const MethodValues *values,
                          const Definitions *own_tags, const SearchChoice *choice)
{
    Builder *builder = list->builder;
    Arena *arena = builder->arena;
    ExperimentMethod method = {0};
    bool accelerate = false;
    const Definitions tags = tags_of(arena, values, own_tags, choice);
    method.label = variant_extend(arena, &method.variant, listed->name, &tags);
    RestartChoice restarts;
    if (!restarts_read(builder, values->restart, &values->assignments, &restarts) ||
        (values->accelerate && !switch_parse(values->accelerate, &accelerate, builder->error)))
        return false;
    DirectionText text = direction_text(listed, &choice->search, &restarts);
    text.assignments = values->assignments;
    const DirectionFormulas *formulas = formulas_compile(arena, &text, builder->error);
    if (!formulas)
        return skip_or_explain(list, listed, text, method.label);
    method.method = formulas_method(formulas, &choice->search);
    method.method.restart = restarts.rule;
    method.method.accelerate = accelerate;

    Definitions written = {0};
    FOR_EACH (const Definition, assignment, &values->assignments)
        write_value(arena, &written, assignment->name, assignment->text);
    method.variant.search = choice->text;
    write_value(arena, &written, "search", choice->text);
    write_value(arena, &written, "restart", restarts.text);
    write_value(arena, &written, "accelerate", accelerate ? "yes" : "no");
    if (!read_uphill(builder, values, &method.method, &written))
        return false;
    return add_method(list, method, &written);
}

/* A program that leaves its search open takes restarts and the rest too, as a direction does. */
static bool use_as_direction(Builder *builder, const ListedMethod *listed,
                             const MethodValues *values, Method *method, Definitions *written)
{
    RestartChoice restarts;
    if (!restarts_read(builder, values->restart, &(Definitions){0}, &restarts) ||
        (values->accelerate &&
         !switch_parse(values->accelerate, &method->accelerate, builder->error)) ||
        (values->uphill && !read_uphill(builder, values, method, written)))
        return false;
    method->restart = restarts.rule;
    if (restarts.conditions.count > 0) {
        DirectionText text = direction_text(listed, &method->search, &restarts);
        text.conditions_only = true;
        const DirectionFormulas *formulas = formulas_compile(builder->arena, &text, builder->error);
        if (!formulas)
            return false;
        const Direction conditions = formulas_method(formulas, &method->search).direction;
        method->restart =
            restart_either(builder->arena, restarts.rule, restart_as(builder->arena, conditions));
    }
    if (values->restart)
        write_value(builder->arena, written, "restart", restarts.text);
    if (method->accelerate)
        write_value(builder->arena, written, "accelerate", "yes");
    return true;
}

/* With a `choice`, that search replaces the program's own. */
static bool add_program(MethodList *list, const ListedMethod *listed, const MethodValues *values,
                        const Definitions *own_tags, const SearchChoice *choice)
{
    Builder *builder = list->builder;
    const Program *program = listed->program;
    ExperimentMethod method = {.is_program = !choice};
    Settings settings;
    const Definitions tags = choice ? tags_of(builder->arena, values, own_tags, choice) : *own_tags;
    method.label = variant_extend(builder->arena, &method.variant, listed->name, &tags);
    if (!settings_resolve(program->settings, listed->name, &values->assignments, &settings,
                          builder->error) ||
        !program->compose(program, &settings, builder->arena, &method.method, listed->place,
                          builder->error))
        return false;

    Definitions written = {0};
    FOR_EACH (const Definition, line, &listed->code)
        list_push(builder->arena, &written, *line);
    if (written.count == 0)
        list_push(builder->arena, &written, (Definition){.name = "program", .text = program->name});
    FOR_EACH (const Definition, value, &values->assignments)
        write_value(builder->arena, &written, value->name, value->text);
    if (choice) {
        method.method =
            method_compose(method.method.direction, &choice->search, method.method.restart);
        method.variant.search = choice->text;
        write_value(builder->arena, &written, "search", choice->text);
    }
    if (program->search_settings &&
        !use_as_direction(builder, listed, values, &method.method, &written))
        return false;
    return add_method(list, method, &written);
}

static bool add_with_each_search(MethodList *list, const ListedMethod *listed,
                                 const Combination *combination)
{
    Builder *builder = list->builder;
    const MethodValues values = is_closed(listed)
                                    ? (MethodValues){.assignments = combination->values}
                                    : sort_values(builder->arena, listed, &combination->values);
    if (listed->program && !values.search)
        return add_program(list, listed, &values, &combination->tags, NULL);
    const Definition *search = values.search && builder->mode != BUILD_FORCED_SEARCH
                                   ? values.search
                                   : builder_entry(builder, "search");
    SearchChoices choices = {0};
    if (!searches_resolve(builder, search, &values.search_settings,
                          entry_find(&combination->tags, "search") != NULL, &choices))
        return false;
    FOR_EACH (const SearchChoice, choice, &choices)
        if (!(listed->program ? add_program : add_direction)(list, listed, &values,
                                                             &combination->tags, choice))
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
    for (size_t i = 0; i < count; i++) {
        const Combination combination = grid_combination(&listed.grid, i);
        if (!add_with_each_search(list, &listed, &combination))
            return false;
    }
    return true;
}

/* `all` may take arguments too, as in all(restart=powell). */
static bool add_catalogue(MethodList *list, const char *arguments, Place place)
{
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        const char *text = arena_printf(list->builder->arena, "%s%s", entry->name, arguments);
        if (!add_item(list, &(Item){.text = text, .place = place}))
            return false;
    }
    return true;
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
