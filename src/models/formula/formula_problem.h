/* Problems typed as formulas, with gradients by reverse-mode differentiation. */
#ifndef MODELS_FORMULA_FORMULA_PROBLEM_H
#define MODELS_FORMULA_FORMULA_PROBLEM_H

#include "core/formula/definition.h"
#include "core/problem/problem.h"
#include "models/formula/named_list.h"

/* The keys that have a meaning in such a problem. The list ends with NULL. */
extern const char *const formula_problem_keys[];

/* The definitions are those of a [problem NAME] section, which begins at `place`: `n`, `x0` (in i
 * and n) and `f`; optionally `minimum` (in n), `least` and `multiple` (which n are valid); and
 * under any other name a value for later lines to use. NULL on failure. */
Problem *formula_problem_make(Arena *arena, const char *name, const Definitions *definitions,
                              Place place, Error *error);

/* What such a section may have beside formulas. It must outlive the problem. */
typedef struct {
    NamedLists lists;
    StringList defined; /* the definitions that stand for lists, and are no formulas */
    DataList start;     /* x0, if that is one of them; it is repeated up to n */
    size_t rows;        /* of the data file; 0 without one */
    StringList metrics; /* the definitions that are the problem's metrics */
    StringList used;    /* definitions that the lists were made from, and so are not unused */
} ProblemData;

Problem *formula_problem_with_data(Arena *arena, const char *name, const Definitions *definitions,
                                   const ProblemData *data, Place place, Error *error);

/* For tests: prepares an open objective again, without tables, interiors or compiled code. */
bool formula_problem_prepare_plain(Objective *objective, Arena *arena);

/* Whether an open objective of such a problem runs compiled code. */
bool formula_problem_is_compiled(const Objective *objective);

#endif
