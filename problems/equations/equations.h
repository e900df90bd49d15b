/* The systems of equations that papers on projection methods test with. */
#ifndef EQUATIONS_EQUATIONS_H
#define EQUATIONS_EQUATIONS_H

#include "core/problem/problem.h"

/* Ends with a row without a name. */
extern const Problem equation_problems[];

#endif
