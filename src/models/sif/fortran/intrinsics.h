/* Fortran's types in arithmetic, and its intrinsic functions. Private to this folder. */
#ifndef MODELS_SIF_FORTRAN_INTRINSICS_H
#define MODELS_SIF_FORTRAN_INTRINSICS_H

#include "core/base/names.h"
#include "models/sif/fortran/fortran.h"

typedef struct {
    Node node;
    FortranType type;
} Typed;

/* Truncates to an integer, or rounds to single precision, as the type requires. */
Typed typed_convert(Graph *graph, Typed value, FortranType type);
/* An operation on two numbers, in the higher of their types. */
Typed typed_binary(Graph *graph, Operation operation, Typed a, Typed b);

typedef struct Intrinsic Intrinsic;

/* NULL if there is none, and then the suggestion has been offered all the names. */
const Intrinsic *intrinsic_find(const char *name, Suggestion *suggestion);
/* NULL if the function takes that many arguments; else how many it takes, in words. */
const char *intrinsic_refuses(const Intrinsic *intrinsic, size_t count);
Typed intrinsic_apply(const Fortran *fortran, const Intrinsic *intrinsic, const Typed *arguments,
                      size_t count);

#endif
