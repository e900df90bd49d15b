/* What `cgbench explain` has found, as sentences or as JSON. */
#ifndef CLI_EXPLAIN_OUTPUT_H
#define CLI_EXPLAIN_OUTPUT_H

#include "experiment/explain/descent_claim.h"
#include "experiment/explain/explanation.h"

/* `claim` is NULL if none was made. */
void explain_in_words(Arena *arena, const Explanation *explanation, const ClaimTest *claim,
                      Text *out);
void explain_in_json(const Explanation *explanation, const ClaimTest *claim, Text *out);

#endif
