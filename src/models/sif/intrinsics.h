/* Fortran's types in arithmetic, and its intrinsic functions. */
#ifndef MODELS_SIF_INTRINSICS_H
#define MODELS_SIF_INTRINSICS_H

#include "core/base/names.h"
#include "core/formula/graph.h"

/* The numbers come in the order in which mixed arithmetic promotes them. */
typedef enum { FORTRAN_LOGICAL, FORTRAN_INTEGER, FORTRAN_SINGLE, FORTRAN_REAL } FortranType;

typedef struct {
    Node node;
    FortranType type;
} FortranValue;

/* Truncates to an integer, or rounds to single precision, as the type requires. */
FortranValue fortran_convert(Graph *graph, FortranValue value, FortranType type);
/* An operation on two numbers, in the higher of their types. */
FortranValue fortran_binary(Graph *graph, Operation operation, FortranValue a, FortranValue b);

typedef struct Intrinsic Intrinsic;

/* NULL if there is none, and then the suggestion has been offered all the names. */
const Intrinsic *intrinsic_find(const char *name, Suggestion *suggestion);
/* NULL if the function takes that many arguments; else how many it takes, in words. */
const char *intrinsic_refuses(const Intrinsic *intrinsic, size_t count);
FortranValue intrinsic_apply(Graph *graph, bool single_literals, const Intrinsic *intrinsic,
                             const FortranValue *arguments, size_t count);

#endif
