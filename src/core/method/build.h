/* A MethodSpec -> the method that runs. */
#ifndef CORE_METHOD_BUILD_H
#define CORE_METHOD_BUILD_H

#include "core/method/spec.h"
#include "core/solve/formulas.h"

/* `search` is the one that the spec names, or else the default; NULL for a program's own. */
bool method_build(Arena *arena, const MethodSpec *spec, const Search *search, Method *method,
                  Error *error);

/* A direction's formulas with its restart conditions, or a program's conditions alone. */
DirectionText method_direction_text(Arena *arena, const MethodSpec *spec, const Search *search);

/* The search that a built-in program brings, with the spec's settings. */
bool program_search(Arena *arena, const MethodSpec *spec, Search *search, Error *error);

/* Parses and builds a method, such as "HZ(eta=0.1)" or "beta = max(0, gy/pp)", under a search such
 * as "weak-wolfe(sigma=0.9)". With NULL for that it takes its own, or else the default. */
bool method_from_text(Arena *arena, const char *text, const char *search, Method *method,
                      Error *error);
/* The same for equations, whose default search is `projection`. */
bool equation_method_from_text(Arena *arena, const char *text, const char *search, Method *method,
                               Error *error);

/* Refuses a method that minimises if the problems are equations, and the other way round. */
bool method_check_kind(const Method *method, const char *name, bool for_equations, Place place,
                       Error *error);

#endif
