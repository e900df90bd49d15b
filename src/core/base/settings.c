#include "core/base/settings.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"

Settings settings_default(const Setting *table)
{
    Settings settings = {0};
    for (size_t i = 0; table[i].name; i++)
        settings.values[i] = table[i].default_value;
    return settings;
}

bool settings_find(const Setting *table, const char *name, size_t *position)
{
    for (size_t i = 0; table[i].name; i++) {
        if (names_equal(table[i].name, name)) {
            *position = i;
            return true;
        }
    }
    return false;
}

static bool unknown_setting(const Setting *table, const char *owner, const char *name, Place place,
                            Error *error)
{
    Suggestion suggestion = {.wanted = name};
    error_set(error, ERROR_INPUT, place, "%s has no parameter '%s', expected %s", owner, name,
              table[0].name ? "one of" : "none");
    for (size_t i = 0; table[i].name; i++) {
        error_append(error, "%s %s", i ? "," : "", table[i].name);
        suggestion_offer(&suggestion, table[i].name);
    }
    error_suggest(error, &suggestion);
    return false;
}

bool settings_assign(const Setting *table, const char *owner, const char *name, const char *text,
                     Place place, Settings *settings, Error *error)
{
    size_t i = 0, word = 0;
    if (!settings_find(table, name, &i))
        return unknown_setting(table, owner, name, place, error);
    if (table[i].range.kind == RANGE_EXTENDED && names_equal(text, "inf")) {
        settings->values[i] = INFINITY;
        return true;
    }
    if (!table[i].words)
        return number_parse(text, &settings->values[i]) ||
               fail_input(error, place, "%s is '%s', expected a number", table[i].name, text);
    if (!word_parse(table[i].words, table[i].name, text, place, &word, error))
        return false;
    settings->values[i] = (double)word;
    return true;
}

static bool range_has(Range range, double value)
{
    switch (range.kind) {
    case RANGE_OPEN:
        return range.low < value && value < range.high;
    case RANGE_CLOSED:
        return range.low <= value && value <= range.high;
    case RANGE_HALF_OPEN:
        return range.low <= value && value < range.high;
    case RANGE_EXTENDED:
        return range.low < value;
    case RANGE_WHOLE:
        return range.low <= value && value <= range.high && value == floor(value);
    default:
        return true;
    }
}

static bool check_range(const char *name, double value, Range range, Place place, Error *error)
{
    if (range_has(range, value))
        return true;
    const NumberText low = number_text(range.low), high = number_text(range.high);
    const bool open = range.kind == RANGE_OPEN || range.kind == RANGE_EXTENDED;
    error_set(error, ERROR_INPUT, place, "%s is %s, expected ", name, number_text(value).text);
    if (range.kind == RANGE_WHOLE)
        error_append(error, "a whole number from %.0f to %.0f", range.low, range.high);
    else if (isinf(range.high))
        error_append(error, "%s %s %s", name, open ? ">" : ">=", low.text);
    else
        error_append(error, "%s %s %s %s %s", low.text, open ? "<" : "<=", name,
                     range.kind == RANGE_CLOSED ? "<=" : "<", high.text);
    return false;
}

/* Whether the settings meet a condition such as "kind=gll" or "trials=1". */
static bool condition_holds(const Setting *table, const Settings *settings, const char *condition)
{
    const size_t length = strcspn(condition, "=");
    const char *wanted = condition + length + 1;
    for (size_t i = 0; table[i].name; i++) {
        if (strncmp(table[i].name, condition, length) != 0 || table[i].name[length])
            continue;
        const double value = settings->values[i];
        double number = NAN;
        return table[i].words ? strcmp(table[i].words[(size_t)value], wanted) == 0
                              : number_parse(wanted, &number) && number == value;
    }
    return false;
}

/* The condition under which a setting now has no effect, or NULL. */
static const char *idle_under(const Setting *table, const Settings *settings, const Setting *own)
{
    for (size_t i = 0; i < COUNT_OF(own->idle_if) && own->idle_if[i]; i++)
        if (condition_holds(table, settings, own->idle_if[i]))
            return own->idle_if[i];
    return NULL;
}

static bool check_order(const Setting *table, const Settings *settings, size_t i, Place place,
                        Error *error)
{
    const Setting *own = &table[i];
    const char *other = own->above ? own->above : own->at_least;
    size_t j = 0;
    if (!other || !settings_find(table, other, &j))
        return true;
    const double greater = settings->values[i], lesser = settings->values[j];
    if (own->above ? lesser < greater : lesser <= greater)
        return true;
    if (isinf(own->range.high))
        return fail_input(error, place, "%s is %s and %s is %s, expected %s %s %s", other,
                          number_text(lesser).text, own->name, number_text(greater).text, other,
                          own->above ? "<" : "<=", own->name);
    return fail_input(error, place, "%s is %s and %s is %s, expected %s < %s %s %s < %s", other,
                      number_text(lesser).text, own->name, number_text(greater).text,
                      number_text(table[j].range.low).text, other,
                      own->above ? "<" : "<=", own->name, number_text(own->range.high).text);
}

bool settings_check(const Setting *table, const Settings *settings, Place place, Error *error)
{
    for (size_t i = 0; table[i].name; i++) {
        const char *idle = idle_under(table, settings, &table[i]);
        const double value = settings->values[i];
        if (idle && value != table[i].default_value)
            return fail_input(error, place,
                              "%s is %s but has no effect with %s, expected it left out",
                              table[i].name, number_text(value).text, idle);
        if (!check_range(table[i].name, value, table[i].range, place, error))
            return false;
    }
    for (size_t i = 0; table[i].name; i++)
        if (!idle_under(table, settings, &table[i]) &&
            !check_order(table, settings, i, place, error))
            return false;
    return true;
}

void setting_write(const Setting *setting, double value, Text *text)
{
    text_add(text, setting->words ? setting->words[(size_t)value] : number_text(value).text);
}

void settings_write(const Setting *table, const Settings *settings, Text *text)
{
    for (size_t i = 0; table[i].name; i++) {
        text_printf(text, "%s%s=", i ? ", " : "", table[i].name);
        setting_write(&table[i], settings->values[i], text);
    }
}
