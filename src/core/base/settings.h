/* The named parameters of a line search or a whole program. */
#ifndef CORE_BASE_SETTINGS_H
#define CORE_BASE_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "core/base/error.h"
#include "core/base/text.h"

enum { MAX_SETTINGS = 16 };

typedef enum {
    RANGE_ANY,
    RANGE_OPEN,      /* low < value < high */
    RANGE_CLOSED,    /* low <= value <= high */
    RANGE_HALF_OPEN, /* low <= value < high */
    RANGE_EXTENDED,  /* low < value, and the value may be written inf */
    RANGE_WHOLE,     /* a whole number from low to high */
} RangeKind;

/* The values that a number may take. `high` may be infinite. */
typedef struct {
    RangeKind kind;
    double low, high;
} Range;

/* A row of a table that ends with a row without a name. */
typedef struct {
    const char *name;
    double default_value;
    /* NULL for a number. Otherwise the value is a place in this list, which ends with NULL. */
    const char *const *words;
    const char *help;
    Range range;
    const char *above;    /* the name of a setting that this one must exceed, or NULL */
    const char *at_least; /* the same, but the two may be equal */
    /* Values of other settings, such as "kind=gll", under which this one has no effect. It must
     * then be at its default, or a sweep would repeat one method. */
    const char *idle_if[2];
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

/* Checks each value against its range, and against the other settings that its row names. */
bool settings_check(const Setting *table, const Settings *settings, Place place, Error *error);

/* Writes one value as settings_assign reads it. */
void setting_write(const Setting *setting, double value, Text *text);
/* Writes "delta=0.01, sigma=0.1". */
void settings_write(const Setting *table, const Settings *settings, Text *text);

#endif
