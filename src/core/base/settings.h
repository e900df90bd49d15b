/* The named parameters of a line search or a whole program. */
#ifndef CORE_BASE_SETTINGS_H
#define CORE_BASE_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "core/base/error.h"
#include "core/base/text.h"

enum { MAX_SETTINGS = 16 };

/* A row of a table that ends with a row without a name. */
typedef struct {
    const char *name;
    double default_value;
    const char *const
        *words; /* NULL for a number; else the value is a place in this NULL-ended list */
    const char *help;
} Setting;

/* The values, in the order of their table. */
typedef struct {
    double values[MAX_SETTINGS];
} Settings;

Settings settings_default(const Setting *table);
bool settings_find(const Setting *table, const char *name, size_t *position);

/* Sets one value from its text. `owner` names the search or program in messages. */
bool settings_assign(const Setting *table, const char *owner, const char *name, const char *text,
                     Place place, Settings *settings, Error *error);

/* Writes one value as settings_assign reads it. */
void setting_write(const Setting *setting, double value, Text *text);
/* Writes "delta=0.01, sigma=0.1". */
void settings_write(const Setting *table, const Settings *settings, Text *text);

#endif
