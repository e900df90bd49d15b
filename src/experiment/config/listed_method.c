#include "experiment/config/listed_method.h"

#include <string.h>

#include "core/solve/formulas.h"
#include "experiment/config/looks.h"
#include "experiment/config/scripts.h"
#include "models/plugin/plugin.h"

const char *const method_base_keys[] = {"direction", "program", "library", NULL};

static void offer_all(Suggestion *suggestion, const char *const *words)
{
    for (; *words; words++)
        suggestion_offer(suggestion, *words);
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
        Suggestion suggestion = method_nearest(call.name);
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

/* A sweep goes through a method's parameters in their own order, and under their proper names. */
static void reserve_parameters(ListedMethod *listed)
{
    FOR_EACH (const Definition, value, &listed->spec.values)
        grid_reserve(&listed->grid, value->name);
}

static bool use_built_in(Builder *builder, const char *name, Place place, ListedMethod *listed)
{
    if (method_spec_built_in(builder->arena, name, &listed->spec)) {
        reserve_parameters(listed);
        return true;
    }
    Suggestion suggestion = method_nearest(name);
    return builder_unknown(builder, SECTION_METHOD, &suggestion, place);
}

static bool some_search_section_has(const Ini *ini, const char *key)
{
    FOR_EACH (Section *const, section, &ini->sections)
        if ((*section)->kind == SECTION_SEARCH && entry_find(&(*section)->entries, key))
            return true;
    return false;
}

static bool add_arguments(Builder *builder, const Call *call, bool named, ListedMethod *listed)
{
    FOR_EACH (const Axis, argument, &call->arguments) {
        if (!axis_check_reals(argument, builder->error))
            return false;
        const char *key = method_argument_key(builder->arena, &listed->spec, argument->key,
                                              some_search_section_has(builder->ini, argument->key),
                                              call->place, builder->error);
        if (!key)
            return false;
        grid_add(&listed->grid, (Axis){key, argument->values}, named);
    }
    return true;
}

static bool add_entry(Builder *builder, const Definition *entry, ListedMethod *listed)
{
    const bool is_list = names_equal(entry->name, "search") || names_equal(entry->name, "restart");
    Definition plain = *entry;
    for (const char *const *key = usage_keys; *key; key++)
        if (names_equal(*key, entry->name))
            plain.name = *key;
    /* A formula with a stray bracket is for the formula's parser to explain. */
    const char *comma = entry->text + strcspn(entry->text, ",(");
    if (!is_list && *comma == ',')
        return grid_add_list(&listed->grid, &plain, builder->error);
    grid_add_single(&listed->grid, &plain);
    return true;
}

static bool is_used(const Section *section, const Definition *entry)
{
    FOR_EACH (const Definition, other, &section->entries)
        if (other != entry && formula_uses(other->text, entry->name))
            return true;
    return false;
}

/* A new method may name its values freely, but one that no formula uses may be a key astray. */
static bool check_own_name(Builder *builder, const Section *section, const Definition *entry)
{
    if (name_is_among(usage_keys, entry->name) || name_is_among(formula_keys, entry->name))
        return true;
    if ((experiment_key_find(entry->name) || names_equal(entry->name, "rule")) &&
        !is_used(section, entry))
        return fail_input(builder->error, entry->place,
                          "%s is a key of [%s], expected another name for a parameter", entry->name,
                          names_equal(entry->name, "rule") ? "search" : "experiment");
    Suggestion suggestion = {.wanted = entry->name};
    offer_all(&suggestion, usage_keys);
    offer_all(&suggestion, method_base_keys);
    if (!suggestion.best || is_used(section, entry))
        return true;
    error_set(builder->error, ERROR_INPUT, entry->place,
              "no formula uses %s, expected a key or a parameter that one uses", entry->name);
    error_suggest(builder->error, &suggestion);
    return false;
}

/* Finds the one entry that says what the method is; NULL for a section that adjusts a built-in. */
static bool find_base(Builder *builder, const Section *section, const Definition **base)
{
    *base = NULL;
    FOR_EACH (const Definition, entry, &section->entries) {
        const bool is_formula = name_is_among(formula_keys, entry->name);
        if (!is_formula && !name_is_among(method_base_keys, entry->name) && !language_of(entry))
            continue;
        if (*base && !(is_formula && name_is_among(formula_keys, (*base)->name)))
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
        offer_all(&suggestion, method_base_keys);
        if (suggestion.best && !names_equal(entry->name, "eta"))
            return fail_input(builder->error, entry->place,
                              "[method %s] has %s but no formula; did you mean %s?", section->name,
                              entry->name, suggestion.best);
    }
    return fail_input(builder->error, section->place,
                      "[method %s] is not built in and does not say what it is, expected "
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
    const char *kind = listed->spec.program ? "program" : "direction";
    if (!names_equal(base->name, kind))
        return fail_input(builder->error, base->place, "%s is a %s, expected %s = %s",
                          listed->spec.name, kind, kind, listed->spec.name);
    return add_arguments(builder, &call, false, listed);
}

static bool use_code(Builder *builder, const Section *section, const Definition *base,
                     ListedMethod *listed)
{
    Arena *arena = builder->arena;
    MethodSpec *spec = &listed->spec;
    if (language_of(base)) {
        script_read_method(arena, &section->entries, spec);
    } else {
        const char *path = explicit_path(arena, base->place, base->text);
        list_push(arena, &spec->code, (Definition){.name = "library", .text = path});
        spec->program = plugin_program(arena, path, base->place, builder->error);
        if (!spec->program)
            return false;
        spec->values = program_defaults(arena, spec->program);
        const Definition *watch = entry_find(&section->entries, "watch");
        if (watch && !entry_find(&spec->values, "watch"))
            list_push(arena, &spec->code, explicit_watch(arena, *watch));
    }
    reserve_parameters(listed);
    return true;
}

static bool use_base(Builder *builder, const Section *section, const Definition *base,
                     ListedMethod *listed)
{
    if (!base && !catalogue_find(section->name) && !program_find(section->name))
        return lacks_base(builder, section);
    if (!base)
        return use_built_in(builder, section->name, section->place, listed);
    const bool ok = name_is_among(formula_keys, base->name) ||
                    (is_location(base) ? use_code(builder, section, base, listed)
                                       : use_named_base(builder, base, listed));
    listed->spec.name = section->name;
    return ok;
}

static bool use_section(Builder *builder, const Section *written, ListedMethod *listed)
{
    Section without_looks = *written;
    const Section *section = &without_looks;
    if (!looks_take(builder->arena, &without_looks, &listed->looks, builder->error))
        return false;
    const Definition *base = NULL;
    listed->spec.place = section->place;
    if (!find_base(builder, section, &base) || !use_base(builder, section, base, listed))
        return false;
    const bool is_new = base && name_is_among(formula_keys, base->name);
    FOR_EACH (const Definition, entry, &section->entries) {
        if (name_is_among(method_base_keys, entry->name) ||
            entry_find(&listed->spec.code, entry->name))
            continue;
        if (is_new && !check_own_name(builder, section, entry))
            return false;
        if (is_new)
            list_push(builder->arena, &listed->spec.values, *entry);
        else if (!method_takes(&listed->spec, entry->name))
            return method_refuse_key(&listed->spec, entry->name, false, entry->place,
                                     builder->error);
        if (!add_entry(builder, entry, listed))
            return false;
    }
    return true;
}

bool listed_method_read(Builder *builder, const Item *item, ListedMethod *listed)
{
    *listed = (ListedMethod){.spec = {.place = item->place}, .grid = {.arena = builder->arena}};
    Call call;
    Section *section = NULL;
    return builder_look_up(builder, SECTION_METHOD, item, NULL, &call, &section) &&
           (section ? use_section(builder, section, listed)
                    : use_built_in(builder, call.name, item->place, listed)) &&
           add_arguments(builder, &call, true, listed);
}
