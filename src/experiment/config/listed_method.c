#include "experiment/config/listed_method.h"

#include <string.h>

#include "core/solve/catalogue.h"
#include "core/solve/formulas.h"
#include "experiment/config/scripts.h"
#include "models/plugin/plugin.h"

static const char *const usage_keys[] = {"search", "restart", "accelerate", "uphill", NULL};
/* A section has one of these, or formulas, or else the name of the built-in that it adjusts. */
static const char *const base_keys[] = {"direction", "program", "library", NULL};

static bool is_among(const char *const *words, const char *key)
{
    while (*words && !names_equal(*words, key))
        words++;
    return *words != NULL;
}

const char *setting_of(const char *key)
{
    const size_t prefix = strlen(SEARCH_PREFIX);
    return strncmp(key, SEARCH_PREFIX, prefix) == 0 ? key + prefix : NULL;
}

bool is_usage_key(const char *key)
{
    return is_among(usage_keys, key);
}

static void offer_all(Suggestion *suggestion, const char *const *words)
{
    for (; *words; words++)
        suggestion_offer(suggestion, *words);
}

/* The defaults come first, so that the user's values replace them under their proper names. */
static void add_defaults(Builder *builder, const CatalogueEntry *entry, ListedMethod *listed)
{
    Definitions defaults = {0};
    if (entry) {
        catalogue_split(builder->arena, entry->parameters, listed->place, &defaults);
        catalogue_split(builder->arena, entry->formula, listed->place, &listed->formulas);
    }
    for (const Setting *setting = entry ? NULL : listed->program->settings;
         setting && setting->name; setting++) {
        Text value = {0};
        setting_write(setting, setting->default_value, &value);
        list_push(builder->arena, &defaults,
                  (Definition){setting->name, text_finish(&value, builder->arena), listed->place});
    }
    FOR_EACH (const Definition, value, &defaults)
        grid_add_single(&listed->grid, value);
    listed->defaults = defaults;
}

static Suggestion nearest_built_in(const char *name)
{
    Suggestion suggestion = {.wanted = name};
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++)
        suggestion_offer(&suggestion, entry->name);
    for (const Program *const *program = programs; *program; program++)
        suggestion_offer(&suggestion, (*program)->name);
    return suggestion;
}

bool listed_methods_check_names(Builder *builder, const Items *items)
{
    enum { MOST_SHOWN = 20 };
    Index unknown = {0};
    Text shown = {0};
    Place place = NOWHERE;
    FOR_EACH (const Item, item, items) {
        Call call;
        Section *section = NULL;
        if (strchr(item->text, '%') || /* perhaps a comment, which has a message of its own */
            !builder_look_up(builder, SECTION_METHOD, item, NULL, &call, &section))
            break;
        const size_t count = unknown.count;
        if (section || catalogue_find(call.name) || program_find(call.name) ||
            names_equal(call.name, "all") || names_equal(call.name, "league") ||
            index_intern(builder->arena, &unknown, call.name, count) != count ||
            count >= MOST_SHOWN)
            continue;
        if (count == 0)
            place = item->place;
        Suggestion suggestion = nearest_built_in(call.name);
        FOR_EACH (Section *const, own, &builder->ini->sections)
            if ((*own)->kind == SECTION_METHOD)
                suggestion_offer(&suggestion, (*own)->name);
        text_printf(&shown, " '%s'", call.name);
        if (suggestion.best)
            text_printf(&shown, " (did you mean %s?)", suggestion.best);
        text_add(&shown, ",");
    }
    if (unknown.count > MOST_SHOWN)
        text_printf(&shown, " and %zu more,", unknown.count - MOST_SHOWN);
    const char *names = text_finish(&shown, builder->arena);
    return unknown.count < 2 ||
           fail_input(builder->error, place,
                      "unknown methods%s expected each from `cgbench list methods` or a "
                      "[method NAME] section",
                      names);
}

static bool use_built_in(Builder *builder, const char *name, Place place, ListedMethod *listed)
{
    const CatalogueEntry *entry = catalogue_find(name);
    listed->program = entry ? NULL : program_find(name);
    if (entry || listed->program) {
        listed->name = entry ? entry->name : listed->program->name;
        add_defaults(builder, entry, listed);
        return true;
    }
    Suggestion suggestion = nearest_built_in(name);
    return builder_unknown(builder, SECTION_METHOD, &suggestion, place);
}

static bool unknown_parameter(Builder *builder, const ListedMethod *listed, const char *key,
                              bool may_be_setting, Place place)
{
    Error *error = builder->error;
    if (is_closed(listed) && is_usage_key(key))
        return fail_input(error, place,
                          "%s is a whole program, which brings its own search and restarts; "
                          "expected no %s",
                          listed->name, key);
    Suggestion suggestion = {.wanted = key};
    error_set(error, EXIT_BAD_INPUT, place, "%s has no parameter '%s', expected", listed->name,
              key);
    const char *separator = " ";
    FOR_EACH (const Axis, axis, &listed->grid.axes) {
        if (is_usage_key(axis->key) || is_among(formula_keys, axis->key))
            continue;
        error_append(error, "%s%s", separator, axis->key);
        suggestion_offer(&suggestion, axis->key);
        separator = ", ";
    }
    if (!is_closed(listed)) {
        error_append(error, "%ssearch, restart, accelerate or uphill", separator);
        offer_all(&suggestion, usage_keys);
    } else if (listed->grid.axes.count == 0) {
        error_append(error, " none");
    }
    if (may_be_setting && !suggestion.best) {
        suggestion_offer(&suggestion, exhausted_setting->name);
        for (const SearchRule *const *rule = search_rules; *rule; rule++)
            for (const Setting *setting = (*rule)->settings; setting->name; setting++)
                suggestion_offer(&suggestion, setting->name);
    }
    error_suggest(error, &suggestion);
    return false;
}

static bool takes(const ListedMethod *listed, const char *key)
{
    return axis_find(&listed->grid.axes, key) || (!is_closed(listed) && is_usage_key(key));
}

/* Whether some search could have the setting. The method's own search has the last word. */
static bool is_search_setting(const Ini *ini, const char *key)
{
    for (size_t i = 0; i < ini->sections.count; i++)
        if (ini->sections.items[i]->kind == SECTION_SEARCH &&
            entry_find(&ini->sections.items[i]->entries, key))
            return true;
    size_t position = 0;
    if (settings_find(exhausted_setting, key, &position))
        return true;
    for (const SearchRule *const *rule = search_rules; *rule; rule++)
        if (settings_find((*rule)->settings, key, &position))
            return true;
    return false;
}

static const char *in_lower_case(Arena *arena, const char *text)
{
    char *copy = arena_copy(arena, text);
    for (char *c = copy; *c; c++)
        *c = lower_case(*c);
    return copy;
}

/* In brackets a key that the method lacks may be its search's, as in PRP(sigma=0.1, 0.4). */
static bool add_arguments(Builder *builder, const Call *call, bool named, ListedMethod *listed)
{
    FOR_EACH (const Axis, argument, &call->arguments) {
        Axis axis = {in_lower_case(builder->arena, argument->key), argument->values};
        if (!axis_check_reals(&axis, builder->error))
            return false;
        if (!takes(listed, axis.key)) {
            const bool prefixed = setting_of(axis.key) != NULL;
            if (listed->program || !(prefixed || is_search_setting(builder->ini, axis.key)))
                return unknown_parameter(builder, listed, argument->key, !listed->program,
                                         call->place);
            if (!prefixed)
                axis.key = arena_printf(builder->arena, SEARCH_PREFIX "%s", axis.key);
        }
        grid_add(&listed->grid, axis, named);
    }
    return true;
}

static bool add_entry(Builder *builder, const Definition *entry, ListedMethod *listed)
{
    const bool is_list = names_equal(entry->name, "search") || names_equal(entry->name, "restart");
    Definition plain = *entry;
    if (is_usage_key(entry->name))
        plain.name = in_lower_case(builder->arena, entry->name);
    /* A formula with a stray bracket is for the formula's parser to explain. */
    const char *comma = entry->text + strcspn(entry->text, ",(");
    if (!is_list && *comma == ',')
        return grid_add_list(&listed->grid, &plain, builder->error);
    grid_add_single(&listed->grid, &plain);
    return true;
}

static bool mentions(const Section *section, const Definition *entry)
{
    FOR_EACH (const Definition, other, &section->entries)
        if (other != entry && strcasestr(other->text, entry->name))
            return true;
    return false;
}

/* A new method may name its values freely, but one that no formula uses may be a key astray. */
static bool check_own_name(Builder *builder, const Section *section, const Definition *entry)
{
    if (is_usage_key(entry->name) || is_among(formula_keys, entry->name))
        return true;
    if ((experiment_key_find(entry->name) || names_equal(entry->name, "rule")) &&
        !mentions(section, entry))
        return fail_input(builder->error, entry->place,
                          "%s is a key of [%s], expected another name for a parameter", entry->name,
                          names_equal(entry->name, "rule") ? "search" : "experiment");
    Suggestion suggestion = {.wanted = entry->name};
    offer_all(&suggestion, usage_keys);
    offer_all(&suggestion, base_keys);
    if (!suggestion.best || mentions(section, entry))
        return true;
    error_set(builder->error, EXIT_BAD_INPUT, entry->place,
              "no formula uses %s, expected a key or a parameter that one uses", entry->name);
    error_suggest(builder->error, &suggestion);
    return false;
}

/* Finds the one entry that says what the method is; NULL for a section that adjusts a built-in. */
static bool find_base(Builder *builder, const Section *section, const Definition **base)
{
    *base = NULL;
    FOR_EACH (const Definition, entry, &section->entries) {
        const bool is_formula = is_among(formula_keys, entry->name);
        if (!is_formula && !is_among(base_keys, entry->name) && !language_of(entry))
            continue;
        if (*base && !(is_formula && is_among(formula_keys, (*base)->name)))
            return fail_input(builder->error, entry->place,
                              "[method %s] has both %s and %s, expected one of a direction, a "
                              "program, a library, a script, or formulas",
                              section->name, (*base)->name, entry->name);
        *base = entry;
    }
    return true;
}

static bool lacks_base(Builder *builder, const Section *section)
{
    FOR_EACH (const Definition, entry, &section->entries) {
        Suggestion suggestion = {.wanted = entry->name};
        offer_all(&suggestion, formula_keys);
        offer_all(&suggestion, base_keys);
        if (suggestion.best && !names_equal(entry->name, "eta"))
            return fail_input(builder->error, entry->place,
                              "[method %s] has %s but no formula; did you mean %s?", section->name,
                              entry->name, suggestion.best);
    }
    return fail_input(builder->error, section->place,
                      "[method %s] is no built-in and does not say what it is, expected "
                      "beta = FORMULA or direction = NAME",
                      section->name);
}

static bool use_named_base(Builder *builder, const Definition *base, ListedMethod *listed)
{
    const Section *own = ini_find(builder->ini, SECTION_METHOD, base->text);
    if (own && !catalogue_find(own->name) && !program_find(own->name))
        return fail_input(builder->error, base->place,
                          "%s is a section of the config, expected a built-in; to vary it, list "
                          "it as %s(KEY=VALUE)",
                          own->name, own->name);
    Call call;
    if (!call_parse(builder->arena, &(Item){.text = base->text, .place = base->place}, NULL, &call,
                    builder->error) ||
        !use_built_in(builder, call.name, base->place, listed))
        return false;
    const char *kind = listed->program ? "program" : "direction";
    if (!names_equal(base->name, kind))
        return fail_input(builder->error, base->place, "%s is a %s, expected %s = %s", listed->name,
                          kind, kind, listed->name);
    return add_arguments(builder, &call, false, listed);
}

static bool use_code(Builder *builder, const Section *section, const Definition *base,
                     ListedMethod *listed)
{
    if (language_of(base)) {
        listed->program = script_load_program(builder, &section->entries, &listed->code);
    } else {
        const char *path = explicit_path(builder->arena, base->place, base->text);
        list_push(builder->arena, &listed->code, (Definition){.name = "library", .text = path});
        listed->program = plugin_program(builder->arena, path, base->place, builder->error);
    }
    if (listed->program)
        add_defaults(builder, NULL, listed);
    return listed->program != NULL;
}

static bool use_base(Builder *builder, const Section *section, const Definition *base,
                     ListedMethod *listed)
{
    if (!base && !catalogue_find(section->name) && !program_find(section->name))
        return lacks_base(builder, section);
    if (!base)
        return use_built_in(builder, section->name, section->place, listed);
    const bool ok = is_among(formula_keys, base->name) ||
                    (is_location(base) ? use_code(builder, section, base, listed)
                                       : use_named_base(builder, base, listed));
    listed->name = section->name;
    return ok;
}

static bool use_section(Builder *builder, const Section *section, ListedMethod *listed)
{
    const Definition *base = NULL;
    listed->place = section->place;
    if (!find_base(builder, section, &base) || !use_base(builder, section, base, listed))
        return false;
    const bool is_new = base && is_among(formula_keys, base->name);
    FOR_EACH (const Definition, entry, &section->entries) {
        if (is_among(base_keys, entry->name) || entry_find(&listed->code, entry->name))
            continue;
        if (is_new && !check_own_name(builder, section, entry))
            return false;
        if (!is_new && !takes(listed, entry->name))
            return unknown_parameter(builder, listed, entry->name, false, entry->place);
        if (!add_entry(builder, entry, listed))
            return false;
    }
    return true;
}

/* Once a program is given a search, the settings of its own search go: to the new one if the config
 * set them, and else away. */
static void hand_over_settings(Builder *builder, ListedMethod *listed)
{
    const Grid all = listed->grid;
    listed->grid = (Grid){.arena = builder->arena};
    for (size_t i = 0, at = 0; i < all.axes.count; i++) {
        Axis axis = all.axes.items[i];
        if (settings_find(listed->program->search_settings, axis.key, &at)) {
            if (axis.values.items[0].text == entry_find(&listed->defaults, axis.key)->text)
                continue;
            axis.key = arena_printf(builder->arena, SEARCH_PREFIX "%s", axis.key);
        }
        grid_add(&listed->grid, axis, all.named.items[i]);
    }
}

bool listed_method_read(Builder *builder, const Item *item, ListedMethod *listed)
{
    *listed = (ListedMethod){.place = item->place, .grid = {.arena = builder->arena}};
    Call call;
    Section *section = NULL;
    if (!builder_look_up(builder, SECTION_METHOD, item, NULL, &call, &section) ||
        !(section ? use_section(builder, section, listed)
                  : use_built_in(builder, call.name, item->place, listed)) ||
        !add_arguments(builder, &call, true, listed))
        return false;
    if (listed->program && !is_closed(listed) && axis_find(&listed->grid.axes, "search"))
        hand_over_settings(builder, listed);
    return true;
}
