/* The catalogue's directions as their papers write them, in vectors. */
#ifndef TESTS_SOLVE_VECTOR_FORMS_H
#define TESTS_SOLVE_VECTOR_FORMS_H

/* A name and its formulas, which read the catalogue's parameters. Ends with NULL. */
extern const char *const in_vectors[][2];

#endif
