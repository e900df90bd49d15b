/* A line search as text, and the way from that text to a search that runs and back. */
#ifndef CORE_METHOD_SEARCH_SPEC_H
#define CORE_METHOD_SEARCH_SPEC_H

#include "core/base/names.h"
#include "core/formula/definition.h"
#include "core/search/search.h"

#define DEFAULT_SEARCH "strong-wolfe"

typedef struct {
    const char *name;
    const SearchRule *rule;
    Definitions values; /* the settings that are given */
    Place place;
} SearchSpec;

/* Reads "weak-wolfe(sigma=0.9)" or "weak-wolfe; sigma = 0.9". */
bool search_spec_parse(Arena *arena, const Definition *text, SearchSpec *spec, Error *error);

/* Reads and checks the settings, and compiles a formula for the first trial. */
bool search_build(Arena *arena, const SearchSpec *spec, Search *search, Error *error);

/* The name with all the settings: "armijo(delta=0.0001, shrink=0.5, ...)". */
const char *search_text(Arena *arena, const char *name, const Search *search);

/* The built-in search whose name is nearest, for a message. */
Suggestion search_nearest(const char *name);

/* Compiles a value of `first` into the search, unless it is one of the rule's words. */
bool first_trial_read(Arena *arena, const Definition *value, Search *search, Error *error);

/* The default settings, with these values in their place. `owner` is for messages. */
bool settings_resolve(const Setting *table, const char *owner, const Definitions *values,
                      Settings *settings, Error *error);
Definition setting_line(Arena *arena, const Setting *setting, double value);

#endif
