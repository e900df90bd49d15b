/* Our solver, GSL's conjugate_pr, liblbfgs and NLopt's L-BFGS behind one interface, all on our
 * objective code and under one stopping rule: a max norm within the tolerance. */
#ifndef BENCH_MINIMISERS_H
#define BENCH_MINIMISERS_H

#include "solve/runner.h"

typedef struct {
    const char *name;
    enum { OURS, GSL, LIBLBFGS, NLOPT } kind;
    const char *words, *search; /* of ours, as method_of takes them */
} Minimiser;

extern const Minimiser CG_DESCENT, PRP, GSL_PR, LIB_LBFGS, NLOPT_LBFGS;

/* Prints which BLAS serves GSL, and ends the program unless that is OpenBLAS on one thread. */
void require_openblas(void);

typedef struct {
    size_t ni; /* of NLopt, which does not tell, the evaluations */
    bool solved;
} Ending;

typedef struct Minimisation Minimisation;

/* Does beforehand whatever allocation the minimiser lets its user do. */
Minimisation *minimisation_open(const Minimiser *minimiser, const Objective *objective,
                                double tolerance, size_t max_iterations);
/* One run from the standard start. Its argument is a Minimisation, so that it can be timed. */
void minimisation_run(void *run);
Ending minimisation_ending(const Minimisation *run);
void minimisation_close(Minimisation *run);

#endif
