/* Opens the section that names a script, for the first time. Private to this folder. */
#ifndef MODELS_SCRIPT_SCRIPT_SECTION_H
#define MODELS_SCRIPT_SCRIPT_SECTION_H

#include "models/script/interpreter.h"

typedef struct {
    OpenRequest request;
    /* This takes in the section's lines, the interpreter's versions and the bytes of the files, but
     * not their paths, so that a folder can be moved. */
    uint64_t fingerprint;
    const double *x0;  /* the script's own start */
    size_t x0_count;   /* 0 if it has none */
    bool of_equations; /* the problem has a residual F, which comes in the place of a gradient */
} OpenedSection;

/* `kind` is MESSAGE_OPEN_PROBLEM or MESSAGE_OPEN_SOLVER. It fails if a key reaches no code. */
bool script_section_open(Arena *arena, const Script *script, MessageKind kind,
                         OpenedSection *section, Error *error);

#endif
