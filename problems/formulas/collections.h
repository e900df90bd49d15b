/* The built-in problems that are written as formulas, in the words of a [problem NAME] section. */
#ifndef FORMULAS_COLLECTIONS_H
#define FORMULAS_COLLECTIONS_H

/* The members from `minimum` on may be NULL. */
typedef struct {
    const char *name;
    const char *title;
    const char *f;
    const char *x0;
    const char *minimum;
    const char *n;     /* the problem's only size; without one, the default size is 1000 */
    const char *least; /* the least n, if that is not the first multiple */
    const char *multiple;
} ProblemFormulas;

#define ALTERNATING(odd, even) "if(mod(i, 2) == 1, " #odd ", " #even ")"

/* Each table ends with a row without a name. */
extern const ProblemFormulas andrei_functions[], classic_functions[];

#endif
