/* Finds, without any x, an index that is out of range or a bound that is not whole. */
#ifndef MODELS_FORMULA_FAULTS_H
#define MODELS_FORMULA_FAULTS_H

#include "models/formula/indexed.h"

/* Checks a formula with no free index, of a tagged scope, for an x of size n. It is also refused,
 * as that of `definition`, if its loops have more than MAX_SUM_TERMS iterations. */
bool faults_check(const Scope *scope, Node root, const Definition *definition, size_t n,
                  Error *error);

#endif
