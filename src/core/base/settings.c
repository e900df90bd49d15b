#include "core/base/settings.h"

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
    error_set(error, EXIT_BAD_INPUT, place, "%s has no parameter '%s', expected %s", owner, name,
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
    if (!table[i].words)
        return number_parse(text, &settings->values[i]) ||
               fail_input(error, place, "%s is '%s', expected a number", table[i].name, text);
    if (!word_parse(table[i].words, table[i].name, text, place, &word, error))
        return false;
    settings->values[i] = (double)word;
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
