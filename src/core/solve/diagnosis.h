/* Why a search found no step. It is read from the trials that were made, so it serves every search,
 * a plug-in's too, and costs no evaluation. */
#ifndef CORE_SOLVE_DIAGNOSIS_H
#define CORE_SOLVE_DIAGNOSIS_H

#include "core/search/search.h"
#include "core/solve/outcome.h"

Reason diagnose_search(const Search *search, const Line *line);

#endif
