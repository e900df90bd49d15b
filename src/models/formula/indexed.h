/* Formulas over a vector: x[index], sum and prod, and the entries of lists and matrices. */
#ifndef MODELS_FORMULA_INDEXED_H
#define MODELS_FORMULA_INDEXED_H

#include "core/formula/scope.h"
#include "models/formula/named_list.h"

/* An index, or a bound of a loop, where it was written. */
typedef struct {
    SourceLocation location;
    Node value;
    bool is_bound;
    const char *of;  /* what it indexes, such as "the row of A"; NULL for x */
    size_t most;     /* with `of` */
    bool has_column; /* it is a row, and the next IndexUse its column */
} IndexUse;

/* The owner of a scope with these forms. */
typedef struct {
    /* If `tagged`, a load's or an entry's tag is the place of its IndexUse, and a loop's that of
     * the first of two. */
    bool tagged;
    LIST(IndexUse) uses;
    StringList index_names;
    const NamedLists *lists;
} Indexed;

/* Gives the scope its forms, once it has all its definitions. One of those that stands for a
 * list is marked as read. */
void indexed_add_forms(Scope *scope, const NamedLists *lists);

/* Gives the scope a loop index, which must be a new name. */
Node indexed_add_index(Scope *scope, const char *name);

/* Gives it those that its definitions sum over, so that a named value may use one of them. */
void indexed_find_indices(Scope *scope);

/* Adds a loop that has its operation, index and term, with these bounds. */
Node indexed_loop(const Scope *scope, NodeInfo loop, IndexUse first, IndexUse last);

/* Refuses a formula in which, at size n and for any x, an index is out of range or a bound is not
 * whole, or whose loops have more than MAX_SUM_TERMS iterations. The formula is that of
 * `definition`, has no free index, and belongs to a tagged scope. */
bool faults_check(const Scope *scope, Node root, const Definition *definition, size_t n,
                  Error *error);

#endif
