/* A typed problem at one size, for tests. */
#ifndef TESTS_FORMULA_FORMULA_CASE_H
#define TESTS_FORMULA_FORMULA_CASE_H

#include "core/problem/problem.h"

typedef struct {
    Objective objective;
    double *x; /* the start, at first */
    double *g;
} FormulaCase;

/* Makes and checks the problem "n = 5; x0 = 1; f = x[1]" at size n, or its own if n is 0. */
bool formula_case_try(Arena *arena, const char *text, size_t n, FormulaCase *opened, Error *error);
/* Fails the test where that fails. */
FormulaCase formula_case_open(Arena *arena, const char *text, size_t n);

/* f at x, with the gradient in g. Fails the test unless f alone has the same bits. */
double formula_case_evaluate(const FormulaCase *opened);

/* Fails the test unless f and the gradient, interpreted and compiled, have the bits of the plain
 * interpreter at the start and at some other points. It also fails if the compiler does. */
void formula_case_expect_plain_bits(Arena *arena, const char *text);

/* Skips the test on a processor for which no code is compiled. */
void need_compiled_code(void);

#endif
