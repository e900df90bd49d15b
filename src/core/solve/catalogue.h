/* The published directions, as the formula text that runs. */
#ifndef CORE_SOLVE_CATALOGUE_H
#define CORE_SOLVE_CATALOGUE_H

#include "core/base/provenance.h"
#include "core/formula/definition.h"

typedef struct {
    const char *name;
    const char *alias;      /* another name in use, or NULL */
    const char *parameters; /* with their defaults, as "t = 0.1; rho = 1"; NULL for none */
    const char *formula;    /* as "w = gy - t*gs; beta = w/dy" */
    const char *usage;      /* of a method for equations: its search, relaxation and inertia */
    const char *source;
    const char *note; /* or NULL */
    Provenance provenance;
} CatalogueEntry;

/* The directions, and the projection methods for equations. Each ends with a row without a name. */
extern const CatalogueEntry catalogue[], equation_catalogue[];

/* By name or alias, in either table; NULL if there is none. */
const CatalogueEntry *catalogue_find(const char *name);

#endif
