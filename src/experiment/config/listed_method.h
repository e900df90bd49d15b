/* What an item of the method list asks for, before its sweeps are spelt out. Private. */
#ifndef EXPERIMENT_CONFIG_LISTED_METHOD_H
#define EXPERIMENT_CONFIG_LISTED_METHOD_H

#include "experiment/config/builder.h"
#include "experiment/config/grid.h"

typedef struct {
    const char *name;
    Place place;
    const Program *program; /* NULL for a direction */
    Definitions code;       /* the lines that name a user's library or script */
    Definitions formulas;   /* of a built-in direction; those of a new one are in the grid */
    Definitions defaults;   /* of a built-in's parameters */
    /* Parameters and formulas; `search`, `restart` and `accelerate`; `search.KEY` for a setting. */
    Grid grid;
} ListedMethod;

/* Whether it is a program that takes no search, restart or the like from the config. */
static inline bool is_closed(const ListedMethod *listed)
{
    return listed->program && !listed->program->search_settings;
}

#define SEARCH_PREFIX "search."

/* The setting that a key such as search.sigma names; NULL for another key. */
const char *setting_of(const char *key);

/* Whether a key chooses how a direction is used, and is no part of its formulas. */
bool is_usage_key(const char *key);

bool listed_method_read(Builder *builder, const Item *item, ListedMethod *listed);

/* Refuses a list with several unknown names, and names them all. One is listed_method_read's. */
bool listed_methods_check_names(Builder *builder, const Items *items);

#endif
