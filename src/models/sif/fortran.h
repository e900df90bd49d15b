/* Fortran 77 expressions and assignments, as SIF files have them, turned into nodes of a graph.
 *
 *     Graph graph = {.arena = &scratch};
 *     Fortran fortran = {.graph = &graph};
 *     fortran_set(&fortran, "V", graph_input(&graph, 0));
 *     fortran_assign(&fortran, &(Definition){"T", "SIN(V)", place}, error);
 *     fortran_expression(&fortran, "T**2", place, &outputs[0], error);
 *     bytecode = bytecode_compile(arena, &graph, outputs, 1);
 *
 * Letter case and white space mean nothing. A \n in a text counts as a line in messages. */
#ifndef MODELS_SIF_FORTRAN_H
#define MODELS_SIF_FORTRAN_H

#include "core/base/index.h"
#include "core/formula/definition.h"
#include "core/formula/graph.h"
#include "models/sif/intrinsics.h"

typedef struct {
    const char *name;
    FortranType type;
    bool assigned;
    Node value;
} FortranVariable;

/* Starts as {.graph = graph}, and lives in the graph's arena. */
typedef struct {
    Graph *graph;
    /* Whether 0.1, 1.0E-3, FLOAT and REAL have single precision, as they do for a compiler. */
    bool single_literals;
    LIST(FortranVariable) variables;
    Index names;
} Fortran;

/* Gives a variable its type. One that is never declared is FORTRAN_REAL, a double. */
void fortran_declare(Fortran *fortran, const char *name, FortranType type);

/* Gives a variable a value as it stands: an input, a constant or any other node. */
void fortran_set(Fortran *fortran, const char *name, Node value);
/* A numerical expression, of the values that the variables have now. */
bool fortran_expression(Fortran *fortran, const char *text, Place place, Node *value, Error *error);

/* NAME = TEXT, converted to the variable's type. */
bool fortran_assign(Fortran *fortran, const Definition *assignment, Error *error);

/* The same where the logical expression `condition` has the value `when`. Elsewhere the variable
 * keeps its value, or is 0 if it had none. */
bool fortran_assign_if(Fortran *fortran, const char *condition, bool when,
                       const Definition *assignment, Error *error);

#endif
