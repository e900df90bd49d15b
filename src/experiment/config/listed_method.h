/* What an item of the method list asks for, before its sweeps are spelt out. Private. */
#ifndef EXPERIMENT_CONFIG_LISTED_METHOD_H
#define EXPERIMENT_CONFIG_LISTED_METHOD_H

#include "core/method/spec.h"
#include "experiment/config/builder.h"
#include "experiment/config/grid.h"

/* A section has one of these, or formulas, or else the name of the built-in that it adjusts. */
extern const char *const method_base_keys[];

typedef struct {
    MethodSpec spec;   /* what the method is; each combination of the grid is read into a copy */
    Grid grid;         /* the values that its section and its brackets give */
    Definitions looks; /* its section's `latex` and `style`, which change no run */
} ListedMethod;

bool listed_method_read(Builder *builder, const Item *item, ListedMethod *listed);

/* Refuses a list with several unknown names, and names them all. A single unknown name is left
 * to listed_method_read. */
bool listed_methods_check_names(Builder *builder, const Items *items);

#endif
