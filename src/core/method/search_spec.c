#include "core/method/search_spec.h"

#include "core/base/number.h"
#include "core/method/notation.h"
#include "core/search/formula_search.h"

bool settings_resolve(const Setting *table, const char *owner, const Definitions *values,
                      Settings *settings, Error *error)
{
    *settings = settings_default(table);
    FOR_EACH (const Definition, value, values)
        if (!settings_assign(table, owner, value->name, value->text, value->place, settings, error))
            return false;
    return true;
}

Definition setting_line(Arena *arena, const Setting *setting, double value)
{
    Text text = {0};
    setting_write(setting, value, &text);
    return (Definition){.name = setting->name, .text = text_finish(&text, arena)};
}

Suggestion search_nearest(const char *name)
{
    Suggestion suggestion = {.wanted = name};
    for (const SearchRule *const *rule = search_rules; *rule; rule++)
        suggestion_offer(&suggestion, (*rule)->name);
    suggestion_offer(&suggestion, rule_projection.name);
    return suggestion;
}

bool search_spec_parse(Arena *arena, const Definition *text, SearchSpec *spec, Error *error)
{
    InlineSection section;
    if (!inline_section_parse(arena, text, &section, error))
        return false;
    const SearchRule *rule = section.name ? search_rule_find(section.name) : NULL;
    if (!rule) {
        const Suggestion suggestion = search_nearest(section.name ? section.name : text->text);
        error_set(error, ERROR_INPUT, text->place,
                  "unknown search '%.200s', expected one from `cgbench list searches`",
                  suggestion.wanted);
        error_suggest(error, &suggestion);
        return false;
    }
    *spec = (SearchSpec){rule->name, rule, section.lines, text->place};
    return true;
}

bool first_trial_read(Arena *arena, const Definition *value, Search *search, Error *error)
{
    const SearchRule *rule = search->rule;
    const bool has_words = settings_find(rule->settings, "first", &(size_t){0});
    Error as_word;
    if (has_words &&
        word_parse(first_trial_words, "first", value->text, value->place, &(size_t){0}, &as_word))
        return true;
    double number = 0;
    if (number_parse(value->text, &number) && !(number > 0))
        return fail_input(error, value->place, "first is %s, expected a step above 0", value->text);
    search->formulas = line_formulas_compile(arena, rule->formulas, value, rule->settings, error);
    if (search->formulas) {
        search->first = search->formulas->first;
        return true;
    }
    const char *end = value->text;
    while (is_letter(*end) || *end == '-')
        end++;
    if (has_words && !*end) {
        *error = as_word;
        error_append(error, " (a formula may stand there too)");
    }
    return false;
}

/* The line to blame for settings that do not go together: the first whose removal mends them. */
static Place place_of_fault(const SearchRule *rule, const Definitions *values,
                            const Settings *settings, Place otherwise)
{
    Error ignored;
    for (size_t i = values->count; i-- > 0;) {
        Settings without = *settings;
        size_t position = 0;
        settings_find(rule->settings, values->items[i].name, &position);
        without.values[position] = rule->settings[position].default_value;
        if (search_validate(&(Search){.rule = rule, .settings = without}, NOWHERE, &ignored))
            return values->items[i].place;
    }
    return values->count > 0 ? values->items[0].place : otherwise;
}

/* Whether a formula may give the rule's first trial. A plug-in's `first` is its own affair. */
static bool takes_first_formula(const SearchRule *rule)
{
    size_t position = 0;
    return rule->own_first || (settings_find(rule->settings, "first", &position) &&
                               rule->settings[position].words == first_trial_words);
}

/* Reads `exhausted`, unless the rule has a setting of that name, and a formula for `first`. Leaves
 * the rest in `own`. */
static bool read_general(Arena *arena, const Definitions *values, Search *search, Definitions *own,
                         Error *error)
{
    const SearchRule *rule = search->rule;
    Settings general = {{rule->exhausted}};
    size_t position = 0;
    FOR_EACH (const Definition, value, values) {
        if (names_equal(value->name, "first") && takes_first_formula(rule)) {
            if (!first_trial_read(arena, value, search, error))
                return false;
            if (search->first)
                continue;
        }
        Suggestion slip = {.wanted = value->name};
        suggestion_offer(&slip, exhausted_setting->name);
        if (settings_find(rule->settings, value->name, &position) || !slip.best)
            list_push(arena, own, *value);
        else if (slip.distance > 0)
            return fail_input(error, value->place, "%s has no parameter '%s'; did you mean %s?",
                              rule->name, value->name, slip.best);
        else if (!settings_assign(exhausted_setting, "", value->name, value->text, value->place,
                                  &general, error))
            return false;
    }
    search->exhausted = (Exhausted)general.values[0];
    return true;
}

bool search_build(Arena *arena, const SearchSpec *spec, Search *search, Error *error)
{
    const SearchRule *rule = spec->rule;
    *search = search_default(arena, rule);
    Definitions own = {0};
    if (!read_general(arena, &spec->values, search, &own, error) ||
        !settings_resolve(rule->settings, spec->name, &own, &search->settings, error))
        return false;
    if (rule->formulas && !entry_find(&own, "trials"))
        formula_search_default_trials(search);
    if (search_validate(search, spec->place, error))
        return true;
    return search_validate(search, place_of_fault(rule, &own, &search->settings, spec->place),
                           error);
}

const char *search_text(Arena *arena, const char *name, const Search *search)
{
    const SearchRule *rule = search->rule;
    Definitions written = {0};
    for (size_t i = 0; rule->settings[i].name; i++)
        list_push(arena, &written,
                  setting_line(arena, &rule->settings[i], search->settings.values[i]));
    if (search->first)
        entry_set(
            arena, &written,
            (Definition){.name = "first", .text = canonical_value(arena, search->first->text)});
    if (search->exhausted || rule->exhausted)
        list_push(arena, &written, setting_line(arena, exhausted_setting, search->exhausted));
    return call_text(arena, name, &written);
}
