/* Tests a problem's gradient against differences of its f. */
#ifndef MODELS_GRADIENT_CHECK_H
#define MODELS_GRADIENT_CHECK_H

#include <stdbool.h>
#include <stddef.h>

#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/problem/problem.h"

typedef enum {
    GRADIENT_AGREES,
    GRADIENT_DIFFERS,
    GRADIENT_NOT_FINITE, /* f or the gradient, at the start */
} GradientVerdict;

/* The verdict, and the component that agrees worst. */
typedef struct {
    GradientVerdict verdict;
    bool at_start;    /* or else at a point near it */
    size_t component; /* from 0 */
    double gradient, difference;
} GradientCheck;

/* Tests at the problem's start and at a point near it. False if memory is short. */
bool gradient_check(Arena *arena, const Objective *objective, GradientCheck *check);

/* Writes a line, without its newline, that gives the verdict and names the worst component. */
void gradient_check_describe(const GradientCheck *check, Text *text);

#endif
