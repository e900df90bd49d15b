/* The searches that a value such as `weak-wolfe(sigma=0.5, 0.9), tight` names. Private. */
#ifndef EXPERIMENT_CONFIG_SEARCHES_H
#define EXPERIMENT_CONFIG_SEARCHES_H

#include "experiment/config/builder.h"

typedef struct {
    Search search;
    const char *text; /* the rule with all its settings */
    Definitions tags; /* what tells it from the others of a sweep */
} SearchChoice;

typedef LIST(SearchChoice) SearchChoices;

/* `overrides` replace settings of each search. With `named`, the search itself is a tag even if
 * it is the only one. */
bool searches_resolve(Builder *builder, const Definition *value, const Definitions *overrides,
                      bool named, SearchChoices *choices);

#endif
